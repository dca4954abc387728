/**
 * What a context needs of any window system.
 *
 * @module
 */
import type { Image } from "../image/image.ts";
import type { Monitor, MonitorChoice } from "./monitor.ts";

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
 * The desktop's clipboard, for text.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createContext } from "../../mod.ts";
 *
 * using ctx = createContext({ width: 64, height: 64, hidden: true });
 * const { clipboard } = ctx.window!;
 * clipboard.writeText("Grüße");
 * assert.equal(await clipboard.readText(), "Grüße");
 * ```
 */
export interface Clipboard {
  /**
   * Asks for the text that was copied last, in any program.
   *
   * @returns A promise of the text, which is empty if the clipboard holds none. It rejects with
   * `timeout` if the program that copied it is silent for 5 seconds, and with `limit` above 64 MiB.
   */
  readText(): Promise<string>;
  /**
   * Copies text, for any program to paste.
   *
   * @throws {SandboxError} `closed` once the display has closed.
   */
  writeText(text: string): void;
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
  /** Whether it fills its monitor. Assigning it waits up to a second for the window manager. */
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
  /** Its picture in the title bar and the task bar. One above 256 pixels a side is shrunk. */
  icon: Image | undefined;
  /**
   * Whether the pointer is invisible and held in place, while `pointermove` still tells its motion.
   * A lock begins once the window has the focus, and ends when it loses that, is hidden or closes.
   */
  pointerLocked: boolean;
  /** The clipboard of its desktop. */
  readonly clipboard: Clipboard;
  /**
   * The monitor that shows most of it. Assigning a monitor, its name or its index moves it to the
   * middle of that one, or in fullscreen makes it fill that one.
   *
   * @throws {SandboxError} `not-found` if there is no such monitor.
   */
  get monitor(): Monitor;
  /** @ignore `deno doc --lint` wants a return type here, which a setter cannot have. */
  set monitor(monitor: MonitorChoice);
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
