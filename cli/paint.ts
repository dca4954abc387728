/** Flat drawing, in pixels from the bottom left. @module */
import { type Color, gl, v1 } from "../mod.ts";
import type { Size } from "./scenes/scene.ts";

/** Makes one unit one pixel. */
export function usePixels({ width, height }: Size): void {
  v1.setupProjection({ ortho: true, left: 0, right: width, bottom: 0, top: height });
  v1.loadIdentity();
}

/** Lays what is drawn next over what is there, which stays opaque. */
export function blendOver(): void {
  gl.enable(gl.BLEND);
  gl.blendFuncSeparate(gl.SRC_ALPHA, gl.ONE_MINUS_SRC_ALPHA, gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
}

/** Blends a rectangle, given by its left, bottom, width and height, over what is there. */
export function fill(color: Color, ...[x, y, w, h]: [number, number, number, number]): void {
  blendOver();
  v1.setColor(color);
  gl.rectf(x, y, x + w, y + h);
  gl.disable(gl.BLEND);
}
