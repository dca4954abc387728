import { assert } from "../../../support/assert.ts";
import { runScript } from "../../../support/process.ts";

/** Prints whether the driver is robust, and for each draw whether it was refused. */
const SCRIPT = `
  import { createCanvas } from "@/webgl.ts";
  import { stateOf } from "@/lib/webgl/receiver.ts";
  import { pixelAt } from "@/tests/support/webgl.ts";
  import { bufferWith, floatArray, useTriangle } from "@/tests/lib/webgl/geometry/support.ts";
  using canvas = createCanvas({ width: 4, height: 4 });
  const gl = canvas.getContext("webgl2", { antialias: false });
  const refused = {};
  function attempt(name, draw) {
    draw();
    pixelAt(gl);
    refused[name] = gl.getError() === gl.INVALID_OPERATION;
  }
  const INDICES = gl.ELEMENT_ARRAY_BUFFER;
  const arrays = (first = 0, instances = 1) => () =>
    gl.drawArraysInstanced(gl.TRIANGLES, first, 3, instances);
  const elements = (offset = 0, count = 3, type = gl.UNSIGNED_INT) => () =>
    gl.drawElements(gl.TRIANGLES, count, type, offset);
  const { color } = useTriangle(gl);
  attempt("inside: vertices", arrays());
  attempt("vertices", arrays(1));
  attempt("far vertices", arrays(2 ** 30));

  bufferWith(gl, INDICES, Uint32Array.of(0, 1, 2, 3, 2 ** 32 - 2, 2 ** 32 - 1, 0, 1, 2));
  attempt("inside: indices", elements());
  attempt("more indices at the same offset", elements(0, 4));
  attempt("a far index", elements(8));
  attempt("inside: a restart", elements(20, 4));
  attempt("inside: bytes", elements(0, 12, gl.UNSIGNED_BYTE));
  gl.copyBufferSubData(INDICES, INDICES, 12, 0, 4);
  attempt("a copied index", elements());
  gl.bufferSubData(INDICES, 0, Uint32Array.of(7, 0), 1);
  attempt("inside: a written index", elements());
  gl.bufferData(gl.ARRAY_BUFFER, 20, gl.STATIC_DRAW);
  attempt("a shrunk buffer", elements());
  gl.bufferData(gl.ARRAY_BUFFER, 0, gl.STATIC_DRAW);
  attempt("empty: floats", elements());
  gl.vertexAttribPointer(0, 1, gl.UNSIGNED_BYTE, false, 0, 0);
  attempt("empty: one byte", arrays());
  attempt("empty: one byte, by index", elements());
  gl.bufferData(gl.ARRAY_BUFFER, 1, gl.STATIC_DRAW);
  attempt("past a single byte", arrays());
  gl.bufferData(gl.ARRAY_BUFFER, 24, gl.STATIC_DRAW);
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 2 ** 31 - 4);
  attempt("empty: past a far offset", arrays());
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);

  floatArray(gl, color, 1, [0, 1]);
  gl.vertexAttribDivisor(color, 2);
  attempt("inside: instances", arrays(0, 4));
  attempt("instances", arrays(0, 5));
  gl.bufferData(gl.ARRAY_BUFFER, 0, gl.STATIC_DRAW);
  gl.vertexAttribPointer(color, 1, gl.BYTE, false, 0, 0);
  attempt("empty: one byte for each instance", arrays());
  gl.disableVertexAttribArray(color);
  floatArray(gl, 7, 4, []);
  attempt("inside: an array that is not read", arrays());
  console.log(JSON.stringify({ robust: stateOf(gl).features.robust, refused }));
`;

async function attemptDraws(env: Record<string, string> = {}) {
  const { robust, refused } = JSON.parse(await runScript(SCRIPT, { env }));
  const wrong = Object.keys(refused)
    .filter((name) =>
      refused[name] !== (robust ? name.startsWith("empty") : !name.startsWith("inside"))
    );
  assert.deepEqual(wrong, []);
  return robust;
}

Deno.test("WebGL leaves a draw past the end of its arrays to a robust driver, unless one is empty", async () => {
  await attemptDraws();
});

Deno.test("WebGL refuses a draw that reaches past its arrays on any other driver", async () => {
  const MESA_EXTENSION_OVERRIDE = "-GL_KHR_robust_buffer_access_behavior";
  assert.equal(await attemptDraws({ MESA_EXTENSION_OVERRIDE }), false);
});
