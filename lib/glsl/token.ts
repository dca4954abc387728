/** Tokens, and the error that points at one. @module */

/** A place in the user's source. Both count from 1, and the line obeys `#line`. */
export interface Position {
  readonly line: number;
  readonly column: number;
}

/** A token. One that a macro gave has the position of the macro's use. */
export interface Token extends Position {
  /** A word is an identifier or a keyword. "invalid" is a character that GLSL does not have. */
  readonly kind: "word" | "number" | "operator" | "invalid";
  readonly text: string;
  /** What is printed for it. Passes edit this, and `text` stays as the user wrote it. */
  output: string;
}

/** A run of tokens, by their indices. Both ends belong to it. */
export interface Range {
  first: number;
  last: number;
}

/** Makes a token. All come from here, so that they have one shape in the engine. */
export function createToken(
  kind: Token["kind"],
  text: string,
  line: number,
  column: number,
): Token {
  return { kind, text, line, column, output: text };
}

/** A fault in a shader, or a limit that it exceeds. Callers report it in their own form. */
export class GlslError extends Error {
  readonly line: number;
  readonly column: number;
  /** The text that the message is about, or "". */
  readonly subject: string;

  constructor(at: Position & { readonly text?: string }, message: string) {
    super(message);
    this.line = at.line;
    this.column = at.column;
    this.subject = at.text ?? "";
  }
}

/** The words of a text, as a set. */
export function wordSet(text: string): ReadonlySet<string> {
  return new Set(text.trim().split(/\s+/));
}
