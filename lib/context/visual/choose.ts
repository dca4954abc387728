import { describe, SandboxError } from "../../../base/errors.ts";
import { checkOptions, is, type Rules, withoutUndefined } from "../../../base/options.ts";
import { libGlx } from "../../../ffi/x11/glx.ts";
import { glx } from "../../../ffi/x11/glx_attributes.ts";
import { XVisualInfo } from "../../../ffi/x11/structs.ts";
import { xlib } from "../../../ffi/x11/xlib.ts";
import type { ScreenRef } from "../../x11/visuals.ts";
import {
  constraintsOfFbconfigList,
  constraintsOfVisualList,
  toFbconfigList,
  toVisualList,
} from "./attribute_lists.ts";
import {
  closest,
  type Constraint,
  type Criteria,
  explainMismatch,
  meets,
  X_DEPTH,
} from "./config.ts";
import { allConfigs, fbconfigsOf, GlxConfig, hasFbconfigs, visualConfigs } from "./glx_config.ts";
import { constraintsOfOptions, criteriaFor, FLAGS, SIZES, type VisualOptions } from "./options.ts";
import { configOf, fieldsOf, type Visual, VISUAL_CLASSES, type XVisualFields } from "./visual.ts";

/**
 * The ways to say which visual is wanted:
 *
 * - by its properties: `{ depthBits: 24, antialias: true }`
 * - by a list for `glXChooseVisual`: `[glx.RGBA, glx.DOUBLEBUFFER, glx.DEPTH_SIZE, 24]`
 * - by a list for `glXChooseFBConfig`: `{ fbconfig: [glx.DOUBLEBUFFER, 1] }`
 * - by fields of `XVisualInfo`: `{ info: { depth: 32, class: "TrueColor" } }`
 * - by its XID: `{ id: 0x21 }`
 * - as a {@linkcode Visual}
 */
export type VisualRequest =
  | VisualOptions
  | readonly number[]
  | { fbconfig: readonly number[] }
  | { info: Partial<XVisualFields> }
  | { id: number }
  | Visual;

/** What a configuration must be able to draw on. */
export type DrawableKind = "window" | "pixmap" | "offscreen";

const ACTION = "choose a visual";
const ANY_DRAWABLE = glx.WINDOW_BIT | glx.PIXMAP_BIT | glx.PBUFFER_BIT;
const DRAWABLE_BITS = {
  window: glx.WINDOW_BIT,
  pixmap: glx.PIXMAP_BIT,
  offscreen: glx.PBUFFER_BIT,
};

const whole = is.integer(0, 0xffffffff);
const FIELD_RULES: Rules<XVisualFields> = {
  id: whole,
  screen: whole,
  depth: whole,
  class: is.oneOf(...VISUAL_CLASSES),
  redMask: whole,
  greenMask: whole,
  blueMask: whole,
  colormapSize: whole,
  bitsPerRgb: whole,
};

/** The constraint that a configuration can draw on this kind of target. */
export function drawableConstraint(kind: DrawableKind): Constraint {
  const show = (bits: number): string =>
    Object.entries(DRAWABLE_BITS).filter(([, bit]) => bits & bit).map(([name]) => `"${name}"`)
      .join(" or ") || "none";
  return { attribute: glx.DRAWABLE_TYPE, value: DRAWABLE_BITS[kind], label: "target", show };
}

/** A request as constraints on GLX attributes, or as the fields of an X visual. */
export function parseRequest(request: VisualRequest): Constraint[] | Partial<XVisualFields> {
  if (Array.isArray(request)) return constraintsOfVisualList(request);
  if (configOf(request)) {
    const visual = request as Visual;
    if (visual.id) return { id: visual.id };
    const names = ["pixels", ...Object.keys({ ...FLAGS, ...SIZES })] as (keyof VisualOptions)[];
    return constraintsOfOptions(Object.fromEntries(names.map((name) => [name, visual[name]])));
  }
  if (is.object.test(request)) {
    if ("fbconfig" in request) {
      checkOptions(ACTION, request, { fbconfig: is.arrayOf(is.number) });
      return constraintsOfFbconfigList(request.fbconfig);
    }
    if ("id" in request || "info" in request) {
      const { id, info } = request as { id?: number; info?: Partial<XVisualFields> };
      checkOptions(ACTION, request as object, { id: whole, info: is.object });
      checkOptions(ACTION, info ?? {}, FIELD_RULES);
      return { ...withoutUndefined(info ?? {}), ...withoutUndefined({ id }) };
    }
  }
  return constraintsOfOptions(request as VisualOptions);
}

function refuse({ connection, screen }: ScreenRef, why: string): never {
  connection.checkAlive(ACTION);
  throw new SandboxError(
    "no-visual",
    `Cannot ${ACTION} on screen ${screen} of "${connection.name}": ${why}`,
  );
}

