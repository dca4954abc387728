import type { PointerEvent } from "../../window/events.ts";
import type { Input } from "./x_event.ts";

/** A program that never looks at its events must not fill the memory with them. */
const CAPACITY = 10_000;

/** Inputs that wait for their listeners, each with its receiver. Pointer moves in a row become one. */
export class InputQueue<Receiver> {
  readonly #entries: { receiver: Receiver; input: Input }[] = [];

  get length(): number {
    return this.#entries.length;
  }

  push(receiver: Receiver, input: Input): void {
    const last = this.#entries.at(-1);
    if (last?.receiver === receiver && continuesMotion(last.input, input)) {
      const [earlier, later] = [last.input.dom[0], input.dom[0]] as [PointerEvent, PointerEvent];
      Object.assign(later, {
        movementX: earlier.movementX + later.movementX,
        movementY: earlier.movementY + later.movementY,
      });
      last.input = input;
    } else if (this.#entries.push({ receiver, input }) > CAPACITY) this.#entries.shift();
  }

  /** The oldest input. */
  take(): { receiver: Receiver; input: Input } | undefined {
    return this.#entries.shift();
  }

  clear(): void {
    this.#entries.length = 0;
  }
}

function continuesMotion({ event: earlier }: Input, { event: later }: Input): boolean {
  return earlier?.type === "MotionNotify" && later?.type === "MotionNotify" &&
    earlier.state === later.state;
}
