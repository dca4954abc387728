import { assert } from "../../../support/assert.ts";
import { assertGlError, webglTest } from "../../../support/webgl.ts";
import { bufferWith, floatsIn } from "./support.ts";

const WEBGL_2 = { version: 2 } as const;

webglTest("a buffer tells its size and usage, and is unbound by its deletion", (gl) => {
  const buffer = gl.createBuffer();
  assert.equal(gl.isBuffer(buffer), false);
  gl.bindBuffer(gl.ARRAY_BUFFER, buffer);
  gl.bufferData(gl.ARRAY_BUFFER, new ArrayBuffer(12), gl.DYNAMIC_DRAW);
  assert.equal(gl.getBufferParameter(gl.ARRAY_BUFFER, gl.BUFFER_SIZE), 12);
  assert.equal(gl.getBufferParameter(gl.ARRAY_BUFFER, gl.BUFFER_USAGE), gl.DYNAMIC_DRAW);
  assert.equal(gl.getParameter(gl.ARRAY_BUFFER_BINDING), buffer);
  assert.equal(gl.isBuffer(buffer), true);
  gl.deleteBuffer(buffer);
  assert.equal(gl.getParameter(gl.ARRAY_BUFFER_BINDING), null);
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.bindBuffer(gl.ARRAY_BUFFER, buffer));
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.bufferData(gl.ARRAY_BUFFER, 4, gl.STATIC_DRAW));
});

webglTest("bad data leaves a buffer as it was", (gl) => {
  const { ARRAY_BUFFER: target, STATIC_DRAW: usage } = gl;
  bufferWith(gl, target, 8);
  assertGlError(gl, gl.INVALID_VALUE, () => gl.bufferData(target, -1, usage));
  assertGlError(gl, gl.INVALID_VALUE, () => gl.bufferData(target, null, usage));
  assertGlError(gl, gl.INVALID_ENUM, () => gl.bufferData(target, 4, gl.FLOAT));
  assertGlError(gl, gl.OUT_OF_MEMORY, () => gl.bufferData(target, 2 ** 40, usage));
  assertGlError(gl, gl.INVALID_VALUE, () => gl.bufferSubData(target, 5, new Uint8Array(4)));
  assertGlError(gl, gl.INVALID_VALUE, () => gl.bufferSubData(target, -1, new Uint8Array(4)));
  assert.equal(gl.getBufferParameter(target, gl.BUFFER_SIZE), 8);
});

webglTest("a detached array is an empty one", (gl) => {
  for (const view of [new Float32Array(4), new DataView(new ArrayBuffer(16))]) {
    view.buffer.transfer();
    bufferWith(gl, gl.ARRAY_BUFFER, view);
    gl.bufferSubData(gl.ARRAY_BUFFER, 0, view);
    assert.equal(gl.getBufferParameter(gl.ARRAY_BUFFER, gl.BUFFER_SIZE), 0);
  }
});

webglTest("WebGL 2's targets and usages are unknown", (gl) => {
  const [COPY_READ_BUFFER, STATIC_READ] = [0x8f36, 0x88e5];
  const buffer = bufferWith(gl, gl.ARRAY_BUFFER, 4);
  assertGlError(gl, gl.INVALID_ENUM, () => gl.bindBuffer(COPY_READ_BUFFER, buffer));
  assertGlError(gl, gl.INVALID_ENUM, () => gl.bufferData(gl.ARRAY_BUFFER, 4, STATIC_READ));
}, { version: 1 });

webglTest("a buffer holds indices or other data, never both", (gl, version) => {
  const vertices = bufferWith(gl, gl.ARRAY_BUFFER, 4);
  const indices = bufferWith(gl, gl.ELEMENT_ARRAY_BUFFER, 4);
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.bindBuffer(gl.ARRAY_BUFFER, indices));
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, vertices));
  if (version === 1) return;
  gl.bindBuffer(gl.COPY_WRITE_BUFFER, indices);
  assertGlError(gl, gl.INVALID_OPERATION, () => {
    gl.copyBufferSubData(gl.ARRAY_BUFFER, gl.COPY_WRITE_BUFFER, 0, 0, 4);
  });
});

webglTest("new storage is zeroed, also where the driver would reuse the old", (gl) => {
  for (const size of [64, 2.5 * 2 ** 20]) {
    const bytes = new Uint8Array(size).fill(7);
    bufferWith(gl, gl.ARRAY_BUFFER, bytes);
    gl.bufferData(gl.ARRAY_BUFFER, size, gl.STATIC_DRAW);
    gl.getBufferSubData(gl.ARRAY_BUFFER, 0, bytes);
    assert.equal(bytes.findIndex(Boolean), -1);
  }
}, WEBGL_2);

webglTest("parts of arrays are written, copied and read, counted in elements", (gl) => {
  const { ARRAY_BUFFER: target } = gl;
  const source = new Float32Array(new SharedArrayBuffer(28), 4);
  source.set([1, 2, 3, 4, 5, 6]);
  gl.bindBuffer(target, gl.createBuffer());
  gl.bufferData(target, source, gl.STATIC_DRAW, 1, 4);
  assert.deepEqual(floatsIn(gl, target, 4), [2, 3, 4, 5]);
  gl.bufferSubData(target, 4, source, 5);
  gl.bufferSubData(target, 0, new DataView(source.buffer), 4, 4);
  gl.copyBufferSubData(target, target, 0, 12, 4);
  const out = new Float32Array(5);
  gl.getBufferSubData(target, 4, out, 1, 3);
  assert.deepEqual([...out], [0, 6, 4, 1, 0]);
  assertGlError(gl, gl.INVALID_VALUE, () => gl.bufferSubData(target, 0, source, 7));
  assertGlError(gl, gl.INVALID_VALUE, () => gl.bufferSubData(target, 0, source, 5, 2));
  assertGlError(gl, gl.INVALID_VALUE, () => gl.getBufferSubData(target, 0, out));
  assertGlError(gl, gl.INVALID_VALUE, () => gl.copyBufferSubData(target, target, 0, 4, 8));
}, WEBGL_2);

webglTest("deleting a buffer empties its indexed binding, and no other", (gl) => {
  const { UNIFORM_BUFFER: target } = gl;
  const alignment = gl.getParameter<number>(gl.UNIFORM_BUFFER_OFFSET_ALIGNMENT);
  const binding = () =>
    [gl.UNIFORM_BUFFER_BINDING, gl.UNIFORM_BUFFER_START, gl.UNIFORM_BUFFER_SIZE]
      .map((name) => gl.getIndexedParameter(name, 2));
  const buffer = gl.createBuffer();
  assertGlError(gl, gl.INVALID_VALUE, () => gl.bindBufferRange(target, 2, buffer, 1, 16));
  assertGlError(gl, gl.INVALID_VALUE, () => gl.bindBufferBase(target, 1e6, buffer));
  gl.bindBufferRange(target, 2, buffer, alignment, 16);
  assert.deepEqual(binding(), [buffer, alignment, 16]);
  bufferWith(gl, target, Float32Array.of(9));
  gl.deleteBuffer(buffer);
  assert.deepEqual(binding(), [null, 0, 0]);
  assert.deepEqual(floatsIn(gl, target, 1), [9]);
}, WEBGL_2);
