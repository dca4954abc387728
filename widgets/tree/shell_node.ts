import { X } from "../../ffi/x11/constants.ts";
import { XConfigureEvent } from "../../ffi/x11/structs.ts";
import { xlib } from "../../ffi/x11/xlib.ts";
import { InputTranslator } from "../../lib/context/input/translator.ts";
import { checkTargetSize, MAX_TARGET_SIZE } from "../../lib/context/options.ts";
import { ManagedWindow } from "../../lib/context/window.ts";
import type { RawEvent } from "../../lib/context/x11/connection.ts";
import { type Geometry, parseGeometry } from "../../lib/context/x11/geometry.ts";
import { isCloseRequest } from "../../lib/context/x11/top_level.ts";
import { windowAttributes } from "../../lib/context/x11/windows.ts";
import { BoxNode, type Claim } from "./box_node.ts";
import { ColormapList } from "./colors.ts";
import { inputOf } from "./input.ts";
import { type InputNode, KeyRouter } from "./key_router.ts";
import type { Look, Node, Seed, Size, WidgetOptions } from "./node.ts";
import type { ResourcePath } from "./resources.ts";

/** The options of a shell. With no size, it takes that which its children ask for. */
export interface ShellOptions extends WidgetOptions {
  /** The window's title. Default: the app's name. */
  title?: string;
  /** The window's class (WM_CLASS), by which a desktop groups windows. Default: the app's. */
  className?: string;
  /** The window's left edge on the screen. By default the window manager decides. */
  x?: number;
  /** The window's top edge on the screen. */
  y?: number;
  /** Size and position as X writes them, such as `"640x480+10-20"`, where not given otherwise. */
  geometry?: string;
  /** Whether the window fills the screen. */
  fullscreen?: boolean;
  /** Whether the window has no frame. */
  borderless?: boolean;
  /** Whether the user can resize the window. Default: true. */
  resizable?: boolean;
  /** The XID of another program's window, to fill in place of being a top-level window. */
  embed?: number;
}

/** The root of a tree: a top-level window, or one that fills another program's. */
export class ShellNode extends BoxNode {
  readonly keys: KeyRouter = new KeyRouter(this);
  readonly embed: number | undefined;
  /** The top-level window, once it is realized. */
  managed: ManagedWindow | undefined;
  windowTitle: string;
  readonly #options: ShellOptions & Geometry;
  readonly #named: boolean;
  readonly #translator: InputTranslator;
  #colormaps: ColormapList | undefined;
  #leaveHost: (() => void) | undefined;
  #onScreen = false;
  /** The size that the server last told. */
  #told: Size | undefined;

  constructor(owner: EventTarget, seed: Seed<ShellOptions>, named: boolean) {
    const { options, app } = seed;
    const geometry = options.geometry === undefined ? {} : parseGeometry(options.geometry);
    checkTargetSize("create a Shell", geometry.width ?? 1, geometry.height ?? 1);
    if (options.x !== undefined) geometry.fromRight = false;
    if (options.y !== undefined) geometry.fromBottom = false;
    if (options.embed !== undefined) windowAttributes(app.connection, options.embed);
    super(owner, { ...seed, options: { ...geometry, ...options } });
    this.#options = { ...geometry, ...options, width: undefined, height: undefined };
    this.#named = named;
    this.#translator = new InputTranslator(app.connection);
    this.embed = options.embed;
    this.windowTitle = options.title ?? app.path.names[0]!;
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
    return this.#onScreen && super.viewable;
  }

  protected override look(): Look {
    // No other window of the tree asks for keys, so they all come here.
    return { ...super.look(), eventMask: X.KeyPressMask | X.KeyReleaseMask | X.FocusChangeMask };
  }

  /** An only child fills the shell, whatever it asks for. */
  protected override claimOf(child: Node, size: number): Claim {
    return this.children.length > 1 ? super.claimOf(child, size) : { size: 0, weight: 1 };
  }

  readonly #followSize = (): void => this.refresh();

