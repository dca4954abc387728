/** The calls on shaders. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { prepareShader } from "../../glsl/webgl/prepare.ts";
import type { ShaderLimits } from "../../glsl/webgl/types.ts";
import type { Capabilities } from "../capabilities.ts";
import { invalidEnum } from "../errors.ts";
import * as GL from "../generated/constants.js";
import { createInfo, type WebGLObject, WebGLShaderPrecisionFormat } from "../objects.ts";
import type { Part } from "../part.ts";
import { deleteResource } from "../resource.ts";
import type { WebGLState } from "../state.ts";
import { type CodeResource, Shader } from "./shader.ts";

const TYPES = [GL.VERTEX_SHADER, GL.FRAGMENT_SHADER];
const FLOATS = [GL.LOW_FLOAT, GL.MEDIUM_FLOAT, GL.HIGH_FLOAT];
const INTEGERS = [GL.LOW_INT, GL.MEDIUM_INT, GL.HIGH_INT];

/** What a shader and a link must keep within. */
export function shaderLimits(state: Capabilities): ShaderLimits {
  return {
    maxVertexAttribs: state.limit(GL.MAX_VERTEX_ATTRIBS),
    maxVertexUniformVectors: state.limit(GL.MAX_VERTEX_UNIFORM_VECTORS),
    maxFragmentUniformVectors: state.limit(GL.MAX_FRAGMENT_UNIFORM_VECTORS),
    maxVaryingVectors: state.limit(GL.MAX_VARYING_VECTORS),
    maxVertexTextureImageUnits: state.limit(GL.MAX_VERTEX_TEXTURE_IMAGE_UNITS),
    maxTextureImageUnits: state.limit(GL.MAX_TEXTURE_IMAGE_UNITS),
    maxCombinedTextureImageUnits: state.limit(GL.MAX_COMBINED_TEXTURE_IMAGE_UNITS),
    maxDrawBuffers: state.limit(GL.MAX_DRAW_BUFFERS),
    maxVertexOutputComponents: state.limit(GL.MAX_VERTEX_OUTPUT_COMPONENTS),
    maxFragmentInputComponents: state.limit(GL.MAX_FRAGMENT_INPUT_COMPONENTS),
    minProgramTexelOffset: state.limit(GL.MIN_PROGRAM_TEXEL_OFFSET),
    maxProgramTexelOffset: state.limit(GL.MAX_PROGRAM_TEXEL_OFFSET),
  };
}

/** `isShader` and `isProgram`. */
export function isCode(state: WebGLState, resource: CodeResource | null): boolean {
  return resource?.owner === state && !resource.freed;
}

/** `deleteShader` and `deleteProgram`. What is attached or current stays so. */
export function deleteCode(state: WebGLState, resource: CodeResource | null): void {
  deleteResource(state, resource, () => {});
}

/** What a lost context answers. It says that all is complete, so that a loop that polls ends. */
export function lostParameter(state: WebGLState, name: number): true | null {
  return name === GL.COMPLETION_STATUS_KHR && state.knows(name) ? true : null;
}

function createShader(state: WebGLState, type: number): WebGLObject {
  state.checkEnum("type", type, TYPES);
  return new Shader(state, type).token;
}

function shaderSource(_: WebGLState, shader: Shader, source: string): void {
  shader.source = source;
}

function compileShader(state: WebGLState, shader: Shader): void {
  shader.compile(prepareShader(shader.source, {
    stage: shader.type === GL.VERTEX_SHADER ? "vertex" : "fragment",
    webgl: state.version,
    extensions: state.extensions,
    limits: shaderLimits(state),
  }));
}

function getShaderParameter(state: WebGLState, shader: Shader, name: number): unknown {
  if (state.lost) return lostParameter(state, name);
  switch (state.knows(name) && name) {
    case GL.SHADER_TYPE:
      return shader.type;
    case GL.DELETE_STATUS:
      return shader.deleted;
    case GL.COMPILE_STATUS:
      return shader.compiled;
    case GL.COMPLETION_STATUS_KHR:
      return shader.ask(name) !== 0;
    default:
      return invalidEnum("pname", name);
  }
}

function getShaderPrecisionFormat(
  state: WebGLState,
  type: number,
  precision: number,
): WebGLShaderPrecisionFormat {
  state.checkEnum("shadertype", type, TYPES);
  state.checkEnum("precisiontype", precision, [...FLOATS, ...INTEGERS]);
  const [range, bits] = [new Int32Array(2), new Int32Array(1)];
  // The driver gets every precision as highp.
  const highest = FLOATS.includes(precision) ? GL.HIGH_FLOAT : GL.HIGH_INT;
  gl.getShaderPrecisionFormat(type, highest, range, bits);
  return createInfo(WebGLShaderPrecisionFormat, {
    rangeMin: range[0]!,
    rangeMax: range[1]!,
    precision: bits[0]!,
  });
}

export const shaderCalls: Part["calls"] = {
  createShader,
  deleteShader: deleteCode,
  isShader: isCode,
  shaderSource,
  compileShader,
  getShaderSource: (_, shader: Shader) => shader.source,
  getShaderInfoLog: (_, shader: Shader) => shader.log,
  getShaderParameter,
  getShaderPrecisionFormat,
};
