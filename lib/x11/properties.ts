import { bytesAt } from "../../ffi/library.ts";
import { longsAt, Out } from "../../ffi/struct.ts";
import { X } from "../../ffi/x11/constants.ts";
import { xlib } from "../../ffi/x11/xlib.ts";
import type { Connection } from "./connection.ts";

/** A property of one window. */
export interface Property {
  connection: Connection;
  window: number;
  name: string;
}

function read<Value>(
  { connection, window, name }: Property,
  format: 8 | 32,
  convert: (data: Deno.PointerObject, length: number) => Value,
): Value | undefined {
  const [type, actualFormat, length, rest, data] = [0, 0, 0, 0, 0].map(() => new Out()) as
    & Out[]
    & Record<0 | 1 | 2 | 3 | 4, Out>;
  xlib.XGetWindowProperty(
    connection.pointer,
    window,
    connection.atom(name),
    0,
    1 << 24,
    0,
    X.AnyPropertyType,
    type.bytes,
    actualFormat.bytes,
    length.bytes,
    rest.bytes,
    data.bytes,
  );
  if (!data.pointer) return undefined;
  const value = actualFormat.number === format ? convert(data.pointer, length.number) : undefined;
  xlib.XFree(data.pointer);
  return value;
}

/** A property of 32-bit items, such as atoms or windows; empty if it is not set. */
export function getNumbers(property: Property): number[] {
  return read(property, 32, longsAt) ?? [];
}

/** A property that holds text; empty if it is not set. */
export function getText(property: Property): string {
  return read(property, 8, (data, length) => new TextDecoder().decode(bytesAt(data, length))) ?? "";
}

/** STRING is Latin-1. Text that does not fit goes as UTF-8, which many programs understand. */
function encode(text: string, type: string): Uint8Array<ArrayBuffer> {
  if (type !== "STRING" || /[\u0100-\uffff]/.test(text)) return new TextEncoder().encode(text);
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** Sets a property of the named `type` to text or to 32-bit items. */
export function setProperty(
  { connection, window, name }: Property,
  type: string,
  value: string | readonly number[],
): void {
  // Xlib takes 32-bit items as longs.
  const items = typeof value === "string" ? encode(value, type) : BigInt64Array.from(value, BigInt);
  xlib.XChangeProperty(
    connection.pointer,
    window,
    connection.atom(name),
    connection.atom(type),
    typeof value === "string" ? 8 : 32,
    X.PropModeReplace,
    items,
    items.length,
  );
}
