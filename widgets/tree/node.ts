import { SandboxError } from "../../base/errors.ts";
import { is, rule } from "../../base/options.ts";
import { refuseInCallback } from "../../ffi/gl/state.ts";
import { xlib } from "../../ffi/x11/xlib.ts";
import { isCursor, setCursor } from "../../lib/x11/cursors.ts";
import type { XWindowOptions } from "../../lib/x11/windows.ts";
import { type WindowListener, XWindow } from "../../lib/x11/x_window.ts";
import type { AppCore } from "./app_core.ts";
import { type Distance, isDistance } from "./distance.ts";
import { checkAllOptions, isName, type OptionRules, type ResourcePath } from "./resources.ts";

/** How deep widgets can be nested, the shell included. */
export const MAX_DEPTH = 64;
/** The side of a widget that asks for no size. */
const NATURAL_SIDE = 100;

/** The options that every widget has. */
export interface WidgetOptions {
  /** Its name in resources and messages. Default: its class's, with a small letter. */
  name?: string;
  /** The width that it asks for; 0 for none. In a row that is fixed, unless it has a `weight`. */
  width?: Distance | undefined;
  /** The height that it asks for; 0 for none. In a column that is fixed, unless it has a `weight`. */
  height?: Distance | undefined;
  /** Its share of the room that a box has left. Default: 0 if it has a fixed size, or else 1. */
  weight?: number;
  /** Whether it starts hidden. A hidden widget takes no room. */
  hidden?: boolean;
  /** `"default"`, `"none"`, a common CSS cursor such as `"pointer"`, or a shape of X's cursor font. */
  cursor?: string;
  /** A colour as X names it. Default: its parent's, and for a shell `"gray20"`. */
  background?: string;
}

/** A width and a height in pixels. */
export interface Size {
  width: number;
  height: number;
}

/** A rectangle in pixels, from the top left. */
export interface Rect extends Size {
  x: number;
  y: number;
}

/** What a widget's window is like. */
export type WindowStyle = Pick<
  XWindowOptions,
  "info" | "eventMask" | "colormap" | "backgroundPixel"
>;

/** What a weight must be. */
export const isWeight = rule(
  "a number from 0 to 1000000",
  (value) => typeof value === "number" && value >= 0 && value <= 1e6,
);

/** A kind of widget: its class in resources, and the options that it has besides the common ones. */
export interface WidgetClass extends OptionRules {
  readonly className: string;
}

/** What a node starts from: its place, and its options with the resources filled in. */
export interface NodeInit<Options = WidgetOptions> {
  readonly app: AppCore;
  readonly parent?: Node | undefined;
  readonly className: string;
  readonly options: Options & { name: string; background: string };
}

/** Checks a new widget's options, and completes them from the resources. */
export function resolveInit<Options extends WidgetOptions>(
  { app, parent }: { app: AppCore; parent?: Node | undefined },
  widgetClass: WidgetClass,
  options: Options,
): NodeInit<Options> {
  const { className } = widgetClass;
  const action = `create a ${className}`;
  refuseInCallback(action);
  app.checkOpen(action);
  parent?.checkCanAdd(action, 1);
  const common = { width: isDistance, height: isDistance, weight: isWeight, cursor: isCursor };
  const rules = {
    code: { name: isName, hidden: is.boolean, ...widgetClass.code },
    resources: { ...common, background: app.isColor, ...widgetClass.resources },
  };
  checkAllOptions(action, options, rules);
  const name = options.name ?? className[0]!.toLowerCase() + className.slice(1);
  const path = pathBelow(parent?.path ?? app.path, parent ? name : options.name, className);
  const filled = app.resources.fill(path, options, rules);
  const background = filled.background ?? parent?.backgroundName ?? "gray20";
  return { app, parent, className, options: { ...filled, name, background } };
}

/** A shell without a name is the app itself, as an application shell is in Xt. */
function pathBelow(path: ResourcePath, name: string | undefined, className: string): ResourcePath {
  if (name === undefined) return path;
  return { names: [...path.names, name], classes: [...path.classes, className] };
}

const nodes = new WeakMap<object, Node>();

/** What is behind a widget; undefined for anything else. */
export function nodeOf(widget: unknown): Node | undefined {
  return nodes.get(widget as object);
}

