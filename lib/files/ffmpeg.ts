/** Starts the system's ffmpeg, which reads and writes video and sound for us. @module */
import { messageOf, SandboxError } from "../../base/errors.ts";

/** A path as ffmpeg's argument, where "-x" would be an option and "a:b" a protocol. */
export function fileArgument(path: string): string {
  return `file:${path}`;
}

/**
 * Starts ffmpeg by `start`, which calls `spawn` or `outputSync`. `action` completes "Cannot …".
 *
 * @throws {SandboxError} `library-missing` if it is not installed, `permission` if it may not run.
 */
export function startFfmpeg<Result>(
  action: string,
  options: Deno.CommandOptions & { args: string[] },
  start: (command: Deno.Command) => Result,
): Result {
  const args = ["-nostdin", "-loglevel", "error", ...options.args];
  try {
    return start(new Deno.Command("ffmpeg", { ...options, args }));
  } catch (cause) {
    if (cause instanceof Deno.errors.NotFound) {
      const why = "it needs ffmpeg, which is not installed or not on the PATH";
      throw new SandboxError("library-missing", `Cannot ${action}: ${why}`, { cause });
    }
    if (!(cause instanceof Deno.errors.NotCapable)) {
      const why = `ffmpeg does not start: ${messageOf(cause)}`;
      throw new SandboxError("io", `Cannot ${action}: ${why}`, { cause });
    }
    // Under --allow-run=ffmpeg, Deno passes on no LD_LIBRARY_PATH, which many GPU machines set.
    const refused = cause.message.match(/\b(DY)?LD_\w+/g);
    if (refused && !options.env) {
      const env = Object.fromEntries(refused.map((name) => [name, ""]));
      return startFfmpeg(action, { ...options, env }, start);
    }
    const why = "it needs ffmpeg. Run with --allow-run=ffmpeg";
    throw new SandboxError("permission", `Cannot ${action}: ${why}`, { cause });
  }
}

/** The error for an ffmpeg that has failed, with the first things that it said. */
export function ffmpegError(
  action: string,
  { code, signal }: Deno.CommandStatus,
  log: string,
): SandboxError {
  const lines = log.split("\n").map((line) => line.replace(/^(\[.*? @ \w+\] )+/, "").trim());
  const said = [...new Set(lines.filter(Boolean))].slice(0, 2).join("; ");
  const how = signal ? `was ended by ${signal}` : `failed${said ? "" : ` with status ${code}`}`;
  return new SandboxError("io", `Cannot ${action}: ffmpeg ${how}${said && `: ${said}`}`);
}
