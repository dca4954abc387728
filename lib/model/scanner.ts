import { describe, SandboxError } from "../../base/errors.ts";
import { MAX_POLYGON_SIZE } from "./mesh.ts";

const NEWLINE = 10;
const SPACE = 32;
const HASH = 35;
const STAR = 42;
const PLUS = 43;
const MINUS = 45;
const POINT = 46;
const ZERO = 48;
const SEMICOLON = 59;
const BACKSLASH = 92;

const NUMBER = /^[+-]?(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:e[+-]?\d+)?$/i;
/** GL draws in single precision, where anything larger is infinite. */
export const MAX_COORDINATE = 3.4e38;
/** Up to this many digits, a decimal fraction is the quotient of two exact doubles. */
const EXACT_DIGITS = 15;

/** Whether a field is a number. */
export function isNumber(field: string | undefined): boolean {
  return NUMBER.test(field ?? "");
}

/**
 * Walks a model file field by field, past blank lines and comments. It makes no string for a line
 * or for a plain number, which is what keeps large files quick.
 */
export class Scanner {
  /** The number of the current line, from 1. */
  line = 0;
  readonly #text: string;
  readonly #name: string;
  readonly #plg: boolean;
  #at = 0;
  #sawPoint = false;
  #sawComma = false;

  /** In PLG, `;` and a leading `*` start comments too. In OBJ, `\` continues a line. */
  constructor(text: string, name: string, syntax: "plg" | "obj") {
    this.#text = text;
    this.#name = name;
    this.#plg = syntax === "plg";
  }

  /** How many characters are unread. */
  get remaining(): number {
    return this.#text.length - this.#at;
  }

