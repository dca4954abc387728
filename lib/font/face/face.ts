import { messageOf, SandboxError } from "../../../base/errors.ts";
import type { Outline } from "../shape/outline.ts";
import { badFont, type Tables, viewOf } from "./binary.ts";
import { type CharacterMap, readCharacterMap } from "./cmap.ts";
import { type Kerning, readKerning } from "./kerning.ts";
import { readOutlines } from "./outlines.ts";
import { readTables } from "./sfnt.ts";

/** Code points below this have their glyphs and kerning in flat arrays. */
const LOW_CODES = 256;
/** The cache of other pairs is emptied at this size. */
const MAX_CACHED_PAIRS = 2 ** 16;
const UNKNOWN = -0x8000;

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

/** One typeface, parsed. Everything is in font units; nothing depends on a size or a context. */
export class Face {
  /** The file that it was parsed from. */
  readonly file: Uint8Array;
  readonly unitsPerEm: number;
  readonly ascent: number;
  /** Negative below the baseline. */
  readonly descent: number;
  /** The space between one line's descent and the next one's ascent. */
  readonly lineGap: number;
  /** The height of the box around all glyphs. */
  readonly height: number;
  /** Each glyph's advance. Its length is the number of glyphs. */
  readonly advances: Uint16Array;

  readonly #bearings: Int16Array;
  readonly #map: CharacterMap;
  readonly #kerning: Kerning;
  readonly #decode: (id: number, bearing: number) => Outline;
  readonly #lowGlyphs: Uint16Array;
  readonly #lowPairs = new Int16Array(LOW_CODES * LOW_CODES).fill(UNKNOWN);
  readonly #glyphs = new Map<number, number>();
  readonly #pairs = new Map<number, number>();
  readonly #outlines = new Map<number, Outline>();

  /**
   * Parses a font file, and does not read `bytes` again. Wrap it in {@linkcode withErrorPrefix}.
   */
  constructor(bytes: Uint8Array, faceIndex: number) {
    this.file = bytes;
    const tables = readTables(bytes, faceIndex);
    if (!(tables.has("glyf") && tables.has("loca")) && !tables.has("CFF ") && !tables.has("CFF2")) {
      throw badFont("it has no outlines, and fonts of bitmaps alone are not supported");
    }
    const [head, hhea] = [requireTable(tables, "head", 54), requireTable(tables, "hhea", 36)];
    const count = requireTable(tables, "maxp", 6).getUint16(4);
    const metricCount = Math.min(hhea.getUint16(34), count);
    this.unitsPerEm = head.getUint16(18);
    if (metricCount === 0 || this.unitsPerEm === 0) throw badFont("it has no metrics");
    [this.ascent, this.descent, this.lineGap] = verticalMetrics(tables, hhea);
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

    requireTable(tables, "cmap", 4);
    this.#map = readCharacterMap(new Uint8Array(tables.get("cmap")!), count);
    this.#lowGlyphs = Uint16Array.from({ length: LOW_CODES }, (_, code) => this.#lookUp(code));
    this.#kerning = readKerning(tables);
    this.#decode = readOutlines(tables);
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
    if (!outline) this.#outlines.set(id, outline = this.#decode(id, this.#bearings[id]!));
    return outline;
  }
}
