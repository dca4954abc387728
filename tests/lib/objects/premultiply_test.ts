import {
  BufferObject,
  Framebuffer,
  gl,
  Image,
  Program,
  ResMan,
  Shader,
  Texture,
  type TextureLoadOptions,
  v1,
} from "../../../mod.ts";
import { assert, assertClose, assertFails, until } from "../../support/assert.ts";
import { blendState, drawnOn, GROUNDS, over, setOddBlending } from "../../support/blending.ts";
import { stateOf } from "../../support/drawing.ts";
import { tempDir } from "../../support/files.ts";
import { glTest } from "../../support/gl.ts";

/** Orange that covers 0.4, and the same multiplied by that. */
const [STRAIGHT, MULTIPLIED] = [[255, 170, 85, 102], [102, 68, 34, 102]];
const ORANGE = [1, 2 / 3, 1 / 3];
const WHOLE = { w: 2, h: 2, center: true };

const dot = (pixel = STRAIGHT) => new Image({ width: 1, height: 1, data: Uint8Array.from(pixel) });
const orange = () => new Texture({ image: dot(), premultiply: true });
const texel = (texture: Texture, options = {}) => texture.readPixels(options).pixel(0, 0);

glTest("files, images, faces and loaders are premultiplied, and their sources are not", () => {
  using dir = tempDir({ "a.png": dot().encode(), "a.rgb": Uint8Array.from(STRAIGHT) });
  const [image, png] = [dot(), `${dir.path}/a.png`];
  const loader = (texture: Texture) => void texture.load(png);
  for (
    const source of [{ image }, { filename: png }, { filename: `${dir.path}/a.rgb` }, { loader }]
  ) {
    using texture = new Texture({ ...source, premultiply: true });
    assert.deepEqual(texel(texture), MULTIPLIED);
    assert.deepEqual(texel(texture.load(image)), MULTIPLIED);
    assert.deepEqual(texel(texture, { unpremultiply: true }), STRAIGHT);
  }
  using cube = new Texture({ faces: [png, ...Array(5).fill(image)], premultiply: true });
  for (let face = 0; face < 6; face++) {
    assert.deepEqual(texel(cube, { target: gl.TEXTURE_CUBE_MAP_POSITIVE_X + face }), MULTIPLIED);
  }
  assert.deepEqual(image, dot());
  using plain = new Texture({ image });
  assert.deepEqual([texel(plain), plain.premultiply, cube.premultiply], [STRAIGHT, false, true]);
  assertFails(() => Object.assign(plain, { premultiply: true }), "invalid-state", "create it with");
  assertFails(() => new Texture({ premultiply: 1 as never }), "invalid-option", "premultiply");
}, { version: "3.3", profile: "core" });

glTest("a file that is large enough to be mapped is premultiplied in a copy", () => {
  const bytes = Uint8Array.from({ length: 4 * 512 * 512 }, (_, i) => STRAIGHT[i % 4]!);
  using dir = tempDir({ "a.bgr": bytes });
  using texture = new Texture({ filename: `${dir.path}/a.bgr`, premultiply: true });
  assert.deepEqual(texel(texture), [34, 68, 102, 102]);
});

glTest("pixels of every type and order are premultiplied", () => {
  const scaled = (one: number) => STRAIGHT.map((value) => value / 255 * one);
  const packed = (type: number, data: ArrayBufferView) => ({ type, data });
  const cases: [TextureLoadOptions, number[]?, number?][] = [
    [{ data: Uint8Array.of(9, ...STRAIGHT).subarray(1) }],
    [{ data: Uint8Array.from(STRAIGHT).buffer }],
    [{ data: Uint32Array.of(0x6655aaff) }],
    [{ data: Uint16Array.from(scaled(65535)) }],
    [{ data: Int8Array.from(scaled(127)) }, MULTIPLIED, 3],
    [{ data: Int16Array.from(scaled(32767)) }],
    [{ data: Uint32Array.from(scaled(2 ** 32 - 1)), type: gl.UNSIGNED_INT }],
    [{ data: Int32Array.from(scaled(2 ** 31 - 1)), type: gl.INT }],
    [{ data: Float16Array.from(scaled(1)) }],
    [{ data: Float32Array.from(scaled(1)) }],
    [{ data: Float32Array.of(Infinity, NaN, 1, 0) }, [0, 0, 0, 0]],
    [{ data: Uint8Array.of(85, 170, 255, 102), format: gl.BGRA }],
    [{ data: Uint8Array.from(STRAIGHT.toReversed()), format: gl.ABGR_EXT }],
    [{ data: Uint8Array.of(170, 102), format: gl.LUMINANCE_ALPHA }, [68, 68, 68, 102]],
    [packed(gl.UNSIGNED_INT_8_8_8_8, Uint32Array.of(0xffaa5566))],
    [packed(gl.UNSIGNED_INT_8_8_8_8_REV, Uint32Array.of(0x6655aaff))],
    [packed(gl.UNSIGNED_SHORT_4_4_4_4, Uint16Array.of(0xfa56))],
    [packed(gl.UNSIGNED_SHORT_4_4_4_4_REV, Uint16Array.of(0x65af))],
    [packed(gl.UNSIGNED_SHORT_5_5_5_1, Uint16Array.of(0xfffe)), [0, 0, 0, 0]],
    [packed(gl.UNSIGNED_SHORT_1_5_5_5_REV, Uint16Array.of(0x801f)), [255, 0, 0, 255]],
    [packed(gl.UNSIGNED_INT_10_10_10_2, Uint32Array.of(0xffc00001)), [85, 0, 0, 85]],
    [packed(gl.UNSIGNED_INT_2_10_10_10_REV, Uint32Array.of(0x800003ff)), [170, 0, 0, 170]],
    // In linear light, 0.4 of 1, 0.402 and 0.091.
    [{ data: Uint8Array.from(STRAIGHT), internalFormat: gl.SRGB8_ALPHA8 }, [170, 112, 54, 102]],
    [{ data: Uint8Array.from(STRAIGHT), internalFormat: gl.RGB8 }, [255, 170, 85, 255]],
    [{ data: Uint8Array.of(255, 170, 85), format: gl.RGB }, [255, 170, 85, 255]],
  ];
  for (const [i, [pixels, expected = MULTIPLIED, tolerance = 1]] of cases.entries()) {
    const before = structuredClone(pixels.data);
    const layout = { width: 1, height: 1, format: gl.RGBA, internalFormat: gl.RGBA8 };
    using texture = new Texture({ ...layout, ...pixels, premultiply: true });
    assertClose(texel(texture), expected, tolerance, `case ${i}`);
    assert.deepEqual(pixels.data, before);
  }
});