/** A widget's place in the tree, and its window. */
export abstract class Node implements Rect {
  readonly app: AppCore;
  readonly owner: EventTarget;
  readonly name: string;
  readonly className: string;
  readonly backgroundName: string;
  readonly children: Node[] = [];
  parent: Node | undefined;
  /** The size that it asks for; 0 where it asks for none. */
  preferredSize: Size;
  weight: number | undefined;
  hidden: boolean;
  cursor: string;
  /** Where its inside is in its parent. */
  x = 0;
  y = 0;
  width = NATURAL_SIDE;
  height = NATURAL_SIDE;
  /** The width of its window's border, which lies around that. */
  border = 0;
  /** Undefined until it is realized. */
  window: XWindow | undefined;
  closed = false;
  /** Whether its parent has no room left for it. X has no empty windows. */
  #collapsed = false;
  /** Whether it has asked for its window to be mapped. */
  #mapped = false;
  #lost = false;

  constructor(owner: EventTarget, { app, className, options }: NodeInit) {
    this.app = app;
    this.owner = owner;
    this.name = options.name;
    this.className = className;
    this.backgroundName = options.background;
    this.preferredSize = { width: app.pixels(options.width), height: app.pixels(options.height) };
    this.weight = options.weight;
    this.hidden = options.hidden ?? false;
    this.cursor = options.cursor ?? "default";
    nodes.set(owner, this);
  }

  /** What its window is to be like. */
  protected abstract windowStyle(): WindowStyle;
  /** Its window has been made. */
  protected onWindowCreated(): void {}
  /** Its window is about to go. What depends on that must be deferred, as the window's end is. */
  protected onWindowClosing(): void {}
  /** Which of its window's events it wants to know of. */
  protected listener(): WindowListener {
    return {};
  }
  /** It has been given a place, perhaps the same as before. */
  protected onLayout(): void {}
  /** Frees what it has apart from its window. */
  protected release(): void {}
  /** Brings a whole tree up to date after a change. Only a shell is the root of one. */
  refresh(): void {}

  /** Its windows that belong in WM_COLORMAP_WINDOWS. */
  colormapWindows(): number[] {
    return [];
  }

  /** Calls its listeners for `event`. False if one of them cancels it. */
  emit(event: Event): boolean {
    return this.app.loop.call(() => this.owner.dispatchEvent(event));
  }

  /** Its window's XID, or 0. */
  get xid(): number {
    return this.window?.xid ?? 0;
  }

  get root(): Node {
    return this.parent?.root ?? this;
  }

  get path(): ResourcePath {
    return pathBelow(this.parent?.path ?? this.app.path, this.name, this.className);
  }

  /** Its name in a message. */
  get label(): string {
    return `the ${this.className} "${this.name}"`;
  }

  /** Whether neither it nor a widget around it is hidden or without room. */
  get shown(): boolean {
    return !this.hidden && !this.#collapsed && (this.parent?.shown ?? true);
  }

  /** Whether another client has destroyed its window, or the server has gone. */
  get lost(): boolean {
    return this.#lost || this.app.connection.lost;
  }

  /** Whether drawing on its window can be seen, as far as we can tell. */
  get viewable(): boolean {
    return !!this.xid && !this.#lost && this.shown && (this.parent?.viewable ?? true);
  }

  /** Itself and all inside it, each before its children. */
  subtree(): Node[] {
    return [this, ...this.children.flatMap((child) => child.subtree())];
  }

  /** The room that it would like, border included. */
  naturalSize(): Size {
    const { width, height } = this.preferredSize;
    const side = (preferredSize: number): number => preferredSize || NATURAL_SIDE + 2 * this.border;
    return { width: side(width), height: side(height) };
  }

  checkOpen(verb: string): void {
    refuseInCallback(`${verb} ${this.label}`);
    if (!this.closed) return;
    throw new SandboxError("closed", `Cannot ${verb} ${this.label}: it has been closed`);
  }

  #depth(): number {
    return 1 + (this.parent ? this.parent.#depth() : 0);
  }

