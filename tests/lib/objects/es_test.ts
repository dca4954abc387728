import {
  BufferObject,
  type Context,
  Font,
  Framebuffer,
  gl,
  Image,
  Model,
  Program,
  Shader,
  Texture,
  VertexArray,
} from "../../../mod.ts";
import { assert, assertFails } from "../../support/assert.ts";
import { assertSamePicture, picture } from "../../support/drawing.ts";
import { ROOT, tempDir } from "../../support/files.ts";
import { glTest, smallContext } from "../../support/gl.ts";
import { output, runScript } from "../../support/process.ts";
import { PIXEL_MATRIX, SIZE } from "../font/canvas.ts";
import { DEJAVU } from "../font/fixtures.ts";

const OVERRIDE = Deno.env.get("MESA_GLES_VERSION_OVERRIDE");
const ES = { profile: "es" } as const;
const esTest = (name: string, body: (ctx: Context) => unknown, options = {}) =>
  glTest(`es: ${name}`, body, { ...ES, ...options });

const shaders = (vert: string, frag: string) => ({
  shaders: { vert: new Shader({ source: vert }), frag: new Shader({ source: frag }) },
});

/** Fills the viewport with an expression, which has `uv`. */
function fill(declarations: string, expression: string, values: Record<string, unknown> = {}) {
  using program = new Program(shaders(
    `#version 300 es
    in vec2 position; out vec2 uv;
    void main() { uv = position * 0.5 + 0.5; gl_Position = vec4(position, 0, 1); }`,
    `#version 300 es
    precision highp float;
    in vec2 uv; layout(location = 0) out vec4 result;
    ${declarations}
    void main() { result = ${expression}; }`,
  ));
  for (const [name, value] of Object.entries(values)) program.set(name, value as never);
  cover(program);
}

function cover(program: Program, corners = [-1, -1, 3, -1, -1, 3]) {
  const attributes = { position: { size: 2 } };
  using array = new VertexArray({ buffer: Float32Array.from(corners), attributes });
  array.bind(program).draw();
}

function sample(ctx: Context, map: Texture) {
  fill("uniform sampler2D map;", "texture(map, uv)", { map });
  return ctx.readPixels().pixel(16, 16);
}

const flat = (...color: number[]) =>
  new Image({
    width: 4,
    height: 4,
    data: Uint8Array.from({ length: 64 }, (_, i) => color[i % 4]!),
  });

esTest("a picture goes into any colour format, and is sampled", (ctx) => {
  const expected = {
    RGB8: [200, 100, 40, 255],
    RGB: [200, 100, 40, 255],
    RGBA: [200, 100, 40, 128],
    R8: [200, 0, 0, 255],
    RG16F: [200, 100, 0, 255],
    RGB32F: [200, 100, 40, 255],
    LUMINANCE8_ALPHA8: [200, 200, 200, 128],
    ALPHA: [0, 0, 0, 128],
    SRGB8: [147, 32, 5, 255],
  };
  for (const [name, color] of Object.entries(expected)) {
    using map = new Texture({ image: flat(200, 100, 40, 128), internalFormat: gl[name as "RGB"] });
    assert.ok(sample(ctx, map).every((part, i) => Math.abs(part - color[i]!) <= 1), name);
  }
  using opaque = new Texture({ image: flat(1, 2, 3, 255) });
  assert.deepEqual([opaque.internalFormat, sample(ctx, opaque)], [gl.RGB8, [1, 2, 3, 255]]);
  assert.deepEqual(opaque.readPixels({ level: 2 }).pixel(0, 0), [1, 2, 3, 255]);
  assertFails(() => opaque.readPixels({ level: 3 }), "invalid-state", "not loaded");
});

