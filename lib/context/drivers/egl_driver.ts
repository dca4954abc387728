/**
 * Offscreen contexts with no X server.
 *
 * @module
 */
import { SandboxError } from "../../../base/errors.ts";
import { EGL, eglPointers, libEgl } from "../../../ffi/egl.ts";
import type { GlApi } from "../../../ffi/gl/features.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import { Out } from "../../../ffi/struct.ts";
import { glx } from "../../../ffi/x11/glx_attributes.ts";
import type { SurfaceOptions } from "../options.ts";
import { parseRequest, type VisualRequest } from "../visual/choose.ts";
import { closest, type Config, explainMismatch } from "../visual/config.ts";
import { criteriaFor } from "../visual/options.ts";
import {
  creationError,
  type Driver,
  type GlRequest,
  probeVersions,
  type Surface,
  type SurfaceTarget,
  versionNumbers,
  versionsToTry,
} from "./driver.ts";

function lastError(): string {
  return `EGL error 0x${libEgl.eglGetError().toString(16)}`;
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

/** A kind of pbuffer on one EGL display. */
export class EglConfig implements Config {
  readonly display: Deno.PointerObject;
  readonly pointer: Deno.PointerValue;
  readonly srgb: boolean;

  constructor(
    display: Deno.PointerObject,
    pointer: Deno.PointerValue,
    srgb: boolean,
  ) {
    this.display = display;
    this.pointer = pointer;
    this.srgb = srgb;
  }

  get(attribute: number): number | undefined {
    const name = SAME_NAME.find((each) => glx[each] === attribute);
    if (name) {
      const value = new Out();
      libEgl.eglGetConfigAttrib(this.display, this.pointer, EGL[name], value.bytes);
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

/** The configuration of an EGL display that best meets `request`. */
export function chooseEglConfig(
  display: Deno.PointerObject,
  request: VisualRequest,
  api: GlApi,
): EglConfig {
  const refuse = (why: string): never => {
    throw new SandboxError("no-visual", `Cannot choose a visual with no X server: ${why}`);
  };
  const parsed = parseRequest(request);
  if (!Array.isArray(parsed)) return refuse("an id or XVisualInfo means something only to one");
  // Nothing offscreen is ever swapped, so the number of buffers makes no difference.
  const constraints = parsed.filter(({ attribute }) => attribute !== glx.DOUBLEBUFFER);
  const srgb = constraints.some((each) =>
    each.attribute === glx.FRAMEBUFFER_SRGB_CAPABLE_ARB && each.value
  );
  const renderable = api === "gles" ? EGL.OPENGL_ES2_BIT : EGL.OPENGL_BIT;
  const list = [EGL.SURFACE_TYPE, EGL.PBUFFER_BIT, EGL.RENDERABLE_TYPE, renderable, EGL.NONE];
  const configs = eglPointers((room, out, count) =>
    libEgl.eglChooseConfig(display, Int32Array.from(list), out, room, count)
  ).map((pointer) => new EglConfig(display, pointer, srgb));
  return closest(configs, criteriaFor(constraints, false)) ??
    refuse(explainMismatch(configs, constraints));
}

/** A surface that any context of its configuration can be bound to. */
export interface Pbuffer extends Surface {
  makeCurrent(driver?: EglDriver): void;
}

/** An EGL context, which draws on pbuffers. */
export class EglDriver implements Driver {
  readonly kind = "egl";
  readonly connection = undefined;
  readonly config: EglConfig;
  readonly isDirect = true;
  readonly handle = 0;
  readonly #context: Deno.PointerObject;

  constructor(config: EglConfig, request: GlRequest, shared?: EglDriver) {
    this.config = config;
    let context: Deno.PointerValue = null;
    for (const version of versionsToTry(request)) {
      context ??= this.#create({ ...request, version }, shared ? shared.#context : null);
    }
    if (!context) {
      const cause = lastError();
      const highest = probeVersions(request, (other) => {
        const trial = this.#create(other, null);
        return trial !== null && libEgl.eglDestroyContext(this.config.display, trial) !== 0;
      });
      throw creationError(request, highest, cause);
    }
    this.#context = context;
  }

  #create(request: GlRequest, shared: Deno.PointerValue): Deno.PointerValue {
    const [major, minor] = versionNumbers(request.version!);
    const es = request.api === "gles";
    const profile = request.core
      ? EGL.CONTEXT_OPENGL_CORE_PROFILE_BIT
      : EGL.CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT;
    const list = [
      [EGL.CONTEXT_MAJOR_VERSION, major, EGL.CONTEXT_MINOR_VERSION, minor],
      es ? [] : [EGL.CONTEXT_OPENGL_PROFILE_MASK, profile],
      [EGL.CONTEXT_FLAGS_KHR, request.debug ? EGL.CONTEXT_OPENGL_DEBUG_BIT_KHR : 0, EGL.NONE],
    ].flat();
    libEgl.eglBindAPI(es ? EGL.OPENGL_ES_API : EGL.OPENGL_API);
    return libEgl.eglCreateContext(
      this.config.display,
      this.config.pointer,
      shared,
      Int32Array.from(list),
    );
  }

  createSurface(target: SurfaceTarget, { width, height }: SurfaceOptions): Pbuffer {
    if (target !== "offscreen") {
      throw new SandboxError(
        "bad-target",
        'Cannot change the target: a context with no X server can only draw "offscreen"',
      );
    }
    const { display } = this.config;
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
      handle: 0,
      width,
      height,
      makeCurrent: (driver = this) => {
        if (!libEgl.eglMakeCurrent(display, surface, surface, driver.#context)) {
          throw failure("use");
        }
      },
      present: () => gl.flush(),
      setSwapInterval: () => false,
      close: () => void libEgl.eglDestroySurface(display, surface),
    };
  }

  release(): void {
    libEgl.eglMakeCurrent(this.config.display, null, null, null);
  }

  close(): void {
    libEgl.eglDestroyContext(this.config.display, this.#context);
  }
}
