/** What WebGL refuses in a shader of either version, and a driver may take. @module */
import { MAX_DEPTH, MAX_INLINED } from "../limits.ts";
import { isDynamicIndex } from "../passes/indices.ts";
import { DERIVATIVES, FUNCTIONS_300 } from "../syntax/builtins.ts";
import { evaluate } from "../syntax/constants.ts";
import { rootOf } from "../syntax/expressions.ts";
import type { Definition, Expression, Overload, Type, Unit } from "../syntax/tree.ts";
import { indexCount } from "../syntax/types.ts";
import { GlslError, wordSet } from "../token.ts";
import type { Environment } from "./environment.ts";

const MAX_STRUCT_DEPTH = 4;
const LAYOUTS = wordSet("location std140 row_major column_major");

/** Whether it is the type of a block's instance, or of an array of them. */
function isBlock(type: Type): boolean {
  const { struct } = type.element ?? type;
  return struct !== undefined && struct.start.text !== "struct";
}

function checkName({ name, mentions }: Definition): void {
  if (/^(?:gl_|_?webgl_)/.test(name)) throw new GlslError(mentions[0]!, "reserved name");
}

function checkDeclarations(unit: Unit): void {
  unit.definitions.forEach(checkName);
  for (const struct of unit.structs) {
    struct.fields.forEach(checkName);
    // A block is not a level of nesting.
    const limit = MAX_STRUCT_DEPTH + (isBlock(struct.type) ? 1 : 0);
    if (struct.depth > limit) {
      throw new GlslError(struct.start, `structs are nested more than ${MAX_STRUCT_DEPTH} deep`);
    }
  }
  for (const { layout } of unit.qualifiers) {
    const wrong = layout.find(({ name }) => !LAYOUTS.has(name.text));
    if (wrong) throw new GlslError(wrong.name, "invalid layout qualifier in WebGL");
  }
  for (const { qualifiers, members } of unit.blocks) {
    if (qualifiers.storage !== "uniform") throw new GlslError(members.start, "must be uniform");
  }
  for (const { qualifiers, variables } of unit.declarations) {
    for (const { initializer, place, mentions } of variables) {
      const mustBeConstant = qualifiers.storage === "const" ||
        place === "global" && unit.version === 300;
      if (mustBeConstant && initializer && !initializer.isConstant) {
        throw new GlslError(mentions[0]!, "the initializer must be a constant expression");
      }
    }
  }
}

function checkIndex(node: Expression, { version, stage }: Environment): void {
  const [owner, index] = node.operands as [Expression, Expression];
  const count = indexCount(owner.type);
  if (!/^u?int$/.test(index.type.name)) {
    throw new GlslError(node.token, "integer expression required");
  }
  if (!isDynamicIndex(node)) {
    const value = evaluate(index)?.[0] ?? 0;
    if (count && (value < 0 || value >= count)) {
      throw new GlslError(node.token, "index out of range");
    }
  } else if (version === 300 && owner.type.element) {
    const root = rootOf(owner);
    const isOutput = stage === "fragment" && root?.place === "global" &&
      root.qualifiers.storage === "out";
    if (owner.type.element.base === "sampler" || isOutput || isBlock(owner.type)) {
      throw new GlslError(node.token, "samplers, blocks and outputs take only a constant index");
    }
  }
}

function checkTexelOffset({ token, operands }: Expression, { limits }: Environment): void {
  // Only a bias can follow the offset.
  const offset = operands.findLast(({ type }) => type.base !== "float");
  if (!offset?.isConstant) throw new GlslError(token, "the offset must be a constant expression");
  const { minProgramTexelOffset: min, maxProgramTexelOffset: max } = limits;
  if (evaluate(offset)?.some((value) => value < min || value > max)) {
    throw new GlslError(token, `the offset is outside ${min} to ${max}`);
  }
}

