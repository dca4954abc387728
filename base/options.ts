import { describe, SandboxError } from "./errors.ts";
import { didYouMean } from "./nearest.ts";

/** What a value must be: a test, and its wording for the error. */
export interface Rule {
  readonly wanted: string;
  test(value: unknown): boolean;
}

/** One rule for each option of `Options`, so that the type and the check cannot drift apart. */
export type Rules<Options> = { readonly [Name in keyof Required<Options>]: Rule };

/** Makes a rule. `wanted` completes "expected …". */
export function rule(wanted: string, test: (value: unknown) => boolean): Rule {
  return { wanted, test };
}

/** The common rules. */
export const is = {
  boolean: rule("true or false", (value) => typeof value === "boolean"),
  string: rule("a string", (value) => typeof value === "string"),
  number: rule("a finite number", Number.isFinite),
  positive: rule("a number above 0", (value) => Number.isFinite(value) && (value as number) > 0),
  function: rule("a function", (value) => typeof value === "function"),
  object: rule(
    "an object",
    (value) => typeof value === "object" && value !== null && !Array.isArray(value),
  ),
  path: rule("a path or a file: URL", (value) => typeof value === "string" || value instanceof URL),
  /** A whole number from `min` to `max`. */
  integer(min = 0, max = 0x7fffffff): Rule {
    return rule(
      `a whole number from ${min} to ${max}`,
      (value) => Number.isInteger(value) && (value as number) >= min && (value as number) <= max,
    );
  },
  /** One of the listed values. */
  oneOf(...values: readonly unknown[]): Rule {
    return rule(values.map(describe).join(" or "), (value) => values.includes(value));
  },
  /** An instance of a class, or of one with a private constructor. */
  instance(type: { name: string; prototype: object }): Rule {
    return rule(
      `an instance of ${type.name}`,
      (value) => Object.prototype.isPrototypeOf.call(type.prototype, value as object),
    );
  },
  /** An array whose elements all pass `element`. */
  arrayOf(element: Rule): Rule {
    return rule(
      `an array, each element ${element.wanted}`,
      (value) => Array.isArray(value) && value.every((each) => element.test(each)),
    );
  },
  /** Whatever passes one of `rules`. */
  either(...rules: readonly Rule[]): Rule {
    return rule(
      rules.map((each) => each.wanted).join(", or "),
      (value) => rules.some((each) => each.test(value)),
    );
  },
} as const;

/** Throws `invalid-argument` unless `value` passes. `action` completes "Cannot …". */
export function checkArgument(action: string, name: string, value: unknown, wanted: Rule): void {
  if (wanted.test(value)) return;
  throw new SandboxError(
    "invalid-argument",
    `Cannot ${action}: ${name} is ${describe(value)}, expected ${wanted.wanted}`,
  );
}

/**
 * Throws `invalid-option` for an unknown option, listing the valid ones, and for a value that
 * fails its rule. An option that is `undefined` counts as absent. `action` completes "Cannot …".
 */
export function checkOptions<Options extends object>(
  action: string,
  options: Options,
  rules: Rules<NoInfer<Options>>,
): void {
  const refuse = (why: string): never => {
    throw new SandboxError("invalid-option", `Cannot ${action}: ${why}`);
  };
  if (!is.object.test(options)) refuse(`the options are ${describe(options)}, expected an object`);
  for (const name in options) {
    if (!Object.hasOwn(rules, name)) {
      const valid = Object.keys(rules);
      refuse(
        `unknown option "${name}".${didYouMean(name, valid)} Valid options: ${valid.join(", ")}`,
      );
    }
    const value = options[name];
    if (value !== undefined && !rules[name].test(value)) {
      refuse(`option "${name}" is ${describe(value)}, expected ${rules[name].wanted}`);
    }
  }
}

/** A copy of `options` without those that are `undefined`, fit to spread over defaults. */
export function withoutUndefined<Options extends object>(
  options: Options,
): { [Name in keyof Options]: Exclude<Options[Name], undefined> } {
  const entries = Object.entries(options).filter(([, value]) => value !== undefined);
  return Object.fromEntries(entries) as never;
}

/** Whether a value is an array or a typed array. */
export function isList(value: unknown): value is ArrayLike<unknown> {
  return Array.isArray(value) || (ArrayBuffer.isView(value) && "length" in value);
}
