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

/** A widget that GL draws on. It is current in all its listeners and actions. */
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

  /** Its translation table. A new one can start with `#override` or `#augment`, to add to it. */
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

  /** Makes it what `gl` draws on, as a timer must before it draws. It must be realized. */
  makeCurrent(): void {
    this.#node.select(this.#node.canvas);
  }

  /** Calls `fn` with it current, and then restores what was, also after a throw. */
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

  /** What has been drawn. With two buffers, read it before the swap. */
  readPixels(area?: ReadPixelsOptions): Image {
    return this.#node.canvas.use(() => this.context.readPixels(area));
  }
}
