import {
  App,
  Box,
  Context,
  createContext,
  Display,
  DrawingArea,
  FocusDrawingArea,
  gl,
  glx,
  Shell,
  Texture,
} from "../../mod.ts";
import { getInteger, getViewport } from "../../lib/context/query.ts";
import { assert, assertFails, warningsOf } from "../support/assert.ts";
import { BLUE, fill, GREEN, painted, record, RED, startApp, typesOf, YELLOW } from "./support.ts";

Deno.test("two areas with different visuals stand side by side on the real screen", async () => {
  await using ui = await startApp();
  const shell = new Shell(ui.app, { width: 200, height: 80 });
  const row = new Box(shell);
  const left = painted(new DrawingArea(row), RED);
  const deep = { doubleBuffer: true, depthSize: 24, stencilSize: 8, accumRedSize: 8, alphaSize: 8 };
  const right = painted(new DrawingArea(row, deep), GREEN);
  shell.realize();
  await ui.shows(left, RED, [99, 79]);
  await ui.shows(right, GREEN, [0, 0]);
  assert.notEqual(left.visual.id, right.visual.id);
  const facts = () =>
    [gl.DOUBLEBUFFER, gl.DEPTH_BITS, gl.STENCIL_BITS, gl.ALPHA_BITS, gl.RED_BITS].map(getInteger);
  assert.deepEqual([left.use(facts), right.use(facts)], [[0, 0, 0, 0, 8], [1, 24, 8, 8, 8]]);
  const info = await ui.tool("xwininfo", "-id", right.xid!);
  assert.match(info, new RegExp(`Visual: 0x${right.visual.id.toString(16)}\\n`));
  assert.match(info, new RegExp(`Colormap: 0x${right.colormap.toString(16)} `));
});

Deno.test("the visual comes from visual, else attribList, else the single options", () => {
  using app = new App();
  const shell = new Shell(app);
  const [visual, attribList] = [{ depthBits: 16, stencilBits: 0 }, [glx.RGBA, glx.STENCIL_SIZE, 8]];
  const singles = { accumBlueSize: 1, doubleBuffer: true };
  const traits = ({ visual }: DrawingArea) => [visual.stencilBits, visual.accumBlueBits > 0];
  assert.deepEqual(traits(new DrawingArea(shell, { visual, attribList, ...singles })), [0, false]);
  assert.deepEqual(traits(new DrawingArea(shell, { attribList, ...singles })), [8, false]);
  assert.deepEqual(traits(new DrawingArea(shell, singles)), [0, true]);

  const impossible = {
    bufferSize: "BUFFER_SIZE",
    level: "LEVEL",
    auxBuffers: "AUX_BUFFERS",
    redSize: "RED_SIZE",
    greenSize: "GREEN_SIZE",
    blueSize: "BLUE_SIZE",
    alphaSize: "ALPHA_SIZE",
    depthSize: "DEPTH_SIZE",
    stencilSize: "STENCIL_SIZE",
    accumRedSize: "ACCUM_RED_SIZE",
    accumGreenSize: "ACCUM_GREEN_SIZE",
    accumBlueSize: "ACCUM_BLUE_SIZE",
    accumAlphaSize: "ACCUM_ALPHA_SIZE",
  };
  for (const [name, attribute] of Object.entries(impossible)) {
    const options = { [name]: name === "level" ? 9 : 999 };
    assertFails(() => new DrawingArea(shell, options), "no-visual", `GLX_${attribute}`);
  }
  assertFails(() => new DrawingArea(shell, { stereo: true }), "no-visual", "GLX_STEREO");
  assertFails(() => new DrawingArea(shell, { rgba: false }), "no-visual", "GLX_RGBA");
  const misspelt = { doublebuffer: true } as never;
  assertFails(() => new DrawingArea(shell, misspelt), "invalid-option", '"doubleBuffer"');
  assertFails(() => new DrawingArea({} as never), "invalid-argument", "a Shell or a Box");
  assert.equal(shell.children.length, 3);
});

