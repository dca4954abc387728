import { addressOf } from "../library.ts";
import {
  type ArraySource,
  GENERIC_SLOT,
  type ReadOptions,
  readSlot,
  TEXTURE_SLOT,
} from "./array_slots.ts";
import { boundBufferSize } from "./buffer_size.ts";
import type { Features } from "./features.ts";
import { integer, native } from "./native.ts";
import { GL } from "./table.ts";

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

const NONE: readonly ArrayLimit[] = [];

/**
 * One context's vertex arrays. It keeps client memory alive while GL points at it, and works out
 * how far each enabled array reaches. That takes queries, so it is redone only after a change.
 */
export class VertexArrays {
  readonly #features: Features;
  /** The slots that have ever been enabled. No other needs a query. */
  readonly #watched = new Set<number>();
  #held: (ArrayBufferView | undefined)[] = [];
  /** `#held` as it was at each depth of GL's client attribute stack. */
  #saved: ((ArrayBufferView | undefined)[] | undefined)[] = [];
  #clientLimits: readonly ArrayLimit[] | undefined = NONE;
  #allLimits: readonly ArrayLimit[] | undefined = NONE;
  /** Vertex array objects found to use no client memory, so that binding one costs no query. */
  readonly #cleanObjects = new Set<number>();
  #usesObjects = false;
  #usesBindings = false;

  constructor(features: Features) {
    this.#features = features;
  }

  /** Notes that some array's set-up may have changed. */
  changed(): void {
    this.#clientLimits = this.#allLimits = undefined;
    if (this.#cleanObjects.size) this.#cleanObjects.clear();
  }

  /** Notes that some buffer object's size may have changed. */
  bufferResized(): void {
    if (this.#allLimits !== NONE) this.#allLimits = undefined;
  }

  /** Notes a use of the commands that part attributes from their bindings. */
  bindingsChanged(): void {
    this.#usesBindings = this.#features.offers(430, "GL_ARB_vertex_attrib_binding");
    this.changed();
  }

  /** Notes that a vertex array object is being bound. */
  bound(object: number): void {
    this.#usesObjects = true;
    this.#allLimits = undefined;
    this.#clientLimits = this.#cleanObjects.has(object) ? NONE : undefined;
  }

  /** Notes that `slot` is being enabled. */
  watch(slot: number): void {
    this.changed();
    if (slot < 0 || this.#watched.has(slot)) return;
    const exists = slot < GENERIC_SLOT || slot - GENERIC_SLOT < integer(GL.MAX_VERTEX_ATTRIBS);
    if (exists) this.#watched.add(slot);
  }

  /** Notes that any slot may be being enabled. */
  watchAll(): void {
    const fixed = this.#features.core ? 0 : TEXTURE_SLOT + integer(GL.MAX_TEXTURE_COORDS);
    for (let slot = 0; slot < fixed; slot++) this.watch(slot);
    for (let i = integer(GL.MAX_VERTEX_ATTRIBS); i-- > 0;) this.watch(GENERIC_SLOT + i);
  }

  /** The vertex array object that is bound. */
  boundObject(): number {
    return this.#usesObjects ? integer(GL.VERTEX_ARRAY_BINDING) : 0;
  }

  /** Keeps `memory` alive for `slot`, or lets go of what the slot had. */
  hold(slot: number, memory: ArrayBufferView | undefined): void {
    this.changed();
    // Only the default object has client memory; another's set-up leaves that in use.
    if (memory || (this.#held[slot] && !this.boundObject())) this.#held[slot] = memory;
  }

  /** Call before glPushClientAttrib. */
  push(mask: number): void {
    const saves = mask & GL.CLIENT_VERTEX_ARRAY_BIT;
    this.#saved[integer(GL.CLIENT_ATTRIB_STACK_DEPTH)] = saves ? this.#held.slice() : undefined;
  }

  /** Call before glPopClientAttrib. */
  pop(): void {
    const depth = integer(GL.CLIENT_ATTRIB_STACK_DEPTH) - 1;
    const saved = this.#saved[depth];
    if (!saved) return;
    this.#saved[depth] = undefined;
    this.#held = saved;
    this.changed();
  }

  /** Lets go of all client memory. */
  release(): void {
    this.#held = [];
    this.#saved = [];
    this.changed();
  }

  /** The enabled arrays in client memory; undefined if GL cannot be asked now. */
  clientLimits(): readonly ArrayLimit[] | undefined {
    if (this.#clientLimits) return this.#clientLimits;
    this.#clientLimits = this.#survey(false);
    if (this.#clientLimits === NONE && this.#usesObjects) {
      this.#cleanObjects.add(this.boundObject());
    }
    return this.#clientLimits;
  }

  /** All enabled arrays, for the paths on which a driver reads buffer objects with the CPU. */
  allLimits(): readonly ArrayLimit[] | undefined {
    return this.#allLimits ??= this.#survey(true);
  }

  #survey(buffers: boolean): readonly ArrayLimit[] | undefined {
    if (!this.#watched.size) return NONE;
    // Between glBegin and glEnd every query fails, and all arrays would seem to be disabled.
    if (!integer(GL.UNPACK_ALIGNMENT)) return undefined;
    const options: ReadOptions = {
      buffers,
      divisors: this.#features.offers(330, "GL_ARB_instanced_arrays"),
      bindings: this.#usesBindings,
    };
    const limits: ArrayLimit[] = [];
    for (const slot of this.#watched) {
      const source = readSlot(slot, options);
      if (source) limits.push(this.#measure(slot, source));
    }
    return limits.length ? limits : NONE;
  }

  #measure(slot: number, source: ArraySource): ArrayLimit {
    const { buffer, pointer, elementBytes, packed, stride, divisor } = source;
    const memory = buffer ? undefined : this.#held[slot];
    const byteLength = buffer ? this.#bufferSize(buffer) : memory?.byteLength ?? 0;
    const start = Number(memory ? pointer - addressOf(memory) : pointer);
    const room = byteLength - start - elementBytes;
    const lost = !buffer && (!memory || start < 0 || start > byteLength);
    const elements = lost ? -1 : room < 0 ? 0 : stride ? Math.floor(room / stride) + 1 : Infinity;
    return { slot, elements, divisor, packed, memory, byteLength };
  }

  #bufferSize(buffer: number): number {
    // A deleted buffer lives on in other vertex array objects, but cannot be bound to ask.
    if (!native.glIsBuffer(buffer)) return 0;
    const previous = integer(GL.ARRAY_BUFFER_BINDING);
    native.glBindBuffer(GL.ARRAY_BUFFER, buffer);
    const size = boundBufferSize(this.#features, GL.ARRAY_BUFFER);
    native.glBindBuffer(GL.ARRAY_BUFFER, previous);
    return size;
  }
}
