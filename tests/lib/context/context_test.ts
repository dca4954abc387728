import { Context, createContext, type DebugEvent, Display, errorName, gl } from "../../../mod.ts";
import { getInteger, getViewport } from "../../../lib/context/query.ts";
import { assert, assertFails, warningsOf } from "../../support/assert.ts";
import { ROOT, tempDir } from "../../support/files.ts";
import { glTest, smallContext } from "../../support/gl.ts";
import { compile, output, runScript } from "../../support/process.ts";
import { startDesktop } from "../../support/x11.ts";

function newTexture() {
  const id = new Uint32Array(1);
  gl.genTextures(1, id);
  gl.bindTexture(gl.TEXTURE_2D, id[0]!);
  return id[0]!;
}

Deno.test("the default is a 640×480 window: compatibility, RGBA8, 24-bit depth, two buffers", () => {
  using ctx = createContext();
  const { redBits, alphaBits, depthBits, doubleBuffer, samples, info } = ctx.visual;
  assert.deepEqual([redBits, alphaBits, depthBits, doubleBuffer, samples], [8, 8, 24, true, 0]);
  assert.equal(info!.depth, ctx.display!.screen.depth);
  assert.deepEqual([getInteger(gl.DEPTH_BITS), getViewport()], [24, [0, 0, 640, 480]]);
  assert.deepEqual([ctx.target, ctx.info.profile, ctx.isDirect], ["window", "compatibility", true]);
  assert.equal(Context.current, ctx);
  assert.deepEqual(ctx.getErrors(), []);
});

Deno.test("bad options are refused, and leave the current context current", () => {
  using ctx = smallContext();
  const refused = (options: object, ...words: string[]) =>
    assertFails(() => createContext(options), "invalid-option", ...words);
  refused({ widht: 3 }, '"width"');
  refused({ target: "screen" }, "offscreen");
  refused({ version: 3.3 }, '"3.3"');
  refused({ version: "2.1", profile: "core" }, "3.2");
  refused({ profile: "core", projection: {} }, "projection");
  refused({ visual: { depth_bits: 1 } }, "depthBits");
  refused({ display: null }, "offscreen");
  refused({ clearBits: 1 }, "COLOR_BUFFER_BIT");
  refused({ shared: ctx, display: null, target: "offscreen" }, "same display");
  assert.equal(Context.current, ctx);
  assert.equal(getViewport()[2], 32);
});

for (const display of [undefined, null]) {
  const api = display === null ? "egl" : "glx";

  glTest(`${api}: a core profile has the version asked for, and no old commands`, (ctx) => {
    assert.deepEqual([ctx.info.api, ctx.info.profile], [api, "core"]);
    assert.ok(Number(ctx.info.version) >= 3.3 && ctx.info.extensions.has("GL_KHR_debug"));
    assertFails(() => gl.begin(gl.POINTS), "unsupported", 'profile: "compatibility"');
    assert.ok(ctx.nextFrame());
  }, { display, version: "3.3", profile: "core" });

  glTest(`${api}: shared contexts see each other's objects, and others do not`, (ctx) => {
    const texture = newTexture();
    using sharing = smallContext({ shared: ctx });
    assert.ok(gl.isTexture(texture));
    using _apart = smallContext({ display });
    assert.ok(!gl.isTexture(texture));
    ctx.close();
    assert.ok(sharing.use(() => gl.isTexture(texture)));
    assertFails(() => createContext({ shared: ctx }), "closed");
  }, { display });

  glTest(`${api}: the framebuffer has the samples asked for, and sRGB encodes`, (ctx) => {
    assert.deepEqual([ctx.visual.samples, getInteger(gl.SAMPLES)], [4, 4]);
    using srgb = smallContext({ display, visual: { srgb: true } });
    gl.enable(gl.FRAMEBUFFER_SRGB);
    gl.color3f(0.5, 0.5, 0.5);
    gl.rectf(-1, -1, 1, 1);
    assert.ok(Math.abs(srgb.readPixels().pixel(0, 0)[0] - 188) <= 1);
  }, { display, visual: { samples: 4 } });

  glTest(`${api}: a debug message has the stack of its cause, also from optimised code`, (ctx) => {
    const events: DebugEvent[] = [];
    ctx.addEventListener("debug", (event) => {
      event.preventDefault();
      events.push(event);
      assertFails(() => gl.flush(), "invalid-state", "debug callback");
      assertFails(() => ctx.close(), "invalid-state", "debug callback");
    });
    function theCulprit(width: number) {
      gl.lineWidth(width);
    }
    for (let i = 0; i <= 300_000; i++) theCulprit(i < 300_000 ? 1 : -1);
    const [{ kind, source, severity, message, stack }] = events as [DebugEvent];
    assert.deepEqual([events.length, kind, source, severity], [1, "error", "api", "high"]);
    assert.match(message, /GL_INVALID_VALUE/);
    assert.match(stack, /^ +at gl.lineWidth\n +at theCulprit .*context_test/);
    assert.deepEqual(ctx.getErrors(), ["GL_INVALID_VALUE"]);
  }, { display, debug: true });
}

