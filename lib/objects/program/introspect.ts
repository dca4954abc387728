/** Asks GL what a linked program has. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { requireContext } from "../../context/ownership.ts";
import { readInteger, readText } from "../gl_calls.ts";

/** An active uniform or attribute. */
export interface ProgramVariable {
  /** Its name. An array's has no `[0]`. */
  readonly name: string;
  /** Its location. */
  readonly location: number;
  /** Its type, such as `gl.FLOAT_VEC3`. */
  readonly type: number;
  /** The elements of an array that are in use, or 1. */
  readonly size: number;
}

/** The uniforms outside blocks, less the built-in ones. */
export interface UniformList {
  readonly uniforms: Named<ProgramVariable>;
  /** Which of them are arrays. A size of 1 does not tell. */
  readonly arrays: ReadonlySet<string>;
  /** The binding point of each atomic counter. */
  readonly counters: ReadonlyMap<string, number>;
}

/** A member of a block. Offsets and strides are in bytes. */
export interface ProgramBlockMember {
  /** Its type, such as `gl.FLOAT_VEC3`. */
  readonly type: number;
  /** The elements of an array, 0 if it has no fixed length, or 1. */
  readonly size: number;
  /** Where it starts in the buffer. */
  readonly offset: number;
  /** From one element of an array to the next, or 0. */
  readonly arrayStride: number;
  /** From one column of a matrix to the next, or 0. */
  readonly matrixStride: number;
}

/** An active uniform block or storage block. */
export interface ProgramBlock {
  /** The block's name, not its instance's. */
  readonly name: string;
  /** `gl.UNIFORM_BUFFER` or `gl.SHADER_STORAGE_BUFFER`. */
  readonly target: number;
  /** GL's index for it, among the blocks of its target. */
  readonly index: number;
  /** The bytes that the driver gives it, with any padding at its end. */
  readonly size: number;
  /** Its members, by name. */
  readonly members: Readonly<Record<string, ProgramBlockMember>>;
}

/** Things by name. It has no prototype, so no name finds what is not there. */
export type Named<Thing> = Readonly<Record<string, Thing>>;

/** GLSL's longest identifier has 1,024 characters, and a path into a struct has several. */
const NAME_ROOM = 8192;

function named<Thing>(entries: Iterable<readonly [string, Thing]>): Named<Thing> {
  const things: Record<string, Thing> = Object.create(null);
  for (const [name, thing] of entries) things[name] = Object.freeze(thing);
  return Object.freeze(things);
}

/** GL lists an array under the name of its first element. */
function plainName(name: string): string {
  return name.replace(/\[0\]$/, "");
}

/** A number about a program. */
export function programInteger(id: number, name: number): number {
  return readInteger((out) => gl.getProgramiv(id, name, out));
}

function times<Thing>(length: number, make: (index: number) => Thing): Thing[] {
  return Array.from({ length }, (_, index) => make(index));
}

/** For each kind of variable, the constant that counts them and the command that describes one. */
const LISTS = {
  uniform: ["ACTIVE_UNIFORMS", "getActiveUniform"],
  attribute: ["ACTIVE_ATTRIBUTES", "getActiveAttrib"],
  varying: ["TRANSFORM_FEEDBACK_VARYINGS", "getTransformFeedbackVarying"],
} as const;

/** The active variables in the order of their indices, under the driver's names. */
export function readActive(
  id: number,
  kind: keyof typeof LISTS,
): Omit<ProgramVariable, "location">[] {
  const [size, type] = [new Int32Array(1), new Uint32Array(1)];
  const [count, command] = LISTS[kind];
  const describe = gl[command];
  return times(programInteger(id, gl[count]), (i) => {
    const name = readText(NAME_ROOM, (room, out) => describe(id, i, room, null, size, type, out));
    return { name, type: type[0]!, size: size[0]! };
  });
}

/** The attributes, less the built-in ones. */
export function readAttributes(id: number): Named<ProgramVariable> {
  const all = readActive(id, "attribute");
  return variables(all.map((each) => ({ ...each, location: gl.getAttribLocation(id, each.name) })));
}

function variables(all: readonly ProgramVariable[]): Named<ProgramVariable> {
  const own = all.filter(({ location }) => location >= 0);
  return named(own.map((each) => [plainName(each.name), { ...each, name: plainName(each.name) }]));
}

function uniformInteger(id: number, index: number, name: number): number {
  return readInteger((out) => gl.getActiveUniformsiv(id, 1, Uint32Array.of(index), name, out));
}

