/** Creating, binding and deleting buffers. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { invalidOperation, invalidValue } from "../errors.ts";
import * as GL from "../generated/constants.js";
import { limits, parametersBy, type Part } from "../part.ts";
import { deleteResource, isResource } from "../resource.ts";
import type { WebGLState } from "../state.ts";
import { Buffer, type BufferSlot, MAX_BUFFER_SIZE } from "./buffer.ts";

const INDEXED_TARGETS = [GL.UNIFORM_BUFFER, GL.TRANSFORM_FEEDBACK_BUFFER];

/** Settles at its first binding whether a buffer holds indices, and refuses the other use after. */
function claim(buffer: Buffer | null, target: number): void {
  if (!buffer) return;
  const forIndices = target === GL.ELEMENT_ARRAY_BUFFER;
  if (!buffer.exists) {
    buffer.exists = true;
    buffer.holdsIndices = forIndices;
  }
  if (buffer.holdsIndices === forIndices) return;
  if (target === GL.COPY_READ_BUFFER || target === GL.COPY_WRITE_BUFFER) return;
  invalidOperation("a buffer holds either indices or other data, as its first binding settles");
}

function bindBuffer({ geometry }: WebGLState, target: number, buffer: Buffer | null): void {
  const slot = geometry.slot(target);
  if (slot.buffer === buffer) return;
  claim(buffer, target);
  gl.bindBuffer(target, buffer?.id ?? 0);
  slot.set(buffer);
}

function indexedSlot(state: WebGLState, target: number, index: number): BufferSlot {
  state.checkEnum("target", target, INDEXED_TARGETS);
  const { uniformSlots, transformFeedback } = state.geometry;
  const slots = target === GL.UNIFORM_BUFFER ? uniformSlots : transformFeedback.slots;
  return slots[index] ?? invalidValue(`index must be below ${slots.length}`);
}

/** A `size` of 0 is the whole buffer. */
function bindIndexed(
  state: WebGLState,
  target: number,
  index: number,
  buffer: Buffer | null,
  offset = 0,
  size = 0,
): void {
  const { geometry } = state;
  const slot = indexedSlot(state, target, index);
  const feedback = target === GL.TRANSFORM_FEEDBACK_BUFFER && geometry.transformFeedback;
  if (feedback && feedback.active) invalidOperation("transform feedback is active");
  claim(buffer, target);
  // Mesa cuts a size to 32 bits. No buffer is that large.
  const reach = Math.min(size, MAX_BUFFER_SIZE & ~3);
  if (buffer && size) gl.bindBufferRange(target, index, buffer.id, offset, reach);
  else gl.bindBufferBase(target, index, buffer?.id ?? 0);
  // The driver has done this already, but `gl` would have to ask it at the next upload.
  gl.bindBuffer(target, buffer?.id ?? 0);
  geometry.slot(target).set(buffer);
  if (feedback) feedback.bind(index, buffer, offset, size);
  else slot.set(buffer, offset, size);
}

function bindBufferRange(
  state: WebGLState,
  target: number,
  index: number,
  buffer: Buffer | null,
  offset: number,
  size: number,
): void {
  indexedSlot(state, target, index);
  if (offset < 0 || size < 0) invalidValue("offset and size cannot be negative");
  if (!buffer) return bindIndexed(state, target, index, null);
  if (!size) invalidValue("size cannot be 0");
  const uniform = target === GL.UNIFORM_BUFFER;
  const alignment = uniform ? state.limit(GL.UNIFORM_BUFFER_OFFSET_ALIGNMENT) : 4;
  if (offset % alignment) invalidValue(`offset must be a multiple of ${alignment}`);
  if (!uniform && size % 4) invalidValue("size must be a multiple of 4");
  bindIndexed(state, target, index, buffer, offset, size);
}

/** Empties an indexed binding in the driver, which would also empty its target. */
export function clearIndexed({ geometry }: WebGLState, target: number, index: number): void {
  gl.bindBufferBase(target, index, 0);
  gl.bindBuffer(target, geometry.bound(target)?.id ?? 0);
}

