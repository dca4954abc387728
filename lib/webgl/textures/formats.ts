/** The formats of textures and renderbuffers. @module */
import type { Capabilities } from "../capabilities.ts";
import * as GL from "../generated/constants.js";

/** The unit of a compressed format. */
export interface Block {
  readonly width: number;
  readonly height: number;
  readonly bytes: number;
}

/** How an image is stored. Each is one object, so formats compare by identity. */
export interface Format {
  /** The sized internal format. Luminance and alpha formats have only their unsized one. */
  readonly internalFormat: number;
  /** The `format` that uploads it, such as `RG`, `RGBA_INTEGER` or `DEPTH_STENCIL`. */
  readonly base: number;
  /** The `type`s that upload it. The first is the one that needs no conversion. */
  readonly types: readonly number[];
  /** `UNSIGNED_NORMALIZED`, `SIGNED_NORMALIZED`, `FLOAT`, `INT` or `UNSIGNED_INT`. */
  readonly componentType: number;
  /** Bits. Luminance counts as red. */
  readonly red: number;
  readonly green: number;
  readonly blue: number;
  readonly alpha: number;
  readonly depth: number;
  readonly stencil: number;
  readonly srgb: boolean;
  /** For floats of luminance or alpha, which OpenGL ES 3 lacks: the format that holds them. */
  readonly storedAs: Format | undefined;
  /** Only a compressed format has one. */
  readonly block: Block | undefined;
  /** The extension without which WebGL 2 lacks it. */
  readonly extension: string | undefined;
}

const { BYTE, UNSIGNED_BYTE, SHORT, UNSIGNED_SHORT, INT, UNSIGNED_INT, HALF_FLOAT, FLOAT } = GL;
const { UNSIGNED_NORMALIZED: UNORM, SIGNED_NORMALIZED: SNORM } = GL;
const NORM16 = { extension: "EXT_texture_norm16" };

/** Makes a format. `bits` goes from red to stencil. */
export function createFormat(
  internalFormat: number,
  base: number,
  componentType: number,
  [red = 0, green = 0, blue = 0, alpha = 0, depth = 0, stencil = 0]: readonly number[],
  types: readonly number[],
  { srgb = false, storedAs, block, extension }: Partial<Format> = {},
): Format {
  const bits = { red, green, blue, alpha, depth, stencil };
  return { internalFormat, base, types, componentType, ...bits, srgb, storedAs, block, extension };
}

/** The formats with one to four channels of the same kind, whose names end in `suffix`. */
function family(suffix: string, componentType: number, types: number[], more = {}): Format[] {
  const bases = componentType === INT || componentType === UNSIGNED_INT
    ? [GL.RED_INTEGER, GL.RG_INTEGER, GL.RGB_INTEGER, GL.RGBA_INTEGER]
    : [GL.RED, GL.RG, GL.RGB, GL.RGBA];
  return bases.map((base, i) => {
    const internalFormat = Reflect.get(GL, "RGBA".slice(0, i + 1) + suffix);
    const bits = new Array(i + 1).fill(parseInt(suffix));
    return createFormat(internalFormat, base, componentType, bits, types, more);
  });
}

