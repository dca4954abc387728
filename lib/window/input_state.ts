import type { KeyEvent, PointerEvent } from "./events.ts";

/** Where the pointer was last seen, and its buttons. The object stays, and its fields change. */
export interface PointerState {
  /** Pixels from the left edge. */
  readonly x: number;
  /** Pixels from the top edge. */
  readonly y: number;
  /** The sum of the buttons that are down: 1 left, 2 right, 4 middle. */
  readonly buttons: number;
}

/** The keys and the pointer of a window, as of the events that have been delivered. */
export class InputState {
  readonly keys: Set<string> = new Set();
  readonly pointer = { x: 0, y: 0, buttons: 0 };

  /** Takes note of an event. `origin` is where its coordinates count from. */
  follow(event: Event, origin = { x: 0, y: 0 }): void {
    if (event.type === "keydown") this.keys.add((event as KeyEvent).code);
    else if (event.type === "keyup") this.keys.delete((event as KeyEvent).code);
    else if (event.type === "blur") this.release();
    else if ("buttons" in event) {
      const { x, y, buttons } = event as PointerEvent;
      // A button that is held over us may have gone down elsewhere, where its release will go.
      const ours = event.type === "pointerdown" ? buttons : buttons & this.pointer.buttons;
      Object.assign(this.pointer, { x: x + origin.x, y: y + origin.y, buttons: ours });
    }
  }

  /** Lets go of every key and button. */
  release(): void {
    this.keys.clear();
    this.pointer.buttons = 0;
  }
}
