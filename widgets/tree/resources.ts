/**
 * Options from the X resource database.
 *
 * @module
 */
import { describe, SandboxError } from "../../base/errors.ts";
import { checkOptions, type Rule, rule, type Rules, withoutUndefined } from "../../base/options.ts";
import { decodeText } from "../../base/text.ts";
import { warn } from "../../base/warn.ts";
import type { Connection } from "../../lib/x11/connection.ts";
import { ResourceDatabase, serverResources } from "../../lib/x11/resources.ts";

/** The most characters of resource text. */
export const MAX_RESOURCE_LENGTH = 1 << 20;
/** Xrm keeps the parts of a name in arrays of 100, and does not check. */
export const MAX_RESOURCE_PARTS = 80;

/** The name or the class of an app or a widget: one part of a resource's name. */
export const isName: Rule = rule(
  'up to 100 characters, with no blank and none of ".*?:"',
  (value) => typeof value === "string" && /^[^\s.*?:\p{Cc}]{1,100}$/u.test(value),
);

/** Text, or a file's bytes. */
export const isText: Rule = rule(
  "a string or a Uint8Array",
  (value) => typeof value === "string" || value instanceof Uint8Array,
);

/** The names that the same things have in resource files for GLw and Tk. */
const OLD_NAMES: Record<string, string> = {
  GLwDrawingArea: "DrawingArea",
  GLwMDrawingArea: "FocusDrawingArea",
  Glxwin: "GlxWin",
  doublebuffer: "doubleBuffer",
  Doublebuffer: "DoubleBuffer",
};

/** The resources whose class is not their name with a capital. */
const CLASSES: [names: RegExp, className: string][] = [
  [/^(red|green|blue)Size$/, "ColorSize"],
  [/^accum(Red|Green|Blue)Size$/, "AccumColorSize"],
  [/^allocate/, "AllocateColors"],
];

/** Where a widget is in its app, by names and by classes. */
export interface ResourcePath {
  readonly names: readonly string[];
  readonly classes: readonly string[];
}

/** The options of one kind of object: those that resources can give too, and the others. */
export interface OptionRules {
  readonly resources: Readonly<Record<string, Rule>>;
  readonly code: Readonly<Record<string, Rule>>;
}

/** `name` with a capital, as X makes a class of it. */
export function capitalized(name: string): string {
  return name.charAt(0).toUpperCase() + name.slice(1);
}

function renamed(text: string): string {
  const rename = (word: string): string => Object.hasOwn(OLD_NAMES, word) ? OLD_NAMES[word]! : word;
  return text.replace(/^[^:\n]*:/gm, (specifier) => specifier.replace(/[\w-]+/g, rename));
}

/** Makes a program's resource text clean, and refuses the lines that Xrm would silently drop. */
function checkedText(source: string | Uint8Array): string {
  const action = "Cannot read the resources";
  if (source.length > MAX_RESOURCE_LENGTH) {
    const why = `their length is ${source.length}, and the limit is ${MAX_RESOURCE_LENGTH}`;
    throw new SandboxError("limit", `${action}: ${why}`);
  }
  const lines = decodeText(source).split("\n").map((line) => line.trim());
  let continued = false;
  lines.forEach((line, index) => {
    const where = `${action}: line ${index + 1}`;
    const isRest = continued;
    continued = line.endsWith("\\") && (isRest || !line.startsWith("!"));
    if (line.includes("\0")) throw new SandboxError("invalid-option", `${where} has a NUL`);
    if (isRest || !line || line.startsWith("!")) return;
    const specifier = /^[^\s#:][^\s:]*(?=\s*:)/.exec(line)?.[0];
    if (!specifier) {
      const wanted = line.startsWith("#")
        ? 'but only xrdb runs directives, and a comment starts with "!"'
        : 'expected "name: value"';
      throw new SandboxError("invalid-option", `${where} is ${describe(line)}, ${wanted}`);
    }
    if (specifier.split(/[.*]+/).length <= MAX_RESOURCE_PARTS) return;
    throw new SandboxError("limit", `${where}: the limit of a name is ${MAX_RESOURCE_PARTS} parts`);
  });
  // The blank line keeps a last backslash from swallowing the text that follows.
  return `${lines.join("\n")}\n\n`;
}

/** All that a resource's text could mean. Its option's rule picks one. */
function meanings(text: string): unknown[] {
  const number = /^[+-]?(\d+(\.\d*)?|\.\d+)$/.test(text) ? [Number(text)] : [];
  const on = /^(true|yes|on|1)$/i.test(text);
  const flag = on || /^(false|no|off|0)$/i.test(text) ? [on] : [];
  return [...number, ...flag, text, text.toLowerCase()];
}

/** An app's resources: its fallbacks, then the server's, then its own. */
export class Resources {
  readonly #all: ResourceDatabase;
  readonly #own: ResourceDatabase;

  constructor(
    connection: Connection,
    texts: { resources?: string | Uint8Array; fallbackResources?: string | Uint8Array },
  ) {
    const fallback = checkedText(texts.fallbackResources ?? "");
    const own = checkedText(texts.resources ?? "");
    this.#all = new ResourceDatabase(
      renamed(`${fallback}${serverResources(connection)}\n\n${own}`),
    );
    this.#own = new ResourceDatabase(renamed(fallback + own));
  }

  #valueOf({ names, classes }: ResourcePath, option: string, wanted: Rule): unknown {
    const optionClass = CLASSES.find(([pattern]) => pattern.test(option))?.[1];
    const name = [...names, option].join(".");
    const className = [...classes, optionClass ?? capitalized(option)].join(".");
    const text = this.#all.get(name, className);
    if (text === undefined) return undefined;
    const value = meanings(text.trim()).find((each) => wanted.test(each));
    if (value !== undefined) return value;
    const why = `the resource ${name}: it is ${describe(text)}, expected ${wanted.wanted}`;
    if (this.#own.get(name, className) === text) {
      throw new SandboxError("invalid-option", `Cannot use ${why}`);
    }
    // A line such as "*background" on the server may be meant for quite another program.
    warn(`Ignoring ${why}`);
    return undefined;
  }

  /** `options`, and for each that it leaves out, what the database has. */
  fill<Options extends object>(path: ResourcePath, options: Options, rules: OptionRules): Options {
    const filled = withoutUndefined(options) as Record<string, unknown>;
    for (const [option, wanted] of Object.entries(rules.resources)) {
      filled[option] ??= this.#valueOf(path, option, wanted);
    }
    return withoutUndefined(filled) as Options;
  }

  close(): void {
    this.#all[Symbol.dispose]();
    this.#own[Symbol.dispose]();
  }
}

/** `checkOptions`, for both sorts of option. */
export function checkAllOptions(action: string, options: object, rules: OptionRules): void {
  checkOptions(action, options, { ...rules.code, ...rules.resources } as Rules<object>);
}
