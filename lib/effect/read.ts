/** Tells an effect's format, and hands it to that format's reader. @module */
import { SandboxError } from "../../base/errors.ts";
import { readFile } from "../../base/files.ts";
import { decodeText } from "../../base/text.ts";
import { stampBeforeReading } from "../files/file_stamp.ts";
import { isIsf, readIsf } from "./isf/read.ts";
import { readPlain } from "./plain/read.ts";
import type { EffectText, Plan } from "./plan.ts";
import { readShadertoyFolder } from "./shadertoy/read_folder.ts";
import { readShadertoy } from "./shadertoy/read_json.ts";

/** The largest file. An export of all of an author's shaders is one file. */
export const MAX_EFFECT_BYTES = 2 ** 26;

export function isFolder(path: string): boolean {
  try {
    return Deno.statSync(path).isDirectory;
  } catch {
    return false;
  }
}

/** Reads `source`, or else the file or folder. `shader` chooses among the shaders of an export. */
export function readPlan(
  origin: Omit<EffectText, "source">,
  source: string | undefined,
  shader: number | string | undefined,
): Plan {
  const { label, filename = "", stamps } = origin;
  if (source === undefined) {
    if (isFolder(filename)) return readShadertoyFolder({ ...origin, source: "" });
    stamps.set(filename, stampBeforeReading(filename));
  }
  const text = { ...origin, source: decodeText(source ?? readFile(filename, MAX_EFFECT_BYTES)) };
  if (!text.source.trim()) {
    throw new SandboxError("bad-effect", `Cannot read "${label}": it is empty`);
  }
  // No GLSL starts with a bracket.
  if (/^\s*[[{]/.test(text.source) || /\.json$/i.test(filename)) return readShadertoy(text, shader);
  return isIsf(text.source) ? readIsf(text) : readPlain(text);
}
