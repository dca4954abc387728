import { Context, gl, Image, paintImage } from "../../../mod.ts";
import { getInteger } from "../../../lib/context/query.ts";
import { assert, assertClose, assertFails } from "../../support/assert.ts";
import { glTest, smallContext } from "../../support/gl.ts";

function noise(width: number, height: number) {
  const data = Uint8Array.from({ length: width * height * 4 }, (_, i) => i * 37 % 256);
  return new Image({ width, height, data });
}

glTest("pixels are read in each format and type", (ctx) => {
  gl.clearColor(0, 0, 1, 1);
  ctx.beginFrame();
  gl.color3f(1, 0, 0);
  gl.rectf(0, -1, 1, 0);
  const read = (format?: number, type?: number) => [...ctx.readPixelData({ format, type }).data];
  assert.deepEqual(read(), [0, 0, 255, 255, 0, 0, 0, 0, 255, 0, 0, 255]);
  assert.deepEqual(read(gl.RGBA).slice(4, 8), [255, 0, 0, 255]);
  assert.deepEqual(read(gl.BLUE), [255, 0, 255, 255]);
  assert.deepEqual(read(gl.GREEN), [0, 0, 0, 0]);
  assert.deepEqual(read(gl.ALPHA), [255, 255, 255, 255]);
  assert.deepEqual(read(gl.LUMINANCE_ALPHA), Array(8).fill(255));
  assert.deepEqual(read(gl.DEPTH_COMPONENT, gl.FLOAT), [1, 1, 1, 1]);
  const full = [
    [gl.UNSIGNED_BYTE, 255],
    [gl.BYTE, 127],
    [gl.UNSIGNED_SHORT, 0xffff],
    [gl.SHORT, 0x7fff],
    [gl.UNSIGNED_INT, 0xffffffff],
    [gl.INT, 0x7fffffff],
    [gl.FLOAT, 1],
  ] as const;
  for (const [type, red] of full) assertClose(read(gl.RED, type), [0, red, 0, 0], red * 1e-6);
  assert.deepEqual(ctx.readPixels().pixel(1, 1), [255, 0, 0, 255]);
  assertFails(() => read(gl.STENCIL_INDEX), "gl-error", "GL_INVALID_OPERATION");
  assertFails(() => read(gl.TRIANGLES), "invalid-option", "format");
  assertFails(() => read(gl.RED, gl.DOUBLE), "invalid-option", "type");
  assertFails(() => ctx.readPixels({ x: 1, width: 2 }), "invalid-option", "2×2");
}, { width: 2, height: 2 });

for (const profile of ["compatibility", "core"] as const) {
  glTest(`${profile}: an image is drawn and read back at any width, whatever the state`, (ctx) => {
    const state = [
      gl.PACK_ROW_LENGTH,
      gl.PACK_SKIP_ROWS,
      gl.UNPACK_SKIP_PIXELS,
      gl.UNPACK_ALIGNMENT,
    ];
    for (const name of state) gl.pixelStorei(name, 8);
    gl.enable(gl.BLEND);
    gl.blendFunc(gl.ZERO, gl.ONE);
    for (const width of [1, 2, 3, 5, 7]) {
      const image = noise(width, 3);
      ctx.drawImage(image, { x: 4, y: 9 });
      const area = { x: 4, y: 9, width, height: 3 };
      assert.deepEqual(ctx.readPixels(area).data, image.data);
      assert.deepEqual(ctx.readPixels().pixel(4, 32 - 12), image.pixel(0, 0));
      assert.deepEqual(
        [...ctx.readPixelData(area).data.slice(-3)],
        image.pixel(width - 1, 0).slice(0, 3),
      );
    }
    assert.equal(ctx.readPixels({ opaque: true }).pixel(0, 0)[3], 255);
    assert.deepEqual([...state.map(getInteger), gl.isEnabled(gl.BLEND)], [8, 8, 8, 8, true]);
  }, { profile });
}

Deno.test("painting keeps what it does not cover, and a throw keeps everything", () => {
  using ctx = smallContext();
  const image = noise(5, 4);
  const before = noise(5, 4);
  const failing = () => {
    gl.rectf(-1, -1, 1, 1);
    throw new Error("mine");
  };
  assert.throws(() => paintImage(image, failing), /mine/);
  assert.deepEqual(image.data, before.data);
  paintImage(image, () => gl.rectf(0, 0, 5, 1), {
    projection: { ortho: true, left: 0, right: 5, top: 0, bottom: 4 },
  });
  assert.deepEqual([...image.data.subarray(0, 20)], Array(20).fill(255));
  assert.deepEqual(image.data.subarray(20), before.data.subarray(20));
  assert.equal(Context.current, ctx);
});

glTest("an image is drawn from the raster position, which stays where it is", (ctx) => {
  const image = noise(3, 2);
  gl.rasterPos2f(0, -0.5);
  for (const [x, y] of [[0, 0], [5, -4]] as const) {
    ctx.drawImage(image, { origin: "raster", x, y });
    assert.deepEqual(ctx.readPixels({ x: 16 + x, y: 8 + y, width: 3, height: 2 }).data, image.data);
  }
  ctx.drawImage(image);
  assert.deepEqual(ctx.readPixels({ width: 3, height: 2 }).data, image.data);
  using core = smallContext({ profile: "core" });
  assertFails(() => core.drawImage(image, { origin: "raster" }), "unsupported", "raster position");
});
