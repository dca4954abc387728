/** Checks that the options of several objects share. @module */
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

/** An object whose values all pass `element`. */
export function recordOf(element: Rule): Rule {
  return rule(
    `an object, each value ${element.wanted}`,
    (value) => is.object.test(value) && Object.values(value as object).every(element.test),
  );
}
