/** Framebuffers for tests. */
import type { Gl } from "../../../support/webgl.ts";

export const RED = [255, 0, 0, 255];
export const GREEN = [0, 255, 0, 255];
export const BLANK = [0, 0, 0, 0];

export function clearTo(gl: Gl, color: number[]) {
  gl.clearColor(color[0]! / 255, color[1]! / 255, color[2]! / 255, color[3]! / 255);
  gl.clear(gl.COLOR_BUFFER_BIT);
}

export function bindNewFramebuffer(gl: Gl) {
  const framebuffer = gl.createFramebuffer();
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  return framebuffer;
}

/** Attaches a new renderbuffer to the draw framebuffer, and leaves it bound. */
export function attachRenderbuffer(
  gl: Gl,
  format: number,
  { point = gl.COLOR_ATTACHMENT0 as number, size = 4, samples = 0 } = {},
) {
  const renderbuffer = gl.createRenderbuffer();
  gl.bindRenderbuffer(gl.RENDERBUFFER, renderbuffer);
  if (samples) gl.renderbufferStorageMultisample(gl.RENDERBUFFER, samples, format, size, size);
  else gl.renderbufferStorage(gl.RENDERBUFFER, format, size, size);
  gl.framebufferRenderbuffer(gl.FRAMEBUFFER, point, gl.RENDERBUFFER, renderbuffer);
  return renderbuffer;
}

/** Attaches a new 4×4 RGBA texture to the draw framebuffer, and leaves it bound. */
export function attachTexture(gl: Gl, point: number = gl.COLOR_ATTACHMENT0) {
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D, texture);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA, 4, 4, 0, gl.RGBA, gl.UNSIGNED_BYTE, null);
  gl.framebufferTexture2D(gl.FRAMEBUFFER, point, gl.TEXTURE_2D, texture, 0);
  return texture;
}

export function statusOf(gl: Gl) {
  return gl.checkFramebufferStatus(gl.FRAMEBUFFER);
}
