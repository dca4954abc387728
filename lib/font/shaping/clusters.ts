/** One run of text in one face, as clusters of glyphs: by HarfBuzz, or plainly without it. @module */
import { badFont } from "../face/binary.ts";
import type { Face } from "../face/face.ts";
import type { FaceList } from "../face/face_list.ts";
import { type Api, type HarfBuzz, tagNumber } from "../face/harfbuzz.ts";
import type { TextOptions } from "../options.ts";
import type { Run } from "../text/runs.ts";

export const [TAB, SPACE] = [0x09, 0x20];
const [HYPHEN, ZERO_WIDTH_SPACE, IDEOGRAPHIC_SPACE] = [0x2d, 0x200b, 0x3000];
export const NOT_ASCII = /[^\t\n\x20-\x7e]/;

/** Characters and glyphs that no line break parts. Lengths are in the units of the font's own face. */
export interface Cluster {
  /** Indices into the paragraph. */
  readonly start: number;
  end: number;
  readonly level: number;
  /** Its first character. */
  readonly code: number;
  /** Whether it may hang over the end of a line. */
  blank: boolean;
  /** Whether a line may break after it. */
  breaks: boolean;
  /** The kerning before it. HarfBuzz puts kerning into the advances instead. */
  readonly gap: number;
  advance: number;
  /** A key, an x and a y for each glyph. */
  readonly glyphs: number[];
}

/** A run, and the slot of the face that draws it. */
export interface FaceRun extends Run {
  readonly slot: number;
}

/** Whether a character is a space, a tab or a zero-width space. */
function isBlank(code: number): boolean {
  return code === SPACE || code === TAB || code === ZERO_WIDTH_SPACE;
}

/** Composes accents, unifies line ends, and drops what has no look, such as joiners and BOMs. */
export function normalizeText(text: string): string {
  if (!NOT_ASCII.test(text)) return text;
  return text.replace(/\r\n?|[\v\f\x85\u2028\u2029]/g, "\n")
    .replace(/(?!\u200b)\p{Default_Ignorable_Code_Point}/gu, "")
    .normalize("NFC");
}

/** One glyph for each character, with pair kerning. Lines may break at blanks and hyphens. */
export function plainClusters(faces: FaceList, text: string, run: FaceRun): Cluster[] {
  const { slot, level } = run;
  const face = faces.at(slot);
  const scale = faces.at(0).unitsPerEm / face.unitsPerEm;
  const clusters: Cluster[] = [];
  let previous = -1;
  for (const match of text.slice(run.start, run.end).matchAll(/\P{M}\p{M}*|\p{M}+/gu)) {
    const start = run.start + match.index;
    const end = start + match[0].length;
    const characters = normalizeText(match[0]);
    if (characters === "" && clusters.length > 0) clusters.at(-1)!.end = end;
    for (const character of characters) {
      const code = character.codePointAt(0)!;
      const blank = isBlank(code);
      const id = face.glyph(code);
      const drawn = !blank || code === SPACE;
      const kerned = drawn && level % 2 === 0 && previous >= SPACE && previous !== ZERO_WIDTH_SPACE;
      clusters.push({
        start,
        end,
        level,
        code,
        blank,
        breaks: blank || code === HYPHEN && previous >= 0 && !isBlank(previous),
        gap: kerned ? face.kerning(previous, code) * scale : 0,
        advance: !drawn ? 0 : id ? face.advance(id) * scale : faces.at(0).advance(0),
        // A box in place of a space would help nobody.
        glyphs: drawn && (id || !blank) ? [id && slot * 0x10000 + id, 0, 0] : [],
      });
      previous = code;
    }
  }
  return clusters;
}

type ShapeApi = Api<
  | `hb_buffer_${"create" | "destroy" | "add_utf16"}`
  | `hb_buffer_set_${"direction" | "script" | "language" | "flags"}`
  | `hb_buffer_get_${"length" | "content_type" | "glyph_infos" | "glyph_positions"}`
  | "hb_language_from_string"
  | "hb_shape"
>;

const [LEFT_TO_RIGHT, RIGHT_TO_LEFT, REMOVE_DEFAULT_IGNORABLES, CONTENT_GLYPHS] = [4, 5, 8, 2];
/** The sizes of `hb_feature_t`, and of both `hb_glyph_info_t` and `hb_glyph_position_t`. */
const [FEATURE_BYTES, GLYPH_BYTES] = [16, 20];
/** HarfBuzz looks at 5 characters on each side of a run, to see whether letters join. */
const CONTEXT_UNITS = 10;
/** The scripts that keep one glyph for each letter, unless `features` asks for more. */
const UNLIGATED_SCRIPTS = ["Latn", "Grek", "Cyrl", "Zyyy"];
const NO_LIGATURES = { liga: false, clig: false, calt: false };

