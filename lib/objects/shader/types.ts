/** GL's constant for each shader stage, and what the stage requires of the driver. @module */
import { SandboxError } from "../../../base/errors.ts";
import { versionText } from "../../../ffi/gl/features.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import { requireContext } from "../../context/ownership.ts";
import { type Stage, STAGE_NAMES } from "../../glsl/stages.ts";
import { constant } from "../rules.ts";

const TYPES = {
  vert: "VERTEX_SHADER",
  tesc: "TESS_CONTROL_SHADER",
  tese: "TESS_EVALUATION_SHADER",
  geom: "GEOMETRY_SHADER",
  frag: "FRAGMENT_SHADER",
  comp: "COMPUTE_SHADER",
} as const satisfies Record<Stage, string>;

type Requirement = readonly [version: number, extension?: string];

/** The version in which a stage became core, and the extension that has it before: desktop, then ES. */
const REQUIREMENTS: Partial<Record<Stage, readonly [Requirement, Requirement]>> = {
  geom: [[320, "GL_ARB_geometry_shader4"], [320, "GL_EXT_geometry_shader"]],
  tesc: [[400, "GL_ARB_tessellation_shader"], [320, "GL_EXT_tessellation_shader"]],
  tese: [[400, "GL_ARB_tessellation_shader"], [320, "GL_EXT_tessellation_shader"]],
  comp: [[430, "GL_ARB_compute_shader"], [310]],
};

/** A shader's type. */
export const SHADER_TYPE = constant(...Object.values(TYPES));

/** GL's constant for a stage. */
export function typeOfStage(stage: Stage): number {
  return gl[TYPES[stage]];
}

/** The stage of a shader type. */
export function stageOfType(type: number): Stage | undefined {
  return STAGE_NAMES.find((stage) => typeOfStage(stage) === type);
}

/** Throws unless the current context can compile shaders of this type. */
export function requireShaderType(action: string, type: number): void {
  const needs = REQUIREMENTS[stageOfType(type)!];
  if (!needs) return;
  const { features } = requireContext(action);
  const es = features.profile === "es";
  const [version, extension] = needs[es ? 1 : 0];
  if (features.version >= version || (extension && features.has(extension))) return;
  const ways = [`${es ? "OpenGL ES" : "OpenGL"} ${versionText(version)}`, extension];
  const why = `its stage needs ${ways.filter(Boolean).join(" or ")}`;
  throw new SandboxError("unsupported", `Cannot ${action}: ${why}`);
}
