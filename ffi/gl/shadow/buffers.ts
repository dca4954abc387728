/**
 * Buffer objects: which are bound, and how large they are.
 *
 * @module
 */
import type { Features } from "../features.ts";
import { askInteger, bufferInteger, long, native } from "../native.ts";
import { GL } from "../table.ts";
import type { CachedValue, Execution, Variables } from "./variables.ts";

/**
 * A buffer object. Its name does not identify it: a deleted buffer lives on wherever else it is
 * bound, while GL may give the name to another.
 */
export interface Buffer {
  readonly name: number;
  /** False if it may be either of two such buffers, so that nothing about it can be kept. */
  readonly certain: boolean;
  /** What is known of its storage, as long as `epoch` is the table's. */
  storage: { size: number; readonly immutable: boolean; readonly epoch: number } | undefined;
}

/** The buffers of a group of contexts that share their objects. */
export class BufferTable {
  readonly #living = new Map<number, Buffer>();
  #highestDeleted = 0;
  /** Raising it forgets the storage of every buffer. */
  epoch = 0;

  /** The buffer that has this name now, if we know of one. */
  find(name: number): Buffer | undefined {
    return this.#living.get(name);
  }

  /** The buffer that surely has this name now. */
  add(name: number): Buffer {
    let buffer = this.#living.get(name);
    if (!buffer) this.#living.set(name, buffer = { name, certain: true, storage: undefined });
    return buffer;
  }

  /** The buffer that the driver calls `name` in a binding. */
  identify(name: number): Buffer | null {
    if (!name) return null;
    if (name > this.#highestDeleted) return this.add(name);
    return { name, certain: false, storage: undefined };
  }

  /** Whether a buffer still has its name. */
  isAlive(buffer: Buffer): boolean {
    return buffer.certain
      ? this.find(buffer.name) === buffer
      : native.glIsBuffer(buffer.name) !== 0;
  }

  delete(name: number): void {
    this.#living.delete(name);
    this.#highestDeleted = Math.max(this.#highestDeleted, name);
  }
}

const TARGETS = `ARRAY ELEMENT_ARRAY PIXEL_PACK PIXEL_UNPACK UNIFORM SHADER_STORAGE COPY_READ
  COPY_WRITE TEXTURE TRANSFORM_FEEDBACK ATOMIC_COUNTER DRAW_INDIRECT DISPATCH_INDIRECT QUERY
  PARAMETER`.split(/\s+/).map((kind) => `${kind}_BUFFER`);

/** The name of a buffer target, such as `ARRAY_BUFFER`. */
export function targetName(target: number): string | undefined {
  return TARGETS.find((name) => Reflect.get(GL, name) === target);
}

/** Storage beyond this size may not be granted, and GL tells that only by an error. */
const SAFE_BYTES = 64 * 2 ** 20;

function isUsage(usage: number): boolean {
  return usage >= GL.STREAM_DRAW && usage <= GL.DYNAMIC_COPY && (usage & 3) !== 3;
}

/** One context's buffer bindings. */
export class Buffers {
  readonly #execution: Execution;
  readonly #variables: Variables;
  readonly #features: Features;
  readonly #object: CachedValue;
  readonly table: BufferTable;
  /** By {@linkcode Buffers.#key}. Undefined is a binding that exists, and only the driver knows. */
  readonly #bound = new Map<number, Buffer | null | undefined>();

  constructor(execution: Execution, variables: Variables, features: Features, table: BufferTable) {
    this.#execution = execution;
    this.#variables = variables;
    this.#features = features;
    this.table = table;
    this.#object = variables.view(GL.VERTEX_ARRAY_BINDING);
  }

  /** The vertex array object that is bound. */
  boundObject(): number {
    return (this.#object.value ?? this.#askObject()) >>> 0;
  }

  #askObject(): number {
    const exists = this.#features.supports.vertexArrayObjects;
    return exists ? this.#variables.get(GL.VERTEX_ARRAY_BINDING) : 0;
  }

  /** A target, or for the index buffer, which each vertex array object has its own of, -1 - that. */
  #key(target: number): number {
    if (target !== GL.ELEMENT_ARRAY_BUFFER) return target;
    return -1 - this.boundObject();
  }

  /** The buffer that is bound to `target`. Null if there is none, or if GL refuses to tell. */
  bound(target: number): Buffer | null {
    const key = this.#key(target);
    const known = this.#bound.get(key);
    return known === undefined ? this.#ask(target, key) : known;
  }

