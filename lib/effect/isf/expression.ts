/** The arithmetic in which a pass states its size, such as `floor($WIDTH / 2)`. @module */
import { describe } from "../../../base/errors.ts";
import { didYouMean } from "../../../base/nearest.ts";
import { operate, PRECEDENCE } from "../../glsl/operators.ts";
import { tokenize } from "../../glsl/preprocess/scanner.ts";

/** An expression, which is given the value of each variable. */
export type Expression = (variable: (name: string) => number) => number;

/** The most characters in an expression, which also bounds how deep it nests. */
export const MAX_EXPRESSION_LENGTH = 1000;

type MathFunction = (...values: number[]) => number;

const UNARY = [
  ...["abs", "sign", "floor", "ceil", "round", "trunc", "sqrt", "exp", "log", "log2", "log10"],
  ...["sin", "cos", "tan", "asin", "acos", "atan"],
] as (keyof Math & string)[];

/** Each function, and how many arguments it takes. 0 is any number. */
const FUNCTIONS = new Map<string, [MathFunction, number]>([
  ...UNARY.map((name): [string, [MathFunction, number]] => [name, [Math[name] as MathFunction, 1]]),
  ["ln", [Math.log, 1]],
  ["pow", [Math.pow, 2]],
  ["mod", [(a, b) => a % b, 2]],
  ["min", [Math.min, 0]],
  ["max", [Math.max, 0]],
]);

class Reader {
  readonly #tokens: string[];
  readonly #variables: ReadonlySet<string>;
  readonly #refuse: (why: string) => never;

  constructor(text: string, variables: ReadonlySet<string>, refuse: (why: string) => never) {
    // Hosts differ in how they write a power, and one of them lets the `$` be left out.
    this.#tokens = tokenize(text.replaceAll("**", "^").replace(/\$(?=[A-Za-z_])/g, " "))
      .map(({ text }) => text).reverse();
    this.#variables = variables;
    this.#refuse = refuse;
  }

  read(): Expression {
    const expression = this.#binary(1);
    if (this.#tokens.length) this.#expected("an operator");
    return expression;
  }

  #expected(what: string): never {
    const token = this.#tokens.at(-1);
    return this.#refuse(`${token ? `has ${describe(token)}` : "ends early"}, expected ${what}`);
  }

  #take(token: string): boolean {
    return this.#tokens.at(-1) === token && !!this.#tokens.pop();
  }

  #binary(minimum: number): Expression {
    let result = this.#unary();
    for (;;) {
      const operator = this.#tokens.at(-1) ?? "";
      const level = PRECEDENCE.get(operator) ?? 0;
      if (level < minimum || !this.#take(operator)) return result;
      const [left, right] = [result, this.#binary(level + 1)];
      result = (variable) => operate(operator, left(variable), right(variable), "float");
    }
  }

  #unary(): Expression {
    if (this.#take("+")) return this.#unary();
    if (this.#take("-")) {
      const operand = this.#unary();
      return (variable) => -operand(variable);
    }
    const base = this.#operand();
    if (!this.#take("^")) return base;
    const exponent = this.#unary();
    return (variable) => base(variable) ** exponent(variable);
  }

  #operand(): Expression {
    if (this.#take("(")) {
      const inner = this.#binary(1);
      return this.#take(")") ? inner : this.#expected('")"');
    }
    const token = this.#tokens.at(-1) ?? "";
    if (/^\.?\d/.test(token) && !isNaN(Number(token)) && this.#take(token)) {
      return () => Number(token);
    }
    if (!/^[A-Za-z_]/.test(token)) this.#expected("a number, a variable or a function");
    this.#tokens.pop();
    if (this.#take("(")) return this.#call(token);
    if (this.#variables.has(token)) return (variable) => variable(token);
    if (token === "pi") return () => Math.PI;
    const hint = didYouMean(token, this.#variables);
    return this.#refuse(`has $${token}, which is not WIDTH, HEIGHT or a numeric input.${hint}`);
  }

  #call(name: string): Expression {
    const [apply, count] = FUNCTIONS.get(name) ??
      this.#refuse(`calls the unknown function "${name}".${didYouMean(name, FUNCTIONS.keys())}`);
    const operands: Expression[] = [];
    do operands.push(this.#binary(1)); while (this.#take(","));
    if (!this.#take(")")) this.#expected('"," or ")"');
    if (count && operands.length !== count) {
      this.#refuse(`gives ${operands.length} arguments to "${name}", which takes ${count}`);
    }
    return (variable) => apply(...operands.map((operand) => operand(variable)));
  }
}

/** Reads an expression that may use `variables`. `refuse` is told the first fault. */
export function parseExpression(
  text: string,
  variables: ReadonlySet<string>,
  refuse: (why: string, code?: "limit") => never,
): Expression {
  if (text.length > MAX_EXPRESSION_LENGTH) {
    refuse(`has ${text.length} characters, and the limit is ${MAX_EXPRESSION_LENGTH}`, "limit");
  }
  return new Reader(text, variables, refuse).read();
}
