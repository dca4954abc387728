import { assert } from "../../../support/assert.ts";
import { assertGlError, useProgram, webglTest } from "../../../support/webgl.ts";
import { bufferWith, drawn, floatArray, GREEN, useTriangle } from "./support.ts";

webglTest("an attribute takes its value, or its array while that is enabled", (gl) => {
  const { color } = useTriangle(gl);
  const draw = () => gl.drawArrays(gl.TRIANGLES, 0, 3);
  bufferWith(gl, gl.ARRAY_BUFFER, Uint8Array.of(9, 9, 1, 2, 9, 1, 2, 9, 1, 2));
  gl.vertexAttribPointer(color, 2, gl.UNSIGNED_BYTE, true, 3, 2);
  assert.deepEqual(drawn(gl, draw), GREEN);
  gl.enableVertexAttribArray(color);
  assert.deepEqual(drawn(gl, draw), [1, 2, 0, 255]);
  gl.disableVertexAttribArray(color);
  gl.vertexAttrib1fv(color, [1, 1, 1]);
  assert.deepEqual(drawn(gl, draw), [255, 0, 0, 255]);
  const ask = (name: number) => gl.getVertexAttrib(color, name);
  assert.deepEqual(ask(gl.CURRENT_VERTEX_ATTRIB), Float32Array.of(1, 0, 0, 1));
  assert.equal(ask(gl.VERTEX_ATTRIB_ARRAY_STRIDE), 3);
  assert.equal(ask(gl.VERTEX_ATTRIB_ARRAY_NORMALIZED), true);
  assert.equal(gl.getVertexAttribOffset(color, gl.VERTEX_ATTRIB_ARRAY_POINTER), 2);
});

webglTest("a pointer must be aligned, and in a buffer", (gl, version) => {
  const point = (size: number, type: number, stride: number, offset: number) => () =>
    gl.vertexAttribPointer(0, size, type, false, stride, offset);
  assertGlError(gl, gl.INVALID_OPERATION, point(2, gl.FLOAT, 0, 4));
  bufferWith(gl, gl.ARRAY_BUFFER, 16);
  assertGlError(gl, gl.INVALID_OPERATION, point(2, gl.FLOAT, 0, 2));
  assertGlError(gl, gl.INVALID_OPERATION, point(2, gl.SHORT, 3, 0));
  assertGlError(gl, gl.INVALID_VALUE, point(5, gl.FLOAT, 0, 0));
  assertGlError(gl, gl.INVALID_VALUE, point(2, gl.FLOAT, 256, 0));
  assertGlError(gl, gl.INVALID_VALUE, point(2, gl.FLOAT, 0, 2 ** 32));
  const FIXED = 0x140c;
  assertGlError(gl, gl.INVALID_ENUM, point(2, version === 1 ? gl.INT : FIXED, 0, 0));
  const beyond = gl.getParameter<number>(gl.MAX_VERTEX_ATTRIBS);
  assertGlError(gl, gl.INVALID_VALUE, () => gl.enableVertexAttribArray(beyond));
  assertGlError(gl, gl.INVALID_VALUE, () => gl.vertexAttrib3fv(0, [1, 2]));
});

webglTest("an enabled array with no buffer stops a draw, read or not", (gl) => {
  const { positions } = useTriangle(gl);
  const draw = () => gl.drawArrays(gl.TRIANGLES, 0, 3);
  draw();
  gl.enableVertexAttribArray(5);
  assertGlError(gl, gl.INVALID_OPERATION, draw);
  floatArray(gl, 5, 4, []);
  assert.deepEqual(drawn(gl, draw), GREEN);
  gl.deleteBuffer(positions);
  assertGlError(gl, gl.INVALID_OPERATION, draw);
});

webglTest("a vertex array object keeps buffers that are deleted while it is unbound", (gl) => {
  const oes = gl.getExtension("OES_vertex_array_object");
  const object = oes?.createVertexArrayOES() ?? gl.createVertexArray();
  const bind = oes ? oes.bindVertexArrayOES.bind(oes) : gl.bindVertexArray.bind(gl);
  const draw = () => gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_BYTE, 0);
  bind(object);
  const { positions } = useTriangle(gl);
  const indices = bufferWith(gl, gl.ELEMENT_ARRAY_BUFFER, Uint8Array.of(0, 1, 2));
  bind(null);
  assertGlError(gl, gl.INVALID_OPERATION, draw);
  gl.deleteBuffer(positions);
  gl.deleteBuffer(indices);
  bind(object);
  assert.deepEqual(drawn(gl, draw), GREEN);
  assert.equal(gl.getParameter(gl.ELEMENT_ARRAY_BUFFER_BINDING), indices);
  if (oes) oes.deleteVertexArrayOES(object);
  else gl.deleteVertexArray(object);
  assert.equal(gl.getParameter(oes?.VERTEX_ARRAY_BINDING_OES ?? gl.VERTEX_ARRAY_BINDING), null);
  assertGlError(gl, gl.INVALID_OPERATION, draw);
});

webglTest("an attribute must have the base type of the shader's input", (gl) => {
  useProgram(
    gl,
    `#version 300 es
     in vec4 position; layout(location = 1) in ivec4 color; out vec4 shown;
     void main() { gl_Position = position; shown = vec4(color); }`,
    `#version 300 es
     precision highp float; in vec4 shown; out vec4 result; void main() { result = shown; }`,
  );
  floatArray(gl, 0, 2, [-1, -1, 3, -1, -1, 3]);
  const draw = () => gl.drawArrays(gl.TRIANGLES, 0, 3);
  assertGlError(gl, gl.INVALID_OPERATION, draw);
  gl.vertexAttribI4i(1, 0, 1, 0, 1);
  assert.deepEqual(drawn(gl, draw), GREEN);
  gl.vertexAttribI4ui(1, 0, 1, 0, 1);
  assertGlError(gl, gl.INVALID_OPERATION, draw);
  assert.deepEqual(gl.getVertexAttrib(1, gl.CURRENT_VERTEX_ATTRIB), Uint32Array.of(0, 1, 0, 1));
  floatArray(gl, 1, 1, [1, 1, 1]);
  assertGlError(gl, gl.INVALID_OPERATION, draw);
  gl.vertexAttribIPointer(1, 1, gl.INT, 0, 0);
  assert.deepEqual(drawn(gl, draw), [255, 0, 0, 255]);
}, { version: 2 });
