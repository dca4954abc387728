/** What GLSL ES 1.00 refuses and 3.00 takes. The driver gets 3.00, so it cannot tell. @module */
import { COMMON_FUNCTIONS, DERIVATIVES, LEGACY_LOOKUPS } from "../syntax/builtins.ts";
import type { Expression, Unit, Variable } from "../syntax/tree.ts";
import { GlslError, wordSet } from "../token.ts";
import type { Environment } from "./environment.ts";

const RESERVED_OPERATORS = wordSet("% %= << <<= >> >>= & &= | |= ^ ^= ~");
const INVARIANT_BUILTINS = wordSet(
  "gl_Position gl_PointSize gl_FragCoord gl_PointCoord gl_FragColor gl_FragData gl_FragDepthEXT",
);

function isBuiltinCall({ token: { text }, operands }: Expression, env: Environment): boolean {
  const isFragment = env.stage === "fragment";
  if (DERIVATIVES.has(text)) return isFragment && env.enabled.has("GL_OES_standard_derivatives");
  if (LEGACY_LOOKUPS.has(text)) {
    if (operands[0]?.type.name !== (text.includes("2D") ? "sampler2D" : "samplerCube")) {
      return false;
    }
    if (text.endsWith("EXT")) {
      return env.enabled.has("GL_EXT_shader_texture_lod") && (isFragment || text.includes("Grad"));
    }
    return !(isFragment && text.endsWith("Lod"));
  }
  // Only the comparisons have forms for integers and booleans.
  return COMMON_FUNCTIONS.has(text) &&
    (/Than|qual$|^(?:any|all|not)$/.test(text) ||
      operands.every(({ type }) => type.base === "float"));
}

function checkExpression(node: Expression, environment: Environment): void {
  const { kind, token, operands } = node;
  if (kind === "call") {
    if (node.callee || isBuiltinCall(node, environment)) return;
    throw new GlslError(token, "no matching overloaded function found");
  }
  if (RESERVED_OPERATORS.has(token.text)) throw new GlslError(token, "the operator is reserved");
  const isOperation = kind === "assignment" || kind === "binary";
  if (isOperation && operands[0]!.type.hasArray) {
    throw new GlslError(token, "undefined operation for arrays, and structs that contain them");
  }
}

/** The part of a global's initializer that WebGL does not allow there, if there is one. */
function findImpure(node: Expression): Expression | undefined {
  if (node.isConstant) return undefined;
  const { kind, variable, callee, token } = node;
  const isImpure = variable
    ? variable.place !== "global" || /^(?:attribute|varying)$/.test(variable.qualifiers.storage)
    : kind === "assignment" || kind === "increment" ||
      kind === "call" && (callee || LEGACY_LOOKUPS.has(token.text));
  if (isImpure) return node;
  for (const operand of node.operands) {
    const found = findImpure(operand);
    if (found) return found;
  }
  return undefined;
}

function checkInvariant({ name, qualifiers, isInvariant, mentions }: Variable): void {
  if (isInvariant && qualifiers.storage !== "varying" && !INVARIANT_BUILTINS.has(name)) {
    throw new GlslError(mentions[0]!, "cannot be invariant");
  }
}

function checkVariable(variable: Variable, stage: string): void {
  const { type, qualifiers: { storage }, initializer } = variable;
  const at = variable.mentions[0]!;
  checkInvariant(variable);
  if (storage === "attribute" && (stage !== "vertex" || type.base !== "float")) {
    throw new GlslError(at, "an attribute is a float, vector or matrix of a vertex shader");
  }
  if (storage === "varying" && (type.element ?? type).base !== "float") {
    throw new GlslError(at, "a varying is a float, vector or matrix, or an array of them");
  }
  if (!initializer) return;
  if (type.hasArray) throw new GlslError(at, "an array cannot be initialized");
  const impure = variable.place === "global" && findImpure(initializer);
  if (impure) throw new GlslError(impure.token, "not allowed in the initializer of a global");
}

export function checkLegacyRules(unit: Unit, environment: Environment): void {
  for (const node of unit.expressions) checkExpression(node, environment);
  for (const { variables } of unit.declarations) {
    for (const variable of variables) checkVariable(variable, environment.stage);
  }
  unit.builtins.forEach(checkInvariant);
  for (const { token, result, prototypes } of unit.functions) {
    if (result.hasArray) throw new GlslError(token, "a function cannot return an array");
    if (prototypes > 1) throw new GlslError(token, "duplicate function prototype");
  }
}
