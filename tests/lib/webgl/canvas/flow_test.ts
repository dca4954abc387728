/** Canvases beside each other, and beside the library's other contexts. */
import { App, Context, createContext, DrawingArea, gl, Shell } from "../../../../mod.ts";
import { createCanvas, requestAnimationFrame } from "../../../../webgl.ts";
import { assert, until } from "../../../support/assert.ts";
import { runScript } from "../../../support/process.ts";
import { fill, GREEN, nextFrame, once, RED } from "./support.ts";

const pause = () => new Promise((resolve) => setTimeout(resolve));

Deno.test("a canvas makes no context current", () => {
  using canvas = createCanvas();
  fill(canvas.getContext("webgl2")!, RED);
  assert.equal(Context.current, undefined);
  assert.throws(() => gl.clear(gl.COLOR_BUFFER_BIT), { code: "no-context" });
});

Deno.test("nothing in a canvas's life changes what gl draws on", async () => {
  for (const display of [undefined, null]) {
    using ctx = createContext({
      target: "offscreen",
      width: 1,
      height: 1,
      ...display === null && { display },
    });
    const canvas = createCanvas({
      width: 8,
      height: 8,
      target: display === null ? "window" : "offscreen",
    });
    const webgl = () => canvas.getContext("webgl2")!;
    const steps = [
      () => fill(webgl(), GREEN),
      () => canvas.width = 2,
      () => canvas.toImage(),
      nextFrame,
      async () => {
        const extension = webgl().getExtension("WEBGL_lose_context")!;
        extension.loseContext();
        await once(canvas, "webglcontextlost", (event) => event.preventDefault());
        extension.restoreContext();
        await once(canvas, "webglcontextrestored");
      },
      () => canvas.close(),
    ];
    for (const [i, step] of steps.entries()) {
      gl.clearColor(i / 255, 0, 0, 1);
      await step();
      gl.clear(gl.COLOR_BUFFER_BIT);
      assert.deepEqual([Context.current, ctx.readPixels().pixel(0, 0)[0]], [ctx, i]);
    }
  }
});

Deno.test("requests that each have a canvas and a context keep apart across await", async () => {
  await Promise.all([10, 20, 30, 40].map(async (level) => {
    await pause();
    using ctx = createContext({ target: "offscreen", width: 1, height: 1 });
    using canvas = createCanvas({ width: 1, height: 1 });
    const webgl = canvas.getContext("webgl2")!;
    webgl.clearColor(0, level / 255, 0, 1);
    await pause();
    gl.clearColor(level / 255, 0, 0, 1);
    webgl.clear(webgl.COLOR_BUFFER_BIT);
    await new Promise((resolve) =>
      requestAnimationFrame(() => resolve(gl.clear(gl.COLOR_BUFFER_BIT)))
    );
    await nextFrame();
    assert.deepEqual([ctx.readPixels().data[0], canvas.toImage().data[1]], [level, level]);
  }));
});

Deno.test("a widget's listener draws on its widget and on a canvas", async () => {
  using canvas = createCanvas({ width: 1, height: 1, target: "window" });
  using app = new App();
  const shell = new Shell(app, { width: 8, height: 8 });
  const pixel = new Uint8Array(4);
  new DrawingArea(shell, { doubleBuffer: true }).addEventListener("expose", () => {
    gl.clearColor(1, 0, 0, 1);
    fill(canvas.getContext("webgl2")!, GREEN);
    gl.clear(gl.COLOR_BUFFER_BIT);
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
  });
  shell.realize();
  await until(() => (app.pollEvents(), pixel[3]));
  await nextFrame();
  assert.deepEqual([[...pixel], canvas.toImage().pixel(0, 0)], [RED, GREEN]);
});

Deno.test("Workers have canvases at the same time", async () => {
  const source = `import { createCanvas, installGlobals } from "@/webgl.ts";
    async function draw(level) {
      installGlobals();
      using canvas = createCanvas({ width: 1, height: 1 });
      const gl = canvas.getContext("webgl2");
      await new Promise(requestAnimationFrame);
      gl.clearBufferfv(gl.COLOR, 0, [level / 255, 0, 0, 1]);
      return canvas.toImage().data[0];
    }
    if (self.name) postMessage(await draw(self.name)), close();
    else {
      const others = ["1", "2"].map((name) => new Promise((resolve) => {
        new Worker(import.meta.url, { type: "module", name }).onmessage = ({ data }) => resolve(data);
      }));
      console.log(...await Promise.all([...others, draw(3)]));
    }`;
  assert.equal(await runScript(source), "1 2 3");
});
