/** Decoding pictures, and making `ImageBitmap`s of them. @module */
import { premultiply, unpremultiply } from "../../image/alpha.ts";
import { exifOrientation, orient } from "../../image/exif.ts";
import { decodeImage } from "../../image/formats.ts";
import { checkSize } from "../../image/pixels.ts";
import {
  type ImageSource,
  NO_PICTURE,
  readBitmap,
  registerSource,
  straightSource,
  toImageSource,
} from "../image_source.ts";
import { bitmapBytes } from "./bitmap_bytes.ts";

type CreateBitmap = (source: Blob | ImageData, options: object) => Promise<ImageBitmap>;

/** Taken before `installGlobals` can replace it. */
const createInDeno = globalThis.createImageBitmap as CreateBitmap;

/** Deno's decoders are the faster, and know more formats. Ours say what is wrong with a file. */
export async function decodePicture(
  blob: Blob,
  action: string,
  colorSpaceConversion = "none",
): Promise<ImageSource> {
  const bytes = await blob.bytes();
  const { file, orientation } = withoutOrientation(bytes);
  const bitmap = await createInDeno(file ?? blob, { colorSpaceConversion }).catch(() => undefined);
  try {
    const works = bitmap && !mayBeWideGrey(bitmap, bytes);
    return straightSource(
      works ? orient(readBitmap(bitmap), orientation) : decodeImage(bytes, { action }),
    );
  } finally {
    bitmap?.close();
  }
}

/** Only the later versions of Deno turn a JPEG as its EXIF segment says, so none gets to see that. */
function withoutOrientation(bytes: Uint8Array<ArrayBuffer>): { file?: Blob; orientation: number } {
  const isJpeg = bytes[0] === 0xff && bytes[1] === 0xd8;
  for (let at = 2, end; isJpeg && bytes[at] === 0xff && at + 4 < bytes.length; at = end) {
    end = at + 2 + (bytes[at + 2]! << 8 | bytes[at + 3]!);
    const orientation = bytes[at + 1] === 0xe1 && exifOrientation(bytes.subarray(at + 4, end));
    if (orientation) {
      return { file: new Blob([bytes.subarray(0, at), bytes.subarray(end)]), orientation };
    }
  }
  return { orientation: 1 };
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

type Area = [x: number, y: number, width: number, height: number];

/** Deno ignores some rectangles. What lies outside the picture is transparent. */
function crop(picture: ImageSource, [x, y, w, h]: Area): ImageSource {
  if (!w || !h) throw new RangeError(`Cannot crop an ImageBitmap to ${w}×${h} pixels`);
  const [left, top] = [Math.min(x, x + w), Math.min(y, y + h)];
  const [width, height] = [Math.abs(w), Math.abs(h)];
  checkSize({ action: "crop an ImageBitmap" }, width, height);
  const data = new Uint8Array(4 * width * height);
  const [from, to] = [Math.max(left, 0), Math.min(left + width, picture.width)];
  const bottom = from < to ? Math.min(top + height, picture.height) : 0;
  for (let row = Math.max(top, 0); row < bottom; row++) {
    const start = row * picture.width;
    const pixels = picture.data.subarray(4 * (start + from), 4 * (start + to));
    data.set(pixels, 4 * ((row - top) * width + from - left));
  }
  return { ...picture, width, height, data };
}

/**
 * Deno's function for every source of ours, and with a browser's alpha. Deno does not premultiply by
 * default, and with `premultiplyAlpha: "none"` it brightens what it guesses to be premultiplied.
 */
export async function createImageBitmap(source: unknown, ...rest: unknown[]): Promise<ImageBitmap> {
  const area = rest.length >= 4 ? rest.splice(0, 4).map((each) => Number(each) | 0) : undefined;
  const options: ImageBitmapOptions = rest[0] ?? {};
  const invalid = (why: string): DOMException => new DOMException(why, "InvalidStateError");
  const action = "create an ImageBitmap";
  const picture = source instanceof Blob
    ? await decodePicture(source, action, options.colorSpaceConversion ?? "default")
      .catch((error) => Promise.reject(invalid(error.message)))
    : toImageSource(source);
  if (!picture.data.length) throw invalid(`Cannot ${action}: the source has no pixels`);
  const { resizeWidth = 1, resizeHeight = 1 } = options;
  if (!(resizeWidth >= 1 && resizeHeight >= 1)) {
    throw invalid(`Cannot ${action}: its size is empty`);
  }
  // Deno ends the process if it cannot allocate the result.
  checkSize({ action }, resizeWidth, resizeHeight);
  const premultiplied = options.premultiplyAlpha !== "none";
  const part = area ? crop(picture, area as Area) : picture;
  const data = new Uint8ClampedArray(copyPixels(part, premultiplied).buffer);
  const bitmap = await createInDeno(new ImageData(data, part.width), {
    ...options,
    // Deno refuses "none", the older name.
    imageOrientation: options.imageOrientation === "flipY" ? "flipY" : "from-image",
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
