/** Moves a camera with the pointer. @module */
import { checkArgument, rule } from "../../base/options.ts";
import type { PointerEvent, WheelEvent } from "../window/events.ts";

const DEGREES_A_PIXEL = 0.4;
const ZOOM_A_NOTCH = 1.15;

/** What sends the pointer's events: a context or a GL widget. */
export interface OrbitSource extends EventTarget {
  /** Its height in pixels. */
  readonly height: number;
  /** If it has this, each move of the camera calls it. */
  requestRedraw?(): void;
}

/** The pointer's hold on a camera, from `Camera.orbit`. */
export interface Orbit extends Disposable {
  /** Ends it, and leaves the camera where it is. Closing again does nothing. */
  close(): void;
}

interface Movable {
  turn(right: number, up: number): unknown;
  pan(right: number, up: number): unknown;
  zoom(factor: number): unknown;
}

const SOURCE = rule(
  "a context or a GL widget",
  (value) => value instanceof EventTarget && "height" in value,
);

/** Has the drags and the wheel of `source` move `camera`. */
export function startOrbit(camera: Movable, source: OrbitSource): Orbit {
  checkArgument("orbit the camera", "the source of events", source, SOURCE);
  // The scene follows the pointer, so the camera goes the other way.
  const drag = (event: Event): void => {
    const { buttons, shiftKey, movementX: x, movementY: y } = event as PointerEvent;
    if (!buttons) return;
    if (buttons === 1 && !shiftKey) camera.turn(-x * DEGREES_A_PIXEL, y * DEGREES_A_PIXEL);
    else camera.pan(-x / source.height, y / source.height);
    source.requestRedraw?.();
  };
  const wheel = (event: Event): void => {
    camera.zoom(ZOOM_A_NOTCH ** -(event as WheelEvent).deltaY);
    source.requestRedraw?.();
  };
  source.addEventListener("pointermove", drag);
  source.addEventListener("wheel", wheel);
  const close = (): void => {
    source.removeEventListener("pointermove", drag);
    source.removeEventListener("wheel", wheel);
  };
  return { close, [Symbol.dispose]: close };
}
