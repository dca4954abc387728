import { Image } from "../../lib/image/image.ts";
import { startXvfb } from "../../tools/xvfb.ts";
import { until } from "./assert.ts";
import { compile, output, run } from "./process.ts";

/** The picture in a dump of `xwd`, which has 24 or 32 bits a pixel on our servers. */
function decodeXwd(bytes: Uint8Array): Image {
  const header = (index: number) =>
    new DataView(bytes.buffer, bytes.byteOffset).getUint32(index * 4);
  const [width, height, rowBytes] = [header(4), header(5), header(12)];
  const start = header(0) + header(19) * 12;
  const image = new Image({ width, height });
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const at = start + y * rowBytes + x * header(11) / 8;
      image.data.set([bytes[at + 2]!, bytes[at + 1]!, bytes[at]!, 255], (y * width + x) * 4);
    }
  }
  return image;
}

/** A private X server, with openbox on it if `manager` is set, and the tools to work it. */
export async function startDesktop(options: { manager?: boolean; args?: string[] } = {}) {
  const server = await startXvfb(options.args);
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
  return {
    name: server.name,
    env,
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
