/** What the tests of WebGL's shader rules share. */
import { prepareShader } from "../../../../lib/glsl/webgl/prepare.ts";
import type { ShaderInfo, ShaderLimits, ShaderOptions } from "../../../../lib/glsl/webgl/types.ts";
import { assert } from "../../../support/assert.ts";

export const LIMITS: ShaderLimits = {
  maxVertexAttribs: 8,
  maxVertexUniformVectors: 8,
  maxFragmentUniformVectors: 8,
  maxVaryingVectors: 4,
  maxVertexTextureImageUnits: 4,
  maxTextureImageUnits: 8,
  maxCombinedTextureImageUnits: 12,
  maxDrawBuffers: 4,
  maxVertexOutputComponents: 64,
  maxFragmentInputComponents: 60,
  minProgramTexelOffset: -8,
  maxProgramTexelOffset: 7,
};

export type Options = Partial<ShaderOptions>;

/** The default is a fragment shader, of the first WebGL that has its version. */
export function prepare(source: string, options?: Options) {
  const webgl = source.startsWith("#version 300") ? 2 : 1;
  const defaults = { stage: "fragment", extensions: new Set<string>(), limits: LIMITS } as const;
  return prepareShader(source, { ...defaults, webgl, ...options });
}

export function logOf(source: string, options?: Options): string {
  const result = prepare(source, options);
  return "log" in result ? result.log : "";
}

export function infoOf(source: string, options?: Options): ShaderInfo {
  const result = prepare(source, options);
  assert.ok("info" in result, logOf(source, options) + source);
  return result.info;
}
