/**
 * Colours, and the colormaps that the window manager is to install for them.
 *
 * @module
 */
import { SandboxError } from "../../base/errors.ts";
import { type Rule, rule } from "../../base/options.ts";
import { cString } from "../../ffi/library.ts";
import { XColor } from "../../ffi/x11/structs.ts";
import { xlib } from "../../ffi/x11/xlib.ts";
import { type Connection, perConnection } from "../../lib/x11/connection.ts";
import { getNumbers, setProperty } from "../../lib/x11/properties.ts";
import { ancestorsOf } from "../../lib/x11/top_level.ts";
import type { ScreenRef } from "../../lib/x11/visuals.ts";

/** A colour that a widget has allocated. */
export interface WidgetColor {
  /** The name that it was given by. */
  readonly name: string;
  /** Its pixel value in `colormap`. */
  readonly pixel: number;
  /** The XID of the colormap that it was allocated in. */
  readonly colormap: number;
  /** Its parts from 0 to 1, for `gl.clearColor` or `v1.setColor`. */
  readonly rgba: readonly [r: number, g: number, b: number, a: number];
}

/** The screen's own colormap, which shells and boxes use. */
export function defaultColormap({ connection, screen }: ScreenRef): number {
  return xlib.XDefaultColormap(connection.pointer, screen);
}

/** The names of colours that this server knows. */
export function isColorOn(where: ScreenRef): Rule {
  const { connection } = where;
  const parses = (name: string): number =>
    xlib.XParseColor(connection.pointer, defaultColormap(where), cString(name), XColor.encode());
  return rule(
    'a colour as X names it, such as "navy", "#336699" or "rgb:33/66/99"',
    (name) => typeof name === "string" && /^[ -~]{1,100}$/.test(name) && parses(name) !== 0,
  );
}

/** X takes "#f00" for f000, where everyone else means full red. In "rgb:f/0/0" it scales the digits. */
function scaled(name: string): string {
  if (!name.startsWith("#")) return name;
  return `rgb:${name.slice(1).match(RegExp(`.{${(name.length - 1) / 3}}`, "g"))!.join("/")}`;
}

const allocated = perConnection(() => new Map<string, WidgetColor>());

/** Allocates a colour whose name passes {@linkcode isColorOn}, once for the connection's life. */
export function allocateColor(connection: Connection, name: string, colormap: number): WidgetColor {
  const action = `allocate "${name}" in the colormap 0x${colormap.toString(16)}`;
  const known = allocated(connection).get(action);
  if (known) return known;
  const [near, exact] = [XColor.encode(), XColor.encode()];
  const done = connection.withXErrorTrap(action, () => {
    return xlib.XAllocNamedColor(connection.pointer, colormap, cString(scaled(name)), near, exact);
  });
  if (!done) throw new SandboxError("x-error", `Cannot ${action}: it has no free cell`);
  const { red, green, blue } = XColor.decode(exact);
  const rgba = Object.freeze([red / 0xffff, green / 0xffff, blue / 0xffff, 1] as const);
  const color = Object.freeze({ name, pixel: XColor.decode(near).pixel, colormap, rgba });
  allocated(connection).set(action, color);
  return color;
}

const LIST_PROPERTY = "WM_COLORMAP_WINDOWS";

/** The window around `start` that the window manager knows, or else the one just below the root. */
function topLevelOf(connection: Connection, start: number): number {
  const windows = ancestorsOf(connection, start);
  const isKnown = (window: number): boolean =>
    getNumbers({ connection, window, name: "WM_STATE" }).length > 0;
  return windows.find(isKnown) ?? windows.at(-1)!;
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
      const property = { connection, window, name: LIST_PROPERTY };
      const list = getNumbers(property).filter((xid) => !removed.includes(xid));
      // Unless it is listed, the top-level window's own colormap counts as the most important.
      if (!list.includes(window)) list.push(window);
      list.splice(list.indexOf(window), 0, ...added.filter((xid) => !list.includes(xid)));
      if (list.length > 1) setProperty(property, "WINDOW", list);
      else xlib.XDeleteProperty(connection.pointer, window, connection.atom(LIST_PROPERTY));
    });
  }
}
