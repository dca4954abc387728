/** Text as shaped paragraphs, which do not depend on its size or its wrapping. @module */
import { warn } from "../../../base/warn.ts";
import { type Face, withErrorPrefix } from "../face/face.ts";
import type { FaceList } from "../face/face_list.ts";
import { harfBuzzError } from "../face/harfbuzz.ts";
import type { TextOptions } from "../options.ts";
import type { Style } from "../style.ts";
import { visualOrder } from "../text/bidi.ts";
import { clusterBoundaries } from "../text/clusters.ts";
import { lineBreaks } from "../text/line_breaks.ts";
import { type Run, splitRuns } from "../text/runs.ts";
import {
  type Cluster,
  type FaceRun,
  normalizeText,
  NOT_ASCII,
  plainClusters,
  shapedClusters,
  SPACE,
} from "./clusters.ts";

/** The text between two line ends. */
export interface Paragraph {
  readonly text: string;
  /** Its index in the whole text. */
  readonly offset: number;
  readonly rtl: boolean;
  /** Whether it is all plain text of the font's own face. */
  readonly plain: boolean;
  /** In the order of the text. */
  readonly clusters: readonly Cluster[];
  /** From left to right, if it is one line. */
  readonly visual: readonly Cluster[];
  readonly hasTabs: boolean;
  readonly glyphCount: number;
  /** Whether the clusters' `breaks` are set. */
  hasBreaks: boolean;
}

/** Outside Latin, Greek and Cyrillic letters, punctuation, symbols and private use. */
const NOT_PLAIN =
  /[\u0300-\u036f\u0483-\u0489\u0530-\u1cff\u1dc0-\u1dff\u20d0-\u20ff\u2c00-\u2c5f\u2c80-\u2dff\u2e80-\ua71f\ua800-\udfff\uf900-\ufaff\ufb07-\ufffb]/;
/** Outside the commonest plain characters, which normalising leaves as they are. */
const NOT_NORMAL = /[^\t\n -~\xa0-\xac\xae-\u024f\u0388-\u03ce\u0400-\u0482\u2010-\u2027]/;
/** The controls that start right-to-left text. */
const REVERSES = /[\u061c\u200f\u202b\u202e\u2067]/;
/** The most code units of text whose shapes a font keeps, in each of two generations. */
export const MAX_CACHED_UNITS = 2 ** 16;
/** What an entry costs besides its text, in code units. */
const ENTRY_COST = 8;

function hasFeatures({ features }: TextOptions): boolean {
  return features !== undefined && Object.keys(features).length > 0;
}

/** Whether the face, with these options, sets plain text with one glyph for each character. */
function setsPlainly(face: Face, options: TextOptions): boolean {
  return !face.isVaried && options.language === undefined && !hasFeatures(options) &&
    !face.isIconFont;
}

/** `text` normalised, if it is plain: if a character map and pair kerning are all that it needs. */
function asPlain(text: string): string | undefined {
  if (REVERSES.test(text)) return undefined;
  const normal = normalizeText(text);
  return NOT_PLAIN.test(normal) ? undefined : normal;
}

/** Whether each character is plain, or is one that the face lacks and so draws as a box. */
function isPlainOrMissing(face: Face, text: string): boolean {
  const has = (characters: string): boolean => face.glyph(characters.codePointAt(0)!) !== 0;
  for (const character of text) {
    if (!NOT_PLAIN.test(character)) continue;
    if (has(character) || has(character.normalize("NFD"))) return asPlain(text) !== undefined;
  }
  return true;
}

/** The shapes of recent texts. When the newer generation is full, the older one is dropped. */
class ShapeCache {
  #newer = new Map<string, Paragraph[]>();
  #older = new Map<string, Paragraph[]>();
  #units = 0;

