/** Pair kerning from `GPOS`, or else from `kern`, searched in place. @module */
import { SandboxError } from "../../../base/errors.ts";
import { lowerBound, type Tables, tagAt, unlessDamaged, viewOf } from "./binary.ts";

/** What to add to the advance of glyph `left` before glyph `right`, in font units. */
type PairLookup = (left: number, right: number) => number;

/** A {@linkcode PairLookup} for the script of `text`, which holds the two characters. */
export type Kerning = (left: number, right: number, text: string) => number;

/** The most features, lookups and subtables that are read to find a face's kerning. */
export const MAX_KERNING_ENTRIES = 200_000;

/** OpenType's tags and Unicode's names for scripts that can be set without shaping. */
const SCRIPTS = {
  latn: ["Latin"],
  grek: ["Greek"],
  cyrl: ["Cyrillic"],
  armn: ["Armenian"],
  geor: ["Georgian"],
  ethi: ["Ethiopic"],
  cher: ["Cherokee"],
  thai: ["Thai"],
  hang: ["Hangul"],
  hani: ["Han"],
  kana: ["Hiragana", "Katakana"],
};

function checkEntries(count: number): void {
  if (count <= MAX_KERNING_ENTRIES) return;
  throw new SandboxError("limit", `its kerning has more than ${MAX_KERNING_ENTRIES} entries`);
}

/** The index of the record, of `size` bytes, whose 16-bit key is `wanted`; or -1. */
function findKey(view: DataView, at: number, count: number, size: number, wanted: number): number {
  const key = (index: number): number => view.getUint16(at + size * index);
  const i = lowerBound(count, wanted, key);
  return i < count && key(i) === wanted ? i : -1;
}

/** The place of the (first, last, value) record that holds `glyph`, or 0. */
function findRange(view: DataView, table: number, glyph: number): number {
  const count = view.getUint16(table + 2);
  const i = lowerBound(count, glyph, (index) => view.getUint16(table + 6 + 6 * index));
  return i < count && view.getUint16(table + 4 + 6 * i) <= glyph ? table + 4 + 6 * i : 0;
}

/** A glyph's index in the coverage table at `at`, or -1. */
export function coverageIndex(view: DataView, at: number, glyph: number): number {
  if (view.getUint16(at) === 1) return findKey(view, at + 4, view.getUint16(at + 2), 2, glyph);
  const range = findRange(view, at, glyph);
  return range ? view.getUint16(range + 4) + glyph - view.getUint16(range) : -1;
}

/** A glyph's entry in a first glyph, a count and that many values; or 0. */
function classInArray(view: DataView, at: number, glyph: number): number {
  const i = glyph - view.getUint16(at);
  return i >= 0 && i < view.getUint16(at + 2) ? view.getUint16(at + 4 + 2 * i) : 0;
}

function classOf(view: DataView, at: number, glyph: number): number {
  if (view.getUint16(at) === 1) return classInArray(view, at + 2, glyph);
  const range = findRange(view, at, glyph);
  return range && view.getUint16(range + 4);
}

/** The bytes of a value record: two for each bit of its format. */
function valueSize(format: number): number {
  return format && (format & 1) * 2 + valueSize(format >> 1);
}

/** A pair adjustment subtable's value, or undefined if the pair is for a later subtable. */
function pairValue(view: DataView, at: number, left: number, right: number): number | undefined {
  const field = (offset: number): number => view.getUint16(at + offset);
  const index = coverageIndex(view, at + field(2), left);
  if (index < 0) return undefined;
  const size = valueSize(field(4)) + valueSize(field(6));
  let record: number;
  if (field(0) === 1) {
    const set = at + field(10 + 2 * index);
    const i = findKey(view, set + 2, view.getUint16(set), 2 + size, right);
    if (i < 0) return undefined;
    record = set + 4 + i * (2 + size);
  } else {
    const [row, column] = [
      classOf(view, at + field(8), left),
      classOf(view, at + field(10), right),
    ];
    if (row >= field(12) || column >= field(14)) return undefined;
    record = at + 16 + (row * field(14) + column) * size;
  }
  const X_ADVANCE = 4;
  return field(4) & X_ADVANCE ? view.getInt16(record + valueSize(field(4) & 3)) : 0;
}