esTest("pixels in BGR, with a pitch or in a buffer are converted, and read back", () => {
  const data = Uint8Array.of(3, 2, 1, 0, 6, 5, 4, 0);
  using texture = new Texture({ width: 1, height: 2, format: gl.BGR, pitch: 4, data });
  assert.deepEqual([...texture.readPixels().data], [4, 5, 6, 255, 1, 2, 3, 255]);
  using buffer = new BufferObject({ data }).bind(gl.PIXEL_UNPACK_BUFFER);
  texture.load({ xOffset: 0, yOffset: 1, width: 1, height: 1, format: gl.BGRA, data: 0 });
  assert.deepEqual(texture.readPixels().pixel(0, 0), [1, 2, 3, 255]);
  assert.deepEqual([...buffer.read(4, 3)], [6, 5, 4]);
  using whole = new Texture({
    ...{ width: 1, height: 1, internalFormat: gl.RG16I },
    data: Int16Array.of(-5, 300),
  });
  assert.deepEqual(whole.readPixels().pixel(0, 0), [0, 255, 0, 1]);
  using cube = new Texture({ faces: [0, 1, 2, 3, 4, 5].map((i) => flat(i, 0, 0, 255)) });
  assert.equal(cube.readPixels({ target: gl.TEXTURE_CUBE_MAP_NEGATIVE_Z }).pixel(0, 0)[0], 5);
});

esTest("what a texture cannot do names the cause", () => {
  const image = flat(1, 2, 3, 4);
  const fails = (options: object, words: string) => {
    using texture = new Texture({ image, ...options });
    assertFails(() => texture.readPixels(), "unsupported", words);
  };
  fails({ internalFormat: gl.COMPRESSED_RGBA }, "lacks the internal format");
  fails({ internalFormat: gl.RGB32F, mipmap: true }, "generate mipmaps");
  fails({ internalFormat: gl.LUMINANCE }, "that it can draw to");
  using row = new Texture({ target: gl.TEXTURE_1D });
  assertFails(() => row.bind(), "unsupported", "no TEXTURE_1D");
});

esTest("a framebuffer takes floats and several colours, and its depth is sampled", (ctx) => {
  using target = new Framebuffer({
    width: 4,
    height: 4,
    colors: [gl.RGBA16F, gl.RGB10_A2, gl.RED],
  });
  target.use(() => {
    gl.clearDepthf(0.2);
    gl.clearColor(4, 0, 1, 1);
    gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
    const { data } = ctx.readPixelData({ width: 1, height: 1, type: gl.FLOAT });
    assert.deepEqual([...data], [4, 0, 1]);
  });
  const colors = [0, 1, 2].map((i) => target.readPixels(i).pixel(0, 0));
  assert.deepEqual(colors, [[255, 0, 255, 255], [255, 0, 255, 255], [255, 0, 0, 255]]);
  assert.equal(target.depth!.minFilter, gl.NEAREST);
  assert.equal(sample(ctx, target.depth!)[0], 51);
  using shadows = new Framebuffer({ width: 4, height: 4, colors: [] });
  shadows.bind().unbind();
  using undrawable = new Framebuffer({ width: 4, height: 4, colors: [gl.RGB32F], antialias: true });
  assertFails(() => undrawable.bind(), "framebuffer-incomplete", "cannot draw to these formats");
});

const WHITE = [
  "attribute vec2 position; void main() { gl_Position = vec4(position, 0, 1); }",
  `
  #ifdef GL_OES_standard_derivatives
  #extension GL_OES_standard_derivatives : enable
  #endif
  uniform vec4 tint;
  void main() { gl_FragColor = tint; }`,
] as const;

/** The greys along the edge of a white triangle. */
function edgeOf(read: () => Image) {
  using program = new Program(shaders(...WHITE)).set("tint", [1, 1, 1, 1]);
  cover(program, [-1, -1, 1, -1, -1, 0.7]);
  return new Set(read().data.filter((_, i) => i % 4 === 0));
}

esTest("a multisampled framebuffer resolves each colour", () => {
  using target = new Framebuffer({
    ...{ width: 16, height: 16, antialias: true },
    colors: [gl.RGBA16F, gl.RGBA8],
  });
  const greys = target.use(() => {
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.clearBufferfv(gl.COLOR, 1, Float32Array.of(0, 1, 0, 1));
    gl.drawBuffers(1, Uint32Array.of(gl.COLOR_ATTACHMENT0));
    return edgeOf(() => target.readPixels());
  });
  assert.equal(greys.size > 2, target.samples > 1);
  assert.deepEqual(target.readPixels(1).pixel(0, 0), [0, 255, 0, 255]);
});

