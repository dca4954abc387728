import { SandboxError } from "../../base/errors.ts";
import { Out } from "../../ffi/struct.ts";
import { XWindowAttributes } from "../../ffi/x11/structs.ts";
import { xlib } from "../../ffi/x11/xlib.ts";
import type { Connection } from "./connection.ts";

/** A pixmap that someone else has made. */
export interface ForeignPixmap {
  readonly xid: number;
  readonly screen: number;
  readonly width: number;
  readonly height: number;
  readonly depth: number;
}

/** The pixmap with this XID; undefined if that is a window. Throws `bad-target` if it is neither. */
export function foreignPixmap(connection: Connection, xid: number): ForeignPixmap | undefined {
  const { pointer } = connection;
  const [root, width, height, depth] = [new Out(), new Out(), new Out(), new Out()];
  const unused = new Out().bytes;
  const { result: kind } = connection.collectErrors(() => {
    if (xlib.XGetWindowAttributes(pointer, xid, XWindowAttributes.encode())) return "window";
    const outs = [
      root.bytes,
      unused,
      unused,
      width.bytes,
      height.bytes,
      unused,
      depth.bytes,
    ] as const;
    return xlib.XGetGeometry(pointer, xid, ...outs) ? "pixmap" : undefined;
  });
  const action = `draw on 0x${xid.toString(16)}`;
  connection.checkAlive(action);
  if (kind === "window") return undefined;
  if (!kind) {
    const why = "the X server has no window with that XID, and no pixmap";
    throw new SandboxError("bad-target", `Cannot ${action}: ${why}`);
  }
  const screen = Array.from({ length: xlib.XScreenCount(pointer) })
    .findIndex((_, each) => xlib.XRootWindow(pointer, each) === root.number);
  return { xid, screen, width: width.number, height: height.number, depth: depth.number };
}
