/** The driver's calls that fill an image, once all has been checked. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { zeroTextureImage } from "../framebuffers/zero.ts";
import * as GL from "../generated/constants.js";
import type { WebGLState } from "../state.ts";
import type { Block, Format } from "./formats.ts";
import { TIGHT, withUnpack } from "./pixel_store.ts";
import { pixelBytes } from "./pixel_types.ts";
import { isEmpty, type Region } from "./region.ts";
import { isSameImage, type Texture } from "./texture.ts";

/** Memory, or an offset into the pixel buffer. */
export type Data = ArrayBufferView | number;

/** The internal format that the driver is given. */
export function driverFormat(state: WebGLState, format: Format): number {
  // OpenGL ES 3 filters depth only if it is unsized, as all of WebGL 1's is.
  if (format.depth && state.version === 1) return format.base;
  // ETC2 is a superset that every driver has.
  const isEtc1 = format.internalFormat === GL.COMPRESSED_RGB_ETC1_WEBGL;
  return isEtc1 ? GL.COMPRESSED_RGB8_ETC2 : (format.storedAs ?? format).internalFormat;
}

/** WebGL 1's half floats have a name of their own, which sized formats do not take. */
function driverType(type: number): number {
  return type === GL.HALF_FLOAT_OES ? GL.HALF_FLOAT : type;
}

/** Makes shaders read the channels of `format`, where another format holds them. */
function setSwizzle({ target }: Texture, { storedAs, red, alpha }: Format): void {
  const color = red ? GL.RED : GL.ZERO;
  const sources = storedAs
    ? [color, color, color, !alpha ? GL.ONE : red ? gl.GREEN : GL.RED]
    : [GL.RED, gl.GREEN, gl.BLUE, GL.ALPHA];
  sources.forEach((source, i) => gl.texParameteri(target, gl.TEXTURE_SWIZZLE_R + i, source));
}

export function compressedBytes(block: Block, { width, height, depth = 1 }: Region): number {
  return Math.ceil(width / block.width) * Math.ceil(height / block.height) * depth * block.bytes;
}

/** Gives the texture a new image. With null for `data`, it holds anything. */
export function defineImage(
  state: WebGLState,
  texture: Texture,
  region: Region,
  format: Format,
  type: number,
  data: Data | null,
): void {
  const { target, level, width, height, depth } = region;
  const internal = driverFormat(state, format);
  const define = (): void => {
    const { base, block } = format.storedAs ?? format;
    const as = driverType(type);
    if (block) {
      const size = compressedBytes(block, region);
      if (depth === undefined) {
        gl.compressedTexImage2D(target, level, internal, width, height, 0, size, data);
      } else gl.compressedTexImage3D(target, level, internal, width, height, depth, 0, size, data);
    } else if (depth === undefined) {
      gl.texImage2D(target, level, internal, width, height, 0, base, as, data);
    } else gl.texImage3D(target, level, internal, width, height, depth, 0, base, as, data);
  };
  const image = { width, height, depth: depth ?? 1, format };
  // A picture that is replaced each frame needs no more memory, and so no wait for the driver.
  if (isSameImage(texture.image(target, level), image)) return define();
  state.errors.checked(define);
  if (state.version === 1 && !level) setSwizzle(texture, format);
  texture.setImage(target, level, image);
  state.framebuffers.imageChanged(texture);
}

/** Replaces a region of an image that has this format. */
export function writeRegion(
  state: WebGLState,
  region: Region,
  format: Format,
  type: number,
  data: Data,
): void {
  if (isEmpty(region)) return;
  const { target, level, x, y, z, width, height, depth } = region;
  const { base, block } = format.storedAs ?? format;
  if (block) {
    const as = driverFormat(state, format);
    const size = compressedBytes(block, region);
    if (depth === undefined) {
      gl.compressedTexSubImage2D(target, level, x, y, width, height, as, size, data);
    } else gl.compressedTexSubImage3D(target, level, x, y, z, width, height, depth, as, size, data);
  } else {
    const as = driverType(type);
    if (depth === undefined) gl.texSubImage2D(target, level, x, y, width, height, base, as, data);
    else gl.texSubImage3D(target, level, x, y, z, width, height, depth, base, as, data);
  }
}

/** Enough for a row of the widest texture. Pages that are only read take no memory. */
const ZEROS_BYTES = 1 << 22;
let zeros: Uint8Array | undefined;

/** As many bytes as `zeros`, of depth 1 and stencil 0. */
function farDepths({ componentType, stencil }: Format): Uint8Array {
  const words = new Uint32Array(ZEROS_BYTES / 4);
  // The lowest byte of a float 1 is 0, so it serves as the word with the stencil too.
  if (componentType === GL.FLOAT) new Float32Array(words.buffer).fill(1);
  else words.fill(stencil ? 0xffffff00 : 0xffffffff);
  return new Uint8Array(words.buffer);
}

/** Clears an image, all of which is `region`. Depth becomes 1, as in browsers. */
export function zeroImage(state: WebGLState, texture: Texture, region: Region): void {
  if (isEmpty(region)) return;
  const { target, level, width, height, depth: layers = 1 } = region;
  const { format } = texture.image(target, level)!;
  if (format.depth && zeroTextureImage(state, texture, target, level)) return;
  const type = format.types[0] ?? GL.NONE;
  const block = format.block ?? { width: 1, height: 1, bytes: pixelBytes(format.base, type) };
  const rows = Math.floor(ZEROS_BYTES / (Math.ceil(width / block.width) * block.bytes)) *
    block.height;
  const slices = Math.max(
    1,
    Math.floor(ZEROS_BYTES / compressedBytes(block, { ...region, depth: 1 })),
  );
  const data = format.depth ? farDepths(format) : zeros ??= new Uint8Array(ZEROS_BYTES);
  withUnpack(state, TIGHT, () => {
    for (let z = 0; z < layers; z += slices) {
      const depth = region.depth && Math.min(slices, layers - z);
      for (let y = 0; y < height; y += rows) {
        const slab = { ...region, y, z, height: Math.min(rows, height - y), depth };
        writeRegion(state, slab, format, type, data);
      }
    }
  });
}
