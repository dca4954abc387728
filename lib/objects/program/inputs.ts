import { SandboxError } from "../../../base/errors.ts";
import { didYouMean } from "../../../base/nearest.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import { requireContext } from "../../context/ownership.ts";
import type { DeclaredNames } from "../../glsl/declared_names.ts";
import { Bindings } from "./bindings.ts";
import { glslType } from "./glsl_types.ts";
import {
  type Named,
  type ProgramBlock,
  type ProgramVariable,
  readAttributes,
  readBlocks,
  readUniforms,
} from "./introspect.ts";
import { snapshot, Uniform } from "./uniform.ts";

/** Values that a program's owner has set, by name, to be set again after a link. */
export type Settings = Map<string, unknown>;

function isStruct(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null &&
    [Object.prototype, null].includes(Object.getPrototypeOf(value));
}

/** No GLSL name is this long, so a value that holds itself ends here. */
const MAX_NAME_LENGTH = 2048;

/** The uniforms, blocks and attributes of a program as it is now linked. */
export class Inputs {
  readonly uniforms: Named<ProgramVariable>;
  readonly blocks: Named<ProgramBlock>;
  readonly attributes: Named<ProgramVariable>;
  readonly bindings: Bindings;
  readonly declaredNames: DeclaredNames;
  /** The uniforms that hold numbers, and those elements of arrays that have been asked for. */
  readonly numeric = new Map<string, Uniform>();
  /** Those of them that one call can set. V8 looks a constant name up here sooner than in a map. */
  readonly fastUniforms: Record<string, Uniform | undefined> = Object.setPrototypeOf({}, null);

  readonly #id: number;
  readonly #title: string;
  readonly #arrays: ReadonlySet<string>;
  readonly #direct: boolean;
  /** Values for names that are not in use now, which a later version may use. */
  readonly #inactive: Settings = new Map();

  constructor(id: number, title: string, declaredNames: DeclaredNames) {
    const { features } = requireContext(`link ${title}`);
    const { uniforms, arrays, counters } = readUniforms(id);
    this.#id = id;
    this.#arrays = arrays;
    this.#title = title;
    this.#direct = features.supports.separateShaders;
    this.declaredNames = declaredNames;
    this.uniforms = uniforms;
    this.blocks = readBlocks(id);
    this.attributes = readAttributes(id);
    this.bindings = new Bindings(id);
    for (const variable of Object.values(uniforms)) this.#add(variable);
    for (const [name, uniform] of this.numeric) {
      if (uniform.fastLength) this.fastUniforms[name] = uniform;
    }
    for (const block of Object.values(this.blocks)) this.bindings.addBlock(block);
    for (const [name, point] of counters) this.bindings.addCounter(name, point);
  }

  #uniform(variable: ProgramVariable, index?: number): Uniform {
    const name = index === undefined ? variable.name : `${variable.name}[${index}]`;
    const location = index ? gl.getUniformLocation(this.#id, name) : variable.location;
    const size = variable.size - (index ?? 0);
    return new Uniform(this.#id, name, location, glslType(variable.type)!, size, this.#direct);
  }

  #add(variable: ProgramVariable): void {
    const { name, size } = variable;
    const type = glslType(variable.type);
    if (!type) return;
    if (!type.shape) return void this.numeric.set(name, this.#uniform(variable));
    const isArray = this.#arrays.has(name);
    for (let index = 0; index < size; index++) {
      this.bindings.addUniform(
        isArray ? `${name}[${index}]` : name,
        this.#uniform(variable, index),
      );
    }
  }

  /** A uniform that holds numbers, by its name or an element's. */
  find(name: string): Uniform | undefined {
    if (this.numeric.has(name)) return this.numeric.get(name);
    const [, base = "", index] = /^(.*)\[(\d+)\]$/.exec(name) ?? [];
    const variable = this.numeric.has(base) && this.#arrays.has(base)
      ? this.uniforms[base]
      : undefined;
    if (!variable || Number(index) >= variable.size) return undefined;
    const element = this.#uniform(variable, Number(index));
    this.numeric.set(name, element);
    return element;
  }

  /** Sets anything that `Program.set` takes. */
  set(name: string, value: unknown): void {
    const uniform = this.find(name);
    if (uniform) return this.#setNumbers(uniform, value);
    if (this.bindings.has(name)) return this.bindings.set(name, value);
    if (name.length < MAX_NAME_LENGTH && !this.uniforms[name] && isStruct(value)) {
      for (const key in value) this.set(`${name}.${key}`, value[key]);
    } else if (name.length < MAX_NAME_LENGTH && this.#hasElements(name, value)) {
      const values = Array.isArray(value) || value instanceof Int32Array ? [...value] : [value];
      const { size = 0 } = this.uniforms[name] ?? {};
      const length = this.declaredNames.lengthOf(name);
      if (values.length < size || values.length > (length ?? Infinity)) {
        const why = `got ${values.length} values, expected ${length ?? size}`;
        throw new SandboxError("invalid-argument", `Cannot set the uniform "${name}": ${why}`);
      }
      values.forEach((each, index) => this.set(`${name}[${index}]`, each));
    } else this.#setInactive(name, value);
  }

  /** Whether `name` is an array of things that are set one by one: structs, samplers or arrays. */
  #hasElements(name: string, value: unknown): boolean {
    if (this.bindings.has(`${name}[0]`)) return true;
    return Array.isArray(value) &&
      (isStruct(value[0]) ||
        Object.keys(this.uniforms).some((each) => each.startsWith(`${name}[`)));
  }

