import { X } from "../../ffi/x11/constants.ts";
import { XConfigureEvent } from "../../ffi/x11/structs.ts";
import { xlib } from "../../ffi/x11/xlib.ts";
import type { Image } from "../../lib/image/image.ts";
import { type DropEvent, makeEvent } from "../../lib/window/events.ts";
import { InputState } from "../../lib/window/input_state.ts";
import type { MonitorChoice } from "../../lib/window/monitor.ts";
import { type Geometry, parseGeometry, topLeftOf } from "../../lib/x11/geometry.ts";
import { type Input, isKeyInput, type XInput } from "../../lib/x11/input/x_event.ts";
import { checkTargetSize, MAX_TARGET_SIZE } from "../../lib/x11/limits.ts";
import { ManagedWindow } from "../../lib/x11/managed_window.ts";
import { INPUT_MASK, windowAttributes } from "../../lib/x11/windows.ts";
import type { WindowListener } from "../../lib/x11/x_window.ts";
import { BoxNode, type SizeRequest } from "./box_node.ts";
import { ColormapList } from "./colors.ts";
import { KeyRouter, originOf } from "./key_router.ts";
import type { Node, NodeInit, WidgetOptions, WindowStyle } from "./node.ts";
import type { ResourcePath } from "./resources.ts";

/** The options of a shell. With no size, it takes that which its children ask for. */
export interface ShellOptions extends WidgetOptions {
  /** The window's title. Default: the app's name. */
  title?: string;
  /** The window's class (WM_CLASS), by which a desktop groups windows. Default: the app's. */
  className?: string;
  /** The window's left edge on the screen. By default the window manager decides. */
  x?: number | undefined;
  /** The window's top edge on the screen. */
  y?: number;
  /** Size and position as X writes them, such as `"640x480+10-20"`, where not given otherwise. */
  geometry?: string;
  /** Whether the window fills its monitor. */
  fullscreen?: boolean;
  /** Whether the window has no frame. */
  borderless?: boolean;
  /** Whether the user can resize the window. Default: true. */
  resizable?: boolean;
  /** The window's picture in the title bar and the task bar. */
  icon?: Image | undefined;
  /** The monitor in whose middle the window opens, or which it fills. It wins over `x` and `y`. */
  monitor?: MonitorChoice | undefined;
  /** The XID of another program's window, to fill in place of being a top-level window. */
  embed?: number;
}

/** The root of a tree: a top-level window, or one that fills another program's. */
export class ShellNode extends BoxNode {
  readonly keys: KeyRouter = new KeyRouter(this);
  readonly input: InputState = new InputState();
  readonly embed: number | undefined;
  /** The top-level window, once it is realized. */
  managed: ManagedWindow | undefined;
  title: string;
  readonly #options: ShellOptions & Geometry;
  readonly #named: boolean;
  #colormaps: ColormapList | undefined;
  #unwatchHost: (() => void) | undefined;

  constructor(owner: EventTarget, init: NodeInit<ShellOptions>, named: boolean) {
    const { options, app } = init;
    const geometry = options.geometry === undefined ? {} : parseGeometry(options.geometry);
    checkTargetSize("create a Shell", geometry.width ?? 1, geometry.height ?? 1);
    if (options.x !== undefined) geometry.fromRight = false;
    if (options.y !== undefined) geometry.fromBottom = false;
    if (options.embed !== undefined) windowAttributes(app.connection, options.embed);
    super(owner, { ...init, options: { ...geometry, ...options } });
    this.#options = { ...geometry, ...options, width: undefined, height: undefined };
    this.#named = named;
    this.embed = options.embed;
    this.title = options.title ?? app.path.names[0]!;
    app.shells.add(this);
    app.hadShell = true;
    this.refresh();
  }

  override get path(): ResourcePath {
    return this.#named ? super.path : this.app.path;
  }

  override get shown(): boolean {
    return true;
  }

  override get viewable(): boolean {
    return !!this.window?.mapped && super.viewable;
  }

  protected override windowStyle(): WindowStyle {
    // No other window of the tree asks for keys, so they all come here.
    // A host keeps the clicks that none of our widgets takes.
    const hosts = this.embed === undefined ? 0 : X.ButtonPressMask | X.ButtonReleaseMask;
    return { ...super.windowStyle(), eventMask: INPUT_MASK & ~hosts };
  }

  /** An only child fills the shell, whatever it asks for. */
  protected override sizeRequestOf(child: Node, size: number): SizeRequest {
    return this.children.length > 1 ? super.sizeRequestOf(child, size) : { size: 0, weight: 1 };
  }

  readonly #followSize = (): void => this.refresh();

  override refresh(): void {
    if (this.closed) return;
    const { width, height } = this.window ?? this.naturalSize();
    this.width = Math.min(width, MAX_TARGET_SIZE);
    this.height = Math.min(height, MAX_TARGET_SIZE);
    this.onLayout();
    if (!this.xid) return;
    this.realizeChildren();
    this.postColormaps();
    this.keys.refresh();
    // The loop may be asleep, and nothing else would send these requests.
    this.app.connection.wake();
  }

