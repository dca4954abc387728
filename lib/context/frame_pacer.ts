import { gl } from "../../ffi/gl/gl.ts";
import type { DisplayConnection } from "../window/window.ts";
import type { Surface } from "./drivers/driver.ts";
import { RetraceSchedule } from "./retrace_schedule.ts";

/** How frames are to be spaced: not at all, by the driver's vsync, or by a timer in its place. */
export type Pace = "free" | "synced" | "timed";

/**
 * The shortest time between two frames, in milliseconds. Some drivers accept a swap interval and then
 * do not wait, as for a covered window.
 */
export const FRAME_MS: Readonly<Record<Pace, number>> = {
  free: 0,
  synced: 1000 / 500,
  timed: 1000 / 60,
};

/** A hidden window gets a few frames, so that the program's logic goes on. */
export const HIDDEN_MS = 100;

/** Sets the swap interval of the current surface, and tells how its frames must then be spaced. */
export function applyVsync(surface: Surface, vsync: boolean): Pace {
  const synced = surface.setSwapInterval(Number(vsync));
  return !vsync ? "free" : synced ? "synced" : "timed";
}

/** How a frame of the current context ends. */
export interface FrameEnd {
  /** Shows the frame. False if there is nothing to show. */
  swap(): boolean;
  /** Whether another frame follows. */
  readonly continues: boolean;
  reportErrors(): void;
}

/** Lets timers, promises and I/O run, without the millisecond that a timer would take. */
export function yieldToEventLoop(): Promise<void> {
  return new Promise((resolve) => setImmediate(resolve));
}

/** Spaces the frames of one loop, so that it waits in the event loop and not in the driver. */
export class FramePacer {
  #schedule = new RetraceSchedule();
  #due = performance.now();
  #timing = false;

  /** Runs a call in which the driver may wait for the screen, and learns from when it returns. */
  timeSwap<Result>(pace: Pace, call: () => Result): Result {
    if (pace !== "synced" || this.#timing) return call();
    const start = performance.now();
    this.#timing = true;
    try {
      return call();
    } finally {
      this.#timing = false;
      this.#schedule.noteSwap(start, performance.now());
    }
  }

  /** Ends a frame, of a context or of a widget. The driver may wait for the screen in any step. */
  endFrame(pace: Pace, { swap, continues, reportErrors }: FrameEnd): void {
    this.timeSwap(pace, () => {
      // Mesa waits not in the swap, but at the next use of the back buffer, and this is one. It also
      // fixes that buffer's size, so it is only for when another frame follows.
      if (swap() && continues && pace === "synced") gl.clear(0);
      // A threaded driver's wait reaches us when we ask for its errors.
      reportErrors();
    });
  }

  /** The milliseconds until the next frame, which is at least `frameMs` after the last. */
  delay(frameMs: number): number {
    const now = performance.now();
    // A late frame is not made up for with a burst.
    this.#due = Math.max(this.#due + frameMs, this.#schedule.nextStart(now));
    return this.#due - now;
  }

  /** Forgets the rhythm, since no frame follows the last. */
  reset(): void {
    this.#schedule = new RetraceSchedule();
  }

  /** Waits until the next frame is due. */
  async wait(pace: Pace): Promise<void> {
    const delay = this.delay(FRAME_MS[pace]);
    if (delay < 1) await yieldToEventLoop();
    else await new Promise((resolve) => setTimeout(resolve, delay));
  }

  /** Waits while a window is hidden, but no longer than `stillHidden` holds. */
  async waitHidden(connection: DisplayConnection, stillHidden: () => boolean): Promise<void> {
    this.reset();
    const due = performance.now() + HIDDEN_MS;
    while (!connection.lost && performance.now() < due && stillHidden()) {
      await connection.wait(due - performance.now());
      connection.pump();
    }
  }
}
