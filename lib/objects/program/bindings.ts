import { describe, SandboxError } from "../../../base/errors.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import { current } from "../../../ffi/gl/state.ts";
import { getInteger } from "../../context/query.ts";
import { BufferObject } from "../buffer_object.ts";
import { checked } from "../gl_calls.ts";
import { Texture } from "../texture.ts";
import { glslType } from "./glsl_types.ts";
import { blockBinding, type ProgramBlock } from "./introspect.ts";
import type { Uniform } from "./uniform.ts";

/** A sampler, an image, a block or a counter: something that reads from a numbered point. */
interface Binding {
  /** Bindings of one kind share a range of points. A number is a buffer's target. */
  readonly kind: "sampler" | "image" | number;
  point: number;
  /** Whether the owner of the program chose the point. */
  explicit?: boolean;
  resource?: Texture | BufferObject;
  move(point: number): void;
  /** What is wrong with a value for it, if anything. */
  validate(value: unknown): string | undefined;
}

function validateTexture({ type }: Uniform, value: unknown): string | undefined {
  if (!(value instanceof Texture)) return `got ${describe(value)}, expected a Texture or a unit`;
  const shape = type.shape!.replace(/^CUBE$/, "CUBE_MAP").replace("2D_RECT", "RECTANGLE");
  if (value.target === gl[`TEXTURE_${shape}` as keyof typeof gl]) return undefined;
  return `a ${type.name} needs a texture whose target is gl.TEXTURE_${shape}`;
}

function validateBuffer(size: number, value: unknown): string | undefined {
  if (!(value instanceof BufferObject)) return `got ${describe(value)}, expected a BufferObject`;
  return value.size < size ? `the buffer has ${value.size} bytes, and it needs ${size}` : undefined;
}

/**
 * The fewest bytes in a block's buffer. Drivers round a block's size up to 16, which would refuse a
 * storage buffer of one counter or of three floats.
 */
function minimumBytes({ target, size, members }: ProgramBlock): number {
  if (target === gl.UNIFORM_BUFFER) return size;
  return Object.values(members).reduce((minimum, member) => {
    const { rows = 1, kind } = glslType(member.type) ?? {};
    return Math.max(minimum, member.offset + rows * (kind === "double" ? 8 : 4));
  }, size - 12);
}

function bindResource({ kind, point, resource }: Binding): void {
  // What has been closed leaves its point empty, so that the program can be given another.
  const id = resource!.closed ? 0 : resource!.id;
  if (typeof kind === "number") return gl.bindBufferBase(kind, point, id);
  const texture = resource as Texture;
  if (kind === "image") {
    const format = (id && texture.internalFormat) || gl.RGBA8;
    return gl.bindImageTexture(point, id, 0, true, 0, gl.READ_WRITE, format);
  }
  const active = getInteger(gl.ACTIVE_TEXTURE);
  gl.activeTexture(gl.TEXTURE0 + point);
  gl.bindTexture(texture.target, id);
  gl.activeTexture(active);
}

/** The textures and buffers of a linked program, and the units and binding points that they use. */
export class Bindings {
  readonly #program: number;
  readonly #bindings = new Map<string, Binding>();
  readonly #assigned = new Set<Binding>();

  constructor(program: number) {
    this.#program = program;
  }

  /** Adds one element of a sampler or an image. */
  addUniform(name: string, uniform: Uniform): void {
    this.#bindings.set(name, {
      kind: uniform.type.kind as "sampler" | "image",
      point: uniform.read()[0]!,
      move: (unit) => uniform.write(Int32Array.of(unit), 1),
      validate: (value) => validateTexture(uniform, value),
    });
  }

  addBlock(block: ProgramBlock): void {
    const { name, target, index } = block;
    const minimum = minimumBytes(block);
    const assign = target === gl.UNIFORM_BUFFER
      ? gl.uniformBlockBinding
      : gl.shaderStorageBlockBinding;
    this.#bindings.set(name, {
      kind: target,
      point: blockBinding(this.#program, block),
      move: (point) => assign(this.#program, index, point),
      validate: (value) => validateBuffer(minimum, value),
    });
  }

  /** Adds an atomic counter, whose binding point only the shader can set. */
  addCounter(name: string, point: number): void {
    const validate = (value: unknown): string | undefined => validateBuffer(4, value);
    this.#bindings.set(name, { kind: gl.ATOMIC_COUNTER_BUFFER, point, move() {}, validate });
  }

  has(name: string): boolean {
    return this.#bindings.has(name);
  }

  /** The binding's own point if no other has it, or else the first that is free. */
  #freePoint(binding: Binding): number {
    const others = [...this.#bindings.values()].filter((each) =>
      each !== binding && each.kind === binding.kind
    );
    const taken = new Set(others.map(({ point }) => point));
    // Unit 0 is left to Texture.bind, text and the rest of the fixed-function drawing.
    if (binding.kind === "sampler") taken.add(0);
    if (!taken.has(binding.point)) return binding.point;
    let point = 0;
    while (taken.has(point)) point++;
    return point;
  }

  #move(name: string, binding: Binding, point: number): void {
    checked(`set "${name}" to unit or binding point ${point}`, () => binding.move(point));
    binding.point = point;
  }

  /** In OpenGL ES only the shader can choose the point of an image or a storage block. */
  #checkInEs(name: string, binding: Binding, value: unknown): void {
    const refuse = (why: string): never => {
      throw new SandboxError("unsupported", `Cannot set "${name}" in OpenGL ES: ${why}`);
    };
    if (typeof value === "number" || this.#freePoint(binding) !== binding.point) {
      refuse("its point cannot be moved. Give it one of its own with layout(binding = N)");
    }
    if (binding.kind === "image") {
      refuse("an image needs a texture from gl.texStorage2D. Bind one with gl.bindImageTexture");
    }
  }

  /** Gives a binding a texture or a buffer, or a number as its point. */
  set(name: string, value: unknown): void {
    const binding = this.#bindings.get(name)!;
    const fixedByEs = current.features?.profile === "es" &&
      (binding.kind === "image" || binding.kind === gl.SHADER_STORAGE_BUFFER);
    if (fixedByEs) this.#checkInEs(name, binding, value);
    const movable = binding.kind !== gl.ATOMIC_COUNTER_BUFFER && !fixedByEs;
    if (movable && value === Number(value) >>> 0) {
      if (binding.point !== value) this.#move(name, binding, value as number);
      Object.assign(binding, { explicit: true, resource: undefined });
      return void this.#assigned.delete(binding);
    }
    const why = binding.validate(value);
    if (why) throw new SandboxError("invalid-argument", `Cannot set "${name}": ${why}`);
    const resource = value as Texture | BufferObject;
    // Loads it now, so that a bad file is reported here and not at some later bind.
    void resource.id;
    if (movable && !binding.resource) this.#move(name, binding, this.#freePoint(binding));
    binding.resource = resource;
    this.#assigned.add(binding);
    if (getInteger(gl.CURRENT_PROGRAM) === this.#program || current.state!.listMode) {
      bindResource(binding);
    }
  }

  /** Binds every texture and buffer to its point. */
  bind(): void {
    for (const binding of this.#assigned) bindResource(binding);
  }

  /** What has been set, by name. */
  *values(): Generator<[string, unknown]> {
    for (const [name, { resource, explicit, point }] of this.#bindings) {
      if (resource || explicit) yield [name, resource ?? point];
    }
  }
}
