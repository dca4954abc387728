import { createCanvas } from "../../../../webgl.ts";
import { assert } from "../../../support/assert.ts";
import { assertGlError, pixelAt, useProgram, useQuad, webglTest } from "../../../support/webgl.ts";
import { BLANK, bufferWith, drawn, floatArray, GREEN, instancing, useTriangle } from "./support.ts";

webglTest("a draw refuses bad arguments, and modes that only OpenGL ES 3.2 has", (gl) => {
  const { TRIANGLES, UNSIGNED_SHORT, INVALID_ENUM, INVALID_OPERATION, INVALID_VALUE } = gl;
  const LINES_ADJACENCY = 0xa;
  assertGlError(gl, INVALID_OPERATION, () => gl.drawArrays(TRIANGLES, 0, 3));
  useTriangle(gl);
  assertGlError(gl, INVALID_ENUM, () => gl.drawArrays(LINES_ADJACENCY, 0, 3));
  assertGlError(gl, INVALID_VALUE, () => gl.drawArrays(TRIANGLES, -1, 3));
  assertGlError(gl, INVALID_OPERATION, () => gl.drawArrays(TRIANGLES, 2 ** 31 - 1, 3));
  assertGlError(gl, INVALID_OPERATION, () => gl.drawElements(TRIANGLES, 3, UNSIGNED_SHORT, 0));
  bufferWith(gl, gl.ELEMENT_ARRAY_BUFFER, Uint16Array.of(0, 0, 1, 2));
  assertGlError(gl, INVALID_ENUM, () => gl.drawElements(TRIANGLES, 3, gl.SHORT, 0));
  for (const offset of [1, 4, 2 ** 32]) {
    assertGlError(
      gl,
      INVALID_OPERATION,
      () => gl.drawElements(TRIANGLES, 3, UNSIGNED_SHORT, offset),
    );
  }
  assert.deepEqual(pixelAt(gl), BLANK);
  assert.deepEqual(drawn(gl, () => gl.drawElements(TRIANGLES, 3, UNSIGNED_SHORT, 2)), GREEN);
});

webglTest("32-bit indices need their extension", (gl) => {
  useTriangle(gl);
  bufferWith(gl, gl.ELEMENT_ARRAY_BUFFER, Uint32Array.of(0, 1, 2));
  const draw = () => gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_INT, 0);
  assertGlError(gl, gl.INVALID_ENUM, draw);
  gl.getExtension("OES_element_index_uint");
  assert.deepEqual(drawn(gl, draw), GREEN);
}, { version: 1 });

webglTest("the highest index restarts a primitive only in WebGL 2", (gl, version) => {
  useTriangle(gl);
  floatArray(gl, 0, 2, [-1, -1, 3, -1, ...new Array(253 * 2).fill(0), -1, 3]);
  bufferWith(gl, gl.ELEMENT_ARRAY_BUFFER, Uint8Array.of(0, 1, 255));
  const pixel = drawn(gl, () => gl.drawElements(gl.TRIANGLE_STRIP, 3, gl.UNSIGNED_BYTE, 0));
  assert.deepEqual(pixel, version === 1 ? GREEN : BLANK);
});

webglTest("drawRangeElements does not depend on its range", (gl) => {
  useTriangle(gl);
  bufferWith(gl, gl.ELEMENT_ARRAY_BUFFER, Uint8Array.of(0, 1, 2));
  const draw = (start: number, end: number) => () =>
    gl.drawRangeElements(gl.TRIANGLES, start, end, 3, gl.UNSIGNED_BYTE, 0);
  assert.deepEqual(drawn(gl, draw(7, 8)), GREEN);
  assertGlError(gl, gl.INVALID_VALUE, draw(2, 1));
}, { version: 2 });

webglTest("instances step through an array by its divisor", (gl, version) => {
  const { color } = useTriangle(gl);
  const calls = instancing(gl);
  floatArray(gl, color, 2, [1, 0, 0, 1]);
  calls.vertexAttribDivisor(color, 2);
  bufferWith(gl, gl.ELEMENT_ARRAY_BUFFER, Uint8Array.of(0, 1, 2));
  const arrays = () => calls.drawArraysInstanced(gl.TRIANGLES, 0, 3, 2);
  assert.deepEqual(drawn(gl, arrays), [255, 0, 0, 255]);
  const elements = () => calls.drawElementsInstanced(gl.TRIANGLES, 3, gl.UNSIGNED_BYTE, 0, 3);
  assert.deepEqual(drawn(gl, elements), GREEN);
  if (version === 1) {
    assertGlError(gl, gl.INVALID_OPERATION, () => {
      calls.drawElementsInstanced(gl.TRIANGLES, 3, gl.UNSIGNED_BYTE, 0, 5);
    });
  }
  calls.vertexAttribDivisor(0, 1);
  if (version === 1) assertGlError(gl, gl.INVALID_OPERATION, arrays);
  else assert.deepEqual(drawn(gl, arrays), BLANK);
});

