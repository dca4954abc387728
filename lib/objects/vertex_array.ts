import { SandboxError } from "../../base/errors.ts";
import { checkArgument, checkOptions, is } from "../../base/options.ts";
import { gl } from "../../ffi/gl/gl.ts";
import { componentBytes } from "../../ffi/gl/sizes.ts";
import { current } from "../../ffi/gl/state.ts";
import { addFrameHook } from "../context/frame_hooks.ts";
import type { GlHandle, HandleKind } from "../context/ownership.ts";
import { getInteger } from "../context/query.ts";
import { BufferObject, type BufferObjectOptions, bufferSize } from "./buffer_object.ts";
import { checked, generate, refuseInPrimitive } from "./gl_calls.ts";
import { createHandle, titled } from "./handles.ts";
import { drawArraysInstanced, drawElementsInstanced, setDivisor } from "./instancing.ts";
import { inputsOf, Program } from "./program.ts";
import { glslType } from "./program/glsl_types.ts";
import type { Inputs } from "./program/inputs.ts";
import { readAttributes } from "./program/introspect.ts";
import { checkEach, MEMORY } from "./rules.ts";
import { currentProgram, requireFixedFunction } from "./vertex_array/current_program.ts";
import { drawRange, indexTypeOf } from "./vertex_array/draw_range.ts";
import {
  DRAW_RULES,
  RULES,
  type VertexArrayDrawOptions,
  type VertexArrayOptions,
} from "./vertex_array/options.ts";
import { VertexWarnings } from "./vertex_array/warnings.ts";
import {
  ATTRIBUTE_RULES,
  type BoundAttribute,
  capacityOf,
  idOf,
  setAttributePointer,
  typeOfData,
  type VertexAttribute,
  type VertexData,
} from "./vertex_attribute.ts";

export type { VertexArrayDrawOptions, VertexArrayOptions };

const PROGRAM = is.instance(Program);
const BUFFER = is.either(is.instance(BufferObject), is.integer(1));

const KIND: HandleKind = {
  noun: "vertex array",
  shared: false,
  create: () => generate(gl.genVertexArrays),
  destroy: (id) => gl.deleteVertexArrays(1, Uint32Array.of(id)),
};

type Buffer = BufferObject | number;

