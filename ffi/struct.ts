import { bytesAt } from "./library.ts";

/** Bytes in each C type on 64-bit Linux, where each is also aligned to its size. */
const WIDTHS = { char: 1, short: 2, ushort: 2, int: 4, uint: 4, long: 8, pointer: 8 } as const;

/** A struct's fields, in order. */
export type Fields = Record<string, keyof typeof WIDTHS>;

/** A struct's content. A `long` is a number: the ids, masks and times of X all fit one. */
export type Values<Layout extends Fields> = {
  -readonly [Name in keyof Layout]: Layout[Name] extends "pointer" ? Deno.PointerValue : number;
};

function readField(view: DataView, at: number, type: keyof typeof WIDTHS): unknown {
  switch (type) {
    case "char":
      return view.getUint8(at);
    case "short":
      return view.getInt16(at, true);
    case "ushort":
      return view.getUint16(at, true);
    case "int":
      return view.getInt32(at, true);
    case "uint":
      return view.getUint32(at, true);
    case "long":
      return Number(view.getBigInt64(at, true));
    case "pointer":
      return Deno.UnsafePointer.create(view.getBigUint64(at, true));
  }
}

function writeField(view: DataView, at: number, type: keyof typeof WIDTHS, value: unknown): void {
  if (type === "pointer") {
    view.setBigUint64(at, Deno.UnsafePointer.value(value as Deno.PointerValue), true);
  } else if (type === "long") view.setBigInt64(at, BigInt(value as number), true);
  else if (WIDTHS[type] === 4) view.setInt32(at, value as number, true);
  else if (WIDTHS[type] === 2) view.setInt16(at, value as number, true);
  else view.setUint8(at, value as number);
}

/** A C struct, laid out from its fields as the compiler does it. */
export class Struct<const Layout extends Fields> {
  readonly fields: Layout;
  readonly offsets: Record<string, number> = {};
  readonly size: number;

  constructor(fields: Layout) {
    this.fields = fields;
    let end = 0;
    let alignment = 1;
    for (const [name, type] of Object.entries(fields)) {
      const width = WIDTHS[type];
      this.offsets[name] = Math.ceil(end / width) * width;
      end = this.offsets[name] + width;
      alignment = Math.max(alignment, width);
    }
    this.size = Math.ceil(end / alignment) * alignment;
  }

  /** The struct at the start of `bytes`. */
  decode(bytes: Uint8Array): Values<Layout> {
    const view = new DataView(bytes.buffer, bytes.byteOffset);
    const values: Record<string, unknown> = {};
    for (const name in this.fields) {
      values[name] = readField(view, this.offsets[name]!, this.fields[name]!);
    }
    return values as Values<Layout>;
  }

  /** Element `index` of the array of these structs at `pointer`. */
  at(pointer: Deno.PointerObject, index = 0): Values<Layout> {
    return this.decode(bytesAt(pointer, (index + 1) * this.size).subarray(index * this.size));
  }

  /** Writes `values` into `bytes`, by default a new struct of zeros. */
  encode(
    values: { [Name in keyof Layout]?: Values<Layout>[Name] | undefined } = {},
    bytes: Uint8Array<ArrayBuffer> = new Uint8Array(this.size),
  ): Uint8Array<ArrayBuffer> {
    const view = new DataView(bytes.buffer, bytes.byteOffset);
    for (const [name, value] of Object.entries(values)) {
      if (value !== undefined) writeField(view, this.offsets[name]!, this.fields[name]!, value);
    }
    return bytes;
  }
}

/** An out parameter that C fills with a `long` or a pointer. */
export class Out {
  readonly bytes: BigUint64Array<ArrayBuffer> = new BigUint64Array(1);

  /** As a `long`, or as an `int` that is not negative. */
  get number(): number {
    return Number(this.bytes[0]);
  }

  get pointer(): Deno.PointerValue {
    return Deno.UnsafePointer.create(this.bytes[0]!);
  }
}

/** The array of `length` pointers at `pointer`. */
export function pointersAt(pointer: Deno.PointerValue, length: number): Deno.PointerObject[] {
  const view = pointer && new Deno.UnsafePointerView(pointer);
  return view ? Array.from({ length }, (_, index) => view.getPointer(index * 8)!) : [];
}

/** The array of `length` C longs at `pointer`. */
export function longsAt(pointer: Deno.PointerObject, length: number): number[] {
  const view = new Deno.UnsafePointerView(pointer);
  return Array.from({ length }, (_, index) => Number(view.getBigInt64(index * 8)));
}
