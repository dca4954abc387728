/** Text to placed glyphs: kerning, tabs, lines, wrapping, alignment and scale. @module */
import { SandboxError } from "../../base/errors.ts";
import type { TextOptions } from "./options.ts";
import {
  ascenderOf,
  descenderOf,
  isRaster,
  normalLineHeight,
  scaled,
  type Style,
} from "./style.ts";

/** The most UTF-16 code units in one text. */
export const MAX_TEXT_LENGTH = 2 ** 20;
/** How far a glyph may lie from the anchor, before scaling. Sums of pixels are exact up to here. */
const MAX_OFFSET = 1e15;

/**
 * Glyph `ids[i]` has its origin at `xs[i]`, `ys[i]`. Those are multiplied by `scaleX` and `scaleY`,
 * and then moved by `x`, `y` and `z`.
 */
export class Layout {
  count = 0;
  ids: Uint32Array = new Uint32Array(0);
  xs: Float64Array = new Float64Array(0);
  ys: Float64Array = new Float64Array(0);
  /** The advance of the widest line, before scaling. */
  width = 0;
  /** From the first line's ascender to the last one's descender, before scaling. */
  height = 0;
  scaleX = 1;
  scaleY = 1;
  x = 0;
  y = 0;
  z = 0;
}

const [TAB, LINE_FEED, SPACE, HYPHEN, ZERO_WIDTH_SPACE] = [0x09, 0x0a, 0x20, 0x2d, 0x200b];
const SPACES_PER_TAB = 4;
const NOT_PLAIN = /[^\t\n\x20-\x7e]/;
const X_ALIGN = { left: 0, center: 0.5, right: 1 };
const Y_ALIGN = { top: 1, center: 0.5, baseline: 0, bottom: -1 };

/** Text is laid out many times a frame, so there is one result, good until the next call. */
const result = new Layout();

/** The pixel that a pen position falls in, which is where FTGL puts a glyph's picture too. */
export function snap(position: number): number {
  return Math.floor(position + 1e-6);
}

/** Composes accents, unifies line ends, and drops what has no look, such as joiners and BOMs. */
function normalizeText(text: string): string {
  if (!NOT_PLAIN.test(text)) return text;
  return text.replace(/\r\n?|[\v\f\x85\u2028\u2029]/g, "\n")
    .replace(/(?!\u200b)\p{Default_Ignorable_Code_Point}/gu, "")
    .normalize("NFC");
}

function isBlank(code: number): boolean {
  return code === SPACE || code === TAB || code === ZERO_WIDTH_SPACE;
}

/**
 * Appends the glyphs of the line that starts at `start`, aligned by `xAlign`. Returns where the
 * next line starts, which is past the text's length after the last.
 */
