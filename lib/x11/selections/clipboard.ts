import { SandboxError } from "../../../base/errors.ts";
import { checkArgument, is } from "../../../base/options.ts";
import { X } from "../../../ffi/x11/constants.ts";
import { XPropertyEvent } from "../../../ffi/x11/structs.ts";
import { xlib } from "../../../ffi/x11/xlib.ts";
import type { Clipboard } from "../../window/window.ts";
import { type Connection, perConnection, type RawEvent } from "../connection.ts";
import { type PropertyContent, setProperty } from "../properties.ts";
import { createMessageWindow } from "../windows.ts";
import { type Offer, SelectionOwner, TEXT_TARGETS } from "./owner.ts";
import { MAX_SELECTION_BYTES, SelectionReader, type SelectionResult } from "./read.ts";

/** How long an owner may be silent. */
const OWNER_WAIT_MS = 5000;
/** How long a clipboard manager gets to copy our text. */
const MANAGER_WAIT_MS = 1000;
/** How often an idle owner looks for requests. A wait on the socket would keep the process alive. */
const IDLE_MS = 50;
/** For this long after a request it does wait on the socket, since more will follow. */
const ALERT_MS = 200;

/** X stores no clipboard: the program that copied keeps the text, and answers those that paste. */
class XClipboard implements Clipboard {
  readonly #connection: Connection;
  readonly #owner: SelectionOwner;
  #window = 0;
  #time = 0;
  #offer: Offer | undefined;
  #timer: ReturnType<typeof setInterval> | undefined;
  #serving = false;

  constructor(connection: Connection) {
    this.#connection = connection;
    this.#owner = new SelectionOwner(connection);
  }

  #onEvent(event: RawEvent): void {
    if (event.type === X.PropertyNotify) this.#time = XPropertyEvent.decode(event.bytes).time;
    else if (event.type === X.SelectionRequest) this.#owner.answer(event, this.#offer);
    else if (event.type === X.SelectionClear && !this.#isOurs()) this.#offer = undefined;
  }

  #ownerOf(selection: string): number {
    const connection = this.#connection;
    return xlib.XGetSelectionOwner(connection.pointer, connection.atom(selection));
  }

  #isOurs(): boolean {
    return this.#ownerOf("CLIPBOARD") === this.#window;
  }

  /** The server's time, which ICCCM wants in place of CurrentTime. Only an event tells it. */
  #now(action: string): number {
    const connection = this.#connection;
    connection.withXErrorTrap(action, () => {
      if (!this.#window) {
        this.#window = createMessageWindow(connection);
        connection.listen(this.#window, (event) => this.#onEvent(event));
        connection.onClose(() => this.#close());
      }
      setProperty({ connection, window: this.#window, name: "GLSANDBOX_TIME" }, "STRING", "");
    });
    connection.pump();
    return this.#time;
  }

  writeText(text: string): void {
    const action = "write the clipboard";
    checkArgument(action, "the text", text, is.string);
    const connection = this.#connection;
    const time = this.#now(action);
    this.#offer = { text, time };
    connection.withXErrorTrap(action, () => {
      xlib.XSetSelectionOwner(connection.pointer, connection.atom("CLIPBOARD"), this.#window, time);
    });
    this.#timer ??= setInterval(() => this.#serve(), IDLE_MS);
    Deno.unrefTimer(this.#timer);
  }

  /** Answers requests while the program polls for no events. */
  async #serve(): Promise<void> {
    if (this.#serving) return;
    this.#serving = true;
    const connection = this.#connection;
    const alert = (): number => this.#owner.lastRequest + ALERT_MS - performance.now();
    for (
      connection.pump();
      !connection.closed && !connection.lost && alert() > 0;
      connection.pump()
    ) {
      await connection.wait(Math.max(alert(), 0));
    }
    this.#serving = false;
    if (connection.lost || !(this.#offer || this.#owner.busy)) this.#stopServing();
  }

  #stopServing(): void {
    clearInterval(this.#timer);
    this.#timer = undefined;
  }

  /** A desktop's clipboard manager keeps the text after our end, if it is asked to. */
  #close(): void {
    this.#stopServing();
    const connection = this.#connection;
    if (connection.lost || !this.#isOurs() || !this.#ownerOf("CLIPBOARD_MANAGER")) return;
    const time = this.#now("save the clipboard");
    const request = { selection: "CLIPBOARD_MANAGER", target: "SAVE_TARGETS", time };
    let saved = false;
    new SelectionReader(connection, request, () => saved = true);
    connection.pumpUntil(() => saved, MANAGER_WAIT_MS);
  }

  async readText(): Promise<string> {
    const connection = this.#connection;
    const time = this.#now("read the clipboard");
    if (this.#offer && this.#isOurs()) return this.#offer.text;
    // An owner that lists no targets may still have text.
    const targets = (await this.#read("TARGETS", time))?.bytes;
    const offered = targets && new Uint32Array(targets.buffer, 0, targets.length >> 2);
    for (const target of Object.keys(TEXT_TARGETS)) {
      if (offered && !offered.includes(connection.atom(target))) continue;
      const content = await this.#read(target, time);
      if (!content) continue;
      const charset = content.type === connection.atom("STRING") ? "latin1" : "utf-8";
      return new TextDecoder(charset, { ignoreBOM: true }).decode(content.bytes);
    }
    return "";
  }

  async #read(target: string, time: number): Promise<PropertyContent | undefined> {
    const connection = this.#connection;
    const action = "read the clipboard";
    let result = undefined as SelectionResult | undefined;
    const request = { selection: "CLIPBOARD", target, time };
    const reader = new SelectionReader(connection, request, (end) => result = end);
    try {
      for (connection.pump(); !result; connection.pump()) {
        connection.checkAlive(action);
        if (connection.closed) {
          throw new SandboxError("closed", `Cannot ${action}: the display has been closed`);
        }
        if (performance.now() - reader.lastAnswer > OWNER_WAIT_MS) {
          const why = `the program that owns it has not answered for ${
            OWNER_WAIT_MS / 1000
          } seconds`;
          throw new SandboxError("timeout", `Cannot ${action}: ${why}`);
        }
        await connection.wait();
      }
    } finally {
      reader.abandon();
    }
    if (result !== "too-large") return result === "refused" ? undefined : result;
    const why = `it has more than the limit of ${MAX_SELECTION_BYTES >> 20} MiB`;
    throw new SandboxError("limit", `Cannot ${action}: ${why}`);
  }
}

/** The clipboard of a connection's display. */
export const clipboardOf: (connection: Connection) => Clipboard = perConnection(
  (connection) => new XClipboard(connection),
);
