/**
 * Making X windows, and asking about them.
 *
 * @module
 */
import { SandboxError } from "../../base/errors.ts";
import type { Values } from "../../ffi/struct.ts";
import { X } from "../../ffi/x11/constants.ts";
import { XSetWindowAttributes, XWindowAttributes } from "../../ffi/x11/structs.ts";
import { xlib } from "../../ffi/x11/xlib.ts";
import { type Connection, perConnection } from "./connection.ts";
import type { VisualInfo } from "./visuals.ts";

/** The events that input is made from. */
export const INPUT_MASK: number = X.KeyPressMask | X.KeyReleaseMask | X.ButtonPressMask |
  X.ButtonReleaseMask | X.PointerMotionMask | X.EnterWindowMask | X.LeaveWindowMask |
  X.FocusChangeMask;

const colormaps = perConnection(() => new Map<number, number>());

/** The one colormap that a connection's windows of this visual share. It goes with the connection. */
export function colormapFor(connection: Connection, info: VisualInfo): number {
  const known = colormaps(connection);
  if (!known.has(info.visualid)) {
    const { pointer } = connection;
    const root = xlib.XRootWindow(pointer, info.screen);
    known.set(info.visualid, xlib.XCreateColormap(pointer, root, info.visual, X.AllocNone));
  }
  return known.get(info.visualid)!;
}

/** What {@linkcode createXWindow} needs. */
export interface XWindowOptions {
  parent: number;
  info: VisualInfo;
  x: number;
  y: number;
  width: number;
  height: number;
  eventMask: number;
  /** By default the one that the visual's windows share. */
  colormap?: number;
  /** By default none, so that the server does not paint over GL's picture in a resize. */
  backgroundPixel?: number | undefined;
}

/** Makes a window, unmapped. Call it inside an error trap. */
export function createXWindow(connection: Connection, options: XWindowOptions): number {
  const { parent, info, x, y, width, height, backgroundPixel } = options;
  // A window whose visual is not its parent's must name a colormap and a border of its own.
  const attributes = XSetWindowAttributes.encode({
    colormap: options.colormap ?? colormapFor(connection, info),
    border_pixel: 0,
    background_pixel: backgroundPixel,
    event_mask: options.eventMask,
  });
  const mask = X.CWColormap | X.CWBorderPixel | X.CWEventMask |
    (backgroundPixel === undefined ? 0 : X.CWBackPixel);
  return xlib.XCreateWindow(
    connection.pointer,
    parent,
    x,
    y,
    width,
    height,
    0,
    info.depth,
    X.InputOutput,
    info.visual,
    mask,
    attributes,
  );
}

/** Makes a window that is never shown, for other programs to write properties to. */
export function createMessageWindow({ pointer }: Connection): number {
  const attributes = XSetWindowAttributes.encode({ event_mask: X.PropertyChangeMask });
  const root = xlib.XRootWindow(pointer, 0);
  return xlib.XCreateWindow(
    pointer,
    root,
    0,
    0,
    1,
    1,
    0,
    0,
    X.InputOnly,
    null,
    X.CWEventMask,
    attributes,
  );
}

/** The attributes of any client's window. Throws `bad-target` if it is none that can be drawn on. */
export function windowAttributes(
  connection: Connection,
  xid: number,
): Values<typeof XWindowAttributes.fields> {
  const bytes = XWindowAttributes.encode();
  const action = `use the window 0x${xid.toString(16)}`;
  const { result } = connection.collectErrors(() =>
    xlib.XGetWindowAttributes(connection.pointer, xid, bytes)
  );
  connection.checkAlive(action);
  const attributes = XWindowAttributes.decode(bytes);
  if (result && attributes.class === X.InputOutput) return attributes;
  const why = result ? "it is input-only" : "the X server has no window with that XID";
  throw new SandboxError("bad-target", `Cannot ${action}: ${why}`);
}
