/**
 * Carries a flow's state across `await`, in both directions: past the wait, and from an async
 * function back to its caller. V8's promise hooks tell where each begins and ends.
 *
 * @module
 */
import { nodeV8 } from "../../../deps.ts";

/** The state of the flow that runs now. */
export interface FlowState<State> {
  read(): State | undefined;
  write(state: State): void;
  /** Whether a flow with `mine` goes on with the state that the function it awaited ended with. */
  takes(mine: State | undefined, theirs: State): boolean;
}

/** What is known of a promise. */
interface Trace<State> {
  /** Whether it is older than the hooks, and so has no other fields at first. */
  readonly early?: true;
  /** The state where it was made. */
  readonly start?: State;
  /** If it stands for an `await` or a `then`, what that waits for. */
  readonly awaited?: Trace<State>;
  /** The state that its async function ended with, if that is another than `start`. */
  end?: State;
}

/** Gives any object a private field. On promises, a WeakMap costs ten times as much. */
class Traced extends (function (target: object) {
  return target;
} as unknown as new (target: object) => object) {
  readonly #trace: Trace<unknown>;

  constructor(promise: object, trace: Trace<unknown>) {
    super(promise);
    this.#trace = trace;
  }

  static traceOf<State>(promise: object): Trace<State> {
    const traced = #trace in promise ? promise : new Traced(promise, { early: true });
    return traced.#trace as Trace<State>;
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
  #returning: Trace<State> | undefined;
  /** An early promise, while its continuations run. */
  #resuming: Trace<State> | undefined;

  constructor(flow: FlowState<State>) {
    this.#flow = flow;
    nodeV8().promiseHooks.createHook({
      init: (promise, awaited) => this.#made(promise, awaited),
      settled: (promise) => this.#settled(promise),
      before: (promise) => this.#resume(promise),
      after: () => this.#running = this.#returning = undefined,
    });
  }

  /** Call it before reading the state: no hook tells when an early `await` resumes. */
  catchUp(): void {
    const end = this.#resuming?.end;
    if (!end) return;
    const mine = this.#flow.read();
    if (mine === end || !this.#flow.takes(mine, end)) return;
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
  #goOn(): State | undefined {
    this.catchUp();
    const state = this.#flow.read();
    if (this.#returning && this.#returning.end === state) this.#returning.end = undefined;
    this.#returning = undefined;
    return state;
  }

  #made(promise: object, awaited: object | undefined): void {
    new Traced(promise, { start: this.#goOn(), awaited: awaited && Traced.traceOf(awaited) });
  }

  #settled(promise: object): void {
    const end = promise === this.#running ? this.#flow.read() : this.#goOn();
    const trace = Traced.traceOf<State>(promise);
    // A timer that ends a wait has nothing to hand over, unless it made the change itself.
    if (!end || end === trace.start || !(this.#running || end === this.#changed)) return;
    trace.end = end;
    this.#returning = trace;
    if (!trace.early) return;
    // The promise's continuations are queued right after this hook, so these two enclose them.
    queueMicrotask(() => {
      [this.#resuming, this.#returning] = [trace, undefined];
      queueMicrotask(() => {
        if (this.#resuming === trace) this.#resuming = undefined;
      });
    });
  }

  #resume(promise: object): void {
    [this.#running, this.#returning, this.#resuming] = [promise, undefined, undefined];
    const { start, awaited } = Traced.traceOf<State>(promise);
    // A promise that is resolved with another runs a job of its own, which is no continuation.
    if (!awaited) return;
    const state = awaited.end && this.#flow.takes(start, awaited.end) ? awaited.end : start;
    if (state && state !== this.#flow.read()) this.#flow.write(state);
  }
}
