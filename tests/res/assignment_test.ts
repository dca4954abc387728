import { getInteger } from "../../lib/context/query.ts";
import { BufferObject, Font, Framebuffer, gl, Shader, Texture } from "../../mod.ts";
import { BLUE, GREEN, RED, solid } from "../lib/image/fixtures.ts";
import { colorOf, cover, COVER_VERT, fragment, inBothProfiles } from "../lib/objects/support.ts";
import { assert, assertFails } from "../support/assert.ts";
import { glTest, smallContext } from "../support/gl.ts";
import { fontFile, project, watching } from "./support.ts";

const PICTURES = { "tex/a.png": solid(RED).encode(), "b.png": solid(GREEN, 4).encode() };
const LEVEL = "uniform float level;";
const texel = (texture: Texture) => texture.readPixels().pixel(0, 0);
const frag = (color: string, declarations = LEVEL) =>
  new Shader({ source: fragment(declarations, color) });

inBothProfiles("assigned shaders are linked at once, and uniforms keep their values", (ctx) => {
  using program = cover(LEVEL, "level, 0, 0, 1").set("level", 1).bind();
  const { id, shaders: first } = program;
  program.shaders = { ...first, frag: frag("0, level, 0, 1") };
  assert.deepEqual([program.prepared, program.id, colorOf(ctx, program)], [true, id, GREEN]);
  program.shaders.frag = frag("0, 0, level, 1");
  assert.deepEqual(colorOf(ctx, program), BLUE);

  const good = program.shaders.frag;
  assertFails(() => program.shaders.frag = frag("oops"), "shader-compile", "oops");
  assertFails(() => program.shaders.frag = frag("lost()", "vec4 lost();"), "program-link");
  assertFails(() => program.shaders = {}, "program-link", "no shaders");
  assertFails(() => program.shaders.frag = "a.frag" as never, "invalid-argument", "Shader");
  assert.deepEqual([program.shaders.frag === good, colorOf(ctx, program)], [true, BLUE]);

  program.shaders = first;
  assert.deepEqual(colorOf(ctx, program), RED);
  delete program.shaders.frag;
  assert.deepEqual(Object.keys(program.shaders), ["vert"]);
});

glTest("a shader's assigned source or file reaches its programs, or changes nothing", (ctx) => {
  using p = project({ "b.frag": fragment(LEVEL, "0, 0, level, 1") });
  using program = cover(LEVEL, "level, 0, 0, 1").set("level", 1);
  const shader = program.shaders.frag!;
  shader.source = fragment(LEVEL, "0, level, 0, 1");
  assert.deepEqual(colorOf(ctx, program), GREEN);
  assertFails(() => shader.source = "oops", "shader-compile");
  assertFails(() => shader.source = fragment("vec4 lost();", "lost()"), "program-link");
  assertFails(() => shader.filename = `${p.path}/none.frag`, "not-found", "none.frag");
  assert.deepEqual([shader.filename, colorOf(ctx, program.unprepare())], [undefined, GREEN]);
  shader.filename = `${p.path}/b.frag`;
  assert.deepEqual([shader.source, colorOf(ctx, program)], [undefined, BLUE]);
});

inBothProfiles("a texture's assigned file replaces its content, and no binding", () => {
  using p = project(PICTURES);
  const [a, b] = [`${p.path}/tex/a.png`, `${p.path}/b.png`];
  using texture = new Texture({ image: solid(BLUE) });
  texture.filename = a;
  assert.deepEqual([texture.hasId, texel(texture)], [false, RED]);
  texture.filename = new URL(`file://${b}`);
  assertFails(() => texture.filename = `${p.path}/none.png`, "not-found", "none.png");
  assertFails(() => texture.filename = 5 as never, "invalid-option", "filename");
  assert.deepEqual([texture.filename, texture.srcWidth, texel(texture)], [b, 4, GREEN]);
  assert.equal(getInteger(gl.TEXTURE_BINDING_2D), 0);
  texture.loader = (self) => self.load(solid(BLUE));
  assert.deepEqual(texel(texture.load()), BLUE);
  assertFails(
    () => new Texture({ faces: Array(6).fill(a) }).filename = b,
    "invalid-state",
    "faces",
  );
});

glTest("what is assigned while another context is current waits for the next use", (ctx) => {
  using p = project({ ...PICTURES, "b.bin": "new" });
  const texture = p.res.texture("a").load();
  using buffer = new BufferObject().load(8);
  using program = cover("", "1, 0, 0, 1").prepare();
  {
    using _other = smallContext();
    texture.filename = `${p.path}/b.png`;
    buffer.filename = `${p.path}/b.bin`;
    program.shaders.frag = frag("0, 0, 1, 1");
  }
  ctx.use(() =>
    assert.deepEqual([texel(texture), buffer.size, colorOf(ctx, program)], [GREEN, 3, BLUE])
  );
});

