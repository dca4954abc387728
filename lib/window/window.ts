/**
 * What a context needs of any window system.
 *
 * @module
 */

/** A connection to a window system. */
export interface DisplayConnection {
  /** Whether it has broken. */
  readonly lost: boolean;
  /** Hands the events that have arrived to their windows. */
  pump(): void;
  /** Sleeps until there may be an event, or for at most this long. Timers still run. */
  wait(milliseconds?: number): Promise<void>;
  /** Throws `display-lost` if it has broken. `action` completes "Cannot …". */
  checkAlive(action: string): void;
  /** The same, and also throws for a request that the server has refused. */
  throwPending(action: string): void;
  /** Has `cleanup` run before it closes, unless the returned function is called. */
  onClose(cleanup: () => void): () => void;
}

/** A window, as its events have described it. */
export interface NativeWindow {
  readonly connection: DisplayConnection;
  /** The window system's name for it. */
  readonly handle: number;
  readonly width: number;
  readonly height: number;
  readonly mapped: boolean;
  /** Whether another program has destroyed it. */
  readonly destroyed: boolean;
}

/** A window whose events go to the context that draws on it. */
export interface TargetWindow extends NativeWindow {
  /** Its title, position and so on, unless it is another program's. */
  readonly managed: ContextWindow | undefined;
  /** The oldest event. The `text` of a `keydown` that a listener has cancelled is left out. */
  takeEvent(): Event | undefined;
  /** Whether a part of it has lost its pixels since the last call. */
  takeDamage(): boolean;
  close(): void;
}

/**
 * A top-level window of a context or a shell. A change is a request to the window manager, which
 * may take a moment or refuse. Once the window has closed, every request throws `closed`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createContext } from "../../mod.ts";
 *
 * using ctx = createContext({ width: 64, height: 64, hidden: true });
 * ctx.window!.title = "Preview";
 * assert.deepEqual([ctx.window!.title, ctx.window!.hidden], ["Preview", true]);
 * ```
 */
export interface ContextWindow {
  /** The title. */
  title: string;
  /** Whether it fills the screen. Assigning it waits up to a second for the window manager. */
  fullscreen: boolean;
  /** Whether it has no frame. */
  borderless: boolean;
  /**
   * Whether it is hidden or minimised. It comes back in its old place and state. Assigning it waits
   * up to a second for the window manager.
   */
  hidden: boolean;
  /** The cursor, named as in {@linkcode TargetOptions.cursor}. */
  cursor: string;
  /** Where its top left corner is on the screen, frame included: what `moveTo`, `x` and `y` set. */
  readonly position: { x: number; y: number };
  /** Where the top left corner of its content is on the screen, from which pointer events count. */
  readonly contentPosition: { x: number; y: number };
  /**
   * Moves its top left corner, frame included.
   *
   * @param x Pixels from the screen's left edge, from -32768 to 32767.
   * @param y Pixels from the screen's top edge, in the same range.
   */
  moveTo(x: number, y: number): void;
  /**
   * Asks for a new size of its content, in pixels. That arrives as a `resize` event.
   *
   * @throws {SandboxError} `limit` for a side of more than 16384 pixels.
   */
  resizeTo(width: number, height: number): void;
}
