import { SandboxError } from "../../base/errors.ts";
import { checkArgument, checkOptions, is } from "../../base/options.ts";
import { X } from "../../ffi/x11/constants.ts";
import { XPropertyEvent } from "../../ffi/x11/structs.ts";
import { xlib } from "../../ffi/x11/xlib.ts";
import { Image } from "../image/image.ts";
import {
  findMonitor,
  isMonitorChoice,
  type Monitor,
  type MonitorChoice,
  monitorShowing,
} from "../window/monitor.ts";
import type { Clipboard, ContextWindow } from "../window/window.ts";
import type { RawEvent } from "./connection.ts";
import { isCursor, setCursor } from "./cursors.ts";
import type { Geometry } from "./geometry.ts";
import { setIcon } from "./icon.ts";
import { PointerLock } from "./input/pointer_lock.ts";
import { checkTargetSize, isClassName, isCoordinate } from "./limits.ts";
import { monitorsOf } from "./monitors.ts";
import type { Screen } from "./screen.ts";
import { clipboardOf } from "./selections/clipboard.ts";
import { DropTarget } from "./selections/drop_target.ts";
import { windowAttributes } from "./windows.ts";
import type { XWindow } from "./x_window.ts";
import * as topLevel from "./top_level.ts";

/** How a top-level window starts. The options of a context and of a shell say what each means. */
export interface TopLevelOptions extends Geometry {
  title?: string;
  className?: string | undefined;
  fullscreen?: boolean;
  borderless?: boolean;
  hidden?: boolean;
  resizable?: boolean;
  cursor?: string;
  icon?: Image | undefined;
  monitor?: MonitorChoice | undefined;
}

/** How long a window manager gets to act. What is drawn before it has mapped a window is lost. */
const MANAGER_WAIT_MS = 1000;

/** The {@linkcode ContextWindow} of a top-level window that we made. */
export class ManagedWindow implements ContextWindow {
  readonly #window: XWindow;
  readonly #top: topLevel.TopLevel;
  readonly #screen: Screen;
  readonly #resizable: boolean;
  readonly #dropTarget: DropTarget;
  readonly #stopListening: () => void;
  /** The place and the size that we last asked for, and whether the hints hold it to that size. */
  #requested: Geometry;
  #fixed = false;
  #title = "";
  #cursor = "default";
  #icon: Image | undefined;
  #borderless = false;
  /** While it is withdrawn, the states that it is to be shown in. A manager forgets them. */
  #savedStates: number[] | undefined = [];
  /** What the manager last said: whether it has the window, and has it fullscreen. */
  readonly #reported = { managed: false, fullscreen: false };
  #awaitsFullscreen = false;
  /** Where it was before it filled the screen by itself, with no window manager to do that. */
  #windowedGeometry: Record<"x" | "y" | "width" | "height", number> | undefined;
  #closed = false;

  /** `name` is the first half of WM_CLASS: by default the class in small letters. */
  constructor(
    window: XWindow,
    screen: Screen,
    options: TopLevelOptions,
    name?: string,
  ) {
    const { connection, xid } = window;
    const { className = "Glsandbox", x, y, fromRight, fromBottom, width, height } = options;
    checkOptions("create the window", { className }, { className: isClassName });
    this.#window = window;
    this.#screen = screen;
    this.#top = { connection, window: xid, root: screen.root };
    this.#resizable = options.resizable ?? true;
    this.#requested = { x: x ?? y, fromRight, fromBottom, width, height };
    this.#dropTarget = this.#request("set up", (display) => {
      const { your_event_mask: mask } = windowAttributes(connection, xid);
      xlib.XSelectInput(display, xid, mask | X.PropertyChangeMask);
      topLevel.setWmProperties(this.#top, name ?? className.toLowerCase(), className);
      this.#setHints(false);
      return new DropTarget(this.#top, (event) => window.post(event));
    });
    this.#stopListening = connection.listen(xid, (event) => this.#onEvent(event));
    try {
      this.title = options.title ?? "OpenGL";
      if (options.cursor) this.cursor = options.cursor;
      if (options.borderless) this.borderless = true;
      if (options.icon) this.icon = options.icon;
      if (options.monitor !== undefined) this.monitor = options.monitor;
      if (options.fullscreen) this.fullscreen = true;
      if (!options.hidden) this.hidden = false;
    } catch (error) {
      this.#stopListening();
      throw error;
    }
  }

