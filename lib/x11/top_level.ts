/**
 * What a top-level window tells the window manager, by ICCCM and EWMH. Call each inside an error
 * trap.
 *
 * @module
 */
import { cString } from "../../ffi/library.ts";
import { Out } from "../../ffi/struct.ts";
import { X } from "../../ffi/x11/constants.ts";
import { X_EVENT_BYTES, XClientMessageEvent, XSizeHints, XWMHints } from "../../ffi/x11/structs.ts";
import { xlib } from "../../ffi/x11/xlib.ts";
import type { Connection, RawEvent } from "./connection.ts";
import type { Geometry } from "./geometry.ts";
import { getNumbers, setProperty } from "./properties.ts";
import { windowAttributes } from "./windows.ts";

/** A window of ours whose parent is `root`. */
export interface TopLevel {
  readonly connection: Connection;
  readonly window: number;
  readonly root: number;
}

/** Says who we are, that we take input, and that we want to be asked before being closed. */
export function setWmProperties(
  { connection, window }: TopLevel,
  name: string,
  className: string,
): void {
  const hints = XWMHints.encode({ flags: X.InputHint, input: 1 });
  xlib.Xutf8SetWMProperties(connection.pointer, window, null, null, null, 0, null, hints, null);
  setProperty({ connection, window, name: "WM_CLASS" }, "STRING", `${name}\0${className}\0`);
  setProperty({ connection, window, name: "_NET_WM_PID" }, "CARDINAL", [Deno.pid]);
  setProperty({ connection, window, name: "WM_PROTOCOLS" }, "ATOM", [
    connection.atom("WM_DELETE_WINDOW"),
  ]);
}

/** Whether the window manager asks for the window to be closed. */
export function isCloseRequest(connection: Connection, event: RawEvent): boolean {
  if (event.type !== X.ClientMessage) return false;
  const message = XClientMessageEvent.decode(event.bytes);
  return message.message_type === connection.atom("WM_PROTOCOLS") &&
    message["data.l[0]"] === connection.atom("WM_DELETE_WINDOW");
}

export function setTitle({ connection, window }: TopLevel, title: string): void {
  for (const name of ["_NET_WM_NAME", "_NET_WM_ICON_NAME"]) {
    setProperty({ connection, window, name }, "UTF8_STRING", title);
  }
  // Older programs read WM_NAME, in which plain STRING is safe only for ASCII.
  const type = cString(title).length === title.length + 1 ? "STRING" : "UTF8_STRING";
  setProperty({ connection, window, name: "WM_NAME" }, type, title);
}

/** Says that the position is the user's wish, and whether the size is fixed. */
export function setSizeHints(
  { connection, window }: TopLevel,
  { x, fromRight, fromBottom, width, height }: Geometry,
  resizable: boolean,
): void {
  const north = fromRight ? X.NorthEastGravity : X.NorthWestGravity;
  const south = fromRight ? X.SouthEastGravity : X.SouthWestGravity;
  const hints = XSizeHints.encode({
    flags: X.PWinGravity | (x === undefined ? 0 : X.USPosition) |
      (resizable ? 0 : X.PMinSize | X.PMaxSize),
    win_gravity: fromBottom ? south : north,
    min_width: width,
    max_width: width,
    min_height: height,
    max_height: height,
  });
  xlib.XSetWMNormalHints(connection.pointer, window, hints);
}

const MOTIF_DECORATIONS = 2;

/** Motif's hint is the one that window managers agree on. */
export function setBorderless({ connection, window }: TopLevel, borderless: boolean): void {
  const hints = [MOTIF_DECORATIONS, 0, borderless ? 0 : 1, 0, 0];
  setProperty({ connection, window, name: "_MOTIF_WM_HINTS" }, "_MOTIF_WM_HINTS", hints);
}

/** The name of the state of a window that fills the screen. */
export const FULLSCREEN = "_NET_WM_STATE_FULLSCREEN";

