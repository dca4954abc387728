/** What comes into an ISF shader from outside: `INPUTS` and `IMPORTED`. @module */
import { is, rule } from "../../../base/options.ts";
import { nodePath } from "../../../deps.ts";
import type { Field } from "../field.ts";
import { isThere } from "../media/find.ts";
import type { MediumRequest } from "../media/medium.ts";
import type { EffectText, Input } from "../plan.ts";
import { MAX_INPUTS, nameOf, numberOf } from "./header.ts";

/** A uniform that the JSON declares. */
export interface Declared {
  readonly input: Input;
  /** What a sampler reads until the user gives it something. */
  readonly medium?: MediumRequest;
  /** Its place in the JSON. */
  readonly field: Field;
}

/** Each type of input's GLSL type, and how many numbers it has. */
const TYPES = {
  event: ["bool", 1],
  bool: ["bool", 1],
  long: ["int", 1],
  float: ["float", 1],
  point2D: ["vec2", 2],
  color: ["vec4", 4],
  image: ["sampler2D", 0],
  cube: ["samplerCube", 0],
  audio: ["sampler2D", 0],
  audioFFT: ["sampler2D", 0],
} as const;

type InputType = keyof typeof TYPES;

const FILE = rule("a file's path", (value) => typeof value === "string" && /^[^\0]+$/.test(value));

/** One number stands for each part of a vector, and a colour may leave out its alpha. */
function numbersOf(field: Field, count: number): number[] | undefined {
  if (field.absent) return undefined;
  if (!Array.isArray(field.value)) return Array(count).fill(numberOf(field));
  const numbers = field.elements().map(numberOf);
  if (count === 4 && numbers.length === 3) numbers.push(1);
  if (numbers.length !== count) field.refuse(`has ${numbers.length} numbers, expected ${count}`);
  return numbers;
}

function describeNumbers(field: Field, type: InputType): Partial<Input> {
  const count = TYPES[type][1];
  if (type === "event") return { default: [0], momentary: true };
  const [given, min, max] = ["DEFAULT", "MIN", "MAX"].map((key) =>
    numbersOf(field.member(key), count)
  );
  if (type === "bool") return { default: [Number(!!given?.[0])] };
  const least = Array.from({ length: count }, (_, i) => {
    const zero = i === 3 ? 1 : 0;
    return Math.max(min?.[i] ?? zero, Math.min(max?.[i] ?? zero, zero));
  });
  if (type !== "long") return { default: given ?? least, min, max };
  const values = field.member("VALUES").elements().map(numberOf);
  const labels = field.member("LABELS").elements().map(({ id }) => id);
  const first = Math.trunc(given?.[0] ?? values[0] ?? least[0]!);
  return { default: [first], min, max, ...values.length ? { values, labels } : {} };
}

function mediumOf(field: Field, type: InputType): MediumRequest {
  if (type === "image" || type === "cube") return { kind: type };
  const samples = field.member("MAX");
  const width = samples.absent ? undefined : numberOf(samples);
  return { kind: "audio", audio: { row: type === "audio" ? "wave" : "spectrum", width } };
}

/** The `INPUTS`, in their order. */
export function readInputs(header: Field): Declared[] {
  return header.member("INPUTS").elements(MAX_INPUTS).map((field) => {
    const name = nameOf(field.member("NAME"));
    const kind = field.member("TYPE").as<InputType>(is.oneOf(...Object.keys(TYPES)));
    const [type, count] = TYPES[kind];
    const label = field.member("LABEL");
    const input = { name, type, label: label.absent ? undefined : label.id };
    return count
      ? { field, input: { ...input, ...describeNumbers(field, kind) } }
      : { field, input, medium: mediumOf(field, kind) };
  });
}

/** Where a path leads from the shader, if a file is there. If not, it is sought as media are. */
function locate(file: string, { filename }: EffectText): string | undefined {
  if (filename === undefined) return undefined;
  const path = nodePath().resolve(filename, "..", file.replaceAll("\\", "/"));
  return isThere(path) ? path : undefined;
}

/** The `IMPORTED` images: an object by name or, in older files, an array with names inside. */
export function readImports(header: Field, text: EffectText): Declared[] {
  const list = header.member("IMPORTED");
  const named = Array.isArray(list.value)
    ? list.elements(MAX_INPUTS).map((field) => [nameOf(field.member("NAME")), field] as const)
    : list.entries(MAX_INPUTS).map(([key, field]) => [nameOf(field, key), field] as const);
  return named.map(([name, field]) => {
    const path = field.member("PATH");
    if (field.member("TYPE").value !== "cube") {
      const file = path.as<string>(FILE);
      const medium = { kind: "image", file, path: locate(file, text) } as const;
      return { field, input: { name, type: "sampler2D" }, medium };
    }
    const files = path.elements().map((each) => each.as<string>(FILE));
    if (files.length !== 6) path.refuse(`has ${files.length} files, and a cube map needs 6`);
    const found = files.flatMap((file) => locate(file, text) ?? []);
    const where = found.length === 6 ? { faces: found, path: found[0] } : { faces: files };
    return { field, input: { name, type: "samplerCube" }, medium: { kind: "cube", ...where } };
  });
}
