import { current } from "../../ffi/gl/state.ts";
import { App, Display, Font, gl, GlxWin, type Plane, type PlaneRequest, Shell } from "../../mod.ts";
import { getInteger, getViewport } from "../../lib/context/query.ts";
import { assert, assertFails } from "../support/assert.ts";
import { BLUE, fill, GREEN, painted, record, RED, type Rgb, startApp, YELLOW } from "./support.ts";

/** Leaves all clear but a stripe, whose edges are shares of the width. Works in any profile. */
function stripe(color: Rgb, from: number, to: number, alpha = 1) {
  const [, , width, height] = getViewport();
  fill([255, 255, 255], 0);
  gl.enable(gl.SCISSOR_TEST);
  gl.scissor(from * width, 0, (to - from) * width, height);
  fill(color, alpha);
  gl.disable(gl.SCISSOR_TEST);
}

Deno.test("configure reads sizes back as granted, and -1 is the largest", () => {
  using app = new App({ resources: "*Glxwin.zbufferSize: 1" });
  const view = new GlxWin(new Shell(app), { cursor: "crosshair" });
  assert.deepEqual(view.configure(), {
    ...{ width: 0, height: 0, cursor: "crosshair", ref: "", rgbMode: true, doubleBuffer: false },
    ...{ bufferSize: 32, zbufferSize: 16, stencilSize: 0, accumSize: 0 },
  });
  const most = (size: "depthBits" | "accumRedBits") =>
    Math.max(...app.display.visuals().map((visual) => visual[size]));
  assert.equal(view.configure({ zbufferSize: -1 }).zbufferSize, most("depthBits"));
  const granted = view.configure({ stencilSize: 1, accumSize: 999, rgbMode: false });
  assert.deepEqual([granted.stencilSize, granted.accumSize, granted.rgbMode], [
    8,
    most("accumRedBits"),
    true,
  ]);
  assert.equal(view.normal.configure("stencilSize"), view.visual.stencilBits);
  assertFails(() => view.configure("depth" as "width"), "invalid-argument", '"zbufferSize"');
  assertFails(() => view.configure({ stencilSize: -2 }), "invalid-option", "stencilSize");
  assertFails(() => view.configure({ stencilSize: 0, width: "9999c" }), "limit");
  assert.equal(view.configure("stencilSize"), 8);
});

Deno.test("distances are Tk's", () => {
  using app = new App();
  const view = new GlxWin(new Shell(app));
  const { width, widthMm } = app.display.screen;
  const cases = { "2c": 20, "15m": 15, "1.5i": 38.1, " 72 p": 25.4, "-3c": 0 };
  for (const [text, millimetres] of Object.entries(cases)) {
    assert.equal(view.configure({ width: text }).width, Math.round(millimetres * width / widthMm));
  }
  assert.equal(view.configure({ height: "40.6" }).height, 41);
  assert.equal(view.height, 41);
  assertFails(() => view.configure({ width: "2cm" }), "invalid-option", '"2cm"', '"2c"');
});

Deno.test("a ref belongs to one open widget", () => {
  using app = new App();
  const shell = new Shell(app);
  const [one, two] = [new GlxWin(shell, { ref: "render" }), new GlxWin(shell)];
  assert.equal(GlxWin.fromRef("render"), one);
  assertFails(() => two.ref = "render", "already-exists", '"render"');
  assertFails(() => new GlxWin(shell, { ref: "render" }), "already-exists");
  assert.equal(shell.children.length, 2);
  one.configure({ ref: "other" });
  two.ref = "render";
  assert.ok(GlxWin.fromRef("render") === two && GlxWin.fromRef("other") === one);
  one.ref = "";
  two.close();
  assert.deepEqual(["", "other", "render"].map(GlxWin.fromRef), [undefined, undefined, undefined]);
});

