/** The pictures that a texture can be made from. @module */
import { Image } from "../image/image.ts";
import { bitmapBytes, toRgba8 } from "./canvas/bitmap_bytes.ts";
import { wrongType } from "./conversions.ts";

/** The pixels of a picture, as they are now. One that has not loaded, or is closed, has a size of 0. */
export interface ImageSource {
  readonly width: number;
  readonly height: number;
  /** RGBA8, top row first. It must not be changed. It is empty if its buffer is detached. */
  readonly data: Uint8Array;
  /** Whether the colours have been multiplied by their alpha. */
  readonly premultiplied: boolean;
  /** Whether it is an `ImageBitmap`, on which the flags to flip and to premultiply have no effect. */
  readonly isBitmap: boolean;
}

export const NO_PICTURE: ImageSource = {
  width: 0,
  height: 0,
  data: new Uint8Array(),
  premultiplied: false,
  isBitmap: false,
};

const readers = new WeakMap<object, () => ImageSource>();

/** Makes an object, such as a canvas, a source whose pixels `read` gives. */
export function registerSource(source: object, read: () => ImageSource): void {
  readers.set(source, read);
}

/** RGBA8 pixels with straight alpha, as a source. */
export function straightSource(
  { width, height, data }: { width: number; height: number; data: ArrayBufferView },
): ImageSource {
  // Their buffer may have been transferred, or have shrunk.
  if (!data.byteLength || data.byteLength < 4 * width * height) {
    return { ...NO_PICTURE, width, height };
  }
  const bytes = new Uint8Array(data.buffer, data.byteOffset, 4 * width * height);
  return { ...NO_PICTURE, width, height, data: bytes };
}

function readImageData({ width, height, data }: ImageData): ImageSource {
  if (data.BYTES_PER_ELEMENT === 1) return straightSource({ width, height, data });
  const bytes = Uint8ClampedArray.from(data, (half) => 255 * half);
  return straightSource({ width, height, data: bytes });
}

export function readBitmap(bitmap: ImageBitmap): ImageSource {
  const { width, height } = bitmap;
  const data = width && height ? toRgba8(bitmapBytes(bitmap), width * height) : NO_PICTURE.data;
  return { width, height, data, premultiplied: false, isBitmap: true };
}

export function isImageSource(value: unknown): boolean {
  return readers.has(value as object) || value instanceof Image || value instanceof ImageData ||
    value instanceof ImageBitmap;
}

export function toImageSource(value: unknown): ImageSource {
  const read = readers.get(value as object);
  if (read) return read();
  if (value instanceof Image) return straightSource(value);
  if (value instanceof ImageData) return readImageData(value);
  if (value instanceof ImageBitmap) return readBitmap(value);
  wrongType(value, "an Image, an ImageData, an ImageBitmap, an img or a canvas");
}
