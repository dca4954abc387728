/** `blitFramebuffer`. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { invalidOperation, invalidValue } from "../errors.ts";
import * as GL from "../generated/constants.js";
import type { WebGLState } from "../state.ts";
import { type Format, isInteger } from "../textures/formats.ts";
import { noteWrite, requireComplete } from "./access.ts";
import { checkBufferMask } from "./clears.ts";
import { framebufferAt } from "./completeness.ts";
import { type Attachment, isSameImage, surfaceOf } from "./framebuffer.ts";

type Corners = [x0: number, y0: number, x1: number, y1: number];

const FILTERS = [GL.NEAREST, GL.LINEAR];

/** The formats of two images. It ends the call if the one cannot be read while the other is written. */
function formatsOf(source: Attachment | undefined, target: Attachment): [Format, Format] {
  if (!source) invalidOperation("the read framebuffer lacks a buffer that the mask names");
  if (isSameImage(source, target)) invalidOperation("the source and the target are one image");
  return [surfaceOf(source)!.format, surfaceOf(target)!.format];
}

function checkColors([from, to]: [Format, Format], resolves: boolean, filter: number): void {
  if (resolves && from !== to) invalidOperation("samples resolve only into the same format");
  if ((isInteger(from) || isInteger(to)) && from.componentType !== to.componentType) {
    invalidOperation("integers go only to and from integers of the same signedness");
  }
  if (isInteger(from) && filter === GL.LINEAR) invalidOperation("integers cannot be filtered");
}

/** Checks the buffers that `mask` names, and gives it without those that have no target. */
function checkBuffers(state: WebGLState, mask: number, resolves: boolean, filter: number): number {
  const read = framebufferAt(state, GL.READ_FRAMEBUFFER);
  const draw = framebufferAt(state, GL.DRAW_FRAMEBUFFER);
  let used = 0;
  const check = (bit: number, from: number, to: number): void => {
    const target = draw.at(to);
    if (!(mask & bit) || !target) return;
    const formats = formatsOf(read.at(from), target);
    if (bit === GL.COLOR_BUFFER_BIT) checkColors(formats, resolves, filter);
    else if (formats[0] !== formats[1]) invalidOperation("the depth and stencil formats differ");
    used |= bit;
  };
  for (const point of draw.drawBuffers) check(GL.COLOR_BUFFER_BIT, read.readBuffer, point);
  check(GL.DEPTH_BUFFER_BIT, GL.DEPTH_ATTACHMENT, GL.DEPTH_ATTACHMENT);
  check(GL.STENCIL_BUFFER_BIT, GL.STENCIL_ATTACHMENT, GL.STENCIL_ATTACHMENT);
  return used;
}

/**
 * Cuts the source to its image along one axis, and the target to the pixels whose centres are left.
 * It gives whether there are any. GL could write to the others, and Mesa is off by a pixel.
 */
function clip(from: Corners, to: Corners, axis: 0 | 1, size: number): boolean {
  const span = (corners: Corners): number => corners[axis + 2]! - corners[axis];
  const scale = span(to) / span(from);
  for (const i of [axis, axis + 2]) {
    const inside = Math.min(Math.max(from[i]!, 0), size);
    to[i] = to[i]! + Math.round((inside - from[i]!) * scale);
    from[i] = inside;
  }
  return span(from) !== 0 && span(to) !== 0;
}

export function blitFramebuffer(
  state: WebGLState,
  ...args: [...Corners, ...Corners, mask: number, filter: number]
): void {
  const from = args.slice(0, 4) as Corners;
  const to = args.slice(4, 8) as Corners;
  const [mask, filter] = [args[8], args[9]];
  state.checkEnum("filter", filter, FILTERS);
  checkBufferMask(mask);
  for (const [x0, y0, x1, y1] of [from, to]) {
    const longest = Math.max(Math.abs(x1 - x0), Math.abs(y1 - y0));
    if (longest > 0x7fffffff) invalidValue(`a side is ${longest} long, more than 2³¹ − 1`);
  }
  if (mask & ~GL.COLOR_BUFFER_BIT && filter === GL.LINEAR) {
    invalidOperation("depth and stencil cannot be filtered");
  }
  const resolves = requireComplete(state, GL.READ_FRAMEBUFFER).samples > 0;
  if (requireComplete(state, GL.DRAW_FRAMEBUFFER).samples) {
    invalidOperation("the draw framebuffer is multisampled");
  }
  if (resolves && from.some((value, i) => value !== to[i])) {
    invalidOperation("samples resolve only into the same rectangle");
  }
  const used = checkBuffers(state, mask, resolves, filter);
  if (!state.framebuffers.read) state.host.prepareRead();
  noteWrite(state);
  if (!used) return;
  const [source] = framebufferAt(state, GL.READ_FRAMEBUFFER).attachments.values();
  const { width, height } = surfaceOf(source)!;
  if (clip(from, to, 0, width) && clip(from, to, 1, height)) {
    gl.blitFramebuffer(...from, ...to, used, filter);
  }
}
