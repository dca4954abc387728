/** A CBDT or sbix glyph's PNG, at any size. @module */
import { messageOf } from "../../../base/errors.ts";
import { decodePng } from "../../image/decode_png.ts";
import type { Pixels } from "../../image/pixels.ts";
import { badFont } from "../face/binary.ts";
import type { Area, BitmapGlyph } from "./paint.ts";

/** The most pixels on a side of a glyph's PNG. */
const MAX_SIDE = 2048;

function decode(png: Uint8Array): Pixels {
  try {
    return decodePng(png, { action: "decode it", maxSide: MAX_SIDE });
  } catch (error) {
    throw badFont(`its picture is damaged (${messageOf(error)})`);
  }
}

/**
 * Resamples rows of RGBA and makes them columns, so two calls scale a picture. New pixel `i` begins
 * at `start + i * step` in a row. It is the mean of what it covers, or of one old pixel's width if
 * that is more, which interpolates.
 */
function resample(
  source: Float32Array,
  length: number,
  { count, start, step }: { count: number; start: number; step: number },
): Float32Array {
  const rows = source.length / 4 / length;
  const out = new Float32Array(4 * count * rows);
  const span = (
    middle: number,
    width: number,
  ): [number, number] => [Math.max(middle - width / 2, 0), Math.min(middle + width / 2, length)];
  for (let i = 0; i < count; i++) {
    const middle = start + (i + 0.5) * step;
    const [low, high] = span(middle, Math.abs(step));
    if (high <= low) continue;
    // The picture's edge stays sharp, however much it is enlarged.
    const inside = (high - low) / Math.abs(step);
    const [from, to] = span(middle, Math.max(Math.abs(step), 1));
    for (let old = Math.floor(from); old < to; old++) {
      const weight = inside * (Math.min(old + 1, to) - Math.max(old, from)) / (to - from);
      for (let row = 0; row < rows; row++) {
        const at = 4 * (i * rows + row), read = 4 * (row * length + old);
        for (let part = 0; part < 4; part++) out[at + part]! += weight * source[read + part]!;
      }
    }
  }
  return out;
}

/** Premultiplied RGBA from 0 to 1, bottom row first. `scale` is the pixels in a font unit. */
export function paintBitmap({ png, box }: BitmapGlyph, area: Area, scale: number): Float32Array {
  const { width, height, data } = decode(png);
  // Weighted by alpha, the colour of clear pixels counts for nothing.
  const source = new Float32Array(data.length);
  for (let i = 0; i < data.length; i++) {
    source[i] = data[i]! / 255 * (i % 4 === 3 ? 1 : data[i | 3]! / 255);
  }
  const across = width / ((box.right - box.left) * scale);
  const up = -height / ((box.top - box.bottom) * scale);
  const columns = resample(source, width, {
    count: area.width,
    start: (area.left - box.left * scale) * across,
    step: across,
  });
  return resample(columns, height, {
    count: area.height,
    start: (area.bottom - box.top * scale) * up,
    step: up,
  });
}
