/** Edits a parsed shader through its tokens, and prints it with the user's line numbers. @module */
import { MAX_GENERATED } from "../limits.ts";
import type { Unit } from "../syntax/tree.ts";
import { GlslError, type Range, type Token } from "../token.ts";

/** Up to this many blank lines are printed. A longer gap gets a `#line`. */
const MAX_GAP = 200;

/** What the passes share. Passes that rename go first, since others copy the text of tokens. */
export class Editor {
  readonly unit: Unit;
  /** Declarations that come before the user's code. */
  readonly header: string[] = [];
  /** Statements that run before the user's `main`, and after it. */
  readonly prologue: string[] = [];
  readonly epilogue: string[] = [];
  #generated = 0;

  constructor(unit: Unit) {
    this.unit = unit;
  }

  /** Counts text that a pass makes, since a short shader can ask for any amount. */
  spend(at: Token, length: number): void {
    this.#generated += length;
    if (this.#generated > MAX_GENERATED) throw new GlslError(at, "the shader is too complex");
  }

  /** The text of a range as it would be printed, on one line. */
  textOf({ first, last }: Range): string {
    const tokens = this.unit.tokens.slice(first, last + 1);
    const text = tokens.map(({ output }) => output).filter(Boolean).join(" ");
    this.spend(tokens[0]!, text.length + tokens.length);
    return text;
  }

  replace({ first, last }: Range, text: string): void {
    for (let at = first; at <= last; at++) this.unit.tokens[at]!.output = at === first ? text : "";
  }

  /** Puts text after the token at `index`, and after what was put there before. */
  append(index: number, text: string): void {
    this.unit.tokens[index]!.output += text;
  }

  /** Puts text before the token at `index`, and before what was put there before. */
  prepend(index: number, text: string): void {
    const token = this.unit.tokens[index]!;
    token.output = text + token.output;
  }

  /** Puts text around a range. Inner ranges must be wrapped before those that hold them. */
  wrap({ first, last }: Range, before: string, after = ")"): void {
    this.prepend(first, before);
    this.append(last, after);
  }

  /** The shader, to follow a `#version` of 300 or later and any other directives. */
  print(): string {
    const entry = this.wrapMain();
    const { tokens } = this.unit;
    let code = `${this.header.join("")}\n#line 1\n`;
    let line = 1;
    for (let at = 0; at < tokens.length; at++) {
      const token = tokens[at]!;
      const gap = token.line - line;
      if (gap === 0) code += " " + token.output;
      else if (gap > 0 && gap <= MAX_GAP) code += "\n".repeat(gap) + token.output;
      else code += `\n#line ${token.line}\n${token.output}`;
      line = token.line;
    }
    return `${code} ${entry}\n`;
  }

  /** A `main` of ours at the end sees every global, and goes on after the user's `return`. */
  wrapMain(): string {
    const main = this.unit.definitions.find(({ kind, name }) => {
      return kind === "function" && name === "main";
    });
    if (!main || !this.prologue.length && !this.epilogue.length) return "";
    for (const token of main.mentions) token.output = token.output.replace("main", "webgl_main");
    return `void main(){${this.prologue.join("")}webgl_main();${this.epilogue.join("")}}`;
  }
}
