import { gl, v1 } from "../../../mod.ts";
import { assert, assertClose, assertFails } from "../../support/assert.ts";
import { drawnOn, GROUNDS, over } from "../../support/blending.ts";
import { colorAt, stateOf } from "../../support/drawing.ts";
import { glTest } from "../../support/gl.ts";

// An odd size puts the axes, and every tenth of the view, in the middle of a pixel.
const SIZE = { width: 201, height: 201 };

glTest("the xy axes are solid, and their grid is half as strong", (ctx) => {
  gl.enable(gl.DEPTH_TEST);
  gl.enable(gl.LIGHTING);
  v1.drawAxesXy(0.6, 0.2);
  assertClose(colorAt(ctx, 0.5, 0), [255, 119, 119], 1);
  assertClose(colorAt(ctx, 0, -0.5), [119, 255, 119], 1);
  assertClose(colorAt(ctx, 0.1, 0.4), [128, 60, 60], 2);
  const column = Array.from({ length: 201 }, (_, y) => ctx.readPixels().pixel(110, y)[0] > 0);
  assert.equal(column.filter((lit, y) => lit && !column[y - 1]).length, 7);
  assert.deepEqual([gl.BLEND, gl.LIGHTING, gl.DEPTH_FUNC].flatMap((x) => stateOf(x)), [
    0,
    1,
    gl.LESS,
  ]);
  assertFails(() => v1.drawAxesXy(1, 0), "invalid-argument", "unit");
  assertFails(() => v1.drawAxesXy(10_001, 1), "limit", "10000");
}, SIZE);

glTest("the grid leaves true coverage in alpha", (ctx) => {
  for (const ground of GROUNDS) {
    const pixel = drawnOn(ctx, ground, () => v1.drawAxesXy(0.6, 0.2, [1, 0, 0])).pixel(110, 60);
    assertClose(pixel, over([1, 0, 0], 0.5, ground), 1.5);
  }
}, SIZE);

glTest("an omitted axis colour is the one given before it", (ctx) => {
  v1.rotate("y", 90);
  v1.drawAxesXyz(0.9, 0.3);
  assertClose(colorAt(ctx, 0.5, 0), [119, 119, 255], 1);
  v1.drawAxesXyz(0.9, 0.3, undefined, "#FFFF00");
  assertClose(colorAt(ctx, 0.5, 0), [255, 255, 0], 1);
}, SIZE);

glTest("a bounding box shows its edge, the lines to the origin and the axes within it", (ctx) => {
  v1.drawBoundbox(0.2, -0.4, 0.8, 0.8);
  assertClose(colorAt(ctx, 0.8, 0.5), [119, 255, 119], 1);
  assertClose(colorAt(ctx, 0.5, 0.5), [56, 79, 79], 2);
  assertClose(colorAt(ctx, 0.6, 0), [119, 56, 56], 2);
  assertClose(colorAt(ctx, 0, 0.5), [0, 0, 0]);
}, SIZE);
