import { SandboxError } from "../base/errors.ts";
import { mayRead, toPath } from "../base/files.ts";
import { nearest } from "../base/nearest.ts";
import { checkArgument, is, withoutUndefined } from "../base/options.ts";
import { nodePath } from "../deps.ts";
import { fileStamp } from "../lib/files/file_stamp.ts";
import { Folder } from "./folder.ts";
import { checkSettings, type ResManOptions, type ResourceKind } from "./options.ts";

/** A manager's settings, which its owner may change at any time. */
export type Settings = Readonly<Required<ResManOptions>>;

/** The options of a kind of resource. */
export type OptionsOf<Kind extends ResourceKind> = Exclude<
  Settings[`${Kind}Config`][string],
  string
>;

const FOLDERS = {
  texture: "texturePath",
  buffer: "dataPath",
  shader: "shaderPath",
  program: "shaderPath",
  font: "fontPath",
  model: "modelPath",
  effect: "effectPath",
} as const;

/** A kind that has a folder. */
export type FolderKind = keyof typeof FOLDERS;

/** A kind, as a message words it. */
export function nounOf(kind: ResourceKind): string {
  return kind === "vertexArray" ? "vertex array" : kind;
}

/** Turns names into options and files. */
export class Finder {
  readonly #settings: Settings;
  readonly #folders = new Map<string, Folder>();

  constructor(settings: Settings) {
    this.#settings = settings;
  }

