/** Where a line may break, by Unicode's rules (UAX #14). @module */
import { cssLineBreak } from "../../../deps.ts";
import { clusterBoundaries } from "./clusters.ts";
import { pieces } from "./pieces.ts";

/** Anything but Latin, Greek and Cyrillic with their marks, punctuation and symbols. */
const OTHER_SCRIPTS = /[^\t\n -\u052f\u1e00-\u22ff]/;
/** Thai, Lao, Myanmar and Khmer put no spaces between words, so a dictionary must find them. */
const UNSPACED = /[\u0e01-\u0eff\u1000-\u109f\u1780-\u17ff]+/g;
let words: Intl.Segmenter | undefined;

/** After blanks, and after a hyphen that ends a word or stands inside one. */
function simpleBreaks(text: string): number[] {
  const places = text.matchAll(/[ \t\u200b]+|(?<=[^ \t\u200b])-(?![ \t\u200b])/g);
  return Array.from(places, ({ index, 0: match }) => index + match.length);
}

function unicodeBreaks(text: string): number[] {
  const found = new Set<number>();
  const breaker = cssLineBreak().LineBreaker(text, { lineBreak: "strict", wordBreak: "normal" });
  for (let at = 0, next = breaker.next(); !next.done; next = breaker.next()) {
    found.add(at += next.value.slice().length);
  }
  for (const { index: start, 0: phrase } of text.matchAll(UNSPACED)) {
    words ??= new Intl.Segmenter("th", { granularity: "word" });
    for (const { index, isWordLike } of words.segment(phrase)) {
      if (index > 0 && isWordLike) found.add(start + index);
    }
  }
  // The package's tables may be older than the engine's, which know more emoji and conjuncts.
  return clusterBoundaries(text).filter((at) => found.has(at));
}

/**
 * The indices at which a new line may start in one paragraph, in rising order, without 0 and the
 * text's length. Blanks stay with the line before. Latin, Greek and Cyrillic text breaks only at
 * blanks and hyphens, and loads no package.
 */
export function lineBreaks(text: string): number[] {
  const found = OTHER_SCRIPTS.test(text)
    ? [...pieces(text)].flatMap(([start, end]) =>
      unicodeBreaks(text.slice(start, end)).map((at) => start + at)
    )
    : simpleBreaks(text);
  return found.filter((at) => at < text.length);
}
