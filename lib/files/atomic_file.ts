import { SandboxError } from "../../base/errors.ts";
import { fileError, toPath } from "../../base/files.ts";
import { libc } from "../../ffi/libc.ts";
import { cString } from "../../ffi/library.ts";

function granted(descriptor: Deno.PermissionDescriptor): boolean {
  return Deno.permissions.querySync(descriptor).state === "granted";
}

/**
 * Deno renames only what may also be read. This file holds nothing but what we wrote, so libc
 * renames it for a program that may write there and has no `--allow-read`.
 */
function rename(from: string, to: string): void {
  const byLibc = !granted({ name: "read", path: from }) && granted({ name: "write", path: to }) &&
    granted({ name: "ffi" });
  if (!byLibc) Deno.renameSync(from, to);
  else if (libc.rename(cString(from), cString(to))) throw new Error("it cannot be replaced");
}

/**
 * The real path and metadata of an existing file, so that replacing it keeps links and the mode.
 */
function resolveTarget(path: string): { target: string; info?: Deno.FileInfo } {
  if (granted({ name: "read", path })) {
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
  /** The path of the temporary file, for another program to fill. */
  readonly temporary: string;
  readonly #path: string;
  readonly #target: string;
  readonly #file: Deno.FsFile;
  #open = true;
  #committed = false;

  constructor(location: string | URL) {
    this.#path = toPath(location);
    const { target, info } = resolveTarget(this.#path);
    if (info && !info.isFile) {
      throw new SandboxError("io", `Cannot write "${this.#path}": it is not a regular file`);
    }
    // A rename needs permission only for the folder, so it would replace a read-only file.
    if (info && !(info.mode! & 0o222)) {
      throw new SandboxError("permission", `Cannot write "${this.#path}": it is read-only`);
    }
    this.#target = target;
    this.temporary = target.replace(/[^/]*$/, `.${crypto.randomUUID()}.tmp`);
    const mode = (info?.mode ?? 0o666) & 0o777;
    this.#file = this.#withFileErrors(() =>
      Deno.openSync(this.temporary, { write: true, createNew: true, mode })
    );
  }

  #withFileErrors<Result>(step: () => Result): Result {
    try {
      return step();
    } catch (cause) {
      throw fileError(cause, "write", this.#path);
    }
  }

  /** Appends `bytes`. */
  write(bytes: Uint8Array): void {
    this.#withFileErrors(() => {
      for (let done = 0; done < bytes.length;) done += this.#file.writeSync(bytes.subarray(done));
    });
  }

  /** Puts the file in place. */
  commit(): void {
    this.#withFileErrors(() => {
      this.#file.syncDataSync();
      this.#open = false;
      this.#file.close();
      rename(this.temporary, this.#target);
      this.#committed = true;
    });
  }

  [Symbol.dispose](): void {
    if (this.#open) this.#file.close();
    this.#open = false;
    if (this.#committed) return;
    try {
      Deno.removeSync(this.temporary);
    } catch { /* already gone */ }
  }
}

/** Replaces a file with `content`, whole or not at all. */
export function writeFile(location: string | URL, content: Uint8Array | string): void {
  using file = new AtomicFile(location);
  file.write(typeof content === "string" ? new TextEncoder().encode(content) : content);
  file.commit();
}