/** The kerning of each script that has a `kern` feature, by the script's tag. */
function readGpos(view: DataView): Map<string, PairLookup> {
  let entries = 0;
  /** The places of the records that follow the count at `at`. */
  const records = (at: number, size: number): number[] => {
    const length = view.getUint16(at);
    view.getUint8(at + 1 + length * size);
    checkEntries(entries += length);
    return Array.from({ length }, (_, i) => at + 2 + size * i);
  };
  const list = (at: number): number[] => records(at, 2).map((place) => view.getUint16(place));
  const [scripts, features, lookups] = [view.getUint16(4), view.getUint16(6), view.getUint16(8)];

  const pairSubtables = (index: number): number[] => {
    const [PAIR, EXTENSION] = [2, 9];
    const lookup = lookups + view.getUint16(lookups + 2 + 2 * index);
    const subtables = list(lookup + 4).map((offset) => lookup + offset);
    if (view.getUint16(lookup) !== EXTENSION) {
      return view.getUint16(lookup) === PAIR ? subtables : [];
    }
    return subtables.filter((at) => view.getUint16(at + 2) === PAIR)
      .map((at) => at + view.getUint32(at + 4));
  };

  const byScript = new Map<string, PairLookup>();
  for (const record of records(scripts, 6)) {
    const tag = tagAt(view, record);
    if (tag !== "DFLT" && !Object.hasOwn(SCRIPTS, tag)) continue;
    const script = scripts + view.getUint16(record + 4);
    // Without a default language, the first one stands in.
    const language = view.getUint16(script) ||
      (view.getUint16(script + 2) && view.getUint16(script + 8));
    if (!language) continue;
    const indices = list(script + language + 4)
      .map((index) => features + 2 + 6 * index)
      .filter((feature) => tagAt(view, feature) === "kern")
      .flatMap((feature) => list(features + view.getUint16(feature + 4) + 2));
    const chosen = [...new Set(indices)].map(pairSubtables).filter((each) => each.length > 0);
    if (chosen.length === 0) continue;
    byScript.set(tag, (left, right) =>
      chosen.reduce((sum, subtables) => {
        for (const at of subtables) {
          const value = pairValue(view, at, left, right);
          if (value !== undefined) return sum + value;
        }
        return sum;
      }, 0));
  }
  return byScript;
}

/** A `kern` subtable that starts at `at`, with its data at `body`. */
function kernSubtable(
  view: DataView,
  format: number,
  at: number,
  body: number,
): PairLookup | undefined {
  const field = (offset: number): number => view.getUint16(body + offset);
  switch (format) {
    case 0: // a sorted list of pairs
      return (left, right) => {
        const count = Math.min(field(0), Math.floor((view.byteLength - body - 8) / 6));
        const key = (index: number): number => view.getUint32(body + 8 + 6 * index);
        const i = lowerBound(count, left * 0x10000 + right, key);
        return i < count && key(i) === left * 0x10000 + right
          ? view.getInt16(body + 12 + 6 * i)
          : 0;
      };
    case 2: // a grid, where a row's class and a column's add up to the place of their value
      return (left, right) => {
        const place = classInArray(view, at + field(2), left) +
          classInArray(view, at + field(4), right);
        return place < field(6) ? 0 : view.getInt16(at + place);
      };
    case 3: // a grid of indices into a list of values
      return (left, right) => {
        const [glyphs, lefts] = [field(0), body + 6 + 2 * view.getUint8(body + 2)];
        if (left >= glyphs || right >= glyphs) return 0;
        const cell = view.getUint8(lefts + left) * view.getUint8(body + 4) +
          view.getUint8(lefts + glyphs + right);
        return view.getInt16(body + 6 + 2 * view.getUint8(lefts + 2 * glyphs + cell));
      };
    default:
      return undefined;
  }
}

/** The horizontal subtables of a `kern` table, with Microsoft's header or Apple's. */
function readKern(view: DataView): PairLookup {
  const apple = view.getUint16(0) === 1;
  const subtables: { pairs: PairLookup; replaces: boolean }[] = [];
  let at = apple ? 8 : 4;
  const total = apple ? view.getUint32(4) : view.getUint16(2);
  for (let i = 0; i < total && at + 16 <= view.byteLength; i++) {
    checkEntries(i + 1);
    const coverage = view.getUint16(at + 4);
    const body = at + (apple ? 8 : 6);
    const format = apple ? coverage & 0xff : coverage >> 8;
    const horizontal = apple ? (coverage & 0xe000) === 0 : (coverage & 7) === 1;
    const pairs = horizontal && kernSubtable(view, format, at, body);
    if (pairs) subtables.push({ pairs, replaces: !apple && (coverage & 8) !== 0 });
    // Microsoft's 16-bit length overflows past 10,920 pairs, so the count has the last word.
    const stated = apple ? view.getUint32(at) : view.getUint16(at + 2);
    at = Math.max(at + stated, format === 0 ? body + 8 + 6 * view.getUint16(body) : body);
  }
  return (left, right) =>
    subtables.reduce((sum, { pairs, replaces }) => {
      const value = pairs(left, right);
      return replaces && value ? value : sum + value;
    }, 0);
}

/** The kerning of a face. Text is legible without it, so a damaged table counts as absent. */
export function readKerning(tables: Tables): Kerning {
  const view = (tag: string): DataView => viewOf(tables.get(tag) ?? new Uint8Array(0));
  const byScript = unlessDamaged(() => readGpos(view("GPOS"))) ?? new Map<string, PairLookup>();
  const legacy = unlessDamaged(() => readKern(view("kern")));
  const fallback = byScript.get("DFLT") ?? legacy ?? byScript.values().next().value;
  const choices = Object.entries(SCRIPTS).filter(([tag]) => byScript.has(tag))
    .map(([tag, names]) => ({
      letters: new RegExp(names.map((name) => `\\p{Script=${name}}`).join("|"), "u"),
      pairs: byScript.get(tag)!,
    }));
  // Digits and punctuation have no script, and many fonts kern them only with Latin.
  const common = byScript.get("latn") ?? fallback;
  return (left, right, text) => {
    const pairs = choices.find(({ letters }) => letters.test(text))?.pairs ??
      (/\p{L}/u.test(text) ? fallback : common);
    return unlessDamaged(() => pairs?.(left, right)) ?? 0;
  };
}
