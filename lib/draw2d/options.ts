/** The options of `Draw2D`'s shapes, with their checks. @module */
import { SandboxError } from "../../base/errors.ts";
import { checkOptions, is, isList, rule, type Rules } from "../../base/options.ts";
import { Font } from "../font/font.ts";
import { TEXT_RULES, type TextOptions } from "../font/options.ts";
import type { Color } from "../v1/color_parts.ts";

/** A rectangle, by its top left corner and its size. */
export interface Area2D {
  /** The left edge. Default: 0. */
  x?: number;
  /** The top edge. Default: 0. */
  y?: number;
  /** The width. */
  w: number;
  /** The height. */
  h: number;
}

/** Pairs of x and y, or a flat list of them: x, y, x, y and so on. */
export type Points2D = readonly ArrayLike<number>[] | ArrayLike<number>;

/** How a line turns a corner. A miter over four times as long as the line is wide is bevelled. */
export type LineJoin = "miter" | "bevel" | "round";

/** How a line ends: at its point, or half its width beyond. */
export type LineCap = "butt" | "square" | "round";

/** How a closed shape is filled and outlined. */
export interface Paint2D {
  /** Its fill. Default: white, or none if it has an outline. */
  color?: Color | undefined;
  /** The colour of its outline. Default: none, or white if `outlineWidth` is given. */
  outline?: Color | undefined;
  /** The width of its outline. Default: 1. */
  outlineWidth?: number | undefined;
}

/** What `Draw2D.rect` draws. The outline lies inside the edge. */
export interface RectOptions extends Area2D, Paint2D {
  /** The radius of its corners. Default: 0. */
  radius?: number;
  /** Degrees clockwise about its centre. Default: 0. */
  rotation?: number;
}

/** What `Draw2D.circle` draws. The outline lies inside the edge. */
export interface CircleOptions extends Paint2D {
  /** The x of its centre. Default: 0. */
  x?: number;
  /** The y of its centre. Default: 0. */
  y?: number;
  /** Its radius. */
  radius: number;
}

/** What `Draw2D.line` draws. */
export interface LineOptions {
  /** The points that it passes through. */
  points: Points2D;
  /** Default: 1. */
  width?: number;
  /** Default: white. */
  color?: Color | undefined;
  /** Default: `"miter"`. */
  join?: LineJoin;
  /** Default: `"butt"`. */
  cap?: LineCap;
  /** Whether the last point joins the first. Default: false. */
  closed?: boolean;
}

/** What `Draw2D.polygon` draws. The outline is centred on the edge. */
export interface PolygonOptions extends Paint2D {
  /** Its corners, in either direction. Where edges cross, the non-zero winding rule applies. */
  points: Points2D;
  /** The corners of its outline. Default: `"miter"`. */
  join?: LineJoin;
}

/** Where and how `Draw2D.sprite` draws a texture. */
export interface SpriteOptions {
  /** The left edge, before rotation. Default: 0. */
  x?: number;
  /** The top edge, before rotation. Default: 0. */
  y?: number;
  /** The width. Default: in proportion to `h`, or else the source's. */
  w?: number;
  /** The height. Default: in proportion to `w`, or else the source's. */
  h?: number;
  /** The part of the image to draw, in texels from its top left. Default: all of it. */
  source?: Area2D | undefined;
  /** Degrees clockwise about its centre. Default: 0. */
  rotation?: number;
  /** Mirrors it left to right. Default: false. */
  flipX?: boolean;
  /** Mirrors it top to bottom. Default: false. */
  flipY?: boolean;
  /** Multiplies its colours and its alpha. Default: white. */
  color?: Color | undefined;
  /**
   * Whether the texture's colours are multiplied by alpha. Default: true if it has the option
   * `premultiply`, or if a `Framebuffer` has drawn into it.
   */
  premultiplied?: boolean;
}

/** Where and how `Draw2D.text` draws. */
export interface Text2DOptions {
  /** The x of the anchor, which by default is the top left corner. Default: 0. */
  x?: number;
  /** The y of the anchor. Default: 0. */
  y?: number;
  /** A font of any type. Default: the built-in face. */
  font?: Font | undefined;
  /** The size of one em. Default: the font's `faceSize`, which is 24 for the built-in face. */
  size?: number;
  /** Default: white. */
  color?: Color | undefined;
  /** Which part of each line lies at `x`. Default: `"left"`. */
  xAlign?: "left" | "center" | "right";
  /** Which part of the text lies at `y`. `"baseline"` is the first line's. Default: `"top"`. */
  yAlign?: "top" | "center" | "baseline" | "bottom";
  /** Breaks lines so that none is wider than this. By default lines do not wrap. */
  wrap?: number;
  /** The distance between baselines. Default: `"normal"`, the face's own line spacing. */
  lineHeight?: number | "normal";
  /** Extra space between characters. Default: 0. */
  letterSpacing?: number;
  /** The direction of each paragraph. The default, `"auto"`, takes that of its first letter. */
  direction?: TextOptions["direction"];
  /** A BCP 47 tag, such as `"ur"`, which selects that language's letter forms. */
  language?: TextOptions["language"];
  /** OpenType features to turn on or off, such as `{ liga: true }`. */
  features?: TextOptions["features"];
}

