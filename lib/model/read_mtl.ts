import type { Material, TextureMap } from "./mesh.ts";
import { isNumber, type Scanner } from "./scanner.ts";

/** An option of a map: one with one to three numbers, or one with a single word. */
const MAP_OPTION =
  /^(?:-(o|s|t|mm)((?:\s+[+-]?[\d.]+(?:e[+-]?\d+)?){1,3})|-(blend[uv]|bm|boost|cc|clamp|imfchan|texres|type|colorspace)\s+(\S+))\s+/i;

/** Splits what follows the keyword of a map into its options and the name of its file. */
export function splitMap(statement: string): Omit<TextureMap, "path"> & { file: string } {
  const values = new Map<string, string[]>();
  let file = statement;
  for (let match; (match = MAP_OPTION.exec(file)); file = file.slice(match[0].length)) {
    const value = (match[2] ?? match[4]!).trim().toLowerCase();
    values.set((match[1] ?? match[3]!).toLowerCase(), value.split(/\s+/));
  }
  const pair = (option: string, fallback: number): [number, number] => {
    const [s, t] = (values.get(option) ?? []).map(Number).filter(Number.isFinite);
    return [s ?? fallback, t ?? fallback];
  };
  return {
    file,
    options: statement.slice(0, statement.length - file.length),
    scale: pair("s", 1),
    offset: pair("o", 0),
    clamp: values.get("clamp")?.[0] === "on",
  };
}

/** One number alone is a grey. */
function readRgb(scanner: Scanner): [number, number, number] {
  const r = scanner.number("the colour's red");
  if (!scanner.more()) return [r, r, r];
  return [r, scanner.number("the colour's green"), scanner.number("the colour's blue")];
}

/** Reads the statements of one material, up to the next `newmtl`. */
function readMaterial(scanner: Scanner, findFile: (file: string) => string): Material {
  const material: Material = { name: scanner.rest() };
  const statements: string[] = [];
  let rgb: [number, number, number] | undefined;
  let dissolve: number | undefined;
  let transparency: number | undefined;
  while (scanner.nextLine() && scanner.peekWord().toLowerCase() !== "newmtl") {
    const word = scanner.word();
    const keyword = word.toLowerCase();
    if (/^k[de]$/.test(keyword) && !/^(spectral|xyz)$/i.test(scanner.peekWord())) {
      const parts = readRgb(scanner);
      if (keyword === "kd") rgb = parts;
      else if (parts.some(Boolean)) material.emission = [...parts, 1];
    } else if (keyword === "d") {
      if (scanner.peekWord().toLowerCase() === "-halo") scanner.word();
      dissolve = scanner.number("the opacity");
    } else if (keyword === "tr" && isNumber(scanner.peekWord())) {
      transparency = scanner.number("the transparency");
    } else if (keyword === "map_kd") {
      const { file, ...map } = splitMap(scanner.rest());
      if (file) material.map = { ...map, path: findFile(file) };
    } else statements.push(`${word} ${scanner.rest()}`.trim());
  }
  // Exporters disagree on which end of `Tr` is opaque, and none means an invisible material.
  const alpha = dissolve ?? (1 - (transparency ?? 0) || 1);
  if (rgb || alpha < 1) material.color = [...rgb ?? [1, 1, 1], alpha];
  return { ...material, statements };
}

/** Reads a material library. `findFile` gives the path of a file that it names. */
export function readMtl(scanner: Scanner, findFile: (file: string) => string): Material[] {
  const materials: Material[] = [];
  while (scanner.nextLine() && scanner.peekWord().toLowerCase() !== "newmtl");
  while (scanner.word()) materials.push(readMaterial(scanner, findFile));
  return materials;
}
