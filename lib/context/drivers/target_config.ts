/**
 * The GLX configuration that suits a target.
 *
 * @module
 */
import { SandboxError } from "../../../base/errors.ts";
import { xlib } from "../../../ffi/x11/xlib.ts";
import { foreignPixmap } from "../../x11/foreign_pixmap.ts";
import type { ScreenRef } from "../../x11/visuals.ts";
import { windowAttributes } from "../../x11/windows.ts";
import { type Display, screenRefOf } from "../display.ts";
import type { Target } from "../options.ts";
import {
  chooseConfig,
  parseRequest,
  screenCriteria,
  type VisualRequest,
} from "../visual/choose.ts";
import { closest, explainMismatch } from "../visual/config.ts";
import { allConfigs, type GlxConfig, hasFbconfigs } from "../visual/glx_config.ts";

/** What decides the configuration. */
export interface ConfigRequest {
  readonly target: Target | null;
  readonly visual: VisualRequest | undefined;
  /** The depth of a new pixmap. */
  readonly depth: number | undefined;
}

/** A pixmap has no visual, and any of its depth will do. */
function configOfDepth(where: ScreenRef, depth: number, visual: VisualRequest = {}): GlxConfig {
  const constraints = parseRequest(visual);
  // A visual that is named is taken, and making the target tells if its depth is another.
  if (!Array.isArray(constraints)) return chooseConfig(where, visual, "pixmap");
  const all = allConfigs(where).filter(({ info }) => info);
  const fitting = all.filter(({ info }) => info!.depth === depth);
  const criteria = screenCriteria(where, constraints, "pixmap");
  const config = closest(fitting, criteria);
  if (config) return config;
  const depths = [...new Set(all.map(({ info }) => info!.depth))].join(" and ");
  const why = fitting.length
    ? explainMismatch(fitting, criteria.constraints)
    : `OpenGL has only ${depths}`;
  throw new SandboxError(
    "no-visual",
    `Cannot choose a visual for a pixmap of depth ${depth}: ${why}`,
  );
}

/** The configuration for a context's first target. Throws `no-visual` if there is none. */
export function configFor(display: Display, { target, visual, depth }: ConfigRequest): GlxConfig {
  const where = screenRefOf(display);
  if (target === "pixmap" && depth) return configOfDepth(where, depth, visual);
  if (typeof target === "string" || target === null) {
    const noPbuffers = target === "offscreen" && !hasFbconfigs(where.connection);
    return chooseConfig(where, visual ?? {}, noPbuffers ? "pixmap" : target ?? "window");
  }
  const pixmap = foreignPixmap(where.connection, target.xid);
  if (pixmap) return configOfDepth({ ...where, screen: pixmap.screen }, pixmap.depth, visual);
  // A window's visual is fixed for its life, so it is the one to use.
  const attributes = windowAttributes(where.connection, target.xid);
  const id = xlib.XVisualIDFromVisual(attributes.visual);
  const screen = xlib.XScreenNumberOfScreen(attributes.screen);
  return chooseConfig({ ...where, screen }, visual ?? { id }, "window");
}

/** Whether `configFor` finds one. */
export function hasConfig(display: Display, request: ConfigRequest): boolean {
  try {
    return !!configFor(display, request);
  } catch (error) {
    if (error instanceof SandboxError && error.code === "no-visual") return false;
    throw error;
  }
}
