/**
 * Offscreen contexts with no X server.
 *
 * @module
 */
import { SandboxError } from "../../../base/errors.ts";
import { EGL, eglExtensions, libEgl } from "../../../ffi/egl.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import { stringAt } from "../../../ffi/library.ts";
import { Out } from "../../../ffi/struct.ts";
import { glx } from "../../../ffi/x11/glx_attributes.ts";
import type { SurfaceOptions, Target } from "../options.ts";
import { parseRequest, type VisualRequest } from "../visual/choose.ts";
import { closest, type Config, explainMismatch } from "../visual/config.ts";
import { criteriaFor } from "../visual/options.ts";
import {
  creationError,
  type Driver,
  type GlRequest,
  probeVersions,
  type Surface,
  versionNumbers,
  versionsToTry,
} from "./driver.ts";

function lastError(): string {
  return `EGL error 0x${libEgl.eglGetError().toString(16)}`;
}

/** The pointers that `fill` writes, given room for them and for their number. */
function pointers(
  fill: (room: number, out: BigUint64Array<ArrayBuffer>, count: Out["bytes"]) => void,
): Deno.PointerValue[] {
  const [out, count] = [new BigUint64Array(4096), new Out()];
  fill(out.length, out, count.bytes);
  return [...out.subarray(0, count.number)].map((address) => Deno.UnsafePointer.create(address));
}

/** Mesa has a surfaceless platform, which picks a device itself. NVIDIA has only its devices. */
function* candidates(): Iterable<Deno.PointerValue> {
  const extensions = stringAt(libEgl.eglQueryString(null, EGL.EXTENSIONS)) ?? "";
  const devices = extensions.includes("EGL_EXT_platform_device")
    ? pointers((room, out, count) => eglExtensions.eglQueryDevicesEXT(room, out, count))
    : [];
  const onDevice = (device: Deno.PointerValue): Deno.PointerValue =>
    eglExtensions.eglGetPlatformDisplayEXT(EGL.PLATFORM_DEVICE_EXT, device, null);
  // Mesa lists its software renderer last, so with several devices the first is a GPU.
  if (devices.length > 1) yield onDevice(devices[0]!);
  if (extensions.includes("EGL_MESA_platform_surfaceless")) {
    yield eglExtensions.eglGetPlatformDisplayEXT(EGL.PLATFORM_SURFACELESS_MESA, null, null);
  }
  yield* devices.map(onDevice);
}

/** Never terminated: EGL gives every Worker of the process the same one. */
let opened: Deno.PointerObject | undefined;

function eglDisplay(): Deno.PointerObject {
  if (opened) return opened;
  for (const display of candidates()) {
    if (display && libEgl.eglInitialize(display, null, null)) return opened = display;
  }
  throw new SandboxError(
    "context-creation",
    "Cannot create an offscreen context with no X server: EGL has no driver. " +
      "Install Mesa's (libegl-mesa0 and libgl1-mesa-dri on Debian and Ubuntu)",
  );
}

const SAME_NAME = [
  "BUFFER_SIZE",
  "RED_SIZE",
  "GREEN_SIZE",
  "BLUE_SIZE",
  "ALPHA_SIZE",
  "DEPTH_SIZE",
  "STENCIL_SIZE",
  "SAMPLES",
  "SAMPLE_BUFFERS",
  "MAX_PBUFFER_WIDTH",
  "MAX_PBUFFER_HEIGHT",
] as const;

class EglConfig implements Config {
  constructor(readonly pointer: Deno.PointerValue, readonly srgb: boolean) {}

  get(attribute: number): number | undefined {
    const name = SAME_NAME.find((each) => glx[each] === attribute);
    if (name) {
      const value = new Out();
      libEgl.eglGetConfigAttrib(eglDisplay(), this.pointer, EGL[name], value.bytes);
      return value.number;
    }
    if (attribute === glx.RENDER_TYPE) return glx.RGBA_BIT;
    if (attribute === glx.DRAWABLE_TYPE) return glx.PBUFFER_BIT;
    if (attribute === glx.USE_GL || attribute === glx.RGBA) return 1;
    if (attribute === glx.FRAMEBUFFER_SRGB_CAPABLE_ARB) return Number(this.srgb);
    if (attribute === glx.CONFIG_CAVEAT || attribute === glx.TRANSPARENT_TYPE) return glx.NONE;
    return attribute > 0 && attribute <= glx.ACCUM_ALPHA_SIZE ? 0 : undefined;
  }
}

