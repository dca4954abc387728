import { warn } from "../../base/warn.ts";
import { gl } from "../../ffi/gl/gl.ts";
import { current, type GlState } from "../../ffi/gl/state.ts";

const NAMES = [
  "INVALID_ENUM",
  "INVALID_VALUE",
  "INVALID_OPERATION",
  "STACK_OVERFLOW",
  "STACK_UNDERFLOW",
  "OUT_OF_MEMORY",
  "INVALID_FRAMEBUFFER_OPERATION",
  "CONTEXT_LOST",
  "TABLE_TOO_LARGE",
] as const;

/**
 * Names a code from `gl.getError`.
 *
 * @returns The name with its `GL_` prefix; undefined for `gl.NO_ERROR` and for an unknown code.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { errorName, gl } from "../../mod.ts";
 *
 * assert.equal(errorName(gl.INVALID_ENUM), "GL_INVALID_ENUM");
 * ```
 */
export function errorName(code: number): string | undefined {
  const name = NAMES.find((each) => gl[each] === code);
  return name && `GL_${name}`;
}

/** The names of the errors that the driver holds now, which this clears. */
export function takeDriverErrors(): string[] {
  const names: string[] = [];
  for (let code = gl.getError(); code; code = gl.getError()) {
    const name = errorName(code) ?? `0x${code.toString(16)}`;
    // A lost context, and one inside glBegin, gives the same error for ever.
    if (names.includes(name)) break;
    names.push(name);
  }
  return names;
}

const aside = new WeakMap<GlState, string[]>();

/** The names of the current context's errors, which this clears. */
export function drainErrors(): string[] {
  const fresh = takeDriverErrors();
  return [...new Set([...aside.get(current.state!)?.splice(0) ?? [], ...fresh])];
}

/** Clears the driver's errors before a check of ours, and keeps them for `drainErrors`. */
export function setErrorsAside(): void {
  const errors = drainErrors();
  if (errors.length) aside.set(current.state!, errors);
}

/** Warns of the GL errors in one series of frames. */
export class ErrorWarner {
  #last = "";

  /** Warns unless the frame before had the same errors. `place` and `owner` go into the message. */
  report(errors: readonly string[], place = "this frame", owner = "the context"): void {
    const names = errors.join(", ");
    if (names && names !== this.#last) {
      warn(`${names} in ${place}. To find the call, create ${owner} with debug: true`);
    }
    this.#last = names;
  }
}

/** A context's GL errors, between one look and the next. Its methods need the context current. */
export class ErrorLog {
  /** Those that a check of ours had to take from the driver. */
  readonly taken: string[] = [];
  readonly #warner = new ErrorWarner();

  /** The names of the errors since the last look. */
  drain(): string[] {
    return [...new Set([...this.taken.splice(0), ...drainErrors()])];
  }

  /** Warns of a frame's errors. True if there is none. */
  report(): boolean {
    const errors = this.drain();
    this.#warner.report(errors);
    return !errors.length;
  }
}
