/** Clears that the program does not ask for, and that leave its state as it was. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { getInteger } from "../../context/query.ts";
import { generate } from "../../objects/gl_calls.ts";
import type { Capabilities } from "../capabilities.ts";
import type { ErrorFlags } from "../errors.ts";
import type { FixedState } from "../fixed/state.ts";
import * as GL from "../generated/constants.js";
import type { Format } from "../textures/formats.ts";
import type { Texture } from "../textures/texture.ts";
import { attachInDriver, type Attachment, isLayered, surfaceOf } from "./framebuffer.ts";

/** What there is of a context's state when its drawing buffer is made. */
export type EarlyState = Capabilities & { readonly fixed: FixedState; readonly errors: ErrorFlags };

/** Runs `action` with nothing that limits a clear or a blit to some pixels. It may bind framebuffers. */
export function withWholeFramebuffers<Result>({ fixed }: EarlyState, action: () => Result): Result {
  const draw = getInteger(GL.DRAW_FRAMEBUFFER_BINDING);
  const read = getInteger(GL.READ_FRAMEBUFFER_BINDING);
  const limits = [GL.SCISSOR_TEST, GL.RASTERIZER_DISCARD].filter((cap) => fixed.enabled.has(cap));
  for (const cap of limits) gl.disable(cap);
  try {
    return action();
  } finally {
    for (const cap of limits) gl.enable(cap);
    gl.bindFramebuffer(GL.DRAW_FRAMEBUFFER, draw);
    gl.bindFramebuffer(GL.READ_FRAMEBUFFER, read);
  }
}

function setColorMask({ fixed: { colorMasks } }: EarlyState, mask: number): void {
  const channels = [mask & 1, mask & 2, mask & 4, mask & 8] as const;
  // They can differ only where the driver has the indexed command.
  if (colorMasks.some((other) => other !== colorMasks[0])) gl.colorMaski(0, ...channels);
  else gl.colorMask(...channels);
}

/** Zeroes the first draw buffer, whatever the mask. */
export function zeroColor(state: EarlyState, format: Format): void {
  const mask = state.fixed.colorMasks[0]!;
  if (mask !== 15) setColorMask(state, 15);
  if (format.componentType === GL.INT) gl.clearBufferiv(GL.COLOR, 0, new Int32Array(4));
  else if (format.componentType === GL.UNSIGNED_INT) {
    gl.clearBufferuiv(GL.COLOR, 0, new Uint32Array(4));
  } else gl.clearBufferfv(GL.COLOR, 0, new Float32Array(4));
  if (mask !== 15) setColorMask(state, mask);
}

/** Sets depth to 1 and stencil to 0, whatever the masks. */
export function zeroDepthStencil({ fixed }: EarlyState): void {
  gl.depthMask(true);
  gl.stencilMaskSeparate(GL.FRONT, 0xffffffff);
  gl.clearBufferfi(GL.DEPTH_STENCIL, 0, 1, 0);
  gl.stencilMaskSeparate(GL.FRONT, fixed.front.writeMask);
  gl.depthMask(fixed.depthMask);
}

/** The point that takes all of a format. */
export function pointFor({ depth, stencil }: Format): number {
  if (depth) return stencil ? GL.DEPTH_STENCIL_ATTACHMENT : GL.DEPTH_ATTACHMENT;
  return stencil ? GL.STENCIL_ATTACHMENT : GL.COLOR_ATTACHMENT0;
}

/** Zeroes `layers` layers of an image. It gives false if the driver cannot draw on that. */
export function zeroImage(state: EarlyState, attachment: Attachment, layers = 1): boolean {
  const { format } = surfaceOf(attachment)!;
  const point = pointFor(format);
  return withWholeFramebuffers(state, () => {
    const id = generate(gl.genFramebuffers);
    gl.bindFramebuffer(GL.DRAW_FRAMEBUFFER, id);
    let layer = 0;
    for (; layer < layers; layer++) {
      attachInDriver(GL.DRAW_FRAMEBUFFER, point, { ...attachment, layer });
      if (gl.checkFramebufferStatus(GL.DRAW_FRAMEBUFFER) !== GL.FRAMEBUFFER_COMPLETE) break;
      if (point === GL.COLOR_ATTACHMENT0) zeroColor(state, format);
      else zeroDepthStencil(state);
    }
    gl.deleteFramebuffers(1, Uint32Array.of(id));
    return layer === layers;
  });
}

/**
 * Zeroes an image that `texture` has recorded; depth becomes 1. It gives false if the driver cannot
 * draw on it, as on a level of an incomplete mipmap or a face of an incomplete cube.
 */
export function zeroTextureImage(
  state: EarlyState,
  texture: Texture,
  target: number,
  level: number,
): boolean {
  const layers = isLayered(target) ? texture.image(target, level)!.depth : 1;
  return zeroImage(state, { resource: texture, target, level, layer: 0 }, layers);
}