/** OpenGL 4.2 and OpenGL ES 3.1 have no query of it in common. */
function counterBinding(id: number, index: number): number {
  if (requireContext("link a program").features.supports.programInterfaces) {
    const buffer = resourceInteger(id, gl.UNIFORM, index, gl.ATOMIC_COUNTER_BUFFER_INDEX);
    return resourceInteger(id, gl.ATOMIC_COUNTER_BUFFER, buffer, gl.BUFFER_BINDING);
  }
  const buffer = uniformInteger(id, index, gl.UNIFORM_ATOMIC_COUNTER_BUFFER_INDEX);
  return readInteger((out) => {
    gl.getActiveAtomicCounterBufferiv(id, buffer, gl.ATOMIC_COUNTER_BUFFER_BINDING, out);
  });
}

/** Lists the uniforms. */
export function readUniforms(id: number): UniformList {
  const counters = new Map<string, number>();
  const all = readActive(id, "uniform").map((uniform, index) => {
    if (uniform.type === gl.UNSIGNED_INT_ATOMIC_COUNTER) {
      counters.set(plainName(uniform.name), counterBinding(id, index));
    }
    return { ...uniform, location: gl.getUniformLocation(id, uniform.name) };
  });
  const arrays = all.filter(({ name }) => name.endsWith("]")).map(({ name }) => plainName(name));
  return { uniforms: variables(all), arrays: new Set(arrays), counters };
}

function uniformBlocks(id: number): ProgramBlock[] {
  const count = programInteger(id, gl.ACTIVE_UNIFORM_BLOCKS);
  const members = times(count, (): [string, ProgramBlockMember][] => []);
  for (const [index, { name, type, size }] of (count ? readActive(id, "uniform") : []).entries()) {
    const ask = (name: number): number => uniformInteger(id, index, name);
    members[ask(gl.UNIFORM_BLOCK_INDEX)]?.push([plainName(name), {
      type,
      size,
      offset: ask(gl.UNIFORM_OFFSET),
      arrayStride: ask(gl.UNIFORM_ARRAY_STRIDE),
      matrixStride: ask(gl.UNIFORM_MATRIX_STRIDE),
    }]);
  }
  return times(count, (index) => ({
    name: readText(
      NAME_ROOM,
      (room, out) => gl.getActiveUniformBlockName(id, index, room, null, out),
    ),
    target: gl.UNIFORM_BUFFER,
    index,
    size: readInteger((out) =>
      gl.getActiveUniformBlockiv(id, index, gl.UNIFORM_BLOCK_DATA_SIZE, out)
    ),
    members: named(members[index]!),
  }));
}

function resourceInteger(id: number, kind: number, index: number, name: number): number {
  return readInteger((out) =>
    gl.getProgramResourceiv(id, kind, index, 1, Uint32Array.of(name), 1, null, out)
  );
}

function storageBlocks(id: number): ProgramBlock[] {
  const count = (kind: number): number =>
    readInteger((out) => gl.getProgramInterfaceiv(id, kind, gl.ACTIVE_RESOURCES, out));
  const nameOf = (kind: number, index: number): string =>
    readText(NAME_ROOM, (room, out) => gl.getProgramResourceName(id, kind, index, room, null, out));
  const members = times(count(gl.SHADER_STORAGE_BLOCK), (): [string, ProgramBlockMember][] => []);
  for (let index = 0; index < count(gl.BUFFER_VARIABLE); index++) {
    const ask = (name: number): number => resourceInteger(id, gl.BUFFER_VARIABLE, index, name);
    members[ask(gl.BLOCK_INDEX)]?.push([plainName(nameOf(gl.BUFFER_VARIABLE, index)), {
      type: ask(gl.TYPE),
      size: ask(gl.ARRAY_SIZE),
      offset: ask(gl.OFFSET),
      arrayStride: ask(gl.ARRAY_STRIDE),
      matrixStride: ask(gl.MATRIX_STRIDE),
    }]);
  }
  return members.map((own, index) => ({
    name: nameOf(gl.SHADER_STORAGE_BLOCK, index),
    target: gl.SHADER_STORAGE_BUFFER,
    index,
    size: resourceInteger(id, gl.SHADER_STORAGE_BLOCK, index, gl.BUFFER_DATA_SIZE),
    members: named(own),
  }));
}

/** The uniform blocks and storage blocks. An array of blocks has one for each element. */
export function readBlocks(id: number): Named<ProgramBlock> {
  const { features } = requireContext("link a program");
  const storage = features.supports.storageBlocks &&
    features.supports.programInterfaces;
  const blocks = [
    ...features.supports.uniformBlocks ? uniformBlocks(id) : [],
    ...storage ? storageBlocks(id) : [],
  ];
  return named(blocks.map((each) => [each.name, each]));
}

/** The binding point that a block reads from. */
export function blockBinding(id: number, { target, index }: ProgramBlock): number {
  return target === gl.UNIFORM_BUFFER
    ? readInteger((out) => gl.getActiveUniformBlockiv(id, index, gl.UNIFORM_BLOCK_BINDING, out))
    : resourceInteger(id, gl.SHADER_STORAGE_BLOCK, index, gl.BUFFER_BINDING);
}
