import { createContext, Display, gl } from "../../../mod.ts";
import { screenRefOf } from "../../../lib/context/display.ts";
import { xlib } from "../../../ffi/x11/xlib.ts";
import { startXvfb } from "../../../tools/xvfb.ts";
import { assert, assertFails, assertRejects, warningsOf } from "../../support/assert.ts";
import { smallContext } from "../../support/gl.ts";
import { tempDir } from "../../support/files.ts";
import { SOAK_FLAGS } from "../../support/memory.ts";
import { runScript } from "../../support/process.ts";
import { resourceCounter, startDesktop } from "../../support/x11.ts";

/** What every fault must leave possible. */
function assertCanDraw(display?: string) {
  using ctx = smallContext({ target: "window", display });
  gl.clearColor(0, 1, 0, 1);
  ctx.beginFrame();
  assert.deepEqual(ctx.readPixels().pixel(3, 3), [0, 255, 0, 255]);
}

for (const display of [undefined, null]) {
  Deno.test(`OpenGL 9.9 is refused with what there is, by ${display === null ? "EGL" : "GLX"}`, () => {
    const create = () => createContext({ target: "offscreen", version: "9.9", display });
    assertFails(create, "context-creation", "9.9", /up to \d\.\d with profile: "core"|and \d\.\d/);
    assertCanDraw();
  });
}

Deno.test("an XID that is no window or pixmap is refused", () => {
  using pixmap = smallContext({ target: "pixmap" });
  for (const xid of [0, 0x7abcde, 0xffffffff, pixmap.visual.colormap()]) {
    assertFails(() => createContext({ target: { xid } }), "bad-target", "no window");
  }
  assert.ok(pixmap.endFrame());
  assertCanDraw();
});

Deno.test("a wrong or unset DISPLAY suggests offscreen and xvfb-run", async () => {
  assertFails(
    () => createContext({ display: ":9876" }),
    "display-unavailable",
    ":9876",
    "xvfb-run",
  );
  assertCanDraw();
  for (const DISPLAY of [undefined, ":9876"]) {
    const printed = await runScript(
      `import { createContext } from "@/mod.ts";
      try { createContext(); } catch (error) { console.log(error.code, error.message); }
      using ctx = createContext({ target: "offscreen" });
      console.log(ctx.info.api);`,
      { env: { DISPLAY }, flags: ["--allow-ffi"] },
    );
    assert.match(printed, /^display-unavailable .*offscreen.*xvfb-run\negl$/);
    assert.ok(printed.includes(DISPLAY ?? "DISPLAY is not set"));
  }
});

Deno.test("a server without GLX is named, and offscreen does without it", async () => {
  await using desktop = await startDesktop({ args: ["-extension", "GLX"] });
  assertFails(() => createContext({ display: desktop.name }), "unsupported", "GLX");
  using display = new Display({ name: desktop.name });
  assertFails(() => display.glxVersion, "unsupported", "GLX");
  assertFails(() => display.visuals(), "unsupported", "GLX");
  const script = `import { createContext } from "@/mod.ts";
    console.log(createContext({ target: "offscreen" }).info.api);`;
  assert.equal(await runScript(script, { env: desktop.env }), "egl");
  assertCanDraw();
});

Deno.test("a zero, negative or huge size is refused", () => {
  for (const target of ["window", "pixmap", "offscreen"] as const) {
    for (const width of [0, -1, 1.5, NaN]) {
      assertFails(() => createContext({ target, width }), "invalid-option", "width");
    }
    for (const height of [16385, 1e6, 2 ** 32 + 5]) {
      assertFails(() => createContext({ target, height }), "limit", "16384");
    }
  }
  assertFails(() => createContext({ geometry: "0x10" }), "invalid-option", "empty");
  assertFails(() => createContext({ geometry: "99999x10" }), "limit");
  assertCanDraw();
});

Deno.test("a server that resets after its last client takes the next one at once", async () => {
  await using server = await startXvfb([], { resets: true });
  for (let i = 0; i < 100; i++) new Display({ name: server.name }).close();
  assertCanDraw(server.name);
});

Deno.test("a window destroyed by another client ends the loop with an error", async () => {
  await using desktop = await startDesktop();
  for (const when of ["between frames", "in mid-frame"]) {
    const ctx = createContext({ display: desktop.name, width: 64, height: 64 });
    const args = ["windowclose", String(ctx.xid)];
    const destroy = () => new Deno.Command("xdotool", { args, env: desktop.env }).outputSync();
    const warnings: string[] = [];
    const running = ctx.run(({ frame }) => {
      if (frame === 2) when === "in mid-frame" ? destroy() : setTimeout(destroy);
      gl.rectf(-1, -1, 1, 1);
      warnings.push(...warningsOf(() => ctx.readPixels()));
    });
    await assertRejects(running, "bad-target", "destroyed");
    assert.ok(ctx.closed);
    assertCanDraw(desktop.name);
  }
});

