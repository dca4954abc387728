import { assert } from "../../../support/assert.ts";
import { assertGlError, drawQuad, pixelAt, useQuad, webglTest } from "../../../support/webgl.ts";
import { es3 } from "./support.ts";

const FRAGMENT = es3(`
  uniform float gain;
  uniform Paint { float length; vec4 tint; layout(row_major) mat2 turn; };
  out vec4 color;
  void main() { color = tint + gain; }`);

webglTest("a block has the std140 layout, and tells it", (gl) => {
  const program = useQuad(gl, FRAGMENT);
  const indices = [...gl.getUniformIndices(program, ["length", "tint", "turn"])!];
  assert.deepEqual(gl.getActiveUniforms(program, indices, gl.UNIFORM_OFFSET), [0, 16, 32]);
  const rowMajor = gl.getActiveUniforms(program, indices, gl.UNIFORM_IS_ROW_MAJOR);
  assert.deepEqual(rowMajor, [false, false, true]);
  const block = gl.getUniformBlockIndex(program, "Paint");
  const ask = (name: number) => gl.getActiveUniformBlockParameter(program, block, name);
  assert.equal(gl.getActiveUniformBlockName(program, block), "Paint");
  assert.equal(ask(gl.UNIFORM_BLOCK_DATA_SIZE), 64);
  assert.deepEqual(ask(gl.UNIFORM_BLOCK_ACTIVE_UNIFORM_INDICES), Uint32Array.from(indices).sort());
  assert.equal(ask(gl.UNIFORM_BLOCK_REFERENCED_BY_VERTEX_SHADER), false);
  assert.equal(gl.getUniformLocation(program, "tint"), null);
  assert.deepEqual(gl.getUniformIndices(program, ["missing"]), [gl.INVALID_INDEX]);
  assertGlError(gl, gl.INVALID_VALUE, () => gl.getActiveUniforms(program, [4], gl.UNIFORM_TYPE));
}, { version: 2 });

webglTest("a block reads the buffer at its binding, until the next link", (gl) => {
  const program = useQuad(gl, FRAGMENT);
  const data = new Float32Array(16);
  data.set([0, 1, 0, 1], 4);
  gl.bindBufferBase(gl.UNIFORM_BUFFER, 3, gl.createBuffer());
  gl.bufferData(gl.UNIFORM_BUFFER, data, gl.STATIC_DRAW);
  gl.uniformBlockBinding(program, 0, 3);
  drawQuad(gl);
  assert.deepEqual(pixelAt(gl), [0, 255, 0, 255]);
  assertGlError(gl, gl.INVALID_VALUE, () => gl.uniformBlockBinding(program, 0, 1e6));
  assertGlError(gl, gl.INVALID_VALUE, () => gl.uniformBlockBinding(program, 1, 0));
  gl.linkProgram(program);
  assert.equal(gl.getActiveUniformBlockParameter(program, 0, gl.UNIFORM_BLOCK_BINDING), 0);
  assertGlError(gl, gl.INVALID_OPERATION, () => drawQuad(gl));
}, { version: 2 });
