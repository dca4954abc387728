/** Polygons to pixels, by the non-zero winding rule. @module */
import { SandboxError } from "../../../base/errors.ts";
import { type Box, boxOf, type Polygons } from "./outline.ts";

/** The most pixels on a side of a glyph. With a margin, it fits a texture of 2048. */
export const MAX_GLYPH_PIXELS = 2040;

/** The bytes of a pixel: coverage alone, or for the colours of a glyph, RGBA. */
export type Channels = 1 | 4;

/** Coverage from 0 to 255, bottom row first, with its lower left corner at `left`, `bottom`. */
export interface Coverage {
  readonly left: number;
  readonly bottom: number;
  readonly width: number;
  readonly height: number;
  readonly data: Uint8Array;
}

/** Bounds the time and memory of one glyph. The most intricate real ones need a tenth of it. */
const MAX_SCAN_CROSSINGS = 2 ** 22;

/** The picture of a glyph with no ink. */
export const NO_COVERAGE: Coverage = {
  left: 0,
  bottom: 0,
  width: 0,
  height: 0,
  data: new Uint8Array(0),
};

/** The whole pixels that a glyph's box touches. It refuses too many. */
export function pixelsAround(box: Box): Omit<Coverage, "data"> {
  const [left, bottom] = [Math.floor(box.left), Math.floor(box.bottom)];
  const [width, height] = [Math.ceil(box.right) - left, Math.ceil(box.top) - bottom];
  if (!(width <= MAX_GLYPH_PIXELS && height <= MAX_GLYPH_PIXELS)) {
    throw new SandboxError(
      "limit",
      `it would be ${width} by ${height} pixels, and the limit is ${MAX_GLYPH_PIXELS}. ` +
        `Use a smaller faceSize, or type "polygon"`,
    );
  }
  return { left, bottom, width, height };
}

function emptyCoverage(polygons: Polygons): Coverage {
  const box = boxOf(polygons);
  if (!box) return NO_COVERAGE;
  const { left, bottom, width, height } = pixelsAround(box);
  return { left, bottom, width, height, data: new Uint8Array(width * height) };
}

/** Evenly spaced lines, `density` to a pixel. They are rows for `axis` 0 and columns for 1. */
interface ScanLines {
  readonly axis: 0 | 1;
  readonly density: number;
}

/** Where edges cross scan lines, and which way. Those of line `i` end at `ends[i]`. */
interface Crossings {
  readonly ends: Uint32Array;
  readonly places: Float64Array;
  readonly turns: Int8Array;
}

/** Counts each line's crossings and then stores them, so that none needs an object. */
function crossingsOf(polygons: Polygons, image: Coverage, { axis, density }: ScanLines): Crossings {
  const origin = [image.left, image.bottom];
  const [along, across] = [origin[axis]!, origin[1 - axis]!];
  const ends = new Uint32Array((axis ? image.width : image.height) * density + 1);
  // Each edge adds 1 at its first line and takes it back after its last.
  for (const p of polygons) {
    for (let i = 0, j = p.length - 2; i < p.length; j = i, i += 2) {
      const v0 = (p[j + 1 - axis]! - across) * density - 0.5;
      const v1 = (p[i + 1 - axis]! - across) * density - 0.5;
      ends[Math.ceil(Math.min(v0, v1))]!++;
      ends[Math.ceil(Math.max(v0, v1))]!--;
    }
  }
  let total = 0;
  for (let line = 0, count = 0; line < ends.length; line++, total += count) {
    count = count + ends[line]! | 0;
    ends[line] = total;
  }
  if (total > MAX_SCAN_CROSSINGS) throw new SandboxError("limit", "it is too intricate");
  const [places, turns] = [new Float64Array(total), new Int8Array(total)];
  for (const p of polygons) {
    for (let i = 0, j = p.length - 2; i < p.length; j = i, i += 2) {
      const u0 = p[j + axis]! - along, u1 = p[i + axis]! - along;
      const v0 = (p[j + 1 - axis]! - across) * density - 0.5;
      const v1 = (p[i + 1 - axis]! - across) * density - 0.5;
      for (let line = Math.ceil(Math.min(v0, v1)), end = Math.max(v0, v1); line < end; line++) {
        const at = ends[line]!++;
        places[at] = u0 + (u1 - u0) * (line - v0) / (v1 - v0);
        turns[at] = v1 > v0 ? 1 : -1;
      }
    }
  }
  return { ends, places, turns };
}

