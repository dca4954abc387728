import { assert } from "../../../support/assert.ts";
import { assertGlError, drawQuad, pixelAt, useQuad, webglTest } from "../../../support/webgl.ts";
import {
  attachRenderbuffer,
  attachTexture,
  bindNewFramebuffer,
  BLANK,
  clearTo,
  GREEN,
  RED,
  statusOf,
} from "./support.ts";

webglTest("completeness follows the attached images", (gl) => {
  bindNewFramebuffer(gl);
  assert.equal(statusOf(gl), gl.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT);
  assertGlError(gl, gl.INVALID_FRAMEBUFFER_OPERATION, () => clearTo(gl, RED));
  attachTexture(gl);
  attachRenderbuffer(gl, gl.DEPTH_COMPONENT16, { point: gl.DEPTH_ATTACHMENT, size: 2 });
  assert.equal(statusOf(gl), gl.FRAMEBUFFER_INCOMPLETE_DIMENSIONS);
  gl.renderbufferStorage(gl.RENDERBUFFER, gl.DEPTH_COMPONENT16, 4, 4);
  assert.equal(statusOf(gl), gl.FRAMEBUFFER_COMPLETE);
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.ALPHA, 4, 4, 0, gl.ALPHA, gl.UNSIGNED_BYTE, null);
  assert.equal(statusOf(gl), gl.FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
  assertGlError(gl, gl.INVALID_FRAMEBUFFER_OPERATION, () => pixelAt(gl));
});

webglTest("DEPTH_STENCIL_ATTACHMENT is a point of its own only in WebGL 1", (gl, version) => {
  bindNewFramebuffer(gl);
  attachTexture(gl);
  attachRenderbuffer(gl, gl.DEPTH_COMPONENT16, { point: gl.DEPTH_ATTACHMENT });
  attachRenderbuffer(gl, gl.DEPTH_STENCIL, { point: gl.DEPTH_STENCIL_ATTACHMENT });
  assert.equal(statusOf(gl), version === 1 ? gl.FRAMEBUFFER_UNSUPPORTED : gl.FRAMEBUFFER_COMPLETE);
  gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.DEPTH_STENCIL_ATTACHMENT, gl.RENDERBUFFER, null);
  assert.equal(gl.getParameter(gl.DEPTH_BITS), version === 1 ? 16 : 0);
  useQuad(gl, "void main() { gl_FragColor = vec4(0, 1, 0, 1); }");
  gl.enable(gl.DEPTH_TEST);
  gl.depthFunc(gl.NEVER);
  drawQuad(gl);
  assert.deepEqual(pixelAt(gl), version === 1 ? BLANK : GREEN);
});

webglTest("a deleted image leaves only the bound framebuffer", (gl) => {
  const attached = () =>
    gl.getFramebufferAttachmentParameter(
      gl.FRAMEBUFFER,
      gl.COLOR_ATTACHMENT0,
      gl.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE,
    );
  const other = bindNewFramebuffer(gl);
  const renderbuffer = attachRenderbuffer(gl, gl.RGBA4);
  clearTo(gl, GREEN);
  bindNewFramebuffer(gl);
  gl.framebufferRenderbuffer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.RENDERBUFFER, renderbuffer);
  gl.deleteRenderbuffer(renderbuffer);
  assert.equal(attached(), gl.NONE);
  gl.bindFramebuffer(gl.FRAMEBUFFER, other);
  assert.equal(attached(), gl.RENDERBUFFER);
  assert.deepEqual(pixelAt(gl), GREEN);
  gl.deleteFramebuffer(other);
  assert.equal(gl.getParameter(gl.FRAMEBUFFER_BINDING), null);
  clearTo(gl, RED);
  assert.deepEqual(pixelAt(gl), RED);
});

webglTest("a renderbuffer starts with colour 0 and depth 1, under any masks", (gl) => {
  bindNewFramebuffer(gl);
  gl.colorMask(false, true, false, true);
  gl.depthMask(false);
  gl.clearDepth(0);
  attachRenderbuffer(gl, gl.RGBA4);
  attachRenderbuffer(gl, gl.DEPTH_COMPONENT16, { point: gl.DEPTH_ATTACHMENT });
  assert.deepEqual(pixelAt(gl), BLANK);
  gl.clear(gl.DEPTH_BUFFER_BIT);
  gl.enable(gl.DEPTH_TEST);
  useQuad(gl, "void main() { gl_FragColor = vec4(1); }");
  drawQuad(gl);
  assert.deepEqual(pixelAt(gl), GREEN);
});

