import { Context, createContext, type Frame, gl } from "../../../mod.ts";
import { swapControlFor } from "../../../lib/context/drivers/swap_interval.ts";
import { assert, assertFails, assertRejects, until } from "../../support/assert.ts";
import { glTest, smallContext } from "../../support/gl.ts";

const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));

glTest("timers, promises and fetch go on between frames", async (ctx) => {
  await using server = Deno.serve(
    { hostname: "127.0.0.1", port: 0, onListen() {} },
    () => new Response("hello"),
  );
  const frames: Frame[] = [];
  const running = ctx.run((frame) => void frames.push(frame));
  await pause(20);
  assert.equal(await (await fetch(`http://127.0.0.1:${server.addr.port}`)).text(), "hello");
  await until(() => frames.length > 2);
  ctx.close();
  await running;
  assert.deepEqual(frames[0], { time: 0, delta: 0, frame: 0 });
  frames.slice(1).forEach(({ time, delta, frame }, before) => {
    assert.deepEqual([frame, delta], [before + 1, time - frames[before]!.time]);
  });
});

glTest("a callback can close its context and go on drawing until it returns", async (ctx) => {
  let seen: unknown;
  await ctx.run(() => {
    ctx.close();
    gl.rectf(-1, -1, 1, 1);
    seen = [ctx.closed, ctx.readPixels().pixel(0, 0)];
  });
  assert.deepEqual([seen, Context.current], [[true, [255, 255, 255, 255]], undefined]);
  assertFails(() => ctx.beginFrame(), "closed");
  await assertRejects(ctx.run(() => {}), "closed");
});

glTest("a throw rejects run, which can start again; two at once are refused", async (ctx) => {
  await assert.rejects(ctx.run(() => assert.fail("mine")), /mine/);
  const running = ctx.run(async () => {
    await assertRejects(ctx.run(() => {}), "invalid-state", "already");
    ctx.close();
  });
  await running;
});

Deno.test("several windows run at once, each with its own context current", async () => {
  const seen = await Promise.all([0, 1, 2].map(async (channel) => {
    const ctx = createContext({ width: 16, height: 16 });
    gl.clearColor(+(channel === 0), +(channel === 1), +(channel === 2), 1);
    const pixels = new Set<string>();
    await ctx.run(({ frame }) => {
      assert.equal(Context.current, ctx);
      pixels.add(ctx.readPixels().pixel(0, 0).join());
      if (frame === 3 + channel) ctx.close();
    });
    return [...pixels];
  }));
  assert.deepEqual(seen, [["255,0,0,255"], ["0,255,0,255"], ["0,0,255,255"]]);
});

Deno.test("the loop does not spin without a driver's vsync, nor while hidden", async () => {
  // Upper bounds only, so a slow machine cannot fail them.
  for (const [hidden, mostPerSecond] of [[false, 65], [true, 12]] as const) {
    using ctx = createContext({ width: 8, height: 8, hidden });
    let last!: Frame;
    await ctx.run((frame) => (last = frame).frame === (hidden ? 4 : 30) && ctx.close());
    assert.ok(last.frame / last.time < mostPerSecond, `${last.frame} frames in ${last.time} s`);
  }
});

Deno.test("vsync goes through EXT, MESA or SGI, in that order, and SGI never gets 0", () => {
  const names = (...vendors: string[]) => vendors.map((vendor) => `GLX_${vendor}_swap_control`);
  assert.equal(swapControlFor(names("SGI", "MESA", "EXT"), 1), "EXT");
  assert.equal(swapControlFor(names("SGI", "MESA"), 0), "MESA");
  assert.equal(swapControlFor(names("SGI"), 1), "SGI");
  assert.equal(swapControlFor(names("SGI"), 0), undefined);
  using shown = smallContext({ target: "window" });
  using offscreen = smallContext();
  assert.deepEqual([shown.vsync, offscreen.vsync], [true, false]);
});
