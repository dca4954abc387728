/**
 * From a context's options to its driver: which display, which API and which visual.
 *
 * @module
 */
import { SandboxError } from "../../../base/errors.ts";
import { keepFreedMemory } from "../../../ffi/heap.ts";
import { xlib } from "../../../ffi/x11/xlib.ts";
import { Display, placeOf } from "../display.ts";
import type { Target } from "../options.ts";
import { chooseConfig, type VisualRequest } from "../visual/choose.ts";
import { type GlxConfig, hasFbconfigs } from "../visual/glx_config.ts";
import { configOf } from "../visual/visual.ts";
import { resolveDisplayName } from "../x11/connection.ts";
import { glxInfo } from "../x11/glx_info.ts";
import { windowAttributes } from "../x11/windows.ts";
import type { Driver, GlRequest } from "./driver.ts";
import { EglDriver } from "./egl_driver.ts";
import { GlxDriver } from "./glx_driver.ts";

/** What decides the driver. */
export interface DriverRequest extends GlRequest {
  readonly target: Target | null;
  readonly display: Display | string | null | undefined;
  readonly visual: VisualRequest | undefined;
  readonly direct: boolean | undefined;
  readonly shared: Driver | number | undefined;
}

/** The displays that we opened ourselves, by name. */
const opened = new Map<string, Display>();
const users = new Map<Display, number>();

/** The display of this name, on the connection that other contexts already have to it. */
export function displayNamed(name: string | undefined): Display {
  const key = resolveDisplayName(name);
  const known = opened.get(key);
  if (known && !known.closed) {
    const { connection } = placeOf(known);
    xlib.XSync(connection.pointer, 0);
    if (!connection.lost) return known;
  }
  const display = new Display({ name });
  opened.set(key, display);
  users.set(display, 0);
  return display;
}

/** Counts a user of a display that we opened, or with -1 one less. The last one closes it. */
export function countUser(display: Display | undefined, change: 1 | 0 | -1): void {
  if (!display || !users.has(display)) return;
  users.set(display, users.get(display)! + change);
  if (users.get(display)) return;
  users.delete(display);
  if (opened.get(display.name) === display) opened.delete(display.name);
  display.close();
}

/** An X display that can make pbuffers, if there is one to be had without being named. */
function offscreenDisplay(): Display | undefined {
  let display: Display | undefined;
  try {
    display = displayNamed(undefined);
    glxInfo(placeOf(display).connection);
    return display;
  } catch (error) {
    countUser(display, 0);
    if (error instanceof SandboxError && error.code !== "permission") return undefined;
    throw error;
  }
}

function chooseDisplay({ target, display, shared, visual }: DriverRequest): Display | undefined {
  const refuse = (why: string): never => {
    throw new SandboxError("invalid-option", `Cannot create a context: ${why}`);
  };
  const headless = target === "offscreen" || target === null;
  if (typeof shared === "object") {
    const theirs = shared.display;
    const same = display === undefined || display === (theirs ?? null) || display === theirs?.name;
    if (!same) refuse("it must be on the same display as the context that it shares with");
    if (!theirs && !headless) {
      refuse('it shares with one that has no X server, so must be "offscreen"');
    }
    return theirs;
  }
  if (display === null) {
    return headless ? undefined : refuse('with display: null, the target must be "offscreen"');
  }
  if (display instanceof Display) return display;
  const optional = headless && display === undefined && shared === undefined;
  const fromEgl = configOf(visual) !== undefined && !("connection" in configOf(visual)!);
  if (optional) return fromEgl ? undefined : offscreenDisplay();
  return displayNamed(display);
}

function configFor(display: Display, { target, visual }: DriverRequest): GlxConfig {
  const where = placeOf(display);
  if (typeof target === "string" || target === null) {
    const noPbuffers = target === "offscreen" && !hasFbconfigs(where.connection);
    return chooseConfig(where, visual ?? {}, noPbuffers ? "pixmap" : target ?? "window");
  }
  // A window's visual is fixed for its life, so it is the one to use.
  const attributes = windowAttributes(where.connection, target.xid);
  const id = xlib.XVisualIDFromVisual(attributes.visual);
  const screen = xlib.XScreenNumberOfScreen(attributes.screen);
  return chooseConfig({ ...where, screen }, visual ?? { id }, "window");
}

/** Makes the native context. Its display has one user more, until `countUser` takes that back. */
export function openDriver(request: DriverRequest): Driver {
  const display = chooseDisplay(request);
  keepFreedMemory();
  const { shared } = request;
  if (!display) {
    if (request.direct === false || typeof shared === "number") {
      throw new SandboxError("unsupported", "Cannot create an indirect context with no X server");
    }
    return new EglDriver(request.visual ?? {}, request, shared as EglDriver | undefined);
  }
  countUser(display, 1);
  try {
    return new GlxDriver(display, configFor(display, request), {
      ...request,
      // Only contexts of one kind can share, and an XID names an indirect one.
      direct: request.direct ??
        (typeof shared === "object" ? shared.isDirect : shared === undefined),
      shared: typeof shared === "object" ? (shared as GlxDriver).context : shared ?? null,
    });
  } catch (error) {
    countUser(display, -1);
    throw error;
  }
}
