/** Grapheme clusters (UAX #29): what a reader takes for one character. @module */
import { pieces } from "./pieces.ts";

/** Latin, Greek, Cyrillic, kana, ideographs and whole Hangul syllables never join by themselves. */
const MAY_JOIN =
  /[^\t\n -\u02ff\u0370-\u0482\u048a-\u052f\u2010-\u2027\u3000-\u3029\u3041-\u3096\u30a0-\u30ff\u3400-\u9fff\uac00-\ud7a3\uff01-\uff5e]/;
let segmenter: Intl.Segmenter | undefined;

/** Where each cluster of `text` starts, and then the text's length. */
export function clusterBoundaries(text: string): number[] {
  const found: number[] = [];
  if (!MAY_JOIN.test(text)) {
    for (let at = 0; at < text.length; at++) found.push(at);
  } else {
    segmenter ??= new Intl.Segmenter("en", { granularity: "grapheme" });
    for (const [start, end] of pieces(text)) {
      for (const { index } of segmenter.segment(text.slice(start, end))) found.push(start + index);
    }
  }
  found.push(text.length);
  return found;
}
