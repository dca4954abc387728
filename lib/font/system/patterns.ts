/** Asks fontconfig, and frees what it answers. @module */
import { FC, FcFontSet, fontconfig as fc } from "../../../ffi/fontconfig.ts";
import { cString, stringAt } from "../../../ffi/library.ts";
import { Out, pointersAt } from "../../../ffi/struct.ts";

/** What is wanted of a font, by fontconfig's names for its properties. */
export type Properties = Record<string, string | number | boolean | undefined>;

/** One installed font. It is valid until its list is closed. */
export class Pattern {
  readonly #pointer: Deno.PointerObject;
  #characters: Deno.PointerValue | undefined;

  constructor(pointer: Deno.PointerObject) {
    this.#pointer = pointer;
  }

  #get(getter: typeof fc.FcPatternGetString, name: string, index = 0): Out | undefined {
    const out = new Out();
    const result = getter(this.#pointer, cString(name), index, out.bytes);
    return result === FC.FcResultMatch ? out : undefined;
  }

  /** All values of a property. A family has a name in each of several languages. */
  strings(name: string): string[] {
    const values: string[] = [];
    for (let out; (out = this.#get(fc.FcPatternGetString, name, values.length));) {
      values.push(stringAt(out.pointer) ?? "");
    }
    return values;
  }

  integer(name: string): number {
    return this.#get(fc.FcPatternGetInteger, name)?.number ?? 0;
  }

  boolean(name: string): boolean {
    return this.#get(fc.FcPatternGetBool, name)?.number === 1;
  }

  /** Whether the font has a glyph for a code point. */
  has(code: number): boolean {
    this.#characters ??= this.#get(fc.FcPatternGetCharSet, "charset")?.pointer ?? null;
    return this.#characters !== null && fc.FcCharSetHasChar(this.#characters, code) !== 0;
  }
}

/** Fonts in fontconfig's memory. */
export interface PatternList extends Disposable {
  readonly patterns: readonly Pattern[];
}

function toList(set: Deno.PointerValue): PatternList {
  if (!set) return { patterns: [], [Symbol.dispose]() {} };
  const { fonts, nfont } = FcFontSet.at(set);
  return {
    patterns: pointersAt(fonts, nfont).map((pointer) => new Pattern(pointer)),
    [Symbol.dispose]: () => fc.FcFontSetDestroy(set),
  };
}

function withPattern<Result>(
  properties: Properties,
  use: (pattern: Deno.PointerValue) => Result,
): Result {
  const pattern = fc.FcPatternCreate();
  try {
    for (const [key, value] of Object.entries(properties)) {
      const name = cString(key);
      if (typeof value === "string") fc.FcPatternAddString(pattern, name, cString(value));
      else if (typeof value === "number") fc.FcPatternAddInteger(pattern, name, value);
      else if (value !== undefined) fc.FcPatternAddBool(pattern, name, Number(value));
    }
    return use(pattern);
  } finally {
    fc.FcPatternDestroy(pattern);
  }
}

/** Every installed font, the best for `wanted` first, by the user's configuration. */
export function sortFonts(wanted: Properties): PatternList {
  return withPattern(wanted, (pattern) => {
    fc.FcConfigSubstitute(null, pattern, FC.FcMatchPattern);
    fc.FcDefaultSubstitute(pattern);
    return toList(fc.FcFontSort(null, pattern, 0, null, new Out().bytes));
  });
}

/** The installed fonts that have these properties, with only the properties in `names`. */
export function listFonts(properties: Properties, names: readonly string[]): PatternList {
  const objects = fc.FcObjectSetCreate();
  try {
    for (const name of names) fc.FcObjectSetAdd(objects, cString(name));
    return withPattern(properties, (pattern) => toList(fc.FcFontList(null, pattern, objects)));
  } finally {
    fc.FcObjectSetDestroy(objects);
  }
}

/** fontconfig's properties for a weight of 1 to 1000 and a slant. */
export function styleProperties(weight: number, italic: boolean): Properties {
  return {
    weight: fc.FcWeightFromOpenType(Math.round(weight)),
    slant: italic ? FC.FC_SLANT_ITALIC : FC.FC_SLANT_ROMAN,
  };
}