function withinFields(where: ScreenRef, fields: Partial<XVisualFields>): GlxConfig[] {
  let configs = visualConfigs(where).filter((config) => config.fbconfig || config.get(glx.USE_GL));
  for (const [name, value] of Object.entries(fields) as [keyof XVisualFields, unknown][]) {
    const valueOf = (config: GlxConfig): unknown => fieldsOf(config)![name];
    const matching = configs.filter((config) => valueOf(config) === value);
    if (!matching.length) {
      const gap = (other: unknown): number => Math.abs(Number(other) - Number(value)) || 0;
      const [nearest] = configs.map(valueOf).sort((a, b) => gap(a) - gap(b));
      const advice = nearest === undefined ? "" : `. The nearest is ${name}: ${describe(nearest)}`;
      refuse(where, `none with OpenGL has ${name}: ${describe(value)}${advice}`);
    }
    configs = matching;
  }
  return configs;
}

/** What glXChooseVisual offers for the preferences, or failing that for the constraints alone. */
function askForVisual(where: ScreenRef, { constraints, preferences }: Criteria): GlxConfig[] {
  const needed = new Map(constraints.map(({ attribute, value }) => [attribute, value]));
  const full = new Map([...preferences, ...needed].filter(([attribute]) => attribute !== X_DEPTH));
  // Unlike an FBConfig list, this one cannot leave the number of buffers open.
  const double = new Map([[glx.DOUBLEBUFFER, 1], ...needed]);
  const aliased = new Map([...full, [glx.SAMPLES, needed.get(glx.SAMPLES) ?? 0]]);
  for (const values of [full, aliased, double, needed]) {
    const info = libGlx.glXChooseVisual(
      where.connection.pointer,
      where.screen,
      toVisualList(values),
    );
    if (!info) continue;
    const config = new GlxConfig(where, { info: XVisualInfo.at(info) });
    xlib.XFree(info);
    return [config];
  }
  return [];
}

/** What glXChooseFBConfig offers. Asking for the preferences too leaves far fewer to look through. */
function askForFbconfigs(where: ScreenRef, { constraints, preferences }: Criteria): GlxConfig[] {
  const { connection, screen } = where;
  const preferred = [...preferences].filter(([attribute]) => attribute !== X_DEPTH)
    .map(([attribute, value]) => ({ attribute, value, label: "" }));
  const ask = (wanted: readonly Constraint[]): GlxConfig[] =>
    fbconfigsOf(
      where,
      (count) =>
        libGlx.glXChooseFBConfig(connection.pointer, screen, toFbconfigList(wanted), count),
    );
  const narrowed = ask([...preferred, ...constraints]);
  const isGood = (config: GlxConfig): boolean =>
    constraints.every((constraint) => meets(config, constraint)) &&
    (!preferences.has(X_DEPTH) || config.get(X_DEPTH) === preferences.get(X_DEPTH));
  return narrowed.some(isGood) ? narrowed : ask(constraints);
}

/** The X depth to prefer, if any. */
function depthFor(
  { connection, screen }: ScreenRef,
  constraints: readonly Constraint[],
  kind: DrawableKind,
): number | undefined {
  // A compositor shows through a window of depth 32, so only a request for alpha gets that.
  const asksForAlpha = constraints.some((each) =>
    each.attribute === glx.ALPHA_SIZE && each.value >= 8
  );
  if (kind === "window" && asksForAlpha) return 32;
  const depth = xlib.XDefaultDepth(connection.pointer, screen);
  // A picture that is never on the screen keeps its alpha and its 8 bits, whatever the screen has.
  return kind === "offscreen" && depth !== 24 ? undefined : depth;
}

/** Criteria for a screen: besides the usual preferences, one for a visual that any target can use. */
export function screenCriteria(
  where: ScreenRef,
  constraints: readonly Constraint[],
  kind: DrawableKind,
): Criteria {
  const { connection } = where;
  const usual = criteriaFor(constraints, kind !== "pixmap");
  const preferences = new Map(usual.preferences);
  if (hasFbconfigs(connection) && !preferences.has(glx.X_VISUAL_TYPE)) {
    preferences.set(glx.X_VISUAL_TYPE, glx.TRUE_COLOR);
  }
  preferences.set(glx.DRAWABLE_TYPE, hasFbconfigs(connection) ? ANY_DRAWABLE : glx.WINDOW_BIT);
  const depth = depthFor(where, constraints, kind);
  if (depth) preferences.set(X_DEPTH, depth);
  return { constraints: [...usual.constraints, drawableConstraint(kind)], preferences };
}

/** The configuration that best meets `request`. Throws `no-visual`, saying why, if none does. */
export function chooseConfig(
  where: ScreenRef,
  request: VisualRequest,
  kind: DrawableKind,
): GlxConfig {
  const own = configOf(request);
  const isHere = own instanceof GlxConfig && own.connection === where.connection;
  if (isHere && own.fbconfig && meets(own, drawableConstraint(kind))) return own;

  const parsed = parseRequest(request);
  const criteria = screenCriteria(where, Array.isArray(parsed) ? parsed : [], kind);
  const ask = hasFbconfigs(where.connection) ? askForFbconfigs : askForVisual;
  const offered = Array.isArray(parsed) ? ask(where, criteria) : withinFields(where, parsed);
  return closest(offered, criteria) ??
    refuse(
      where,
      explainMismatch(Array.isArray(parsed) ? allConfigs(where) : offered, criteria.constraints),
    );
}
