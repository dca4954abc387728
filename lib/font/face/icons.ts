/** Tells icon fonts, in which a word becomes one picture, from text fonts. @module */
import { type Tables, tagAt, unlessDamaged, viewOf } from "./binary.ts";
import { coverageIndex } from "./kerning.ts";

/** The features that are on by default and can hold ligatures. */
const FEATURES = ["liga", "rlig", "clig", "calt", "rclt", "ccmp"];
const [LIGATURE, EXTENSION] = [4, 7];
/** The ligatures of text fonts, such as "ffi", are nearly all shorter than this. */
const WORD_LENGTH = 4;
/** The most records that are read, which bounds the work on a damaged table. */
const MAX_RECORDS = 50_000;

/** How many ligatures start with each of `glyphs`, and how many of all those are words. */
function countLigatures(view: DataView, glyphs: number[]): { counts: number[]; words: number } {
  let budget = MAX_RECORDS;
  const short = (at: number): number => view.getUint16(at);
  const records = (at: number, size = 2): number[] => {
    const length = Math.min(short(at), budget);
    budget -= length;
    return Array.from({ length }, (_, i) => at + 2 + size * i);
  };
  const [features, lookups] = [short(6), short(8)];
  const indices = records(features, 6).filter((at) => FEATURES.includes(tagAt(view, at)))
    .flatMap((at) => records(features + short(at + 4) + 2).map(short));
  const subtables = [...new Set(indices)].flatMap((index) => {
    const lookup = lookups + short(lookups + 2 + 2 * index);
    if (short(lookup) !== LIGATURE && short(lookup) !== EXTENSION) return [];
    const places = records(lookup + 4).map((at) => lookup + short(at));
    if (short(lookup) === LIGATURE) return places;
    return places.filter((at) => short(at + 2) === LIGATURE)
      .map((at) => at + view.getUint32(at + 4));
  });
  let words = 0;
  const counts = glyphs.map((glyph) =>
    subtables.reduce((count, subtable) => {
      const index = coverageIndex(view, subtable + short(subtable + 2), glyph);
      if (index < 0) return count;
      const set = subtable + short(subtable + 6 + 2 * index);
      const ligatures = records(set);
      words += ligatures.filter((at) => short(set + short(at) + 2) >= WORD_LENGTH).length;
      return count + ligatures.length;
    }, 0)
  );
  return { counts, words };
}

/**
 * Whether most ligatures of the face's `letters` are whole words, or they join letters that have no
 * ink. It reads `GSUB` in place, so that Latin text need not load HarfBuzz to find out.
 */
export function isIconFont(
  tables: Tables,
  letters: number[],
  isBlank: (glyph: number) => boolean,
): boolean {
  const table = tables.get("GSUB");
  return !!table && !!unlessDamaged(() => {
    const { counts, words } = countLigatures(viewOf(table), letters);
    const total = counts.reduce((sum, count) => sum + count, 0);
    return total > 0 && (2 * words > total || isBlank(letters[counts.findIndex(Boolean)]!));
  });
}
