import { premultiply, unpremultiply } from "../../../lib/image/alpha.ts";
import { assert } from "../../support/assert.ts";

/** A grey pixel for each pair of a value and an alpha. */
function everyPair(): Uint8Array {
  return Uint8Array.from({ length: 4 << 16 }, (_, i) => i % 4 === 3 ? i >> 10 : (i >> 2) & 255);
}

Deno.test("premultiply rounds to the nearest value, and leaves alpha alone", () => {
  const straight = everyPair();
  const expected = straight.map((value, i) =>
    i % 4 === 3 ? value : Math.round(value * straight[i | 3]! / 255)
  );
  assert.deepEqual(premultiply(straight), expected);
});

Deno.test("unpremultiply divides, stops at 255, and leaves alone what is under alpha 0", () => {
  const data = Uint8Array.of(128, 64, 0, 128, 200, 1, 2, 100, 9, 8, 7, 0, 1, 2, 3, 255);
  assert.equal(unpremultiply(data), data);
  assert.deepEqual([...data], [255, 128, 0, 128, 255, 3, 5, 100, 9, 8, 7, 0, 1, 2, 3, 255]);
});

Deno.test("premultiplied pixels survive a round trip through straight alpha", () => {
  const premultiplied = premultiply(everyPair());
  assert.deepEqual(premultiply(unpremultiply(premultiplied.slice())), premultiplied);
});
