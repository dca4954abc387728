/** A face's colour glyphs, from its COLR, CBDT or sbix table. @module */
import { badFont, viewOf } from "../face/binary.ts";
import type { Face } from "../face/face.ts";
import { type Api, type HarfBuzz, harfBuzzError } from "../face/harfbuzz.ts";
import { drawGlyph } from "../face/harfbuzz_outline.ts";
import { type Box, boxOf, type Outline } from "../shape/outline.ts";
import { type BitmapGlyph, type LayeredGlyph, type Step, transform } from "./paint.ts";
import { checkPaintGraph } from "./paint_graph.ts";
import { type Call, recordPaint } from "./record.ts";
import { readBitmap } from "./strikes.ts";

type ColorApi = Api<
  | "hb_font_get_face"
  | `hb_ot_color_has_${"layers" | "paint"}`
  | `hb_ot_color_glyph_${"has_paint" | "get_layers"}`
>;

/** The most steps of one glyph, and the most lines and curves in all its layers. */
const [MAX_STEPS, MAX_SEGMENTS] = [2 ** 15, 2 ** 18];

const EVERYWHERE: Box = { left: -Infinity, bottom: -Infinity, right: Infinity, top: Infinity };

function overlap(a: Box | undefined, b: Box | undefined): Box | undefined {
  if (!a || !b) return undefined;
  const [left, right] = [Math.max(a.left, b.left), Math.min(a.right, b.right)];
  const [bottom, top] = [Math.max(a.bottom, b.bottom), Math.min(a.top, b.top)];
  return left < right && bottom < top ? { left, bottom, right, top } : undefined;
}

/** `Face.outline` would keep each, and an emoji font has tens of thousands. */
function layerOutline(face: Face, glyph: number): Outline {
  const outline = glyph < face.advances.length &&
    face.withHarfBuzz((hb, font) => drawGlyph(hb, font, glyph));
  if (!outline) throw badFont("a colour layer is missing or damaged");
  return outline;
}

/** Finds the outlines of the clips, and the box of all that is filled. Undefined if nothing is. */
function toLayers(face: Face, calls: readonly Call[]): LayeredGlyph | undefined {
  if (calls.length > MAX_STEPS) throw badFont("it has too many colour layers");
  const clips: (Box | undefined)[] = [EVERYWHERE];
  const corners: number[][] = [];
  let segments = 0;
  const steps = calls.map((call): Step => {
    const clip = clips.at(-1);
    if (call.kind === "unclip") clips.pop();
    if (call.kind === "fill" && clip && clip !== EVERYWHERE) {
      corners.push([clip.left, clip.bottom, clip.right, clip.top]);
    }
    if (call.kind !== "clip") return call;
    const { shape, matrix } = call;
    const outline = transform(
      typeof shape === "number" ? layerOutline(face, shape) : shape,
      matrix,
    );
    const all = outline.flat();
    if ((segments += all.length) > MAX_SEGMENTS) throw badFont("it has too many colour layers");
    clips.push(overlap(clip, boxOf(all)));
    return { kind: "clip", outline };
  });
  const box = boxOf(corners);
  return box && { box, steps };
}

/** Whether a COLR table's header says that it has glyphs, of version 0 or 1. */
function claimsGlyphs(table: Uint8Array): boolean {
  const view = viewOf(table);
  if (table.length < 4 || view.getUint16(0) > 1) return false;
  const list = view.getUint16(0) === 1 ? view.getUint32(14) : 0;
  return view.getUint16(2) > 0 || (list > 0 && view.getUint32(list) > 0);
}

function readLayers(face: Face, table: Uint8Array, glyph: number): LayeredGlyph | undefined {
  // Where HarfBuzz cannot be loaded, a glyph that has an outline too is still of use.
  if (!claimsGlyphs(table) || harfBuzzError() && face.outline(glyph).length > 0) return undefined;
  checkPaintGraph(table, glyph);
  const calls = face.withHarfBuzz((hb, font) => {
    const api = hb.api as HarfBuzz["api"] & ColorApi;
    const hbFace = api.hb_font_get_face(font);
    // HarfBuzz takes a damaged table for a missing one.
    if (!api.hb_ot_color_has_layers(hbFace) && !api.hb_ot_color_has_paint(hbFace)) return undefined;
    const layered = api.hb_ot_color_glyph_has_paint(hbFace, glyph) ||
      api.hb_ot_color_glyph_get_layers(hbFace, glyph, 0, 0, 0);
    return layered ? recordPaint(hb, font, glyph) : [];
  });
  if (!calls) throw badFont('its "COLR" table is damaged');
  return toLayers(face, calls);
}

/** A glyph's colours; undefined if it has none. Call it through `withErrorPrefix`. */
export function readColorGlyph(face: Face, glyph: number): LayeredGlyph | BitmapGlyph | undefined {
  // The glyph of a missing character is a box, which must show.
  if (!face.hasColor || glyph === 0) return undefined;
  const table = face.table("COLR");
  return (table && readLayers(face, table, glyph)) ?? readBitmap(face, glyph);
}
