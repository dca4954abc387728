import { SandboxError } from "../../base/errors.ts";
import { checkOptions, is, rule, type Rules } from "../../base/options.ts";
import { profileText } from "../../ffi/gl/features.ts";
import { isXid } from "../x11/limits.ts";
import { Display } from "./display.ts";
import type { Device } from "./drivers/devices.ts";
import { versionsOf } from "./drivers/driver.ts";
import { isTarget, type Target, TARGET_RULES, type TargetOptions } from "./options.ts";
import { type ProjectionOptions, projectionVolume } from "./projection.ts";
import type { VisualRequest } from "./visual/choose.ts";

/** The options of a context, less the one that names another context. */
export interface ContextSettings extends TargetOptions {
  /** What to draw on; null for nothing yet. Default: `"window"`. */
  target?: Target | null;
  /** The lowest OpenGL version that will do, such as `"3.3"`. The driver may give a higher one. */
  version?: string | undefined;
  /**
   * Desktop OpenGL with the fixed-function commands, the same without them, or OpenGL ES, whose
   * versions are `"2.0"` to `"3.2"`. Default: `"compatibility"`.
   */
  profile?: "compatibility" | "core" | "es" | undefined;
  /** The kind of framebuffer. Default: RGBA8 with 24 bits of depth, double-buffered. */
  visual?: VisualRequest;
  /**
   * The X server, or null to draw offscreen without one. Default: what DISPLAY says; offscreen does
   * without if that fails.
   */
  display?: Display | string | null;
  /**
   * What draws: one of {@linkcode listDevices}, or its index. Default: the X server's driver, but
   * offscreen a GPU if that driver is software.
   */
  device?: Device | number;
  /** Whether to draw past the X server, where that is possible. Default: true. */
  direct?: boolean | undefined;
  /** Whether frames wait for the screen. Default: true for a window, and otherwise false. */
  vsync?: boolean;
  /** Whether the driver's messages come as `debug` events, each with the stack of its cause. */
  debug?: boolean | undefined;
  /** What each frame starts by clearing. Default: `gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT`. */
  clearBits?: number;
  /** A projection that is set at the start, and again whenever the size changes. */
  projection?: ProjectionOptions;
}

/** The bits of the depth, accumulation, stencil and colour buffers. */
const CLEARABLE = 0x4700;

export const isClearBits = rule(
  "a sum of gl.COLOR_BUFFER_BIT and its kin",
  (bits) => is.integer().test(bits) && ((bits as number) & ~CLEARABLE) === 0,
);

const RULES: Rules<ContextSettings> = {
  ...TARGET_RULES,
  target: isTarget,
  version: rule('a version such as "3.3"', (value) => {
    return typeof value === "string" && /^[1-9]\.\d$/.test(value);
  }),
  profile: is.oneOf("compatibility", "core", "es"),
  visual: is.either(is.object, is.arrayOf(is.number)),
  display: is.either(is.instance(Display), is.string, is.oneOf(null)),
  device: rule("one of listDevices(), or its index", (value) => {
    return is.integer(0).test(is.object.test(value) ? (value as Device).index : value);
  }),
  direct: is.boolean,
  vsync: is.boolean,
  debug: is.boolean,
  clearBits: isClearBits,
  projection: is.object,
};

/** Refuses bad options before anything is made. `contextClass` is what `shared` may be. */
export function checkContextOptions(
  options: ContextSettings & { shared?: unknown },
  contextClass: { name: string; prototype: object },
): void {
  const action = "create a context";
  checkOptions(action, options, { ...RULES, shared: is.either(is.instance(contextClass), isXid) });
  if (options.projection) projectionVolume(options.projection, 1);
  const { profile = "compatibility", version, projection } = options;
  const refuse = (what: string): never => {
    const why = `${profileText(profile)} has no ${what}`;
    throw new SandboxError("invalid-option", `Cannot ${action}: ${why}`);
  };
  if (projection && profile !== "compatibility") refuse("projection matrix");
  if (!version) return;
  if (profile === "core" && version < "3.2") refuse(`version ${version}, only 3.2 and up`);
  if (profile === "es" && !versionsOf(profile).includes(version)) {
    refuse(`version ${version}, only ${versionsOf(profile).reverse().join(", ")}`);
  }
}
