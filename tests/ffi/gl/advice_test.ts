import { METHODS_OF } from "../../../lib/webgl/generated/methods.js";
import { gl } from "../../../mod.ts";
import { assert, assertFails, warningsOf } from "../../support/assert.ts";
import { glTest } from "../../support/gl.ts";

const loose = gl as unknown as Record<string, ((...args: unknown[]) => unknown) | undefined>;
const WEBGL_METHODS = new Set(
  Object.entries(METHODS_OF).filter(([name]) => /^WebGL2?Rendering/.test(name))
    .flatMap(([, make]) => Object.keys(make(() => {}))),
);

Deno.test("each method that only WebGL has is absent, and reading it gives advice once", () => {
  const absent: string[] = [];
  const quiet = warningsOf(() => absent.push(...[...WEBGL_METHODS].filter((it) => !(it in gl))));
  assert.deepEqual(quiet, []);
  assert.ok(absent.length > 30);
  const read = (name: string) => warningsOf(() => assert.equal(loose[name], undefined)).join();
  const advice = Object.fromEntries(absent.map((name) => [name, read(name)]));
  assert.deepEqual(absent.filter((name) => !advice[name]!.includes("webgl.ts")), []);
  assert.match(advice["createBuffer"]!, /gl\.genBuffers\(n, buffers\)/);
  assert.equal(read("createBuffer") + read("noSuchCommand"), "");
});

glTest("a call with WebGL's arguments shows C's", () => {
  const [floats, bytes] = [new Float32Array(16), new Uint8Array(64)];
  const pixels = [gl.RGBA, gl.UNSIGNED_BYTE, bytes];
  const calls: [string, ...unknown[]][] = [
    ["bufferData", gl.ARRAY_BUFFER, floats, gl.STATIC_DRAW],
    ["bufferData", gl.ARRAY_BUFFER, 64, gl.STATIC_DRAW],
    ["bufferData", gl.ARRAY_BUFFER, floats, gl.STATIC_DRAW, 0, 4],
    ["bufferSubData", gl.ARRAY_BUFFER, 0, floats],
    ["getBufferSubData", gl.ARRAY_BUFFER, 0, floats],
    ["shaderSource", 1, "void main() {}"],
    ["uniformMatrix4fv", 0, false, floats],
    ["uniform3fv", 0, [1, 2, 3]],
    ["vertexAttrib2fv", 0, [1, 2]],
    ["bindBuffer", gl.ARRAY_BUFFER, null],
    ["useProgram", null],
    ["drawBuffers", [gl.BACK]],
    ["getShaderInfoLog", 1],
    ["getShaderPrecisionFormat", gl.VERTEX_SHADER, gl.HIGH_FLOAT],
    ["getUniformIndices", 1, ["a"]],
    ["pixelStorei", undefined, true],
    ["texImage2D", gl.TEXTURE_2D, 0, gl.RGBA, gl.RGBA, gl.UNSIGNED_BYTE, {}],
    ["texImage2D", gl.TEXTURE_2D, 0, gl.RGBA, 1, 1, 0, ...pixels, 4],
    ["readPixels", 0, 0, 1, 1, ...pixels, 4],
    ["clearBufferfv", gl.COLOR, 0, floats, 4],
  ];
  for (const [name, ...args] of calls) {
    if (name === "getShaderPrecisionFormat" && !gl.getString(gl.VERSION)!.startsWith("4")) continue;
    assertFails(() => loose[name]!(...args), "invalid-argument", `: gl.${name}(`, "webgl.ts");
  }
  const signature = "gl.bufferData(target, size, data, usage)";
  assertFails(() => loose["bufferData"]!(...calls[0]!.slice(1)), "invalid-argument", signature);
});

glTest("other mistakes are not blamed on WebGL", () => {
  const messageOf = (call: () => unknown) => assertFails(call, "invalid-argument").message;
  assert.match(messageOf(() => loose["vertex2f"]!(1)), /gl\.vertex2f\(x, y\)$/);
  assert.doesNotMatch(messageOf(() => gl.bufferData(gl.ARRAY_BUFFER, -1, null, 0)), /C's/);
  assert.doesNotMatch(messageOf(() => loose["uniform1fv"]!(0, 1, new Int32Array(1))), /C's/);
});
