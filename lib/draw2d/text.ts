/** Text: a quad for each glyph, from its font's atlas. @module */
import { checkArgument, checkOptions, is } from "../../base/options.ts";
import type { GlyphAtlas } from "../font/draw/glyph_atlas.ts";
import type { GlyphSource } from "../font/draw/glyph_source.ts";
import { Font, glyphSourceOf } from "../font/font.ts";
import { type Layout, snap } from "../font/layout.ts";
import { TEXT_RULES, type TextOptions } from "../font/options.ts";
import { beginShape, requireDrawable } from "./batch.ts";
import { pack } from "./color.ts";
import { EXTRAS, WORDS } from "./mesh.ts";
import { CHECKS, isLength, type Text2DOptions } from "./options.ts";
import { GLYPH, type ProgramKind } from "./shaders.ts";
import { Placement, Transform } from "./transform.ts";

/** Larger text is enlarged from pictures of this size, unless the font itself is as large. */
const MAX_PICTURE_SIZE = 256;
/** Text that zooms gets new pictures this many times as its size doubles. */
const SIZES_PER_OCTAVE = 4;

/** The text in hand. */
const text = new class {
  /** Takes the pixels of the glyphs' pictures, from the anchor, to the viewport. */
  frame = new Transform();
  /** Those pixels in a unit of the layout. */
  pixels = 0;
  /** Whether they are the viewport's own, so that glyphs are put on whole ones. */
  crisp = false;
  color = 0;
}();
const layoutOptions: TextOptions = {};

const anchor = new Placement();
let builtIn: Font | undefined;

/** Checks the arguments, fills in {@linkcode layoutOptions}, and gives the font's glyphs. */
function readText(string: string, options: Text2DOptions): GlyphSource {
  if (typeof string !== "string") checkArgument("draw text", "the text", string, is.string);
  CHECKS.text.names(options);
  const { x = 0, y = 0, size = 0, xAlign = "left", yAlign = "top", wrap } = options;
  const { font = builtIn ??= new Font(), lineHeight = "normal", letterSpacing = 0 } = options;
  const color = pack(options.color);
  const valid = Number.isFinite(x) && Number.isFinite(y) && isLength(size) &&
    font instanceof Font && Number.isFinite(letterSpacing) &&
    (xAlign === "left" || xAlign === "center" || xAlign === "right") &&
    (yAlign === "top" || yAlign === "center" || yAlign === "baseline" || yAlign === "bottom") &&
    (wrap === undefined || (Number.isFinite(wrap) && wrap > 0)) &&
    (lineHeight === "normal" || Number.isFinite(lineHeight));
  if (!valid || color === undefined) return CHECKS.text.refuse(options);
  const { direction, language, features } = options;
  if (direction !== undefined || language !== undefined || features !== undefined) {
    checkOptions("draw text", { direction, language, features }, TEXT_RULES);
  }
  text.color = color;
  layoutOptions.xAlign = xAlign, layoutOptions.yAlign = yAlign === "center" ? "top" : yAlign;
  layoutOptions.wrap = wrap ?? Infinity, layoutOptions.lineHeight = lineHeight;
  layoutOptions.letterSpacing = letterSpacing, layoutOptions.direction = direction;
  layoutOptions.language = language, layoutOptions.features = features;
  return glyphSourceOf(font);
}

/** The size of a text's box. */
export function measureText(string: string, options: Text2DOptions): { w: number; h: number } {
  const glyphs = readText(string, options);
  const { width, height } = glyphs.layOut(string, options.size ?? glyphs.size, layoutOptions);
  return { w: width, h: height };
}

function addGlyphs(
  clip: Transform,
  atlas: GlyphAtlas,
  kind: ProgramKind,
  { count, ids, xs, ys }: Layout,
): void {
  const state = requireDrawable();
  const { frame: { a, b, c, d, e, f }, pixels, crisp, color } = text;
  for (let i = 0; i < count; i++) {
    const slot = atlas.slotOf(ids[i]!);
    if (!slot.page) continue;
    const mesh = beginShape(clip, kind, atlas.textureOf(state, slot.page));
    const penX = crisp ? snap(xs[i]! * pixels) : xs[i]! * pixels;
    const penY = crisp ? Math.round(ys[i]! * pixels) : ys[i]! * pixels;
    const first = mesh.addVertices(4);
    const { vertices, colors, extras } = mesh;
    for (let corner = 0; corner < 4; corner++) {
      const right = corner === 1 || corner === 2, top = corner >= 2;
      const x = penX + (right ? slot.right : slot.left), y = -penY - (top ? slot.top : slot.bottom);
      const at = (first + corner) * WORDS;
      vertices[at] = a * x + c * y + e, vertices[at + 1] = b * x + d * y + f;
      vertices[at + 2] = right ? slot.s1 : slot.s0, vertices[at + 3] = top ? slot.t1 : slot.t0;
      colors[at + 4] = color, extras[(first + corner) * EXTRAS + 6] = GLYPH;
    }
    mesh.quad(first, first + 1, first + 2, first + 3);
  }
}

/** Adds text to the batch. */
export function addText(transform: Transform, string: string, options: Text2DOptions): void {
  const glyphs = readText(string, options);
  const { x = 0, y = 0, size = glyphs.size } = options;
  const { a, b, c, d } = transform;
  const shown = size * Math.sqrt(Math.max(a * a + b * b, c * c + d * d));
  if (!(shown > 0)) return;
  const isOwn = Math.abs(shown - glyphs.size) < 1e-6;
  const isWhole = Math.abs(shown - Math.round(shown)) < 1e-6;
  const step = 2 ** (Math.ceil(Math.log2(shown) * SIZES_PER_OCTAVE) / SIZES_PER_OCTAVE);
  const pictureSize = isOwn
    ? glyphs.size
    : Math.max(1, Math.min(Math.round(isWhole ? shown : step), MAX_PICTURE_SIZE));

  const layout = glyphs.layOut(string, size, layoutOptions);
  const { frame } = text;
  anchor.x = x, anchor.y = options.yAlign === "center" ? y - layout.height / 2 : y;
  anchor.scaleX = anchor.scaleY = size / pictureSize;
  frame.place(transform, anchor);
  text.pixels = pictureSize / size;
  text.crisp = frame.upright && Math.abs(shown - pictureSize) < 1e-6;
  if (text.crisp) frame.e = Math.round(frame.e), frame.f = Math.round(frame.f);
  const painter = glyphs.atlas(pictureSize);
  addGlyphs(transform, painter.coverage, "shape", layout);
  if (!painter.glyphs.hasColor(layout)) return;
  // Colour glyphs are sprites, which take only alpha from the text.
  text.color |= 0xffffff;
  addGlyphs(transform, painter.colors, "sprite", layout);
}
