/** Checks that the options of several objects share. @module */
import { describe, type ErrorCode, SandboxError } from "../../base/errors.ts";
import { is, type Rule, rule } from "../../base/options.ts";
import { gl } from "../../ffi/gl/gl.ts";

/** A GL constant, such as `gl.RGBA`. */
export const ENUM: Rule = rule("a GL constant", is.integer().test);

/** Memory to upload. */
export const MEMORY: Rule = rule(
  "a typed array or an ArrayBuffer",
  (value) => ArrayBuffer.isView(value) || value instanceof ArrayBuffer,
);

/** One of the named GL constants. They are looked up at the test, so making the rule is free. */
export function constant(...names: readonly (keyof typeof gl)[]): Rule {
  return rule(
    names.map((name) => `gl.${name}`).join(" or "),
    (value) => names.some((name) => gl[name] === value),
  );
}

/** An array. `checkEach` checks its elements. */
export const ARRAY: Rule = rule("an array", Array.isArray);

/**
 * Checks each value of a record or an array, if there is one. The error names the first that fails,
 * as in `shaders.frag` or `colors[1]`.
 */
export function checkEach(
  action: string,
  name: string,
  container: object | undefined,
  wanted: Rule,
  code: ErrorCode = "invalid-option",
): void {
  for (const [key, value] of Object.entries(container ?? {})) {
    if (wanted.test(value)) continue;
    const path = Array.isArray(container) ? `${name}[${key}]` : `${name}.${key}`;
    const why = `${path} is ${describe(value)}, expected ${wanted.wanted}`;
    throw new SandboxError(code, `Cannot ${action}: ${why}`);
  }
}
