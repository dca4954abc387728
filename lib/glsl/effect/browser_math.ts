/** Follows the browser where GLSL leaves a result undefined, and popular shaders rely on it. @module */
import type { Editor } from "../passes/editor.ts";
import type { Expression } from "../syntax/tree.ts";

/** Rewrites one expression. Its operands must have had their turn. */
export function followBrowser(editor: Editor, node: Expression): void {
  const { kind, callee, token, operands } = node;
  if (kind === "call" && !callee && operands[0] && /^(?:pow|log|log2)$/.test(token.text)) {
    editor.wrap(operands[0], "abs(");
  }
}