  #levels(): number {
    return 1 + this.children.reduce((most, child) => Math.max(most, child.#levels()), 0);
  }

  /** Throws unless it can take a child that is `levels` deep. */
  checkCanAdd(action: string, levels: number): void {
    if (this.closed) throw new SandboxError("closed", `Cannot ${action}: ${this.label} is closed`);
    if (this.#depth() + levels <= MAX_DEPTH) return;
    throw new SandboxError(
      "limit",
      `Cannot ${action}: the limit of nesting is ${MAX_DEPTH} widgets`,
    );
  }

  /** Enters the tree. If its window cannot be made there, it is closed. */
  addTo(parent: Node): void {
    this.parent = parent;
    parent.children.push(this);
    try {
      this.root.refresh();
    } catch (error) {
      this.close();
      throw error;
    }
  }

  /** Moves it to another parent, or to another place among its siblings. */
  reparent(parent: Node, index: number | undefined): void {
    const action = `reparent ${this.label}`;
    if (this.subtree().includes(parent)) {
      throw new SandboxError("cycle", `Cannot ${action}: it would be inside itself`);
    }
    parent.checkCanAdd(action, this.#levels());
    const [old, oldRoot] = [this.parent!, this.root];
    old.children.splice(old.children.indexOf(this), 1);
    parent.children.splice(index ?? parent.children.length, 0, this);
    this.parent = parent;
    if (!parent.xid) this.unrealize();
    else if (this.xid && parent !== old) {
      const { x, y, border } = this;
      xlib.XReparentWindow(
        this.app.connection.pointer,
        this.xid,
        parent.xid,
        x - border,
        y - border,
      );
    }
    oldRoot.refresh();
    if (this.root !== oldRoot) this.root.refresh();
  }

  /** Gives it a rectangle of its parent, border included. */
  place(outer: Rect): void {
    const { border } = this;
    const [width, height] = [outer.width - 2 * border, outer.height - 2 * border];
    this.#collapsed = width < 1 || height < 1;
    const inner = { x: outer.x + border, y: outer.y + border, width, height };
    const same = this.x === inner.x && this.y === inner.y && this.width === width &&
      this.height === height;
    if (!same && !this.#collapsed) {
      Object.assign(this, inner);
      if (this.xid) {
        const { pointer } = this.app.connection;
        xlib.XMoveResizeWindow(pointer, this.xid, outer.x, outer.y, width, height);
      }
    }
    this.onLayout();
  }

  /** Makes its window in the window `parent`, unmapped. */
  protected createWindow(parent: number): void {
    const { connection, loop } = this.app;
    const { width, height, border } = this;
    const place = { parent, x: this.x - border, y: this.y - border, width, height };
    const window = XWindow.create(connection, `realize ${this.label}`, {
      ...this.windowStyle(),
      ...place,
    });
    this.window = window;
    this.#mapped = false;
    if (border) xlib.XSetWindowBorderWidth(connection.pointer, window.xid, border);
    if (this.cursor !== "default") setCursor(connection, window.xid, this.cursor);
    window.listen({
      ...this.listener(),
      onDestroy: () => {
        this.#lost = true;
        loop.postWindowDestroyed(() => this.close());
      },
    });
    this.onWindowCreated();
  }

  /** Gives windows to those inside it that have none, and maps those that are to be seen. */
  protected realizeChildren(): void {
    for (const child of this.children) {
      if (!child.xid) child.createWindow(this.xid);
      child.realizeChildren();
      child.setMapped(!child.hidden && !child.#collapsed);
    }
  }

  protected setMapped(mapped: boolean): void {
    if (mapped === this.#mapped) return;
    this.#mapped = mapped;
    xlib[mapped ? "XMapWindow" : "XUnmapWindow"](this.app.connection.pointer, this.xid);
  }

  setCursor(name: string): void {
    const { connection } = this.app;
    const action = `set the cursor of ${this.label}`;
    if (this.xid) connection.withXErrorTrap(action, () => setCursor(connection, this.xid, name));
    this.cursor = name;
  }

  /** Takes away its window and those inside. They last until the callback under way returns. */
  unrealize(): void {
    const { window } = this;
    if (!window) return;
    this.app.loop.call(() => {
      for (const child of this.children) child.unrealize();
      this.onWindowClosing();
      this.window = undefined;
      this.destroyWindow(window);
    });
  }

  /** Destroys a window once no callback runs. Its events are dropped from now on. */
  protected destroyWindow(window: XWindow): void {
    window.listen({});
    this.app.loop.defer(() => window.close());
  }

  /** Closes it and all inside. They leave the tree now, and are freed once no callback runs. */
  close(): void {
    if (this.closed) return;
    refuseInCallback(`close ${this.label}`);
    const { parent, root, app: { loop, connection } } = this;
    const all = this.subtree().reverse();
    for (const node of all) node.closed = true;
    loop.call(() => {
      for (const node of all) loop.defer(() => node.emit(new Event("destroy")));
      this.unrealize();
      for (const node of all) loop.defer(() => node.release());
      parent?.children.splice(parent.children.indexOf(this), 1);
      this.parent = undefined;
      if (parent && !connection.lost) root.refresh();
    });
  }
}
