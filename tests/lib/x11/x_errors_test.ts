/** X errors where we are not alone: with a driver's thread, other libraries and Workers. */
import { assert } from "../../support/assert.ts";
import { runScript } from "../../support/process.ts";
import { canUnshareIpc } from "../../../tools/xvfb.ts";
import { startDesktop } from "../../support/x11.ts";

const THREADED = { env: { mesa_glthread: "true" }, timeoutMs: 120_000 };

/** What each script starts with. `refuse` sends a request that the server refuses. */
const PRELUDE = `
  import { createContext, Display, gl } from "@/mod.ts";
  import { xlib } from "@/ffi/x11/xlib.ts";
  import { screenRefOf } from "@/lib/context/display.ts";
  import { hasGlThread } from "@/tests/support/threads.ts";
  import { startXvfb } from "@/tools/xvfb.ts";
  const refuse = ({ pointer }, xid) => void xlib.XMapWindow(pointer, xid);
  const codeOf = (action) => { try { action(); return "fine"; } catch (error) { return error.code; } };`;

/** Another library, which traps errors the usual way. */
const OTHER_LIBRARY = `
  const { XSetErrorHandler } = Deno.dlopen("libX11.so.6", {
    XSetErrorHandler: { parameters: ["pointer"], result: "pointer" },
  }).symbols;
  let trapped = 0;
  const handler = new Deno.UnsafeCallback(
    { parameters: ["pointer", "pointer"], result: "i32" },
    () => (trapped++, 0),
  ).pointer;`;

async function linesOf(source: string, options = {}) {
  return (await runScript(PRELUDE + source, options)).split("\n");
}

Deno.test("a fault that the driver's thread meets first ends the loop as any other", async () => {
  const lines = await linesOf(
    `for (const fault of ["window", "server"]) {
      for (const rest of [() => {}, () => gl.finish(), (ctx) => ctx.readPixels()]) {
        await using server = await startXvfb();
        const ctx = createContext({ display: server.name, width: 64, height: 64 });
        const threaded = hasGlThread();
        const command = { args: ["windowclose", String(ctx.xid)], env: { DISPLAY: server.name } };
        await ctx.run(async ({ frame }) => {
          if (frame < 2) return;
          if (fault === "server") await server.stop("SIGKILL");
          else new Deno.Command("xdotool", command).outputSync();
          // The thread gets this, and asks the server for the window's size.
          gl.rectf(-1, -1, 1, 1);
          gl.flush();
          await new Promise((resolve) => setTimeout(resolve, 50));
          rest(ctx);
        }).catch((error) => console.log(threaded, error.code, ctx.closed));
      }
    }`,
    THREADED,
  );
  assert.deepEqual(lines, [
    ...Array(3).fill("true bad-target true"),
    ...Array(3).fill("true display-lost true"),
  ]);
});

Deno.test("a threaded driver calls a debug callback on our thread", async () => {
  const lines = await linesOf(
    `using ctx = createContext({ target: "offscreen", width: 8, height: 8 });
    console.log(hasGlThread());
    gl.enable(gl.DEBUG_OUTPUT);
    const listen = () => gl.debugMessageCallback(() => console.log("called"));
    gl.newList(1, gl.COMPILE);
    console.log(codeOf(listen));
    gl.endList();
    listen();
    console.log(codeOf(() => gl.disable(gl.DEBUG_OUTPUT_SYNCHRONOUS)));
    gl.lineWidth(-1);
    gl.flush();
    console.log("returned");`,
    THREADED,
  );
  assert.deepEqual(lines, ["true", "invalid-state", "invalid-state", "called", "returned"]);
});

Deno.test("a window works on a server in another IPC namespace", {
  ignore: !canUnshareIpc(),
}, async () => {
  await using desktop = await startDesktop({ ownIpc: true });
  const lines = await linesOf(
    `using ctx = createContext({ x: 0, y: 0, width: 64, height: 64 });
    gl.clearColor(0, 1, 0, 1);
    for (let i = 0; i < 3; i++) ctx.nextFrame();
    const { decodeXwd } = await import("@/tests/support/x11.ts");
    const { stdout } = new Deno.Command("xwd", { args: ["-id", String(ctx.xid)] }).outputSync();
    console.log(decodeXwd(stdout).pixel(9, 9).join());`,
    { env: desktop.env },
  );
  assert.deepEqual(lines, ["0,255,0,255"]);
});

