/** The options of fonts and of their text, with their checks. @module */
import { is, type Rule, rule, type Rules } from "../../base/options.ts";
import { Camera } from "../camera/camera.ts";
import { numbers } from "../camera/math.ts";
import { type Color, colorParts } from "../v1/color_parts.ts";

/**
 * How a font draws. `"texture"` suits most text, and `"buffer"` long text that does not change.
 * `"pixmap"` and `"bitmap"` draw at the raster position. Those four are the pixel types.
 * `"polygon"`, `"outline"` and `"extrude"` are the geometry types.
 */
export type FontType =
  | "texture"
  | "buffer"
  | "pixmap"
  | "bitmap"
  | "polygon"
  | "outline"
  | "extrude";

/** A part of extruded text. */
export type TextPart = "front" | "back" | "side";

/** How far outlines move outwards: one distance, or the front's and the back's. */
export type FontOutset = number | readonly [front: number, back: number];

/** Options of `new Font`. With neither `filename` nor `data`, the font uses the built-in face. */
export interface FontOptions {
  /** The font file. If `data` is given too, this only names the font in messages. */
  filename?: string | URL | undefined;
  /** The bytes of a font file. */
  data?: Uint8Array | ArrayBuffer | undefined;
  /** Which face of a collection to use. The default is 0. */
  faceIndex?: number;
  /** How the font draws, by our name or FTGL's class name. The default is `"texture"`. */
  type?: FontType | `FT${Capitalize<FontType>}Font`;
  /** The size of one em, in pixels or model units: above 0, up to 1e15. The default is 24. */
  faceSize?: number;
  /** How far extruded text extends along -z. The default is 0. */
  depth?: number;
  /** How far the outlines of polygon, outline and extruded text move outwards. The default is 0. */
  outset?: FontOutset;
}

/**
 * How text is laid out, placed and drawn. `monospace`, `letterSpacing`, `lineHeight` and `wrap` are
 * in the units of `faceSize`, before any scaling.
 */
export interface TextOptions {
  /** The x of the anchor. The default is 0. */
  x?: number;
  /** The y of the anchor. The default is 0. */
  y?: number;
  /** The z of the anchor. The default is 0. */
  z?: number;
  /**
   * The fraction of each line's width that lies left of the anchor. The names stand for 0, 0.5 and
   * 1. The default is 0.
   */
  xAlign?: number | "left" | "center" | "right";
  /**
   * What lies at the anchor: 1 is the ascender line, 0 the baseline and -1 the descender line. The
   * names stand for 1, 0.5, 0 and -1. The default is 0.
   */
  yAlign?: number | "top" | "center" | "baseline" | "bottom";
  /** Centres each character in a cell of this width, without kerning. 0 turns it off. */
  monospace?: number;
  /** Extra space between characters. It may be negative. */
  letterSpacing?: number;
  /**
   * The distance between baselines. `"normal"` is the face's own line spacing. The default is the
   * font's `lineHeight`.
   */
  lineHeight?: number | "normal";
  /** Breaks lines so that none is wider than this. By default lines do not wrap. */
  wrap?: number;
  /** Scales x and y. It overrides `h`. */
  scale?: number;
  /** Scales x so that the widest line has this width; also y, unless `scale` or `h` is given. */
  w?: number;
  /** Scales y so that the ascender has this height; also x, unless `w` or `scale` is given. */
  h?: number;
  /** A colour to use in place of GL's current one. */
  color?: Color;
  /**
   * A column-major 4×4 matrix that takes the text to clip space, in place of GL's matrices. The
   * font then draws with its own shader. A core profile requires this option or `camera`.
   */
  matrix?: ArrayLike<number>;
  /**
   * Draws the text in this camera's world, on the plane z = 0, with the depth test on. `matrix`
   * then moves it within that world. The colour defaults to white.
   */
  camera?: Camera;
  /** Which parts of extruded text to draw. The default is all three. */
  parts?: readonly TextPart[];
}

/** The font types, by our names and by FTGL's. */
export const TYPES: Record<Required<FontOptions>["type"], FontType> = {
  texture: "texture",
  buffer: "buffer",
  pixmap: "pixmap",
  bitmap: "bitmap",
  polygon: "polygon",
  outline: "outline",
  extrude: "extrude",
  FTTextureFont: "texture",
  FTBufferFont: "buffer",
  FTPixmapFont: "pixmap",
  FTBitmapFont: "bitmap",
  FTPolygonFont: "polygon",
  FTOutlineFont: "outline",
  FTExtrudeFont: "extrude",
};

function numberOr(...names: string[]): Rule {
  return rule(
    is.either(is.number, is.oneOf(...names)).wanted,
    (value) => Number.isFinite(value) || names.includes(value as string),
  );
}

function isColor(value: unknown): boolean {
  try {
    return typeof value !== "number" && colorParts(value as Color).length === 4;
  } catch {
    return false;
  }
}

const notNegative = rule("0 or more", (value) => Number.isFinite(value) && value as number >= 0);

/** The most for `faceSize` and `outset`. Far beyond it, outlines overflow. */
const MAX_LENGTH = 1e15;
const PAIR = numbers("two numbers", 2);

function isOutset(value: unknown): boolean {
  return typeof value === "number" && Math.abs(value) <= MAX_LENGTH;
}

/** The checks of {@linkcode FontOptions}. */
export const FONT_RULES: Rules<FontOptions> = {
  filename: is.path,
  data: is.either(is.instance(Uint8Array), is.instance(ArrayBuffer)),
  faceIndex: is.integer(0, 0xffff),
  type: is.oneOf(...Object.keys(TYPES)),
  faceSize: rule(
    `a number above 0, up to ${MAX_LENGTH.toExponential()}`,
    (value) => typeof value === "number" && value > 0 && value <= MAX_LENGTH,
  ),
  depth: notNegative,
  outset: rule(
    `a number or [front, back], within ±${MAX_LENGTH.toExponential()}`,
    (value) => PAIR.test(value) ? Array.from(value as number[]).every(isOutset) : isOutset(value),
  ),
};

/** The checks of {@linkcode TextOptions}. */
export const TEXT_RULES: Rules<TextOptions> = {
  x: is.number,
  y: is.number,
  z: is.number,
  xAlign: numberOr("left", "center", "right"),
  yAlign: numberOr("top", "center", "baseline", "bottom"),
  monospace: notNegative,
  letterSpacing: is.number,
  lineHeight: numberOr("normal"),
  wrap: is.positive,
  scale: is.number,
  w: is.number,
  h: is.number,
  color: rule('"#RRGGBB", "#RRGGBBAA", or 3 or 4 numbers', isColor),
  matrix: numbers("16 numbers", 16),
  camera: is.instance(Camera),
  parts: is.arrayOf(is.oneOf("front", "back", "side")),
};
