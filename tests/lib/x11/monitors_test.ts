import { Connection } from "../../../lib/x11/connection.ts";
import { getNumbers } from "../../../lib/x11/properties.ts";
import { App, createContext, Display, Image, Shell } from "../../../mod.ts";
import { assert, assertFails, until } from "../../support/assert.ts";
import { tempDir } from "../../support/files.ts";
import { runScript } from "../../support/process.ts";
import { type Desktop, startDesktop } from "../../support/x11.ts";

const LEFT = { name: "left", x: 0, y: 0, width: 500, height: 400, widthMm: 250, heightMm: 200 };
const RIGHT = { name: "right", x: 500, y: 100, width: 700, height: 600, widthMm: 70, heightMm: 60 };

async function split(desktop: Desktop) {
  await desktop.tool("xrandr", "--setmonitor", "left", "500/250x400/200+0+0", "screen");
  await desktop.tool("xrandr", "--setmonitor", "*right", "700/70x600/60+500+100", "none");
}

Deno.test("monitors are RandR's, or else the screen", async () => {
  await using desktop = await startDesktop();
  using display = new Display({ name: desktop.name });
  const brief = () => display.monitors.map(({ width, primary }) => [width, primary]);
  assert.deepEqual(brief(), [[1280, true]]);
  await split(desktop);
  assert.deepEqual(display.monitors, [{ ...RIGHT, primary: true }, { ...LEFT, primary: false }]);

  using dir = tempDir({ "libXrandr.so.2": "no library" });
  const source = `import { Display } from "@/mod.ts";
    console.log(new Display().monitors.map(({ name, width }) => name + width).join());`;
  const env = { ...desktop.env, LD_LIBRARY_PATH: dir.path };
  assert.equal(await runScript(source, { env }), "screen1280");

  await using old = await startDesktop({ args: ["-extension", "RANDR"] });
  using plain = new Display({ name: old.name });
  assert.deepEqual(plain.monitors.map(({ name, height }) => name + height), ["screen1024"]);
});

for (const manager of [false, true]) {
  Deno.test(`fullscreen fills the chosen monitor, ${manager ? "under openbox" : "with no manager"}`, async () => {
    await using desktop = await startDesktop({ manager });
    await split(desktop);
    if (manager) {
      // It reads the monitors when it starts.
      await desktop.tool("xprop", "-root", "-remove", "_NET_SUPPORTING_WM_CHECK");
      await desktop.tool("openbox", "--restart");
      await until(async () =>
        /# 0x/.test(await desktop.tool("xprop", "-root", "_NET_SUPPORTING_WM_CHECK"))
      );
      await until(async () =>
        /_FULLSCREEN/.test(await desktop.tool("xprop", "-root", "_NET_SUPPORTED"))
      );
    }
    const options = { display: desktop.name, width: 200, height: 100 };
    using ctx = createContext({ ...options, fullscreen: true, monitor: "left" });
    const window = ctx.window!;
    const fills = ({ name, x, y, width, height }: typeof LEFT) =>
      until(() => {
        ctx.pollEvents();
        const now = [
          window.monitor.name,
          ...Object.values(window.contentPosition),
          ctx.width,
          ctx.height,
        ];
        return window.fullscreen && now.join() === [name, x, y, width, height].join();
      }, `the window to fill "${name}"`);
    await fills(LEFT);
    window.monitor = 0;
    await fills(RIGHT);
    window.fullscreen = false;
    await until(() => (ctx.pollEvents(), ctx.width === 200));
    assert.deepEqual(window.position, { x: 750, y: 350 });
    window.monitor = ctx.display!.monitors[1]!;
    assert.equal(window.monitor.name, "left");
    window.fullscreen = true;
    await fills(LEFT);
    assertFails(() => window.monitor = 2, "not-found", '0 "right", 1 "left"');
    assertFails(() => createContext({ ...options, monitor: "top" }), "not-found", '"top"');
    assertFails(() => createContext({ ...options, monitor: -1 }), "invalid-option", "monitor");

    using app = new App({ display: desktop.name });
    const shell = new Shell(app, { fullscreen: true, monitor: "right" });
    shell.realize();
    await until(() => (app.pollEvents(), shell.width === RIGHT.width));
  });
}

Deno.test("the icon is the image as ARGB, and a large one is shrunk", async () => {
  await using desktop = await startDesktop();
  const data = new Uint8Array([1, 2, 3, 255, 255, 0, 64, 128]);
  const icon = new Image({ width: 2, height: 1, data });
  using ctx = createContext({ display: desktop.name, icon });
  const iconOf = (window?: number) => {
    const connection = new Connection(desktop.name);
    const items = getNumbers({ connection, window: window!, name: "_NET_WM_ICON" });
    connection.close();
    return items.map((item) => item >>> 0);
  };
  assert.deepEqual(iconOf(ctx.xid), [2, 1, 0xff010203, 0x80ff0040]);
  assert.equal(ctx.window!.icon, icon);

  // Opaque red and transparent green, in columns.
  const large = new Image({ width: 512, height: 3 });
  for (let at = 0; at < large.data.length; at += 8) {
    large.data.set([255, 0, 0, 255, 0, 255, 0, 0], at);
  }
  ctx.window!.icon = large;
  assert.deepEqual(iconOf(ctx.xid), [256, 2, ...Array(512).fill(0x80ff0000)]);
  ctx.window!.icon = undefined;
  assert.deepEqual(iconOf(ctx.xid), []);
  assertFails(() => ctx.window!.icon = "icon.png" as never, "invalid-argument", "Image");

  using app = new App({ display: desktop.name });
  const shell = new Shell(app, { icon });
  shell.realize();
  assert.equal(iconOf(shell.xid).length, 4);
});
