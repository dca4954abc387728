import { Out } from "../../ffi/struct.ts";
import { xlib } from "../../ffi/x11/xlib.ts";
import type { Connection } from "../../lib/context/x11/connection.ts";
import { getNumbers, setProperty } from "../../lib/context/x11/properties.ts";

const NAME = "WM_COLORMAP_WINDOWS";

/** The window around `start` that the window manager knows, or else the one just below the root. */
function topLevelOf(connection: Connection, start: number): number {
  for (let window = start;;) {
    if (getNumbers({ connection, window, name: "WM_STATE" }).length) return window;
    const [root, parent, children, count] = [new Out(), new Out(), new Out(), new Out()];
    xlib.XQueryTree(
      connection.pointer,
      window,
      root.bytes,
      parent.bytes,
      children.bytes,
      count.bytes,
    );
    if (children.pointer) xlib.XFree(children.pointer);
    if (!parent.number || parent.number === root.number) return window;
    window = parent.number;
  }
}

/** Our entries in a top-level window's WM_COLORMAP_WINDOWS. Those of others stay as they are. */
export class ColormapList {
  readonly #connection: Connection;
  readonly #shell: number;
  readonly #embedded: boolean;
  #posted: readonly number[] = [];

  constructor(connection: Connection, shell: number, embedded: boolean) {
    this.#connection = connection;
    this.#shell = shell;
    this.#embedded = embedded;
  }

  /** Makes `wanted` our entries. `again` are put back even if someone else has taken them out. */
  update(wanted: readonly number[], again: readonly number[] = []): void {
    const connection = this.#connection;
    const added = wanted.filter((xid) => !this.#posted.includes(xid) || again.includes(xid));
    const removed = this.#posted.filter((xid) => !wanted.includes(xid));
    this.#posted = wanted;
    if (!added.length && !removed.length) return;
    // The window may be another program's, and gone.
    connection.collectErrors(() => {
      const window = this.#embedded ? topLevelOf(connection, this.#shell) : this.#shell;
      const property = { connection, window, name: NAME };
      const list = getNumbers(property).filter((xid) => !removed.includes(xid));
      // Unless it is listed, the top-level window's own colormap counts as the most important.
      if (!list.includes(window)) list.push(window);
      list.splice(list.indexOf(window), 0, ...added.filter((xid) => !list.includes(xid)));
      if (list.length > 1) setProperty(property, "WINDOW", list);
      else xlib.XDeleteProperty(connection.pointer, window, connection.atom(NAME));
    });
  }
}