glTest("a watch follows an assigned file, and drops the one that it replaced", (ctx) => {
  using p = project({
    ...PICTURES,
    "shader/a.vert": COVER_VERT,
    "shader/a.frag": fragment("", "1, 0, 0, 1"),
    "shader/b.frag": fragment("", "0, 1, 0, 1"),
    "data/a.bin": "1",
    "b.bin": "22",
    "font/a.ttf": fontFile("Sans"),
    "b.ttf": fontFile("Serif"),
  });
  const [texture, program] = [p.res.texture("a").load(), p.res.program("a").prepare()];
  const [buffer, font] = [p.res.newBuffer("a").bind(gl.ARRAY_BUFFER), p.res.font("a")];
  const { next, assertQuiet } = watching(p.res, ctx);
  // Each save comes before the watch has looked at the new file.
  texture.filename = `${p.path}/b.png`;
  p.write("b.png", solid(BLUE).encode());
  assert.deepEqual([next(), texel(texture)], ["texture a", BLUE]);
  buffer.filename = `${p.path}/b.bin`;
  assert.equal(buffer.size, 2);
  p.write("b.bin", "333");
  assert.deepEqual([next(), buffer.size], ["buffer a", 3]);
  font.filename = `${p.path}/b.ttf`;
  assert.deepEqual(font.data, fontFile("Serif"));
  p.write("b.ttf", fontFile("SansMono"));
  assert.deepEqual([next(), font.advance("i")], ["font a", font.advance("m")]);
  program.shaders.frag = p.res.shader("b.frag");
  p.write("shader/b.frag", fragment("", "0, 0, 1, 1"));
  assert.deepEqual([next(), colorOf(ctx, program)], ["shader b.frag", BLUE]);
  p.write("tex/a.png", solid(GREEN).encode());
  assertQuiet();
});

Deno.test("assigning a read-only property says what to do instead", () => {
  const cases: [object, string, string][] = [
    [new Texture(), "width", "load({ width, height })"],
    [new Texture(), "internalFormat", "load({ internalFormat })"],
    [new Texture(), "loaded", "load()"],
    [new Framebuffer({ width: 1, height: 1 }), "width", "resize(width, height)"],
    [new Framebuffer({ width: 1, height: 1 }), "height", "resize(width, height)"],
    [new Framebuffer({ width: 1, height: 1 }), "samples", "new Framebuffer({ samples })"],
    [new BufferObject(), "size", "load(size)"],
    [new Shader({ source: "" }), "type", "option type"],
    [new Font(), "data", "option data"],
    [new Font(), "ascender", "faceSize"],
  ];
  for (const [thing, name, advice] of cases) {
    assertFails(() => Object.assign(thing, { [name]: 1 }), "invalid-state", name, advice);
  }
});

glTest("a buffer's type is its target, and a later layer's wins under either name", () => {
  const { ARRAY_BUFFER, ELEMENT_ARRAY_BUFFER: INDICES, UNIFORM_BUFFER } = gl;
  const bufferConfig = { "*": { type: gl.VERTEX_ARRAY }, a: {}, b: { target: INDICES } };
  using p = project({}, { bufferConfig });
  const buffer = p.res.buffer("a").bind();
  assert.deepEqual([buffer.target, getInteger(gl.ARRAY_BUFFER_BINDING)], [ARRAY_BUFFER, buffer.id]);
  assert.equal(p.res.buffer("b").target, INDICES);
  p.res.buffer("b").close();
  assert.equal(p.res.newBuffer("b", { type: UNIFORM_BUFFER }).target, UNIFORM_BUFFER);
  assertFails(() => new BufferObject({ type: gl.FLOAT }), "invalid-option", "gl.ARRAY_BUFFER");
  buffer.target = gl.PIXEL_PACK_BUFFER;
  buffer.usage = gl.STREAM_READ;
  const usage = new Int32Array(1);
  buffer.load(4).bind();
  gl.getBufferParameteriv(gl.PIXEL_PACK_BUFFER, gl.BUFFER_USAGE, usage);
  assert.equal(usage[0], gl.STREAM_READ);
});

glTest("a font's data can be read back, and its type assigned", (ctx) => {
  using p = project({ "font/a.ttf": fontFile("Serif") });
  const data = fontFile("Sans");
  assert.equal(new Font({ data }).data, data);
  assert.deepEqual(new Font({ data: data.buffer }).data, data);
  assert.deepEqual(p.res.font("a").data, fontFile("Serif"));
  using font = new Font({ data: new Font().data });
  assert.equal(font.advance("AV"), new Font().advance("AV"));
  gl.ortho(0, 32, 0, 32, -1, 1);
  const shades = () => {
    gl.clear(gl.COLOR_BUFFER_BIT);
    font.render("O");
    return new Set(ctx.readPixels().data).size;
  };
  assert.ok(shades() > 2);
  font.type = "FTPolygonFont";
  assert.deepEqual([font.type, shades()], ["polygon", 2]);
});
