/** Uniform locations, and reading a uniform through one. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { toDriverName } from "../../glsl/passes/names.ts";
import { invalidOperation } from "../errors.ts";
import { createToken, type TokenRecord, WebGLUniformLocation } from "../objects.ts";
import type { Part } from "../part.ts";
import type { WebGLState } from "../state.ts";
import type { Executable, Uniform } from "./executable.ts";
import { requireLinked } from "./introspection.ts";
import { checkName } from "./names.ts";
import type { Program } from "./program.ts";

/** The record of a `WebGLUniformLocation`. It is good until its program is linked again. */
export class UniformLocation implements TokenRecord {
  readonly owner: object;
  readonly executable: Executable;
  readonly uniform: Uniform;
  /** Which element of an array, or 0. */
  readonly element: number;
  /** The driver's location. */
  readonly id: number;

  constructor(program: Program, uniform: Uniform, element: number, id: number) {
    this.owner = program.owner;
    this.executable = program.linked!;
    this.uniform = uniform;
    this.element = element;
    this.id = id;
  }

  check(owner: object): void {
    if (owner !== this.owner) invalidOperation("the location belongs to another context");
  }
}

function getUniformLocation(
  state: WebGLState,
  program: Program,
  name: string,
): WebGLUniformLocation | null {
  checkName(state, name);
  const executable = requireLinked(program);
  const subscript = /\[(\d+)\]$/.exec(name);
  const first = subscript ? `${name.slice(0, subscript.index)}[0]` : name;
  const uniform = executable.uniforms[executable.uniformIndex(first) ?? -1];
  const element = Number(subscript?.[1] ?? 0);
  if (!uniform || element >= uniform.size) return null;
  const id = gl.getUniformLocation(program.id, toDriverName(name));
  if (id < 0) return null;
  return createToken(WebGLUniformLocation, new UniformLocation(program, uniform, element, id));
}

function readUniform(program: number, { uniform: { glsl }, id }: UniformLocation) {
  const length = glsl.rows * glsl.columns;
  let values;
  if (glsl.kind === "float") gl.getUniformfv(program, id, values = new Float32Array(length));
  else if (glsl.kind === "uint") gl.getUniformuiv(program, id, values = new Uint32Array(length));
  else gl.getUniformiv(program, id, values = new Int32Array(length));
  return glsl.kind === "bool" ? Array.from(values, Boolean) : values;
}

function getUniform(_: WebGLState, program: Program, location: UniformLocation): unknown {
  if (location.executable !== program.linked) {
    invalidOperation("the location is not from the last link of this program");
  }
  const values = readUniform(program.id, location);
  return values.length === 1 ? values[0] : values;
}

export const locationCalls: Part["calls"] = { getUniformLocation, getUniform };