/**
 * Describes how buffers feed a program's attributes. It adapts to each program that it is used
 * with, also after a reload. Any use throws `no-context` without a current context, `wrong-context`
 * in a context that does not own it, and `closed` after `close`.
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
  /** What `draw` draws by default. */
  readonly mode: number;

  readonly #handle: GlHandle;
  readonly #title: string;
  readonly #indexType: number | undefined;
  /** The buffers that it made and so must close, each with the first that it made from that data. */
  readonly #owned = new WeakMap<BufferObject, BufferObject>();
  readonly #madeFrom = new WeakMap<object, BufferObject>();
  readonly #warnings: VertexWarnings;
  #buffer: Buffer | undefined;
  #indices: Buffer | undefined;
  #attributes: VertexArray["attributes"];
  /** The type of the typed array that `buffer` was given as, and the attributes that go by it. */
  #bufferType: number | undefined;
  #untyped: string[] = [];
  #stridesChecked = false;
  /** Cancels the check that waits for the caller's own draws. */
  #cancelCheck: (() => void) | undefined;
  #boundAttributes: BoundAttribute[] = [];
  /** The buffer that the attributes with none of their own now read. */
  #defaultBuffer: Buffer | undefined;
  /** What the attributes were last pointed for. */
  #preparedFor: { program: Inputs | number; buffer: Buffer | undefined } | undefined;

  /**
   * Describes a vertex array. It needs no context until it is used.
   *
   * @throws {SandboxError} `invalid-option` for a wrong option, and `invalid-argument` if an
   * attribute has no `size`.
   */
  constructor(options: VertexArrayOptions = {}) {
    checkOptions("create a vertex array", options, RULES);
    this.name = options.name;
    this.mode = options.mode ?? gl.TRIANGLES;
    this.#title = titled("vertex array", options.name);
    this.#handle = createHandle(this, KIND, options.name);
    this.#indexType = options.indexType;
    this.#warnings = new VertexWarnings(this.#title);
    this.#buffer = this.#toBuffer(options.buffer);
    this.#indices = this.#toBuffer(options.indices);
    this.#bufferType = typeOfData(options.buffer);
    this.#attributes = this.#describe(options.attributes);
  }

  #describe(given: VertexArrayOptions["attributes"] = {}): VertexArray["attributes"] {
    checkEach(`describe ${this.#title}`, "attributes", given, is.object);
    const attributes = Object.entries(given).map(([name, attribute]) => {
      const action = `describe the attribute "${name}"`;
      checkOptions(action, attribute, ATTRIBUTE_RULES);
      checkArgument(action, "its size", attribute.size, ATTRIBUTE_RULES.size);
      const { type = attribute.buffer ? typeOfData(attribute.buffer) : this.#bufferType } =
        attribute;
      return [
        name,
        Object.freeze({ ...attribute, type, buffer: this.#toBuffer(attribute.buffer) }),
      ];
    });
    this.#untyped = Object.keys(given).filter((name) => !given[name]!.type && !given[name]!.buffer);
    return Object.freeze(Object.fromEntries(attributes));
  }

  #toBuffer(source: VertexData | undefined): Buffer | undefined {
    if (typeof source !== "object" || source instanceof BufferObject) return source;
    const options = MEMORY.test(source) ? { data: source } : source;
    const buffer = new BufferObject(options as BufferObjectOptions);
    if (!this.#madeFrom.has(source)) this.#madeFrom.set(source, buffer);
    this.#owned.set(buffer, this.#madeFrom.get(source)!);
    return buffer;
  }

  #change(change: VertexArrayOptions): void {
    checkOptions(`change ${this.#title}`, change, RULES);
    this.#preparedFor = undefined;
  }

  /**
   * The buffer of attributes that have none. An assigned one applies from the next bind or draw.
   */
  get buffer(): BufferObject | number | undefined {
    return this.#buffer;
  }

  set buffer(buffer: VertexData | undefined) {
    this.#change({ buffer });
    this.#buffer = this.#toBuffer(buffer);
    // A buffer object tells no type, and may be one that this array made and gave out.
    this.#bufferType = MEMORY.test(buffer) ? typeOfData(buffer) : this.#bufferType;
    const retyped = this.#untyped.map((
      name,
    ) => [name, { ...this.#attributes[name], type: undefined }]);
    this.#attributes = this.#describe({ ...this.#attributes, ...Object.fromEntries(retyped) });
  }

  /** Its index buffer, if it has one. */
  get indices(): BufferObject | number | undefined {
    return this.#indices;
  }

  set indices(indices: VertexData | undefined) {
    this.#change({ indices });
    this.#indices = this.#toBuffer(indices);
  }

  /** Its attributes, each with a buffer, if it has one, as an object or an id. */
  get attributes(): Readonly<
    Record<string, Readonly<VertexAttribute & { buffer?: BufferObject | number }>>
  > {
    return this.#attributes;
  }

  set attributes(attributes: Readonly<Record<string, VertexAttribute>>) {
    this.#change({ attributes });
    this.#attributes = this.#describe(attributes);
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
    return this.#preparedFor !== undefined && !this.closed;
  }

  /** Points the attributes of the bound array for `program`, unless that is done. */
  #prepareFor(program: Inputs | number, buffer: Buffer | undefined): void {
    // A program that is only an id may have been linked anew, for all we know.
    const known = typeof program !== "number" || program === 0;
    if (known && this.#preparedFor?.program === program && this.#preparedFor.buffer === buffer) {
      return;
    }
    const bound = getInteger(gl.ARRAY_BUFFER_BINDING);
    const before = this.#boundAttributes;
    this.#preparedFor = undefined;
    this.#boundAttributes = [];
    try {
      checked(`prepare ${this.#title}`, () => {
        for (const { locations, attribute } of before) {
          for (const location of locations) {
            gl.disableVertexAttribArray(location);
            if (attribute.divisor) setDivisor(location, 0);
          }
        }
        this.#defaultBuffer = buffer ?? this.buffer ?? (bound || this.#defaultBuffer);
        this.#setPointers(program);
        if (this.indices) gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, idOf(this.indices));
      });
    } finally {
      gl.bindBuffer(gl.ARRAY_BUFFER, bound);
    }
    this.#preparedFor = { program, buffer };
  }

  #setPointers(program: Inputs | number): void {
    const used = typeof program === "number"
      ? program ? readAttributes(program) : {}
      : program.attributes;
    if (typeof program !== "number") this.#warnings.useProgram(program);
    for (const [name, attribute] of Object.entries(this.attributes)) {
      const refuse = (why: string): never => {
        throw new SandboxError("invalid-state", `Cannot prepare ${this.#title}: "${name}" ${why}`);
      };
      const location = attribute.index ?? used[name]?.location;
      if (location === undefined) {
        if (attribute.optional) continue;
        if (!program) refuse("has no index, and no program is bound to ask");
        const declared = typeof program !== "number" && program.declaredNames.mentions(name);
        if (!declared) this.#warnings.unknownAttribute(name, used);
        continue;
      }
      const buffer = attribute.buffer ?? this.#defaultBuffer ??
        refuse("has no buffer, and none is bound");
      const variable = Object.values(used).find((each) => each.location === location);
      gl.bindBuffer(gl.ARRAY_BUFFER, idOf(buffer));
      const locations = setAttributePointer(
        name,
        attribute,
        location,
        variable && glslType(variable.type),
      );
      this.#boundAttributes.push({
        name,
        attribute,
        buffer,
        source: this.#sourceOf(buffer),
        locations,
      });
    }
    // An attribute that the program does not read still tells how the others lie in their buffer.
    const all = Object.entries(this.attributes).map(([name, attribute]) => {
      const buffer = attribute.buffer ?? this.#defaultBuffer ?? 0;
      return this.#boundAttributes.find((each) => each.name === name) ??
        { name, attribute, buffer, source: this.#sourceOf(buffer), locations: [] };
    });
    this.#warnings.review(all, used);
  }

  #sourceOf(buffer: Buffer): unknown {
    if (typeof buffer === "number") return buffer;
    return this.#owned.get(buffer) ?? (buffer.hasId ? buffer.id : buffer);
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
    this.#whileBound(() =>
      this.#prepareFor(program ? inputsOf(program) : currentProgram(), buffer)
    );
    return this;
  }

  /**
   * Binds it, and `program` if you give one.
   *
   * @param program The program whose attributes it feeds. Default: the current one.
   * @param buffer Replaces the array's own `buffer`, until the next `bind` or `prepare`.
   * @throws {SandboxError} `invalid-state` if an attribute has no buffer, or has neither an `index`
   * nor a program, and `invalid-option` if it does not suit its type in the shader.
   */
  bind(program?: Program, buffer?: BufferObject | number): this {
    this.prepare(program, buffer);
    program?.bind();
    gl.bindVertexArray(this.id);
    if (!this.#stridesChecked && this.#warnings.hasOverlaps) {
      this.#stridesChecked = true;
      const { vertices, instances } = capacityOf(this.#boundAttributes);
      this.#warnings.checkStrides(Math.min(vertices, 2), Math.min(instances, 2));
    }
    if (this.#warnings.hasUncheckedInputs) this.#checkInputsLater();
    return this;
  }

  /** The caller may yet feed inputs with `gl`, and draw with it, so it gets a whole frame for that. */
  #checkInputsLater(): void {
    let frames = 0;
    this.#cancelCheck ??= addFrameHook(() => {
      if (this.closed || (this.#handle.usable && ++frames === 2)) this.#checkInputsNow();
    });
  }

  #checkInputsNow(): void {
    this.#cancelCheck?.();
    this.#cancelCheck = undefined;
    if (!this.#warnings.hasUncheckedInputs || !this.#handle.usable || !current.features) return;
    if (!current.state!.inPrimitive) this.#whileBound(() => this.#warnings.checkInputs());
  }

  /** Leaves no vertex array bound. */
  unbind(): this {
    gl.bindVertexArray(0);
    return this;
  }

  /**
   * Draws it with the current program, and leaves the bindings as they were.
   *
   * @throws {SandboxError} `invalid-option` if the draw would run past a buffer, or needs a `count`
   * or an `indexType`, and `invalid-state` in a core profile with no program.
   */
  draw(options: VertexArrayDrawOptions = {}): void {
    const action = `draw ${this.#title}`;
    checkOptions(action, options, DRAW_RULES);
    this.#whileBound(() => {
      const program = currentProgram();
      if (!program) requireFixedFunction(action);
      this.#prepareFor(program, this.#preparedFor?.buffer);
      const { indices } = this;
      const capacity = capacityOf(this.#boundAttributes);
      const indexBytes = indices ? bufferSize(idOf(indices)) : 0;
      const type = indices ? this.#indexType ?? indexTypeOf(action, indices) : 0;
      const indexCount = indices ? Math.floor(indexBytes / componentBytes(type)) : undefined;
      const { first, count, instances } = drawRange(action, options, capacity, indexCount);
      const { mode = this.mode } = options;
      this.#warnings.checkInputs();
      // Which vertices the indices name is not known, but a triangle has three.
      const reach = indices ? Math.min(capacity.vertices, count, 3) : first + count;
      this.#warnings.checkStrides(reach, instances);
      const offset = first * componentBytes(type);
      if (indices && instances === 1) gl.drawElements(mode, count, type, offset);
      else if (indices) drawElementsInstanced(mode, count, type, offset, instances);
      else if (instances === 1) gl.drawArrays(mode, first, count);
      else drawArraysInstanced(mode, first, count, instances);
    });
  }

  /** Frees it, and the buffers that it made from data or options. Closing again does nothing. */
  close(): void {
    if (this.#cancelCheck) this.#checkInputsNow();
    this.#handle.close();
    const others = Object.values(this.#attributes).map(({ buffer }) => buffer);
    for (const buffer of [this.#buffer, this.#indices, ...others]) {
      if (typeof buffer === "object" && this.#owned.has(buffer)) buffer.close();
    }
  }

  /** Calls {@linkcode VertexArray.close}. */
  [Symbol.dispose](): void {
    this.close();
  }
}
