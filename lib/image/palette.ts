/** Reduces a picture to the 256 colours of a GIF. @module */
import { upng } from "../../deps.ts";
import type { Pixels } from "./pixels.ts";

const MAX_COLORS = 256;
/** A palette is chosen from about this many pixels. */
const SAMPLES = 1 << 15;
/** The bits of each channel that decide which colour is nearest. */
const LOOKUP_BITS = 6;
/** The widest range that dithering moves a channel over. */
const MAX_DITHER = 24;

interface Node {
  /** Its place among the leaves. */
  readonly ind: number;
  /** `q` is its mean colour, from 0 to 1. */
  readonly est: { readonly q: readonly number[] };
}

interface Quantizer {
  readonly quantize: {
    getKDtree(rgba: Uint8Array, colors: number): [root: Node, leaves: Node[]];
    getNearest(root: Node, r: number, g: number, b: number, a: number): Node;
  };
}

/** A picture as places in a palette. */
export interface Indexed {
  /** Colours as 0xRRGGBB. */
  readonly palette: number[];
  readonly indices: Uint8Array;
  /** The index of the pixels that are less than half opaque, if there are any. */
  readonly transparent: number | undefined;
}

/** The palette of a picture that has no more than `limit` colours. */
function exactColors(data: Uint8Array, indices: Uint8Array, limit: number): number[] | undefined {
  const places = new Map<number, number>();
  for (let i = 0; i < data.length; i += 4) {
    if (data[i + 3]! < 128) continue;
    const color = data[i]! << 16 | data[i + 1]! << 8 | data[i + 2]!;
    if (!places.has(color) && places.set(color, places.size).size > limit) return undefined;
    indices[i / 4] = places.get(color)!;
  }
  return [...places.keys()];
}

/**
 * The quantizer gets this in place of alpha. It gives brightness the weight that the eye does, and
 * without it UPNG cannot part colours whose channels have one sum, such as red and blue.
 */
function luma(r: number, g: number, b: number): number {
  return 0.3 * r + 0.59 * g + 0.11 * b;
}

/** Opaque pixels from all over the picture. */
function samplesOf(data: Uint8Array): Uint8Array {
  let opaque = 0;
  for (let i = 3; i < data.length; i += 4) opaque += data[i]! >> 7;
  const samples = new Uint8Array(4 * Math.min(opaque, SAMPLES));
  const step = Math.max(1, opaque / SAMPLES);
  for (let i = 0, seen = 0, taken = 0; 4 * taken < samples.length && i < data.length; i += 4) {
    // Uneven steps, so that the samples do not line up with a pattern.
    if (data[i + 3]! < 128 || seen++ < Math.floor((taken + taken * 0.618 % 1) * step)) continue;
    const [r, g, b] = [data[i]!, data[i + 1]!, data[i + 2]!];
    samples.set([r, g, b, luma(r, g, b)], 4 * taken++);
  }
  return samples;
}

/** A threshold from -0.5 to 0.5 of an 8×8 Bayer matrix. */
function bayer(x: number, y: number): number {
  let rank = 0;
  for (let bit = 0; bit < 3; bit++) rank = rank << 2 | ((x ^ y) >> bit & 1) << 1 | y >> bit & 1;
  return (rank + 0.5) / 64 - 0.5;
}

/** The median distance from a colour to its nearest. */
function typicalGap(colors: readonly number[][]): number {
  const squares = colors.map((a) =>
    colors.reduce((least, b) => {
      const square = (a[0]! - b[0]!) ** 2 + (a[1]! - b[1]!) ** 2 + (a[2]! - b[2]!) ** 2;
      return a === b ? least : Math.min(least, square);
    }, Infinity)
  );
  return Math.sqrt(squares.sort((a, b) => a - b)[squares.length >> 1]!);
}

/** Chooses `limit` colours. The dither is ordered, since a diffused one crawls in an animation. */
function nearestColors({ width, data }: Pixels, indices: Uint8Array, limit: number): number[] {
  const { quantize } = upng<Quantizer>();
  const [root, leaves] = quantize.getKDtree(samplesOf(data), limit);
  const colors = leaves.map(({ est }) => est.q.slice(0, 3).map((part) => Math.round(255 * part)));
  const spread = Math.min(MAX_DITHER, typicalGap(colors));
  const offsets = Float32Array.from({ length: 64 }, (_, i) => spread * bayer(i % 8, i >> 3));
  const top = 2 ** LOOKUP_BITS - 1;
  const level = (value: number): number => Math.max(0, Math.min(top, value * top / 255 + 0.5 | 0));
  const known = new Int16Array(1 << 3 * LOOKUP_BITS).fill(-1);
  for (let i = 0; i < indices.length; i++) {
    const offset = offsets[(i / width & 7) << 3 | i % width & 7]!;
    const r = level(data[4 * i]! + offset);
    const g = level(data[4 * i + 1]! + offset);
    const b = level(data[4 * i + 2]! + offset);
    const key = (r << LOOKUP_BITS | g) << LOOKUP_BITS | b;
    if (known[key]! < 0) {
      known[key] = quantize.getNearest(root, r / top, g / top, b / top, luma(r, g, b) / top).ind;
    }
    indices[i] = known[key]!;
  }
  return colors.map(([r, g, b]) => r! << 16 | g! << 8 | b!);
}

/** A picture with at most 256 colours keeps them exactly. Transparency counts as one. */
export function toIndexed(pixels: Pixels): Indexed {
  const { data } = pixels;
  const indices = new Uint8Array(data.length / 4);
  let hasClear = false;
  for (let i = 3; i < data.length && !hasClear; i += 4) hasClear = data[i]! < 128;
  const limit = MAX_COLORS - Number(hasClear);
  const palette = exactColors(data, indices, limit) ?? nearestColors(pixels, indices, limit);
  if (!hasClear) return { palette, indices, transparent: undefined };
  const transparent = palette.push(0) - 1;
  for (let i = 0; i < indices.length; i++) if (data[4 * i + 3]! < 128) indices[i] = transparent;
  return { palette, indices, transparent };
}
