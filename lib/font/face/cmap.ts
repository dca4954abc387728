/**
 * Characters to glyphs, by searching the table in place. opentype.js expands every range at load,
 * so that one damaged range hangs it, and it knows neither symbol fonts nor format 6.
 *
 * @module
 */
import { badFont, lowerBound, viewOf } from "./binary.ts";

/** Gives a code point's glyph, or 0. */
export type CharacterMap = (codePoint: number) => number;

/** Platform and encoding, best first: all of Unicode, its first plane, symbols, Mac Roman. */
const PREFERENCE = ["3/10", "0/4", "0/6", "3/1", "0/3", "0/2", "0/1", "0/0", "3/0", "1/0"];

function subtable(view: DataView, at: number): CharacterMap | undefined {
  const short = (offset: number): number => view.getUint16(at + offset);
  const long = (offset: number): number => view.getUint32(at + offset);
  const format = short(0);
  switch (format) {
    case 0:
      return (code) => code < 256 ? view.getUint8(at + 6 + code) : 0;
    case 4:
      return (code) => {
        const size = short(6) & ~1;
        const i = 2 * lowerBound(size / 2, code, (index) => short(14 + 2 * index));
        if (i === size) return 0;
        const [first, delta] = [short(16 + size + i), short(16 + 2 * size + i)];
        if (code < first) return 0;
        const pointer = 16 + 3 * size + i;
        if (short(pointer) === 0) return code + delta & 0xffff;
        const id = short(pointer + short(pointer) + 2 * (code - first));
        return id && id + delta & 0xffff;
      };
    case 6:
      return (code) =>
        code >= short(6) && code < short(6) + short(8) ? short(10 + 2 * (code - short(6))) : 0;
    case 12:
    case 13:
      return (code) => {
        const i = lowerBound(long(12), code, (index) => long(20 + 12 * index));
        if (i === long(12) || code < long(16 + 12 * i)) return 0;
        return long(24 + 12 * i) + (format === 12 ? code - long(16 + 12 * i) : 0);
      };
    default:
      return undefined;
  }
}

function fromEncoding(encoding: string, map: CharacterMap): CharacterMap {
  // Symbol fonts keep their 8-bit codes in a private-use page.
  if (encoding === "3/0") return (code) => map(code) || (code < 256 ? map(0xf000 + code) : 0);
  if (encoding !== "1/0") return map;
  const roman = new TextDecoder("macintosh").decode(Uint8Array.from({ length: 256 }, (_, i) => i));
  return (code) => {
    const byte = roman.indexOf(String.fromCodePoint(code));
    return byte < 0 ? 0 : map(byte);
  };
}

/** The best map in a `cmap` table. A damaged entry, or one past `glyphCount`, gives glyph 0. */
export function readCharacterMap(table: Uint8Array, glyphCount: number): CharacterMap {
  const view = viewOf(table);
  for (const encoding of PREFERENCE) {
    for (let i = 0, at = 4; i < view.getUint16(2); i++, at += 8) {
      if (`${view.getUint16(at)}/${view.getUint16(at + 2)}` !== encoding) continue;
      const raw = subtable(view, view.getUint32(at + 4));
      if (!raw) continue;
      const map = fromEncoding(encoding, raw);
      return (code) => {
        try {
          const id = map(code);
          return id < glyphCount ? id : 0;
        } catch {
          return 0;
        }
      };
    }
  }
  throw badFont("it has no map from Unicode to its glyphs");
}
