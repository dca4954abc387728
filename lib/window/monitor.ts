import { describe, SandboxError } from "../../base/errors.ts";
import { is, type Rule, rule } from "../../base/options.ts";

/** A monitor, and the part of the screen that it shows. */
export interface Monitor {
  /** Its name, such as `"HDMI-1"`. */
  readonly name: string;
  /** Whether it is the user's main one. Exactly one is. */
  readonly primary: boolean;
  /** Its left edge on the screen, in pixels. */
  readonly x: number;
  /** Its top edge on the screen, in pixels. */
  readonly y: number;
  /** Its width in pixels. */
  readonly width: number;
  /** Its height in pixels. */
  readonly height: number;
  /** Its width in millimetres; 0 if that is not known. */
  readonly widthMm: number;
  /** Its height in millimetres; 0 if that is not known. */
  readonly heightMm: number;
}

/** One of {@linkcode Display.monitors}, its name or its index. */
export type MonitorChoice = Monitor | string | number;

export const isMonitorChoice: Rule = rule(
  "one of display.monitors, its name or its index",
  (value) => is.integer().test(value) || is.string.test(Object(value).name ?? value),
);

/** The monitor that `choice` means now: one from an earlier list may have moved or gone. */
export function findMonitor(monitors: readonly Monitor[], choice: MonitorChoice): Monitor {
  const key = typeof choice === "object" ? choice.name : choice;
  const monitor = monitors.find(({ name }, index) => key === name || key === index);
  if (monitor) return monitor;
  const names = monitors.map(({ name }, index) => `${index} "${name}"`).join(", ");
  throw new SandboxError(
    "not-found",
    `Cannot find the monitor ${describe(key)}. There are: ${names}`,
  );
}

type Rect = Record<"x" | "y" | "width" | "height", number>;

/** The monitor that shows most of `area`, or the first if none shows any. */
export function monitorShowing(monitors: readonly Monitor[], area: Rect): Monitor {
  const overlap = (monitor: Rect, start: "x" | "y", side: "width" | "height"): number => {
    const end = Math.min(monitor[start] + monitor[side], area[start] + area[side]);
    return Math.max(end - Math.max(monitor[start], area[start]), 0);
  };
  const shown = (monitor: Rect): number =>
    overlap(monitor, "x", "width") * overlap(monitor, "y", "height");
  return monitors.reduce((best, monitor) => shown(monitor) > shown(best) ? monitor : best);
}
