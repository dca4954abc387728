import { type Context, createContext, gl } from "../../../mod.ts";
import { getViewport } from "../../../lib/context/query.ts";
import { cursorGlyph } from "../../../lib/x11/cursors.ts";
import { assert, assertFails, until } from "../../support/assert.ts";
import { runScript } from "../../support/process.ts";
import { startDesktop } from "../../support/x11.ts";

function untilSize(ctx: Context, width: number, height: number) {
  return until(() => ctx.nextFrame() && ctx.width === width && ctx.height === height);
}

Deno.test("a window shows its frames on the real screen, where its geometry says", async () => {
  await using desktop = await startDesktop();
  using ctx = createContext({ display: desktop.name, geometry: "100x50-10+20" });
  assert.deepEqual([ctx.width, ctx.height, ctx.window!.position], [100, 50, { x: 1170, y: 20 }]);
  gl.clearColor(1, 0.2, 0, 1);
  ctx.beginFrame();
  ctx.endFrame();
  await until(async () => (await desktop.screenshot()).pixel(1170, 20).join() === "255,51,0,255");
  assert.deepEqual((await desktop.screenshot()).pixel(1169, 20), [0, 0, 0, 255]);
  ctx.window!.moveTo(5, 6);
  assert.deepEqual(ctx.window!.position, { x: 5, y: 6 });

  using mixed = createContext({ display: desktop.name, geometry: "=30X40+1-2", width: 70, x: 9 });
  assert.deepEqual([mixed.width, mixed.height, mixed.window!.position], [70, 40, { x: 9, y: 982 }]);
  assertFails(() => createContext({ geometry: "big" }), "invalid-option", "WIDTHxHEIGHT");
});

Deno.test("GLSANDBOX_GEOMETRY is read only where that is already allowed", async () => {
  const script = `import { createContext } from "@/mod.ts"; console.log(createContext().width);`;
  const env = { GLSANDBOX_GEOMETRY: "123x45" };
  assert.equal(await runScript(script, { env }), "123");
  assert.equal(await runScript(script, { env, flags: ["--allow-ffi"] }), "640");
});

Deno.test("the window manager sees the title, the frame and the hidden state", async () => {
  await using desktop = await startDesktop({ manager: true });
  const title = "Grüße, 世界 🎨";
  using ctx = createContext({ display: desktop.name, title, hidden: true, borderless: true });
  const window = ctx.window!;
  const listed = () => desktop.tool("wmctrl", "-l");
  const frame = () => desktop.tool("xprop", "-id", ctx.xid!, "_NET_FRAME_EXTENTS");
  assert.ok(window.hidden && !(await listed()).includes(title));
  window.hidden = false;
  await until(async () => (await listed()).endsWith(title));
  assert.match(await frame(), /= 0, 0, 0, 0$/);
  window.borderless = false;
  window.title = "plain";
  await until(async () => /[1-9]/.test(await frame()) && (await listed()).endsWith("plain"));
  window.hidden = true;
  await until(async () => await listed() === "");
  ctx.close();
  assertFails(() => window.title = "late", "closed");
});

Deno.test("a resize reaches the viewport, the projection, the listeners and the pixels", async () => {
  await using desktop = await startDesktop({ manager: true });
  const projection = { ortho: true };
  using ctx = createContext({ display: desktop.name, width: 100, height: 100, projection });
  const sizes: number[][] = [];
  ctx.addEventListener("resize", ({ width, height }) => sizes.push([width, height]));
  await desktop.xdotool("windowsize", ctx.xid!, 300, 150);
  await untilSize(ctx, 300, 150);
  assert.deepEqual([sizes, getViewport()], [[[300, 150]], [0, 0, 300, 150]]);
  gl.rectf(1.9, 0.9, 2, 1);
  const image = ctx.readPixels();
  assert.deepEqual([image.pixel(299, 0)[0], image.pixel(290, 0)[0]], [255, 0]);
  ctx.window!.resizeTo(120, 80);
  await untilSize(ctx, 120, 80);
});

for (const manager of [true, false]) {
  Deno.test(`fullscreen comes and goes, ${manager ? "with" : "without"} a window manager`, async () => {
    await using desktop = await startDesktop({ manager });
    using ctx = createContext({ display: desktop.name, width: 200, height: 100, fullscreen: true });
    await untilSize(ctx, 1280, 1024);
    assert.ok(ctx.window!.fullscreen);
    ctx.window!.fullscreen = false;
    await untilSize(ctx, 200, 100);
    assert.ok(!ctx.window!.fullscreen);
    ctx.window!.fullscreen = true;
    await untilSize(ctx, 1280, 1024);
  });
}

Deno.test("a window of fixed size says so", async () => {
  await using desktop = await startDesktop();
  using ctx = createContext({ display: desktop.name, width: 90, height: 70, resizable: false });
  const hints = await desktop.tool("xprop", "-id", ctx.xid!, "WM_NORMAL_HINTS");
  assert.match(hints, /minimum size: 90 by 70\s+.*maximum size: 90 by 70/);
});