function chooseEglConfig(request: VisualRequest): EglConfig {
  const refuse = (why: string): never => {
    throw new SandboxError("no-visual", `Cannot choose a visual with no X server: ${why}`);
  };
  const parsed = parseRequest(request);
  if (!Array.isArray(parsed)) return refuse("an id or XVisualInfo means something only to one");
  // Nothing offscreen is ever swapped, so the number of buffers makes no difference.
  const demands = parsed.filter(({ attribute }) => attribute !== glx.DOUBLEBUFFER);
  const srgb = demands.some((each) =>
    each.attribute === glx.FRAMEBUFFER_SRGB_CAPABLE_ARB && each.value
  );
  const display = eglDisplay();
  const list = [EGL.SURFACE_TYPE, EGL.PBUFFER_BIT, EGL.RENDERABLE_TYPE, EGL.OPENGL_BIT, EGL.NONE];
  const configs = pointers((room, out, count) =>
    libEgl.eglChooseConfig(display, Int32Array.from(list), out, room, count)
  ).map((pointer) => new EglConfig(pointer, srgb));
  return closest(configs, criteriaFor(demands, false)) ?? refuse(explainMismatch(configs, demands));
}

/** An EGL context, which draws on pbuffers. */
export class EglDriver implements Driver {
  readonly display = undefined;
  readonly config: EglConfig;
  readonly isDirect = true;
  readonly xid = 0;
  readonly #context: Deno.PointerObject;

  constructor(visual: VisualRequest, request: GlRequest, shared: EglDriver | undefined) {
    this.config = chooseEglConfig(visual);
    let context: Deno.PointerValue = null;
    for (const version of versionsToTry(request)) {
      context ??= this.#create({ ...request, version }, shared ? shared.#context : null);
    }
    if (!context) {
      const cause = lastError();
      const highest = probeVersions(request, (other) => {
        const trial = this.#create(other, null);
        return trial !== null && libEgl.eglDestroyContext(eglDisplay(), trial) !== 0;
      });
      throw creationError(request, highest, cause);
    }
    this.#context = context;
  }

  #create(request: GlRequest, shared: Deno.PointerValue): Deno.PointerValue {
    const [major, minor] = versionNumbers(request.version!);
    const profile = request.core
      ? EGL.CONTEXT_OPENGL_CORE_PROFILE_BIT
      : EGL.CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT;
    const list = [
      [EGL.CONTEXT_MAJOR_VERSION, major, EGL.CONTEXT_MINOR_VERSION, minor],
      [EGL.CONTEXT_OPENGL_PROFILE_MASK, profile],
      [EGL.CONTEXT_FLAGS_KHR, request.debug ? EGL.CONTEXT_OPENGL_DEBUG_BIT_KHR : 0, EGL.NONE],
    ].flat();
    libEgl.eglBindAPI(EGL.OPENGL_API);
    return libEgl.eglCreateContext(
      eglDisplay(),
      this.config.pointer,
      shared,
      Int32Array.from(list),
    );
  }

  createSurface(target: Target, { width, height }: SurfaceOptions): Surface {
    if (target !== "offscreen") {
      throw new SandboxError(
        "bad-target",
        'Cannot change the target: a context with no X server can only draw "offscreen"',
      );
    }
    const display = eglDisplay();
    const colorSpace = this.config.srgb ? [EGL.GL_COLORSPACE, EGL.GL_COLORSPACE_SRGB] : [];
    const list = Int32Array.of(EGL.WIDTH, width, EGL.HEIGHT, height, ...colorSpace, EGL.NONE);
    const surface = libEgl.eglCreatePbufferSurface(display, this.config.pointer, list);
    const failure = (action: string): SandboxError =>
      new SandboxError(
        "bad-target",
        `Cannot ${action} a ${width}×${height} target: ${lastError()}`,
      );
    if (!surface) throw failure("create");
    return {
      kind: "offscreen",
      xid: 0,
      width,
      height,
      makeCurrent: () => {
        if (!libEgl.eglMakeCurrent(display, surface, surface, this.#context)) throw failure("use");
      },
      present: () => gl.flush(),
      setSwapInterval: () => false,
      close: () => void libEgl.eglDestroySurface(display, surface),
    };
  }

  release(): void {
    libEgl.eglMakeCurrent(eglDisplay(), null, null, null);
  }

  close(): void {
    libEgl.eglDestroyContext(eglDisplay(), this.#context);
  }
}
