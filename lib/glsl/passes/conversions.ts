/** Spells out desktop GLSL's conversions of integers, which GLSL ES and 3.30 lack. @module */
import { INTEGER_FUNCTIONS } from "../syntax/builtins.ts";
import { partType } from "../syntax/expressions.ts";
import type { Expression, Type } from "../syntax/tree.ts";
import { isNumeric, promote, typeNamed } from "../syntax/types.ts";
import type { Editor } from "./editor.ts";
import { spellType } from "./zero.ts";

function convert(editor: Editor, node: Expression, to: Type): void {
  const type = promote(node.type, to);
  if (type !== node.type) editor.wrap(node, `${type.name}(`);
}

/** A type with the base that a built-in function wants for an argument, if that may differ. */
function wantedType({ token: { text }, operands }: Expression, index: number): Type | undefined {
  if (INTEGER_FUNCTIONS.has(text)) return operands.map(({ type }) => type).reduce(promote);
  if (/BitsToFloat$|^unpack|^texelFetch|^textureSize$/.test(text)) return undefined;
  if (!text.endsWith("Offset")) return typeNamed("float");
  const offset = text.includes("Grad") ? 4 : text.includes("Lod") ? 3 : 2;
  return index === offset ? undefined : typeNamed("float");
}

/**
 * Converts the operands of one expression, which must have had their turn. A list in braces becomes
 * a constructor.
 */
export function convertOperands(editor: Editor, node: Expression): void {
  const { kind, operands, type, callee, token } = node;
  const each = (typeOf: (index: number) => Type | undefined) =>
    operands.forEach((operand, index) => {
      if (operand.type.base !== "int" && operand.type.base !== "uint") return;
      convert(editor, operand, typeOf(index) ?? operand.type);
    });
  if (kind === "call") {
    if (callee) each((index) => callee.parameters[index]?.type);
    else if (type.base !== "unknown") each((index) => wantedType(node, index));
  } else if (kind === "list") {
    each((index) => partType(type, index));
    token.output = `${spellType(type)}(`;
    editor.unit.tokens[node.last]!.output = ")";
    const before = editor.unit.tokens[node.last - 1]!;
    if (before.text === ",") before.output = "";
  } else if (kind === "constructor" && !isNumeric(type)) each((index) => partType(type, index));
  else if (kind === "ternary") each((index) => index ? type : undefined);
  else if (/^(?:<<|>>)/.test(token.text)) return;
  else if (kind === "binary") each((index) => operands[1 - index]!.type);
  else if (kind === "assignment") each((index) => index ? type : undefined);
}

/**
 * Converts initializers and results, the latter of which desktop GLSL does only from 4.20 on. It
 * follows `convertOperands`.
 */
export function convertValues(editor: Editor): void {
  const convertWhole = (node: Expression | undefined, to: Type) => {
    if (node?.type.rows === to.rows) convert(editor, node, to);
  };
  for (const { variables } of editor.unit.declarations) {
    for (const { initializer, type } of variables) convertWhole(initializer, type);
  }
  for (const { value, owner } of editor.unit.returns) convertWhole(value, owner.result);
}