/** Whether a window manager is running that can make windows fullscreen. */
export function managesFullscreen({ connection, root }: TopLevel): boolean {
  const read = (window: number, name: string): number[] => getNumbers({ connection, window, name });
  const [manager] = read(root, "_NET_SUPPORTING_WM_CHECK");
  // A manager that was killed leaves its properties on the root, but not its window.
  const alive = manager !== undefined &&
    connection.collectErrors(() => read(manager, "_NET_SUPPORTING_WM_CHECK")).result[0] === manager;
  return alive && read(root, "_NET_SUPPORTED").includes(connection.atom(FULLSCREEN));
}

/** Whether a window manager has the window, shown or minimised. */
export function isManaged({ connection, window }: TopLevel): boolean {
  const [state = X.WithdrawnState] = getNumbers({ connection, window, name: "WM_STATE" });
  return state !== X.WithdrawnState;
}

/** Whether keys come to the window. With no window manager, they follow the pointer. */
export function takesKeys(top: TopLevel): boolean {
  const focus = new Out();
  xlib.XGetInputFocus(top.connection.pointer, focus.bytes, new Out().bytes);
  return focus.number === top.window || !isManaged(top);
}

/** The states that only the window manager may set. */
const MANAGERS_STATES = ["_NET_WM_STATE_HIDDEN", "_NET_WM_STATE_FOCUSED"];

/** The atoms of the states that the window is in, such as fullscreen and maximised. */
export function getStates({ connection, window }: TopLevel): number[] {
  const others = MANAGERS_STATES.map((name) => connection.atom(name));
  return getNumbers({ connection, window, name: "_NET_WM_STATE" })
    .filter((state) => !others.includes(state));
}

/** Sets the states in which a withdrawn window will be mapped. */
export function setStates({ connection, window }: TopLevel, states: readonly number[]): void {
  setProperty({ connection, window, name: "_NET_WM_STATE" }, "ATOM", states);
}

/** Asks the manager to change a window that is not withdrawn. */
export function requestFullscreen(
  { connection, window, root }: TopLevel,
  fullscreen: boolean,
): void {
  const message = XClientMessageEvent.encode({
    type: X.ClientMessage,
    window,
    message_type: connection.atom("_NET_WM_STATE"),
    format: 32,
    "data.l[0]": fullscreen ? 1 : 0,
    "data.l[1]": connection.atom(FULLSCREEN),
    "data.l[3]": 1, // from an application, not a pager
  }, new Uint8Array(X_EVENT_BYTES));
  const mask = X.SubstructureNotifyMask | X.SubstructureRedirectMask;
  xlib.XSendEvent(connection.pointer, root, 0, mask, message);
}

/** `window` and the windows around it, from the inside out, without the root. */
export function ancestorsOf(connection: Connection, window: number): number[] {
  const [root, parent, children] = [new Out(), new Out(), new Out()];
  const { pointer } = connection;
  xlib.XQueryTree(pointer, window, root.bytes, parent.bytes, children.bytes, new Out().bytes);
  if (children.pointer) xlib.XFree(children.pointer);
  const isOutermost = !parent.number || parent.number === root.number;
  return [window, ...isOutermost ? [] : ancestorsOf(connection, parent.number)];
}

/** Where the top left corner of the window's inside is on the screen. */
export function contentPosition({ connection, window, root }: TopLevel): { x: number; y: number } {
  const [x, y] = [new Int32Array(1), new Int32Array(1)];
  xlib.XTranslateCoordinates(connection.pointer, window, root, 0, 0, x, y, new Out().bytes);
  return { x: x[0]!, y: y[0]! };
}

/** Where the top left corner of its frame is, which is the point that a move places. */
export function framePosition(top: TopLevel): { x: number; y: number } {
  const { connection, window } = top;
  // A manager may leave the property on a window that has lost its frame.
  const [left, , above] = isManaged(top)
    ? getNumbers({ connection, window, name: "_NET_FRAME_EXTENTS" })
    : [];
  if (left !== undefined && above !== undefined) {
    const { x, y } = contentPosition(top);
    return { x: x - left, y: y - above };
  }
  // Only the second choice, since the frame's window may include an unseen border or a shadow.
  const { x, y } = windowAttributes(connection, ancestorsOf(connection, window).at(-1)!);
  return { x, y };
}
