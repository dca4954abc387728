/** Draws text in a camera's world. @module */
import { SandboxError } from "../../../base/errors.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import { clipMatrixOf } from "../../camera/view.ts";
import { withAttributes } from "../../context/attributes.ts";
import { withCapability } from "../../context/capability.ts";
import { requireContext } from "../../context/ownership.ts";
import { getMatrixOf } from "../../context/query.ts";
import type { TextOptions } from "../options.ts";
import { isRaster, type Style } from "../style.ts";

/** Calls `render` with options that stand for the camera, and with the depth test on, as for a model. */
export function withCamera(
  style: Style,
  { camera, matrix, ...options }: TextOptions,
  render: (options: TextOptions) => void,
): void {
  const state = requireContext("render text");
  if (state.inPrimitive || state.listMode) {
    const where = state.inPrimitive ? "a primitive block" : "a display list";
    throw new SandboxError("invalid-state", `Cannot render text with a camera inside ${where}`);
  }
  const clipMatrix = clipMatrixOf(camera!, matrix);
  if (state.features.core || (state.features.version >= 300 && !isRaster(style))) {
    return withCapability(gl.DEPTH_TEST, true, () => render({ ...options, matrix: clipMatrix }));
  }
  // The font has no shader for these, so GL's own matrices carry the camera.
  const load = (mode: number, values: ArrayLike<number>): void => {
    gl.matrixMode(mode);
    gl.loadMatrixd(new Float64Array(values));
  };
  const [projection, modelview] = [getMatrixOf(gl.PROJECTION), getMatrixOf(gl.MODELVIEW)];
  withAttributes(state, gl.ENABLE_BIT | gl.TRANSFORM_BIT | gl.CURRENT_BIT, () => {
    gl.enable(gl.DEPTH_TEST);
    gl.disable(gl.LIGHTING);
    load(gl.PROJECTION, clipMatrix);
    gl.matrixMode(gl.MODELVIEW);
    gl.loadIdentity();
    try {
      if (isRaster(style)) gl.rasterPos3f(0, 0, 0);
      render({ ...options, color: options.color ?? "#fff" });
    } finally {
      load(gl.PROJECTION, projection);
      load(gl.MODELVIEW, modelview);
    }
  });
}
