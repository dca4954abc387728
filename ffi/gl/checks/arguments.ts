/**
 * Checks of one argument whose size follows from the other arguments.
 *
 * @module
 */
import { addressOf, cString } from "../../library.ts";
import { invalid, unknownEnum, unsafe } from "../refusal.ts";
import { componentBytes, mapComponents, packedBytes } from "../sizes.ts";
import { integer } from "../state.ts";
import { GL } from "../table.ts";

/** Any typed array. */
export interface Elements extends ArrayBufferView {
  readonly length: number;
  [index: number]: number | bigint;
}

/** A typed array's class. */
export interface ElementType {
  readonly name: string;
  readonly BYTES_PER_ELEMENT: number;
  new (buffer: ArrayBuffer): Elements;
}

/** A count that sizes memory. GL may use it before it rejects it, as in a display list. */
export function count(value: number, name: string): void {
  if (value < 0) invalid(name, value, "0 or more");
}

/** A size or offset as wide as a pointer. */
export function size(value: unknown, name: string): number {
  if (!Number.isSafeInteger(value)) invalid(name, value, "a whole number");
  return value as number;
}

/** A 64-bit integer's bits. */
export function int64(value: unknown, name: string): bigint {
  if (typeof value !== "bigint" && !Number.isInteger(value)) {
    invalid(name, value, "a whole number or a bigint");
  }
  return BigInt.asUintN(64, BigInt(value as number | bigint));
}

function refuseNull(name: string): never {
  return unsafe(`${name} is null, and GL would follow it`);
}

/** The rare half of {@linkcode array}, apart so that the common half is inlined. */
function checkUncommonArray(
  value: unknown,
  type: ElementType,
  needed: number,
  name: string,
): unknown {
  if (value === null) return needed > 0 ? refuseNull(name) : null;
  const fits = value instanceof type || (type === Uint8Array && value instanceof Uint8ClampedArray);
  if (!fits) invalid(name, value, `${type.name[0] === "I" ? "an" : "a"} ${type.name}`);
  const { length } = value as Elements;
  if (length < needed) unsafe(`${name} has ${length} elements, and GL needs ${needed}`);
  return value;
}

/** A typed array of `type` with at least `needed` elements. */
export function array(value: unknown, type: ElementType, needed: number, name: string): void {
  if (!(value instanceof type && value.length >= needed)) {
    checkUncommonArray(value, type, needed, name);
  }
}

/** Any memory, as a view. */
export function view(value: unknown, name: string): ArrayBufferView {
  if (ArrayBuffer.isView(value)) return value;
  if (value instanceof ArrayBuffer) return new Uint8Array(value.detached ? [] as never : value);
  return invalid(name, value, "a typed array");
}

/** Memory of at least `needed` bytes. */
export function bytes(value: unknown, needed: number, name: string): ArrayBufferView | null {
  if (value === null) return needed > 0 ? refuseNull(name) : null;
  const memory = view(value, name);
  if (memory.byteLength < needed) {
    unsafe(`${name} has ${memory.byteLength} bytes, and GL needs ${needed}`);
  }
  return memory;
}

/** Refuses an array whose elements are not of GL's `type`. Plain bytes can stand for any type. */
export function elementsOf(memory: ArrayBufferView, type: number, name: string): void {
  const width = (memory as Partial<Uint8Array>).BYTES_PER_ELEMENT ?? 1;
  if (width === 1 || type === GL.FLOAT_32_UNSIGNED_INT_24_8_REV) return;
  const wanted = packedBytes(type) || componentBytes(type);
  const wantsFloats = type === GL.FLOAT || type === GL.DOUBLE;
  const hasFloats = memory instanceof Float32Array || memory instanceof Float64Array;
  // Wider integers may hold bytes, as a Uint32Array holds RGBA pixels.
  if (wantsFloats === hasFloats && (wanted === width || wanted === 1)) return;
  const kind = wantsFloats ? "floats" : "integers";
  invalid(name, memory, `an array of ${wanted * 8}-bit ${kind} for this type, or plain bytes`);
}