Deno.test("the window manager's close can be cancelled, and otherwise ends run cleanly", async () => {
  await using desktop = await startDesktop({ manager: true });
  const ctx = createContext({ display: desktop.name, width: 64, height: 64 });
  const xid = ctx.xid!;
  let asked = 0;
  ctx.addEventListener("close", (event) => ++asked === 1 && event.preventDefault());
  const running = ctx.run(() => {});
  await desktop.tool("wmctrl", "-ic", xid);
  await until(() => asked === 1);
  assert.ok(!ctx.closed);
  await desktop.tool("wmctrl", "-ic", xid);
  await running;
  assert.deepEqual([asked, ctx.closed, ctx.nextFrame()], [2, true, false]);
  await until(async () => await desktop.tool("wmctrl", "-l") === "");
});

Deno.test("cursors go by CSS's names and by those of X's cursor font", () => {
  const header = Deno.readTextFileSync("/usr/include/X11/cursorfont.h");
  const shapes = [...header.matchAll(/XC_(?!num_glyphs)(\w+) (\d+)/g)];
  assert.equal(shapes.length, 77);
  for (const [, name, glyph] of shapes) assert.equal(cursorGlyph(name!), Number(glyph));
  using ctx = createContext({ width: 8, height: 8, cursor: "crosshair" });
  for (const name of ["none", "pointer", "default"]) ctx.window!.cursor = name;
  assertFails(() => ctx.window!.cursor = "banana", "invalid-argument", "crosshair");
  assert.equal(ctx.window!.cursor, "default");
});

Deno.test("a context draws in another program's window, follows it, and leaves it there", async () => {
  await using desktop = await startDesktop();
  const host = new Deno.Command("xev", {
    args: ["-geometry", "120x90+0+0"],
    env: desktop.env,
    stdout: "null",
    stderr: "null",
  }).spawn();
  const find = () => desktop.xdotool("search", "--sync", "--onlyvisible", "--name", "Event Tester");
  const xid = Number(await find());
  {
    using ctx = createContext({ display: desktop.name, target: { xid, input: true } });
    assert.deepEqual([ctx.width, ctx.height, ctx.xid, ctx.window], [120, 90, xid, undefined]);
    let key = "";
    ctx.addEventListener("keydown", (event) => key = event.key);
    gl.clearColor(0, 0, 1, 1);
    await desktop.xdotool("windowsize", xid, 200, 100, "windowfocus", "--sync", xid, "key", "k");
    await untilSize(ctx, 200, 100);
    await until(async () => {
      ctx.nextFrame();
      return key === "k" && (await desktop.screenshot()).pixel(190, 90).join() === "0,0,255,255";
    });
  }
  assert.equal(Number(await find()), xid);
  const visual = { samples: 4 };
  assertFails(
    () => createContext({ display: desktop.name, target: { xid }, visual }),
    "bad-target",
    "visual",
  );

  const guest = createContext({ display: desktop.name, target: { xid } });
  await guest.run(({ frame }) => frame === 1 && host.kill());
  assert.ok(guest.closed);
  await host.status;
});

Deno.test("a window has the class that it is given, and a bad one is refused", async () => {
  await using desktop = await startDesktop({ manager: true });
  const classes = [[undefined, 'glsandbox", "Glsandbox'], ["Süd See", 'süd see", "Süd See']];
  for (const [className, seen] of classes) {
    using ctx = createContext({ display: desktop.name, className });
    const read = () => desktop.tool("xprop", "-id", ctx.xid!, "_OB_APP_NAME", "_OB_APP_CLASS");
    await until(async () => (await read()).includes("="));
    assert.equal((await read()).match(/".*"/g)!.join(", "), `"${seen}"`);
  }
  for (const className of ["", "a\0b", "a\nb", "a".repeat(256)]) {
    const create = () => createContext({ display: desktop.name, className });
    assertFails(create, "invalid-option", "className");
  }
  await until(async () => await desktop.tool("wmctrl", "-l") === "");
});

Deno.test("a request to close another program's window is left to that program", async () => {
  await using desktop = await startDesktop({ manager: true });
  using host = createContext({ display: desktop.name, width: 64, height: 64 });
  using guest = createContext({ shared: host, target: { xid: host.xid!, input: true } });
  let asked = 0;
  host.addEventListener("close", (event) => (asked++, event.preventDefault()));
  await desktop.tool("wmctrl", "-ic", host.xid!);
  await until(() => (host.pollEvents(), asked));
  guest.pollEvents();
  assert.ok(!guest.closed);
});

Deno.test("a title of any length is taken, and the window shows its start", async () => {
  await using desktop = await startDesktop();
  const title = "t".repeat(1 << 20);
  using ctx = createContext({ display: desktop.name, width: 8, height: 8, title });
  assert.ok(ctx.window!.title === title);
  assert.equal((await desktop.xdotool("getwindowname", ctx.xid!)).length, 4096);
});
