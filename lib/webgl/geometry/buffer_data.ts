/** Filling, copying and reading buffers. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { fail, invalidEnum, invalidOperation, invalidValue } from "../errors.ts";
import * as GL from "../generated/constants.js";
import type { Part } from "../part.ts";
import type { WebGLState } from "../state.ts";
import { type Buffer, MAX_BUFFER_SIZE } from "./buffer.ts";
import { IndexCopy } from "./index_copy.ts";

const USAGES = [
  ...[GL.STATIC_DRAW, GL.DYNAMIC_DRAW, GL.STREAM_DRAW],
  ...[GL.STATIC_READ, GL.DYNAMIC_READ, GL.STREAM_READ],
  ...[GL.STATIC_COPY, GL.DYNAMIC_COPY, GL.STREAM_COPY],
];

/** Up to this size, we do not wait to hear whether the driver found the memory. */
const SMALL_SIZE = 2 ** 20;

let zeros: Uint8Array | undefined;

function boundBuffer({ geometry }: WebGLState, target: number): Buffer {
  return geometry.slot(target).buffer ?? invalidOperation("no buffer is bound to the target");
}

/** The buffer of a target, for a call that reads or writes it. */
function usableBuffer(state: WebGLState, target: number): Buffer {
  const buffer = boundBuffer(state, target);
  state.geometry.checkUsable(buffer);
  return buffer;
}

function checkRange(buffer: Buffer, offset: number, size: number): void {
  if (offset < 0 || size < 0) invalidValue("an offset or a size is negative");
  if (offset + size > buffer.size) {
    invalidValue(`the buffer has ${buffer.size} bytes, and the call needs ${offset + size}`);
  }
}

function elementSize(view: ArrayBufferView): number {
  return (view as Partial<Uint8Array>).BYTES_PER_ELEMENT ?? 1;
}

/** The bytes in `length` elements from `start`. A length of 0 is the rest. */
function byteLengthOf(view: ArrayBufferView, start: number, length: number): number {
  const width = elementSize(view);
  const rest = view.byteLength - start * width;
  if (rest < length * width) invalidValue("the offset and the length reach past the array's end");
  return length ? length * width : rest;
}

function bytesOf(view: ArrayBufferView, start: number, size: number): Uint8Array {
  return new Uint8Array(view.buffer, view.byteOffset + start * elementSize(view), size);
}

/** Gives the buffer of a target new storage, with `data` or with zeros. */
function allocate(
  state: WebGLState,
  target: number,
  size: number,
  data: ArrayBufferView | null,
  usage: number,
): Buffer {
  const buffer = usableBuffer(state, target);
  state.checkEnum("usage", usage, USAGES);
  for (const feedback of state.geometry.activeTransformFeedbacks) {
    if (feedback.has(buffer)) invalidOperation("an active transform feedback writes the buffer");
  }
  if (size > MAX_BUFFER_SIZE) fail(GL.OUT_OF_MEMORY, "a buffer must be smaller than 2 GiB");
  const copy = buffer.holdsIndices && !state.features.robust ? copyFor(state, size) : undefined;
  const mayFail = size > SMALL_SIZE && size > buffer.size;
  if (size !== buffer.size) state.geometry.revision++;
  // A driver that fails has already dropped the old storage.
  buffer.size = 0;
  if (mayFail) state.errors.checked(() => gl.bufferData(target, size, data, usage));
  else gl.bufferData(target, size, data, usage);
  buffer.size = size;
  buffer.usage = usage;
  buffer.indexCopy = copy;
  for (let offset = 0; !data && offset < size; offset += SMALL_SIZE) {
    zeros ??= new Uint8Array(SMALL_SIZE);
    gl.bufferSubData(target, offset, Math.min(SMALL_SIZE, size - offset), zeros);
  }
  return buffer;
}

function copyFor({ version }: WebGLState, size: number): IndexCopy {
  try {
    return new IndexCopy(size, version === 2);
  } catch {
    fail(GL.OUT_OF_MEMORY, "there is no memory for a copy of the indices");
  }
}

function bufferDataSize(state: WebGLState, target: number, size: number, usage: number): void {
  boundBuffer(state, target);
  if (size < 0) invalidValue("size cannot be negative");
  allocate(state, target, size, null, usage);
}

function bufferData(
  state: WebGLState,
  target: number,
  view: ArrayBufferView | null,
  usage: number,
  start = 0,
  length = 0,
): void {
  boundBuffer(state, target);
  if (!view) invalidValue("data cannot be null");
  const size = byteLengthOf(view, start, length);
  const data = !size ? null : start ? bytesOf(view, start, size) : view;
  const { indexCopy } = allocate(state, target, size, data, usage);
  if (data) indexCopy?.write(0, bytesOf(data, 0, size));
}

function bufferSubData(
  state: WebGLState,
  target: number,
  offset: number,
  view: ArrayBufferView,
  start = 0,
  length = 0,
): void {
  const buffer = usableBuffer(state, target);
  const size = byteLengthOf(view, start, length);
  checkRange(buffer, offset, size);
  if (!size) return;
  gl.bufferSubData(target, offset, size, start ? bytesOf(view, start, size) : view);
  buffer.indexCopy?.write(offset, bytesOf(view, start, size));
}

function copyBufferSubData(
  state: WebGLState,
  readTarget: number,
  writeTarget: number,
  readOffset: number,
  writeOffset: number,
  size: number,
): void {
  const from = usableBuffer(state, readTarget);
  const to = usableBuffer(state, writeTarget);
  checkRange(from, readOffset, size);
  checkRange(to, writeOffset, size);
  if (from.holdsIndices !== to.holdsIndices) {
    invalidOperation("one buffer holds indices, and the other does not");
  }
  if (from === to && Math.abs(readOffset - writeOffset) < size) invalidValue("the ranges overlap");
  if (!size) return;
  gl.copyBufferSubData(readTarget, writeTarget, readOffset, writeOffset, size);
  to.indexCopy?.write(writeOffset, from.indexCopy!.bytes.subarray(readOffset, readOffset + size));
}

function getBufferSubData(
  state: WebGLState,
  target: number,
  offset: number,
  view: ArrayBufferView,
  start: number,
  length: number,
): void {
  const buffer = usableBuffer(state, target);
  if (target === GL.TRANSFORM_FEEDBACK_BUFFER && state.geometry.transformFeedback.active) {
    invalidOperation("transform feedback is active");
  }
  const size = byteLengthOf(view, start, length);
  checkRange(buffer, offset, size);
  if (!size) return;
  // OpenGL ES reads a buffer back only by mapping it.
  const memory = gl.mapBufferRange(target, offset, size, gl.MAP_READ_BIT) ??
    fail(GL.OUT_OF_MEMORY, "the driver cannot map the buffer");
  bytesOf(view, start, size).set(new Uint8Array(memory));
  gl.unmapBuffer(target);
}

function getBufferParameter(state: WebGLState, target: number, name: number): number {
  state.geometry.slot(target);
  if (name !== GL.BUFFER_SIZE && name !== GL.BUFFER_USAGE) invalidEnum("pname", name);
  const { size, usage } = boundBuffer(state, target);
  return name === GL.BUFFER_SIZE ? size : usage;
}

export const bufferDataPart: Part = {
  calls: {
    bufferData,
    bufferDataSize,
    bufferSubData,
    copyBufferSubData,
    getBufferParameter,
    getBufferSubData,
  },
};
