/** Glyph outlines by HarfBuzz, which applies variations and decodes nothing in advance. @module */
import { SandboxError } from "../../../base/errors.ts";
import type { Outline } from "../shape/outline.ts";
import { badFont } from "./binary.ts";
import type { Api, HarfBuzz } from "./harfbuzz.ts";
import { MAX_GLYPH_POINTS } from "./outlines.ts";

/** The segments that HarfBuzz reports, with how many coordinates each has. */
const SEGMENTS = [["move", 2], ["line", 2], ["quadratic", 4], ["cubic", 6]] as const;

type DrawApi = Api<
  | "hb_draw_funcs_create"
  | "hb_font_draw_glyph_or_fail"
  | `hb_draw_funcs_set_${typeof SEGMENTS[number][0]}_to_func`
>;

const drawFunctions = new WeakMap<HarfBuzz, number>();
/** The glyph that is being drawn. */
const glyph = { contours: [] as number[][][], points: 0 };

function addSegment(starts: boolean, segment: number[]): void {
  if (++glyph.points > MAX_GLYPH_POINTS) {
    throw new SandboxError("limit", `it has more than ${MAX_GLYPH_POINTS} points`);
  }
  if (!segment.every((value) => Math.abs(value) < 2 ** 20)) throw badFont("its outline is damaged");
  if (starts) glyph.contours.push([]);
  glyph.contours.at(-1)!.push(segment);
}

function createDrawFunctions(hb: HarfBuzz): number {
  const api = hb.api as unknown as DrawApi;
  const functions = api.hb_draw_funcs_create();
  for (const [name, count] of SEGMENTS) {
    const callback = hb.callback(
      `iii${"f".repeat(count)}i`,
      (...args) => addSegment(name === "move", args.slice(3, -1)),
    );
    api[`hb_draw_funcs_set_${name}_to_func`](functions, callback, 0, 0);
  }
  drawFunctions.set(hb, functions);
  return functions;
}

/** A glyph's outline in font units, or undefined if HarfBuzz cannot decode it. */
export function drawGlyph(hb: HarfBuzz, font: number, id: number): Outline | undefined {
  const functions = drawFunctions.get(hb) ?? createDrawFunctions(hb);
  glyph.contours = [];
  glyph.points = 0;
  const drawn = (hb.api as unknown as DrawApi).hb_font_draw_glyph_or_fail(font, id, functions, 0);
  return drawn ? glyph.contours.filter((contour) => contour.length > 1) : undefined;
}
