import { SandboxError } from "../base/errors.ts";
import { warn } from "../base/warn.ts";
import { Font } from "../lib/font/font.ts";
import type { Texture } from "../lib/objects/texture.ts";
import type { Entry, Factory, Redirect, ResourceCache } from "./cache.ts";
import { checkerboardFactory, fontFactory, textureFactory } from "./factories.ts";
import type { Finder } from "./finder.ts";

/** The caller's mistakes, which a fallback font would only hide. */
const USAGE_ERRORS = ["invalid-argument", "invalid-option", "cycle"];

function placeholder<Value>(factory: Factory<Value>): Entry<Value> {
  return { name: "default", factory, instances: [] };
}

/** Finds textures and fonts, and gives a fallback for one that is missing, with one warning. */
export class Fallbacks {
  readonly #finder: Finder;
  readonly #textures: ResourceCache<Texture>;
  readonly #fonts: ResourceCache<Font>;
  readonly #warned = new Set<string>();
  #checkerboard: Entry<Texture> | undefined;

  constructor(finder: Finder, textures: ResourceCache<Texture>, fonts: ResourceCache<Font>) {
    this.#finder = finder;
    this.#textures = textures;
    this.#fonts = fonts;
  }

  #warn(key: string, error: SandboxError, instead: string): void {
    if (!this.#warned.has(key)) warn(`${error.message}. Using ${instead}`);
    this.#warned.add(key);
  }

  /** A redirect that lasts until the missing file, or the folder that it was sought in, changes. */
  #redirect<Value>(kind: "texture" | "font", name: string, entry: Entry<Value>): Redirect<Value> {
    const finder = this.#finder;
    const { filename } = finder.options(kind, name, {});
    const stamps = finder.mayRead(kind) ? finder.stampsOfMissing(kind, name, filename) : new Map();
    return { entry, stamps, fallback: true, isOutdated: () => !!finder.file(kind, name, filename) };
  }

  /** The texture of a real name, or the error that says it is missing. */
  #tryTexture(name: string): Entry<Texture> | SandboxError {
    const textures = this.#textures;
    const redirect = textures.redirects.get(name);
    try {
      return textures.entries.get(name) ??
        (redirect?.fallback === false ? redirect.entry : undefined) ??
        textures.addOrShare(name, textureFactory(this.#finder, name, {}, false));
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
    const entry = bare ? this.#checkerboard ??= placeholder(checkerboardFactory()) : found;
    return this.#textures.addRedirect(name, this.#redirect("texture", name, entry));
  };

  /** The font of a real name, or else the default one, or else the built-in face. */
  readonly font = (name: string): Entry<Font> => {
    const [finder, fonts] = [this.#finder, this.#fonts];
    const isDefault = name === finder.realName("font", "default");
    const { filename, family, ...style } = finder.options("font", name, {});
    // These belong to the face that is missing.
    for (const option of ["data", "faceIndex", "instance", "variations"] as const) {
      delete style[option];
    }
    const addRedirect = (entry: Entry<Font>): Entry<Font> =>
      fonts.addRedirect(name, this.#redirect("font", name, entry));
    try {
      return fonts.add(name, fontFactory(finder, name, {}, false));
    } catch (error) {
      if (!(error instanceof SandboxError) || USAGE_ERRORS.includes(error.code)) throw error;
      // Having no default font is no fault: the built-in face is there for that.
      const expected = name === "default" && (filename ?? family) === undefined &&
        error.code === "not-found";
      if (!expected) {
        this.#warn(`font ${name}`, error, isDefault ? "the built-in face" : "the default font");
      }
    }
    if (isDefault) return addRedirect(placeholder({ create: () => new Font(style) }));
    const fallback = fonts.entryOf("default", this.font);
    const own = Object.keys(finder.configured("font", name) ?? {});
    if (!own.some((option) => option in style)) return addRedirect(fallback);
    // A name that has a size or a type of its own keeps them, and takes only the default's face.
    const { filename: file, faceIndex } = fonts.resolve(fallback);
    const { data } = finder.options("font", "default", {});
    return addRedirect(
      placeholder({ create: () => new Font({ ...style, filename: file, data, faceIndex }) }),
    );
  };

  /** Forgets what it has warned about and made. */
  clear(): void {
    this.#warned.clear();
    this.#checkerboard = undefined;
  }
}
