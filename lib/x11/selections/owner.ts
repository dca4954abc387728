/**
 * Hands text to the programs that ask for a selection, by ICCCM.
 *
 * @module
 */
import { X } from "../../../ffi/x11/constants.ts";
import {
  X_EVENT_BYTES,
  XPropertyEvent,
  XSelectionEvent,
  XSelectionRequestEvent,
  XWindowAttributes,
} from "../../../ffi/x11/structs.ts";
import { xlib } from "../../../ffi/x11/xlib.ts";
import type { Connection, RawEvent } from "../connection.ts";
import { getNumbers, type Property, setProperty } from "../properties.ts";

/** Longer text goes in pieces, by INCR. A server need take no request of more than 256 KiB. */
const PIECE_BYTES = 128 << 10;

/** The targets of text, the best first, and the type in which each is given. */
export const TEXT_TARGETS: Readonly<Record<string, string>> = {
  UTF8_STRING: "UTF8_STRING",
  "text/plain;charset=utf-8": "text/plain;charset=utf-8",
  STRING: "STRING",
  TEXT: "UTF8_STRING",
};

/** The text that is offered, and the server's time at which the selection became ours. */
export interface Offer {
  readonly text: string;
  readonly time: number;
}

/** STRING is Latin-1. */
function encode(text: string, type: string): Uint8Array<ArrayBuffer> {
  if (type !== "STRING") return new TextEncoder().encode(text);
  return Uint8Array.from(text.replace(/[^\0-\xff]/gu, "?"), (letter) => letter.charCodeAt(0));
}

/** Answers requests. A transfer that has begun goes on after the selection is lost. */
export class SelectionOwner {
  /** When it was last asked for something, by `performance.now()`. */
  lastRequest = -Infinity;
  readonly #connection: Connection;
  /** What ends each transfer in pieces, by its window and property. */
  readonly #transfers = new Map<string, () => void>();

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** Whether a requestor has yet to fetch a piece. */
  get busy(): boolean {
    return this.#transfers.size > 0;
  }

  /** Answers a `SelectionRequest`. With no offer, it refuses. */
  answer({ bytes }: RawEvent, offer: Offer | undefined): void {
    const connection = this.#connection;
    const { requestor, selection, target, property, time } = XSelectionRequestEvent.decode(bytes);
    this.lastRequest = performance.now();
    // The server's clock has 32 bits, and wraps.
    const current = offer && (time === X.CurrentTime || (time - offer.time | 0) >= 0);
    // The requestor may be gone already.
    connection.collectErrors(() => {
      // Old clients name no property.
      const to = { connection, window: requestor, name: property || target };
      const converted = current &&
        (target === connection.atom("MULTIPLE")
          ? !!property && this.#convertEach(to, offer)
          : this.#convert(to, target, offer));
      const fields = { requestor, selection, target, time, property: converted ? to.name : 0 };
      const event = new Uint8Array(X_EVENT_BYTES);
      XSelectionEvent.encode({ type: X.SelectionNotify, ...fields }, event);
      xlib.XSendEvent(connection.pointer, requestor, 0, 0, event);
    });
  }

  /** MULTIPLE's property has pairs of a target and a property. A refused target becomes None. */
  #convertEach(list: Property, offer: Offer): boolean {
    const pairs = getNumbers(list);
    for (let at = 0; at + 1 < pairs.length; at += 2) {
      const name = pairs[at + 1]!;
      if (!name || !this.#convert({ ...list, name }, pairs[at]!, offer)) pairs[at] = 0;
    }
    setProperty(list, "ATOM_PAIR", pairs);
    return pairs.length > 0;
  }

  #convert(to: Property, target: number, { text, time }: Offer): boolean {
    const atom = (name: string): number => this.#connection.atom(name);
    const names = ["TARGETS", "MULTIPLE", "TIMESTAMP", ...Object.keys(TEXT_TARGETS)];
    const name = names.find((each) => atom(each) === target) ?? "";
    const type = TEXT_TARGETS[name];
    if (name === "TARGETS") setProperty(to, "ATOM", names.map(atom));
    else if (name === "TIMESTAMP") setProperty(to, "INTEGER", [time]);
    else if (type) this.#send(to, type, encode(text, type));
    else return false;
    return true;
  }

  #send(to: Property, type: string, bytes: Uint8Array<ArrayBuffer>): void {
    const { connection, window } = to;
    const key = `${window} ${to.name}`;
    this.#transfers.get(key)?.();
    if (bytes.length <= PIECE_BYTES) return setProperty(to, type, bytes);
    // The window may be one that we watch already, as a host's is.
    const attributes = XWindowAttributes.encode();
    if (!xlib.XGetWindowAttributes(connection.pointer, window, attributes)) return;
    const mask = XWindowAttributes.decode(attributes).your_event_mask;
    xlib.XSelectInput(
      connection.pointer,
      window,
      mask | X.PropertyChangeMask | X.StructureNotifyMask,
    );
    let sent = 0;
    const stopListening = connection.listen(window, (event) => {
      if (event.type === X.DestroyNotify) end();
      if (event.type !== X.PropertyNotify) return;
      const { atom, state } = XPropertyEvent.decode(event.bytes);
      if (atom !== to.name || state !== X.PropertyDelete) return;
      this.lastRequest = performance.now();
      const piece = bytes.subarray(sent, sent += PIECE_BYTES);
      const { errors } = connection.collectErrors(() => setProperty(to, type, piece));
      // An empty piece is the end.
      if (errors.length || !piece.length) end();
    });
    const end = (): void => {
      stopListening();
      this.#transfers.delete(key);
    };
    this.#transfers.set(key, end);
    setProperty(to, "INCR", [bytes.length]);
  }
}
