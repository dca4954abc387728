/**
 * Which context a GL object belongs to, and when it is freed.
 *
 * @module
 */
import { SandboxError } from "../../base/errors.ts";
import { profileText } from "../../ffi/gl/features.ts";
import { current, type GlState, refuseInCallback, type ShareGroup } from "../../ffi/gl/state.ts";

/** The current context. `action` completes "Cannot …". */
export function requireContext(action: string): GlState {
  if (current.features) return current.state!;
  refuseInCallback(action);
  throw new SandboxError(
    "no-context",
    `Cannot ${action}: no context is current. Call createContext() first`,
  );
}

/** The current context, which must have the fixed-function commands. */
export function requireCompatibility(action: string): GlState {
  const state = requireContext(action);
  if (!state.features.core) return state;
  const where = profileText(state.features.profile);
  throw new SandboxError(
    "unsupported",
    `Cannot ${action} in ${where}: create the context with profile: "compatibility"`,
  );
}

/** The current context, which must not be of OpenGL ES 2.0: that has no sized formats and no blits. */
export function refuseEs2(action: string): GlState {
  const state = requireContext(action);
  if (state.features.profile !== "es" || state.features.version >= 300) return state;
  throw new SandboxError("unsupported", `Cannot ${action} in OpenGL ES 2.0: it needs 3.0`);
}

/** A kind of GL object. `destroy` outlives the handle, so it must not refer to the object that holds that. */
export interface HandleKind {
  /** Its name in a message, such as `texture`. */
  readonly noun: string;
  /** False for the containers, which contexts never share: vertex arrays and framebuffers. */
  readonly shared: boolean;
  create(): number;
  destroy(id: number): void;
}

type Owner = GlState | ShareGroup;

interface Name {
  readonly id: number;
  readonly owner: Owner;
  readonly destroy: (id: number) => void;
}

/** Names that wait for their context to be current, and outside glBegin. */
const garbage = new WeakMap<Owner, Name[]>();

function discard(name: Name): void {
  if (garbage.has(name.owner)) garbage.get(name.owner)!.push(name);
  else garbage.set(name.owner, [name]);
}

const dropped = new FinalizationRegistry<Name>(discard);

/** Frees the current context's objects that were dropped, or closed while it was not current. */
export function collectGarbage(): void {
  const { state, features } = current;
  if (!state || !features || state.inPrimitive) return;
  for (const owner of [state, state.group]) {
    for (const { id, destroy } of garbage.get(owner)?.splice(0) ?? []) destroy(id);
  }
}

function isGone(owner: Owner): boolean {
  return "members" in owner ? owner.members.size === 0 : owner.closed;
}

/**
 * The name of a GL object, made in the context that is current at its first use. If it is dropped
 * without `close`, the object is freed later, when its own context is current.
 */
export class GlHandle {
  readonly #kind: HandleKind;
  readonly #label: string | undefined;
  #name: Name | undefined;
  #closed = false;

  /** `label` tells it from others of its kind in a message. */
  constructor(kind: HandleKind, label?: string) {
    this.#kind = kind;
    this.#label = label;
  }

  /** GL's name for it. Throws with no context, in a context that lacks it, and after `close`. */
  get id(): number {
    const name = this.#name;
    const { state } = current;
    return name && state && (name.owner === state.group || name.owner === state)
      ? name.id
      : this.#createOrRefuse();
  }

  /** Whether the GL object has been made, and is still there. */
  get exists(): boolean {
    return this.#name !== undefined && !isGone(this.#name.owner);
  }

  /** Whether it was closed, or has gone with its context. */
  get closed(): boolean {
    return this.#closed || (this.#name !== undefined && isGone(this.#name.owner));
  }

  /** Whether `id` would now succeed. */
  get usable(): boolean {
    const { state } = current;
    const owner = this.#name?.owner ?? state;
    return !this.#closed && state !== null && (owner === state || owner === state.group);
  }

  #createOrRefuse(): number {
    const { noun, shared, destroy } = this.#kind;
    const action = `use the ${noun}${this.#label === undefined ? "" : ` "${this.#label}"`}`;
    if (this.closed) {
      const who = this.#closed ? "it" : "its context";
      throw new SandboxError("closed", `Cannot ${action}: ${who} has been closed`);
    }
    const state = requireContext(action);
    if (this.#name) {
      const advice = shared
        ? "Make that one current, or create this one with the shared option"
        : `${/^[aeiou]/.test(noun) ? "An" : "A"} ${noun} is never shared`;
      throw new SandboxError(
        "wrong-context",
        `Cannot ${action}: it belongs to another context. ${advice}`,
      );
    }
    if (state.inPrimitive) {
      throw new SandboxError("invalid-state", `Cannot ${action} first inside a primitive block`);
    }
    collectGarbage();
    this.#name = { id: this.#kind.create(), owner: shared ? state.group : state, destroy };
    dropped.register(this, this.#name, this);
    return this.#name.id;
  }

  /** Frees the object: now if its context is current, or else when that next is. */
  close(): void {
    const name = this.#name;
    this.#closed = true;
    this.#name = undefined;
    if (!name) return;
    dropped.unregister(this);
    discard(name);
    collectGarbage();
  }
}

/** A value for each context, made at its first use there and forgotten when that context closes. */
export class PerContext<Value> {
  readonly #values = new Map<Owner, Value>();
  readonly #make: (state: GlState) => Value;

  constructor(make: (state: GlState) => Value) {
    this.#make = make;
  }

  protected ownerOf(state: GlState): Owner {
    return state;
  }

  /** The value for `state`, which must be current. */
  get(state: GlState): Value {
    const owner = this.ownerOf(state);
    let value = this.#values.get(owner);
    if (value === undefined) {
      for (const other of this.#values.keys()) if (isGone(other)) this.#values.delete(other);
      this.#values.set(owner, value = this.#make(state));
    }
    return value;
  }

  /** Forgets every value, and gives them to be closed. */
  clear(): Value[] {
    const values = [...this.#values.values()];
    this.#values.clear();
    return values;
  }
}

/** A value for each group of contexts that share their objects. */
export class PerShareGroup<Value> extends PerContext<Value> {
  protected override ownerOf(state: GlState): Owner {
    return state.group;
  }
}
