import { checkArgument, is } from "../base/options.ts";
import { declareEvents } from "../lib/window/event_names.ts";
import { WIDGET_EVENTS } from "./events.ts";
import { BoxNode, placeIn } from "./tree/box_node.ts";
import { type Distance, isDistance } from "./tree/distance.ts";
import { resolveInit, type WidgetClass, type WidgetOptions } from "./tree/node.ts";
import { Widget } from "./widget.ts";

/** The options of a {@linkcode Box}. */
export interface BoxOptions extends WidgetOptions {
  /** Whether its children stand side by side, or one below the other. Default: `"row"`. */
  direction?: "row" | "column";
  /** The room between two children. Default: 0. */
  gap?: Distance;
  /** The room around all of them. Default: 0. */
  padding?: Distance;
}

const isDirection = is.oneOf("row", "column");

const WIDGET_CLASS: WidgetClass = {
  className: "Box",
  code: {},
  resources: { direction: isDirection, gap: isDistance, padding: isDistance },
};

/**
 * A row or a column of widgets. Along it each child has a fixed size or a weight; across it, each
 * fills the box.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { App, Box, Shell } from "../mod.ts";
 *
 * using app = new App();
 * const row = new Box(new Shell(app, { width: 420 }), { direction: "row", gap: 10 });
 * const children = [{ width: 100 }, {}, { weight: 2 }].map((options) => new Box(row, options));
 * assert.deepEqual(children.map(({ width }) => width), [100, 100, 200]);
 * ```
 */
export class Box extends Widget {
  readonly #node: BoxNode;

  static {
    declareEvents(this, "A Box", WIDGET_EVENTS);
  }

  /**
   * Makes a box.
   *
   * @param parent A shell or a box. The new widget becomes its last child.
   * @throws {SandboxError} `closed` if the parent has closed, and `limit` for more than 64 levels
   * of widgets or a distance of more than 16384 pixels.
   */
  constructor(parent: Widget, options: BoxOptions = {}) {
    super();
    const init = resolveInit(placeIn(parent, WIDGET_CLASS.className), WIDGET_CLASS, options);
    const { direction = "row", gap, padding } = init.options;
    const layout = { direction, gap: init.app.pixels(gap), padding: init.app.pixels(padding) };
    this.#node = Object.assign(new BoxNode(this, init), layout);
    this.#node.addTo(init.parent!);
  }

  #change(layout: Partial<Pick<BoxNode, "direction" | "gap" | "padding">>): void {
    Object.assign(this.#node, layout).root.refresh();
  }

  #pixels(name: string, distance: Distance): number {
    this.#node.checkOpen(`set the ${name} of`);
    checkArgument(`set the ${name}`, "it", distance, isDistance);
    return this.#node.app.pixels(distance);
  }

  /** Whether its children stand side by side, or one below the other. */
  get direction(): "row" | "column" {
    return this.#node.direction;
  }

  set direction(direction: "row" | "column") {
    this.#node.checkOpen("set the direction of");
    checkArgument("set the direction", "it", direction, isDirection);
    this.#change({ direction });
  }

  /** The room between two children. It takes any {@linkcode Distance}, and reads back in pixels. */
  get gap(): number {
    return this.#node.gap;
  }

  set gap(gap: Distance) {
    this.#change({ gap: this.#pixels("gap", gap) });
  }

  /** The room around the children. It takes any {@linkcode Distance}, and reads back in pixels. */
  get padding(): number {
    return this.#node.padding;
  }

  set padding(padding: Distance) {
    this.#change({ padding: this.#pixels("padding", padding) });
  }
}
