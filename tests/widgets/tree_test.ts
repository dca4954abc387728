import { App, Box, Display, DrawingArea, gl, Shell, type Widget } from "../../mod.ts";
import { assert, assertFails, warningsOf } from "../support/assert.ts";
import { BLUE, fill, GREEN, painted, record, RED, startApp, typesOf } from "./support.ts";

const rectangleOf = ({ x, y, width, height }: Widget) => `${width}x${height}+${x}+${y}`;

Deno.test("a box serves fixed sizes, shares the rest by weight, and leaves no pixel over", () => {
  using app = new App();
  const shell = new Shell(app, { width: 331, height: 100 });
  const box = new Box(shell, { gap: 10, padding: 5 });
  const [fixed, , heavy] = [{ width: 50 }, {}, { weight: 2 }].map((each) => new Box(box, each));
  const layout = () => box.children.filter(({ hidden }) => !hidden).map(rectangleOf).join(" ");
  assert.equal(layout(), "50x90+5+5 84x90+65+5 167x90+159+5");
  heavy!.weight = 1;
  box.gap = box.padding = 0;
  assert.equal(layout(), "50x100+0+0 141x100+50+0 140x100+191+0");
  fixed!.hidden = true;
  box.direction = "column";
  assert.equal(layout(), "331x50+0+0 331x50+0+50");
  heavy!.resizeTo(0, 30);
  heavy!.weight = undefined;
  heavy!.reparent(box, 0);
  assert.equal(layout(), "331x30+0+0 331x70+0+30");
});

Deno.test("a shell with no size takes what its children ask for", () => {
  using app = new App();
  const shell = new Shell(app);
  const row = new Box(shell, { gap: 4, padding: 1 });
  new DrawingArea(row, { width: 30, height: 200 });
  new DrawingArea(row);
  assert.deepEqual([shell.width, shell.height], [136, 202]);
});

Deno.test("resizing lays out again, and a child with no room is not seen", async () => {
  await using ui = await startApp();
  const shell = new Shell(ui.app, { width: 200, height: 60, background: "blue", title: "Grüße" });
  const row = new Box(shell, { gap: 10 });
  const side = painted(new DrawingArea(row, { width: 120 }), RED);
  const main = painted(new DrawingArea(row, { doubleBuffer: true }), GREEN);
  const resizes = [record(side, "resize"), record(main, "resize")] as const;
  shell.realize();
  await ui.shows(shell, BLUE, [125, 30]);
  assert.match(await ui.tool("wmctrl", "-l"), /Grüße$/);
  await ui.xdotool("windowmove", shell.xid!, 0, 0, "windowsize", shell.xid!, 500, 60);
  await ui.shows(shell, GREEN, [499, 0]);
  assert.deepEqual([side, main].map(rectangleOf), ["120x60+0+0", "370x60+130+0"]);
  assert.deepEqual(resizes.map(({ length }) => length), [0, 1]);
  shell.resizeTo(125, 300);
  await ui.shows(shell, RED, [114, 299]);
  assert.match(await ui.tool("xwininfo", "-id", main.xid!), /IsUnMapped/);
});

Deno.test("a reparented area keeps its window and context, unless the parent has no window", async () => {
  await using ui = await startApp({ manager: false });
  const [one, two] = ["+0+0", "+200+0"].map((geometry) => new Shell(ui.app, { geometry }));
  const later = new Shell(ui.app, { geometry: "+400+0" });
  const area = painted(new DrawingArea(one!), RED);
  const inits = record(area, "ginit");
  for (const shell of [one!, two!]) shell.realize();
  const { xid, context } = area;
  area.addEventListener("pointerdown", () => area.reparent(two!), { once: true });
  await ui.click(area);
  await ui.shows(two!, RED);
  one!.close();
  assert.deepEqual([area.xid, inits.length, area.parent === two], [xid, 1, true]);
  area.reparent(later);
  assert.ok(!area.realized);
  later.realize();
  await ui.shows(later, RED);
  assert.deepEqual([inits.length, area.context === context], [2, true]);
});

Deno.test("a callback can create, realize and close widgets, itself included", async () => {
  await using ui = await startApp({ manager: false });
  const shell = new Shell(ui.app, { geometry: "100x100+0+0" });
  const doomed = new DrawingArea(shell, { doubleBuffer: true });
  const events = record(doomed, "expose", "destroy", "input");
  const born: Widget[] = [];
  doomed.addEventListener("expose", () => {
    born.push(painted(new DrawingArea(shell), GREEN));
    const second = new Shell(ui.app, { geometry: "+200+0" });
    born.push(painted(new DrawingArea(second), BLUE));
    born[1]!.addEventListener("ginit", () => fill(BLUE));
    second.realize();
    doomed.close();
    fill(RED);
    assert.deepEqual(doomed.readPixels().pixel(0, 0), [...RED, 255]);
  });
  doomed.addEventListener("destroy", () => assert.ok(gl.getString(gl.VERSION)));
  shell.realize();
  await ui.shows(shell, GREEN, [0, 0]);
  await ui.shows(born[1]!, BLUE);
  assert.equal(typesOf(events), "expose destroy");
  assert.ok(doomed.closed && doomed.context.closed && !doomed.parent);
  assertFails(() => doomed.resizeTo(1, 1), "closed", '"drawingArea"');
});

