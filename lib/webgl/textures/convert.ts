/** Conversions of tightly packed pixels. @module */
import { premultiply } from "../../image/alpha.ts";
import * as GL from "../generated/constants.js";
import { CHANNELS, isHalfFloat, type Numbers, PIXEL_TYPES, pixelBytes } from "./pixel_types.ts";

type Bytes = Uint8Array<ArrayBuffer>;

const fractions = (): number[] => Array.from({ length: 256 }, (_, byte) => byte / 255);
const halves = (): Uint16Array => new Uint16Array(Float16Array.from(fractions()).buffer);

/** For each channel of a packed type: the bits that each value of a byte comes to. */
function packingTables(type: number): Uint32Array[] {
  const { fields } = PIXEL_TYPES.get(type)!;
  if (fields) {
    return fields.map(([shift, bits]) =>
      Uint32Array.from(fractions(), (value) => Math.round(value * (2 ** bits - 1)) << shift)
    );
  }
  // The small floats are half floats without the sign and the lowest bits.
  return [[4, 0], [4, 11], [5, 22]].map(([dropped, shift]) =>
    Uint32Array.from(halves(), (half) => (half + (1 << dropped! - 1)) >> dropped! << shift!)
  );
}

/** Whether {@linkcode fromRgba8} can make this format and type. */
export function isPictureType(base: number, type: number): boolean {
  if (type === GL.UNSIGNED_BYTE) return true;
  if (base === GL.DEPTH_COMPONENT || base === GL.RGBA_INTEGER) return false;
  return type === GL.FLOAT || isHalfFloat(type) ||
    type === GL.UNSIGNED_INT_10F_11F_11F_REV || PIXEL_TYPES.get(type)!.fields !== undefined;
}

/** Converts RGBA8 pixels to a format and a type. It returns `rgba` itself if they are the same. */
export function fromRgba8(rgba: Bytes, base: number, type: number): ArrayBufferView {
  const channels = CHANNELS.get(base)!;
  const count = channels.length;
  if (count === 4 && type === GL.UNSIGNED_BYTE) return rgba;
  const { Array, packed } = PIXEL_TYPES.get(type)!;
  const pixels = rgba.length / 4;
  const out = new Array(new ArrayBuffer(pixels * pixelBytes(base, type)));
  if (packed) {
    packingTables(type).forEach((table, channel) => {
      for (let i = 0; i < pixels; i++) out[i]! |= table[rgba[i * 4 + channel]!]!;
    });
    return out;
  }
  const table = type === GL.FLOAT ? fractions() : isHalfFloat(type) ? halves() : undefined;
  channels.forEach((channel, at) => {
    for (let from = channel; from < rgba.length; from += 4, at += count) {
      out[at] = table ? table[rgba[from]!]! : rgba[from]!;
    }
  });
  return out;
}

function premultiplyPacked(pixels: Numbers, fields: readonly (readonly [number, number])[]): void {
  const [alphaShift, alphaBits] = fields[3]!;
  const opaque = (1 << alphaBits) - 1;
  for (const [shift, bits] of fields.slice(0, 3)) {
    const mask = (1 << bits) - 1;
    for (let i = 0; i < pixels.length; i++) {
      const pixel = pixels[i]!;
      const value = Math.round((pixel >>> shift & mask) * (pixel >>> alphaShift & opaque) / opaque);
      pixels[i] = pixel & ~(mask << shift) | value << shift;
    }
  }
}

/** Whether pixels of this format have both a colour and an alpha. */
export function canPremultiply(base: number): boolean {
  const channels = CHANNELS.get(base)!;
  return channels.length > 1 && channels.includes(3);
}

/** Multiplies colours by their alpha, in place. An integer's highest value counts as 1. */
export function premultiplyPixels(bytes: Bytes, base: number, type: number): void {
  const count = CHANNELS.get(base)!.length;
  if (count === 4 && type === GL.UNSIGNED_BYTE) return void premultiply(bytes);
  const { Array, fields } = PIXEL_TYPES.get(type)!;
  const values = isHalfFloat(type) ? new Float16Array(bytes.buffer) : new Array(bytes.buffer);
  if (fields) return premultiplyPacked(values, fields);
  const isFloat = type === GL.FLOAT || isHalfFloat(type);
  const signed = type === GL.BYTE || type === GL.SHORT || type === GL.INT;
  const opaque = isFloat ? 1 : 2 ** (Array.BYTES_PER_ELEMENT * 8 - Number(signed)) - 1;
  for (let at = 0; at < values.length; at += count) {
    const alpha = Math.max(values[at + count - 1]! / opaque, signed ? -1 : -Infinity);
    for (let i = at; i < at + count - 1; i++) {
      values[i] = isFloat ? values[i]! * alpha : Math.min(Math.round(values[i]! * alpha), opaque);
    }
  }
}
