/** Turns GLSL ES 1.00 into what GLSL ES 3.00 and GLSL 3.30 both take. @module */
import { LEGACY_LOOKUPS } from "../syntax/builtins.ts";
import { evaluate } from "../syntax/constants.ts";
import { parseInteger } from "../operators.ts";
import type { Declaration, Unit, Variable } from "../syntax/tree.ts";
import type { Editor } from "./editor.ts";
import { rename } from "./names.ts";

const MAX_INT = 2 ** 31 - 1;

/** Respells qualifiers, lookups and constants. It follows `renameDefinitions`. */
export function upgradeWords(editor: Editor, stage: "vertex" | "fragment"): void {
  const { unit } = editor;
  for (const { words } of unit.qualifiers) {
    for (const word of words) {
      if (word.text === "attribute") word.output = "in";
      else if (word.text === "varying") word.output = stage === "vertex" ? "out" : "in";
      // Only outputs can be invariant now, and it matters only to those of the vertex stage.
      else if (word.text === "invariant" && stage === "fragment") word.output = "";
    }
  }
  const depth = unit.builtins.get("gl_FragDepthEXT");
  if (depth) rename(depth, "gl_FragDepth");
  for (const { kind, token, callee, type } of unit.expressions) {
    if (kind === "call" && !callee) token.output = LEGACY_LOOKUPS.get(token.text) ?? token.text;
    if (kind === "literal" && type.base === "int" && parseInteger(token.text)! > 0xffffffff) {
      token.output = `${MAX_INT}`;
    }
  }
}

/** Removes what later versions refuse, and can do without. It follows every pass that renames. */
export function dropLegacySyntax(editor: Editor, stage: "vertex" | "fragment"): void {
  if (stage === "fragment") editor.unit.invariances.forEach((range) => editor.replace(range, ""));
  for (const { kind, isConstant, operands } of editor.unit.expressions) {
    // A sequence is no longer a constant expression.
    if (kind === "sequence" && isConstant) {
      editor.replace({ first: operands[0]!.first, last: operands[0]!.last + 1 }, "");
    }
  }
}

/** The elements of `gl_FragData` that are named, in order. A dynamic index names them all. */
export function usedFragData(unit: Unit): number[] {
  const data = unit.builtins.get("gl_FragData");
  if (!data?.isUsed) return [];
  const uses = unit.expressions.filter(({ variable }) => variable === data);
  const indices = unit.expressions
    .filter(({ kind, operands }) => kind === "index" && operands[0]!.variable === data)
    .map(({ operands }) => evaluate(operands[1]!)?.[0]);
  const isAll = indices.length < uses.length || indices.includes(undefined);
  return Array.from({ length: data.type.length }, (_, i) => i)
    .filter((i) => isAll || indices.includes(i));
}

/**
 * Declares outputs for `gl_FragColor` and `gl_FragData`, which start at zero. The colour goes to
 * the first `colorCount` locations.
 */
export function upgradeColors(editor: Editor, colorCount: number): void {
  const { unit, header, prologue, epilogue } = editor;
  const output = (location: number, value: string) => {
    header.push(`layout(location=${location}) out highp vec4 webgl_color${location};`);
    epilogue.push(`webgl_color${location}=${value};`);
  };
  const color = unit.builtins.get("gl_FragColor");
  if (color?.isUsed) {
    rename(color, "webgl_FragColor");
    header.push("highp vec4 webgl_FragColor=vec4(0);");
    for (let location = 0; location < colorCount; location++) output(location, color.output);
  }
  // An array of outputs would take only constant indices.
  const data = unit.builtins.get("gl_FragData");
  if (data?.isUsed) {
    rename(data, "webgl_FragData");
    header.push(`highp vec4 webgl_FragData[${data.type.length}];`);
    for (const location of usedFragData(unit)) {
      prologue.push(`webgl_FragData[${location}]=vec4(0);`);
      output(location, `webgl_FragData[${location}]`);
    }
  }
}

/** Removes a variable's initializer. If that gave an array its length, the brackets now do. */
export function dropInitializer(
  editor: Editor,
  declaration: Declaration,
  variable: Variable,
): void {
  const { initializer, end, type } = variable;
  const { tokens } = editor.unit;
  editor.replace({ first: end + 1, last: initializer!.last }, "");
  if (!type.element) return;
  let close = end;
  if (declaration.type.element) {
    close = declaration.first;
    while (tokens[close]!.text !== "]") close++;
  }
  if (tokens[close - 1]!.text === "[") tokens[close]!.output = `${type.length}]`;
}

/**
 * Runs each initializer of a global that is not constant before `main`, in a function that stays
 * on the initializer's line. It moves text, so it follows the passes that edit expressions.
 */
export function deferInitializers(editor: Editor): void {
  for (const declaration of editor.unit.declarations) {
    const { variables, qualifiers, last } = declaration;
    for (const variable of variables) {
      const { place, initializer, output, end } = variable;
      if (place !== "global" || qualifiers.storage || !initializer || initializer.isConstant) {
        continue;
      }
      editor.append(last, `void webgl_init${end}(){${output}=${editor.textOf(initializer)};}`);
      dropInitializer(editor, declaration, variable);
      editor.prologue.push(`webgl_init${end}();`);
    }
  }
}
