/**
 * Web IDL's conversions of arguments. These throw a `TypeError`, as in a browser; every other fault
 * of a WebGL call is a GL error.
 *
 * @module
 */
import { describe } from "../../base/errors.ts";

/** Refuses an argument of the wrong type. */
export function wrongType(value: unknown, wanted: string): never {
  throw new TypeError(`Cannot call WebGL: got ${describe(value)}, expected ${wanted}`);
}

export function tooFew(method: string, count: number): never {
  throw new TypeError(`Cannot call ${method}: no form of it takes ${count} arguments`);
}

export function toInt64(value: number): number {
  const whole = Math.trunc(+value) || 0;
  if (Math.abs(whole) < 2 ** 63) return whole;
  return Number.isFinite(whole) ? Number(BigInt.asIntN(64, BigInt(whole))) : 0;
}

export function toUint64(value: number): number {
  const signed = toInt64(value);
  return signed < 0 ? signed + 2 ** 64 : signed;
}

export function toSequence(value: unknown): unknown[] {
  if (Array.isArray(value)) return value;
  if (Object(value) !== value || !(Symbol.iterator in Object(value))) wrongType(value, "an array");
  return Array.from(value as Iterable<unknown>);
}

/** Longer lists get memory of their own. */
const LONGEST_REUSED = 64;

/** A conversion to a typed array, which is valid until the next: a new one costs more than a call. */
function listOf<List extends Float32Array | Int32Array | Uint32Array>(
  Type: new (length: number) => List,
): (value: unknown) => List {
  const byLength: List[] = [];
  return (value) => {
    if (value instanceof Type) return value;
    const items = toSequence(value) as number[];
    const { length } = items;
    const list = length > LONGEST_REUSED ? new Type(length) : byLength[length] ??= new Type(length);
    for (let i = 0; i < length; i++) list[i] = items[i]!;
    return list;
  };
}

export const toFloat32List: (value: unknown) => Float32Array = listOf(Float32Array);
export const toInt32List: (value: unknown) => Int32Array = listOf(Int32Array);
export const toUint32List: (value: unknown) => Uint32Array = listOf(Uint32Array);

/** The view, or an empty one of its class if its buffer is detached or has shrunk past it. */
function orEmpty<View extends ArrayBufferView>(view: View): View {
  try {
    if (view.byteLength) return view;
  } catch {
    // Such a DataView throws, where a typed array has no bytes.
  }
  const name = Reflect.get(view, Symbol.toStringTag) as string;
  return new (Reflect.get(globalThis, name))(new ArrayBuffer(0));
}

/** For a method that takes several lists. */
export function toInt32Array(value: unknown): Int32Array {
  if (value instanceof Int32Array) return orEmpty(value);
  return new Int32Array(toSequence(value) as number[]);
}

export function toView(value: unknown): ArrayBufferView {
  return orEmpty(
    ArrayBuffer.isView(value) ? value : wrongType(value, "a typed array or a DataView"),
  );
}

export function isBufferSource(value: unknown): value is ArrayBufferLike | ArrayBufferView {
  return ArrayBuffer.isView(value) || value instanceof ArrayBuffer ||
    value instanceof SharedArrayBuffer;
}

/** Any memory, as a view. */
export function toBytes(value: unknown): ArrayBufferView {
  if (!isBufferSource(value)) wrongType(value, "an ArrayBuffer or a view of one");
  if (ArrayBuffer.isView(value)) return orEmpty(value);
  // No view can be made of a detached buffer.
  return value.byteLength ? new Uint8Array(value) : new Uint8Array();
}
