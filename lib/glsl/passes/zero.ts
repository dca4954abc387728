/**
 * Starts every variable at zero. WebGL does, and short shaders count on it. A driver leaves
 * whatever was in the register. The output is valid from GLSL ES 3.00 and GLSL 1.30 on.
 *
 * @module
 */
import type { Declaration, Type, Variable } from "../syntax/tree.ts";
import type { Token } from "../token.ts";
import type { Editor } from "./editor.ts";

/** An array of more scalars than this is cleared by a loop, wherever a statement can stand. */
const MAX_LISTED = 64;

function isLarge({ hasArray, size }: Type): boolean {
  return hasArray && size > MAX_LISTED;
}

/** Where this is false, the driver refuses the variable, and our code would only blur its log. */
function canClear({ hasSampler, size, element, struct }: Type): boolean {
  if (hasSampler || !size) return false;
  return element ? canClear(element) : struct?.isSized ?? true;
}

/** A type as a constructor names it. */
export function spellType(type: Type): string {
  let brackets = "";
  for (; type.element; type = type.element) brackets += `[${type.length}]`;
  return (type.struct?.output ?? type.name) + brackets;
}

function zeroOf(editor: Editor, type: Type, at: Token): string {
  const { element, struct, length } = type;
  const name = spellType(type);
  editor.spend(at, name.length + 4);
  if (element) {
    const zero = zeroOf(editor, element, at);
    editor.spend(at, zero.length * length);
    return `${name}(${Array(length).fill(zero).join()})`;
  }
  const fields = struct && Array.from(struct.fields.values(), (f) => zeroOf(editor, f.type, at));
  return `${name}(${fields?.join() ?? 0})`;
}

/** Statements that set `target` to zero. */
function clear(editor: Editor, target: string, type: Type, at: Token, depth = 0): string {
  editor.spend(at, target.length);
  if (!isLarge(type)) return `${target}=${zeroOf(editor, type, at)};`;
  if (type.element) {
    const i = `webgl_i${depth}`;
    const step = clear(editor, `${target}[${i}]`, type.element, at, depth + 1);
    return `for(int ${i}=0;${i}<${type.length};${i}++){${step}}`;
  }
  const fields = [...type.struct!.fields.values()];
  return fields.map((f) => clear(editor, `${target}.${f.output}`, f.type, at, depth)).join("");
}

function clearVariable(editor: Editor, { output, type, end }: Variable): string {
  return canClear(type) ? clear(editor, output, type, editor.unit.tokens[end]!) : "";
}

function zeroDeclaration(editor: Editor, { variables, isInBlock, last }: Declaration): void {
  const lastInitialized = variables.findLastIndex(({ initializer }) => initializer);
  variables.forEach((variable, index) => {
    const { type, place, mentions } = variable;
    if (variable.initializer || !variable.isUsed || !canClear(type)) return;
    if (isLarge(type) && place === "global") {
      editor.prologue.unshift(clearVariable(editor, variable));
    } else if (isLarge(type) && isInBlock && index > lastInitialized) {
      editor.append(last, clearVariable(editor, variable));
    } else editor.append(variable.end, `=${zeroOf(editor, type, mentions[0]!)}`);
  });
}

/** Zeroes local and global variables and `out` parameters. It follows `renameDefinitions`. */
export function zeroVariables(editor: Editor): void {
  for (const declaration of editor.unit.declarations) {
    if (!declaration.qualifiers.storage) zeroDeclaration(editor, declaration);
  }
  for (const { body, parameters } of editor.unit.functions) {
    for (const parameter of parameters) {
      if (body && parameter.qualifiers.storage === "out") {
        editor.append(body.first, clearVariable(editor, parameter));
      }
    }
  }
}

/** Gives zero from a function that can reach its end without a `return`. */
export function zeroResults(editor: Editor): void {
  const { tokens, returns } = editor.unit;
  for (const [{ body, result, token }, own] of Map.groupBy(returns, ({ owner }) => owner)) {
    const { first, last } = own.at(-1)!;
    const endsWithOne = last === body!.last - 1 && ";{}".includes(tokens[first - 1]!.text);
    if (endsWithOne || result.base === "void" || !canClear(result)) continue;
    editor.prepend(body!.last, `return ${zeroOf(editor, result, token)};`);
  }
}

/** Zeroes outputs of the shader before `main` runs. */
export function zeroOutputs(editor: Editor, outputs: readonly Variable[]): void {
  for (const output of outputs) editor.prologue.push(clearVariable(editor, output));
}
