/** Programs with several contexts. Each also runs alone, where its first context is the process's. */
import { Context, createContext, gl, Texture } from "../../../mod.ts";
import { assert, assertFails } from "../../support/assert.ts";

const sleep = (ms = 2) => new Promise((resolve) => setTimeout(resolve, ms));
const inTimer = (callback: () => unknown) =>
  new Promise((resolve, reject) =>
    setTimeout(() => Promise.try(callback).then(resolve, reject), 2)
  );

const made: Context[] = [];

function make(display?: null) {
  const ctx = createContext({ target: "offscreen", width: 2, height: 2, display });
  made.push(ctx);
  return ctx;
}

/** Closes every context that a case has made. */
export function closeAll() {
  for (const ctx of made.splice(0)) ctx.close();
}

let shade = 0;

/** Draws with `gl`, and finds that in `ctx`. */
function drawsOn(ctx: Context) {
  shade = shade % 255 + 1;
  gl.clearColor(shade / 255, 1, 0, 1);
  gl.clear(gl.COLOR_BUFFER_BIT);
  assert.deepEqual(ctx.readPixels().pixel(0, 0), [shade, 255, 0, 255]);
  assert.equal(Context.current, ctx);
}

/** Resolves once it has been called `count` times. */
function barrier(count: number) {
  const { promise, resolve } = Promise.withResolvers<void>();
  return () => (--count || resolve(), promise);
}

async function job(wait: () => Promise<unknown>, ctx = make()) {
  await wait();
  drawsOn(ctx);
  await inTimer(() => drawsOn(ctx));
  drawsOn(ctx);
}

