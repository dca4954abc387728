import { C, cExtensions, type CFunctions, cLibrary, fn } from "../c_library.ts";
import { native } from "../gl/native.ts";
import { cString } from "../library.ts";

const { int, uint, long, ptr, buf } = C;

/** The constants of GLX that are no attributes of a visual, less the `GLX_` prefix. */
export const GLX = {
  BAD_SCREEN: 1,
  BAD_ATTRIBUTE: 2,
  NO_EXTENSION: 3,
  BAD_VISUAL: 4,
  RGBA_TYPE: 0x8014,
  COLOR_INDEX_TYPE: 0x8015,
  PBUFFER_WIDTH: 0x8041,
  PBUFFER_HEIGHT: 0x8040,
  PRESERVED_CONTENTS: 0x801b,
  CONTEXT_MAJOR_VERSION_ARB: 0x2091,
  CONTEXT_MINOR_VERSION_ARB: 0x2092,
  CONTEXT_FLAGS_ARB: 0x2094,
  CONTEXT_DEBUG_BIT_ARB: 1,
  CONTEXT_ROBUST_ACCESS_BIT_ARB: 4,
  CONTEXT_RESET_NOTIFICATION_STRATEGY_ARB: 0x8256,
  LOSE_CONTEXT_ON_RESET_ARB: 0x8252,
  CONTEXT_PROFILE_MASK_ARB: 0x9126,
  CONTEXT_CORE_PROFILE_BIT_ARB: 1,
  CONTEXT_COMPATIBILITY_PROFILE_BIT_ARB: 2,
  CONTEXT_ES_PROFILE_BIT_EXT: 4,
  RENDERER_ACCELERATED_MESA: 0x8186,
} as const;

/** The declarations, which a test holds against the C headers. The first `ptr` is the display. */
export const GLX_SYMBOLS = {
  glXChooseFBConfig: fn(ptr, ptr, int, buf, buf),
  glXChooseVisual: fn(ptr, ptr, int, buf),
  glXCreateContext: fn(ptr, ptr, buf, ptr, int),
  glXCreateGLXPixmap: fn(long, ptr, buf, long),
  glXCreateNewContext: fn(ptr, ptr, ptr, int, ptr, int),
  glXCreatePbuffer: fn(long, ptr, ptr, buf),
  glXCreatePixmap: fn(long, ptr, ptr, long, buf),
  glXCreateWindow: fn(long, ptr, ptr, long, buf),
  glXDestroyContext: fn("void", ptr, ptr),
  glXDestroyGLXPixmap: fn("void", ptr, long),
  glXDestroyPbuffer: fn("void", ptr, long),
  glXDestroyPixmap: fn("void", ptr, long),
  glXDestroyWindow: fn("void", ptr, long),
  glXGetConfig: fn(int, ptr, buf, int, buf),
  glXGetFBConfigAttrib: fn(int, ptr, ptr, int, buf),
  glXGetFBConfigs: fn(ptr, ptr, int, buf),
  glXIsDirect: fn(int, ptr, ptr),
  glXMakeCurrent: fn(int, ptr, long, ptr),
  glXQueryExtensionsString: fn(ptr, ptr, int),
  glXQueryVersion: fn(int, ptr, buf, buf),
  glXSwapBuffers: fn("void", ptr, long),
} as const satisfies Record<string, Deno.ForeignFunction>;

/** Each may be called only where the extension string names its extension. */
export const GLX_EXTENSION_SYMBOLS = {
  glXCreateContextAttribsARB: fn(ptr, ptr, ptr, ptr, int, buf),
  glXFreeContextEXT: fn("void", ptr, ptr),
  glXGetContextIDEXT: fn(long, ptr),
  glXImportContextEXT: fn(ptr, ptr, long),
  glXQueryRendererIntegerMESA: fn(int, ptr, int, int, int, buf),
  glXSwapIntervalEXT: fn("void", ptr, long, int),
  glXSwapIntervalMESA: fn(int, uint),
  glXSwapIntervalSGI: fn(int, int),
} as const satisfies Record<string, Deno.ForeignFunction>;

/** GLX's functions. */
export const libGlx: CFunctions<typeof GLX_SYMBOLS> = cLibrary("libGL.so.1", GLX_SYMBOLS);

/** The functions of GLX's extensions. */
export const glxExtensions: CFunctions<typeof GLX_EXTENSION_SYMBOLS> = cExtensions(
  (name) => native.glXGetProcAddressARB(cString(name)),
  GLX_EXTENSION_SYMBOLS,
);