webglTest("renderbufferStorage refuses what this version lacks", (gl, version) => {
  const store = (format: number, size = 1) => () =>
    gl.renderbufferStorage(gl.RENDERBUFFER, format, size, size);
  assertGlError(gl, gl.INVALID_OPERATION, store(gl.RGBA4));
  gl.bindRenderbuffer(gl.RENDERBUFFER, gl.createRenderbuffer());
  assertGlError(gl, gl.INVALID_VALUE, store(gl.RGBA4, 2 ** 30));
  assertGlError(gl, version === 1 ? gl.INVALID_ENUM : gl.NO_ERROR, store(gl.RGBA8));
  const RGBA32F = 0x8814;
  assertGlError(gl, gl.INVALID_ENUM, store(RGBA32F));
  assert.ok(gl.getExtension(version === 1 ? "WEBGL_color_buffer_float" : "EXT_color_buffer_float"));
  assertGlError(gl, gl.NO_ERROR, store(RGBA32F));
  assert.equal(gl.getRenderbufferParameter(gl.RENDERBUFFER, gl.RENDERBUFFER_RED_SIZE), 32);
});

webglTest("each draw buffer needs an output of its type, unless it is off", (gl) => {
  bindNewFramebuffer(gl);
  attachTexture(gl);
  attachRenderbuffer(gl, gl.RGBA8UI, { point: gl.COLOR_ATTACHMENT1 });
  gl.drawBuffers([gl.COLOR_ATTACHMENT0, gl.COLOR_ATTACHMENT1]);
  useQuad(gl, "void main() { gl_FragColor = vec4(0, 1, 0, 1); }");
  assertGlError(gl, gl.INVALID_OPERATION, () => drawQuad(gl));
  assertGlError(gl, gl.INVALID_OPERATION, () => clearTo(gl, RED));
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.clearBufferiv(gl.COLOR, 1, [1, 2, 3, 4]));
  gl.clearBufferuiv(gl.COLOR, 1, [0, 1, 2, 3, 4], 1);
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.drawBuffers([gl.COLOR_ATTACHMENT1]));
  gl.drawBuffers([gl.COLOR_ATTACHMENT0]);
  drawQuad(gl);
  assert.deepEqual(pixelAt(gl), GREEN);
  gl.readBuffer(gl.COLOR_ATTACHMENT1);
  const pixel = new Uint32Array(4);
  gl.readPixels(0, 0, 1, 1, gl.RGBA_INTEGER, gl.UNSIGNED_INT, pixel);
  assert.deepEqual([...pixel], [1, 2, 3, 4]);
}, { version: 2 });

webglTest("a second colour attachment needs WEBGL_draw_buffers", (gl) => {
  bindNewFramebuffer(gl);
  assertGlError(gl, gl.INVALID_ENUM, () => attachTexture(gl, gl.COLOR_ATTACHMENT0 + 1));
  assert.ok(gl.getExtension("WEBGL_draw_buffers"));
  const texture = attachTexture(gl, gl.COLOR_ATTACHMENT0 + 1);
  assert.equal(statusOf(gl), gl.FRAMEBUFFER_COMPLETE);
  assertGlError(gl, gl.INVALID_OPERATION, () => pixelAt(gl));
  gl.framebufferTexture2D(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, gl.TEXTURE_2D, texture, 0);
  assert.equal(statusOf(gl), gl.FRAMEBUFFER_UNSUPPORTED);
}, { version: 1 });

webglTest("a layer and a level must be in the texture", (gl) => {
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D_ARRAY, texture);
  gl.texStorage3D(gl.TEXTURE_2D_ARRAY, 2, gl.RGBA8, 4, 4, 2);
  bindNewFramebuffer(gl);
  const attach = (level: number, layer: number) => {
    gl.framebufferTextureLayer(gl.FRAMEBUFFER, gl.COLOR_ATTACHMENT0, texture, level, layer);
    return statusOf(gl);
  };
  assert.equal(attach(2, 0), gl.FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
  assert.equal(attach(0, 2), gl.FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
  assert.equal(attach(1, 1), gl.FRAMEBUFFER_COMPLETE);
  clearTo(gl, GREEN);
  assert.deepEqual(pixelAt(gl), GREEN);
  attach(1, 0);
  assert.deepEqual(pixelAt(gl), BLANK);
}, { version: 2 });

webglTest("DEPTH_STENCIL_ATTACHMENT names one object, even if its layers differ", (gl) => {
  const texture = gl.createTexture();
  gl.bindTexture(gl.TEXTURE_2D_ARRAY, texture);
  gl.texStorage3D(gl.TEXTURE_2D_ARRAY, 1, gl.DEPTH24_STENCIL8, 4, 4, 2);
  bindNewFramebuffer(gl);
  const attached = () =>
    gl.getFramebufferAttachmentParameter(
      gl.FRAMEBUFFER,
      gl.DEPTH_STENCIL_ATTACHMENT,
      gl.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME,
    );
  gl.framebufferTextureLayer(gl.FRAMEBUFFER, gl.DEPTH_ATTACHMENT, texture, 0, 0);
  assertGlError(gl, gl.INVALID_OPERATION, attached);
  gl.framebufferTextureLayer(gl.FRAMEBUFFER, gl.STENCIL_ATTACHMENT, texture, 0, 1);
  assert.equal(attached(), texture);
  assert.equal(statusOf(gl), gl.FRAMEBUFFER_UNSUPPORTED);
}, { version: 2 });
