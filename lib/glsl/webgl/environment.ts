/** What a WebGL shader can see: versions, extensions, macros and built-in variables. @module */
import type { Directive, Preprocessed } from "../preprocess/preprocess.ts";
import type { Type } from "../syntax/tree.ts";
import { arrayType, DEPTH_RANGE, typeNamed } from "../syntax/types.ts";
import { GlslError } from "../token.ts";
import type { ShaderOptions } from "./types.ts";

/** The options, and what the shader's directives add to them. */
export interface Environment extends ShaderOptions {
  readonly version: 100 | 300;
  /** The extensions that `#extension` turned on, by their GLSL names. */
  readonly enabled: ReadonlySet<string>;
  /** Whether `#pragma STDGL invariant(all)` is in force. */
  readonly isAllInvariant: boolean;
}

/** The GLSL name of each WebGL extension that has one, and the last version that can use it. */
const EXTENSIONS = [
  ["OES_standard_derivatives", "GL_OES_standard_derivatives", 100],
  ["EXT_frag_depth", "GL_EXT_frag_depth", 100],
  ["EXT_shader_texture_lod", "GL_EXT_shader_texture_lod", 100],
  ["WEBGL_draw_buffers", "GL_EXT_draw_buffers", 100],
  ["WEBGL_multi_draw", "GL_ANGLE_multi_draw", 300],
] as const;

function availableExtensions({ extensions }: ShaderOptions, version: number): string[] {
  return EXTENSIONS.filter(([name, , last]) => extensions.has(name) && version <= last)
    .map(([, name]) => name);
}

export function predefinedMacros(options: ShaderOptions, version: number): Record<string, string> {
  const names = ["GL_ES", "GL_FRAGMENT_PRECISION_HIGH", ...availableExtensions(options, version)];
  return Object.fromEntries(names.map((name) => [name, "1"]));
}

function spell({ operands }: Directive): string {
  return operands.map(({ text }) => text).join(" ");
}

function checkVersion(directive: Directive, webgl: number): void {
  const at = directive.operands[0]!;
  if (spell(directive) === "100") return;
  if (spell(directive) !== "300 es" || webgl === 1) {
    throw new GlslError(at, "unsupported shader version");
  }
  if (at.line !== 1) throw new GlslError(at, "#version must be on the first line of the shader");
}

function applyExtension(
  directive: Directive,
  version: number,
  available: readonly string[],
  enabled: Set<string>,
): void {
  const [, name, behavior] = /^(\w+) : (require|enable|warn|disable)$/.exec(spell(directive)) ?? [];
  if (!name) throw new GlslError(directive.name, "invalid extension directive");
  const at = directive.operands[0]!;
  if (directive.isLate && (version === 300 || behavior === "disable")) {
    throw new GlslError(at, "the extension directive must come before any code");
  }
  if (name === "all" && (behavior === "require" || behavior === "enable")) {
    throw new GlslError(at, `cannot have the behavior '${behavior}'`);
  }
  if (behavior === "require" && !available.includes(name)) {
    throw new GlslError(at, "extension is not supported");
  }
  for (const each of available.filter((each) => name === "all" || name === each)) {
    if (behavior === "disable") enabled.delete(each);
    else enabled.add(each);
  }
}

/** Checks `#version`, `#extension` and `#pragma`, none of which reaches the driver. */
export function readEnvironment(source: Preprocessed, options: ShaderOptions): Environment {
  const version = source.version === 100 ? 100 : 300;
  const available = availableExtensions(options, version);
  const enabled = new Set<string>();
  let isAllInvariant = false;
  for (const directive of source.directives) {
    const { name } = directive;
    if (name.text === "version") checkVersion(directive, options.webgl);
    else if (name.text === "extension") applyExtension(directive, version, available, enabled);
    else if (spell(directive) === "STDGL invariant ( all )") {
      if (options.stage === "vertex") isAllInvariant = true;
      else if (version === 300) throw new GlslError(name, "a fragment shader cannot be invariant");
    }
  }
  return { ...options, version, enabled, isAllInvariant };
}

/** The number of draw buffers that `gl_FragColor` and `gl_FragData` reach. */
export function legacyColorCount({ enabled, limits }: Environment): number {
  return enabled.has("GL_EXT_draw_buffers") ? limits.maxDrawBuffers : 1;
}

function builtinConstants({ version, webgl, extensions, limits }: Environment) {
  const hasDrawBuffers = webgl === 2 || extensions.has("WEBGL_draw_buffers");
  return {
    gl_MaxVertexAttribs: limits.maxVertexAttribs,
    gl_MaxVertexUniformVectors: limits.maxVertexUniformVectors,
    gl_MaxVertexTextureImageUnits: limits.maxVertexTextureImageUnits,
    gl_MaxCombinedTextureImageUnits: limits.maxCombinedTextureImageUnits,
    gl_MaxTextureImageUnits: limits.maxTextureImageUnits,
    gl_MaxFragmentUniformVectors: limits.maxFragmentUniformVectors,
    gl_MaxDrawBuffers: hasDrawBuffers ? limits.maxDrawBuffers : 1,
    ...version === 100 ? { gl_MaxVaryingVectors: limits.maxVaryingVectors } : {
      gl_MaxVertexOutputVectors: limits.maxVertexOutputComponents >> 2,
      gl_MaxFragmentInputVectors: limits.maxFragmentInputComponents >> 2,
      gl_MinProgramTexelOffset: limits.minProgramTexelOffset,
      gl_MaxProgramTexelOffset: limits.maxProgramTexelOffset,
    },
  };
}

/** The `gl_` names that the shader may use, for the parser. */
export function builtinVariables(environment: Environment): Record<string, Type | number> {
  const { stage, version, enabled } = environment;
  const variables: Record<string, Type | number> = builtinConstants(environment);
  const add = (type: Type, ...names: string[]) => names.forEach((name) => variables[name] = type);
  const [float, int, vec4] = [typeNamed("float"), typeNamed("int"), typeNamed("vec4")];
  add(DEPTH_RANGE, "gl_DepthRange");
  if (stage === "vertex") {
    add(vec4, "gl_Position");
    add(float, "gl_PointSize");
    if (version === 300) add(int, "gl_VertexID", "gl_InstanceID");
    if (enabled.has("GL_ANGLE_multi_draw")) add(int, "gl_DrawID");
    return variables;
  }
  add(vec4, "gl_FragCoord");
  add(typeNamed("bool"), "gl_FrontFacing");
  add(typeNamed("vec2"), "gl_PointCoord");
  if (version === 300) add(float, "gl_FragDepth");
  else {
    add(vec4, "gl_FragColor");
    add(arrayType(vec4, legacyColorCount(environment)), "gl_FragData");
    if (enabled.has("GL_EXT_frag_depth")) add(float, "gl_FragDepthEXT");
  }
  return variables;
}
