/** Decoding pictures, and making `ImageBitmap`s of them. @module */
import { premultiply, unpremultiply } from "../../image/alpha.ts";
import { decodeImage } from "../../image/formats.ts";
import {
  type ImageSource,
  NO_PICTURE,
  readBitmap,
  registerSource,
  straightSource,
  toImageSource,
} from "../image_source.ts";
import { bitmapBytes } from "./bitmap_bytes.ts";

type CreateBitmap = (source: Blob | ImageData, ...rest: unknown[]) => Promise<ImageBitmap>;

/** Taken before `installGlobals` can replace it. */
const createInDeno = globalThis.createImageBitmap as CreateBitmap;

/** Deno's decoders are the faster, and know more formats. Ours say what is wrong with a file. */
export async function decodePicture(
  blob: Blob,
  action: string,
  colorSpaceConversion = "none",
): Promise<ImageSource> {
  const bitmap = await createInDeno(blob, { colorSpaceConversion }).catch(() => undefined);
  try {
    const picture = bitmap && readBitmap(bitmap);
    if (picture && !mayBeWideGrey(bitmap, await blob.slice(0, 26).bytes())) {
      return straightSource(picture);
    }
    return straightSource(decodeImage(await blob.bytes(), { action }));
  } finally {
    bitmap?.close();
  }
}

/** A bitmap does not tell 16-bit grey from 8-bit pixels of twice the channels, but a PNG's header does. */
function mayBeWideGrey(bitmap: ImageBitmap, head: Uint8Array): boolean {
  const isWidePng = head[0] === 0x89 && head[24] === 16;
  return isWidePng && bitmapBytes(bitmap).length <= 4 * bitmap.width * bitmap.height;
}

/** A copy of a picture's pixels, with their alpha as wanted. */
export function copyPixels(picture: ImageSource, premultiplied: boolean): Uint8Array<ArrayBuffer> {
  const data = picture.data.slice();
  if (picture.premultiplied === premultiplied) return data;
  return premultiplied ? premultiply(data) : unpremultiply(data);
}

/**
 * Deno's function for every source of ours, and with a browser's alpha. Deno does not premultiply by
 * default, and with `premultiplyAlpha: "none"` it brightens what it guesses to be premultiplied.
 */
export async function createImageBitmap(source: unknown, ...rest: unknown[]): Promise<ImageBitmap> {
  const crop = rest.length >= 4 ? rest.splice(0, 4) : [];
  const options: ImageBitmapOptions = rest[0] ?? {};
  const invalid = (why: string): DOMException => new DOMException(why, "InvalidStateError");
  const action = "create an ImageBitmap";
  const picture = source instanceof Blob
    ? await decodePicture(source, action, options.colorSpaceConversion ?? "default")
      .catch((error) => Promise.reject(invalid(error.message)))
    : toImageSource(source);
  if (!picture.data.length) throw invalid(`Cannot ${action}: the source has no pixels`);
  const premultiplied = options.premultiplyAlpha !== "none";
  const data = new Uint8ClampedArray(copyPixels(picture, premultiplied).buffer);
  const bitmap = await createInDeno(new ImageData(data, picture.width), ...crop, {
    ...options,
    premultiplyAlpha: "default",
    colorSpaceConversion: "none",
  });
  registerSource(bitmap, () => ({ ...readBitmap(bitmap), premultiplied }));
  return bitmap;
}

/** Deno makes a bitmap only by a promise, so this is a stand-in that WebGL can read. */
export function createBitmapNow(picture: ImageSource): ImageBitmap {
  const bitmap = Object.setPrototypeOf({
    get width() {
      return picture.width;
    },
    get height() {
      return picture.height;
    },
    close: () => void (picture = NO_PICTURE),
  }, ImageBitmap.prototype);
  registerSource(bitmap, () => ({ ...picture, isBitmap: true }));
  return bitmap;
}
