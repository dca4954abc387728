/**
 * Asks a selection's owner for its content, by ICCCM.
 *
 * @module
 */
import { X } from "../../../ffi/x11/constants.ts";
import { XPropertyEvent, XSelectionEvent } from "../../../ffi/x11/structs.ts";
import { xlib } from "../../../ffi/x11/xlib.ts";
import type { Connection } from "../connection.ts";
import { getContent, type PropertyContent } from "../properties.ts";
import { createMessageWindow } from "../windows.ts";

/** The most that is taken from an owner. */
export const MAX_SELECTION_BYTES = 64 << 20;

/** What to ask for. `time` is the server's. */
export interface SelectionRequest {
  readonly selection: string;
  readonly target: string;
  readonly time: number;
}

/** How a transfer has ended. */
export type SelectionResult = PropertyContent | "refused" | "too-large";

/** One transfer. It goes on inside `pump`, so it also ends in a loop that never yields. */
export class SelectionReader {
  /** When the owner was last heard of, by `performance.now()`. */
  lastAnswer: number = performance.now();
  readonly #connection: Connection;
  /** A window of its own keeps a late answer out of the next transfer. */
  readonly #window: number;
  readonly #onEnd: (result: SelectionResult) => void;
  readonly #stopListening: () => void;
  /** The pieces so far, once the owner has said by INCR that it sends pieces. */
  #pieces: Uint8Array[] | undefined;
  #length = 0;

  constructor(
    connection: Connection,
    { selection, target, time }: SelectionRequest,
    onEnd: (result: SelectionResult) => void,
  ) {
    this.#connection = connection;
    this.#onEnd = onEnd;
    const window = this.#window = createMessageWindow(connection);
    const property = connection.atom("GLSANDBOX_SELECTION");
    this.#stopListening = connection.listen(window, ({ type, bytes }) => {
      if (type === X.SelectionNotify && !this.#pieces) {
        if (XSelectionEvent.decode(bytes).property) this.#take();
        else this.#end("refused");
      } else if (type === X.PropertyNotify && this.#pieces) {
        if (XPropertyEvent.decode(bytes).state === X.PropertyNewValue) this.#take();
      }
    });
    const [which, type] = [connection.atom(selection), connection.atom(target)];
    xlib.XConvertSelection(connection.pointer, which, type, property, window, time);
    xlib.XFlush(connection.pointer);
  }

  /** Reads the property and deletes it, which asks for the next piece. */
  #take(): void {
    const connection = this.#connection;
    const property = { connection, window: this.#window, name: "GLSANDBOX_SELECTION" };
    const content = getContent(property, { remove: true });
    this.lastAnswer = performance.now();
    if (!content) return this.#pieces ? undefined : this.#end("refused");
    this.#length += content.bytes.length;
    if (this.#length > MAX_SELECTION_BYTES) {
      this.abandon();
      this.#onEnd("too-large");
    } else if (!this.#pieces) {
      if (content.type === connection.atom("INCR")) [this.#pieces, this.#length] = [[], 0];
      else this.#end(content);
    } else if (content.bytes.length) this.#pieces.push(content.bytes);
    else {
      const bytes = new Uint8Array(this.#length);
      this.#pieces.reduce((at, piece) => (bytes.set(piece, at), at + piece.length), 0);
      this.#end({ ...content, bytes });
    }
  }

  #end(result: SelectionResult): void {
    this.#stopListening();
    xlib.XDestroyWindow(this.#connection.pointer, this.#window);
    this.#onEnd(result);
  }

  /** Stops waiting. The window stays, because an owner such as xclip dies if it writes to none. */
  abandon(): void {
    this.#stopListening();
  }
}
