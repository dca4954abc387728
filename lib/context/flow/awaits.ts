/**
 * Carries a flow's state across `await`, in both directions: past the wait, and from an async
 * function back to its caller. V8's promise hooks tell where each begins and ends.
 *
 * @module
 */
import { addPromiseHooks } from "./runtime.ts";

/** The state of the flow that runs now. */
export interface FlowState<State> {
  read(): State | undefined;
  write(state: State): void;
  /** Whether a flow with `own` goes on with the state that the function it awaited ended with. */
  adopts(own: State | undefined, awaited: State): boolean;
}

/** What is known of a promise. */
interface PromiseInfo<State> {
  /** Whether it is older than the hooks, and so has no other fields at first. */
  readonly early?: true;
  /** The state where it was made. */
  readonly start?: State | undefined;
  /** If it stands for an `await` or a `then`, what that waits for. */
  readonly awaited?: PromiseInfo<State> | undefined;
  /** The state that its async function ended with, if that is another than `start`. */
  end?: State | undefined;
}

/** Gives any object a private field. On promises, a WeakMap costs ten times as much. */
class StampedPromise extends (function (target: object) {
  return target;
} as unknown as new (target: object) => object) {
  readonly #info: PromiseInfo<unknown>;

  constructor(promise: object, info: PromiseInfo<unknown>) {
    super(promise);
    this.#info = info;
  }

  static infoOf<State>(promise: object): PromiseInfo<State> {
    const stamped = #info in promise ? promise : new StampedPromise(promise, { early: true });
    return stamped.#info as PromiseInfo<State>;
  }
}

/** Watches every promise of this thread, for good. */
export class AwaitWatcher<State> {
  readonly #flow: FlowState<State>;
  /** The promise of the continuation that runs now. One that is older than the hooks has none. */
  #running: object | undefined;
  /** The state that the code that runs now has changed to. */
  #changed: State | undefined;
  /** The promise that was settled last, if that may have been its function's return. */
  #returning: PromiseInfo<State> | undefined;
  /** An early promise, while its continuations run. */
  #resuming: PromiseInfo<State> | undefined;

  constructor(flow: FlowState<State>) {
    this.#flow = flow;
    addPromiseHooks({
      init: (promise, awaited) => this.#onInit(promise, awaited),
      settled: (promise) => this.#onSettled(promise),
      before: (promise) => this.#onBefore(promise),
      after: () => this.#running = this.#returning = undefined,
    });
  }

  /** Call it before reading the state: no hook tells when an early `await` resumes. */
  applyPendingResume(): void {
    const end = this.#resuming?.end;
    if (!end) return;
    const own = this.#flow.read();
    if (own === end || !this.#flow.adopts(own, end)) return;
    this.#flow.write(end);
    this.noteChange();
  }

  /** Call it after changing the state. */
  noteChange(): void {
    this.#resuming = undefined;
    if (this.#running) return;
    const state = this.#changed = this.#flow.read();
    queueMicrotask(() => {
      if (this.#changed === state) this.#changed = undefined;
    });
  }

  /** A return is the last thing that a function does. Before that it only calls some `resolve`. */
  #readState(): State | undefined {
    this.applyPendingResume();
    const state = this.#flow.read();
    if (this.#returning && this.#returning.end === state) this.#returning.end = undefined;
    this.#returning = undefined;
    return state;
  }

  #onInit(promise: object, awaited: object | undefined): void {
    new StampedPromise(promise, {
      start: this.#readState(),
      awaited: awaited && StampedPromise.infoOf(awaited),
    });
  }

  #onSettled(promise: object): void {
    const end = promise === this.#running ? this.#flow.read() : this.#readState();
    const info = StampedPromise.infoOf<State>(promise);
    // A timer that ends a wait has nothing to hand over, unless it made the change itself.
    if (!end || end === info.start || !(this.#running || end === this.#changed)) return;
    info.end = end;
    this.#returning = info;
    if (!info.early) return;
    // The promise's continuations are queued right after this hook, so these two enclose them.
    queueMicrotask(() => {
      [this.#resuming, this.#returning] = [info, undefined];
      queueMicrotask(() => {
        if (this.#resuming === info) this.#resuming = undefined;
      });
    });
  }

  #onBefore(promise: object): void {
    [this.#running, this.#returning, this.#resuming] = [promise, undefined, undefined];
    const { start, awaited } = StampedPromise.infoOf<State>(promise);
    // A promise that is resolved with another runs a job of its own, which is no continuation.
    if (!awaited) return;
    const state = awaited.end && this.#flow.adopts(start, awaited.end) ? awaited.end : start;
    if (state && state !== this.#flow.read()) this.#flow.write(state);
  }
}
