/** Small fonts, built table by table. The em is 1000 units. */
import { brotliCompressSync, deflateSync } from "node:zlib";
import type { Tables } from "../../../lib/font/face/binary.ts";
import { writeTables } from "../../../lib/font/face/sfnt.ts";

export const DEJAVU = "/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf";

type Piece = number | string | Uint8Array | Piece[];

/** Joins 16-bit numbers, tags and bytes. */
export function bytes(...pieces: Piece[]): Uint8Array<ArrayBuffer> {
  const parts = pieces.map((piece) => {
    if (typeof piece === "number") return Uint8Array.of(piece >> 8, piece);
    if (typeof piece === "string") return new TextEncoder().encode(piece);
    return Array.isArray(piece)
      ? piece.reduce<Uint8Array[]>((all, each) => (all.push(bytes(each)), all), [])
      : piece;
  }).flat();
  const all = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => (all.set(part, at), at + part.length), 0);
  return all;
}

export const long = (value: number) => [value >>> 16, value & 0xffff];
const zeros = (count: number) => new Uint8Array(count);

/** A header, which is given the offsets of `children`, followed by them. */
export function withChildren(header: (offsets: number[]) => Piece[], children: Uint8Array[]) {
  let at = bytes(header(children.map(() => 0))).length;
  return bytes(header(children.map((child) => (at += child.length) - child.length)), children);
}

/** A clockwise rectangle, which is ink; swap two edges for a hole. */
export const box = (
  left: number,
  bottom: number,
  right: number,
  top: number,
) => [[left, bottom], [left, top], [right, top], [right, bottom]];

export function simpleGlyph(...contours: number[][][]) {
  const points = contours.flat();
  let end = -1;
  const steps = (axis: number) => points.map((p, i) => p[axis]! - (points[i - 1]?.[axis] ?? 0));
  return bytes(
    [contours.length, Math.min(...points.map(([x]) => x!)), 0, 0, 0],
    [contours.map((contour) => end += contour.length), 0],
    [zeros(points.length).fill(1), steps(0), steps(1)],
  );
}

export function compositeGlyph(...parts: [id: number, dx: number, dy: number][]) {
  return bytes(-1, 100, 0, 0, 0, parts.map((part, i) => [i + 1 < parts.length ? 0x23 : 3, part]));
}

/** The glyph of each character. */
export const ID = { " ": 1, A: 2, V: 3, O: 4, Å: 5, "😀": 6, Г: 7, "+": 8, "-": 9 };

export function glyphs(): Uint8Array[] {
  return [
    simpleGlyph(box(100, 0, 200, 100)),
    zeros(0),
    simpleGlyph(box(100, 0, 500, 700)),
    simpleGlyph([[100, 700], [500, 700], [300, 0]]),
    simpleGlyph(box(100, 0, 500, 700), box(400, 100, 200, 600)),
    compositeGlyph([ID.A, 0, 0], [0, 150, 800]),
    simpleGlyph(box(100, -200, 500, 200)),
    simpleGlyph(box(100, 0, 300, 700)),
    simpleGlyph(box(100, 300, 500, 400), box(250, 100, 350, 600)),
    simpleGlyph(box(100, 300, 500, 400)),
  ];
}

export const cmapOf = (platform: number, encoding: number, subtable: Piece) =>
  bytes(0, 1, platform, encoding, long(12), subtable);

