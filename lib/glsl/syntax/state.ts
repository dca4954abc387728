/** The parser's place in the tokens, and the names that are in scope there. @module */
import { MAX_DEPTH } from "../limits.ts";
import { createToken, GlslError, type Token } from "../token.ts";
import {
  HARD_KEYWORDS,
  KEYWORDS_100,
  KEYWORDS_300,
  QUALIFIERS_100,
  QUALIFIERS_300,
  SOFT_QUALIFIERS,
} from "./keywords.ts";
import type { Definition, Overload, Precision, Qualifiers, Type, Unit, Variable } from "./tree.ts";
import { typesOf } from "./types.ts";

interface Binding {
  readonly definition: Definition;
  readonly level: number;
  readonly hidden: Binding | undefined;
}

interface Scope {
  readonly names: string[];
  /** The default precisions, by the names of types. */
  precisions: Readonly<Record<string, Precision>>;
}

export function noQualifiers(): Qualifiers {
  return { storage: "", precision: undefined, words: [], layout: [] };
}

/** A variable that is not yet used. It has no token if it is built in, or an unnamed parameter. */
export function createVariable(
  token: Token | undefined,
  facts: Pick<Variable, "name" | "place" | "type" | "qualifiers" | "precision" | "end">,
): Variable {
  return {
    kind: "variable",
    name: facts.name,
    output: facts.name,
    mentions: token ? [token] : [],
    isShadowing: false,
    place: facts.place,
    type: facts.type,
    qualifiers: facts.qualifiers,
    precision: facts.precision,
    end: facts.end,
    initializer: undefined,
    value: undefined,
    isUsed: false,
    isInvariant: facts.qualifiers.words.some(({ text }) => text === "invariant"),
    writes: [],
  };
}

/** People paste a host's declarations, and join files that each have them. */
function isRepeat(a: Definition, b: Definition): boolean {
  return a.kind === "variable" && b.kind === "variable" && a.type.key === b.type.key &&
    [a, b].every(({ place, qualifiers: { storage } }) =>
      place === "global" && storage && storage !== "const"
    ) && (a.qualifiers.storage === "uniform") === (b.qualifiers.storage === "uniform");
}

export class ParserState {
  readonly unit: Unit;
  readonly isLegacy: boolean;
  readonly isLenient: boolean;
  /** The next token, and its index. After the last comes one with no text. */
  token: Token;
  index = 0;
  /** The function whose body is being read. */
  caller: Overload | undefined;
  /** The default matrix order of blocks. */
  isRowMajor = false;
  readonly #end: Token;
  readonly #keywords: ReadonlySet<string>;
  readonly #qualifiers: ReadonlySet<string>;
  readonly #types: ReadonlyMap<string, Type>;
  readonly #bindings = new Map<string, Binding>();
  readonly #scopes: Scope[];
  #depth = 0;

  constructor(unit: Unit, precisions: Scope["precisions"], isLenient: boolean) {
    this.unit = unit;
    this.isLenient = isLenient;
    this.isLegacy = unit.version === 100 && !isLenient;
    this.#qualifiers = this.isLegacy ? QUALIFIERS_100 : QUALIFIERS_300;
    this.#keywords = isLenient ? HARD_KEYWORDS : this.isLegacy ? KEYWORDS_100 : KEYWORDS_300;
    this.#types = typesOf(isLenient ? "desktop" : this.isLegacy ? 100 : 300);
    this.#scopes = [{ names: [], precisions }];
    const last = unit.tokens.at(-1);
    this.#end = createToken("operator", "", last?.line ?? 1, last?.column ?? 1);
    this.token = this.peek(0);
  }

  peek(distance: number): Token {
    return this.unit.tokens[this.index + distance] ?? this.#end;
  }

  take(): Token {
    const { token } = this;
    this.token = this.unit.tokens[++this.index] ?? this.#end;
    return token;
  }

  /** Takes the next token if it is `text`. */
  accept(text: string): boolean {
    if (this.token.text !== text) return false;
    this.take();
    return true;
  }

  expect(text: string): void {
    if (!this.accept(text)) throw this.unexpected(`'${text}'`);
  }

  unexpected(wanted: string): GlslError {
    const { token } = this;
    if (token.kind === "invalid") return new GlslError(token, "invalid character");
    const found = token === this.#end ? " at the end of the file" : "";
    return new GlslError(token, `syntax error: expected ${wanted}${found}`);
  }

  takeIdentifier(): Token {
    const { kind, text } = this.token;
    if (kind !== "word") throw this.unexpected("a name");
    if (this.#keywords.has(text) || (this.isLenient ? typesOf(100) : this.#types).has(text)) {
      throw new GlslError(this.token, "syntax error: illegal use of a reserved word");
    }
    return this.take();
  }

  /** Whether the next token is a qualifier. */
  get isAtQualifier(): boolean {
    const { text } = this.token;
    if (!this.isLenient || !SOFT_QUALIFIERS.has(text)) return this.#qualifiers.has(text);
    if (text !== "layout") return this.peek(1).kind === "word";
    return this.peek(1).text === "(" && !this.#bindings.has(text);
  }

  /** Refuses the next token in GLSL ES 1.00. */
  requireModern(what: string): void {
    if (this.isLegacy) throw new GlslError(this.token, `GLSL ES 1.00 has no ${what}`);
  }

  /** Brackets each recursion of the parser, with `ascend`. */
  descend(): void {
    if (++this.#depth > MAX_DEPTH) throw new GlslError(this.token, "the code is nested too deeply");
  }

  ascend(): void {
    this.#depth--;
  }

  get isGlobal(): boolean {
    return this.#scopes.length === 1;
  }

  get #scope(): Scope {
    return this.#scopes[this.#scopes.length - 1]!;
  }

  openScope(): void {
    this.#scopes.push({ names: [], precisions: this.#scope.precisions });
  }

  closeScope(): void {
    for (const name of this.#scopes.pop()!.names) {
      const { hidden } = this.#bindings.get(name)!;
      if (hidden) this.#bindings.set(name, hidden);
      else this.#bindings.delete(name);
    }
  }

  define(definition: Definition): void {
    const { name } = definition;
    const hidden = this.#bindings.get(name);
    const level = this.#scopes.length;
    if (hidden?.level === level) {
      if (this.isLenient && isRepeat(hidden.definition, definition)) return;
      throw new GlslError(definition.mentions[0]!, "redefinition");
    }
    definition.isShadowing = hidden !== undefined;
    this.#bindings.set(name, { definition, level, hidden });
    this.#scope.names.push(name);
    this.unit.definitions.push(definition);
  }

  lookUp(name: string): Definition | undefined {
    return this.#bindings.get(name)?.definition ?? this.unit.builtins.get(name);
  }

  /** The type that the next token names, if it names one. */
  peekType(): Type | undefined {
    const { text } = this.token;
    const definition = this.#bindings.get(text)?.definition;
    if (!definition) return this.#types.get(text);
    return definition.kind === "struct" ? definition.type : undefined;
  }

  takeType(): Type {
    const type = this.peekType();
    if (!type) throw this.unexpected("a type");
    const token = this.take();
    type.struct?.mentions.push(token);
    return type;
  }

  setPrecision(type: Type, precision: Precision): void {
    this.#scope.precisions = { ...this.#scope.precisions, [type.name]: precision };
  }

  defaultPrecision(type: Type): Precision | undefined {
    const { base, name } = type.element ?? type;
    return this.#scope.precisions[base === "sampler" ? name : base === "uint" ? "int" : base];
  }
}
