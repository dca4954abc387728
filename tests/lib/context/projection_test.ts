import { gl, type ProjectionOptions } from "../../../mod.ts";
import { applyProjection, projectionVolume } from "../../../lib/context/projection.ts";
import { getInteger } from "../../../lib/context/query.ts";
import { assert, assertClose, assertFails } from "../../support/assert.ts";
import { glTest } from "../../support/gl.ts";

const CASES: [ProjectionOptions, number[]][] = [
  [{ left: -10, right: 10, bottom: -3, top: 3 }, [-10, 10, -3, 3, 1, 1000]],
  [{ left: -10, right: 10, aspect: 1 }, [-10, 10, -10, 10, 1, 1000]],
  [{ left: -10, aspect: 4 / 3 }, [-10, 10, -7.5, 7.5, 1, 1000]],
  [{ bottom: -10, aspect: 1 }, [-10, 10, -10, 10, 1, 1000]],
  [{ top: 1, right: 1 }, [-1, 1, -1, 1, 1, 1000]],
  [{ width: 1, aspect: 2 }, [-0.5, 0.5, -0.25, 0.25, 1, 1000]],
  [{ aspect: 2 }, [-2, 2, -1, 1, 1, 1000]],
  [{ z: 4, aspect: 2 }, [-0.5, 0.5, -0.25, 0.25, 1, 1000]],
  [{ ortho: true, aspect: 1 }, [-1, 1, -1, 1, -1, 1000]],
  [{ ortho: true, mirrorX: true }, [1, -1, -1, 1, -1, 1000]],
  [{ ortho: true, mirrorY: true }, [-1, 1, 1, -1, -1, 1000]],
  [{ ortho: true, mirrorX: true, mirrorY: true }, [1, -1, 1, -1, -1, 1000]],
  [{ ortho: true, left: 0, bottom: 0, width: 4, aspect: 2 }, [0, 4, 0, 2, -1, 1000]],
  [{ ortho: true, left: 0, top: 0, bottom: 3, aspect: 2 }, [0, 6, 3, 0, -1, 1000]],
];

glTest("missing edges follow from the others, and GL gets that matrix", () => {
  const matrix = new Float64Array(16);
  for (const [options, volume] of CASES) {
    const label = JSON.stringify(options);
    assertClose(projectionVolume(options, 1), volume, 1e-9, label);
    applyProjection(options);
    gl.getDoublev(gl.PROJECTION_MATRIX, matrix);
    const [left, right, bottom, top] = volume as [number, number, number, number];
    const depth = options.ortho
      ? [-0.001998, 0, -0.998002, 1]
      : [-1.002002, -1, options.z ? 2.006006 : -2.002002, options.z ?? 0];
    const expected = [2 / (right - left), 2 / (top - bottom), ...depth];
    assertClose([0, 5, 10, 11, 14, 15].map((i) => matrix[i]!), expected, 1e-5, label);
    assert.equal(getInteger(gl.FRONT_FACE), !options.mirrorX === !options.mirrorY ? gl.CCW : gl.CW);
    assert.equal(getInteger(gl.MATRIX_MODE), gl.MODELVIEW);
  }
});

glTest("the edges hold at the model's z = 0 for any near plane", (ctx) => {
  for (const near of [0.1, 1, 4]) {
    ctx.projection = { left: -10, near, z: 5 };
    ctx.beginFrame();
    gl.rectf(5, 2.5, 10, 5);
    const image = ctx.readPixels();
    const lit = [[24, 3], [31, 0], [23, 3], [24, 4]].map(([x, y]) => image.pixel(x!, y!)[0]);
    assert.deepEqual(lit, [255, 255, 0, 0]);
  }
}, { height: 16 });

Deno.test("a projection with no volume, or an unknown key, is refused", () => {
  const refused = (options: object, word: string) =>
    assertFails(() => projectionVolume(options, 1), "invalid-option", word);
  refused({ apect: 1 }, '"aspect"');
  refused({ left: 1, right: 1 }, "width is 0");
  refused({ near: 0 }, "above 0");
  refused({ ortho: true, near: 2, far: 2 }, "both 2");
  refused({ top: NaN }, "NaN");
});
