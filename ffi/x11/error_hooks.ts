import { bindSymbol, cString } from "../library.ts";
import type { Values } from "../struct.ts";
import { XErrorEvent } from "./structs.ts";
import { xlib } from "./xlib.ts";

/** An error that the server sent. */
export type XError = Values<typeof XErrorEvent.fields>;

/**
 * Takes over a display's errors from Xlib, whose own handlers end the process. The listeners run
 * inside Xlib, so they must only take note. Gives a function that frees the hooks, once the display
 * is closed.
 *
 * `XSetErrorHandler` is one pointer for the whole process, and would let one Worker's error call
 * into another, or into one that has ended. These hooks belong to the display.
 */
export function hookErrors(
  display: Deno.PointerObject,
  onError: (error: XError) => void,
  onLost: () => void,
): () => void {
  const errorHook = new Deno.UnsafeCallback(
    { parameters: ["pointer", "pointer", "pointer"], result: "i32" },
    (_display, event) => {
      onError(XErrorEvent.at(event!));
      return 0; // Xlib then drops the error.
    },
  );
  for (let code = 1; code < 256; code++) xlib.XESetWireToError(display, code, errorHook.pointer);

  const exitHook = new Deno.UnsafeCallback(
    { parameters: ["pointer", "pointer"], result: "void" },
    onLost,
  );
  if ("XSetIOErrorExitHandler" in xlib) {
    // The process-wide handler only has to return. Any harmless C function of a display will do.
    xlib.XSetIOErrorHandler(bindSymbol("libX11.so.6", "XConnectionNumber", { type: "pointer" }));
    xlib.XSetIOErrorExitHandler(display, exitHook.pointer, null);
  }
  return () => {
    errorHook.close();
    exitHook.close();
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
