import { messageOf, SandboxError } from "../../../base/errors.ts";
import { boxOf, type Outline } from "../shape/outline.ts";
import { badFont, type Tables, viewOf } from "./binary.ts";
import { type CharacterMap, readCharacterMap } from "./cmap.ts";
import { type Api, type HarfBuzz, harfBuzzError, tagNumber, withHarfBuzz } from "./harfbuzz.ts";
import { drawGlyph } from "./harfbuzz_outline.ts";
import { isIconFont } from "./icons.ts";
import { type Kerning, readKerning } from "./kerning.ts";
import { readOutlines } from "./outlines.ts";
import type { Variations } from "./variations.ts";

/** Code points below this have their glyphs and kerning in flat arrays. */
const LOW_CODES = 256;
/** The cache of other pairs is emptied at this size. */
const MAX_CACHED_PAIRS = 2 ** 16;
const UNKNOWN = -0x8000;
/** opentype.js unpacks all of a CFF table's subroutines at load. From here, HarfBuzz loads sooner. */
const LARGE_CFF_BYTES = 2 ** 20;

type MetricsApi = Api<"hb_font_get_glyph_h_advance" | "hb_ot_metrics_get_y_variation">;
type Decoder = (id: number, bearing: number) => Outline;

/** Runs `read`, and gives whatever it throws a message that starts with `prefix`. */
export function withErrorPrefix<Result>(prefix: string, read: () => Result): Result {
  try {
    return read();
  } catch (cause) {
    if (!(cause instanceof SandboxError)) {
      throw new SandboxError("bad-font", `${prefix}: it is damaged (${messageOf(cause)})`, {
        cause,
      });
    }
    throw new SandboxError(
      cause.code === "invalid-argument" ? "bad-font" : cause.code,
      `${prefix}: ${cause.message}`,
      { cause },
    );
  }
}

function requireTable(tables: Tables, tag: string, length: number): DataView {
  const table = tables.get(tag);
  if (!table) throw badFont(`it has no "${tag}" table`);
  if (table.length < length) throw badFont(`it is cut short in table "${tag}"`);
  return viewOf(table);
}

type Metrics = [ascent: number, descent: number, lineGap: number];

/** The first that are not all zero, of the three sets that a font can state. */
function verticalMetrics(tables: Tables, hhea: DataView): Metrics {
  const usual: Metrics = [hhea.getInt16(4), hhea.getInt16(6), hhea.getInt16(8)];
  if ((tables.get("OS/2")?.length ?? 0) < 78) return usual;
  const os2 = viewOf(tables.get("OS/2")!);
  const typographic: Metrics = [os2.getInt16(68), os2.getInt16(70), os2.getInt16(72)];
  return [usual, typographic].find(([up, down]) => up || down) ??
    [os2.getUint16(74), -os2.getUint16(76), 0];
}

function hasArea(outline: Outline): boolean {
  const box = boxOf(outline.flat());
  return !!box && box.right > box.left && box.top > box.bottom;
}

/** A hollow rectangle, for a face whose own .notdef glyph has no ink. */
function missingBox(advance: number, em: number): Outline {
  const [left, right, top] = [0.1 * advance, 0.9 * advance, 0.7 * em];
  const stem = Math.min(em / 16, advance / 5);
  const [x0, x1, y0, y1] = [left + stem, right - stem, stem, top - stem];
  return [
    [[left, 0], [left, top], [right, top], [right, 0]],
    [[x0, y0], [x1, y0], [x1, y1], [x0, y1]],
  ];
}

