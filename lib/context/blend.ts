import { gl } from "../../ffi/gl/gl.ts";
import type { GlState } from "../../ffi/gl/state.ts";
import { getInteger, isEnabled } from "./query.ts";

/** Without the second, Mesa's threaded driver goes on saying that blending is on after a pop. */
export const BLEND_BITS: number = gl.COLOR_BUFFER_BIT | gl.ENABLE_BIT;

/**
 * Lays what is drawn over what is there. Alpha then holds the coverage of both, so an opaque ground
 * stays opaque. Push {@linkcode BLEND_BITS} to undo it.
 *
 * @param source `gl.ONE` for colours that are multiplied by alpha already.
 */
export function blendOver({ features }: GlState, source: number = gl.SRC_ALPHA): void {
  gl.enable(gl.BLEND);
  if (features.version < 140) return gl.blendFunc(source, gl.ONE_MINUS_SRC_ALPHA);
  gl.blendEquation(gl.FUNC_ADD);
  gl.blendFuncSeparate(source, gl.ONE_MINUS_SRC_ALPHA, gl.ONE, gl.ONE_MINUS_SRC_ALPHA);
}

/** The blend factors in force, in the order of `gl.blendFuncSeparate`. */
export function blendFactors(): [number, number, number, number] {
  return [
    getInteger(gl.BLEND_SRC_RGB),
    getInteger(gl.BLEND_DST_RGB),
    getInteger(gl.BLEND_SRC_ALPHA),
    getInteger(gl.BLEND_DST_ALPHA),
  ];
}

/**
 * Runs `draw` as after {@linkcode blendOver}, for a core profile, which has no attribute stack. Only
 * the first draw buffer is touched, since the others may each blend in a way of their own.
 */
export function withBlendOver({ features }: GlState, draw: () => void): void {
  const set = (rgb: number, alpha: number, factors: [number, number, number, number]): void => {
    if (features.supports.drawBufferBlending) {
      gl.blendEquationSeparatei(0, rgb, alpha);
      gl.blendFuncSeparatei(0, ...factors);
    } else {
      gl.blendEquationSeparate(rgb, alpha);
      gl.blendFuncSeparate(...factors);
    }
  };
  const [enabled, factors] = [isEnabled(gl.BLEND), blendFactors()];
  const [rgb, alpha] = [getInteger(gl.BLEND_EQUATION_RGB), getInteger(gl.BLEND_EQUATION_ALPHA)];
  const under = gl.ONE_MINUS_SRC_ALPHA;
  const indexed = features.supports.drawBufferMasks;
  if (indexed) gl.enablei(gl.BLEND, 0);
  else gl.enable(gl.BLEND);
  set(gl.FUNC_ADD, gl.FUNC_ADD, [gl.SRC_ALPHA, under, gl.ONE, under]);
  try {
    draw();
  } finally {
    set(rgb, alpha, factors);
    if (!enabled && indexed) gl.disablei(gl.BLEND, 0);
    else if (!enabled) gl.disable(gl.BLEND);
  }
}