// deno-fmt-ignore
const SIZED = new Map([
  ...family("8", UNORM, [UNSIGNED_BYTE]),
  ...family("8_SNORM", SNORM, [BYTE]),
  ...family("16_EXT", UNORM, [UNSIGNED_SHORT], NORM16),
  ...family("16_SNORM_EXT", SNORM, [SHORT], NORM16),
  ...family("16F", FLOAT, [HALF_FLOAT, FLOAT]),
  ...family("32F", FLOAT, [FLOAT]),
  ...family("8UI", UNSIGNED_INT, [UNSIGNED_BYTE]),
  ...family("8I", INT, [BYTE]),
  ...family("16UI", UNSIGNED_INT, [UNSIGNED_SHORT]),
  ...family("16I", INT, [SHORT]),
  ...family("32UI", UNSIGNED_INT, [UNSIGNED_INT]),
  ...family("32I", INT, [INT]),
  createFormat(GL.SRGB8, GL.RGB, UNORM, [8, 8, 8], [UNSIGNED_BYTE], { srgb: true }),
  createFormat(GL.SRGB8_ALPHA8, GL.RGBA, UNORM, [8, 8, 8, 8], [UNSIGNED_BYTE], { srgb: true }),
  createFormat(GL.RGB565, GL.RGB, UNORM, [5, 6, 5], [GL.UNSIGNED_SHORT_5_6_5, UNSIGNED_BYTE]),
  createFormat(GL.RGBA4, GL.RGBA, UNORM, [4, 4, 4, 4], [GL.UNSIGNED_SHORT_4_4_4_4, UNSIGNED_BYTE]),
  createFormat(GL.RGB5_A1, GL.RGBA, UNORM, [5, 5, 5, 1], [GL.UNSIGNED_SHORT_5_5_5_1, UNSIGNED_BYTE, GL.UNSIGNED_INT_2_10_10_10_REV]),
  createFormat(GL.RGB10_A2, GL.RGBA, UNORM, [10, 10, 10, 2], [GL.UNSIGNED_INT_2_10_10_10_REV]),
  createFormat(GL.RGB10_A2UI, GL.RGBA_INTEGER, UNSIGNED_INT, [10, 10, 10, 2], [GL.UNSIGNED_INT_2_10_10_10_REV]),
  createFormat(GL.R11F_G11F_B10F, GL.RGB, FLOAT, [11, 11, 10], [GL.UNSIGNED_INT_10F_11F_11F_REV, HALF_FLOAT, FLOAT]),
  createFormat(GL.RGB9_E5, GL.RGB, FLOAT, [9, 9, 9], [GL.UNSIGNED_INT_5_9_9_9_REV, HALF_FLOAT, FLOAT]),
  createFormat(GL.DEPTH_COMPONENT16, GL.DEPTH_COMPONENT, UNORM, [0, 0, 0, 0, 16], [UNSIGNED_SHORT, UNSIGNED_INT]),
  createFormat(GL.DEPTH_COMPONENT24, GL.DEPTH_COMPONENT, UNORM, [0, 0, 0, 0, 24], [UNSIGNED_INT]),
  createFormat(GL.DEPTH_COMPONENT32F, GL.DEPTH_COMPONENT, FLOAT, [0, 0, 0, 0, 32], [FLOAT]),
  createFormat(GL.DEPTH24_STENCIL8, GL.DEPTH_STENCIL, UNORM, [0, 0, 0, 0, 24, 8], [GL.UNSIGNED_INT_24_8]),
  createFormat(GL.DEPTH32F_STENCIL8, GL.DEPTH_STENCIL, FLOAT, [0, 0, 0, 0, 32, 8], [GL.FLOAT_32_UNSIGNED_INT_24_8_REV]),
  createFormat(GL.STENCIL_INDEX8, GL.STENCIL, UNSIGNED_INT, [0, 0, 0, 0, 0, 8], []),
].map((format) => [format.internalFormat, format]));

/** The uncompressed format with this sized name, whether or not a context offers it. */
export function sizedFormat(internalFormat: number): Format | undefined {
  return SIZED.get(internalFormat);
}

function luminanceFormats(type: number, componentType: number, bits: number) {
  const row = (base: number, red: number, alpha: number): [number, number, Format] => {
    // Mesa has these as an extension, but never again draws on a texture that has had one.
    const storedAs = SIZED.get(Reflect.get(GL, `${red && alpha ? "RG" : "R"}${bits}F`));
    return [
      base,
      type,
      createFormat(base, base, componentType, [red, 0, 0, alpha], [type], { storedAs }),
    ];
  };
  return [row(GL.LUMINANCE, bits, 0), row(GL.ALPHA, 0, bits), row(GL.LUMINANCE_ALPHA, bits, bits)];
}

