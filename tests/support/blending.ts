/** Expected values of blending, and blend state that a program might leave on. */
import { type Context, gl } from "../../mod.ts";
import { stateOf } from "./drawing.ts";

/** Transparent, opaque and half-covered, premultiplied, from 0 to 1. */
export const GROUNDS = [[0, 0, 0, 0], [0.2, 0.4, 1, 1], [0, 0.4, 0.2, 0.6]] as const;

/** The bytes of the straight colour `rgb`, covering `alpha` of the premultiplied `ground`. */
export function over(rgb: readonly number[], alpha: number, ground: readonly number[]) {
  return ground.map((under, i) => 255 * ((i < 3 ? rgb[i]! : 1) * alpha + under * (1 - alpha)));
}

/** What `draw` makes of a picture that is cleared to `ground`. */
export function drawnOn(ctx: Context, ground: readonly number[], draw: () => unknown) {
  gl.clearColor(...ground as [number, number, number, number]);
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  draw();
  return ctx.readPixels();
}

/** Sets factors and equations that all differ from ours, and from each other. */
export function setOddBlending() {
  gl.blendFuncSeparate(gl.DST_COLOR, gl.SRC_COLOR, gl.ZERO, gl.DST_ALPHA);
  gl.blendEquationSeparate(gl.FUNC_REVERSE_SUBTRACT, gl.MIN);
}

/** All of the first draw buffer's blend state. */
export function blendState() {
  return [
    gl.BLEND,
    gl.BLEND_SRC_RGB,
    gl.BLEND_DST_RGB,
    gl.BLEND_SRC_ALPHA,
    gl.BLEND_DST_ALPHA,
    gl.BLEND_EQUATION_RGB,
    gl.BLEND_EQUATION_ALPHA,
  ].flatMap((name) => stateOf(name)).concat(Number(gl.isEnabled(gl.BLEND)));
}
