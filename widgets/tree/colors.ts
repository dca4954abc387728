import { SandboxError } from "../../base/errors.ts";
import { type Rule, rule } from "../../base/options.ts";
import { cString } from "../../ffi/library.ts";
import { XColor } from "../../ffi/x11/structs.ts";
import { xlib } from "../../ffi/x11/xlib.ts";
import type { ScreenRef } from "../../lib/context/visual/glx_config.ts";
import type { Connection } from "../../lib/context/x11/connection.ts";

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

/** The colours that one widget holds, to be freed together. */
export class Palette {
  readonly #connection: Connection;
  readonly #colors: WidgetColor[] = [];

  constructor(connection: Connection) {
    this.#connection = connection;
  }

  /** Allocates a colour whose name passes {@linkcode isColorOn}. */
  allocate(name: string, colormap: number): WidgetColor {
    const connection = this.#connection;
    const action = `allocate "${name}" in the colormap 0x${colormap.toString(16)}`;
    const [near, exact] = [XColor.encode(), XColor.encode()];
    const done = connection.withXErrorTrap(action, () => {
      return xlib.XAllocNamedColor(connection.pointer, colormap, cString(name), near, exact);
    });
    if (!done) throw new SandboxError("x-error", `Cannot ${action}: it has no free cell`);
    const { red, green, blue } = XColor.decode(exact);
    const rgba = Object.freeze([red / 0xffff, green / 0xffff, blue / 0xffff, 1] as const);
    const color = Object.freeze({ name, pixel: XColor.decode(near).pixel, colormap, rgba });
    this.#colors.push(color);
    return color;
  }

  close(): void {
    const connection = this.#connection;
    // The caller may have freed a colormap of its own already.
    connection.collectErrors(() => {
      for (const { colormap, pixel } of this.#colors.splice(0)) {
        xlib.XFreeColors(connection.pointer, colormap, BigUint64Array.of(BigInt(pixel)), 1, 0);
      }
    });
  }
}