Deno.test("no event comes before realization, and each has reason, event and size", async () => {
  await using ui = await startApp();
  const shell = new Shell(ui.app, { width: 120, height: 70 });
  const area = new DrawingArea(shell);
  const events = record(area, "ginit", "expose", "resize", "input");
  area.requestRedraw();
  shell.resizeTo(130, 80);
  ui.app.pollEvents();
  assert.deepEqual([events, area.xid], [[], undefined]);
  assertFails(() => area.makeCurrent(), "invalid-state", "Realize");

  shell.realize();
  assert.equal(typesOf(events), "ginit");
  await ui.settle(() => events.length > 1);
  await ui.xdotool("windowsize", shell.xid!, 300, 200);
  await ui.settle(() => /resize expose$/.test(typesOf(events)));
  const facts = events.map((each) => [each.reason, each.event?.type, each.width, each.height]);
  assert.deepEqual([...facts.slice(0, 2), ...facts.slice(-2)], [
    ["ginit", undefined, 130, 80],
    ["expose", "Expose", 130, 80],
    ["resize", undefined, 300, 200],
    ["expose", "Expose", 300, 200],
  ]);
  assert.deepEqual(area.use(getViewport), [0, 0, 300, 200]);
});

Deno.test("ginit is not lost on a child of a realized parent", async () => {
  await using ui = await startApp({ manager: false });
  const shell = new Shell(ui.app);
  shell.realize();
  const area = painted(new DrawingArea(shell), BLUE);
  assert.ok(area.realized);
  const events = record(area, "ginit", "expose");
  await ui.shows(area, BLUE);
  assert.equal(typesOf(events), "ginit expose");
});

Deno.test("an uncovered window repaints once, for the rectangle around all that was covered", async () => {
  await using ui = await startApp({ manager: false });
  const shell = new Shell(ui.app, { geometry: "200x200+0+0" });
  const area = painted(new DrawingArea(shell, { doubleBuffer: true }), RED);
  shell.realize();
  await ui.shows(area, RED);
  using other = new App({ display: new Display({ name: ui.name }) });
  const covers = ["30x30+10+20", "30x30+150+100"].map((geometry) => {
    return new Shell(other, { geometry, background: "blue" });
  });
  for (const cover of covers) cover.realize();
  await ui.shows(area, BLUE, [160, 110]);
  const events = record(area, "expose");
  other.display.close();
  await ui.shows(area, RED, [160, 110]);
  const rectangles = events.map(({ event }) => [event.x, event.y, event.width, event.height]);
  assert.deepEqual(rectangles, [[10, 20, 170, 110]]);
});

Deno.test("requests for a redraw make one expose, and none while it is hidden", async () => {
  await using ui = await startApp({ manager: false });
  const shell = new Shell(ui.app);
  const area = painted(new DrawingArea(shell), RED);
  shell.realize();
  await ui.shows(area, RED);
  const events = record(area, "expose");
  for (let i = 0; i < 50; i++) area.requestRedraw();
  ui.app.pollEvents();
  ui.app.pollEvents();
  assert.equal(events.length, 1);
  area.hidden = true;
  area.requestRedraw();
  ui.app.pollEvents();
  assert.equal(events.length, 1);
  area.hidden = false;
  await ui.settle(() => events.length === 2);
});

Deno.test("expose swaps, unless a listener did or cancels that", async () => {
  await using ui = await startApp({ manager: false });
  const shell = new Shell(ui.app);
  const area = new DrawingArea(shell, { doubleBuffer: true });
  let draw = (_event: Event) => fill(RED);
  area.addEventListener("expose", (event) => draw(event));
  shell.realize();
  await ui.shows(area, RED);
  const redraw = (next: typeof draw) => {
    draw = next;
    area.requestRedraw();
    ui.app.pollEvents();
  };
  redraw(() => [fill(GREEN), area.swapBuffers(), fill(BLUE)]);
  await ui.shows(area, GREEN);
  redraw((event) => [fill(YELLOW), event.preventDefault()]);
  await ui.shows(area, GREEN);
  area.swapBuffers();
  await ui.shows(area, YELLOW);
  const warnings = warningsOf(() => [1, 2].map(() => redraw(() => gl.enable(0xffff))));
  assert.match(warnings.join("|"), /^[^|]*GL_INVALID_ENUM in the DrawingArea "drawingArea"[^|]*$/);
});

