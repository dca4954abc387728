import type { Canvas } from "../../../../webgl.ts";
import { assert } from "../../../support/assert.ts";
import {
  assertGlError,
  drawQuad,
  type Gl,
  pixelAt,
  useQuad,
  webglTest,
} from "../../../support/webgl.ts";
import { attachRenderbuffer, bindNewFramebuffer, BLANK, clearTo, GREEN, RED } from "./support.ts";

const canvasOf = (gl: Gl) => gl.canvas as Canvas;

for (const [depth, stencil] of [[false, false], [true, false], [false, true], [true, true]]) {
  webglTest(`a test acts only if its buffer was asked for: ${[depth, stencil]}`, (gl) => {
    assert.equal(gl.getParameter(gl.DEPTH_BITS), depth ? 24 : 0);
    assert.equal(gl.getParameter(gl.STENCIL_BITS), stencil ? 8 : 0);
    useQuad(gl, "void main() { gl_FragColor = vec4(0, 1, 0, 1); }");
    gl.depthFunc(gl.NEVER);
    gl.stencilFunc(gl.NEVER, 0, 255);
    for (const [test, acts] of [[gl.DEPTH_TEST, depth], [gl.STENCIL_TEST, stencil]] as const) {
      clearTo(gl, RED);
      gl.enable(test);
      drawQuad(gl);
      gl.disable(test);
      assert.deepEqual(pixelAt(gl), acts ? RED : GREEN);
    }
  }, { version: 2, attributes: { depth, stencil, antialias: true } });
}

webglTest("with no alpha, it reads and blends as 1", (gl) => {
  assert.deepEqual(pixelAt(gl), [0, 0, 0, 255]);
  assert.equal(gl.getParameter(gl.ALPHA_BITS), 0);
  clearTo(gl, BLANK);
  useQuad(gl, "void main() { gl_FragColor = vec4(0, 1, 0, 0); }");
  gl.enable(gl.BLEND);
  gl.blendFunc(gl.DST_ALPHA, gl.ZERO);
  drawQuad(gl);
  assert.deepEqual(pixelAt(gl), GREEN);
}, { attributes: { alpha: false, antialias: true } });

webglTest("antialiasing smooths an edge, whatever the scissor is when it is read", (gl) => {
  const { antialias } = gl.getContextAttributes()!;
  assert.equal(gl.getParameter(gl.SAMPLE_BUFFERS), antialias ? 1 : 0);
  useQuad(gl, "void main() { gl_FragColor = vec4(1); }");
  gl.drawArrays(gl.TRIANGLES, 0, 3);
  gl.enable(gl.SCISSOR_TEST);
  gl.scissor(0, 0, 0, 0);
  assert.equal(pixelAt(gl, 1, 2)[0]! % 255 !== 0, antialias);
  assert.deepEqual(pixelAt(gl), [255, 255, 255, 255]);
  clearTo(gl, RED);
  assert.deepEqual(pixelAt(gl), [255, 255, 255, 255]);
}, { attributes: { antialias: true } });

webglTest("a resize clears under any state, and keeps that state", (gl) => {
  clearTo(gl, RED);
  gl.drawBuffers([gl.NONE]);
  gl.colorMask(false, true, false, true);
  gl.enable(gl.RASTERIZER_DISCARD);
  bindNewFramebuffer(gl);
  attachRenderbuffer(gl, gl.RGBA8);
  canvasOf(gl).width = 5;
  gl.disable(gl.RASTERIZER_DISCARD);
  clearTo(gl, [255, 255, 255, 255]);
  assert.deepEqual(pixelAt(gl), GREEN);
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  clearTo(gl, GREEN);
  assert.deepEqual(pixelAt(gl), BLANK);
}, { version: 2, attributes: { antialias: true } });

webglTest("its size is at least 1, and at most what the driver has", (gl) => {
  canvasOf(gl).height = 0;
  canvasOf(gl).width = 1e6;
  assert.equal(gl.drawingBufferHeight, 1);
  assert.ok(gl.drawingBufferWidth <= Number(gl.getParameter(gl.MAX_RENDERBUFFER_SIZE)));
  clearTo(gl, GREEN);
  assert.deepEqual(pixelAt(gl, gl.drawingBufferWidth - 1), GREEN);
}, { version: 1 });

webglTest("the canvas's image is the same under any pack state", (gl) => {
  clearTo(gl, RED);
  gl.enable(gl.SCISSOR_TEST);
  gl.scissor(0, 3, 1, 1);
  clearTo(gl, GREEN);
  gl.pixelStorei(gl.PACK_SKIP_ROWS, 2);
  gl.bindBuffer(gl.PIXEL_PACK_BUFFER, gl.createBuffer());
  gl.readBuffer(gl.NONE);
  assert.deepEqual([...canvasOf(gl).toImage().data.subarray(0, 8)], [...GREEN, ...RED]);
}, { version: 2, attributes: { antialias: true } });

webglTest("drawingBufferStorage sets the size and the format", (gl) => {
  assertGlError(gl, gl.INVALID_ENUM, () => gl.drawingBufferStorage(gl.RGBA16F, 2, 3));
  assertGlError(gl, gl.INVALID_VALUE, () => gl.drawingBufferStorage(gl.RGBA8, 1e6, 3));
  assert.ok(gl.getExtension("EXT_color_buffer_float"));
  gl.drawingBufferStorage(gl.RGBA16F, 2, 3);
  assert.deepEqual([gl.drawingBufferWidth, gl.drawingBufferHeight], [2, 3]);
  gl.clearBufferfv(gl.COLOR, 0, [2, 0.25, -1, 1]);
  const pixel = new Float32Array(4);
  gl.readPixels(1, 2, 1, 1, gl.RGBA, gl.FLOAT, pixel);
  assert.deepEqual([...pixel], [2, 0.25, -1, 1]);
  assert.deepEqual([...canvasOf(gl).toImage().data.subarray(0, 4)], [255, 64, 0, 255]);
}, { version: 2 });

webglTest("drawingBufferStorage shrinks a size whose memory is too much, with no error", (gl) => {
  const side = Number(gl.getParameter(gl.MAX_RENDERBUFFER_SIZE));
  gl.drawingBufferStorage(gl.RGBA8, side, side);
  assert.equal(gl.drawingBufferWidth, gl.drawingBufferHeight);
  assert.ok(gl.drawingBufferWidth ** 2 <= 2 ** 27);
}, { version: 2, attributes: { depth: false } });
