/** From a font's options to its faces: family, variations and fallbacks. @module */
import { describe, SandboxError } from "../../base/errors.ts";
import { didYouMean } from "../../base/nearest.ts";
import { warn } from "../../base/warn.ts";
import { Face, withErrorPrefix } from "./face/face.ts";
import type { Fallback } from "./face/face_list.ts";
import { readFace } from "./face/load.ts";
import { readAxes, readInstances, type Variations } from "./face/variations.ts";
import type { FontOptions } from "./options.ts";
import { findFamily, findForCharacters, type InstalledFont } from "./system/installed.ts";

/** The options that choose among the styles of a typeface. */
export interface Variant
  extends Pick<FontOptions, "weight" | "italic" | "instance" | "variations"> {
  /** The values that those start from, where they are not the face's defaults. */
  base?: Variations | undefined;
}

/** The slant that CSS takes for an oblique style, in the degrees of the `slnt` axis. */
const OBLIQUE = -14;

function unknown(name: string, kind: string, given: string, known: string[]): SandboxError {
  const advice = known.length === 0
    ? " It is not a variable font, or has none"
    : `${didYouMean(given, known)} It has: ${known.join(", ")}`;
  const message = `Cannot vary ${name}: it has no ${kind} ${describe(given)}.${advice}`;
  return new SandboxError("invalid-option", message);
}

function instanceNamed(face: Face, name: string, wanted: string): Variations {
  const all = readInstances(face.tables);
  const found = all.find((each) => each.name.toLowerCase() === wanted.toLowerCase());
  if (found) return found.variations;
  throw unknown(name, "instance", wanted, all.map((each) => each.name));
}

/**
 * `face`, which is at its defaults, in a variant. Later ones win among `base`, `instance`, `weight`
 * and `italic`, and `variations`. `name` is what messages call the font.
 */
export function vary(face: Face, name: string, variant: Variant): Face {
  const { base, weight, italic, instance, variations = {} } = variant;
  const axes = readAxes(face.tables);
  const values = { ...base, ...instance === undefined ? {} : instanceNamed(face, name, instance) };
  if (weight !== undefined) values["wght"] = weight;
  if (italic !== undefined) {
    if (axes["ital"]) values["ital"] = Number(italic);
    else values["slnt"] = italic ? OBLIQUE : 0;
  }
  for (const [tag, value] of Object.entries(variations)) {
    if (value === undefined) continue;
    if (!Object.hasOwn(axes, tag)) throw unknown(name, "axis", tag, Object.keys(axes));
    values[tag] = value;
  }
  const changed = Object.entries(axes).flatMap(([tag, axis]) => {
    const value = Math.max(axis.min, Math.min(values[tag] ?? axis.default, axis.max));
    return value === axis.default ? [] : [[tag, value] as const];
  });
  if (changed.length === 0) return face;
  const make = (): Face => new Face(face.file, face.tables, Object.fromEntries(changed));
  return withErrorPrefix(`Cannot vary ${name}`, make);
}

/** A test for the axes and the instance that the options name, since a family's files may differ. */
function variesAs(
  { instance, variations = {} }: Variant,
): ((font: InstalledFont) => boolean) | undefined {
  const tags = Object.keys(variations).filter((tag) => variations[tag] !== undefined);
  if (instance === undefined && tags.length === 0) return undefined;
  return (font) => {
    if (!font.isVariable) return false;
    const { tables } = readFace(font.path, font.faceIndex);
    const axes = readAxes(tables);
    return tags.every((tag) => Object.hasOwn(axes, tag)) && (instance === undefined ||
      readInstances(tables).some(({ name }) => name.toLowerCase() === instance.toLowerCase()));
  };
}

/** The installed font that the option `family` names, if it is given. */
export function findInstalled(options: FontOptions): InstalledFont | undefined {
  const { family, weight, italic } = options;
  if (family === undefined) return undefined;
  const rival = (["filename", "data", "faceIndex"] as const).find((name) =>
    options[name] !== undefined
  );
  if (!rival) return findFamily({ family, weight, italic }, variesAs(options));
  throw new SandboxError(
    "invalid-option",
    `Cannot create a font: give family or ${rival}, not both`,
  );
}

/** Those of `variations` that a family's face has. One machine may have it variable, and another not. */
export function offeredVariations(face: Face, name: string, variations: Variations): Variations {
  const axes = readAxes(face.tables);
  return Object.fromEntries(
    Object.entries(variations).filter(([tag, value]) => {
      if (value === undefined || Object.hasOwn(axes, tag)) return true;
      warn(`${unknown(name, "axis", tag, Object.keys(axes)).message}. The axis is ignored`);
      return false;
    }),
  );
}

/** The values of the instance that fontconfig chose, at the regular weight unless that says more. */
export function installedVariations(face: Face, { instance }: InstalledFont): Variations {
  const named = instance === undefined ? undefined : readInstances(face.tables)[instance];
  return named?.variations ?? { wght: 400 };
}

/** Each of `list` as a fallback. Families are looked up now, and their files read at first need. */
export function fallbacksOf(
  list: readonly (string | Face)[],
  { family, weight, italic }: FontOptions,
): Fallback[] {
  const opened = new Map<string, Face>();
  const open = (font: InstalledFont): Face => {
    const key = `${font.faceIndex} ${font.instance} ${font.path}`;
    if (!opened.has(key)) {
      const face = readFace(font.path, font.faceIndex);
      const base = installedVariations(face, font);
      opened.set(key, vary(face, `the font "${font.path}"`, { weight, italic, base }));
    }
    return opened.get(key)!;
  };
  return list.map((each): Fallback => {
    if (typeof each !== "string") return () => each;
    if (each !== "system") {
      const font = findFamily({ family: each, weight, italic });
      return () => open(font);
    }
    return (cluster, language) => {
      const font = findForCharacters(cluster, { family, weight, italic, language });
      return font && open(font);
    };
  });
}
