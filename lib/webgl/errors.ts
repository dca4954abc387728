/**
 * WebGL's errors. A call refuses by throwing, and its method turns that into a flag for `getError`.
 *
 * @module
 */
import { SandboxError } from "../../base/errors.ts";
import { warn } from "../../base/warn.ts";
import { gl } from "../../ffi/gl/gl.ts";
import { errorName } from "../context/gl_errors.ts";
import * as GL from "./generated/constants.js";

/** No `Error`, whose stack trace would cost more than the call. */
class GlError {
  readonly code: number;
  readonly reason: string;

  constructor(code: number, reason: string) {
    this.code = code;
    this.reason = reason;
  }
}

/** Ends the call with a GL error. */
export function fail(code: number, reason: string): never {
  throw new GlError(code, reason);
}

/** Ends the call with `INVALID_ENUM`. `name` is the argument's. */
export function invalidEnum(name: string, value: number): never {
  fail(GL.INVALID_ENUM, `${name} cannot be 0x${value.toString(16)}`);
}

/** Ends the call with `INVALID_VALUE`. */
export function invalidValue(reason: string): never {
  fail(GL.INVALID_VALUE, reason);
}

/** Ends the call with `INVALID_OPERATION`. */
export function invalidOperation(reason: string): never {
  fail(GL.INVALID_OPERATION, reason);
}

/** A context prints this many errors, as browsers do. */
const MAX_WARNINGS = 32;

/** What one of `gl`'s own refusals means in WebGL. */
function codeOf({ code }: SandboxError): number {
  return code === "invalid-argument" || code === "limit" ? GL.INVALID_VALUE : GL.INVALID_OPERATION;
}

/** The errors that `getError` has yet to give. */
export class ErrorFlags {
  readonly #codes = new Set<number>();
  #warnings = 0;

  /** Sets a flag, and prints why. */
  raise(code: number, method: string, reason: string): void {
    this.#codes.add(code);
    if (++this.#warnings > MAX_WARNINGS) return;
    const name = errorName(code)?.slice("GL_".length) ?? "CONTEXT_LOST_WEBGL";
    const last = this.#warnings === MAX_WARNINGS ? ". No more errors will be printed" : "";
    warn(`WebGL: ${name}: ${method}: ${reason}${last}`);
  }

  /** Takes what a call has thrown. It throws again what is neither a GL error nor a refusal of `gl`. */
  report(method: string, error: unknown): void {
    if (error instanceof GlError) this.raise(error.code, method, error.reason);
    else if (error instanceof SandboxError) this.raise(codeOf(error), method, error.message);
    else throw error;
  }

  /** Moves the driver's flags here. */
  collect(): void {
    // A driver whose context is lost may give the same error for ever.
    for (let code, last; (code = gl.getError()) && code !== last; last = code) {
      this.#codes.add(code);
    }
  }

  /**
   * Runs `action`, and ends the call if the driver refuses. That makes a threaded driver finish its
   * work, so it is for calls that allocate.
   */
  checked(action: () => void): void {
    this.collect();
    action();
    const code = gl.getError();
    if (code) fail(code, "the driver refused");
  }

  /** Clears the oldest flag, and gives it. */
  take(): number {
    const [code = GL.NO_ERROR] = this.#codes;
    this.#codes.delete(code);
    return code;
  }

  clear(): void {
    this.#codes.clear();
  }
}