  /** Brings WM_COLORMAP_WINDOWS up to date, and puts back `again` if someone took them out. */
  postColormaps(again?: readonly number[]): void {
    this.#colormaps?.update(this.subtree().flatMap((node) => node.colormapWindows()), again);
  }

  /** Makes the windows of the whole tree, and shows them. After a failure there are none. */
  realize(): void {
    if (this.xid) return;
    try {
      if (this.embed === undefined) this.#openTopLevel();
      else this.#openEmbedded(this.embed);
      this.#colormaps = new ColormapList(this.app.connection, this.xid, !this.managed);
      this.refresh();
      this.setHidden(this.hidden);
      this.app.loop.sync();
      this.refresh();
    } catch (error) {
      this.unrealize();
      throw error;
    }
  }

  #openTopLevel(): void {
    const { display: { screen }, path } = this.app;
    const { className = path.classes[0] } = this.#options;
    const { width, height } = this;
    const own = { width, height, title: this.title, className, hidden: true };
    const options = { ...this.#options, ...own };
    Object.assign(this, topLeftOf(options, screen));
    this.createWindow(screen.root);
    this.x = this.y = 0;
    this.managed = new ManagedWindow(this.window!, screen, options, path.names[0]);
  }

  #openEmbedded(host: number): void {
    const { connection } = this.app;
    const { pointer } = connection;
    const { your_event_mask: before, all_event_masks: all } = windowAttributes(connection, host);
    // A host that redirects its children, as Tk's containers do, sizes them itself.
    if (!(all & X.SubstructureRedirectMask)) {
      const select = (mask: number): unknown =>
        connection.collectErrors(() => xlib.XSelectInput(pointer, host, mask));
      select(before | X.StructureNotifyMask);
      const stop = connection.listen(host, ({ type, bytes }) => {
        if (type !== X.ConfigureNotify || !this.xid) return;
        const { width, height } = XConfigureEvent.decode(bytes);
        xlib.XResizeWindow(pointer, this.xid, width, height);
      });
      this.#unwatchHost = () => (stop(), select(before));
    }
    const { width, height } = windowAttributes(connection, host);
    [this.width, this.height] = [width, height];
    this.createWindow(host);
  }

  /** Asks the window manager for the size that it now wishes for. A host is not asked. */
  requestSize(): void {
    const { width, height } = this.naturalSize();
    this.managed?.resizeTo(Math.min(width, MAX_TARGET_SIZE), Math.min(height, MAX_TARGET_SIZE));
  }

  setHidden(hidden: boolean): void {
    this.hidden = hidden;
    if (this.managed) this.managed.hidden = hidden;
    else if (this.xid) this.setMapped(!hidden);
  }

  /** A host knows nothing of our widgets, so a click on one has to fetch the keyboard. */
  takeInputFocus(time: number): void {
    const { connection } = this.app;
    if (this.embed === undefined || !this.xid) return;
    connection.collectErrors(() => {
      xlib.XSetInputFocus(connection.pointer, this.xid, X.RevertToParent, time);
    });
  }

  protected override listener(): WindowListener {
    const { loop } = this.app;
    return {
      onInput: (input) => loop.postInput(this, input),
      onResize: () => loop.postChange(this.#followSize),
    };
  }

  /** Delivers an input of its window: a key, a change of focus, a drop, or a request to close. */
  dispatch(input: Input): void {
    if (this.closed) return;
    const [first] = input.dom;
    for (const event of input.dom) this.input.follow(event);
    if (input.event?.type === "UnmapNotify") this.input.release();
    if (isKeyInput(input)) this.keys.route(input);
    else if (input.event && input.locked) this.#routeLocked(input);
    else if (first?.type === "drop") this.#routeDrop(first as DropEvent);
    else if (first?.type === "pointerlockchange") this.emit(first);
    else if (first?.type !== "close") {
      this.keys.handleFocusEvents(
        input.dom.filter(({ type }) => /^(keyup|focus|blur)$/.test(type)),
      );
    } else if (this.emit(first)) this.close();
  }

  /** A lock brings all pointer input here. It goes to the widget that the pointer was locked over. */
  #routeLocked(input: XInput): void {
    const node = this.keys.nodeAt(input.event.x, input.event.y) ?? this.keys.focus;
    if (!node) return;
    const origin = originOf(node);
    const place = { x: input.event.x - origin.x, y: input.event.y - origin.y };
    for (const event of input.dom) Object.assign(event, place);
    node.receive({ ...input, event: { ...input.event, ...place, window: node.xid } });
  }

  #routeDrop(event: DropEvent): void {
    const { files, urls, x, y } = event;
    const node = this.keys.nodeAt(x, y);
    const origin = originOf(node ?? this);
    const inside = { files, urls, x: x - origin.x, y: y - origin.y };
    if (node && !node.emit(makeEvent<DropEvent>("drop", inside, true))) return;
    if (!this.closed) this.emit(event);
  }

  protected override onWindowClosing(): void {
    if (this.managed) ManagedWindow.invalidate(this.managed);
    else this.#colormaps?.update([]);
    this.#unwatchHost?.();
    this.input.release();
    this.managed = this.#colormaps = this.#unwatchHost = undefined;
  }

  override close(): void {
    this.app.loop.call(() => {
      super.close();
      this.app.shells.delete(this);
      this.app.connection.wake();
    });
  }
}
