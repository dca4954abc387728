/** The options of framebuffers, with their checks. @module */
import { is, type Rules } from "../../../base/options.ts";
import { ARRAY, ENUM } from "../rules.ts";
import { Texture } from "../texture.ts";

/** What a `Framebuffer` is made from. */
export interface FramebufferOptions {
  /** A name for messages. */
  name?: string;
  /** Its width in pixels. Default: that of the first texture that is given. */
  width?: number;
  /** Its height in pixels. Default: that of the first texture that is given. */
  height?: number;
  /** For each of the shader's outputs, a texture or the internal format of one to make. Default: `[gl.RGBA8]`. */
  colors?: readonly (number | Texture)[];
  /** A depth texture, the internal format of one to make, or false. Default: `gl.DEPTH24_STENCIL8`. */
  depth?: number | Texture | boolean;
  /** The face to draw on, of the textures that are cube maps, such as `gl.TEXTURE_CUBE_MAP_POSITIVE_X`. */
  face?: number;
  /** Samples in a pixel. To do without them where there are none, say `antialias` instead. Default: 0. */
  samples?: number;
  /** Whether to prefer 4 samples, for smooth edges, if `samples` asks for none. Default: false. */
  antialias?: boolean;
}

export const ATTACHMENT = is.either(ENUM, is.instance(Texture));

export const RULES: Rules<FramebufferOptions> = {
  name: is.string,
  width: is.integer(1),
  height: is.integer(1),
  colors: ARRAY,
  depth: is.either(ATTACHMENT, is.boolean),
  face: ENUM,
  samples: is.integer(),
  antialias: is.boolean,
};
