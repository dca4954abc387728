import { drawQuad, type Gl, pixelAt, useQuad } from "../../../support/webgl.ts";

export const RED = [255, 0, 0, 255];
export const GREEN = [0, 255, 0, 255];
export const BLUE = [0, 0, 255, 255];
export const WHITE = [255, 255, 255, 255];
export const BLACK = [0, 0, 0, 255];
export const CLEAR = [0, 0, 0, 0];

export function bytesOf(...pixels: number[][]) {
  return Uint8Array.from(pixels.flat());
}

/** Binds a new texture that is complete with one level of any size and format. */
export function bindNew(gl: Gl, target: number = gl.TEXTURE_2D) {
  const texture = gl.createTexture();
  gl.bindTexture(target, texture);
  gl.texParameteri(target, gl.TEXTURE_MIN_FILTER, gl.NEAREST);
  gl.texParameteri(target, gl.TEXTURE_MAG_FILTER, gl.NEAREST);
  gl.texParameteri(target, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
  gl.texParameteri(target, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
  return texture;
}

/** Gives the bound 2D texture an RGBA image. */
export function upload(
  gl: Gl,
  width: number,
  height: number,
  pixels: Uint8Array | null,
  level = 0,
) {
  gl.texImage2D(gl.TEXTURE_2D, level, gl.RGBA, width, height, 0, gl.RGBA, gl.UNSIGNED_BYTE, pixels);
}

export function useTexture2D(gl: Gl) {
  return useQuad(gl, "uniform sampler2D t; void main() { gl_FragColor = texture2D(t, uv); }");
}

/** Uses a WebGL 2 program that shows `lookup`, in which `t` is a sampler of this type. */
export function useLookup(gl: Gl, type: string, lookup: string) {
  return useQuad(
    gl,
    `#version 300 es
    precision highp float; uniform highp ${type} t; in vec2 uv; out vec4 color;
    void main() { color = vec4(${lookup}); }`,
  );
}

/** Draws on so many pixels, and gives them row by row from the bottom. */
export function drawn(gl: Gl, width = 1, height = 1) {
  gl.viewport(0, 0, width, height);
  drawQuad(gl);
  return Array.from({ length: width * height }, (_, i) => pixelAt(gl, i % width, i / width));
}

/** Binds a new framebuffer with a level of a 2D texture. */
export function drawOn(gl: Gl, texture: ReturnType<Gl["createTexture"]>, level = 0) {
  const framebuffer = gl.createFramebuffer();
  gl.bindFramebuffer(gl.FRAMEBUFFER, framebuffer);
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, level);
  return framebuffer;
}
