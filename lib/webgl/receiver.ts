import type { WebGLState } from "./state.ts";

/** Where a context keeps its state, which changes when it is restored. */
export interface Slot {
  state: WebGLState;
}

/** The slot of the receiver that is being made. */
let pending: Slot | undefined;
let readSlot: (receiver: Receiver) => Slot;

/** What has WebGL's methods: a context, or an extension's object. */
export class Receiver {
  readonly #slot: Slot;

  static {
    readSlot = (receiver) => receiver.#slot;
  }

  /** Only a canvas or a context makes one. */
  protected constructor() {
    if (!pending) throw new TypeError("Illegal constructor");
    this.#slot = pending;
    pending = undefined;
  }
}

/** Makes an instance of a subclass of `Receiver`. */
export function createReceiver<Instance extends Receiver>(
  Class: { prototype: Instance },
  slot: Slot,
): Instance {
  pending = slot;
  return Reflect.construct(Receiver, [], Class as new () => Instance);
}

/** The state that a method acts on. It throws a `TypeError` if `this` is of another class. */
export function stateOf(receiver: Receiver): WebGLState {
  return readSlot(receiver).state;
}