  #setting<Name extends keyof Settings>(name: Name): Settings[Name] {
    const value = this.#settings[name];
    checkSettings("use the resource manager", { [name]: value ?? null });
    return value;
  }

  /** The absolute path of a kind's folder. */
  pathOf(kind: FolderKind): string {
    const path = toPath(this.#setting(FOLDERS[kind]));
    const { resolve } = nodePath();
    return path.startsWith(".") ? resolve(path) : resolve(toPath(this.#setting("path")), path);
  }

  /** Whether a kind's folder can be read with no prompt. */
  mayRead(kind: FolderKind): boolean {
    return mayRead(this.pathOf(kind));
  }

  /** A kind's folder as it is now. */
  folder(kind: FolderKind): Folder {
    const path = this.pathOf(kind);
    if (this.#folders.get(path)?.changed ?? true) this.#folders.set(path, new Folder(path));
    return this.#folders.get(path)!;
  }

  /** The entry for exactly this name. */
  #entry(kind: ResourceKind, name: string): object | string | undefined {
    const config = this.#settings[`${kind}Config`];
    if (!is.object.test(config)) this.#setting(`${kind}Config`);
    const entry = Object.hasOwn(config, name) ? config[name] : undefined;
    // The whole table is checked only for the message, since it may be long.
    if (entry !== undefined && typeof entry !== "string" && !is.object.test(entry)) {
      this.#setting(`${kind}Config`);
    }
    return entry;
  }

  /** The name at the end of a chain of aliases. */
  realName(kind: ResourceKind, name: string): string {
    checkArgument(`find a ${nounOf(kind)}`, "the name", name, is.string);
    const chain = new Set([name]);
    for (let next; typeof (next = this.#entry(kind, name)) === "string"; name = next) {
      if (chain.has(next)) {
        const why = `its aliases form a cycle: ${[...chain, next].join(" → ")}`;
        throw new SandboxError(
          "cycle",
          `Cannot find the ${nounOf(kind)} "${[...chain][0]}": ${why}`,
        );
      }
      chain.add(next);
    }
    return name;
  }

  /** The options that are configured under a name, if any are. */
  configured<Kind extends ResourceKind>(kind: Kind, name: string): OptionsOf<Kind> | undefined {
    const entry = this.#entry(kind, this.realName(kind, name));
    return entry === undefined ? undefined : withoutUndefined(entry as object) as OptionsOf<Kind>;
  }

  /** The options under `"*"`, then those under the name, and then the caller's. */
  options<Kind extends ResourceKind>(
    kind: Kind,
    name: string,
    call: OptionsOf<Kind>,
  ): OptionsOf<Kind> {
    checkArgument(`create the ${nounOf(kind)} "${name}"`, "the options", call, is.object);
    return Object.assign(
      {},
      this.configured(kind, "*"),
      this.configured(kind, name),
      withoutUndefined(call as object),
    );
  }

  /** The ranks of a kind's extensions. */
  #ranks(kind: FolderKind): Record<string, number> {
    if (kind === "font") return { ttf: 1, otf: 2, ttc: 3, otc: 3, woff: 4, woff2: 5 };
    if (kind === "model") return { obj: 1, plg: 2 };
    if (kind === "effect") return { json: 1, fs: 2, frag: 3, glsl: 4 };
    if (kind === "shader") return { glsl: 1 };
    if (kind !== "texture") return {};
    const chosen = Object.entries(this.#setting("texFmtPriority"))
      .map(([extension, rank]) => [extension.replace(/^\./, "").toLowerCase(), rank]);
    return { bgr: 1, rgb: 2, png: 50, jpg: 60, jpeg: 60, ...Object.fromEntries(chosen) };
  }

  /** The files that a name stands for, best first. */
  files(kind: FolderKind, name: string): string[] {
    return this.folder(kind).find(name, this.#ranks(kind));
  }

  /**
   * The file of a resource: that of its name, or the `filename` that it was given. That is a path
   * from the kind's folder, or else a name like any other.
   */
  file(kind: FolderKind, name: string, filename?: string | URL): string | undefined {
    if (filename === undefined) return this.files(kind, name)[0];
    const path = this.resolve(kind, filename);
    try {
      if (!Deno.statSync(path).isDirectory) return path;
    } catch (cause) {
      // Reading it will name the flag that is missing.
      if (cause instanceof Deno.errors.NotCapable) return path;
    }
    return nodePath().isAbsolute(toPath(filename))
      ? undefined
      : this.files(kind, toPath(filename))[0];
  }

  /** A path from a kind's folder, whether or not a file is there. */
  resolve(kind: FolderKind, filename: string | URL): string {
    return nodePath().resolve(this.pathOf(kind), toPath(filename));
  }

  /** The state of all that could turn a miss into a hit. */
  stampsOfMissing(kind: FolderKind, name: string, filename?: string | URL): Map<string, string> {
    const stamps = new Map(this.folder(kind).stamps);
    const path = this.file(kind, name, filename) ?? (filename && this.resolve(kind, filename));
    return path ? stamps.set(path, fileStamp(path)) : stamps;
  }

  /** The error for a name that finds nothing. It names the folder and the nearest name. */
  notFound(kind: ResourceKind, name: string, filename?: string | URL): SandboxError {
    const lead = `Cannot find the ${nounOf(kind)} "${name}"`;
    const wanted = filename === undefined ? name : toPath(filename);
    if (filename !== undefined && nodePath().isAbsolute(wanted)) {
      return new SandboxError("not-found", `${lead}: there is no file "${wanted}"`);
    }
    const folder = kind === "vertexArray" ? undefined : this.folder(kind);
    const configured = filename === undefined ? Object.keys(this.#settings[`${kind}Config`]) : [];
    const others = [...configured, ...folder?.names ?? []].filter((each) =>
      each !== "*" && each !== name
    );
    const best = nearest(wanted, others);
    const where = folder
      ? `"${folder.path}" ${folder.exists ? `has no file for "${wanted}"` : "does not exist"}`
      : "vertexArrayConfig has no entry for it";
    const hint = best === undefined ? "" : `. The nearest name is "${best}"`;
    return new SandboxError("not-found", `${lead}: ${where}${hint}`);
  }

  /** Forgets what the folders hold. */
  clear(): void {
    this.#folders.clear();
  }
}