webglTest("a uniform block needs a buffer range of its size", (gl) => {
  useQuad(
    gl,
    `#version 300 es
     precision highp float; uniform Block { vec4 color; }; out vec4 result;
     void main() { result = color; }`,
  );
  const draw = () => gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
  assertGlError(gl, gl.INVALID_OPERATION, draw);
  const buffer = bufferWith(gl, gl.UNIFORM_BUFFER, Float32Array.of(0, 1, 0, 1));
  gl.bindBufferRange(gl.UNIFORM_BUFFER, 0, buffer, 0, 12);
  assertGlError(gl, gl.INVALID_OPERATION, draw);
  gl.bindBufferRange(gl.UNIFORM_BUFFER, 0, buffer, 0, 2 ** 32);
  assert.deepEqual(drawn(gl, draw), GREEN);
  gl.bindBufferBase(gl.UNIFORM_BUFFER, 0, buffer);
  assert.deepEqual(drawn(gl, draw), GREEN);
  gl.bufferData(gl.UNIFORM_BUFFER, 12, gl.STATIC_DRAW);
  assertGlError(gl, gl.INVALID_OPERATION, draw);
}, { version: 2 });

webglTest("a multi-draw numbers its draws, and makes all or none", (gl) => {
  const multi = gl.getExtension("WEBGL_multi_draw")!;
  useProgram(
    gl,
    `#extension GL_ANGLE_multi_draw : require
     attribute vec4 position; varying float id;
     void main() { gl_Position = position; id = float(gl_DrawID); }`,
    "varying highp float id; void main() { gl_FragColor = vec4(id / 255.0, 0, 0, 1); }",
  );
  floatArray(gl, 0, 2, [-1, -1, 3, -1, -1, 3]);
  bufferWith(gl, gl.ELEMENT_ARRAY_BUFFER, Uint8Array.of(0, 1, 2));
  const { TRIANGLES: mode, UNSIGNED_BYTE: type } = gl;
  const [zeros, counts, instances] = [new Int32Array(3), [9, 3, 3, 3], [1, 2, 0]];
  const lastIds = [
    () => multi.multiDrawArraysWEBGL(mode, zeros, 0, counts, 1, 3),
    () => multi.multiDrawArraysInstancedWEBGL(mode, zeros, 0, counts, 1, instances, 0, 3),
    () => multi.multiDrawElementsWEBGL(mode, counts, 1, type, zeros, 0, 3),
    () => multi.multiDrawElementsInstancedWEBGL(mode, counts, 1, type, zeros, 0, instances, 0, 3),
    () => gl.drawArrays(mode, 0, 3),
  ].map((draw) => drawn(gl, draw)[0]);
  assert.deepEqual(lastIds, [2, 1, 2, 1, 0]);
  gl.clear(gl.COLOR_BUFFER_BIT);
  assertGlError(gl, gl.INVALID_OPERATION, () => {
    multi.multiDrawElementsWEBGL(mode, [3, 4], 0, type, zeros, 0, 2);
  });
  assertGlError(gl, gl.INVALID_OPERATION, () => {
    multi.multiDrawArraysWEBGL(mode, zeros, 1, counts, 1, 3);
  });
  assert.deepEqual(pixelAt(gl), BLANK);
});

webglTest("a draw goes to its own context while the driver has another", (gl) => {
  useTriangle(gl);
  bufferWith(gl, gl.ELEMENT_ARRAY_BUFFER, Uint8Array.of(0, 1, 2));
  using canvas = createCanvas({ width: 1, height: 1 });
  const other = canvas.getContext("webgl2")!;
  const draws = [
    () => gl.drawArrays(gl.TRIANGLES, 0, 3),
    () => gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_BYTE, 0),
  ];
  for (const draw of draws) assert.deepEqual(drawn(gl, () => (pixelAt(other), draw())), GREEN);
}, { version: 2 });
