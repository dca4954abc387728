import { checkArgument, checkOptions, is } from "../../base/options.ts";
import { refuseInCallback } from "../../ffi/gl/state.ts";
import { xlib } from "../../ffi/x11/xlib.ts";
import type { Monitor } from "../window/monitor.ts";
import { Connection, resolveDisplayName } from "../x11/connection.ts";
import { monitorsOf } from "../x11/monitors.ts";
import { ResourceDatabase, serverResources } from "../x11/resources.ts";
import { type Screen, screenOf } from "../x11/screen.ts";
import type { ScreenRef } from "../x11/visuals.ts";
import { chooseConfig, type VisualRequest } from "./visual/choose.ts";
import { visualConfigs } from "./visual/glx_config.ts";
import { glxExtensionNames, glxInfo } from "./visual/glx_info.ts";
import {
  negotiatePlanes,
  type Plane,
  type PlaneGrant,
  type PlaneRequest,
} from "./visual/negotiate.ts";
import { type Visual, visualOf } from "./visual/visual.ts";

export type { VisualRequest };

/** Which X server to connect to. */
export interface DisplayOptions {
  /** Its name, such as `":1"`. Default: what DISPLAY says. */
  name?: string | undefined;
  /** The screen that visuals and windows are on. Default: the one in the name, or else 0. */
  screen?: number;
}

const screenRefs = new WeakMap<Display, ScreenRef>();

/** The connection and screen behind a display. */
export function screenRefOf(display: Display): ScreenRef {
  return screenRefs.get(display)!;
}

/**
 * A connection to an X server. `createContext` opens one by itself; make your own to look at
 * screens and visuals first. After `close()`, the members that need the server throw `closed`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Display } from "../../mod.ts";
 *
 * using display = new Display();
 * assert.ok(display.glxVersionNumber >= 102);
 * assert.ok(display.chooseVisual({ stencilBits: 8 }).stencilBits >= 8);
 * ```
 */
export class Display implements Disposable {
  readonly #connection: Connection;
  readonly #screen: number;

  /**
   * Connects to the server.
   *
   * @throws {SandboxError} `display-unavailable` if no server answers, `invalid-argument` if it has
   * no such screen, and `permission` without `--allow-ffi`.
   */
  constructor(options: DisplayOptions = {}) {
    checkOptions("open the display", options, { name: is.string, screen: is.integer() });
    const connection = this.#connection = new Connection(options.name);
    this.#screen = options.screen ?? xlib.XDefaultScreen(connection.pointer);
    const last = xlib.XScreenCount(connection.pointer) - 1;
    if (this.#screen > last) connection.close();
    checkArgument(`open "${connection.name}"`, "the screen", this.#screen, is.integer(0, last));
    screenRefs.set(this, { connection, screen: this.#screen });
  }

  /** Its name, such as `":0"`. */
  get name(): string {
    return this.#connection.name;
  }

  /** All its screens. */
  get screens(): Screen[] {
    const length = xlib.XScreenCount(this.#connection.pointer);
    return Array.from({ length }, (_, number) => screenOf(this.#connection, number));
  }

  /** The screen that visuals and windows are on. */
  get screen(): Screen {
    return screenOf(this.#connection, this.#screen);
  }

  /** The monitors that show the screen now, the primary one first. There is at least one. */
  get monitors(): Monitor[] {
    return monitorsOf(this.#connection, this.#screen);
  }

  /** How much larger the user wants things drawn: the `Xft.dpi` resource over 96, or else 1. */
  get scale(): number {
    using resources = new ResourceDatabase(serverResources(this.#connection));
    const dpi = Number(resources.get("Xft.dpi", "Xft.Dpi"));
    return Number.isFinite(dpi) && dpi > 0 ? dpi / 96 : 1;
  }

  /**
   * The version of GLX, such as `"1.4"`.
   *
   * @throws {SandboxError} `unsupported` if the server has no GLX.
   */
  get glxVersion(): string {
    const version = this.glxVersionNumber;
    return `${Math.floor(version / 100)}.${version % 100}`;
  }

  /** The version of GLX as major × 100 + minor, such as 104, for comparing. */
  get glxVersionNumber(): number {
    return glxInfo(this.#connection).version;
  }

  /** The GLX extensions that can be used. */
  get glxExtensions(): string[] {
    return glxExtensionNames(this.#connection, this.#screen);
  }

  /** Whether it has been closed. */
  get closed(): boolean {
    return this.#connection.closed;
  }

  /** Every visual of the screen, also those that OpenGL cannot draw with. */
  visuals(): Visual[] {
    return visualConfigs(screenRefOf(this)).map(visualOf);
  }

  /**
   * Chooses the visual for a window that best meets `request`.
   *
   * @param request Default: RGBA8 with 24 bits of depth and two buffers, or the nearest to that.
   * @throws {SandboxError} `no-visual` if none meets it. The message names the property that cannot
   * be met, and the nearest value that can.
   */
  chooseVisual(request: VisualRequest = {}): Visual {
    return visualOf(chooseConfig(screenRefOf(this), request, "window"));
  }

  /**
   * Gets the nearest visual for each plane. A request is never refused for being too large.
   *
   * @returns What each plane really has. A plane that the server lacks is left out.
   * @throws {SandboxError} `no-visual` if `normal` is asked for and no visual supports OpenGL.
   */
  negotiate(planes: Partial<Record<Plane, PlaneRequest>>): Partial<Record<Plane, PlaneGrant>> {
    return negotiatePlanes(screenRefOf(this), planes);
  }

  /** Closes its contexts and windows, and disconnects. */
  close(): void {
    refuseInCallback("close the display");
    this.#connection.close();
  }

  /** Calls {@linkcode Display.close}. */
  [Symbol.dispose](): void {
    this.close();
  }
}

/** The displays that we opened ourselves, by name. */
const opened = new Map<string, Display>();
const refCounts = new Map<Display, number>();

/** The display of this name, on the connection that other contexts already have to it. */
export function displayNamed(name: string | undefined): Display {
  const key = resolveDisplayName(name);
  const known = opened.get(key);
  if (known && !known.closed) {
    const { connection } = screenRefOf(known);
    xlib.XSync(connection.pointer, 0);
    if (!connection.lost) return known;
  }
  const display = new Display({ name });
  opened.set(key, display);
  refCounts.set(display, 0);
  return display;
}

/** Counts a user of a display that we opened, or with -1 one less. The last one closes it. */
export function changeRefCount(display: Display | undefined, change: 1 | 0 | -1): void {
  if (!display || !refCounts.has(display)) return;
  refCounts.set(display, refCounts.get(display)! + change);
  if (refCounts.get(display)) return;
  refCounts.delete(display);
  if (opened.get(display.name) === display) opened.delete(display.name);
  display.close();
}
