import { assert } from "../../../support/assert.ts";
import { assertGlError, type Gl, pixelAt, webglTest } from "../../../support/webgl.ts";
import { attachRenderbuffer, bindNewFramebuffer, BLANK, clearTo, GREEN, RED } from "./support.ts";

const ALL = [0, 0, 4, 4];

function blit(gl: Gl, from: number[], to: number[], filter: number = gl.NEAREST) {
  Reflect.apply(gl.blitFramebuffer, gl, [...from, ...to, gl.COLOR_BUFFER_BIT, filter]);
}

webglTest("readPixels leaves what is outside the image untouched", (gl) => {
  clearTo(gl, GREEN);
  const pixels = new Uint8Array(16).fill(7);
  const untouched = [7, 7, 7, 7];
  gl.readPixels(2 ** 31 - 1, -(2 ** 31), 2, 2, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  gl.readPixels(-1, 3, 2, 2, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
  assert.deepEqual([...pixels], [untouched, GREEN, untouched, untouched].flat());
  assert.deepEqual(pixelAt(gl), GREEN);
});

webglTest("readPixels refuses a wrong layout or array", (gl) => {
  const read = (format: number, type: number, pixels: ArrayBufferView | null) => () =>
    gl.readPixels(0, 0, 1, 1, format, type, pixels);
  assertGlError(gl, gl.INVALID_VALUE, read(gl.RGBA, gl.UNSIGNED_BYTE, null));
  assertGlError(gl, gl.INVALID_ENUM, read(gl.LUMINANCE, gl.UNSIGNED_BYTE, new Uint8Array(4)));
  assertGlError(gl, gl.INVALID_OPERATION, read(gl.ALPHA, gl.UNSIGNED_BYTE, new Uint8Array(4)));
  assertGlError(gl, gl.INVALID_OPERATION, read(gl.RGBA, gl.UNSIGNED_BYTE, new Uint16Array(4)));
  assertGlError(gl, gl.INVALID_OPERATION, read(gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(3)));
  const detached = new Uint8Array(4);
  detached.buffer.transfer();
  assertGlError(gl, gl.INVALID_OPERATION, read(gl.RGBA, gl.UNSIGNED_BYTE, detached));
});

webglTest("readPixels writes into a pixel buffer, within its size", (gl) => {
  clearTo(gl, GREEN);
  gl.bindBuffer(gl.PIXEL_PACK_BUFFER, gl.createBuffer());
  gl.bufferData(gl.PIXEL_PACK_BUFFER, 12, gl.STREAM_READ);
  const read = (offset: number) => gl.readPixels(-1, 0, 2, 1, gl.RGBA, gl.UNSIGNED_BYTE, offset);
  assertGlError(gl, gl.INVALID_OPERATION, () => read(8));
  assertGlError(gl, gl.INVALID_OPERATION, () => pixelAt(gl));
  read(4);
  const pixels = new Uint8Array(12);
  gl.getBufferSubData(gl.PIXEL_PACK_BUFFER, 0, pixels);
  assert.deepEqual([...pixels], [BLANK, BLANK, GREEN].flat());
}, { version: 2, attributes: { antialias: true } });

webglTest("a blit resolves samples, which cannot be read or moved", (gl) => {
  const samples = gl.getInternalformatParameter(gl.RENDERBUFFER, gl.RGBA8, gl.SAMPLES);
  assert.ok(samples instanceof Int32Array);
  bindNewFramebuffer(gl);
  attachRenderbuffer(gl, gl.RGBA8, { samples: samples[0]! });
  clearTo(gl, GREEN);
  gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, null);
  if (samples[0]! > 1) {
    assertGlError(gl, gl.INVALID_OPERATION, () => pixelAt(gl));
    assertGlError(gl, gl.INVALID_OPERATION, () => blit(gl, ALL, [1, 1, 5, 5]));
  }
  blit(gl, ALL, ALL);
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  assert.deepEqual(pixelAt(gl), GREEN);
}, { version: 2 });

webglTest("a blit refuses its own source, a missing one, and a side that overflows", (gl) => {
  clearTo(gl, RED);
  assertGlError(gl, gl.INVALID_OPERATION, () => blit(gl, [0, 0, 1, 1], [2, 2, 3, 3]));
  bindNewFramebuffer(gl);
  attachRenderbuffer(gl, gl.RGBA8);
  gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, null);
  assertGlError(gl, gl.INVALID_VALUE, () => blit(gl, [-1, 0, 2 ** 31 - 1, 1], ALL));
  gl.readBuffer(gl.NONE);
  assertGlError(gl, gl.INVALID_OPERATION, () => blit(gl, ALL, ALL));
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  assert.deepEqual(pixelAt(gl), RED);
}, { version: 2 });

webglTest("a blit writes only the pixels whose centres come from inside the source", (gl) => {
  bindNewFramebuffer(gl);
  attachRenderbuffer(gl, gl.RGBA8);
  clearTo(gl, GREEN);
  gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, null);
  blit(gl, [9, 9, 12, 12], [0, 0, 8, 8]);
  blit(gl, [-2, -2, 4, 4], [2, 3, 10, 10], gl.LINEAR);
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  assert.deepEqual([pixelAt(gl, 4, 5), pixelAt(gl, 5, 4), pixelAt(gl, 5, 5)], [
    BLANK,
    BLANK,
    GREEN,
  ]);
}, { version: 2, size: 8 });
