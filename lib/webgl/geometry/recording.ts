/** The calls of transform feedback, and what it asks of a draw. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { invalidEnum, invalidOperation } from "../errors.ts";
import * as GL from "../generated/constants.js";
import { limits, type Part } from "../part.ts";
import { deleteResource, isResource } from "../resource.ts";
import type { WebGLState } from "../state.ts";
import { clearIndexed } from "./bindings.ts";
import type { GeometryState } from "./state.ts";
import { TransformFeedback } from "./transform_feedback.ts";

/** The vertices of one primitive, by the modes that can be recorded. */
const VERTICES_OF: Readonly<Record<number, number>> = {
  [GL.POINTS]: 1,
  [GL.LINES]: 2,
  [GL.TRIANGLES]: 3,
};

function bind(geometry: GeometryState, feedback: TransformFeedback): void {
  if (geometry.transformFeedback.recording) {
    invalidOperation("transform feedback is active, and not paused");
  }
  gl.bindTransformFeedback(GL.TRANSFORM_FEEDBACK, feedback.id);
  // Before OpenGL ES 3.2, this binding could belong to the object and not to the context.
  const target = GL.TRANSFORM_FEEDBACK_BUFFER;
  gl.bindBuffer(target, geometry.bound(target)?.id ?? 0);
  feedback.exists = true;
  geometry.transformFeedback = feedback;
}

function bindTransformFeedback(
  { geometry }: WebGLState,
  target: number,
  feedback: TransformFeedback | null,
): void {
  if (target !== GL.TRANSFORM_FEEDBACK) invalidEnum("target", target);
  bind(geometry, feedback ?? geometry.defaultTransformFeedback);
}

function deleteTransformFeedback(state: WebGLState, feedback: TransformFeedback | null): void {
  const { geometry } = state;
  deleteResource(state, feedback, ({ active }) => {
    if (active) invalidOperation("the transform feedback is active");
    if (geometry.transformFeedback === feedback) bind(geometry, geometry.defaultTransformFeedback);
  });
}

function checkBuffers({ slots }: TransformFeedback, needed: number): void {
  for (let index = 0; index < needed; index++) {
    if (!slots[index]!.buffer) invalidOperation(`transform feedback has no buffer at ${index}`);
  }
}

function beginTransformFeedback({ geometry, programs }: WebGLState, mode: number): void {
  const feedback = geometry.transformFeedback;
  if (!VERTICES_OF[mode]) invalidEnum("primitiveMode", mode);
  if (feedback.active) invalidOperation("transform feedback is already active");
  const strides = programs.current?.linked?.feedbackStrides ??
    invalidOperation("no linked program is in use");
  if (!strides.length) invalidOperation("the program has no varyings to record");
  checkBuffers(feedback, strides.length);
  const buffers = feedback.slots.flatMap(({ buffer }) => buffer ?? []);
  if (new Set(buffers).size < buffers.length) {
    invalidOperation("one buffer is bound at two indices of transform feedback");
  }
  gl.beginTransformFeedback(mode);
  feedback.active = true;
  feedback.program = programs.current!.hold();
  feedback.mode = mode;
  feedback.strides = strides;
  feedback.vertices = 0;
  geometry.activeTransformFeedbacks.add(feedback);
}

function endTransformFeedback(state: WebGLState): void {
  const { transformFeedback: feedback, activeTransformFeedbacks } = state.geometry;
  if (!feedback.active) invalidOperation("transform feedback is not active");
  gl.endTransformFeedback();
  feedback.active = feedback.paused = false;
  feedback.program!.release();
  feedback.program = null;
  activeTransformFeedbacks.delete(feedback);
  for (const [index, buffer] of feedback.deletedBuffers) {
    clearIndexed(state, GL.TRANSFORM_FEEDBACK_BUFFER, index);
    buffer.release();
  }
  feedback.deletedBuffers.clear();
}

function pauseTransformFeedback({ geometry: { transformFeedback: feedback } }: WebGLState): void {
  if (!feedback.recording) invalidOperation("transform feedback is not active, or is paused");
  gl.pauseTransformFeedback();
  feedback.paused = true;
}

function resumeTransformFeedback({ geometry, programs }: WebGLState): void {
  const feedback = geometry.transformFeedback;
  if (!feedback.paused) invalidOperation("transform feedback is not paused");
  if (feedback.program !== programs.current) {
    invalidOperation("transform feedback was begun with another program");
  }
  gl.resumeTransformFeedback();
  feedback.paused = false;
}

/** How many vertices a draw records: those of its whole primitives. */
export function recordedVertices(mode: number, count: number, instances: number): number {
  return (count - count % (VERTICES_OF[mode] ?? 1)) * instances;
}

/**
 * Ends a draw that cannot be recorded, or else counts its vertices. OpenGL ES 3.2 would let other
 * modes through, and drop what does not fit.
 */
export function record(geometry: GeometryState, mode: number, vertices: number): void {
  const feedback = geometry.transformFeedback;
  const { slots, strides } = feedback;
  if (mode !== feedback.mode) invalidOperation("mode is not that of beginTransformFeedback");
  checkBuffers(feedback, strides.length);
  for (const { buffer } of slots) geometry.checkUsable(buffer);
  const total = feedback.vertices + vertices;
  for (let index = 0; vertices && index < strides.length; index++) {
    if (total * strides[index]! > slots[index]!.available) {
      invalidOperation(`the transform feedback buffer at ${index} has no room for the draw`);
    }
  }
  feedback.vertices = total;
}

export const recordingPart: Part = {
  calls: {
    createTransformFeedback: (state) => new TransformFeedback(state).token,
    isTransformFeedback: isResource,
    bindTransformFeedback,
    deleteTransformFeedback,
    beginTransformFeedback,
    endTransformFeedback,
    pauseTransformFeedback,
    resumeTransformFeedback,
  },
  parameters: {
    [GL.TRANSFORM_FEEDBACK_ACTIVE]: ({ geometry }) => geometry.transformFeedback.active,
    [GL.TRANSFORM_FEEDBACK_PAUSED]: ({ geometry }) => geometry.transformFeedback.paused,
    [GL.TRANSFORM_FEEDBACK_BINDING]: (
      { geometry: { transformFeedback, defaultTransformFeedback } },
    ) => transformFeedback === defaultTransformFeedback ? null : transformFeedback.token,
    ...limits(
      GL.MAX_TRANSFORM_FEEDBACK_INTERLEAVED_COMPONENTS,
      GL.MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS,
      GL.MAX_TRANSFORM_FEEDBACK_SEPARATE_COMPONENTS,
    ),
  },
};
