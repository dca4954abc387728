import { AwaitWatcher } from "./awaits.ts";
import { createAsyncSlot } from "./runtime.ts";

/** How many of a flow's earlier assignments are remembered. */
const HISTORY = 64;

interface Assignment<Value> {
  readonly value: Value | undefined;
  /** Its own serial number, after those of the assignments that led to it. */
  readonly history: readonly number[];
}

/** What some code shares with the callbacks that it sets up, such as timers. */
interface Scope<Value> {
  assignment: Assignment<Value>;
}

/** A variable of which each async flow has its own value. A flow that never set it sees the latest. */
export class FlowVariable<Value> {
  readonly #slot = createAsyncSlot<Scope<Value>>();
  #latest: Value | undefined;
  #serial = 0;
  #awaits: AwaitWatcher<Assignment<Value>> | undefined;

  /** The value that any flow set last. */
  get latest(): Value | undefined {
    return this.#latest;
  }

  get(): Value | undefined {
    const scope = this.#scope();
    return scope ? scope.assignment.value : this.#latest;
  }

  /** Sets it for this flow, and for the callbacks that this flow has set up since it forked. */
  set(value: Value | undefined): void {
    const scope = this.#scope();
    this.#latest = value;
    if (scope && scope.assignment.value === value) return;
    const assignment = this.#assign(value, scope?.assignment);
    if (scope) scope.assignment = assignment;
    else this.#slot.enter({ assignment });
    this.#awaits?.noteChange();
  }

  /** Separates this flow from the callbacks that it has set up, so that they keep their value. */
  fork(): void {
    this.#slot.enter({ assignment: this.#scope()?.assignment ?? this.#assign(this.#latest) });
  }

  /** Gives a function that undoes every `set` and `fork` from now on. */
  save(): () => void {
    const [scope, latest] = [this.#scope(), this.#latest];
    const assignment = scope?.assignment;
    return () => {
      this.#latest = latest;
      if (scope) scope.assignment = assignment!;
      if (this.#slot.get() !== scope) this.#slot.enter(scope);
    };
  }

  /**
   * From now on, an `await` resumes with the value that it began with. If the awaited function went
   * on from that value to one for which `canAdopt` holds, it resumes with that, as a call would.
   */
  trackAwaits(canAdopt: (value: Value | undefined) => boolean): void {
    this.#awaits = new AwaitWatcher<Assignment<Value>>({
      read: () => this.#slot.get()?.assignment,
      write: (assignment) => this.#slot.enter({ assignment }),
      adopts: (own, { value, history }) =>
        canAdopt(value) && (!own || history.includes(own.history.at(-1)!)),
    });
    this.#awaits.noteChange();
  }

  #scope(): Scope<Value> | undefined {
    this.#awaits?.applyPendingResume();
    return this.#slot.get();
  }

  #assign(value: Value | undefined, before?: Assignment<Value>): Assignment<Value> {
    return { value, history: [...before?.history.slice(-HISTORY) ?? [], this.#serial++] };
  }
}
