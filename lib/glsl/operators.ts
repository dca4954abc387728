/** Binary operators and integer literals, which the preprocessor and the language share. @module */

/** How tightly each binary operator binds. */
export const PRECEDENCE: ReadonlyMap<string, number> = new Map(
  ["||", "^^", "&&", "|", "^", "&", "== !=", "< > <= >=", "<< >>", "+ -", "* / %"]
    .flatMap((row, level) => row.split(" ").map((operator) => [operator, level + 1] as const)),
);

/** The value of a decimal, octal or hexadecimal literal, or undefined if it is none. */
export function parseInteger(text: string): number | undefined {
  if (!/^(?:[1-9]\d*|0[0-7]*|0[xX][\da-fA-F]+)[uU]?$/.test(text)) return undefined;
  return parseInt(text, /^0[xX]/.test(text) ? 16 : text[0] === "0" ? 8 : 10);
}

/** Applies a binary operator to two scalars. A boolean is 0 or 1. The caller wraps an integer. */
export function operate(operator: string, a: number, b: number, base: string): number {
  switch (operator) {
    case "+":
      return a + b;
    case "-":
      return a - b;
    case "*":
      return base === "float" ? a * b : Math.imul(a, b);
    case "/":
      return a / b;
    case "%":
      return a % b;
    case "<<":
      return a << b;
    case ">>":
      return base === "uint" ? a >>> b : a >> b;
    case "&":
      return a & b;
    case "|":
      return a | b;
    case "^":
      return a ^ b;
    case "&&":
      return a && b ? 1 : 0;
    case "||":
      return a || b ? 1 : 0;
    case "<":
      return +(a < b);
    case ">":
      return +(a > b);
    case "<=":
      return +(a <= b);
    case ">=":
      return +(a >= b);
    case "==":
      return +(a === b);
    default:
      return +(a !== b);
  }
}
