/**
 * Tells one task of the event loop from a later one. WebGL lets a query or a sync change only
 * between tasks, so that a program cannot come to depend on a driver that happens to be quick.
 *
 * @module
 */

let task = 0;
let waiting = false;

/** A number that is the same for the rest of this task, and higher soon after. */
function currentTask(): number {
  if (!waiting) {
    waiting = true;
    setTimeout(() => {
      waiting = false;
      task++;
    });
  }
  return task;
}

/** Whether the driver has finished some work, as a program may see it. */
export class Completion {
  readonly #startedIn = currentTask();
  #askedIn = this.#startedIn;
  #done = false;

  /** Whether the task that started the work is over. */
  get inLaterTask(): boolean {
    return currentTask() !== this.#startedIn;
  }

  /** Asks the driver by `poll`, at most once in a task and never in the first. */
  isDone(poll: () => boolean): boolean {
    if (!this.#done && this.#askedIn !== currentTask()) {
      this.#askedIn = currentTask();
      this.#done = poll();
    }
    return this.#done;
  }
}