/** `length` values of GL's `type`, as glCallLists and glDrawElements take. */
export function typed(
  value: unknown,
  type: number,
  length: number,
  name: string,
): ArrayBufferView | null {
  const memory = bytes(value, length * (componentBytes(type) || unknownEnum("type", type)), name);
  if (memory) elementsOf(memory, type, name);
  return memory;
}

/** Values that an evaluator reads, given each direction's stride and order. */
export function controlPoints(target: number, ...directions: [number, number][]): number {
  const components = mapComponents(target) || unknownEnum("target", target);
  let needed = components;
  for (const [stride, order] of directions) {
    if (order < 1 || order > integer(GL.MAX_EVAL_ORDER)) {
      invalid("the order", order, "from 1 to MAX_EVAL_ORDER");
    }
    if (stride < components) invalid("the stride", stride, `${components} or more`);
    needed += (order - 1) * stride;
  }
  return needed;
}

/**
 * A pointer that GL takes as an offset while a buffer object is bound to `target`. Gives that
 * offset, or undefined if `value` is to be memory.
 */
export function offset(
  value: unknown,
  bound: boolean,
  target: string,
  name: string,
): number | undefined {
  if (!bound) {
    if (typeof value !== "number") return undefined;
    unsafe(`${name} is the offset ${value}, but no buffer is bound to ${target}`);
  }
  if (value === null) return 0;
  if (Number.isSafeInteger(value) && (value as number) >= 0) return value as number;
  return invalid(name, value, `an offset, since a buffer is bound to ${target}`);
}

/** A string for C. `length` is how many bytes GL was told to read; negative means all. */
export function string(value: unknown, name: string, length = -1): Uint8Array {
  if (typeof value !== "string") invalid(name, value, "a string");
  const text = cString(value);
  if (length >= text.length) unsafe(`${name} has ${text.length - 1} bytes, and GL needs ${length}`);
  return text;
}

/** An array of `needed` strings for C: the pointers and then the text, in one piece of memory. */
export function strings(
  value: unknown,
  needed: number,
  name: string,
  lengths: Int32Array | null = null,
): Uint8Array {
  const list = typeof value === "string" ? [value] : value;
  if (!Array.isArray(list)) invalid(name, value, "an array of strings");
  if (list.length < needed) unsafe(`${name} has ${list.length} strings, and GL needs ${needed}`);
  const texts = Array.from({ length: needed }, (_, i) => {
    return string(list[i], `${name}[${i}]`, lengths?.[i]);
  });
  let at = needed * 8;
  const block = new Uint8Array(texts.reduce((sum, text) => sum + text.length, at + 8));
  const pointers = new BigUint64Array(block.buffer, 0, needed);
  const base = addressOf(block);
  texts.forEach((text, i) => {
    pointers[i] = base + BigInt(at);
    block.set(text, at);
    at += text.length;
  });
  return block;
}

/** What the last calls got pointers into: it must not be collected before they return. */
const recent: unknown[] = [];

/** Keeps `value` alive for the length of the call. No command has more than 16 pointers. */
export function keepForCall(value: unknown): void {
  if (recent.push(value) > 16) recent.shift();
}

/** An extension's pointer whose length we cannot know. */
export function unchecked(value: unknown, name: string): Deno.PointerValue {
  if (value === null) return null;
  if (typeof value === "number") return Deno.UnsafePointer.create(BigInt(size(value, name)));
  const isPointer = typeof value === "object" && Object.getPrototypeOf(value) === null;
  if (isPointer) return value as Deno.PointerObject;
  const memory = typeof value === "string" ? cString(value) : view(value, name);
  keepForCall(memory);
  return Deno.UnsafePointer.of(memory as Uint8Array<ArrayBuffer>);
}
