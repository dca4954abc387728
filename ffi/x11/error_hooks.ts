/**
 * Keeps Xlib's errors from ending the process, with no callback into JavaScript.
 *
 * Xlib calls a handler on whichever thread meets the error. A JavaScript one would make a driver's
 * thread wait for our event loop while we wait for the driver, and would outlive its Worker. So
 * every handler here is one of Xlib's own functions that happens to fit, and we look later.
 *
 * @module
 */
import { C, cLibrary, fn } from "../c_library.ts";
import { cString, lazyLibrary } from "../library.ts";
import type { Values } from "../struct.ts";
import { X } from "./constants.ts";
import { X_EVENT_BYTES, XErrorEvent } from "./structs.ts";
import { xlib } from "./xlib.ts";

const { int, ptr, buf } = C;

/** An error that the server sent. */
export type XError = Values<typeof XErrorEvent.fields>;

/** The constants that we use, under C's names. `X_Error` is an error's type as an event. */
export const XLIBINT = { X_Error: 0, XlibDisplayIOError: 1 } as const;

/** The declarations, which a test holds against the C headers. */
export const ERROR_SYMBOLS = {
  XCheckTypedEvent: fn(int, ptr, int, buf),
  XSetErrorHandler: fn(ptr, ptr),
} as const satisfies Record<string, Deno.ForeignFunction>;

/** Where a `Display` has these fields. Every extension library has the offsets compiled in. */
export const DISPLAY_OFFSETS = { buffer: 168, bufptr: 176, bufmax: 184, flags: 248 } as const;

/** The least size of a display's buffer for requests, whatever XLIBBUFFERSIZE says. */
const LEAST_BUFFER_BYTES = 2048n;

const { X_Error, XlibDisplayIOError } = XLIBINT;
const errorCalls = cLibrary("libX11.so.6", ERROR_SYMBOLS);

const ADDRESS = { type: "pointer" } as const;
const addresses = lazyLibrary("libX11.so.6", {
  /** The variable that holds the process's error handler. */
  _XErrorFunction: ADDRESS,
  _XDefaultError: ADDRESS,
  /** As an error handler, it puts the error into its display's queue of events. */
  XPutBackEvent: ADDRESS,
  /** The same for a display's own hook, which runs under the lock. Its 0 then drops the error. */
  _XPutBackEvent: ADDRESS,
  /** As a handler, it only returns. */
  XConnectionNumber: ADDRESS,
  XUnlockDisplay: ADDRESS,
});

/**
 * Has errors queued, unless another library has set a handler. That one keeps what it traps, as Mesa
 * must when it probes for shared memory. Gives whether the handler is ours.
 */
export function claimErrorHandler(): boolean {
  const handler = new Deno.UnsafePointerView(addresses._XErrorFunction!).getPointer();
  if (handler && !Deno.UnsafePointer.equals(handler, addresses._XDefaultError)) {
    return Deno.UnsafePointer.equals(handler, addresses.XPutBackEvent);
  }
  errorCalls.XSetErrorHandler(addresses.XPutBackEvent);
  return true;
}

/**
 * Has a display's errors queued whatever the process's handler is, until the returned function is
 * called. Swapping the handler instead would race with other Workers.
 */
export function interceptErrors(display: Deno.PointerObject): () => void {
  const codes = Array.from({ length: 255 }, (_, index) => index + 1);
  const before = codes.map((code) =>
    xlib.XESetWireToError(display, code, addresses._XPutBackEvent)
  );
  return () => codes.forEach((code, index) => xlib.XESetWireToError(display, code, before[index]!));
}

/** Takes the errors out of a display's queue, in no particular order. */
export function takeErrors(display: Deno.PointerObject): XError[] {
  const errors: XError[] = [];
  if (xlib.XEventsQueued(display, X.QueuedAlready) === 0) return errors;
  const bytes = new Uint8Array(X_EVENT_BYTES);
  while (errorCalls.XCheckTypedEvent(display, X_Error, bytes)) {
    errors.push(XErrorEvent.decode(bytes));
  }
  return errors;
}

/**
 * Lets the process outlive a display's connection. Gives a function that tells if it has broken, and
 * that must be called before each request. Xlib never empties a broken display's buffer, and writes
 * a request that does not fit through a null pointer.
 */
export function surviveLoss(display: Deno.PointerObject): () => boolean {
  if ("XSetIOErrorExitHandler" in xlib) {
    xlib.XSetIOErrorHandler(addresses.XConnectionNumber);
    // Xlib expects an exit, so the thread that finds the break locks all others out for good.
    xlib.XSetIOErrorExitHandler(display, addresses.XUnlockDisplay, null);
  }
  const { buffer, bufptr, bufmax, flags } = DISPLAY_OFFSETS;
  const view = new DataView(Deno.UnsafePointerView.getArrayBuffer(display, flags + 8));
  const address = (field: number): bigint => view.getBigUint64(field, true);
  const isBroken = (): boolean => (view.getUint8(flags) & XlibDisplayIOError) !== 0;
  return () => {
    // While a driver talks through XCB the buffer has no room. A flush gets it back, or finds the break.
    if (address(bufmax) === address(buffer) && !isBroken()) xlib.XFlush(display);
    if (!isBroken()) return false;
    view.setBigUint64(bufptr, address(buffer), true);
    view.setBigUint64(bufmax, address(buffer) + LEAST_BUFFER_BYTES, true);
    return true;
  };
}

function textOf(fill: (out: Uint8Array<ArrayBuffer>, size: number) => void): string {
  const out = new Uint8Array(256);
  fill(out, out.length);
  return new TextDecoder().decode(out.subarray(0, out.indexOf(0)));
}

/** An error in words, such as "BadWindow (invalid Window parameter) in X_MapWindow on 0x12". */
export function describeXError(display: Deno.PointerObject, error: XError): string {
  const what = textOf((out, size) => xlib.XGetErrorText(display, error.error_code, out, size));
  const fallback = cString(`request ${error.request_code}.${error.minor_code}`);
  const request = textOf((out, size) => {
    const key = cString(String(error.request_code));
    xlib.XGetErrorDatabaseText(display, cString("XRequest"), key, fallback, out, size);
  });
  return `${what} in ${request} on 0x${error.resourceid.toString(16)}`;
}