Deno.test("it is linked once realized, winset picks the window, and a new visual relinks", async () => {
  await using ui = await startApp({ manager: false });
  const shell = new Shell(ui.app);
  const [top, bottom] = [new GlxWin(shell), new GlxWin(shell)];
  const { overlay } = top;
  assertFails(() => overlay.winset(), "invalid-state", "create");
  overlay.create();
  assertFails(() => overlay.create(), "already-exists");
  assertFails(() => top.winset(), "invalid-state", "Realize");
  assertFails(() => top.normal.remove(), "invalid-state");
  assert.deepEqual([top.isLinked, overlay.exists, overlay.id, top.popup.exists], [
    false,
    true,
    undefined,
    false,
  ]);
  const inits = [record(top, "ginit"), record(top.normal, "ginit"), record(overlay, "ginit")];
  shell.realize();
  ui.app.pollEvents();
  assert.deepEqual([top.isLinked, top.normal.id, overlay.id], [true, top.xid, top.xid]);
  // With single buffers, a program draws and flushes, and never swaps.
  for (const [target, color] of [[top, RED], [bottom, GREEN]] as const) {
    target.winset();
    fill(color);
    gl.flush();
  }
  await ui.shows(top, RED);
  await ui.shows(bottom, GREEN);
  overlay.winset();
  stripe(BLUE, 0, 0.25);
  await ui.shows(top, BLUE, [5, 5]);
  await ui.shows(top, RED);

  const { xid } = top;
  top.configure({ zbufferSize: 0, cursor: "wait" });
  assert.equal(top.xid, xid);
  painted(top, YELLOW).configure({ stencilSize: 8 });
  await ui.shows(top, YELLOW);
  assert.deepEqual([top.xid !== xid, top.use(() => getInteger(gl.STENCIL_BITS))], [true, 8]);
  assert.deepEqual(inits.map(({ length }) => length), [2, 2, 2]);
});

for (const profile of ["compatibility", "core", "es"] as const) {
  Deno.test(`emulated planes lie in order and follow the size, in the ${profile} profile`, async () => {
    await using ui = await startApp({ manager: false });
    const shell = new Shell(ui.app, { width: 100, height: 40 });
    const view = new GlxWin(shell, { doubleBuffer: true, profile });
    view.popup.create().addEventListener("expose", () => stripe(YELLOW, 0.6, 0.8));
    view.addEventListener("expose", () => stripe(GREEN, 0.2, 1));
    painted(view.underlay.create({ doubleBuffer: true }), RED);
    view.addEventListener("ginit", () => {
      view.overlay.create({ zbufferSize: 16 });
      view.overlay.addEventListener("expose", () => stripe(BLUE, 0.4, 0.7, 0.5));
    });
    shell.realize();
    const showsAll = async (width: number) => {
      const colors: Rgb[] = [RED, GREEN, [0, 127, 128], YELLOW, GREEN];
      for (const [index, color] of colors.entries()) {
        await ui.shows(shell, color, [(index * 0.2 + 0.05) * width | 0, 39]);
      }
    };
    await showsAll(100);
    const planes = [view.underlay, view.normal, view.overlay, view.popup];
    assert.deepEqual(planes.map(({ emulated }) => emulated), [true, false, true, true]);
    assert.equal(
      view.overlay.use(() => current.features!.profile),
      profile,
    );
    assert.equal(view.overlay.configure("zbufferSize"), 16);
    const resizes = record(view.popup, "resize");
    shell.resizeTo(400, 50);
    await showsAll(400);
    assert.deepEqual(resizes.map(({ width, height }) => [width, height]), [[400, 50]]);
    view.popup.remove();
    await ui.shows(view, GREEN, [300, 0]);
    view.underlay.remove();
    view.overlay.remove();
    await ui.shows(view, [255, 255, 255], [0, 0]);
    await ui.shows(view, GREEN);
  });
}

Deno.test("text on a premultiplied overlay looks as if it were drawn on the scene", async () => {
  await using ui = await startApp({ manager: false });
  using font = new Font({ faceSize: 100 });
  const shell = new Shell(ui.app, { width: 40, height: 40 });
  const view = painted(new GlxWin(shell), BLUE);
  const { min, max } = font.bbox("I");
  const inStem: [number, number] = [(min[0] + max[0]) >> 1, 20];
  view.overlay.create().addEventListener("expose", () => {
    fill([0, 0, 0], 0);
    const matrix = [0.05, 0, 0, 0, 0, 0.05, 0, 0, 0, 0, 1, 0, -1, -1, 0, 1];
    font.render("I", { matrix, color: [1, 1, 0, 0.6] });
  });
  view.overlay.premultiplied = true;
  shell.realize();
  await ui.shows(view, [153, 153, 102], inStem);
  await ui.shows(view, BLUE, [38, 20]);
  view.overlay.premultiplied = false;
  await ui.shows(view, [92, 92, 102], inStem);
  assertFails(() => view.overlay.premultiplied = 1 as never, "invalid-argument", "premultiplied");
});

