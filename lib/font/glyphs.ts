/** A style's glyphs as pixels or as geometry, made at first use. None of it needs GL. @module */
import { colorEdge, colorImage, sharpImage } from "./color/color_glyph.ts";
import type { Layout } from "./layout.ts";
import type { TextPart } from "./options.ts";
import { fitToGrid, type Grid, mainStem } from "./shape/grid_fit.ts";
import { cap, fill, type Mesh, outset, sides, silhouette, stroke } from "./shape/mesh.ts";
import { boxOf, flatten, type Outline, type Polygons } from "./shape/outline.ts";
import { type Coverage, NO_COVERAGE, packBits, rasterise, rasteriseSharp } from "./shape/raster.ts";
import { faceOf, fromOutline, glyphOf, scaled, type Style } from "./style.ts";

/** How far polygons may stray from a curve: in pixels, and for geometry, which scales, in ems. */
const [PIXEL_TOLERANCE, EM_TOLERANCE] = [1 / 64, 1 / 700];

/** The most bytes of glyph pictures that one font keeps. Past that, it starts again. */
export const MAX_CACHED_BYTES = 64 * 2 ** 20;

function inPixels(style: Style, outline: Outline): Polygons {
  return flatten(outline, scaled(style, 1), PIXEL_TOLERANCE);
}

/** Takes the shared heights and the usual stem from a few Latin letters, if the face has them. */
function gridOf(style: Style): Grid {
  const shape = (letter: string): Polygons => {
    const id = style.face.glyph(letter.charCodeAt(0));
    return id ? fromOutline(style, id, (outline) => silhouette(inPixels(style, outline))) : [];
  };
  const tops = [..."xHd"].map((letter) => boxOf(shape(letter))?.top ?? 0);
  const levels = [0, ...tops, boxOf(shape("p"))?.bottom ?? 0];
  return { em: style.faceSize, levels, stem: mainStem(shape("n"), style.faceSize) };
}

/** The pictures of a style's glyphs. */
export class GlyphImages {
  readonly #style: Style;
  #pictures: (Coverage | undefined)[] = [];
  #bits: (Uint8Array | undefined)[] = [];
  #colors = new Map<number, Coverage>();
  /** Whether any glyph so far has had colours. */
  #metColor = false;
  #bytes = 0;
  #grid: Grid | undefined;

  constructor(style: Style) {
    this.#style = style;
  }

  /** A glyph's picture: one bit a pixel for the bitmap kind, and smooth for the others. */
  get(id: number): Coverage {
    return this.#pictures[id] ?? this.#make(id);
  }

  /** The same picture, with a bit for each pixel that has ink. */
  bits(id: number): Uint8Array {
    return this.#bits[id] ??= packBits(this.get(id), 1, 255);
  }

  /** The RGBA picture that is drawn over {@linkcode get}'s. It is empty but for a colour glyph. */
  color(id: number): Coverage {
    this.get(id);
    return this.#colors.get(id) ?? NO_COVERAGE;
  }

  /** Whether a text, whose glyphs have been got before, has one with colours. */
  hasColor({ count, ids }: Layout): boolean {
    if (!this.#metColor) return false;
    for (let i = 0; i < count; i++) if (this.color(ids[i]!) !== NO_COVERAGE) return true;
    return false;
  }

  #make(id: number): Coverage {
    const style = this.#style;
    const [face, glyph, size] = [faceOf(style, id), glyphOf(id), style.faceSize];
    const grid = style.type === "bitmap" ? this.#grid ??= gridOf(style) : undefined;
    const { foreground, color } = fromOutline(style, id, (outline) => {
      const plain = (): Coverage => {
        const polygons = inPixels(style, outline);
        return grid ? rasteriseSharp(fitToGrid(silhouette(polygons), grid)) : rasterise(polygons);
      };
      if (grid) return { foreground: sharpImage(face, glyph, size) ?? plain(), color: NO_COVERAGE };
      return colorImage(face, glyph, size) ?? { foreground: plain(), color: NO_COVERAGE };
    });
    const bytes = foreground.data.length + color.data.length;
    if ((this.#bytes += bytes) > MAX_CACHED_BYTES) {
      [this.#pictures, this.#bits, this.#colors] = [[], [], new Map()];
      this.#bytes = bytes;
    }
    if (color !== NO_COVERAGE) this.#colors.set(id, color), this.#metColor = true;
    return this.#pictures[id] = foreground;
  }
}

/** The shape that the geometry kinds give a glyph, whose own outline is `outline`. */
export function shapeOf(style: Style, id: number, outline: Outline): Outline {
  return colorEdge(faceOf(style, id), glyphOf(id), style.face.unitsPerEm) ?? outline;
}

function meshOf(style: Style, outline: Outline, part: TextPart): Mesh {
  const { type, faceSize, depth, frontOutset: front, backOutset: back } = style;
  const polygons = flatten(outline, scaled(style, 1), faceSize * EM_TOLERANCE);
  if (type === "polygon" && front === 0) return fill(polygons);
  const loops = silhouette(polygons);
  if (type === "polygon") return fill(outset(loops, front));
  if (type === "outline") return stroke(outset(loops, front));
  if (part === "front") return cap(outset(loops, front), 0, 1);
  if (part === "back") return cap(outset(loops, back), -depth, -1);
  return sides(loops, { front, back, depth });
}

/** The meshes of a style's glyphs. The flat kinds have only a front. */
export class GlyphMeshes {
  readonly #style: Style;
  readonly #part: TextPart;
  readonly #meshes: (Mesh | undefined)[] = [];

  constructor(style: Style, part: TextPart) {
    this.#style = style;
    this.#part = part;
  }

  /** A glyph's mesh. */
  get(id: number): Mesh {
    return this.#meshes[id] ?? this.#make(id);
  }

  #make(id: number): Mesh {
    const make = (outline: Outline): Mesh =>
      meshOf(this.#style, shapeOf(this.#style, id, outline), this.#part);
    return this.#meshes[id] = fromOutline(this.#style, id, make);
  }
}
