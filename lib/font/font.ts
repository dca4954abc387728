import { SandboxError } from "../../base/errors.ts";
import { toPath } from "../../base/files.ts";
import { checkArgument, checkOptions, is } from "../../base/options.ts";
import { adviseOnAssignment } from "../../base/read_only.ts";
import { noteReading } from "../files/file_stamp.ts";
import { boundsOf, type TextBounds } from "./bounds.ts";
import { contextFor, newPainter } from "./draw/kinds.ts";
import type { Painter } from "./draw/painter.ts";
import type { Face } from "./face/face.ts";
import { builtInFace, parseFace, readFace } from "./face/load.ts";
import { type Layout, layOut } from "./layout.ts";
import {
  FONT_RULES,
  type FontOptions,
  type FontOutset,
  type FontType,
  TEXT_RULES,
  type TextOptions,
  TYPES,
} from "./options.ts";
import { ascenderOf, descenderOf, scaled, type Style } from "./style.ts";

const NO_OPTIONS: TextOptions = {};

function outsets(outset: FontOutset): Pick<Style, "frontOutset" | "backOutset"> {
  const [frontOutset, backOutset] = typeof outset === "number" ? [outset, outset] : outset;
  return { frontOutset, backOutset };
}

/**
 * A typeface at a size, and one of seven ways to draw it. Measuring needs no GL context, and
 * drawing works in whichever context is current.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Font } from "./font.ts";
 *
 * using font = new Font({ faceSize: 100 });
 * assert.equal(font.ascender, 93);
 * assert.ok(font.advance("AV") < font.advance("A") + font.advance("V"));
 * ```
 */
export class Font implements Disposable {
  /** Which face of a collection this is. */
  readonly faceIndex: number;

  readonly #fromData: boolean;
  #filename: string | undefined;
  #type: FontType;
  /** Undefined once the font is closed. */
  #style: Style | undefined;
  /** Made for the style when it is first drawn. */
  #painter: Painter | undefined;

  static {
    const metric = "it follows from faceSize";
    adviseOnAssignment(this, "font", {
      data: "create a font with the option data",
      ascender: metric,
      descender: metric,
      lineHeight: "pass the option lineHeight to render()",
    });
  }

  /**
   * Loads a font from `data`, or else from `filename`, or else takes the built-in face. Throws
   * `bad-font`, with the file's name, for anything that is not a whole font.
   */
  constructor(options: FontOptions = {}) {
    checkOptions("create a font", options, FONT_RULES);
    const { data, faceIndex = 0, faceSize = 24, depth = 0, outset = 0 } = options;
    this.#filename = options.filename === undefined ? undefined : toPath(options.filename);
    this.#fromData = data !== undefined;
    this.faceIndex = faceIndex;
    this.#type = TYPES[options.type ?? "texture"];

    let name = this.filename === undefined ? "the font's data" : `the font "${this.filename}"`;
    let face: Face;
    if (data) {
      face = parseFace(data instanceof Uint8Array ? data : new Uint8Array(data), faceIndex, name);
    } else if (this.filename !== undefined) {
      face = readFace(this.filename, faceIndex);
    } else {
      name = "the built-in font";
      face = builtInFace(faceIndex);
    }
    this.#style = { face, name, type: this.type, faceSize, depth, ...outsets(outset) };
  }

  #open(action: string): Style {
    if (this.#style) return this.#style;
    throw new SandboxError("closed", `Cannot ${action}: the font is closed`);
  }

