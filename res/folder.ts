import { SandboxError } from "../base/errors.ts";
import { fileError } from "../base/files.ts";
import { extensionOf } from "../lib/files/extension.ts";
import { ABSENT, fileStamp, stampBeforeReading } from "../lib/files/file_stamp.ts";

/** The most files and folders below one resource folder. */
export const MAX_FOLDER_ENTRIES = 100_000;

/** One spelling for a name: composed accents, forward slashes and a lower-case extension. */
function keyOf(name: string): string {
  return name.normalize().replaceAll("\\", "/").replace(
    /(?<=[^/])\.[^./]+$/,
    (end) => end.toLowerCase(),
  );
}

function withoutExtension(name: string): string {
  return name.replace(/(?<=[^/])\.[^./]+$/, "");
}

/** A file, and how far below the folder it lies. */
interface File {
  readonly path: string;
  readonly relative: string;
  readonly depth: number;
}

/**
 * The files below a folder, by name. A name is only ever looked up here, and never joined to a
 * path, so none can reach outside.
 */
export class Folder {
  readonly path: string;
  /** The state of each folder when it was listed. */
  readonly stamps = new Map<string, string>();
  readonly #files: File[] = [];
  readonly #byName = new Map<string, File[]>();

  /** Lists the folder and those in it, breadth first. One that does not exist is empty. */
  constructor(path: string) {
    this.path = path;
    const seen = new Set<string>();
    const queue = [""];
    for (const prefix of queue) {
      for (const entry of this.#list(prefix, seen)) {
        if (entry.name.startsWith(".") || entry.name === "node_modules") continue;
        const relative = prefix + entry.name;
        const { isFile, isDirectory } = entry.isSymlink ? target(`${path}/${relative}`) : entry;
        if (isDirectory) queue.push(`${relative}/`);
        else if (isFile) this.#add(relative, entry.name);
        if (queue.length + this.#files.length <= MAX_FOLDER_ENTRIES) continue;
        const why = `it holds more than ${MAX_FOLDER_ENTRIES} files`;
        throw new SandboxError("limit", `Cannot search "${path}": ${why}`);
      }
    }
  }

  #list(prefix: string, seen: Set<string>): Deno.DirEntry[] {
    const folder = `${this.path}/${prefix}`;
    try {
      // First, so that a missing permission is asked for once, and is not taken for an absence.
      const { dev, ino } = Deno.statSync(folder);
      this.stamps.set(folder, stampBeforeReading(folder));
      if (seen.has(`${dev} ${ino}`)) return [];
      seen.add(`${dev} ${ino}`);
      return [...Deno.readDirSync(folder)].sort((a, b) => a.name < b.name ? -1 : 1);
    } catch (cause) {
      const absent = cause instanceof Deno.errors.NotFound ||
        cause instanceof Deno.errors.NotADirectory;
      if (!absent && !prefix) throw fileError(cause, "read", this.path);
      this.stamps.set(folder, fileStamp(folder));
      return [];
    }
  }

  #add(relative: string, base: string): void {
    const file = { path: `${this.path}/${relative}`, relative, depth: relative.split("/").length };
    this.#files.push(file);
    const names = [relative, base].flatMap((name) => [name, withoutExtension(name)]);
    // "water.frag.glsl" answers to "water" too.
    if (/\.glsl$/i.test(base)) {
      names.push(...[relative, base].map((name) => withoutExtension(withoutExtension(name))));
    }
    for (const key of new Set(names.map(keyOf))) {
      if (this.#byName.has(key)) this.#byName.get(key)!.push(file);
      else this.#byName.set(key, [file]);
    }
  }

  /** Whether the folder is there. */
  get exists(): boolean {
    return this.stamps.get(`${this.path}/`) !== ABSENT;
  }

  /** Whether files have come or gone since it was listed. */
  get changed(): boolean {
    return [...this.stamps].some(([folder, stamp]) => fileStamp(folder) !== stamp);
  }

  /**
   * The paths that a name stands for, best first: the least deep, then the one with exactly that
   * name, then by the rank of the extension.
   */
  find(name: string, ranks: Readonly<Record<string, number>> = {}): string[] {
    const rank = ({ relative }: File): number => {
      const extension = extensionOf(relative);
      if (`/${keyOf(relative)}`.endsWith(`/${keyOf(name)}`)) {
        return relative.endsWith(name) ? -2e9 : -1e9;
      }
      return Object.hasOwn(ranks, extension) ? ranks[extension]! : 999;
    };
    const files = this.#byName.get(keyOf(name)) ?? [];
    return files.toSorted((a, b) => a.depth - b.depth || rank(a) - rank(b)).map(({ path }) => path);
  }

  /** Every name that finds a file, for a hint. */
  get names(): Iterable<string> {
    return this.#byName.keys();
  }
}

/** What a link leads to. A broken one leads to nothing. */
function target(path: string): { isFile: boolean; isDirectory: boolean } {
  try {
    return Deno.statSync(path);
  } catch {
    return { isFile: false, isDirectory: false };
  }
}
