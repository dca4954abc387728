/**
 * Reads a translation table in the syntax of the X Toolkit.
 *
 * @module
 */
import { describe, type ErrorCode, SandboxError } from "../../base/errors.ts";
import { didYouMean } from "../../base/nearest.ts";
import { decodeText } from "../../base/text.ts";
import { keysymOf, type XEventType } from "../../lib/x11/input/x_event.ts";
import {
  EVENTS,
  keysymNamed,
  keysymsFor,
  lookUp,
  MODES,
  type Modifier,
  MODIFIERS,
} from "./names.ts";

/** The most characters in a table. */
export const MAX_TABLE_LENGTH = 65536;
/** The most translations in a table, also after merging. */
export const MAX_TRANSLATIONS = 1000;
/** The most events in one translation. */
export const MAX_SEQUENCE = 32;
/** The highest repeat count. */
export const MAX_COUNT = 9;

/** One event of a translation's left side. */
export interface Pattern {
  type: XEventType;
  /** The modifiers that must be down, and those that must be up. */
  down: Modifier[];
  up: Modifier[];
  /** With `!` or `None`: no other modifier may be down. */
  exclusive: boolean;
  /** With `:`: the keysym is the one that Shift and Lock make of the key. */
  shifted: boolean;
  /** The keysyms, the button or the mode of which it must have one; empty for any. */
  details: number[];
  /** Which click in a row it must be; 0 for any. */
  count: number;
  orMore: boolean;
}

/** One line of a table. */
export interface Translation {
  readonly source: string;
  readonly patterns: readonly Pattern[];
  readonly calls: readonly { readonly name: string; readonly params: readonly string[] }[];
}

/** A table, and how it is to meet the one before. */
export interface Table {
  readonly directive: "replace" | "override" | "augment";
  readonly translations: readonly Translation[];
}

/** Throws `limit` if `amount` is past `limit`. */
export function checkLimit(noun: string, amount: number, limit: number): void {
  if (amount <= limit) return;
  throw new SandboxError(
    "limit",
    `Cannot read the translations: there are ${amount} ${noun}, and the limit is ${limit}`,
  );
}

/** A place in one line. */
class Line {
  readonly text: string;
  readonly #number: number;
  #at = 0;
  /** Where the last thing that was looked for begins. */
  #start = 0;

  constructor(text: string, number: number) {
    this.text = text;
    this.#number = number;
  }

