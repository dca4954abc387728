import { SandboxError } from "../../base/errors.ts";
import { toPath } from "../../base/files.ts";
import { checkArgument, checkOptions, is, rule } from "../../base/options.ts";
import { encodePng } from "./encode_png.ts";
import { decodeImage, readImageFile, writeImageFile } from "./formats.ts";
import { checkSize, isOpaque, type Pixels } from "./pixels.ts";

/** What an {@linkcode Image} is made from. */
export interface ImageOptions {
  /** The width in pixels, from 1 to 16,384. */
  width: number;
  /** The height in pixels, from 1 to 16,384. */
  height: number;
  /** RGBA8 pixels, top row first. They are shared, not copied. Default: transparent black. */
  data?: Uint8Array | Uint8ClampedArray;
}

const BYTES = rule(
  "a Uint8Array",
  (value) => value instanceof Uint8Array || value instanceof Uint8ClampedArray,
);

function imageOf({ width, height, data }: Pixels): Image {
  return new Image({ width, height, data });
}

/**
 * An RGBA8 image in memory. It needs no GL context.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Image } from "./image.ts";
 *
 * const image = new Image({ width: 2, height: 1 });
 * image.data.set([255, 128, 0, 255], 4);
 * assert.deepEqual(Image.decode(image.encode()).pixel(1, 0), [255, 128, 0, 255]);
 * ```
 */
export class Image {
  /** The width in pixels. */
  readonly width: number;
  /** The height in pixels. */
  readonly height: number;
  /** The pixels as RGBA8, top row first, with alpha not premultiplied. */
  readonly data: Uint8Array;

  /**
   * Creates an image, which is blank or wraps the given pixels.
   *
   * @throws {SandboxError} `invalid-option` if a size is not a positive whole number or `data` does
   * not have 4 bytes for each pixel, `invalid-argument` if a size is missing, and `limit` if a side
   * is above 16,384.
   */
  constructor(options: ImageOptions) {
    const action = "create an image";
    const side = is.integer(1);
    checkOptions(action, options, { width: side, height: side, data: BYTES });
    const { width, height, data } = options;
    checkArgument(action, "the width", width, side);
    checkArgument(action, "the height", height, side);
    checkSize({ action }, width, height);
    const length = 4 * width * height;
    if (data && data.length !== length) {
      throw new SandboxError(
        "invalid-option",
        `Cannot ${action}: data has ${data.length} bytes, expected ${length} for ${width}×${height}`,
      );
    }
    this.width = width;
    this.height = height;
    this.data = data instanceof Uint8ClampedArray
      ? new Uint8Array(data.buffer, data.byteOffset, length)
      : data ?? new Uint8Array(length);
  }

  /**
   * Decodes a PNG or a JPEG. It detects the format, and applies a JPEG's EXIF orientation.
   *
   * @throws {SandboxError} `bad-image` if the bytes are damaged or in another format, and `limit`
   * if the image is too large.
   */
  static decode(bytes: Uint8Array | ArrayBuffer): Image {
    const action = "decode the image";
    const data = bytes instanceof ArrayBuffer ? new Uint8Array(bytes) : bytes;
    checkArgument(action, "the data", data, BYTES);
    return imageOf(decodeImage(data, { action }));
  }

  /**
   * Reads a PNG, a JPEG, or a raw `.rgb` or `.bgr` file.
   *
   * @param path A path or a `file:` URL.
   * @throws {SandboxError} `not-found`, `permission` or `io` if the file cannot be read,
   * `bad-image` if it is damaged or in another format, and `limit` if the image is too large.
   */
  static read(path: string | URL): Image {
    return imageOf(readImageFile(toPath(path)));
  }

  /**
   * The colour of one pixel.
   *
   * @param x The column, from 0 at the left.
   * @param y The row, from 0 at the top.
   * @returns Red, green, blue and alpha, each from 0 to 255.
   * @throws {SandboxError} `invalid-argument` if there is no such pixel.
   */
  pixel(x: number, y: number): [r: number, g: number, b: number, a: number] {
    const { data, width, height } = this;
    if (x !== x >>> 0 || y !== y >>> 0 || x >= width || y >= height) {
      checkArgument("read a pixel", "x", x, is.integer(0, width - 1));
      checkArgument("read a pixel", "y", y, is.integer(0, height - 1));
    }
    const i = 4 * (y * width + x);
    return [data[i]!, data[i + 1]!, data[i + 2]!, data[i + 3]!];
  }

  /** The image as a PNG file, which decodes to exactly these pixels. */
  encode(): Uint8Array<ArrayBuffer> {
    return encodePng(this);
  }

  /**
   * Writes it to a file. A failure leaves any old file as it was.
   *
   * @param path A name that ends in `.rgb` or `.bgr` gives a raw file. Otherwise the file is a PNG.
   * @throws {SandboxError} `invalid-argument` if the extension is that of another image format, or
   * if a raw image is not a square with a power-of-two side, and `not-found`, `permission` or `io`
   * if the file cannot be written.
   */
  write(path: string | URL): void {
    const { width, height, data } = this;
    writeImageFile(toPath(path), { width, height, data, hasAlpha: !isOpaque(this) });
  }
}