  /** Makes every later use of `window` throw. */
  static invalidate(window: ManagedWindow): void {
    window.#closed = true;
    window.#stopListening();
    window.#dropTarget.close();
    window.#window.pointerLock?.release();
  }

  /** Follows the manager, through which the user can change the window's state too. */
  #onEvent({ type, bytes }: RawEvent): void {
    if (type === X.ClientMessage) this.#dropTarget.receive(bytes);
    if (type === X.MapNotify) this.#savedStates = undefined;
    if (type !== X.PropertyNotify) return;
    const { connection } = this.#top;
    const { atom } = XPropertyEvent.decode(bytes);
    if (atom !== connection.atom("WM_STATE") && atom !== connection.atom("_NET_WM_STATE")) return;
    // Another client may have destroyed the window since.
    connection.collectErrors(() => {
      this.#reported.managed = topLevel.isManaged(this.#top);
      this.#reported.fullscreen = this.#isFullscreen();
      this.#updateHints();
    });
  }

  /** A size is not fixed during fullscreen, which some managers would refuse such a window. */
  #setHints(fullscreen = this.#isFullscreen()): void {
    this.#fixed = !this.#resizable && !fullscreen;
    topLevel.setSizeHints(this.#top, this.#requested, !this.#fixed);
  }

  #updateHints(): void {
    if (this.#resizable) return;
    const fullscreen = this.#awaitsFullscreen || this.#isFullscreen();
    if (this.#fixed === fullscreen) this.#setHints(fullscreen);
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

  get icon(): Image | undefined {
    return this.#icon;
  }

  set icon(icon: Image | undefined) {
    if (icon !== undefined) checkArgument("set the icon", "it", icon, is.instance(Image));
    this.#request("set the icon of", () => setIcon(this.#top, icon));
    this.#icon = icon;
  }

  get pointerLocked(): boolean {
    return this.#window.pointerLock?.locked ?? false;
  }

  set pointerLocked(locked: boolean) {
    checkArgument("set pointerLocked", "it", locked, is.boolean);
    this.#request("lock the pointer in", () => {
      const window = this.#window;
      window.pointerLock ??= new PointerLock(window, () => topLevel.takesKeys(this.#top));
      if (locked) window.pointerLock.request();
      else window.pointerLock.release();
    });
  }

  get clipboard(): Clipboard {
    return clipboardOf(this.#top.connection);
  }

  get monitor(): Monitor {
    const { connection, width, height } = this.#window;
    const area = { ...this.contentPosition, width, height };
    return monitorShowing(monitorsOf(connection, this.#screen.number), area);
  }

  /** Every manager fills the monitor that a window is on. Few know _NET_WM_FULLSCREEN_MONITORS. */
  set monitor(choice: MonitorChoice) {
    checkArgument("set the monitor", "it", choice, isMonitorChoice);
    const { fullscreen } = this;
    const { connection, xid } = this.#window;
    const monitor = findMonitor(monitorsOf(connection, this.#screen.number), choice);
    if (fullscreen) this.fullscreen = false;
    // The manager may not have given the window its own size back yet.
    const { width = 0, height = 0 } = fullscreen
      ? this.#requested
      : windowAttributes(connection, xid);
    const margin = (room: number): number => Math.max(room >> 1, 0);
    this.moveTo(
      monitor.x + margin(monitor.width - width),
      monitor.y + margin(monitor.height - height),
    );
    if (fullscreen) this.#setFullscreen(true, monitor);
    else {connection.pumpUntil(() =>
        !this.#reported.managed || this.monitor.name === monitor.name, MANAGER_WAIT_MS);}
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
    return !this.#window.mapped;
  }

  set hidden(hidden: boolean) {
    checkArgument("set hidden", "it", hidden, is.boolean);
    if (hidden) this.#hide();
    else this.#show();
  }

  #hide(): void {
    const top = this.#top;
    const [place, states] = this.#request("hide", (display) => {
      top.connection.pump();
      const place = this.#reported.managed ? topLevel.framePosition(top) : undefined;
      const states = this.#savedStates ??= topLevel.getStates(top);
      // Metacity would let go of it at the screen's size, and its own size would be lost.
      if (this.#reported.managed && this.#reported.fullscreen) {
        topLevel.requestFullscreen(top, false);
      }
      xlib.XWithdrawWindow(display, top.window, this.#screen.number);
      return [place, states];
    });
    // By ICCCM, the window is ours again only when the manager has taken WM_STATE off it.
    top.connection.pumpUntil(() => this.hidden && !this.#reported.managed, MANAGER_WAIT_MS);
    if (!place) return;
    // Without a position of ours, the manager would place it anew. In a state such as fullscreen,
    // the place to keep is the one before that, where the manager has just put it back.
    const { x, y } = states.length ? this.position : place;
    this.moveTo(x, y);
  }

  #show(): void {
    const top = this.#top;
    const states = this.#savedStates;
    this.#request("show", (display) => {
      if (states) topLevel.setStates(top, states);
      xlib.XMapWindow(display, top.window);
      // A manager that was late with the hiding has erased the states once more.
      if (states && this.#isFullscreen() && !this.#windowedGeometry) {
        topLevel.requestFullscreen(top, true);
      }
    });
    this.#savedStates = undefined;
    top.connection.pumpUntil(() => !this.hidden, MANAGER_WAIT_MS);
  }

  #isFullscreen(): boolean {
    const top = this.#top;
    const states = this.#savedStates ?? topLevel.getStates(top);
    return !!this.#windowedGeometry || states.includes(top.connection.atom(topLevel.FULLSCREEN));
  }

  get fullscreen(): boolean {
    return this.#request("ask about", () => this.#isFullscreen());
  }

  set fullscreen(fullscreen: boolean) {
    checkArgument("set fullscreen", "it", fullscreen, is.boolean);
    this.#setFullscreen(fullscreen);
  }

  #setFullscreen(fullscreen: boolean, monitor?: Monitor): void {
    const top = this.#top;
    const asked = this.#request("set fullscreen for", () => {
      if (fullscreen) this.#setHints(true);
      if (this.#windowedGeometry || !topLevel.managesFullscreen(top)) {
        return this.#fillMonitor(fullscreen, monitor);
      }
      if (this.#savedStates) return this.#saveFullscreen(this.#savedStates, fullscreen);
      topLevel.requestFullscreen(top, fullscreen);
      return true;
    });
    // With the answer in, what the program reads or hides next is the new state.
    this.#awaitsFullscreen = fullscreen;
    top.connection.pumpUntil(
      () => !asked || this.#reported.fullscreen === fullscreen,
      MANAGER_WAIT_MS,
    );
    this.#awaitsFullscreen = false;
    this.#request("set fullscreen for", () => this.#updateHints());
  }

  #saveFullscreen(states: readonly number[], fullscreen: boolean): void {
    const atom = this.#top.connection.atom(topLevel.FULLSCREEN);
    this.#savedStates = [...states.filter((each) => each !== atom), ...fullscreen ? [atom] : []];
    topLevel.setStates(this.#top, this.#savedStates);
  }

  /** Does by itself what a window manager would. */
  #fillMonitor(fullscreen: boolean, monitor: Monitor | undefined): void {
    if (fullscreen === !!this.#windowedGeometry) return;
    const { connection, xid } = this.#window;
    const { width, height } = windowAttributes(connection, xid);
    const to = this.#windowedGeometry ?? monitor ?? this.monitor;
    this.#windowedGeometry = fullscreen ? { ...this.position, width, height } : undefined;
    xlib.XMoveResizeWindow(connection.pointer, xid, to.x, to.y, to.width, to.height);
  }

  get position(): { x: number; y: number } {
    return this.#request("locate", () => topLevel.framePosition(this.#top));
  }

  get contentPosition(): { x: number; y: number } {
    return this.#request("locate", () => topLevel.contentPosition(this.#top));
  }

  moveTo(x: number, y: number): void {
    checkArgument("move the window", "x", x, isCoordinate);
    checkArgument("move the window", "y", y, isCoordinate);
    this.#request("move", (display) => {
      this.#requested = { ...this.#requested, x, fromRight: false, fromBottom: false };
      this.#setHints();
      xlib.XMoveWindow(display, this.#top.window, x, y);
    });
  }

  resizeTo(width: number, height: number): void {
    checkArgument("resize the window", "the width", width, is.integer(1));
    checkArgument("resize the window", "the height", height, is.integer(1));
    checkTargetSize("resize the window", width, height);
    this.#request("resize", (display) => {
      this.#requested = { ...this.#requested, width, height };
      if (!this.#resizable) this.#setHints();
      xlib.XResizeWindow(display, this.#top.window, width, height);
    });
  }
}
