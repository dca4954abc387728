import { FlowVariable } from "./flow_variable.ts";

/**
 * The context of each async flow. With one context there is nothing to tell apart, so flows are only
 * noted. They are tracked from the time that two are open.
 */
export class ContextFlows<Context extends { readonly surface: unknown }> {
  readonly #variable = new FlowVariable<Context>();
  readonly #open = new Set<Context>();
  /** Those that closed before flows were tracked. Their flows have gone on with the next. */
  readonly #superseded = new WeakSet<Context>();
  readonly #onTracking: () => void;
  #tracking = false;
  /** How many of the functions from `save` are still to be called. */
  #saves = 0;

  /** `onTracking` is called once flows may differ, so that the driver's context must follow them. */
  constructor(onTracking: () => void) {
    this.#onTracking = onTracking;
  }

  /** The context that `gl` acts on: this flow's, or until flows are tracked, the last to be set. */
  get current(): Context | undefined {
    if (this.#tracking) return this.get();
    const { latest } = this.#variable;
    return latest?.surface ? latest : undefined;
  }

  /** This flow's context, if that has something to draw on. */
  get(): Context | undefined {
    const context = this.#variable.get();
    if (!context || context.surface) return context;
    const { latest } = this.#variable;
    return this.#superseded.has(context) && latest?.surface ? latest : undefined;
  }

  set(context: Context | undefined): void {
    this.#variable.set(context);
    if (this.#tracking || !context || this.#open.add(context).size < 2) return;
    // The one that `paintImage` makes, for instance, is closed before any other flow can run.
    if (this.#saves) queueMicrotask(() => this.#trackIfSeveral());
    else this.#trackIfSeveral();
  }

  #trackIfSeveral(): void {
    if (this.#tracking || this.#open.size < 2) return;
    this.#tracking = true;
    this.#open.clear();
    this.#variable.trackAwaits((context) => !!context?.surface);
    this.#onTracking();
  }

  /** Takes note that a context has closed. */
  close(context: Context): void {
    if (this.#open.delete(context)) this.#superseded.add(context);
  }

  /** From here on, what this flow makes current does not reach the callbacks that it has set up. */
  fork(): void {
    this.#variable.fork();
  }

  /** Runs `action`, which gives this flow a new context. Its callbacks get that only if they lack one. */
  start(action: () => void): void {
    if (this.get()) this.fork();
    action();
    this.fork();
  }

  /** Runs `action` as a flow of its own: its callbacks keep its context, and the others theirs. */
  isolate<Result>(action: () => Result): Result {
    this.fork();
    try {
      return action();
    } finally {
      this.fork();
    }
  }

  /** Gives a function that takes this flow back to the context that it has now. */
  save(): () => void {
    const restore = this.#variable.save();
    this.#saves++;
    return () => {
      this.#saves--;
      restore();
    };
  }
}
