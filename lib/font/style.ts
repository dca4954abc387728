import { type Face, withErrorPrefix } from "./face/face.ts";
import type { FaceList } from "./face/face_list.ts";
import type { FontType } from "./options.ts";
import type { Outline } from "./shape/outline.ts";

/** A face and all that decides how its glyphs look. A change makes a new one, so caches go with it. */
export interface Style {
  readonly face: Face;
  /** `face`, and those that stand in for it. */
  readonly faces: FaceList;
  /** What messages call the font, such as `the font "a.ttf"`. */
  readonly name: string;
  readonly type: FontType;
  readonly faceSize: number;
  readonly depth: number;
  readonly frontOutset: number;
  readonly backOutset: number;
}

/** A length in font units, in the units of `faceSize`. Dividing last keeps whole results exact. */
export function scaled({ face, faceSize }: Style, length: number): number {
  return length * faceSize / face.unitsPerEm;
}

/** The ascent, rounded up as FreeType does. */
export function ascenderOf(style: Style): number {
  return Math.ceil(scaled(style, style.face.ascent));
}

/** The descent, rounded down as FreeType does. */
export function descenderOf(style: Style): number {
  return Math.floor(scaled(style, style.face.descent));
}

/** The distance between baselines that the face's designer chose. */
export function normalLineHeight(style: Style): number {
  const { ascent, descent, lineGap, height } = style.face;
  // Some faces state their descent as a positive number, and some state nothing.
  return scaled(style, ascent + Math.abs(descent) + Math.max(lineGap, 0) || height);
}

/** Whether the kind draws at the raster position, where nothing is scaled. */
export function isRaster({ type }: Style): boolean {
  return type === "pixmap" || type === "bitmap";
}

/** The face of a glyph's key, which is what a layout's `ids` hold. */
export function faceOf(style: Style, key: number): Face {
  return style.faces.at(key >>> 16);
}

/** The number that a glyph has in its own face. */
export function glyphOf(key: number): number {
  return key & 0xffff;
}

/** A glyph's outline in the units of the style's own face. */
function outlineOf(style: Style, key: number): Outline {
  const face = faceOf(style, key);
  const outline = face.outline(glyphOf(key));
  const scale = style.face.unitsPerEm / face.unitsPerEm;
  if (scale === 1) return outline;
  return outline.map((contour) => contour.map((segment) => segment.map((value) => value * scale)));
}

/** What `make` makes of a glyph's outline. A failure names the glyph and the font. */
export function fromOutline<Result>(
  style: Style,
  key: number,
  make: (outline: Outline) => Result,
): Result {
  return withErrorPrefix(
    `Cannot use glyph ${glyphOf(key)} of ${key >>> 16 ? "a fallback of " : ""}${style.name}`,
    () => make(outlineOf(style, key)),
  );
}
