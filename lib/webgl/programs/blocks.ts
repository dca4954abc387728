/** The calls on uniform blocks and their layout. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { readInteger } from "../../objects/gl_calls.ts";
import { invalidEnum, invalidValue } from "../errors.ts";
import * as GL from "../generated/constants.js";
import type { Part } from "../part.ts";
import type { WebGLState } from "../state.ts";
import type { Uniform, UniformBlock } from "./executable.ts";
import { requireLinked } from "./introspection.ts";
import { checkName } from "./names.ts";
import type { Program } from "./program.ts";

const UNIFORM_PARAMETERS = [
  GL.UNIFORM_TYPE,
  GL.UNIFORM_SIZE,
  GL.UNIFORM_BLOCK_INDEX,
  GL.UNIFORM_OFFSET,
  GL.UNIFORM_ARRAY_STRIDE,
  GL.UNIFORM_MATRIX_STRIDE,
  GL.UNIFORM_IS_ROW_MAJOR,
];

function askUniforms(program: Program, uniforms: readonly Uniform[], name: number): number[] {
  const values = new Int32Array(uniforms.length);
  const indices = Uint32Array.from(uniforms, ({ index }) => index);
  if (indices.length) gl.getActiveUniformsiv(program.id, indices.length, indices, name, values);
  return [...values];
}

function getUniformIndices(state: WebGLState, program: Program, names: string[]): number[] {
  for (const name of names) checkName(state, name);
  return names.map((name) => program.linked?.uniformIndex(name) ?? GL.INVALID_INDEX);
}

function getActiveUniforms(
  state: WebGLState,
  program: Program,
  indices: number[],
  name: number,
): number[] | boolean[] {
  state.checkEnum("pname", name, UNIFORM_PARAMETERS);
  const uniforms = indices.map((index) =>
    program.linked?.uniforms[index] ?? invalidValue(`the program has no active uniform ${index}`)
  );
  const values = askUniforms(program, uniforms, name);
  return name === GL.UNIFORM_IS_ROW_MAJOR ? values.map(Boolean) : values;
}

function getUniformBlockIndex(state: WebGLState, program: Program, name: string): number {
  checkName(state, name);
  const blocks = program.linked?.blocks ?? [];
  const index = blocks.findIndex((block) => block.name === name || block.name === `${name}[0]`);
  return index < 0 ? GL.INVALID_INDEX : index;
}

function blockAt(program: Program, index: number): UniformBlock {
  return requireLinked(program).blocks[index] ??
    invalidValue(`the program has no active uniform block ${index}`);
}

/** The indices of a block's uniforms, as the program sees them. */
function membersOf(program: Program, block: number): number[] {
  return askUniforms(program, requireLinked(program).uniforms, GL.UNIFORM_BLOCK_INDEX)
    .flatMap((owner, index) => owner === block ? index : []);
}

function getActiveUniformBlockParameter(
  _: WebGLState,
  program: Program,
  index: number,
  name: number,
): unknown {
  const block = blockAt(program, index);
  switch (name) {
    case GL.UNIFORM_BLOCK_BINDING:
      return block.binding;
    case GL.UNIFORM_BLOCK_DATA_SIZE:
      return block.size;
    case GL.UNIFORM_BLOCK_ACTIVE_UNIFORMS:
      return membersOf(program, index).length;
    case GL.UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES:
      return Uint32Array.from(membersOf(program, index));
    case GL.UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER:
    case GL.UNIFORM_BLOCK_REFERENCED_BY_FRAGMENT_SHADER:
      return readInteger((out) => gl.getActiveUniformBlockiv(program.id, index, name, out)) !== 0;
    default:
      return invalidEnum("pname", name);
  }
}

function uniformBlockBinding(
  state: WebGLState,
  program: Program,
  index: number,
  binding: number,
): void {
  const block = blockAt(program, index);
  if (binding >= state.limit(GL.MAX_UNIFORM_BUFFER_BINDINGS)) {
    invalidValue(`there is no uniform buffer binding ${binding}`);
  }
  gl.uniformBlockBinding(program.id, index, binding);
  block.binding = binding;
}

export const blockCalls: Part["calls"] = {
  getUniformIndices,
  getActiveUniforms,
  getUniformBlockIndex,
  getActiveUniformBlockName: (_, program: Program, index: number) => blockAt(program, index).name,
  getActiveUniformBlockParameter,
  uniformBlockBinding,
};
