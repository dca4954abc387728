import type { PointerEvent } from "./events.ts";

/** A program that never looks at its events must not fill the memory with them. */
const CAPACITY = 10_000;

/** Events that wait for their listeners. Moves of the pointer in a row become one. */
export class EventQueue {
  readonly #events: Event[] = [];
  #taken: Event | undefined;

  push(event: Event): void {
    const last = this.#events.at(-1);
    if (event.type === "pointermove" && last?.type === "pointermove") {
      const [earlier, later] = [this.#events.pop(), event] as [PointerEvent, PointerEvent];
      Object.assign(later, {
        movementX: earlier.movementX + later.movementX,
        movementY: earlier.movementY + later.movementY,
      });
    }
    if (this.#events.push(event) > CAPACITY) this.#events.shift();
  }

  /** The oldest event. The `text` of a `keydown` that a listener cancelled is left out. */
  take(): Event | undefined {
    if (this.#taken?.defaultPrevented && this.#events[0]?.type === "text") this.#events.shift();
    return this.#taken = this.#events.shift();
  }
}
