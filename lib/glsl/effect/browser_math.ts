/**
 * Follows the browser where GLSL leaves a result undefined, and shaders rely on it. Each rule costs
 * an operation or two.
 *
 * @module
 */
import type { Editor } from "../passes/editor.ts";
import { evaluate } from "../syntax/constants.ts";
import { rootOf } from "../syntax/expressions.ts";
import type { Expression, Type } from "../syntax/tree.ts";
import type { Token } from "../token.ts";
import { ES_VERSIONS } from "./dialect.ts";

/**
 * llvmpipe gives garbage for a division by what it knows to be zero. Adding this changes no normal
 * number, folds away with a constant, and has infinity for its reciprocal.
 */
const DENORMAL = "1e-39";
/** Moves `atan(0., 0.)` onto the positive x axis, where the angle is 0. */
const TINY = "1e-30";

function isSingle({ name }: Type): boolean {
  return name === "float" || name.startsWith("vec");
}

/** Whether the driver may find, by inlining and unrolling, that a divisor is zero. */
function mayBeKnownZero(node: Expression): boolean {
  if (node.isConstant) return evaluate(node)?.includes(0) ?? false;
  // A root, which is seldom constant, has a quick reciprocal that the sum would hide.
  if (node.kind === "call" && /^(?:sqrt|length|distance)$/.test(node.token.text)) return false;
  return rootOf(node)?.qualifiers.storage !== "uniform";
}

/** Sends a call to a function of ours, of which `rest` is the parameters and the body. */
function callOwn({ header }: Editor, name: Token, result: string, rest: string): void {
  name.output = `glsandbox_${name.text}`;
  const code = `${result} ${name.output}${rest}`;
  if (!header.includes(code)) header.push(code);
}

/** `smoothstep` divides by the distance of its edges. Ours also takes them in either order. */
function guardSmoothstep(editor: Editor, { token, operands, type }: Expression): void {
  const [low, high, x] = operands;
  if (!low || !high || !x || operands.length > 3 || low.type !== high.type) return;
  if (x.type !== type || !isSingle(type) || low.type !== type && low.type.name !== "float") return;
  const [from, to] = [evaluate(low), evaluate(high)];
  if (from && to && from.every((edge, i) => edge < to[i]!)) return;
  const [T, E] = [type.name, low.type.name];
  const body = `x=clamp((x-a)/(b-a+${DENORMAL}),0.,1.);return x*x*(3.-2.*x);`;
  callOwn(editor, token, T, `(${E} a,${E} b,${T} x){${body}}`);
}

/** A browser computes constants itself, and takes 0 where there is no result. */
function isUndefinedConstant(node: Expression): boolean {
  if (!node.isConstant || node.type.name !== "float") return false;
  const [argument = 0] = evaluate(node.operands[0]!) ?? [];
  return /^(?:pow|log2?|(?:inverse)?sqrt)$/.test(node.token.text)
    ? argument < 0
    : /^a(?:sin|cos)$/.test(node.token.text) && Math.abs(argument) > 1;
}

/**
 * Desktop compilers multiply a constant whole power out, so an odd one keeps the sign. A shader that
 * was written for them may rely on that, where one for a browser relies on the opposite.
 */
function keepsSign(editor: Editor, { token, operands: [base, power], type }: Expression): boolean {
  if (ES_VERSIONS.includes(editor.unit.version) || token.text !== "pow" || !power) return false;
  if (base!.type !== type || power.type.rows !== type.rows) return false;
  if (!evaluate(power)?.every((n) => Math.abs(n % 2) === 1)) return false;
  const T = type.name;
  callOwn(editor, token, T, `(${T} x,${T} n){return sign(x)*pow(abs(x),n);}`);
  return true;
}

function followCall(editor: Editor, node: Expression): void {
  const { token: { text }, operands: [first, second] } = node;
  if (!first || !isSingle(node.type)) return;
  if (isUndefinedConstant(node)) editor.replace(node, "0.");
  else if (node.isConstant || keepsSign(editor, node)) return;
  else if (text === "pow" || text === "log" || text === "log2") editor.wrap(first, "abs(");
  else if (text === "atan" && second) editor.wrap(second, "(", `)+${TINY}`);
  else if (text === "smoothstep") guardSmoothstep(editor, node);
}

/** Rewrites one expression. Its operands must have had their turn. */
export function followBrowser(editor: Editor, node: Expression): void {
  const { kind, token: { text }, operands, type } = node;
  if (kind === "call") {
    if (!node.callee) followCall(editor, node);
  } else if (kind === "constructor" && type.base === "uint") {
    for (const operand of operands) {
      if (isSingle(operand.type)) editor.wrap(operand, "max(", ",0.)");
    }
  } else if ((text === "/" || text === "/=") && !node.isConstant && isSingle(type)) {
    const divisor = operands[1]!;
    if (mayBeKnownZero(divisor)) editor.wrap(divisor, "((", `)+${DENORMAL})`);
  }
}
