import { gl } from "../../../ffi/gl/gl.ts";
import { isSoftwareRenderer } from "../../context/context_info.ts";
import type { Capabilities } from "../capabilities.ts";
import * as GL from "../generated/constants.js";
import { limits, parametersBy, type Part } from "../part.ts";
import { blockCalls } from "./blocks.ts";
import { introspectionCalls } from "./introspection.ts";
import { linkingCalls } from "./linking.ts";
import { locationCalls } from "./locations.ts";
import { shaderCalls } from "./shaders.ts";
import { uniformCalls } from "./uniforms.ts";

function askInteger64(name: number): number {
  const value = new BigInt64Array(1);
  gl.getInteger64v(name, value);
  return Number(value[0]);
}

/** Mesa's software drivers list the extension, but do all the work before `linkProgram` returns. */
function compilesInParallel({ features }: Capabilities): boolean {
  return features.has("GL_KHR_parallel_shader_compile") && !isSoftwareRenderer();
}

export const programPart: Part = {
  calls: {
    ...shaderCalls,
    ...linkingCalls,
    ...introspectionCalls,
    ...blockCalls,
    ...locationCalls,
    ...uniformCalls,
  },
  parameters: {
    [GL.CURRENT_PROGRAM]: ({ programs }) => programs.current?.token ?? null,
    ...limits(
      GL.MAX_VERTEX_UNIFORM_VECTORS,
      GL.MAX_VERTEX_UNIFORM_COMPONENTS,
      GL.MAX_VERTEX_UNIFORM_BLOCKS,
      GL.MAX_VERTEX_OUTPUT_COMPONENTS,
      GL.MAX_VERTEX_TEXTURE_IMAGE_UNITS,
      GL.MAX_FRAGMENT_UNIFORM_VECTORS,
      GL.MAX_FRAGMENT_UNIFORM_COMPONENTS,
      GL.MAX_FRAGMENT_UNIFORM_BLOCKS,
      GL.MAX_FRAGMENT_INPUT_COMPONENTS,
      GL.MAX_TEXTURE_IMAGE_UNITS,
      GL.MAX_VARYING_VECTORS,
      GL.MAX_VARYING_COMPONENTS,
      GL.MAX_COMBINED_UNIFORM_BLOCKS,
      GL.MIN_PROGRAM_TEXEL_OFFSET,
      GL.MAX_PROGRAM_TEXEL_OFFSET,
    ),
    ...parametersBy([
      GL.MAX_UNIFORM_BLOCK_SIZE,
      GL.MAX_COMBINED_VERTEX_UNIFORM_COMPONENTS,
      GL.MAX_COMBINED_FRAGMENT_UNIFORM_COMPONENTS,
    ], (_, name) => askInteger64(name)),
  },
  extensions: {
    EXT_frag_depth: { version: 1 },
    EXT_shader_texture_lod: { version: 1 },
    OES_standard_derivatives: { version: 1 },
    KHR_parallel_shader_compile: { supported: compilesInParallel },
  },
};