Deno.test("a tree refuses circles, strangers and too much depth", () => {
  using app = new App();
  using stranger = new App();
  const shell = new Shell(app);
  const outer = new Box(shell);
  const inner = new Box(outer);
  assertFails(() => outer.reparent(inner), "cycle");
  assertFails(() => shell.reparent(outer), "invalid-state", "root");
  assertFails(() => inner.reparent(new Shell(stranger)), "invalid-argument", "another app");
  assertFails(() => new Box(new DrawingArea(outer)), "invalid-argument", "a Shell or a Box");
  assertFails(() => new Shell({} as never), "invalid-argument", "an App");
  assertFails(() => new Box(shell, { weight: -1 }), "invalid-option", "weight");
  assertFails(() => new Box(shell, { width: 16385 }), "limit", "16384");
  assertFails(() => new Shell(app, { embed: 1 }), "bad-target", "0x1");
  let deepest = inner;
  for (let depth = 3; depth < 64; depth++) deepest = new Box(deepest);
  assertFails(() => new Box(deepest), "limit", "64");
  assertFails(() => outer.reparent(new Box(shell)), "limit", "64");
  outer.close();
  assertFails(() => new Box(inner), "closed");
  app.close();
  assertFails(() => new Shell(app), "closed");
});

Deno.test("resources give options by name and by class, and options in code win", async () => {
  await using ui = await startApp({ manager: false });
  const load = new Deno.Command("xrdb", { args: ["-nocpp"], env: ui.env, stdin: "piped" }).spawn();
  const lines = `*left.depthSize: 24
    Viewer*GLwDrawingArea.doublebuffer: on
    viewer*right.AccumColorSize: 4
    *row.gap: 7
    *stencilSize: 8
    *odd.weight: heavy
    *left.width: 11
    viewer.title: From the server`;
  await new Response(lines).body!.pipeTo(load.stdin);
  await load.status;
  using display = new Display({ name: ui.name });
  using app = new App({
    name: "viewer",
    display,
    resources:
      "! a comment\r\n*left.width: 22\r\n*right.translations: #override\\n\\\n <Key>q: quit()",
    fallbackResources: "*row.gap: 1\n*row.padding: 2",
  });
  const shell = new Shell(app);
  const row = new Box(shell, { name: "row" });
  const left = new DrawingArea(row, { name: "left" });
  const right = new DrawingArea(row, { name: "right", doubleBuffer: false, stencilSize: 0 });
  const facts = ({ visual }: DrawingArea) => {
    return [visual.depthBits, visual.doubleBuffer, visual.stencilBits, visual.accumGreenBits];
  };
  assert.deepEqual([left, right].map(facts), [[24, true, 8, 0], [0, false, 0, 16]]);
  assert.deepEqual([row.gap, row.padding, left.width, shell.title], [7, 2, 22, "From the server"]);
  assert.match(right.translations, /^<Key>q: quit\(\)\n<KeyDown>/);
  assert.match(warningsOf(() => new Box(row, { name: "odd" })).join(), /viewer.row.odd.weight/);
});

Deno.test("bad resources are refused with their line or their name", () => {
  const appWith = (resources: string) => new App({ resources });
  assertFails(() => appWith("a: 1\nno colon"), "invalid-option", "line 2");
  assertFails(() => appWith("#include <x>"), "invalid-option", "xrdb");
  assertFails(() => appWith("a: \0"), "invalid-option", "NUL");
  assertFails(() => appWith(`${"a.".repeat(80)}b: 1`), "limit", "80");
  assertFails(() => appWith(" ".repeat(2 ** 20 + 1)), "limit", "1048576");
  using app = appWith("*depthSize: deep");
  const create = () => new DrawingArea(new Shell(app));
  assertFails(create, "invalid-option", "glsandbox.drawingArea.depthSize", '"deep"');
});

Deno.test("a shell has the app's window class, or its own", async () => {
  const resources = "tool.palette.className: Palette\nTools*gap: 7";
  await using ui = await startApp({ name: "tool", className: "Tools", resources });
  const classes = {
    Tools: {},
    "Deep Sea": { className: "Deep Sea" },
    Palette: { name: "palette" },
  };
  for (const [expected, options] of Object.entries(classes)) {
    using shell = new Shell(ui.app, options);
    shell.realize();
    const seen = await ui.tool("xprop", "-id", shell.xid!, "WM_CLASS");
    assert.equal(seen, `WM_CLASS(STRING) = "tool", "${expected}"`);
    assert.equal(new Box(shell).gap, 7);
  }
  for (const className of ["", "a\0b", "a".repeat(256), 5 as never]) {
    assertFails(() => new Shell(ui.app, { className }), "invalid-option", "className");
  }
});
