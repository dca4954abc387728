import type { Capabilities } from "../capabilities.ts";
import * as GL from "../generated/constants.js";
import type { Sampler } from "./sampler.ts";
import type { Texture } from "./texture.ts";

/** Where the pixels of a transfer lie in memory. */
export class PixelStore {
  alignment = 4;
  rowLength = 0;
  imageHeight = 0;
  skipPixels = 0;
  skipRows = 0;
  skipImages = 0;
}

/** What a texture can be bound to, in the order of a unit's `textures`. */
export const TARGETS: readonly number[] = [
  GL.TEXTURE_2D,
  GL.TEXTURE_CUBE_MAP,
  GL.TEXTURE_3D,
  GL.TEXTURE_2D_ARRAY,
];

/** What a type of sampler uniform reads. */
export interface Lookup {
  /** The index of its target in `TARGETS`. */
  readonly slot: number;
  readonly result: "floats" | "integers" | "unsigned integers" | "depth comparisons";
}

export class TextureUnit {
  /** By the index in {@linkcode TARGETS}. */
  readonly textures: (Texture | null)[] = TARGETS.map(() => null);
  sampler: Sampler | null = null;
  /** The lookup for which the driver has a stand-in here, in place of what the program bound. */
  blackFor: Lookup | undefined = undefined;
  /** The type of the sampler uniform that last read it, and the number of that draw. */
  readAs = 0;
  readAt = 0;
}

export class TextureState {
  readonly units: readonly TextureUnit[];
  /** The index of the active unit. */
  active = 0;
  readonly pack: PixelStore = new PixelStore();
  readonly unpack: PixelStore = new PixelStore();
  flipY = false;
  premultiplyAlpha = false;
  colorspaceConversion: number = GL.BROWSER_DEFAULT_WEBGL;
  readonly standIns: Map<Lookup, Texture> = new Map();
  /** Counts the draws that sample. */
  draws = 0;

  constructor(capabilities: Capabilities) {
    const length = capabilities.limit(GL.MAX_COMBINED_TEXTURE_IMAGE_UNITS);
    this.units = Array.from({ length }, () => new TextureUnit());
  }
}
