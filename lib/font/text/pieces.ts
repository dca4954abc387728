/** Cuts a very long paragraph, since Unicode's algorithms take quadratic time on some text. @module */

/** In UTF-16 code units. That is a full page without a line end. */
const MAX_PIECE = 4096;
/** Where a cut does the least harm, best first: after a sentence, a word or a code point. */
const CUTS = [/^.*(?:[.!?] |。)/s, /^.* /s, /^.*[^\ud800-\udbff]/s];

/** Where each piece of `text` starts and ends. */
export function* pieces(text: string): Generator<[start: number, end: number]> {
  for (let start = 0, end; start < text.length; start = end) {
    end = Math.min(start + MAX_PIECE, text.length);
    if (end < text.length) {
      const middle = end - MAX_PIECE / 2;
      const rest = text.slice(middle, end);
      end = middle + (CUTS.map((cut) => cut.exec(rest)?.[0]).find(Boolean) ?? rest).length;
    }
    yield [start, end];
  }
}
