import { SandboxError } from "../../base/errors.ts";
import { checkArgument, rule } from "../../base/options.ts";
import { allocateColor, defaultColormap } from "./colors.ts";
import { Node, type NodeInit, nodeOf, type Size, type WindowStyle } from "./node.ts";

/** One child's request along a box: `size` pixels, or with a weight its share of what is left. */
export interface SizeRequest {
  readonly size: number;
  readonly weight: number;
}

/** Divides `room` into whole lengths. Fixed sizes are served first, in order, while it lasts. */
export function divide(room: number, requests: readonly SizeRequest[]): number[] {
  let left = Math.max(room, 0);
  const fixed = requests.map(({ size, weight }) => {
    const length = weight ? 0 : Math.min(size, left);
    left -= length;
    return length;
  });
  const total = requests.reduce((sum, { weight }) => sum + weight, 0);
  let passed = 0;
  // Rounding the edges, and not the lengths, leaves no pixel over.
  const edge = (): number => Math.round(left * (passed / total));
  return requests.map(({ weight }, index) => {
    if (!weight) return fixed[index]!;
    const start = edge();
    passed += weight;
    return edge() - start;
  });
}

/** A node that lays out its children in a row or a column. */
export class BoxNode extends Node {
  direction: "row" | "column" = "column";
  gap = 0;
  padding = 0;

  protected windowStyle(): WindowStyle {
    const colormap = defaultColormap(this.app);
    const { pixel } = allocateColor(this.app.connection, this.backgroundName, colormap);
    return { info: this.app.rootVisual, colormap, backgroundPixel: pixel, eventMask: 0 };
  }

  get #axes(): [along: keyof Size, across: keyof Size] {
    return this.direction === "row" ? ["width", "height"] : ["height", "width"];
  }

  override naturalSize(): Size {
    const sizes = this.children.filter(({ hidden }) => !hidden).map((each) => each.naturalSize());
    if (!sizes.length) return super.naturalSize();
    const [along, across] = this.#axes;
    const size = { ...this.preferredSize };
    const margins = 2 * this.padding;
    size[along] ||= sizes.reduce((sum, each) => sum + each[along] + this.gap, margins - this.gap);
    size[across] ||= sizes.reduce((most, each) => Math.max(most, each[across]), 0) + margins;
    return size;
  }

  /** What `child` requests along the box, where it asks for `size`. */
  protected sizeRequestOf(child: Node, size: number): SizeRequest {
    const weight = child.weight ?? (size ? 0 : 1);
    return { weight, size: weight ? 0 : size || child.naturalSize()[this.#axes[0]] };
  }

  protected override onLayout(): void {
    const { gap, padding } = this;
    const [along, across] = this.#axes;
    const children = this.children.filter(({ hidden }) => !hidden);
    const lengths = divide(
      this[along] - 2 * padding - gap * (children.length - 1),
      children.map((child) => this.sizeRequestOf(child, child.preferredSize[along])),
    );
    const breadth = this[across] - 2 * padding;
    let at = padding;
    children.forEach((child, index) => {
      const length = lengths[index]!;
      child.place(
        along === "width"
          ? { x: at, y: padding, width: length, height: breadth }
          : { x: padding, y: at, width: breadth, height: length },
      );
      at += length + gap;
    });
  }
}

const isContainer = rule("a Shell or a Box", (value) => nodeOf(value) instanceof BoxNode);

/** The node of the widget that is given as a parent. `child` is the node that is to move there. */
export function parentNode(action: string, widget: unknown, child?: Node): Node {
  checkArgument(action, "the parent", widget, isContainer);
  const node = nodeOf(widget)!;
  if (!child || child.app === node.app) return node;
  throw new SandboxError("invalid-argument", `Cannot ${action}: the parent is in another app`);
}

/** Where a new widget of this class goes. */
export function placeIn(widget: unknown, className: string): Pick<NodeInit, "app" | "parent"> {
  const parent = parentNode(`create a ${className}`, widget);
  return { app: parent.app, parent };
}
