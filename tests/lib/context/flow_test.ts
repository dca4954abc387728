import { Context, createContext, DrawingArea, Shell } from "../../../mod.ts";
import { assert } from "../../support/assert.ts";
import { fc, seeded } from "../../support/fast_check.ts";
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

Deno.test("flows are kept apart without Deno's internals", async () => {
  await runAlone(
    Object.keys(CASES)[0]!,
    `await import("node:async_hooks"), await import("node:v8");
    const { core } = Deno[Deno.internal];
    Deno[Deno.internal] = { ...Deno[Deno.internal], core: { ...core, AsyncVariable: undefined, setPromiseHooks: undefined } };`,
  );
});

Deno.test("a program with one context at a time loads no module for flows, and has no hook", async () => {
  const printed = await runScript(
    `import { createContext, gl, Image, paintImage } from "@/mod.ts";
    import { current } from "@/ffi/gl/state.ts";
    const [loaded, load] = [[], process.getBuiltinModule];
    process.getBuiltinModule = (name) => (loaded.push(name), load(name));
    const tell = () => console.log(loaded, Object.hasOwn(current, "state"));
    const make = () => createContext({ target: "offscreen", width: 1, height: 1 });
    make().close();
    const ctx = make();
    paintImage(ctx.readPixels(), () => gl.clear(gl.COLOR_BUFFER_BIT));
    await new Promise((resolve) => setTimeout(resolve));
    tell();
    make();
    tell();`,
  );
  assert.equal(printed, "[] false\n[] true");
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

Deno.test("a program that awaits all that it starts has one current context, as if synchronous", async () => {
  const WAITS = [
    () => null,
    () => Promise.resolve(),
    () => new Promise((resolve) => setTimeout(resolve)),
    () => new Promise((resolve) => setImmediate(resolve)),
  ];
  type Step = number | Step[];
  const { steps } = fc.letrec<{ steps: Step[] }>((tie) => ({
    steps: fc.array(fc.oneof({ maxDepth: 3 }, fc.nat(8), tie("steps")), { maxLength: 5 }),
  }));
  const property = fc.asyncProperty(steps, async (program) => {
    using stack = new DisposableStack();
    const make = () => stack.use(createContext({ target: "offscreen", width: 1, height: 1 }));
    const pool = [make(), make()];
    let expected = pool[1];
    const call = async (body: Step[]) => {
      for (const step of body) {
        if (Array.isArray(step)) await call(step);
        else if (step < 4) await WAITS[step]!();
        else if (step < 6) (expected = pool[step - 4]!).makeCurrent();
        else if (step === 6) pool.push(expected = make());
        else if (step === 7) pool[0]!.use(() => {});
        else assert.ok(Context.current === expected);
      }
    };
    await call([...program, 8]);
  });
  await fc.assert(property, seeded(30));
});