glTest("parts, levels, padded rows and pixel buffers are premultiplied", () => {
  const data = Uint8Array.of(...STRAIGHT, 1, 2, 3, 4, ...STRAIGHT);
  using texture = new Texture({ width: 2, height: 2, premultiply: true });
  texture.load({ format: gl.RGBA, data: new Uint8Array(16) });
  texture.load({ xOffset: 1, pitch: 8, data });
  assert.deepEqual([...texture.readPixels().data], [
    0,
    0,
    0,
    0,
    ...MULTIPLIED,
    0,
    0,
    0,
    0,
    ...MULTIPLIED,
  ]);
  assert.deepEqual(texel(texture.load({ level: 1, data }), { level: 1 }), MULTIPLIED);

  using buffer = new BufferObject({ data }).bind(gl.PIXEL_UNPACK_BUFFER);
  for (const offset of [8, undefined]) {
    assert.deepEqual(texel(texture.load({ width: 1, height: 1, data: offset })), MULTIPLIED);
  }
  assert.deepEqual([buffer.read(), stateOf(gl.PIXEL_UNPACK_BUFFER_BINDING)], [data, [buffer.id]]);
  assertFails(() => texture.load({ width: 1, height: 1, data: 12 }), "gl-error", "load");
});

glTest("clear texels bleed into neither filtered pixels nor mipmaps", (ctx) => {
  const [red, clearGreen] = [[255, 0, 0, 255], [0, 255, 0, 0]];
  const image = new Image({ width: 2, height: 1, data: Uint8Array.of(...red, ...clearGreen) });
  using texture = new Texture({ image, premultiply: true });
  assertClose(texel(texture, { level: 1 }), [127.5, 0, 0, 127.5], 1);
  for (const ground of GROUNDS) {
    const pixel = drawnOn(ctx, ground, () => texture.render(WHOLE)).pixel(15, 0);
    assertClose(pixel, over([1, 0, 0], 8.5 / 16, ground), 2);
  }
});

glTest(
  "render blends it over the background in the current colour, and changes no state",
  (ctx) => {
    using texture = orange();
    gl.color4f(1, 0.5, 1, 0.5);
    gl.newList(1, gl.COMPILE);
    texture.render(WHOLE);
    gl.endList();
    setOddBlending();
    const lastUnit = gl.TEXTURE0 + stateOf(gl.MAX_TEXTURE_UNITS)[0]! - 1;
    const state = () => {
      const mode = new Int32Array(1);
      const [active] = stateOf(gl.ACTIVE_TEXTURE);
      gl.activeTexture(lastUnit);
      gl.getTexEnviv(gl.TEXTURE_ENV, gl.TEXTURE_ENV_MODE, mode);
      const unit = [mode[0], gl.isEnabled(gl.TEXTURE_2D), stateOf(gl.TEXTURE_BINDING_2D)];
      gl.activeTexture(gl.TEXTURE0);
      return [blendState(), active, unit, gl.isEnabled(gl.TEXTURE_2D)];
    };
    const before = state();
    for (
      const draw of [
        () => texture.render(WHOLE),
        () => texture.renderBound(WHOLE),
        () => gl.callList(1),
      ]
    ) {
      for (const ground of GROUNDS) {
        assertClose(
          drawnOn(ctx, ground, draw).pixel(3, 3),
          over([1, 1 / 3, 1 / 3], 0.2, ground),
          2,
        );
        assert.deepEqual(state(), before);
      }
    }
  },
);

