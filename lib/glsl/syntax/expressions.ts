/** Parses expressions, and gives each its type. @module */
import { MAX_COMPONENTS, MAX_DEPTH } from "../limits.ts";
import { parseInteger, PRECEDENCE } from "../operators.ts";
import { GlslError, type Token, wordSet } from "../token.ts";
import { builtinResult, DERIVATIVES, isBuiltinFunction } from "./builtins.ts";
import { evaluate } from "./constants.ts";
import type { ParserState } from "./state.ts";
import type { Expression, Functions, Overload, Type, Variable } from "./tree.ts";
import {
  arrayType,
  binaryType,
  fieldType,
  indexedType,
  isPromoted,
  promote,
  typeNamed,
  UNKNOWN,
} from "./types.ts";

const ASSIGNMENTS = wordSet("= += -= *= /= %= <<= >>= &= ^= |=");
const PREFIXES = wordSet("+ - ! ~ ++ --");
const FLOAT = /^(?:(?:\d+\.\d*|\.\d+)(?:[eE][-+]?\d+)?|\d+[eE][-+]?\d+)[fF]?$/;
const NONE: readonly Expression[] = [];

/** Records an expression that starts at index `first`, and ends at the token last taken. */
function add(
  state: ParserState,
  kind: Expression["kind"],
  first: number,
  token: Token,
  operands: readonly Expression[],
  type: Type,
): Expression {
  let depth = 0;
  let isConstant = kind !== "assignment" && kind !== "increment";
  for (let at = 0; at < operands.length; at++) {
    const operand = operands[at]!;
    if (operand.depth >= depth) depth = operand.depth + 1;
    isConstant &&= operand.isConstant;
  }
  if (depth > MAX_DEPTH) throw new GlslError(token, "the expression is too complex");
  const node: Expression = {
    kind,
    first,
    last: state.index - 1,
    token,
    operands,
    type,
    depth,
    isConstant,
    variable: undefined,
    callee: undefined,
  };
  state.unit.expressions.push(node);
  return node;
}

/** The variable that an expression such as `a[i].x` is a part of. */
export function rootOf(node: Expression): Variable | undefined {
  while (node.kind === "index" || node.kind === "field") node = node.operands[0]!;
  return node.variable;
}

function noteWrite(target: Expression | undefined): void {
  if (target) rootOf(target)?.writes.push(target.token);
}

/** The key of an overload. */
export function signatureOf(values: readonly { readonly type: Type }[]): string {
  return values.map(({ type }) => type.key).join();
}

/** Reads `[n]` or `[]` if that is next, and gives the type with it. */
export function parseBrackets(state: ParserState, element: Type): Type {
  const open = state.token;
  if (!state.accept("[")) return element;
  if (element.element && !state.isLenient) {
    throw new GlslError(open, "arrays of arrays are not allowed");
  }
  if (state.token.text === "]") state.requireModern("arrays without a size");
  const size = state.token.text === "]" ? undefined : parseAssignment(state);
  state.expect("]");
  if (state.isLenient) {
    state.descend();
    element = parseBrackets(state, element);
    state.ascend();
  }
  if (!size) return arrayType(element, 0);
  const length = /^u?int$/.test(size.type.name) ? evaluate(size)?.[0] : undefined;
  if (length === undefined) {
    // A desktop driver has constants and functions that we do not know.
    if (state.isLenient) return arrayType(element, 0);
    throw new GlslError(size.token, "array size must be a constant integer expression");
  }
  if (length <= 0) throw new GlslError(size.token, "array size must be greater than zero");
  if (length * element.size > MAX_COMPONENTS) throw new GlslError(size.token, "array is too large");
  return arrayType(element, length);
}

function parseNumber(state: ParserState): Expression {
  const { token } = state;
  const { text } = token;
  let name = "float";
  if (FLOAT.test(text)) {
    if (state.isLegacy && /f$/i.test(text)) state.requireModern("suffix f");
  } else if (state.isLenient && FLOAT.test(text.replace(/lf$/i, ""))) name = "double";
  else if (parseInteger(text) === undefined) throw new GlslError(token, "invalid number");
  else name = /u$/i.test(text) ? "uint" : "int";
  if (name === "uint") state.requireModern("unsigned integers");
  return add(state, "literal", state.index, state.take(), NONE, typeNamed(name));
}

