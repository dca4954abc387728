/**
 * Sync objects. To the driver one is a pointer, so the caller gets a token in its place.
 *
 * @module
 */
import { invalid, Refusal } from "../refusal.ts";
import { current, type ShareGroup } from "../state.ts";
import type { GlSync } from "../types.ts";

const syncs = new WeakMap<object, { pointer: Deno.PointerValue; group: ShareGroup }>();

/** The token for a sync object that GL has made. */
export function newSync(pointer: Deno.PointerValue): GlSync | null {
  if (!pointer) return null;
  const token: GlSync = Object.freeze({ [Symbol.toStringTag]: "GlSync" as const });
  syncs.set(token, { pointer, group: current.state!.group });
  return token;
}

/** The pointer behind a token. If `lenient`, one that is null or not alive here gives null. */
export function sync(value: unknown, name: string, lenient = false): Deno.PointerValue {
  if (value === null && lenient) return null;
  const entry = syncs.get(value as object) ?? invalid(name, value, "a sync object");
  const here = entry.group === current.state!.group;
  if (here && entry.pointer) return entry.pointer;
  if (lenient) return null;
  throw here ? new Refusal("closed", `${name} has been deleted`) : new Refusal(
    "wrong-context",
    `${name} belongs to a context that does not share with this one`,
  );
}

/** The pointer for glDeleteSync, after which the token is dead. */
export function takeSync(value: unknown, name: string): Deno.PointerValue {
  const pointer = sync(value, name, true);
  if (pointer) syncs.get(value as object)!.pointer = null;
  return pointer;
}
