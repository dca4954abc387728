/** From a window's input to the DOM's events. @module */
import type * as input from "../../../window/events.ts";
import { keyCodeOf } from "../../../window/key_codes.ts";
import { KeyboardEvent, MouseEvent, PointerEvent, WheelEvent } from "./events.ts";
import { type HTMLElement, sendEvent, sendToWindow } from "./nodes.ts";

/** As in Chromium. */
const PIXELS_PER_NOTCH = 120;
const DOUBLE_CLICK_MS = 500;
const DOUBLE_CLICK_PIXELS = 4;
const BUBBLING = { bubbles: true, cancelable: true };

/** Sends a canvas what a browser would for each input of its window. */
export class InputSender {
  readonly #canvas: HTMLElement;
  /** The last press of a button, and how many have come there in a row. */
  #press = { x: 0, y: 0, button: -1, time: 0, count: 0 };
  #pressed = false;
  /** A cancelled `pointerdown` stops the mouse's events until the buttons are up. */
  #mouseMuted = false;

  constructor(canvas: HTMLElement) {
    this.#canvas = canvas;
  }

  send(event: Event): void {
    const { type } = event;
    if (type === "keydown" || type === "keyup") {
      const keyCode = keyCodeOf(event as input.KeyEvent);
      this.#send(new KeyboardEvent(type, { ...event, ...BUBBLING, keyCode, which: keyCode }));
    } else if (type === "focus" || type === "blur") {
      this.#send(event);
      sendToWindow(new Event(type));
    } else if (type === "wheel") {
      const { deltaX, deltaY } = event as input.WheelEvent;
      const deltas = { deltaX: PIXELS_PER_NOTCH * deltaX, deltaY: PIXELS_PER_NOTCH * deltaY };
      this.#send(new WheelEvent(type, { ...initOf(event as input.WheelEvent), ...deltas }));
    } else if (type === "pointerenter" || type === "pointerleave") {
      this.#cross(event as input.PointerEvent);
    } else if (type.startsWith("pointer")) this.#point(event as input.PointerEvent);
  }

  #send(event: Event): boolean {
    return sendEvent(this.#canvas, event);
  }

  #cross(event: input.PointerEvent): void {
    const phases = event.type === "pointerenter" ? ["over", "enter"] : ["out", "leave"];
    for (const [device, Class] of [["pointer", PointerEvent], ["mouse", MouseEvent]] as const) {
      this.#send(new Class(device + phases[0], initOf(event)));
      this.#send(new Class(device + phases[1], { ...initOf(event), bubbles: false }));
    }
  }

  #point(event: input.PointerEvent): void {
    const { type, button, buttons } = event;
    const down = type === "pointerdown";
    if (down) this.#countPress(event);
    const init = { ...initOf(event), detail: type === "pointermove" ? 0 : this.#press.count };
    // A pointer is down from the first button to the last, and the others only move it.
    const pressed = type === "pointermove" ? this.#pressed : down || buttons !== 0;
    const name = pressed === this.#pressed ? "pointermove" : type;
    this.#pressed = pressed;
    const pressure = pressed ? 0.5 : 0;
    const proceeds = this.#send(new PointerEvent(name, { ...init, button, pressure, detail: 0 }));
    if (name === "pointerdown") this.#mouseMuted = !proceeds;
    if (!this.#mouseMuted) this.#send(new MouseEvent(type.replace("pointer", "mouse"), init));
    if (down && button === 2) this.#send(new PointerEvent("contextmenu", init));
    if (name === "pointerup") {
      this.#mouseMuted = false;
      this.#canvas.releasePointerCapture(1);
    }
    if (type !== "pointerup" || !this.#isInside(event)) return;
    this.#send(new PointerEvent(button ? "auxclick" : "click", init));
    if (!button && init.detail === 2) this.#send(new MouseEvent("dblclick", init));
  }

  #countPress({ x, y, button }: input.PointerEvent): void {
    const [last, time] = [this.#press, performance.now()];
    const repeats = button === last.button && time - last.time < DOUBLE_CLICK_MS &&
      Math.hypot(x - last.x, y - last.y) <= DOUBLE_CLICK_PIXELS;
    this.#press = { x, y, button, time, count: repeats ? last.count + 1 : 1 };
  }

  #isInside({ x, y }: input.PointerEvent): boolean {
    return x >= 0 && y >= 0 && x < this.#canvas.clientWidth && y < this.#canvas.clientHeight;
  }
}

function initOf(event: input.PointerEvent): EventInit & Omit<input.PointerEvent, keyof Event> & {
  clientX: number;
  clientY: number;
} {
  const { x: clientX, y: clientY, button } = event;
  return { ...event, ...BUBBLING, clientX, clientY, button: Math.max(button, 0) };
}
