/** What Web IDL asks of every method. */
import { findCall } from "../../../lib/webgl/api.ts";
import { METHODS_OF } from "../../../lib/webgl/generated/methods.js";
import { createCanvas, WebGLBuffer, WebGLObject } from "../../../webgl.ts";
import { assert, warningsOf } from "../../support/assert.ts";
import { assertGlError, webglTest } from "../../support/webgl.ts";

Deno.test("every method of the IDL has a call behind it", () => {
  const names: string[] = [];
  for (const methodsOf of Object.values(METHODS_OF)) methodsOf((name) => names.push(name));
  assert.ok(names.length > 250);
  assert.deepEqual(names.filter((name) => !findCall(name)), []);
});

webglTest("arguments are converted as Web IDL says", (gl) => {
  const loose = gl as unknown as Record<string, (...args: unknown[]) => unknown>;
  loose["viewport"]!("1", null, 2 ** 32 + 3, { valueOf: () => 2.9 });
  assert.deepEqual(gl.getParameter(gl.VIEWPORT), Int32Array.of(1, 0, 3, 2));
  loose["vertexAttrib2fv"]!(1, new Set(["0.5", 2]));
  assert.deepEqual(gl.getVertexAttrib(1, gl.CURRENT_VERTEX_ATTRIB), Float32Array.of(0.5, 2, 0, 1));
  assert.throws(() => loose["viewport"]!(0, 0, 1), TypeError);
  assert.throws(() => loose["viewport"]!(0, 0, 1, 1n), TypeError);
  assert.throws(() => loose["bindBuffer"]!(gl.ARRAY_BUFFER, gl.createTexture()), /a WebGLBuffer/);
  assert.throws(() => loose["bindBuffer"]!(gl.ARRAY_BUFFER, Object.create(WebGLBuffer.prototype)));
  assert.throws(() => loose["compileShader"]!(null), TypeError);
  assert.throws(() => loose["texImage2D"]!(1, 2, 3, 4, 5, 6, 7), TypeError);
  assert.throws(() => gl.flush.call({}), TypeError);
});

webglTest("objects are of their classes, which cannot be constructed", (gl) => {
  const buffer = gl.createBuffer();
  assert.ok(buffer instanceof WebGLBuffer && buffer instanceof WebGLObject);
  assert.equal(String(buffer), "[object WebGLBuffer]");
  assert.throws(() => Reflect.construct(WebGLBuffer, []), /Illegal constructor/);
});

webglTest("a foreign or deleted object is refused", (gl) => {
  using other = createCanvas();
  const [foreign, own] = [other.getContext("webgl2")!.createBuffer(), gl.createBuffer()];
  gl.deleteBuffer(own);
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.bindBuffer(gl.ARRAY_BUFFER, foreign));
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.deleteBuffer(foreign));
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.bindBuffer(gl.ARRAY_BUFFER, own));
  assertGlError(gl, gl.NO_ERROR, () => gl.deleteBuffer(own));
  assert.deepEqual([gl.isBuffer(foreign), gl.getParameter(gl.ARRAY_BUFFER_BINDING)], [false, null]);
});

webglTest("an error is one flag, and only the first 32 are printed", (gl) => {
  const warnings = warningsOf(() => {
    for (let i = 0; i < 40; i++) gl.enable(5);
  });
  assert.equal(warnings.length, 32);
  assert.match(warnings[0]!, /INVALID_ENUM: enable: cap cannot be 0x5/);
  assert.equal(gl.getError(), gl.INVALID_ENUM);
});

webglTest("an extension is found in any letter case, and brings its constants", (gl) => {
  assertGlError(gl, gl.INVALID_ENUM, () => gl.getParameter(0x9246));
  const info = gl.getExtension("WEBGL_debug_renderer_info")!;
  assert.equal(gl.getExtension("webgl_DEBUG_renderer_info"), info);
  assert.equal(typeof gl.getParameter(info.UNMASKED_RENDERER_WEBGL), "string");
  assert.equal(gl.getExtension("no_such_extension"), null);
  for (const name of gl.getSupportedExtensions()!) assert.ok(gl.getExtension(name), name);
});
