/** The options of textures, with their checks. @module */
import { is, rule, type Rules } from "../../../base/options.ts";
import { Image } from "../../image/image.ts";
import { constant, ENUM, MEMORY } from "../rules.ts";
import { TARGET } from "./targets.ts";

/** How a texture is sampled. Each can be changed later, through the property of the same name. */
export interface TextureSampling {
  /** Whether mipmaps are generated. By default they are, unless `minFilter` needs none. */
  mipmap?: boolean | undefined;
  /** Default: `gl.LINEAR_MIPMAP_LINEAR` with mipmaps, and `gl.LINEAR` without. */
  minFilter?: number;
  /** Default: `gl.LINEAR`. */
  magFilter?: number;
  /** Default: `gl.REPEAT`, and `gl.CLAMP_TO_EDGE` for a cube map. */
  wrapS?: number;
  /** Default: `gl.REPEAT`, and `gl.CLAMP_TO_EDGE` for a cube map. */
  wrapT?: number;
  /** Makes a depth texture one for shadow samplers, with a comparison such as `gl.LEQUAL`. */
  compare?: number | undefined;
}

/** Pixels in memory, as `glTexImage2D` takes them: the bottom row comes first. */
export interface TexturePixels {
  /** Default: the texture's width, less `xOffset`. */
  width?: number | undefined;
  /** Default: the texture's height, less `yOffset`. */
  height?: number | undefined;
  /** How GL stores the texels. Default: the texture's, or else one that matches the data. */
  internalFormat?: number;
  /** The channels of the data, such as `gl.RGB`. Default: those of the internal format. */
  format?: number | undefined;
  /** Default: the type of the array's elements, and `gl.UNSIGNED_BYTE` for plain bytes. */
  type?: number | undefined;
  /**
   * The pixels, which go to GL with no copy. A number is an offset into the buffer that is bound to
   * `gl.PIXEL_UNPACK_BUFFER`. With neither, only storage is allocated.
   */
  data?: ArrayBufferView | ArrayBuffer | number | null | undefined;
  /** Bytes from one row to the next. By default rows have no padding. */
  pitch?: number | undefined;
}

/** What `Texture.load` takes to load a level, a face or a part of one. */
export interface TextureLoadOptions extends TexturePixels {
  /** For a cube map, the face, such as `gl.TEXTURE_CUBE_MAP_POSITIVE_X`. */
  target?: number | undefined;
  /** The mipmap level. Default: 0. */
  level?: number;
  /** With either offset, the pixels replace a part of the level, which must have storage. */
  xOffset?: number;
  /** The part's distance from the bottom row. */
  yOffset?: number;
  /** The width of the border that old GL had. It is ignored, as it is by today's drivers. */
  border?: number;
}

const WRAP = constant(
  "REPEAT",
  "CLAMP_TO_EDGE",
  "MIRRORED_REPEAT",
  "CLAMP_TO_BORDER",
  "CLAMP",
  "MIRROR_CLAMP_TO_EDGE",
);

export const SAMPLING_RULES: Rules<TextureSampling> = {
  mipmap: is.boolean,
  minFilter: constant(
    "NEAREST",
    "LINEAR",
    "NEAREST_MIPMAP_NEAREST",
    "LINEAR_MIPMAP_NEAREST",
    "NEAREST_MIPMAP_LINEAR",
    "LINEAR_MIPMAP_LINEAR",
  ),
  magFilter: constant("NEAREST", "LINEAR"),
  wrapS: WRAP,
  wrapT: WRAP,
  compare: constant("LEQUAL", "LESS", "GEQUAL", "GREATER", "EQUAL", "NOTEQUAL", "ALWAYS", "NEVER"),
};

export const PIXEL_RULES: Rules<TexturePixels> = {
  width: is.integer(1),
  height: is.integer(1),
  internalFormat: ENUM,
  format: ENUM,
  type: ENUM,
  data: is.either(MEMORY, rule("an offset", is.integer().test), is.oneOf(null)),
  pitch: is.integer(1),
};

export const LOAD_RULES: Rules<TextureLoadOptions> = {
  ...PIXEL_RULES,
  target: ENUM,
  level: is.integer(0, 14),
  xOffset: is.integer(),
  yOffset: is.integer(),
  border: is.oneOf(0, 1),
};

/** One of a cube map's `faces`. */
export const FACE = is.either(is.path, is.instance(Image));

/** The rules of `TextureOptions`. */
export const TEXTURE_RULES = {
  name: is.string,
  filename: is.path,
  image: is.instance(Image),
  faces: rule("six paths or images", (value) => Array.isArray(value) && value.length === 6),
  loader: is.function,
  target: TARGET,
  premultiply: is.boolean,
  ...SAMPLING_RULES,
  ...PIXEL_RULES,
};

/** What to do in place of assigning each read-only property. */
export const ASSIGNMENT_ADVICE = {
  width: "call load({ width, height })",
  height: "call load({ width, height })",
  internalFormat: "call load({ internalFormat }), or create it with that option",
  hasAlpha: "it follows from the option internalFormat",
  loaded: "call load() to load it again",
  target: "create it with the option target",
  premultiply: "create it with the option premultiply",
  id: "GL chooses it. Fill the texture with a loader",
};