function placeLine(
  style: Style,
  text: string,
  start: number,
  options: TextOptions,
): number {
  const { face } = style;
  const { advances } = face;
  const { ids, xs } = result;
  const { monospace = 0, letterSpacing = 0, wrap = Infinity, xAlign = 0 } = options;
  const unit = style.faceSize / face.unitsPerEm;
  const roundsAdvances = style.type === "bitmap";
  const first = result.count;
  let count = first;
  let pen = 0;
  let previous = -1;
  let next = text.length + 1;
  // The last place where the line may break: what it would keep, and where the next would start.
  let keptCount = first, keptWidth = 0, resume = -1;

  for (let i = start; i < text.length; i++) {
    const at = i;
    let code = text.charCodeAt(i);
    if (code >= 0xd800 && (code = text.codePointAt(i)!) > 0xffff) i++;
    if (code === LINE_FEED) {
      next = i + 1;
      break;
    }
    const blank = isBlank(code);
    if (blank) {
      if (!isBlank(previous)) keptCount = count, keptWidth = pen;
      if (keptCount > first) resume = i + 1;
      if (code === TAB) {
        const space = monospace || advances[face.glyph(SPACE)]! * unit;
        const stop = SPACES_PER_TAB * (space + letterSpacing);
        const from = previous < 0 ? 0 : pen + letterSpacing;
        if (stop > 0) pen = (Math.floor(from / stop + 1e-9) + 1) * stop - letterSpacing;
      }
      if (code !== SPACE) {
        if (previous >= 0 || code === TAB) previous = code;
        continue;
      }
    }

    const id = face.glyph(code);
    let advance = advances[id]! * unit;
    let gap = 0;
    if (previous >= SPACE && previous !== ZERO_WIDTH_SPACE && !monospace) {
      gap = face.kerning(previous, code) * unit;
    }
    if (roundsAdvances) advance = Math.round(advance), gap = Math.round(gap);
    // A combining mark has no advance, and stays with its letter.
    const x = pen + gap + (previous >= 0 && (advance > 0 || monospace) ? letterSpacing : 0);
    const end = x + (monospace || advance);
    if (end > wrap + 1e-9 && !blank && previous >= 0 && end > x) {
      if (resume < 0) next = at;
      else next = resume, count = keptCount, pen = keptWidth;
      break;
    }
    ids[count] = id;
    xs[count++] = monospace ? x + (monospace - advance) / 2 : x;
    pen = end;
    if (code === HYPHEN && previous >= 0 && !isBlank(previous)) {
      keptCount = count, keptWidth = pen, resume = i + 1;
    }
    previous = code;
  }
  // Blanks at the end of a line may hang over the wrapping width, and then do not count.
  if (pen > wrap && isBlank(previous)) count = keptCount, pen = keptWidth;

  const shift = pen * (typeof xAlign === "number" ? xAlign : X_ALIGN[xAlign]);
  for (let i = first; i < count; i++) xs[i]! -= shift;
  result.count = count;
  if (pen > result.width) result.width = pen;
  return next;
}

/** Lays `text` out. The options must have been checked. */
export function layOut(style: Style, text: string, options: TextOptions): Layout {
  if (text.length > MAX_TEXT_LENGTH) {
    throw new SandboxError(
      "limit",
      `Cannot lay out text of length ${text.length}: the limit is ${MAX_TEXT_LENGTH}`,
    );
  }
  text = normalizeText(text);
  if (text.length > result.ids.length) {
    const capacity = 2 ** Math.ceil(Math.log2(text.length + 256));
    result.ids = new Uint32Array(capacity);
    result.xs = new Float64Array(capacity);
    result.ys = new Float64Array(capacity);
  }
  result.count = result.width = 0;
  const { yAlign = 0, scale, w, h } = options;
  const spacing = options.lineHeight;
  let lineHeight = spacing === "normal"
    ? normalLineHeight(style)
    : scaled(style, style.face.height);
  if (typeof spacing === "number") lineHeight = +spacing;
  let lines = 0;
  for (let at = 0; at <= text.length; lines++) {
    const first = result.count;
    at = placeLine(style, text, at, options);
    for (let i = first; i < result.count; i++) result.ys[i] = -lines * lineHeight;
  }
  result.height = (lines - 1) * lineHeight + ascenderOf(style) - descenderOf(style);

  const align = typeof yAlign === "number" ? yAlign : Y_ALIGN[yAlign];
  if (align !== 0) {
    // Several lines align as one tall line, whose baseline is the last one's.
    const extra = (lines - 1) * lineHeight;
    const rise = extra + align * (align > 0 ? -(ascenderOf(style) + extra) : descenderOf(style));
    for (let i = 0; i < result.count; i++) result.ys[i]! += rise;
  }

  for (let i = 0; i < result.count; i++) {
    if (Math.abs(result.xs[i]!) < MAX_OFFSET && Math.abs(result.ys[i]!) < MAX_OFFSET) continue;
    const why = `its size or spacing takes it past ${MAX_OFFSET.toExponential()} units`;
    throw new SandboxError("limit", `Cannot lay out the text: ${why}`);
  }

  const byWidth = w !== undefined && result.width > 0 ? w / result.width : undefined;
  const byHeight = h !== undefined && style.face.ascent > 0 ? h / ascenderOf(style) : undefined;
  result.scaleX = isRaster(style) ? 1 : byWidth ?? scale ?? byHeight ?? 1;
  result.scaleY = isRaster(style) ? 1 : scale ?? byHeight ?? byWidth ?? 1;
  result.x = options.x ?? 0;
  result.y = options.y ?? 0;
  result.z = isRaster(style) ? 0 : options.z ?? 0;
  return result;
}
