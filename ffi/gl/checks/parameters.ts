/**
 * Vectors whose length depends on an enum. Drivers know more enums than any table, so GL never
 * sees a short array here: it gets roomy scratch memory instead.
 *
 * @module
 */
import { unsafe } from "../refusal.ts";
import { parameterComponents } from "../sizes.ts";
import { current } from "../state.ts";
import { GL } from "../table.ts";
import { array, type Elements, type ElementType, offset } from "./arguments.ts";

/** Above any answer: the longest lists the uniforms of one block. Untouched pages cost nothing. */
const ROOM_BYTES = 8 << 20;
/** No parameter that a caller sets is longer than a matrix. */
const LONGEST_INPUT = 16;

interface Scratch {
  readonly elements: Elements;
  /** A value that no query is likely to give. */
  readonly mark: number | bigint;
}

let room: ArrayBuffer | undefined;
const scratches = new Map<ElementType, Scratch>();

function scratchOf(type: ElementType): Scratch {
  let scratch = scratches.get(type);
  if (!scratch) {
    room ??= new ArrayBuffer(ROOM_BYTES);
    const mark = new type(new Uint8Array(8).fill(0xa5).buffer)[0]!;
    scratches.set(type, scratch = { elements: new type(room), mark });
  }
  return scratch;
}

/** The values for parameter `pname`, in memory that GL can read a whole vector from. */
export function vector(value: Elements, type: ElementType, pname: number, name: string): Elements {
  array(value, type, parameterComponents(pname) || 1, name);
  if (value.length >= LONGEST_INPUT) return value;
  const { elements } = scratchOf(type);
  for (let i = 0; i < value.length; i++) elements[i] = value[i]!;
  return elements;
}

/** The memory that a query writes to: a copy of `value`, followed by a mark. */
export function beforeQuery(value: Elements, type: ElementType, name: string): Elements {
  array(value, type, 1, name);
  const { elements, mark } = scratchOf(type);
  if (value.length >= elements.length) return value;
  for (let i = 0; i < value.length; i++) elements[i] = value[i]!;
  elements[value.length] = mark;
  return elements;
}

/** Hands the answer over, unless GL wrote over the mark. */
export function afterQuery(value: Elements, type: ElementType, name: string): void {
  const { elements, mark } = scratchOf(type);
  if (value.length >= elements.length) return;
  if (elements[value.length] !== mark) {
    unsafe(`${name} has ${value.length} elements, and GL's answer has more`);
  }
  for (let i = 0; i < value.length; i++) value[i] = elements[i]!;
}

/** Where a query object's result goes: one element, or an offset into the query buffer. */
export function queryResult(value: unknown, type: ElementType, name: string): unknown {
  const bound = current.features!.supports.queryBuffers &&
    current.state!.shadow.buffers.bound(GL.QUERY_BUFFER) !== null;
  const place = offset(value, bound, "QUERY_BUFFER", name);
  if (place === undefined) array(value, type, 1, name);
  return place ?? value;
}
