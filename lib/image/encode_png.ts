import { nodeZlib } from "../../deps.ts";
import { concat, isOpaque, type Pixels } from "./pixels.ts";
import { PNG_SIGNATURE, writeChunk } from "./png_chunks.ts";
import { RGB, RGBA } from "./png_colors.ts";
import { filterRows } from "./png_filters.ts";

/** The signature and the IHDR chunk of an 8-bit file. */
export function pngHeader({ width, height }: Pixels, channels: 3 | 4): Uint8Array {
  const header = writeChunk("IHDR", [width, height], [8, channels === 3 ? RGB : RGBA, 0, 0, 0]);
  return concat([Uint8Array.from(PNG_SIGNATURE), header]);
}

/** The data of an IDAT or fdAT chunk. */
export function compressPixels({ data, height }: Pixels, channels: 3 | 4): Uint8Array {
  return nodeZlib().deflateSync(filterRows(data, height, channels));
}

/** A PNG file, with an alpha channel only if some pixel needs one. */
export function encodePng(pixels: Pixels): Uint8Array<ArrayBuffer> {
  const channels = isOpaque(pixels) ? 3 : 4;
  return concat([
    pngHeader(pixels, channels),
    writeChunk("IDAT", [], compressPixels(pixels, channels)),
    writeChunk("IEND"),
  ]);
}
