import { C, type CFunctions, cLibrary, fn } from "../c_library.ts";

const { int, long, ptr, buf } = C;

/** The declarations, which a test holds against the C headers. The monitors are from RandR 1.5. */
export const XRANDR_SYMBOLS = {
  XRRFreeMonitors: { ...fn("void", ptr), optional: true },
  XRRGetMonitors: { ...fn(ptr, ptr, long, int, buf), optional: true },
  XRRQueryExtension: fn(int, ptr, buf, buf),
  XRRQueryVersion: fn(int, ptr, buf, buf),
} as const satisfies Record<string, Deno.ForeignFunction>;

/** The library of the RandR extension, which may not be installed. */
export const xrandr: CFunctions<typeof XRANDR_SYMBOLS> = cLibrary("libXrandr.so.2", XRANDR_SYMBOLS);
