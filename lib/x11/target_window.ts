/**
 * The windows that contexts draw on: a new top-level window, or another program's.
 *
 * @module
 */
import { SandboxError } from "../../base/errors.ts";
import { X } from "../../ffi/x11/constants.ts";
import { xlib } from "../../ffi/x11/xlib.ts";
import type { TargetWindow } from "../window/window.ts";
import { topLeftOf } from "./geometry.ts";
import { InputQueue } from "./input/input_queue.ts";
import type { Input } from "./input/x_event.ts";
import { ManagedWindow, type TopLevelOptions } from "./managed_window.ts";
import { screenOf } from "./screen.ts";
import type { ScreenRef, VisualInfo } from "./visuals.ts";
import { INPUT_MASK, windowAttributes } from "./windows.ts";
import { XWindow } from "./x_window.ts";

/** Queues the input of `window`, for its context to take. */
function asTarget(
  window: XWindow,
  takesInput: boolean,
  manage?: () => ManagedWindow,
): TargetWindow {
  const queue = new InputQueue<XWindow>();
  const onInput = (input: Input): void => {
    const type = input.dom[0]?.type;
    // To close another program's window is for that program.
    if (type && (manage || type !== "close")) queue.push(window, input);
  };
  // One input can be several events. Those after a listener's exception are still to be taken.
  let pending: Event[] = [];
  let taken: Event | undefined;
  let damaged = false;
  if (takesInput) window.listen({ onInput, onExpose: () => damaged = true });
  const managed = manage?.();
  return {
    connection: window.connection,
    handle: window.xid,
    managed,
    get width() {
      return window.width;
    },
    get height() {
      return window.height;
    },
    get mapped() {
      return window.mapped;
    },
    get destroyed() {
      return window.destroyed;
    },
    takeEvent() {
      if (taken?.defaultPrevented || !pending.length) pending = [...queue.take()?.input.dom ?? []];
      return taken = pending.shift();
    },
    takeDamage() {
      const was = damaged;
      damaged = false;
      return was;
    },
    close() {
      if (managed) ManagedWindow.invalidate(managed);
      window.close();
    },
  };
}

/** Makes a top-level window. */
export function openWindow(
  { connection, screen: number }: ScreenRef,
  info: VisualInfo,
  options: TopLevelOptions & { width: number; height: number },
): TargetWindow {
  const screen = screenOf(connection, number);
  const { width, height } = options;
  const window = XWindow.create(connection, "create the window", {
    ...topLeftOf(options, screen),
    parent: screen.root,
    info,
    width,
    height,
    eventMask: INPUT_MASK | X.ExposureMask,
  });
  try {
    return asTarget(window, true, () => new ManagedWindow(window, screen, options));
  } catch (error) {
    window.close();
    throw error;
  }
}

/** Follows a window that is someone else's, and that must have the visual `info`. */
export function adoptWindow(
  { connection }: ScreenRef,
  info: VisualInfo | undefined,
  { xid, input }: { xid: number; input: boolean },
): TargetWindow {
  const id = xlib.XVisualIDFromVisual(windowAttributes(connection, xid).visual);
  if (id === info?.visualid) return asTarget(XWindow.adopt(connection, xid, input), input);
  throw new SandboxError(
    "bad-target",
    `Cannot draw on the window 0x${xid.toString(16)}: its visual is 0x${id.toString(16)}, and ` +
      `the context's is 0x${info?.visualid.toString(16)}. Leave out the visual option`,
  );
}