  get(key: string): Paragraph[] | undefined {
    let found = this.#newer.get(key);
    if (!found && (found = this.#older.get(key))) this.add(key, found);
    return found;
  }

  add(key: string, paragraphs: Paragraph[]): void {
    const glyphs = paragraphs.reduce((sum, { glyphCount }) => sum + glyphCount, 0);
    const cost = Math.max(key.length, glyphs) + ENTRY_COST * paragraphs.length;
    if (cost > MAX_CACHED_UNITS) return;
    if ((this.#units += cost) > MAX_CACHED_UNITS) {
      [this.#older, this.#newer, this.#units] = [this.#newer, new Map(), cost];
    }
    this.#newer.set(key, paragraphs);
  }
}

/** By the font's faces, and then by whether options take part in the keys. */
const caches = new WeakMap<FaceList, [bare: ShapeCache, withOptions: ShapeCache]>();
let warned = false;

function clustersOf(faces: FaceList, text: string, run: FaceRun, options: TextOptions): Cluster[] {
  const part = text.slice(run.start, run.end);
  const face = faces.at(run.slot);
  const plain = part[0] === "\t" ||
    run.level % 2 === 0 && setsPlainly(face, options) && isPlainOrMissing(face, part);
  if (plain) return plainClusters(faces, text, run);
  const error = harfBuzzError();
  if (!error) return shapedClusters(faces, text, run, options);
  if (!warned) warn(`Text is not shaped, so its letters do not join. ${error.message}`);
  warned = true;
  return plainClusters(faces, text, run);
}

/** The slot of the face for each code unit, or undefined if the font's own face draws them all. */
function slotsOf(faces: FaceList, text: string, options: TextOptions): Uint16Array | undefined {
  if (faces.fallbacks.length === 0) return undefined;
  const boundaries = clusterBoundaries(text);
  let slots: Uint16Array | undefined;
  for (let i = 1; i < boundaries.length; i++) {
    const [start, end] = [boundaries[i - 1]!, boundaries[i]!];
    const slot = faces.slotFor(text.slice(start, end), options.language);
    if (slot) (slots ??= new Uint16Array(text.length)).fill(slot, start, end);
  }
  return slots;
}

/** Cuts a run where the face changes, and around tabs. */
function* faceRuns(text: string, run: Run, slots: Uint16Array | undefined): Generator<FaceRun> {
  for (let start = run.start, end = start + 1; start < run.end; start = end++) {
    const [slot, isTab] = [slots?.[start] ?? 0, text[start] === "\t"];
    while (end < run.end && (slots?.[end] ?? 0) === slot && (text[end] === "\t") === isTab) end++;
    yield { start, end, level: run.level, script: run.script, slot };
  }
}

function shapeParagraph(
  style: Style,
  text: string,
  offset: number,
  options: TextOptions,
): Paragraph {
  const { faces } = style;
  const slots = slotsOf(faces, text, options);
  const plain = !slots && options.direction !== "rtl" && setsPlainly(style.face, options) &&
    asPlain(text) !== undefined;
  let clusters: Cluster[] = [];
  let rtl = false;
  if (plain) {
    const whole = { start: 0, end: text.length, level: 0, script: "Latn", slot: 0 };
    clusters = plainClusters(faces, text, whole);
  } else {
    const { base, runs } = splitRuns(text, options.direction);
    rtl = base === 1;
    withErrorPrefix(`Cannot shape text with ${style.name}`, () => {
      for (const run of runs) {
        for (const part of faceRuns(text, run, slots)) {
          for (const cluster of clustersOf(faces, text, part, options)) clusters.push(cluster);
        }
      }
    });
  }
  return {
    text,
    offset,
    rtl,
    plain,
    clusters,
    visual: clusters.some(({ level }) => level > 0) ? visualOrder(clusters) : clusters,
    hasTabs: text.includes("\t"),
    glyphCount: clusters.reduce((sum, { glyphs }) => sum + glyphs.length / 3, 0),
    hasBreaks: plain,
  };
}

/** Marks the clusters after which a line may break. Text that never wraps does not pay for it. */
export function findBreaks(paragraph: Paragraph): void {
  if (paragraph.hasBreaks) return;
  const places = new Set(lineBreaks(paragraph.text));
  for (const cluster of paragraph.clusters) cluster.breaks = places.has(cluster.end);
  paragraph.hasBreaks = true;
}

function hasShapingOptions(options: TextOptions): boolean {
  return (options.direction ?? options.language ?? options.features) !== undefined;
}

function cacheOf({ faces }: Style, options: TextOptions): ShapeCache {
  let pair = caches.get(faces);
  if (!pair) caches.set(faces, pair = [new ShapeCache(), new ShapeCache()]);
  return pair[hasShapingOptions(options) ? 1 : 0];
}

function keyOf(text: string, options: TextOptions): string {
  if (!hasShapingOptions(options)) return text;
  const { direction, language = "", features } = options;
  return `${direction} ${language} ${features && JSON.stringify(features)} ${text}`;
}

/** The paragraphs of `text`, of which there is at least one. */
export function paragraphsOf(style: Style, text: string, options: TextOptions): Paragraph[] {
  const [cache, key] = [cacheOf(style, options), keyOf(text, options)];
  let paragraphs = cache.get(key);
  if (paragraphs) return paragraphs;
  paragraphs = [];
  let start = 0;
  for (const { index, 0: lineEnd } of text.matchAll(/\r\n?|[\n\v\f\x85\u2028\u2029]|$/g)) {
    paragraphs.push(shapeParagraph(style, text.slice(start, index), start, options));
    start = index + lineEnd.length;
  }
  cache.add(key, paragraphs);
  return paragraphs;
}

/** `text` normalised, if it can be laid out straight from its characters, with no clusters. */
export function plainText(style: Style, text: string, options: TextOptions): string | undefined {
  const { face, faces } = style;
  if (options.direction === "rtl" || !setsPlainly(face, options)) return undefined;
  if (face.glyph(SPACE) === 0) return undefined;
  const hasFallbacks = faces.fallbacks.length > 0;
  if (!NOT_ASCII.test(text)) return !hasFallbacks || face.hasAscii ? text : undefined;
  if (hasFallbacks) return undefined;
  if (!NOT_NORMAL.test(text)) return text;
  // Most shaped text shows itself at once, and is spared the normalising.
  const code = text.charCodeAt(text.search(NOT_NORMAL));
  return code >= 0x530 && code < 0x1d00 || code >= 0x2e80 && code < 0xa720
    ? undefined
    : asPlain(text);
}
