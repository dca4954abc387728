import { Context, Framebuffer, gl, Image, paintImage } from "../../../mod.ts";
import { getInteger } from "../../../lib/context/query.ts";
import { assert, assertClose, assertFails } from "../../support/assert.ts";
import { glTest, smallContext } from "../../support/gl.ts";
import { startDesktop } from "../../support/x11.ts";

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

/** Blends orange at half strength over the left half, leaving true coverage in alpha. */
function glazeLeft() {
  gl.enable(gl.BLEND);
  gl.blendFuncSeparate(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA, gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
  gl.color4f(1, 0.5, 0, 0.5);
  gl.rectf(-1, -1, 0, 1);
}

glTest("what is blended over transparent black is read in its own colour", (ctx) => {
  using target = new Framebuffer({ width: 4, height: 4, colors: [gl.RGBA8, gl.RGBA8] });
  target.use(() => (gl.clear(gl.COLOR_BUFFER_BIT), glazeLeft()));
  glazeLeft();
  for (const source of [ctx, target]) {
    assertClose(source.readPixels().pixel(0, 0), [128, 64, 0, 128], 1);
    const straight = source.readPixels({ unpremultiply: true });
    assertClose(straight.pixel(0, 0), [255, 128, 0, 128], 2);
    assert.deepEqual(straight.pixel(source.width - 1, 0), [0, 0, 0, 0]);
    const shown = source.readPixels({ unpremultiply: true, opaque: true });
    assertClose(shown.pixel(0, 0), [128, 64, 0, 255], 1);
    assertFails(() => source.readPixels({ unpremultiply: 1 as never }), "invalid-option");
  }
  assertClose(
    target.readPixels({ color: 1, unpremultiply: true }).pixel(0, 0),
    [255, 128, 0, 128],
    2,
  );
  assertFails(() => target.readPixels({ color: 2 }), "invalid-argument", "one of its colours");
});

Deno.test("painting with unpremultiply blends over straight alpha, and keeps the rest exactly", () => {
  const [image, before] = [noise(16, 8), noise(16, 8)];
  paintImage(image, glazeLeft, { unpremultiply: true });
  for (let y = 0; y < 8; y++) {
    for (let x = 0; x < 8; x++) {
      const ground = before.pixel(x, y);
      const under = 0.5 * ground[3] / 255;
      const over = [255, 127.5, 0].map((part, i) =>
        (0.5 * part + under * ground[i]!) / (0.5 + under)
      );
      assertClose(image.pixel(x, y), [...over, 255 * (0.5 + under)], 3);
      assert.deepEqual(image.pixel(x + 8, y), before.pixel(x + 8, y));
    }
  }
});

Deno.test("smooth edges that are painted on a transparent image have no dark fringe", () => {
  const image = new Image({ width: 16, height: 16 });
  const paint = () => (gl.rotatef(20, 0, 0, 1), gl.rectf(-0.6, -0.6, 0.6, 0.6));
  paintImage(image, paint, { unpremultiply: true, visual: { samples: 4 } });
  const seen = new Set(new Uint32Array(image.data.buffer).filter(Boolean));
  assert.ok(seen.size > 1, "no pixel is partly covered");
  for (const pixel of seen) assert.equal(pixel & 0xffffff, 0xffffff);
});

for (const [depth, redBits] of [[16, 5], [30, 10]]) {
  Deno.test(`a screen of depth ${depth} has windows of its own depth, and RGBA8 offscreen`, async () => {
    await using desktop = await startDesktop({ args: ["-screen", "0", `64x64x${depth}`] });
    const display = desktop.name;
    for (const visual of [{}, { antialias: true }, { doubleBuffer: false }]) {
      for (const target of ["window", "pixmap"] as const) {
        using ctx = smallContext({ display, target, visual });
        assert.deepEqual([ctx.visual.info!.depth, ctx.visual.redBits], [depth, redBits]);
        gl.color3f(1, 0.5, 0);
        gl.rectf(-1, 0, 1, 1);
        const image = ctx.readPixels({ opaque: true });
        assertClose(
          [...image.pixel(0, 0), ...image.pixel(0, 31)],
          [255, 128, 0, 255, 0, 0, 0, 255],
          3,
        );
      }
      const image = noise(5, 4);
      paintImage(image, () => {}, { display, visual });
      assert.deepEqual(image.data, noise(5, 4).data);
    }
  });
}
