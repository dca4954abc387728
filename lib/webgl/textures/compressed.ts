/** `compressedTexImage` and `compressedTexSubImage`, in all their forms. @module */
import { invalidEnum, invalidOperation, invalidValue } from "../errors.ts";
import * as GL from "../generated/constants.js";
import type { Part } from "../part.ts";
import type { WebGLState } from "../state.ts";
import { checkCompressible, compressedFormat } from "./compressed_formats.ts";
import type { Format } from "./formats.ts";
import {
  checkInside,
  checkNewImage,
  imageOf,
  type Region,
  subRegion,
  textureOf,
  wholeRegion,
} from "./region.ts";
import { compressedBytes, type Data, defineImage, writeRegion } from "./transfer.ts";
import { checkBufferRange, checkNoBuffer } from "./unpack.ts";

/** The arguments that end each call: a part of an array, or a size and an offset in the pixel buffer. */
type Input = [viewOrSize: Data, offset?: number, length?: number];

function findData(state: WebGLState, region: Region, format: Format, input: Input): Data {
  const needed = compressedBytes(format.block!, region);
  const checkSize = (size: number): void => {
    if (size !== needed) invalidValue(`the data has ${size} bytes, and the image takes ${needed}`);
  };
  const [view, offset = 0, length = 0] = input;
  if (typeof view === "number") {
    checkBufferRange(state, offset, view);
    checkSize(view);
    return offset;
  }
  checkNoBuffer(state);
  const element = (view as Partial<Uint8Array>).BYTES_PER_ELEMENT ?? 1;
  // A DataView's length throws once its buffer is detached.
  const room = (view.buffer.byteLength && view.byteLength) - offset * element;
  if (length * element > room) invalidValue("srcOffset and srcLengthOverride leave the array");
  checkSize(length * element || room);
  return needed
    ? new Uint8Array(view.buffer, view.byteOffset + offset * element, needed)
    : new Uint8Array();
}

function compressedTexImage(
  state: WebGLState,
  region: Region,
  internalFormat: number,
  border: number,
  input: Input,
): void {
  const texture = textureOf(state, region);
  const format = compressedFormat(state, internalFormat) ??
    invalidEnum("internalformat", internalFormat);
  checkNewImage(state, texture, region, border);
  const data = findData(state, region, format, input);
  checkCompressible(state, format, region);
  defineImage(state, texture, region, format, GL.NONE, data);
}

function compressedTexSubImage(
  state: WebGLState,
  region: Region,
  internalFormat: number,
  input: Input,
): void {
  const texture = textureOf(state, region);
  const format = compressedFormat(state, internalFormat) ?? invalidEnum("format", internalFormat);
  const image = imageOf(texture, region);
  if (image.format !== format) invalidOperation("the image has another format");
  if (internalFormat === GL.COMPRESSED_RGB_ETC1_WEBGL) invalidOperation("ETC1 has no sub-images");
  const data = findData(state, region, format, input);
  checkInside(image, region);
  const { x, y, width, height } = region;
  const block = format.block!;
  if (
    x % block.width || (width % block.width && x + width !== image.width) ||
    y % block.height || (height % block.height && y + height !== image.height)
  ) invalidOperation(`the region is not made of blocks of ${block.width}×${block.height}`);
  writeRegion(state, region, format, GL.NONE, data);
}

// deno-fmt-ignore
function compressedTexImage2D(
  state: WebGLState, target: number, level: number, format: number,
  width: number, height: number, border: number, ...input: Input
): void {
  compressedTexImage(state, wholeRegion(target, level, width, height), format, border, input);
}

// deno-fmt-ignore
function compressedTexImage3D(
  state: WebGLState, target: number, level: number, format: number,
  width: number, height: number, depth: number, border: number, ...input: Input
): void {
  compressedTexImage(state, wholeRegion(target, level, width, height, depth), format, border, input);
}

// deno-fmt-ignore
function compressedTexSubImage2D(
  state: WebGLState, target: number, level: number,
  x: number, y: number, width: number, height: number, format: number, ...input: Input
): void {
  compressedTexSubImage(state, subRegion(target, level, x, y, 0, width, height), format, input);
}

// deno-fmt-ignore
function compressedTexSubImage3D(
  state: WebGLState, target: number, level: number, x: number, y: number, z: number,
  width: number, height: number, depth: number, format: number, ...input: Input
): void {
  const region = subRegion(target, level, x, y, z, width, height, depth);
  compressedTexSubImage(state, region, format, input);
}

export const compressedCalls: Part["calls"] = {
  compressedTexImage2D,
  compressedTexImage2DOffset: compressedTexImage2D,
  compressedTexImage3D,
  compressedTexImage3DOffset: compressedTexImage3D,
  compressedTexSubImage2D,
  compressedTexSubImage2DOffset: compressedTexSubImage2D,
  compressedTexSubImage3D,
  compressedTexSubImage3DOffset: compressedTexSubImage3D,
};
