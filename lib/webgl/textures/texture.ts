import { gl } from "../../../ffi/gl/gl.ts";
import type { HandleKind } from "../../context/ownership.ts";
import { generate } from "../../objects/gl_calls.ts";
import * as GL from "../generated/constants.js";
import { WebGLTexture } from "../objects.ts";
import { Resource } from "../resource.ts";
import type { Format } from "./formats.ts";
import { SamplerParameters } from "./sampler.ts";

const KIND: HandleKind = {
  noun: "texture",
  shared: true,
  create: () => generate(gl.genTextures),
  destroy: (id) => gl.deleteTextures(1, Uint32Array.of(id)),
};

/** One level of one face. */
export interface TextureImage {
  readonly width: number;
  readonly height: number;
  /** 1, unless the texture is 3D or an array. */
  readonly depth: number;
  readonly format: Format;
}

export const CUBE_FACES: readonly number[] = [0, 1, 2, 3, 4, 5]
  .map((face) => GL.TEXTURE_CUBE_MAP_POSITIVE_X + face);

function indexOf(faceTarget: number, level: number): number {
  const face = faceTarget - GL.TEXTURE_CUBE_MAP_POSITIVE_X;
  return level * 6 + (face >= 0 && face < 6 ? face : 0);
}

/** What follows from a texture's images and its range of levels. */
export interface Levels {
  /** The first level that is sampled. */
  readonly base: number;
  /** The last that is sampled with mipmaps. */
  readonly last: number;
  /** The base level's image, unless it is missing, empty or past `maxLevel`, or cube faces differ. */
  readonly image: TextureImage | undefined;
  /** Whether each level from `base` to `last` has the right size and format. */
  readonly mipmapComplete: boolean;
}

export class Texture extends Resource {
  /** What it was first bound to, or 0. */
  target = 0;
  readonly parameters: SamplerParameters = new SamplerParameters();
  baseLevel = 0;
  maxLevel = 1000;
  /** The levels that `texStorage` gave it, or 0. */
  immutableLevels = 0;
  readonly #images: (TextureImage | undefined)[] = [];
  #levels: Levels | undefined;

  constructor(owner: object) {
    super(owner, WebGLTexture, KIND);
  }

  /** The targets of its images. */
  get faces(): readonly number[] {
    return this.target === GL.TEXTURE_CUBE_MAP ? CUBE_FACES : [this.target];
  }

  get levels(): Levels {
    return this.#levels ??= this.#findLevels();
  }

  /** `faceTarget` matters only for a cube map. */
  image(faceTarget: number, level: number): TextureImage | undefined {
    return this.#images[indexOf(faceTarget, level)];
  }

  setImage(faceTarget: number, level: number, image: TextureImage): void {
    this.#images[indexOf(faceTarget, level)] = image;
    this.#levels = undefined;
  }

  /** Replaces all its images by a chain that cannot change. */
  setStorage(levels: number, first: TextureImage): void {
    this.immutableLevels = levels;
    this.#images.length = 0;
    for (let level = 0; level < levels; level++) {
      for (const face of this.faces) this.setImage(face, level, this.mipmapOf(first, level));
    }
  }

  setRange(baseLevel: number, maxLevel: number): void {
    this.baseLevel = baseLevel;
    this.maxLevel = maxLevel;
    this.#levels = undefined;
  }

  /** What belongs `steps` levels after `image`. */
  mipmapOf({ width, height, depth, format }: TextureImage, steps: number): TextureImage {
    const shrink = (size: number): number => Math.max(1, size >> steps);
    if (this.target === GL.TEXTURE_3D) depth = shrink(depth);
    return { width: shrink(width), height: shrink(height), depth, format };
  }

  /** The number of levels in a full chain that starts at this size. */
  chainLength(width: number, height: number, depth: number): number {
    return 32 - Math.clz32(Math.max(width, height, this.target === GL.TEXTURE_3D ? depth : 0));
  }

  #allFacesAre(level: number, wanted: TextureImage): boolean {
    return this.faces.every((face) => isSameImage(this.image(face, level), wanted));
  }

  #findLevels(): Levels {
    const top = this.immutableLevels ? this.immutableLevels - 1 : Infinity;
    const base = Math.min(this.baseLevel, top);
    const max = this.immutableLevels ? Math.min(Math.max(base, this.maxLevel), top) : this.maxLevel;
    const image = base <= max ? this.image(this.target, base) : undefined;
    if (!image || !(image.width * image.height * image.depth) || !this.#allFacesAre(base, image)) {
      return { base, last: base, image: undefined, mipmapComplete: false };
    }
    const last = Math.min(max, base + this.chainLength(image.width, image.height, image.depth) - 1);
    let mipmapComplete = true;
    for (let level = base + 1; level <= last; level++) {
      mipmapComplete &&= this.#allFacesAre(level, this.mipmapOf(image, level - base));
    }
    return { base, last, image, mipmapComplete };
  }
}

export function isSameImage(a: TextureImage | undefined, b: TextureImage): boolean {
  return a?.format === b.format && a.width === b.width && a.height === b.height &&
    a.depth === b.depth;
}

/** 0 counts as one. */
export function isPowerOfTwo(size: number): boolean {
  return (size & (size - 1)) === 0;
}
