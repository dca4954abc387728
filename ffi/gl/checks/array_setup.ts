/**
 * The commands that set up vertex arrays. Each has the shadow keep its client memory alive.
 *
 * @module
 */
import { invalid, Refusal } from "../refusal.ts";
import { FIXED_ARRAYS, genericSlot, slotOfCap, TEXTURE_SLOT } from "../shadow/array_slots.ts";
import { current } from "../state.ts";
import { GL } from "../table.ts";
import { elementsOf, offset, view } from "./arguments.ts";

export { genericSlot };

/** The slot of the texture coordinates that client calls now affect. */
export function activeTextureSlot(): number {
  return current.state!.shadow.arrays.activeTextureSlot();
}

/** The pointer of a `gl…Pointer` command. */
export function arrayPointer(
  value: unknown,
  slot: number,
  type: number,
  name: string,
): ArrayBufferView | number | null {
  const { shadow: { arrays, buffers }, features } = current.state!;
  const place = offset(value, buffers.bound(GL.ARRAY_BUFFER) !== null, "ARRAY_BUFFER", name);
  if (place !== undefined || value === null) {
    arrays.retain(slot, undefined);
    return place ?? null;
  }
  const memory = view(value, name);
  const core = features.profile === "core";
  if (core || buffers.boundObject()) {
    const where = core ? "a core profile" : "a vertex array object";
    invalid(name, value, `an offset into a buffer object: ${where} takes no client memory`);
  }
  // Smaller types may be interleaved with floats in one array.
  if (type === GL.FLOAT || type === GL.DOUBLE) elementsOf(memory, type, name);
  // Reading `buffer` moves a small array off V8's heap, to where it keeps its address.
  void memory.buffer;
  arrays.retain(slot, memory);
  return memory;
}

/** The pointer of glInterleavedArrays, which sets and enables several arrays. */
export function interleaved(value: unknown, format: number, name: string): unknown {
  const { arrays } = current.state!.shadow;
  const place = arrayPointer(value, 0, 0, name);
  const memory = typeof place === "object" ? place ?? undefined : undefined;
  const has = (...formats: number[]): boolean => formats.includes(format);
  const slots = [0];
  if (format >= GL.T2F_V3F) slots.push(activeTextureSlot());
  if (has(GL.N3F_V3F, GL.C4F_N3F_V3F) || format >= GL.T2F_N3F_V3F) {
    slots.push(FIXED_ARRAYS.indexOf("NORMAL"));
  }
  if (!has(GL.V2F, GL.V3F, GL.N3F_V3F, GL.T2F_V3F, GL.T4F_V4F, GL.T2F_N3F_V3F)) {
    slots.push(FIXED_ARRAYS.indexOf("COLOR"));
  }
  for (const slot of slots) {
    arrays.retain(slot, memory);
    arrays.watch(slot);
  }
  return place;
}

/** glEnable and glDisable, which Mesa also lets switch a vertex array. */
export function toggle(cap: number, on: boolean): void {
  if (cap < GL.VERTEX_ARRAY || cap > GL.SECONDARY_COLOR_ARRAY) return;
  const state = current.state!;
  const { shadow: { arrays }, features, debugCallback } = state;
  const isArray = cap <= GL.EDGE_FLAG_ARRAY || cap === GL.FOG_COORD_ARRAY ||
    cap === GL.SECONDARY_COLOR_ARRAY;
  if (isArray && !features.core) {
    const slot = slotOfCap(cap);
    arrays.watch(slot === TEXTURE_SLOT ? activeTextureSlot() : slot);
    arrays.forget();
    state.noteUnusual();
  }
  if (cap === GL.DEBUG_OUTPUT_SYNCHRONOUS && !on && debugCallback) {
    throw new Refusal("invalid-state", "a debug callback is set, and can run only on this thread");
  }
}
