import { nodeZlib } from "../../deps.ts";
import { badImage, type DecodeRequest, viewOf } from "./pixels.ts";

/** The first bytes of every PNG file. */
export const PNG_SIGNATURE: readonly number[] = [0x89, 0x50, 0x4e, 0x47, 0x0d, 0x0a, 0x1a, 0x0a];

/** The bytes around a chunk's data: its length, type and CRC. */
const FRAME_BYTES = 12;

/** A chunk of a PNG file. */
export interface Chunk {
  readonly type: string;
  readonly data: Uint8Array;
}

/** The chunks that decide the pixels. A wrong CRC in any other is harmless, as it is in libpng. */
function affectsPixels(type: string): boolean {
  return /^[A-Z]/.test(type) || type === "tRNS";
}

/** The chunks that decide the pixels, up to IEND, each checked against its CRC. */
export function* readChunks(bytes: Uint8Array, request: DecodeRequest): Generator<Chunk> {
  const view = viewOf(bytes);
  for (let offset = PNG_SIGNATURE.length;;) {
    if (offset + FRAME_BYTES > bytes.length) {
      throw badImage(request, "the PNG is truncated: it ends before its IEND chunk");
    }
    const type = String.fromCharCode(...bytes.subarray(offset + 4, offset + 8));
    if (!/^[A-Za-z]{4}$/.test(type)) {
      throw badImage(request, `the PNG is damaged: no chunk starts at byte ${offset}`);
    }
    const end = offset + 8 + view.getUint32(offset);
    if (end + 4 > bytes.length) {
      throw badImage(request, `the PNG is truncated: it ends inside its ${type} chunk`);
    }
    if (affectsPixels(type)) {
      if (nodeZlib().crc32(bytes.subarray(offset + 4, end)) !== view.getUint32(end)) {
        throw badImage(request, `the PNG is damaged: its ${type} chunk has a wrong CRC`);
      }
      if (type === "IEND") return;
      yield { type, data: bytes.subarray(offset + 8, end) };
    }
    offset = end + 4;
  }
}

/** A whole chunk. Its data are `words`, as 32-bit numbers, and then `tail`. */
export function writeChunk(
  type: string,
  words: readonly number[] = [],
  tail: ArrayLike<number> = [],
): Uint8Array {
  const length = 4 * words.length + tail.length;
  const chunk = new Uint8Array(FRAME_BYTES + length);
  const view = viewOf(chunk);
  view.setUint32(0, length);
  new TextEncoder().encodeInto(type, chunk.subarray(4));
  words.forEach((word, i) => view.setUint32(8 + 4 * i, word));
  chunk.set(tail, 8 + 4 * words.length);
  view.setUint32(8 + length, nodeZlib().crc32(chunk.subarray(4, 8 + length)));
  return chunk;
}
