/** Which frames must run to reach the one that is asked for, and at what times. @module */
import { SandboxError } from "../../base/errors.ts";
import type { EffectFrame } from "./options.ts";
import type { Quantities } from "./quantities.ts";

/** The most frames that one call runs. */
export const MAX_FRAMES_AT_ONCE = 100_000;

const DEFAULT_DELTA = 1 / 60;

export class Timeline {
  /** The last frame that has run, or -1. */
  frame = -1;
  /** The frame that is asked for. */
  goal = 0;
  /** The first frame to run for it. It is past the goal if that has run already. */
  first = 0;

  #time = 0;
  #delta = DEFAULT_DELTA;
  #goalTime = 0;
  /** The seconds from one of the frames on the way to the next. */
  #step = 0;

  /** Sets the goal. With feedback the frames before it run too, at even steps of time. */
  aim({ time, frame, delta }: EffectFrame, hasFeedback: boolean, label: string): void {
    const goal = frame ?? this.frame + 1;
    const goalTime = time ?? goal * (delta ?? DEFAULT_DELTA);
    const resumes = this.frame >= 0 && goal >= this.frame;
    const first = !hasFeedback ? goal : resumes ? this.frame + 1 : 0;
    if (goal - first >= MAX_FRAMES_AT_ONCE) {
      const why = `frame ${goal} needs the ${goal - first} before it, and one call runs at most ` +
        `${MAX_FRAMES_AT_ONCE}`;
      throw new SandboxError("limit", `Cannot render "${label}": ${why}`);
    }
    const step = resumes ? (goalTime - this.#time) / (goal - this.frame) : goalTime / goal;
    const isKnown = Number.isFinite(step);
    this.#step = isKnown ? step : 0;
    if (delta !== undefined) this.#delta = delta;
    else if (isKnown && step > 0) this.#delta = step;
    else if (!resumes) this.#delta = DEFAULT_DELTA;
    this.goal = goal;
    this.first = first;
    this.#goalTime = goalTime;
  }

  /** The time of the goal. */
  get goalTime(): number {
    return this.#goalTime;
  }

  /** Makes `frame` the present one. */
  moveTo(frame: number, quantities: Quantities): void {
    const time = this.#goalTime - (this.goal - frame) * this.#step;
    quantities.frame = this.frame = frame;
    // Rounding must not put the start before 0.
    quantities.time = this.#time = frame === 0 && this.goal > 0 ? 0 : time;
    quantities.delta = this.#delta;
  }
}
