/** Colour glyphs as pictures, boxes and shapes. Call each through `withErrorPrefix`. @module */
import type { Face } from "../face/face.ts";
import { type Box, flatten, type Outline, type Polygons } from "../shape/outline.ts";
import { type Coverage, NO_COVERAGE, pixelsAround } from "../shape/raster.ts";
import { trace } from "../shape/trace.ts";
import { paintBitmap } from "./bitmap.ts";
import { paintLayers } from "./layers.ts";
import type { Area, BitmapGlyph, LayeredGlyph, Step } from "./paint.ts";
import { readColorGlyph } from "./read.ts";

/**
 * A colour glyph as two pictures, so that one pair serves for text of any colour: `foreground` is
 * drawn as any glyph is, and then `color` over it.
 */
export interface ColorImage {
  readonly foreground: Coverage;
  /** Straight RGBA, four bytes a pixel. */
  readonly color: Coverage;
}

/** The em, in pixels, of the picture that a glyph with no outline is traced from. */
const TRACE_SIZE = 96;
/** How many boxes, and how many edges, a face keeps. */
const MAX_REMEMBERED = 1024;

/** The pixels of a glyph, with a clear one on each side. */
function areaOf({ left, bottom, right, top }: Box, scale: number): Area {
  return pixelsAround({
    left: left * scale - 1,
    bottom: bottom * scale - 1,
    right: right * scale + 1,
    top: top * scale + 1,
  });
}

function paint(glyph: LayeredGlyph | BitmapGlyph, area: Area, scale: number): Float32Array {
  if ("png" in glyph) return paintBitmap(glyph, area, scale);
  return paintLayers(glyph.steps, area, { scale, grey: 0 });
}

function usesForeground(step: Step): boolean {
  if (step.kind !== "fill") return false;
  const { source } = step;
  return "stops" in source ? source.stops.some(({ color }) => color.foreground) : source.foreground;
}

/** What white text adds to black text is the foreground's share. It moves out of `black`'s alpha. */
function takeForeground(black: Float32Array, white: Float32Array): Uint8Array {
  return new Uint8Array(black.length / 4).map((_, pixel) => {
    const at = 4 * pixel;
    const added = Math.min(...[0, 1, 2].map((i) => white[at + i]! - black[at + i]!));
    if (added < 1 / 512) return 0;
    const share = Math.min(added, black[at + 3]!);
    black[at + 3]! -= share;
    return share && Math.min(255, 255 * share / (1 - black[at + 3]!) + 0.5);
  });
}

/** A clear pixel takes its neighbours' colour, or filtering would give the ink a dark fringe. */
function toStraight(pixels: Float32Array, width: number): Uint8Array {
  const out = new Uint8ClampedArray(pixels.length);
  const around = [-1, 0, 1].flatMap((y) => [-1, 0, 1].map((x) => 4 * (y * width + x)));
  const itself = [0];
  for (let at = 0; at < pixels.length; at += 4) {
    out[at + 3] = 255 * pixels[at + 3]!;
    let red = 0, green = 0, blue = 0, alpha = 0;
    for (const step of out[at + 3] ? itself : around) {
      const from = at + step;
      if (from < 0 || from >= pixels.length) continue;
      red += pixels[from]!, green += pixels[from + 1]!, blue += pixels[from + 2]!;
      alpha += pixels[from + 3]!;
    }
    out[at] = 255 * red / alpha,
      out[at + 1] = 255 * green / alpha,
      out[at + 2] = 255 * blue / alpha;
  }
  return new Uint8Array(out.buffer);
}

/** A glyph's pictures; undefined if it has no colour. */
export function colorImage(face: Face, id: number, pixelsPerEm: number): ColorImage | undefined {
  const glyph = readColorGlyph(face, id);
  if (!glyph) return undefined;
  const scale = pixelsPerEm / face.unitsPerEm;
  const area = areaOf(glyph.box, scale);
  const pixels = paint(glyph, area, scale);
  const foreground = "steps" in glyph && glyph.steps.some(usesForeground)
    ? { ...area, data: takeForeground(pixels, paintLayers(glyph.steps, area, { scale, grey: 1 })) }
    : NO_COVERAGE;
  return { foreground, color: { ...area, data: toStraight(pixels, area.width) } };
}

/** A colour glyph's alpha, and the level that parts ink from ground, which a faint one has too. */
function alphaOf(glyph: LayeredGlyph | BitmapGlyph, scale: number): [Coverage, number] {
  const area = areaOf(glyph.box, scale);
  const pixels = paint(glyph, area, scale);
  const data = new Uint8Array(pixels.length / 4).map((_, i) => 255 * pixels[4 * i + 3]! + 0.5);
  return [{ ...area, data }, (data.reduce((a, b) => Math.max(a, b), 0) >> 1) + 0.5];
}

/** 255 for each pixel that a glyph covers; undefined if it has no colour. */
export function sharpImage(face: Face, id: number, pixelsPerEm: number): Coverage | undefined {
  const glyph = readColorGlyph(face, id);
  if (!glyph) return undefined;
  const [alpha, level] = alphaOf(glyph, pixelsPerEm / face.unitsPerEm);
  return { ...alpha, data: alpha.data.map((value) => value > level ? 255 : 0) };
}

/** `find`, asked once for each glyph of a face. Text is measured far more often than it is made. */
function remembered<Result>(
  results: WeakMap<Face, Map<number, Result>>,
  [face, id]: [Face, number],
  find: () => Result,
): Result {
  if (!results.has(face)) results.set(face, new Map());
  const known = results.get(face)!;
  if (known.size > MAX_REMEMBERED) known.clear();
  if (!known.has(id)) known.set(id, find());
  return known.get(id)!;
}

const boxes = new WeakMap<Face, Map<number, Box | undefined>>();
const edges = new WeakMap<Face, Map<number, Polygons | undefined>>();

/** The box around a glyph's colours, in font units; undefined if it has none. */
export function colorBox(face: Face, id: number): Box | undefined {
  if (!face.hasColor) return undefined;
  return remembered(boxes, [face, id], () => readColorGlyph(face, id)?.box);
}

/** For a glyph of colours and no outline, the edge of what they cover, with an em of `em`. */
export function colorEdge(face: Face, id: number, em: number): Outline | undefined {
  // Some colour glyphs have a few lone points, only to give them a box.
  if (!face.hasColor || flatten(face.outline(id), 1, 1).length > 0) return undefined;
  const polygons = remembered(edges, [face, id], () => {
    const glyph = readColorGlyph(face, id);
    return glyph && trace(...alphaOf(glyph, TRACE_SIZE / face.unitsPerEm));
  });
  const scale = em / TRACE_SIZE;
  return polygons?.map((p) =>
    Array.from({ length: p.length / 2 }, (_, i) => [p[2 * i]! * scale, p[2 * i + 1]! * scale])
  );
}
