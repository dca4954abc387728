import { App, Box, createContext, DrawingArea, Shell } from "../../../mod.ts";
import { assert, until } from "../../support/assert.ts";
import { type Desktop, startDesktop } from "../../support/x11.ts";

/** Sends input, and waits until `read` gives what is expected. */
function sender(desktop: Desktop, poll: () => void, read: () => unknown[]) {
  return async (command: string, expected: string) => {
    await desktop.xdotool(...command.split(" "));
    await until(() => (poll(), read().join(" ") === expected), `"${expected}" after ${command}`);
  };
}

Deno.test("keys and pointer follow the input, and nothing stays down", async () => {
  await using desktop = await startDesktop();
  const place = { display: desktop.name, y: 50, width: 200, height: 100 };
  using other = createContext({ ...place, x: 400 });
  using ctx = createContext({ ...place, x: 100 });
  const { keys, pointer } = ctx;
  const read = () => [...keys, pointer.x, pointer.y, pointer.buttons];
  const send = sender(desktop, () => ctx.pollEvents(), read);
  assert.deepEqual(read(), [0, 0, 0]);

  // With no focus, the keys go where the pointer is.
  await send("mousemove 110 70 keydown w keydown 50", "KeyW ShiftLeft 10 20 0");
  await send("keyup w", "ShiftLeft 10 20 0");
  await send("mousemove 90 70 keyup 50", "-10 20 0");

  await send("mousemove 120 80 mousedown 1 mousedown 3", "20 30 3");
  ctx.window!.hidden = true;
  await send("mouseup 1 mouseup 3", "20 30 0");
  ctx.window!.hidden = false;

  // A drag that began in another window is not ours.
  await send("mousemove 10 10 mousedown 1 mousemove 130 80", "30 30 0");
  await send(`mouseup 1 windowfocus --sync ${ctx.xid} keydown a mousedown 2`, "KeyA 30 30 4");
  await send(`windowfocus --sync ${other.xid}`, "30 30 0");
  await send(`keyup a mouseup 2 windowfocus --sync ${ctx.xid} keydown d`, "KeyD 30 30 0");
  ctx.setTarget("offscreen");
  assert.equal(keys.size, 0);
});

Deno.test("widgets have their shell's keys, and the pointer from their own corner", async () => {
  await using desktop = await startDesktop();
  using app = new App({ display: desktop.name });
  const shell = new Shell(app, { x: 100, y: 50, width: 200, height: 100 });
  const row = new Box(shell);
  new Box(row, { width: 80 });
  const area = new DrawingArea(row);
  area.addEventListener("keydown", (event) => event.preventDefault());
  shell.realize();
  const read = () => [...area.keys, shell.pointer.x, area.pointer.x, shell.pointer.buttons];
  const send = sender(desktop, () => app.pollEvents(), read);
  await send("mousemove 110 70 mousedown 1", "10 -70 1");
  await send("mouseup 1 mousemove 200 70 mousedown 3 keydown w", "KeyW 100 20 2");
  assert.deepEqual([...shell.keys], ["KeyW"]);
  await send("mouseup 3 mousemove 150 70", "KeyW 50 -30 0");
  await send("mousemove 90 70 keyup w", "-10 -90 0");
});
