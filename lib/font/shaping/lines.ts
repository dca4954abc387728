/** Shaped paragraphs as lines: wrapping, tabs, spacing and the order from left to right. @module */
import type { TextOptions } from "../options.ts";
import type { Style } from "../style.ts";
import { visualOrder } from "../text/bidi.ts";
import { type Cluster, SPACE, TAB } from "./clusters.ts";
import { findBreaks, type Paragraph } from "./paragraphs.ts";

const SPACES_PER_TAB = 4;

/** Whether a cluster has a width of its own, which a tab and a zero-width space have not. */
export function hasWidth({ advance, glyphs }: Cluster): boolean {
  return glyphs.length > 0 || advance > 0;
}

/** Where the pen goes at a tab. `started` is whether the line has anything before it. */
export function tabStop(style: Style, options: TextOptions, pen: number, started: boolean): number {
  const { face } = style;
  const { monospace = 0, letterSpacing = 0 } = options;
  const space = monospace || face.advance(face.glyph(SPACE)) * (style.faceSize / face.unitsPerEm);
  const stop = SPACES_PER_TAB * (space + letterSpacing);
  const from = started ? pen + letterSpacing : 0;
  return stop > 0 ? (Math.floor(from / stop + 1e-9) + 1) * stop - letterSpacing : pen;
}

/** Moves along a line, one cluster at a time. Lengths are in the units of `faceSize`. */
export class Pen {
  /** Where the last cluster's cell starts and ends, and where its glyphs count from. */
  left = 0;
  right = 0;
  origin = 0;
  started = false;
  /** The length of one font unit. */
  readonly unit: number;
  readonly #rounds: boolean;
  readonly #monospace: number;
  readonly #letterSpacing: number;

  constructor(style: Style, options: TextOptions) {
    this.unit = style.faceSize / style.face.unitsPerEm;
    this.#rounds = style.type === "bitmap";
    this.#monospace = options.monospace ?? 0;
    this.#letterSpacing = options.letterSpacing ?? 0;
  }

  /** Starts a line. */
  reset(): void {
    this.left = this.right = 0;
    this.started = false;
  }

  /** Moves over a cluster that has a width. */
  pass(cluster: Cluster): void {
    const monospace = this.#monospace;
    let advance = cluster.advance * this.unit;
    let gap = this.started && !monospace ? cluster.gap * this.unit : 0;
    if (this.#rounds) advance = Math.round(advance), gap = Math.round(gap);
    const spacing = this.started && (advance > 0 || monospace) ? this.#letterSpacing : 0;
    this.left = this.right + gap + spacing;
    this.right = this.left + (monospace || advance);
    this.origin = monospace ? this.left + (monospace - advance) / 2 : this.left;
    this.started = true;
  }

  /** Moves over a cluster that has none: a tab of this width, or a zero-width space. */
  skip(cluster: Cluster, width: number): void {
    this.left = this.right;
    this.right += width;
    this.started ||= cluster.code === TAB;
  }
}

/** One line of a paragraph. */
export interface ShapedLine {
  /** Indices into the paragraph. Blanks where the line broke lie before `end`, but have no cluster. */
  readonly start: number;
  readonly end: number;
  /** From left to right. */
  readonly clusters: readonly Cluster[];
  /** The width of each tab, which counts from the side where the paragraph starts. */
  readonly tabs: ReadonlyMap<Cluster, number> | undefined;
}

/** Breaks a paragraph into lines no wider than the option `wrap`. */
export function breakLines(style: Style, paragraph: Paragraph, options: TextOptions): ShapedLine[] {
  const { clusters, visual, text, plain } = paragraph;
  const { wrap = Infinity } = options;
  if (wrap === Infinity && !paragraph.hasTabs) {
    return [{ start: 0, end: text.length, clusters: visual, tabs: undefined }];
  }
  if (wrap < Infinity) findBreaks(paragraph);
  const pen = new Pen(style, options);
  const tabs = paragraph.hasTabs ? new Map<Cluster, number>() : undefined;
  const lines: ShapedLine[] = [];
  let first = 0;
  do {
    pen.reset();
    // Where the line's last non-blank ends; and the last break: what it keeps, and what follows it.
    let [inked, kept, next] = [first, first, -1];
    let [i, width] = [first, 0];
    for (; i < clusters.length; i++) {
      const cluster = clusters[i]!;
      const { started, right } = pen;
      if (hasWidth(cluster)) pen.pass(cluster);
      else if (cluster.code !== TAB) pen.skip(cluster, 0);
      else {
        tabs!.set(cluster, tabStop(style, options, right, started) - right);
        pen.skip(cluster, tabs!.get(cluster)!);
      }
      if (!cluster.blank) {
        if (pen.right > wrap + 1e-9 && started && pen.right > pen.left) break;
        inked = i + 1;
      }
      width = pen.right;
      // In plain text, a hyphen that starts a line is a sign, and stays with what follows.
      if (cluster.breaks && inked > first && (started || !plain)) kept = inked, next = i + 1;
    }
    // Blanks at the end of a line may hang over the wrapping width, and then do not count.
    if (i === clusters.length || next < 0) kept = width > wrap ? inked : i, next = i;
    const line = clusters.slice(first, kept);
    lines.push({
      start: lines.at(-1)?.end ?? 0,
      end: clusters[next]?.start ?? text.length,
      clusters: visual === clusters ? line : visualOrder(line),
      tabs,
    });
    first = next;
  } while (first < clusters.length);
  return lines;
}