glTest("a colour that faded it ends with the caller's glPopAttrib", (ctx) => {
  using texture = orange();
  const drawn = () => drawnOn(ctx, GROUNDS[0], () => texture.render(WHOLE)).pixel(3, 3);
  gl.enable(gl.TEXTURE_2D);
  gl.pushAttrib(gl.CURRENT_BIT);
  gl.color4f(1, 0, 1, 0.5);
  texture.render(WHOLE);
  gl.popAttrib();
  assert.deepEqual(drawn(), MULTIPLIED);
  v1.localGl(() => {
    gl.color4f(1, 0, 1, 0.5);
    texture.render(WHOLE);
  });
  ctx.readPixels();
  assert.deepEqual(drawn(), MULTIPLIED);
});

glTest("blending that is on applies, without a second multiplication", (ctx) => {
  using texture = orange();
  const ground = GROUNDS[1];
  const under = (source: number, destination: number) => {
    gl.blendFunc(source, destination);
    const before = blendState();
    const pixel = drawnOn(ctx, ground, () => texture.render(WHOLE)).pixel(3, 3);
    assert.deepEqual(blendState(), before);
    return pixel;
  };
  gl.enable(gl.BLEND);
  assertClose(under(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA), over(ORANGE, 0.4, ground), 1.5);
  assertClose(under(gl.ONE, gl.ONE_MINUS_SRC_ALPHA), over(ORANGE, 0.4, ground), 1.5);
  assertClose(under(gl.SRC_ALPHA, gl.ONE), [51 + 102, 102 + 68, 255, 255], 1);
  assert.deepEqual(under(gl.ONE, gl.ZERO), MULTIPLIED);
});

glTest("fog tints only what the texture covers", (ctx) => {
  using texture = orange();
  gl.enable(gl.DEPTH_TEST);
  gl.enable(gl.FOG);
  gl.fogi(gl.FOG_MODE, gl.LINEAR);
  gl.fogfv(gl.FOG_COLOR, Float32Array.of(0, 1, 1, 1));
  for (const ground of GROUNDS) {
    const pixel = drawnOn(ctx, ground, () => texture.render({ ...WHOLE, z: -0.5 })).pixel(16, 16);
    assertClose(pixel, over([0.5, 5 / 6, 2 / 3], 0.4, ground), 2.5);
  }
  assert.deepEqual([stateOf(gl.FOG_COLOR, 4), stateOf(gl.DEPTH_FUNC)], [[0, 1, 1, 1], [gl.LESS]]);
});

glTest("a program, and a texture of alpha alone, leave blending to the caller", (ctx) => {
  const data = Uint8Array.of(102);
  using mask = new Texture({ width: 1, height: 1, format: gl.ALPHA, data, premultiply: true });
  const drawn = (texture: Texture) => drawnOn(ctx, GROUNDS[1], () => texture.render(WHOLE));
  assert.deepEqual(drawn(mask).pixel(3, 3), [255, 255, 255, 102]);
  const source = "uniform sampler2D map; void main() { gl_FragColor = texture2D(map, vec2(0)); }";
  const frag = new Shader({ source, type: gl.FRAGMENT_SHADER });
  using _ = new Program({ shaders: { frag } }).bind();
  using texture = orange();
  assert.deepEqual(drawn(texture).pixel(3, 3), MULTIPLIED);
});

glTest("a layer that is drawn into a premultiplied texture blends as its parts would", (ctx) => {
  using texture = orange();
  using layer = new Texture({ width: 4, height: 4, premultiply: true });
  using target = new Framebuffer({ colors: [layer] });
  target.use(() => {
    gl.clear(gl.COLOR_BUFFER_BIT);
    texture.render(WHOLE);
  });
  const pixel = drawnOn(ctx, GROUNDS[1], () => layer.render(WHOLE)).pixel(3, 3);
  assertClose(pixel, over(ORANGE, 0.4, GROUNDS[1]), 1.5);
});

glTest("a manager's configuration premultiplies, also after a save", async (ctx) => {
  using dir = tempDir({ "tex/a.png": dot().encode() });
  const textureConfig = {
    "*": { premultiply: true },
    plain: { filename: "a", premultiply: false },
  };
  using res = new ResMan({ path: dir.path, textureConfig });
  assert.deepEqual([texel(res.texture("a")), texel(res.texture("plain"))], [MULTIPLIED, STRAIGHT]);
  let reloads = 0;
  using _ = res.watch({ onReload: () => reloads++ });
  dir.write("tex/a.png", dot([0, 255, 0, 51]).encode());
  await until(() => (ctx.beginFrame(), ctx.endFrame(), reloads === 2));
  assert.deepEqual(texel(res.texture("a")), [0, 51, 0, 51]);
});
