/** From an index in a text to its place on the page, and back. @module */
import { checkArgument, is } from "../../base/options.ts";
import { numbers } from "../camera/math.ts";
import { type Cell, type Line, linesOf } from "./layout.ts";
import type { TextOptions } from "./options.ts";
import { ascenderOf, descenderOf, type Style } from "./style.ts";
import { clusterBoundaries } from "./text/clusters.ts";

/** Where a text cursor stands, after alignment, scaling and placement. */
export interface Caret {
  /** Its x. */
  x: number;
  /** The y of the baseline. */
  y: number;
  /** The y of the ascender line. */
  top: number;
  /** The y of the descender line. */
  bottom: number;
  /** The number of the line, from 0. Wrapped lines count too. */
  line: number;
  /** Which way the text runs at the caret. */
  direction: "ltr" | "rtl";
}

/** A soft hyphen or a direction mark lies in its neighbour's cell, but takes none of it. */
const HAS_LOOK = /\P{Default_Ignorable_Code_Point}/u;

function leadingEdge({ left, right, rtl }: Cell): number {
  return rtl ? right : left;
}

function trailingEdge({ left, right, rtl }: Cell): number {
  return rtl ? left : right;
}

/**
 * One cell for each grapheme cluster of a line, in the order of the text. A ligature is shared out
 * evenly, and a cluster that the font draws in several parts is joined.
 */
function clustersOf(text: string, line: Line): Cell[] {
  const starts = clusterBoundaries(text.slice(line.start, line.end)).map((at) => line.start + at);
  const found: Cell[] = [];
  let first = 0;
  for (const cell of line.cells.toSorted((a, b) => a.start - b.start)) {
    while (starts[first + 1]! <= cell.start) first++;
    const sharing: number[] = [];
    for (let i = first; starts[i]! < cell.end; i++) {
      if (HAS_LOOK.test(text.slice(starts[i], starts[i + 1]))) sharing.push(i);
    }
    if (cell.rtl) sharing.reverse();
    const share = (cell.right - cell.left) / sharing.length;
    for (const [place, i] of sharing.entries()) {
      const left = cell.left + share * place;
      found[i] = {
        start: starts[i]!,
        end: starts[i + 1]!,
        left: Math.min(left, found[i]?.left ?? Infinity),
        right: Math.max(left + share, found[i]?.right ?? -Infinity),
        rtl: cell.rtl,
      };
    }
  }
  // What takes no room lies at the next cluster, or at the line's end as a hanging blank does.
  const last = found.at(-1);
  let [x, rtl] = last ? [trailingEdge(last), last.rtl] : [line.x, line.rtl];
  for (let i = starts.length - 2; i >= 0; i--) {
    const cell = found[i] ??= { start: starts[i]!, end: starts[i + 1]!, left: x, right: x, rtl };
    [x, rtl] = [leadingEdge(cell), cell.rtl];
  }
  return found;
}

/** The caret before the cluster that holds `index`, or after the last one of its line. */
export function caretAt(style: Style, text: string, index: number, options: TextOptions): Caret {
  checkArgument("place a caret", "the index", index, is.integer(0, text.length));
  const { layout, lines } = linesOf(style, text, options);
  const number = Math.max(0, lines.findLastIndex(({ start }) => start <= index));
  const line = lines[number]!;
  const clusters = clustersOf(text, line);
  const [next, last] = [clusters.find(({ end }) => index < end), clusters.at(-1)];
  const x = next ? leadingEdge(next) : last ? trailingEdge(last) : line.x;
  const above = (rise: number): number => layout.y + (line.y + rise) * layout.scaleY;
  return {
    x: layout.x + x * layout.scaleX,
    y: above(0),
    top: above(ascenderOf(style)),
    bottom: above(descenderOf(style)),
    line: number,
    direction: (next ?? last ?? line).rtl ? "rtl" : "ltr",
  };
}

/** The first of the items that are least far. */
function nearestOf<Item>(items: readonly Item[], distance: (item: Item) => number): Item {
  return items.reduce((best, item) => distance(item) < distance(best) ? item : best);
}

/** The boundary between clusters that a click at a point means. */
export function indexAt(
  style: Style,
  text: string,
  point: ArrayLike<number>,
  options: TextOptions,
): number {
  checkArgument("find an index", "the point", point, numbers("[x, y]", 2));
  const { layout, lines } = linesOf(style, text, options);
  const x = (point[0]! - layout.x) / layout.scaleX;
  const y = (point[1]! - layout.y) / layout.scaleY;
  const middle = (ascenderOf(style) + descenderOf(style)) / 2;
  const line = nearestOf(lines, (each) => Math.abs(each.y + middle - y));
  const clusters = clustersOf(text, line);
  if (clusters.length === 0) return line.start;
  const hit = nearestOf(clusters, ({ left, right }) => Math.max(left - x, x - right));
  const isAfter = x > (hit.left + hit.right) / 2 !== hit.rtl;
  // The end of a wrapped line is the start of the next, where the caret would then jump.
  return isAfter && hit.end !== lines[lines.indexOf(line) + 1]?.start ? hit.end : hit.start;
}