glTest("a debug message is printed when nobody cancels it", (ctx) => {
  assert.match(warningsOf(() => gl.enable(-1)).join(), /GL error: .*glEnable.*\n +at gl.enable/);
  ctx.getErrors();
}, { debug: true });

glTest("GL errors come by name, and endFrame says the same ones once", (ctx) => {
  assert.deepEqual([errorName(gl.INVALID_ENUM), errorName(-9999)], ["GL_INVALID_ENUM", undefined]);
  gl.texParameteri(-1, -1, -1);
  assert.deepEqual([ctx.getErrors(), ctx.getErrors()], [["GL_INVALID_ENUM"], []]);
  gl.popMatrix();
  ctx.readPixels();
  assert.deepEqual(ctx.getErrors(), ["GL_STACK_UNDERFLOW"]);
  const results: boolean[] = [];
  const warnings = warningsOf(() => {
    for (const cap of [-1, -1, gl.BLEND]) results.push((gl.enable(cap), ctx.endFrame()));
  });
  assert.deepEqual(results, [false, false, true]);
  assert.equal(warnings.length, 1);
  assert.match(warnings[0]!, /GL_INVALID_ENUM.*debug: true/);
});

glTest("a frame starts with the clear bits and an identity modelview", (ctx) => {
  gl.translatef(5, 0, 0);
  gl.matrixMode(gl.TEXTURE);
  gl.clearColor(1, 0, 0, 1);
  ctx.nextFrame();
  gl.rectf(-1, -1, 0, 1);
  ctx.clearBits = gl.DEPTH_BUFFER_BIT;
  ctx.nextFrame();
  const image = ctx.readPixels();
  assert.deepEqual([image.pixel(0, 0), image.pixel(31, 0)], [[255, 255, 255, 255], [
    255,
    0,
    0,
    255,
  ]]);
  assert.equal(getInteger(gl.MATRIX_MODE), gl.MODELVIEW);
});

Deno.test("use and the stack restore the context before, across GLX and EGL and after a throw", () => {
  using a = smallContext({ width: 1 });
  using b = smallContext({ width: 2, display: null });
  const width = () => getViewport()[2];
  assert.equal(a.use(() => width() * 10 + b.use(width)), 12);
  assert.throws(() => a.use(() => assert.fail("mine")), /mine/);
  assertFails(() => a.use(async () => {}), "invalid-argument", "async");
  assert.equal(width(), 2);
  Context.push();
  Context.release();
  assertFails(() => gl.flush(), "no-context", "createContext");
  assert.deepEqual([a.use(width), Context.current], [1, undefined]);
  Context.pop();
  assert.equal(width(), 2);
  assertFails(() => Context.pop(), "invalid-state");
  a.use(() => b.close());
  assert.equal(Context.current, undefined);
  for (let i = 0; i < 1024; i++) Context.push();
  assertFails(() => Context.push(), "limit", "1024");
  for (let i = 0; i < 1024; i++) Context.pop();
});

Deno.test("a window keeps its half-drawn frame while another context is current", () => {
  using ctx = smallContext({ target: "window" });
  gl.rectf(-1, -1, 1, 1);
  smallContext().close();
  assert.deepEqual(ctx.readPixels().pixel(0, 0), [255, 255, 255, 255]);
});

Deno.test("the target can be changed and cleared, and the objects stay", () => {
  using ctx = createContext({ target: null });
  assertFails(() => ctx.makeCurrent(), "invalid-state", "setTarget");
  ctx.setTarget("offscreen", { width: 4, height: 4 });
  const texture = newTexture();
  gl.clearColor(0, 1, 0, 1);
  for (const [index, target] of (["window", "pixmap", "offscreen", "window"] as const).entries()) {
    ctx.setTarget(target, { width: 10 + index, height: 7 });
    ctx.beginFrame();
    assert.deepEqual([ctx.target, getViewport()], [target, [0, 0, 10 + index, 7]]);
    assert.deepEqual(ctx.readPixels().pixel(9 + index, 6), [0, 255, 0, 255]);
    assert.ok(gl.isTexture(texture) && ctx.endFrame());
  }
  assertFails(() => ctx.setTarget({ xid: 0x7abcde }), "bad-target");
  assert.ok(ctx.nextFrame());
  ctx.setTarget(null);
  assert.deepEqual([ctx.target, ctx.width, Context.current], [undefined, 0, undefined]);
  using headless = smallContext({ display: null });
  assertFails(() => headless.setTarget("window"), "bad-target", "offscreen");
});

