/** What all the objects have in common. @module */
import { SandboxError } from "../../base/errors.ts";
import { is, type Rule, rule } from "../../base/options.ts";
import { gl } from "../../ffi/gl/gl.ts";
import { setErrorsAside, takeDriverErrors } from "../context/gl_errors.ts";
import { GlHandle, type HandleKind, requireContext } from "../context/ownership.ts";

/** A GL constant, such as `gl.RGBA`. */
export const ENUM: Rule = rule("a GL constant", is.integer().test);

/** Memory to upload. */
export const MEMORY: Rule = rule(
  "a typed array or an ArrayBuffer",
  (value) => ArrayBuffer.isView(value) || value instanceof ArrayBuffer,
);

/** One of the named GL constants. They are looked up at the test, so making the rule is free. */
export function constant(...names: readonly (keyof typeof gl)[]): Rule {
  return rule(
    names.map((name) => `gl.${name}`).join(" or "),
    (value) => names.some((name) => gl[name] === value),
  );
}

/** An object whose values all pass `element`. */
export function recordOf(element: Rule): Rule {
  return rule(
    `an object, each value ${element.wanted}`,
    (value) => is.object.test(value) && Object.values(value as object).every(element.test),
  );
}

const handles = new WeakMap<object, GlHandle>();

/** Makes the handle of `owner`. */
export function createHandle(owner: object, kind: HandleKind, name?: string): GlHandle {
  const handle = new GlHandle(kind, name);
  handles.set(owner, handle);
  return handle;
}

/** The handle that was made for `owner`, if it is one of the objects. */
export function handleOf(owner: object): GlHandle | undefined {
  return handles.get(owner);
}

/** Makes one name with a command like `gl.genTextures`. */
export function generate(command: (count: number, names: Uint32Array) => void): number {
  const names = new Uint32Array(1);
  command(1, names);
  return names[0]!;
}

/** `the texture "logo"`, or `the texture` if it has no name. */
export function titled(noun: string, name: string | undefined): string {
  return name === undefined ? `the ${noun}` : `the ${noun} "${name}"`;
}

/** Throws between glBegin and glEnd, where GL takes nothing but vertices. */
export function refuseInPrimitive(action: string): void {
  if (!requireContext(action).inPrimitive) return;
  throw new SandboxError("invalid-state", `Cannot ${action} inside a primitive block`);
}

/** Runs GL commands and throws if GL refuses one. Earlier errors stay for the context to report. */
export function checked<Result>(action: string, commands: () => Result): Result {
  refuseInPrimitive(action);
  setErrorsAside();
  const result = commands();
  const errors = takeDriverErrors();
  if (!errors.length) return result;
  throw new SandboxError("gl-error", `Cannot ${action}: GL reports ${errors.join(" and ")}`);
}

/** The bytes of any memory, with no copy. */
export function bytesOf(data: ArrayBufferView | ArrayBuffer): Uint8Array {
  if (!data.byteLength) return new Uint8Array(0);
  return ArrayBuffer.isView(data)
    ? new Uint8Array(data.buffer, data.byteOffset, data.byteLength)
    : new Uint8Array(data);
}

/** The text that a command like `gl.getShaderInfoLog` writes into `room` bytes. */
export function readText(room: number, command: (room: number, out: Uint8Array) => void): string {
  const bytes = new Uint8Array(room + 2);
  command(room + 1, bytes);
  return new TextDecoder().decode(bytes.subarray(0, bytes.indexOf(0)));
}

const answer = new Int32Array(4);

/** The number that a command like `gl.getShaderiv` writes. */
export function readInteger(command: (out: Int32Array) => void): number {
  answer[0] = 0;
  command(answer);
  return answer[0]!;
}
