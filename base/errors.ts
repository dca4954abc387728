/** Why an action failed. The codes are stable; the messages are not. */
export type ErrorCode =
  /** An argument has the wrong type or an impossible value. */
  | "invalid-argument"
  /** An option is unknown, or has the wrong type or an impossible value. */
  | "invalid-option"
  /** The call is not allowed now, such as drawing on a widget that is not realized. */
  | "invalid-state"
  /** The object, or the context that owned it, has been closed. */
  | "closed"
  /** No GL context is current. */
  | "no-context"
  /** The object belongs to a context that does not share with the current one. */
  | "wrong-context"
  /** The driver, the profile or the X server lacks the feature. */
  | "unsupported"
  /** A system library cannot be loaded. */
  | "library-missing"
  /** No X server answers. */
  | "display-unavailable"
  /** The connection to the X server broke. */
  | "display-lost"
  /** No visual meets the request. */
  | "no-visual"
  /** The driver refused to create the context. */
  | "context-creation"
  /** The window or pixmap does not exist, or does not suit the context. */
  | "bad-target"
  /** The X server refused a request. */
  | "x-error"
  /** GL refused an operation on one of the library's objects. */
  | "gl-error"
  /** A `gl` call would have read or written memory outside what it was given. */
  | "unsafe-call"
  /** A shader does not compile. */
  | "shader-compile"
  /** A program does not link. */
  | "program-link"
  /** A framebuffer's attachments do not work together. */
  | "framebuffer-incomplete"
  /** There is no such file, resource, uniform, vertex or polygon. */
  | "not-found"
  /** The name is taken. */
  | "already-exists"
  /** Aliases or includes refer to each other in a cycle. */
  | "cycle"
  /** Deno or the system denies access. */
  | "permission"
  /** Reading or writing a file failed. */
  | "io"
  /** The bytes are not a valid image. */
  | "bad-image"
  /** The text is not a valid model. */
  | "bad-model"
  /** The bytes are not a valid font. */
  | "bad-font"
  /** The text is not a valid effect. */
  | "bad-effect"
  /** A translation table is malformed. */
  | "bad-translations"
  /** Another program has not answered in time. */
  | "timeout"
  /** The input is past a documented limit of size or nesting. */
  | "limit";

/**
 * The class of every error that this library throws. Branch on {@linkcode SandboxError.code}, since
 * messages may change.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { SandboxError } from "./errors.ts";
 *
 * const error = new SandboxError("not-found", 'Cannot find "logo"');
 * assert.equal(error.code, "not-found");
 * ```
 */
export class SandboxError extends Error {
  /** The kind of failure. */
  readonly code: ErrorCode;

  /**
   * Creates an error. Its stack trace starts with `SandboxError [code]`.
   *
   * @param options `cause` is the underlying error, if there is one.
   */
  constructor(code: ErrorCode, message: string, options?: ErrorOptions) {
    super(message, options);
    // The stack is formatted at first reading, so this puts the code in its headline only.
    this.name = `SandboxError [${code}]`;
    void this.stack;
    this.name = "SandboxError";
    this.code = code;
  }
}

/** The message of anything thrown. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** A short rendering of a value, for the "got …" part of a message. */
export function describe(value: unknown): string {
  if (typeof value === "string") {
    return JSON.stringify(value.length > 60 ? `${value.slice(0, 60)}…` : value);
  }
  if (typeof value === "bigint") return `${value}n`;
  if (typeof value === "function") return "a function";
  if (typeof value !== "object" || value === null) return String(value);
  const kind = value.constructor?.name || "Object";
  const name = `${/^[AEIO]/.test(kind) ? "an" : "a"} ${kind}`;
  return "length" in value ? `${name} of length ${value.length}` : name;
}
