import { assert } from "../../../support/assert.ts";
import { assertGlError, drawQuad, useQuad, webglTest } from "../../../support/webgl.ts";
import {
  bindNew,
  BLACK,
  bytesOf,
  drawn,
  drawOn,
  GREEN,
  RED,
  upload,
  useLookup,
  useTexture2D,
} from "./support.ts";

const V2 = { version: 2 } as const;

webglTest(
  "only WebGL 2 repeats a size that is no power of two, or gives it mipmaps",
  (gl, version) => {
    const program = useTexture2D(gl);
    gl.uniform1i(gl.getUniformLocation(program, "t"), 1);
    gl.activeTexture(gl.TEXTURE1);
    const texture = bindNew(gl);
    upload(gl, 3, 1, bytesOf(RED, RED, RED));
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.REPEAT);
    gl.activeTexture(gl.TEXTURE0);
    assert.deepEqual(drawn(gl), [version === 1 ? BLACK : RED]);
    gl.activeTexture(gl.TEXTURE1);
    assert.equal(gl.getParameter(gl.TEXTURE_BINDING_2D), texture);
    upload(gl, 3, 1, bytesOf(GREEN, GREEN, GREEN));
    gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
    assert.deepEqual(drawn(gl), [GREEN]);
    assertGlError(
      gl,
      version === 1 ? gl.INVALID_OPERATION : 0,
      () => gl.generateMipmap(gl.TEXTURE_2D),
    );
  },
);

webglTest("filtered floats are black until their extension is enabled", (gl, version) => {
  gl.getExtension("OES_texture_float");
  useTexture2D(gl);
  bindNew(gl);
  const internal = version === 1 ? gl.RGBA : gl.RGBA32F;
  gl.texImage2D(
    gl.TEXTURE_2D,
    0,
    internal,
    1,
    1,
    0,
    gl.RGBA,
    gl.FLOAT,
    Float32Array.of(1, 0, 0, 1),
  );
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAG_FILTER, gl.LINEAR);
  assert.deepEqual(drawn(gl), [BLACK]);
  // zink on lavapipe lacks it.
  const filters = gl.getExtension("OES_texture_float_linear");
  assert.deepEqual(drawn(gl), [filters ? RED : BLACK]);
});

webglTest("mipmaps make a texture complete", (gl) => {
  useTexture2D(gl);
  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  upload(gl, 2, 1, bytesOf(RED, RED));
  assert.deepEqual(drawn(gl), [BLACK]);
  gl.generateMipmap(gl.TEXTURE_2D);
  assert.deepEqual(drawn(gl), [RED]);
  gl.texSubImage2D(gl.TEXTURE_2D, 1, 0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, bytesOf(GREEN));
  assert.deepEqual(drawn(gl), [GREEN]);
});

webglTest("a sampler object overrides the texture's parameters until it is deleted", (gl) => {
  useTexture2D(gl);
  bindNew(gl);
  upload(gl, 2, 1, bytesOf(RED, RED));
  const sampler = gl.createSampler();
  gl.bindSampler(0, sampler);
  assert.deepEqual(drawn(gl), [BLACK]);
  gl.samplerParameteri(sampler, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
  assert.deepEqual(drawn(gl), [RED]);
  assertGlError(
    gl,
    gl.INVALID_ENUM,
    () => gl.samplerParameteri(sampler, gl.TEXTURE_WRAP_S, 0x812d),
  );
  gl.samplerParameteri(sampler, gl.TEXTURE_MIN_FILTER, gl.LINEAR_MIPMAP_LINEAR);
  gl.deleteSampler(sampler);
  assert.equal(gl.getParameter(gl.SAMPLER_BINDING), null);
  assert.deepEqual(drawn(gl), [RED]);
}, V2);

webglTest("a draw is refused if a texture does not suit its sampler", (gl) => {
  useTexture2D(gl);
  bindNew(gl);
  gl.texStorage2D(gl.TEXTURE_2D, 1, gl.R8UI, 1, 1);
  assertGlError(gl, gl.INVALID_OPERATION, () => drawQuad(gl));
  useLookup(gl, "sampler2DShadow", "texture(t, vec3(uv, 0.5)), 0, 0, 1");
  bindNew(gl);
  gl.texStorage2D(gl.TEXTURE_2D, 1, gl.DEPTH_COMPONENT16, 1, 1);
  assertGlError(gl, gl.INVALID_OPERATION, () => drawQuad(gl));
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_COMPARE_MODE, gl.COMPARE_REF_TO_TEXTURE);
  assert.deepEqual(drawn(gl), [RED]);
}, V2);