for (const alphaBits of [0, 8]) {
  esTest(`a multisampled target with ${alphaBits} bits of alpha is read smooth`, (ctx) => {
    if (!ctx.visual.samples) return;
    assert.ok(edgeOf(() => ctx.readPixels({ x: 3, y: 2 })).size > 2);
    assertFails(() => ctx.drawImage(flat(1, 1, 1, 1)), "unsupported", "multisampled", "OpenGL ES");
  }, { visual: { antialias: true, alphaBits } });
}

esTest("an image is drawn, and read in the layouts of the desktop", (ctx) => {
  ctx.drawImage(flat(10, 20, 51, 255), { x: 2, y: 1 });
  const read = (format: number, type?: number) => [
    ...ctx.readPixelData({ x: 1, y: 1, width: 2, height: 1, format, ...type && { type } }).data,
  ];
  assert.deepEqual(read(gl.RGB), [0, 0, 0, 10, 20, 51]);
  assert.deepEqual(read(gl.LUMINANCE), [0, 81]);
  assert.deepEqual(read(gl.BLUE, gl.FLOAT), [0, Math.fround(0.2)]);
  assert.deepEqual(read(gl.GREEN, gl.UNSIGNED_SHORT), [0, 20 * 257]);
});

esTest("a source with no version needs no precision, and its errors keep their lines", (ctx) => {
  using program = new Program(shaders(...WHITE)).set("tint", [0, 1, 0, 1]);
  cover(program);
  assert.deepEqual(ctx.readPixels().pixel(0, 0), [0, 255, 0, 255]);
  using wrong = new Shader({ name: "a.frag", source: "void main() {\n  gl_FragColor = tint;\n}" });
  assertFails(() => wrong.prepare(), "shader-compile", "a.frag:2:18");
  using desktop = new Shader({ name: "b.frag", source: "#version 330\nvoid main() {}" });
  assertFails(() => desktop.prepare(), "shader-compile", "b.frag:1");
});

esTest("blocks, indices and instances", (ctx) => {
  using colors = new BufferObject({ data: Float32Array.of(0, 0, 1, 1) });
  using program = new Program(shaders(
    `#version 300 es
    in vec2 position; in int shift;
    void main() { gl_Position = vec4(position.x + float(shift), position.y, 0, 1); }`,
    `#version 300 es
    precision mediump float; uniform Colors { vec4 color; }; out vec4 result;
    void main() { result = color; }`,
  )).set("Colors", colors);
  using array = new VertexArray({
    indices: Uint8Array.of(0, 1, 2),
    attributes: {
      position: { size: 2, buffer: Float32Array.of(0, -1, 1, -1, 0, 3) },
      shift: { size: 1, divisor: 1, buffer: Int32Array.of(-1, 0) },
    },
  });
  array.bind(program).draw();
  const image = ctx.readPixels();
  assert.deepEqual([1, 14, 17].map((x) => image.pixel(x, 1)[2]), [255, 0, 255]);
  using doubles = new VertexArray({
    attributes: { position: { size: 2, buffer: new Float64Array(6) } },
  });
  assertFails(() => doubles.bind(program), "unsupported", "no doubles");
});

esTest("a compute shader uses the binding points that it names", (ctx) => {
  const compute = (layout: string) =>
    new Program({
      shaders: {
        comp: new Shader({
          source: `#version 310 es
          layout(local_size_x = 1) in;
          layout(std430) buffer From { float from[]; };
          layout(${layout}) buffer To { float to[]; };
          layout(binding = 0) uniform atomic_uint runs;
          void main() { to[atomicCounterIncrement(runs)] = 2.0 * from[0]; }`,
        }),
      },
    });
  using program = compute("std430, binding = 3");
  if (ctx.info.version === "3.0") {
    return assertFails(() => program.bind(), "unsupported", "OpenGL ES 3.1");
  }
  using From = new BufferObject({ data: Float32Array.of(4) });
  using To = new BufferObject({ size: 8 });
  using runs = new BufferObject({ size: 4 });
  program.set("From", From).set("To", To).set("runs", runs).dispatch(2);
  assert.deepEqual([...new Float32Array(To.read().buffer)], [8, 8]);
  using clashing = compute("std430");
  assertFails(() => clashing.set("To", To), "unsupported", "layout(binding");
});