/** Sorts the crossings of one line. Most lines have a handful, which insertion sorts soonest. */
function sortLine({ places, turns }: Crossings, start: number, end: number): void {
  if (end - start > 64) {
    const sorted = Array.from(
      places.subarray(start, end),
      (at, i) => ({ at, turn: turns[start + i]! }),
    )
      .sort((a, b) => a.at - b.at);
    return sorted.forEach(({ at, turn }, i) => (places[start + i] = at, turns[start + i] = turn));
  }
  for (let i = start + 1; i < end; i++) {
    const at = places[i]!, turn = turns[i]!;
    let to = i;
    for (; to > start && places[to - 1]! > at; to--) {
      places[to] = places[to - 1]!;
      turns[to] = turns[to - 1]!;
    }
    places[to] = at;
    turns[to] = turn;
  }
}

/** Calls `span` for each stretch of ink along the lines. Places count from the corner of `image`. */
function scan(
  polygons: Polygons,
  image: Coverage,
  lines: ScanLines,
  span: (line: number, from: number, to: number) => void,
): void {
  const crossings = crossingsOf(polygons, image, lines);
  const { ends, places, turns } = crossings;
  for (let line = 0, i = 0; line < ends.length; line++) {
    const end = ends[line]!;
    sortLine(crossings, i, end);
    for (let winding = 0, from = 0; i < end; i++) {
      const at = places[i]!;
      if (winding === 0) from = Math.max(at, 0);
      winding += turns[i]!;
      if (winding === 0 && at > from) span(line, from, at);
    }
  }
}

/** The share of each pixel that `polygons` cover. Where they overlap, it is counted once. */
export function rasterise(polygons: Polygons): Coverage {
  const image = emptyCoverage(polygons);
  const { width, height, data } = image;
  const density = height <= 32 ? 64 : 16;
  // Each row holds its changes in coverage, so that a span costs the same whatever its length.
  const stride = width + 2;
  const changes = new Float32Array(stride * height);
  const step = (row: number, at: number, sign: number): void => {
    const pixel = Math.floor(at);
    changes[row * stride + pixel]! += sign * (pixel + 1 - at);
    changes[row * stride + pixel + 1]! += sign * (at - pixel);
  };
  scan(polygons, image, { axis: 0, density }, (line, from, to) => {
    step(Math.floor(line / density), from, 1);
    step(Math.floor(line / density), to, -1);
  });
  for (let y = 0; y < height; y++) {
    for (let x = 0, sum = 0; x < width; x++) {
      sum += changes[y * stride + x]!;
      data[y * width + x] = Math.round(sum * 255 / density);
    }
  }
  return image;
}

/** 255 for each pixel whose centre is inside, and for those that keep thin strokes unbroken. */
export function rasteriseSharp(polygons: Polygons): Coverage {
  const image = emptyCoverage(polygons);
  const { width, height, data } = image;
  for (const axis of [0, 1] as const) {
    const length = axis === 0 ? width : height;
    const index = (line: number, i: number): number => axis ? i * width + line : line * width + i;
    scan(polygons, image, { axis, density: 1 }, (line, from, to) => {
      const [first, last] = [Math.ceil(from - 0.5), Math.ceil(to - 0.5) - 1];
      for (let i = first; i <= last && axis === 0; i++) data[index(line, i)] = 255;
      if (first <= last || to - from < 0.25) return;
      // The stroke passes between two centres. Unless one of them is set, the nearer one is.
      const isSet = (i: number): boolean => i >= 0 && i < length && data[index(line, i)]! > 0;
      if (!isSet(first) && !isSet(last)) data[index(line, Math.floor((from + to) / 2))] = 255;
    });
  }
  return image;
}

/** A bit for each pixel whose coverage is from `least` to `most`, in rows of whole bytes. */
export function packBits(
  { width, height, data }: Coverage,
  least: number,
  most: number,
): Uint8Array {
  const stride = (width + 7) >> 3;
  const bits = new Uint8Array(stride * height);
  for (let y = 0, at = 0; y < height; y++) {
    for (let x = 0; x < width; x++, at++) {
      if (data[at]! >= least && data[at]! <= most) bits[y * stride + (x >> 3)]! |= 0x80 >> (x & 7);
    }
  }
  return bits;
}
