import { SandboxError } from "../../base/errors.ts";
import { didYouMean } from "../../base/nearest.ts";
import { checkArgument, checkOptions, is, type Rules } from "../../base/options.ts";
import { warn } from "../../base/warn.ts";
import { gl } from "../../ffi/gl/gl.ts";
import { componentBytes } from "../../ffi/gl/sizes.ts";
import { type GlHandle, type HandleKind, requireContext } from "../context/ownership.ts";
import { getInteger } from "../context/query.ts";
import { BufferObject, type BufferObjectOptions, bufferSize, loadedFrom } from "./buffer_object.ts";
import {
  checked,
  constant,
  createHandle,
  generate,
  handleOf,
  MEMORY,
  recordOf,
  refuseInPrimitive,
  titled,
} from "./gl_object.ts";
import { inputsOf, lastBound, Program } from "./program.ts";
import { glslType } from "./program/glsl_types.ts";
import type { Inputs } from "./program/inputs.ts";
import { readAttributes } from "./program/introspect.ts";
import {
  ATTRIBUTE_RULES,
  pointAttribute,
  typeOfData,
  valuesIn,
  VERTEX_DATA,
  type VertexAttribute,
  type VertexData,
} from "./vertex_attribute.ts";

/** What a {@linkcode VertexArray} is made from. */
export interface VertexArrayOptions {
  /** A name for messages. */
  name?: string;
  /** The buffer of the attributes that have none of their own. */
  buffer?: VertexData;
  /** The attributes, by their names in the vertex shader. */
  attributes?: Readonly<Record<string, VertexAttribute>>;
  /** The indices of the vertices to draw. */
  indices?: VertexData;
  /** The type of an index. Default: that of the typed array that the indices came from. */
  indexType?: number;
  /** What `draw` draws. Default: `gl.TRIANGLES`. */
  mode?: number;
}

/** What {@linkcode VertexArray.draw} draws. */
export interface VertexArrayDrawOptions {
  /** The primitive. Default: the array's `mode`. */
  mode?: number;
  /** The first vertex, or the first index if it has indices. Default: 0. */
  first?: number;
  /** How many vertices or indices. Default: all from `first` on. */
  count?: number;
  /** How many instances. Default: all that the attributes with a divisor hold, or else 1. */
  instances?: number;
}

/** GL's primitives are numbered from `POINTS` to `PATCHES`. */
const MODE = { ...is.integer(0, 14), wanted: "a primitive such as gl.TRIANGLES" };

const RULES: Rules<VertexArrayOptions> = {
  name: is.string,
  buffer: VERTEX_DATA,
  attributes: recordOf(is.object),
  indices: VERTEX_DATA,
  indexType: constant("UNSIGNED_BYTE", "UNSIGNED_SHORT", "UNSIGNED_INT"),
  mode: MODE,
};

const DRAW_RULES: Rules<VertexArrayDrawOptions> = {
  mode: MODE,
  first: is.integer(),
  count: is.integer(),
  instances: is.integer(),
};

const PROGRAM = is.instance(Program);
const BUFFER = is.either(is.instance(BufferObject), is.integer(1));

const KIND: HandleKind = {
  noun: "vertex array",
  shared: false,
  create: () => generate(gl.genVertexArrays),
  destroy: (id) => gl.deleteVertexArrays(1, Uint32Array.of(id)),
};

type Buffer = BufferObject | number;

/** An attribute as GL has it now. */
interface Pointed {
  readonly attribute: VertexAttribute;
  readonly buffer: Buffer;
  readonly locations: readonly number[];
}

const idOf = (buffer: Buffer): number => typeof buffer === "number" ? buffer : buffer.id;

/** The current program: its inputs if it is one of ours, or else its id. */
function currentProgram(): Inputs | number {
  const id = getInteger(gl.CURRENT_PROGRAM);
  const program = lastBound?.deref();
  return program?.prepared && handleOf(program)!.usable && program.id === id
    ? inputsOf(program)
    : id;
}

/** With no program a core profile draws nothing, and reports no error. */
function requireFixedFunction(action: string): void {
  const { features } = requireContext(action);
  const hasPipelines = features.offers(410, "GL_ARB_separate_shader_objects");
  if (!features.core || (hasPipelines && getInteger(gl.PROGRAM_PIPELINE_BINDING))) return;
  throw new SandboxError("invalid-state", `Cannot ${action}: a core profile needs a bound program`);
}

/**
 * How buffers feed a program's attributes. It follows the program that it is used with, also
 * through a reload.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createContext, gl, VertexArray } from "../../mod.ts";
 *
 * using ctx = createContext({ target: "offscreen", width: 4, height: 4 });
 * using triangle = new VertexArray({
 *   buffer: new Float32Array([-1, -1, 3, -1, -1, 3]),
 *   attributes: { pos: { index: 0, size: 2, type: gl.FLOAT } },
 * });
 * triangle.draw();
 * assert.deepEqual(ctx.readPixels().pixel(3, 0), [255, 255, 255, 255]);
 * ```
 */
