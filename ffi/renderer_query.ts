import { C, cExtensions, type CFunctions, fn } from "./c_library.ts";
import { native } from "./gl/native.ts";
import { cString } from "./library.ts";

const { int, ptr, buf } = C;

/** GLX_RENDERER_ACCELERATED_MESA. */
export const RENDERER_ACCELERATED = 0x8186;

const SYMBOLS = { glXQueryRendererIntegerMESA: fn(int, ptr, int, int, int, buf) } as const;

/** GLX_MESA_query_renderer, which tells of a screen's driver before there is a context. */
export const rendererQuery: CFunctions<typeof SYMBOLS> = cExtensions(
  (name) => native.glXGetProcAddressARB(cString(name)),
  SYMBOLS,
);