function checkExpression(node: Expression, environment: Environment): void {
  const { token, operands } = node;
  switch (node.kind) {
    case "variable":
      if (!node.variable) throw new GlslError(token, "undeclared identifier");
      return;
    case "index":
      return checkIndex(node, environment);
    case "call":
      if (node.callee || environment.version === 100) return;
      if (
        !FUNCTIONS_300.has(token.text) ||
        environment.stage === "vertex" && DERIVATIVES.has(token.text)
      ) throw new GlslError(token, "no matching overloaded function found");
      if (token.text.endsWith("Offset")) checkTexelOffset(node, environment);
      return;
    case "length":
      if (!operands[0]!.type.element) throw new GlslError(token, "only an array has this method");
      return;
    case "sequence":
    case "ternary": {
      if (node.kind === "sequence" && environment.webgl === 1) return;
      const { type } = operands.find(({ type }) => type.hasArray || type.base === "void") ?? {};
      if (type) throw new GlslError(token, `not allowed for the type '${type.name}'`);
    }
  }
}

/** The instance of a block is not a value: only its members are. */
function checkInstances({ blocks, expressions }: Unit): void {
  if (!blocks.some(({ instance }) => instance)) return;
  const owners = new Set(
    expressions.filter(({ kind }) => kind === "field" || kind === "index" || kind === "length")
      .map(({ operands }) => operands[0]),
  );
  const wrong = expressions.find((node) => isBlock(node.type) && !owners.has(node));
  if (wrong) throw new GlslError(wrong.token, "a block cannot be used as a value");
}

/** Refuses recursion, missing bodies, and calls that would take the driver for ever to inline. */
function checkCalls(unit: Unit): void {
  const done = new Map<Overload, { size: number; depth: number }>();
  const path = new Set<Overload>();
  const visit = (caller: Overload) => {
    const { body, calls, token } = caller;
    if (!body) throw new GlslError(token, "the function is called, but has no definition");
    if (path.has(caller)) throw new GlslError(token, "recursive function call");
    if (path.size > MAX_DEPTH) throw new GlslError(token, "calls are nested too deeply");
    path.add(caller);
    const total = { size: body.last - body.first, depth: 0 };
    for (const { callee } of calls) {
      const { size, depth } = done.get(callee!) ?? visit(callee!);
      total.size += size;
      total.depth = Math.max(total.depth, depth + 1);
    }
    if (total.depth > MAX_DEPTH) throw new GlslError(token, "calls are nested too deeply");
    if (total.size > MAX_INLINED) throw new GlslError(token, "the function is too complex");
    path.delete(caller);
    done.set(caller, total);
    return total;
  };
  for (const each of unit.functions) if (each.body && !done.has(each)) visit(each);
}

function checkFunctions(unit: Unit): void {
  let hasMain = false;
  for (const { token, result, parameters, body } of unit.functions) {
    if (unit.version === 300 && FUNCTIONS_300.has(token.text)) {
      throw new GlslError(token, "a built-in function cannot be redeclared");
    }
    if (token.text !== "main") continue;
    if (parameters.length || result.base !== "void") {
      throw new GlslError(token, "must take no parameters and return void");
    }
    hasMain = body !== undefined;
  }
  if (!hasMain) {
    throw new GlslError({ line: unit.tokens.at(-1)?.line ?? 1, column: 1 }, "Missing main()");
  }
  checkCalls(unit);
}

/** The driver cannot tell for those that we replace with our own. */
function checkBuiltins({ builtins }: Unit): void {
  for (const { name, value, writes: [write] } of builtins.values()) {
    if (write && (value || name === "gl_DrawID")) throw new GlslError(write, "l-value required");
  }
  const data = builtins.get("gl_FragData");
  if (data?.isUsed && builtins.get("gl_FragColor")?.isUsed) {
    throw new GlslError(data.mentions[0]!, "cannot use both gl_FragData and gl_FragColor");
  }
}

export function checkRules(unit: Unit, environment: Environment): void {
  for (const node of unit.expressions) checkExpression(node, environment);
  checkDeclarations(unit);
  checkInstances(unit);
  checkFunctions(unit);
  checkBuiltins(unit);
}
