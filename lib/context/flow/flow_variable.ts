import { createAsyncSlot } from "./async_slot.ts";
import { AwaitWatcher } from "./awaits.ts";

/** How many of a flow's earlier assignments are remembered. */
const HISTORY = 64;

interface Assignment<Value> {
  readonly value: Value | undefined;
  /** Its own serial number, after those of the assignments that led to it. */
  readonly history: readonly number[];
}

/** What some code shares with the callbacks that it sets up, such as timers. */
interface Cell<Value> {
  assignment: Assignment<Value>;
}

/** A variable of which each async flow has its own value. A flow that never set it sees the latest. */
export class FlowVariable<Value> {
  readonly #slot = createAsyncSlot<Cell<Value>>();
  #latest: Value | undefined;
  #serial = 0;
  #awaits: AwaitWatcher<Assignment<Value>> | undefined;

  /** The value that any flow set last. */
  get latest(): Value | undefined {
    return this.#latest;
  }

  get(): Value | undefined {
    const cell = this.#cell();
    return cell ? cell.assignment.value : this.#latest;
  }

  /** Sets it for this flow, and for the callbacks that this flow has set up since it branched. */
  set(value: Value | undefined): void {
    const cell = this.#cell();
    this.#latest = value;
    if (cell && cell.assignment.value === value) return;
    const assignment = this.#assign(value, cell?.assignment);
    if (cell) cell.assignment = assignment;
    else this.#slot.enter({ assignment });
    this.#awaits?.noteChange();
  }

  /** Parts this flow from the callbacks that it has set up, so that they keep their value. */
  branch(): void {
    this.#slot.enter({ assignment: this.#cell()?.assignment ?? this.#assign(this.#latest) });
  }

  /** Gives a function that undoes every `set` and `branch` from now on. */
  save(): () => void {
    const [cell, latest] = [this.#cell(), this.#latest];
    const assignment = cell?.assignment;
    return () => {
      this.#latest = latest;
      if (cell) cell.assignment = assignment!;
      if (this.#slot.get() !== cell) this.#slot.enter(cell);
    };
  }

  /**
   * From now on, an `await` resumes with the value that it began with. If the awaited function went
   * on from that value to one for which `isWorthTaking` holds, it resumes with that, as a call would.
   */
  followAwaits(isWorthTaking: (value: Value | undefined) => boolean): void {
    this.#awaits = new AwaitWatcher<Assignment<Value>>({
      read: () => this.#slot.get()?.assignment,
      write: (assignment) => this.#slot.enter({ assignment }),
      takes: (mine, { value, history }) =>
        isWorthTaking(value) && (!mine || history.includes(mine.history.at(-1)!)),
    });
    this.#awaits.noteChange();
  }

  #cell(): Cell<Value> | undefined {
    this.#awaits?.catchUp();
    return this.#slot.get();
  }

  #assign(value: Value | undefined, before?: Assignment<Value>): Assignment<Value> {
    return { value, history: [...before?.history.slice(-HISTORY) ?? [], this.#serial++] };
  }
}
