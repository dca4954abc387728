import { SandboxError } from "../../../base/errors.ts";
import { checkOptions, is, type Rules } from "../../../base/options.ts";
import { glx } from "../../../ffi/x11/glx_attributes.ts";
import type { ScreenRef } from "../../x11/visuals.ts";
import { screenCriteria } from "./choose.ts";
import { closest, type Constraint, meets } from "./config.ts";
import { allConfigs, type GlxConfig } from "./glx_config.ts";
import { type Visual, visualOf } from "./visual.ts";

/** A plane of the framebuffer. From the back: underlay, normal, overlay, popup. */
export type Plane = "underlay" | "normal" | "overlay" | "popup";

/** What is asked of one plane. Nothing is a must: each gets as near as the server can. */
export interface PlaneRequest {
  /** Colours, or indices into a palette. Default: `"rgba"`. */
  pixels?: "rgba" | "palette";
  /** Whether there is a back buffer. Default: false. */
  doubleBuffer?: boolean | undefined;
  /** Whether there are buffers for both eyes. Default: false. */
  stereo?: boolean;
  /** Bits in a whole pixel or index. Default: `"largest"`. */
  colorBits?: number | "largest" | undefined;
  /** Bits in each of red, green and blue. Default: as they come with `colorBits`. */
  rgbBits?: number | "largest";
  /** Bits of depth, in each sample. Default: 0. */
  depthBits?: number | "largest" | undefined;
  /** Bits of stencil, in each sample. Default: 0. */
  stencilBits?: number | "largest" | undefined;
  /** Bits in each component of the accumulation buffer. Default: 0. */
  accumBits?: number | "largest" | undefined;
  /** Samples in each pixel. Default: 0. */
  samples?: number | "largest";
}

/** What a plane really has. */
export interface PlaneGrant extends Readonly<Required<PlaneRequest>> {
  /** Bits in a whole pixel or index. */
  readonly colorBits: number;
  /** Bits of red; green and blue have about as many. */
  readonly rgbBits: number;
  /** Bits of depth. */
  readonly depthBits: number;
  /** Bits of stencil. */
  readonly stencilBits: number;
  /** Bits in each component of the accumulation buffer. */
  readonly accumBits: number;
  /** Samples in each pixel. */
  readonly samples: number;
  /** The visual to make the plane's window and context with. */
  readonly visual: Visual;
  /** The XID of a colormap for that window. It is shared, so do not store colours in it. */
  readonly colormap: number;
}

const size = is.either(is.integer(), is.oneOf("largest"));
const RULES: Rules<PlaneRequest> = {
  pixels: is.oneOf("rgba", "palette"),
  doubleBuffer: is.boolean,
  stereo: is.boolean,
  colorBits: size,
  rgbBits: size,
  depthBits: size,
  stencilBits: size,
  accumBits: size,
  samples: size,
};
const LEVELS = { underlay: -1, normal: 0, overlay: 1, popup: 2 };
const ACTION = "negotiate the planes";

/** Keeps the configurations that come nearest to one preference. */
function narrow(configs: GlxConfig[], attribute: number, wanted: number | "largest"): GlxConfig[] {
  const valueOf = (config: GlxConfig): number => config.get(attribute) ?? 0;
  const most = Math.max(...configs.map(valueOf));
  const enough = wanted === "largest" ? most : Math.min(wanted, most);
  return configs.filter((config) => valueOf(config) >= enough);
}

function grant(where: ScreenRef, plane: Plane, request: PlaneRequest): PlaneGrant | undefined {
  checkOptions(`${ACTION}: ${plane}`, request, RULES);
  const level = { attribute: glx.LEVEL, value: LEVELS[plane], label: plane };
  const { constraints } = screenCriteria(where, [level], "window");
  let configs = allConfigs(where).filter((config) =>
    constraints.every((each) => meets(config, each))
  );
  if (!configs.length) return undefined;

  const preferred: Constraint[] = [];
  const exactly: [number, number][] = [
    [glx.RENDER_TYPE, request.pixels === "palette" ? glx.COLOR_INDEX_BIT : glx.RGBA_BIT],
    [glx.DOUBLEBUFFER, Number(request.doubleBuffer ?? false)],
    [glx.STEREO, Number(request.stereo ?? false)],
  ];
  for (const [attribute, value] of exactly) {
    const matching = configs.filter((config) => meets(config, { attribute, value, label: "" }));
    if (matching.length) configs = matching;
  }
  // Earlier sizes win where two cannot both be had.
  const sizes: [number, number | "largest" | undefined][] = [
    [glx.DEPTH_SIZE, request.depthBits === "largest" ? 1 : request.depthBits ?? 0],
    [glx.STENCIL_SIZE, request.stencilBits ?? 0],
    [glx.DEPTH_SIZE, request.depthBits ?? 0],
    [glx.ACCUM_RED_SIZE, request.accumBits ?? 0],
    [glx.SAMPLES, request.samples ?? 0],
    [glx.RED_SIZE, request.rgbBits],
    [glx.BUFFER_SIZE, request.colorBits ?? "largest"],
  ];
  for (const [attribute, wanted] of sizes) {
    if (wanted === undefined) continue;
    configs = narrow(configs, attribute, wanted);
    const value = Math.min(...configs.map((config) => config.get(attribute) ?? 0));
    preferred.push({ attribute, value, label: "" });
  }
  const { preferences } = screenCriteria(where, preferred, "window");
  const visual = visualOf(closest(configs, { constraints: [], preferences })!);
  const { pixels, doubleBuffer, stereo, colorBits, depthBits, stencilBits, samples } = visual;
  return {
    pixels,
    doubleBuffer,
    stereo,
    colorBits,
    rgbBits: visual.redBits,
    depthBits,
    stencilBits,
    accumBits: visual.accumRedBits,
    samples,
    visual,
    colormap: visual.colormap(),
  };
}

/** What each plane that is asked for really has. A plane that the server lacks is left out. */
export function negotiatePlanes(
  where: ScreenRef,
  planes: Partial<Record<Plane, PlaneRequest>>,
): Partial<Record<Plane, PlaneGrant>> {
  const { object } = is;
  checkOptions(ACTION, planes, {
    underlay: object,
    normal: object,
    overlay: object,
    popup: object,
  });
  const grants: Partial<Record<Plane, PlaneGrant>> = {};
  for (const [plane, request] of Object.entries(planes) as [Plane, PlaneRequest | undefined][]) {
    const granted = request && grant(where, plane, request);
    if (granted) grants[plane] = granted;
  }
  if (planes.normal && !grants.normal) {
    throw new SandboxError("no-visual", `Cannot ${ACTION}: no visual supports OpenGL`);
  }
  return grants;
}
