/** The draws. @module */
import * as trusted from "../../../ffi/gl/trusted_draws.ts";
import { invalidValue } from "../errors.ts";
import * as GL from "../generated/constants.js";
import { limits, type Part } from "../part.ts";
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

function drawArrays(state: WebGLState, mode: number, first: number, count: number): void {
  const { geometry } = state;
  checkMode(mode);
  checkSigns(first, count, 1);
  checkDrawState(state);
  checkVertices(geometry, first, count, 1);
  if (geometry.transformFeedback.recording) {
    record(geometry, mode, recordedVertices(mode, count, 1));
  }
  if (count) trusted.drawArrays(mode, first, count, 1);
}

function drawArraysInstanced(
  state: WebGLState,
  mode: number,
  first: number,
  count: number,
  instances: number,
): void {
  const { geometry } = state;
  checkMode(mode);
  checkSigns(first, count, instances);
  checkDrawState(state);
  checkInstancing(state);
  checkVertices(geometry, first, count, instances);
  if (geometry.transformFeedback.recording) {
    record(geometry, mode, recordedVertices(mode, count, instances));
  }
  if (count && instances) trusted.drawArrays(mode, first, count, instances);
}

function drawElements(
  state: WebGLState,
  mode: number,
  count: number,
  type: number,
  offset: number,
): void {
  checkMode(mode);
  const width = indexWidth(state, type);
  checkSigns(offset, count, 1);
  checkDrawState(state);
  checkIndices(state, offset, count, width, 1);
  if (count) trusted.drawElements(mode, count, type, offset, 1);
}

function drawElementsInstanced(
  state: WebGLState,
  mode: number,
  count: number,
  type: number,
  offset: number,
  instances: number,
): void {
  checkMode(mode);
  const width = indexWidth(state, type);
  checkSigns(offset, count, instances);
  checkDrawState(state);
  checkInstancing(state);
  checkIndices(state, offset, count, width, instances);
  if (count && instances) trusted.drawElements(mode, count, type, offset, instances);
}

/** A driver would trust the range, and WebGL lets indices lie outside it. */
function drawRangeElements(
  state: WebGLState,
  mode: number,
  start: number,
  end: number,
  count: number,
  type: number,
  offset: number,
): void {
  if (end < start) invalidValue("end is below start");
  drawElements(state, mode, count, type, offset);
}

export const drawPart: Part = {
  calls: {
    drawArrays,
    drawArraysInstanced,
    drawElements,
    drawElementsInstanced,
    drawRangeElements,
  },
  parameters: {
    [GL.MAX_ELEMENT_INDEX]: ({ geometry }) => geometry.maxElementIndex,
    ...limits(GL.MAX_ELEMENTS_INDICES, GL.MAX_ELEMENTS_VERTICES),
  },
  extensions: { ANGLE_instanced_arrays: { version: 1 }, OES_element_index_uint: { version: 1 } },
};
