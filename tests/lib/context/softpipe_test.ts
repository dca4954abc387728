import { assert } from "../../support/assert.ts";
import { runScript } from "../../support/process.ts";

/** glibc spoils what is freed, so that the driver's use of it cannot pass by luck. */
const env = {
  GALLIUM_DRIVER: "softpipe",
  MESA_LOADER_DRIVER_OVERRIDE: undefined,
  MALLOC_PERTURB_: "165",
};

Deno.test("on softpipe, a target with one buffer can be read, left and closed", async () => {
  const source = `
    import { App, createContext, DrawingArea, gl, Shell } from "@/mod.ts";
    const size = { width: 8, height: 8 };
    const draw = () => gl.rectf(-1, -1, 1, 1);
    const ctx = createContext({ ...size, visual: { doubleBuffer: false } });
    console.log(ctx.info.renderer);
    for (const target of ["pixmap", "window", "offscreen"]) {
      ctx.setTarget(target, size);
      ctx.beginFrame();
      draw();
      console.log(ctx.readPixels({ opaque: true }).pixel(1, 1).join());
      draw();
      ctx.endFrame();
    }
    ctx.close();
    const app = new App();
    const shell = new Shell(app, size);
    const area = new DrawingArea(shell);
    shell.realize();
    area.use(() => (draw(), gl.flush()));
    app.close();`;
  const printed = await runScript(source, { env });
  assert.deepEqual(printed.split("\n"), ["softpipe", ...Array(3).fill("255,255,255,255")]);
});
