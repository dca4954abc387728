/** Colours as four bytes in one integer, with red in the lowest. @module */
import { type Color, colorParts } from "../v1/color_parts.ts";

export const WHITE = -1;
/** What keeps a colour and makes it clear. */
export const RGB_BITS = 0xffffff;

const MAX_CACHED = 4096;
const parsed = new Map<string, number>();

function packParts(parts: ArrayLike<number>): number | undefined {
  if (parts.length !== 3 && parts.length !== 4) return undefined;
  let packed = parts.length === 3 ? ~RGB_BITS : 0;
  for (let i = 0; i < parts.length; i++) {
    const part = parts[i]!;
    if (!Number.isFinite(part)) return undefined;
    packed |= Math.min(Math.max(part, 0), 1) * 255 + 0.5 << 8 * i;
  }
  return packed;
}

function parse(text: string): number | undefined {
  try {
    if (parsed.size === MAX_CACHED) parsed.clear();
    parsed.set(text, packParts(colorParts(text))!);
    return parsed.get(text);
  } catch {
    return undefined;
  }
}

/** Packs a colour, by default white. Undefined if it is malformed. */
export function pack(color: Color | undefined): number | undefined {
  if (color === undefined) return WHITE;
  if (typeof color === "string") return parsed.get(color) ?? parse(color);
  const isList = Array.isArray(color) || color instanceof Float32Array ||
    color instanceof Float64Array;
  return isList ? packParts(color) : undefined;
}

/** A colour's alpha, from 0 to 255. */
export function alphaOf(color: number): number {
  return color >>> 24;
}

/** A colour, multiplied by its alpha. */
export function premultiply(color: number): number {
  const alpha = alphaOf(color);
  let result = color & ~RGB_BITS;
  for (let shift = 0; shift < 24; shift += 8) {
    result |= (color >> shift & 255) * alpha / 255 + 0.5 << shift;
  }
  return result;
}