/** A TrueType face. Every advance is 600 but the space's 300; it reaches from -200 to 900. */
export function tables(extra: Record<string, Uint8Array> = {}, shapes = glyphs()): Tables {
  const groups = Object.entries(ID).map(([text, id]) => [text.codePointAt(0)!, id] as const)
    .sort((a, b) => a[0] - b[0]).map(([code, id]) => [long(code), long(code), long(id)]);
  let end = 0;
  return new Map(Object.entries({
    head: bytes(
      1,
      zeros(10),
      long(0x5f0f3cf5),
      0,
      1000,
      zeros(16),
      0,
      -200,
      600,
      900,
      0,
      0,
      0,
      1,
      0,
    ),
    hhea: bytes(1, 0, 800, -200, zeros(26), shapes.length),
    maxp: bytes(0, 0x5000, shapes.length),
    hmtx: bytes(shapes.map((_, id) => [id === ID[" "] ? 300 : 600, 100])),
    cmap: cmapOf(3, 10, [12, 0, long(0), long(0), long(groups.length), groups]),
    loca: bytes(long(0), shapes.map((glyph) => long(end += glyph.length))),
    glyf: bytes(shapes),
    ...extra,
  }));
}

export const ttf = (...args: Parameters<typeof tables>) => writeTables(tables(...args));

/** A CFF face whose every glyph is `code`, with `subroutines` as its global ones. */
export function otf(code: number[], subroutines: number[][] = []) {
  const index = (items: number[][]) => {
    let end = 1;
    if (items.length === 0) return bytes(0);
    const ends = items.map((item) => end += item.length);
    return bytes(items.length, Uint8Array.of(2), 1, ends, new Uint8Array(items.flat()));
  };
  const front = (start: number) =>
    bytes(
      Uint8Array.of(1, 0, 4, 2),
      index([[65]]),
      index([[28, start >> 8, start & 255, 17, 139, 139, 18]]),
      index([]),
      index(subroutines),
    );
  const all = tables({ "CFF ": bytes(front(front(0).length), index(glyphs().map(() => code))) });
  all.delete("glyf");
  all.delete("loca");
  return writeTables(all);
}

/** A charstring for the square from 0 to 100. */
export const CFF_SQUARE = [139, 139, 21, 239, 239, 39, 6, 14];

export type Pair = [left: number, right: number, value: number];

/** A `kern` subtable's list of pairs, which must be sorted. */
export const pairList = (pairs: Pair[]) => bytes(pairs.length, 0, 0, 0, pairs);
export const kern = (...subtables: [coverage: number, body: Uint8Array][]) =>
  bytes(0, subtables.length, subtables.map(([flags, body]) => [0, 6 + body.length, flags, body]));
export const appleKern = (...subtables: [coverage: number, body: Uint8Array][]) =>
  bytes(
    [1, 0, long(subtables.length)],
    subtables.map(([flags, body]) => [long(8 + body.length), flags, 0, body]),
  );

/** The bodies of Apple's two grid formats, which both kern "AV" by -70 and "VA" by -30. */
export const KERN_GRID = bytes(4, 28, 36, 16, [0, 0, 0, -70, -30, 0], [ID.A, 2, 20, 24], [
  ID.A,
  2,
  0,
  2,
]);
export const KERN_INDEXED = bytes(
  [4, Uint8Array.of(3, 2, 2, 0), 0, -70, -30],
  Uint8Array.of(0, 0, 0, 1, 0, 0, 0, 1, 0, 1, 2, 0),
);

/** A GPOS subtable of one pair, with a placement before the advance. */
export const gposPair = ([left, right, value]: Pair) =>
  withChildren(([coverage, set]) => [1, coverage!, 5, 0, 1, set!], [
    bytes(1, 1, left),
    bytes(1, right, 7, value),
  ]);

/** A GPOS subtable of one pair, by classes. */
export const gposClasses = ([left, right, value]: Pair) =>
  withChildren(([coverage, ...classes]) => [2, coverage!, 4, 0, classes, 2, 2, 0, 0, 0, value], [
    bytes(2, 1, left, left, 0),
    bytes(1, left, 1, 1),
    bytes(2, 1, right, right, 1),
  ]);

export const lookup = (subtables: Uint8Array[], type = 2) =>
  withChildren((offsets) => [type, 0, subtables.length, offsets], subtables);
