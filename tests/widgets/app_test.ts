import {
  App,
  Context,
  Display,
  DrawingArea,
  FocusDrawingArea,
  gl,
  GlxWin,
  Shell,
} from "../../mod.ts";
import { assert, assertFails, assertRejects, until } from "../support/assert.ts";
import { tempDir } from "../support/files.ts";
import { runScript } from "../support/process.ts";
import { resourceCounter } from "../support/x11.ts";
import { BLUE, fill, GREEN, painted, record, RED, startApp } from "./support.ts";

Deno.test("timers run and wake the loop, which draws nothing unasked and ends with its last shell", async () => {
  await using ui = await startApp();
  const shell = new Shell(ui.app);
  const area = new DrawingArea(shell);
  let color = RED;
  area.addEventListener("expose", () => fill(color));
  area.addEventListener("ginit", () => assertFails(() => ui.app.pollEvents(), "invalid-state"));
  const closes = record(shell, "close");
  shell.addEventListener("close", (event) => event.preventDefault(), { once: true });
  shell.realize();
  await ui.shows(area, RED);
  await ui.activated(shell);
  const running = ui.app.run();
  await assertRejects(ui.app.run(), "invalid-state", "already");
  const exposes = record(area, "expose");
  setTimeout(() => [color = GREEN, area.requestRedraw()]);
  await until(async () => (await ui.screenshot(area.xid)).pixel(0, 0)[1] === 255);
  await ui.tool("wmctrl", "-i", "-c", shell.xid!);
  await until(() => closes.length);
  assert.ok(!shell.closed);
  await ui.tool("wmctrl", "-i", "-c", shell.xid!);
  await running;
  assert.deepEqual([exposes.length, ui.app.closed, Context.current], [1, true, undefined]);
});

Deno.test("an animation gets one frame a turn, and lets timers and input through", async () => {
  await using ui = await startApp({ manager: false });
  const shell = new Shell(ui.app);
  const area = new DrawingArea(shell, { doubleBuffer: true });
  const frames = record(area, "expose");
  area.addEventListener("expose", () => area.requestRedraw());
  area.addEventListener("pointerdown", () => shell.close());
  shell.realize();
  await ui.settle(() => frames.length);
  assert.equal(frames.length, 1);
  const running = ui.app.run();
  await until(() => frames.length > 5);
  await ui.click(area);
  await running;
});

Deno.test("a throwing callback rejects run, and leaks nothing", async () => {
  await using ui = await startApp({ manager: false });
  using counter = await resourceCounter();
  // On a display that stays open, the server does not clean up for us.
  using display = new Display({ name: ui.name });
  const fail = async (type: string) => {
    const app = new App({ display });
    const shell = new Shell(app, { geometry: "90x90+0+0", cursor: "wait" });
    const view = painted(new GlxWin(shell), RED);
    painted(view.overlay.create(), BLUE);
    const area = new FocusDrawingArea(shell, { highlightThickness: 2, allocateBackground: true });
    const contexts = [area.context, view.context, view.overlay.context];
    shell.realize();
    const error = new Error(type);
    area.addEventListener(type, () => {
      throw error;
    });
    const outcome = app.run().catch((thrown) => thrown);
    if (type === "destroy") area.addEventListener("pointerup", () => shell.close());
    if (/input|destroy/.test(type)) await ui.xdotool("mousemove", 45, 70, "click", 1);
    if (type === "resize") setTimeout(() => shell.resizeTo(50, 50));
    assert.equal(await outcome, error);
    assert.ok(app.closed && shell.closed && contexts.every(({ closed }) => closed), type);
    assert.equal(Context.current, undefined);
  };
  const holdings = async () => [
    await ui.tool(counter.path),
    [...Deno.readDirSync("/proc/self/fd")].length,
  ];
  const round = async () => {
    for (const type of ["ginit", "expose", "resize", "input", "focus", "destroy"]) await fail(type);
    return await holdings();
  };
  // The first makes what a connection keeps: colormaps, colours and the cursor font.
  assert.deepEqual(await round(), await round());
});

Deno.test("a program with an app needs only --allow-ffi, and ends when the app does", async () => {
  const script = `import { App, DrawingArea, Shell } from "@/mod.ts";
    const app = new App();
    const shell = new Shell(app);
    const area = new DrawingArea(shell);
    area.addEventListener("expose", () => [area.requestRedraw(), setTimeout(() => app.close())]);
    shell.realize();
    await app.run();
    console.log(app.display.closed);`;
  assert.equal(await runScript(script, { flags: ["--allow-ffi", "--no-prompt"] }), "true");
});

Deno.test("run rejects when the server goes, and ends when a callback closes the display", async () => {
  await using ui = await startApp({ manager: false });
  const display = new Display({ name: ui.name });
  const app = new App({ display });
  const doomed = new Shell(app);
  new GlxWin(doomed).overlay.create().addEventListener("expose", () => display.close());
  doomed.realize();
  await app.run();

  const shell = new Shell(ui.app);
  const area = painted(new DrawingArea(shell), RED);
  const events = record(area, "destroy");
  shell.realize();
  await ui.shows(area, RED);
  const outcome = assertRejects(ui.app.run(), "display-lost");
  await ui.stop();
  await outcome;
  assert.ok(events.length === 1 && area.context.closed);
  assertFails(() => new App({ display: ui.name }), "display-unavailable");
});

