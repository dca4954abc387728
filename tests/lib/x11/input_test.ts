import { type Context, createContext } from "../../../mod.ts";
import { assert, assertRejects, until } from "../../support/assert.ts";
import { type Desktop, startDesktop } from "../../support/x11.ts";

// deno-lint-ignore no-explicit-any
type Logged = any;

/** A focused window at 100, 50, and what its listeners hear. */
async function listen(desktop: Desktop, types: string[]) {
  const ctx = createContext({ display: desktop.name, x: 100, y: 50, width: 200, height: 100 });
  await desktop.xdotool("windowfocus", "--sync", ctx.xid!);
  ctx.pollEvents();
  const log: Logged[] = [];
  for (const type of types) ctx.addEventListener(type, (event) => log.push(event));
  /** Sends input, and gives the events from it once there are at least `count`. */
  const send = async (count: number, ...args: (string | number)[]) => {
    await desktop.xdotool(...args);
    await until(() => (ctx.pollEvents(), log.length >= count), `${count} events of ${args}`);
    return log.splice(0);
  };
  return { ctx, send, [Symbol.dispose]: () => ctx.close() };
}

const brief = (event: Logged) =>
  `${event.type} ${event.key ?? event.data} ${event.code ?? ""}`.trim();

Deno.test("keys have the DOM's key, code and modifiers", async () => {
  await using desktop = await startDesktop();
  using view = await listen(desktop, ["keydown", "keyup", "text"]);
  const { send } = view;
  assert.deepEqual((await send(3, "key", "a")).map(brief), [
    "keydown a KeyA",
    "text a",
    "keyup a KeyA",
  ]);
  const shifted = await send(5, "key", "shift+a");
  assert.deepEqual(shifted.slice(0, 3).map(brief), [
    "keydown Shift ShiftLeft",
    "keydown A KeyA",
    "text A",
  ]);
  assert.ok(shifted[0].shiftKey && shifted[1].shiftKey && !shifted[1].ctrlKey);
  const shortcut = await send(4, "key", "ctrl+s");
  assert.deepEqual([shortcut[1].key, shortcut[1].ctrlKey], ["s", true]);
  assert.ok(shortcut.every(({ type }) => type !== "text"));
  const named = {
    Escape: "Escape Escape",
    Return: "Enter Enter",
    KP_Enter: "Enter NumpadEnter",
    Left: "ArrowLeft ArrowLeft",
    F5: "F5 F5",
    Tab: "Tab Tab",
    BackSpace: "Backspace Backspace",
    Delete: "Delete Delete",
    Next: "PageDown PageDown",
  };
  for (const [keysym, expected] of Object.entries(named)) {
    assert.deepEqual((await send(2, "key", keysym)).map(brief), [
      `keydown ${expected}`,
      `keyup ${expected}`,
    ]);
  }
  const [space, text] = await send(3, "key", "space");
  assert.deepEqual([space.key, space.code, text.data], [" ", "Space", " "]);
  assert.equal(brief((await send(3, "key", "1"))[0]), "keydown 1 Digit1");

  view.ctx.addEventListener("keydown", (event) => event.preventDefault());
  assert.deepEqual((await send(2, "key", "b")).map(brief), ["keydown b KeyB", "keyup b KeyB"]);
});

Deno.test("a held key gives one down, flagged repeats and one up", async () => {
  await using desktop = await startDesktop();
  using view = await listen(desktop, ["keydown", "keyup"]);
  const held = await view.send(4, "keydown", "x");
  await desktop.xdotool("keyup", "x");
  await until(async () =>
    held.push(...await view.send(0, "sleep", 0)) && held.at(-1).type === "keyup"
  );
  const pattern = held.map((event) => event.type === "keyup" ? "u" : event.repeat ? "r" : "d");
  assert.match(pattern.join(""), /^dr{3,}u$/);
});

Deno.test("key follows the layout and code the position, also when the layout changes", async () => {
  await using desktop = await startDesktop();
  using view = await listen(desktop, ["keydown"]);
  const KEY_Q = 24;
  for (const [layout, key] of [["us", "q"], ["fr", "a"], ["ru", "й"]]) {
    await desktop.tool("setxkbmap", layout!);
    assert.equal(brief((await view.send(1, "key", KEY_Q))[0]), `keydown ${key} KeyQ`);
  }
});

