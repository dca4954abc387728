/** The calls that ask about a program, its attributes, its outputs and its uniforms. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { toDriverName } from "../../glsl/passes/names.ts";
import { programInteger } from "../../objects/program/introspect.ts";
import { invalidEnum, invalidOperation, invalidValue } from "../errors.ts";
import * as GL from "../generated/constants.js";
import { createInfo, WebGLActiveInfo } from "../objects.ts";
import type { Call, Part } from "../part.ts";
import type { WebGLState } from "../state.ts";
import type { Executable } from "./executable.ts";
import { checkName, isReserved } from "./names.ts";
import type { Program } from "./program.ts";
import { lostParameter } from "./shaders.ts";

/** Ends the call with `INVALID_OPERATION` unless the last link succeeded. */
export function requireLinked(program: Program): Executable {
  return program.linked ?? invalidOperation("the program is not linked");
}

function getProgramParameter(state: WebGLState, program: Program, name: number): unknown {
  if (state.lost) return lostParameter(state, name);
  switch (state.knows(name) && name) {
    case GL.DELETE_STATUS:
      return program.deleted;
    case GL.LINK_STATUS:
      return program.linked !== undefined;
    case GL.VALIDATE_STATUS:
      return program.valid;
    case GL.COMPLETION_STATUS_KHR:
      return !program.linking ||
        programInteger(program.id, name) !== 0;
    case GL.ATTACHED_SHADERS:
      return program.shaders.size;
    case GL.ACTIVE_ATTRIBUTES:
      return program.linked?.attributes.length ?? 0;
    case GL.ACTIVE_UNIFORMS:
      return program.linked?.uniforms.length ?? 0;
    case GL.ACTIVE_UNIFORM_BLOCKS:
      return program.linked?.blocks.length ?? 0;
    case GL.TRANSFORM_FEEDBACK_VARYINGS:
      return program.linked?.varyings.length ?? 0;
    case GL.TRANSFORM_FEEDBACK_BUFFER_MODE:
      return program.linked?.feedbackMode ?? GL.INTERLEAVED_ATTRIBS;
    default:
      return invalidEnum("pname", name);
  }
}

/** `getActiveAttrib` and its kin. */
function describing(list: "attributes" | "uniforms" | "varyings"): Call {
  return (_, program: Program, index: number) => {
    const { name, type, size } = program.linked?.[list][index] ??
      invalidValue(`the program's active ${list} have no index ${index}`);
    return createInfo(WebGLActiveInfo, { name, type, size });
  };
}

function getAttribLocation(state: WebGLState, program: Program, name: string): number {
  checkName(state, name);
  return requireLinked(program).attributes.find((each) => each.name === name)?.location ?? -1;
}

function getFragDataLocation(state: WebGLState, program: Program, name: string): number {
  checkName(state, name);
  requireLinked(program);
  return isReserved(name) ? -1 : gl.getFragDataLocation(program.id, toDriverName(name));
}

export const introspectionCalls: Part["calls"] = {
  getProgramParameter,
  getProgramInfoLog: (_, program: Program) => program.log,
  getAttachedShaders: (_, { shaders }: Program) => [...shaders.values()].map(({ token }) => token),
  getActiveAttrib: describing("attributes"),
  getActiveUniform: describing("uniforms"),
  getTransformFeedbackVarying: describing("varyings"),
  getAttribLocation,
  getFragDataLocation,
};
