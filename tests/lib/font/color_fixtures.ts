/** Small colour fonts. "😀" has the colours and no outline, unless a test gives it one. */
import { crc32, deflateSync } from "node:zlib";
import { box, bytes, glyphs, ID, long, simpleGlyph, tables, withChildren } from "./fixtures.ts";

export const EMOJI = ID["😀"];
/** Glyphs for layers: a square em, and its left half. */
export const [SQUARE, HALF] = [10, 11];
/** Entries of the palette. */
export const [RED, GREEN, BLUE, GREY, TEXT] = [0, 1, 2, 3, 0xffff];

const byte = (...values: number[]) => Uint8Array.from(values);
const offset24 = (value: number) => byte(value >> 16, value >> 8, value);
const f2dot14 = (value: number) => Math.round(value * 0x4000);

export const CPAL = bytes(
  [0, 4, 1, 4, long(14), 0],
  byte(0, 0, 255, 255, 0, 255, 0, 255, 255, 0, 0, 255, 128, 128, 128, 255),
);

/** A face whose advances are an em, with `extra` tables. */
export function colorTables(extra: Record<string, Uint8Array>, outline = bytes()) {
  const shapes = [
    ...glyphs(),
    simpleGlyph(box(0, 0, 1000, 1000)),
    simpleGlyph(box(0, 0, 500, 1000)),
  ];
  shapes[EMOJI] = outline;
  const hmtx = bytes(shapes.map((_, id) => [1000, id >= SQUARE ? 0 : 100]));
  return tables({ hmtx, ..."COLR" in extra && { CPAL }, ...extra }, shapes);
}

/** COLR version 0. */
export const colr0 = (...layers: [glyph: number, color: number][]) =>
  bytes(0, 1, long(14), long(20), layers.length, [EMOJI, 0, layers.length], layers);

/** COLR version 1, with the paints of "😀" and "A", and a list of layers. */
export function colr1(emoji: Uint8Array, list: Uint8Array[] = [], letter = solid(RED)) {
  return withChildren(
    (at) => [1, 0, long(0), long(0), 0, at.map(long), long(0), long(0), long(0)],
    [
      withChildren(([a, b]) => [long(2), ID.A, long(a!), EMOJI, long(b!)], [letter, emoji]),
      withChildren((at) => [long(list.length), at.map(long)], list),
    ],
  );
}

/** A paint that has one table under it, and then `fields`. */
export const paint = (format: number, child: Uint8Array, ...fields: number[]) =>
  withChildren(([at]) => [byte(format), offset24(at!), fields], [child]);
export const layers = (count: number, first = 0) => bytes(byte(1, count), long(first));
export const solid = (color: number, alpha = 1) => bytes(byte(2), color, f2dot14(alpha));
export const clipped = (glyph: number, child: Uint8Array) => paint(10, child, glyph);
export const colorGlyph = (glyph: number) => bytes(byte(11), glyph);
export const composite = (source: Uint8Array, mode: number, backdrop: Uint8Array) =>
  withChildren(([a, b]) => [byte(32), offset24(a!), byte(mode), offset24(b!)], [source, backdrop]);
/** From one colour at 0 to another at 1. `extend` is 0 to pad, 1 to repeat and 2 to reflect. */
export const colorLine = (from: number, to: number, extend = 0) =>
  bytes(byte(extend), 2, [0, from, 0x4000], [0x4000, to, 0x4000]);

/** A square PNG, top row first. */
export function png(size: number, pixel: (x: number, y: number) => number[]) {
  const chunk = (...parts: Parameters<typeof bytes>) => {
    const body = bytes(...parts);
    return bytes(long(body.length - 4), body, long(crc32(body)));
  };
  const range = [...Array(size).keys()];
  const rows = range.flatMap((y) => [0, ...range.flatMap((x) => pixel(x, y))]);
  return bytes(
    [byte(0x89), "PNG\r\n\x1a\n", chunk("IHDR", long(size), long(size), byte(8, 6, 0, 0, 0))],
    [chunk("IDAT", deflateSync(Uint8Array.from(rows))), chunk("IEND")],
  );
}

/** An sbix table whose one picture fills an em of `size` pixels. */
export function sbix(picture: Uint8Array, size: number) {
  const count = HALF + 1, start = 4 + 4 * (count + 1);
  const end = start + 8 + picture.length;
  const offsets = Array.from({ length: count + 1 }, (_, id) => long(id > EMOJI ? end : start));
  return { sbix: bytes(1, 1, long(1), long(12), [size, 72, offsets], [0, 0, "png ", picture]) };
}

/** The same as CBDT and CBLC, with an index of format 1 to 5. */
export function cbdt(picture: Uint8Array, size: number, format = 1) {
  const metrics = byte(size, size, 0, size, size, 0, 0, 0);
  const imageFormat = [17, 19, 18, 17, 19][format - 1]!;
  const image = bytes(
    metrics.subarray(0, [5, 8, 0][imageFormat - 17]),
    long(picture.length),
    picture,
  );
  const index = [
    [long(0), long(image.length)],
    [long(image.length), metrics],
    [0, image.length],
    [long(1), EMOJI, 0, 0, image.length],
    [long(image.length), metrics, long(1), EMOJI],
  ][format - 1]!;
  const CBDT = bytes(3, 0, image);
  const CBLC = bytes(
    [3, 0, long(1)],
    [
      long(56),
      long(24),
      long(1),
      long(0),
      new Uint8Array(24),
      EMOJI,
      EMOJI,
      byte(size, size, 32, 1),
    ],
    [EMOJI, EMOJI, long(8)],
    [format, imageFormat, long(4), index],
  );
  return { CBDT, CBLC };
}
