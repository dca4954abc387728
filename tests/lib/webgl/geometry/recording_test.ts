import { assert } from "../../../support/assert.ts";
import { assertGlError, type Gl, useProgram, webglTest } from "../../../support/webgl.ts";
import { bufferWith, floatArray, floatsIn } from "./support.ts";

/** Sets up a program that records twice its input, from 1, 2 and 3, with room for `length` floats. */
function setUp(gl: Gl, length: number) {
  const program = useProgram(
    gl,
    `#version 300 es
     in float position; out float twice; void main() { twice = position * 2.0; }`,
    "#version 300 es\nvoid main() {}",
  );
  gl.transformFeedbackVaryings(program, ["twice"], gl.SEPARATE_ATTRIBS);
  gl.linkProgram(program);
  gl.enable(gl.RASTERIZER_DISCARD);
  floatArray(gl, 0, 1, [1, 2, 3]);
  const output = bufferWith(gl, gl.TRANSFORM_FEEDBACK_BUFFER, length * 4);
  gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, output);
  return { program, output };
}

function test(name: string, body: (gl: Gl) => unknown) {
  webglTest(`transform feedback ${name}`, body, { version: 2 });
}

test("appends the draws that are made while it is not paused", (gl) => {
  setUp(gl, 5);
  gl.beginTransformFeedback(gl.POINTS);
  gl.drawArrays(gl.POINTS, 1, 2);
  gl.pauseTransformFeedback();
  assert.equal(gl.getParameter(gl.TRANSFORM_FEEDBACK_PAUSED), true);
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  gl.resumeTransformFeedback();
  gl.drawArraysInstanced(gl.POINTS, 0, 1, 2);
  gl.endTransformFeedback();
  assert.deepEqual(floatsIn(gl, gl.TRANSFORM_FEEDBACK_BUFFER, 5), [4, 6, 2, 2, 0]);
});

test("refuses another mode, indices, and a draw that does not fit", (gl) => {
  setUp(gl, 3);
  bufferWith(gl, gl.ELEMENT_ARRAY_BUFFER, 2);
  gl.beginTransformFeedback(gl.LINES);
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.drawArrays(gl.LINE_STRIP, 0, 2));
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.drawElements(gl.LINES, 2, gl.UNSIGNED_BYTE, 0));
  gl.drawArrays(gl.LINES, 0, 3);
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.drawArrays(gl.LINES, 0, 2));
  gl.endTransformFeedback();
  assert.deepEqual(floatsIn(gl, gl.TRANSFORM_FEEDBACK_BUFFER, 3), [2, 4, 0]);
});

test("shares its buffer with no other use", (gl) => {
  const { output } = setUp(gl, 3);
  gl.bindBuffer(gl.ARRAY_BUFFER, output);
  assertGlError(gl, gl.INVALID_OPERATION, () => floatsIn(gl, gl.ARRAY_BUFFER, 1));
  gl.vertexAttribPointer(0, 1, gl.FLOAT, false, 0, 0);
  gl.bindBuffer(gl.ARRAY_BUFFER, null);
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.drawArrays(gl.POINTS, 0, 1));
  gl.bindTransformFeedback(gl.TRANSFORM_FEEDBACK, gl.createTransformFeedback());
  gl.drawArrays(gl.POINTS, 0, 1);
});

test("keeps its object, bindings and program while it is active", (gl) => {
  const feedback = gl.createTransformFeedback();
  gl.bindTransformFeedback(gl.TRANSFORM_FEEDBACK, feedback);
  const { program, output } = setUp(gl, 3);
  gl.beginTransformFeedback(gl.POINTS);
  const refused = [
    () => gl.beginTransformFeedback(gl.POINTS),
    () => gl.resumeTransformFeedback(),
    () => gl.bindTransformFeedback(gl.TRANSFORM_FEEDBACK, null),
    () => gl.deleteTransformFeedback(feedback),
    () => gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, output),
    () => gl.bufferData(gl.TRANSFORM_FEEDBACK_BUFFER, 4, gl.STATIC_DRAW),
    () => gl.useProgram(null),
    () => gl.linkProgram(program),
  ];
  for (const call of refused) assertGlError(gl, gl.INVALID_OPERATION, call);
  gl.pauseTransformFeedback();
  gl.useProgram(null);
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.resumeTransformFeedback());
  gl.endTransformFeedback();
  gl.deleteTransformFeedback(feedback);
  assert.equal(gl.getParameter(gl.TRANSFORM_FEEDBACK_BINDING), null);
});

test("stops drawing when its buffer is deleted, and takes another after its end", (gl) => {
  const { output } = setUp(gl, 3);
  const next = bufferWith(gl, gl.TRANSFORM_FEEDBACK_BUFFER, 4);
  gl.beginTransformFeedback(gl.POINTS);
  gl.deleteBuffer(output);
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.drawArrays(gl.POINTS, 0, 1));
  gl.endTransformFeedback();
  assert.deepEqual(floatsIn(gl, gl.TRANSFORM_FEEDBACK_BUFFER, 1), [0]);
  gl.bindBufferBase(gl.TRANSFORM_FEEDBACK_BUFFER, 0, next);
  gl.beginTransformFeedback(gl.POINTS);
  gl.drawArrays(gl.POINTS, 2, 1);
  gl.endTransformFeedback();
  assert.deepEqual(floatsIn(gl, gl.TRANSFORM_FEEDBACK_BUFFER, 1), [6]);
});