function parseArguments(state: ParserState): Expression[] {
  const values: Expression[] = [];
  state.expect("(");
  if (state.token.text === "void" && state.peek(1).text === ")") state.take();
  if (state.accept(")")) return values;
  do values.push(parseAssignment(state)); while (state.accept(","));
  state.expect(")");
  return values;
}

function parseConstructor(state: ParserState): Expression {
  const { index, token } = state;
  let type = state.takeType();
  if (state.token.text === "[") state.requireModern("array constructors");
  type = parseBrackets(state, type);
  const values = parseArguments(state);
  if (type.element && !type.length) type = arrayType(type.element, values.length);
  return add(state, "constructor", index, token, values, type);
}

/** What it takes to pass a value as a parameter: 0 if the types are the same, or Infinity. */
function conversionCost(from: Type, to: Type): number {
  if (from.key === to.key) return 0;
  if (from === UNKNOWN || from.base === "sampler" && to.base === "sampler") return 2;
  if (from.rows !== to.rows || from.columns !== to.columns) return Infinity;
  if (from.base === "float" && to.base === "float") return 2;
  return !isPromoted(from.base, to.base) ? Infinity : to.base === "float" ? 1 : 2;
}

/** The overload that takes the values with the fewest conversions, if any takes them. */
function closest(
  { overloads }: Functions,
  values: Expression[],
  limit: number,
): Overload | undefined {
  let best: Overload | undefined;
  let lowest = Infinity;
  for (const overload of overloads.values()) {
    if (overload.parameters.length !== values.length) continue;
    const costs = overload.parameters.map(({ type }, at) => conversionCost(values[at]!.type, type));
    const total = costs.reduce((sum, cost) => cost > limit ? Infinity : sum + cost, 0);
    if (total < lowest) [best, lowest] = [overload, total];
  }
  return best;
}

/** The overload that a call means. With no match, a built-in function keeps its other forms. */
function resolve(state: ParserState, name: Token, values: Expression[]): Overload | undefined {
  const functions = state.lookUp(name.text);
  if (!functions) return undefined;
  const isBuiltin = isBuiltinFunction(name.text);
  if (functions.kind !== "function") {
    if (state.isLenient && isBuiltin) return undefined;
    throw new GlslError(name, "function name expected");
  }
  let callee = functions.overloads.get(signatureOf(values));
  if (state.isLenient) callee ??= closest(functions, values, isBuiltin ? 1 : 2);
  if (!callee && isBuiltin) return undefined;
  // The driver reports the mismatch.
  callee ??= functions.overloads.values().next().value;
  functions.mentions.push(name);
  return callee;
}

function parseCall(state: ParserState, first: number, name: Token): Expression {
  const values = parseArguments(state);
  const callee = resolve(state, name, values);
  const type = callee?.result ?? builtinResult(name.text, values.map(({ type }) => type));
  const node = add(state, "call", first, name, values, type);
  node.callee = callee;
  node.isConstant &&= !callee && type !== UNKNOWN && !DERIVATIVES.has(name.text);
  if (callee) {
    state.caller?.calls.push(node);
    values.forEach((value, at) => {
      if (callee.parameters[at]?.qualifiers.storage.endsWith("out")) noteWrite(value);
    });
  } else if (name.text === "modf") noteWrite(values[1]);
  return node;
}

function parsePrimary(state: ParserState): Expression {
  const { index, token } = state;
  if (token.kind === "number") return parseNumber(state);
  if (token.kind !== "word") {
    if (!state.accept("(")) throw state.unexpected("an expression");
    const inner = parseExpression(state);
    inner.first = index;
    inner.last = state.index;
    state.expect(")");
    return inner;
  }
  if (token.text === "true" || token.text === "false") {
    return add(state, "literal", index, state.take(), NONE, typeNamed("bool"));
  }
  if (state.peekType()) return parseConstructor(state);
  state.takeIdentifier();
  if (state.token.text === "(") return parseCall(state, index, token);
  const variable = state.lookUp(token.text);
  if (variable && variable.kind !== "variable") throw new GlslError(token, "variable expected");
  const node = add(state, "variable", index, token, NONE, variable?.type ?? UNKNOWN);
  node.variable = variable;
  node.isConstant = variable?.qualifiers.storage === "const" && variable.place !== "parameter";
  if (variable) {
    variable.isUsed = true;
    variable.mentions.push(token);
  }
  return node;
}

