/** Points in the viewport's pixels, in memory that is used again. @module */
import { describe, SandboxError } from "../../base/errors.ts";
import { isList } from "../../base/options.ts";
import type { Points2D } from "./options.ts";
import type { Transform } from "./transform.ts";

/** A point is x and y, the x and y of its normal, and a rank that orders a stroke's two sides. */
export const STRIDE = 5;

/** Points that are closer than this many pixels count as one. */
const EPSILON = 1 / 256;
/** How many edges share a bounding box in the search for crossings. */
const GROUP = 16;

/** A list of points. Moving each by its normal moves the edges outwards by a pixel. */
export class Path {
  data = new Float64Array(0);
  count = 0;
  #boxes = new Float64Array(0);

  /** Adds a point, and gives its place in `data`, which it may replace. */
  add(): number {
    const at = this.count++ * STRIDE;
    if (at === this.data.length) {
      const old = this.data;
      (this.data = new Float64Array(2 * at + 64 * STRIDE)).set(old);
    }
    return at;
  }

  /** Takes the user's points, without those that repeat the one before. */
  read(action: string, points: Points2D, { a, b, c, d, e, f }: Transform, closed: boolean): void {
    const flat = typeof points[0] === "number";
    this.count = 0;
    for (let i = 0; i < points.length; i += flat ? 2 : 1) {
      const list = (flat ? points : points[i]) as ArrayLike<number>, from = flat ? i : 0;
      if (!isList(list)) refusePoint(action, i, describe(list));
      const x = list[from]!, y = list[from + 1]!;
      if (!Number.isFinite(x) || !Number.isFinite(y)) {
        const got = `[${describe(list[from])}, ${describe(list[from + 1])}]`;
        refusePoint(action, flat ? i / 2 : i, got);
      }
      const at = this.add();
      this.data[at] = a * x + c * y + e, this.data[at + 1] = b * x + d * y + f;
      if (at && this.#coincide(at, at - STRIDE)) this.count--;
    }
    while (closed && this.count > 1 && this.#coincide(0, (this.count - 1) * STRIDE)) this.count--;
  }

  #coincide(p: number, q: number): boolean {
    const { data } = this;
    return Math.abs(data[p]! - data[q]!) + Math.abs(data[p + 1]! - data[q + 1]!) < EPSILON;
  }

  /** 1 or -1 for the way that the points `i`, `j` and `k` turn, and 0 if they are in line. */
  turn(i: number, j: number, k: number): number {
    const { data } = this;
    const x = data[i * STRIDE]!, y = data[i * STRIDE + 1]!;
    const cross = (data[j * STRIDE]! - x) * (data[k * STRIDE + 1]! - y) -
      (data[j * STRIDE + 1]! - y) * (data[k * STRIDE]! - x);
    return cross > 1e-7 ? 1 : cross < -1e-7 ? -1 : 0;
  }

  /** Whether edges cross over `times` times. The points from `split` on are a second loop. */
  crosses(split: number, times: number): boolean {
    const { count, data } = this;
    const groups = Math.ceil(count / GROUP);
    if (this.#boxes.length < 4 * groups) this.#boxes = new Float64Array(8 * groups);
    const boxes = this.#boxes;
    for (let i = 0; i < count; i++) {
      const box = 4 * Math.floor(i / GROUP), next = this.#after(i, split);
      for (let side = 0; side < 4; side++) {
        // The upper sides are negated, so that all four are minima.
        const sign = side < 2 ? 1 : -1, axis = side & 1;
        const least = Math.min(sign * data[i * STRIDE + axis]!, sign * data[next * STRIDE + axis]!);
        if (i % GROUP === 0 || least < boxes[box + side]!) boxes[box + side] = least;
      }
    }
    let found = 0;
    for (let g = 0; g < groups; g++) {
      for (let h = g; h < groups; h++) {
        let apart = false;
        for (let side = 0; side < 4; side++) {
          apart ||= boxes[4 * g + side]! + boxes[4 * h + (side ^ 2)]! > 0;
        }
        if (!apart && (found += this.#crossings(g * GROUP, h * GROUP, split)) > times) return true;
      }
    }
    return false;
  }

  #after(i: number, split: number): number {
    return i + 1 === split ? 0 : i + 1 === this.count ? split : i + 1;
  }

  #crossings(first: number, second: number, split: number): number {
    let found = 0;
    for (let i = first; i < first + GROUP && i < this.count; i++) {
      const j = this.#after(i, split);
      for (let k = Math.max(second, i + 1); k < second + GROUP && k < this.count; k++) {
        const l = this.#after(k, split);
        if (k === j || l === i || this.turn(i, j, k) === this.turn(i, j, l)) continue;
        if (this.turn(k, l, i) !== this.turn(k, l, j)) found++;
      }
    }
    return found;
  }
}

function refusePoint(action: string, index: number, got: string): never {
  const why = `point ${index} is ${got}, expected two finite numbers`;
  throw new SandboxError("invalid-option", `Cannot ${action}: ${why}`);
}
