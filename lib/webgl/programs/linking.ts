/** The calls that make, link and use programs. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { toDriverName } from "../../glsl/passes/names.ts";
import { checkLink } from "../../glsl/webgl/link.ts";
import type { ShaderInfo } from "../../glsl/webgl/types.ts";
import { invalidOperation, invalidValue } from "../errors.ts";
import * as GL from "../generated/constants.js";
import type { Part } from "../part.ts";
import type { WebGLState } from "../state.ts";
import { checkName, isReserved } from "./names.ts";
import { Program } from "./program.ts";
import type { Shader } from "./shader.ts";
import { deleteCode, isCode, shaderLimits } from "./shaders.ts";

function attachShader(_: WebGLState, program: Program, shader: Shader): void {
  if (program.shaders.has(shader.type)) invalidOperation("the program has a shader of that type");
  program.shaders.set(shader.type, shader.hold());
  gl.attachShader(program.id, shader.id);
}

function detachShader(_: WebGLState, program: Program, shader: Shader): void {
  if (program.shaders.get(shader.type) !== shader) invalidOperation("the shader is not attached");
  gl.detachShader(program.id, shader.id);
  program.shaders.delete(shader.type);
  shader.release();
}

function bindAttribLocation(
  state: WebGLState,
  program: Program,
  index: number,
  name: string,
): void {
  checkName(state, name);
  if (isReserved(name)) invalidOperation(`the name "${name}" is reserved`);
  if (index >= state.limit(GL.MAX_VERTEX_ATTRIBS)) invalidValue(`there is no attribute ${index}`);
  program.attributeLocations.set(name, index);
}

function transformFeedbackVaryings(
  state: WebGLState,
  program: Program,
  names: readonly string[],
  mode: number,
): void {
  state.checkEnum("bufferMode", mode, [GL.INTERLEAVED_ATTRIBS, GL.SEPARATE_ATTRIBS]);
  const most = state.limit(GL.MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS);
  if (mode === GL.SEPARATE_ATTRIBS && names.length > most) {
    invalidValue(`at most ${most} varyings can be separate`);
  }
  for (const name of names) checkName(state, name);
  gl.transformFeedbackVaryings(program.id, names.length, names.map(toDriverName), mode);
  program.captured = names;
}

/** Tells of a name to capture that is no output. Mesa also takes desktop GL's, such as `gl_NextBuffer`. */
function checkCaptured({ captured }: Program, { varyings }: ShaderInfo): string | undefined {
  const outputs = ["gl_Position", "gl_PointSize", ...varyings.map(({ name }) => name)];
  const unknown = captured.find((path) => !outputs.includes(path.split(/[.[]/)[0]!));
  return unknown === undefined ? undefined : `The vertex shader has no output "${unknown}"`;
}

/**
 * Gives the driver the locations of the attributes, or tells of two that share one. A driver
 * counts only those that it could not optimize away. WebGL counts all that the shader names, and in
 * GLSL ES 3.00 all that it declares.
 */
function placeAttributes(
  program: Program,
  { attributes, version }: ShaderInfo,
): string | undefined {
  const taken = new Map<number, string>();
  for (const { name, type, location, staticUse } of attributes) {
    const first = location ?? program.attributeLocations.get(name);
    if (first === undefined || (version === 100 && !staticUse)) continue;
    const columns = Number(/^mat(\d)/.exec(type)?.[1] ?? 1);
    for (let at = first; at < first + columns; at++) {
      if (taken.has(at)) return `The attributes ${taken.get(at)} and ${name} share location ${at}`;
      taken.set(at, name);
    }
    gl.bindAttribLocation(program.id, first, toDriverName(name));
  }
  return undefined;
}

function linkProgram(state: WebGLState, program: Program): void {
  for (const feedback of state.geometry.activeTransformFeedbacks) {
    if (feedback.program === program) invalidOperation("an active transform feedback uses it");
  }
  const vertex = program.shaders.get(GL.VERTEX_SHADER)?.info;
  const fragment = program.shaders.get(GL.FRAGMENT_SHADER)?.info;
  if (!vertex || !fragment) {
    return program.unlink(`The program has no compiled ${vertex ? "fragment" : "vertex"} shader`);
  }
  const fault = checkLink(vertex, fragment, shaderLimits(state)) ??
    checkCaptured(program, vertex) ?? placeAttributes(program, vertex);
  if (fault) program.unlink(fault);
  else program.link(vertex, fragment);
}

function useProgram(state: WebGLState, program: Program | null): void {
  if (program?.deleted) invalidOperation("the program has been deleted");
  if (program && !program.linked) invalidOperation("the program is not linked");
  const { geometry, programs } = state;
  if (geometry.transformFeedback.recording) invalidOperation("transform feedback is active");
  const previous = programs.current;
  if (program === previous) return;
  gl.useProgram(program ? program.id : 0);
  programs.current = program && program.hold();
  previous?.release();
}

export const linkingCalls: Part["calls"] = {
  createProgram: (state) => new Program(state).token,
  deleteProgram: deleteCode,
  isProgram: isCode,
  attachShader,
  detachShader,
  bindAttribLocation,
  transformFeedbackVaryings,
  linkProgram,
  validateProgram: (_, program: Program) => program.validate(),
  useProgram,
};
