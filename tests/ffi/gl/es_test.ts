import { gl } from "../../../mod.ts";
import { assert, assertFails } from "../../support/assert.ts";
import { ROOT } from "../../support/files.ts";
import { glTest, smallContext } from "../../support/gl.ts";
import { runScript } from "../../support/process.ts";

const ES = { profile: "es" } as const;

function link(vertex: string) {
  const program = gl.createProgram();
  const fragment = "out lowp vec4 color; void main() { color = vec4(1); }";
  for (
    const [type, source] of [[gl.VERTEX_SHADER, vertex], [gl.FRAGMENT_SHADER, fragment]] as const
  ) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, 1, `#version 300 es\n${source}`, null);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.linkProgram(program);
  return program;
}

glTest("es admits the commands of its own version, and none that only the desktop has", () => {
  gl.clearDepthf(0.5);
  gl.bindSampler(0, 0);
  gl.vertexAttribDivisor(0, 1);
  assertFails(() => gl.clearDepth(1), "unsupported", "in OpenGL ES", '"core"');
  assertFails(() => gl.begin(gl.POINTS), "unsupported", "in OpenGL ES", '"compatibility"');
  assertFails(() => gl.texStorage1D(0, 0, 0, 0), "unsupported", "GL_EXT_texture_storage");
  using _desktop = smallContext();
  assertFails(() => gl.blendBarrier(), "unsupported", 'profile: "es"');
}, ES);

glTest("a desktop name reaches the extension of es that has it, in turn with the desktop", (es) => {
  using desktop = smallContext();
  for (const ctx of [es, desktop, es]) {
    ctx.makeCurrent();
    if (ctx === es && !ctx.info.extensions.has("GL_EXT_disjoint_timer_query")) continue;
    if (ctx === desktop && ctx.info.version < "3.3") continue;
    const [query, time] = [new Uint32Array(1), new BigUint64Array(1)];
    gl.genQueries(1, query);
    gl.queryCounter(query[0]!, gl.TIMESTAMP);
    gl.getQueryObjectui64v(query[0]!, gl.QUERY_RESULT, time);
    assert.ok(time[0]! > 0n && !gl.getError());
  }
}, ES);

glTest("the checks of pixels in es know its types, and cause no GL error", () => {
  const half = (length: number) =>
    gl.texImage2D(
      gl.TEXTURE_2D,
      0,
      gl.RGBA,
      2,
      1,
      0,
      gl.RGBA,
      gl.HALF_FLOAT_OES,
      new Uint16Array(length),
    );
  half(8);
  assertFails(() => half(7), "unsafe-call", "needs 16");
  const packed = [gl.RGB, gl.UNSIGNED_SHORT_5_6_5, new Uint16Array(1)] as const;
  gl.texImage3D(gl.TEXTURE_3D, 0, gl.RGB565, 1, 1, 1, 0, ...packed);
  gl.texSubImage3D(gl.TEXTURE_3D, 0, 0, 0, 0, 1, 1, 1, ...packed);
  gl.pixelStorei(gl.PACK_SKIP_ROWS, 1);
  const read = (bytes: number) =>
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(bytes));
  read(8);
  assertFails(() => read(4), "unsafe-call", "needs 8");
}, ES);

glTest(
  "es draws client arrays from object 0, and checks a buffer's indices against them",
  (ctx) => {
    gl.useProgram(link("layout(location = 0) in vec4 at; void main() { gl_Position = at; }"));
    gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, Float32Array.of(-1, -1, 3, -1, -1, 3));
    gl.enableVertexAttribArray(0);
    gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, 5);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, 4, Uint8Array.of(0, 1, 2, 3), gl.STATIC_DRAW);
    gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_BYTE, 0);
    assert.deepEqual(ctx.readPixels().pixel(5, 5), [255, 255, 255, 255]);
    assertFails(
      () => gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_BYTE, 1),
      "unsafe-call",
      "needs 4",
    );
    assertFails(() => gl.drawArrays(gl.TRIANGLES, 1, 3), "unsafe-call", "needs 4");
  },
  ES,
);

glTest("es refuses to read a location that no uniform has", () => {
  const program = link(`uniform Block { vec4 a; }; uniform vec4 b[2];
    void main() { gl_Position = a + b[gl_VertexID]; }`);
  const first = gl.getUniformLocation(program, "b");
  const read = (location: number) => gl.getUniformfv(program, location, new Float32Array(4));
  read(first + 1);
  assertFails(() => read(first ? 0 : 2), "invalid-argument", "active uniform");
}, ES);

Deno.test("a steady frame in es asks the driver nothing", async () => {
  const source = `import { createContext, gl } from "@/mod.ts";
    using ctx = createContext({ profile: "es", width: 8, height: 8, vsync: false });
    const objects = new Uint32Array(1);
    gl.genVertexArrays(1, objects);
    gl.genTextures(1, new Uint32Array(1));
    for (let frame = 0; frame < 5; frame++) {
      ctx.beginFrame();
      for (const object of [0, objects[0]]) {
        gl.bindVertexArray(object);
        gl.bindBuffer(gl.ARRAY_BUFFER, 1);
        gl.bufferData(gl.ARRAY_BUFFER, 64, new Uint8Array(64), gl.STREAM_DRAW);
        gl.vertexAttribPointer(0, 2, gl.HALF_FLOAT, false, 0, 0);
        gl.vertexAttribIPointer(1, 1, gl.INT, 0, 0);
        gl.vertexAttribPointer(2, 4, gl.INT_2_10_10_10_REV, true, 0, 0);
        for (const index of [0, 1, 2]) gl.enableVertexAttribArray(index);
        gl.vertexAttribDivisor(1, 1);
        gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, 2 + object);
        gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, 6, new Uint16Array(3), gl.STREAM_DRAW);
        gl.bindBufferBase(gl.UNIFORM_BUFFER, 0, 1);
        gl.activeTexture(gl.TEXTURE0 + object);
        gl.bindTexture(gl.TEXTURE_2D, 1);
        gl.texImage2D(gl.TEXTURE_2D, 0, gl.R32F, 1, 1, 0, gl.RED, gl.FLOAT, new Float32Array(1));
        gl.viewport(0, 0, 4, 4);
        gl.drawElementsInstanced(gl.TRIANGLES, 3, gl.UNSIGNED_SHORT, 0, 2);
        gl.drawArrays(gl.TRIANGLES, 0, 3);
      }
      ctx.swapBuffers();
    }
    console.log(ctx.getErrors());`;
  const flags = ["-A", "--preload", `${ROOT}tests/examples/count_queries.ts`];
  const lines = (await runScript(source, { flags })).split("\n");
  assert.notEqual(lines[0], "queries []");
  assert.deepEqual(lines.slice(-3), ["queries []", "queries []", "[]"]);
});
