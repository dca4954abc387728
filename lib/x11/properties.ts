import { bytesAt } from "../../ffi/library.ts";
import { longsAt, Out } from "../../ffi/struct.ts";
import { X } from "../../ffi/x11/constants.ts";
import { xlib } from "../../ffi/x11/xlib.ts";
import type { Connection } from "./connection.ts";

/** A property of one window. */
export interface Property {
  connection: Connection;
  window: number;
  /** Its name, or the atom of that. */
  name: string | number;
}

/** What a property holds. Items of 32 bits are packed, in this machine's byte order. */
export interface PropertyContent {
  readonly type: number;
  readonly format: number;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

function atomOf({ connection, name }: Property): number {
  return typeof name === "string" ? connection.atom(name) : name;
}

/** The content of a property; undefined if it is not set. With `remove`, it is deleted too. */
export function getContent(
  property: Property,
  { remove = false } = {},
): PropertyContent | undefined {
  const [type, format, length, data] = [new Out(), new Out(), new Out(), new Out()];
  xlib.XGetWindowProperty(
    property.connection.pointer,
    property.window,
    atomOf(property),
    0,
    1 << 25,
    Number(remove),
    X.AnyPropertyType,
    type.bytes,
    format.bytes,
    length.bytes,
    new Out().bytes,
    data.bytes,
  );
  if (!data.pointer) return undefined;
  // Xlib gives 32-bit items as longs.
  const bytes = format.number === 32
    ? new Uint8Array(Uint32Array.from(longsAt(data.pointer, length.number)).buffer)
    : bytesAt(data.pointer, length.number * format.number / 8).slice();
  xlib.XFree(data.pointer);
  return { type: type.number, format: format.number, bytes };
}

/** A property of 32-bit items, such as atoms or windows; empty if it is not set. */
export function getNumbers(property: Property): number[] {
  const content = getContent(property);
  return content?.format === 32 ? [...new Int32Array(content.bytes.buffer)] : [];
}

/** A property that holds text; empty if it is not set. */
export function getText(property: Property): string {
  const content = getContent(property);
  return content?.format === 8 ? new TextDecoder().decode(content.bytes) : "";
}

/** STRING is Latin-1. Text that does not fit goes as UTF-8, which many programs understand. */
function encode(text: string, type: string): Uint8Array<ArrayBuffer> {
  if (type !== "STRING" || /[\u0100-\uffff]/.test(text)) return new TextEncoder().encode(text);
  return Uint8Array.from(text, (character) => character.charCodeAt(0));
}

/** Sets a property of the named `type` to text, to bytes or to 32-bit items. */
export function setProperty(
  property: Property,
  type: string,
  value: string | Uint8Array<ArrayBuffer> | readonly number[],
): void {
  const { connection, window } = property;
  const data = typeof value === "string" ? encode(value, type) : value;
  // Xlib takes 32-bit items as longs.
  const items = data instanceof Uint8Array ? data : BigInt64Array.from(data, BigInt);
  xlib.XChangeProperty(
    connection.pointer,
    window,
    atomOf(property),
    connection.atom(type),
    data instanceof Uint8Array ? 8 : 32,
    X.PropModeReplace,
    items,
    items.length,
  );
}
