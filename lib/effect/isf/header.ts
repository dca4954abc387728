/** Finds the JSON in an ISF file's opening comment, and reads its loosely typed values. @module */
import { is, rule } from "../../../base/options.ts";
import { Field } from "../field.ts";

/** The most inputs, and the most imported images. */
export const MAX_INPUTS = 1024;

const NAME = rule(
  "a name of letters, digits and underscores",
  (value) => typeof value === "string" && /^[A-Za-z_]\w{0,255}$/.test(value),
);

/** Where the first of the opening comments that starts with a brace has its text. */
export function findHeader(source: string): [start: number, end: number] | undefined {
  const opening = /\s*(?:\/\/.*|#version.*|\/\*)/y;
  for (let match = opening.exec(source); match; match = opening.exec(source)) {
    if (!match[0].trimStart().startsWith("/*")) continue;
    const start = opening.lastIndex;
    const end = source.indexOf("*/", start);
    const range: [number, number] = [start, end < 0 ? source.length : end];
    if (source.slice(...range).trimStart().startsWith("{")) return range;
    opening.lastIndex = range[1] + 2;
  }
  return undefined;
}

/** The JSON of a file. One that has none is read as if its object were empty. */
export function readHeader(source: string, label: string): Field {
  const [start, end] = findHeader(source) ?? [];
  if (start === undefined) return Field.parse("{}", label);
  const before = source.slice(0, start).split("\n");
  const indent = " ".repeat(before.at(-1)!.length);
  return Field.parse(indent + source.slice(start, end), label, before.length);
}

/** A number. Hosts also take a boolean, and either as a string. */
export function numberOf(field: Field): number {
  const { value } = field;
  if (typeof value === "boolean") return Number(value);
  if (typeof value !== "string") return field.as(is.number);
  if (/^(true|yes|false|no)$/i.test(value)) return Number(/^[ty]/i.test(value));
  return value.trim() && Number.isFinite(Number(value)) ? Number(value) : field.as(is.number);
}

/** Whether a flag is there and positive. */
export function isSet(field: Field): boolean {
  return !field.absent && numberOf(field) > 0;
}

/** A name that becomes a uniform's. If that is an object's key, `field` is its value. */
export function nameOf(field: Field, key?: string): string {
  if (key === undefined) return field.as(NAME);
  return NAME.test(key) ? key : field.refuse(`needs ${NAME.wanted}`);
}
