import { Image } from "../../lib/image/image.ts";
import { startXvfb, type XvfbOptions } from "../../tools/xvfb.ts";
import { until } from "./assert.ts";
import { compile, output, run } from "./process.ts";

/** The picture in a dump of `xwd`, from a little-endian TrueColor server of any depth. */
export function decodeXwd(bytes: Uint8Array): Image {
  const view = new DataView(bytes.buffer, bytes.byteOffset);
  const header = (index: number) => view.getUint32(index * 4);
  const [width, height, pixelBytes, rowBytes] = [header(4), header(5), header(11) / 8, header(12)];
  const masks = [header(14), header(15), header(16)];
  const start = header(0) + header(19) * 12;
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

/** A private X server, with openbox on it if `manager` is set, and the tools to work it. */
export async function startDesktop(
  options: XvfbOptions & { manager?: boolean; args?: string[] } = {},
) {
  const server = await startXvfb(options.args, options);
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