/** One typeface, parsed. Everything is in font units; nothing depends on a size or a context. */
export class Face {
  /** The file that it was parsed from. */
  readonly file: Uint8Array;
  readonly tables: Tables;
  /** The axes that are not at their defaults. */
  readonly variations: Variations;
  /** Whether there are any. Only HarfBuzz knows such a face's outlines, advances and kerning. */
  readonly isVaried: boolean;
  /** Whether it has glyphs in colour. */
  readonly hasColor: boolean;
  /** Whether it has every printable character of ASCII. */
  readonly hasAscii: boolean;
  readonly unitsPerEm: number;
  readonly ascent: number;
  /** Negative below the baseline. */
  readonly descent: number;
  /** The space between one line's descent and the next one's ascent. */
  readonly lineGap: number;
  /** The height of the box around all glyphs. */
  readonly height: number;
  /** Each glyph's advance at the default variation. Its length is the number of glyphs. */
  readonly advances: Uint16Array;

  readonly #bearings: Int16Array;
  readonly #map: CharacterMap;
  readonly #kerning: Kerning;
  readonly #hasOutlines: boolean;
  #decode: Decoder | undefined;
  #isIconFont: boolean | undefined;
  readonly #lowGlyphs: Uint16Array;
  readonly #lowPairs = new Int16Array(LOW_CODES * LOW_CODES).fill(UNKNOWN);
  readonly #glyphs = new Map<number, number>();
  readonly #pairs = new Map<number, number>();
  readonly #outlines = new Map<number, Outline>();

  /** Parses `tables`, which must not change later. Wrap it in {@linkcode withErrorPrefix}. */
  constructor(file: Uint8Array, tables: Tables, variations: Variations = {}) {
    this.file = file;
    this.tables = tables;
    this.variations = variations;
    this.isVaried = Object.keys(variations).length > 0;
    const cff = tables.get("CFF ") ?? tables.get("CFF2");
    const hasImages = tables.has("CBDT") || tables.has("sbix");
    this.hasColor = hasImages || tables.has("COLR");
    this.#hasOutlines = !!cff || tables.has("glyf") && tables.has("loca");
    if (!this.#hasOutlines && !hasImages) throw badFont("it has no outlines and no colour images");
    const [head, hhea] = [requireTable(tables, "head", 54), requireTable(tables, "hhea", 36)];
    const count = requireTable(tables, "maxp", 6).getUint16(4);
    const metricCount = Math.min(hhea.getUint16(34), count);
    this.unitsPerEm = head.getUint16(18);
    if (metricCount === 0 || this.unitsPerEm === 0) throw badFont("it has no metrics");
    const [ascent, descent, lineGap] = verticalMetrics(tables, hhea);
    this.ascent = ascent + this.#change("hasc");
    this.descent = descent + this.#change("hdsc");
    this.lineGap = lineGap + this.#change("hlgp");
    this.height = head.getInt16(42) - head.getInt16(38);

    // Glyphs after the first `metricCount` have only a bearing, and share the last advance.
    const hmtx = requireTable(tables, "hmtx", 4 * metricCount);
    this.advances = new Uint16Array(count);
    this.#bearings = new Int16Array(count);
    for (let id = 0; id < count; id++) {
      this.advances[id] = hmtx.getUint16(4 * Math.min(id, metricCount - 1));
      const at = id < metricCount ? 4 * id + 2 : 2 * (metricCount + id);
      if (at + 2 <= hmtx.byteLength) this.#bearings[id] = hmtx.getInt16(at);
    }

    this.advances[0] ||= this.unitsPerEm / 2;

    requireTable(tables, "cmap", 4);
    this.#map = readCharacterMap(tables.get("cmap")!, count);
    this.#lowGlyphs = Uint16Array.from({ length: LOW_CODES }, (_, code) => this.#lookUp(code));
    this.hasAscii = this.#lowGlyphs.subarray(0x20, 0x7f).every(Boolean);
    this.#kerning = readKerning(tables);
    if (this.#hasOutlines && !this.isVaried && (cff?.length ?? 0) < LARGE_CFF_BYTES) {
      this.#decode = readOutlines(tables);
    }
  }

  /** How far the variations move the metric with this `MVAR` tag. */
  #change(tag: string): number {
    if (!this.isVaried) return 0;
    return this.withHarfBuzz(({ api }, font) =>
      (api as unknown as MetricsApi).hb_ot_metrics_get_y_variation(font, tagNumber(tag))
    );
  }

