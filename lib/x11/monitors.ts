import { SandboxError } from "../../base/errors.ts";
import { stringAt } from "../../ffi/library.ts";
import { Out } from "../../ffi/struct.ts";
import { XRRMonitorInfo } from "../../ffi/x11/structs.ts";
import { xlib } from "../../ffi/x11/xlib.ts";
import { xrandr } from "../../ffi/x11/xrandr.ts";
import type { Monitor } from "../window/monitor.ts";
import { type Connection, perConnection } from "./connection.ts";
import { screenOf } from "./screen.ts";
import { windowAttributes } from "./windows.ts";

/** Whether both the library and the server have RandR 1.5. */
const listsMonitors = perConnection(({ pointer }) => {
  try {
    if (!("XRRGetMonitors" in xrandr)) return false;
  } catch (error) {
    if (error instanceof SandboxError && error.code === "library-missing") return false;
    throw error;
  }
  if (!xrandr.XRRQueryExtension(pointer, new Out().bytes, new Out().bytes)) return false;
  const [major, minor] = [new Out(), new Out()];
  xrandr.XRRQueryVersion(pointer, major.bytes, minor.bytes);
  return major.number * 100 + minor.number >= 105;
});

function atomName(connection: Connection, atom: number): string {
  const pointer = xlib.XGetAtomName(connection.pointer, atom);
  const name = stringAt(pointer) ?? "";
  xlib.XFree(pointer);
  return name;
}

function activeMonitors(connection: Connection, root: number): Monitor[] {
  const count = new Int32Array(1);
  const list = xrandr.XRRGetMonitors(connection.pointer, root, 1, count);
  if (!list) return [];
  const infos = Array.from({ length: count[0]! }, (_, index) => XRRMonitorInfo.at(list, index));
  xrandr.XRRFreeMonitors(list);
  return infos.sort((a, b) => b.primary - a.primary).map((info, index) => {
    const { x, y, width, height, mwidth: widthMm, mheight: heightMm } = info;
    const name = atomName(connection, info.name);
    return { name, primary: index === 0, x, y, width, height, widthMm, heightMm };
  });
}

/** The monitors of a screen, the primary one first. Where none is known, the screen is one. */
export function monitorsOf(connection: Connection, screen: number): Monitor[] {
  return connection.withXErrorTrap("list the monitors", () => {
    const { root, widthMm, heightMm } = screenOf(connection, screen);
    const monitors = listsMonitors(connection) ? activeMonitors(connection, root) : [];
    if (monitors.length) return monitors;
    const { width, height } = windowAttributes(connection, root);
    return [{ name: "screen", primary: true, x: 0, y: 0, width, height, widthMm, heightMm }];
  });
}
