/** Each of these calls kills a C program on Mesa 22.3, or corrupts its heap. */
import { gl } from "../../../mod.ts";
import { assert, assertFails } from "../../support/assert.ts";
import { glTest } from "../../support/gl.ts";
import { runScript } from "../../support/process.ts";
import { fenced } from "./sweep/fence.ts";

const HUGE = 2 ** 31 - 1;
const RGBA = [gl.RGBA, gl.UNSIGNED_BYTE] as const;
const isMesa = () => gl.getString(gl.VERSION)!.includes("Mesa");

glTest("sums that would wrap around in the driver are refused", () => {
  const [names, pixels] = [new Uint32Array(2), new Uint8Array(64)];
  assertFails(() => gl.bindTextures(-1, 2, names), "invalid-argument", "first");
  assertFails(() => gl.readPixels(HUGE, 0, 4, 4, ...RGBA, pixels), "invalid-argument", "x or y");
  assertFails(() => gl.copyPixels(0, HUGE, 4, 4, gl.COLOR), "invalid-argument", "x or y");
  assertFails(
    () => gl.texSubImage2D(gl.TEXTURE_2D, 0, HUGE, 0, 4, 4, ...RGBA, pixels),
    "invalid-argument",
    "offset",
  );
  gl.readPixels(-2, -2, 4, 4, ...RGBA, pixels);
});

glTest("a texture with a far base level takes an image", () => {
  const far = [gl.TEXTURE_2D, gl.TEXTURE_BASE_LEVEL] as const;
  const level = new Int32Array(1);
  gl.texParameteri(...far, 2 ** 30);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 4, 4, 0, ...RGBA, null);
  gl.texParameterfv(...far, Float32Array.of(2 ** 30));
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 8, 8, 0, ...RGBA, null);
  gl.getTexParameteriv(...far, level);
  gl.texParameteri(...far, 0);
  assert.ok(level[0]! > 12);
});

glTest("what does not exist, or is too large, is refused", () => {
  assertFails(() => gl.invalidateTexImage(77, 0), "invalid-argument", "texture");
  assertFails(() => gl.bitmap(65537, 1, 0, 0, 0, 0, new Uint8Array(9000)), "limit");
  const entries = new Float32Array(1 << 16);
  assertFails(() => gl.pixelMapfv(gl.PIXEL_MAP_R_TO_R, 1 << 16, entries), "invalid-argument");
});

glTest("pixel layouts that the driver would overrun are refused", () => {
  const room = new Uint8Array(4096);
  gl.bindTexture(gl.TEXTURE_1D_ARRAY, 5);
  gl.texImage2D(gl.TEXTURE_1D_ARRAY, 0, gl.RGBA8, 7, 3, 0, ...RGBA, room);
  gl.getTextureImage(5, 0, ...RGBA, 84, room);
  gl.pixelStorei(gl.PACK_IMAGE_HEIGHT, 4);
  assertFails(() => gl.getTextureImage(5, 0, ...RGBA, 84, room), "unsafe-call", "IMAGE_HEIGHT");
  assertFails(() => gl.getTexImage(gl.TEXTURE_1D_ARRAY, 0, ...RGBA, room), "unsafe-call");
  gl.pixelStorei(gl.PACK_IMAGE_HEIGHT, 0);
  gl.pixelStorei(gl.PACK_ROW_LENGTH, 2);
  assertFails(() => gl.getTextureImage(5, 0, ...RGBA, 84, room), "unsafe-call", "ROW_LENGTH");
  gl.pixelStorei(gl.UNPACK_ROW_LENGTH, 2);
  assertFails(() => gl.drawPixels(4, 4, ...RGBA, room), "unsafe-call", "ROW_LENGTH");
  gl.pixelStorei(gl.UNPACK_ROW_LENGTH, 0);
  gl.pixelStorei(gl.UNPACK_SWAP_BYTES, 1);
  gl.pixelStorei(gl.UNPACK_IMAGE_HEIGHT, 1);
  assertFails(() => gl.drawPixels(4, 4, gl.RGBA, gl.FLOAT, room), "unsafe-call", "SWAP_BYTES");
  gl.pixelStorei(gl.UNPACK_IMAGE_HEIGHT, 0);
  gl.pixelStorei(gl.UNPACK_SKIP_ROWS, 1);
  assertFails(() => gl.drawPixels(4, 4, gl.RGBA, gl.FLOAT, room), "unsafe-call", "SWAP_BYTES");
});

