/** The `format` and `type` of pixels in the program's memory. @module */
import { invalidOperation } from "../errors.ts";
import * as GL from "../generated/constants.js";

/** By format: which of red, green, blue and alpha a pixel has. Luminance and depth count as red. */
export const CHANNELS: ReadonlyMap<number, readonly number[]> = new Map([
  [GL.RGBA, [0, 1, 2, 3]],
  [GL.RGBA_INTEGER, [0, 1, 2, 3]],
  [GL.SRGB_ALPHA_EXT, [0, 1, 2, 3]],
  [GL.RGB, [0, 1, 2]],
  [GL.RGB_INTEGER, [0, 1, 2]],
  [GL.SRGB_EXT, [0, 1, 2]],
  [GL.RG, [0, 1]],
  [GL.RG_INTEGER, [0, 1]],
  [GL.RED, [0]],
  [GL.RED_INTEGER, [0]],
  [GL.LUMINANCE_ALPHA, [0, 3]],
  [GL.LUMINANCE, [0]],
  [GL.ALPHA, [3]],
  [GL.DEPTH_COMPONENT, [0]],
  [GL.DEPTH_STENCIL, [0]],
]);

/** A typed array of any kind. */
export type Numbers = ArrayBufferView & { [index: number]: number; readonly length: number };

type ArrayClass = { new (buffer: ArrayBuffer): Numbers; readonly BYTES_PER_ELEMENT: number };

export interface PixelType {
  /** The array that holds it. */
  readonly Array: ArrayClass;
  /** For a type that packs all channels together: the bytes of a pixel. */
  readonly packed?: number;
  /** For one that packs fixed-point colours: where red, green, blue and alpha are. */
  readonly fields?: readonly (readonly [shift: number, bits: number])[];
}

// deno-fmt-ignore
export const PIXEL_TYPES: ReadonlyMap<number, PixelType> = new Map<number, PixelType>([
  [GL.UNSIGNED_BYTE, { Array: Uint8Array }],
  [GL.BYTE, { Array: Int8Array }],
  [GL.UNSIGNED_SHORT, { Array: Uint16Array }],
  [GL.SHORT, { Array: Int16Array }],
  [GL.UNSIGNED_INT, { Array: Uint32Array }],
  [GL.INT, { Array: Int32Array }],
  [GL.HALF_FLOAT, { Array: Uint16Array }],
  [GL.HALF_FLOAT_OES, { Array: Uint16Array }],
  [GL.FLOAT, { Array: Float32Array }],
  [GL.UNSIGNED_SHORT_5_6_5, { Array: Uint16Array, packed: 2, fields: [[11, 5], [5, 6], [0, 5]] }],
  [GL.UNSIGNED_SHORT_4_4_4_4, { Array: Uint16Array, packed: 2, fields: [[12, 4], [8, 4], [4, 4], [0, 4]] }],
  [GL.UNSIGNED_SHORT_5_5_5_1, { Array: Uint16Array, packed: 2, fields: [[11, 5], [6, 5], [1, 5], [0, 1]] }],
  [GL.UNSIGNED_INT_2_10_10_10_REV, { Array: Uint32Array, packed: 4, fields: [[0, 10], [10, 10], [20, 10], [30, 2]] }],
  [GL.UNSIGNED_INT_10F_11F_11F_REV, { Array: Uint32Array, packed: 4 }],
  [GL.UNSIGNED_INT_5_9_9_9_REV, { Array: Uint32Array, packed: 4 }],
  [GL.UNSIGNED_INT_24_8, { Array: Uint32Array, packed: 4 }],
  [GL.FLOAT_32_UNSIGNED_INT_24_8_REV, { Array: Uint32Array, packed: 8 }],
]);

export function isHalfFloat(type: number): boolean {
  return type === GL.HALF_FLOAT || type === GL.HALF_FLOAT_OES;
}

/** The bytes of one element of a valid type, which an offset into a buffer is a multiple of. */
export function elementBytes(type: number): number {
  return PIXEL_TYPES.get(type)!.Array.BYTES_PER_ELEMENT;
}

/** The bytes of one pixel of a valid format and type. */
export function pixelBytes(format: number, type: number): number {
  return PIXEL_TYPES.get(type)!.packed ?? CHANNELS.get(format)!.length * elementBytes(type);
}

/** Ends the call unless `view` is the kind of array that a valid `type` takes. */
export function checkArrayType(view: ArrayBufferView, type: number): void {
  if (type === GL.FLOAT_32_UNSIGNED_INT_24_8_REV) invalidOperation("no array can hold this type");
  const { name } = PIXEL_TYPES.get(type)!.Array;
  const given = Reflect.get(view, Symbol.toStringTag);
  if (given === name || (type === GL.UNSIGNED_BYTE && given === "Uint8ClampedArray")) return;
  invalidOperation(`the pixels are a ${given}, and this type takes a ${name}`);
}
