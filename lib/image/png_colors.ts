/** Turns the samples of a PNG row, in any colour type and depth, into RGBA8. */
import { viewOf } from "./pixels.ts";

/** PNG's colour types. */
export const GREY = 0, RGB = 2, PALETTE = 3, GREY_ALPHA = 4, RGBA = 6;

/** How a file stores colours. */
export interface ColorFormat {
  readonly colorType: number;
  readonly depth: number;
  readonly channels: number;
  /** The data of the PLTE chunk. */
  palette?: Uint8Array;
  /** The data of the tRNS chunk. */
  transparency?: Uint8Array;
}

/** Fills `out` from the row that begins at `start`. A pixel is one little-endian word. */
export type RowReader = (start: number, out: Int32Array) => void;

const OPAQUE = 255 << 24;

function pack(red: number, green: number, blue: number, alpha: number): number {
  return red | (green << 8) | (blue << 16) | (alpha << 24);
}

/** The samples of the one colour that is transparent, for the types that name one. */
function colorKey({ transparency, channels, colorType }: ColorFormat): number[] | undefined {
  if (colorType !== GREY && colorType !== RGB) return undefined;
  if (transparency?.length !== 2 * channels) return undefined;
  return Array.from({ length: channels }, (_, i) => viewOf(transparency).getUint16(2 * i));
}

/** Whether the format can hold transparency. */
export function hasAlpha(format: ColorFormat): boolean {
  if (format.colorType === PALETTE) return format.transparency !== undefined;
  return format.channels % 2 === 0 || colorKey(format) !== undefined;
}

/** The pixel for each value of a sample. An index past the palette is black, as in browsers. */
function colorTable(format: ColorFormat): Int32Array {
  const { palette, transparency, depth, colorType } = format;
  const key = colorKey(format)?.[0];
  return Int32Array.from({ length: 1 << depth }, (_, value) => {
    if (colorType === PALETTE) {
      const [red = 0, green = 0, blue = 0] = palette!.subarray(3 * value, 3 * value + 3);
      return pack(red, green, blue, transparency?.[value] ?? 255);
    }
    const grey = value * 255 / ((1 << depth) - 1);
    return pack(grey, grey, grey, value === key ? 0 : 255);
  });
}

function tableReader(data: Uint8Array, format: ColorFormat): RowReader {
  const table = colorTable(format);
  const { depth } = format;
  const mask = (1 << depth) - 1;
  return (start, out) => {
    for (let x = 0, bit = 0; x < out.length; x++, bit += depth) {
      out[x] = table[(data[start + (bit >> 3)]! >> (8 - depth - (bit & 7))) & mask]!;
    }
  };
}

function rgbReader(data: Uint8Array): RowReader {
  const view = viewOf(data);
  // A word that starts one byte early never reads past the row: the filter's number precedes it.
  return (start, out) => {
    for (let x = 0, i = start - 1; x < out.length; x++, i += 3) {
      out[x] = (view.getInt32(i, true) >> 8) | OPAQUE;
    }
  };
}

function rgbaReader(data: Uint8Array): RowReader {
  return (start, out) => {
    new Uint8Array(out.buffer, out.byteOffset).set(data.subarray(start, start + out.byteLength));
  };
}

/** Any other format. A 16-bit sample keeps its high byte, but is matched to the key whole. */
function sampleReader(data: Uint8Array, format: ColorFormat): RowReader {
  const size = format.depth >> 3;
  const step = size * format.channels;
  const next = format.channels > 2 ? size : 0;
  const alphaAt = format.channels % 2 === 0 ? step - size : 0;
  const key = colorKey(format);
  const sample = (i: number): number => size === 1 ? data[i]! : (data[i]! << 8) | data[i + 1]!;
  return (start, out) => {
    for (let x = 0, i = start; x < out.length; x++, i += step) {
      let alpha = alphaAt ? data[i + alphaAt]! : 255;
      if (key?.every((value, channel) => value === sample(i + channel * size))) alpha = 0;
      out[x] = pack(data[i]!, data[i + next]!, data[i + 2 * next]!, alpha);
    }
  };
}

/** The fastest reader for the unfiltered rows in `data`. */
export function rowReader(data: Uint8Array, format: ColorFormat): RowReader {
  const { depth, channels, colorType } = format;
  if (depth <= 8 && channels === 1) return tableReader(data, format);
  if (depth === 8 && colorType === RGBA) return rgbaReader(data);
  if (depth === 8 && colorType === RGB && !hasAlpha(format)) return rgbReader(data);
  return sampleReader(data, format);
}