glTest("pixel formats that the driver has no code for are refused", (ctx) => {
  const room = new Uint8Array(256);
  const bits = [gl.STENCIL_INDEX, gl.BITMAP, room] as const;
  if (isMesa()) {
    assertFails(() => gl.readPixels(0, 0, 8, 1, ...bits), "unsupported", "UNSIGNED_BYTE");
    assertFails(() => gl.drawPixels(8, 1, ...bits), "unsupported", "UNSIGNED_BYTE");
  }
  const packed = [gl.RGB, gl.UNSIGNED_INT_5_9_9_9_REV, room] as const;
  const replace = () => gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 4, 4, ...packed);
  const indices = () => gl.getTexImage(gl.TEXTURE_2D, 0, gl.COLOR_INDEX, gl.BITMAP, room);
  gl.bindTexture(gl.TEXTURE_2D, 1);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGB9_E5, 4, 4, 0, ...packed);
  replace();
  assertFails(indices, "invalid-argument", "format");
  gl.clearTexImage(1, 0, ...RGBA, room);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.COMPRESSED_RGBA, 4, 4, 0, ...RGBA, null);
  assertFails(() => gl.clearTexImage(1, 0, ...RGBA, room), "invalid-argument", "not compressed");
  gl.texStorage2D(gl.TEXTURE_2D, 1, gl.STENCIL_INDEX8, 4, 4);
  assertFails(replace, "invalid-argument", "stencil texture");
  assert.deepEqual(ctx.getErrors(), []);
});

glTest("a list takes no whole bytes of bits that start inside a byte", () => {
  gl.pixelStorei(gl.UNPACK_SKIP_PIXELS, 1);
  const draw = () => gl.drawPixels(8, 24, gl.COLOR_INDEX, gl.BITMAP, new Uint8Array(200));
  gl.newList(1, gl.COMPILE);
  assertFails(draw, "unsafe-call", "UNPACK_SKIP_PIXELS");
  gl.endList();
});

glTest("a list takes no pixel map from a buffer object", () => {
  gl.bindBuffer(gl.PIXEL_UNPACK_BUFFER, 1);
  gl.bufferData(gl.PIXEL_UNPACK_BUFFER, 64, null, gl.STATIC_DRAW);
  gl.newList(1, gl.COMPILE);
  assertFails(() => gl.pixelMapfv(gl.PIXEL_MAP_R_TO_R, 2, 4), "unsupported", "display list");
  gl.endList();
});

glTest("draws in a list that are too short for a primitive are skipped", (ctx) => {
  gl.vertexPointer(2, gl.FLOAT, 0, Float32Array.of(-1, -1, 0, -1, 0, 1, -1, 1));
  gl.enableClientState(gl.VERTEX_ARRAY);
  const counts = new Int32Array(2000).fill(1).fill(4, 1999);
  gl.newList(1, gl.COMPILE);
  for (let i = 0; i < 5000; i++) gl.drawArrays(gl.TRIANGLE_STRIP, 0, 1);
  gl.multiDrawArrays(gl.QUADS, new Int32Array(2000), counts, 2000);
  gl.endList();
  gl.callList(1);
  const picture = ctx.readPixels();
  assert.deepEqual([picture.pixel(8, 16)[0], picture.pixel(24, 16)[0], counts[0]], [255, 0, 1]);
});

glTest("a packed array is drawn, but not read vertex by vertex", (ctx) => {
  const green = fenced(Uint32Array, 3, 0).fill(511 << 10);
  gl.vertexPointer(2, gl.FLOAT, 0, Float32Array.of(-1, -1, 3, -1, -1, 3));
  gl.colorPointer(4, gl.INT_2_10_10_10_REV, 0, green);
  gl.enableClientState(gl.VERTEX_ARRAY);
  gl.enableClientState(gl.COLOR_ARRAY);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  assert.deepEqual(ctx.readPixels().pixel(8, 8).slice(0, 3), [0, 255, 0]);
  if (!isMesa()) return;
  gl.begin(gl.POINTS);
  assertFails(() => gl.arrayElement(2), "unsupported", "COLOR_ARRAY", "packed");
  gl.end();
  gl.newList(1, gl.COMPILE);
  assertFails(() => gl.drawArrays(gl.TRIANGLES, 0, 3), "unsupported", "display list");
  gl.endList();
});

