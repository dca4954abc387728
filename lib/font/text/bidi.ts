/** Unicode's bidirectional algorithm (UAX #9): embedding levels, and the order that they give. @module */
import { bidiFactory } from "../../../deps.ts";
import { pieces } from "./pieces.ts";

/** A paragraph's base direction. `"auto"` takes that of its first letter. */
export type Direction = "auto" | "ltr" | "rtl";

/** Text at an odd level runs from right to left. */
export interface Levels {
  /** The paragraph's own level: 0 or 1. */
  readonly base: number;
  /** One for each UTF-16 code unit, or null if all are 0. */
  readonly levels: Uint8Array | null;
}

interface Bidi {
  getBidiCharTypeName(character: string): string;
  getEmbeddingLevels(
    text: string,
    direction: Direction,
  ): { levels: Uint8Array; paragraphs: { level: number }[] };
}
let bidi: Bidi | undefined;

/** The blocks that Unicode keeps for right-to-left scripts, and the controls that start such text. */
const RIGHT_TO_LEFT =
  /[\u0590-\u08ff\u200f\u202b\u202e\u2067\ufb1d-\ufdff\ufe70-\ufefc\u{10800}-\u{10fff}\u{1e800}-\u{1efff}]/u;

/** Anything but Hebrew and Arabic letters with their marks, blanks and common punctuation. */
const NOT_ONLY_RIGHT_TO_LEFT =
  /[^\t -/:-@\xa0«»\u0591-\u05f4\u060c\u061b-\u065f\u066e-\u06d5\u2010-\u2027\u200c]/;
const HEBREW_OR_ARABIC_LETTER = /[\u05d0-\u05ea\u0620-\u064a]/;

/** bidi-js reads code units, so a surrogate pair is replaced by two characters of its class. */
const STAND_INS: Record<string, string> = {
  R: "\u05d0",
  AL: "\u0627",
  EN: "0",
  AN: "\u0660",
  ET: "#",
  ON: "!",
  NSM: "\u0300",
  BN: "\u2060",
};

/** The embedding levels of one paragraph. Left-to-right text loads no package. */
export function embeddingLevels(text: string, direction: Direction = "auto"): Levels {
  if (direction !== "rtl" && !RIGHT_TO_LEFT.test(text)) return { base: 0, levels: null };
  // With no digit and no letter of the other direction, nothing can leave the paragraph's level.
  if (
    direction !== "ltr" && !NOT_ONLY_RIGHT_TO_LEFT.test(text) && HEBREW_OR_ARABIC_LETTER.test(text)
  ) {
    return { base: 1, levels: new Uint8Array(text.length).fill(1) };
  }
  const { getBidiCharTypeName, getEmbeddingLevels } = bidi ??= bidiFactory<Bidi>()();
  // Tabs are reset below, since bidi-js takes quadratic time over a row of them.
  const plain = text.replaceAll("\t", " ").replace(
    /[\u{10000}-\u{10ffff}]/gu,
    (character) => (STAND_INS[getBidiCharTypeName(character)] ?? "a").repeat(2),
  );
  const levels = new Uint8Array(text.length);
  for (const [start, end] of pieces(text)) {
    const found = getEmbeddingLevels(plain.slice(start, end), direction);
    levels.set(found.levels, start);
    direction = found.paragraphs[0]!.level ? "rtl" : "ltr";
  }
  const base = direction === "rtl" ? 1 : 0;
  for (let i = text.length - 1, beforeTab = false; i >= 0; i--) {
    beforeTab = text[i] === "\t" || (beforeTab && text[i] === " ");
    if (beforeTab) levels[i] = base;
  }
  return { base, levels };
}

/** A line's runs from left to right, given in the order of the text. Each keeps its own direction. */
export function visualOrder<Run extends { readonly level: number }>(runs: readonly Run[]): Run[] {
  const order = [...runs];
  const highest = runs.reduce((most, { level }) => Math.max(most, level), 0);
  for (let level = highest; level > 0; level--) {
    for (let start = 0, end = 0; start < order.length; start = ++end) {
      while (end < order.length && order[end]!.level >= level) end++;
      for (let i = start, j = end - 1; i < j; i++, j--) {
        [order[i], order[j]] = [order[j]!, order[i]!];
      }
    }
  }
  return order;
}