/** The keycodes of each modifier's left and right key. */
const PAIRS = { shiftKey: [50, 62], ctrlKey: [37, 105], altKey: [64, 108], metaKey: [133, 134] };

Deno.test("a modifier is down until the last of its keys is up", async () => {
  await using desktop = await startDesktop({ manager: true });
  using other = createContext({ display: desktop.name, x: 400, width: 20, height: 20 });
  using view = await listen(desktop, ["keydown", "keyup", "pointerdown"]);
  const focus = (ctx: Context) => `windowactivate --sync ${ctx.xid}`;
  await desktop.xdotool("mousemove", 150, 120);
  for (const [flag, [left, right]] of Object.entries(PAIRS)) {
    const check = async (input: string, expected: string) => {
      const events = await view.send(expected.split(" ").length, ...input.split(" "));
      assert.equal(events.map((event) => +event[flag]).join(" "), expected, `${flag}: ${input}`);
    };
    const both = `keydown ${left} keydown ${right}`;
    await check(`${both} keyup ${left} keyup ${right}`, "1 1 1 0");
    await check(`${both} keyup ${right} click 8 keyup ${left} click 8`, "1 1 1 1 0 0");
    await check(`${both} ${focus(other)} keyup ${right}`, "1 1 1 0");
    // The left key is still down, and this window has not seen its press.
    await check(`${focus(view.ctx)} key ${right} keyup ${left} key ${right}`, "1 1 1 0");
    await check(
      `${focus(other)} keydown ${left} ${
        focus(view.ctx)
      } keydown ${right} keyup ${left} keyup ${right}`,
      "1 0",
    );
  }
});

Deno.test("a Shift key that can also switch the layout goes up as Shift", async () => {
  await using desktop = await startDesktop();
  using view = await listen(desktop, ["keyup"]);
  await view.send(1, "key", 50);
  await desktop.tool("setxkbmap", "us,ru", "-option", "grp:shifts_toggle");
  const [up] = await view.send(1, "key", 50);
  assert.deepEqual([up.key, up.shiftKey], ["Shift", false]);
});

Deno.test("latinKey is key, except on a layout with no Latin letters", async () => {
  await using desktop = await startDesktop();
  using view = await listen(desktop, ["keydown"]);
  await view.send(1, "key", 50);
  // The keys Q, W, Shift with W, Semicolon, Period, Slash and Escape of a US keyboard.
  const keys = [24, 25, "50+25", 47, 60, 61, "Escape"];
  const layouts = {
    "us": "q w Shift W ; . / Escape",
    "fr": "a z Shift Z m : ! Escape",
    "de": "q w Shift W ö . - Escape",
    "us(dvorak)": "' , Shift < s v z Escape",
    "ru": "q w Shift W ; . . Escape",
    "gr": "q w Shift W Dead . / Escape",
    "il": "q w Shift W ; . . Escape",
    "ru,fr": "a z Shift Z m : . Escape",
  };
  for (const [layout, expected] of Object.entries(layouts)) {
    await desktop.tool("setxkbmap", layout);
    const events = await view.send(8, "key", ...keys);
    assert.equal(events.map(({ latinKey }) => latinKey).join(" "), expected, layout);
  }
  // For a keysym, xdotool switches to the layout that has it.
  await desktop.tool("setxkbmap", "us,ru");
  const [, press] = await view.send(2, "key", "ctrl+Cyrillic_shorti");
  assert.deepEqual([press.key, press.latinKey, press.ctrlKey], ["й", "q", true]);
});

Deno.test("a dead key and a letter give one composed character", async () => {
  await using desktop = await startDesktop();
  using view = await listen(desktop, ["keydown", "text"]);
  await desktop.xdotool("key", "shift");
  await desktop.tool("setxkbmap", "de");
  await view.send(0, "sleep", 0);
  const [ACUTE, KEY_E, KEY_N] = [21, 26, 57];
  assert.deepEqual((await view.send(7, "key", ACUTE, KEY_E, KEY_E, KEY_N)).map(brief), [
    "keydown Dead Equal",
    "keydown e KeyE",
    "text é",
    "keydown e KeyE",
    "text e",
    "keydown n KeyN",
    "text n",
  ]);
  // Past Latin-1, which the C locale could not hold.
  assert.equal((await view.send(3, "key", ACUTE, KEY_N)).at(-1).data, "ń");
});

