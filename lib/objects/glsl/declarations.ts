/**
 * What the source declares. A driver lists only what is in use, so this tells a name that was
 * optimised away, which is no fault, from one that is misspelt.
 */
export class Declarations {
  readonly #code: string;
  readonly #words: Set<string>;
  /** What stands in each declared name's brackets, or "". */
  readonly #uniforms = new Map<string, string>();

  /** `code` has no comments. */
  constructor(code: string) {
    this.#code = code;
    this.#words = new Set(code.match(/\w+/g));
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
    const definition = new RegExp(
      `(?:#\\s*define\\s+${size}\\s|\\bint\\s+${size}\\s*=)\\s*(\\d+)\\s*(?:;|$)`,
      "gm",
    );
    const values = /^\d+$/.test(size)
      ? [size]
      : Array.from(this.#code.matchAll(definition), (at) => at[1]);
    return values.length === 1 ? Number(values[0]) : undefined;
  }

  /** Whether a name such as `lights[2].color` is declared, as a uniform or as a block. */
  declares(path: string): boolean {
    const [, root = "", index] = /^(\w+)(?:\[(\d+)\])?/.exec(path) ?? [];
    return this.#uniforms.has(root) && Number(index ?? 0) < (this.lengthOf(root) ?? Infinity) &&
      path.split(/[.[\]]+/).every((word) => /^\d*$/.test(word) || this.mentions(word));
  }
}