  get rest(): string {
    return this.text.slice(this.#at).trim();
  }

  /** What the sticky `pattern` matches right here, if it does. */
  takeRaw(pattern: RegExp): string | undefined {
    this.#start = pattern.lastIndex = this.#at;
    const match = pattern.exec(this.text)?.[0];
    this.#at += match?.length ?? 0;
    return match;
  }

  /** The same, after any blanks. */
  take(pattern: RegExp): string | undefined {
    this.takeRaw(/\s*/y);
    return this.takeRaw(pattern);
  }

  expect(pattern: RegExp, wanted: string): string {
    const match = this.take(pattern);
    if (match !== undefined) return match;
    this.fail(`expected ${wanted}, found ${this.rest ? describe(this.rest) : "the line's end"}`);
  }

  unknown(noun: string, word: string, known: Iterable<string>): never {
    const hint = didYouMean(word, known);
    this.fail(`there is no ${noun} ${describe(word)}${hint && `.${hint}`}`);
  }

  fail(why: string, code: ErrorCode = "bad-translations"): never {
    const from = Math.max(this.#start - 60, 0);
    const shown = this.text.slice(from, from + 100).replace(/\s/g, " ");
    const margin = " ".repeat(String(this.#number).length);
    throw new SandboxError(
      code,
      `Cannot read the translations: line ${this.#number}: ${why}\n` +
        `  ${this.#number} | ${shown}\n  ${margin} | ${" ".repeat(this.#start - from)}^`,
    );
  }
}

function anyKey(): Pattern {
  const flags = { exclusive: false, shifted: false, orMore: false };
  return { type: "KeyPress", down: [], up: [], details: [], count: 0, ...flags };
}

function readModifier(line: Line): Modifier | "any" | "none" {
  if (line.take(/@/y)) {
    const name = line.expect(/\w+/y, "a keysym after @");
    return keysymNamed(name) ? [name] : line.unknown("keysym", name, []);
  }
  const word = line.expect(/\w+/y, "a modifier or an event such as <Key>");
  const folded = word.toLowerCase();
  if (folded === "any" || folded === "none") return folded;
  return lookUp(MODIFIERS, word) ?? line.unknown("modifier", word, MODIFIERS.keys());
}

function readModifiers(line: Line, pattern: Pattern): void {
  for (let mark; (mark = line.take(/[!:]/y));) {
    pattern[mark === "!" ? "exclusive" : "shifted"] = true;
  }
  while (!line.take(/</y)) {
    const negated = line.take(/~/y);
    const modifier = readModifier(line);
    if (typeof modifier !== "string") pattern[negated ? "up" : "down"].push(modifier);
    else if (negated) line.fail("~ cannot go before Any or None");
    else if (modifier === "none") pattern.exclusive = true;
  }
}

function readCount(line: Line, pattern: Pattern): void {
  // A parenthesis with no digit after it is the key of that name.
  if (!line.take(/\((?=\s*\d)/y)) return;
  pattern.count = Number(line.take(/\d+/y));
  if (!/^(Key|Button)/.test(pattern.type)) line.fail("only keys and buttons have a repeat count");
  if (pattern.count < 1) line.fail("a repeat count starts at 1");
  if (pattern.count > MAX_COUNT) line.fail(`the limit of a repeat count is ${MAX_COUNT}`, "limit");
  pattern.orMore = !!line.take(/\+/y);
  line.expect(/\)/y, '")" after the repeat count');
}

function readDetail(line: Line, pattern: Pattern): void {
  const word = line.take(/\\\S|[^\s,:]+/uy)?.replace(/^\\(?=.)/, "");
  if (word === undefined) return;
  if (/.\(/.test(word)) line.fail('expected ":" before the actions');
  if (pattern.type.startsWith("Key")) {
    pattern.details = keysymsFor(word);
    if (!pattern.details.length) line.unknown("keysym", word, []);
  } else if (pattern.type.startsWith("Button") && !pattern.details.length) {
    const button = /^(?:button)?([1-9]\d?)$/i.exec(word)?.[1] ?? line.unknown("button", word, []);
    pattern.details = [Number(button)];
  } else if (/^(Enter|Leave|Focus)/.test(pattern.type)) {
    pattern.details = [lookUp(MODES, word) ?? line.unknown("mode", word, MODES.keys())];
  } else line.fail(`expected ":" or ",", found ${describe(word)}`);
}

function readEvent(line: Line): Pattern {
  const pattern = anyKey();
  readModifiers(line, pattern);
  const name = line.expect(/\w+/y, "an event's name");
  const kind = lookUp(EVENTS, name) ?? line.unknown("event", name, EVENTS.keys());
  line.expect(/>/y, '">"');
  pattern.type = kind.type;
  if (kind.button) pattern.details = [kind.button];
  if (kind.modifier) pattern.down.push(kind.modifier);
  readCount(line, pattern);
  readDetail(line, pattern);
  return pattern;
}

/** Keys in quotes, where `^` adds Control and `$` adds Meta. */
function readKeys(line: Line): Pattern[] {
  const patterns: Pattern[] = [];
  do {
    const marks = line.takeRaw(/[$^]*/y)!;
    const key = line.takeRaw(/\\.|[^"\\]/uy) ?? line.fail("expected a key or a closing quote");
    const down = [...marks].map((mark) => MODIFIERS.get(mark === "^" ? "Ctrl" : "Meta")!);
    patterns.push({
      ...anyKey(),
      shifted: true,
      down,
      details: [keysymOf(key.replace(/^\\/, ""))],
    });
  } while (!line.takeRaw(/"/y));
  return patterns;
}

function readParams(line: Line): string[] {
  const params: string[] = [];
  while (!line.take(/\)/y)) {
    const quoted = line.take(/"(?:[^"\\]|\\.)*"/y)?.slice(1, -1).replace(/\\(["\\])/g, "$1");
    params.push(quoted ?? line.expect(/[^\s,)"]*(?=,)|[^\s,)"]+/y, 'a parameter or ")"'));
    line.take(/,/y);
  }
  return params;
}

function readTranslation(line: Line, actions: readonly string[]): Translation {
  const source = line.rest;
  const patterns: Pattern[] = [];
  do {
    for (const pattern of line.take(/"/y) ? readKeys(line) : [readEvent(line)]) {
      if (patterns.push(pattern) <= MAX_SEQUENCE) continue;
      line.fail(`the limit of events in a sequence is ${MAX_SEQUENCE}`, "limit");
    }
  } while (line.take(/,/y));
  line.expect(/:/y, '":" before the actions');
  const calls: Translation["calls"][number][] = [];
  while (line.take(/$/y) === undefined) {
    const name = line.expect(/[\w-]+/y, "an action such as quit()");
    if (!actions.includes(name)) line.unknown("action", name, actions);
    line.expect(/\(/y, '"(" after the action');
    calls.push({ name, params: Object.freeze(readParams(line)) });
  }
  return { source, patterns, calls };
}

/** Reads a table that may call `actions`. An error gives the line and points at the place. */
export function parseTable(source: string | Uint8Array, actions: readonly string[]): Table {
  checkLimit(typeof source === "string" ? "characters" : "bytes", source.length, MAX_TABLE_LENGTH);
  let directive: Table["directive"] | undefined;
  const translations: Translation[] = [];
  decodeText(source).split("\n").forEach((text, index) => {
    // A table that was copied from a resource file ends its lines so.
    const line = new Line(text.trimEnd().replace(/\\n\\?$|\\$/, ""), index + 1);
    if (line.take(/#/y)) {
      if (directive || translations.length) line.fail("a directive must come first");
      const word = line.expect(/(?:replace|override|augment)\b/iy, "replace, override or augment");
      directive = word.toLowerCase() as Table["directive"];
    }
    if (line.rest) translations.push(readTranslation(line, actions));
  });
  checkLimit("translations", translations.length, MAX_TRANSLATIONS);
  return { directive: directive ?? "replace", translations };
}

/** The translations that hold once `table` has met `old`. The earlier of two that match wins. */
export function mergeTable(old: readonly Translation[], table: Table): Translation[] {
  const { directive, translations } = table;
  const all = directive === "augment"
    ? [...old, ...translations]
    : [...translations, ...directive === "override" ? old : []];
  const distinct = new Map<string, Translation>();
  for (const each of all) {
    const key = JSON.stringify(each.patterns);
    if (!distinct.has(key)) distinct.set(key, each);
  }
  checkLimit("translations", distinct.size, MAX_TRANSLATIONS);
  return [...distinct.values()];
}
