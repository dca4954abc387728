/**
 * Mapped buffer objects. The caller gets an `ArrayBuffer`, which is detached before any command
 * that takes the memory away.
 *
 * @module
 */
import { boundBufferSize } from "../buffer_size.ts";
import { integer, long, native } from "../native.ts";
import { unknownEnum, unsafe } from "../refusal.ts";
import { current } from "../state.ts";
import { GL } from "../table.ts";

const TARGETS = [
  "ARRAY_BUFFER",
  "ELEMENT_ARRAY_BUFFER",
  "PIXEL_PACK_BUFFER",
  "PIXEL_UNPACK_BUFFER",
  "UNIFORM_BUFFER",
  "SHADER_STORAGE_BUFFER",
  "COPY_READ_BUFFER",
  "COPY_WRITE_BUFFER",
  "TEXTURE_BUFFER",
  "TRANSFORM_FEEDBACK_BUFFER",
  "ATOMIC_COUNTER_BUFFER",
  "DRAW_INDIRECT_BUFFER",
  "DISPATCH_INDIRECT_BUFFER",
  "QUERY_BUFFER",
  "PARAMETER_BUFFER",
] as const;

/** The buffer object that is bound to `target`. */
export function boundBuffer(target: number): number {
  const name = TARGETS.find((each) => GL[each] === target) ?? unknownEnum("target", target);
  const buffer = integer(GL[`${name}_BINDING`]) >>> 0;
  // Its name could be given out again, and then we would not know which buffer is meant.
  if (buffer && !native.glIsBuffer(buffer)) unsafe(`the buffer bound to ${name} has been deleted`);
  return buffer;
}

/** Bytes in the buffer bound to `target`. */
export function targetSize(target: number): number {
  return boundBufferSize(current.features!, target);
}

/** Bytes in a buffer, by its name. */
export function namedSize(buffer: number): number {
  return Number(long((out) => native.glGetNamedBufferParameteri64v(buffer, GL.BUFFER_SIZE, out)));
}

/**
 * The memory that a map command returned.
 *
 * A driver may map pages that allow only the access asked for, and JavaScript has no read-only
 * memory, so a mapping that is only for reading is handed out as a copy.
 */
export function mapped(
  pointer: Deno.PointerValue,
  buffer: number,
  length: number,
  readOnly: boolean,
): ArrayBuffer | null {
  if (!pointer) return null;
  const state = current.state!;
  const real = Deno.UnsafePointerView.getArrayBuffer(pointer, length);
  const memory = readOnly ? real.slice() : real;
  state.group.revokeMapping(buffer);
  state.group.mappings.set(buffer, { memory, mappedBy: state });
  return memory;
}

/** Whether glMapBufferRange's `access` asks for a snapshot. A persistent map must stay live. */
export function readsOnce(access: number): boolean {
  return !(access & (GL.MAP_WRITE_BIT | GL.MAP_PERSISTENT_BIT));
}

/** Before a command that unmaps `buffer` or replaces its storage. */
export function releaseBuffer(buffer: number): void {
  const { group, arrays } = current.state!;
  arrays.bufferResized();
  group.revokeMapping(buffer);
}

/** The same, for the buffer bound to `target`. */
export function releaseTarget(target: number): void {
  releaseBuffer(current.state!.group.mappings.size ? boundBuffer(target) : 0);
}

/** glDeleteBuffers, after which an array's offset into the buffer would be taken for an address. */
export function deleteBuffers(buffers: Uint32Array, length: number): void {
  for (let i = 0; i < length; i++) releaseBuffer(buffers[i]!);
  current.state!.arrays.changed();
}
