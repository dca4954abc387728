import { assert } from "../../../support/assert.ts";
import { assertGlError, webglTest } from "../../../support/webgl.ts";
import { bindNew, BLACK, drawn, GREEN, RED, useTexture2D } from "./support.ts";

const DXT1 = 0x83f0;
/** Blocks of one colour. */
const RED_BLOCK = [0x00, 0xf8, 0, 0, 0, 0, 0, 0];
const GREEN_BLOCK = [0xe0, 0x07, 0, 0, 0, 0, 0, 0];

webglTest("S3TC is uploaded in whole blocks, once its extension is enabled", (gl) => {
  useTexture2D(gl);
  bindNew(gl);
  const blocks = Uint8Array.of(...RED_BLOCK, ...RED_BLOCK);
  const define = (width: number) =>
    gl.compressedTexImage2D(gl.TEXTURE_2D, 0, DXT1, width, 4, 0, blocks);
  const patch = (x: number) =>
    gl.compressedTexSubImage2D(gl.TEXTURE_2D, 0, x, 0, 4, 4, DXT1, Uint8Array.from(GREEN_BLOCK));
  assertGlError(gl, gl.INVALID_ENUM, () => define(8));
  assert.deepEqual(gl.getParameter(gl.COMPRESSED_TEXTURE_FORMATS), new Uint32Array());
  gl.getExtension("WEBGL_compressed_texture_s3tc");
  assert.deepEqual(
    gl.getParameter(gl.COMPRESSED_TEXTURE_FORMATS),
    Uint32Array.of(DXT1, DXT1 + 1, DXT1 + 2, DXT1 + 3),
  );
  assertGlError(gl, gl.INVALID_VALUE, () => define(4));
  assertGlError(gl, gl.INVALID_OPERATION, () => define(7));
  define(8);
  assertGlError(gl, gl.INVALID_OPERATION, () => patch(2));
  assertGlError(
    gl,
    gl.INVALID_OPERATION,
    () => gl.compressedTexSubImage2D(gl.TEXTURE_2D, 0, 0, 0, 4, 4, DXT1 + 3, new Uint8Array(8)),
  );
  patch(4);
  assert.deepEqual(drawn(gl, 2), [RED, GREEN]);
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.generateMipmap(gl.TEXTURE_2D));
});

webglTest("compressed storage is zeroed, and filled from a part of an array or a buffer", (gl) => {
  gl.getExtension("WEBGL_compressed_texture_s3tc");
  useTexture2D(gl);
  bindNew(gl);
  gl.texStorage2D(gl.TEXTURE_2D, 4, DXT1, 12, 4);
  const blocks = Uint8Array.of(...RED_BLOCK, ...GREEN_BLOCK);
  gl.compressedTexSubImage2D(
    gl.TEXTURE_2D,
    0,
    0,
    0,
    4,
    4,
    DXT1,
    new Uint16Array(blocks.buffer),
    0,
    4,
  );
  gl.bindBuffer(gl.PIXEL_UNPACK_BUFFER, gl.createBuffer());
  gl.bufferData(gl.PIXEL_UNPACK_BUFFER, blocks, gl.STATIC_DRAW);
  gl.compressedTexSubImage2D(gl.TEXTURE_2D, 0, 8, 0, 4, 4, DXT1, 8, 8);
  assert.deepEqual(drawn(gl, 3), [RED, BLACK, GREEN]);
}, { version: 2 });

webglTest("the driver agrees on the block of every compressed format", (gl) => {
  for (const name of gl.getSupportedExtensions()!) {
    if (name.includes("compress")) gl.getExtension(name);
  }
  const formats = gl.getParameter(gl.COMPRESSED_TEXTURE_FORMATS) as Uint32Array;
  assert.ok(formats.length > 10);
  for (const format of formats) {
    bindNew(gl);
    gl.texStorage2D(gl.TEXTURE_2D, 7, format, 120, 60);
    assert.equal(gl.getError(), gl.NO_ERROR, format.toString(16));
  }
}, { version: 2 });
