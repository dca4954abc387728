/** Whole strings as pictures. Each picture's data is good until the next is made. @module */
import type { GlyphImages } from "./glyphs.ts";
import { type Layout, snap } from "./layout.ts";
import type { Box } from "./shape/outline.ts";
import type { Coverage } from "./shape/raster.ts";

/** The glyphs from `from` up to `to`, and the pixels that they span. */
export interface Tile extends Box {
  from: number;
  to: number;
}

/** The most pixels on a side of one tile. */
const MAX_SIDE = 2048;

/** Making a typed array costs more than filling it, so one is reused. */
let scratch = new Uint8Array(0);

function zeroedScratch(length: number): Uint8Array {
  if (scratch.length < length) scratch = new Uint8Array(2 * length);
  return scratch.subarray(0, length).fill(0);
}

/** Cuts text into tiles that fit a texture, with `margin` blank pixels round each. Most is one. */
export function tilesOf(glyphs: GlyphImages, layout: Layout, margin: number): Tile[] {
  const tiles: Tile[] = [];
  let tile: Tile | undefined;
  for (let i = 0; i < layout.count; i++) {
    const glyph = glyphs.get(layout.ids[i]!);
    if (glyph.data.length === 0) continue;
    const left = snap(layout.xs[i]!) + glyph.left - margin;
    const bottom = snap(layout.ys[i]!) + glyph.bottom - margin;
    const right = left + glyph.width + 2 * margin;
    const top = bottom + glyph.height + 2 * margin;
    if (
      !tile || Math.max(tile.right, right) - Math.min(tile.left, left) > MAX_SIDE ||
      Math.max(tile.top, top) - Math.min(tile.bottom, bottom) > MAX_SIDE
    ) {
      tiles.push(tile = { left, bottom, right, top, from: i, to: i });
    }
    tile.left = Math.min(tile.left, left);
    tile.bottom = Math.min(tile.bottom, bottom);
    tile.right = Math.max(tile.right, right);
    tile.top = Math.max(tile.top, top);
    tile.to = i + 1;
  }
  return tiles;
}

/** A tile's coverage. */
export function paint(glyphs: GlyphImages, layout: Layout, tile: Tile): Coverage {
  const { left, bottom } = tile;
  const [width, height] = [tile.right - left, tile.top - bottom];
  const data = zeroedScratch(width * height);
  for (let i = tile.from; i < tile.to; i++) {
    const glyph = glyphs.get(layout.ids[i]!);
    const source = glyph.data;
    let row = (snap(layout.ys[i]!) + glyph.bottom - bottom) * width +
        snap(layout.xs[i]!) + glyph.left - left | 0;
    for (let at = 0; at < source.length; row += width) {
      for (let place = row, end = row + glyph.width; place < end; place++) {
        const over = source[at++]!;
        const under = data[place]!;
        // Where glyphs touch, this is what blending one over the other would give.
        data[place] = under === 0 ? over : over + Math.round(under * (255 - over) / 255);
      }
    }
  }
  return { left, bottom, width, height, data };
}

/** A tile of sharp text, packed as `packBits` does. */
export function paintBits(glyphs: GlyphImages, layout: Layout, tile: Tile): Uint8Array {
  const stride = (tile.right - tile.left + 7) >> 3;
  const data = zeroedScratch(stride * (tile.top - tile.bottom) + 1);
  for (let i = tile.from; i < tile.to; i++) {
    const glyph = glyphs.get(layout.ids[i]!);
    const source = glyphs.bits(layout.ids[i]!);
    const x = snap(layout.xs[i]!) + glyph.left - tile.left;
    let row = (snap(layout.ys[i]!) + glyph.bottom - tile.bottom) * stride + (x >> 3) | 0;
    for (let at = 0; at < source.length; row += stride) {
      for (let place = row, end = row + (glyph.width + 7 >> 3); place < end; place++) {
        const shifted = source[at++]! << 8 - (x & 7);
        data[place]! |= shifted >> 8;
        data[place + 1]! |= shifted;
      }
    }
  }
  return data;
}