glTest("a name that is given no room touches no memory", () => {
  const shader = gl.createShader(gl.VERTEX_SHADER);
  const source = `#version 150
    uniform Block { vec4 member; };
    uniform vec4 values[2];
    in vec4 inputs[2];
    out vec4 outputs[2];
    void main() { outputs[1] = gl_Position = member + values[1] + inputs[1]; }`;
  gl.shaderSource(shader, 1, source, null);
  gl.compileShader(shader);
  const program = gl.createProgram();
  gl.attachShader(program, shader);
  gl.transformFeedbackVaryings(program, 1, ["outputs"], gl.INTERLEAVED_ATTRIBS);
  gl.linkProgram(program);
  const [none, size, type] = [fenced(Uint8Array, 0, 0), new Int32Array(1), new Uint32Array(1)];
  gl.getProgramiv(program, gl.LINK_STATUS, size);
  assert.equal(size[0], 1);
  gl.getActiveUniformBlockName(program, 0, 0, null, none);
  gl.getActiveUniformName(program, 0, 0, null, none);
  gl.getProgramResourceName(program, gl.UNIFORM, 0, 0, null, none);
  for (const get of [gl.getActiveUniform, gl.getActiveAttrib, gl.getTransformFeedbackVarying]) {
    get(program, 0, 0, null, size, type.fill(0), none);
    assert.equal(type[0], gl.FLOAT_VEC4);
  }
});

glTest("a read that reaches past the framebuffer needs room for all of its rectangle", () => {
  const wide = [0, 0, 1000, 4, ...RGBA] as const;
  assertFails(() => gl.readnPixels(...wide, 512, new Uint8Array(512)), "unsafe-call", "16000");
  gl.readnPixels(...wide, 16000, new Uint8Array(16000));
  gl.bindBuffer(gl.PIXEL_PACK_BUFFER, 1);
  gl.bufferData(gl.PIXEL_PACK_BUFFER, 16000, null, gl.STREAM_READ);
  assertFails(() => gl.readPixels(...wide, 4), "unsafe-call", "pixel buffer", "16004");
  assertFails(() => gl.readnPixels(...wide, 0, 4), "unsafe-call", "pixel buffer", "16004");
  gl.readPixels(...wide, 0);
});

glTest("a read of layers by name needs room for the images that it skips", () => {
  gl.bindTexture(gl.TEXTURE_2D_ARRAY, 1);
  gl.texStorage3D(gl.TEXTURE_2D_ARRAY, 1, gl.RGBA8, 2, 2, 3);
  gl.pixelStorei(gl.PACK_SKIP_IMAGES, 1);
  const read = (room: number) =>
    gl.getTextureImage(1, 0, ...RGBA, room, fenced(Uint8Array, room, 0));
  assertFails(() => read(48), "unsafe-call", "bufSize is 48", "64");
  read(64);
});

glTest("a texture far past the limit is refused as GL would", (ctx) => {
  const width = new Int32Array(1);
  for (const side of [2 ** 20, HUGE]) {
    gl.texImage2D(gl.TEXTURE_2D, 5, gl.R16, side, 2, 0, ...RGBA, null);
    assert.deepEqual(ctx.getErrors(), ["GL_INVALID_VALUE"]);
    gl.texImage2D(gl.PROXY_TEXTURE_2D, 5, gl.R16, side, 2, 0, ...RGBA, null);
    gl.getTexLevelParameteriv(gl.PROXY_TEXTURE_2D, 5, gl.TEXTURE_WIDTH, width.fill(-1));
    assert.equal(width[0], 0);
  }
});

Deno.test("a unit's number in place of its name is a GL error, on a threaded driver too", async () => {
  const errors = await runScript(
    `import { createContext, gl } from "@/mod.ts";
    using ctx = createContext({ target: "offscreen" });
    gl.activeTexture(5);
    gl.matrixMode(gl.TEXTURE);
    gl.pushMatrix();
    console.log(ctx.getErrors().join());`,
    { env: { mesa_glthread: "true" } },
  );
  assert.equal(errors, "GL_INVALID_ENUM");
});

glTest("a binary is not given to one shader twice", () => {
  const shader = gl.createShader(gl.FRAGMENT_SHADER);
  const load = () =>
    gl.shaderBinary(
      2,
      Uint32Array.of(shader, shader),
      gl.SHADER_BINARY_FORMAT_SPIR_V,
      new Uint8Array(8),
      8,
    );
  assertFails(load, "invalid-argument", "no shader twice");
});