Deno.test("another X client can read what was drawn on a pixmap", async () => {
  using reader = await compile(
    `#include <X11/Xutil.h>
    #include <stdio.h>
    #include <stdlib.h>
    int main(int argc, char **argv) {
      XImage *image = XGetImage(XOpenDisplay(NULL), atol(argv[1]), 0, 0, 2, 2, AllPlanes, ZPixmap);
      printf("%06lx", XGetPixel(image, 1, 1) & 0xffffff);
    }`,
    ["-lX11"],
  );
  for (const doubleBuffer of [undefined, true]) {
    using ctx = smallContext({ target: "pixmap", visual: { doubleBuffer } });
    gl.color3f(1, 0, 1);
    gl.rectf(-1, -1, 1, 1);
    ctx.endFrame();
    assert.equal(await output(reader.path, [String(ctx.xid)]), "ff00ff");
  }
});

Deno.test("indirect contexts are made and shared by XID where the server allows, and else say why", async () => {
  await using strict = await startDesktop();
  assertFails(
    () => createContext({ display: strict.name, direct: false }),
    "context-creation",
    "+iglx",
  );
  assertFails(
    () => createContext({ display: strict.name, shared: 0x1234 }),
    "unsupported",
    "+iglx",
  );

  await using desktop = await startDesktop({ args: ["+iglx"] });
  // Xvfb makes indirect contexts, but does not always draw with them, so no pixel is read here.
  let ctx!: Context;
  warningsOf(() => ctx = createContext({ display: desktop.name, direct: false }));
  using _closing = ctx;
  assert.ok(!ctx.isDirect && ctx.contextId! > 0);
  const printed = await runScript(
    `import { createContext } from "@/mod.ts";
    using ctx = createContext({ width: 8, height: 8, shared: ${ctx.contextId} });
    console.log(ctx.isDirect, ctx.contextId !== ${ctx.contextId});`,
    { env: desktop.env },
  );
  assert.equal(printed, "false true");
  assertFails(() => createContext({ display: desktop.name, shared: 0x1234 }), "context-creation");
});

Deno.test("closing a display closes its contexts, and closing a context leaves a given display", () => {
  const display = new Display();
  smallContext({ display }).close();
  const ctx = smallContext({ display, target: "window" });
  display.close();
  display.close();
  assert.deepEqual([ctx.closed, Context.current], [true, undefined]);
  assertFails(() => display.screens, "closed");
  assertFails(() => createContext({ display }), "closed");
});

Deno.test("Workers draw offscreen at once, with or without an X server, and can be terminated", async () => {
  using dir = tempDir({
    "worker.ts": `import { createContext, gl } from "file://${ROOT}mod.ts";
      self.onmessage = ({ data }) => {
        try { createContext({ target: { xid: 0x7abcde } }); } catch {}
        const ctx = createContext({ target: "offscreen", width: 4, height: 4 });
        gl.clearColor(data / 255, 0, 0, 1);
        for (let i = 0; i < 50; i++) ctx.nextFrame();
        self.postMessage(ctx.readPixels().pixel(0, 0)[0]);
      };`,
  });
  const script = `import { createContext } from "@/mod.ts";
    const draw = (red) => new Promise((resolve) => {
      const worker = new Worker("file://${dir.path}/worker.ts", { type: "module" });
      worker.onmessage = ({ data }) => resolve((worker.terminate(), data));
      worker.postMessage(red);
    });
    const reds = [...await Promise.all([10, 20, 30].map(draw)), await draw(40)];
    try { createContext({ target: { xid: 0x7abcde } }); } catch { reds.push("caught"); }
    console.log(reds.join(), createContext({ target: "offscreen" }).nextFrame());`;
  for (const env of [{}, { DISPLAY: undefined }]) {
    assert.equal(await runScript(script, { env }), "10,20,30,40,caught true");
  }
});

Deno.test("an offscreen target with a single buffer keeps its pixels and its alpha", () => {
  using ctx = createContext({ target: "offscreen", visual: { doubleBuffer: false } });
  gl.clearColor(1, 0, 0, 0.2);
  ctx.beginFrame();
  ctx.endFrame();
  ctx.endFrame();
  assert.deepEqual(ctx.readPixels().pixel(0, 0), [255, 0, 0, 51]);
});
