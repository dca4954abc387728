/** Calls GL commands: checks them for errors, passes memory and reads their results. @module */
import { SandboxError } from "../../base/errors.ts";
import { gl } from "../../ffi/gl/gl.ts";
import { setErrorsAside, takeDriverErrors } from "../context/gl_errors.ts";
import { requireContext } from "../context/ownership.ts";

/** Makes one name with a command like `gl.genTextures`. */
export function generate(command: (count: number, names: Uint32Array) => void): number {
  const names = new Uint32Array(1);
  command(1, names);
  return names[0]!;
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

/** Fills `out` from the buffer that is bound to `target`. OpenGL ES can do that only by a map. */
export function readBufferBytes(target: number, offset: number, out: Uint8Array): void {
  if (requireContext("read a buffer").features.profile !== "es") {
    return gl.getBufferSubData(target, offset, out.length, out);
  }
  const memory = out.length && gl.mapBufferRange(target, offset, out.length, gl.MAP_READ_BIT);
  if (!memory) return;
  out.set(new Uint8Array(memory));
  gl.unmapBuffer(target);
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
