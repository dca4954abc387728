import { messageOf, SandboxError } from "../../base/errors.ts";
import { readFile } from "../../base/files.ts";
import { decodeText } from "../../base/text.ts";
import { warn } from "../../base/warn.ts";
import { nodePath } from "../../deps.ts";
import { guessOtherFormat } from "./other_formats.ts";
import { findFile } from "./find_file.ts";
import type { Material, Mesh } from "./mesh.ts";
import { readMtl } from "./read_mtl.ts";
import { isObjKeyword, readObj } from "./read_obj.ts";
import { readPlg } from "./read_plg.ts";
import { readRend386, toHeader } from "./read_rend386.ts";
import { isNumber, Scanner } from "./scanner.ts";

/** The largest model file: just under the longest string that V8 can hold. */
export const MAX_MODEL_BYTES = 500_000_000;
/** The most material libraries of one OBJ file. */
export const MAX_LIBRARIES = 1000;

/** A file format: plain PLG, REND386's PLG, or Wavefront OBJ. */
export type ModelFormat = "plg" | "rend386" | "obj";

/** A mesh, and the other files that it needs, whether or not they exist. */
export interface ParsedModel {
  mesh: Mesh;
  dependencies: string[];
}

/** Whether a line such as `747 120 200` is a header: a polygon must follow that many vertices. */
function polygonFollows(scanner: Scanner, vertices: number): boolean {
  for (let i = 0; i < vertices; i++) {
    if (!scanner.nextLine() || scanner.words(3).length < 3) return false;
  }
  return vertices > 2 && scanner.nextLine() && scanner.words(5).length === 5;
}

function startsWithHeader(text: string): boolean {
  const scanner = new Scanner(text, "", "plg");
  return scanner.nextLine() && toHeader(scanner.words(16)) !== undefined;
}

function detectFormat(text: string, filename: string): ModelFormat {
  const scanner = new Scanner(text, filename, "plg");
  scanner.nextLine();
  const fields = scanner.words(16);
  const header = toHeader(fields);
  if (!fields.length || (header ? isNumber(fields[0]) : /^[-+.\d]/.test(fields[0]!))) {
    return header && polygonFollows(scanner, header.vertices) ? "rend386" : "plg";
  }
  // An object may be called `f` or `g`, but no line of OBJ starts with a number.
  const continued = fields.at(-1)!.endsWith("\\");
  if (header && !continued && scanner.nextLine() && isNumber(scanner.word())) return "rend386";
  const isObj = isObjKeyword(fields[0]!) || /\.obj$/i.test(filename) || /^v[ \t]/m.test(text);
  return isObj ? "obj" : "rend386";
}

/** The materials of a library, or undefined after a warning if its file cannot be had. */
function readLibrary(path: string, owner: string): Material[] | undefined {
  let bytes: Uint8Array;
  try {
    bytes = readFile(path, MAX_MODEL_BYTES);
  } catch (error) {
    return void warn(`${owner} goes without some materials. ${messageOf(error)}`);
  }
  const scanner = new Scanner(decodeText(bytes), `"${path}"`, "obj");
  return readMtl(scanner, (file) => findFile(file, nodePath().dirname(path)));
}

/** Gives the materials of `mesh` their content, and returns the files that this takes. */
function fillMaterials(mesh: Mesh, libraries: readonly string[], filename: string): string[] {
  if (libraries.length > MAX_LIBRARIES) {
    const why =
      `it names ${libraries.length} material libraries, and the limit is ${MAX_LIBRARIES}`;
    throw new SandboxError("limit", `Cannot read "${filename}": ${why}`);
  }
  const paths = new Set(libraries.map((file) => findFile(file, nodePath().dirname(filename))));
  const read = [...paths].map((path) => readLibrary(path, `"${filename}"`));
  const defined = read.flatMap((materials) => materials ?? []).reverse();
  const normalizeName = (name: string): string => name.toLowerCase().split(/\s+/).join(" ");
  const exact = new Map(defined.map((each) => [each.name, each]));
  const loose = new Map(defined.map((each) => [normalizeName(each.name), each]));
  const missing: string[] = [];
  for (const material of mesh.materials()) {
    const name = normalizeName(material.name);
    const found = exact.get(material.name) ?? loose.get(name) ?? loose.get(name.split(" #")[0]!);
    if (found) Object.assign(material, found);
    else missing.push(material.name);
    if (found?.map) paths.add(found.map.path);
  }
  if (missing.length && read.length && read.every(Boolean)) {
    warn(`"${filename}" uses materials that no library defines: ${missing.slice(0, 5).join(", ")}`);
  }
  return [...paths];
}

/** Parses any format. `filename` names the source in errors, and material libraries lie beside it. */
export function parseModel(source: string | Uint8Array, filename?: string): ParsedModel {
  const name = filename === undefined ? "the model" : `"${filename}"`;
  if (source.length > MAX_MODEL_BYTES) {
    const why = `it has ${source.length} bytes, and the limit is ${MAX_MODEL_BYTES}`;
    throw new SandboxError("limit", `Cannot read ${name}: ${why}`);
  }
  const text = decodeText(source);
  const format = detectFormat(text, filename ?? "");
  const scanner = new Scanner(text, name, format === "obj" ? "obj" : "plg");
  // An editor that is saving leaves an empty file for a moment, which must not pass for a model.
  if (!/\S/.test(text)) scanner.refuse("bad-model", "expected PLG or OBJ, but it is empty", 1);
  if (format === "rend386" && !startsWithHeader(text)) {
    const kind = guessOtherFormat(text);
    if (kind) scanner.refuse("bad-model", `expected PLG or OBJ, but it is ${kind}`, 1);
  }
  if (format === "plg") return { mesh: readPlg(scanner), dependencies: [] };
  if (format === "rend386") return { mesh: readRend386(scanner, text), dependencies: [] };

  const { mesh, libraries, warnings } = readObj(scanner);
  for (const warning of warnings) warn(`In ${name}, ${warning}`);
  // One statement may name several libraries, and a name may have blanks in it.
  const files = [...libraries].flatMap((line) => line.split(/(?<=\.mtl"?)\s+/i))
    .filter((file) => file && !file.startsWith("#"));
  if (filename !== undefined) return { mesh, dependencies: fillMaterials(mesh, files, filename) };
  if (files.length) warn(`The model goes without "${files[0]}": pass a filename to find it by`);
  return { mesh, dependencies: [] };
}

/** Reads a file of any format. */
export function readModel(path: string): ParsedModel {
  return parseModel(readFile(path, MAX_MODEL_BYTES), path);
}
