/** Evaluates the integer expressions of `#if` and `#line`. @module */
import { MAX_DEPTH } from "../limits.ts";
import { operate, parseInteger, PRECEDENCE } from "../operators.ts";
import { GlslError, type Token } from "../token.ts";

/** Reads expressions from the tokens of a directive, whose macros are expanded. */
export class ConditionReader {
  readonly #tokens: readonly Token[];
  readonly #directive: Token;
  readonly #isLenient: boolean;
  #next = 0;

  /** If `isLenient`, a name that is not defined is 0, as in C and desktop GLSL. */
  constructor(tokens: readonly Token[], directive: Token, isLenient: boolean) {
    this.#tokens = tokens;
    this.#directive = directive;
    this.#isLenient = isLenient;
  }

  /** The first token that no expression has taken. */
  get rest(): Token | undefined {
    return this.#tokens[this.#next];
  }

  read(): number {
    return this.#binary(1, true, 0);
  }

  /** `isLive` is false where `&&` or `||` has already decided, so that a value cannot be wrong. */
  #binary(minimum: number, isLive: boolean, depth: number): number {
    let left = this.#unary(isLive, depth);
    for (let token = this.rest; token; token = this.rest) {
      const { text } = token;
      const level = PRECEDENCE.get(text);
      if (!level || level < minimum || text === "^^") break;
      this.#next++;
      const isDecided = text === "&&" && !left || text === "||" && !!left;
      const right = this.#binary(level + 1, isLive && !isDecided, depth + 1);
      if (isLive && !right && (text === "/" || text === "%")) {
        throw new GlslError(token, "division by zero");
      }
      if (isLive && (text === "<<" || text === ">>") && (right < 0 || right > 31)) {
        throw new GlslError(token, "the shift is out of range");
      }
      left = operate(text, left, right, "int") | 0;
    }
    return left;
  }

  #unary(isLive: boolean, depth: number): number {
    const token = this.#tokens[this.#next++];
    if (!token) throw new GlslError(this.#directive, "an expression is missing");
    if (depth > MAX_DEPTH) throw new GlslError(token, "the expression is nested too deeply");
    const { text } = token;
    if (text === "(") {
      const value = this.#binary(1, isLive, depth + 1);
      if (this.#tokens[this.#next++]?.text !== ")") throw new GlslError(token, "is not closed");
      return value;
    }
    if (text === "+" || text === "-" || text === "~" || text === "!") {
      const value = this.#unary(isLive, depth + 1);
      return text === "!" ? +!value : text === "~" ? ~value : text === "-" ? -value | 0 : value;
    }
    if (token.kind === "word" && text !== "defined") {
      if (isLive && !this.#isLenient) {
        throw new GlslError(token, "undefined macro in an expression");
      }
      return 0;
    }
    const value = parseInteger(text);
    if (value === undefined) throw new GlslError(token, "unexpected token in an expression");
    if (value > 0xffffffff) throw new GlslError(token, "integer overflow");
    return value | 0;
  }
}
