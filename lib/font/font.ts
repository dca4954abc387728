import { SandboxError } from "../../base/errors.ts";
import { toPath } from "../../base/files.ts";
import { checkArgument, checkOptions, is } from "../../base/options.ts";
import { adviseOnAssignment } from "../../base/read_only.ts";
import { noteReading } from "../files/file_stamp.ts";
import { boundsOf, type TextBounds } from "./bounds.ts";
import { type Caret, caretAt, indexAt } from "./caret.ts";
import { withCamera } from "./draw/camera.ts";
import { GlyphSource } from "./draw/glyph_source.ts";
import { contextFor, newPainter } from "./draw/kinds.ts";
import type { Painter } from "./draw/painter.ts";
import type { Face } from "./face/face.ts";
import { FaceList } from "./face/face_list.ts";
import { builtInFace, parseFace, readFace } from "./face/load.ts";
import { type FontAxis, readAxes, readInstances } from "./face/variations.ts";
import { type Layout, layOut } from "./layout.ts";
import {
  fallbacksOf,
  findInstalled,
  installedVariations,
  offeredVariations,
  type Variant,
  vary,
} from "./open.ts";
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

const glyphSources = new WeakMap<Font, () => GlyphSource>();

/** The glyphs of a font, for drawing that is batched. Throws `closed` if the font is. */
export function glyphSourceOf(font: Font): GlyphSource {
  return glyphSources.get(font)!();
}

