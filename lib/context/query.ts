/**
 * Reads the current context's state. What a frame needs comes from the shadow, and costs no query.
 *
 * @module
 */
import { gl } from "../../ffi/gl/gl.ts";
import type { Matrix } from "../../ffi/gl/shadow/matrices.ts";
import type { Shadow } from "../../ffi/gl/shadow/shadow.ts";
import { requireContext } from "./ownership.ts";

function shadow(): Shadow {
  return requireContext("read GL's state").shadow;
}

/** A state variable that is one integer. */
export function getInteger(name: number): number {
  return shadow().get(name);
}

/** Whether a capability is on. */
export function isEnabled(cap: number): boolean {
  return shadow().variables.get(cap) !== 0;
}

/** A state variable of four integers or flags. */
export function getVector(name: number): [number, number, number, number] {
  const { variables } = shadow();
  return [0, 1, 2, 3].map((part) => variables.get(name, part)) as [number, number, number, number];
}

/** The viewport: x, y, width and height. */
export function getViewport(): [number, number, number, number] {
  return getVector(gl.VIEWPORT);
}

/** The matrix of `gl.MODELVIEW`, `gl.PROJECTION` or `gl.TEXTURE`. */
export function getMatrixOf(mode: number): Matrix {
  return shadow().matrices.top(mode);
}

/** Whether `id` names a framebuffer object. */
export function isFramebuffer(id: number): boolean {
  return shadow().variables.accepts(gl.DRAW_FRAMEBUFFER_BINDING, id) || gl.isFramebuffer(id);
}

/**
 * Makes the library read GL's state from the driver again. Call it after native code, such as a C
 * library that you load yourself, has changed that state without going through `gl`.
 *
 * @throws {SandboxError} `no-context` if no context is current.
 */
export function resetStateCache(): void {
  const { group, shadow } = requireContext("reset the state cache");
  shadow.arrays.watchAll();
  group.forget();
}