Deno.test("a context is an area's own, or shares objects, or is given", async () => {
  await using ui = await startApp({ manager: false });
  const shell = new Shell(ui.app, { width: 400, height: 50 });
  const row = new Box(shell);
  const first = new DrawingArea(row, { doubleBuffer: true });
  const alone = new DrawingArea(row, { profile: "core" });
  const sharing = new DrawingArea(row, { shared: first.context });
  const guest = painted(new DrawingArea(row, { context: first.context, width: 40 }), GREEN);
  const seen = new Map<DrawingArea, unknown>();
  for (const area of [painted(first, RED), alone, sharing, guest]) {
    const note = () => seen.set(area, [Context.current === area.context, getViewport()[2]]);
    area.addEventListener("expose", note);
  }
  shell.realize();
  await ui.shows(first, RED);
  await ui.shows(guest, GREEN);
  assert.deepEqual([first, alone, sharing, guest].map((area) => seen.get(area)), [
    [true, 120],
    [true, 120],
    [true, 120],
    [true, 40],
  ]);
  assert.equal(alone.context.info.profile, "core");
  const texture = new Texture({ width: 1, height: 1 });
  first.use(() => texture.bind());
  assert.ok(sharing.use(() => gl.isTexture(texture.id)));
  assertFails(() => alone.use(() => texture.bind()), "wrong-context");

  const { context } = first;
  first.close();
  await ui.shows(guest, GREEN);
  assertFails(() => first.makeCurrent(), "closed");
  assertFails(() => guest.setVisual({}), "invalid-state", "given");
  assertFails(() => new DrawingArea(row, { context, version: "3.3" }), "invalid-option", "version");
  assertFails(() => new DrawingArea(row, { context, visual: { samples: 4 } }), "invalid-option");
  guest.close();
  assert.ok(context.closed);
});

Deno.test("callbacks leave the program's own context current, on its own target", async () => {
  await using ui = await startApp({ manager: false });
  using ctx = createContext({ display: ui.name, target: "offscreen", width: 4, height: 4 });
  fill(BLUE);
  const shell = new Shell(ui.app);
  const own = painted(new DrawingArea(shell), RED);
  const guest = painted(new DrawingArea(shell, { context: ctx }), GREEN);
  shell.realize();
  await ui.shows(own, RED);
  await ui.shows(guest, GREEN);
  const check = () => {
    assert.deepEqual([ctx.target, ctx.width], ["offscreen", 4]);
    assert.deepEqual(ctx.readPixels().pixel(0, 0), [...BLUE, 255]);
  };
  assert.equal(Context.current, ctx);
  check();
  guest.makeCurrent();
  shell.close();
  check();

  using elsewhere = createContext({ target: "offscreen" });
  const options = { context: elsewhere };
  assertFails(() => new DrawingArea(new Shell(ui.app), options), "invalid-option", "display");
});

Deno.test("the viewport stays as the program set it, until the size changes", () => {
  using app = new App();
  const shell = new Shell(app);
  const [one, two] = [new DrawingArea(shell), new DrawingArea(shell)];
  shell.realize();
  one.makeCurrent();
  gl.viewport(1, 2, 3, 4);
  two.requestRedraw();
  app.pollEvents();
  assert.deepEqual(getViewport(), [1, 2, 3, 4]);
  two.makeCurrent();
  assert.deepEqual(one.use(getViewport), [1, 2, 3, 4]);
  two.close();
  assert.deepEqual(one.use(getViewport), [0, 0, 100, 200]);
  assertFails(() => one.use(async () => {}), "invalid-argument", "async");
});

