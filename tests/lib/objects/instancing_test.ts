import { assert } from "../../support/assert.ts";
import { runScript } from "../../support/process.ts";

/** Two instances of a point, drawn with and without indices, on the two pixels of a target. */
const DRAWS = `
  import { createContext, gl, Program, Shader, VertexArray } from "@/mod.ts";
  using ctx = createContext({ target: "offscreen", width: 2, height: 1 });
  const source = \`attribute float x, y;
    void main() { gl_Position = vec4(x, y, 0, 1); gl_FrontColor = vec4(1); }\`;
  const program = new Program({ shaders: { vert: new Shader({ source }) } });
  const attributes = {
    x: { size: 1, buffer: Float32Array.of(-0.5, 0.5), divisor: 1 },
    y: { size: 1, buffer: Float32Array.of(0) },
  };
  for (const indices of [undefined, Uint8Array.of(0)]) {
    ctx.beginFrame();
    new VertexArray({ attributes, indices, mode: gl.POINTS }).bind(program).draw();
    console.log(ctx.info.version, ctx.readPixels().data.every((byte) => byte === 255));
  }`;

for (const version of ["2.1", "3.1"]) {
  Deno.test(`OpenGL ${version} draws instances by its extensions`, async () => {
    const printed = await runScript(DRAWS, { env: { MESA_GL_VERSION_OVERRIDE: version } });
    assert.equal(printed, `${version} true\n${version} true`);
  });
}
