import type { WEBGL_multi_draw } from "../../../lib/webgl/generated/api.ts";
import { assert } from "../../support/assert.ts";
import { assertGlError, useQuad, webglTest } from "../../support/webgl.ts";

webglTest("a view whose buffer is detached counts as empty", (gl) => {
  useQuad(gl, "void main() { gl_FragColor = vec4(1); }");
  const buffer = new ArrayBuffer(16);
  const [view, list] = [new DataView(buffer), new Int32Array(buffer)];
  buffer.transfer();
  const extension = gl.getExtension("WEBGL_multi_draw") as WEBGL_multi_draw;
  extension.multiDrawArraysWEBGL(gl.POINTS, list, 0, list, 0, 0);
  gl.bufferData(gl.ARRAY_BUFFER, view, gl.STATIC_DRAW);
  assert.equal(gl.getBufferParameter(gl.ARRAY_BUFFER, gl.BUFFER_SIZE), 0);
  const read = () => gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, view);
  assertGlError(gl, gl.INVALID_OPERATION, read);
});
