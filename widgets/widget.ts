import { SandboxError } from "../base/errors.ts";
import { checkArgument, is } from "../base/options.ts";
import { Emitter } from "../lib/window/emitter.ts";
import { InputState, type PointerState } from "../lib/window/input_state.ts";
import { isCursor } from "../lib/x11/cursors.ts";
import type { App } from "./app.ts";
import type { WidgetEventMap } from "./events.ts";
import { parentNode } from "./tree/box_node.ts";
import { type Distance, isDistance } from "./tree/distance.ts";
import { originOf } from "./tree/key_router.ts";
import { isWeight, type Node, nodeOf } from "./tree/node.ts";
import { ShellNode } from "./tree/shell_node.ts";

/** A widget that has closed has no shell, and nothing is held in it. */
function inputOf({ root }: Node): InputState {
  return root instanceof ShellNode ? root.input : new InputState();
}

/**
 * The base class of all widgets: a rectangle in a tree whose root is a `Shell`. Once a widget has
 * closed, changing it throws `closed`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { App, Box, Shell } from "../mod.ts";
 *
 * using app = new App();
 * const row = new Box(new Shell(app, { width: 300 }));
 * const [left, right] = [new Box(row), new Box(row)];
 * left.resizeTo(100, 0);
 * assert.deepEqual([right.x, right.width], [100, 200]);
 * left.hidden = true;
 * assert.deepEqual([right.x, right.width], [0, 300]);
 * ```
 */
export abstract class Widget<Events = WidgetEventMap> extends Emitter<Events>
  implements Disposable {
  #pointer: PointerState | undefined;

  get #node(): Node {
    return nodeOf(this)!;
  }

  #open(verb: string): Node {
    this.#node.checkOpen(verb);
    return this.#node;
  }

  /** The app that it belongs to. */
  get app(): App {
    return this.#node.app.owner as App;
  }

  /** Its name in resources and messages. */
  get name(): string {
    return this.#node.name;
  }

  /** The shell or box that it is in; undefined for a shell. */
  get parent(): Widget | undefined {
    return this.#node.parent?.owner as Widget | undefined;
  }

  /** The widgets directly inside it, in their order. */
  get children(): Widget[] {
    return this.#node.children.map(({ owner }) => owner as Widget);
  }

  /** The XID of its window; undefined until it is realized. */
  get xid(): number | undefined {
    return this.#node.xid || undefined;
  }

  /** Whether it has a window. */
  get realized(): boolean {
    return this.#node.xid !== 0;
  }

  /** Whether it has been closed. */
  get closed(): boolean {
    return this.#node.closed;
  }

  /** Pixels from its parent's left edge. */
  get x(): number {
    return this.#node.x;
  }

  /** Pixels from its parent's top edge. */
  get y(): number {
    return this.#node.y;
  }

  /** Its width in pixels. */
  get width(): number {
    return this.#node.width;
  }

  /** Its height in pixels. */
  get height(): number {
    return this.#node.height;
  }

  /** The `code` of each key that is held in its shell, whichever widget gets the key's events. */
  get keys(): ReadonlySet<string> {
    return inputOf(this.#node).keys;
  }

  /** The pointer in pixels from its top left, also while that is over another part of its shell. */
  get pointer(): PointerState {
    const node = this.#node;
    return this.#pointer ??= {
      get x() {
        return inputOf(node).pointer.x - originOf(node).x;
      },
      get y() {
        return inputOf(node).pointer.y - originOf(node).y;
      },
      get buttons() {
        return inputOf(node).pointer.buttons;
      },
    };
  }

  /** Its share of the room that its box has left; undefined for the default. */
  get weight(): number | undefined {
    return this.#node.weight;
  }

  set weight(weight: number | undefined) {
    if (weight !== undefined) checkArgument("set the weight", "it", weight, isWeight);
    this.#open("set the weight of").weight = weight;
    this.#node.root.refresh();
  }

  /** Whether it is hidden. A hidden widget takes no room. */
  get hidden(): boolean {
    return this.#node.hidden;
  }

  set hidden(hidden: boolean) {
    checkArgument("set hidden", "it", hidden, is.boolean);
    const node = this.#open(hidden ? "hide" : "show");
    if (node instanceof ShellNode) node.setHidden(hidden);
    else node.hidden = hidden;
    node.root.refresh();
  }

  /** The cursor over it, named as in {@linkcode WidgetOptions.cursor}. */
  get cursor(): string {
    return this.#node.cursor;
  }

  set cursor(name: string) {
    checkArgument("set the cursor", "it", name, isCursor);
    this.#open("set the cursor of").setCursor(name);
  }

  /**
   * Asks its parent for a size. A shell asks the window manager.
   *
   * @param width Pixels, or a length such as `"2c"`. With 0 it asks for no width.
   * @param height The same for the height.
   * @throws {SandboxError} `limit` for more than 16384 pixels.
   */
  resizeTo(width: Distance, height: Distance): void {
    const node = this.#open("resize");
    checkArgument(`resize ${node.label}`, "the width", width, isDistance);
    checkArgument(`resize ${node.label}`, "the height", height, isDistance);
    node.preferredSize = { width: node.app.pixels(width), height: node.app.pixels(height) };
    if (node instanceof ShellNode) node.requestSize();
    node.root.refresh();
  }

  /**
   * Moves it to another parent, or among its siblings. It keeps its GL context, and also its window
   * if the new parent is realized.
   *
   * @param parent A shell or a box of the same app.
   * @param index Its place among the children, from 0. Default: last.
   * @throws {SandboxError} `invalid-state` if it is a shell, `cycle` if it would be inside itself,
   * and `limit` for more than 64 levels of widgets.
   */
  reparent(parent: Widget, index?: number): void {
    const node = this.#open("reparent");
    const action = `reparent ${node.label}`;
    if (!node.parent) throw new SandboxError("invalid-state", `Cannot ${action}: it is a root`);
    if (index !== undefined) checkArgument(action, "the index", index, is.integer());
    node.reparent(parentNode(action, parent, node), index);
  }

  /**
   * Destroys it and the widgets inside it, and sends each a `destroy` event. A callback that calls
   * this can still draw until it returns.
   */
  close(): void {
    this.#node.close();
  }

  /** Calls {@linkcode Widget.close}. */
  [Symbol.dispose](): void {
    this.close();
  }
}
