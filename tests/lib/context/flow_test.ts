import { Context, createContext, DrawingArea, Shell } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { runScript } from "../../support/process.ts";
import { fill, GREEN, RED, startApp } from "../../widgets/support.ts";
import { CASES, closeAll } from "./flow_cases.ts";

const runAlone = (name: string, prelude = "") =>
  runScript(`${prelude}
    const { CASES, closeAll } = await import("@/tests/lib/context/flow_cases.ts");
    await CASES[${JSON.stringify(name)}]();
    closeAll();`);

for (const [name, run] of Object.entries(CASES)) {
  Deno.test(name, async () => {
    await runAlone(name);
    await run().finally(closeAll);
  });
}

Deno.test("flows are kept apart without Deno's internal class", async () => {
  await runAlone(
    Object.keys(CASES)[0]!,
    `await import("node:async_hooks");
    const { core } = Deno[Deno.internal];
    Deno[Deno.internal] = { ...Deno[Deno.internal], core: { ...core, AsyncVariable: undefined } };`,
  );
});

Deno.test("a program with one context at a time loads no module for flows, and has no hook", async () => {
  const printed = await runScript(
    `import { createContext, gl, Image, paintImage } from "@/mod.ts";
    import { current } from "@/ffi/gl/state.ts";
    const [loaded, load] = [[], process.getBuiltinModule];
    process.getBuiltinModule = (name) => (loaded.push(name), load(name));
    const tell = () => console.log(loaded, "get" in Object.getOwnPropertyDescriptor(current, "state"));
    const make = () => createContext({ target: "offscreen", width: 1, height: 1 });
    make().close();
    const ctx = make();
    paintImage(ctx.readPixels(), () => gl.clear(gl.COLOR_BUFFER_BIT));
    await new Promise((resolve) => setTimeout(resolve));
    tell();
    make();
    tell();`,
  );
  assert.equal(printed, '[] false\n[ "node:v8" ] true');
});

Deno.test("a context's async listener keeps that context", async () => {
  const windows = [0, 1].map(() => createContext({ width: 8, height: 8 }));
  const seen: (Context | undefined)[] = [];
  await Promise.all(windows.map((ctx, n) => {
    ctx.addEventListener("resize", async () => {
      await new Promise((resolve) => setTimeout(resolve, 30));
      seen[n] = Context.current;
      ctx.close();
    });
    ctx.window!.resizeTo(9, 9);
    return ctx.run(() => {});
  }));
  assert.ok(seen[0] === windows[0] && seen[1] === windows[1]);
});

Deno.test("a widget's async callback, and its timer, draw on that widget", async () => {
  await using desk = await startApp({ manager: false });
  const gate = Promise.withResolvers<void>();
  const colors: number[][] = [];
  const areas = [RED, GREEN].map((color, n) => {
    const shell = new Shell(desk.app, { x: 100 * n, y: 0 });
    const area = new DrawingArea(shell, { width: 20, height: 20 });
    area.addEventListener("ginit", async () => {
      const timer = setInterval(() => {
        if (colors.length < 2) return;
        clearInterval(timer);
        colors.push([Number(Context.current === area.context)]);
      });
      await gate.promise;
      fill(color);
      colors.push(area.readPixels().pixel(0, 0));
    });
    shell.realize();
    return area;
  });
  areas[0]!.makeCurrent();
  gate.resolve();
  await desk.settle(() => colors.length === 4);
  assert.deepEqual(colors, [[...RED, 255], [...GREEN, 255], [1], [1]]);
});
