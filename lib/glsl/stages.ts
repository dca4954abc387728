/** The six shader stages, and how to tell which one a shader is. @module */
import { extensionOf } from "../files/extension.ts";

/** Each stage's usual extension, with the other words for it. */
const STAGES = {
  vert: ["vertex", "vs", "vsh"],
  tesc: ["tcs"],
  tese: ["tes"],
  geom: ["geometry", "gs", "gsh"],
  frag: ["fragment", "fs", "fsh"],
  comp: ["compute", "cs", "csh"],
};

/** A stage, by its usual extension. */
export type Stage = keyof typeof STAGES;

/** All six. */
export const STAGE_NAMES = Object.keys(STAGES) as readonly Stage[];

/** The stage that a word such as "frag" or "fragment" stands for. */
export function stageOfWord(word: string): Stage | undefined {
  return STAGE_NAMES.find((stage) => stage === word || STAGES[stage].includes(word));
}

/** The extension of a shader's file, ignoring a final ".glsl". */
export function stageExtensionOf(name: string): string {
  return extensionOf(name.replace(/\.glsl$/i, ""));
}

/** The stage of a name such as "water.frag" or "water.frag.glsl". */
export function stageOfName(name: string): Stage | undefined {
  return stageOfWord(stageExtensionOf(name));
}

/** The first that matches decides, since later stages assign to gl_Position too. */
const PATTERNS: readonly (readonly [Stage, RegExp])[] = [
  ["comp", /\blocal_size_[xyz]\b/],
  ["geom", /\bEmit(Stream)?Vertex\s*\(/],
  ["tese", /\bgl_TessCoord\b/],
  ["tesc", /\blayout\s*\(\s*vertices\b/],
  ["vert", /\bgl_Position(\.\w+)?\s*=/],
  ["frag", /\b(gl_Frag(Color|Data|Coord|Depth)|discard)\b/],
  ["frag", /\bout\s+(\w+\s+)?[iu]?vec4\s+\w+\s*;/],
];

/** The stage that the code implies. The code must have no comments. */
export function stageOfCode(code: string): Stage | undefined {
  return PATTERNS.find(([, pattern]) => pattern.test(code))?.[0];
}
