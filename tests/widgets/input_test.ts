import { Box, Context, DrawingArea, FocusDrawingArea, Shell, type XEvent } from "../../mod.ts";
import { assert, assertFails } from "../support/assert.ts";
import { BLUE, painted, record, RED, startApp, typesOf, YELLOW } from "./support.ts";

const brief = ({ event }: { event: XEvent }) =>
  `${event.type} ${event.keysym || event.button} ${event.x},${event.y}`;

Deno.test("input reaches only the area under the pointer, in its own coordinates", async () => {
  await using ui = await startApp();
  const shell = new Shell(ui.app, { width: 300, height: 120 });
  const row = new Box(shell, { gap: 10, padding: 5 });
  const [left, right] = [new DrawingArea(row), new DrawingArea(row, { depthSize: 16 })];
  const [onLeft, onRight] = [record(left, "input"), record(right, "input")];
  const dom = record(right, "pointerdown", "pointerup", "wheel", "keydown", "text", "keyup");
  right.addEventListener("keydown", () => assert.equal(Context.current, right.context));
  shell.realize();
  await ui.activated(shell);
  await ui.pointAt(right, 30, 40);
  await ui.xdotool("mousedown", 3, "mousemove_relative", "--", -60, 5, "mouseup", 3);
  await ui.pointAt(right, 1, 2);
  await ui.xdotool("key", "a", "click", 5);
  await ui.settle(() => onRight.length === 7);
  assert.deepEqual(onRight.map(brief), [
    "ButtonPress 3 30,40",
    "MotionNotify 0 -30,45",
    "ButtonRelease 3 -30,45",
    "KeyPress a 1,2",
    "KeyRelease a 1,2",
    "ButtonPress 5 1,2",
    "ButtonRelease 5 1,2",
  ]);
  assert.equal(typesOf(dom), "pointerdown pointerup keydown text keyup wheel");
  const { reason, width, height, event } = onRight[3]!;
  assert.deepEqual([reason, width, height, event.window, event.text], [
    "input",
    140,
    110,
    right.xid,
    "a",
  ]);
  assert.deepEqual(onLeft, []);

  // A key's release goes where its press went.
  await ui.xdotool("keydown", "b");
  await ui.pointAt(left, 7, 8);
  await ui.xdotool("keyup", "b", "keydown", "c", "keyup", "c");
  await ui.settle(() => onLeft.length === 2);
  assert.deepEqual(onLeft.map(brief), ["KeyPress c 7,8", "KeyRelease c 7,8"]);
  assert.deepEqual(onRight.slice(7).map(brief), ["KeyPress b 1,2", "KeyRelease b -143,8"]);
});

Deno.test("motions in a row come as one, with their movements summed", async () => {
  await using ui = await startApp({ manager: false });
  const shell = new Shell(ui.app);
  const area = new DrawingArea(shell);
  shell.realize();
  const ends = record(area, "pointerdown", "pointerup");
  await ui.pointAt(area, 10, 10);
  await ui.xdotool("mousedown", 1);
  await ui.settle(() => ends.length === 1);
  const [inputs, moves] = [record(area, "input"), record(area, "pointermove")];
  await ui.xdotool(...Array(20).fill(["mousemove_relative", 2, 1]).flat(), "mouseup", 1);
  await ui.settle(() => ends.length === 2);
  assert.deepEqual(inputs.map(brief), ["MotionNotify 0 50,30", "ButtonRelease 1 50,30"]);
  assert.deepEqual(moves.map((move) => [move.movementX, move.movementY]), [[40, 20]]);
});

