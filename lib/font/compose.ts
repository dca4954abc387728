/** Whole strings as pictures. @module */
import type { GlyphPictures } from "./glyphs.ts";
import { type Layout, snap } from "./layout.ts";
import type { Box } from "./shape/outline.ts";
import type { Coverage } from "./shape/raster.ts";

/** The most pixels on a side of one picture. Larger text takes several. */
const MAX_SIDE = 2048;

/** Making a typed array costs more than filling it, so one is reused. */
let scratch = new Uint8Array(0);

function paint(
  glyphs: GlyphPictures,
  layout: Layout,
  from: number,
  to: number,
  box: Box,
): Coverage {
  const { left, bottom } = box;
  const [width, height] = [box.right - left, box.top - bottom];
  if (scratch.length < width * height) scratch = new Uint8Array(2 * width * height);
  const data = scratch.subarray(0, width * height).fill(0);
  for (let i = from; i < to; i++) {
    const glyph = glyphs.get(layout.ids[i]!);
    const source = glyph.data;
    let row = (snap(layout.ys[i]!) + glyph.bottom - bottom) * width +
      snap(layout.xs[i]!) + glyph.left - left;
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

/**
 * Calls `use` with each of the pictures that make up `layout`, which for all but huge text is one.
 * They have `margin` blank pixels on each side. Their data is good only during the call.
 */
export function compose(
  glyphs: GlyphPictures,
  layout: Layout,
  margin: number,
  use: (picture: Coverage) => void,
): void {
  let box: Box | undefined;
  let first = 0;
  for (let i = 0; i < layout.count; i++) {
    const glyph = glyphs.get(layout.ids[i]!);
    if (glyph.data.length === 0) continue;
    const left = snap(layout.xs[i]!) + glyph.left - margin;
    const bottom = snap(layout.ys[i]!) + glyph.bottom - margin;
    const right = left + glyph.width + 2 * margin;
    const top = bottom + glyph.height + 2 * margin;
    if (
      box && (Math.max(box.right, right) - Math.min(box.left, left) > MAX_SIDE ||
        Math.max(box.top, top) - Math.min(box.bottom, bottom) > MAX_SIDE)
    ) {
      use(paint(glyphs, layout, first, i, box));
      [box, first] = [undefined, i];
    }
    box ??= { left, bottom, right, top };
    box.left = Math.min(box.left, left);
    box.bottom = Math.min(box.bottom, bottom);
    box.right = Math.max(box.right, right);
    box.top = Math.max(box.top, top);
  }
  if (box) use(paint(glyphs, layout, first, layout.count, box));
}
