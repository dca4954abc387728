import { C, cExtensions, type CFunctions, cLibrary, fn } from "./c_library.ts";
import { cString } from "./library.ts";
import { Out } from "./struct.ts";

const { int, uint, ptr, buf } = C;

/** EGL's constants, less the `EGL_` prefix. */
export const EGL = {
  NONE: 0x3038,
  EXTENSIONS: 0x3055,
  OPENGL_API: 0x30a2,
  OPENGL_ES_API: 0x30a0,
  OPENGL_ES2_BIT: 4,
  OPENGL_BIT: 8,
  PBUFFER_BIT: 1,
  SURFACE_TYPE: 0x3033,
  RENDERABLE_TYPE: 0x3040,
  WIDTH: 0x3057,
  HEIGHT: 0x3056,
  PLATFORM_SURFACELESS_MESA: 0x31dd,
  PLATFORM_DEVICE_EXT: 0x313f,
  DRM_DEVICE_FILE_EXT: 0x3233,
  DRM_RENDER_NODE_FILE_EXT: 0x3377,
  RENDERER_EXT: 0x335f,
  GL_COLORSPACE: 0x309d,
  GL_COLORSPACE_SRGB: 0x3089,

  CONFIG_ID: 0x3028,
  BUFFER_SIZE: 0x3020,
  RED_SIZE: 0x3024,
  GREEN_SIZE: 0x3023,
  BLUE_SIZE: 0x3022,
  ALPHA_SIZE: 0x3021,
  DEPTH_SIZE: 0x3025,
  STENCIL_SIZE: 0x3026,
  SAMPLES: 0x3031,
  SAMPLE_BUFFERS: 0x3032,
  MAX_PBUFFER_WIDTH: 0x302c,
  MAX_PBUFFER_HEIGHT: 0x302a,

  CONTEXT_MAJOR_VERSION: 0x3098,
  CONTEXT_MINOR_VERSION: 0x30fb,
  CONTEXT_FLAGS_KHR: 0x30fc,
  CONTEXT_OPENGL_DEBUG_BIT_KHR: 1,
  CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR: 4,
  CONTEXT_OPENGL_ROBUST_ACCESS_EXT: 0x30bf,
  CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_KHR: 0x31bd,
  CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT: 0x3138,
  LOSE_CONTEXT_ON_RESET: 0x31bf,
  CONTEXT_OPENGL_PROFILE_MASK: 0x30fd,
  CONTEXT_OPENGL_CORE_PROFILE_BIT: 1,
  CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT: 2,
} as const;

/** The declarations, which a test holds against the C headers. The first `ptr` is the display. */
export const EGL_SYMBOLS = {
  eglBindAPI: fn(uint, uint),
  eglChooseConfig: fn(uint, ptr, buf, buf, int, buf),
  eglCreateContext: fn(ptr, ptr, ptr, ptr, buf),
  eglCreatePbufferSurface: fn(ptr, ptr, ptr, buf),
  eglDestroyContext: fn(uint, ptr, ptr),
  eglDestroySurface: fn(uint, ptr, ptr),
  eglGetConfigAttrib: fn(uint, ptr, ptr, int, buf),
  eglGetError: fn(int),
  eglGetProcAddress: fn(ptr, buf),
  eglInitialize: fn(uint, ptr, buf, buf),
  eglMakeCurrent: fn(uint, ptr, ptr, ptr, ptr),
  eglQueryString: fn(ptr, ptr, int),
} as const satisfies Record<string, Deno.ForeignFunction>;

/** Each may be called only where the extension string names its extension. */
export const EGL_EXTENSION_SYMBOLS = {
  eglGetPlatformDisplayEXT: fn(ptr, uint, ptr, buf),
  eglQueryDeviceStringEXT: fn(ptr, ptr, int),
  eglQueryDevicesEXT: fn(uint, int, buf, buf),
} as const satisfies Record<string, Deno.ForeignFunction>;

/** EGL's functions. */
export const libEgl: CFunctions<typeof EGL_SYMBOLS> = cLibrary("libEGL.so.1", EGL_SYMBOLS);

/** The functions of EGL's extensions. */
export const eglExtensions: CFunctions<typeof EGL_EXTENSION_SYMBOLS> = cExtensions(
  (name) => libEgl.eglGetProcAddress(cString(name)),
  EGL_EXTENSION_SYMBOLS,
);

/** The pointers that `fill` writes, given room for them and for their number. */
export function eglPointers(
  fill: (room: number, out: BigUint64Array<ArrayBuffer>, count: Out["bytes"]) => void,
): Deno.PointerValue[] {
  const [out, count] = [new BigUint64Array(4096), new Out()];
  fill(out.length, out, count.bytes);
  return [...out.subarray(0, count.number)].map((address) => Deno.UnsafePointer.create(address));
}