  override refresh(): void {
    if (this.closed) return;
    const { width, height } = this.xid ? this.#told ?? this : this.naturalSize();
    this.width = Math.min(width, MAX_TARGET_SIZE);
    this.height = Math.min(height, MAX_TARGET_SIZE);
    this.placed();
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
      this.app.loop.catchUp();
      this.refresh();
    } catch (error) {
      this.unrealize();
      throw error;
    }
  }

  #openTopLevel(): void {
    const { connection, display: { screen }, path } = this.app;
    const { x = 0, y = 0, fromRight, fromBottom, className = path.classes[0] } = this.#options;
    const { width, height } = this;
    this.x = fromRight ? screen.width - width - x : x;
    this.y = fromBottom ? screen.height - height - y : y;
    this.createWindow(screen.root);
    this.x = this.y = 0;
    const { xid } = this;
    const followed = Object.defineProperties({ connection, xid, width, height, mapped: false }, {
      width: { get: () => this.width },
      height: { get: () => this.height },
      mapped: { get: () => this.#onScreen },
    });
    const own = { width, height, title: this.windowTitle, className, hidden: true };
    this.managed = new ManagedWindow(followed, screen, { ...this.#options, ...own }, path.names[0]);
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
      this.#leaveHost = () => (stop(), select(before));
    }
    const { width, height } = windowAttributes(connection, host);
    [this.width, this.height] = [width, height];
    this.createWindow(host);
  }

  /** Asks the window manager for the size that it now wishes for. A host is not asked. */
  askForSize(): void {
    const { width, height } = this.naturalSize();
    this.managed?.resizeTo(Math.min(width, MAX_TARGET_SIZE), Math.min(height, MAX_TARGET_SIZE));
  }

  setHidden(hidden: boolean): void {
    this.hidden = hidden;
    if (this.managed) this.managed.hidden = hidden;
    else if (this.xid) this.setMapped(!hidden);
  }

  /** A host knows nothing of our widgets, so a click on one has to fetch the keyboard. */
  claimKeyboard(time: number): void {
    const { connection } = this.app;
    if (this.embed === undefined || !this.xid) return;
    connection.collectErrors(() => {
      xlib.XSetInputFocus(connection.pointer, this.xid, X.RevertToParent, time);
    });
  }

  /** Takes note of a key event. `addressee` is the widget that a program sent it to, if any. */
  hearKey(event: RawEvent, addressee?: InputNode): void {
    const input = inputOf(event, this.#translator.translate(event))!;
    this.app.loop.postInput(() => this.closed || this.keys.route(input, addressee));
  }

  protected override hear(event: RawEvent): void {
    const { connection, loop } = this.app;
    const { type } = event;
    if (type === X.KeyPress || type === X.KeyRelease) this.hearKey(event);
    else if (type === X.FocusIn || type === X.FocusOut) {
      const events = this.#translator.translate(event);
      loop.postInput(() => this.closed || this.keys.followFocus(events));
    } else if (type === X.MapNotify || type === X.UnmapNotify) {
      this.#onScreen = type === X.MapNotify;
    } else if (type === X.ConfigureNotify) {
      const { width, height } = XConfigureEvent.decode(event.bytes);
      const last = this.#told ?? this;
      if (width === last.width && height === last.height) return;
      this.#told = { width, height };
      loop.postChange(this.#followSize);
    } else if (isCloseRequest(connection, event)) {
      loop.postInput(() => {
        if (!this.closed && this.emit(new Event("close", { cancelable: true }))) this.close();
      });
    }
  }

  protected override closing(): void {
    if (this.managed) ManagedWindow.retire(this.managed);
    else this.#colormaps?.update([]);
    this.#leaveHost?.();
    this.managed =
      this.#colormaps =
      this.#leaveHost =
      this.#told =
        undefined;
    this.#onScreen = false;
  }

  override close(): void {
    this.app.loop.call(() => {
      super.close();
      this.app.shells.delete(this);
      this.app.connection.wake();
    });
  }
}
