import { describe, SandboxError } from "../../../base/errors.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import { current } from "../../../ffi/gl/state.ts";
import { getInteger } from "../../context/query.ts";
import { bytesOf } from "../gl_calls.ts";
import type { GlslType } from "./glsl_types.ts";

type Numbers = Float32Array | Float64Array | Int32Array | Uint32Array;
type NumbersClass = { new (source: number | ArrayBuffer): Numbers; BYTES_PER_ELEMENT: number };
type Command = (...args: unknown[]) => void;

/** The letters of the commands for a type, and the array that they take. */
function commandFormOf({ kind }: GlslType): [string, NumbersClass] {
  if (kind === "float") return ["f", Float32Array];
  if (kind === "double") return ["d", Float64Array];
  return kind === "uint" ? ["ui", Uint32Array] : ["i", Int32Array];
}

const command = (name: string): Command => gl[name as keyof typeof gl] as Command;

/** Deeper than an array of arrays of matrices, and a stop for an array that holds itself. */
const MAX_NESTING = 8;

/** Numbers on their way to GL. As arguments of a call that is not inlined, each would be boxed. */
const fastValues = new Float32Array(4);

function isBytes(value: unknown): value is ArrayBuffer | ArrayBufferView {
  return value instanceof ArrayBuffer || value instanceof Uint8Array || value instanceof DataView;
}

/** Appends the numbers in `value` to `out`. Returns the first thing that is no number, in an array. */
function flatten(value: unknown, out: number[], depth = 0): [unknown] | undefined {
  if (typeof value === "number" || typeof value === "boolean") return void out.push(Number(value));
  if (depth > MAX_NESTING || !(Array.isArray(value) || ArrayBuffer.isView(value))) return [value];
  const list = value as ArrayLike<unknown>;
  for (let i = 0; i < list.length; i++) {
    const invalid = flatten(list[i], out, depth + 1);
    if (invalid) return invalid;
  }
  return undefined;
}

/** A copy of a value that later changes by its owner cannot reach. Textures stay themselves. */
export function snapshot(value: unknown, depth = 0): unknown {
  if (isBytes(value)) return bytesOf(value).slice();
  if (ArrayBuffer.isView(value)) return (value as Float32Array).slice();
  if (!Array.isArray(value) || depth > MAX_NESTING) return value;
  return value.map((each) => snapshot(each, depth + 1));
}

/** A uniform outside blocks, or the tail of an array of them from one element on. */
export class Uniform {
  /** Whether the program's owner has set it. A value that is the shader's own is not carried over. */
  assigned = false;
  /** The numbers in one element. */
  readonly components: number;
  /** 1 to 4 for a lone float or vector that can be set with one call, or else 0. */
  readonly fastLength: number;
  readonly #Numbers: NumbersClass;
  readonly #letters: string;
  readonly #send: Command;
  #scratch: Numbers | undefined;
  readonly program: number;
  readonly name: string;
  readonly location: number;
  readonly type: GlslType;
  readonly size: number;
  readonly direct: boolean;

  /** `direct` says whether GL can set a uniform of a program that is not bound. */
  constructor(
    program: number,
    name: string,
    location: number,
    type: GlslType,
    size: number,
    direct: boolean,
  ) {
    this.program = program;
    this.name = name;
    this.location = location;
    this.type = type;
    this.size = size;
    this.direct = direct;
    const { rows, columns, kind } = type;
    [this.#letters, this.#Numbers] = commandFormOf(type);
    const shape = columns === 1 ? rows : `Matrix${rows === columns ? rows : `${columns}x${rows}`}`;
    this.#send = command(`${direct ? "programUniform" : "uniform"}${shape}${this.#letters}v`);
    this.components = rows * columns;
    this.fastLength = direct && kind === "float" && columns === 1 && size === 1 ? rows : 0;
  }

  /** Sets a uniform that has a `fastLength`. Returns false if these are not its numbers. */
  setFast(x: unknown, y: unknown, z: unknown, w: unknown): boolean {
    const { fastLength } = this;
    if (typeof x !== "number") return false;
    fastValues[0] = x;
    if (typeof y === "number") fastValues[1] = y;
    else if (fastLength > 1) return false;
    if (typeof z === "number") fastValues[2] = z;
    else if (fastLength > 2) return false;
    if (typeof w === "number") fastValues[3] = w;
    else if (fastLength > 3) return false;
    return this.#sendFast(fastValues);
  }

  /** {@linkcode Uniform.setFast}, for numbers in an array. */
  setList(list: unknown): boolean {
    if (list instanceof Float32Array) {
      return list.length === this.fastLength && this.#sendFast(list);
    }
    return Array.isArray(list) && list.length === this.fastLength &&
      this.setFast(list[0], list[1], list[2], list[3]);
  }

  /** Small enough for the optimiser to inline, with the command, into the caller's loop. */
  #sendFast(v: Float32Array): true {
    const state = current.state!;
    // Naming the program makes the driver look it up, which doubles the cost of the call.
    const bound = state.shadow.program.value === this.program && state.listMode === 0;
    if (bound && this.fastLength === 4) gl.uniform4f(this.location, v[0]!, v[1]!, v[2]!, v[3]!);
    else this.#sendSlow(v, bound);
    return this.assigned = true;
  }

