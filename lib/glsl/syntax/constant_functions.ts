/** Computes built-in functions of constants. A value is a list of scalars, column by column. @module */

export type Value = readonly number[];
type Scalar = (x: number, y: number, z: number) => number;

const clamp: Scalar = (x, low, high) => Math.min(Math.max(x, low), high);
const roundEven = (x: number) => Math.abs(x % 1) === 0.5 ? 2 * Math.round(x / 2) : Math.round(x);
const dot = (a: Value, b: Value) => a.reduce((sum, x, i) => sum + x * b[i]!, 0);

/** Those that differ from the function of `Math` with the same name, or that it lacks. */
const COMPONENTWISE: Readonly<Record<string, Scalar>> = {
  radians: (x) => x * Math.PI / 180,
  degrees: (x) => x * 180 / Math.PI,
  atan: (y, x = 1) => Math.atan2(y, x),
  exp2: (x) => 2 ** x,
  inversesqrt: (x) => 1 / Math.sqrt(x),
  round: roundEven,
  roundEven,
  fract: (x) => x - Math.floor(x),
  mod: (x, y) => x - y * Math.floor(x / y),
  clamp,
  mix: (x, y, t) => x * (1 - t) + y * t,
  step: (edge, x) => +(x >= edge),
  smoothstep(low, high, x) {
    const t = clamp((x - low) / (high - low), 0, 1);
    return t * t * (3 - 2 * t);
  },
  isnan: (x) => +Number.isNaN(x),
  isinf: (x) => +(Math.abs(x) === Infinity),
  matrixCompMult: (x, y) => x * y,
  lessThan: (x, y) => +(x < y),
  lessThanEqual: (x, y) => +(x <= y),
  greaterThan: (x, y) => +(x > y),
  greaterThanEqual: (x, y) => +(x >= y),
  equal: (x, y) => +(x === y),
  notEqual: (x, y) => +(x !== y),
  not: (x) => +!x,
};

const WHOLE: Readonly<Record<string, (a: Value, b: Value, c: Value) => Value>> = {
  length: (a) => [Math.sqrt(dot(a, a))],
  distance: (a, b) => [Math.hypot(...a.map((x, i) => x - b[i]!))],
  dot: (a, b) => [dot(a, b)],
  cross: (a, b) =>
    a.map((_, i) => a[(i + 1) % 3]! * b[(i + 2) % 3]! - a[(i + 2) % 3]! * b[(i + 1) % 3]!),
  normalize: (a) => a.map((x) => x / Math.hypot(...a)),
  faceforward: (n, i, reference) => dot(reference, i) < 0 ? n : n.map((x) => -x),
  reflect: (i, n) => i.map((x, at) => x - 2 * dot(n, i) * n[at]!),
  refract(i, n, [eta = 0]) {
    const k = 1 - eta * eta * (1 - dot(n, i) ** 2);
    return i.map((x, at) => k < 0 ? 0 : eta * x - (eta * dot(n, i) + Math.sqrt(k)) * n[at]!);
  },
  outerProduct: (column, row) => row.flatMap((y) => column.map((x) => x * y)),
  any: (a) => [+a.some(Boolean)],
  all: (a) => [+a.every(Boolean)],
};

/** Applies `scalar` to each component. An operand that is a scalar goes with them all. */
export function componentwise(values: readonly Value[], size: number, scalar: Scalar): Value {
  return Array.from({ length: size }, (_, i) => {
    const operands = values.map((value) => value[value.length > 1 ? i : 0]!);
    return scalar(...operands as [number, number, number]);
  });
}

/** The result, of `size` scalars. Undefined for those of bits and most of those of matrices. */
export function callBuiltin(
  name: string,
  values: readonly Value[],
  size: number,
): Value | undefined {
  if (values.length > 3) return undefined;
  const [a = [], b = [], c = []] = values;
  const scalar = COMPONENTWISE[name] ?? Reflect.get(Math, name) as Scalar | undefined;
  return scalar ? componentwise(values, size, scalar) : WHOLE[name]?.(a, b, c);
}
