import type { Connection } from "./x11/connection.ts";

/** The frame time where the driver cannot wait for the screen. */
export const REFRESH_MS = 1000 / 60;
/** Some drivers accept a swap interval and then do not wait, as for a covered window. */
export const SHORTEST_SYNCED_MS = 1000 / 500;
/** A hidden window gets a few frames, so that the program's logic goes on. */
const HIDDEN_MS = 100;

/** How frames are to be spaced. */
export type Pace = "free" | "synced" | "timed";

/** Lets timers, promises and I/O run, without the millisecond that a timer would take. */
export function yieldToEventLoop(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/** Waits between the frames of one loop. */
export class FramePacer {
  #due = performance.now();

  /** Waits until the next frame is due. */
  async wait(pace: Pace): Promise<void> {
    const interval = pace === "timed" ? REFRESH_MS : pace === "synced" ? SHORTEST_SYNCED_MS : 0;
    const now = performance.now();
    // A late frame is not made up for with a burst.
    this.#due = Math.max(this.#due + interval, now);
    if (this.#due - now < 1) await yieldToEventLoop();
    else await new Promise((resolve) => setTimeout(resolve, this.#due - now));
  }

  /** Waits while a window is hidden, but no longer than `stillHidden` holds. */
  async waitHidden(connection: Connection, stillHidden: () => boolean): Promise<void> {
    const due = performance.now() + HIDDEN_MS;
    while (!connection.lost && performance.now() < due && stillHidden()) {
      await connection.wait(due - performance.now());
      connection.pump();
    }
  }
}