Deno.test("pointer and wheel events are in the window's coordinates", async () => {
  await using desktop = await startDesktop();
  const types = [
    "pointerdown",
    "pointerup",
    "pointermove",
    "pointerenter",
    "pointerleave",
    "wheel",
  ];
  using view = await listen(desktop, types);
  const { send } = view;
  const [enter, move] = await send(2, "mousemove", 110, 70);
  assert.deepEqual([enter.type, move.type, move.x, move.y], [
    "pointerenter",
    "pointermove",
    10,
    20,
  ]);
  const drag = await send(
    3,
    ..."mousedown 3 mousemove 115 71 mousemove 130 75 mouseup 3".split(" "),
  );
  assert.deepEqual(drag.map((e) => [e.type, e.x, e.y, e.button, e.buttons, e.movementX]), [
    ["pointerdown", 10, 20, 2, 2, 0],
    ["pointermove", 30, 25, -1, 2, 20],
    ["pointerup", 30, 25, 2, 0, 0],
  ]);
  const turns = await send(3, "click", 4, "click", 5, "click", 7);
  assert.deepEqual(turns.map((e) => [e.type, e.deltaX, e.deltaY]), [
    ["wheel", 0, -1],
    ["wheel", 0, 1],
    ["wheel", 1, 0],
  ]);
  assert.equal((await send(1, "mousemove", 0, 0))[0].type, "pointerleave");
});

Deno.test("losing the focus releases the keys that are down", async () => {
  await using desktop = await startDesktop();
  using other = createContext({ display: desktop.name, x: 400, width: 20, height: 20 });
  using view = await listen(desktop, ["keyup", "focus", "blur"]);
  const lost = await view.send(2, "keydown", "w", "windowfocus", other.xid!, "keyup", "w");
  assert.deepEqual(lost.map((e) => [e.type, e.code]), [["keyup", "KeyW"], ["blur", undefined]]);
  assert.equal((await view.send(1, "windowfocus", view.ctx.xid!))[0].type, "focus");
});

Deno.test("a listener's exception rejects run, and a removed listener is not called", async () => {
  await using desktop = await startDesktop();
  using view = await listen(desktop, []);
  const ctx: Context = view.ctx;
  const removed = () => assert.fail("called after removal");
  ctx.addEventListener("keydown", removed);
  ctx.removeEventListener("keydown", removed);
  ctx.addEventListener("keydown", () => ctx.readPixels({ x: 9999 }), { once: true });
  await desktop.xdotool("key", "a");
  await assertRejects(ctx.run(() => {}), "invalid-option", "9999");
  ctx.addEventListener("keydown", (event) => event.key === "Escape" && ctx.close());
  await Promise.all([ctx.run(() => {}), desktop.xdotool("key", "Escape")]);
  assert.ok(ctx.closed);
});

Deno.test("the events after a listener's exception come at the next poll", async () => {
  await using desktop = await startDesktop();
  using other = createContext({ display: desktop.name, x: 400, width: 20, height: 20 });
  using view = await listen(desktop, ["blur"]);
  const ctx: Context = view.ctx;
  ctx.addEventListener("keyup", () => ctx.readPixels({ x: 9999 }));
  await desktop.xdotool("keydown", "w", "windowfocus", other.xid!, "keyup", "w");
  await assertRejects(ctx.run(() => {}), "invalid-option", "9999");
  assert.equal((await view.send(1, "sleep", 0))[0].type, "blur");
});

Deno.test("of input that nobody collects, the last 10,000 events are kept", async () => {
  await using desktop = await startDesktop();
  using view = await listen(desktop, ["pointerdown", "pointerup"]);
  await desktop.xdotool("mousemove", 110, 60, "click", 2);
  await desktop.xdotool("click", "--repeat", 4999, "--delay", 0, 1, "click", 3);
  // A round trip, after which all of them have arrived.
  assert.ok(view.ctx.window!.position);
  const events = await view.send(10_000, "sleep", 0);
  assert.deepEqual([events.length, events[0].button, events.at(-1).button], [10_000, 0, 2]);
});
