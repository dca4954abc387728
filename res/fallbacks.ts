import { SandboxError } from "../base/errors.ts";
import { warn } from "../base/warn.ts";
import { Font } from "../lib/font/font.ts";
import type { Texture } from "../lib/objects/texture.ts";
import type { Finder } from "./finder.ts";
import { checkerboardRecipe, fontRecipe, textureRecipe } from "./recipes.ts";
import type { Entry, Loan, Recipe, Shelf } from "./shelf.ts";

/** Faults of the program, which no other font would mend. */
const MISUSE = ["invalid-argument", "invalid-option", "cycle"];

function standIn<Thing>(recipe: Recipe<Thing>): Entry<Thing> {
  return { name: "default", recipe, items: [] };
}

/** Finds textures and fonts, and gives a stand-in for one that is missing, with one warning. */
export class Fallbacks {
  readonly #finder: Finder;
  readonly #textures: Shelf<Texture>;
  readonly #fonts: Shelf<Font>;
  readonly #warned = new Set<string>();
  #checkerboard: Entry<Texture> | undefined;

  constructor(finder: Finder, textures: Shelf<Texture>, fonts: Shelf<Font>) {
    this.#finder = finder;
    this.#textures = textures;
    this.#fonts = fonts;
  }

  #warn(key: string, error: SandboxError, instead: string): void {
    if (!this.#warned.has(key)) warn(`${error.message}. Using ${instead}`);
    this.#warned.add(key);
  }

  /** A loan that lasts until the missing file, or the folder that it was sought in, changes. */
  #loan<Thing>(kind: "texture" | "font", name: string, entry: Entry<Thing>): Loan<Thing> {
    const finder = this.#finder;
    const { filename } = finder.options(kind, name, {});
    const stamps = finder.mayRead(kind) ? finder.stampsOfMiss(kind, name, filename) : new Map();
    return { entry, stamps, fallback: true, ended: () => !!finder.file(kind, name, filename) };
  }

  /** The texture of a real name, or the error that says it is missing. */
  #tryTexture(name: string): Entry<Texture> | SandboxError {
    const textures = this.#textures;
    const loan = textures.loans.get(name);
    try {
      return textures.entries.get(name) ?? (loan?.fallback === false ? loan.entry : undefined) ??
        textures.addOrShare(name, textureRecipe(this.#finder, name, {}, false));
    } catch (error) {
      if (error instanceof SandboxError && error.code === "not-found") return error;
      throw error;
    }
  }

  /** The texture of a real name, or else the default one, or else a checkerboard. */
  readonly texture = (name: string): Entry<Texture> => {
    const finder = this.#finder;
    const miss = this.#tryTexture(name);
    if (!(miss instanceof SandboxError)) return miss;
    const found = this.#tryTexture(finder.realName("texture", "default"));
    const bare = found instanceof SandboxError;
    this.#warn(`texture ${name}`, miss, bare ? "a checkerboard" : "the default texture");
    const entry = bare ? this.#checkerboard ??= standIn(checkerboardRecipe()) : found;
    return this.#textures.lend(name, this.#loan("texture", name, entry));
  };

  /** The font of a real name, or else the default one, or else the built-in face. */
  readonly font = (name: string): Entry<Font> => {
    const [finder, fonts] = [this.#finder, this.#fonts];
    const isDefault = name === finder.realName("font", "default");
    const { filename, data: _, faceIndex: __, ...style } = finder.options("font", name, {});
    const lend = (entry: Entry<Font>): Entry<Font> =>
      fonts.lend(name, this.#loan("font", name, entry));
    try {
      return fonts.add(name, fontRecipe(finder, name, {}, false));
    } catch (error) {
      if (!(error instanceof SandboxError) || MISUSE.includes(error.code)) throw error;
      // Having no default font is no fault: the built-in face is there for that.
      const expected = name === "default" && filename === undefined && error.code === "not-found";
      if (!expected) {
        this.#warn(`font ${name}`, error, isDefault ? "the built-in face" : "the default font");
      }
    }
    if (isDefault) return lend(standIn({ make: () => new Font(style) }));
    const fallback = fonts.entryOf("default", this.font);
    const own = Object.keys(finder.configured("font", name) ?? {});
    if (!own.some((option) => option in style)) return lend(fallback);
    // A name that has a size or a type of its own keeps them, and borrows only the face.
    const { filename: file, faceIndex } = fonts.take(fallback);
    const { data } = finder.options("font", "default", {});
    return lend(standIn({ make: () => new Font({ ...style, filename: file, data, faceIndex }) }));
  };

  /** Forgets what it has warned about and made. */
  clear(): void {
    this.#warned.clear();
    this.#checkerboard = undefined;
  }
}
