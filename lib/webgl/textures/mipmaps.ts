/** The calls that make many levels at once: `texStorage` and `generateMipmap`. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { invalidEnum, invalidOperation, invalidValue } from "../errors.ts";
import { isLayered } from "../framebuffers/framebuffer.ts";
import * as GL from "../generated/constants.js";
import type { Part } from "../part.ts";
import type { WebGLState } from "../state.ts";
import { boundTexture } from "./bindings.ts";
import { checkCompressible, compressedFormat } from "./compressed_formats.ts";
import { type Format, isColorRenderable, isFilterable, isLuminanceOrAlpha } from "./formats.ts";
import { offeredFormat } from "./offered_formats.ts";
import { sendRange } from "./parameters.ts";
import { checkNewImage, wholeRegion } from "./region.ts";
import { isPowerOfTwo } from "./texture.ts";
import { driverFormat, zeroImage } from "./transfer.ts";

function texStorage(
  state: WebGLState,
  target: number,
  levels: number,
  internalFormat: number,
  width: number,
  height: number,
  depth?: number,
): void {
  if (isLayered(target) !== (depth !== undefined)) invalidEnum("target", target);
  const texture = boundTexture(state, target);
  const format = offeredFormat(state, internalFormat) ?? compressedFormat(state, internalFormat) ??
    invalidEnum("internalformat", internalFormat);
  const first = { width, height, depth: depth ?? 1, format };
  if (Math.min(levels, width, height, first.depth) < 1) invalidValue("levels or a size is below 1");
  const region = wholeRegion(target, 0, width, height, depth);
  checkNewImage(state, texture, region, 0);
  const most = texture.chainLength(width, height, first.depth);
  if (levels > most) invalidOperation(`levels is ${levels}, and this size has ${most}`);
  if (format.block) checkCompressible(state, format, region);
  if (format.depth && target === GL.TEXTURE_3D) invalidOperation("a 3D texture cannot hold depth");
  const internal = driverFormat(state, format);
  state.errors.checked(() => {
    if (depth === undefined) gl.texStorage2D(target, levels, internal, width, height);
    else gl.texStorage3D(target, levels, internal, width, height, depth);
  });
  texture.setStorage(levels, first);
  sendRange(state, texture);
  state.framebuffers.imageChanged(texture);
  for (let level = 0; level < levels; level++) {
    const image = texture.mipmapOf(first, level);
    for (const face of texture.faces) {
      const region = wholeRegion(face, level, image.width, image.height, depth && image.depth);
      zeroImage(state, texture, region);
    }
  }
}

function canGenerate(state: WebGLState, format: Format): boolean {
  if (format.block || format.depth || !isFilterable(state, format)) return false;
  if (state.version === 1) return !format.srgb;
  return isLuminanceOrAlpha(format) || isColorRenderable(state, format);
}

function generateMipmap(state: WebGLState, target: number): void {
  const texture = boundTexture(state, target);
  if (texture.baseLevel > texture.maxLevel && texture.image(target, texture.baseLevel)) return;
  const { base, last, image, mipmapComplete } = texture.levels;
  if (!image) invalidOperation("the base level has no image, or a cube map's faces differ");
  if (!canGenerate(state, image.format)) invalidOperation("mipmaps cannot be made in this format");
  if (state.version === 1 && !(isPowerOfTwo(image.width) && isPowerOfTwo(image.height))) {
    invalidOperation(`the size is ${image.width}×${image.height}, and WebGL 1 needs powers of two`);
  }
  if (last === base) return;
  if (mipmapComplete) return gl.generateMipmap(target);
  state.errors.checked(() => gl.generateMipmap(target));
  for (let level = base + 1; level <= last; level++) {
    const mipmap = texture.mipmapOf(image, level - base);
    for (const face of texture.faces) texture.setImage(face, level, mipmap);
  }
  state.framebuffers.imageChanged(texture);
}

export const mipmapCalls: Part["calls"] = {
  texStorage2D: texStorage,
  texStorage3D: texStorage,
  generateMipmap,
};
