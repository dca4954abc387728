/** The limits on loops and indices in Appendix A of GLSL ES 1.00. @module */
import { isDynamicIndex } from "../passes/indices.ts";
import { rootOf } from "../syntax/expressions.ts";
import type { Expression, Loop, Unit, Variable } from "../syntax/tree.ts";
import { GlslError } from "../token.ts";
import type { Environment } from "./environment.ts";

/** Whether the expression applies one of the operators to the index, and to a constant if any. */
function isSimple(node: Expression | undefined, index: Variable, operators: RegExp): boolean {
  return node !== undefined && operators.test(node.token.text) &&
    node.operands[0]!.variable === index && (node.operands[1]?.isConstant ?? true);
}

/** The error for a loop whose number of turns is not plain from its head. */
function findLoopFault({ token, declaration, condition, step }: Loop): GlslError | undefined {
  if (token.text !== "for") return new GlslError(token, "this type of loop is not allowed");
  const index = declaration?.variables.length === 1 ? declaration.variables[0] : undefined;
  if (!index || !/^(?:int|float)$/.test(index.type.name)) {
    return new GlslError(token, "the loop must declare one index, an int or a float");
  }
  const name = index.mentions[0]!;
  if (!index.initializer?.isConstant) {
    return new GlslError(name, "Loop index cannot be initialized with non-constant expression");
  }
  if (!isSimple(condition, index, /^(?:[<>]=?|[=!]=)$/)) {
    return new GlslError(name, "Loop index cannot be compared with non-constant expression");
  }
  if (!isSimple(step, index, /^(?:\+\+|--|[-+]=)$/)) {
    return new GlslError(name, "Loop index must be changed by a constant step");
  }
  // The first write is the step.
  const write = index.writes[1];
  return write && new GlslError(write, "Loop index cannot be assigned to in the body of the loop");
}

/** WebGL 2 lifts these limits, but for the indices of samplers. */
export function checkAppendixA(unit: Unit, { webgl, stage }: Environment): void {
  const indices = new Set<Variable | undefined>();
  for (const loop of unit.loops) {
    const fault = findLoopFault(loop);
    if (!fault) indices.add(loop.declaration!.variables[0]);
    else if (webgl === 1) throw fault;
  }
  const isStatic = (node: Expression): boolean =>
    node.isConstant ||
    (node.variable ? indices.has(node.variable) : !node.callee && node.operands.every(isStatic));
  for (const node of unit.expressions) {
    if (!isDynamicIndex(node)) continue;
    const isFree = webgl === 2 ||
      stage === "vertex" && rootOf(node)?.qualifiers.storage === "uniform";
    if ((node.type.hasSampler || !isFree) && !isStatic(node.operands[1]!)) {
      throw new GlslError(node.token, "Index expression can only contain const or loop symbols");
    }
  }
}
