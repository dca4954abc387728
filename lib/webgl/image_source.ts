/** The pictures that a texture can be made from. @module */
import { Image } from "../image/image.ts";
import { wrongType } from "./conversions.ts";

/** The pixels of a picture, as they are now. A picture that has not loaded has a size of 0. */
export interface ImageSource {
  readonly width: number;
  readonly height: number;
  /** RGBA8, top row first. It must not be changed. */
  readonly data: Uint8Array;
  /** Whether the colours have been multiplied by their alpha. */
  readonly premultiplied: boolean;
  /** Whether it is an `ImageBitmap`, on which the flags to flip and to premultiply have no effect. */
  readonly isBitmap: boolean;
}

export function isImageSource(value: unknown): value is Image | ImageData {
  return value instanceof Image || value instanceof ImageData;
}

export function toImageSource(value: unknown): ImageSource {
  if (!isImageSource(value)) wrongType(value, "an image, an ImageData or a canvas");
  const { width, height, data: { buffer, byteOffset, byteLength } } = value;
  const data = new Uint8Array(buffer, byteOffset, byteLength);
  return { width, height, data, premultiplied: false, isBitmap: false };
}
