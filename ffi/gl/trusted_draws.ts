/**
 * Draws for a caller that has made `gl`'s checks itself, as WebGL must: making them twice costs 40% of
 * a small draw. The context must be OpenGL ES 3.0 or later, every enabled array must be in a buffer,
 * and the indices must lie inside the bound index buffer. No draw changes the shadowed state.
 *
 * @module
 */
import { SandboxError } from "../../base/errors.ts";
import { lazyLibrary } from "../library.ts";
import { current, refuseInCallback } from "./state.ts";

const native = lazyLibrary(
  "libGL.so.1",
  {
    glDrawArrays: { parameters: ["u32", "i32", "i32"], result: "void" },
    glDrawArraysInstanced: { parameters: ["u32", "i32", "i32", "i32"], result: "void" },
    glDrawElements: { parameters: ["u32", "i32", "u32", "usize"], result: "void" },
    glDrawElementsInstanced: { parameters: ["u32", "i32", "u32", "usize", "i32"], result: "void" },
  } as const,
);

function refuse(): never {
  refuseInCallback("draw");
  throw new SandboxError("no-context", "Cannot draw: no context is current");
}

/** glDrawArrays, or its instanced form. */
export function drawArrays(mode: number, first: number, count: number, instances: number): void {
  // Reading this also makes the driver's current context the one that is meant.
  if (!current.features) refuse();
  if (instances === 1) native.glDrawArrays(mode, first, count);
  else native.glDrawArraysInstanced(mode, first, count, instances);
}

/** glDrawElements, or its instanced form. */
export function drawElements(
  mode: number,
  count: number,
  type: number,
  offset: number,
  instances: number,
): void {
  if (!current.features) refuse();
  if (instances === 1) native.glDrawElements(mode, count, type, BigInt(offset));
  else native.glDrawElementsInstanced(mode, count, type, BigInt(offset), instances);
}
