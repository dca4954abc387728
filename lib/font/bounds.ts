import { colorBox } from "./color/color_glyph.ts";
import { shapeOf } from "./glyphs.ts";
import type { Layout } from "./layout.ts";
import { type Box, boxOf } from "./shape/outline.ts";
import { faceOf, fromOutline, glyphOf, scaled, type Style } from "./style.ts";

/** The box around drawn text. */
export interface TextBounds {
  /** The lowest x, y and z. */
  min: [x: number, y: number, z: number];
  /** The highest x, y and z. */
  max: [x: number, y: number, z: number];
}

/** The box of what the style's kind draws of a glyph, in the units of the style's own face. */
function glyphBox(style: Style, id: number): Box | undefined {
  const face = faceOf(style, id);
  const isGeometry = ["polygon", "outline", "extrude"].includes(style.type);
  return fromOutline(style, id, (outline) => {
    if (isGeometry) return boxOf(shapeOf(style, id, outline).flat());
    const box = colorBox(face, glyphOf(id));
    if (!box) return boxOf(outline.flat());
    const scale = style.face.unitsPerEm / face.unitsPerEm;
    return boxOf([[box.left, box.bottom, box.right, box.top].map((value) => value * scale)]);
  });
}

/** Unites the boxes of the glyphs' control points. Text without ink gives its anchor. */
export function boundsOf(style: Style, layout: Layout): TextBounds {
  const { type, frontOutset, backOutset } = style;
  const flatMargin = type === "polygon" || type === "outline" ? frontOutset : 0;
  const margin = type === "extrude" ? Math.max(frontOutset, backOutset) : flatMargin;
  const boxes = new Map<number, Box | undefined>();
  const corners: number[] = [];
  for (let i = 0; i < layout.count; i++) {
    const id = layout.ids[i]!;
    if (!boxes.has(id)) boxes.set(id, glyphBox(style, id));
    const box = boxes.get(id);
    if (!box) continue;
    corners.push(
      (layout.xs[i]! + scaled(style, box.left) - margin) * layout.scaleX,
      (layout.ys[i]! + scaled(style, box.bottom) - margin) * layout.scaleY,
      (layout.xs[i]! + scaled(style, box.right) + margin) * layout.scaleX,
      (layout.ys[i]! + scaled(style, box.top) + margin) * layout.scaleY,
    );
  }
  const { x, y, z } = layout;
  const all = boxOf([corners]);
  if (!all) return { min: [x, y, z], max: [x, y, z] };
  return {
    min: [x + all.left, y + all.bottom, type === "extrude" ? z - style.depth : z],
    max: [x + all.right, y + all.top, z],
  };
}
