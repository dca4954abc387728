/** Finds the variables that GLSL declares, and skips what it cannot parse. @module */
import { withoutDirectives } from "./preprocessor.ts";

/** One name in a declaration. */
export interface Variable {
  readonly name: string;
  /** Where its name ends. */
  readonly end: number;
  /** What stands in its brackets, if it is an array. */
  readonly size?: string | undefined;
  /** Whether it has no value. An array of arrays, or one of no stated size, counts as having one. */
  readonly unset: boolean;
}

/** A statement that declares variables of one type. Places are offsets in the code. */
export interface Declaration {
  readonly scope: "global" | "local" | "for" | "struct" | "block";
  readonly qualifiers: readonly string[];
  readonly type: string;
  readonly start: number;
  readonly end: number;
  readonly variables: readonly Variable[];
}

/** The names of types that are not built in. */
type OwnTypes = Pick<ReadonlySet<string>, "has">;

/** The built-in types that a number converts to. */
export const NUMERIC_TYPE = /^(float|u?int|bool|[iub]?vec[234]|mat[234](x[234])?)$/;
const SAMPLER_TYPE = /^[iu]?sampler\w+$/;
const QUALIFIER =
  /^(const|uniform|in|out|varying|flat|smooth|noperspective|centroid|invariant|layout|(low|medium|high)p)$/;

class Scanner {
  readonly #code: string;
  readonly #ownTypes: OwnTypes;
  readonly #tokens: RegExpExecArray[];
  #at = 0;

  constructor(code: string, ownTypes: OwnTypes) {
    this.#code = withoutDirectives(code);
    this.#ownTypes = ownTypes;
    this.#tokens = [...this.#code.matchAll(/\w+|\S/g)];
  }

  #peek(offset = 0): string {
    return this.#tokens[this.#at + offset]?.[0] ?? "";
  }

  /** Moves to the first of `stops` that is outside brackets, or to what ends any statement. */
  #skipTo(stops: string): void {
    for (let depth = 0; !"{};".includes(this.#peek()); this.#at++) {
      const token = this.#peek();
      if (depth <= 0 && stops.includes(token)) return;
      depth += +"([".includes(token) - +")]".includes(token);
    }
  }

  /** Reads the brackets of an array, if they start here, and gives what is in them. */
  #size(): string | undefined {
    if (this.#peek() !== "[") return undefined;
    const from = this.#tokens[this.#at++]!.index + 1;
    this.#skipTo("]");
    if (this.#peek() !== "]") return "";
    return this.#code.slice(from, this.#tokens[this.#at++]!.index).replace(/\s+/g, " ").trim();
  }

  /** Reads a declaration up to its semicolon, if one starts here. */
  #declaration(scope: Declaration["scope"]): Declaration | undefined {
    const start = this.#tokens[this.#at]!.index;
    const qualifiers: string[] = [];
    while (QUALIFIER.test(this.#peek())) {
      qualifiers.push(this.#peek());
      if (this.#tokens[this.#at++]![0] !== "layout" || this.#peek() !== "(") continue;
      this.#at++;
      this.#skipTo(")");
      if (this.#peek() === ")") this.#at++;
    }
    const type = this.#peek();
    if (!NUMERIC_TYPE.test(type) && !SAMPLER_TYPE.test(type) && !this.#ownTypes.has(type)) {
      return undefined;
    }
    this.#at++;
    const typeSize = this.#size();
    const variables: Variable[] = [];
    do {
      if (variables.length) this.#at++;
      const name = this.#peek();
      if (!/^[a-z_]/i.test(name) || this.#peek(1) === "(") return undefined;
      const end = this.#tokens[this.#at++]!.index + name.length;
      const size = typeSize ?? this.#size();
      variables.push({ name, end, size, unset: size !== "" && [",", ";"].includes(this.#peek()) });
      this.#skipTo(",");
    } while (this.#peek() === ",");
    if (this.#peek() !== ";") return undefined;
    return { scope, qualifiers, type, variables, start, end: this.#tokens[this.#at]!.index + 1 };
  }

  *declarations(): Generator<Declaration> {
    const scopes: Declaration["scope"][] = [];
    for (let starts = true; this.#at < this.#tokens.length; this.#at++) {
      const scope = this.#peek(-1) === "(" ? "for" : scopes.at(-1) ?? "global";
      const found = starts && this.#declaration(scope);
      if (found) yield found;
      const [token, before] = [this.#peek(), this.#peek(-1)];
      if (token === "{") {
        const isBlock = /^(uniform|buffer|in|out)$/.test(this.#peek(-2));
        const isStruct = before === "struct" || this.#peek(-2) === "struct";
        scopes.push(isStruct ? "struct" : !scopes.length && isBlock ? "block" : "local");
      } else if (token === "}") scopes.pop();
      starts = "{};".includes(token) || (token === "(" && before === "for");
    }
  }
}

/** The declarations in code that has no comments, in order. Parameters are not among them. */
export function findDeclarations(code: string, ownTypes: OwnTypes = new Set()): Declaration[] {
  return [...new Scanner(code, ownTypes).declarations()];
}
