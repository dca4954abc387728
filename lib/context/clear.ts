import { gl } from "../../ffi/gl/gl.ts";
import { requireContext } from "./ownership.ts";
import { getInteger, getVector, isEnabled } from "./query.ts";

const ALL_BITS = -1;

/** `glClear`, whatever the write masks and the scissor test are. It leaves those as they were. */
export function clearWhole(bits: number): void {
  const { features } = requireContext("clear the frame");
  // Each draw buffer may have a colour mask of its own, and each viewport a scissor.
  const maskColor = (...mask: [number, number, number, number]): void =>
    features.supports.drawBufferMasks ? gl.colorMaski(0, ...mask) : gl.colorMask(...mask);
  const maskStencil = (mask: number): void =>
    features.version >= 200 ? gl.stencilMaskSeparate(gl.FRONT, mask) : gl.stencilMask(mask);
  const scissor = (on: boolean): void =>
    features.supports.viewportArrays
      ? (on ? gl.enablei : gl.disablei)(gl.SCISSOR_TEST, 0)
      : (on ? gl.enable : gl.disable)(gl.SCISSOR_TEST);

  const color = getVector(gl.COLOR_WRITEMASK);
  const colorMasked = bits & gl.COLOR_BUFFER_BIT && color.includes(0);
  const depthMasked = bits & gl.DEPTH_BUFFER_BIT && !getInteger(gl.DEPTH_WRITEMASK);
  const stencil = bits & gl.STENCIL_BUFFER_BIT ? getInteger(gl.STENCIL_WRITEMASK) : ALL_BITS;
  const scissored = isEnabled(gl.SCISSOR_TEST);

  if (colorMasked) maskColor(1, 1, 1, 1);
  if (depthMasked) gl.depthMask(true);
  if (stencil !== ALL_BITS) maskStencil(ALL_BITS);
  if (scissored) scissor(false);
  gl.clear(bits);
  if (colorMasked) maskColor(...color);
  if (depthMasked) gl.depthMask(false);
  if (stencil !== ALL_BITS) maskStencil(stencil);
  if (scissored) scissor(true);
}
