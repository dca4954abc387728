/**
 * Offscreen contexts with no X server.
 *
 * @module
 */
import { SandboxError } from "../../../base/errors.ts";
import { EGL, eglPointers, libEgl } from "../../../ffi/egl.ts";
import type { Profile } from "../../../ffi/gl/features.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import { Out } from "../../../ffi/struct.ts";
import { glx } from "../../../ffi/x11/glx_attributes.ts";
import type { SurfaceOptions } from "../options.ts";
import { parseRequest, type VisualRequest } from "../visual/choose.ts";
import { closest, type Config, explainMismatch } from "../visual/config.ts";
import { criteriaFor } from "../visual/options.ts";
import {
  type Attempt,
  attemptsFor,
  creationError,
  type Driver,
  type GlRequest,
  probeVersions,
  type Surface,
  type SurfaceTarget,
  versionNumbers,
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
  profile: Profile,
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
  const renderable = profile === "es" ? EGL.OPENGL_ES2_BIT : EGL.OPENGL_BIT;
  const list = [EGL.SURFACE_TYPE, EGL.PBUFFER_BIT, EGL.RENDERABLE_TYPE, renderable, EGL.NONE];
  const configs = eglPointers((room, out, count) =>
    libEgl.eglChooseConfig(display, Int32Array.from(list), out, room, count)
  ).map((pointer) => new EglConfig(display, pointer, srgb));
  return closest(configs, criteriaFor(constraints, false)) ??
    refuse(explainMismatch(configs, constraints));
}

/** OpenGL and OpenGL ES get their robustness from different extensions. EGL refuses what it lacks. */
function contextAttributes({ profile, version, debug, robust, notifies }: Attempt): Int32Array {
  const [major, minor] = versionNumbers(version!);
  const list = [EGL.CONTEXT_MAJOR_VERSION, major, EGL.CONTEXT_MINOR_VERSION, minor];
  let flags: number = debug ? EGL.CONTEXT_OPENGL_DEBUG_BIT_KHR : 0;
  let strategy: number = EGL.CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_KHR;
  if (profile === "es") {
    strategy = EGL.CONTEXT_OPENGL_RESET_NOTIFICATION_STRATEGY_EXT;
    if (robust) list.push(EGL.CONTEXT_OPENGL_ROBUST_ACCESS_EXT, 1);
  } else {
    const bit = profile === "core"
      ? EGL.CONTEXT_OPENGL_CORE_PROFILE_BIT
      : EGL.CONTEXT_OPENGL_COMPATIBILITY_PROFILE_BIT;
    list.push(EGL.CONTEXT_OPENGL_PROFILE_MASK, bit);
    if (robust) flags |= EGL.CONTEXT_OPENGL_ROBUST_ACCESS_BIT_KHR;
  }
  if (notifies) list.push(strategy, EGL.LOSE_CONTEXT_ON_RESET);
  return Int32Array.of(...list, EGL.CONTEXT_FLAGS_KHR, flags, EGL.NONE);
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
    for (const attempt of attemptsFor(request)) {
      context ??= this.#create(attempt, shared ? shared.#context : null);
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

  #create(attempt: Attempt, shared: Deno.PointerValue): Deno.PointerValue {
    const { display, pointer } = this.config;
    libEgl.eglBindAPI(attempt.profile === "es" ? EGL.OPENGL_ES_API : EGL.OPENGL_API);
    return libEgl.eglCreateContext(display, pointer, shared, contextAttributes(attempt));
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
