/** The copies of a model that one call draws, as the flat arrays that GL reads. @module */
import { describe, SandboxError } from "../../base/errors.ts";
import { checkOptions, isList, rule } from "../../base/options.ts";
import { type Color, colorParts, type Rgba } from "../v1/color_parts.ts";

/** 4×4 matrices, column by column: an array of them, or 16 numbers for each in one flat array. */
export type ModelMatrices = ArrayLike<number> | readonly ArrayLike<number>[];

/** The copies of a model that one `render` draws. */
export interface ModelInstances {
  /** Where each copy is. A flat `Float32Array` goes to GL with no copy. */
  matrices: ModelMatrices;
  /** What each copy's colours are multiplied by: an array of colours, or 4 numbers for each. */
  colors?: ArrayLike<number> | readonly Color[] | undefined;
}

/** Instances, ready to upload. */
export interface Instances {
  readonly count: number;
  readonly matrices: Float32Array;
  readonly colors: Float32Array | undefined;
}

const ACTION = "render the model's instances";

const LIST = rule("an array or a typed array", isList);

function refuse(why: string): never {
  throw new SandboxError("invalid-option", `Cannot ${ACTION}: ${why}`);
}

/** `list` as floats. Unless it is flat already, `read` gives the `size` numbers of an element. */
function flatten(
  name: string,
  list: ArrayLike<unknown>,
  size: number,
  read: (element: unknown, index: number) => ArrayLike<number>,
): Float32Array {
  if (typeof list[0] === "number") {
    if (list.length % size) refuse(`${name} has ${list.length} numbers, expected ${size} for each`);
    return list instanceof Float32Array ? list : new Float32Array(list as ArrayLike<number>);
  }
  const flat = new Float32Array(size * list.length);
  for (let i = 0; i < list.length; i++) flat.set(read(list[i], i), size * i);
  for (let i = 0; i < flat.length; i++) {
    if (!Number.isFinite(flat[i])) refuse(`${name}[${Math.floor(i / size)}] holds ${flat[i]}`);
  }
  return flat;
}

function readMatrix(matrix: unknown, index: number): ArrayLike<number> {
  if (isList(matrix) && matrix.length === 16) return matrix as ArrayLike<number>;
  return refuse(`matrices[${index}] is ${describe(matrix)}, expected 16 numbers`);
}

/** Reads colours, each text only once: many instances tend to share a few. */
function colorReader(): (color: unknown) => Rgba {
  const parsed = new Map<string, Rgba>();
  return (color) => {
    if (typeof color !== "string") return colorParts((color ?? null) as Color);
    if (!parsed.has(color)) parsed.set(color, colorParts(color));
    return parsed.get(color)!;
  };
}

/** Checks and flattens the option `instances`. */
export function toInstances(given: ModelInstances | ModelMatrices): Instances {
  const options = (isList(given) ? { matrices: given } : given) as ModelInstances;
  checkOptions(ACTION, options, { matrices: LIST, colors: LIST });
  if (!options.matrices) refuse('they need "matrices"');
  const matrices = flatten("matrices", options.matrices, 16, readMatrix);
  const count = matrices.length / 16;
  const colors = options.colors &&
    flatten("colors", options.colors, 4, colorReader());
  if (colors && colors.length !== 4 * count) {
    refuse(`there are ${count} matrices and ${colors.length / 4} colours`);
  }
  return { count, matrices, colors };
}

/** Whether any instance has a colour that lets light through. */
export function hasTranslucent({ colors }: Instances): boolean {
  for (let at = 3; colors && at < colors.length; at += 4) if (colors[at]! < 1) return true;
  return false;
}

/** The instances that `order` lists. */
export function reorder({ matrices, colors }: Instances, order: Uint32Array): Instances {
  const pick = (from: Float32Array, size: number): Float32Array => {
    const to = new Float32Array(size * order.length);
    for (let i = 0; i < order.length; i++) {
      for (let j = 0; j < size; j++) to[size * i + j] = from[size * order[i]! + j]!;
    }
    return to;
  };
  return { count: order.length, matrices: pick(matrices, 16), colors: colors && pick(colors, 4) };
}