/** Asserts that `draw` gives the picture that it gives in a core profile. */
function assertAsInCore(label: string, draw: (version: string) => void) {
  const [core, es] = (["core", "es"] as const).map((profile) => {
    using ctx = smallContext({ ...SIZE, profile });
    const pixels = picture(ctx, () => draw(profile === "es" ? "300 es" : "330"));
    assert.deepEqual(ctx.getErrors(), [], `${label} in ${profile}`);
    return pixels;
  });
  assertSamePicture(es!, core!, label);
}

Deno.test("es: text looks as it does in a core profile", () => {
  const options = { matrix: PIXEL_MATRIX, x: 10, y: 40, color: [1, 0.5, 0] } as const;
  for (const type of ["texture", "buffer", "polygon", "extrude"] as const) {
    using font = new Font({ filename: DEJAVU, type, faceSize: 40 });
    assertAsInCore(type, () => font.render("Embedded", options));
  }
  using ctx = smallContext({ ...SIZE, ...ES });
  using outline = new Font({ filename: DEJAVU, type: "outline", faceSize: 40 });
  assert.ok(picture(ctx, () => outline.render("E", options)).includes(255));
  assertFails(() => outline.render("E"), "unsupported", "OpenGL ES has no matrices");
  using pixmap = new Font({ filename: DEJAVU, type: "pixmap" });
  assertFails(() => pixmap.render("E"), "unsupported", "in OpenGL ES");
  assert.deepEqual(ctx.getErrors(), []);
});

Deno.test("es: a model with a map looks as it does in a core profile", () => {
  using dir = tempDir({
    "a.obj": "mtllib a.mtl\nusemtl m\nv -1 -1 0\nv 1 -1 0\nv 0 1 0\nvt 0 0\nf 1/1 2/1 3/1",
    "a.mtl": "newmtl m\nmap_Kd a.png",
  });
  flat(200, 100, 40, 255).write(`${dir.path}/a.png`);
  using model = Model.read(`${dir.path}/a.obj`);
  assertAsInCore("model", (version) => {
    using program = new Program(shaders(
      `#version ${version}\nin vec3 position; void main() { gl_Position = vec4(position, 1); }`,
      `#version ${version}
      uniform sampler2D diffuseMap; out highp vec4 result;
      void main() { result = texture(diffuseMap, vec2(0.5)); }`,
    ));
    model.render({ program });
  });
});

Deno.test({ name: "es: all of this holds in OpenGL ES 3.0", ignore: !!OVERRIDE }, async () => {
  const files = ["lib/objects", "ffi/gl"].map((folder) => `${ROOT}tests/${folder}/es_test.ts`);
  const env = {
    MESA_GLES_VERSION_OVERRIDE: "3.0",
    // Mesa would go on offering what later versions took in.
    MESA_EXTENSION_OVERRIDE: "-GL_OES_texture_float_linear -GL_EXT_draw_buffers_indexed " +
      "-GL_OES_draw_buffers_indexed -GL_EXT_buffer_storage",
  };
  await output(Deno.execPath(), ["test", "-A", "--no-check", ...files], { env });
});

Deno.test({ name: "es: 2.0 draws, and refuses what needs 3.0", ignore: !!OVERRIDE }, async () => {
  const source = `import * as lib from "@/mod.ts";
    using ctx = lib.createContext({ profile: "es", target: "offscreen", width: 2, height: 2 });
    const [vert, frag] = ${JSON.stringify(WHITE)}.map((source) => new lib.Shader({ source }));
    const program = new lib.Program({ shaders: { vert, frag } }).set("tint", [0, 1, 0, 1]);
    const buffer = Float32Array.of(-1, -1, 3, -1, -1, 3);
    ctx.beginFrame();
    new lib.VertexArray({ buffer, attributes: { position: { size: 2 } } }).bind(program).draw();
    const image = ctx.readPixels();
    const refusals = [
      () => new lib.Texture({ image }).bind(),
      () => new lib.Framebuffer({ width: 1, height: 1 }).bind(),
      () => ctx.drawImage(image),
    ].map((action) => {
      try { action(); } catch (error) { return error.code + error.message.includes("ES 2.0"); }
    });
    console.log(ctx.info.version, image.pixel(0, 0).join(), ...refusals, ctx.getErrors());`;
  assert.equal(
    await runScript(source, { env: { MESA_GLES_VERSION_OVERRIDE: "2.0" } }),
    `2.0 0,255,0,255 ${"unsupportedtrue ".repeat(3)}[]`,
  );
});
