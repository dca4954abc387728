import { SandboxError } from "../../base/errors.ts";
import type { Features } from "./features.ts";
import { askAs } from "./native.ts";
import { BufferTable } from "./shadow/buffers.ts";
import { Shadow } from "./shadow/shadow.ts";

/** An array that GL fills in later. GL has `own`, which the caller cannot detach or shrink. */
export interface ResultBuffer {
  readonly own: Float32Array | Uint32Array;
  readonly callers: Float32Array | Uint32Array;
}

/** What contexts that share their objects have in common. */
export class ShareGroup {
  /** Its open contexts. */
  readonly members: Set<GlState> = new Set();
  /** The memory of each mapped buffer object. */
  readonly mappings: Map<number, { memory: ArrayBuffer; mappedBy: GlState }> = new Map();
  readonly buffers: BufferTable = new BufferTable();
  /**
   * What its display lists may hold: nothing that the shadow follows; ordinary commands that it
   * follows; or worse, such as a glBegin with no end, after which any command may fail unseen.
   */
  lists: "inert" | "stateful" | "unusual" = "inert";

  /** Forgets all shadowed state, of every context and buffer. */
  forget(): void {
    this.buffers.epoch++;
    for (const { shadow } of this.members) shadow.forget();
  }

  /** Cuts JavaScript off from a buffer's mapped memory: every view of it gets length 0. */
  revokeMapping(buffer: number): void {
    const memory = this.mappings.get(buffer)?.memory;
    this.mappings.delete(buffer);
    if (memory && !memory.detached) memory.transfer(0);
  }
}

/** What `gl` must remember about one context. */
export class GlState {
  readonly features: Features;
  readonly group: ShareGroup;
  readonly shadow: Shadow;
  /** Whether glBegin was called and glEnd was not yet, also in a display list being recorded. */
  inPrimitive = false;
  /** 0, or the mode of the display list that is being recorded. */
  listMode = 0;
  /** The selection and feedback buffers, by render mode. */
  readonly resultBuffers: Map<number, ResultBuffer> = new Map();
  /** The debug callback that the driver holds. */
  debugCallback: { close(): void } | undefined;

  constructor(features: Features, group: ShareGroup = new ShareGroup()) {
    this.features = features;
    this.group = group;
    this.shadow = new Shadow(this, features, group.buffers);
    group.members.add(this);
  }

  /**
   * Whether a command with valid arguments surely runs now. `listable` says whether a display list
   * would record it, and if one does, the group takes note.
   */
  runs(listable: boolean): boolean {
    const { group } = this;
    if (listable && this.listMode) {
      if (group.lists === "inert") group.lists = "stateful";
      return false;
    }
    return !this.inPrimitive && group.lists !== "unusual";
  }

  /** Notes a command that a display list does not usually hold, in case one is being recorded. */
  noteUnusual(): void {
    if (this.listMode) this.group.lists = "unusual";
  }

  /** Whether the context is gone. */
  get closed(): boolean {
    return !this.group.members.has(this);
  }

  /** Lets go of all that the driver held. Call it once the driver's context is destroyed. */
  close(): void {
    this.group.members.delete(this);
    for (const [buffer, { mappedBy }] of this.group.mappings) {
      if (mappedBy === this) this.group.revokeMapping(buffer);
    }
    this.shadow.arrays.release();
    this.resultBuffers.clear();
    this.debugCallback?.close();
    this.debugCallback = undefined;
  }
}

interface Current {
  state: GlState | null;
  /** Those of `state`, repeated to save each call a load. Null inside a debug callback. */
  features: Features | null;
  /** The same, but null while drawing is deferred. So one test sends a command to its slow path. */
  ready: Features | null;
  inCallback: boolean;
}

const slot: Current = { state: null, features: null, ready: null, inCallback: false };
let deferred: (() => void) | undefined;

/**
 * The current context. Only this module changes it. It inherits its values, so that accessors can be
 * added: one that replaced a value would make V8 turn the object into a hash table.
 */
export const current: Readonly<Current> = Object.create(slot);

/** Has `action` run before each reading of the current context, which it may change. */
export function beforeEachUse(action: () => void): void {
  Object.defineProperties(current, {
    state: { get: () => (action(), slot.state) },
    features: { get: () => (action(), slot.features) },
    ready: { get: () => (action(), slot.ready) },
  });
}

/**
 * Has `draw` run before the current context's next command, swap or release. Until then nothing can
 * change that it depends on, so drawing can be batched and still keep its place among the commands.
 */
export function deferDrawing(draw: () => void): void {
  flushDeferred();
  deferred = draw;
  slot.ready = null;
}

/** Runs the drawing that was deferred, if there is any. */
export function flushDeferred(): void {
  const draw = deferred;
  if (!draw || slot.inCallback) return;
  deferred = undefined;
  slot.ready = slot.features;
  draw();
}

/** The context that the driver has current, without the action of {@linkcode beforeEachUse}. */
export function activeState(): GlState | null {
  return slot.state;
}

/** Runs a callback that the driver has called. Meanwhile every command refuses. */
export function runDriverCallback(callback: () => void): void {
  const { features, ready } = slot;
  slot.features = slot.ready = null;
  slot.inCallback = true;
  try {
    callback();
  } finally {
    slot.features = features;
    slot.ready = ready;
    slot.inCallback = false;
  }
}

/** Throws if the driver is calling us: it is not ready to be called back. */
export function refuseInCallback(action: string): void {
  if (!current.inCallback) return;
  throw new SandboxError("invalid-state", `Cannot ${action} inside a GL debug callback`);
}

/** Records which context the driver has made current. */
export function activate(state: GlState | null): void {
  slot.state = state;
  slot.features = slot.ready = state?.features ?? null;
  if (state) askAs(state.features);
  // Another context of the group may have resized a buffer meanwhile.
  state?.shadow.arrays.remeasure();
}

/** An integer or a flag of the current context's state, from its shadow. */
export function integer(name: number): number {
  return current.state!.shadow.get(name);
}
