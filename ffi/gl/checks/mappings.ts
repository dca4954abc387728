/**
 * Mapped buffer objects. The caller gets an `ArrayBuffer`, which is detached before any command
 * that takes the memory away.
 *
 * @module
 */
import { long, native } from "../native.ts";
import { unknownEnum, unsafe } from "../refusal.ts";
import { targetName } from "../shadow/buffers.ts";
import { current } from "../state.ts";
import { GL } from "../table.ts";

/** The buffer object that is bound to `target`. */
export function boundBuffer(target: number): number {
  const name = targetName(target) ?? unknownEnum("target", target);
  const { buffers } = current.state!.shadow;
  const buffer = buffers.bound(target);
  // Its name could be given out again, and then we would not know which buffer is meant.
  if (buffer && !buffers.table.isAlive(buffer)) {
    unsafe(`the buffer bound to ${name} has been deleted`);
  }
  return buffer?.name ?? 0;
}

/** Bytes in the buffer bound to `target`. */
export function targetSize(target: number): number {
  return current.state!.shadow.buffers.sizeAt(target);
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
  const { group, shadow } = current.state!;
  shadow.arrays.remeasure();
  group.revokeMapping(buffer);
}

/** The same, for the buffer bound to `target`. */
export function releaseTarget(target: number): void {
  releaseBuffer(current.state!.group.mappings.size ? boundBuffer(target) : 0);
}

/** The same, for glDeleteBuffers. */
export function deleteBuffers(buffers: Uint32Array, length: number): void {
  for (let i = 0; i < length; i++) releaseBuffer(buffers[i]!);
}
