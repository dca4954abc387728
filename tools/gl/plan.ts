import { SCALARS } from "./c_types.ts";
import type { Command, Declaration } from "./registry.ts";

/** How one parameter is passed and checked. Code reaches the checks of `ffi/gl/checks/` as `k`. */
export interface ParamPlan {
  /** An FFI type, or `either` for memory that may also be an offset. */
  kind: string;
  /** Its TypeScript type. */
  type: string;
  before?: string;
  after?: string;
  /** Whether `before` relies on the other pointers having been checked. */
  late?: boolean;
  unchecked?: boolean;
}

/** One pointer parameter, with what the rules ask about it. */
export class Site {
  readonly command: Command;
  readonly param: Declaration;
  /** The parameter's name, and the same as a string literal. */
  readonly name: string;
  readonly label: string;
  /** The typed array for its element type; undefined for `void`. */
  readonly array: string | undefined;

  constructor(command: Command, param: Declaration) {
    this.command = command;
    this.param = param;
    this.name = param.name;
    this.label = JSON.stringify(param.name);
    this.array = param.depth === 1 ? SCALARS.get(param.base)?.array : undefined;
  }

  /** Whether the command's name matches. */
  in(pattern: RegExp): boolean {
    return pattern.test(this.command.name);
  }

  /** The first of `names` that is a parameter of the command. */
  sibling(...names: string[]): string | undefined {
    return names.find((name) => this.command.params.some((param) => param.name === name));
  }

  /** A plan that replaces the argument with the result of `k.check(argument, ...rest)`. */
  convert(kind: string, type: string, check: string, ...rest: unknown[]): ParamPlan {
    return { kind, type, before: `${this.name}=k.${check}(${[this.name, ...rest].join()})` };
  }
}

/** Gives a plan for the parameters that it knows, and nothing for the rest. */
export type PointerRule = (site: Site) => ParamPlan | false | undefined;

/** Code that refuses a negative value for each of the command's signed parameters in `expression`. */
export function countsIn(command: Command, expression: string): string[] {
  const words = new Set(expression.match(/\w+/g));
  return command.params
    .filter(({ name, base, depth }) => !depth && words.has(name) && /^GL(int|sizei)/.test(base))
    .map(({ name }) => `k.count(${name},"${name}")`);
}

/** `plan`, after a check that nothing in `expression` is negative. */
export function counted(site: Site, expression: string, plan: ParamPlan): ParamPlan {
  return { ...plan, before: [...countsIn(site.command, expression), plan.before].join(";") };
}