  #setNumbers(uniform: Uniform, value: unknown): void {
    const { name, size, components } = uniform;
    const numbers = uniform.pack(value);
    const count = numbers.length / components;
    if (count === size) return uniform.write(numbers, count);

    // A driver drops the end of an array that the shader never reads.
    const [, base = name, index] = this.uniforms[name] ? [] : /^(.*)\[(\d+)\]$/.exec(name)!;
    const first = Number(index ?? 0);
    const length = this.#arrays.has(base) ? this.declaredNames.lengthOf(base) : 1;
    const least = index === undefined ? size : 1;
    if (!Number.isInteger(count) || count < least || first + count > (length ?? Infinity)) {
      const most = ((length ?? first + size) - first) * components;
      const range = index === undefined || most === components ? most : `${components} to ${most}`;
      uniform.refuse(`got ${numbers.length} numbers, expected ${range}`);
    }
    uniform.write(numbers, Math.min(count, size));
    if (count > size) {
      this.#inactive.set(`${base}[${first + size}]`, numbers.slice(size * components));
    }
  }

  /** Keeps the value of a name that is declared but not in use, and refuses any other. */
  #setInactive(name: string, value: unknown): void {
    const refuse = (code: "not-found" | "invalid-argument" | "unsupported", why: string): never => {
      throw new SandboxError(code, `Cannot set "${name}" in ${this.#title}: ${why}`);
    };
    if (!this.#inactive.has(name)) {
      const names = [...Object.keys(this.uniforms), ...Object.keys(this.blocks)];
      const block = Object.values(this.blocks).find(({ members }) => name in members);
      if (block) {
        refuse("invalid-argument", `it is in a block. Set "${block.name}" to a BufferObject`);
      }
      if (this.uniforms[name]) refuse("unsupported", "its type is an extension's. Set it with gl");
      if (names.some((each) => each.startsWith(`${name}.`) || each.startsWith(`${name}[`))) {
        refuse(
          "invalid-argument",
          "it takes an object for each struct and an array for each array",
        );
      }
      if (!this.declaredNames.declares(name)) {
        refuse("not-found", `there is no such uniform.${didYouMean(name, names)}`);
      }
    }
    this.#inactive.set(name, snapshot(value));
  }

  /** All that the program's owner has set. */
  settings(): Settings {
    const settings = new Map([...this.#inactive, ...this.bindings.values()]);
    const assigned = [...this.numeric.values()].filter((uniform) => uniform.assigned);
    for (const { name, size } of assigned) {
      const [, base = name, first = 0] = this.uniforms[name] ? [] : /^(.*)\[(\d+)\]$/.exec(name)!;
      if (size === 1) settings.set(name, this.find(name)!.read());
      for (let i = 0; size > 1 && i < size; i++) {
        const element = `${base}[${Number(first) + i}]`;
        settings.set(element, this.find(element)!.read());
      }
    }
    return settings;
  }

  /** Sets what an earlier version was given. A name that has gone stays allowed, and inactive. */
  restore(settings: Settings): void {
    for (const [name, value] of settings) {
      try {
        this.set(name, value);
      } catch (error) {
        if (!(error instanceof SandboxError)) throw error;
        // Any other failure means that the type has changed, and the old value is of no use.
        if (error.code === "not-found") this.#inactive.set(name, value);
      }
    }
  }
}