Deno.test("redrawing or uncovering an overlay does not redraw the scene, nor touch its GL state", async () => {
  await using ui = await startApp({ manager: false });
  const shell = new Shell(ui.app, { geometry: "100x100+0+0" });
  const view = new GlxWin(shell, { doubleBuffer: true });
  const overlay = view.overlay.create({ doubleBuffer: true });
  let at = 0;
  view.addEventListener("expose", () => {
    fill(RED);
    gl.color3f(0, 1, 0);
    gl.rectf(-1, 0.5, 1, 1);
    gl.bindTexture(gl.TEXTURE_2D, 77);
    gl.readBuffer(gl.FRONT);
  });
  overlay.addEventListener("expose", () => stripe(BLUE, at, at + 0.2));
  shell.realize();
  await ui.shows(view, BLUE, [10, 50]);
  const [scenes, bands] = [record(view, "expose"), record(overlay, "expose")];
  // What is drawn and not yet swapped stays unseen.
  view.use(() => fill(YELLOW));
  at = 0.8;
  overlay.requestRedraw();
  await ui.shows(view, BLUE, [90, 50]);
  await ui.shows(view, RED, [10, 50]);
  await ui.shows(view, GREEN, [10, 5]);
  const cover = new Shell(ui.app, { geometry: "100x100+0+0", background: "black" });
  cover.realize();
  await ui.shows(view, [0, 0, 0]);
  cover.close();
  await ui.shows(view, RED);
  assert.deepEqual([scenes.length, bands.length], [0, 1]);
  const state = view.use(() => [gl.TEXTURE_BINDING_2D, gl.READ_BUFFER].map(getInteger));
  assert.deepEqual(state, [77, gl.FRONT]);
  view.swapBuffers();
  await ui.shows(view, YELLOW);
  await ui.shows(view, BLUE, [90, 50]);
  assert.equal(bands.length, 1);
});

/** No server of today has overlay visuals, so this display grants ordinary ones for them. */
class LayeredDisplay extends Display {
  override negotiate(planes: Partial<Record<Plane, PlaneRequest>>) {
    const [[plane, normal]] = Object.entries(planes) as [[Plane, PlaneRequest]];
    return { [plane]: super.negotiate({ normal }).normal };
  }
}

Deno.test("a plane that the display grants is a window of its own, which lets input through", async () => {
  await using ui = await startApp({ manager: false });
  using display = new LayeredDisplay({ name: ui.name });
  const app = new App({ display });
  const running = app.run();
  const shell = new Shell(app);
  const view = painted(new GlxWin(shell), RED);
  const clicks = record(view, "pointerdown");
  shell.realize();
  const popup = painted(view.popup.create(), YELLOW);
  const overlay = painted(view.overlay.create({ stencilSize: 8 }), BLUE);
  assert.ok(!overlay.emulated && new Set([view.xid, overlay.id, popup.id]).size === 3);
  shell.resizeTo(300, 200);
  await ui.shows(view, YELLOW, [299, 199]);
  const listed = [view.xid, popup.id, overlay.id, shell.xid];
  assert.deepEqual(await ui.colormapWindows(shell.xid), listed);
  popup.remove();
  await ui.shows(view, BLUE, [299, 199]);
  await ui.click(view, 7, 9);
  await ui.settle(() => clicks.length);
  assert.deepEqual([clicks[0]!.x, clicks[0]!.y], [7, 9]);
  overlay.remove();
  await ui.shows(view, RED);
  app.close();
  await running;
});

Deno.test("colormaps are installed and uninstalled beside those of others", async () => {
  await using ui = await startApp({ manager: false });
  const shell = new Shell(ui.app);
  const [one, two] = [new GlxWin(shell), new GlxWin(shell, { zbufferSize: 16 })];
  shell.realize();
  one.uninstallColormaps();
  assert.deepEqual(await ui.colormapWindows(shell.xid), [two.xid, shell.xid]);
  await ui.tool("xprop", "-id", shell.xid!, "-remove", "WM_COLORMAP_WINDOWS");
  one.installColormaps();
  assert.deepEqual(await ui.colormapWindows(shell.xid), [one.xid, shell.xid]);
  two.installColormaps();
  two.installColormaps();
  assert.deepEqual(await ui.colormapWindows(shell.xid), [one.xid, two.xid, shell.xid]);
});
