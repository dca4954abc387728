import { Image } from "../../lib/image/image.ts";
import { startXvfb, type XvfbOptions } from "../../tools/xvfb.ts";
import { SETUP } from "../setups/setups.ts";
import { until } from "./assert.ts";
import { tempDir } from "./files.ts";
import { compile, output, run } from "./process.ts";

type Area = [left: number, top: number, width: number, height: number];

/** The picture, or a part, in a dump of `xwd` from a little-endian TrueColor server of any depth. */
export function decodeXwd(bytes: Uint8Array, area?: Area): Image {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const header = (index: number) => view.getUint32(index * 4);
  const [left, top, width, height] = area ?? [0, 0, header(4), header(5)];
  const [pixelBytes, rowBytes] = [header(11) / 8, header(12)];
  const masks = [header(14), header(15), header(16)];
  const start = header(0) + header(19) * 12 + top * rowBytes + left * pixelBytes;
  const image = new Image({ width, height });
  const { data } = image;
  for (let y = 0, to = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const at = start + y * rowBytes + x * pixelBytes;
      let pixel = 0;
      for (let i = 0; i < pixelBytes; i++) pixel |= bytes[at + i]! << 8 * i;
      for (const mask of masks) data[to++] = Math.round(255 * (pixel & mask) / mask);
      data[to++] = 255;
    }
  }
  return image;
}

/** How a desktop differs from a bare Xvfb. */
export interface DesktopOptions extends XvfbOptions {
  /** Whether openbox runs on it. */
  manager?: boolean;
  /** More arguments for Xvfb. */
  args?: string[];
}

/**
 * A private X server, and the tools to work it. What `own` leaves out is as the set-up has it, but
 * a test that does not ask for a window manager may count on there being none.
 */
export async function startDesktop(own: DesktopOptions = {}) {
  const options = { ...SETUP?.desktop, manager: false, ...own };
  await using stack = new AsyncDisposableStack();
  const server = stack.use(await startXvfb(options.args, options));
  const env = { DISPLAY: server.name, LC_ALL: "C.UTF-8" };
  /** Runs an X program on this server, and returns what it printed. */
  const tool = (command: string, ...args: (string | number)[]) =>
    output(command, args.map(String), { env });
  const manager = options.manager
    ? new Deno.Command("openbox", {
      // It runs this once it manages windows; its properties appear a little earlier.
      args: ["--sm-disable", "--startup", "xprop -root -f READY 8s -set READY yes"],
      env,
      stdout: "null",
      stderr: "null",
    }).spawn()
    : undefined;
  if (manager) await until(async () => (await tool("xprop", "-root", "READY")).includes("yes"));
  stack.move();
  return {
    name: server.name,
    pid: server.pid,
    env,
    managed: !!manager,
    tool,
    xdotool: (...args: (string | number)[]) => tool("xdotool", ...args),
    /** What is really on the screen, or in one window. */
    async screenshot(xid?: number) {
      const which = xid === undefined ? ["-root"] : ["-id", String(xid)];
      return decodeXwd((await run("xwd", ["-silent", ...which], { env })).bytes);
    },
    stop: server.stop,
    async [Symbol.asyncDispose]() {
      // It ends by itself when its server does.
      await server.stop();
      await manager?.status;
    },
  };
}

export type Desktop = Awaited<ReturnType<typeof startDesktop>>;

/** Runs a Tk script, and waits until it has been through. */
export async function startTk({ env }: Desktop, script: string) {
  using dir = tempDir({ "main.tcl": `${script}\nupdate\nputs ready` });
  const args = ["-encoding", "utf-8", `${dir.path}/main.tcl`];
  const child = new Deno.Command("wish", { args, env, stdin: "null", stdout: "piped" }).spawn();
  let printed = "";
  const reading = (async () => {
    for await (const text of child.stdout.pipeThrough(new TextDecoderStream())) printed += text;
  })();
  await until(() => printed.includes("ready"), "Tk to start");
  return {
    printed: () => printed,
    async [Symbol.asyncDispose]() {
      child.kill();
      await Promise.all([child.status, reading]);
    },
  };
}

/** A Tk window at the screen's top left corner, from which `data` of a type can be dragged. */
export async function startDragSource(desktop: Desktop, type: string, data: string) {
  const tk = await startTk(
    desktop,
    `package require tkdnd
    wm geometry . 80x80+0+0
    pack [frame .from] -fill both -expand 1
    tkdnd::drag_source register .from
    bind .from <<DragInitCmd>> { puts began; list {move copy} ${type} {${data}} }
    bind .from <<DragEndCmd>> { puts ended }
    proc report {args} { puts "status $::tkdnd::xdnd::_dodragdrop_current_cursor" }
    trace add execution ::tkdnd::xdnd::_HandleXdndStatus leave report
    tkwait visibility .from`,
  );
  return {
    ...tk,
    /** Drags to a point of the screen, and gives the action that the target answers with. */
    async dropAt(x: number, y: number, poll: () => void = () => {}) {
      const start = tk.printed().length;
      const printed = (pattern: RegExp) => (poll(), pattern.exec(tk.printed().slice(start)));
      await desktop.xdotool("mousemove", 20, 50, "mousedown", 1, "mousemove", 40, 60);
      await until(() => printed(/began/));
      await desktop.xdotool("mousemove", x, y);
      const [, action] = await until(() => printed(/status (.*)\n/));
      await desktop.xdotool("mouseup", 1);
      await until(() => printed(/ended/));
      return action;
    },
  };
}

const COUNT_RESOURCES = `
#include <X11/Xlib.h>
#include <X11/extensions/XRes.h>
#include <stdio.h>
int main(void) {
  Display *display = XOpenDisplay(NULL);
  int clients, kinds, total = 0;
  XResClient *client;
  XResType *kind;
  XResQueryClients(display, &clients, &client);
  for (int i = 0; i < clients; i++) {
    XResQueryClientResources(display, client[i].resource_base, &kinds, &kind);
    while (kinds--) total += kind[kinds].count;
  }
  printf("%d", total);
}`;

/** Builds a program that prints how many resources all the server's clients hold. */
export function resourceCounter() {
  return compile(COUNT_RESOURCES, ["-lXRes", "-lX11"]);
}
