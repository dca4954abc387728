/**
 * The sizes, positions and ids that X takes.
 *
 * @module
 */
import { SandboxError } from "../../base/errors.ts";
import { is, type Rule, rule } from "../../base/options.ts";

/** The longest side of a window, a pixmap or an offscreen target. */
export const MAX_TARGET_SIZE = 16384;

/** A position on an X screen. */
export const isCoordinate = is.integer(-32768, 32767);

/** An XID has 29 bits, but a wrong one should be told as that, by the server. */
export const isXid = is.integer(0, 0xffffffff);

/** A NUL would end the class early, and a desktop shows it on one line. */
export const isClassName: Rule = rule(
  "1 to 255 characters, none of them a control character",
  (value) => typeof value === "string" && /^\P{Cc}{1,255}$/u.test(value),
);

/** Refuses a size that a target cannot have. */
export function checkTargetSize(action: string, width: number, height: number): void {
  if (width < 1 || height < 1) {
    throw new SandboxError(
      "invalid-option",
      `Cannot ${action}: the size ${width}×${height} is empty`,
    );
  }
  if (width <= MAX_TARGET_SIZE && height <= MAX_TARGET_SIZE) return;
  throw new SandboxError(
    "limit",
    `Cannot ${action}: the size is ${width}×${height}, and the limit is ${MAX_TARGET_SIZE} a side`,
  );
}
