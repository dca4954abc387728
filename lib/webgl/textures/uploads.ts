/** `texImage` and `texSubImage`, in all their forms. @module */
import { invalidOperation, invalidValue } from "../errors.ts";
import * as GL from "../generated/constants.js";
import type { ImageSource } from "../image_source.ts";
import type { Part } from "../part.ts";
import type { WebGLState } from "../state.ts";
import { checkPixelEnums, checkUploadable, formatOfUpload } from "./offered_formats.ts";
import { withUnpack } from "./pixel_store.ts";
import {
  checkInside,
  checkNewImage,
  imageOf,
  type Region,
  subRegion,
  textureOf,
  wholeRegion,
} from "./region.ts";
import { defineImage, writeRegion, zeroImage } from "./transfer.ts";
import { checkNoBuffer, type Input, unpackPixels } from "./unpack.ts";

function texImage(
  state: WebGLState,
  region: Region,
  internalFormat: number,
  border: number,
  base: number,
  type: number,
  input: Input | null,
  srcOffset = 0,
): void {
  const texture = textureOf(state, region);
  const format = formatOfUpload(state, internalFormat, base, type);
  checkNewImage(state, texture, region, border);
  if (format.depth) {
    if (region.target === GL.TEXTURE_3D) invalidOperation("a 3D texture cannot hold depth");
    if (state.version === 1 && (region.target !== GL.TEXTURE_2D || region.level || input)) {
      invalidOperation("in WebGL 1, depth is only for level 0 of TEXTURE_2D, with null for pixels");
    }
  }
  if (input === null) {
    checkNoBuffer(state);
    defineImage(state, texture, region, format, type, null);
    return zeroImage(state, texture, region);
  }
  const { data, store } = unpackPixels(state, region, base, type, input, srcOffset);
  if (store) {
    withUnpack(state, store, () => defineImage(state, texture, region, format, type, data));
  } else defineImage(state, texture, region, format, type, data);
}

function texSubImage(
  state: WebGLState,
  region: Region,
  base: number,
  type: number,
  input: Input | null,
  srcOffset = 0,
): void {
  const texture = textureOf(state, region);
  checkPixelEnums(state, base, type);
  if (input === null) {
    checkNoBuffer(state);
    invalidValue("the pixels are null");
  }
  const image = imageOf(texture, region);
  const { format } = image;
  checkInside(image, region);
  checkUploadable(state, format, base, type);
  if (format.depth && state.version === 1) invalidOperation("WebGL 1 cannot upload depth");
  const { data, store } = unpackPixels(state, region, base, type, input, srcOffset);
  if (store) withUnpack(state, store, () => writeRegion(state, region, format, type, data));
  else writeRegion(state, region, format, type, data);
}

// deno-fmt-ignore
function texImage2D(
  state: WebGLState, target: number, level: number, internalFormat: number,
  width: number, height: number, border: number,
  base: number, type: number, input: Input | null, srcOffset?: number,
): void {
  const region = wholeRegion(target, level, width, height);
  texImage(state, region, internalFormat, border, base, type, input, srcOffset);
}

// deno-fmt-ignore
function texImage2DWholeSource(
  state: WebGLState, target: number, level: number, internalFormat: number,
  base: number, type: number, picture: ImageSource,
): void {
  const region = wholeRegion(target, level, picture.width, picture.height);
  texImage(state, region, internalFormat, 0, base, type, picture);
}

// deno-fmt-ignore
function texImage3D(
  state: WebGLState, target: number, level: number, internalFormat: number,
  width: number, height: number, depth: number, border: number,
  base: number, type: number, input: Input | null, srcOffset?: number,
): void {
  const region = wholeRegion(target, level, width, height, depth);
  texImage(state, region, internalFormat, border, base, type, input, srcOffset);
}

// deno-fmt-ignore
function texSubImage2D(
  state: WebGLState, target: number, level: number,
  x: number, y: number, width: number, height: number,
  base: number, type: number, input: Input | null, srcOffset?: number,
): void {
  texSubImage(state, subRegion(target, level, x, y, 0, width, height), base, type, input, srcOffset);
}

// deno-fmt-ignore
function texSubImage2DWholeSource(
  state: WebGLState, target: number, level: number, x: number, y: number,
  base: number, type: number, picture: ImageSource,
): void {
  texSubImage2D(state, target, level, x, y, picture.width, picture.height, base, type, picture);
}

// deno-fmt-ignore
function texSubImage3D(
  state: WebGLState, target: number, level: number,
  x: number, y: number, z: number, width: number, height: number, depth: number,
  base: number, type: number, input: Input | null, srcOffset?: number,
): void {
  const region = subRegion(target, level, x, y, z, width, height, depth);
  texSubImage(state, region, base, type, input, srcOffset);
}

export const uploadCalls: Part["calls"] = {
  texImage2DWholeSource,
  texSubImage2DWholeSource,
  // These tell their overloads apart by the input.
  ...Object.fromEntries(
    Object.entries({ texImage2D, texImage3D, texSubImage2D, texSubImage3D }).flatMap((
      [name, call],
    ) => [[name, call], [`${name}Source`, call], [`${name}Offset`, call]]),
  ),
};
