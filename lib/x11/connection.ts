import { type ErrorCode, SandboxError } from "../../base/errors.ts";
import { warn } from "../../base/warn.ts";
import { cString, stringAt } from "../../ffi/library.ts";
import { Readiness } from "../../ffi/readiness.ts";
import { X } from "../../ffi/x11/constants.ts";
import {
  claimErrorHandler,
  describeXError,
  interceptErrors,
  surviveLoss,
  takeErrors,
  type XError,
  XLIBINT,
} from "../../ffi/x11/error_hooks.ts";
import { X_EVENT_BYTES, XAnyEvent, XErrorEvent } from "../../ffi/x11/structs.ts";
import { xlib } from "../../ffi/x11/xlib.ts";
import type { DisplayConnection } from "../window/window.ts";

/** An event as Xlib gave it. `bytes` is the whole `XEvent`, for the struct of its type to decode. */
export interface RawEvent {
  readonly type: number;
  readonly window: number;
  readonly bytes: Uint8Array<ArrayBuffer>;
}

/** Takes a window's events. It runs in the middle of `pump`, so it should only take note. */
export type RawListener = (event: RawEvent) => void;

/** A driver's own round trip can move events into Xlib's queue without waking us. */
const LONGEST_WAIT_MS = 250;

/** How many errors are kept for a program that never looks. */
const MOST_ERRORS = 1000;

const HEADLESS_ADVICE = 'Without an X server, use target: "offscreen", or run under xvfb-run';

/** The display that `name` means: itself, or else what DISPLAY says. Needs no permission. */
export function resolveDisplayName(name: string | undefined): string {
  return name || stringAt(xlib.XDisplayName(null)) || "";
}

/**
 * A server resets when its last client leaves, as under xvfb-run, and drops whoever connects just
 * then. The next try waits for it. Another host gets one try, since each may take a time-out.
 */
function openDisplay(name: string): Deno.PointerValue {
  for (let tries = name.startsWith(":") ? 3 : 1; tries > 0; tries--) {
    const pointer = xlib.XOpenDisplay(cString(name));
    if (pointer) return pointer;
  }
  return null;
}

/** A connection to an X server, on which no error ends the process. */
export class Connection implements DisplayConnection {
  readonly name: string;
  readonly #pointer: Deno.PointerObject;
  /** Tells whether the connection has broken, on whichever thread Xlib found that. */
  #isLost: () => boolean;
  readonly #readiness: Readiness;
  readonly #listeners = new Map<number, Set<RawListener>>();
  readonly #atoms = new Map<string, number>();
  readonly #cleanups = new Set<() => void>();
  /** Errors that nobody has yet thrown. */
  #errors: XError[] = [];
  #closed = false;

  constructor(name?: string) {
    xlib.XInitThreads();
    claimErrorHandler();
    this.name = resolveDisplayName(name);
    const pointer = this.name ? openDisplay(this.name) : null;
    if (!pointer) {
      const why = this.name ? `"${this.name}": no X server answers there` : "DISPLAY is not set";
      throw new SandboxError(
        "display-unavailable",
        `Cannot open the display${this.name ? "" : ":"} ${why}. ${HEADLESS_ADVICE}`,
      );
    }
    this.#pointer = pointer;
    this.#isLost = surviveLoss(pointer);
    this.#readiness = new Readiness(xlib.XConnectionNumber(pointer));
  }

  /** Xlib's `Display *`. It is never handed out after `close`. */
  get pointer(): Deno.PointerObject {
    if (this.#closed) {
      throw new SandboxError("closed", `Cannot use the display "${this.name}": it has been closed`);
    }
    // On a broken connection, this makes room for the requests that follow.
    this.#isLost();
    return this.#pointer;
  }

  get closed(): boolean {
    return this.#closed;
  }

  /** Whether Xlib has found the connection broken. Its calls then do nothing. */
  get lost(): boolean {
    return this.#isLost();
  }

  /** Throws `display-lost` if the connection is broken. */
  checkAlive(action: string): void {
    if (!this.lost) return;
    throw new SandboxError(
      "display-lost",
      `Cannot ${action}: the connection to the X server "${this.name}" is broken`,
    );
  }

