import { v1 } from "../../../mod.ts";
import { assert, assertFails } from "../../support/assert.ts";

Deno.test("every form of colour gives four parts", () => {
  assert.deepEqual(v1.colorParts([0.25, 0.5, 0.75, 1]), [0.25, 0.5, 0.75, 1]);
  assert.deepEqual(v1.colorParts(0.75, 0.5, 0.25, 0.5), [0.75, 0.5, 0.25, 0.5]);
  assert.deepEqual(v1.colorParts("#00FF00"), [0, 1, 0, 1]);
  assert.deepEqual(v1.colorParts("#00FF0011"), [0, 1, 0, 17 / 255]);
  assert.deepEqual(v1.colorParts("#f031"), [1, 0, 0.2, 17 / 255]);
  assert.deepEqual(v1.colorParts(new Float32Array([1, 0.5, 0])), [1, 0.5, 0, 1]);
  assert.deepEqual(v1.colorParts(1, 1, 1, 0), [1, 1, 1, 0]);
  assert.deepEqual(v1.colorParts(), [0, 0, 0, 1]);
  assert.deepEqual(v1.colorMult([1, 0.5, 0.5], "#FF00FF33"), [1, 0, 0.5, 0.2]);
});

Deno.test("a malformed colour is refused", () => {
  const bad = ["red", "00FF00", "#12345", "#GG0000", [1, 1], [1, 1, NaN], [1, 1, 1, 1, 1], 1, null];
  for (const color of bad) {
    assertFails(() => v1.colorParts(color as string), "invalid-argument", "#RRGGBB");
  }
});