export class VertexArray implements Disposable {
  /** Its name in messages. */
  readonly name: string | undefined;
  /** The buffer of the attributes that have none of their own. */
  readonly buffer: BufferObject | number | undefined;
  /** Its attributes, each with a buffer, if it has one, as an object or an id. */
  readonly attributes: Readonly<
    Record<string, Readonly<VertexAttribute & { buffer?: BufferObject | number }>>
  >;
  /** Its index buffer, if it has one. */
  readonly indices: BufferObject | number | undefined;
  /** What `draw` draws by default. */
  readonly mode: number;

  readonly #handle: GlHandle;
  readonly #title: string;
  readonly #indexType: number | undefined;
  /** The buffers that it made from data or options, and so must close. */
  readonly #owned: BufferObject[] = [];
  readonly #warned = new Set<string>();
  #pointed: Pointed[] = [];
  /** The buffer that the attributes with none of their own now read. */
  #fallback: Buffer | undefined;
  /** What the attributes were last pointed for. */
  #for: { program: Inputs | number; buffer: Buffer | undefined } | undefined;

  /** Describes a vertex array. It needs no context until it is used. */
  constructor(options: VertexArrayOptions = {}) {
    checkOptions("create a vertex array", options, RULES);
    this.name = options.name;
    this.mode = options.mode ?? gl.TRIANGLES;
    this.#title = titled("vertex array", options.name);
    this.#handle = createHandle(this, KIND, options.name);
    this.#indexType = options.indexType;
    this.buffer = this.#adopt(options.buffer);
    this.indices = this.#adopt(options.indices);
    const attributes = Object.entries(options.attributes ?? {}).map(([name, attribute]) => {
      const action = `describe the attribute "${name}"`;
      checkOptions(action, attribute, ATTRIBUTE_RULES);
      checkArgument(action, "its size", attribute.size, ATTRIBUTE_RULES.size);
      const { type = typeOfData(attribute.buffer ?? options.buffer) } = attribute;
      return [name, Object.freeze({ ...attribute, type, buffer: this.#adopt(attribute.buffer) })];
    });
    this.attributes = Object.freeze(Object.fromEntries(attributes));
  }

  #adopt(source: VertexData | undefined): Buffer | undefined {
    if (typeof source !== "object" || source instanceof BufferObject) return source;
    const options = MEMORY.test(source) ? { data: source } : source;
    this.#owned.push(new BufferObject(options as BufferObjectOptions));
    return this.#owned.at(-1);
  }

  /** GL's name for it. */
  get id(): number {
    return this.#handle.id;
  }

  /** Whether GL's object has been made. */
  get hasId(): boolean {
    return this.#handle.exists;
  }

  /** Whether it, or its context, has been closed. */
  get closed(): boolean {
    return this.#handle.closed;
  }

  /** Whether its attributes have been given to GL. */
  get prepared(): boolean {
    return this.#for !== undefined && !this.closed;
  }

  /** Points the attributes of the bound array for `program`, unless that is done. */
  #point(program: Inputs | number, buffer: Buffer | undefined): void {
    // A program that is only an id may have been linked anew, for all we know.
    const known = typeof program !== "number" || program === 0;
    if (known && this.#for?.program === program && this.#for.buffer === buffer) return;
    const bound = getInteger(gl.ARRAY_BUFFER_BINDING);
    const before = this.#pointed;
    this.#for = undefined;
    this.#pointed = [];
    try {
      checked(`prepare ${this.#title}`, () => {
        for (const { locations, attribute } of before) {
          for (const location of locations) {
            gl.disableVertexAttribArray(location);
            if (attribute.divisor) gl.vertexAttribDivisor(location, 0);
          }
        }
        this.#fallback = buffer ?? this.buffer ?? (bound || this.#fallback);
        this.#pointAll(program);
        if (this.indices) gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, idOf(this.indices));
      });
    } finally {
      gl.bindBuffer(gl.ARRAY_BUFFER, bound);
    }
    this.#for = { program, buffer };
  }

  #pointAll(program: Inputs | number): void {
    const used = typeof program === "number"
      ? program ? readAttributes(program) : {}
      : program.attributes;
    for (const [name, attribute] of Object.entries(this.attributes)) {
      const refuse = (why: string): never => {
        throw new SandboxError("invalid-state", `Cannot prepare ${this.#title}: "${name}" ${why}`);
      };
      const location = attribute.index ?? used[name]?.location;
      if (location === undefined) {
        if (attribute.optional) continue;
        if (!program) refuse("has no index, and no program is bound to ask");
        const declared = typeof program !== "number" && program.declarations.mentions(name);
        if (declared || this.#warned.has(name)) continue;
        this.#warned.add(name);
        warn(
          `The program has no attribute "${name}" for ${this.#title}.${
            didYouMean(name, Object.keys(used))
          }`,
        );
        continue;
      }
      const buffer = attribute.buffer ?? this.#fallback ??
        refuse("has no buffer, and none is bound");
      const variable = Object.values(used).find((each) => each.location === location);
      gl.bindBuffer(gl.ARRAY_BUFFER, idOf(buffer));
      const locations = pointAttribute(
        name,
        attribute,
        location,
        variable && glslType(variable.type),
      );
      this.#pointed.push({ attribute, buffer, locations });
    }
  }

  #whileBound(commands: () => void): void {
    const { id } = this;
    refuseInPrimitive(`use ${this.#title}`);
    const previous = getInteger(gl.VERTEX_ARRAY_BINDING);
    if (previous !== id) gl.bindVertexArray(id);
    try {
      commands();
    } finally {
      if (previous !== id) gl.bindVertexArray(previous);
    }
  }

