import type { Features } from "../features.ts";
import { askInteger } from "../native.ts";
import { componentBytes, packedBytes } from "../sizes.ts";
import { GL } from "../table.ts";
import { addressOf } from "../../library.ts";
import { askArray, askDivisor, askEnabled, GENERIC_SLOT, TEXTURE_SLOT } from "./array_slots.ts";
import type { Buffer, Buffers } from "./buffers.ts";
import type { Execution, Variables } from "./variables.ts";

/** How far a draw may reach into one enabled array. */
export interface ArrayLimit {
  readonly slot: number;
  /** How many whole elements there are; -1 if the array points at nothing that we know. */
  readonly elements: number;
  readonly divisor: number;
  /** Whether the components of an element share one word. */
  readonly packed: boolean;
  /** Client memory and its size when measured: it can be detached or shrunk since. */
  readonly memory: ArrayBufferView | undefined;
  readonly byteLength: number;
}

/** What an array points at: a buffer, client memory that we hold, or neither. */
interface Source {
  readonly buffer: Buffer | null;
  readonly memory: ArrayBufferView | undefined;
  /** Bytes from the start of either to the first element. */
  readonly start: number;
  readonly size: number;
  readonly type: number;
  /** Undefined for elements with nothing between them. */
  readonly stride: number | undefined;
}

/** The arrays of one vertex array object, by slot. What is undefined only the driver knows. */
interface Setup {
  readonly enabled: (boolean | undefined)[];
  readonly sources: (Source | undefined)[];
  readonly divisors: (number | undefined)[];
  clientLimits: readonly ArrayLimit[] | undefined;
}

/** One level of GL's client attribute stack. */
interface Saved {
  readonly held: (ArrayBufferView | undefined)[];
  /** What the pop brings back, if that is certain. */
  known: { setup: Setup; bindings: (Buffer | null)[] } | undefined;
}

const NONE: readonly ArrayLimit[] = [];

function copyOf(setup: Setup | undefined): Setup {
  return {
    enabled: setup?.enabled.slice() ?? [],
    sources: setup?.sources.slice() ?? [],
    divisors: setup?.divisors.slice() ?? [],
    clientLimits: undefined,
  };
}

/**
 * One context's vertex arrays. It keeps client memory alive while GL points at it, and works out
 * how far each enabled array reaches.
 */
export class VertexArrays {
  readonly #execution: Execution;
  readonly #variables: Variables;
  readonly #buffers: Buffers;
  readonly #features: Features;
  /** The slots that have ever been enabled. No other needs a look. */
  readonly #watched = new Set<number>();
  #held: (ArrayBufferView | undefined)[] = [];
  /** By the depth of GL's client attribute stack. */
  #saved: (Saved | undefined)[] = [];
  /** By vertex array object. */
  readonly #setups = new Map<number, Setup>();
  #allLimits: readonly ArrayLimit[] | undefined = NONE;
  #usesBindings = false;

  constructor(execution: Execution, variables: Variables, buffers: Buffers, features: Features) {
    this.#execution = execution;
    this.#variables = variables;
    this.#buffers = buffers;
    this.#features = features;
  }

  /** The slot of the texture coordinates that client calls now affect. */
  activeTextureSlot(): number {
    return TEXTURE_SLOT + Math.max(this.#variables.get(GL.CLIENT_ACTIVE_TEXTURE) - GL.TEXTURE0, 0);
  }

  #setup(): Setup {
    const object = this.#buffers.boundObject();
    let setup = this.#setups.get(object);
    if (!setup) this.#setups.set(object, setup = copyOf(undefined));
    return setup;
  }

