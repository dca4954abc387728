/** The GLSL ES preprocessor: from source text to the tokens that a compiler would see. @module */
import { MAX_DEPTH } from "../limits.ts";
import { createToken, GlslError, type Token } from "../token.ts";
import { ConditionReader } from "./condition.ts";
import { type Macro, Macros } from "./macros.ts";
import { type DirectiveLine, Scanner } from "./scanner.ts";

export interface PreprocessOptions {
  /** The predefined macros for a version of the language, besides `__VERSION__` and its like. */
  readonly macros: (version: number) => Readonly<Record<string, string>>;
  /** The version of a source with no `#version`. The default is 100. */
  readonly version?: number;
  readonly maxTokenLength?: number;
  /** Allows what desktop GLSL does: `##`, redefined macros, and undefined names in `#if`. */
  readonly isLenient?: boolean;
  /** Passes over `#line`, so that a token's line is always its place in the source. */
  readonly ignoresLine?: boolean;
}

/** A directive that is for the compiler, by the tokens after its name. */
export interface Directive {
  readonly name: Token;
  readonly operands: readonly Token[];
  /** Whether code comes before it. */
  readonly isLate: boolean;
}

export interface Preprocessed {
  readonly tokens: Token[];
  readonly version: number;
  /** Each `#version`, `#extension` and `#pragma`. */
  readonly directives: readonly Directive[];
  /** The macros as they stand at the end. */
  readonly macros: Macros;
  /** Each name in a condition, also in code that is skipped. */
  readonly tested: ReadonlySet<string>;
}

/** An open `#if`. */
interface Conditional {
  readonly start: Token;
  /** Whether no later branch can be taken. */
  isDone: boolean;
  hasElse: boolean;
}

const CONDITIONAL = /^(?:if|ifdef|ifndef|elif|else|endif)$/;

function expectEnd(token: Token | undefined): void {
  if (token) throw new GlslError(token, "unexpected token after a directive");
}

function spell({ parameters, body }: Macro): string {
  return `${parameters && [...parameters.keys()]} ${body.map(({ text }) => text).join(" ")}`;
}

/** The parameters of a macro, and the index of its body. `tokens` are its name, "(" and the rest. */
function readParameters(tokens: readonly Token[]): [Map<string, number>, number] {
  const parameters = new Map<string, number>();
  for (let at = 2;; at += 2) {
    const name = tokens[at];
    // Browsers take a comma after the last.
    if (name?.text === ")") return [parameters, at + 1];
    const separator = tokens[at + 1]?.text;
    if (name?.kind !== "word" || separator !== "," && separator !== ")") {
      throw new GlslError(name ?? tokens[0]!, "invalid macro parameters");
    }
    if (parameters.has(name.text)) throw new GlslError(name, "duplicate macro parameter");
    parameters.set(name.text, parameters.size);
    if (separator === ")") return [parameters, at + 2];
  }
}

class Preprocessor {
  readonly #scanner: Scanner;
  readonly #options: PreprocessOptions;
  readonly #isLenient: boolean;
  readonly #macros: Macros;
  readonly #conditionals: Conditional[] = [];
  readonly #directives: Directive[] = [];
  readonly #tested = new Set<string>();
  #version: number;
  #offset = 0;
  /** The directive after the code that was last given. */
  #pending: DirectiveLine | undefined;
  #isSkipping = false;
  /** The number of conditionals that were opened in skipped code, and are still open. */
  #skippedDepth = 0;
  #hasCode = false;

  constructor(source: string, options: PreprocessOptions) {
    this.#scanner = new Scanner(source, options.maxTokenLength);
    this.#options = options;
    this.#isLenient = options.isLenient ?? false;
    this.#macros = new Macros(this.#isLenient);
    this.#version = options.version ?? 100;
  }

  run(): Preprocessed {
    this.#readVersion();
    const macros = { ...this.#options.macros(this.#version), __VERSION__: `${this.#version}` };
    for (const [name, value] of Object.entries(macros)) this.#macros.predefine(name, value);
    const tokens = this.#macros.expand([], () => this.#nextCode());
    const open = this.#conditionals.pop();
    if (open) throw new GlslError(open.start, "unexpected end of file: #endif is missing");
    this.#tested.delete("defined");
    return {
      tokens,
      version: this.#version,
      directives: this.#directives,
      macros: this.#macros,
      tested: this.#tested,
    };
  }

  #readVersion(): void {
    const line = this.#scanner.findDirective(0);
    if (line?.name !== "version" || /[^ \t\n\v\f]/.test(this.#scanner.text.slice(0, line.start))) {
      return;
    }
    const [, name, ...operands] = this.#scanner.tokenize(line.start, line.end);
    if (!/^\d+$/.test(operands[0]?.text ?? "")) throw new GlslError(name!, "invalid version");
    this.#version = Number(operands[0]!.text);
    this.#directives.push({ name: name!, operands, isLate: false });
    this.#offset = line.end;
  }

  /** Obeys directives up to the next code that is not skipped, and gives that. */
  #nextCode(): Token[] | undefined {
    for (;;) {
      if (this.#pending) this.#obey(this.#pending);
      const start = this.#offset;
      const { length } = this.#scanner.text;
      const line = this.#pending = start < length ? this.#scanner.findDirective(start) : undefined;
      this.#offset = line?.end ?? length;
      const end = line?.start ?? length;
      const tokens = this.#isSkipping || end - start < 2
        ? undefined
        : this.#scanner.tokenize(start, end);
      if (tokens?.length) {
        this.#hasCode = true;
        return tokens;
      }
      if (!line) return undefined;
    }
  }

  #obey(line: DirectiveLine): void {
    if (CONDITIONAL.test(line.name)) {
      const words = this.#scanner.text.slice(line.start, line.end).match(/\b[A-Za-z_]\w*/g)!;
      for (const word of words.slice(1)) this.#tested.add(word);
    }
    if (this.#isSkipping) {
      if (!CONDITIONAL.test(line.name)) return;
      if (line.name[0] === "i") this.#skippedDepth++;
      if (this.#skippedDepth) {
        if (line.name === "endif") this.#skippedDepth--;
        return;
      }
    }
    const tokens = this.#scanner.tokenize(line.start, line.end);
    if (tokens[0]!.text !== "#") throw new GlslError(tokens[0]!, "invalid directive");
    const name = tokens[1];
    const operands = tokens.slice(2);
    switch (name?.text) {
      case undefined:
        return;
      case "if":
      case "ifdef":
      case "ifndef":
        return this.#open(name, operands);
      case "elif":
      case "else":
      case "endif":
        return this.#branch(name, operands);
      case "define":
        return this.#define(name, operands, line);
      case "undef":
        this.#macros.table.delete(this.#changeableName(name, operands));
        return expectEnd(operands[1]);
      case "line":
        return this.#options.ignoresLine ? undefined : this.#renumber(name, operands, line);
      case "extension":
      case "pragma":
        this.#directives.push({ name, operands, isLate: this.#hasCode });
        return;
      case "error": {
        const text = this.#scanner.text.slice(line.start, line.end);
        throw new GlslError(name, text.slice(text.indexOf("error") + 5).trim());
      }
      case "version":
        throw new GlslError(name, "#version must come before anything else");
      default:
        throw new GlslError(name!, "invalid directive name");
    }
  }

