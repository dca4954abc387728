import { checkBlock, runBlock } from "../base/block.ts";
import { checkArgument } from "../base/options.ts";
import type { Context, ReadPixelsOptions } from "../lib/context/context.ts";
import type { Visual } from "../lib/context/visual/visual.ts";
import type { Image } from "../lib/image/image.ts";
import { declareEvents } from "../lib/window/event_names.ts";
import { type Actions, GL_WIDGET_EVENTS, type GlWidgetEventMap } from "./events.ts";
import type { GlNode } from "./gl/gl_node.ts";
import { isActions } from "./tree/app_core.ts";
import { nodeOf } from "./tree/node.ts";
import { isText } from "./tree/resources.ts";
import { Widget } from "./widget.ts";

/**
 * The base class of the widgets that GL draws on. Such a widget is current in all its listeners and
 * actions. The methods that draw or read throw `invalid-state` until it is realized, and `closed`
 * after it has closed.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { App, DrawingArea, gl, Shell } from "../mod.ts";
 *
 * using app = new App();
 * const shell = new Shell(app);
 * const area = new DrawingArea(shell, { doubleBuffer: true });
 * shell.realize();
 * area.use(() => {
 *   gl.clearColor(0, 1, 0, 1);
 *   gl.clear(gl.COLOR_BUFFER_BIT);
 * });
 * assert.deepEqual(area.readPixels().pixel(0, 0), [0, 255, 0, 255]);
 * ```
 */
export abstract class GlWidget extends Widget<GlWidgetEventMap> {
  static {
    declareEvents(this, "A GL widget", GL_WIDGET_EVENTS);
  }

  get #node(): GlNode {
    return nodeOf(this) as GlNode;
  }

  /** Its context, which is there from the start: give it to other widgets as `shared`. */
  get context(): Context {
    return this.#node.canvas.context;
  }

  /** The kind of framebuffer that was granted. */
  get visual(): Visual {
    return this.#node.visual;
  }

  /** The XID of its window's colormap. */
  get colormap(): number {
    this.#node.checkOpen("ask about");
    return this.#node.colormap;
  }

  /**
   * Its translation table. A new one replaces it, unless it starts with `#override` or `#augment`.
   *
   * @throws {SandboxError} `bad-translations` if a new table has a syntax error or an unknown
   * action, and `limit` if it is too large.
   */
  get translations(): string {
    return this.#node.translations;
  }

  set translations(table: string | Uint8Array) {
    this.#node.checkOpen("set the translations of");
    checkArgument("set the translations", "it", table, isText);
    this.#node.setTranslations(table);
  }

  /** Adds or replaces actions for its translation table. */
  addActions(actions: Actions<this>): void {
    checkArgument("add actions", "it", actions, isActions);
    for (const [name, action] of Object.entries(actions)) this.#node.actions.set(name, action);
  }

  /** Makes `gl` draw on it. Use this to draw outside its listeners, as in a timer. */
  makeCurrent(): void {
    this.#node.select(this.#node.canvas);
  }

  /**
   * Calls `fn` with it current, and then restores what was current, also after a throw.
   *
   * @returns What `fn` returns.
   * @throws {SandboxError} `invalid-argument` if `fn` is async.
   */
  use<Result>(fn: () => Result): Result {
    const action = `use ${this.#node.label}`;
    checkBlock(action, fn);
    return this.#node.select(this.#node.canvas, () => runBlock(action, fn));
  }

  /** Makes it current and shows what was drawn. With a single buffer, that is a flush. */
  swapBuffers(): void {
    this.#node.canvas.swap();
  }

  /** Asks for an `expose`. Many requests make one, and one from inside `expose` waits a frame. */
  requestRedraw(): void {
    this.#node.canvas.damage();
    this.#node.postPaint();
  }

  /**
   * Reads what has been drawn. With two buffers, call it before the swap.
   *
   * @param area In pixels from the bottom left. Default: the whole widget.
   * @returns An image with its top row first.
   * @throws {SandboxError} `invalid-option` if the area is outside the widget.
   */
  readPixels(area?: ReadPixelsOptions): Image {
    return this.#node.canvas.use(() => this.context.readPixels(area));
  }
}