  #sendSlow(v: Float32Array, bound: boolean): void {
    const { program, location, fastLength } = this;
    if (bound) {
      if (fastLength === 3) gl.uniform3f(location, v[0]!, v[1]!, v[2]!);
      else if (fastLength === 2) gl.uniform2f(location, v[0]!, v[1]!);
      else gl.uniform1f(location, v[0]!);
    } else if (fastLength === 4) gl.programUniform4f(program, location, v[0]!, v[1]!, v[2]!, v[3]!);
    else if (fastLength === 3) gl.programUniform3f(program, location, v[0]!, v[1]!, v[2]!);
    else if (fastLength === 2) gl.programUniform2f(program, location, v[0]!, v[1]!);
    else gl.programUniform1f(program, location, v[0]!);
  }

  /** Refuses a value. */
  refuse(why: string): never {
    const type = `${this.type.name}${this.size > 1 ? `[${this.size}]` : ""}`;
    throw new SandboxError(
      "invalid-argument",
      `Cannot set the uniform "${this.name}" (${type}): ${why}`,
    );
  }

  /** A value as the array that GL takes. It may be reused by the next call. */
  pack(value: unknown): Numbers {
    const Numbers = this.#Numbers;
    if (value instanceof Numbers) return value;
    if (isBytes(value)) {
      const width = Numbers.BYTES_PER_ELEMENT;
      if (value.byteLength % (width * this.components) === 0) {
        return new Numbers(bytesOf(value).slice().buffer);
      }
      this.refuse(
        `got ${value.byteLength} packed bytes, expected ${width * this.components * this.size}`,
      );
    }
    const flat: number[] = [];
    const invalid = flatten(value, flat);
    if (invalid) this.refuse(`got ${describe(invalid[0])}, expected numbers`);
    if (this.#scratch?.length !== flat.length) this.#scratch = new Numbers(flat.length);
    const packed = this.#scratch;
    const { kind } = this.type;
    const whole = kind !== "float" && kind !== "double" && kind !== "bool";
    for (let i = 0; i < flat.length; i++) {
      packed[i] = kind === "bool" ? Number(flat[i] !== 0) : flat[i]!;
      if (whole && packed[i] !== flat[i]) this.refuse(`${flat[i]} is no whole number in its range`);
    }
    return packed;
  }

  /** Sets the first `count` elements. The program need not be bound. */
  write(numbers: Numbers, count: number): void {
    const { program, location } = this;
    const matrix = this.type.columns > 1;
    this.assigned = true;
    if (this.direct) {
      if (matrix) this.#send(program, location, count, false, numbers);
      else this.#send(program, location, count, numbers);
      return;
    }
    const bound = getInteger(gl.CURRENT_PROGRAM);
    if (bound !== program) gl.useProgram(program);
    this.#send(location, count, ...matrix ? [false] : [], numbers);
    if (bound !== program) gl.useProgram(bound);
  }

  /** The first element's value. */
  read(): number[] {
    const numbers = new this.#Numbers(16);
    command(`getUniform${this.#letters}v`)(this.program, this.location, numbers);
    return [...numbers.subarray(0, this.components)];
  }
}
