/** Raw `.rgb` and `.bgr` files: a power-of-two square with no header, bottom row first. */
import { SandboxError } from "../../base/errors.ts";
import { badImage, checkSize, type Decoded, type DecodeRequest } from "./pixels.ts";

/** The order of the colour bytes. Alpha is last in both. */
export type RawOrder = "rgb" | "bgr";

/** What the length of a raw file says of it. */
export interface RawLayout {
  readonly side: number;
  readonly channels: 3 | 4;
}

/** The layout of a raw file of this length, if there is one. No length has two. */
export function findRawLayout(length: number): RawLayout | undefined {
  for (let side = 1; 3 * side * side <= length; side *= 2) {
    if (length === 3 * side * side) return { side, channels: 3 };
    if (length === 4 * side * side) return { side, channels: 4 };
  }
  return undefined;
}

/** `findRawLayout`, but an impossible length or one past the limit is refused. */
export function rawLayout(length: number, request: DecodeRequest): RawLayout {
  const layout = findRawLayout(length);
  if (!layout) {
    throw badImage(
      request,
      `it has ${length} bytes, but a raw image has 3 or 4 for each pixel of a square ` +
        "whose side is a power of two",
    );
  }
  checkSize(request, layout.side, layout.side);
  return layout;
}

/** Copies a square of pixels upside down. It suits both directions, being its own inverse. */
function copyFlipped(from: Uint8Array, to: Uint8Array, side: number, order: RawOrder): void {
  const [fromStep, toStep] = [from.length / side ** 2, to.length / side ** 2];
  const red = order === "rgb" ? 0 : 2;
  for (let y = 0, out = 0; y < side; y++) {
    for (let x = 0, i = (side - 1 - y) * side * fromStep; x < side; x++, i += fromStep) {
      to[out++] = from[i + red]!;
      to[out++] = from[i + 1]!;
      to[out++] = from[i + 2 - red]!;
      if (toStep === 4) to[out++] = fromStep === 4 ? from[i + 3]! : 255;
    }
  }
}

/** Decodes a raw file. */
export function decodeRaw(bytes: Uint8Array, order: RawOrder, request: DecodeRequest): Decoded {
  const { side, channels } = rawLayout(bytes.length, request);
  const data = new Uint8Array(4 * side * side);
  copyFlipped(bytes, data, side, order);
  return { width: side, height: side, data, hasAlpha: channels === 4 };
}

/** A raw file. A size that its length could not tell is refused. */
export function encodeRaw(pixels: Decoded, order: RawOrder, action: string): Uint8Array {
  const { width, height } = pixels;
  if (width !== height || (width & (width - 1)) !== 0) {
    throw new SandboxError(
      "invalid-argument",
      `Cannot ${action}: the image is ${width}×${height}, but a raw image must be a square ` +
        "whose side is a power of two",
    );
  }
  const bytes = new Uint8Array(width * height * (pixels.hasAlpha ? 4 : 3));
  copyFlipped(pixels.data, bytes, width, order);
  return bytes;
}
