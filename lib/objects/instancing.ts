/** Instancing, by the names of its extensions where OpenGL is too old to have it. @module */
import { gl } from "../../ffi/gl/gl.ts";
import { requireContext } from "../context/ownership.ts";

function onlyBy(extension: string, version: number): boolean {
  const { features } = requireContext("draw instances");
  return features.version < version && features.has(extension);
}

/** `gl.vertexAttribDivisor`. */
export function setDivisor(location: number, divisor: number): void {
  if (onlyBy("GL_ARB_instanced_arrays", 330)) gl.vertexAttribDivisorARB(location, divisor);
  else gl.vertexAttribDivisor(location, divisor);
}

/** `gl.drawArraysInstanced`. */
export function drawArraysInstanced(...args: Parameters<typeof gl.drawArraysInstanced>): void {
  if (onlyBy("GL_ARB_draw_instanced", 310)) gl.drawArraysInstancedARB(...args);
  else gl.drawArraysInstanced(...args);
}

/** `gl.drawElementsInstanced`. */
export function drawElementsInstanced(...args: Parameters<typeof gl.drawElementsInstanced>): void {
  if (onlyBy("GL_ARB_draw_instanced", 310)) gl.drawElementsInstancedARB(...args);
  else gl.drawElementsInstanced(...args);
}
