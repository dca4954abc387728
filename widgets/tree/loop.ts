import { SandboxError } from "../../base/errors.ts";
import { xlib } from "../../ffi/x11/xlib.ts";
import { FRAME_MS, FramePacer, yieldToEventLoop } from "../../lib/context/frame_pacer.ts";
import type { Connection } from "../../lib/x11/connection.ts";
import { InputQueue } from "../../lib/x11/input/input_queue.ts";
import type { Input } from "../../lib/x11/input/x_event.ts";

/** Something to do. Posting the same function again before it has run adds nothing. */
export type Task = () => void;

/** A widget, as its window's input sees it. */
export interface InputReceiver {
  dispatch(input: Input): void;
}

/** Runs the tasks that are in `tasks` now. After a throw the others are still there. */
function drain(tasks: Set<Task>): void {
  for (const task of [...tasks]) if (tasks.delete(task)) task();
}

/**
 * The order in which an app's work is done. Listeners of X events only post tasks here, so no
 * callback runs in the middle of Xlib's queue.
 */
export class Loop {
  /** Spaces the frames of animations. */
  readonly pacer: FramePacer = new FramePacer();
  readonly #connection: Connection;
  readonly #destroyedWindows = new Set<Task>();
  readonly #changes = new Set<Task>();
  readonly #inputs = new InputQueue<InputReceiver>();
  readonly #paints = new Set<Task>();
  /** The paints of this turn, and those that wait for the next frame. */
  readonly #painted = new Set<Task>();
  readonly #nextFramePaints = new Set<Task>();
  readonly #deferred: Task[] = [];
  #timer: ReturnType<typeof setTimeout> | undefined;
  #frameMs = 0;
  /** Until then, a paint that waits for the next frame would only block in its swap. */
  #nextFrameAt = 0;
  #depth = 0;
  #stopped = false;

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** Whether a callback is under way. */
  get inCallback(): boolean {
    return this.#depth > 0;
  }

  /** Whether the painting under way has asked for itself, so that another frame follows. */
  get animating(): boolean {
    return this.#nextFramePaints.has([...this.#painted].at(-1)!);
  }

  /** Posts the closing of a widget whose window another client has destroyed. */
  postWindowDestroyed(task: Task): void {
    this.#destroyedWindows.add(task);
    this.#connection.wake();
  }

  /** Posts a layout, or a callback that tells of a change. These come before input and painting. */
  postChange(task: Task): void {
    this.#changes.add(task);
    this.#connection.wake();
  }

  postInput(receiver: InputReceiver, input: Input): void {
    this.#inputs.push(receiver, input);
    this.#connection.wake();
  }

  /** Posts painting. Painting that asks for itself is an animation, and waits for the next frame. */
  postPaint(task: Task, frameMs: number = FRAME_MS.timed): void {
    if (this.#stopped) return;
    if (this.#painted.has(task)) {
      if (!this.#nextFramePaints.size) this.#frameMs = frameMs;
      this.#nextFramePaints.add(task);
    } else if (!this.#nextFramePaints.has(task) || performance.now() >= this.#nextFrameAt) {
      this.#paints.add(task);
      this.#connection.wake();
    }
  }

  /** After painting, sets the time of the next frame, if there is to be one. */
  #scheduleFrame(): void {
    if (this.#timer !== undefined) return;
    if (!this.#nextFramePaints.size) return this.pacer.reset();
    const delay = this.pacer.delay(this.#frameMs);
    if (this.#frameMs === FRAME_MS.synced) this.#nextFrameAt = performance.now() + delay;
    this.#timer = setTimeout(() => {
      [this.#timer, this.#nextFrameAt] = [undefined, 0];
      for (const each of this.#nextFramePaints) this.postPaint(each);
      this.#nextFramePaints.clear();
    }, delay);
  }

  /** Runs the program's code. What it closes is freed once the outermost callback has returned. */
  call<Result>(callback: () => Result): Result {
    this.#depth++;
    try {
      return callback();
    } finally {
      if (--this.#depth === 0 && this.#deferred.length) this.runDeferred();
    }
  }

  /** Runs `task` now, or if a callback is under way, after it. */
  defer(task: Task): void {
    this.call(() => this.#deferred.push(task));
  }

  /** Runs every deferred task, and then throws the first that was thrown. */
  runDeferred(): void {
    const thrown: unknown[] = [];
    this.#depth++;
    for (let task; (task = this.#deferred.shift());) {
      try {
        task();
      } catch (error) {
        thrown.push(error);
      }
    }
    this.#depth--;
    if (thrown.length) throw thrown[0];
  }

  /** Waits for the server, and takes note of what it has to say. */
  sync(): void {
    if (this.#connection.closed) return;
    xlib.XSync(this.#connection.pointer, 0);
    this.#connection.pump();
  }

  #closeDestroyed(): void {
    drain(this.#destroyedWindows);
    if (this.#stopped) return;
    this.sync();
    // Whatever was sent to those windows after their end has been refused, and that is no fault.
    try {
      this.#connection.throwPending("go on");
    } catch (error) {
      if ((error as SandboxError).code !== "x-error") throw error;
    }
  }

  #applyChanges(): void {
    if (!this.#changes.size) return;
    drain(this.#changes);
    // A layout has callbacks to follow it, and exposures to join the painting that is due.
    drain(this.#changes);
    this.sync();
  }

  #work(): void {
    this.#applyChanges();
    for (let count = this.#inputs.length; count > 0; count--) {
      const next = this.#inputs.take();
      next?.receiver.dispatch(next.input);
      this.#applyChanges();
    }
    try {
      for (const task of this.#paints) {
        this.#paints.delete(task);
        this.#painted.add(task);
        task();
      }
    } finally {
      if (this.#painted.size) this.#scheduleFrame();
      this.#painted.clear();
    }
  }

  /** Delivers what has arrived, and paints what needs it. */
  runOnce(): void {
    this.#connection.pump();
    if (this.#destroyedWindows.size) this.#closeDestroyed();
    if (this.#stopped) return;
    this.#connection.throwPending("go on");
    try {
      this.#work();
    } catch (error) {
      if (!(error instanceof SandboxError) || !/^(bad-target|x-error)$/.test(error.code)) {
        throw error;
      }
      // Another client can destroy our window at any moment, also in the middle of a turn.
      this.sync();
      if (!this.#destroyedWindows.size) throw error;
    }
  }

  /** Lets timers and promises run, and sleeps if there is nothing to do. */
  idle(): Promise<void> {
    const work = this.#destroyedWindows.size + this.#changes.size + this.#inputs.length +
      this.#paints.size;
    return work ? yieldToEventLoop() : this.#connection.wait();
  }

  /** Drops all work but what is deferred. */
  stop(): void {
    this.#stopped = true;
    clearTimeout(this.#timer);
    for (
      const tasks of [this.#destroyedWindows, this.#changes, this.#paints, this.#nextFramePaints]
    ) tasks.clear();
    this.#inputs.clear();
    this.#connection.wake();
  }
}
