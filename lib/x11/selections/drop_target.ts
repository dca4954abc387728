import { X } from "../../../ffi/x11/constants.ts";
import { X_EVENT_BYTES, XClientMessageEvent } from "../../../ffi/x11/structs.ts";
import { xlib } from "../../../ffi/x11/xlib.ts";
import { type DropEvent, makeEvent } from "../../window/events.ts";
import { parseUriList } from "../../window/uri_list.ts";
import { getNumbers, getText, setProperty } from "../properties.ts";
import { contentPosition, type TopLevel } from "../top_level.ts";
import { SelectionReader, type SelectionResult } from "./read.ts";

const XDND_VERSION = 5;
const URI_LIST = "text/uri-list";

/** A drag that is over the window. Its position is on the screen. */
interface Drag {
  readonly source: number;
  readonly hasUris: boolean;
  x: number;
  y: number;
}

/** Takes the files that are dropped on a top-level window, by XDND. */
export class DropTarget {
  readonly #top: TopLevel;
  readonly #onDrop: (event: DropEvent) => void;
  #drag: Drag | undefined;
  #reader: SelectionReader | undefined;

  /** Call it inside an error trap. */
  constructor(top: TopLevel, onDrop: (event: DropEvent) => void) {
    this.#top = top;
    this.#onDrop = onDrop;
    setProperty({ ...top, name: "XdndAware" }, "ATOM", [XDND_VERSION]);
  }

  /** Takes a `ClientMessage` of the window. */
  receive(bytes: Uint8Array): void {
    const { connection } = this.#top;
    const message = XClientMessageEvent.decode(bytes);
    const [source = 0, flags = 0, ...data] = ([0, 1, 2, 3, 4] as const)
      .map((index) => message[`data.l[${index}]`] >>> 0);
    const is = (name: string): boolean => message.message_type === connection.atom(name);
    const drag = this.#drag;
    // The source may end at any moment.
    connection.collectErrors(() => {
      if (is("XdndEnter")) this.#enter(source, flags, data);
      else if (source !== drag?.source) return;
      else if (is("XdndPosition")) this.#move(drag, data[0]!);
      else if (is("XdndDrop")) this.#drop(drag, data[0]!);
      else if (is("XdndLeave")) this.#drag = undefined;
    });
  }

  #enter(source: number, flags: number, firstTypes: number[]): void {
    const { connection } = this.#top;
    const types = flags & 1
      ? getNumbers({ connection, window: source, name: "XdndTypeList" })
      : firstTypes;
    const hasUris = types.includes(connection.atom(URI_LIST));
    this.#drag = flags >>> 24 > XDND_VERSION ? undefined : { source, hasUris, x: 0, y: 0 };
  }

  #move(drag: Drag, position: number): void {
    [drag.x, drag.y] = [position >> 16, position << 16 >> 16];
    // Bit 1 asks for every further position.
    const flags = Number(drag.hasUris) | 2;
    this.#send(drag, "XdndStatus", { "data.l[1]": flags, "data.l[4]": this.#action(drag.hasUris) });
  }

  #drop(drag: Drag, time: number): void {
    const { connection } = this.#top;
    this.#drag = undefined;
    if (!drag.hasUris) return this.#finish(drag, "refused");
    this.#reader?.abandon();
    const request = { selection: "XdndSelection", target: URI_LIST, time };
    this.#reader = new SelectionReader(connection, request, (result) => {
      connection.collectErrors(() => this.#finish(drag, result));
    });
  }

  #finish(drag: Drag, result: SelectionResult): void {
    const text = typeof result === "string" ? "" : new TextDecoder().decode(result.bytes);
    // Xlib has put the host's name there. To ask Deno for it would need a permission.
    const list = parseUriList(text, getText({ ...this.#top, name: "WM_CLIENT_MACHINE" }));
    const taken = list.urls.length > 0;
    this.#send(drag, "XdndFinished", {
      "data.l[1]": Number(taken),
      "data.l[2]": this.#action(taken),
    });
    if (!taken) return;
    const { x, y } = contentPosition(this.#top);
    this.#onDrop(makeEvent<DropEvent>("drop", { ...list, x: drag.x - x, y: drag.y - y }, true));
  }

  /** Always a copy: after a move the source would delete its files. */
  #action(accepted: boolean): number {
    return accepted ? this.#top.connection.atom("XdndActionCopy") : 0;
  }

  #send({ source }: Drag, type: string, data: Record<`data.l[${number}]`, number>): void {
    const { connection, window } = this.#top;
    const message = XClientMessageEvent.encode({
      type: X.ClientMessage,
      window: source,
      message_type: connection.atom(type),
      format: 32,
      "data.l[0]": window,
      ...data,
    }, new Uint8Array(X_EVENT_BYTES));
    xlib.XSendEvent(connection.pointer, source, 0, 0, message);
  }

  close(): void {
    this.#reader?.abandon();
  }
}
