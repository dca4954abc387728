/**
 * From a context's options to its driver: which display, which API and which visual.
 *
 * @module
 */
import { SandboxError } from "../../../base/errors.ts";
import { keepFreedMemory } from "../../../ffi/heap.ts";
import { GLX, glxExtensions } from "../../../ffi/x11/glx.ts";
import { changeRefCount, Display, displayNamed, screenRefOf } from "../display.ts";
import { parseRequest, type VisualRequest } from "../visual/choose.ts";
import type { GlxConfig } from "../visual/glx_config.ts";
import { glxInfo } from "../visual/glx_info.ts";
import { FLAGS, SIZES, type VisualOptions } from "../visual/options.ts";
import { configOf, visualOf } from "../visual/visual.ts";
import { allDisplays, type Device, displayOfDevice, hardwareDisplays } from "./devices.ts";
import type { Driver, GlRequest } from "./driver.ts";
import { chooseEglConfig, EglDriver } from "./egl_driver.ts";
import { GlxDriver } from "./glx_driver.ts";
import { RelayDriver } from "./relay_driver.ts";
import { configFor, type ConfigRequest, hasConfig } from "./target_config.ts";

/** What decides the driver. */
export interface DriverRequest extends GlRequest, ConfigRequest {
  readonly display: Display | string | null | undefined;
  readonly device: Device | number | undefined;
  readonly direct: boolean | undefined;
  readonly shared: Driver | number | undefined;
}

/** An X display that can make pbuffers, if there is one to be had without being named. */
function offscreenDisplay(): Display | undefined {
  let display: Display | undefined;
  try {
    display = displayNamed(undefined);
    glxInfo(screenRefOf(display).connection);
    return display;
  } catch (error) {
    changeRefCount(display, 0);
    if (error instanceof SandboxError && error.code !== "permission") return undefined;
    throw error;
  }
}

/** The X display that a driver is on, if any. */
export function displayOf(driver: Driver): Display | undefined {
  return driver instanceof GlxDriver || driver instanceof RelayDriver ? driver.display : undefined;
}

function namesXVisual(visual: VisualRequest | undefined): boolean {
  return visual !== undefined && !Array.isArray(parseRequest(visual));
}

function chooseDisplay(
  { target, display, device, shared, visual }: DriverRequest,
): Display | undefined {
  const refuse = (why: string): never => {
    throw new SandboxError("invalid-option", `Cannot create a context: ${why}`);
  };
  const headless = target === "offscreen" || target === null;
  if (typeof shared === "object") {
    const theirs = displayOf(shared);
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
  if (optional) {
    return fromEgl || (device !== undefined && !namesXVisual(visual))
      ? undefined
      : offscreenDisplay();
  }
  return displayNamed(display);
}

/** What `make` gives for the first of `displays` where it does not fail, or else the first failure. */
function firstToWork(
  displays: Iterable<Deno.PointerObject>,
  make: (display: Deno.PointerObject) => Driver,
): Driver | SandboxError | undefined {
  let failure: SandboxError | undefined;
  for (const display of displays) {
    try {
      return make(display);
    } catch (error) {
      if (!(error instanceof SandboxError)) throw error;
      failure ??= error;
    }
  }
  return failure;
}

function eglOf(driver: DriverRequest["shared"]): EglDriver | undefined {
  return driver instanceof RelayDriver
    ? driver.egl
    : driver instanceof EglDriver
    ? driver
    : undefined;
}

/** The EGL display that the request leaves no choice about, if there is one. */
function requiredEglDisplay({ device, shared }: DriverRequest): Deno.PointerObject | undefined {
  const theirs = eglOf(shared)?.config.display;
  if (device === undefined) return theirs;
  const named = displayOfDevice(device);
  if (shared === undefined || (theirs && Deno.UnsafePointer.equals(named, theirs))) return named;
  throw new SandboxError(
    "invalid-option",
    "Cannot create a context: it must be on the same device as the context that it shares with",
  );
}

/** A context on an EGL display. With an X display it can also draw on that one's windows. */
function openEgl(
  on: Deno.PointerObject,
  display: Display | undefined,
  request: DriverRequest,
): Driver {
  const create = (visual: VisualRequest): EglDriver =>
    new EglDriver(chooseEglConfig(on, visual, request.profile), request, eglOf(request.shared));
  if (!display) return create(request.visual ?? {});
  const config = configFor(display, request);
  return new RelayDriver(display, config, create(propertiesOf(config)), request.profile);
}

/** A configuration's buffers, as a request that means something without its X server. */
function propertiesOf(config: GlxConfig): VisualRequest {
  const visual = visualOf(config);
  const names = ["pixels", ...Object.keys({ ...FLAGS, ...SIZES })] as (keyof VisualOptions)[];
  return Object.fromEntries(names.map((name) => [name, visual[name]]));
}

/** Whether the request names nothing of an X server whose own driver is software, as Xvfb's is. */
function prefersGpu(display: Display, request: DriverRequest): boolean {
  if (request.target !== "offscreen" || request.direct === false) return false;
  if (request.display !== undefined || request.shared !== undefined) return false;
  if (namesXVisual(request.visual)) return false;
  // A driver that is not Mesa's lacks the extension, and has a GPU.
  if (!display.glxExtensions.includes("GLX_MESA_query_renderer")) return false;
  const { connection, screen } = screenRefOf(display);
  const accelerated = new Int32Array(3);
  const { pointer } = connection;
  const attribute = GLX.RENDERER_ACCELERATED_MESA;
  glxExtensions.glXQueryRendererIntegerMESA(pointer, screen, 0, attribute, accelerated);
  return accelerated[0]! <= 0;
}

function openOn(display: Display | undefined, request: DriverRequest): Driver {
  const { shared, direct } = request;
  const required = requiredEglDisplay(request);
  if ((required || !display) && (direct === false || typeof shared === "number")) {
    const where = display ? "on an EGL device" : "with no X server";
    throw new SandboxError("unsupported", `Cannot create an indirect context ${where}`);
  }
  if (required) return openEgl(required, display, request);
  if (!display) {
    const outcome = firstToWork(allDisplays(), (on) => openEgl(on, undefined, request));
    if (outcome && !(outcome instanceof Error)) return outcome;
    throw outcome ?? new SandboxError(
      "context-creation",
      "Cannot create an offscreen context with no X server: EGL has no driver. " +
        "Install Mesa's (libegl-mesa0 and libgl1-mesa-dri on Debian and Ubuntu)",
    );
  }
  if (prefersGpu(display, request)) {
    const outcome = firstToWork(hardwareDisplays(), (on) => {
      // A GPU may have buffers that the X server lacks, and then it does without that server.
      return openEgl(on, hasConfig(display, request) ? display : undefined, request);
    });
    if (outcome && !(outcome instanceof Error)) return outcome;
  }
  return new GlxDriver(display, configFor(display, request), {
    ...request,
    // Only contexts of one kind can share, and an XID names an indirect one.
    direct: direct ?? (typeof shared === "object" ? shared.isDirect : shared === undefined),
    shared: typeof shared === "object" ? (shared as GlxDriver).context : shared ?? null,
  });
}

/** Makes the native context. Its display has one user more, until `changeRefCount` takes that back. */
export function openDriver(request: DriverRequest): Driver {
  const display = chooseDisplay(request);
  keepFreedMemory();
  changeRefCount(display, 1);
  try {
    const driver = openOn(display, request);
    changeRefCount(displayOf(driver), 1);
    return driver;
  } finally {
    changeRefCount(display, -1);
  }
}
