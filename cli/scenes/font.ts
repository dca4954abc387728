/** A specimen sheet. @module */
import { basename, extname } from "node:path";
import { Font, type ResMan } from "../../mod.ts";
import { fill } from "../paint.ts";
import { clamp, type Scene } from "./scene.ts";

const PANGRAM = "The quick brown fox jumps over the lazy dog";
const CHARACTERS = [
  "ABCDEFGHIJKLMNOPQRSTUVWXYZ",
  "abcdefghijklmnopqrstuvwxyz",
  "0123456789 &@#%?!.,:;()[]{}+-*/=",
];
const ROW_LENGTH = 18;
/** Where the search for a face's characters ends: past the emoji. */
const LAST_CODE = 0x20000;
const TITLE_SIZE = 56;
const CHARACTER_SIZE = 30;
const SAMPLE_SIZES = [10, 12, 14, 18, 24, 32, 48, 72, 96];
const MARGIN = 40;
const SCROLL_STEP = 48;
const [PAPER, INK, FAINT, RULE] = ["#faf8f3", "#1d1f24", "#a0523a", "#00000022"];

/** A test of whether a face has a character, which is that it does not measure as a missing one. */
function coverageOf(face: Font): (character: string) => boolean {
  const measure = (character: string): string => {
    const { min, max } = face.bbox(character);
    return max[0] > min[0] ? `${min} ${max} ${face.advance(character)}` : "";
  };
  const missing = measure("\u{10ffff}");
  return (character) => ![missing, ""].includes(measure(character));
}

/** The rows to show of a face that has no Latin letters: the first characters that it does have. */
function ownCharacters(has: (character: string) => boolean): string[] {
  const found: string[] = [];
  for (let code = 0x21; code < LAST_CODE && found.length < 3 * ROW_LENGTH; code++) {
    const character = String.fromCodePoint(code);
    // Text is normalised, which can make two missing characters of one.
    if (!/[\p{L}\p{N}\p{P}\p{S}\p{Co}]/u.test(character) || character.normalize() !== character) {
      continue;
    }
    if (has(character)) found.push(character);
  }
  return [0, 1, 2].map((row) => found.slice(row * ROW_LENGTH, (row + 1) * ROW_LENGTH).join(" "));
}

/** The scene of a font file. */
export function fontScene(
  res: ResMan,
  filename: string,
  { text, alpha }: { text: string | undefined; alpha: boolean },
): Scene {
  const faces = new Map([TITLE_SIZE, CHARACTER_SIZE, ...SAMPLE_SIZES].map((faceSize) => {
    return [faceSize, res.newFont(`font${faceSize}`, { filename, faceSize })];
  }));
  const label = new Font({ faceSize: 11 });
  const title = basename(filename, extname(filename)).replace(/[-_]+/g, " ");
  const has = coverageOf(faces.get(TITLE_SIZE)!);
  const isLatin = [..."AaEe"].some(has);
  const rows = isLatin ? CHARACTERS : ownCharacters(has);
  const titleFace = isLatin ? undefined : new Font({ faceSize: TITLE_SIZE });
  const sample = (text ?? (isLatin ? PANGRAM : rows[0]!)).replace(/\s+/g, " ");
  let [scroll, overflow] = [0, 0];
  const scrollBy = (pixels: number): void => void (scroll = clamp(scroll + pixels, 0, overflow));
  return {
    help: [["Wheel, ↑ ↓", "Scroll"]],
    caption: () => "font",
    reset: () => scroll = 0,
    wheel: (notches) => scrollBy(notches * SCROLL_STEP),
    key: (key) => scrollBy(SCROLL_STEP * (+(key === "ArrowDown") - +(key === "ArrowUp"))),
    draw({ width, height }): void {
      const room = Math.max(1, width - 2 * MARGIN);
      let y = height + scroll - 24;
      /** Sets a line under the last one. With `fit` it shrinks to the sheet's width. */
      const line = (
        words: string,
        size: number,
        x: number,
        fit = false,
        face = faces.get(size)!,
      ): void => {
        const scale = fit ? Math.min(1, room / (face.advance(words) || 1)) : 1;
        y -= Math.round(size * scale);
        face.render(words, { x, y, scale, color: INK });
        if (!fit) label.render(`${size}`, { x: MARGIN, y, color: FAINT });
        y -= Math.round(0.25 * size * scale) + 6;
      };
      const rule = (): void => {
        fill(RULE, MARGIN, y -= 10, room, 1);
        y -= 14;
      };
      if (!alpha) fill(PAPER, 0, 0, width, height);
      line(title, TITLE_SIZE, MARGIN, true, titleFace);
      rule();
      for (const row of rows) line(row, CHARACTER_SIZE, MARGIN, true);
      rule();
      for (const size of SAMPLE_SIZES) line(sample, size, MARGIN + 28);
      overflow = Math.max(0, scroll - y + 24);
    },
  };
}
