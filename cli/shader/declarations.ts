/** Finds the variables that GLSL declares, without judging it: that is the driver's work. @module */

/** A statement that declares variables of one built-in type. Places are offsets in the code. */
export interface Declaration {
  readonly scope: "global" | "local" | "struct" | "block";
  readonly qualifiers: readonly string[];
  readonly type: string;
  readonly start: number;
  readonly end: number;
  /** A variable is bare if it has neither a value nor brackets. `end` is that of its name. */
  readonly variables: readonly { name: string; end: number; bare: boolean }[];
}

const TYPE = /^(float|u?int|bool|[iub]?vec[234]|mat[234](x[234])?|[iu]?sampler\w+)$/;
const QUALIFIER =
  /^(const|uniform|in|out|varying|flat|smooth|noperspective|centroid|invariant|layout|(low|medium|high)p)$/;

/** `text` with blanks for all but its line ends. */
export function blank(text: string): string {
  return text.replace(/[^\n]/g, " ");
}

/** The code with its preprocessor lines blanked. */
export function withoutDirectives(code: string): string {
  return code.replace(/^[ \t]*#(?:\\\n|[^\n])*/gm, blank);
}

class Scanner {
  readonly #tokens: RegExpExecArray[];
  #at = 0;

  constructor(code: string) {
    this.#tokens = [...withoutDirectives(code).matchAll(/\w+|\S/g)];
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
    if (!TYPE.test(type)) return undefined;
    const variables = [];
    do {
      this.#at++;
      const name = this.#peek();
      if (!/^[a-z_]/i.test(name) || this.#peek(1) === "(") return undefined;
      const end = this.#tokens[this.#at++]!.index + name.length;
      variables.push({ name, end, bare: [",", ";"].includes(this.#peek()) });
      this.#skipTo(",");
    } while (this.#peek() === ",");
    if (this.#peek() !== ";") return undefined;
    return { scope, qualifiers, type, variables, start, end: this.#tokens[this.#at]!.index + 1 };
  }

  *declarations(): Generator<Declaration> {
    const scopes: Declaration["scope"][] = [];
    for (let starts = true; this.#at < this.#tokens.length; this.#at++) {
      const found = starts && this.#declaration(scopes.at(-1) ?? "global");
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
export function findDeclarations(code: string): Declaration[] {
  return [...new Scanner(code).declarations()];
}
