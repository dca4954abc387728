/** The transform and the clip that shapes are drawn under. @module */
import { SandboxError } from "../../base/errors.ts";

const RADIANS_PER_DEGREE = Math.PI / 180;
const MAX_DEPTH = 1024;
const MAX_CLIPS = 256;

/**
 * A move, a turn and a scale. Here and in the shapes, fractions travel in kept objects, since passing
 * one allocates. Those need a class: V8 may box the fields of a literal that resembles another.
 */
export class Placement {
  x = 0;
  y = 0;
  degrees = 0;
  scaleX = 1;
  scaleY = 1;
}

/** Takes x, y to `a x + c y + e`, `b x + d y + f`, in pixels from the viewport's top left. */
export class Transform {
  a = 1;
  b = 0;
  c = 0;
  d = 1;
  e = 0;
  f = 0;
  /** The clip's edges, three numbers each. A pixel shows if `p x + q y + r >= 0` for all. */
  readonly planes: number[] = [];
  /** How many numbers of `planes` are in force. */
  planesEnd = 0;
  readonly #saved: number[] = [];
  #savedEnd = 0;

  save(): void {
    if (this.#savedEnd === 7 * MAX_DEPTH) {
      const why = `${MAX_DEPTH} calls of save() wait for their restore()`;
      throw new SandboxError("limit", `Cannot save the transform: ${why}`);
    }
    const saved = this.#saved, at = this.#savedEnd;
    saved[at] = this.a, saved[at + 1] = this.b, saved[at + 2] = this.c, saved[at + 3] = this.d;
    saved[at + 4] = this.e, saved[at + 5] = this.f, saved[at + 6] = this.planesEnd;
    this.#savedEnd += 7;
  }

  restore(): void {
    if (this.#savedEnd === 0) {
      throw new SandboxError("invalid-state", "Cannot restore the transform: none is saved");
    }
    const saved = this.#saved, at = this.#savedEnd -= 7;
    this.a = saved[at]!, this.b = saved[at + 1]!, this.c = saved[at + 2]!, this.d = saved[at + 3]!;
    this.e = saved[at + 4]!, this.f = saved[at + 5]!, this.planesEnd = saved[at + 6]! | 0;
  }

  reset(): void {
    this.a = this.d = 1;
    this.b =
      this.c =
      this.e =
      this.f =
        0;
    this.planesEnd = this.#savedEnd = 0;
  }

  /** Becomes `base`, and then moved, turned and scaled by `placement`. Its clip stays. */
  place({ a, b, c, d, e, f }: Transform, { x, y, degrees, scaleX, scaleY }: Placement): void {
    let cos = 1, sin = 0;
    if (degrees) {
      cos = Math.cos(degrees * RADIANS_PER_DEGREE), sin = Math.sin(degrees * RADIANS_PER_DEGREE);
      // Quarter turns must keep whole pixels whole.
      if (Math.abs(cos * sin) < 1e-12) cos = Math.round(cos), sin = Math.round(sin);
    }
    this.a = (a * cos + c * sin) * scaleX, this.b = (b * cos + d * sin) * scaleX;
    this.c = (c * cos - a * sin) * scaleY, this.d = (d * cos - b * sin) * scaleY;
    this.e = a * x + c * y + e, this.f = b * x + d * y + f;
  }

  /** Whether it keeps the sides of a rectangle along the rows and columns of pixels. */
  get upright(): boolean {
    return (this.b === 0 && this.c === 0) || (this.a === 0 && this.d === 0);
  }

  /** Narrows the clip to what `box` makes of the square from 0, 0 to 1, 1. */
  clip(box: Transform): void {
    if (this.planesEnd === 12 * MAX_CLIPS) {
      const why = `${MAX_CLIPS} clips are in force. Put each between save() and restore()`;
      throw new SandboxError("limit", `Cannot clip: ${why}`);
    }
    let { a, b, c, d, e, f } = box;
    if (box.upright) {
      const right = Math.round(e + a + c), bottom = Math.round(f + b + d);
      e = Math.round(e), f = Math.round(f);
      a = right - e, b = c = 0, d = bottom - f;
    }
    const area = a * d - b * c;
    for (let axis = 0; axis < 2; axis++) {
      const p = Math.sign(area) * (axis ? -b : d), q = Math.sign(area) * (axis ? a : -c);
      const r = area ? -p * e - q * f : -1;
      const { planes } = this, at = this.planesEnd;
      planes[at] = p, planes[at + 1] = q, planes[at + 2] = r;
      planes[at + 3] = -p, planes[at + 4] = -q, planes[at + 5] = Math.abs(area) - r;
      this.planesEnd += 6;
    }
  }
}
