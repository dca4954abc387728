/** A style's glyphs as pixels or as geometry, made at first use. None of it needs GL. @module */
import type { TextPart } from "./options.ts";
import { fitToGrid, type Grid, mainStem } from "./shape/grid_fit.ts";
import { cap, fill, type Mesh, outset, sides, silhouette, stroke } from "./shape/mesh.ts";
import { boxOf, flatten, type Outline, type Polygons } from "./shape/outline.ts";
import { type Coverage, packBits, rasterise, rasteriseSharp } from "./shape/raster.ts";
import { fromOutline, scaled, type Style } from "./style.ts";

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

  #make(id: number): Coverage {
    const style = this.#style;
    const grid = style.type === "bitmap" ? this.#grid ??= gridOf(style) : undefined;
    const picture = fromOutline(style, id, (outline) => {
      const polygons = inPixels(style, outline);
      if (!grid) return rasterise(polygons);
      return rasteriseSharp(fitToGrid(silhouette(polygons), grid));
    });
    if ((this.#bytes += picture.data.length) > MAX_CACHED_BYTES) {
      [this.#pictures, this.#bits] = [[], []];
      this.#bytes = picture.data.length;
    }
    return this.#pictures[id] = picture;
  }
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
    const make = (outline: Outline): Mesh => meshOf(this.#style, outline, this.#part);
    return this.#meshes[id] = fromOutline(this.#style, id, make);
  }
}
