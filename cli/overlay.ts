/** What the window shows over the scene: errors, help and short notes. @module */
import { Font } from "../mod.ts";
import type { Painter } from "./painter.ts";
import type { Size } from "./scenes/scene.ts";

const PANEL = "#0d0f14e6";
const [TEXT, DIM, ACCENT, ALARM] = ["#e8eaf0", "#9aa3b5", "#ffd479", "#ff6b6b"];

/** The lines of a shader's error that quote the source, and that point into it. */
const QUOTE = /^\s*\d+ \| /;
const CARET = /^\s*\| *\^$/;

/** Draws panels of text, where one unit is one pixel. */
export class Overlay {
  readonly #painter: Painter;
  readonly #font: Font;
  /** The distance between baselines, and the margins. */
  readonly #step: number;
  readonly #pad: number;

  /** `scale` is how much larger the user wants things drawn. */
  constructor(painter: Painter, scale: number) {
    this.#painter = painter;
    this.#font = new Font({ faceSize: Math.round(15 * scale) });
    this.#step = Math.round(22 * scale);
    this.#pad = Math.round(16 * scale);
  }

  /** A message along the top. It takes at most two thirds of the height. */
  error(message: string, { width, height }: Size): void {
    const [font, step, pad] = [this.#font, this.#step, this.#pad];
    const wrap = Math.max(step, width - 2 * pad);
    const rows: (() => void)[] = [];
    let y = height - pad / 2;
    const lines = message.split("\n");
    for (const [i, line] of lines.entries()) {
      if (CARET.test(line)) continue;
      if (y < height / 3 && !QUOTE.test(line)) break;
      const baseline = Math.round(y -= step);
      if (QUOTE.test(line)) {
        const column = CARET.test(lines[i + 1] ?? "") ? lines[i + 1]!.length - 1 : undefined;
        rows.push(() => this.#quote(line, column, baseline, wrap));
        y -= pad / 2;
        continue;
      }
      const options = { x: pad, y: baseline, wrap, lineHeight: step, color: i ? TEXT : ALARM };
      rows.push(() => this.#painter.write(font, line.trim(), options));
      y -= step *
        Math.max(0, Math.round((baseline - font.bbox(line.trim(), options).min[1]) / step));
    }
    const bottom = Math.round(y - pad);
    this.#painter.fill(PANEL, 0, bottom, width, height - bottom);
    this.#painter.fill(ALARM, 0, bottom, width, 2);
    for (const draw of rows) draw();
  }

  /** A line of source. The face is not monospaced, so a mark under the word replaces the caret. */
  #quote(line: string, column: number | undefined, y: number, room: number): void {
    const font = this.#font;
    const word = /^(\w+|.?)/.exec(line.slice(column))![0] || " ";
    const before = column === undefined ? 0 : font.advance(line.slice(0, column));
    const x = Math.round(this.#pad - Math.max(0, before + font.advance(word) - room));
    this.#painter.write(font, line, { x, y, color: ACCENT });
    if (column !== undefined) {
      this.#painter.fill(ALARM, Math.round(x + before), y - 6, font.advance(word), 2);
    }
  }

  /** A table of keys in the middle. */
  help(rows: readonly (readonly [string, string])[], { width, height }: Size): void {
    const [font, step, pad] = [this.#font, this.#step + 2, 1.5 * this.#pad];
    const [keys, actions] = [0, 1].map((side) =>
      Math.max(...rows.map((row) => font.advance(row[side]!)))
    ) as [number, number];
    const [w, h] = [keys + actions + 3 * pad, rows.length * step + 2 * pad];
    const [x, y] = [Math.max(0, (width - w) / 2), Math.min(height, (height + h) / 2)];
    this.#painter.fill(PANEL, Math.round(x), Math.round(y - h), Math.round(w), Math.round(h));
    rows.forEach(([key, action], i) => {
      const baseline = Math.round(y - pad - (i + 0.7) * step);
      this.#painter.write(font, key, { x: Math.round(x + pad), y: baseline, color: ACCENT });
      this.#painter.write(font, action, {
        x: Math.round(x + keys + 2 * pad),
        y: baseline,
        color: TEXT,
      });
    });
  }

  /** A line in the bottom left corner, with a fainter one after it. */
  note(text: string, aside: string): void {
    const [font, pad] = [this.#font, Math.round(0.75 * this.#pad)];
    const gap = Math.round(font.advance(text) + (aside ? pad : 0));
    const y = Math.round(pad + 0.52 * this.#step);
    this.#painter.fill(
      PANEL,
      pad,
      pad,
      Math.round(gap + font.advance(aside) + 2 * pad),
      this.#step + pad,
    );
    this.#painter.write(font, text, { x: 2 * pad, y, color: TEXT });
    this.#painter.write(font, aside, { x: 2 * pad + gap, y, color: DIM });
  }
}
