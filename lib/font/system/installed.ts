/** Installed fonts: by family, and by the characters that they have. @module */
import { describe, SandboxError } from "../../../base/errors.ts";
import { nearest } from "../../../base/nearest.ts";
import {
  listFonts,
  type Pattern,
  type PatternList,
  sortFonts,
  styleProperties,
} from "./patterns.ts";

/** Where an installed font is. Nothing has read the file yet. */
export interface InstalledFont {
  readonly path: string;
  readonly faceIndex: number;
  /** The index of a variable font's named instance in its `fvar` table, from 0. */
  readonly instance: number | undefined;
  readonly isVariable: boolean;
  readonly family: string;
}

/** What is wanted. Where nothing fits exactly, the nearest is taken. */
export interface FontRequest {
  readonly family?: string | undefined;
  /** From 1 to 1000. The default is 400. */
  readonly weight?: number | undefined;
  readonly italic?: boolean | undefined;
  /** A BCP 47 tag. It chooses between Chinese, Japanese and Korean forms, for one. */
  readonly language?: string | undefined;
}

/** The generic names of fontconfig and CSS, and fontconfig's name for each. */
const GENERIC = new Map(Object.entries({
  "serif": "serif",
  "sans-serif": "sans-serif",
  "sansserif": "sans-serif",
  "sans": "sans-serif",
  "monospace": "monospace",
  "mono": "monospace",
  "cursive": "cursive",
  "fantasy": "fantasy",
  "system-ui": "system-ui",
  "emoji": "emoji",
  "math": "math",
  "ui-serif": "serif",
  "ui-sans-serif": "sans-serif",
  "ui-monospace": "monospace",
}));
const MAX_RANKINGS = 32;
const MAX_CLUSTERS = 4096;
const SUGGESTIONS = 3;

/** All fonts in their order for one request, and the answers that it has given. */
interface Ranking {
  readonly list: PatternList;
  readonly fonts: Map<Pattern, InstalledFont | null>;
  readonly clusters: Map<string, InstalledFont | undefined>;
}
const rankings = new Map<string, Ranking>();

/** fontconfig ignores case and spaces in a family's name. */
function fold(family: string): string {
  return family.replaceAll(" ", "").toLowerCase();
}

/** fontconfig knows Chinese by region, and not by script. */
function toFontconfigLanguage(tag: string): string {
  const [language, ...rest] = tag.toLowerCase().split(/[-_]/);
  const region = rest.find((part) => part.length === 2);
  if (language !== "zh") return region ? `${language}-${region}` : language!;
  return `zh-${region ?? (rest.includes("hant") ? "tw" : "cn")}`;
}

function rank(request: FontRequest, color: boolean): Ranking {
  const { family = "sans-serif", weight = 400, italic = false, language = "" } = request;
  const key = `${weight} ${italic} ${color} ${language} ${family}`;
  let ranking = rankings.get(key);
  if (ranking) return ranking;
  const list = sortFonts({
    ...styleProperties(weight, italic),
    family: color ? "emoji" : GENERIC.get(fold(family)) ?? family,
    lang: color ? "und-zsye" : language ? toFontconfigLanguage(language) : undefined,
    color: color || undefined,
  });
  if (rankings.size === MAX_RANKINGS) {
    const [oldest, { list }] = rankings.entries().next().value!;
    rankings.delete(oldest);
    list[Symbol.dispose]();
  }
  rankings.set(key, ranking = { list, fonts: new Map(), clusters: new Map() });
  return ranking;
}

/** Type 1 fonts and X's bitmap fonts are installed too, but are not OpenType. */
function isOpenType(pattern: Pattern): boolean {
  return /^(TrueType|CFF)$/.test(pattern.strings("fontformat")[0] ?? "");
}

function toFont(pattern: Pattern): InstalledFont | null {
  const [path] = pattern.strings("file");
  if (!path || !isOpenType(pattern)) return null;
  // As in FreeType, the upper half counts named instances from 1.
  const index = pattern.integer("index");
  const instance = index >>> 16 ? (index >>> 16) - 1 : undefined;
  const [family = ""] = pattern.strings("family");
  const isVariable = instance !== undefined || pattern.boolean("variable");
  return { path, faceIndex: index & 0xffff, instance, isVariable, family };
}

function isNamed(pattern: Pattern, folded: string): boolean {
  return pattern.strings("family").some((each) => fold(each) === folded);
}

