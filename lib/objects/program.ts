import { SandboxError } from "../../base/errors.ts";
import { didYouMean } from "../../base/nearest.ts";
import { checkArgument, checkOptions, is } from "../../base/options.ts";
import { gl } from "../../ffi/gl/gl.ts";
import type { GlHandle, HandleKind } from "../context/ownership.ts";
import { getInteger } from "../context/query.ts";
import { DeclaredNames } from "../glsl/declared_names.ts";
import { stageOfWord } from "../glsl/stages.ts";
import { checked, refuseInPrimitive } from "./gl_calls.ts";
import { createHandle, titled } from "./handles.ts";
import { Inputs } from "./program/inputs.ts";
import type { ProgramBlock, ProgramVariable } from "./program/introspect.ts";
import { linkInto } from "./program/link.ts";
import { type ProgramOptions, RULES, type UniformValue } from "./program/options.ts";
import { closeOwnShaders, SHADER, toShaders } from "./program/sources.ts";
import { checkEach } from "./rules.ts";
import { internalsOf, type Relinkable, reloadShaders, type Shader } from "./shader.ts";

export type { ProgramOptions, UniformValue };

const KIND: HandleKind = {
  noun: "program",
  shared: true,
  create: () => gl.createProgram(),
  destroy(id: number): void {
    // GL would keep a bound program alive, and draw with it.
    if (getInteger(gl.CURRENT_PROGRAM) === id) gl.useProgram(0);
    gl.deleteProgram(id);
  },
};

const inputGetters = new WeakMap<Program, () => Inputs>();
let lastBound: WeakRef<Program> | undefined;

/** The inputs of a program, which this links first if necessary. */
export function inputsOf(program: Program): Inputs {
  return inputGetters.get(program)!();
}

/** The program whose `bind` was called last. A raw `gl` call may have replaced it since. */
export function lastBoundProgram(): Program | undefined {
  return lastBound?.deref();
}

/**
 * A set of shaders, which its first use links. You can set its uniforms whether or not it is bound.
 * Any use throws `no-context` without a current context, `wrong-context` in a context that does not
 * share it, and `closed` after `close`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createContext, gl, Program } from "../../mod.ts";
 *
 * using ctx = createContext({ target: "offscreen", width: 4, height: 4 });
 * const frag = "uniform vec4 tint; void main() { gl_FragColor = tint; }";
 * using program = new Program({ shaders: { frag } });
 * program.set("tint", 0, 1, 0, 1).bind();
 * gl.rectf(-1, -1, 1, 1);
 * assert.deepEqual(ctx.readPixels().pixel(0, 0), [0, 255, 0, 255]);
 * ```
 */
export class Program implements Disposable {
  /** Its name in messages. */
  readonly name: string | undefined;

  readonly #handle: GlHandle;
  readonly #title: string;
  readonly #attr: Readonly<Record<string, number>>;
  readonly #relinkable: Relinkable = { relink: () => this.#relink() };
  readonly #relinkableRef = new WeakRef(this.#relinkable);
  readonly #selfRef = new WeakRef(this);
  #shaders: Record<string, Shader>;
  /** What the last good link gave. */
  #inputs: Inputs | undefined;
  #prepared = false;

