/** The part of a texture that a call names, and its checks. @module */
import { invalidEnum, invalidOperation, invalidValue } from "../errors.ts";
import { isLayered } from "../framebuffers/framebuffer.ts";
import * as GL from "../generated/constants.js";
import type { WebGLState } from "../state.ts";
import { boundTexture } from "./bindings.ts";
import { CUBE_FACES, isPowerOfTwo, type Texture, type TextureImage } from "./texture.ts";

/** A box in one level of the bound texture. */
export interface Region {
  /** For a cube map, a face. */
  readonly target: number;
  readonly level: number;
  readonly x: number;
  readonly y: number;
  readonly z: number;
  readonly width: number;
  readonly height: number;
  /** Only a 3D call has one. */
  readonly depth: number | undefined;
}

export function subRegion(
  target: number,
  level: number,
  x: number,
  y: number,
  z: number,
  width: number,
  height: number,
  depth?: number,
): Region {
  return { target, level, x, y, z, width, height, depth };
}

/** All of a level. */
export function wholeRegion(
  target: number,
  level: number,
  width: number,
  height: number,
  depth?: number,
): Region {
  return subRegion(target, level, 0, 0, 0, width, height, depth);
}

export function isEmpty({ width, height, depth }: Region): boolean {
  return !width || !height || depth === 0;
}

function maxSide(state: WebGLState, { target }: Texture): number {
  if (target === GL.TEXTURE_CUBE_MAP) return state.limit(GL.MAX_CUBE_MAP_TEXTURE_SIZE);
  return state.limit(target === GL.TEXTURE_3D ? GL.MAX_3D_TEXTURE_SIZE : GL.MAX_TEXTURE_SIZE);
}

/** The highest level that a texture can have. */
export function lastLevel(state: WebGLState, texture: Texture): number {
  return 31 - Math.clz32(maxSide(state, texture));
}

/** The texture that a region lies in. It checks the target, the level and the signs. */
export function textureOf(state: WebGLState, region: Region): Texture {
  const { target, level, x, y, z, width, height, depth } = region;
  const isFace = CUBE_FACES.includes(target);
  const fits = depth === undefined ? isFace || target === GL.TEXTURE_2D : isLayered(target);
  if (!fits) invalidEnum("target", target);
  const texture = boundTexture(state, isFace ? GL.TEXTURE_CUBE_MAP : target);
  const last = lastLevel(state, texture);
  if (level < 0 || level > last) invalidValue(`level is ${level}, not from 0 to ${last}`);
  if (Math.min(x, y, z, width, height, depth ?? 0) < 0) {
    invalidValue("a size or offset is negative");
  }
  return texture;
}

/** Ends the call unless the texture may get a new image of the region's size. */
export function checkNewImage(
  state: WebGLState,
  texture: Texture,
  region: Region,
  border: number,
): void {
  const { target, level, width, height, depth = 0 } = region;
  const side = maxSide(state, texture) >> level;
  const layers = target === GL.TEXTURE_2D_ARRAY ? state.limit(GL.MAX_ARRAY_TEXTURE_LAYERS) : side;
  if (width > side || height > side) {
    invalidValue(`the size is ${width}×${height}, and the limit of this level is ${side} a side`);
  }
  if (depth > layers) invalidValue(`the depth is ${depth}, and the limit is ${layers}`);
  if (texture.target === GL.TEXTURE_CUBE_MAP && width !== height) {
    invalidValue(`the size is ${width}×${height}, and a cube map's faces are square`);
  }
  if (state.version === 1 && level && !(isPowerOfTwo(width) && isPowerOfTwo(height))) {
    invalidValue(`the size is ${width}×${height}, and WebGL 1's mipmaps are powers of two`);
  }
  if (border) invalidValue(`border is ${border}, not 0`);
  if (texture.immutableLevels) invalidOperation("the texture's storage is immutable");
}

/** The image that a region lies in. It ends the call if there is none. */
export function imageOf(texture: Texture, { target, level }: Region): TextureImage {
  return texture.image(target, level) ?? invalidOperation(`level ${level} has no image`);
}

export function checkInside(
  image: TextureImage,
  { x, y, z, width, height, depth = 1 }: Region,
): void {
  if (x + width > image.width || y + height > image.height || z + depth > image.depth) {
    invalidValue(`the region leaves the image, of ${image.width}×${image.height}×${image.depth}`);
  }
}
