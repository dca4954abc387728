import { messageOf, SandboxError } from "./errors.ts";
import { checkArgument, is } from "./options.ts";

/** The largest file that is read into memory. */
export const MAX_FILE_BYTES = 2 ** 31 - 1;

/** The file system path that a path, a `file:` URL or such a URL's text stands for. */
export function toPath(path: string | URL): string {
  checkArgument("use the path", "it", path, is.path);
  if (typeof path === "string" && !path.startsWith("file://")) return path;
  try {
    const url = new URL(path);
    if (url.protocol === "file:") return decodeURIComponent(url.pathname);
  } catch { /* refused below */ }
  throw new SandboxError("invalid-argument", `Cannot use "${path}" as a path: not a file: URL`);
}

/** Turns a failure of Deno's file API into ours, naming the file and any flag that is missing. */
export function fileError(cause: unknown, verb: "read" | "write", path: string): SandboxError {
  if (cause instanceof SandboxError) return cause;
  const lead = `Cannot ${verb} "${path}"`;
  if (cause instanceof Deno.errors.NotCapable) {
    return new SandboxError("permission", `${lead}: run with --allow-${verb}`, { cause });
  }
  if (cause instanceof Deno.errors.PermissionDenied) {
    return new SandboxError("permission", `${lead}: the system denies access`, { cause });
  }
  if (cause instanceof Deno.errors.NotFound) {
    const what = verb === "read" ? "file" : "folder";
    return new SandboxError("not-found", `${lead}: no such ${what}`, { cause });
  }
  return new SandboxError("io", `${lead}: ${messageOf(cause).replace(/ \(os error.*/, "")}`, {
    cause,
  });
}

/** The facts of a regular file. Anything else is refused: a pipe or a device could never end. */
export function statFile(location: string | URL): Deno.FileInfo {
  const path = toPath(location);
  try {
    const info = Deno.statSync(path);
    if (info.isFile) return info;
    const kind = info.isDirectory ? "it is a folder" : "it is not a regular file";
    throw new SandboxError("io", `Cannot read "${path}": ${kind}`);
  } catch (cause) {
    throw fileError(cause, "read", path);
  }
}

/** The bytes of a regular file of at most `maxBytes`. */
export function readFile(
  location: string | URL,
  maxBytes: number = MAX_FILE_BYTES,
): Uint8Array<ArrayBuffer> {
  const path = toPath(location);
  const { size } = statFile(path);
  if (size > maxBytes) {
    throw new SandboxError(
      "limit",
      `Cannot read "${path}": it has ${size} bytes, and the limit is ${maxBytes}`,
    );
  }
  try {
    return Deno.readFileSync(path);
  } catch (cause) {
    throw fileError(cause, "read", path);
  }
}

/** The file that `path` leads to and its facts, so that replacing it keeps links and the mode. */
function existing(path: string): { target: string; info?: Deno.FileInfo } {
  if (Deno.permissions.querySync({ name: "read", path }).state === "granted") {
    try {
      return { target: Deno.realPathSync(path), info: Deno.statSync(path) };
    } catch { /* a new file */ }
  }
  return { target: path };
}

/**
 * A file that appears whole or not at all. Bytes go to a temporary file beside it, which `commit`
 * renames; disposing of it before that removes the temporary file and leaves the old one as it was.
 */
export class AtomicFile implements Disposable {
  readonly #path: string;
  readonly #target: string;
  readonly #temporary: string;
  readonly #file: Deno.FsFile;
  #open = true;
  #committed = false;

  constructor(location: string | URL) {
    this.#path = toPath(location);
    const { target, info } = existing(this.#path);
    if (info && !info.isFile) {
      throw new SandboxError("io", `Cannot write "${this.#path}": it is not a regular file`);
    }
    this.#target = target;
    this.#temporary = target.replace(/[^/]*$/, `.${crypto.randomUUID()}.tmp`);
    const mode = (info?.mode ?? 0o666) & 0o777;
    this.#file = this.#attempt(() =>
      Deno.openSync(this.#temporary, { write: true, createNew: true, mode })
    );
  }

  #attempt<Result>(step: () => Result): Result {
    try {
      return step();
    } catch (cause) {
      throw fileError(cause, "write", this.#path);
    }
  }

  /** Appends `bytes`. */
  write(bytes: Uint8Array): void {
    this.#attempt(() => {
      for (let done = 0; done < bytes.length;) done += this.#file.writeSync(bytes.subarray(done));
    });
  }

  /** Puts the file in place. */
  commit(): void {
    this.#attempt(() => {
      this.#file.syncDataSync();
      this.#open = false;
      this.#file.close();
      Deno.renameSync(this.#temporary, this.#target);
      this.#committed = true;
    });
  }

  [Symbol.dispose](): void {
    if (this.#open) this.#file.close();
    this.#open = false;
    if (this.#committed) return;
    try {
      Deno.removeSync(this.#temporary);
    } catch { /* already gone */ }
  }
}

/** Replaces a file with `content`, whole or not at all. */
export function writeFile(location: string | URL, content: Uint8Array | string): void {
  using file = new AtomicFile(location);
  file.write(typeof content === "string" ? new TextEncoder().encode(content) : content);
  file.commit();
}