Deno.test("an error that another library traps is that library's, also inside a trap of ours", async () => {
  const lines = await linesOf(`${OTHER_LIBRARY}
    const { connection } = screenRefOf(new Display());
    function probe() {
      xlib.XSync(connection.pointer, 0);
      const before = XSetErrorHandler(handler);
      refuse(connection, 0x70000a);
      xlib.XSync(connection.pointer, 0);
      XSetErrorHandler(before);
    }
    probe();
    console.log(trapped, codeOf(() => connection.throwPending("go on")));
    const { errors } = connection.collectErrors(() => {
      refuse(connection, 0x700001);
      probe();
      refuse(connection, 0x700002);
    });
    console.log(trapped, errors.map(({ resourceid }) => resourceid.toString(16)).join());`);
  assert.deepEqual(lines, ["1 fine", "2 700001,700002"]);
});

Deno.test("our traps work beside a library that keeps its handler, or resets it", async () => {
  const lines = await linesOf(`${OTHER_LIBRARY}
    XSetErrorHandler(handler);
    using ctx = createContext({ display: new Display(), width: 8, height: 8 });
    const { connection } = screenRefOf(ctx.display);
    const outside = () => (refuse(connection, 0x700001), xlib.XSync(connection.pointer, 0), ctx.endFrame());
    const inside = () => connection.withXErrorTrap("map", () => refuse(connection, 0x700002));
    console.log(codeOf(inside), trapped, codeOf(outside), trapped);
    XSetErrorHandler(null);
    ctx.endFrame();
    console.log(codeOf(outside), codeOf(inside), trapped);`);
  assert.deepEqual(lines, ["x-error 0 fine 1", "x-error x-error 1"]);
});

Deno.test("each Worker gets its own errors, and one that was ended leaves no handler behind", async () => {
  const lines = await linesOf(
    `
    if (self.name) {
      const { connection } = screenRefOf(new Display({ name: self.name }));
      const xid = 0x700000 + xlib.XConnectionNumber(connection.pointer);
      let right = 0;
      for (let i = 0; i < 200; i++) {
        const { errors } = connection.collectErrors(() => refuse(connection, xid));
        if (errors.length === 1 && errors[0].resourceid === xid) right++;
      }
      self.postMessage([right, Deno.UnsafePointer.value(connection.pointer)]);
    } else {
      await using server = await startXvfb();
      const orphans = await Promise.all([1, 2, 3].map(async () => {
        const worker = new Worker(import.meta.url, { type: "module", name: server.name });
        const { data: [right, address] } = await new Promise((resolve) => worker.onmessage = resolve);
        worker.terminate();
        console.log(right);
        return { pointer: Deno.UnsafePointer.create(address) };
      }));
      // What a driver's thread may still do with their displays.
      for (const orphan of orphans) refuse(orphan, 0x700001), xlib.XSync(orphan.pointer, 0);
      await server.stop("SIGKILL");
      for (const orphan of orphans) xlib.XSync(orphan.pointer, 0);
      console.log("alive");
    }`,
    { timeoutMs: 120_000 },
  );
  assert.deepEqual(lines, ["200", "200", "200", "alive"]);
});

Deno.test("requests are harmless after a break that XCB found first, however many they are", async () => {
  const lines = await linesOf(`
    const xcb = Deno.dlopen("libX11-xcb.so.1", {
      XGetXCBConnection: { parameters: ["pointer"], result: "pointer" },
    }).symbols;
    const { xcb_get_input_focus: ask, xcb_get_input_focus_reply: answer } = Deno.dlopen("libxcb.so.1", {
      xcb_get_input_focus: { parameters: ["pointer"], result: "u32" },
      xcb_get_input_focus_reply: { parameters: ["pointer", "u32", "pointer"], result: "pointer" },
    }).symbols;
    for (const xcbFirst of [true, false]) {
      await using server = await startXvfb();
      const ctx = createContext({ display: server.name, width: 8, height: 8 });
      const { connection } = screenRefOf(ctx.display);
      const shared = xcb.XGetXCBConnection(connection.pointer);
      await server.stop("SIGKILL");
      // Drivers of GPUs, and zink, talk to the server like this.
      if (xcbFirst) answer(shared, ask(shared), null);
      for (let i = 0; i < 20_000; i++) refuse(connection, 0x700001);
      console.log(codeOf(() => ctx.endFrame()), ctx.closed);
    }`);
  assert.deepEqual(lines, ["display-lost true", "display-lost true"]);
});