const TK_HOST = `wm geometry . 300x200+20+20
pack [label .title -text Host] -side top
pack [frame .gl -container 1] -fill both -expand 1
update
puts [winfo id .gl]
flush stdout
fileevent stdin readable { if {[gets stdin line] < 0} exit; eval $line }`;

Deno.test("an area is embedded in a real Tk container frame", async () => {
  await using ui = await startApp();
  using dir = tempDir();
  const wish = new Deno.Command("wish", {
    args: [dir.write("host.tcl", TK_HOST)],
    env: ui.env,
    stdin: "piped",
    stdout: "piped",
  }).spawn();
  const [reader, writer] = [wish.stdout.getReader(), wish.stdin.getWriter()];
  const tell = (line: string) => writer.write(new TextEncoder().encode(`${line}\n`));
  try {
    const embed = Number(new TextDecoder().decode((await reader.read()).value));
    const shell = new Shell(ui.app, { embed });
    const area = painted(new FocusDrawingArea(shell, { doubleBuffer: true }), GREEN);
    const [inputs, destroyed] = [record(area, "input"), record(area, "destroy")];
    shell.realize();
    await ui.shows(area, GREEN);
    assert.deepEqual([area.width, shell.window], [300, undefined]);
    const top = Number((await ui.tool("wmctrl", "-l")).split(" ")[0]);
    assert.deepEqual(await ui.colormapWindows(top), [area.xid, top]);

    await tell("wm geometry . 500x300");
    await ui.settle(() => area.width === 500);
    await ui.shows(area, GREEN, [499, area.height - 1]);
    await ui.click(area, 12, 34);
    await ui.settle(() => inputs.length === 2);
    await ui.xdotool("mousemove", 0, 0, "key", "k");
    await ui.settle(() => inputs.length === 4);
    assert.deepEqual([inputs[0]!.event.x, inputs[0]!.event.y, inputs[2]!.event.text], [
      12,
      34,
      "k",
    ]);

    area.addEventListener("expose", () => area.requestRedraw());
    area.requestRedraw();
    const running = ui.app.run();
    await tell("destroy .gl");
    await running;
    assert.equal(destroyed.length, 1);
  } finally {
    await writer.close();
    await reader.cancel();
    await wish.status;
  }
});

Deno.test("a shell fills a plain window of another client, and follows its size", async () => {
  await using ui = await startApp({ manager: false });
  using display = new Display({ name: ui.name });
  const other = new App({ display });
  const host = new Shell(other, { width: 80, height: 60, background: "blue" });
  host.realize();
  const shell = new Shell(ui.app, { embed: host.xid });
  const area = painted(new DrawingArea(shell), RED);
  shell.realize();
  await ui.shows(area, RED, [79, 59]);
  host.resizeTo(200, 100);
  await ui.shows(host, RED, [199, 99]);
  shell.close();
  await ui.shows(host, BLUE);
  assert.deepEqual(await ui.colormapWindows(host.xid), []);
});

Deno.test("run ends quietly when another client destroys a window that is being animated", async () => {
  await using ui = await startApp({ manager: false });
  const shell = new Shell(ui.app);
  const view = painted(new GlxWin(shell, { vsync: false }), RED);
  const frames = record(painted(view.overlay.create(), BLUE), "expose");
  view.addEventListener("expose", () => {
    view.requestRedraw();
    shell.resizeTo(100 + frames.length % 50, 100);
  });
  shell.realize();
  const running = ui.app.run();
  await until(() => frames.length > 3);
  await ui.xdotool("windowclose", shell.xid!);
  await running;
  assert.ok(view.closed);
});

Deno.test("run warns when nothing is realized, and goes on", async () => {
  const script = `import { App, DrawingArea, Shell } from "@/mod.ts";
    console.warn = console.log;
    const show = (app) => {
      const shell = new Shell(app);
      new DrawingArea(shell).addEventListener("expose", () => app.close());
      shell.realize();
    };
    const later = (app) => setTimeout(() => show(app));
    const programs = {
      empty: (app) => (later(app), app.run()),
      forgetful: (app) => (new Shell(app, { name: "main" }), later(app), app.run()),
      partly: (app) => (new Shell(app), show(app), app.run()),
      eager: (app) => [app.run(), show(app)][0],
      finished: (app) => (new Shell(app).close(), app.run()),
    };
    for (const [name, program] of Object.entries(programs)) await program(new App({ name }));`;
  const [empty, forgetful, ...more] = (await runScript(script)).split("\n");
  assert.match(empty!, /"empty" runs with nothing realized.*Make a Shell/);
  assert.match(forgetful!, /"forgetful" runs .*Call realize\(\) on the Shell "main"$/);
  assert.deepEqual(more, []);
});

Deno.test("the loop does not swap an area that has no expose listener", async () => {
  await using ui = await startApp({ manager: false });
  const shell = new Shell(ui.app, { x: 0, y: 0 });
  const area = new DrawingArea(shell, { doubleBuffer: true });
  shell.realize();
  ui.app.pollEvents();
  area.use(() => (fill(RED), area.swapBuffers()));
  await ui.shows(area, RED);
  area.use(() => fill(GREEN));
  area.requestRedraw();
  ui.app.pollEvents();
  area.use(() => gl.finish());
  assert.deepEqual((await ui.screenshot()).pixel(5, 5).slice(0, 3), RED);
});