export const extension = (subtable: Uint8Array) => lookup([bytes(1, 2, long(8), subtable)], 9);

/** A GPOS table where each script has one feature, of the lookups with the listed indices. */
export function gpos(scripts: Record<string, number[]>, lookups: Uint8Array[], feature = "kern") {
  const tags = Object.keys(scripts);
  return withChildren((offsets) => [1, 0, offsets], [
    withChildren(
      (offsets) => [tags.length, tags.map((tag, i) => [tag, offsets[i]!])],
      tags.map((_, i) => bytes(4, 0, 0, 0xffff, 1, i)),
    ),
    withChildren(
      (offsets) => [tags.length, offsets.map((offset) => [feature, offset])],
      tags.map((tag) => bytes(0, scripts[tag]!.length, scripts[tag]!)),
    ),
    withChildren((offsets) => [lookups.length, offsets], lookups),
  ]);
}

export function collection(...faces: Tables[]) {
  let at = 12 + 4 * faces.length;
  const starts: number[] = [];
  const files = faces.map((face) => {
    const file = writeTables(face);
    const view = new DataView(file.buffer);
    for (let i = 0; i < face.size; i++) {
      view.setUint32(20 + 16 * i, view.getUint32(20 + 16 * i) + at);
    }
    starts.push((at += file.length) - file.length);
    return file;
  });
  return bytes("ttcf", 1, 0, long(faces.length), starts.map(long), files);
}

export function woff(face: Tables) {
  const entries = [...face].map(([tag, table]) => {
    const packed = deflateSync(table);
    return { tag, length: table.length, stored: packed.length < table.length ? packed : table };
  });
  return withChildren((offsets) => [
    ["wOFF", 1, 0, long(0), face.size, zeros(30)],
    entries.map((
      { tag, length, stored },
      i,
    ) => [tag, long(offsets[i]!), long(stored.length), long(length), long(0)]),
  ], entries.map(({ stored }) => stored));
}

/** A WOFF2 file, or a collection for several faces. `packed` names tables that are transformed. */
export function woff2(faces: Tables[], packed: string[] = []) {
  const base128 = (n: number) => Uint8Array.of(128 | n >> 14, 128 | n >> 7, n & 127);
  const entries = faces.flatMap((face) => [...face]);
  const data = brotliCompressSync(bytes(entries.map(([, table]) => table)));
  let next = 0;
  return bytes(
    ["wOF2", faces.length > 1 ? "ttcf" : [1, 0], long(0), entries.length, zeros(6)],
    [long(data.length), zeros(24)],
    entries.map(([tag, { length }]) => {
      const [plain, transformed] = tag === "glyf" || tag === "loca" ? [3, 0] : [0, 1];
      const flags = Uint8Array.of((packed.includes(tag) ? transformed : plain) << 6 | 63);
      return [flags, tag, base128(length), packed.includes(tag) ? base128(length) : []];
    }),
    faces.length === 1 ? [] : [1, 0, Uint8Array.of(faces.length)],
    faces.length === 1
      ? []
      : faces.map(({ size }) => [Uint8Array.of(size), 1, 0, zeros(size).map(() => next++)]),
    data,
  );
}

/** A face for {@linkcode woff2} with packed glyphs and metrics: .notdef is a triangle at x = 50. */
export function packedTables(): Tables {
  const streams = [
    bytes(1, -1),
    Uint8Array.of(3),
    Uint8Array.of(11, 127, 124),
    bytes(Uint8Array.of(50), [200, 700], [0, 700], Uint8Array.of(0)),
    bytes(3, 0, 10, 20),
    bytes(0x4000, 0, [60, 20, 260, 720]),
    bytes(),
  ];
  return tables({
    glyf: bytes(0, 0, 2, 0, streams.map(({ length }) => long(length)), streams),
    loca: bytes(),
    hmtx: bytes(Uint8Array.of(3), 450, 550),
  }, glyphs().slice(0, 2));
}
