/** Prints edited tokens as lines that still know the author's file, line and columns. @module */
import type { Line } from "../lines.ts";
import type { Token } from "../token.ts";

/** A line of ours, whose errors are reported at one of the author's. */
export function addedLine(origin: Line, code: string): Line {
  return { ...origin, code, origin };
}

function printLine(line: Line, tokens: readonly Token[]): Line {
  const columnOf = (reported: number): number => {
    let end = 0;
    return (tokens.find(({ output }) => (end += output.length + 1) >= reported) ?? tokens.at(-1)!)
      .column;
  };
  return addedLine({ ...line, columnOf }, tokens.map(({ output }) => output).join(" "));
}

/** One line for each of `lines` that has tokens left. A token's line counts in `lines`, from 1. */
export function printTokens(tokens: readonly Token[], lines: readonly Line[]): Line[] {
  const printed: Line[] = [];
  let run: Token[] = [];
  const flush = () => {
    if (run.length) printed.push(printLine(lines[run[0]!.line - 1]!, run));
    run = [];
  };
  for (const token of tokens) {
    if (!token.output) continue;
    if (token.line !== run[0]?.line) flush();
    run.push(token);
  }
  flush();
  return printed;
}
