import { checkOptions, is, type Rule, type Rules } from "../../../base/options.ts";
import { glx } from "../../../ffi/x11/glx_attributes.ts";
import type { Constraint, Criteria } from "./config.ts";

/**
 * A visual by its properties. A size is a minimum, and the closest match wins. What is left out is
 * only preferred: 8 bits for each of red, green, blue and alpha, 24 of depth, two buffers, no extras.
 */
export interface VisualOptions {
  /** Colours, or indices into a palette. `"paletted"` means `"palette"`. Default: `"rgba"`. */
  pixels?: "rgba" | "palette" | "paletted";
  /** 0 is the main plane, overlays are above it and underlays below. Default: 0. */
  layer?: number;
  /** Whether there is a back buffer. */
  doubleBuffer?: boolean;
  /** Whether there are buffers for both eyes. */
  stereo?: boolean;
  /** Bits in a whole pixel or index. */
  colorBits?: number;
  /** Auxiliary colour buffers. */
  auxBuffers?: number;
  /** Bits of red. */
  redBits?: number;
  /** Bits of green. */
  greenBits?: number;
  /** Bits of blue. */
  blueBits?: number;
  /** Bits of alpha. With 8, a window prefers an ARGB visual, through which a compositor shows. */
  alphaBits?: number;
  /** Bits of depth. */
  depthBits?: number;
  /** Bits of stencil. */
  stencilBits?: number;
  /** Bits of red in the accumulation buffer. */
  accumRedBits?: number;
  /** Bits of green in the accumulation buffer. */
  accumGreenBits?: number;
  /** Bits of blue in the accumulation buffer. */
  accumBlueBits?: number;
  /** Bits of alpha in the accumulation buffer. */
  accumAlphaBits?: number;
  /** Samples in each pixel. To do without them where there are none, say `antialias` instead. */
  samples?: number;
  /** Whether to prefer 4 samples, for smooth edges, if `samples` asks for none. Default: false. */
  antialias?: boolean;
  /** Whether `gl.FRAMEBUFFER_SRGB` can encode colours as sRGB. */
  srgb?: boolean;
}

/** The samples that `antialias` prefers, in a visual and in a framebuffer. */
export const ANTIALIAS_SAMPLES = 4;

/** The options that are sizes, and their attributes. */
export const SIZES = {
  colorBits: glx.BUFFER_SIZE,
  auxBuffers: glx.AUX_BUFFERS,
  redBits: glx.RED_SIZE,
  greenBits: glx.GREEN_SIZE,
  blueBits: glx.BLUE_SIZE,
  alphaBits: glx.ALPHA_SIZE,
  depthBits: glx.DEPTH_SIZE,
  stencilBits: glx.STENCIL_SIZE,
  accumRedBits: glx.ACCUM_RED_SIZE,
  accumGreenBits: glx.ACCUM_GREEN_SIZE,
  accumBlueBits: glx.ACCUM_BLUE_SIZE,
  accumAlphaBits: glx.ACCUM_ALPHA_SIZE,
  samples: glx.SAMPLES,
} as const;

/** The options that are on or off, and their attributes. */
export const FLAGS = {
  doubleBuffer: glx.DOUBLEBUFFER,
  stereo: glx.STEREO,
  srgb: glx.FRAMEBUFFER_SRGB_CAPABLE_ARB,
} as const;

function ruleFor<Name extends string>(names: Record<Name, number>, rule: Rule): Record<Name, Rule> {
  return Object.fromEntries(Object.keys(names).map((name) => [name, rule])) as Record<Name, Rule>;
}

const RULES: Rules<VisualOptions> = {
  pixels: is.oneOf("rgba", "palette", "paletted"),
  layer: is.integer(-127, 127),
  antialias: is.boolean,
  ...ruleFor(FLAGS, is.boolean),
  ...ruleFor(SIZES, is.integer()),
};

/** The constraint for colours or for indices. */
export function pixelsConstraint(rgba: boolean): Constraint {
  return {
    attribute: glx.RENDER_TYPE,
    value: rgba ? glx.RGBA_BIT : glx.COLOR_INDEX_BIT,
    label: "pixels",
    show: (value) => value & glx.COLOR_INDEX_BIT ? '"palette"' : '"rgba"',
  };
}

/** Criteria with these constraints, and with the usual preferences for all that they leave open. */
export function criteriaFor(constraints: readonly Constraint[], doubleBuffer = true): Criteria {
  const preferences = new Map<number, number>([
    [glx.DOUBLEBUFFER, Number(doubleBuffer)],
    [glx.SAMPLES, 0],
    [glx.DEPTH_SIZE, 24],
    [glx.STENCIL_SIZE, 0],
    [glx.ACCUM_RED_SIZE, 0],
    [glx.STEREO, 0],
    [glx.RED_SIZE, 8],
    [glx.GREEN_SIZE, 8],
    [glx.BLUE_SIZE, 8],
    [glx.ALPHA_SIZE, 8],
  ]);
  for (const { attribute, value } of constraints) {
    // C programs ask for 1 bit of a colour or of depth to mean "some", and expect a full set.
    const some = value === 1 && preferences.get(attribute)! > 1;
    if (!some) preferences.set(attribute, value);
  }
  return { constraints: constraints.filter(({ optional }) => !optional), preferences };
}

/** The constraints that named options make. */
export function constraintsOfOptions(options: VisualOptions): Constraint[] {
  checkOptions("choose a visual", options, RULES);
  const constraints = [
    pixelsConstraint((options.pixels ?? "rgba") === "rgba"),
    { attribute: glx.LEVEL, value: options.layer ?? 0, label: "layer" },
  ];
  for (const [label, attribute] of Object.entries({ ...FLAGS, ...SIZES })) {
    const value = options[label as keyof VisualOptions];
    // A visual that can encode sRGB does so only on request, so none needs to be ruled out.
    if (value === undefined || (label === "srgb" && !value)) continue;
    const show = label in FLAGS ? (flag: number) => String(flag !== 0) : undefined;
    constraints.push({ attribute, value: Number(value), label, show });
  }
  if (options.antialias && !options.samples) {
    const label = "antialias";
    constraints.push({ attribute: glx.SAMPLES, value: ANTIALIAS_SAMPLES, label, optional: true });
  }
  return constraints;
}
