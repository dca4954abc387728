import { createContext, gl } from "../../../mod.ts";
import { assert, assertFails } from "../../support/assert.ts";
import { compile } from "../../support/process.ts";
import { startDesktop } from "../../support/x11.ts";

/** Makes a 6×4 pixmap and prints its XID. Then for `p` it prints two pixels, and for `f` frees it. */
const OWNER = `
  #include <X11/Xutil.h>
  #include <stdio.h>
  #include <stdlib.h>
  int main(int count, char **args) {
    Display *display = XOpenDisplay(NULL);
    Pixmap pixmap = XCreatePixmap(display, DefaultRootWindow(display), 6, 4, atoi(args[1]));
    for (int order = 'x'; order != EOF; order = getchar()) {
      if (order == 'f') XFreePixmap(display, pixmap);
      XSync(display, 0);
      if (order == 'p') {
        XImage *image = XGetImage(display, pixmap, 0, 0, 6, 4, AllPlanes, ZPixmap);
        printf("%lx %lx", XGetPixel(image, 5, 0), XGetPixel(image, 0, 3));
      } else printf("%lu", pixmap);
      fflush(stdout);
    }
  }`;

async function startOwner(depth: number) {
  await using stack = new AsyncDisposableStack();
  const program = stack.use(await compile(OWNER, ["-lX11"]));
  const desktop = stack.use(await startDesktop());
  const { stdin, stdout, status } = new Deno.Command(program.path, {
    args: [String(depth)],
    env: desktop.env,
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  const [orders, answers] = [stdin.getWriter(), stdout.getReader()];
  stack.defer(async () => void await Promise.all([orders.close(), status, answers.cancel()]));
  const read = async () => new TextDecoder().decode((await answers.read()).value);
  const tell = async (order: "p" | "f") => {
    await orders.write(new TextEncoder().encode(order));
    return await read();
  };
  const options = { display: desktop.name, target: { xid: Number(await read()) } };
  return Object.assign(stack.move(), { options, tell });
}

for (const [depth, pixels] of [[24, "ff00 ff0000"], [32, "ff00ff00 33ff0000"]] as const) {
  Deno.test(`another program's pixmap of depth ${depth} is drawn on, and stays its own`, async () => {
    await using owner = await startOwner(depth);
    {
      using ctx = createContext({ ...owner.options, visual: { stencilBits: 8 } });
      assert.deepEqual(
        [
          ctx.target,
          ctx.xid,
          ctx.width,
          ctx.height,
          ctx.visual.info!.depth,
          ctx.visual.stencilBits,
        ],
        ["pixmap", owner.options.target.xid, 6, 4, depth, 8],
      );
      gl.clearColor(1, 0, 0, 0.2);
      ctx.beginFrame();
      gl.color3f(0, 1, 0);
      gl.rectf(0, 0, 1, 1);
      assert.ok(ctx.endFrame());
    }
    assert.equal(await owner.tell("p"), pixels);
  });
}

Deno.test("a window's context can move to a pixmap, whose end is then an error", async () => {
  await using owner = await startOwner(24);
  const { display, target } = owner.options;
  using ctx = createContext({ display, hidden: true });
  ctx.setTarget(target);
  gl.clearColor(0, 0, 1, 1);
  ctx.beginFrame();
  ctx.endFrame();
  assert.equal(await owner.tell("p"), "ff ff");
  await owner.tell("f");
  assertFails(() => [1, 2, 3].forEach(() => ctx.nextFrame()), "x-error", "BadDrawable");
  assertFails(() => createContext(owner.options), "bad-target", "no pixmap");
});

Deno.test("a pixmap of a depth that OpenGL or the context lacks is refused", async () => {
  await using owner = await startOwner(1);
  const { display, target } = owner.options;
  assertFails(() => createContext(owner.options), "no-visual", "depth 1", "24 and 32");
  using ctx = createContext({ display, target: "pixmap", depth: 32 });
  assert.equal(ctx.visual.info!.depth, 32);
  assertFails(() => ctx.setTarget(target), "bad-target", "depth 1:", "has depth 32");
  assertFails(() => ctx.setTarget("pixmap", { depth: 24 }), "bad-target", "depth 24:");
  const pixmap = { display, target: "pixmap", depth: 24 } as const;
  assertFails(() => createContext({ ...pixmap, visual: ctx.visual }), "bad-target", "depth 24:");
  assertFails(
    () => createContext({ ...pixmap, visual: { depthBits: 99 } }),
    "no-visual",
    "depthBits",
  );
  assertFails(() => createContext({ ...pixmap, depth: 0 }), "invalid-option", "depth");
});
