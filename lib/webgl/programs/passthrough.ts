/** Gives shaders to the driver as they are written. @module */
import type {
  PreparedShader,
  ShaderInfo,
  ShaderLimits,
  ShaderOptions,
} from "../../glsl/webgl/types.ts";

export function prepareShader(code: string, _options: ShaderOptions): PreparedShader {
  return {
    code,
    info: {
      version: 300,
      attributes: [],
      varyings: [],
      uniforms: [],
      blocks: [],
      outputs: [],
      colorOutputs: [{ location: 0, type: "float" }],
      builtins: new Set(),
      invariantBuiltins: new Set(),
      drawIdUniform: undefined,
    },
  };
}
export const checkLink = (_v: ShaderInfo, _f: ShaderInfo, _l: ShaderLimits): string | undefined =>
  undefined;
export const browserLog = (log: string): string => log;
export const toDriverName = (name: string): string => name;
export const toUserName = (name: string): string => name;
