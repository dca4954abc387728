/**
 * Live reload. It looks at the files' facts and does not wait for events: that works in a loop that
 * never yields, through renames and links, and on mounts that send no events.
 *
 * @module
 */
import { warn } from "../base/warn.ts";
import { current } from "../ffi/gl/state.ts";
import { addFrameHook } from "../lib/context/frame_hooks.ts";
import { fileStamp } from "../lib/files/file_stamp.ts";
import { suspendMapping } from "../lib/objects/file_bytes.ts";
import { type Outcome, reloadAll, type ReloadEvent, type Subject, subjectsOf } from "./reload.ts";
import type { Resource, Shelf } from "./shelf.ts";

/** The options of `ResMan.watch`. */
export interface WatchOptions {
  /** Called after a resource has been updated. */
  onReload?: (event: ReloadEvent) => void;
  /** Called after a save that could not be used. Default: a warning on standard error. */
  onError?: (error: Error, event: ReloadEvent) => void;
}

/** A watch, which goes on until it is closed. It does not keep the process alive. */
export interface Watch extends Disposable {
  /** Ends it. Closing again does nothing. */
  close(): void;
}

/** Between looks at a file. A change must also last this long, so that a save can finish. */
const PERIOD_MS = 50;
/** A file that never rests is reloaded after this long all the same. */
const PATIENCE_MS = 1000;
/** The most that one step spends on looking. With many files a round takes several steps. */
const BUDGET_MS = 0.5;
/** With no frame for this long, a timer does the work. */
const IDLE_MS = 250;

/** A change that has been seen and not yet acted on. */
interface Change {
  readonly subject: Subject;
  readonly since: number;
  state: string;
}

/** The state of a subject's files, or undefined if they are as it last read them. */
function changedState(subject: Subject): string | undefined {
  const now = Array.from(subject.stamps(), ([path, stamp]) => [fileStamp(path), stamp]);
  return now.some(([is, was]) => is !== was) ? now.map(([is]) => is).join() : undefined;
}

/** Reloads the resources on some shelves, for as long as anyone listens. */
export class Watcher {
  readonly #shelves: readonly Shelf<Resource>[];
  readonly #listeners = new Set<WatchOptions>();
  readonly #changes = new Map<object, Change>();
  readonly #due = new Map<object, Subject>();
  #running: DisposableStack | undefined;
  #round: Iterator<Subject> | undefined;
  #lastStep = -Infinity;
  #lastFrame = -Infinity;

  constructor(shelves: readonly Shelf<Resource>[]) {
    this.#shelves = shelves;
  }

  /** Starts a watch. */
  add(options: WatchOptions): Watch {
    const listener = { ...options };
    this.#listeners.add(listener);
    this.#running ??= this.#start();
    const close = (): void => {
      if (this.#listeners.delete(listener) && !this.#listeners.size) this.stop();
    };
    return { close, [Symbol.dispose]: close };
  }

  #start(): DisposableStack {
    const running = new DisposableStack();
    running.use(suspendMapping());
    running.defer(addFrameHook(() => this.#step(this.#lastFrame = performance.now())));
    const timer = setInterval(() => {
      const now = performance.now();
      if (now - this.#lastFrame > IDLE_MS) this.#step(now);
    }, 2 * PERIOD_MS);
    Deno.unrefTimer(timer);
    running.defer(() => clearInterval(timer));
    return running;
  }

  /** Ends every watch. */
  stop(): void {
    this.#running?.dispose();
    this.#running = undefined;
    this.#listeners.clear();
    this.forget();
  }

  /** Lets go of the resources that it was looking at. */
  forget(): void {
    this.#changes.clear();
    this.#due.clear();
    this.#round = undefined;
  }

  #step(now: number): void {
    if (current.state?.inPrimitive || current.state?.listMode) return;
    if (now - this.#lastStep >= PERIOD_MS) {
      this.#lastStep = now;
      this.#settle(now);
      this.#look(now);
    }
    // Every frame, since a resource can wait for the frame of its own context.
    if (this.#due.size) this.#report(reloadAll(this.#due));
  }

  #look(now: number): void {
    this.#round ??= subjectsOf(this.#shelves);
    do {
      const { done, value: subject } = this.#round.next();
      if (done) return this.#round = undefined;
      const state = this.#changes.has(subject.key) || this.#due.has(subject.key)
        ? undefined
        : changedState(subject);
      if (state) this.#changes.set(subject.key, { subject, state, since: now });
    } while (performance.now() - now < BUDGET_MS);
  }

  #settle(now: number): void {
    for (const [key, change] of this.#changes) {
      const state = changedState(change.subject);
      if (state && state !== change.state && now - change.since < PATIENCE_MS) change.state = state;
      else {
        this.#changes.delete(key);
        if (state) this.#due.set(key, change.subject);
      }
    }
  }

  #report(outcomes: readonly Outcome[]): void {
    for (const { onReload, onError = warnOfError } of [...this.#listeners]) {
      for (const { event, error } of outcomes) if (!error) onReload?.(event);
      // Errors come last, so that they stay on view; a broken include is one error, not one a shader.
      const seen = new Set<string>();
      for (const { event, error } of outcomes) {
        const cause = error?.message.replace(/.*\n/, "");
        if (!error || seen.has(cause!)) continue;
        seen.add(cause!);
        onError(error, event);
      }
    }
  }
}

function warnOfError(error: Error): void {
  warn(`${error.message}\n  The last good version stays in use`);
}