function parseMember(state: ParserState, owner: Expression): Expression {
  const name = state.takeIdentifier();
  if (name.text === "length" && state.token.text === "(") {
    state.requireModern("method length");
    state.take();
    state.expect(")");
    const node = add(state, "length", owner.first, name, [owner], typeNamed("int"));
    node.isConstant ||= rootOf(owner) !== undefined;
    return node;
  }
  owner.type.struct?.fields.get(name.text)?.mentions.push(name);
  return add(state, "field", owner.first, name, [owner], fieldType(owner.type, name.text));
}

function parseUnary(state: ParserState): Expression {
  const { index, token: prefix } = state;
  if (prefix.kind === "operator" && PREFIXES.has(prefix.text)) {
    state.take();
    state.descend();
    const operand = parseUnary(state);
    state.ascend();
    const kind = prefix.text.length > 1 ? "increment" : "unary";
    if (kind === "increment") noteWrite(operand);
    return add(state, kind, index, prefix, [operand], operand.type);
  }
  let node = parsePrimary(state);
  for (;;) {
    const { token } = state;
    if (token.text === ".") {
      state.take();
      node = parseMember(state, node);
    } else if (token.text === "[") {
      state.take();
      const operands = [node, parseExpression(state)];
      state.expect("]");
      node = add(state, "index", index, token, operands, indexedType(node.type));
    } else if (token.text === "++" || token.text === "--") {
      noteWrite(node);
      node = add(state, "increment", index, state.take(), [node], node.type);
    } else return node;
  }
}

function parseBinary(state: ParserState, minimum: number): Expression {
  let left = parseUnary(state);
  for (;;) {
    const level = PRECEDENCE.get(state.token.text);
    if (!level || level < minimum) return left;
    const token = state.take();
    state.descend();
    const right = parseBinary(state, level + 1);
    state.ascend();
    const type = binaryType(token.text, left.type, right.type);
    left = add(state, "binary", left.first, token, [left, right], type);
  }
}

/** An expression with no comma at its top. */
export function parseAssignment(state: ParserState): Expression {
  state.descend();
  let node = parseBinary(state, 1);
  const { token } = state;
  if (state.accept("?")) {
    const ifTrue = parseExpression(state);
    state.expect(":");
    const operands = [node, ifTrue, parseAssignment(state)];
    const type = promote(ifTrue.type, operands[2]!.type);
    node = add(state, "ternary", node.first, token, operands, type);
  } else if (ASSIGNMENTS.has(token.text)) {
    state.take();
    noteWrite(node);
    node = add(state, "assignment", node.first, token, [node, parseAssignment(state)], node.type);
  }
  state.ascend();
  return node;
}

/** The types of the parts that a constructor or a list gives for a struct, array or matrix. */
export function partType(type: Type, index: number): Type {
  if (!type.struct) return indexedType(type);
  return [...type.struct.fields.values()][index]?.type ?? UNKNOWN;
}

/** An expression, or desktop GLSL's list in braces, for a variable of the type. */
export function parseInitializer(state: ParserState, type: Type): Expression {
  const { index, token } = state;
  if (!state.isLenient || !state.accept("{")) return parseAssignment(state);
  const values: Expression[] = [];
  state.descend();
  do values.push(parseInitializer(state, partType(type, values.length))); while (
    state.accept(",") && state.token.text !== "}"
  );
  state.ascend();
  state.expect("}");
  // An inner list may have given the length of an inner array.
  const element = type.element?.element ? values[0]!.type : type.element;
  const whole = element ? arrayType(element, values.length) : type;
  return add(state, "list", index, token, values, whole);
}

export function parseExpression(state: ParserState): Expression {
  let node = parseAssignment(state);
  while (state.token.text === ",") {
    const token = state.take();
    const right = parseAssignment(state);
    node = add(state, "sequence", node.first, token, [node, right], right.type);
    node.isConstant &&= state.isLegacy;
  }
  return node;
}
