/**
 * The commands that set up vertex arrays. Each tells the context's record, for draws to go by.
 *
 * @module
 */
import { activeTextureSlot, FIXED_ARRAYS, GENERIC_SLOT, slotOfCap } from "../array_slots.ts";
import { integer } from "../native.ts";
import { invalid, Refusal } from "../refusal.ts";
import { current } from "../state.ts";
import { GL } from "../table.ts";
import { elementsOf, offset, view } from "./arguments.ts";

export { activeTextureSlot };

/** The slot of a generic attribute. */
export function genericSlot(index: number): number {
  // No driver has this many, and GL rejects the call.
  return GENERIC_SLOT + Math.min(index, 255);
}

/** The pointer of a `gl…Pointer` command. */
export function arrayPointer(
  value: unknown,
  slot: number,
  type: number,
  name: string,
): ArrayBufferView | number | null {
  const { arrays, features } = current.state!;
  const bound = features.version >= 150 && integer(GL.ARRAY_BUFFER_BINDING) !== 0;
  const place = offset(value, bound, "ARRAY_BUFFER", name);
  if (place !== undefined || value === null) {
    arrays.hold(slot, undefined);
    return place ?? null;
  }
  const memory = view(value, name);
  if (features.core || arrays.boundObject()) {
    const where = features.core ? "a core profile" : "a vertex array object";
    invalid(name, value, `an offset into a buffer object: ${where} takes no client memory`);
  }
  // Smaller types may be interleaved with floats in one array.
  if (type === GL.FLOAT || type === GL.DOUBLE) elementsOf(memory, type, name);
  // Reading `buffer` moves a small array off V8's heap, to where it keeps its address.
  void memory.buffer;
  arrays.hold(slot, memory);
  return memory;
}

/** The pointer of glInterleavedArrays, which sets and enables several arrays. */
export function interleaved(value: unknown, format: number, name: string): unknown {
  const { arrays } = current.state!;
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
    arrays.hold(slot, memory);
    arrays.watch(slot);
  }
  return place;
}

/** glEnableClientState. */
export function enableArray(cap: number): void {
  current.state!.arrays.watch(slotOfCap(cap));
}

/** glEnable and glDisable, which Mesa also lets switch a vertex array. */
export function toggle(cap: number, on: boolean): void {
  if (cap < GL.VERTEX_ARRAY || cap > GL.SECONDARY_COLOR_ARRAY) return;
  const { arrays, features, debugCallback } = current.state!;
  const isArray = cap <= GL.EDGE_FLAG_ARRAY || cap === GL.FOG_COORD_ARRAY ||
    cap === GL.SECONDARY_COLOR_ARRAY;
  if (isArray && !features.core) arrays.watch(slotOfCap(cap));
  if (cap === GL.DEBUG_OUTPUT_SYNCHRONOUS && !on && debugCallback) {
    throw new Refusal("invalid-state", "a debug callback is set, and can run only on this thread");
  }
}
