/** Splits source text into directives and the code between them, and either into tokens. @module */
import { MAX_LENGTH, MAX_TOKENS } from "../limits.ts";
import { createToken, GlslError, type Position, type Token } from "../token.ts";

const COMMENT = /\/\/[^\n]*|\/\*[^]*?(?:\*\/|$)/g;
const DIRECTIVE = /\n[ \t\v\f]*#[ \t\v\f]*(\w*)[^\n]*/g;
const TOKEN =
  /[A-Za-z_]\w*|0[xX]\w*|\.?\d[\w.]*(?:(?<=[eE])[-+]\w*)?|<<=?|>>=?|\+\+|--|&&|\|\||\^\^|##|[-+*/%<>=!&|^]=|[^ \t\n\v\f]/g;
const OPERATORS = "+-*/%<>=!&|^~?:;,.()[]{}#";

/** A line that starts with `#`, by its offsets. */
export interface DirectiveLine {
  /** Such as "define". */
  readonly name: string;
  readonly start: number;
  readonly end: number;
}

function kindOf(text: string): Token["kind"] {
  const code = text.charCodeAt(0);
  if (code >= 97 && code <= 122 || code >= 65 && code <= 90 || code === 95) return "word";
  if (code >= 48 && code <= 57 || code === 46 && text.length > 1) return "number";
  return OPERATORS.includes(text[0]!) ? "operator" : "invalid";
}

/** Reads a source from its start to its end. Code that is skipped is never tokenized. */
export class Scanner {
  /** The source after one line feed, with continued lines joined and blanks for comments. */
  readonly text: string;
  /** The offset in `text` of each line of the source. */
  readonly #starts: number[] = [];
  readonly #maxTokenLength: number;
  #row = 0;
  #firstLine = 1;
  #count = 0;

  constructor(source: string, maxTokenLength = Infinity) {
    this.#maxTokenLength = maxTokenLength;
    if (source.length > MAX_LENGTH) {
      throw new GlslError({ line: 1, column: 1 }, "the shader is too long");
    }
    const lines = source.split(/\r\n?|\n/);
    let offset = 1;
    let isContinued = false;
    for (let i = 0; i < lines.length; i++) {
      const line = lines[i]!;
      this.#starts.push(offset);
      if (line.endsWith("\\") && i < lines.length - 1) {
        isContinued = true;
        offset += line.length - 1;
      } else offset += line.length + 1;
    }
    this.#starts.push(Infinity);
    const joined = `\n${lines.join("\n")}`;
    const spliced = isContinued ? joined.replaceAll("\\\n", "") : joined;
    this.text = spliced.replace(COMMENT, (comment, at: number) => {
      if (comment[1] === "*" && (comment.length < 4 || !comment.endsWith("*/"))) {
        throw new GlslError(this.locate(at), "unexpected end of file in a comment");
      }
      return " ".repeat(comment.length);
    });
  }

  /** The position of an offset, which is not in an earlier line than the last one asked for. */
  locate(offset: number): Position {
    while (this.#starts[this.#row + 1]! <= offset) this.#row++;
    return { line: this.#row + this.#firstLine, column: offset - this.#starts[this.#row]! + 1 };
  }

  /** Gives a number to the line after the one that ends at `offset`. */
  renumber(offset: number, line: number): void {
    this.#firstLine += line - 1 - this.locate(offset).line;
  }

  /** The first directive after `offset`, which is 0 or the end of a directive. */
  findDirective(offset: number): DirectiveLine | undefined {
    DIRECTIVE.lastIndex = offset;
    const match = DIRECTIVE.exec(this.text);
    return match
      ? { name: match[1]!, start: match.index + 1, end: DIRECTIVE.lastIndex }
      : undefined;
  }

  /** The tokens between two offsets. */
  tokenize(start: number, end: number): Token[] {
    const tokens: Token[] = [];
    const text = this.text.slice(start, end);
    const starts = this.#starts;
    const longest = this.#maxTokenLength;
    let row = this.#row;
    const words = text.match(TOKEN) ?? [];
    if (words.length > MAX_TOKENS - this.#count) {
      throw new GlslError(this.locate(start), "the shader is too long");
    }
    this.#count += words.length;
    const firstLine = this.#firstLine;
    // One match for all is much cheaper than one for each. Only blanks lie between the words.
    for (let i = 0, at = 0; i < words.length; i++) {
      const word = words[i]!;
      at = text.indexOf(word, at);
      const offset = start + at;
      at += word.length;
      while (starts[row + 1]! <= offset) row++;
      const token = createToken(
        kindOf(word),
        word,
        row + firstLine,
        offset - starts[row]! + 1,
      );
      if (word.length > longest) {
        throw new GlslError(token, `the token is longer than ${longest} characters`);
      }
      tokens.push(token);
    }
    this.#row = row;
    return tokens;
  }
}

/** The tokens of a short text of our own, such as the value of a predefined macro. */
export function tokenize(text: string): Token[] {
  return (text.match(TOKEN) ?? []).map((word) => createToken(kindOf(word), word, 0, 0));
}