  /** Runs `action` with this face's `hb_font_t`. Call it through {@linkcode withErrorPrefix}. */
  withHarfBuzz<Result>(action: (hb: HarfBuzz, font: number) => Result): Result {
    return withHarfBuzz(this, (hb) => action(hb, hb.fontOf(this, this.tables, this.variations)));
  }

  /** The bytes of a table. */
  table(tag: string): Uint8Array | undefined {
    return this.tables.get(tag);
  }

  /** Whether its ligatures turn words into pictures, so that it is useless without them. */
  get isIconFont(): boolean {
    return this.#isIconFont ??= isIconFont(
      this.tables,
      [...this.#lowGlyphs.subarray(0x61, 0x7b)].filter(Boolean),
      (id) => this.#isBlank(id),
    );
  }

  #isBlank(id: number): boolean {
    try {
      return this.outline(id).length === 0;
    } catch {
      return false; // a damaged glyph is reported when it is drawn
    }
  }

  /** A glyph's advance. */
  advance(id: number): number {
    if (!this.isVaried || id === 0) return this.advances[id]!;
    return this.withHarfBuzz(({ api }, font) =>
      (api as unknown as MetricsApi).hb_font_get_glyph_h_advance(font, id)
    );
  }

  #lookUp(codePoint: number): number {
    const id = this.#map(codePoint);
    // Many fonts lack the no-break space and its kin, and a box in their place helps nobody.
    return id || (/\p{Zs}/u.test(String.fromCodePoint(codePoint)) ? this.#map(0x20) : 0);
  }

  /** The glyph of a character; 0, which is .notdef, if the face lacks it. */
  glyph(codePoint: number): number {
    if (codePoint < LOW_CODES) return this.#lowGlyphs[codePoint]!;
    let id = this.#glyphs.get(codePoint);
    if (id === undefined && (id = this.#lookUp(codePoint))) this.#glyphs.set(codePoint, id);
    return id;
  }

  /** What to add to the advance between two characters. */
  kerning(left: number, right: number): number {
    if ((left | right) < LOW_CODES) {
      const known = this.#lowPairs[left * LOW_CODES + right]!;
      if (known !== UNKNOWN) return known;
    }
    return this.#findKerning(left, right);
  }

  #findKerning(left: number, right: number): number {
    const key = left * 0x110000 + right;
    let value = this.#pairs.get(key);
    if (value !== undefined) return value;
    value = this.#kerning(this.glyph(left), this.glyph(right), String.fromCodePoint(left, right));
    value = Math.max(-0x7fff, Math.min(value, 0x7fff));
    if (this.#pairs.size === MAX_CACHED_PAIRS) this.#pairs.clear();
    if ((left | right) < LOW_CODES) this.#lowPairs[left * LOW_CODES + right] = value;
    else this.#pairs.set(key, value);
    return value;
  }

  /** A glyph's outline. Call it through {@linkcode withErrorPrefix}. */
  outline(id: number): Outline {
    let outline = this.#outlines.get(id);
    if (outline) return outline;
    outline = this.#readOutline(id);
    if (id === 0 && !hasArea(outline)) outline = missingBox(this.advances[0]!, this.unitsPerEm);
    this.#outlines.set(id, outline);
    return outline;
  }

  #readOutline(id: number): Outline {
    if (!this.#hasOutlines) return [];
    if (this.#decode || harfBuzzError()) {
      return (this.#decode ??= readOutlines(this.tables))(id, this.#bearings[id]!);
    }
    const outline = this.withHarfBuzz((hb, font) => drawGlyph(hb, font, id));
    if (!outline) throw badFont("its outline is damaged");
    return outline;
  }
}