export const CASES: Record<string, () => Promise<unknown>> = {
  async "20 requests at once each draw their own picture"() {
    const allHaveOne = barrier(20);
    const address = { hostname: "127.0.0.1", port: 0, onListen() {} };
    await using server = Deno.serve(address, async (request) => {
      using ctx = make();
      await allHaveOne();
      gl.clearColor(Number(new URL(request.url).search.slice(1)) / 255, 0, 0, 1);
      await sleep();
      gl.clear(gl.COLOR_BUFFER_BIT);
      return new Response(`${ctx.readPixels().pixel(0, 0)[0]}`);
    });
    const wanted = Array.from({ length: 20 }, (_, n) => n + 1);
    const get = async (n: number) =>
      await (await fetch(`http://127.0.0.1:${server.addr.port}/?${n}`)).json();
    assert.deepEqual(await Promise.all(wanted.map(get)), wanted);
  },

  "two async run callbacks keep their contexts, one of GLX and one of EGL": () =>
    Promise.all([make(), make(null)].map((ctx) =>
      ctx.run(async ({ frame }) => {
        await sleep();
        drawsOn(ctx);
        await inTimer(() => drawsOn(ctx));
        if (frame === 3) ctx.close();
      })
    )),

  "objects are made and used in the flow's context": () =>
    Promise.all([10, 20, 30].map(async (red) => {
      const ctx = make();
      await sleep();
      const data = Uint8Array.of(red, 0, 0, 255);
      using texture = new Texture({ width: 1, height: 1, format: gl.RGBA, data });
      texture.bind();
      await sleep();
      gl.enable(gl.TEXTURE_2D);
      await sleep();
      gl.rectf(-1, -1, 1, 1);
      await sleep();
      texture.bind();
      assert.deepEqual(ctx.readPixels().pixel(0, 0), [red, 0, 0, 255]);
    })),

  "jobs that start together keep their contexts, also if one ends the others' wait"() {
    const together = barrier(3);
    return Promise.all([job(together), job(together), job(together)]);
  },

  async "jobs that start one by one keep theirs, whoever ends their wait"() {
    for (const how of ["the starter", "a timer"]) {
      const waits: (() => void)[] = [];
      const jobs = [];
      for (let n = 0; n < 3; n++) {
        jobs.push(job(() => new Promise<void>((resolve) => waits.push(resolve))));
        await sleep();
      }
      const endWaits = () => waits.forEach((resolve) => resolve());
      if (how === "a timer") setTimeout(endWaits);
      else endWaits();
      await Promise.all(jobs);
    }
  },

  async "jobs keep the contexts that they make current"() {
    await Promise.all([make(), make(), make()].map(async (ctx) => {
      ctx.beginFrame();
      await sleep();
      drawsOn(ctx);
    }));
  },

  async "a job keeps its context when its starter makes another current"() {
    const main = make();
    const done = job(sleep);
    main.makeCurrent();
    await done;
    drawsOn(main);
  },

  async "a flow keeps its context when a timer, or a function that it awaits, has had another"() {
    const main = make();
    setTimeout(make);
    await sleep(10);
    drawsOn(main);
    await sleep().then(() => make().close());
    drawsOn(main);
  },

  async "a helper that awaits and then makes a context gives it to its caller"() {
    const helpers: (() => Promise<unknown>)[] = [
      async () => (await sleep(), make()),
      async () => (await sleep(), make(), await sleep()),
      async () => ({ ctx: await helpers[1]!() }),
      () => sleep().then(() => void make()),
      () => new Promise((resolve) => setTimeout(() => resolve(make()))),
    ];
    for (const helper of [...helpers, ...helpers]) {
      await helper();
      const ctx = made.at(-1)!;
      // With the thread's first context, the caller has none of its own yet.
      if (ctx !== made[0]) setTimeout(make);
      await sleep(10);
      drawsOn(ctx);
    }
  },

  async "a helper's context replaces the one that its caller made"() {
    make();
    const { ctx } = await (async () => (await sleep(), { ctx: make() }))();
    await sleep();
    drawsOn(ctx);
  },

  async "a helper's context is its caller's, with none before it and after one has closed"() {
    for (let n = 0; n < 3; n++) {
      using ctx = await inTimer(make) as Context;
      await sleep();
      drawsOn(ctx);
    }
  },

  "callers of one helper each get their own context": () =>
    Promise.all([1, 2, 3, 4].map(async () => {
      const ctx = await (async () => (await sleep(), make()))();
      // Nothing tells who takes the thread's first context, since it comes before any other.
      if (ctx === made[0]) ctx.makeCurrent();
      await job(sleep, ctx);
    })),

  async "makeCurrent reaches the callbacks that were set up before it"() {
    const beforeAny = inTimer(() => drawsOn(first));
    const [first, second] = [make(), make()];
    const afterBoth = inTimer(() => drawsOn(first));
    assert.equal(Context.current, second);
    first.makeCurrent();
    await Promise.all([beforeAny, afterBoth]);
  },

  async "what is set up inside use keeps that context, however they nest"() {
    const [outer, inner, main] = [make(), make(), make()];
    const later: Promise<unknown>[] = [];
    outer.use(() => {
      inner.use(() => void later.push(job(sleep, inner), inTimer(() => drawsOn(inner))));
      drawsOn(outer);
      later.push(job(sleep, outer), inTimer(() => drawsOn(outer)));
    });
    await job(sleep, main);
    await Promise.all(later);
    drawsOn(main);
  },

  async "a flow whose context has closed draws nowhere else, and the others go on"() {
    const first = make();
    const orphan = (async () => {
      await sleep();
      assert.equal(Context.current, undefined);
      assertFails(() => gl.clear(gl.COLOR_BUFFER_BIT), "no-context");
      drawsOn(make());
    })();
    const other = job(sleep);
    first.close();
    await Promise.all([orphan, other]);
  },

  async "a timer goes on with the context that replaces a closed one"() {
    let ctx = make();
    const drawn = inTimer(() => drawsOn(ctx));
    ctx.close();
    ctx = make();
    await drawn;
  },

  async "release, push and pop act on one flow"() {
    const other = job(sleep);
    const main = make();
    Context.push();
    Context.release();
    await other;
    assert.equal(Context.current, undefined);
    Context.pop();
    drawsOn(main);
  },
};
