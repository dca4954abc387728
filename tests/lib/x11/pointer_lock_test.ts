import { App, Box, createContext, DrawingArea, type PointerEvent, Shell } from "../../../mod.ts";
import { assert, assertFails, until } from "../../support/assert.ts";
import { type Desktop, startDesktop } from "../../support/x11.ts";

const locationOn = async (desktop: Desktop) =>
  (await desktop.xdotool("getmouselocation")).match(/\d+/g)!.slice(0, 2).map(Number);

/** Sums the motion of the events that it is given. */
function odometer(desktop: Desktop, poll: () => void) {
  const total = [0, 0];
  const places = new Set<string>();
  return {
    places,
    listener({ x, y, movementX, movementY }: PointerEvent) {
      total[0]! += movementX;
      total[1]! += movementY;
      places.add(`${x} ${y}`);
    },
    /** Moves the mouse, in two steps, and waits for the events to add up to that. */
    async move(x: number, y: number) {
      total.fill(0);
      const half = ["mousemove_relative", "--", x / 2, y / 2];
      await desktop.xdotool(...half, ...half);
      await until(() => (poll(), total.join() === `${x},${y}`), `a move by ${x}, ${y}`);
    },
  };
}

Deno.test("a locked pointer moves without end, and comes back where it was", async () => {
  await using desktop = await startDesktop();
  using ctx = createContext({ display: desktop.name, x: 100, y: 50, width: 400, height: 300 });
  const window = ctx.window!;
  const changes: boolean[] = [];
  ctx.addEventListener("pointerlockchange", () => changes.push(window.pointerLocked));
  await desktop.xdotool("mousemove", 110, 70);
  await until(() => (ctx.pollEvents(), ctx.pointer.x === 10));
  const { listener, move, places } = odometer(desktop, () => ctx.pollEvents());
  ctx.addEventListener("pointermove", listener);
  window.pointerLocked = true;
  for (let count = 0; count < 8; count++) await move(180, -140);
  await desktop.xdotool("mousedown", 1);
  await until(() => (ctx.pollEvents(), ctx.pointer.buttons === 1));
  await desktop.xdotool("mouseup", 1);
  assert.deepEqual([...places], ["10 20"]);
  window.pointerLocked = false;
  assert.deepEqual(await locationOn(desktop), [110, 70]);
  await move(4, 6);
  assert.deepEqual([ctx.pointer, changes], [{ x: 14, y: 26, buttons: 0 }, [true, false]]);
  assertFails(() => window.pointerLocked = 1 as never, "invalid-argument");
});

Deno.test("a lock waits for the focus, and ends at a blur, a hiding and a close", async () => {
  await using desktop = await startDesktop({ manager: true });
  const place = { display: desktop.name, y: 50, width: 100, height: 100 };
  using ctx = createContext({ ...place, x: 100 });
  using other = createContext({ ...place, x: 400 });
  const window = ctx.window!;
  const focus = (xid?: number) => desktop.xdotool("windowactivate", "--sync", xid!);
  const becomes = (locked: boolean) =>
    until(() => (ctx.pollEvents(), window.pointerLocked === locked));
  const isFree = async () => {
    await desktop.xdotool("mousemove", 900, 900);
    return (await locationOn(desktop))[0] === 900;
  };
  const ends = [() => focus(other.xid), () => window.hidden = true];
  for (const end of ends) {
    await focus(other.xid);
    window.pointerLocked = true;
    assert.deepEqual([window.pointerLocked, await isFree()], [false, true]);
    await focus(ctx.xid);
    await becomes(true);
    assert.equal(await isFree(), false);
    await end();
    await becomes(false);
    assert.ok(await isFree());
  }
  window.hidden = false;
  await focus(ctx.xid);
  window.pointerLocked = true;
  await becomes(true);
  ctx.close();
  assert.deepEqual([window.pointerLocked, await isFree()], [false, true]);
  other.pollEvents();
});

Deno.test("in a shell, a locked pointer's events go to the widget that it was over", async () => {
  await using desktop = await startDesktop();
  using app = new App({ display: desktop.name });
  const shell = new Shell(app, { x: 100, y: 50, width: 400, height: 200 });
  const row = new Box(shell);
  const [left, right] = [new DrawingArea(row, { width: 300 }), new DrawingArea(row)];
  left.addEventListener("pointermove", () => assert.fail("the other widget got a move"));
  right.addEventListener("pointerdown", () => shell.window!.pointerLocked = true);
  let changes = 0;
  shell.addEventListener("pointerlockchange", () => changes++);
  shell.realize();
  await desktop.xdotool("mousemove", 420, 80, "click", 1);
  await until(() => (app.pollEvents(), changes));
  const { listener, move, places } = odometer(desktop, () => app.pollEvents());
  right.addEventListener("pointermove", listener);
  for (let count = 0; count < 3; count++) await move(-160, 20);
  assert.deepEqual([[...places], { ...right.pointer }], [["20 30"], { x: 20, y: 30, buttons: 0 }]);
});
