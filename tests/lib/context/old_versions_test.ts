/** A driver of an old version has newer state by its extensions, and our drawing must mind that. */
import { assert } from "../../support/assert.ts";
import { runScript } from "../../support/process.ts";

Deno.test("on OpenGL 2.1, text minds a sampler, and a plot a vertex array object", async () => {
  const source = `
    import { createContext, Font, gl, v1 } from "@/mod.ts";
    using ctx = createContext({ target: "offscreen", width: 32, height: 32 });
    v1.setupProjection({ ortho: true, left: 0, bottom: 0, width: 32, height: 32 });
    function picture() {
      ctx.beginFrame();
      new Font({ type: "texture", faceSize: 20 }).render("O", { x: 4, y: 8 });
      v1.plotXy(gl.POINTS, new Float32Array(2000).fill(1.5));
      return ctx.readPixels().data.join();
    }
    const [plain, ids] = [picture(), new Uint32Array(1)];
    gl.genSamplers(1, ids), gl.bindSampler(0, ids[0]);
    gl.genVertexArrays(1, ids), gl.bindVertexArray(ids[0]);
    console.log(ctx.info.version, plain.includes("255"), picture() === plain);`;
  const env = { MESA_GL_VERSION_OVERRIDE: "2.1" };
  assert.equal(await runScript(source, { env }), "2.1 true true");
});

Deno.test("on OpenGL 2.1, a move to a pixmap leaves a bound framebuffer object alone", async () => {
  const source = `
    import { createContext, gl } from "@/mod.ts";
    using ctx = createContext({ width: 32, height: 32 });
    const ids = new Uint32Array(1);
    gl.genFramebuffers(1, ids), gl.bindFramebuffer(gl.FRAMEBUFFER, ids[0]);
    ctx.setTarget("pixmap");
    console.log(ctx.info.version, ctx.getErrors().length);`;
  const env = { MESA_GL_VERSION_OVERRIDE: "2.1" };
  assert.equal(await runScript(source, { env }), "2.1 0");
});
