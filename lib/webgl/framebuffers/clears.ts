/** `clear` and `clearBuffer…`. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { invalidEnum, invalidOperation, invalidValue } from "../errors.ts";
import * as GL from "../generated/constants.js";
import type { Call, Part } from "../part.ts";
import type { WebGLState } from "../state.ts";
import { noteWrite, requireComplete } from "./access.ts";

const ALL_BUFFERS = GL.COLOR_BUFFER_BIT | GL.DEPTH_BUFFER_BIT | GL.STENCIL_BUFFER_BIT;

export function checkBufferMask(mask: number): void {
  if (mask & ~ALL_BUFFERS) invalidValue(`mask cannot be 0x${mask.toString(16)}`);
}

function clear(state: WebGLState, mask: number): void {
  checkBufferMask(mask);
  const { intMask, uintMask } = requireComplete(state, GL.DRAW_FRAMEBUFFER);
  if (mask & GL.COLOR_BUFFER_BIT && intMask | uintMask) {
    invalidOperation("an integer buffer needs clearBufferiv or clearBufferuiv");
  }
  noteWrite(state);
  gl.clear(mask);
}

function checkDrawBuffer(state: WebGLState, buffer: number, index: number): void {
  const count = buffer === GL.COLOR ? state.framebuffers.colorLimit(GL.MAX_DRAW_BUFFERS) : 1;
  if (index < 0 || index >= count) {
    invalidValue(`drawbuffer is ${index}, not from 0 to ${count - 1}`);
  }
}

/** A call that clears the colour buffers of one type, or else `otherBuffer`. */
function clearBufferBy<List extends Float32Array | Int32Array | Uint32Array>(
  type: "floatMask" | "intMask" | "uintMask",
  otherBuffer: number,
  command: (buffer: number, index: number, values: List) => void,
): Call {
  return (state, buffer: number, index: number, values: List, offset: number) => {
    if (buffer !== GL.COLOR && buffer !== otherBuffer) invalidEnum("buffer", buffer);
    const end = offset + (buffer === GL.COLOR ? 4 : 1);
    if (end > values.length) invalidValue(`there are ${values.length} values, not ${end}`);
    checkDrawBuffer(state, buffer, index);
    const summary = requireComplete(state, GL.DRAW_FRAMEBUFFER);
    const others = (summary.floatMask | summary.intMask | summary.uintMask) & ~summary[type];
    if (buffer === GL.COLOR && others >> index & 1) {
      invalidOperation(`draw buffer ${index} takes values of another type`);
    }
    noteWrite(state);
    command(buffer, index, offset ? values.subarray(offset) as List : values);
  };
}

function clearBufferfi(
  state: WebGLState,
  buffer: number,
  index: number,
  depth: number,
  stencil: number,
): void {
  if (buffer !== GL.DEPTH_STENCIL) invalidEnum("buffer", buffer);
  checkDrawBuffer(state, buffer, index);
  requireComplete(state, GL.DRAW_FRAMEBUFFER);
  noteWrite(state);
  gl.clearBufferfi(buffer, index, depth, stencil);
}

export const clearCalls: Part["calls"] = {
  clear,
  clearBufferfv: clearBufferBy<Float32Array>(
    "floatMask",
    GL.DEPTH,
    (buffer, index, values) => gl.clearBufferfv(buffer, index, values),
  ),
  clearBufferiv: clearBufferBy<Int32Array>(
    "intMask",
    GL.STENCIL,
    (buffer, index, values) => gl.clearBufferiv(buffer, index, values),
  ),
  clearBufferuiv: clearBufferBy<Uint32Array>(
    "uintMask",
    GL.COLOR,
    (buffer, index, values) => gl.clearBufferuiv(buffer, index, values),
  ),
  clearBufferfi,
};