  #peek(at: number = this.#at): number {
    return at < this.#text.length ? this.#text.charCodeAt(at) : NEWLINE;
  }

  #lineEnd(): number {
    const end = this.#text.indexOf("\n", this.#at);
    return end < 0 ? this.#text.length : end;
  }

  #continuesAt(at: number): boolean {
    if (this.#plg || this.#peek(at) !== BACKSLASH) return false;
    do at++; while (this.#peek(at) <= SPACE && this.#peek(at) !== NEWLINE);
    return this.#peek(at) === NEWLINE;
  }

  #fieldEndsAt(at: number): boolean {
    const code = this.#peek(at);
    return code <= SPACE || code === HASH || (code === SEMICOLON && this.#plg) ||
      (code === BACKSLASH && this.#continuesAt(at));
  }

  /** Moves to the first field of the next line that has one. False at the end of the file. */
  nextLine(): boolean {
    do {
      if (this.line) {
        while (this.more()) this.word();
        if (this.#peek() !== NEWLINE) this.#at = this.#lineEnd();
        if (this.remaining <= 1) {
          this.#at = this.#text.length;
          return false;
        }
        this.#at++;
      }
      this.line++;
    } while (!this.more() || (this.#plg && this.#peek() === STAR));
    return true;
  }

  /** Moves to the next field. False if the line has no more. */
  more(): boolean {
    for (;; this.#at++) {
      const code = this.#peek();
      if (code === NEWLINE) return false;
      if (code <= SPACE) continue;
      if (code !== BACKSLASH || !this.#continuesAt(this.#at)) return !this.atFieldEnd();
      this.#at = this.#lineEnd();
      if (!this.remaining) return false;
      this.line++;
    }
  }

  /** Whether the current field has been read to its end. */
  atFieldEnd(): boolean {
    return this.#fieldEndsAt(this.#at);
  }

  /** Passes `character` if it comes next. */
  skip(character: string): boolean {
    const found = this.#peek() === character.charCodeAt(0);
    if (found) this.#at++;
    return found;
  }

  /** The next field, or "" at the end of the line. */
  word(): string {
    this.more();
    const start = this.#at;
    while (!this.atFieldEnd()) this.#at++;
    return this.#text.slice(start, this.#at);
  }

  /** The next field, which stays unread. */
  peekWord(): string {
    const word = this.word();
    this.#at -= word.length;
    return word;
  }

  /** The next fields of the line, at most `limit`. */
  words(limit: number): string[] {
    const words: string[] = [];
    while (words.length < limit && this.more()) words.push(this.word());
    return words;
  }

  /** The rest of the line. Names such as `Material #25` are common, so only ` # ` ends it early. */
  rest(): string {
    const parts: string[] = [];
    for (;;) {
      this.more();
      const start = this.#at;
      const end = this.#lineEnd();
      while (this.#at < end && !this.#continuesAt(this.#at)) this.#at++;
      parts.push(this.#text.slice(start, this.#at).trim());
      if (this.#at === end) return parts.join(" ").replace(/(^|\s)#(\s.*)?$/s, "").trim();
    }
  }

  /** The next field as a number. `expected` names it in the error. */
  number(expected: string): number {
    this.more();
    let at = this.#at;
    const negative = this.#peek(at) === MINUS;
    if (negative) at++;
    let [value, digits, divisor] = [0, 0, 0];
    for (;; at++) {
      const code = this.#peek(at);
      if (code >= ZERO && code <= ZERO + 9) {
        value = value * 10 + (code - ZERO);
        digits++;
        divisor *= 10;
      } else if (code === POINT && !divisor) divisor = 1;
      else break;
    }
    if (!digits || digits > EXACT_DIGITS || this.#sawComma || !this.#fieldEndsAt(at)) {
      return this.#unusualNumber(expected);
    }
    this.#at = at;
    if (divisor) this.#sawPoint = true;
    return (negative ? -value : value) / (divisor || 1);
  }

  #unusualNumber(expected: string): number {
    const word = this.word();
    if (!isNumber(word)) this.fail(expected, word);
    // Some exporters follow the locale. Beside a decimal point, a comma could mark thousands.
    this.#sawComma ||= word.includes(",");
    this.#sawPoint ||= word.includes(".");
    if (this.#sawComma && this.#sawPoint) {
      this.fail(`${expected} with the decimal mark of the numbers before it`, word);
    }
    const value = Number(word.replace(",", "."));
    if (Math.abs(value) > MAX_COORDINATE) this.fail(`${expected} within ±${MAX_COORDINATE}`, word);
    return value;
  }

  /** The whole number that starts just here, or NaN. It need not fill the field. */
  digits(): number {
    let at = this.#at;
    const sign = this.#peek(at);
    if (sign === MINUS || sign === PLUS) at++;
    const first = at;
    let value = 0;
    for (let code; (code = this.#peek(at)) >= ZERO && code <= ZERO + 9; at++) {
      value = value * 10 + (code - ZERO);
    }
    if (at === first) return NaN;
    this.#at = at;
    return sign === MINUS ? -value : value;
  }

  /** The next field as a whole number from `min` to `max`. */
  integer(expected: string, min: number, max = Infinity): number {
    const present = this.more();
    const value = this.digits();
    if (value >= min && value <= max && this.atFieldEnd()) return value;
    const range = max < Infinity ? `from ${min} to ${max}` : `(a whole number from ${min})`;
    return present ? this.failAtField(`${expected} ${range}`) : this.fail(`${expected} ${range}`);
  }

  /** Refuses a polygon that is past the limit. */
  checkPolygonSize(size: number): void {
    if (size <= MAX_POLYGON_SIZE) return;
    this.refuse("limit", `a polygon has ${size} vertices, and the limit is ${MAX_POLYGON_SIZE}`);
  }

  /** Throws for the whole field that is being read. */
  failAtField(expected: string): never {
    while (this.#at && this.#peek(this.#at - 1) > SPACE) this.#at--;
    return this.fail(expected, this.word());
  }

  /** Throws, naming what was expected and the field that stood there instead. */
  fail(expected: string, field: string = this.word()): never {
    const got = field ? describe(field) : `the end of the ${this.remaining ? "line" : "file"}`;
    return this.refuse("bad-model", `expected ${expected}, got ${got}`);
  }

  /** Throws, naming the file and the line. */
  refuse(code: "bad-model" | "limit", why: string, line: number = this.line): never {
    throw new SandboxError(code, `Cannot read ${this.#name}, line ${line}: ${why}`);
  }
}
