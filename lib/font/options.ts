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

/** A `Font`, as another font's fallback. Its face and variations count, and its size and type do not. */
export interface FallbackFont extends Disposable {
  /** The index of the face in its collection. */
  readonly faceIndex: number;
  /** The bytes of its file. */
  readonly data: Uint8Array;
}

/** Options of `new Font`. With no `filename`, `data` or `family`, the font uses the built-in face. */
export interface FontOptions {
  /** The font file. If `data` is given too, this only names the font in messages. */
  filename?: string | URL | undefined;
  /** The bytes of a font file. */
  data?: Uint8Array | ArrayBuffer | undefined;
  /** Which face of a collection to use. The default is 0. */
  faceIndex?: number;
  /** An installed family, or a generic name such as `"monospace"`, in place of a file. */
  family?: string | undefined;
  /** From 1 to 1000; 400 is regular and 700 bold. It picks a family's face, and sets the `wght` axis. */
  weight?: number | undefined;
  /** It picks a family's face, and sets the `ital` or `slnt` axis. */
  italic?: boolean | undefined;
  /** A named instance of a variable font, such as `"SemiBold"`. `weight` and `italic` override it. */
  instance?: string | undefined;
  /** Values for a variable font's axes, such as `{ wdth: 80 }`. They override the other options. */
  variations?: Readonly<Record<string, number>> | undefined;
  /**
   * The fonts or families that draw what this face lacks, in the order in which they are tried.
   * `"system"` stands for any installed font.
   */
  fallback?: "system" | readonly (string | FallbackFont)[] | undefined;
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
  /** The direction of each paragraph. The default, `"auto"`, takes that of its first letter. */
  direction?: "auto" | "ltr" | "rtl" | undefined;
  /** A BCP 47 tag, such as `"ur"` or `"zh-Hant"`, which selects that language's letter forms. */
  language?: string | undefined;
  /** OpenType features to turn on or off, such as `{ liga: true }`. A number picks an alternate. */
  features?: Readonly<Record<string, boolean | number>> | undefined;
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

/** An object whose keys are OpenType tags. */
function byTag(example: string, value: Rule): Rule {
  return rule(
    `an object such as ${example}, with four-letter tags and each value ${value.wanted}`,
    (object) =>
      is.object.test(object) && Object.getPrototypeOf(object)?.[Symbol.iterator] === undefined &&
      Object.entries(object as object).every(([tag, each]) =>
        /^[ -~]{4}$/.test(tag) && (each === undefined || value.test(each))
      ),
  );
}

const NAME = rule("a name", (value) => typeof value === "string" && /^[^\0]+$/.test(value));

/** The checks of {@linkcode FontOptions}. */
export const FONT_RULES: Rules<FontOptions> = {
  filename: is.path,
  data: is.either(is.instance(Uint8Array), is.instance(ArrayBuffer)),
  faceIndex: is.integer(0, 0xffff),
  family: NAME,
  weight: rule(
    "a number from 1 to 1000",
    (value) => typeof value === "number" && value >= 1 && value <= 1000,
  ),
  italic: is.boolean,
  instance: NAME,
  variations: byTag("{ wdth: 80 }", is.number),
  fallback: rule(
    '"system", or an array of fonts and family names',
    (value) => value === "system" || is.arrayOf(is.either(NAME, is.object)).test(value),
  ),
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
  direction: is.oneOf("auto", "ltr", "rtl"),
  language: rule(
    'a language tag such as "ur" or "zh-Hant"',
    (value) => typeof value === "string" && /^[a-z]{1,8}([-_][a-z\d]{1,8}){0,8}$/i.test(value),
  ),
  features: byTag("{ liga: true }", is.either(is.boolean, is.integer(0, 255))),
  scale: is.number,
  w: is.number,
  h: is.number,
  color: rule('"#RRGGBB", "#RRGGBBAA", or 3 or 4 numbers', isColor),
  matrix: numbers("16 numbers", 16),
  camera: is.instance(Camera),
  parts: is.arrayOf(is.oneOf("front", "back", "side")),
};
