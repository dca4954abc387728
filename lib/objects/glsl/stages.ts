/** The six shader stages, and how to tell which one a shader is. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { extensionOf } from "../../image/formats.ts";
import { constant } from "../gl_object.ts";

const STAGES = {
  vert: { type: "VERTEX_SHADER", names: ["vertex", "vs", "vsh"] },
  tesc: { type: "TESS_CONTROL_SHADER", names: ["tcs"] },
  tese: { type: "TESS_EVALUATION_SHADER", names: ["tes"] },
  geom: { type: "GEOMETRY_SHADER", names: ["geometry", "gs", "gsh"] },
  frag: { type: "FRAGMENT_SHADER", names: ["fragment", "fs", "fsh"] },
  comp: { type: "COMPUTE_SHADER", names: ["compute", "cs", "csh"] },
} as const;

/** A stage, by its usual extension. */
export type Stage = keyof typeof STAGES;

/** All six. */
export const STAGE_NAMES = Object.keys(STAGES) as readonly Stage[];

/** A shader's type. */
export const SHADER_TYPE = constant(...STAGE_NAMES.map((stage) => STAGES[stage].type));

/** GL's constant for a stage. */
export function typeOfStage(stage: Stage): number {
  return gl[STAGES[stage].type];
}

/** The stage of a shader type. */
export function stageOfType(type: number): Stage | undefined {
  return STAGE_NAMES.find((stage) => typeOfStage(stage) === type);
}

/** The stage that a word such as "frag" or "fragment" stands for. */
export function stageOfWord(word: string): Stage | undefined {
  return STAGE_NAMES.find((stage) =>
    stage === word || STAGES[stage].names.some((name) => name === word)
  );
}

/** The stage that a name such as "water.frag" or "water.frag.glsl" tells. */
export function stageOfName(name: string): Stage | undefined {
  return stageOfWord(extensionOf(name.replace(/\.glsl$/i, "")));
}

/** The first that matches decides, since later stages assign to gl_Position too. */
const SIGNS: readonly (readonly [Stage, RegExp])[] = [
  ["comp", /\blocal_size_[xyz]\b/],
  ["geom", /\bEmit(Stream)?Vertex\s*\(/],
  ["tese", /\bgl_TessCoord\b/],
  ["tesc", /\blayout\s*\(\s*vertices\b/],
  ["vert", /\bgl_Position(\.\w+)?\s*=/],
  ["frag", /\b(gl_Frag(Color|Data|Coord|Depth)|discard)\b/],
  ["frag", /\bout\s+(\w+\s+)?[iu]?vec4\s+\w+\s*;/],
];

/** The stage that code with no comments gives away. */
export function stageOfCode(code: string): Stage | undefined {
  return SIGNS.find(([, sign]) => sign.test(code))?.[0];
}
