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
  const prefix = `Cannot ${verb} "${path}"`;
  if (cause instanceof Deno.errors.NotCapable) {
    // Writing goes through a temporary file, whose renaming Deno counts as reading too.
    const flag = /--allow-\w+/.exec(cause.message)?.[0] ?? `--allow-${verb}`;
    const scope = verb === "write" ? " for its folder" : "";
    return new SandboxError("permission", `${prefix}: run with ${flag}${scope}`, { cause });
  }
  if (cause instanceof Deno.errors.PermissionDenied) {
    return new SandboxError("permission", `${prefix}: the system denies access`, { cause });
  }
  if (cause instanceof Deno.errors.NotFound) {
    const what = verb === "read" ? "file" : "folder";
    return new SandboxError("not-found", `${prefix}: no such ${what}`, { cause });
  }
  return new SandboxError("io", `${prefix}: ${messageOf(cause).replace(/ \(os error.*/, "")}`, {
    cause,
  });
}

/**
 * The metadata of a regular file. Anything else is refused, since a pipe or a device may never end.
 */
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

/** Whether Deno lets the program read there, with no prompt. */
export function mayRead(path: string): boolean {
  return Deno.permissions.querySync({ name: "read", path }).state === "granted";
}
