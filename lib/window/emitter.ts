import { checkArgument, is } from "../../base/options.ts";
import { checkEventName } from "./event_names.ts";

type Listener = (event: Event) => unknown;

const listenedTypes = new WeakMap<EventTarget, Set<string>>();

/** Whether a listener for `type` was ever added, so that work for nobody can be left out. */
export function isListenedFor(emitter: EventTarget, type: string): boolean {
  return listenedTypes.get(emitter)?.has(type) ?? false;
}

/**
 * An `EventTarget` with typed events. A listener's exception reaches the code that dispatched the
 * event, such as `run`. With a plain `EventTarget` it would end the process.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Emitter } from "../../mod.ts";
 *
 * const game = new Emitter<{ score: CustomEvent<number> }>();
 * let total = 0;
 * game.addEventListener("score", (event) => total += event.detail);
 * game.dispatchEvent(new CustomEvent("score", { detail: 10 }));
 * assert.equal(total, 10);
 * ```
 */
export class Emitter<Events> extends EventTarget {
  readonly #wrappers = new WeakMap<object, Listener>();
  #thrown: unknown[] = [];

  /**
   * Calls `listener` for each event of `type`.
   *
   * @param options As in the DOM, such as `once` and `signal`.
   * @throws {SandboxError} `invalid-argument` if `listener` is neither a function nor an object.
   */
  override addEventListener<Type extends keyof Events & string>(
    type: Type,
    listener: (event: Events[Type]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  /**
   * Calls `listener` for each event of a type of your own. On a context or a widget, put a colon in
   * it, as in `"game:over"`: any other type that they never send gets a warning.
   */
  override addEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject | null,
    options?: boolean | AddEventListenerOptions,
  ): void;
  override addEventListener(
    type: string,
    listener: object | null,
    options?: boolean | AddEventListenerOptions,
  ): void {
    if (listener === null) return;
    checkArgument("add a listener", "it", listener, is.either(is.function, is.object));
    const wrapper = this.#wrappers.get(listener) ?? ((event: Event): void => {
      try {
        if (typeof listener === "function") listener.call(this, event);
        else (listener as EventListenerObject).handleEvent(event);
      } catch (error) {
        this.#thrown.push(error);
        event.stopImmediatePropagation();
      }
    });
    this.#wrappers.set(listener, wrapper);
    listenedTypes.set(this, (listenedTypes.get(this) ?? new Set<string>()).add(type));
    super.addEventListener(type, wrapper as EventListener, options);
    checkEventName(this, String(type));
  }

  /** Stops calling `listener`. */
  override removeEventListener<Type extends keyof Events & string>(
    type: Type,
    listener: (event: Events[Type]) => unknown,
    options?: boolean | EventListenerOptions,
  ): void;
  /** Stops calling `listener` for a type of your own. */
  override removeEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject | null,
    options?: boolean | EventListenerOptions,
  ): void;
  override removeEventListener(
    type: string,
    listener: object | null,
    options?: boolean | EventListenerOptions,
  ): void {
    // When a signal aborts, Deno calls this with the wrapper itself.
    const wrapper = listener && (this.#wrappers.get(listener) ?? listener);
    if (wrapper) super.removeEventListener(type, wrapper as EventListener, options);
  }

  /**
   * Calls the listeners, in the order that they were added.
   *
   * @returns False if a listener has cancelled the event.
   * @throws What a listener throws. The later listeners are then not called.
   */
  override dispatchEvent(event: Event): boolean {
    const proceed = super.dispatchEvent(event);
    if (this.#thrown.length) throw this.#thrown.pop();
    return proceed;
  }
}