/**
 * Checks the options of one call. Applying rules costs more than drawing, so the caller tests each
 * value as it reads it, and calls {@linkcode OptionCheck.refuse} to have a fault put into words.
 */
export class OptionCheck<Options extends object> {
  readonly #action: string;
  readonly #rules: Rules<Options>;
  readonly #required: readonly (keyof Options & string)[];
  /** Valid names, in the order in which they last came. */
  readonly #seen: string[] = [];

  constructor(action: string, rules: Rules<Options>, ...required: (keyof Options & string)[]) {
    this.#action = action;
    this.#rules = rules;
    this.#required = required;
  }

  /** Throws unless `options` is an object with only valid names. */
  names(options: Options): void {
    if (typeof options !== "object" || !options || Array.isArray(options)) this.refuse(options);
    let index = 0;
    for (const name in options) {
      if (this.#seen[index++] === name) continue;
      if (!Object.hasOwn(this.#rules, name)) this.refuse(options);
      this.#seen[index - 1] = name;
    }
  }

  /** Throws for the first fault of `options`. */
  refuse(options: Options): never {
    checkOptions(this.#action, options, this.#rules);
    // A getter of a class is not enumerable.
    const values = Object.keys(this.#rules).map((name) => [name, Reflect.get(options, name)]);
    checkOptions(this.#action, Object.fromEntries(values) as Options, this.#rules);
    const missing = this.#required.find((name) => options[name] === undefined);
    const why = `option "${missing}" is missing`;
    throw new SandboxError("invalid-option", `Cannot ${this.#action}: ${why}`);
  }
}

/** Whether a value is a finite number, 0 or more. */
export function isLength(value: unknown): boolean {
  return Number.isFinite(value) && (value as number) >= 0;
}

/** Whether a value is a {@linkcode LineJoin}. */
export function isJoin(value: unknown): boolean {
  return value === "miter" || value === "bevel" || value === "round";
}

const { number, boolean, positive } = is;
const { color, lineHeight } = TEXT_RULES;
const length = rule("a finite number, 0 or more", isLength);
const points = rule("a list of points, such as [[0, 0], [10, 5]]", isList);
const join = is.oneOf("miter", "bevel", "round");
const PLACE = { x: number, y: number };
const AREA = { ...PLACE, w: number, h: number };
const PAINT = { color, outline: color, outlineWidth: length };

/** The check of each call. */
export const CHECKS = Object.freeze({
  clip: new OptionCheck<Area2D>("clip", AREA, "w", "h"),
  rect: new OptionCheck<RectOptions>(
    "draw a rectangle",
    { ...AREA, radius: length, rotation: number, ...PAINT },
    "w",
    "h",
  ),
  circle: new OptionCheck<CircleOptions>(
    "draw a circle",
    { ...PLACE, radius: length, ...PAINT },
    "radius",
  ),
  line: new OptionCheck<LineOptions>(
    "draw a line",
    {
      points,
      width: length,
      color,
      join,
      cap: is.oneOf("butt", "square", "round"),
      closed: boolean,
    },
    "points",
  ),
  polygon: new OptionCheck<PolygonOptions>("draw a polygon", { points, ...PAINT, join }, "points"),
  sprite: new OptionCheck<SpriteOptions>("draw a sprite", {
    ...AREA,
    source: is.object,
    rotation: number,
    flipX: boolean,
    flipY: boolean,
    color,
    premultiplied: boolean,
  }),
  source: new OptionCheck<Area2D>(
    "use a sprite's source",
    { ...PLACE, w: length, h: length },
    "w",
    "h",
  ),
  text: new OptionCheck<Text2DOptions>("draw text", {
    ...PLACE,
    font: is.instance(Font),
    size: length,
    color,
    xAlign: is.oneOf("left", "center", "right"),
    yAlign: is.oneOf("top", "center", "baseline", "bottom"),
    wrap: positive,
    lineHeight,
    letterSpacing: number,
    direction: TEXT_RULES.direction,
    language: TEXT_RULES.language,
    features: TEXT_RULES.features,
  }),
});
