/** A name is warned about once for each class, so no two tests here listen for the same one. */
import { App, Box, createContext, DrawingArea, Emitter, GlxWin, Shell } from "../../../mod.ts";
import { assert, warningsOf } from "../../support/assert.ts";

const open = () => createContext({ target: "offscreen", width: 1, height: 1 });
const listen = (target: EventTarget, ...types: string[]) =>
  warningsOf(() => types.forEach((type) => target.addEventListener(type, () => {})));
const offered = (warning: string) => /Did you mean "(\w+)"/.exec(warning)?.[1];

Deno.test("an event that a context never sends is named once, with the nearest", () => {
  using ctx = open();
  const nearest = {
    keydwon: "keydown",
    keyDown: "keydown",
    onkeyup: "keyup",
    keypress: "keydown",
    KeyRelease: "keyup",
    mousedown: "pointerdown",
    mousemove: "pointermove",
    mouseover: "pointerenter",
    mouseout: "pointerleave",
    mousewheel: "wheel",
    click: "pointerdown",
    touchend: "pointerup",
    focusout: "blur",
    resized: "resize",
    constructor: undefined,
  };
  for (const [type, expected] of Object.entries(nearest)) {
    const [warning, ...more] = listen(ctx, type, type);
    assert.ok(warning!.includes(`A context never sends the event "${type}"`), warning);
    assert.deepEqual([offered(warning!), more], [expected, []], type);
  }
  using other = open();
  assert.deepEqual(listen(other, "click", "keydown", "resize", "close", "debug"), []);
  assert.match(listen(ctx, undefined as never).join(), /"undefined".* It sends: keydown, keyup/);
});

Deno.test("a program's own events still arrive, and with a colon or its own Emitter in silence", () => {
  using ctx = open();
  const cases = [[ctx, "score", 1], [ctx, "game:over", 0], [new Emitter(), "score", 0]] as const;
  for (const [target, type, count] of cases) {
    let calls = 0;
    const warnings = warningsOf(() => target.addEventListener(type, () => calls++));
    target.dispatchEvent(new Event(type));
    assert.deepEqual([warnings.length, calls], [count, 1], type);
  }
});

Deno.test("each kind of widget has its own events", () => {
  using app = new App();
  const shell = new Shell(app);
  const view = new GlxWin(shell);
  class Chart extends DrawingArea {}
  const cases: [EventTarget, sent: string, unsent: string, nearest?: string][] = [
    [shell, "close", "closed", "close"],
    [shell, "keydown", "pointerdown"],
    [new Box(shell), "help", "keydown"],
    [new Chart(shell), "input", "init", "ginit"],
    [view, "wheel", "paint", "expose"],
    [view.overlay, "expose", "pointermove"],
  ];
  for (const [target, sent, unsent, nearest] of cases) {
    const warnings = listen(target, sent, unsent, unsent);
    assert.deepEqual(warnings.map(offered), [nearest], unsent);
    assert.ok(warnings[0]!.includes(`"${unsent}"`));
  }
});

Deno.test("a listener goes when its signal aborts", () => {
  const [emitter, controller] = [new Emitter<{ tick: Event }>(), new AbortController()];
  let calls = 0;
  emitter.addEventListener("tick", () => calls++, { signal: controller.signal });
  emitter.dispatchEvent(new Event("tick"));
  controller.abort();
  emitter.dispatchEvent(new Event("tick"));
  assert.equal(calls, 1);
});
