/** Keeps indices that are known only at run time within their arrays. @module */
import type { Expression } from "../syntax/tree.ts";
import { indexCount } from "../syntax/types.ts";
import type { Editor } from "./editor.ts";

/** Whether it is `a[i]`, with an index that is not constant. */
export function isDynamicIndex({ kind, operands }: Expression): boolean {
  return kind === "index" && !operands[1]!.isConstant;
}

/** Clamps each index. Robust access covers buffers, but not a shader's own arrays and vectors. */
export function clampIndices(editor: Editor): void {
  for (const node of editor.unit.expressions) {
    if (!isDynamicIndex(node)) continue;
    const index = node.operands[1]!;
    const highest = indexCount(node.operands[0]!.type) - 1;
    const { name } = index.type;
    if (highest < 0 || name !== "int" && name !== "uint") continue;
    editor.append(index.first - 1, name === "int" ? "clamp((" : "min((");
    editor.prepend(index.last + 1, name === "int" ? `),0,${highest})` : `),${highest}u)`);
  }
}

/** The dynamic indices on the way to a sampler, in an argument such as `lights[i].maps[j]`. */
function samplerIndices(argument: Expression): Expression[] {
  const found: Expression[] = [];
  if (!argument.type.hasSampler) return found;
  for (let node = argument; /^(?:index|field)$/.test(node.kind); node = node.operands[0]!) {
    if (isDynamicIndex(node)) found.push(node);
  }
  return found;
}

/** The call once for each value of the indices, with conditions that choose one. */
function branch(editor: Editor, call: Expression, indices: readonly Expression[]): string {
  const node = indices[0];
  if (!node) {
    return call.type.base === "void" ? `(${editor.textOf(call)},true)` : editor.textOf(call);
  }
  const index = node.operands[1]!;
  const test = editor.textOf(index);
  const tokens = editor.unit.tokens.slice(index.first, index.last + 1);
  const outputs = tokens.map(({ output }) => output);
  let code = "";
  for (let value = 0, count = indexCount(node.operands[0]!.type); value < count; value++) {
    editor.replace(index, `${value}`);
    editor.spend(node.token, test.length);
    const choice = branch(editor, call, indices.slice(1));
    code += value < count - 1 ? `(${test})==${value}?${choice}:` : choice;
  }
  tokens.forEach((token, at) => token.output = outputs[at]!);
  return `(${code})`;
}

/**
 * GLSL ES 1.00 lets a loop's index choose a sampler, and later versions want a constant. So each
 * such call becomes a choice between calls. It follows `clampIndices`.
 */
export function branchOnSamplers(editor: Editor): void {
  for (const call of editor.unit.expressions) {
    if (call.kind !== "call") continue;
    const indices = call.operands.flatMap(samplerIndices);
    if (!indices.length) continue;
    // The calls multiply, and counting them first also bounds the recursion.
    const count = indices.reduce((n, node) => n * (1 + indexCount(node.operands[0]!.type)), 1);
    editor.spend(call.token, Math.max(count, 2 ** indices.length));
    editor.replace(call, branch(editor, call, indices));
  }
}
