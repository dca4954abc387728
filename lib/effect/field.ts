/** Values in an effect's JSON, whose faults are told with their path and line. @module */
import { describe, SandboxError } from "../../base/errors.ts";
import { is, type Rule } from "../../base/options.ts";
import { excerpt } from "../glsl/lines.ts";
import { endOfString, parseJson } from "./json.ts";

type Path = readonly (string | number)[];

interface Document {
  readonly text: string;
  readonly label: string;
  readonly firstLine: number;
}

/** Where the value at `path` starts in valid JSON, or else the last value on the way to it. */
function offsetOf(text: string, path: Path): number {
  const open: (string | number | undefined)[] = [];
  let found = 0;
  for (let at = 0; at < text.length; at++) {
    const [character, last] = [text[at]!, open.length - 1];
    if (character === "}" || character === "]") open.pop();
    else if (character === ",") {
      open[last] = typeof open[last] === "number" ? open[last] + 1 : undefined;
    } else if (character === '"' && last >= 0 && open[last] === undefined) {
      open[last] = JSON.parse(text.slice(at, (at = endOfString(text, at)) + 1));
    } else if (character > " " && character !== ":") {
      const continues = /[\w.+-]/.test(text[at - 1] ?? "");
      if (!continues && last < path.length && open.every((key, i) => key === path[i])) found = at;
      if (character === '"') at = endOfString(text, at);
      else if (character === "{" || character === "[") open.push(character === "[" ? 0 : undefined);
    }
  }
  return found;
}

/** A value in the JSON, with the path that leads to it. */
export class Field {
  readonly value: unknown;
  readonly #path: Path;
  readonly #document: Document;

  private constructor(value: unknown, path: Path, document: Document) {
    this.value = value;
    this.#path = path;
    this.#document = document;
  }

  /** The top of decoded text, which starts at line `firstLine` of the file `label`. */
  static parse(text: string, label: string, firstLine = 1): Field {
    return new Field(parseJson(text, label, firstLine), [], { text, label, firstLine });
  }

  refuse(why: string, code: "bad-effect" | "limit" = "bad-effect"): never {
    const { text, label, firstLine } = this.#document;
    const name = this.#path.map((key, i) =>
      typeof key === "number" ? `[${key}]` : i ? `.${key}` : key
    );
    const at = offsetOf(text, this.#path);
    const before = text.slice(0, at).split("\n");
    const row = text.slice(at - before.at(-1)!.length).split("\n", 1)[0]!;
    const line = { file: label, number: firstLine + before.length - 1, text: row, code: row };
    const place = excerpt(line, before.at(-1)!.length + 1, `${name.join("") || "the JSON"} ${why}`);
    throw new SandboxError(code, `Cannot read "${label}"\n${place}`);
  }

  get absent(): boolean {
    return this.value === undefined || this.value === null;
  }

  /** Its value, which must pass the rule. */
  as<Value>({ test, wanted }: Rule): Value {
    if (test(this.value)) return this.value as Value;
    const got = this.value === undefined ? "missing" : describe(this.value);
    return this.refuse(`is ${got}, expected ${wanted}`);
  }

  /** The first of these members that it has, or else the first. */
  member(...names: string[]): Field {
    const object = this.absent ? {} : this.as<Record<string, unknown>>(is.object);
    const name = names.find((each) => Object.hasOwn(object, each)) ?? names[0]!;
    const value = Object.hasOwn(object, name) ? object[name] : undefined;
    return new Field(value, [...this.#path, name], this.#document);
  }

  /** An object's members, by name. */
  entries(limit = Infinity): [name: string, field: Field][] {
    const names = this.absent ? [] : Object.keys(this.as<object>(is.object));
    this.#checkCount(names.length, limit);
    return names.map((name) => [name, this.member(name)]);
  }

  elements(limit = Infinity): Field[] {
    const list = this.absent ? [] : this.as<unknown[]>({ test: Array.isArray, wanted: "an array" });
    this.#checkCount(list.length, limit);
    return list.map((each, i) => new Field(each, [...this.#path, i], this.#document));
  }

  #checkCount(count: number, limit: number): void {
    if (count > limit) this.refuse(`has ${count} entries, and the limit is ${limit}`, "limit");
  }

  /** One of some words. The first is the default. */
  word<Word extends string>(...words: Word[]): Word {
    return this.absent ? words[0]! : this.as(is.oneOf(...words));
  }

  /** Shadertoy writes its flags as strings. */
  flag(otherwise: boolean): boolean {
    if (this.absent) return otherwise;
    return String(this.as(is.oneOf("true", "false", true, false))) === "true";
  }

  get id(): string {
    return String(this.as(is.either(is.string, is.number)));
  }
}
