/** Reads preprocessor lines. It expands nothing and evaluates no condition. @module */

const MACRO = /^[ \t]*#[ \t]*define[ \t]+(\w+)(?:\([^()\n]*\))?((?:\\\n|[^\n])*)/gm;

/** `text` with blanks for all but its line ends. */
export function blank(text: string): string {
  return text.replace(/[^\n]/g, " ");
}

/** A `#define`. */
export interface Macro {
  readonly name: string;
  readonly body: string;
}

/** Every `#define` in the code, in order. */
export function macrosOf(code: string): Macro[] {
  return Array.from(code.matchAll(MACRO), ([, name, body]) => ({ name: name!, body: body! }));
}

/** The directive of a line, such as "include", or "" if it has none. */
export function directiveOf(line: string): string {
  return /^\s*#\s*(\w+)/.exec(line)?.[1] ?? "";
}

/** How a directive changes the depth of conditionals: 1, -1 or 0. */
export function nestingOf(directive: string): number {
  return /^if(n?def)?$/.test(directive) ? 1 : directive === "endif" ? -1 : 0;
}

/** Every identifier and number in the code. */
export function wordsOf(code: string): Set<string> {
  return new Set(code.match(/\w+/g));
}