  #ask(target: number, key: number): Buffer | null {
    if (!this.#features.supports.buffers) return null;
    const binding = Reflect.get(GL, `${targetName(target)}_BINDING`);
    const name = binding && askInteger(binding);
    if (name === undefined) return null;
    const buffer = this.table.identify(name >>> 0);
    // That one belongs to a transform feedback object, which a display list can replace.
    if (target !== GL.TRANSFORM_FEEDBACK_BUFFER) this.#bound.set(key, buffer);
    return buffer;
  }

  /** After glBindBuffer. */
  bind(target: number, name: number): void {
    const key = this.#key(target);
    // A target that the driver has not answered for may be one that it lacks.
    if (key >= 0 && !this.#bound.has(key)) return;
    const core = this.#features.profile === "core";
    if (!this.#execution.runs(false) || (core && key === -1)) {
      return this.restore(target, undefined);
    }
    // A core profile makes no buffer for a name that it did not give out.
    this.#bound.set(key, !name ? null : core ? this.table.find(name) : this.table.add(name));
  }

  /** Notes that `target` has `buffer`, or with undefined that it may have any. */
  restore(target: number, buffer: Buffer | null | undefined): void {
    const key = this.#key(target);
    if (this.#bound.has(key)) this.#bound.set(key, buffer);
  }

  /** Forgets the index buffer of a vertex array object. */
  forgetIndicesOf(object: number): void {
    this.#bound.delete(-1 - object);
  }

  /** After glDeleteBuffers, which unbinds the buffer from this context and its bound array object. */
  unbind(name: number): void {
    const indices = this.#key(GL.ELEMENT_ARRAY_BUFFER);
    for (const [key, buffer] of this.#bound) {
      if (buffer?.name === name && (key >= 0 || key === indices)) this.#bound.set(key, undefined);
    }
    // If it is bound to an index of one of these, Mesa also clears the target, whatever that has.
    for (const target of [GL.UNIFORM_BUFFER, GL.SHADER_STORAGE_BUFFER, GL.ATOMIC_COUNTER_BUFFER]) {
      this.restore(target, undefined);
    }
  }

  forget(): void {
    if (this.#bound.size) this.#bound.clear();
  }

  #known(buffer: Buffer | null | undefined): Buffer["storage"] {
    return buffer?.storage?.epoch === this.table.epoch ? buffer.storage : undefined;
  }

  #askSize(target: number, buffer: Buffer): number {
    const features = this.#features;
    let size = bufferInteger(target, GL.BUFFER_SIZE);
    // The 32-bit query clamps or wraps from 2 GiB on.
    if (features.supports.longBufferQueries) {
      size = Number(long((out) => native.glGetBufferParameteri64v(target, GL.BUFFER_SIZE, out)));
    }
    // A query that GL refuses gives 0.
    if (size <= 0) return 0;
    const immutable = features.supports.bufferStorage &&
      bufferInteger(target, GL.BUFFER_IMMUTABLE_STORAGE) !== 0;
    if (buffer.certain) buffer.storage = { size, immutable, epoch: this.table.epoch };
    return size;
  }

  /** Bytes in `buffer`, which is the one that is bound to `target`. */
  sizeAt(target: number, buffer: Buffer | null = this.bound(target)): number {
    return buffer ? this.#known(buffer)?.size ?? this.#askSize(target, buffer) : 0;
  }

  /** Bytes in any buffer. 0 for one that has been deleted, which cannot be bound to ask. */
  sizeOf(buffer: Buffer): number {
    const known = this.#known(buffer);
    if (known) return known.size;
    const { name } = buffer;
    if (!this.table.isAlive(buffer)) return 0;
    const previous = this.bound(GL.ARRAY_BUFFER);
    native.glBindBuffer(GL.ARRAY_BUFFER, name);
    const size = this.#askSize(GL.ARRAY_BUFFER, buffer);
    native.glBindBuffer(GL.ARRAY_BUFFER, previous?.name ?? 0);
    this.bind(GL.ARRAY_BUFFER, previous?.name ?? 0);
    return size;
  }

  /** After glBufferData, or with no `usage` any other command that gives a buffer new storage. */
  resize(buffer: Buffer | null | undefined, size = 0, usage = 0): void {
    if (!buffer) return;
    const storage = this.#known(buffer);
    const sure = this.#execution.runs(false) && isUsage(usage) && size >= 0 && size <= SAFE_BYTES;
    if (sure && storage && !storage.immutable) storage.size = size;
    else if (buffer.certain) buffer.storage = undefined;
    // It may be the living buffer of that name, or a deleted one that another binding knows.
    else this.table.epoch++;
  }
}