Deno.test("a new visual brings a new window, a new context and ginit, and keeps the objects", async () => {
  await using ui = await startApp();
  const shell = new Shell(ui.app);
  const area = painted(new DrawingArea(shell), RED);
  const events = record(area, "ginit");
  shell.realize();
  await ui.shows(area, RED);
  const texture = new Texture({ width: 1, height: 1 });
  area.use(() => texture.bind());
  const { xid, context } = area;
  assertFails(() => area.setVisual({ depthBits: 999 }), "no-visual");
  assert.equal(area.xid, xid);

  area.addEventListener("input", () => {
    area.setVisual({ stencilBits: 8 });
    // The old context lasts until the callback returns.
    assert.equal(getInteger(gl.STENCIL_BITS), 0);
    painted(area, GREEN);
  }, { once: true });
  await ui.click(area);
  await ui.shows(area, GREEN);
  assert.deepEqual([events.length, area.xid !== xid, context.closed], [2, true, true]);
  assert.deepEqual(area.use(() => [getInteger(gl.STENCIL_BITS), !!gl.isTexture(texture.id)]), [
    8,
    true,
  ]);
  assert.deepEqual(await ui.colormapWindows(shell.xid), [area.xid, shell.xid]);
});

Deno.test("areas of one visual share a colormap, and WM_COLORMAP_WINDOWS follows them", async () => {
  await using ui = await startApp();
  using display = new Display({ name: ui.name });
  const [shell, second] = [new Shell(ui.app), new Shell(ui.app)];
  const one = new DrawingArea(shell);
  const twin = new DrawingArea(shell, { installColormap: false });
  const other = new DrawingArea(shell, { depthSize: 24 });
  const colormap = display.chooseVisual({ id: one.visual.id }).colormap();
  const given = new DrawingArea(shell, { colormap });
  assert.equal(twin.colormap, one.colormap);
  assert.equal(new Set([one.colormap, other.colormap, given.colormap]).size, 3);
  assert.equal(given.background.colormap, colormap);
  assertFails(() => new DrawingArea(shell, { colormap, depthSize: 24 }), "invalid-option", "Match");
  assertFails(() => new DrawingArea(shell, { colormap: 12345 }), "invalid-option", "0x3039");

  shell.realize();
  second.realize();
  assert.match(await ui.tool("xwininfo", "-id", given.xid!), RegExp(colormap.toString(16)));
  assert.deepEqual(await ui.colormapWindows(shell.xid), [one.xid, other.xid, given.xid, shell.xid]);
  one.close();
  other.reparent(second);
  assert.deepEqual(await ui.colormapWindows(shell.xid), [given.xid, shell.xid]);
  assert.deepEqual(await ui.colormapWindows(second.xid), [other.xid, second.xid]);
  given.close();
  assert.deepEqual(await ui.colormapWindows(shell.xid), []);
});

Deno.test("colours are allocated where the options say, and the background is installed", async () => {
  await using ui = await startApp({ manager: false });
  const shell = new Shell(ui.app, { background: "blue" });
  const options = { background: "#f00", highlightColor: "yellow" };
  const make = (more: object) => new FocusDrawingArea(shell, { ...options, ...more, hidden: true });
  const [plain, installed] = [make({}), make({ allocateBackground: true })];
  const bare = make({
    allocateBackground: true,
    installBackground: false,
    allocateOtherColors: true,
  });
  shell.resizeTo(90, 90);
  shell.realize();
  // With no background of its own, a window keeps what was on the screen.
  for (const area of [plain, bare, installed]) area.hidden = false;
  await ui.shows(installed, RED);
  await ui.shows(plain, BLUE);
  await ui.shows(bare, BLUE);
  const inOwn = (area: FocusDrawingArea) =>
    [area.background, area.foreground, area.highlightColor].map((color) => {
      return Number(color.colormap === area.colormap);
    }).join("");
  assert.deepEqual([plain, installed, bare].map(inOwn), ["000", "100", "111"]);
  assert.deepEqual([bare.highlightColor.pixel, bare.highlightColor.rgba], [0xffff00, [1, 1, 0, 1]]);
  assert.equal(plain.foreground.name, "white");
  assert.equal(new FocusDrawingArea(shell, { background: "ivory" }).foreground.name, "black");
  assertFails(() => new DrawingArea(shell, { background: "bleu" }), "invalid-option", "bleu");
});

