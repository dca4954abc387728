import { SandboxError } from "../../base/errors.ts";
import { current } from "../../ffi/gl/state.ts";
import type { WindowSurface } from "./drivers/window_surface.ts";
import { makeEvent, type ResizeEvent } from "./input/events.ts";
import type { Connection } from "./x11/connection.ts";

/** A window's events that have arrived, after a `resize` if it no longer has the `known` size. */
export function* arrivedEvents(
  window: WindowSurface,
  known: { width: number; height: number },
  goesOn: () => boolean,
): Iterable<Event> {
  const { width, height } = window;
  if (width !== known.width || height !== known.height) {
    yield makeEvent<ResizeEvent>("resize", { width, height });
  }
  for (let event; goesOn() && (event = window.events.take());) yield event;
}

/**
 * Calls `close` if the server or the window has gone, and throws. That another program ends its own
 * window is no fault, and only gives true.
 */
export function checkForLoss(
  connection: Connection | undefined,
  window: WindowSurface | undefined,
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