  /** Does the work of {@linkcode VertexArray.bind} ahead of time, and binds nothing. */
  prepare(program?: Program, buffer?: BufferObject | number): this {
    const action = `prepare ${this.#title}`;
    if (program !== undefined) checkArgument(action, "the program", program, PROGRAM);
    if (buffer !== undefined) checkArgument(action, "the buffer", buffer, BUFFER);
    this.#whileBound(() => this.#point(program ? inputsOf(program) : currentProgram(), buffer));
    return this;
  }

  /**
   * Binds it, and `program` if one is given, or else it serves the current one. `buffer` takes the
   * place of the array's own.
   */
  bind(program?: Program, buffer?: BufferObject | number): this {
    this.prepare(program, buffer);
    program?.bind();
    gl.bindVertexArray(this.id);
    return this;
  }

  /** Leaves no vertex array bound. */
  unbind(): this {
    gl.bindVertexArray(0);
    return this;
  }

  #typeOfIndices(indices: Buffer): number {
    const source = typeof indices === "number" ? undefined : loadedFrom.get(indices);
    if (this.#indexType) return this.#indexType;
    if (source === Uint16Array || source === Int16Array) return gl.UNSIGNED_SHORT;
    if (source === Uint32Array || source === Int32Array) return gl.UNSIGNED_INT;
    if (source === Uint8Array) return gl.UNSIGNED_BYTE;
    const why = "its indices did not come from an array of integers, so it needs an indexType";
    throw new SandboxError("invalid-option", `Cannot draw ${this.#title}: ${why}`);
  }

  /** How many vertices, and how many instances, every attribute has values for. */
  #capacity(): { vertices: number; instances: number } {
    let [vertices, instances] = [Infinity, Infinity];
    let last: Buffer | undefined;
    let bytes = 0;
    for (const { attribute, buffer } of this.#pointed) {
      if (buffer !== last) bytes = bufferSize(idOf(last = buffer));
      const values = valuesIn(bytes, attribute);
      if (attribute.divisor) instances = Math.min(instances, values * attribute.divisor);
      else vertices = Math.min(vertices, values);
    }
    return { vertices, instances };
  }

  /**
   * Draws it with the current program, and leaves the bindings as they were. A draw that would run
   * past a buffer throws.
   */
  draw(options: VertexArrayDrawOptions = {}): void {
    const action = `draw ${this.#title}`;
    checkOptions(action, options, DRAW_RULES);
    this.#whileBound(() => {
      const program = currentProgram();
      if (!program) requireFixedFunction(action);
      this.#point(program, this.#for?.buffer);
      const { indices } = this;
      const capacity = this.#capacity();
      const indexBytes = indices ? bufferSize(idOf(indices)) : 0;
      const type = indices ? this.#typeOfIndices(indices) : 0;
      const total = indices ? Math.floor(indexBytes / componentBytes(type)) : capacity.vertices;
      const { mode = this.mode, first = 0, count = Math.max(0, total - first) } = options;
      const { instances = capacity.instances === Infinity ? 1 : capacity.instances } = options;
      const refuse = (why: string): never => {
        throw new SandboxError("invalid-option", `Cannot ${action}: ${why}`);
      };
      if (count === Infinity) {
        refuse("no attribute tells the number of vertices, so it needs a count");
      }
      if (first + count > total) {
        refuse(
          `it has ${total} ${indices ? "indices" : "vertices"}, and the draw needs ${
            first + count
          }`,
        );
      }
      if (instances > capacity.instances) {
        refuse(`it has ${capacity.instances} instances, and the draw needs ${instances}`);
      }
      const offset = first * componentBytes(type);
      if (indices && instances === 1) gl.drawElements(mode, count, type, offset);
      else if (indices) gl.drawElementsInstanced(mode, count, type, offset, instances);
      else if (instances === 1) gl.drawArrays(mode, first, count);
      else gl.drawArraysInstanced(mode, first, count, instances);
    });
  }

  /** Frees it, and the buffers that it made from data or options. Closing again does nothing. */
  close(): void {
    this.#handle.close();
    for (const buffer of this.#owned) buffer.close();
  }

  /** Calls {@linkcode VertexArray.close}. */
  [Symbol.dispose](): void {
    this.close();
  }
}