  /** Moves errors from Xlib's queue to ours, which is in the order of their requests. */
  #noteErrors(...taken: XError[]): void {
    const errors = taken.concat(takeErrors(this.pointer)).sort((a, b) => a.serial - b.serial);
    this.#errors.push(...errors.slice(0, MOST_ERRORS - this.#errors.length));
  }

  /** Waits for the server, and notes the errors that it has sent. */
  #sync(): void {
    if (this.lost) return;
    xlib.XSync(this.pointer, 0);
    this.#noteErrors();
  }

  /** Runs `requests`, waits for the server, and gives their result and the errors they caused. */
  collectErrors<Result>(requests: () => Result): { result: Result; errors: XError[] } {
    const { pointer } = this;
    const handlerIsOurs = claimErrorHandler();
    this.#sync();
    // A library whose handler was there before this trap is not waiting for these errors.
    const stopIntercepting = handlerIsOurs ? undefined : interceptErrors(pointer);
    const earlier = this.#errors;
    const errors: XError[] = this.#errors = [];
    try {
      return { result: requests(), errors };
    } finally {
      if (!this.#closed) {
        this.#sync();
        stopIntercepting?.();
      }
      this.#errors = earlier;
      this.wake();
    }
  }

  /** Runs `requests`, waits for the server, and throws `code` if it refused any of them. */
  withXErrorTrap<Result>(
    action: string,
    requests: () => Result,
    code: ErrorCode = "x-error",
  ): Result {
    this.checkAlive(action);
    const { result, errors } = this.collectErrors(requests);
    this.checkAlive(action);
    if (!errors[0]) return result;
    throw new SandboxError(code, `Cannot ${action}: ${this.describe(errors[0])}`, {
      cause: errors[0],
    });
  }

  /** An error in words. */
  describe(error: XError): string {
    return describeXError(this.pointer, error);
  }

  /** Throws if the connection broke, or if the server refused a request outside any trap. */
  throwPending(action: string): void {
    this.checkAlive(action);
    this.#noteErrors();
    const [first, ...more] = this.#errors.splice(0);
    if (!first) return;
    const others = more.length ? `, and ${more.length} more` : "";
    throw new SandboxError(
      "x-error",
      `Cannot ${action}: the X server refused an earlier request: ${this.describe(first)}${others}`,
      { cause: first },
    );
  }

  /** Drops the errors about resources that another client destroyed, whose owner reports that. */
  forgetErrorsOn(...resources: number[]): void {
    this.#sync();
    this.#errors = this.#errors.filter(({ resourceid }) => !resources.includes(resourceid));
  }

  atom(name: string): number {
    let atom = this.#atoms.get(name);
    if (!atom) this.#atoms.set(name, atom = xlib.XInternAtom(this.pointer, cString(name), 0));
    return atom;
  }

  /** Sends a window's events to `listener`, until the returned function is called. */
  listen(window: number, listener: RawListener): () => void {
    const listeners = this.#listeners.get(window) ?? new Set();
    this.#listeners.set(window, listeners.add(listener));
    return () => {
      if (listeners.delete(listener) && !listeners.size) this.#listeners.delete(window);
    };
  }

  /** Sends what is buffered, and hands every event that has arrived to its window's listeners. */
  pump(): void {
    // A library may have put Xlib's default handler back, which ends the process.
    claimErrorHandler();
    // After a break, XNextEvent would follow a null pointer.
    while (!this.#closed && xlib.XPending(this.#pointer) > 0 && !this.lost) {
      const bytes = new Uint8Array(X_EVENT_BYTES);
      xlib.XNextEvent(this.#pointer, bytes);
      const { type, window } = XAnyEvent.decode(bytes);
      if (type === XLIBINT.X_Error) {
        this.#noteErrors(XErrorEvent.decode(bytes));
        continue;
      }
      if (type === X.MappingNotify) xlib.XRefreshKeyboardMapping(bytes);
      for (const listener of this.#listeners.get(window) ?? []) listener({ type, window, bytes });
      this.wake();
    }
  }

  /** Sleeps until there may be an event, `wake` is called or the time is up. Timers still run. */
  async wait(milliseconds: number = LONGEST_WAIT_MS): Promise<void> {
    if (this.#closed || this.lost) return;
    if (xlib.XEventsQueued(this.#pointer, X.QueuedAfterFlush) > 0) milliseconds = 0;
    await this.#readiness.wait(Math.min(milliseconds, LONGEST_WAIT_MS));
  }

  /** Ends a `wait`. */
  wake(): void {
    this.#readiness.wake();
  }

  /** Pumps events, blocking the thread, until `done` holds or the time is up. */
  pumpUntil(done: () => boolean, milliseconds: number): void {
    const deadline = performance.now() + milliseconds;
    for (this.pump(); !done() && !this.lost && performance.now() < deadline; this.pump()) {
      this.#readiness.block(Math.max(deadline - performance.now(), 0));
    }
  }

  /** Has `cleanup` run before the connection closes, unless the returned function is called. */
  onClose(cleanup: () => void): () => void {
    this.#cleanups.add(cleanup);
    return () => this.#cleanups.delete(cleanup);
  }

  close(): void {
    if (this.#closed) return;
    for (const cleanup of [...this.#cleanups].reverse()) {
      if (this.#cleanups.delete(cleanup)) cleanup();
    }
    if (this.#closed) return;
    this.#sync();
    for (const error of this.#errors.splice(0)) warn(`X error: ${this.describe(error)}`);
    this.#closed = true;
    this.#readiness.close();
    const { lost } = this;
    this.#isLost = () => lost;
    xlib.XCloseDisplay(this.#pointer);
  }
}

/** A function that makes its value once for each connection. */
export function perConnection<Value>(
  make: (connection: Connection) => Value,
): (connection: Connection) => Value {
  const values = new WeakMap<Connection, Value>();
  return (connection) => {
    if (!values.has(connection)) values.set(connection, make(connection));
    return values.get(connection)!;
  };
}