function featuresOf(face: Face, { script }: Run, options: TextOptions): [string, number][] {
  const ligates = !UNLIGATED_SCRIPTS.includes(script) || face.hasColor || face.isIconFont;
  const given = Object.entries(options.features ?? {}).filter(([, value]) => value !== undefined);
  // Where a tag comes twice, HarfBuzz takes the later.
  return [...Object.entries(ligates ? {} : NO_LIGATURES), ...given]
    .map(([tag, value]) => [tag, Number(value)]);
}

/** Shapes a run, and gives the `hb_buffer_t`, whose cluster numbers count from `from`. */
function shapeBuffer(
  hb: HarfBuzz,
  font: number,
  input: { text: string; from: number; run: Run; features: [string, number][]; language: string },
): number {
  const { text, from, run, features, language } = input;
  const api = hb.api as unknown as ShapeApi;
  const length = Math.min(run.end + CONTEXT_UNITS, text.length) - from;
  const list = hb.allocate(FEATURE_BYTES * features.length + 2 * length + language.length);
  const units = list + FEATURE_BYTES * features.length;
  const tag = units + 2 * length;
  const { view } = hb;
  features.forEach(([name, value], i) => {
    const at = list + FEATURE_BYTES * i;
    view.setUint32(at, tagNumber(name), true);
    view.setUint32(at + 4, value, true);
    view.setUint32(at + 8, 0, true);
    view.setUint32(at + 12, 0xffffffff, true);
  });
  for (let i = 0; i < length; i++) view.setUint16(units + 2 * i, text.charCodeAt(from + i), true);
  for (let i = 0; i < language.length; i++) view.setUint8(tag + i, language.charCodeAt(i));

  const buffer = api.hb_buffer_create();
  api.hb_buffer_add_utf16(buffer, units, length, run.start - from, run.end - run.start);
  api.hb_buffer_set_flags(buffer, REMOVE_DEFAULT_IGNORABLES);
  api.hb_buffer_set_direction(buffer, run.level % 2 ? RIGHT_TO_LEFT : LEFT_TO_RIGHT);
  // Many fonts kern digits and punctuation only under Latin.
  const latin = run.script === "Zyyy" && run.level % 2 === 0;
  api.hb_buffer_set_script(buffer, tagNumber(latin ? "Latn" : run.script));
  api.hb_buffer_set_language(buffer, api.hb_language_from_string(tag, language.length));
  api.hb_shape(font, buffer, list, features.length);
  hb.api.free(list);
  if (api.hb_buffer_get_content_type(buffer) === CONTENT_GLYPHS) return buffer;
  throw badFont("HarfBuzz cannot apply its layout tables");
}

/** A run as HarfBuzz shapes it, in the order of the text. Call it through `withErrorPrefix`. */
export function shapedClusters(
  faces: FaceList,
  text: string,
  run: FaceRun,
  options: TextOptions,
): Cluster[] {
  const { slot, level } = run;
  const face = faces.at(slot);
  const scale = faces.at(0).unitsPerEm / face.unitsPerEm;
  const from = Math.max(run.start - CONTEXT_UNITS, 0);
  const features = featuresOf(face, run, options);
  const clusters: Cluster[] = [];
  face.withHarfBuzz((hb, font) => {
    const api = hb.api as unknown as ShapeApi;
    const language = options.language ?? "";
    const buffer = shapeBuffer(hb, font, { text, from, run, features, language });
    const infos = api.hb_buffer_get_glyph_infos(buffer, 0);
    const positions = api.hb_buffer_get_glyph_positions(buffer, 0);
    const size = GLYPH_BYTES * api.hb_buffer_get_length(buffer);
    const { view } = hb;
    let cluster: Cluster | undefined;
    for (let at = 0; at < size; at += GLYPH_BYTES) {
      const id = view.getUint32(infos + at, true);
      const start = from + view.getUint32(infos + at + 8, true);
      const found = id > 0 && id < face.advances.length;
      const key = found ? slot * 0x10000 + id : 0;
      const advance = found ? view.getInt32(positions + at, true) * scale : faces.at(0).advance(0);
      const x = found ? view.getInt32(positions + at + 8, true) * scale : 0;
      const y = found ? view.getInt32(positions + at + 12, true) * scale : 0;
      // A box joins nothing, so a line that is too narrow may break beside it.
      if (cluster?.start === start && found && cluster.glyphs[0] !== 0) {
        cluster.glyphs.push(key, cluster.advance + x, y);
        cluster.advance += advance;
        cluster.blank = false;
        continue;
      }
      const code = text.charCodeAt(start);
      const blank = code === SPACE || code === IDEOGRAPHIC_SPACE;
      const glyphs = found || !blank ? [key, x, y] : [];
      cluster = { start, end: run.end, level, code, blank, breaks: false, gap: 0, advance, glyphs };
      clusters.push(cluster);
    }
    api.hb_buffer_destroy(buffer);
  });
  if (level % 2) clusters.reverse();
  for (let i = clusters.length - 1; i > 0; i--) {
    const { start, end } = clusters[i]!;
    clusters[i - 1]!.end = clusters[i - 1]!.start === start ? end : start;
  }
  return clusters;
}