/**
 * A typeface at a size, drawn in one of seven ways. Measuring needs no GL context, and drawing uses
 * the current one.
 *
 * After {@linkcode Font.close}, every member that needs the face throws `closed`. Assigning a
 * property throws `invalid-argument` for a value that the option of that name would not accept.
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
  /** The index of the face in its collection, from 0. */
  readonly faceIndex: number;

  readonly #fromData: boolean;
  readonly #variant: Variant;
  #filename: string | undefined;
  #type: FontType;
  /** Undefined once the font is closed. */
  #style: Style | undefined;
  /** Made for the style when it is first drawn. */
  #painter: Painter | undefined;
  #glyphSource: GlyphSource | undefined;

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
   * Loads a font from `data`, `filename` or `family`. With none, it uses the built-in face.
   *
   * @throws {SandboxError} `invalid-option` if an option is unknown or has a bad value.
   * @throws {SandboxError} `not-found` if the file or a family does not exist, or the file has no face at `faceIndex`.
   * @throws {SandboxError} `permission` or `io` if the file cannot be read.
   * @throws {SandboxError} `bad-font` if the bytes are truncated, damaged or not a font.
   * @throws {SandboxError} `limit` if the file or the decompressed face is over 256 MiB, or its
   * kerning has over 200,000 entries.
   */
  constructor(options: FontOptions = {}) {
    checkOptions("create a font", options, FONT_RULES);
    const { data, family, weight, italic, instance, variations, fallback = [] } = options;
    const { faceSize = 24, depth = 0, outset = 0 } = options;
    const installed = findInstalled(options);
    this.#filename = options.filename === undefined ? installed?.path : toPath(options.filename);
    this.#fromData = data !== undefined;
    this.faceIndex = installed?.faceIndex ?? options.faceIndex ?? 0;
    this.#type = TYPES[options.type ?? "texture"];

    let name = this.filename === undefined ? "the font's data" : `the font "${this.filename}"`;
    let face: Face;
    if (data) {
      const bytes = data instanceof Uint8Array ? data : new Uint8Array(data);
      face = parseFace(bytes, this.faceIndex, name);
    } else if (this.filename !== undefined) {
      face = readFace(this.filename, this.faceIndex);
    } else {
      name = "the built-in font";
      face = builtInFace(this.faceIndex);
    }
    const base = installed && installedVariations(face, installed);
    const axes = installed ? offeredVariations(face, name, variations ?? {}) : { ...variations };
    this.#variant = { weight, italic, instance, variations: axes, base };
    face = vary(face, name, this.#variant);
    const others = [fallback].flat().map((each) =>
      typeof each === "string" ? each : Font.#faceOf(each)
    );
    const faces = new FaceList(face, fallbacksOf(others, { family, weight, italic }));
    this.#style = { face, faces, name, type: this.type, faceSize, depth, ...outsets(outset) };
    glyphSources.set(this, () => this.#glyphSource ??= this.#newGlyphSource());
  }

  static #faceOf(font: object): Face {
    if (#style in font) return font.#requireStyle("use a font as a fallback").face;
    const why = "fallback holds an object that is not a Font";
    throw new SandboxError("invalid-option", `Cannot create a font: ${why}`);
  }

  #read(path: string): Face {
    return vary(readFace(path, this.faceIndex), `the font "${path}"`, this.#variant);
  }

  #newGlyphSource(): GlyphSource {
    const style = this.#requireStyle("draw text");
    return new GlyphSource(style, this.#painter ??= newPainter(style));
  }

  #requireStyle(action: string): Style {
    if (this.#style) return this.#style;
    throw new SandboxError("closed", `Cannot ${action}: the font is closed`);
  }

  #setStyle(style: Style | undefined): void {
    this.#painter?.close?.();
    this.#glyphSource?.close();
    this.#painter = this.#glyphSource = undefined;
    this.#style = style;
  }

  #restyle(action: string, change: Partial<Style>): void {
    const old = this.#requireStyle(action);
    if (Object.entries(change).every(([key, value]) => old[key as keyof Style] === value)) return;
    const faces = change.face ? new FaceList(change.face, old.faces.fallbacks) : old.faces;
    this.#setStyle({ ...old, faces, ...change });
  }

  #styleFor(action: string, text: string, options: TextOptions): Style {
    const style = this.#requireStyle(action);
    checkArgument(action, "the text", text, is.string);
    if (options !== NO_OPTIONS) checkOptions(action, options, TEXT_RULES);
    return style;
  }

  #layOut(action: string, text: string, options: TextOptions): Layout {
    return layOut(this.#styleFor(action, text, options), text, options);
  }

  /** The bytes of the file, of the `data` option or of the built-in face. They are not copied. */
  get data(): Uint8Array {
    return this.#requireStyle("get data").face.file;
  }

  /**
   * The path of the font's file, if one was given. Assigning a path loads that file, except in a
   * font made from `data`, where it only names the font in messages.
   *
   * @throws {SandboxError} The constructor's codes if an assigned file cannot be loaded. The font
   * is then unchanged.
   */
  get filename(): string | undefined {
    return this.#filename;
  }

  set filename(filename: string | URL) {
    checkArgument("set filename", "it", filename, FONT_RULES.filename);
    const path = toPath(filename);
    noteReading(this, path);
    const face = this.#fromData ? {} : { face: this.#read(path) };
    this.#restyle("set filename", { ...face, name: `the font "${path}"` });
    this.#filename = path;
  }

  /** The axes of a variable font by tag, each with its range. A static font has none. */
  get axes(): Record<string, FontAxis> {
    return readAxes(this.#requireStyle("get axes").face.tables);
  }

  /** The names that the option `instance` accepts. */
  get instances(): string[] {
    return readInstances(this.#requireStyle("get instances").face.tables).map(({ name }) => name);
  }

  /** How the font draws. An assigned FTGL class name reads back as the short name. */
  get type(): FontType {
    return this.#type;
  }

  set type(type: NonNullable<FontOptions["type"]>) {
    checkArgument("set type", "it", type, FONT_RULES.type);
    this.#restyle("set type", { type: TYPES[type] });
    this.#type = TYPES[type];
  }

  /**
   * The size of one em: in pixels for the pixel types, and in model units for the geometry types.
   */
  get faceSize(): number {
    return this.#requireStyle("get faceSize").faceSize;
  }

  set faceSize(faceSize: number) {
    checkArgument("set faceSize", "it", faceSize, FONT_RULES.faceSize);
    this.#restyle("set faceSize", { faceSize });
  }

  /** How far extruded text extends along -z, in the units of `faceSize`. */
  get depth(): number {
    return this.#requireStyle("get depth").depth;
  }

  set depth(depth: number) {
    checkArgument("set depth", "it", depth, FONT_RULES.depth);
    this.#restyle("set depth", { depth });
  }

  /**
   * How far outlines move outwards, in the units of `faceSize`. It reads as one number when the
   * front and the back are equal.
   */
  get outset(): FontOutset {
    const { frontOutset, backOutset } = this.#requireStyle("get outset");
    return frontOutset === backOutset ? frontOutset : [frontOutset, backOutset];
  }

  set outset(outset: FontOutset) {
    checkArgument("set outset", "it", outset, FONT_RULES.outset);
    this.#restyle("set outset", outsets(outset));
  }

  /** The height of tall letters above the baseline, in the units of `faceSize`, rounded up. */
  get ascender(): number {
    return ascenderOf(this.#requireStyle("get ascender"));
  }

  /**
   * The y of the bottom of letters such as "p": negative, in the units of `faceSize`, rounded down.
   */
  get descender(): number {
    return descenderOf(this.#requireStyle("get descender"));
  }

  /**
   * The default distance between baselines, in the units of `faceSize`. It is the height of the box
   * around all of the face's glyphs.
   */
  get lineHeight(): number {
    const style = this.#requireStyle("get lineHeight");
    return scaled(style, style.face.height);
  }

  /**
   * Measures how far the pen moves over `text`.
   *
   * @returns The width of the widest line, with kerning, after `scale`, `w` and `h` are applied.
   * @throws {SandboxError} `invalid-option` if an option is unknown or has a bad value.
   * @throws {SandboxError} `limit` if the text has over 1,048,576 UTF-16 code units, or a glyph
   * lies 1e15 units or more from the anchor.
   */
  advance(text: string, options: TextOptions = NO_OPTIONS): number {
    const { width, scaleX } = this.#layOut("measure text", text, options);
    return width * scaleX;
  }

  /**
   * Measures the ink that {@linkcode Font.render} draws with the same arguments.
   *
   * @returns The box after alignment, scaling and placement. Text without ink gives an empty box at
   * its anchor.
   * @throws {SandboxError} `invalid-option` or `limit` as {@linkcode Font.advance} does.
   * @throws {SandboxError} `bad-font` if a glyph is damaged.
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
    return boundsOf(
      this.#requireStyle("measure text"),
      this.#layOut("measure text", text, options),
    );
  }

  /**
   * Finds the place of a text cursor, in the text that `render` draws with the same options.
   *
   * @param index From 0 to `text.length`. Inside a grapheme cluster, it means the cluster's start.
   * @throws {SandboxError} `invalid-argument` for another index, or the codes of `advance`.
   */
  caretAt(text: string, index: number, options: TextOptions = NO_OPTIONS): Caret {
    return caretAt(this.#styleFor("place a caret", text, options), text, index, options);
  }

  /**
   * Finds where a click puts the text cursor, in the text that `render` draws with the same options.
   *
   * @param point `[x, y]`, in the space of the options `x` and `y`. It may lie outside the text.
   * @returns An index into `text`, between two grapheme clusters of the nearest line.
   * @throws {SandboxError} `invalid-argument` for a bad point, or the codes of `advance`.
   */
  indexAt(text: string, point: ArrayLike<number>, options: TextOptions = NO_OPTIONS): number {
    return indexAt(this.#styleFor("find an index", text, options), text, point, options);
  }

  /**
   * Draws `text` in the current context, and restores GL's state afterwards.
   *
   * @param text LF, CRLF and CR start a new line. A missing character draws a box.
   * @param options By default the baseline starts at the origin, and the colour is GL's current
   * one.
   * @throws {SandboxError} `no-context` if no context is current.
   * @throws {SandboxError} `invalid-state` inside a primitive block, or with `camera` in a display
   * list.
   * @throws {SandboxError} `invalid-option` if an option is unknown or has a bad value, or if
   * pixmap or bitmap text is given a `matrix`.
   * @throws {SandboxError} `unsupported` if a core profile gets neither `camera` nor `matrix`, or
   * gets pixmap or bitmap text, or if `matrix` is used before OpenGL 3.0.
   * @throws {SandboxError} `bad-font` if a glyph is damaged.
   * @throws {SandboxError} `limit` if the text is too long, or a glyph is too large or too complex.
   */
  render(text: string, options: TextOptions = NO_OPTIONS): void {
    const layout = this.#layOut("render text", text, options);
    if (!options.camera) return this.#draw(text, options, layout);
    withCamera(this.#style!, options, (placed) => this.#draw(text, placed, layout));
  }

  #draw(text: string, options: TextOptions, layout: Layout): void {
    const style = this.#style!;
    const state = contextFor(style, options);
    if (layout.count === 0) return;
    (this.#painter ??= newPainter(style)).draw({ state, text, options, layout });
  }

  /**
   * Reads the font's file again. It does nothing for the built-in face or a font made from `data`.
   *
   * @throws {SandboxError} The constructor's codes if the file cannot be loaded. The font is then
   * unchanged.
   */
  reload(): void {
    this.#requireStyle("reload a font");
    if (this.#fromData || this.filename === undefined) return;
    this.#restyle("reload a font", { face: this.#read(this.filename) });
  }

  /** Whether the font has been closed. */
  get closed(): boolean {
    return !this.#style;
  }

  /**
   * Frees the font's textures and releases its face. Without it, garbage collection does so later.
   */
  close(): void {
    this.#setStyle(undefined);
  }

  /** Closes the font. */
  [Symbol.dispose](): void {
    this.close();
  }
}
