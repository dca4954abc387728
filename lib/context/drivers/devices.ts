/**
 * EGL's devices, and the EGL displays on them.
 *
 * @module
 */
import { grantedEnv } from "../../../base/env.ts";
import { SandboxError } from "../../../base/errors.ts";
import { EGL, eglExtensions, eglPointers, libEgl } from "../../../ffi/egl.ts";
import { stringAt } from "../../../ffi/library.ts";

/** A GPU, or the software that stands in for one. */
export interface Device {
  /** Its place in the list, from 0. */
  readonly index: number;
  /** Whether it draws with the CPU. */
  readonly software: boolean;
  /** The driver's name for it, if it tells that before there is a context. */
  readonly name: string | undefined;
  /** Its device file, such as `"/dev/dri/renderD128"`, if it has one. */
  readonly file: string | undefined;
}

function hasClientExtension(name: string): boolean {
  try {
    return !!stringAt(libEgl.eglQueryString(null, EGL.EXTENSIONS))?.split(" ").includes(name);
  } catch (error) {
    if (error instanceof SandboxError && error.code === "library-missing") return false;
    throw error;
  }
}

function describeDevice(handle: Deno.PointerValue, index: number): Device {
  const text = (name: number): string | undefined =>
    stringAt(eglExtensions.eglQueryDeviceStringEXT(handle, name)) ?? undefined;
  const extensions = text(EGL.EXTENSIONS)?.split(" ") ?? [];
  const offered = (extension: string, name: number): string | undefined =>
    extensions.includes(extension) ? text(name) : undefined;
  return Object.freeze({
    index,
    software: extensions.includes("EGL_MESA_device_software"),
    name: offered("EGL_EXT_device_query_name", EGL.RENDERER_EXT),
    file: offered("EGL_EXT_device_drm_render_node", EGL.DRM_RENDER_NODE_FILE_EXT) ??
      offered("EGL_EXT_device_drm", EGL.DRM_DEVICE_FILE_EXT),
  });
}

let handles: Deno.PointerValue[] | undefined;

/**
 * The devices that a context can be given as its `device`. It needs no X server.
 *
 * @returns EGL's devices, in its order; none if EGL is missing.
 * @throws {SandboxError} `permission` without `--allow-ffi`.
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createContext, listDevices } from "../../../mod.ts";
 *
 * const device = listDevices().find((each) => each.software);
 * using ctx = createContext({ target: "offscreen", device });
 * assert.ok(ctx.info.software);
 * ```
 */
export function listDevices(): Device[] {
  handles ??= hasClientExtension("EGL_EXT_platform_device")
    ? eglPointers((room, out, count) => eglExtensions.eglQueryDevicesEXT(room, out, count))
    : [];
  return handles.map(describeDevice);
}

/** Never terminated: EGL gives every Worker the same ones. */
const displays = new Map<number | "surfaceless", Deno.PointerValue>();

/** The EGL display of a device's index, or of Mesa's own choice; null if it does not open. */
function displayOn(place: number | "surfaceless"): Deno.PointerValue {
  if (!displays.has(place)) {
    const display = place === "surfaceless"
      ? eglExtensions.eglGetPlatformDisplayEXT(EGL.PLATFORM_SURFACELESS_MESA, null, null)
      : eglExtensions.eglGetPlatformDisplayEXT(EGL.PLATFORM_DEVICE_EXT, handles![place]!, null);
    displays.set(place, display && libEgl.eglInitialize(display, null, null) ? display : null);
  }
  return displays.get(place)!;
}

function* opened(places: (number | "surfaceless")[]): Iterable<Deno.PointerObject> {
  for (const place of places) {
    const display = displayOn(place);
    if (display) yield display;
  }
}

/** The displays of the GPUs that open, unless the user has asked Mesa for software. */
export function hardwareDisplays(): Iterable<Deno.PointerObject> {
  if (/^(1|y|yes|t|true)$/i.test(grantedEnv("LIBGL_ALWAYS_SOFTWARE") ?? "")) return [];
  return opened(listDevices().filter(({ software }) => !software).map(({ index }) => index));
}

/** Every display that opens, the best first. Mesa's surfaceless one also serves with no devices. */
export function* allDisplays(): Iterable<Deno.PointerObject> {
  // It throws if EGL is missing, and says what to install.
  libEgl.eglGetError();
  yield* hardwareDisplays();
  if (hasClientExtension("EGL_MESA_platform_surfaceless")) yield* opened(["surfaceless"]);
  yield* opened(listDevices().filter(({ software }) => software).map(({ index }) => index));
}

/** The display of a device that the program has named. */
export function displayOfDevice(device: Device | number): Deno.PointerObject {
  const index = typeof device === "number" ? device : device.index;
  const devices = listDevices();
  const action = `create a context on device ${index}`;
  if (!devices[index]) {
    const there = devices.length ? `the last one is ${devices.length - 1}` : "EGL has none";
    throw new SandboxError("invalid-option", `Cannot ${action}: ${there}`);
  }
  const display = displayOn(index);
  if (display) return display;
  const { file } = devices[index];
  const advice = file ? `. Check that this user may read and write ${file}` : "";
  throw new SandboxError("context-creation", `Cannot ${action}: it does not open${advice}`);
}
