import { cString, stringAt } from "../../ffi/library.ts";
import { Out } from "../../ffi/struct.ts";
import { XrmValue } from "../../ffi/x11/structs.ts";
import { xlib } from "../../ffi/x11/xlib.ts";
import type { Connection } from "./connection.ts";
import { getText } from "./properties.ts";

/** What `xrdb` has loaded into the server, as of now. */
export function serverResources(connection: Connection): string {
  const window = xlib.XRootWindow(connection.pointer, 0);
  return getText({ connection, window, name: "RESOURCE_MANAGER" });
}

/** An X resource database, made from text in the form of `.Xresources`. Later lines win. */
export class ResourceDatabase implements Disposable {
  #pointer: Deno.PointerValue;

  constructor(text: string) {
    xlib.XrmInitialize();
    this.#pointer = xlib.XrmGetStringDatabase(cString(text));
  }

  /** The value for a full name and class, such as `Xft.dpi` and `Xft.Dpi`. */
  get(name: string, className: string): string | undefined {
    const value = XrmValue.encode();
    const found = this.#pointer &&
      xlib.XrmGetResource(this.#pointer, cString(name), cString(className), new Out().bytes, value);
    return found ? stringAt(XrmValue.decode(value).addr) ?? undefined : undefined;
  }

  [Symbol.dispose](): void {
    xlib.XrmDestroyDatabase(this.#pointer);
    this.#pointer = null;
  }
}
