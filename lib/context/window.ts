import { SandboxError } from "../../base/errors.ts";
import { checkArgument, is } from "../../base/options.ts";
import { Out } from "../../ffi/struct.ts";
import { xlib } from "../../ffi/x11/xlib.ts";
import { checkTargetSize, isCoordinate, type TargetOptions } from "./options.ts";
import type { Connection } from "./x11/connection.ts";
import { isCursor, setCursor } from "./x11/cursors.ts";
import type { Geometry } from "./x11/geometry.ts";
import type { Screen } from "./x11/screen.ts";
import * as topLevel from "./x11/top_level.ts";

/**
 * A context's own window. A change is a request to the window manager, which may take a moment or
 * refuse; a new size arrives as a `resize` event.
 */
export interface ContextWindow {
  /** The title. */
  title: string;
  /** Whether it fills the screen. */
  fullscreen: boolean;
  /** Whether it has no frame. */
  borderless: boolean;
  /** Whether it is unseen, because it was hidden or minimised. */
  hidden: boolean;
  /** The cursor, named as in {@linkcode TargetOptions.cursor}. */
  cursor: string;
  /** Where the top left corner of its content is on the screen. */
  readonly position: { x: number; y: number };
  /** Moves its top left corner, frame included. */
  moveTo(x: number, y: number): void;
  /** Gives it a new size. */
  resizeTo(width: number, height: number): void;
}

/** What the window's events have told. */
interface Followed {
  readonly connection: Connection;
  readonly xid: number;
  readonly width: number;
  readonly height: number;
  readonly mapped: boolean;
}

/** A window manager takes a moment to map a window, and what is drawn before that is lost. */
const MAP_WAIT_MS = 1000;

/** The {@linkcode ContextWindow} of a top-level window that we made. */
export class ManagedWindow implements ContextWindow {
  readonly #followed: Followed;
  readonly #top: topLevel.TopLevel;
  readonly #screen: Screen;
  readonly #resizable: boolean;
  #title = "";
  #cursor = "default";
  #borderless = false;
  /** Whether we have asked for it to be seen. */
  #shown = false;
  /** Where it was before it filled the screen by itself, with no window manager to do that. */
  #before: Required<Pick<Geometry, "x" | "y" | "width" | "height">> | undefined;
  #closed = false;

  constructor(followed: Followed, screen: Screen, options: TargetOptions & Geometry) {
    this.#followed = followed;
    this.#screen = screen;
    this.#top = { connection: followed.connection, window: followed.xid, root: screen.root };
    this.#resizable = options.resizable ?? true;
    this.#request("set up", () => {
      const { className = "Glsandbox" } = options;
      topLevel.introduce(this.#top, className.toLowerCase(), className);
      topLevel.setSizeHints(this.#top, { ...options, x: options.x ?? options.y }, this.#resizable);
    });
    this.title = options.title ?? "OpenGL";
    if (options.cursor) this.cursor = options.cursor;
    if (options.borderless) this.borderless = true;
    if (options.fullscreen) this.fullscreen = true;
    if (!options.hidden) this.hidden = false;
  }

  /** Makes every later use of `window` throw. */
  static retire(window: ManagedWindow): void {
    window.#closed = true;
  }

  #request<Result>(verb: string, requests: (display: Deno.PointerObject) => Result): Result {
    const action = `${verb} the window`;
    if (this.#closed) throw new SandboxError("closed", `Cannot ${action}: it has been closed`);
    const { connection } = this.#top;
    return connection.withXErrorTrap(action, () => requests(connection.pointer));
  }

  get title(): string {
    return this.#title;
  }

  set title(title: string) {
    checkArgument("set the title", "it", title, is.string);
    // No title bar shows more, and X limits the size of a request.
    this.#request("name", () => topLevel.setTitle(this.#top, title.slice(0, 4096)));
    this.#title = title;
  }

  get cursor(): string {
    return this.#cursor;
  }

  set cursor(name: string) {
    checkArgument("set the cursor", "it", name, isCursor);
    const { connection, window } = this.#top;
    this.#request("set the cursor of", () => setCursor(connection, window, name));
    this.#cursor = name;
  }

  get borderless(): boolean {
    return this.#borderless;
  }

  set borderless(borderless: boolean) {
    checkArgument("set borderless", "it", borderless, is.boolean);
    this.#request("set the frame of", () => topLevel.setBorderless(this.#top, borderless));
    this.#borderless = borderless;
  }

  get hidden(): boolean {
    return !this.#followed.mapped;
  }

  set hidden(hidden: boolean) {
    checkArgument("set hidden", "it", hidden, is.boolean);
    const { connection, window } = this.#top;
    this.#request(hidden ? "hide" : "show", (display) => {
      if (hidden) xlib.XWithdrawWindow(display, window, this.#screen.number);
      else xlib.XMapWindow(display, window);
    });
    this.#shown = !hidden;
    connection.pumpUntil(() => this.hidden === hidden, MAP_WAIT_MS);
  }

  get fullscreen(): boolean {
    return !!this.#before || this.#request("ask about", () => topLevel.isFullscreen(this.#top));
  }

  set fullscreen(fullscreen: boolean) {
    checkArgument("set fullscreen", "it", fullscreen, is.boolean);
    const top = this.#top;
    const { width, height } = this.#followed;
    this.#request("set fullscreen for", (display) => {
      if (!this.#before && topLevel.managesFullscreen(top)) {
        // Some managers will not make a window of fixed size fullscreen.
        if (!this.#resizable && fullscreen) topLevel.setSizeHints(top, {}, true);
        return topLevel.requestFullscreen(top, fullscreen, this.#shown);
      }
      if (fullscreen === !!this.#before) return;
      const to = this.#before ?? { ...this.#screen, x: 0, y: 0 };
      this.#before = fullscreen ? { ...this.position, width, height } : undefined;
      xlib.XMoveResizeWindow(display, top.window, to.x, to.y, to.width, to.height);
    });
    top.connection.pump();
  }

  get position(): { x: number; y: number } {
    const [x, y] = [new Int32Array(1), new Int32Array(1)];
    const { window, root } = this.#top;
    this.#request("locate", (display) => {
      xlib.XTranslateCoordinates(display, window, root, 0, 0, x, y, new Out().bytes);
    });
    return { x: x[0]!, y: y[0]! };
  }

  moveTo(x: number, y: number): void {
    checkArgument("move the window", "x", x, isCoordinate);
    checkArgument("move the window", "y", y, isCoordinate);
    const { width, height } = this.#followed;
    this.#request("move", (display) => {
      topLevel.setSizeHints(this.#top, { x, y, width, height }, this.#resizable);
      xlib.XMoveWindow(display, this.#top.window, x, y);
    });
  }

  resizeTo(width: number, height: number): void {
    checkArgument("resize the window", "the width", width, is.integer(1));
    checkArgument("resize the window", "the height", height, is.integer(1));
    checkTargetSize("resize the window", width, height);
    this.#request("resize", (display) => {
      if (!this.#resizable) topLevel.setSizeHints(this.#top, { width, height }, false);
      xlib.XResizeWindow(display, this.#top.window, width, height);
    });
  }
}