  #open(start: Token, operands: Token[]): void {
    if (this.#conditionals.length >= MAX_DEPTH) {
      throw new GlslError(start, "conditionals are nested too deeply");
    }
    let isDone: boolean;
    if (start.text === "if") isDone = this.#test(start, operands);
    else {
      if (operands[0]?.kind !== "word") throw new GlslError(start, "a macro name is missing");
      if (!this.#isLenient) expectEnd(operands[1]);
      isDone = this.#macros.table.has(operands[0].text) === (start.text === "ifdef");
    }
    this.#conditionals.push({ start, isDone, hasElse: false });
    this.#isSkipping = !isDone;
  }

  #branch(name: Token, operands: Token[]): void {
    const open = this.#conditionals[this.#conditionals.length - 1];
    if (!open) throw new GlslError(name, "has no matching #if");
    if (name.text !== "elif" && !this.#isLenient) expectEnd(operands[0]);
    if (name.text === "endif") {
      this.#conditionals.pop();
      this.#isSkipping = false;
      return;
    }
    if (open.hasElse) throw new GlslError(name, "comes after #else");
    open.hasElse = name.text === "else";
    this.#isSkipping = open.isDone || !(open.hasElse || this.#test(name, operands));
    open.isDone ||= !this.#isSkipping;
  }

  #test(name: Token, operands: Token[]): boolean {
    const tokens: Token[] = [];
    for (let at = 0; at < operands.length; at++) {
      const token = operands[at]!;
      if (token.text !== "defined") {
        tokens.push(token);
        continue;
      }
      const isEnclosed = operands[at + 1]?.text === "(";
      const macro = operands[at += isEnclosed ? 2 : 1];
      if (macro?.kind !== "word" || isEnclosed && operands[++at]?.text !== ")") {
        throw new GlslError(token, "a macro name must follow");
      }
      const value = this.#macros.table.has(macro.text) ? "1" : "0";
      tokens.push(createToken("number", value, token.line, token.column));
    }
    const reader = new ConditionReader(this.#macros.expand(tokens), name, this.#isLenient);
    const value = reader.read();
    expectEnd(reader.rest);
    return value !== 0;
  }

  #changeableName(directive: Token, operands: readonly Token[]): string {
    const name = operands[0];
    if (name?.kind !== "word") throw new GlslError(name ?? directive, "a macro name is missing");
    if (this.#macros.table.get(name.text)?.isPredefined && !this.#isLenient) {
      throw new GlslError(name, "a predefined macro cannot be changed");
    }
    return name.text;
  }

  #define(directive: Token, operands: Token[], line: DirectiveLine): void {
    const name = this.#changeableName(directive, operands);
    if (name === "defined" || name.startsWith("GL_") && !this.#isLenient) {
      throw new GlslError(operands[0]!, "the macro name is reserved");
    }
    const isFunction = operands[1]?.text === "(" &&
      /^\s*#\s*define\s+\w+\(/.test(this.#scanner.text.slice(line.start, line.end));
    const head = isFunction ? readParameters(operands) : undefined;
    const body = operands.slice(head?.[1] ?? 1);
    const macro = { parameters: head?.[0], body, isPredefined: false };
    const old = this.#macros.table.get(name);
    if (old && !this.#isLenient && spell(old) !== spell(macro)) {
      throw new GlslError(operands[0]!, "macro redefined");
    }
    this.#macros.table.set(name, macro);
  }

  #renumber(name: Token, operands: Token[], line: DirectiveLine): void {
    const reader = new ConditionReader(this.#macros.expand(operands), name, false);
    const number = reader.read();
    if (number < 0) throw new GlslError(name, "invalid line number");
    if (reader.rest) this.#macros.file = reader.read();
    expectEnd(reader.rest);
    this.#scanner.renumber(line.end, number);
  }
}

/**
 * Strips comments, obeys directives and expands macros.
 *
 * @throws {GlslError} At the first fault.
 */
export function preprocess(source: string, options: PreprocessOptions): Preprocessed {
  return new Preprocessor(source, options).run();
}