/** Takes a buffer from the context and the bound containers. The others keep it. */
function unbind(state: WebGLState, buffer: Buffer): void {
  const { geometry } = state;
  const { vertexArray, transformFeedback: feedback } = geometry;
  for (const target of [GL.ELEMENT_ARRAY_BUFFER, ...geometry.targets.keys()]) {
    if (geometry.slot(target).buffer === buffer) bindBuffer(state, target, null);
  }
  // No draw reads an array that has no buffer, so the driver need not be told.
  for (const array of vertexArray.arrays) {
    if (array.buffer === buffer) array.set(null, array.offset);
  }
  vertexArray.checkedFor = undefined;
  geometry.uniformSlots.forEach((slot, index) => {
    if (slot.buffer !== buffer) return;
    clearIndexed(state, GL.UNIFORM_BUFFER, index);
    slot.set(null);
  });
  feedback.slots.forEach((slot, index) => {
    if (slot.buffer !== buffer) return;
    if (feedback.active) feedback.deletedBuffers.set(index, buffer.hold());
    else clearIndexed(state, GL.TRANSFORM_FEEDBACK_BUFFER, index);
    feedback.bind(index, null);
  });
}

const TARGET_OF: Readonly<Record<number, number>> = {
  [GL.ARRAY_BUFFER_BINDING]: GL.ARRAY_BUFFER,
  [GL.COPY_READ_BUFFER_BINDING]: GL.COPY_READ_BUFFER,
  [GL.COPY_WRITE_BUFFER_BINDING]: GL.COPY_WRITE_BUFFER,
  [GL.ELEMENT_ARRAY_BUFFER_BINDING]: GL.ELEMENT_ARRAY_BUFFER,
  [GL.PIXEL_PACK_BUFFER_BINDING]: GL.PIXEL_PACK_BUFFER,
  [GL.PIXEL_UNPACK_BUFFER_BINDING]: GL.PIXEL_UNPACK_BUFFER,
  [GL.TRANSFORM_FEEDBACK_BUFFER_BINDING]: GL.TRANSFORM_FEEDBACK_BUFFER,
  [GL.UNIFORM_BUFFER_BINDING]: GL.UNIFORM_BUFFER,
};

function tokenIn({ buffer }: BufferSlot): unknown {
  return buffer?.token ?? null;
}

function indexedBy(target: number, read: (slot: BufferSlot) => unknown) {
  return (state: WebGLState, index: number): unknown => read(indexedSlot(state, target, index));
}

export const bindingPart: Part = {
  calls: {
    createBuffer: (state) => new Buffer(state).token,
    isBuffer: isResource,
    deleteBuffer(state, buffer: Buffer | null) {
      deleteResource(state, buffer, (buffer) => unbind(state, buffer));
    },
    bindBuffer,
    bindBufferBase: bindIndexed,
    bindBufferRange,
  },
  parameters: {
    ...parametersBy(
      Object.keys(TARGET_OF).map(Number),
      ({ geometry }, name) => tokenIn(geometry.slot(TARGET_OF[name]!)),
    ),
    ...limits(GL.MAX_UNIFORM_BUFFER_BINDINGS, GL.UNIFORM_BUFFER_OFFSET_ALIGNMENT),
  },
  indexedParameters: {
    [GL.UNIFORM_BUFFER_BINDING]: indexedBy(GL.UNIFORM_BUFFER, tokenIn),
    [GL.UNIFORM_BUFFER_START]: indexedBy(GL.UNIFORM_BUFFER, ({ offset }) => offset),
    [GL.UNIFORM_BUFFER_SIZE]: indexedBy(GL.UNIFORM_BUFFER, ({ size }) => size),
    [GL.TRANSFORM_FEEDBACK_BUFFER_BINDING]: indexedBy(GL.TRANSFORM_FEEDBACK_BUFFER, tokenIn),
    [GL.TRANSFORM_FEEDBACK_BUFFER_START]: indexedBy(
      GL.TRANSFORM_FEEDBACK_BUFFER,
      ({ offset }) => offset,
    ),
    [GL.TRANSFORM_FEEDBACK_BUFFER_SIZE]: indexedBy(
      GL.TRANSFORM_FEEDBACK_BUFFER,
      ({ size }) => size,
    ),
  },
};
