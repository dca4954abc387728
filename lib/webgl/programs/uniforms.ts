/** The calls that set uniforms. They ask the driver nothing, and allocate nothing. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { invalidOperation, invalidValue } from "../errors.ts";
import * as GL from "../generated/constants.js";
import type { Call, Part } from "../part.ts";
import type { WebGLState } from "../state.ts";
import type { UniformLocation } from "./locations.ts";

type List = Float32Array | Int32Array | Uint32Array;

/** What a setter passes for one element. */
interface Shape {
  readonly kind: "float" | "int" | "uint";
  readonly columns: number;
  readonly rows: number;
  /** For a part of a list, since a view of it would be an allocation. */
  readonly scratch: List;
}

const SCRATCH_LENGTH = 64;

/** Each kind, with its letters in a setter's name. */
const KINDS = [
  ["float", "f", new Float32Array(SCRATCH_LENGTH)],
  ["int", "i", new Int32Array(SCRATCH_LENGTH)],
  ["uint", "ui", new Uint32Array(SCRATCH_LENGTH)],
] as const;

const commands = gl as unknown as Record<string, (...args: unknown[]) => void>;

/** Ends the call unless the location is the current program's, and takes this shape. */
function checkLocation(state: WebGLState, location: UniformLocation, shape: Shape): void {
  if (location.executable !== state.programs.current?.linked) {
    invalidOperation("the location is not from the last link of the current program");
  }
  const { kind, columns, rows } = location.uniform.glsl;
  const converts = kind === shape.kind || kind === "bool" ||
    (kind === "sampler" && shape.kind === "int");
  if (!converts || rows !== shape.rows || columns !== shape.columns) refuseType(location);
}

function refuseType({ uniform }: UniformLocation): never {
  invalidOperation(`the uniform ${uniform.name} has the type ${uniform.glsl.name}`);
}

/** The elements in a part of a list. A `length` of 0 reaches to its end. */
function countOf(
  { uniform }: UniformLocation,
  { columns, rows }: Shape,
  list: List,
  offset: number,
  length: number,
): number {
  const taken = length || list.length - offset;
  if (taken <= 0 || offset + taken > list.length) invalidValue("the array is too short");
  const size = columns * rows;
  if (taken === size) return 1;
  if (taken % size) invalidValue(`${taken} numbers are no multiple of ${size}`);
  if (uniform.size === 1 && !uniform.name.endsWith("]")) {
    invalidOperation(`the uniform ${uniform.name} is not an array`);
  }
  return taken / size;
}

/** A list that starts with `count` elements from `offset`. It is valid until the next call. */
function partOf({ columns, rows, scratch }: Shape, list: List, offset: number, count: number) {
  const length = count * columns * rows;
  if (length > SCRATCH_LENGTH) return list.subarray(offset);
  for (let i = 0; i < length; i++) scratch[i] = list[offset + i]!;
  return scratch;
}

function checkUnit(state: WebGLState, unit: number): void {
  if (unit < 0 || unit >= state.limit(GL.MAX_COMBINED_TEXTURE_IMAGE_UNITS)) {
    invalidValue(`there is no texture unit ${unit}`);
  }
}

/** Records the unit of the sampler that is `step` elements after a location. */
function setUnit(state: WebGLState, location: UniformLocation, step: number, unit: number): void {
  const sampler = location.uniform.samplers[location.element + step]!;
  if (sampler.unit === unit) return;
  checkUnit(state, unit);
  sampler.unit = unit;
  location.executable.samplerChanges++;
}

function setUnits(state: WebGLState, location: UniformLocation, units: List, count: number): void {
  for (let i = 0; i < count; i++) checkUnit(state, units[i]!);
  const room = location.uniform.size - location.element;
  for (let i = 0; i < Math.min(count, room); i++) setUnit(state, location, i, units[i]!);
}

function scalarSetter(name: string, shape: Shape): Call {
  return (state, location: UniformLocation | null, x: number, y: number, z: number, w: number) => {
    if (!location) return;
    checkLocation(state, location, shape);
    if (location.uniform.samplers.length) setUnit(state, location, 0, x);
    commands[name]!(location.id, x, y, z, w);
  };
}

function vectorSetter(name: string, shape: Shape): Call {
  return (state, location: UniformLocation | null, list: List, offset = 0, length = 0) => {
    if (!location) return;
    checkLocation(state, location, shape);
    const count = countOf(location, shape, list, offset, length);
    const values = offset ? partOf(shape, list, offset, count) : list;
    if (location.uniform.samplers.length) setUnits(state, location, values, count);
    commands[name]!(location.id, count, values);
  };
}

function matrixSetter(name: string, shape: Shape): Call {
  return (
    state,
    location: UniformLocation | null,
    transpose: boolean,
    list: List,
    offset = 0,
    length = 0,
  ) => {
    if (!location) return;
    checkLocation(state, location, shape);
    if (transpose && state.version === 1) invalidValue("WebGL 1 cannot transpose");
    const count = countOf(location, shape, list, offset, length);
    const values = offset ? partOf(shape, list, offset, count) : list;
    commands[name]!(location.id, count, transpose, values);
  };
}

function* setters(): Generator<[string, Call]> {
  for (const [kind, letters, scratch] of KINDS) {
    for (const rows of [1, 2, 3, 4]) {
      const name = `uniform${rows}${letters}`;
      const shape = { kind, columns: 1, rows, scratch };
      yield [name, scalarSetter(name, shape)];
      yield [`${name}v`, vectorSetter(`${name}v`, shape)];
      for (const columns of kind === "float" && rows > 1 ? [2, 3, 4] : []) {
        const name = `uniformMatrix${columns === rows ? rows : `${columns}x${rows}`}fv`;
        yield [name, matrixSetter(name, { kind, columns, rows, scratch })];
      }
    }
  }
}

export const uniformCalls: Part["calls"] = Object.fromEntries(setters());