Deno.test("a table replaces the default translations, and calls named actions", async () => {
  const calls: string[] = [];
  await using ui = await startApp({ actions: { note: ({ params }) => calls.push(params.join()) } });
  const shell = new Shell(ui.app);
  const area = new DrawingArea(shell, {
    translations: `Ctrl<Key>q: quit()
      <Btn1Down>: note(down) mine("a b", c)
      Ctrl<Key>x, Alt<Key>s: note(sequence)
      :<Key>A: note(capital)
      <Enter>: note(enter)
      <Configure>: note(configure)`,
    actions: {
      mine({ widget, event, params }) {
        calls.push(`${Context.current === widget.context} ${event.x} ${params.join("|")}`);
      },
    },
  });
  const inputs = record(area, "input");
  await ui.xdotool("mousemove", 0, 0);
  shell.realize();
  await ui.activated(shell);
  await ui.click(area, 9, 9);
  await ui.xdotool("key", "a", "shift+a", "q", "alt+s", "ctrl+x", "alt+s");
  await ui.settle(() => calls.includes("sequence"));
  // The window manager's grab at a click makes a second crossing.
  assert.deepEqual([...new Set(calls)], ["enter", "down", "true 9 a b|c", "capital", "sequence"]);
  shell.resizeTo(150, 150);
  await ui.settle(() => calls.at(-1) === "configure");
  assert.deepEqual(inputs, []);

  const before = area.translations;
  assertFails(() => area.translations = "<Key>a: note()\n<Key>b: nope()", "bad-translations", "2");
  assert.equal(area.translations, before);
  area.addActions({ late: () => calls.push("late") });
  area.translations = "#override\n<Key>F2: glwInput()\n<Expose>: late()";
  area.requestRedraw();
  await ui.xdotool("key", "F2");
  await ui.settle(() => inputs.length && calls.includes("late"));
  const running = ui.app.run();
  await ui.xdotool("key", "ctrl+q");
  await running;
  assert.ok(area.closed);
});

Deno.test("a table's Latin keys work on any layout, and give way to a key's own name", async () => {
  const calls: string[] = [];
  await using ui = await startApp({ actions: { note: ({ params }) => calls.push(params.join()) } });
  const shell = new Shell(ui.app);
  const area = new DrawingArea(shell, {
    translations: `Ctrl<Key>q: note(^q)
      <Key>q: note(q)
      :<Key>W: note(W)
      <Key>e: note(e)
      <Key>Cyrillic_u: note(у)
      <Key>a: note(a)`,
  });
  const releases = record(area, "keyup");
  shell.realize();
  await ui.activated(shell);
  const type = async (count: number, ...keys: (string | number)[]) => {
    await ui.xdotool("key", ...keys);
    await ui.settle(() => releases.length === count);
    releases.length = 0;
    return calls.splice(0).join(" ");
  };
  await type(1, 50);
  const layouts = { ru: "q ^q W у", gr: "q ^q W e", fr: "a a e", "us(dvorak)": "" };
  for (const [layout, expected] of Object.entries(layouts)) {
    await ui.tool("setxkbmap", layout);
    // By their places on a US keyboard: Q, Control with Q, W, Shift with W, and E.
    assert.equal(await type(7, 24, "37+24", 25, "50+25", 26), expected, layout);
  }
});

Deno.test("a widget and its shell see Shift down until both its keys are up", async () => {
  await using ui = await startApp();
  const shell = new Shell(ui.app);
  const heard = [record(new DrawingArea(shell), "keyup"), record(shell, "keyup")];
  shell.realize();
  await ui.activated(shell);
  await ui.xdotool("keydown", 50, "keydown", 62, "keyup", 50, "keyup", 62);
  await ui.settle(() => heard[1]!.length === 2);
  assert.deepEqual(heard.flat().map(({ shiftKey }) => shiftKey), [true, false, true, false]);
});

