import { describe, type ErrorCode } from "../../base/errors.ts";

/** A check's "no". The command catches it, and throws a `SandboxError` with its own name. */
export class Refusal {
  readonly code: ErrorCode;
  readonly reason: string;
  /** Whether an argument is missing or of the wrong type, as when the signature is mistaken. */
  readonly mistyped: boolean;

  constructor(code: ErrorCode, reason: string, mistyped = false) {
    this.code = code;
    this.reason = reason;
    this.mistyped = mistyped;
  }
}

/** Refuses a call that would touch memory outside what it was given. */
export function unsafe(reason: string): never {
  throw new Refusal("unsafe-call", reason);
}

/** Refuses an argument of the wrong type, or with a value that has no meaning. */
export function invalid(name: string, value: unknown, wanted: string): never {
  const reason = `${name} is ${describe(value)}, expected ${wanted}`;
  // An array of the wrong kind is in the right place, and a number is more often just out of range.
  const mistyped = ArrayBuffer.isView(value) ? /number$/.test(wanted) : typeof value !== "number";
  throw new Refusal("invalid-argument", reason, mistyped);
}

/** Refuses an enum whose size in memory we do not know. */
export function unknownEnum(name: string, value: number): never {
  throw new Refusal("invalid-argument", `${name} is 0x${value.toString(16)}, which is not valid`);
}
