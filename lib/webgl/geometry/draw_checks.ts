/**
 * What a draw must satisfy. `gl` does not check it again. A steady frame allocates nothing here, and
 * asks no driver.
 *
 * @module
 */
import { invalidEnum, invalidOperation, invalidValue } from "../errors.ts";
import { prepareDraw } from "../framebuffers/access.ts";
import * as GL from "../generated/constants.js";
import type { Executable } from "../programs/executable.ts";
import type { WebGLState } from "../state.ts";
import { prepareSamplers } from "../textures/sampling.ts";
import type { GeometryState } from "./state.ts";

const MAX_INT = 2 ** 31 - 1;

/** Checks the arrays against a program's inputs, and notes how far they reach. */
function checkAttributes(state: WebGLState, executable: Executable): void {
  const { geometry, features, version } = state;
  const { vertexArray, genericValues } = geometry;
  const { arrays } = vertexArray;
  for (let location = 0; location < arrays.length; location++) {
    const { enabled, buffer } = arrays[location]!;
    if (enabled && !buffer) invalidOperation(`array ${location} is enabled, and has no buffer`);
  }
  let vertexLimit = Infinity;
  let instanceLimit = Infinity;
  let readsVertices = false;
  for (const { location, type } of executable.inputs) {
    const array = arrays[location];
    const { baseType } = array?.enabled ? array : genericValues[location]!;
    if (baseType !== type) {
      invalidOperation(`attribute ${location} gives ${baseType}, and the shader takes ${type}`);
    }
    if (!array?.enabled) continue;
    const { divisor, elements } = array;
    if (!divisor) readsVertices = true;
    // A robust driver needs no limits, but ANGLE_instanced_arrays demands the error for instances,
    // and llvmpipe follows a null pointer for a one-byte attribute in an empty buffer.
    if (features.robust && elements && (!divisor || version === 2)) continue;
    if (!divisor) vertexLimit = Math.min(vertexLimit, elements);
    else instanceLimit = Math.min(instanceLimit, elements * divisor);
  }
  vertexArray.checkedFor = executable;
  vertexArray.checkedAt = geometry.revision;
  vertexArray.vertexLimit = vertexLimit;
  vertexArray.instanceLimit = instanceLimit;
  vertexArray.readsVertices = readsVertices;
}

function checkBlocks(geometry: GeometryState, { blocks }: Executable): void {
  for (const { name, size, binding } of blocks) {
    const { available, buffer } = geometry.uniformSlots[binding]!;
    if (available < size) {
      invalidOperation(
        `block ${name} needs ${size} bytes, and uniform buffer ${binding} has ${available}`,
      );
    }
    geometry.checkUsable(buffer);
  }
}

/** Refuses to read vertices from a buffer that transform feedback may write. */
function checkArraysUsable(geometry: GeometryState, { inputs }: Executable): void {
  for (const { location } of inputs) {
    const array = geometry.vertexArray.arrays[location];
    if (array?.enabled) geometry.checkUsable(array.buffer);
  }
}

/** Checks all that does not depend on a draw's numbers, and gives the executable that will run. */
export function checkDrawState(state: WebGLState): Executable {
  const { geometry } = state;
  const executable = state.programs.current?.linked ??
    invalidOperation("no linked program is in use");
  const { checkedFor, checkedAt } = geometry.vertexArray;
  if (checkedFor !== executable || checkedAt !== geometry.revision) {
    checkAttributes(state, executable);
  }
  if (executable.blocks.length) checkBlocks(geometry, executable);
  if (geometry.transformFeedback.hasBuffers) checkArraysUsable(geometry, executable);
  prepareDraw(state, executable);
  prepareSamplers(state, executable);
  return executable;
}

/** WebGL 1's rule for an instanced draw. It follows {@linkcode checkDrawState}. */
export function checkInstancing({ version, geometry }: WebGLState): void {
  if (version === 1 && !geometry.vertexArray.readsVertices) {
    invalidOperation("the program must read an enabled array whose divisor is 0");
  }
}

export function checkMode(mode: number): void {
  if (mode > GL.TRIANGLE_FAN) invalidEnum("mode", mode);
}

/** The bytes in an index. It ends the call if the type is none that the context has. */
export function indexWidth(state: WebGLState, type: number): number {
  if (type === GL.UNSIGNED_SHORT) return 2;
  if (type === GL.UNSIGNED_BYTE) return 1;
  const wide = type === GL.UNSIGNED_INT &&
    (state.version === 2 || state.extensions.has("OES_element_index_uint"));
  return wide ? 4 : invalidEnum("type", type);
}

/** `start` is the first vertex, or the offset of the first index. */
export function checkSigns(start: number, count: number, instances: number): void {
  if (start < 0 || count < 0 || instances < 0) invalidValue("an offset or a count is negative");
}

function refuseReach(what: string, needed: number, limit: number): never {
  invalidOperation(`the draw needs ${needed} ${what}, and an enabled array has only ${limit}`);
}

/** Refuses a draw that reaches past the limits of the arrays. */
function checkReach(geometry: GeometryState, vertices: number, instances: number): void {
  const { vertexLimit, instanceLimit } = geometry.vertexArray;
  if (vertices > vertexLimit) refuseReach("vertices", vertices, vertexLimit);
  if (instances > instanceLimit) refuseReach("instances", instances, instanceLimit);
}

/** Checks the range of a draw that has no indices. It follows {@linkcode checkDrawState}. */
export function checkVertices(
  geometry: GeometryState,
  first: number,
  count: number,
  instances: number,
): void {
  if (!count || !instances) return;
  if (first + count - 1 > MAX_INT) invalidOperation("the last vertex would be 2³¹ or above");
  checkReach(geometry, first + count, instances);
}

/** Checks the range of a draw that has indices. It follows {@linkcode checkDrawState}. */
export function checkIndices(
  { geometry }: WebGLState,
  offset: number,
  count: number,
  width: number,
  instances: number,
): void {
  if (geometry.transformFeedback.recording) {
    invalidOperation("transform feedback cannot record a draw with indices");
  }
  if (offset & (width - 1)) invalidOperation(`offset must be a multiple of ${width}`);
  const { size, indexCopy } = geometry.vertexArray.indices.buffer ??
    invalidOperation("no buffer is bound to ELEMENT_ARRAY_BUFFER");
  if (!count || !instances) return;
  const needed = offset + count * width;
  if (needed > size) {
    invalidOperation(`the index buffer has ${size} bytes, and the draw needs ${needed}`);
  }
  // With no copy, we know only that the draw may read a vertex.
  const highest = indexCopy ? indexCopy.highest(offset, count, width) : 0;
  if (highest > geometry.maxElementIndex) invalidOperation("an index is above MAX_ELEMENT_INDEX");
  checkReach(geometry, highest + 1, instances);
}
