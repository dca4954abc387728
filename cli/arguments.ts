/** What a command is, and how its arguments are read. @module */
import { resolve } from "node:path";
import { parseArgs } from "node:util";

/** The longest side of a picture. */
const MAX_SIDE = 16384;

/** The size of a picture that has none of its own. */
export const DEFAULT_SIZE = { width: 800, height: 600 } as const;

/** The command line is wrong, whatever the files hold. It ends the program with status 2. */
export class UsageError extends Error {}

/** An option, as the parser and the help both know it. */
export interface Option {
  /** What its value is called. Without one it is a switch. */
  readonly value?: string;
  readonly short?: string;
  readonly help: string;
}

/** A parsed command line. A switch that is on has the value "". */
export interface Arguments {
  readonly files: readonly string[];
  readonly options: Readonly<Record<string, string | undefined>>;
  /** Every value of each option, where `options` has the last. */
  readonly repeats: Readonly<Record<string, readonly string[] | undefined>>;
}

/** One of the things that `glsandbox` does. */
export interface Command {
  readonly name: string;
  /** What its files are called. All are needed. */
  readonly files: readonly string[];
  readonly summary: string;
  readonly details: string;
  readonly options: Readonly<Record<string, Option>>;
  /** The first one also stands in the overview. */
  readonly examples: readonly string[];
  /** Does the work. It may give an exit status other than 0. */
  run(args: Arguments): void | Promise<number | void>;
}

/** The arguments of a command, or undefined if they ask for help. */
export function parseArguments(command: Command, args: string[]): Arguments | undefined {
  const known = new Map(Object.entries(command.options)).set("help", { short: "h", help: "" });
  // Not strict, since that refuses negative numbers and words its errors for programmers.
  const { tokens, positionals: files } = parseArgs({
    args,
    strict: false,
    tokens: true,
    options: Object.fromEntries(Array.from(known, ([name, { value, short }]) => {
      return [name, { type: value ? "string" : "boolean", ...short && { short } }];
    })),
  });
  const given = tokens.filter((token) => token.kind === "option");
  if (given.some(({ name }) => name === "help")) return undefined;
  const options: Record<string, string> = {};
  const repeats: Record<string, string[]> = {};
  for (const { name, rawName, value = "", inlineValue } of given) {
    const option = known.get(name);
    if (!option) {
      const names = Array.from(known.keys(), (each) => `--${each}`).join(", ");
      throw new UsageError(`${command.name} has no option ${rawName}. It has ${names}`);
    }
    if (option.value && (!value || (!inlineValue && value.startsWith("--")))) {
      throw new UsageError(`${rawName} needs a value: ${rawName} ${option.value}`);
    }
    if (!option.value && inlineValue) throw new UsageError(`${rawName} takes no value`);
    options[name] = value;
    (repeats[name] ??= []).push(value);
  }
  const wanted = command.files;
  if (files.length > wanted.length) {
    throw new UsageError(`${command.name} got an argument too many: "${files[wanted.length]}"`);
  }
  if (files.length < wanted.length || files.includes("")) {
    throw new UsageError(`${command.name} needs ${wanted.join(" and ")}`);
  }
  return { files, options, repeats };
}

/** Refuses the value of an option. */
export function refuse(name: string, text: string, wanted: string): never {
  throw new UsageError(`Cannot use --${name} "${text}": expected ${wanted}`);
}

/** The decimal number in a text, or NaN. */
export function toNumber(text: string): number {
  return /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i.test(text) ? Number(text) : NaN;
}

/** An option's number, if it is given. It may be a fraction, such as 30000/1001. */
export function numberOption(
  { options }: Arguments,
  name: string,
  range: { min: number; max: number; whole?: boolean },
): number | undefined {
  const text = options[name];
  if (text === undefined) return undefined;
  const [above, below = 1, ...rest] = text.split("/").map(toNumber);
  const value = rest.length ? NaN : above! / below;
  const { min, max, whole } = range;
  if (value >= min && value <= max && (!whole || Number.isInteger(value))) return value;
  refuse(name, text, `a ${whole ? "whole " : ""}number from ${min} to ${max}`);
}

/** The value of `--size`, if it is given. */
export function sizeOption({ options }: Arguments): { width: number; height: number } | undefined {
  const { size } = options;
  if (size === undefined) return undefined;
  const [width = 0, height = 0] =
    /^\s*(\d+)\s*[x×]\s*(\d+)\s*$/i.exec(size)?.slice(1).map(Number) ??
      [];
  if ([width, height].every((side) => side >= 1 && side <= MAX_SIDE)) return { width, height };
  refuse("size", size, `a width and a height from 1 to ${MAX_SIDE}, such as 800x600`);
}

/** An option's two numbers, if it is given. */
export function pairOption({ options }: Arguments, name: string): [number, number] | undefined {
  const text = options[name];
  if (text === undefined) return undefined;
  const pair = text.split(",").map(toNumber);
  if (pair.length === 2 && pair.every(Number.isFinite)) return pair as [number, number];
  refuse(name, text, "two numbers, such as 40,25");
}

function realPath(path: string): string {
  try {
    return Deno.realPathSync(path);
  } catch {
    return resolve(path);
  }
}

/** Refuses to write over a file that is being read. */
export function refuseOverwrite(output: string, inputs: readonly (string | undefined)[]): void {
  if (inputs.some((input) => input && realPath(input) === realPath(output))) {
    throw new UsageError(`Cannot write "${output}": it is also an input`);
  }
}