webglTest("an integer sampler with no complete texture reads 0, 0, 0, 1", (gl) => {
  useLookup(gl, "usampler2D", "vec4(texture(t, uv)) / 255.0");
  assert.deepEqual(drawn(gl), [[0, 0, 0, 1]]);
  useLookup(gl, "isampler3D", "vec4(texture(t, uv.xyy)) / 255.0");
  bindNew(gl, gl.TEXTURE_3D);
  gl.texImage3D(gl.TEXTURE_3D, 0, gl.R8I, 1, 1, 1, 0, gl.RED_INTEGER, gl.BYTE, Int8Array.of(7));
  // It filters, which integers cannot.
  gl.bindSampler(0, gl.createSampler());
  assert.deepEqual(drawn(gl), [[0, 0, 0, 1]]);
  gl.bindSampler(0, null);
  assert.deepEqual(drawn(gl), [[7, 0, 0, 1]]);
  useLookup(gl, "samplerCubeShadow", "texture(t, vec4(1, 0, 0, 0.5)), 0, 0, 1");
  assert.deepEqual(drawn(gl), [BLACK]);
}, V2);

webglTest("samplers of two types cannot share a unit", (gl) => {
  const program = useQuad(
    gl,
    `uniform sampler2D a; uniform samplerCube b;
    void main() { gl_FragColor = texture2D(a, uv) * textureCube(b, uv.xyy); }`,
  );
  assertGlError(gl, gl.INVALID_OPERATION, () => drawQuad(gl));
  gl.uniform1i(gl.getUniformLocation(program, "b"), 1);
  assert.deepEqual(drawn(gl), [BLACK]);
});

webglTest("a level that is sampled cannot be drawn on", (gl, version) => {
  useTexture2D(gl);
  const texture = bindNew(gl);
  upload(gl, 2, 1, bytesOf(RED, RED));
  upload(gl, 1, 1, null, 1);
  drawOn(gl, texture);
  assertGlError(gl, gl.INVALID_OPERATION, () => drawQuad(gl));
  if (version === 1) return;
  drawOn(gl, texture, 1);
  assert.deepEqual(drawn(gl), [RED]);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.NEAREST_MIPMAP_NEAREST);
  assertGlError(gl, gl.INVALID_OPERATION, () => drawQuad(gl));
});

webglTest("a deleted texture leaves every unit, though a framebuffer still holds it", (gl) => {
  useTexture2D(gl);
  const texture = bindNew(gl);
  upload(gl, 1, 1, bytesOf(RED));
  drawOn(gl, texture);
  gl.bindFramebuffer(gl.FRAMEBUFFER, null);
  gl.activeTexture(gl.TEXTURE3);
  gl.deleteTexture(texture);
  assert.equal(gl.isTexture(texture), false);
  assert.deepEqual(drawn(gl), [BLACK]);
});

webglTest("a texture whose base level is past its last is black, and cannot be drawn on", (gl) => {
  useTexture2D(gl);
  const texture = bindNew(gl);
  upload(gl, 1, 1, bytesOf(RED), 1);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_BASE_LEVEL, 1);
  assert.deepEqual(drawn(gl), [RED]);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MAX_LEVEL, 0);
  assert.deepEqual(drawn(gl), [BLACK]);
  drawOn(gl, texture, 1);
  assert.equal(gl.checkFramebufferStatus(gl.FRAMEBUFFER), gl.FRAMEBUFFER_INCOMPLETE_ATTACHMENT);
}, V2);

webglTest("immutable storage clamps a base level that was set before it", (gl) => {
  useTexture2D(gl);
  bindNew(gl);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_BASE_LEVEL, 255);
  gl.texStorage2D(gl.TEXTURE_2D, 2, gl.RGBA8, 2, 2);
  gl.texSubImage2D(gl.TEXTURE_2D, 1, 0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, bytesOf(RED));
  gl.generateMipmap(gl.TEXTURE_2D);
  assert.deepEqual(drawn(gl), [RED]);
  assert.equal(gl.getTexParameter(gl.TEXTURE_2D, gl.TEXTURE_BASE_LEVEL), 255);
}, V2);