Deno.test("64 areas in one shell each show their own colour", async () => {
  await using ui = await startApp({ manager: false });
  const shell = new Shell(ui.app, { geometry: "320x320+0+0" });
  const cells = Array.from({ length: 64 }, (_, index) => [index % 8, index >> 3] as const);
  const rows = Array.from({ length: 8 }, () => new Box(shell));
  for (const [x, y] of cells) {
    painted(new DrawingArea(rows[y]!, { doubleBuffer: x % 2 === 0 }), [x * 30, y * 30, 200]);
  }
  shell.realize();
  await ui.settle(async () => {
    const screen = await ui.screenshot();
    return cells.every(([x, y]) =>
      screen.pixel(x * 40 + 20, y * 40 + 20).join() === `${x * 30},${y * 30},200,255`
    );
  });
});

Deno.test("the first frame after a resize fills the window, whatever was current before", async () => {
  await using ui = await startApp({ manager: false });
  for (const doubleBuffer of [false, true]) {
    using shell = new Shell(ui.app);
    const area = painted(new DrawingArea(shell, { doubleBuffer }), RED);
    shell.realize();
    await ui.shows(area, RED);
    Context.release();
    area.makeCurrent();
    shell.resizeTo(300, 200);
    await ui.shows(shell, RED, [299, 199]);
  }
});

Deno.test("with debug, an area's context tells of each GL error", () => {
  using app = new App();
  const shell = new Shell(app);
  const area = new DrawingArea(shell, { debug: true });
  const kinds: string[] = [];
  area.context.addEventListener(
    "debug",
    (event) => [kinds.push(event.kind), event.preventDefault()],
  );
  area.addEventListener("ginit", () => gl.enable(0xffff));
  shell.realize();
  assert.deepEqual(kinds, ["error"]);
});

Deno.test("the resources read back as the code, the database or the default gave them", () => {
  using app = new App({
    resources: "*deep.depthSize: 16\n*deep.AllocateColors: on\n*deep.level: 3",
  });
  const shell = new Shell(app);
  const read = (area: DrawingArea, like: object) =>
    Object.fromEntries(Object.keys(like).map((name) => [name, Reflect.get(area, name)]));
  const defaults = {
    ...{ bufferSize: 0, level: 0, rgba: true, doubleBuffer: false, stereo: false, auxBuffers: 0 },
    ...{ redSize: 1, greenSize: 1, blueSize: 1, alphaSize: 0, depthSize: 0, stencilSize: 0 },
    ...{ accumRedSize: 0, accumGreenSize: 0, accumBlueSize: 0, accumAlphaSize: 0 },
    ...{ installColormap: true, installBackground: true },
    ...{ allocateBackground: false, allocateOtherColors: false },
  };
  assert.deepEqual(read(new DrawingArea(shell), defaults), defaults);

  const given = { level: 0, doubleBuffer: true, stencilSize: 1, installColormap: false };
  const deep = new FocusDrawingArea(shell, { name: "deep", highlightThickness: 3, ...given });
  const stored = { depthSize: 16, allocateBackground: true, allocateOtherColors: true };
  assert.deepEqual(read(deep, defaults), { ...defaults, ...stored, ...given });
  assert.deepEqual([deep.highlightThickness, deep.visual.stencilBits], [3, 8]);
  assert.equal(new DrawingArea(shell, { attribList: deep.attribList }).visual.id, deep.visual.id);

  const attribList = [glx.RGBA, glx.DEPTH_SIZE, 24];
  const listed = new DrawingArea(shell, { attribList });
  attribList.pop();
  assert.deepEqual(listed.attribList, [glx.RGBA, glx.DEPTH_SIZE, 24]);
  for (const name of ["depthSize", "attribList"]) {
    assertFails(() => Reflect.set(deep, name, 24), "invalid-state", name, "setVisual");
  }
});