Deno.test("an X server that is killed in mid-loop ends the loop with an error", async () => {
  const printed = await runScript(`
    import { createContext, gl } from "@/mod.ts";
    import { startXvfb } from "@/tools/xvfb.ts";
    for (const target of ["window", "pixmap", "offscreen"]) {
      for (const midFrame of [false, true]) {
        await using server = await startXvfb();
        const other = createContext({ display: server.name, width: 16, height: 16 });
        const ctx = createContext({ display: server.name, target, width: 64, height: 64 });
        await ctx.run(async ({ frame }) => {
          if (frame === 2) {
            const stopped = server.stop("SIGKILL");
            if (midFrame) await stopped;
          }
          gl.viewport(0, 0, 32, 32 + frame % 2);
          gl.rectf(-1, -1, 1, 1);
          ctx.readPixels();
        }).catch((error) => console.log(error.code, ctx.closed));
        try { other.nextFrame(); } catch (error) { console.log(error.code, other.closed); }
      }
    }
    using again = createContext({ width: 8, height: 8 });
    console.log(again.nextFrame());`);
  assert.deepEqual(printed.split("\n"), [...Array(12).fill("display-lost true"), "true"]);
});

Deno.test("an X error outside our own calls is thrown by the next frame, or warned of at close", () => {
  const display = new Display();
  using ctx = smallContext({ target: "window", display });
  const { pointer } = screenRefOf(display).connection;
  xlib.XMapWindow(pointer, 0x7abcde);
  // A trap of ours in between must neither claim nor lose it.
  ctx.window!.title = "still here";
  assertFails(() => ctx.endFrame(), "x-error", "BadWindow", "X_MapWindow", "0x7abcde");
  assert.ok(ctx.endFrame());
  xlib.XMapWindow(pointer, 0x7abcde);
  assert.match(warningsOf(() => display.close()).join(), /BadWindow/);
  assert.ok(ctx.closed);
});

Deno.test("a library that cannot be loaded names the package to install", async () => {
  const source = `import { createContext } from "@/mod.ts";
    try { createContext(); } catch ({ code, message }) { console.log(JSON.stringify([code, message])); }`;
  for (
    const [library, provider] of [["libX11.so.6", "libx11-6"], ["libGL.so.1", "libgl1"]] as const
  ) {
    using dir = tempDir({ [library]: "" });
    const printed = await runScript(source, { env: { LD_LIBRARY_PATH: dir.path } });
    const [code, message] = JSON.parse(printed);
    assert.equal(code, "library-missing");
    assert.ok(message.includes(library) && message.includes(provider), message);
  }
});

Deno.test("without --allow-ffi the error names the flag", async () => {
  const source = `import { createContext } from "@/mod.ts";
    try { createContext(); } catch (error) { console.log(error.code, error.message); }`;
  for (const flags of [[], ["--allow-ffi=libX11.so.6,libGL.so.1"]]) {
    assert.match(await runScript(source, { flags }), /^permission .*--allow-ffi, with no list/);
  }
});

Deno.test("500 cycles of open and close leave X resources, descriptors and memory flat", async () => {
  await using desktop = await startDesktop();
  using counter = await resourceCounter();
  // With a connection that stays, the server does not clean up for us; with none, it is remade.
  for (const [keep, cycles] of [["new Display()", 500], ["undefined", 60]]) {
    const printed = await runScript(
      `import { createContext, Display } from "@/mod.ts";
      import { nativeMemory } from "@/tests/support/memory.ts";
      const display = ${keep};
      async function measureAfter(cycles) {
        for (let i = 0; i < cycles; i++) {
          const target = ["window", "pixmap", "offscreen"][i % 3];
          using ctx = createContext({ display, target, width: 256, height: 256, cursor: "none" });
          await ctx.run(({ frame }) => frame && ctx.close());
        }
        gc();
        const { stdout } = new Deno.Command("${counter.path}").outputSync();
        const descriptors = [...Deno.readDirSync("/proc/self/fd")].length;
        return { x: Number(new TextDecoder().decode(stdout)), descriptors, rss: nativeMemory().rss };
      }
      console.log(JSON.stringify([await measureAfter(60), await measureAfter(${cycles})]));`,
      { env: desktop.env, flags: SOAK_FLAGS },
    );
    const [before, after] = JSON.parse(printed);
    assert.ok(before.x > 0);
    assert.deepEqual([after.x, after.descriptors], [before.x, before.descriptors]);
    // One context and its buffers are several megabytes.
    assert.ok(after.rss - before.rss < 20e6, `grew by ${after.rss - before.rss} bytes`);
  }
});
