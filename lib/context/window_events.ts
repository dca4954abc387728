import { SandboxError } from "../../base/errors.ts";
import { current } from "../../ffi/gl/state.ts";
import { makeEvent, type ResizeEvent } from "../window/events.ts";
import type { DisplayConnection, TargetWindow } from "../window/window.ts";

/** Dispatches the events that have arrived, after a `resize` if the size is not the `known` one. */
export function dispatchEvents(
  window: TargetWindow,
  known: { width: number; height: number },
  keepsDispatching: () => boolean,
  dispatch: (event: Event) => void,
): void {
  const { width, height } = window;
  if (width !== known.width || height !== known.height) {
    dispatch(makeEvent<ResizeEvent>("resize", { width, height }));
  }
  for (let event; keepsDispatching() && (event = window.takeEvent());) dispatch(event);
}

/**
 * Calls `close` if the server or the window has gone, and throws. That another program ends its own
 * window is no fault, and only gives true.
 */
export function checkForLoss(
  connection: DisplayConnection | undefined,
  window: TargetWindow | undefined,
  close: () => void,
): boolean {
  if (!connection || current.inCallback) return false;
  connection.pump();
  if (!connection.lost && !window?.destroyed) return false;
  close();
  connection.checkAlive("go on drawing");
  if (!window!.managed) return true;
  throw new SandboxError("bad-target", "Cannot go on drawing: another client destroyed the window");
}
