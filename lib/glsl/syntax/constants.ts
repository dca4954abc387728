/** Evaluates constant expressions, for the lengths of arrays and for indices. @module */
import { operate, parseInteger } from "../operators.ts";
import { callBuiltin, componentwise, type Value } from "./constant_functions.ts";
import type { Expression, Type } from "./tree.ts";
import { indexCount, isNumeric } from "./types.ts";

/** A larger constant is a table for the driver, and not worth our time. */
const MAX_SIZE = 256;

function convert(x: number, base: Type["base"]): number {
  if (base === "float") return Math.fround(x);
  return base === "int" ? x | 0 : base === "uint" ? x >>> 0 : base === "bool" ? +!!x : x;
}

function construct(type: Type, from: Type | undefined, scalars: Value): Value {
  if (!isNumeric(type)) return scalars;
  return Array.from({ length: type.size }, (_, i) => {
    const [column, row] = [Math.floor(i / type.rows), i % type.rows];
    if (scalars.length === 1) return type.columns === 1 || row === column ? scalars[0]! : 0;
    if (type.columns === 1 || !from || from.columns === 1) return scalars[i]!;
    const isInside = column < from.columns && row < from.rows;
    return isInside ? scalars[column * from.rows + row]! : +(row === column);
  });
}

function select(owner: Type, name: string, value: Value): Value | undefined {
  if (!owner.struct) return Array.from(name, (c) => value["xyzwrgbastpq".indexOf(c) % 4]!);
  let offset = 0;
  for (const field of owner.struct.fields.values()) {
    if (field.name === name) return value.slice(offset, offset + field.type.size);
    offset += field.type.size;
  }
  return undefined;
}

function combine({ token: { text }, operands, type }: Expression, a: Value, b: Value): Value {
  const [left, right] = [operands[0]!.type, operands[1]!.type];
  if (text === "==" || text === "!=") return [+(a.every((x, i) => x === b[i]) === (text === "=="))];
  if (text !== "*" || left.size === 1 || right.size === 1 || left.columns + right.columns === 2) {
    return componentwise([a, b], type.size, (x, y) => operate(text, x, y, type.base));
  }
  // A vector on the left is a matrix of one row.
  const rows = left.columns > 1 ? left.rows : 1;
  return Array.from({ length: type.size }, (_, i) => {
    const column = b.slice(Math.floor(i / rows) * right.rows).slice(0, right.rows);
    return column.reduce((sum, y, k) => sum + a[k * rows + i % rows]! * y, 0);
  });
}

function compute(node: Expression, values: readonly Value[]): Value | undefined {
  const { text } = node.token;
  const { type } = node;
  const [a = [], b = [], c] = values;
  const owner = node.operands[0]?.type;
  switch (node.kind) {
    case "literal":
      return [type.base === "bool" ? +(text === "true") : parseInteger(text) ?? parseFloat(text)];
    case "variable":
      return node.variable?.value;
    case "call":
      return callBuiltin(text, values, type.size);
    case "constructor":
      return construct(type, owner, values.flat());
    case "list":
      return values.flat();
    case "index":
      return a.slice(b[0]! * type.size, (b[0]! + 1) * type.size);
    case "field":
      return select(owner!, text, a);
    case "unary":
      return a.map((x) => text === "-" ? -x : text === "~" ? ~x : text === "!" ? +!x : x);
    case "binary":
      return combine(node, a, b);
    case "ternary":
      return a[0] ? b : c;
    default:
      return b;
  }
}

/** The scalars of a constant expression. Undefined if it is not one, or we cannot compute it. */
export function evaluate(node: Expression): Value | undefined {
  if (!node.isConstant || node.type.size > MAX_SIZE || node.operands.length > MAX_SIZE) {
    return undefined;
  }
  if (node.kind === "length") return [indexCount(node.operands[0]!.type)];
  const values: Value[] = [];
  for (const operand of node.operands) {
    const value = evaluate(operand);
    if (!value) return undefined;
    values.push(value);
  }
  const value = compute(node, values);
  return value?.length === node.type.size
    ? value.map((x) => convert(x, node.type.base))
    : undefined;
}
