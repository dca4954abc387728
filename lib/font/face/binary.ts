/** What the readers of font tables share. A read past a table's end throws a `RangeError`. @module */
import { SandboxError } from "../../../base/errors.ts";

/** The tables of one face, by tag. */
export type Tables = Map<string, Uint8Array>;

/** The most bytes in a font file, and in one face after decompression. */
export const MAX_FONT_BYTES = 256 * 2 ** 20;

/** A big-endian reader of `bytes` and nothing beyond them. */
export function viewOf(bytes: Uint8Array): DataView {
  return new DataView(bytes.buffer, bytes.byteOffset, bytes.byteLength);
}

/** The four-letter tag at `at`. */
export function tagAt(view: DataView, at: number): string {
  const tag = view.getUint32(at);
  return String.fromCharCode(tag >>> 24, (tag >>> 16) & 255, (tag >>> 8) & 255, tag & 255);
}

/** An error that says only what is wrong. The caller that knows the font's name adds that. */
export function badFont(why: string): SandboxError {
  return new SandboxError("bad-font", why);
}

/** `length` bytes from `start`, which must all be there. */
export function slice(bytes: Uint8Array, start: number, length: number, what: string): Uint8Array {
  if (start + length > bytes.length) throw badFont(`it is cut short in ${what}`);
  return bytes.subarray(start, start + length);
}

/** Refuses a face that would take more than {@linkcode MAX_FONT_BYTES}. */
export function checkSize(bytes: number): void {
  if (bytes <= MAX_FONT_BYTES) return;
  throw new SandboxError("limit", `it needs ${bytes} bytes, and the limit is ${MAX_FONT_BYTES}`);
}

/** Refuses a face that the file does not have. */
export function checkFaceIndex(faceIndex: number, count: number): void {
  if (faceIndex < count) return;
  const faces = count === 1 ? "1 face" : `${count} faces`;
  throw new SandboxError("not-found", `faceIndex is ${faceIndex}, but it has ${faces}`);
}

/** The first index below `count` whose key is at least `wanted`, or `count`. Keys must ascend. */
export function lowerBound(count: number, wanted: number, key: (index: number) => number): number {
  let [low, high] = [0, count];
  while (low < high) {
    const middle = Math.floor((low + high) / 2);
    if (key(middle) < wanted) low = middle + 1;
    else high = middle;
  }
  return low;
}

/** What `read` gives, or undefined if an optional table points outside itself or is damaged. */
export function unlessDamaged<Result>(read: () => Result): Result | undefined {
  try {
    return read();
  } catch (error) {
    if (error instanceof RangeError) return undefined;
    if (error instanceof SandboxError && error.code === "bad-font") return undefined;
    throw error;
  }
}