function first(
  ranking: Ranking,
  suits: (pattern: Pattern) => boolean,
  accepts = (_font: InstalledFont): boolean => true,
): InstalledFont | undefined {
  for (const pattern of ranking.list.patterns) {
    if (!suits(pattern)) continue;
    if (!ranking.fonts.has(pattern)) ranking.fonts.set(pattern, toFont(pattern));
    const font = ranking.fonts.get(pattern);
    if (font && accepts(font)) return font;
  }
  return undefined;
}

/** The family that the configuration puts in the place of another, as Liberation Sans for Arial. */
function substituteFor(family: string): string[] {
  const [own, usual] = [{ family }, {}].map((each) => first(rank(each, false), () => true)?.family);
  return own && own !== usual ? [own] : [];
}

function nearestFamilies(family: string, names: Set<string>): string[] {
  // "DejaVu" is a part of some names, and "Noto Sans Bold" has a name as its part.
  const gap = (name: string): number => Math.abs(name.length - family.length);
  const related = [...names]
    .filter((name) => fold(name).includes(fold(family)) || fold(family).includes(fold(name)))
    .sort((a, b) => gap(a) - gap(b) || (a < b ? -1 : 1));
  const offers = new Set([...related, ...substituteFor(family)].slice(0, SUGGESTIONS));
  while (offers.size < SUGGESTIONS) offers.add(nearest(family, names.difference(offers))!);
  return [...offers];
}

function unknownFamily(family: string): SandboxError {
  using list = listFonts({}, ["family", "fontformat"]);
  const names = list.patterns.filter(isOpenType).flatMap((each) => each.strings("family"));
  let advice = "no TrueType or OpenType font is installed";
  if (family.includes("/")) advice = "give a path as the option filename";
  else if (names.length > 0) {
    const offers = nearestFamilies(family, new Set([...names, "serif", "sans-serif", "monospace"]));
    advice = `it is not installed. The nearest names are ${offers.map(describe).join(", ")}`;
  }
  const message = `Cannot find the font family ${describe(family)}: ${advice}`;
  return new SandboxError("not-found", message);
}

/**
 * The face of a family that is nearest to the weight and slant.
 *
 * @param isPreferred The nearest face that passes this is taken, if any does.
 * @throws {SandboxError} `not-found` if the family is neither installed nor generic.
 */
export function findFamily(
  request: FontRequest & { readonly family: string },
  isPreferred?: (font: InstalledFont) => boolean,
): InstalledFont {
  const name = fold(request.family);
  const ranking = rank(request, name === "emoji");
  // fontconfig ranks every font for any name, so the name must be checked.
  const font = first(ranking, (pattern) => GENERIC.has(name) || isNamed(pattern, name));
  if (!font) throw unknownFamily(request.family);
  if (!isPreferred) return font;
  const own = GENERIC.has(name) ? fold(font.family) : name;
  return first(ranking, (pattern) => isNamed(pattern, own), isPreferred) ?? font;
}

/** Whether a cluster shows as a colour picture by default or by its selector (UTS #51). */
export function wantsColor(cluster: string): boolean {
  return /\p{Emoji_Presentation}|\p{Emoji}[\ufe0f\u20e3]/u.test(cluster) &&
    !cluster.includes("\ufe0e");
}

/**
 * The installed font that suits `request` best among those with all characters of a grapheme
 * cluster, or else with its first. The same font is the same object for one request.
 */
export function findForCharacters(
  cluster: string,
  request: FontRequest = {},
): InstalledFont | undefined {
  const color = wantsColor(cluster);
  const ranking = rank(request, color);
  const { clusters } = ranking;
  if (clusters.has(cluster)) return clusters.get(cluster);
  const visible = cluster.replace(/\p{Default_Ignorable_Code_Point}/gu, "");
  const codes = Array.from(new Set(visible), (character) => character.codePointAt(0)!);
  const having = (codes: number[]): InstalledFont | undefined => {
    const covers = (pattern: Pattern): boolean => codes.every((code) => pattern.has(code));
    return first(ranking, (each) => covers(each) && each.boolean("color") === color) ??
      first(ranking, covers);
  };
  const font = having(codes) ?? (codes.length > 1 ? having(codes.slice(0, 1)) : undefined);
  if (clusters.size === MAX_CLUSTERS) clusters.clear();
  clusters.set(cluster, font);
  return font;
}
