/** The pixels of Deno's `ImageBitmap`, which no standard method gives without a 2D canvas. @module */
import { SandboxError } from "../../../base/errors.ts";

/** Its pixels as the decoder left them: 1 to 4 channels, of 8 or 16 bits. */
export function bitmapBytes(bitmap: ImageBitmap): Uint8Array {
  // Deno has a method for libraries such as this. Its older versions have only a field.
  const method = Reflect.get(bitmap, Symbol.for("Deno_bitmapData"));
  const bytes = method?.call(bitmap) ??
    Reflect.ownKeys(bitmap).map((key) => Reflect.get(bitmap, key)).find(ArrayBuffer.isView);
  if (bytes instanceof Uint8Array) return bytes;
  throw new SandboxError(
    "unsupported",
    `Cannot read an ImageBitmap: Deno ${Deno.version.deno} hides its pixels. Use an Image`,
  );
}

/** Converts `count` pixels. Two bytes are taken as grey and alpha, and four as RGBA. */
export function toRgba8(bytes: Uint8Array, count: number): Uint8Array {
  const size = bytes.length / count;
  if (size === 4) return bytes;
  const samples = size > 4
    ? Uint8Array.from(new Uint16Array(bytes.slice().buffer), (wide) => wide / 257 + 0.5)
    : bytes;
  const channels = samples.length / count;
  if (channels === 4) return samples;
  const step = channels === 3 ? 1 : 0;
  const rgba = new Uint8Array(4 * count);
  for (let from = 0, to = 0; to < rgba.length; from += channels) {
    rgba[to++] = samples[from]!;
    rgba[to++] = samples[from + step]!;
    rgba[to++] = samples[from + 2 * step]!;
    rgba[to++] = channels === 2 ? samples[from + 1]! : 255;
  }
  return rgba;
}
