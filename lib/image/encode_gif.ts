/** The parts of a GIF file: a header, any number of frames, and the trailer. @module */
import { omggif } from "../../deps.ts";
import { toIndexed } from "./palette.ts";
import type { Pixels } from "./pixels.ts";

interface Omggif {
  readonly GifWriter: new (
    buffer: Uint8Array,
    width: number,
    height: number,
    options: { loop?: number | undefined },
  ) => {
    addFrame(
      ...frame: [x: number, y: number, w: number, h: number, indices: Uint8Array, options: object]
    ): number;
    getOutputBufferPosition(): number;
  };
}

/** More than a header, or a frame's palette and descriptors, can take. */
const OVERHEAD_BYTES = 1024;
/** A frame is wiped before the next, or else it would show through that one's clear pixels. */
const RESTORE_BACKGROUND = 2;

/** The last byte of a file. */
export const GIF_TRAILER = 0x3b;

/** The start of a file. `plays` is 0 for ever. */
export function gifHeader({ width, height }: Pixels, plays: number): Uint8Array {
  const bytes = new Uint8Array(OVERHEAD_BYTES);
  // The format counts the repeats after the first play, and has no way to count none.
  const loop = plays === 1 ? undefined : Math.max(0, plays - 1);
  const writer = new (omggif<Omggif>().GifWriter)(bytes, width, height, { loop });
  return bytes.subarray(0, writer.getOutputBufferPosition());
}

/** A whole frame with its own palette, which stays up for `delay` hundredths of a second. */
export function gifFrame(pixels: Pixels, delay: number): Uint8Array {
  const { width, height } = pixels;
  const { palette, indices, transparent } = toIndexed(pixels);
  while (palette.length < 2 || palette.length & palette.length - 1) palette.push(0);
  // A pixel takes at most one code of 12 bits.
  const bytes = new Uint8Array(OVERHEAD_BYTES + Math.ceil(1.6 * indices.length));
  const writer = new (omggif<Omggif>().GifWriter)(bytes, width, height, {});
  const start = writer.getOutputBufferPosition();
  const options = { palette, delay, transparent, disposal: RESTORE_BACKGROUND };
  return bytes.subarray(start, writer.addFrame(0, 0, width, height, indices, options));
}