  /**
   * Describes a program. It needs no context until it is used.
   *
   * @throws {SandboxError} `invalid-option` if an option is unknown or has a wrong value.
   */
  constructor(options: ProgramOptions = {}) {
    const action = "create a program";
    checkOptions(action, options, RULES);
    checkEach(action, "shaders", options.shaders, SHADER);
    checkEach(action, "attr", options.attr, is.integer());
    this.name = options.name;
    this.#shaders = this.#observe(toShaders(this, options.shaders));
    this.#attr = { ...options.attr };
    this.#title = titled("program", options.name);
    this.#handle = createHandle(this, KIND, options.name);
    inputGetters.set(this, () => this.#linkedInputs());
  }

  /** Makes a record of shaders whose changes reach the program, for as long as it is the program's. */
  #observe(shaders: Record<string, Shader>): Record<string, Shader> {
    for (const [key, shader] of Object.entries(shaders)) {
      const stage = stageOfWord(key);
      if (stage) internalsOf(shader).setDefaultStage(stage);
    }
    const change = (edit: (record: object) => boolean): boolean => {
      if (this.#shaders !== record) return edit(shaders);
      const next = { ...shaders };
      edit(next);
      this.shaders = next;
      edit(shaders);
      // Text has become a shader by now.
      Object.assign(shaders, this.#shaders);
      this.#shaders = record;
      return true;
    };
    const record = new Proxy(shaders, {
      set: (_, key, shader) => change((each) => Reflect.set(each, key, shader)),
      deleteProperty: (_, key) => change((each) => Reflect.deleteProperty(each, key)),
    });
    return record;
  }

  /**
   * Its shaders, under the keys that they were given. Assigning the record, or one of its keys,
   * links a linked program again, and its uniforms keep their values. If that fails, the assignment
   * throws and the program stays as it was.
   */
  get shaders(): Record<string, Shader> {
    return this.#shaders;
  }

  set shaders(shaders: Readonly<Record<string, Shader | string>>) {
    const action = `change ${this.#title}`;
    checkArgument(action, "shaders", shaders, RULES.shaders);
    checkEach(action, "shaders", shaders, SHADER, "invalid-argument");
    const [before, old] = [this.#shaders, this.shaderList];
    this.#shaders = this.#observe(toShaders(this, shaders));
    const involved = [...old, ...this.shaderList];
    try {
      if (this.prepared && this.#handle.usable) this.#link();
      else this.#prepared = false;
    } catch (error) {
      this.#shaders = before;
      throw error;
    } finally {
      this.#detachFrom(involved.filter((shader) => !this.shaderList.includes(shader)));
    }
  }

  /** Has the reloads of these shaders no longer link it, and frees those that it made. */
  #detachFrom(shaders: readonly Shader[]): void {
    for (const shader of shaders) internalsOf(shader).programs.delete(this.#relinkableRef);
    closeOwnShaders(this, shaders);
  }

  /** GL's name for it, which a reload keeps. The first read links it. */
  get id(): number {
    if (!this.#prepared) this.#link();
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

  /** Whether it has been linked. */
  get prepared(): boolean {
    return this.#prepared && !this.closed;
  }

  /** Its shaders, each once. */
  get shaderList(): Shader[] {
    return [...new Set(Object.values(this.shaders))];
  }

  /** The uniforms that it uses, outside blocks, by name. */
  get uniforms(): Readonly<Record<string, ProgramVariable>> {
    return this.#linkedInputs().uniforms;
  }

  /** The attributes that it uses, by name. */
  get attributes(): Readonly<Record<string, ProgramVariable>> {
    return this.#linkedInputs().attributes;
  }

  /** The uniform blocks and storage blocks that it uses, by name, with their layout. */
  get blocks(): Readonly<Record<string, ProgramBlock>> {
    return this.#linkedInputs().blocks;
  }

  #linkedInputs(): Inputs {
    void this.id;
    return this.#inputs!;
  }

  #link(): void {
    const action = `link ${this.#title}`;
    const { id } = this.#handle;
    refuseInPrimitive(action);
    const internals = this.shaderList.map((shader) => internalsOf(shader));
    if (!internals.length) {
      throw new SandboxError("program-link", `Cannot ${action}: it has no shaders`);
    }
    for (const { programs } of internals) {
      for (const other of programs) if (!other.deref()) programs.delete(other);
      programs.add(this.#relinkableRef);
    }
    const link = (id: number): void => linkInto(id, this.#title, this.shaderList, this.#attr);
    if (this.#inputs) {
      // A failed link would wipe the good one, so a trial program takes the risk.
      const trial = gl.createProgram();
      try {
        link(trial);
      } finally {
        gl.deleteProgram(trial);
      }
    }
    const settings = this.#inputs?.settings();
    checked(action, () => link(id));
    const code = internals.map((shader) => shader.code).join("");
    this.#inputs = new Inputs(id, this.#title, new DeclaredNames(code));
    this.#prepared = true;
    if (settings) this.#inputs.restore(settings);
  }

  #relink(): void {
    if (this.#handle.usable && !this.shaderList.some((shader) => shader.closed)) this.#link();
  }

  /**
   * Compiles its shaders and links it, unless it is linked already.
   *
   * @throws {SandboxError} `program-link` if it has no shaders or they do not link, and whatever
   * {@linkcode Shader.prepare} throws.
   */
  prepare(): this {
    this.#linkedInputs();
    return this;
  }

  /** Makes its next use link it again. Its uniforms keep their values. */
  unprepare(): this {
    this.#prepared = false;
    return this;
  }

  /**
   * Reads and compiles its shaders again, and links it. Its uniforms keep their values. A failure
   * throws as in `prepare`, and the program stays as it was.
   */
  reload(): void {
    void this.#handle.id;
    for (const error of reloadShaders(this.shaderList).values()) throw error;
    this.prepare();
  }

  /** Makes it the current program, and binds the textures and buffers that were set. */
  bind(): this {
    gl.useProgram(this.id);
    // Reading it has the shadow learn it, which the fast path of `set` relies on.
    getInteger(gl.CURRENT_PROGRAM);
    this.#inputs!.bindings.bind();
    lastBound = this.#selfRef;
    return this;
  }

  /** Leaves no program bound, so that fixed-function drawing works again. */
  unbind(): this {
    gl.useProgram(0);
    return this;
  }

  /**
   * Finds an attribute.
   *
   * @returns Its location, or undefined if the program does not use it.
   */
  attrByName(name: string): number | undefined {
    return this.attributes[name]?.location;
  }

  /**
   * Finds a uniform, for your own `gl` calls.
   *
   * @param name Such as `"tint"`, `"weights[2]"` or `"lights[0].color"`.
   * @returns Its location, or -1 if it is declared but not used. A reload may change it.
   * @throws {SandboxError} `not-found` if no shader declares it.
   */
  uniformLocation(name: string): number {
    checkArgument("find a uniform", "the name", name, is.string);
    const inputs = this.#linkedInputs();
    const location = gl.getUniformLocation(this.id, name);
    if (location < 0 && !inputs.declaredNames.declares(name)) {
      const hint = didYouMean(name, Object.keys(inputs.uniforms));
      throw new SandboxError(
        "not-found",
        `Cannot find the uniform "${name}" in ${this.#title}.${hint}`,
      );
    }
    const uniform = inputs.find(name);
    if (uniform) uniform.assigned = true;
    return location;
  }

  /**
   * Sets a uniform or a block. It accepts a name that is declared but not used.
   *
   * @param name Such as `"tint"`, `"weights[2]"`, `"lights[0].color"` or the name of a block.
   * @param values Numbers can be separate arguments, nested arrays, a typed array or packed bytes.
   * Matrices go column by column. A struct takes an object, a sampler or an image takes a `Texture`
   * or a unit, and a block takes a `BufferObject` or a binding point.
   * @throws {SandboxError} `not-found` if no shader declares the name, `invalid-argument` if the
   * type or the number of values is wrong, and `unsupported` if the uniform's type belongs to an
   * extension.
   */
  set(name: string, ...values: UniformValue[]): this {
    const inputs = this.#linkedInputs();
    const uniform = typeof name === "string" ? inputs.fastUniforms[name] : undefined;
    const first = values[0];
    if (uniform && typeof first === "number") {
      const fits = values.length === uniform.fastLength;
      if (fits && uniform.setFast(first, values[1], values[2], values[3])) return this;
    } else if (uniform && values.length === 1 && uniform.setList(first)) return this;
    checkArgument("set a uniform", "the name", name, is.string);
    inputs.set(name, values.length === 1 ? first : [...values]);
    return this;
  }

  /**
   * Binds a compute program and runs it. Every later command sees what it writes.
   *
   * @param x The number of work groups along x.
   * @param y The number along y. Default: 1.
   * @param z The number along z. Default: 1.
   * @throws {SandboxError} `invalid-state` if it has no compute shader, and `gl-error` if a number
   * is past the driver's limit.
   */
  dispatch(x: number, y: number = 1, z: number = 1): this {
    const action = `dispatch ${this.#title}`;
    for (const count of [x, y, z]) checkArgument(action, "a number of groups", count, is.integer());
    this.prepare();
    if (!this.shaderList.some(({ type }) => type === gl.COMPUTE_SHADER)) {
      throw new SandboxError("invalid-state", `Cannot ${action}: it has no compute shader`);
    }
    checked(action, () => {
      this.bind();
      gl.dispatchCompute(x, y, z);
      gl.memoryBarrier(gl.ALL_BARRIER_BITS);
    });
    return this;
  }

  /** Frees it, and of its shaders only those that it made from text. Closing again does nothing. */
  close(): void {
    this.#detachFrom(this.shaderList);
    this.#inputs = undefined;
    this.#handle.close();
  }

  /** Calls {@linkcode Program.close}. */
  [Symbol.dispose](): void {
    this.close();
  }
}
