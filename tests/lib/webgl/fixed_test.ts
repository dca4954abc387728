import { assert } from "../../support/assert.ts";
import { assertGlError, drawQuad, pixelAt, useQuad, webglTest } from "../../support/webgl.ts";

webglTest("the settings start as the specification says, with its types", (gl) => {
  const expected: [number, unknown][] = [
    [gl.BLEND, false],
    [gl.DITHER, true],
    [gl.BLEND_SRC_RGB, gl.ONE],
    [gl.BLEND_COLOR, new Float32Array(4)],
    [gl.COLOR_WRITEMASK, [true, true, true, true]],
    [gl.DEPTH_CLEAR_VALUE, 1],
    [gl.DEPTH_RANGE, Float32Array.of(0, 1)],
    [gl.DEPTH_WRITEMASK, true],
    [gl.SAMPLE_COVERAGE_INVERT, false],
    [gl.SCISSOR_BOX, Int32Array.of(0, 0, 4, 4)],
    [gl.STENCIL_BACK_WRITEMASK, 0xffffffff],
    [gl.VIEWPORT, Int32Array.of(0, 0, 4, 4)],
  ];
  for (const [name, value] of expected) assert.deepEqual(gl.getParameter(name), value);
});

webglTest("what only the driver or the other version has is refused", (gl, version) => {
  const [PRIMITIVE_RESTART, DISCARD, MIN, SRC1_COLOR] = [0x8d69, 0x8c89, 0x8007, 0x88f9];
  const inVersion1 = version === 1 ? gl.INVALID_ENUM : gl.NO_ERROR;
  assertGlError(gl, gl.INVALID_ENUM, () => gl.disable(PRIMITIVE_RESTART));
  assertGlError(gl, gl.INVALID_ENUM, () => gl.blendFunc(SRC1_COLOR, gl.ONE));
  assertGlError(gl, inVersion1, () => gl.disable(DISCARD));
  assertGlError(gl, inVersion1, () => gl.getParameter(DISCARD));
  assertGlError(gl, inVersion1, () => gl.blendFunc(gl.ONE, gl.SRC_ALPHA_SATURATE));
  assertGlError(gl, inVersion1, () => gl.blendEquation(MIN));
  assert.equal(gl.getExtension("EXT_blend_minmax") !== null, version === 1);
  gl.blendEquation(MIN);
  assert.equal(gl.getParameter(gl.BLEND_EQUATION_ALPHA), MIN);
});

webglTest("WebGL's own limits on settings hold", (gl) => {
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.blendFunc(gl.CONSTANT_COLOR, gl.CONSTANT_ALPHA));
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.depthRange(0.6, 0.4));
  assertGlError(gl, gl.INVALID_VALUE, () => gl.lineWidth(NaN));
  assertGlError(gl, gl.INVALID_VALUE, () => gl.viewport(0, 0, -1, 1));
  assert.deepEqual(gl.getParameter(gl.VIEWPORT), Int32Array.of(0, 0, 4, 4));
});

webglTest("blending, the scissor and the mask reach the pixels", (gl) => {
  useQuad(gl, "void main() { gl_FragColor = vec4(1); }");
  gl.enable(gl.BLEND);
  gl.blendColor(0.2, 0.4, 0.6, 1);
  gl.blendFunc(gl.CONSTANT_COLOR, gl.ZERO);
  gl.colorMask(true, false, true, true);
  gl.enable(gl.SCISSOR_TEST);
  gl.scissor(0, 0, 1, 1);
  drawQuad(gl);
  assert.deepEqual([pixelAt(gl), pixelAt(gl, 1, 1)], [[51, 0, 153, 255], [0, 0, 0, 0]]);
});

webglTest("the stencil faces must agree in the bits that the buffer has", (gl) => {
  useQuad(gl, "void main() { gl_FragColor = vec4(1); }");
  gl.stencilMaskSeparate(gl.BACK, 0x0f);
  assertGlError(gl, gl.NO_ERROR, () => drawQuad(gl));
  gl.enable(gl.STENCIL_TEST);
  assertGlError(gl, gl.INVALID_OPERATION, () => drawQuad(gl));
  gl.stencilMaskSeparate(gl.BACK, 0xff);
  gl.stencilFuncSeparate(gl.BACK, gl.ALWAYS, -5, 0xff);
  assertGlError(gl, gl.NO_ERROR, () => drawQuad(gl));
}, { attributes: { stencil: true } });

webglTest("each draw buffer can have its own blending and mask", (gl) => {
  assertGlError(gl, gl.INVALID_ENUM, () => gl.getIndexedParameter(gl.BLEND_SRC_RGB, 1));
  const indexed = gl.getExtension("OES_draw_buffers_indexed")!;
  indexed.enableiOES(gl.BLEND, 1);
  indexed.blendFunciOES(1, gl.DST_COLOR, gl.ONE);
  indexed.colorMaskiOES(1, true, false, false, true);
  assert.equal(gl.isEnabled(gl.BLEND), false);
  assert.equal(gl.getParameter(gl.BLEND_SRC_RGB), gl.ONE);
  assert.equal(gl.getIndexedParameter(gl.BLEND_SRC_RGB, 1), gl.DST_COLOR);
  assert.deepEqual(gl.getIndexedParameter(gl.COLOR_WRITEMASK, 1), [true, false, false, true]);
  assertGlError(gl, gl.INVALID_VALUE, () => indexed.enableiOES(gl.BLEND, 1000));
}, { version: 2 });