Deno.test("Tab, Shift+Tab and a click move the focus, and keys follow it", async () => {
  await using ui = await startApp();
  const shell = new Shell(ui.app, { width: 300, height: 60, background: "blue" });
  const row = new Box(shell);
  const log: string[] = [];
  const make = (name: string, more = {}) => {
    const look = { highlightThickness: 3, highlightColor: "yellow" };
    const area = painted(new FocusDrawingArea(row, { name, ...look, ...more }), RED);
    area.addEventListener("focus", () => log.push(`+${name}`));
    area.addEventListener("blur", () => log.push(`-${name}`));
    area.addEventListener("input", ({ event }) => event.text && log.push(name + event.text));
    return area;
  };
  const [a, skipped, b] = [make("a"), make("s", { traversalOn: false }), make("b")];
  const c = make("c", { translations: "<Key>: glwInput()" });
  const after = async (expected: string, ...keys: string[]) => {
    if (keys.length) await ui.xdotool("key", ...keys);
    await ui.settle(() => log.length >= expected.split(" ").length, expected);
    assert.equal(log.splice(0).join(" "), expected);
  };
  shell.realize();
  await ui.activated(shell);
  await ui.pointAt(skipped, 5, 5);
  await after(
    "+a a1 -a +b b2 -b +c c3 -c +a -a +c",
    "1",
    "Tab",
    "2",
    "Tab",
    "3",
    "Tab",
    "shift+Tab",
  );
  assert.deepEqual([shell.focusWidget === c, c.focused, a.focused], [true, true, false]);
  assert.deepEqual([c.width, c.height], [69, 54]);
  await ui.shows(c, YELLOW, [-1, -3]);
  await ui.shows(c, RED, [0, 0]);
  await ui.shows(a, BLUE, [-1, -3]);

  await ui.click(skipped);
  await ui.click(b);
  await after("-c +b b4", "4");
  assert.deepEqual([skipped.focus(), a.focus()], [false, true]);
  await after("-b +a");
  a.addEventListener("keydown", (event) => event.preventDefault(), { once: true });
  await after("a5", "Tab", "5");
  a.translations = "#override\n<Key>Tab:\n<Key>Left: PrimitivePrevTabGroup()";
  await after("a6 -a +c", "Tab", "6", "Left");
  c.close();
  await after("+a");
  a.hidden = true;
  await after("-a +b");
  b.traversalOn = false;
  await after("-b");
  assert.equal(shell.focusWidget, undefined);
});

Deno.test("the focus goes with the shell's, and a key that was down is released", async () => {
  await using ui = await startApp();
  const [shell, other] = [new Shell(ui.app), new Shell(ui.app)];
  new FocusDrawingArea(shell);
  const area = new FocusDrawingArea(shell);
  const events = record(area, "focus", "blur", "keydown", "keyup");
  area.focus();
  ui.app.pollEvents();
  assert.deepEqual(events, []);
  shell.realize();
  await ui.activated(shell);
  await ui.xdotool("keydown", "Shift_L");
  await ui.settle(() => typesOf(events) === "focus keydown");
  other.realize();
  await ui.settle(() => typesOf(events) === "focus keydown keyup blur");
  assert.ok(!area.focused && shell.focusWidget === area);
  await ui.xdotool("keyup", "Shift_L", "windowactivate", shell.xid!);
  await ui.settle(() => area.focused);
});

Deno.test("help and cancel go up the tree until they are cancelled", async () => {
  await using ui = await startApp();
  const shell = new Shell(ui.app);
  const box = new Box(shell);
  const area = new FocusDrawingArea(box, { name: "area" });
  const log: string[] = [];
  for (const widget of [area, box, shell] as const) {
    const note = ({ type }: Event) => log.push(`${type} ${widget.name}`);
    for (const type of ["help", "cancel"]) (widget as EventTarget).addEventListener(type, note);
  }
  box.addEventListener("cancel", (event) => event.preventDefault());
  area.addEventListener("input", ({ event }) => {
    if (event.type === "KeyPress") log.push(event.keysym);
  });
  const keys = record(shell, "keyup");
  shell.realize();
  await ui.activated(shell);
  await ui.xdotool("key", "F1", "Escape");
  await ui.settle(() => keys.length === 2);
  assert.equal(log.join(), "help area,help box,help shell,Escape,cancel area,cancel box");
});

Deno.test("a key that is sent to an area goes up when its shell loses the focus", async () => {
  await using ui = await startApp({ manager: false });
  const [shell, other] = [new Shell(ui.app), new Shell(ui.app, { x: 200, y: 0 })];
  const area = new DrawingArea(shell);
  const keys = record(area, "keydown", "keyup");
  shell.realize();
  other.realize();
  await ui.xdotool("windowfocus", "--sync", shell.xid!, "keydown", "--window", area.xid!, "w");
  await ui.settle(() => keys.length === 1);
  await ui.xdotool("windowfocus", other.xid!);
  await ui.settle(() => typesOf(keys) === "keydown keyup");
});
