/** Images and image files, built without the encoder under test. */
import { jpeg, nodeZlib } from "../../../deps.ts";
import { Image } from "../../../lib/image/image.ts";
import { concat } from "../../../lib/image/pixels.ts";
import { PNG_SIGNATURE, writeChunk } from "../../../lib/image/png_chunks.ts";

export const RED = [255, 0, 0, 255], GREEN = [0, 255, 0, 255];
export const BLUE = [0, 0, 255, 255], YELLOW = [255, 255, 0, 255];

/** An image whose pixels are given by a function. */
export function paint(width: number, height: number, color: (x: number, y: number) => number[]) {
  const image = new Image({ width, height });
  for (let i = 0; i < width * height; i++) {
    image.data.set(color(i % width, Math.floor(i / width)), 4 * i);
  }
  return image;
}

/** An image of one colour. */
export const solid = (color: number[], side = 2) => paint(side, side, () => color);

/** Red and green quarters above blue and yellow ones. */
export function quarters(width = 2, height = width) {
  const colors = [RED, GREEN, BLUE, YELLOW];
  return paint(width, height, (x, y) => colors[+(x >= width / 2) + 2 * +(y >= height / 2)]!);
}

/** The corner pixels, in reading order. */
export function corners(image: Image) {
  const [x, y] = [image.width - 1, image.height - 1];
  return [image.pixel(0, 0), image.pixel(x, 0), image.pixel(0, y), image.pixel(x, y)];
}

export interface PngParts {
  width: number;
  height: number;
  depth?: number;
  colorType?: number;
  interlaced?: boolean;
  /** Chunks between IHDR and IDAT. */
  chunks?: Uint8Array[];
  /** The filtered rows. */
  rows: ArrayLike<number>;
}

/** A PNG file around the given parts, which need not agree with each other. */
export function buildPng(parts: PngParts) {
  const { width, height, depth = 8, colorType = 2, interlaced, chunks = [], rows } = parts;
  return concat([
    Uint8Array.from(PNG_SIGNATURE),
    writeChunk("IHDR", [width, height], [depth, colorType, 0, 0, interlaced ? 1 : 0]),
    ...chunks,
    writeChunk("IDAT", [], nodeZlib().deflateSync(Uint8Array.from(rows))),
    writeChunk("IEND"),
  ]);
}

/** A JPEG file, with an EXIF orientation if one is given. */
export function buildJpeg(image: Image, orientation?: number, littleEndian = false) {
  const plain = new Uint8Array(jpeg().encode(image, 95).data);
  if (!orientation) return plain;
  const word = (value: number) => littleEndian ? [value & 255, value >> 8] : [value >> 8, value];
  const long = (value: number) => littleEndian ? [value, 0, 0, 0] : [0, 0, 0, value];
  const exif = [
    ...new TextEncoder().encode(`Exif\0\0${littleEndian ? "II" : "MM"}`),
    ...[word(42), long(8), word(1), word(0x112), word(3), long(1), word(orientation)].flat(),
    ...[word(0), long(0)].flat(),
  ];
  return concat([
    Uint8Array.of(0xff, 0xd8, 0xff, 0xe1, 0, exif.length + 2, ...exif),
    plain.slice(2),
  ]);
}
