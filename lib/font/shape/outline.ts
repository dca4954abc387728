/** A glyph's curves, and the polygons that approximate them. @module */
import { SandboxError } from "../../../base/errors.ts";

/**
 * Closed contours, y up. Each is a start point and then segments, as flat coordinates: the end of
 * a line, or the one or two control points and the end of a Bézier curve.
 */
export type Outline = readonly (readonly (readonly number[])[])[];

/** Closed polygons, each a flat list of x and y. */
export type Polygons = number[][];

/** A rectangle, y up. */
export interface Box {
  left: number;
  bottom: number;
  right: number;
  top: number;
}

/** The most chords of one curve, and the most points of one glyph once it is flat. */
const [MAX_CHORDS, MAX_FLAT_POINTS] = [64, 250_000];

/** The box around flat lists of x and y, or undefined if there are no points. */
export function boxOf(lists: readonly (readonly number[])[]): Box | undefined {
  const box = { left: Infinity, bottom: Infinity, right: -Infinity, top: -Infinity };
  for (const list of lists) {
    for (let i = 0; i < list.length; i += 2) {
      box.left = Math.min(box.left, list[i]!);
      box.right = Math.max(box.right, list[i]!);
      box.bottom = Math.min(box.bottom, list[i + 1]!);
      box.top = Math.max(box.top, list[i + 1]!);
    }
  }
  return box.left <= box.right ? box : undefined;
}

/** One coordinate of a quadratic or cubic curve at `t`. `p` holds its points' x and y. */
function bezierAt(p: readonly number[], axis: number, t: number): number {
  const [a, b, c, d] = [p[axis]!, p[axis + 2]!, p[axis + 4]!, p[axis + 6]];
  const u = 1 - t;
  if (d === undefined) return u * u * a + 2 * u * t * b + t * t * c;
  return u * u * u * a + 3 * u * t * (u * b + t * c) + t * t * t * d;
}

/** How many chords keep within `tolerance` of a curve, by the bound on its second derivative. */
function chordCount(p: readonly number[], tolerance: number): number {
  const bend = (i: number): number =>
    Math.hypot(p[i]! - 2 * p[i + 2]! + p[i + 4]!, p[i + 1]! - 2 * p[i + 3]! + p[i + 5]!);
  const error = p.length === 6 ? bend(0) / 4 : Math.max(bend(0), bend(2)) * 3 / 4;
  return Math.min(Math.ceil(Math.sqrt(error / tolerance)), MAX_CHORDS);
}

/** `outline` times `scale`, as polygons that stray at most `tolerance` from it after scaling. */
export function flatten(outline: Outline, scale: number, tolerance: number): Polygons {
  let total = 0;
  return outline.map((contour) => {
    const points: number[] = [];
    const add = (x: number, y: number): void => {
      if (++total > MAX_FLAT_POINTS) {
        throw new SandboxError("limit", `its curves need more than ${MAX_FLAT_POINTS} points`);
      }
      if (x !== points.at(-2) || y !== points.at(-1)) points.push(x, y);
    };
    for (const segment of contour) {
      const scaled = segment.map((value) => value * scale);
      if (scaled.length > 2 && points.length > 0) {
        const curve = [...points.slice(-2), ...scaled];
        const steps = chordCount(curve, tolerance);
        for (let i = 1; i < steps; i++) {
          add(bezierAt(curve, 0, i / steps), bezierAt(curve, 1, i / steps));
        }
      }
      add(scaled.at(-2)!, scaled.at(-1)!);
    }
    if (points[0] === points.at(-2) && points[1] === points.at(-1)) points.length -= 2;
    return points;
  }).filter((points) => points.length >= 6);
}
