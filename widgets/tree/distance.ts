import { describe, SandboxError } from "../../base/errors.ts";
import { type Rule, rule } from "../../base/options.ts";
import { MAX_TARGET_SIZE } from "../../lib/x11/limits.ts";
import type { Screen } from "../../lib/x11/screen.ts";

/**
 * Pixels, or a length on the screen as Tk writes it: `"2c"` in centimetres, `"15m"` in millimetres,
 * `"1.5i"` in inches and `"72p"` in points.
 */
export type Distance = number | string;

const MILLIMETRES: Record<string, number> = { c: 10, m: 1, i: 25.4, p: 25.4 / 72 };
const PATTERN = /^([+-]?(?:\d+(?:\.\d*)?|\.\d+)) *([cmip]?)$/i;

/** What {@linkcode toPixels} takes. */
export const isDistance: Rule = rule(
  'a number of pixels, or a length such as "2c", "15m", "1.5i" or "72p"',
  (value) => Number.isFinite(value) || (typeof value === "string" && PATTERN.test(value.trim())),
);

/** A distance in whole pixels. One that is negative is 0. */
export function toPixels(distance: Distance, screen: Screen): number {
  const [, amount, unit = ""] = typeof distance === "string"
    ? PATTERN.exec(distance.trim())!
    : ["", String(distance)];
  const perMillimetre = screen.widthMm > 0 ? screen.width / screen.widthMm : 96 / 25.4;
  const scale = unit ? MILLIMETRES[unit.toLowerCase()]! * perMillimetre : 1;
  const pixels = Math.max(Math.round(Number(amount) * scale), 0);
  if (pixels <= MAX_TARGET_SIZE) return pixels;
  throw new SandboxError(
    "limit",
    `Cannot use the distance ${describe(distance)}: the limit is ${MAX_TARGET_SIZE} pixels`,
  );
}