const UNSIZED: readonly (readonly [base: number, type: number, format: Format])[] = [
  ...([
    [GL.RGBA, UNSIGNED_BYTE, GL.RGBA8],
    [GL.RGBA, GL.UNSIGNED_SHORT_4_4_4_4, GL.RGBA4],
    [GL.RGBA, GL.UNSIGNED_SHORT_5_5_5_1, GL.RGB5_A1],
    [GL.RGB, UNSIGNED_BYTE, GL.RGB8],
    [GL.RGB, GL.UNSIGNED_SHORT_5_6_5, GL.RGB565],
    [GL.RGBA, FLOAT, GL.RGBA32F],
    [GL.RGB, FLOAT, GL.RGB32F],
    [GL.RGBA, GL.HALF_FLOAT_OES, GL.RGBA16F],
    [GL.RGB, GL.HALF_FLOAT_OES, GL.RGB16F],
    [GL.SRGB_EXT, UNSIGNED_BYTE, GL.SRGB8],
    [GL.SRGB_ALPHA_EXT, UNSIGNED_BYTE, GL.SRGB8_ALPHA8],
    [GL.DEPTH_COMPONENT, UNSIGNED_SHORT, GL.DEPTH_COMPONENT16],
    [GL.DEPTH_COMPONENT, UNSIGNED_INT, GL.DEPTH_COMPONENT24],
    [GL.DEPTH_STENCIL, GL.UNSIGNED_INT_24_8, GL.DEPTH24_STENCIL8],
  ] as const).map(([base, type, sized]) => [base, type, SIZED.get(sized)!] as const),
  ...luminanceFormats(UNSIGNED_BYTE, UNORM, 8),
  ...luminanceFormats(GL.HALF_FLOAT_OES, FLOAT, 16),
  ...luminanceFormats(FLOAT, FLOAT, 32),
];

/** What an unsized internal format comes to with this type, in WebGL 1 with all its extensions. */
export function unsizedFormat(base: number, type: number): Format | undefined {
  for (const row of UNSIZED) if (row[0] === base && row[1] === type) return row[2];
  return undefined;
}

/** Whether shaders read it as integers. */
export function isInteger({ componentType }: Format): boolean {
  return componentType === INT || componentType === UNSIGNED_INT;
}

/** Whether it has luminance, or alpha alone. */
export function isLuminanceOrAlpha({ base }: Format): boolean {
  return base === GL.LUMINANCE || base === GL.ALPHA || base === GL.LUMINANCE_ALPHA;
}

/** Whether it can be a colour attachment, with the extensions that are enabled now. */
export function isColorRenderable({ version, extensions }: Capabilities, format: Format): boolean {
  const { internalFormat, componentType, red } = format;
  if (!red || format.block || isLuminanceOrAlpha(format) || componentType === SNORM) return false;
  const half = extensions.has("EXT_color_buffer_half_float");
  if (internalFormat === GL.RGB16F) return version === 1 && half;
  if (internalFormat === GL.RGB8 || internalFormat === GL.RGB565) return true;
  if (format.blue && !format.alpha && internalFormat !== GL.R11F_G11F_B10F) return false;
  if (componentType !== FLOAT || extensions.has("EXT_color_buffer_float")) return true;
  return red === 16 ? half : extensions.has("WEBGL_color_buffer_float");
}

/** Whether it can be sampled with a linear filter. In WebGL 2, depth can only while it is compared. */
export function isFilterable({ version, extensions }: Capabilities, format: Format): boolean {
  if (format.depth) return version === 1;
  if (format.block) return true;
  if (format.componentType !== FLOAT) return !isInteger(format);
  if ((format.red || format.alpha) === 32) return extensions.has("OES_texture_float_linear");
  return version === 2 || extensions.has("OES_texture_half_float_linear");
}
