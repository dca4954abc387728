/**
 * Live reload. It polls the files' metadata and does not wait for events: that works in a loop that
 * never yields, through renames and links, and on mounts that send no events.
 *
 * @module
 */
import { warn } from "../base/warn.ts";
import { current } from "../ffi/gl/state.ts";
import { addFrameHook } from "../lib/context/frame_hooks.ts";
import { fileStamp } from "../lib/files/file_stamp.ts";
import { suspendMapping } from "../lib/objects/file_bytes.ts";
import type { Resource, ResourceCache } from "./cache.ts";
import {
  reloadAll,
  type ReloadEvent,
  type ReloadResult,
  type WatchTarget,
  watchTargetsOf,
} from "./reload.ts";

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

/** The time between polls. A change must also last this long, so that a save can finish. */
const POLL_MS = 50;
/** A file that keeps changing is reloaded after this long. */
const MAX_DEBOUNCE_MS = 1000;
/** The most time that one step spends on polling. With many files a scan takes several steps. */
const BUDGET_MS = 0.5;
/** With no frame for this long, a timer does the work. */
const IDLE_MS = 250;

/** A change that has been seen and not yet acted on. */
interface Change {
  readonly target: WatchTarget;
  readonly since: number;
  state: string;
}

/** The state of a target's files, or undefined if they are as it last read them. */
function changedState(target: WatchTarget): string | undefined {
  const now = Array.from(target.stamps(), ([path, stamp]) => [fileStamp(path), stamp]);
  return now.some(([is, was]) => is !== was) ? now.map(([is]) => is).join() : undefined;
}

/** Reloads the resources in some caches, while it has a listener. */
export class Watcher {
  readonly #caches: readonly ResourceCache<Resource>[];
  readonly #listeners = new Set<WatchOptions>();
  readonly #changes = new Map<object, Change>();
  readonly #due = new Map<object, WatchTarget>();
  #running: DisposableStack | undefined;
  #scan: Iterator<WatchTarget> | undefined;
  #lastStep = -Infinity;
  #lastFrame = -Infinity;

  constructor(caches: readonly ResourceCache<Resource>[]) {
    this.#caches = caches;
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
    }, 2 * POLL_MS);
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

  /** Drops its references to resources. */
  forget(): void {
    this.#changes.clear();
    this.#due.clear();
    this.#scan = undefined;
  }

  #step(now: number): void {
    if (current.state?.inPrimitive || current.state?.listMode) return;
    if (now - this.#lastStep >= POLL_MS) {
      this.#lastStep = now;
      this.#debounce(now);
      this.#poll(now);
    }
    // Every frame, since a resource can wait for the frame of its own context.
    if (this.#due.size) this.#report(reloadAll(this.#due));
  }

  #poll(now: number): void {
    this.#scan ??= watchTargetsOf(this.#caches);
    do {
      const { done, value: target } = this.#scan.next();
      if (done) return this.#scan = undefined;
      const state = this.#changes.has(target.key) || this.#due.has(target.key)
        ? undefined
        : changedState(target);
      if (state) this.#changes.set(target.key, { target, state, since: now });
    } while (performance.now() - now < BUDGET_MS);
  }

  #debounce(now: number): void {
    for (const [key, change] of this.#changes) {
      const state = changedState(change.target);
      if (state && state !== change.state && now - change.since < MAX_DEBOUNCE_MS) {
        change.state = state;
      } else {
        this.#changes.delete(key);
        if (state) this.#due.set(key, change.target);
      }
    }
  }

  #report(results: readonly ReloadResult[]): void {
    for (const { onReload, onError = warnOfError } of [...this.#listeners]) {
      for (const { event, error } of results) if (!error) onReload?.(event);
      // Errors come last, so that they stay on view; a broken include is one error, not one a shader.
      const seen = new Set<string>();
      for (const { event, error } of results) {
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
