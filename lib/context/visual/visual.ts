import { SandboxError } from "../../../base/errors.ts";
import { checkArgument, is } from "../../../base/options.ts";
import { GLX } from "../../../ffi/x11/glx.ts";
import { glx } from "../../../ffi/x11/glx_attributes.ts";
import type { VisualInfo } from "../../x11/visuals.ts";
import { colormapFor } from "../../x11/windows.ts";
import { attributeName, type Config } from "./config.ts";
import { GlxConfig } from "./glx_config.ts";
import { FLAGS, SIZES, type VisualOptions } from "./options.ts";

/** The fields of Xlib's `XVisualInfo`. */
export interface XVisualFields {
  /** The visual's XID. */
  id: number;
  /** The screen's number. */
  screen: number;
  /** Bits in a pixel, as X counts them. */
  depth: number;
  /** How pixels become colours. */
  class: "StaticGray" | "GrayScale" | "StaticColor" | "PseudoColor" | "TrueColor" | "DirectColor";
  /** The bits of red in a pixel. */
  redMask: number;
  /** The bits of green in a pixel. */
  greenMask: number;
  /** The bits of blue in a pixel. */
  blueMask: number;
  /** Entries in a colormap. */
  colormapSize: number;
  /** Significant bits in each component of a colormap's entry. */
  bitsPerRgb: number;
}

/**
 * A kind of framebuffer, with what it really has for each of {@linkcode VisualOptions}. Visuals
 * come from a `Display` or a `Context`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createContext, glx } from "../../../mod.ts";
 *
 * using ctx = createContext({ target: "offscreen", visual: { stencilBits: 1 } });
 * assert.ok(ctx.visual.stencilBits >= 1);
 * assert.equal(ctx.visual.get(glx.STENCIL_SIZE), ctx.visual.stencilBits);
 * ```
 */
export interface Visual extends Readonly<Required<VisualOptions>> {
  /** Colours, or indices into a palette. */
  readonly pixels: "rgba" | "palette";
  /** Bits of alpha. A compositor uses them only if `info.depth` is 32. */
  readonly alphaBits: number;
  /** Whether it has several samples in each pixel. */
  readonly antialias: boolean;
  /** The X visual's XID; 0 for one that is only for offscreen use. */
  readonly id: number;
  /** Its `XVisualInfo`; undefined for one that is only for offscreen use. */
  readonly info: Readonly<XVisualFields> | undefined;
  /** Whether OpenGL can draw with it at all. */
  readonly supportsGl: boolean;
  /** Whether the driver marks it as slow, or as failing the conformance tests. */
  readonly caveat: "none" | "slow" | "non-conformant";
  /**
   * Reads an attribute, as `glXGetConfig` does.
   *
   * @param attribute A constant of `glx`, such as `glx.DEPTH_SIZE`.
   * @throws {SandboxError} `invalid-argument` if there is no such attribute, and `unsupported` if
   * the visual or the server has no OpenGL. The message has GLX's code, such as
   * `GLX_BAD_ATTRIBUTE`.
   */
  get(attribute: number): number;
  /**
   * Gives the colormap that our windows of this visual share.
   *
   * @returns Its XID.
   * @throws {SandboxError} `unsupported` if the visual is only for offscreen use.
   */
  colormap(): number;
}

/** X's visual classes, in the order of their numbers. */
export const VISUAL_CLASSES = [
  "StaticGray",
  "GrayScale",
  "StaticColor",
  "PseudoColor",
  "TrueColor",
  "DirectColor",
] as const;

/** The X visual of a configuration. */
export function fieldsOf(config: Config): XVisualFields | undefined {
  const info = config instanceof GlxConfig ? config.info : undefined;
  return info && {
    id: info.visualid,
    screen: info.screen,
    depth: info.depth,
    class: VISUAL_CLASSES[info.class]!,
    redMask: info.red_mask,
    greenMask: info.green_mask,
    blueMask: info.blue_mask,
    colormapSize: info.colormap_size,
    bitsPerRgb: info.bits_per_rgb,
  };
}

const FAILURES: Record<number, string> = {
  [GLX.BAD_SCREEN]: "its screen does not exist (GLX_BAD_SCREEN)",
  [GLX.NO_EXTENSION]: "the server has no GLX (GLX_NO_EXTENSION)",
  [GLX.BAD_VISUAL]: "it does not support OpenGL (GLX_BAD_VISUAL)",
};

function attributeOf(config: Config, attribute: number): number {
  checkArgument("query a visual", "the attribute", attribute, is.integer());
  const known = config.get(attribute);
  if (known !== undefined) return known;
  const failure = config instanceof GlxConfig
    ? FAILURES[config.query(attribute).status]
    : undefined;
  throw new SandboxError(
    failure ? "unsupported" : "invalid-argument",
    `Cannot query ${attributeName(attribute)} of the visual: ` +
      (failure ?? "there is no such attribute (GLX_BAD_ATTRIBUTE)"),
  );
}

function colormapOf(config: Config): number {
  if (config instanceof GlxConfig && config.info) {
    const { connection, info } = config;
    return connection.withXErrorTrap("make a colormap", () => colormapFor(connection, info));
  }
  throw new SandboxError("unsupported", "Cannot make a colormap: the visual is only for offscreen");
}

const configs = new WeakMap<object, Config>();

/** The configuration behind a visual; undefined for anything else. */
export function configOf(visual: unknown): Config | undefined {
  return configs.get(visual as object);
}

/** The X visual behind a visual that can have windows. */
export function infoOf(visual: Visual): VisualInfo {
  return (configOf(visual) as GlxConfig).info!;
}

/** The public face of a configuration. */
export function visualOf(config: Config): Visual {
  const value = (attribute: number): number => config.get(attribute) ?? 0;
  const read = <Name extends string, Value>(
    names: Record<Name, number>,
    convert: (value: number) => Value,
  ): Record<Name, Value> => {
    const entries = Object.entries<number>(names);
    return Object.fromEntries(entries.map(([name, each]) => [name, convert(value(each))])) as never;
  };
  const info = fieldsOf(config);
  const caveat = value(glx.CONFIG_CAVEAT);
  const visual: Visual = {
    id: info?.id ?? 0,
    info,
    supportsGl: !info || value(glx.USE_GL) !== 0,
    pixels: value(glx.RENDER_TYPE) === glx.COLOR_INDEX_BIT ? "palette" : "rgba",
    layer: value(glx.LEVEL),
    ...read(FLAGS, (flag) => flag > 0),
    ...read(SIZES, Number),
    antialias: value(glx.SAMPLES) > 1,
    caveat: caveat === glx.SLOW_CONFIG
      ? "slow"
      : caveat === glx.NON_CONFORMANT_CONFIG
      ? "non-conformant"
      : "none",
    get: (attribute) => attributeOf(config, attribute),
    colormap: () => colormapOf(config),
  };
  configs.set(visual, config);
  return Object.freeze(visual);
}
