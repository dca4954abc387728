/**
 * WEBGL_multi_draw. Every draw is checked before any is made. They are made one by one, since
 * `gl_DrawID` is a uniform of ours: OpenGL ES has no such variable.
 *
 * @module
 */
import { gl } from "../../../ffi/gl/gl.ts";
import * as trusted from "../../../ffi/gl/trusted_draws.ts";
import { invalidOperation, invalidValue } from "../errors.ts";
import type { Part } from "../part.ts";
import type { Executable } from "../programs/executable.ts";
import type { WebGLState } from "../state.ts";
import {
  checkDrawState,
  checkIndices,
  checkInstancing,
  checkMode,
  checkSigns,
  checkVertices,
  indexWidth,
} from "./draw_checks.ts";
import { record, recordedVertices } from "./recording.ts";

/** The entries of a list that the draws use. */
function entries(list: Int32Array, start: number, draws: number): Int32Array {
  if (draws < 0) invalidValue("drawcount cannot be negative");
  if (start + draws > list.length) {
    invalidOperation("an offset and drawcount reach past their list");
  }
  // Another thread could change shared memory between the checks and the draws.
  return list.buffer instanceof SharedArrayBuffer
    ? list.slice(start, start + draws)
    : list.subarray(start, start + draws);
}

/** Calls `draw` for each draw that has something to draw, with `gl_DrawID` set. */
function drawEach(
  { drawIdLocation }: Executable,
  counts: Int32Array,
  instances: Int32Array | undefined,
  draw: (i: number) => void,
): void {
  for (let i = 0; i < counts.length; i++) {
    if (!counts[i] || instances?.[i] === 0) continue;
    if (drawIdLocation >= 0) gl.uniform1i(drawIdLocation, i);
    draw(i);
  }
  if (drawIdLocation >= 0) gl.uniform1i(drawIdLocation, 0);
}

function drawArrays(
  state: WebGLState,
  mode: number,
  firsts: Int32Array,
  counts: Int32Array,
  instances?: Int32Array,
): void {
  const { geometry } = state;
  checkMode(mode);
  counts.forEach((count, i) => checkSigns(firsts[i]!, count, instances?.[i] ?? 1));
  const executable = checkDrawState(state);
  if (instances) checkInstancing(state);
  let vertices = 0;
  counts.forEach((count, i) => {
    checkVertices(geometry, firsts[i]!, count, instances?.[i] ?? 1);
    vertices += recordedVertices(mode, count, instances?.[i] ?? 1);
  });
  if (geometry.transformFeedback.recording) record(geometry, mode, vertices);
  drawEach(executable, counts, instances, (i) => {
    trusted.drawArrays(mode, firsts[i]!, counts[i]!, instances?.[i] ?? 1);
  });
}

function drawElements(
  state: WebGLState,
  mode: number,
  counts: Int32Array,
  type: number,
  offsets: Int32Array,
  instances?: Int32Array,
): void {
  checkMode(mode);
  const width = indexWidth(state, type);
  counts.forEach((count, i) => checkSigns(offsets[i]!, count, instances?.[i] ?? 1));
  const executable = checkDrawState(state);
  if (instances) checkInstancing(state);
  counts.forEach((count, i) => checkIndices(state, offsets[i]!, count, width, instances?.[i] ?? 1));
  drawEach(executable, counts, instances, (i) => {
    trusted.drawElements(mode, counts[i]!, type, offsets[i]!, instances?.[i] ?? 1);
  });
}

export const multiDrawPart: Part = {
  calls: {
    multiDrawArraysWEBGL: (
      state,
      mode: number,
      firsts: Int32Array,
      firstsStart: number,
      counts: Int32Array,
      countsStart: number,
      draws: number,
    ) =>
      drawArrays(
        state,
        mode,
        entries(firsts, firstsStart, draws),
        entries(counts, countsStart, draws),
      ),
    multiDrawArraysInstancedWEBGL: (
      state,
      mode: number,
      firsts: Int32Array,
      firstsStart: number,
      counts: Int32Array,
      countsStart: number,
      instances: Int32Array,
      instancesStart: number,
      draws: number,
    ) =>
      drawArrays(
        state,
        mode,
        entries(firsts, firstsStart, draws),
        entries(counts, countsStart, draws),
        entries(instances, instancesStart, draws),
      ),
    multiDrawElementsWEBGL: (
      state,
      mode: number,
      counts: Int32Array,
      countsStart: number,
      type: number,
      offsets: Int32Array,
      offsetsStart: number,
      draws: number,
    ) =>
      drawElements(
        state,
        mode,
        entries(counts, countsStart, draws),
        type,
        entries(offsets, offsetsStart, draws),
      ),
    multiDrawElementsInstancedWEBGL: (
      state,
      mode: number,
      counts: Int32Array,
      countsStart: number,
      type: number,
      offsets: Int32Array,
      offsetsStart: number,
      instances: Int32Array,
      instancesStart: number,
      draws: number,
    ) =>
      drawElements(
        state,
        mode,
        entries(counts, countsStart, draws),
        type,
        entries(offsets, offsetsStart, draws),
        entries(instances, instancesStart, draws),
      ),
  },
  extensions: { WEBGL_multi_draw: { implies: ["ANGLE_instanced_arrays"] } },
};
