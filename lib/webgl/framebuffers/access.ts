/** What comes before a call that draws on a framebuffer or reads from one. @module */
import { fail, invalidOperation } from "../errors.ts";
import { checkBlendConstants } from "../fixed/blend.ts";
import { checkStencil } from "../fixed/stencil.ts";
import * as GL from "../generated/constants.js";
import type { Executable } from "../programs/executable.ts";
import type { WebGLState } from "../state.ts";
import { framebufferAt, summaryAt } from "./completeness.ts";
import { type Attachment, type Summary, surfaceOf } from "./framebuffer.ts";
import type { Surface } from "./renderbuffer.ts";

/** The image that a read takes its pixels from. */
export interface ReadImage extends Surface {
  readonly attachment: Attachment;
}

const FAULTS: Readonly<Record<number, string>> = {
  [GL.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT]: "nothing is attached",
  [GL.FRAMEBUFFER_INCOMPLETE_ATTACHMENT]: "an attachment is empty, or cannot be drawn on",
  [GL.FRAMEBUFFER_INCOMPLETE_DIMENSIONS]: "the attachments differ in size",
  [GL.FRAMEBUFFER_INCOMPLETE_MULTISAMPLE]: "the attachments differ in their number of samples",
  [GL.FRAMEBUFFER_UNSUPPORTED]: "the attachments cannot be used together",
};

/** The summary of what is bound to a target. It ends the call if that is incomplete. */
export function requireComplete(state: WebGLState, binding: number): Summary {
  const summary = summaryAt(state, binding);
  if (summary.status === GL.FRAMEBUFFER_COMPLETE) return summary;
  fail(
    GL.INVALID_FRAMEBUFFER_OPERATION,
    `the framebuffer is incomplete: ${FAULTS[summary.status]}`,
  );
}

/** Notes that the draw framebuffer is about to be written. */
export function noteWrite(state: WebGLState): void {
  if (state.framebuffers.draw) return;
  state.host.markChanged();
  state.drawingBuffer.changed = true;
}

function checkUnwritten({ fixed }: WebGLState, unwritten: number): void {
  if (fixed.enabled.has(GL.RASTERIZER_DISCARD)) return;
  for (let i = 0; unwritten >> i; i++) {
    if (!(unwritten >> i & 1) || !fixed.colorMasks[i]) continue;
    invalidOperation(`the fragment shader has no output of the right type for draw buffer ${i}`);
  }
}

function checkFloatBlend({ fixed, extensions }: WebGLState, float32Mask: number): void {
  for (let i = 0; float32Mask >> i; i++) {
    if (!(float32Mask >> i & 1) || !fixed.blends[i] || extensions.has("EXT_float_blend")) continue;
    invalidOperation("blending into 32-bit floats needs EXT_float_blend");
  }
}

function checkConstants(state: WebGLState, active: number): void {
  checkBlendConstants(state, (i) => (active >> i & 1) !== 0);
}

/** Ends a draw that the draw framebuffer cannot take, and otherwise notes it. */
export function prepareDraw(state: WebGLState, { outputs }: Executable): void {
  const summary = requireComplete(state, GL.DRAW_FRAMEBUFFER);
  const { floatMask, intMask, uintMask } = summary;
  let unwritten = floatMask | intMask | uintMask;
  for (let i = 0; i < outputs.length; i++) {
    const { location, type } = outputs[i]!;
    const takers = type === "float" ? floatMask : type === "int" ? intMask : uintMask;
    unwritten &= ~(takers & 1 << location);
  }
  if (unwritten) checkUnwritten(state, unwritten);
  if (summary.float32Mask) checkFloatBlend(state, summary.float32Mask);
  // One draw buffer cannot disagree with itself.
  if (floatMask & (floatMask - 1)) checkConstants(state, floatMask);
  checkStencil(state, summary.stencilBits);
  noteWrite(state);
}

/** The read buffer's image. It ends the call if there is none. */
export function readImageOf(state: WebGLState): ReadImage {
  const framebuffer = framebufferAt(state, GL.READ_FRAMEBUFFER);
  const attachment = framebuffer.at(framebuffer.readBuffer) ??
    invalidOperation("the read buffer has no image");
  return { ...surfaceOf(attachment)!, attachment };
}

/** Runs `action` while the driver's read framebuffer has the pixels that the program would read. */
export function withReadBuffer<Result>(
  state: WebGLState,
  action: (image: ReadImage) => Result,
): Result {
  const { samples } = requireComplete(state, GL.READ_FRAMEBUFFER);
  const image = readImageOf(state);
  if (!state.framebuffers.read) state.host.prepareRead();
  if (!samples) return action(image);
  if (state.framebuffers.read) invalidOperation("a multisampled framebuffer cannot be read");
  return state.drawingBuffer.withResolved(() => action(image));
}
