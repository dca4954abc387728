import { type Macro, macrosOf, wordsOf } from "./preprocessor.ts";

/**
 * The names that a program's source declares. A driver lists only the active ones, so this tells a
 * name that was optimised away from one that is misspelt. It errs towards accepting a name: it
 * also looks inside macros and dead branches, since only the driver knows its own macros.
 */
export class DeclaredNames {
  readonly #code: string;
  readonly #words: Set<string>;
  readonly #macros: readonly Macro[];
  /** What stands in each declared name's brackets, or "". */
  readonly #uniforms = new Map<string, string>();

  /** `code` has no comments. */
  constructor(code: string) {
    this.#code = code;
    this.#words = wordsOf(code);
    this.#macros = macrosOf(code);
    for (
      const [, text] of code.matchAll(/\b(?:uniform|buffer)\b([^;{}]*(?:\{[^{}]*\})?[^;{}]*)/g)
    ) {
      for (const [, name, size] of text!.matchAll(/\b(\w+)\s*(?:\[([^\][]*)\]\s*)?(?=[,;={]|$)/g)) {
        this.#uniforms.set(name!, size?.trim() ?? "");
      }
    }
  }

  /** Whether the word occurs at all. */
  mentions(word: string): boolean {
    return this.#words.has(word);
  }

  /** The declared length of a uniform array, if it is a number or a name for one. */
  lengthOf(name: string): number | undefined {
    const size = this.#uniforms.get(name) ?? "";
    if (!/^\w+$/.test(size)) return undefined;
    if (/^\d+$/.test(size)) return Number(size);
    const constants = this.#code.matchAll(
      new RegExp(`\\bint\\s+${size}\\s*=(\\s*\\d+)\\s*(?:;|$)`, "gm"),
    );
    const values = [
      ...this.#macros.filter((macro) => macro.name === size).map(({ body }) => body),
      ...Array.from(constants, ([, value]) => value!),
    ].flatMap((value) => /^\s*(\d+)\s*(?:;|$)/.exec(value)?.[1] ?? []);
    return values.length === 1 ? Number(values[0]) : undefined;
  }

  /** Whether a name such as `lights[2].color` is declared, as a uniform or as a block. */
  declares(path: string): boolean {
    const [, root = "", index] = /^(\w+)(?:\[(\d+)\])?/.exec(path) ?? [];
    return this.#uniforms.has(root) && Number(index ?? 0) < (this.lengthOf(root) ?? Infinity) &&
      path.split(/[.[\]]+/).every((word) => /^\d*$/.test(word) || this.mentions(word));
  }
}
