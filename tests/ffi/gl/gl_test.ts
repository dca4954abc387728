import { gl } from "../../../mod.ts";
import * as track from "../../../ffi/gl/shadow/track.ts";
import { findRow } from "../../../ffi/gl/table.ts";
import { getInteger } from "../../../lib/context/query.ts";
import { assert, assertFails } from "../../support/assert.ts";
import { glTest } from "../../support/gl.ts";
import { runScript } from "../../support/process.ts";

Deno.test("gl lists its members, has no others, and cannot be changed", () => {
  assert.deepEqual(["clear" in gl, "glClear" in gl, Reflect.get(gl, "then")], [
    true,
    false,
    undefined,
  ]);
  assert.deepEqual([gl["2D"], gl.TIMEOUT_IGNORED], [0x600, 2n ** 64n - 1n]);
  assert.throws(() => Object.assign(gl, { TRIANGLES: 1 }), TypeError);
});

Deno.test("every command compiles, and every check that one names exists", async () => {
  const checks = await Promise.all(
    [...Deno.readDirSync(new URL("../../../ffi/gl/checks", import.meta.url))]
      .map(({ name }) => import(`../../../ffi/gl/checks/${name}`)),
  );
  const known = Object.assign({ stringAt: true }, track, ...checks);
  let commands = 0;
  for (const name in gl) {
    if (typeof Reflect.get(gl, name) !== "function") continue;
    commands++;
    for (const [, check] of findRow(name)!.join().matchAll(/\bk\.(\w+)/g)) {
      assert.ok(check! in known, `${name} uses ${check}`);
    }
  }
  assert.equal(commands, 1048 + 1924 + 2);
});

Deno.test("importing opens no library, and a program binds only what it calls", async () => {
  const printed = await runScript(`
    const bound = [];
    const dlopen = Deno.dlopen;
    Deno.dlopen = (name, table) => (bound.push(Object.values(table)[0].name), dlopen(name, table));
    const { createContext, gl } = await import("@/mod.ts");
    console.log(bound.length, typeof gl.texImage2D, bound.length);
    createContext({ target: "offscreen" }).nextFrame();
    console.log(bound.filter((name) => /^gl[A-WYZ]/.test(name)).length < 20);`);
  assert.equal(printed, "0 function 0\ntrue");
});

glTest("a command that the driver lacks names what it needs", () => {
  assertFails(() => gl.beginPerfQueryINTEL(1), "unsupported", "GL_INTEL_performance_query");
});

Deno.test("a command of a later version names that version", async () => {
  const printed = await runScript(
    `import { createContext, gl } from "@/mod.ts";
    createContext({ target: "offscreen" });
    try { gl.getnTexImage(0, 0, 0, 0, 0, null); } catch (error) { console.log(error.code, error.message); }`,
    { env: { MESA_GL_VERSION_OVERRIDE: "2.1" } },
  );
  assert.match(printed, /^unsupported .*needs OpenGL 4.5, which this OpenGL 2.1 context lacks/);
});

glTest("extensions are on gl, with the checks of the core command that they name", () => {
  const id = new Uint32Array(1);
  gl.genBuffersARB(1, id);
  gl.bindBufferARB(gl.ARRAY_BUFFER_ARB, id[0]!);
  assertFails(
    () => gl.bufferDataARB(gl.ARRAY_BUFFER, 5, id, gl.STATIC_DRAW),
    "unsafe-call",
    "4 bytes",
  );
  gl.matrixLoadfEXT(gl.MODELVIEW, Float32Array.from({ length: 16 }, (_, i) => i));
  const matrix = new Float32Array(16);
  gl.getFloatv(gl.MODELVIEW_MATRIX, matrix);
  assert.equal(matrix[13], 13);
});

glTest("a subarray keeps its offset, and sizes are numbers", () => {
  const ids = new Uint32Array(3);
  gl.genBuffers(1, ids.subarray(1));
  assert.deepEqual([...ids].map(Boolean), [false, true, false]);
  gl.bindBuffer(gl.ARRAY_BUFFER, ids[1]!);
  gl.bufferData(gl.ARRAY_BUFFER, 4, Uint8Array.of(1, 2, 3, 4, 5, 6).subarray(2), gl.STATIC_DRAW);
  const back = new Uint8Array(4);
  gl.getBufferSubData(gl.ARRAY_BUFFER, 1, 2, new DataView(back.buffer, 1));
  assert.deepEqual([...back], [0, 4, 5, 0]);
  assertFails(
    () => gl.bufferData(gl.ARRAY_BUFFER, 1.5, null, gl.STATIC_DRAW),
    "invalid-argument",
    "size",
  );
});

glTest("C strings are strings, in and out, alone and in arrays", () => {
  assert.match(gl.getString(gl.VERSION)!, /^\d\.\d/);
  const shader = gl.createShader(gl.VERTEX_SHADER);
  const source = () => {
    const [text, length] = [new Uint8Array(99), new Int32Array(1)];
    gl.getShaderSource(shader, 99, length, text);
    return new TextDecoder().decode(text.subarray(0, length[0]));
  };
  gl.shaderSource(shader, 2, ["// é\n", "void main() {}"], null);
  assert.equal(source(), "// é\nvoid main() {}");
  gl.shaderSource(shader, 2, ["abc", "def"], Int32Array.of(2, -1));
  assert.equal(source(), "abdef");
  assertFails(() => gl.shaderSource(shader, 1, "abc", Int32Array.of(4)), "unsafe-call", "3 bytes");
  assertFails(() => gl.shaderSource(shader, 2, ["abc"], null), "unsafe-call", "1 strings");
  assertFails(() => gl.getUniformLocation(1, null as never), "invalid-argument", "a string");
});

glTest("scalars convert as in C, before and after the optimiser, and must be numbers", () => {
  for (let i = 0; i < 100_000; i++) {
    gl.stencilMask(-1);
    gl.color4ub(257, 0, 0, 255.9);
    gl.depthMask(i % 2 ? gl.FALSE : true);
    if (i % 99_999) continue;
    assert.deepEqual([getInteger(gl.STENCIL_WRITEMASK) & 0xff, getInteger(gl.DEPTH_WRITEMASK)], [
      255,
      1 - i % 2,
    ]);
    const color = new Float32Array(4);
    gl.getFloatv(gl.CURRENT_COLOR, color);
    assert.deepEqual([Math.round(color[0]! * 255), color[3]], [1, 1]);
  }
  assertFails(
    () => gl.enable(Reflect.get(gl, "DEPTH_TSET")),
    "invalid-argument",
    "cap is undefined",
  );
  assertFails(() => gl.vertex2f(1, "2" as never), "invalid-argument", "gl.vertex2f", 'y is "2"');
});
