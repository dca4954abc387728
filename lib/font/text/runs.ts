/** A paragraph as runs of one direction and one script, which is what a shaper takes. @module */
import { type Direction, embeddingLevels } from "./bidi.ts";
import { COMMON, scriptOf } from "./scripts.ts";

/** Code units `start` up to `end` of a paragraph. */
export interface Run {
  readonly start: number;
  readonly end: number;
  /** The embedding level. An odd one runs from right to left. */
  readonly level: number;
  /** An ISO 15924 code, such as `"Arab"`. It is `"Zyyy"` if the run has no letter. */
  readonly script: string;
}

/** A paragraph's own level, 0 or 1, and its runs in the order of the text. */
export interface Paragraph {
  readonly base: number;
  readonly runs: Run[];
}

/**
 * Splits one paragraph, which has no line end. Marks, digits and punctuation join the script before
 * them, or at the start of a level the one after them.
 */
export function splitRuns(text: string, direction: Direction = "auto"): Paragraph {
  const { base, levels } = embeddingLevels(text, direction);
  const runs: Run[] = [];
  let [start, level, script] = [0, levels?.[0] ?? 0, COMMON];
  for (let at = 0, code; at < text.length; at += code > 0xffff ? 2 : 1) {
    code = text.codePointAt(at)!;
    const own = scriptOf(code);
    const ownLevel = levels ? levels[at]! : 0;
    const changes = own !== script && own !== COMMON && script !== COMMON &&
      !/\p{M}/u.test(String.fromCodePoint(code));
    if (changes || ownLevel !== level) {
      runs.push({ start, end: at, level, script });
      [start, level, script] = [at, ownLevel, own];
    } else if (script === COMMON) script = own;
  }
  if (text) runs.push({ start, end: text.length, level, script });
  return { base, runs };
}