  /** The bound object's set-up, which is about to change. */
  #edit(): Setup {
    const setup = this.#setup();
    setup.clientLimits = this.#allLimits = undefined;
    return setup;
  }

  #exists(slot: number): boolean {
    return slot < GENERIC_SLOT || slot - GENERIC_SLOT < this.#variables.get(GL.MAX_VERTEX_ATTRIBS);
  }

  /** Whether GL carries out a command on `slot` whose other arguments are valid. */
  #accepts(slot: number): boolean {
    return this.#execution.runs(false) && this.#exists(slot) &&
      !(this.#features.profile === "core" && !this.#buffers.boundObject());
  }

  /** Forgets the arrays of one object, by default of all. */
  forget(object?: number): void {
    this.#allLimits = undefined;
    if (object !== undefined) this.#setups.delete(object);
    else if (this.#setups.size) this.#setups.clear();
    this.forgetStack();
  }

  /** Forgets what a pop of the client attribute stack brings back. */
  forgetStack(): void {
    for (const saved of this.#saved) if (saved) saved.known = undefined;
  }

  /** Notes that another object may be bound, or that some buffer object's size may have changed. */
  remeasure(): void {
    if (this.#watched.size) this.#allLimits = undefined;
  }

  /** Notes a use of the commands that part attributes from their bindings. */
  bindingsChanged(): void {
    this.#usesBindings = this.#features.supports.attributeBindings;
    this.forget();
  }

  /** Notes that `slot` may be enabled from now on. */
  watch(slot: number): void {
    if (slot >= 0 && !this.#watched.has(slot) && this.#exists(slot)) this.#watched.add(slot);
  }

  /** Notes that any slot may be enabled from now on. */
  watchAll(): void {
    const get = (name: number): number => this.#variables.get(name);
    const units = this.#features.version < 200 ? GL.MAX_TEXTURE_UNITS : GL.MAX_TEXTURE_COORDS;
    const fixed = this.#features.core ? 0 : TEXTURE_SLOT + get(units);
    for (let slot = 0; slot < fixed; slot++) this.watch(slot);
    if (this.#features.version < 200) return;
    for (let i = get(GL.MAX_VERTEX_ATTRIBS); i-- > 0;) this.watch(GENERIC_SLOT + i);
  }

  /** After a command that enables or disables the array in `slot`. */
  enable(slot: number, on: boolean): void {
    if (on) this.watch(slot);
    else if (!this.#watched.has(slot)) return;
    this.#edit().enabled[slot] = this.#accepts(slot) ? on : undefined;
  }

  /** Keeps `memory` alive for `slot`, or lets go of what the slot had. */
  retain(slot: number, memory: ArrayBufferView | undefined): void {
    // Other attributes may share the binding that a pointer replaces.
    if (this.#usesBindings) this.#setups.delete(this.#buffers.boundObject());
    this.#edit().sources[slot] = undefined;
    // Only the default object has client memory; another's set-up leaves that in use.
    if (memory || (this.#held[slot] && !this.#buffers.boundObject())) this.#held[slot] = memory;
  }

  /** After a `gl…Pointer` command whose size and type are surely valid. */
  setPointer(slot: number, size: number, type: number, stride: number, pointer: unknown): void {
    // Every driver allows a stride of 2048.
    if (!this.#accepts(slot) || stride > 2048) return;
    this.#edit().sources[slot] = {
      buffer: this.#buffers.bound(GL.ARRAY_BUFFER),
      memory: ArrayBuffer.isView(pointer) ? pointer : undefined,
      start: typeof pointer === "number" ? pointer : 0,
      size,
      type,
      stride: stride || undefined,
    };
  }

  /** After glVertexAttribDivisor. */
  setDivisor(slot: number, divisor: number): void {
    if (this.#usesBindings) this.#setups.delete(this.#buffers.boundObject());
    this.#edit().divisors[slot] = this.#accepts(slot) ? divisor : undefined;
  }

  #stackDepth(): number {
    const name = GL.CLIENT_ATTRIB_STACK_DEPTH;
    return this.#execution.runs(false) ? this.#variables.get(name) : askInteger(name) ?? NaN;
  }

  /** Before glPushClientAttrib. */
  push(mask: number): void {
    const depth = this.#stackDepth();
    if (Number.isNaN(depth)) return;
    // What a pop does to a vertex array object or a deleted buffer depends on the driver.
    const buffers = this.#buffers;
    const bindings = [buffers.bound(GL.ARRAY_BUFFER), buffers.bound(GL.ELEMENT_ARRAY_BUFFER)];
    const certain = mask === GL.CLIENT_VERTEX_ARRAY_BIT && !buffers.boundObject() &&
      bindings.every((each) => !each || buffers.table.find(each.name) === each);
    const known = certain ? { setup: copyOf(this.#setup()), bindings } : undefined;
    const saves = mask & GL.CLIENT_VERTEX_ARRAY_BIT;
    this.#saved[depth] = saves ? { held: this.#held.slice(), known } : undefined;
  }

  /** Before glPopClientAttrib. */
  pop(): void {
    const depth = this.#stackDepth() - 1;
    const saved = this.#saved[depth];
    if (saved) [this.#held, this.#saved[depth]] = [saved.held, undefined];
    if (saved?.known && this.#execution.runs(false) && !this.#buffers.boundObject()) {
      const { setup, bindings: [vertices, indices] } = saved.known;
      this.#setups.set(0, setup);
      this.#buffers.restore(GL.ARRAY_BUFFER, vertices);
      this.#buffers.restore(GL.ELEMENT_ARRAY_BUFFER, indices);
      return this.remeasure();
    }
    this.forget();
    this.#buffers.forget();
  }

  /** Lets go of all client memory. */
  release(): void {
    this.#held = [];
    this.#saved = [];
    this.forget();
  }

  /** The enabled arrays in client memory; undefined if GL cannot be asked now. */
  clientLimits(): readonly ArrayLimit[] | undefined {
    return this.#watched.size ? this.#setup().clientLimits ??= this.#collectLimits(false) : NONE;
  }

  /** All enabled arrays, for the paths on which a driver reads buffer objects with the CPU. */
  allLimits(): readonly ArrayLimit[] | undefined {
    return this.#allLimits ??= this.#collectLimits(true);
  }

  #collectLimits(buffers: boolean): readonly ArrayLimit[] | undefined {
    // Between glBegin and glEnd every query fails, and all arrays would seem to be disabled.
    if (!this.#execution.runs(false) && this.#watched.size && !askInteger(GL.UNPACK_ALIGNMENT)) {
      return undefined;
    }
    const { enabled, sources, divisors } = this.#setup();
    const divides = this.#features.supports.divisors;
    const limits: ArrayLimit[] = [];
    for (const slot of this.#watched) {
      if (!(enabled[slot] ??= askEnabled(slot))) continue;
      const source = sources[slot] ??= this.#askSource(slot);
      if (source.buffer && !buffers) continue;
      const divisor = divides && slot >= GENERIC_SLOT ? divisors[slot] ??= askDivisor(slot) : 0;
      limits.push(this.#measure(slot, source, divisor));
    }
    return limits.length ? limits : NONE;
  }

  #askSource(slot: number): Source {
    const { buffer, pointer, size, type, stride } = askArray(slot, this.#usesBindings);
    const memory = buffer ? undefined : this.#held[slot];
    const start = Number(memory ? pointer - addressOf(memory) : pointer);
    return { buffer: this.#buffers.table.identify(buffer), memory, start, size, type, stride };
  }

  #measure(slot: number, source: Source, divisor: number): ArrayLimit {
    const { buffer, memory, start, size, type } = source;
    // An unknown type is taken to be as wide as any.
    const bytes = packedBytes(type) || (size === GL.BGRA ? 4 : size) * (componentBytes(type) || 8);
    const { stride = bytes } = source;
    const byteLength = buffer ? this.#buffers.sizeOf(buffer) : memory?.byteLength ?? 0;
    const room = byteLength - start - bytes;
    const lost = !buffer && (!memory || start < 0 || start > byteLength);
    const elements = lost ? -1 : room < 0 ? 0 : stride ? Math.floor(room / stride) + 1 : Infinity;
    return { slot, elements, divisor, packed: packedBytes(type) > 0, memory, byteLength };
  }
}
