import { beforeEachUse } from "../../../ffi/gl/state.ts";
import { FlowVariable } from "./flow_variable.ts";

/**
 * The context of each async flow. With one context there is nothing to tell apart, so flows are only
 * noted. They are followed from the time that two are open.
 */
export class ContextFlows<Context extends { readonly surface: unknown }> {
  readonly #variable = new FlowVariable<Context>();
  readonly #open = new Set<Context>();
  /** Those that closed before flows were followed. Their flows have gone on with the next. */
  readonly #superseded = new WeakSet<Context>();
  readonly #switchTo: (context: Context | undefined) => void;
  #followed = false;
  /** How many of the functions from `save` are still to be called. */
  #saves = 0;

  /** `switchTo` must make the driver's current context that one, and be quick if it already is. */
  constructor(switchTo: (context: Context | undefined) => void) {
    this.#switchTo = switchTo;
  }

  /** Whether flows may differ, so that the driver's current context need not be this flow's. */
  get followed(): boolean {
    return this.#followed;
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
    if (this.#followed || !context || this.#open.add(context).size < 2) return;
    // The one that `paintImage` makes, for instance, is closed before any other flow can run.
    if (this.#saves) queueMicrotask(() => this.#followIfSeveral());
    else this.#followIfSeveral();
  }

  #followIfSeveral(): void {
    if (this.#followed || this.#open.size < 2) return;
    this.#followed = true;
    this.#open.clear();
    this.#variable.followAwaits((context) => !!context?.surface);
    beforeEachUse(() => this.#switchTo(this.get()));
  }

  /** Takes note that a context has closed. */
  close(context: Context): void {
    if (this.#open.delete(context)) this.#superseded.add(context);
  }

  /** From here on, what this flow makes current does not reach the callbacks that it has set up. */
  branch(): void {
    this.#variable.branch();
  }

  /** Runs `action`, which gives this flow a new context. Its callbacks get that only if they lack one. */
  start(action: () => void): void {
    if (this.get()) this.branch();
    action();
    this.branch();
  }

  /** Runs `action` as a branch of its own: its callbacks keep its context, and the others theirs. */
  apart<Result>(action: () => Result): Result {
    this.branch();
    try {
      return action();
    } finally {
      this.branch();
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
