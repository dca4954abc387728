import { SandboxError } from "../base/errors.ts";
import { checkArgument, checkOptions, is, type Rules } from "../base/options.ts";
import { warn } from "../base/warn.ts";
import { refuseInCallback } from "../ffi/gl/state.ts";
import { changeRefCount, Display, displayNamed } from "../lib/context/display.ts";
import type { Actions } from "./events.ts";
import { AppCore, isActions } from "./tree/app_core.ts";
import { capitalized, isName, isText } from "./tree/resources.ts";

/** The options of an {@linkcode App}. */
export interface AppOptions {
  /** Its name in resources and for the window manager. Default: `"glsandbox"`. */
  name?: string;
  /** Its class there. Default: the name with a capital. */
  className?: string;
  /** The X server. Default: what DISPLAY says. */
  display?: Display | string;
  /** Lines as in `.Xresources`, which win over the same lines on the server. */
  resources?: string | Uint8Array;
  /** Lines as in `.Xresources`, which give way to the same lines on the server. */
  fallbackResources?: string | Uint8Array;
  /** Actions for the translation tables of all its widgets. */
  actions?: Actions;
  /** The longest pause within a double click, in milliseconds. Default: 200. */
  multiClickTime?: number;
}

const RULES: Rules<AppOptions> = {
  name: isName,
  className: isName,
  display: is.either(is.instance(Display), is.string),
  resources: isText,
  fallbackResources: isText,
  actions: isActions,
  multiClickTime: is.integer(),
};

/** With no window, `run` would wait in silence. A timer may yet make one, so this is no error. */
function warnIfUnrealized({ shells, path }: AppCore): void {
  if (shells.values().some(({ xid }) => xid)) return;
  const [first] = shells;
  const advice = first
    ? `Call realize() on ${first.label}`
    : "Make a Shell, and call its realize()";
  warn(`The app "${path.names[0]}" runs with nothing realized, so it shows no window. ${advice}`);
}

/**
 * The connection to the X server, the resources and the event loop that a program's widgets share.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { App, DrawingArea, gl, Shell } from "../mod.ts";
 *
 * using app = new App({ name: "hello" });
 * const shell = new Shell(app, { title: "Hello", width: 200, height: 100 });
 * new DrawingArea(shell).addEventListener("expose", () => {
 *   gl.clear(gl.COLOR_BUFFER_BIT);
 *   shell.close();
 * });
 * shell.realize();
 * await app.run();
 * assert.ok(app.closed);
 * ```
 */
export class App implements Disposable {
  readonly #core: AppCore;
  readonly #removeCloseListener: () => void;
  #running = false;

  /**
   * Connects to the X server, and reads the resources.
   *
   * @throws {SandboxError} `display-unavailable` if no server answers, `limit` for more than
   * 1,048,576 characters or bytes of resources, and `permission` without `--allow-ffi`.
   */
  constructor(options: AppOptions = {}) {
    checkOptions("create an app", options, RULES);
    const { name = "glsandbox", className = capitalized(name) } = options;
    // With the connection that createContext uses, their contexts can share.
    const display = options.display instanceof Display
      ? options.display
      : displayNamed(options.display);
    changeRefCount(display, 1);
    try {
      this.#core = new AppCore(this, display, { ...options, name, className });
    } catch (error) {
      changeRefCount(display, -1);
      throw error;
    }
    this.#removeCloseListener = this.#core.connection.onClose(() => {
      this.close();
      // The connection does not wait for a callback to return.
      this.#core.loop.runDeferred();
    });
    this.addActions({ quit: () => this.close(), ...options.actions });
  }

  /** Its name in resources. */
  get name(): string {
    return this.#core.path.names[0]!;
  }

  /** Its class in resources. */
  get className(): string {
    return this.#core.path.classes[0]!;
  }

  /** Its X display. */
  get display(): Display {
    return this.#core.display;
  }

  /** Whether it has been closed. */
  get closed(): boolean {
    return this.#core.closed;
  }

  /**
   * Adds or replaces actions for the translation tables of all its widgets. The action `quit`,
   * which closes the app, is there from the start.
   */
  addActions(actions: Actions): void {
    checkArgument("add actions", "it", actions, isActions);
    for (const [name, action] of Object.entries(actions)) this.#core.actions.set(name, action);
  }

  #checkCanDispatch(action: string): void {
    this.#core.checkOpen(action);
    refuseInCallback(action);
    if (!this.#core.loop.inCallback) return;
    throw new SandboxError("invalid-state", `Cannot ${action} inside a widget's callback`);
  }

  /**
   * Delivers the events that have arrived and paints, without waiting. It is for a loop of your
   * own.
   *
   * @throws {SandboxError} `invalid-state` inside a widget's callback, `closed` if the app has
   * closed, `x-error` if the server has refused a request, and `display-lost` if it has gone. It
   * also throws what a listener throws.
   */
  pollEvents(): void {
    this.#checkCanDispatch("poll for events");
    this.#core.loop.runOnce();
  }

  /**
   * Delivers events, and sleeps while there are none. Timers, promises and I/O keep running. It
   * warns if no shell has been realized.
   *
   * @returns A promise that resolves when the app or its last shell closes. It rejects with what
   * {@linkcode App.pollEvents} throws. In both cases the app is then closed. If the app runs
   * already, it rejects with `invalid-state`.
   */
  async run(): Promise<void> {
    const core = this.#core;
    // A ginit listener may have closed it already.
    if (core.closed) return;
    this.#checkCanDispatch("run the app");
    if (this.#running) {
      throw new SandboxError("invalid-state", "Cannot run the app: it is already running");
    }
    this.#running = true;
    const keepsRunning = (): boolean => !core.closed && (core.shells.size > 0 || !core.hadShell);
    // A caller that does not await this may realize its shell on the next line.
    queueMicrotask(() => keepsRunning() && warnIfUnrealized(core));
    try {
      while (keepsRunning()) {
        core.loop.runOnce();
        if (keepsRunning()) await core.loop.idle();
      }
    } finally {
      this.close();
    }
  }

  /** Closes all its widgets, and ends `run`. Inside a callback, that can still draw until it returns. */
  close(): void {
    const core = this.#core;
    if (core.closed) return;
    refuseInCallback("close the app");
    core.closed = true;
    core.loop.call(() => {
      for (const shell of core.shells) shell.close();
      core.loop.stop();
      core.loop.defer(() => {
        this.#removeCloseListener();
        core.resources.close();
        changeRefCount(core.display, -1);
      });
    });
  }

  /** Calls {@linkcode App.close}. */
  [Symbol.dispose](): void {
    this.close();
  }
}
