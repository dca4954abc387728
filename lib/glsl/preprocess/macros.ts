/** The table of macros, and their expansion. @module */
import { MAX_DEPTH, MAX_TOKENS } from "../limits.ts";
import { createToken, GlslError, type Token } from "../token.ts";
import { tokenize } from "./scanner.ts";

export interface Macro {
  /** The index of each parameter, or undefined if the macro takes no parentheses. */
  readonly parameters: ReadonlyMap<string, number> | undefined;
  readonly body: readonly Token[];
  readonly isPredefined: boolean;
}

/** Gives the next run of code, or undefined at the end. A call may go on past a directive. */
export type Refill = () => Token[] | undefined;

/** A run of tokens that is being read: code, or the replacement of a macro. */
interface Frame {
  readonly tokens: readonly Token[];
  readonly macro: Macro | undefined;
  next: number;
}

/** The tokens still to be read. A macro is off while its replacement is among them. */
class Input {
  readonly #frames: Frame[] = [];
  readonly #active: Set<Macro>;
  readonly #refill: Refill | undefined;

  constructor(active: Set<Macro>, refill: Refill | undefined) {
    this.#active = active;
    this.#refill = refill;
  }

  push(tokens: readonly Token[], macro?: Macro): void {
    if (macro) this.#active.add(macro);
    this.#frames.push({ tokens, macro, next: 0 });
  }

  read(): Token | undefined {
    for (;;) {
      const frame = this.#frames[this.#frames.length - 1];
      if (!frame) {
        const tokens = this.#refill?.();
        if (!tokens) return undefined;
        this.push(tokens);
      } else if (frame.next < frame.tokens.length) {
        return frame.tokens[frame.next++];
      } else {
        this.#frames.pop();
        if (frame.macro) this.#active.delete(frame.macro);
      }
    }
  }

  /** Moves tokens to `output` up to the next name of a macro, or the end of the current run. */
  copyPlain(output: Token[], macros: ReadonlyMap<string, Macro>): void {
    const frame = this.#frames[this.#frames.length - 1];
    if (!frame) return;
    const { tokens } = frame;
    let { next } = frame;
    while (next < tokens.length && !macros.has(tokens[next]!.text)) output.push(tokens[next++]!);
    frame.next = next;
  }

  /** Takes back the token that was just read. */
  unread(): void {
    this.#frames[this.#frames.length - 1]!.next--;
  }
}

export class Macros {
  readonly table: Map<string, Macro> = new Map();
  /** The value of `__FILE__`. */
  file = 0;
  readonly #active = new Set<Macro>();
  /** Names met inside their own expansion. They are never expanded, wherever they are copied. */
  readonly #painted = new Set<Token>();
  readonly #canPaste: boolean;
  #work = 0;

  constructor(canPaste: boolean) {
    this.#canPaste = canPaste;
    this.predefine("__LINE__", "");
    this.predefine("__FILE__", "");
  }

  predefine(name: string, value: string): void {
    this.table.set(name, { parameters: undefined, body: tokenize(value), isPredefined: true });
  }

  /** `tokens` and all that `refill` gives, with every macro replaced. */
  expand(tokens: readonly Token[], refill?: Refill, depth = 0): Token[] {
    const output: Token[] = [];
    const input = new Input(this.#active, refill);
    input.push(tokens);
    for (let token = input.read(); token; token = input.read()) {
      const macro = token.kind === "word" ? this.table.get(token.text) : undefined;
      if (!macro || this.#isPainted(token, macro)) {
        output.push(token);
      } else if (token.text === "__LINE__" || token.text === "__FILE__") {
        const value = token.text === "__LINE__" ? token.line : this.file;
        output.push(createToken("number", `${value}`, token.line, token.column));
      } else {
        const values = macro.parameters ? this.#readArguments(input, token, macro) : [];
        if (values) input.push(this.#substitute(token, macro, values, depth), macro);
        else output.push(token);
      }
      input.copyPlain(output, this.table);
    }
    return output;
  }

  #isPainted(token: Token, macro: Macro | undefined): boolean {
    if (macro && this.#active.has(macro)) this.#painted.add(token);
    return this.#painted.has(token);
  }

  #spend(at: Token, work: number): void {
    this.#work += work;
    if (this.#work > MAX_TOKENS) throw new GlslError(at, "macro expansion is too large");
  }

  /** The arguments of a call, or undefined if no parenthesis follows the name. */
  #readArguments(input: Input, name: Token, macro: Macro): Token[][] | undefined {
    const open = input.read();
    if (open?.text !== "(") {
      if (open) input.unread();
      return undefined;
    }
    const values: Token[][] = [[]];
    for (let depth = 0;;) {
      const token = input.read();
      if (!token) throw new GlslError(name, "unexpected end of file in a macro call");
      this.#spend(name, 1);
      if (token.text === "(") depth++;
      else if (token.text === ")" && depth-- === 0) break;
      else if (token.kind === "word") this.#isPainted(token, this.table.get(token.text));
      if (token.text === "," && depth === 0) values.push([]);
      else values[values.length - 1]!.push(token);
    }
    const wanted = macro.parameters!.size;
    const given = !wanted && values.length === 1 && !values[0]!.length ? 0 : values.length;
    if (given === wanted) return values;
    throw new GlslError(name, `the macro takes ${wanted} arguments, and got ${given}`);
  }

  #substitute(name: Token, macro: Macro, values: Token[][], depth: number): Token[] {
    if (depth > MAX_DEPTH) throw new GlslError(name, "macro calls are nested too deeply");
    const { body, parameters } = macro;
    const { line, column } = name;
    const result: Token[] = [];
    const expanded: Token[][] = [];
    const isPaste = (at: number) => this.#canPaste && body[at]?.text === "##";
    let operandStart = 0;
    for (let at = 0; at < body.length; at++) {
      if (isPaste(at)) continue;
      const index = parameters?.get(body[at]!.text);
      let part = index === undefined ? [body[at]!] : values[index]!;
      if (index !== undefined && !isPaste(at - 1) && !isPaste(at + 1)) {
        part = expanded[index] ??= this.expand(part, undefined, depth + 1);
      }
      if (!isPaste(at - 1)) operandStart = result.length;
      else if (part.length && result.length > operandStart) {
        const text = result.pop()!.text + part[0]!.text;
        this.#spend(name, text.length);
        part = [...tokenize(text), ...part.slice(1)];
      }
      this.#spend(name, part.length + 1);
      for (const token of part) {
        const copy = createToken(token.kind, token.text, line, column);
        if (this.#painted.has(token)) this.#painted.add(copy);
        result.push(copy);
      }
    }
    return result;
  }
}