  #setStyle(style: Style | undefined): void {
    this.#painter?.close?.();
    this.#painter = undefined;
    this.#style = style;
  }

  #restyle(action: string, change: Partial<Style>): void {
    const old = this.#open(action);
    if (Object.entries(change).every(([key, value]) => old[key as keyof Style] === value)) return;
    this.#setStyle({ ...old, ...change });
  }

  #layOut(action: string, text: string, options: TextOptions): Layout {
    const style = this.#open(action);
    checkArgument(action, "the text", text, is.string);
    if (options !== NO_OPTIONS) checkOptions(action, options, TEXT_RULES);
    return layOut(style, text, options);
  }

  /** The bytes of the font's file, or of `data` or the built-in face. They are no copy. */
  get data(): Uint8Array {
    return this.#open("get data").face.file;
  }

  /**
   * The path of the font's file, if one was given. Assigning one loads it, or throws and leaves the
   * font as it was. For a font that was made from `data` it is only a name.
   */
  get filename(): string | undefined {
    return this.#filename;
  }

  set filename(filename: string | URL) {
    checkArgument("set filename", "it", filename, FONT_RULES.filename);
    const path = toPath(filename);
    noteReading(this, path);
    const face = this.#fromData ? {} : { face: readFace(path, this.faceIndex) };
    this.#restyle("set filename", { ...face, name: `the font "${path}"` });
    this.#filename = path;
  }

  /** How the font draws. FTGL's class names become ours. */
  get type(): FontType {
    return this.#type;
  }

  set type(type: NonNullable<FontOptions["type"]>) {
    checkArgument("set type", "it", type, FONT_RULES.type);
    this.#restyle("set type", { type: TYPES[type] });
    this.#type = TYPES[type];
  }

  /** The size of one em: pixels for the kinds made of pixels, and model units for the rest. */
  get faceSize(): number {
    return this.#open("get faceSize").faceSize;
  }

  set faceSize(faceSize: number) {
    checkArgument("set faceSize", "it", faceSize, FONT_RULES.faceSize);
    this.#restyle("set faceSize", { faceSize });
  }

  /** How far extruded text reaches along -z. */
  get depth(): number {
    return this.#open("get depth").depth;
  }

  set depth(depth: number) {
    checkArgument("set depth", "it", depth, FONT_RULES.depth);
    this.#restyle("set depth", { depth });
  }

  /** How far outlines move outwards. It reads as one number when front and back are equal. */
  get outset(): FontOutset {
    const { frontOutset, backOutset } = this.#open("get outset");
    return frontOutset === backOutset ? frontOutset : [frontOutset, backOutset];
  }

  set outset(outset: FontOutset) {
    checkArgument("set outset", "it", outset, FONT_RULES.outset);
    this.#restyle("set outset", outsets(outset));
  }

  /** How far tall letters rise above the baseline, rounded up. */
  get ascender(): number {
    return ascenderOf(this.#open("get ascender"));
  }

  /** Where hanging letters end, rounded down. It is negative. */
  get descender(): number {
    return descenderOf(this.#open("get descender"));
  }

  /** The distance between baselines: the height of the box around all of the face's glyphs. */
  get lineHeight(): number {
    const style = this.#open("get lineHeight");
    return scaled(style, style.face.height);
  }

  /** How far the pen moves over `text`, with kerning. For several lines, over the widest. */
  advance(text: string, options: TextOptions = NO_OPTIONS): number {
    const { width, scaleX } = this.#layOut("measure text", text, options);
    return width * scaleX;
  }

  /**
   * The box around the ink that {@linkcode Font.render} draws with the same arguments.
   *
   * @example
   * ```ts
   * import assert from "node:assert/strict";
   * import { Font } from "./font.ts";
   *
   * const { min, max } = new Font().bbox("H", { x: 100, y: 50, xAlign: "right" });
   * assert.equal(min[1], 50);
   * assert.ok(max[0] < 100);
   * ```
   */
  bbox(text: string, options: TextOptions = NO_OPTIONS): TextBounds {
    return boundsOf(this.#open("measure text"), this.#layOut("measure text", text, options));
  }

  /**
   * Draws `text` in the current context, by default with its baseline starting at the origin, and
   * leaves GL's state as it found it.
   */
  render(text: string, options: TextOptions = NO_OPTIONS): void {
    const layout = this.#layOut("render text", text, options);
    const style = this.#style!;
    const state = contextFor(style, options);
    if (layout.count === 0) return;
    (this.#painter ??= newPainter(style)).draw({ state, text, options, layout });
  }

  /**
   * Reads the font's file again. If that fails, it throws and the font stays as it was. It does
   * nothing for the built-in face or one made from `data`.
   */
  reload(): void {
    this.#open("reload a font");
    if (this.#fromData || this.filename === undefined) return;
    this.#restyle("reload a font", { face: readFace(this.filename, this.faceIndex) });
  }

  /** Whether the font has been closed. */
  get closed(): boolean {
    return !this.#style;
  }

  /** Frees the font's textures and lets go of its face. A dropped font does so later by itself. */
  close(): void {
    this.#setStyle(undefined);
  }

  /** Closes the font. */
  [Symbol.dispose](): void {
    this.close();
  }
}
