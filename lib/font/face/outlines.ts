/** Glyph outlines, decoded by opentype.js, which is kept from hanging and from printing. @module */
import { opentype } from "../../../deps.ts";
import { SandboxError } from "../../../base/errors.ts";
import type { Outline } from "../shape/outline.ts";
import { badFont, type Tables } from "./binary.ts";
import { writeTables } from "./sfnt.ts";

/** The most points in one glyph, counting those of its components each time they are used. */
export const MAX_GLYPH_POINTS = 100_000;

type Command =
  | { type: "M" | "L"; x: number; y: number }
  | { type: "Q"; x1: number; y1: number; x: number; y: number }
  | { type: "C"; x1: number; y1: number; x2: number; y2: number; x: number; y: number }
  | { type: "Z" };

interface CffDictionary {
  _subrs?: number[][];
  _fdArray?: CffDictionary[];
}

/** The part of opentype.js's font that is used. */
interface ParsedFont {
  glyphs: { get(id: number): { path: { commands: Command[] }; xMin?: number } };
  gsubrs?: number[][];
  tables: Partial<Record<"cff" | "cff2", { topDict: CffDictionary }>>;
}

interface Opentype {
  parse(file: ArrayBuffer, options: { lowMemory: boolean }): ParsedFont;
}

/** opentype.js reports what it skips on the console, and has no setting against that. */
function withoutConsole<Result>(action: () => Result): Result {
  const { log, warn, error } = console;
  console.log = console.warn = console.error = () => {};
  try {
    return action();
  } finally {
    Object.assign(console, { log, warn, error });
  }
}

/** A font of only what outlines need, so that no other table can make opentype.js fail. */
function outlineOnlyFont(tables: Tables): ArrayBuffer {
  // It insists on these three: a map of no characters, no names, and no glyph names.
  const cmap = new Uint8Array(28);
  cmap.set([0, 0, 0, 1, 0, 3, 0, 10, 0, 0, 0, 12, 0, 12]);
  const post = new Uint8Array(32);
  post[1] = 3;
  const bare: Tables = new Map([["cmap", cmap], ["name", new Uint8Array(6)], ["post", post]]);
  for (const tag of ["head", "hhea", "maxp", "hmtx", "glyf", "loca", "CFF ", "CFF2"]) {
    if (tables.has(tag)) bare.set(tag, tables.get(tag)!);
  }
  return writeTables(bare).buffer;
}

function toOutline(commands: readonly Command[], shift: number): Outline {
  const contours: number[][][] = [];
  for (const c of commands) {
    if (c.type === "Z") continue;
    if (c.type === "M" || contours.length === 0) contours.push([]);
    const segment = [c.x + shift, c.y];
    if (c.type === "C") segment.unshift(c.x2 + shift, c.y2);
    if (c.type === "C" || c.type === "Q") segment.unshift(c.x1 + shift, c.y1);
    if (!segment.every((value) => Math.abs(value) < 2 ** 20)) {
      throw badFont("its outline is damaged");
    }
    contours.at(-1)!.push(segment);
  }
  return contours.filter((contour) => contour.length > 1);
}

/** Gives a function from a glyph and its left side bearing to its outline in font units. */
export function readOutlines(tables: Tables): (id: number, bearing: number) => Outline {
  const font = withoutConsole(() =>
    opentype<Opentype>().parse(outlineOnlyFont(tables), { lowMemory: true })
  );

  // Components and subroutines nest, so a few bytes can ask for endless work. Each use is charged.
  let budget = 0;
  const charge = (points: number): void => {
    if ((budget -= points) >= 0) return;
    throw new SandboxError("limit", `it has more than ${MAX_GLYPH_POINTS} points`);
  };
  const get = font.glyphs.get.bind(font.glyphs);
  font.glyphs.get = (id) => {
    charge(100);
    const glyph = get(id);
    charge(glyph.path.commands.length);
    return glyph;
  };
  const metered = (subroutines: number[][] = []): number[][] =>
    new Proxy(subroutines, {
      get(target, key): unknown {
        const code = Reflect.get(target, key);
        charge(1 + (code?.length ?? 0) / 4);
        return code;
      },
    });
  const top = (font.tables.cff ?? font.tables.cff2)?.topDict;
  if (top) {
    font.gsubrs = metered(font.gsubrs);
    for (const each of [top, ...top._fdArray ?? []]) each._subrs = metered(each._subrs);
  }

  return (id, bearing) => {
    budget = MAX_GLYPH_POINTS;
    const { path, xMin } = withoutConsole(() => font.glyphs.get(id));
    // A TrueType outline starts at its bearing, wherever its own coordinates put it.
    return toOutline(path.commands, top || xMin === undefined ? 0 : bearing - xMin);
  };
}
