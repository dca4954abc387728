/** Finds the pixels of an upload in an array, a pixel buffer or a picture. @module */
import { premultiply, unpremultiply } from "../../image/alpha.ts";
import { fail, invalidOperation, invalidValue } from "../errors.ts";
import * as GL from "../generated/constants.js";
import type { ImageSource } from "../image_source.ts";
import type { WebGLState } from "../state.ts";
import { canPremultiply, fromRgba8, isPictureType, premultiplyPixels } from "./convert.ts";
import { rowStride, TIGHT, transferBytes } from "./pixel_store.ts";
import { checkArrayType, elementBytes, pixelBytes } from "./pixel_types.ts";
import { isEmpty, type Region } from "./region.ts";
import type { PixelStore } from "./state.ts";
import type { Data } from "./transfer.ts";

/** What a program uploads from. A number is an offset into the pixel buffer. */
export type Input = ArrayBufferView | ImageSource | number;

/** What the driver is to read. */
export interface Pixels {
  readonly data: Data;
  /** How they are laid out, unless that is as the program has set. */
  readonly store: PixelStore | undefined;
}

const NOTHING: Pixels = { data: new Uint8Array(), store: TIGHT };

/** Ends the call if a pixel buffer is bound. */
export function checkNoBuffer(state: WebGLState): void {
  if (state.geometry.bound(GL.PIXEL_UNPACK_BUFFER)) {
    invalidOperation("a buffer is bound to PIXEL_UNPACK_BUFFER, so the pixels must be an offset");
  }
}

/** Ends the call unless the pixel buffer has `length` bytes at `offset`. */
export function checkBufferRange(state: WebGLState, offset: number, length: number): void {
  const { size } = state.geometry.usable(GL.PIXEL_UNPACK_BUFFER) ??
    invalidOperation("no buffer is bound to PIXEL_UNPACK_BUFFER");
  if (offset < 0) invalidValue(`the offset is ${offset}, less than 0`);
  if (offset + length > size) {
    invalidOperation(`the buffer has ${size} bytes, and the upload needs ${offset + length}`);
  }
}

/** Copies `count` rows together. `startOf` gives the offset of each. */
function gatherRows(
  from: Uint8Array,
  count: number,
  rowBytes: number,
  startOf: (row: number) => number,
): Uint8Array<ArrayBuffer> {
  const rows = new Uint8Array(count * rowBytes);
  for (let row = 0; row < count; row++) {
    const start = startOf(row);
    rows.set(from.subarray(start, start + rowBytes), row * rowBytes);
  }
  return rows;
}

function fromBuffer(
  state: WebGLState,
  region: Region,
  base: number,
  type: number,
  offset: number,
): Pixels {
  const { unpack, flipY, premultiplyAlpha } = state.textures;
  const { width, height, depth } = region;
  checkBufferRange(
    state,
    offset,
    transferBytes(unpack, pixelBytes(base, type), width, height, depth),
  );
  if (offset % elementBytes(type)) invalidOperation("the offset is no multiple of the type's size");
  if (flipY || premultiplyAlpha) invalidOperation("a buffer cannot be flipped or premultiplied");
  return { data: offset, store: undefined };
}

function fromArray(
  state: WebGLState,
  region: Region,
  base: number,
  type: number,
  view: ArrayBufferView,
  srcOffset: number,
): Pixels {
  const { unpack, flipY, premultiplyAlpha } = state.textures;
  const { width, height, depth } = region;
  checkArrayType(view, type);
  if (depth !== undefined && (flipY || premultiplyAlpha)) {
    invalidOperation("an array cannot be flipped or premultiplied in a 3D upload");
  }
  const size = pixelBytes(base, type);
  const start = srcOffset * elementBytes(type);
  const length = transferBytes(unpack, size, width, height, depth);
  if (start + length > view.byteLength) {
    invalidOperation(
      `the array has ${view.byteLength} bytes, and the upload needs ${start + length}`,
    );
  }
  if (!length) return NOTHING;
  const multiplies = premultiplyAlpha && canPremultiply(base);
  if (!start && !flipY && !multiplies) return { data: view, store: undefined };
  const bytes = new Uint8Array(view.buffer, view.byteOffset + start, length);
  if (!flipY && !multiplies) return { data: bytes, store: undefined };
  const stride = rowStride(unpack, size, width);
  const data = gatherRows(
    bytes,
    height,
    width * size,
    (row) =>
      (unpack.skipRows + (flipY ? height - 1 - row : row)) * stride + unpack.skipPixels * size,
  );
  if (multiplies) premultiplyPixels(data, base, type);
  return { data, store: TIGHT };
}

function fromPicture(
  state: WebGLState,
  region: Region,
  base: number,
  type: number,
  picture: ImageSource,
): Pixels {
  const { unpack, flipY, premultiplyAlpha } = state.textures;
  const { width, height, depth = 1 } = region;
  if (!isPictureType(base, type)) {
    fail(GL.INVALID_ENUM, "a picture cannot be converted to this format and type");
  }
  const isClosed = picture.isBitmap && !picture.width;
  if (isClosed || picture.data.length < picture.width * picture.height * 4) {
    invalidValue("the picture has been closed or transferred");
  }
  const imageHeight = (region.depth !== undefined && unpack.imageHeight) || height;
  const left = unpack.skipPixels;
  const top = unpack.skipRows + (region.depth === undefined ? 0 : unpack.skipImages * imageHeight);
  if (left + width > picture.width || top + (depth - 1) * imageHeight + height > picture.height) {
    invalidOperation(`the region leaves the picture, of ${picture.width}×${picture.height}`);
  }
  if (imageHeight < height) invalidOperation("UNPACK_IMAGE_HEIGHT is less than the height");
  if (isEmpty(region)) return NOTHING;
  const flips = flipY && !picture.isBitmap;
  const changesAlpha = premultiplyAlpha !== picture.premultiplied && !picture.isBitmap;
  if (!flips && !changesAlpha && type === GL.UNSIGNED_BYTE && pixelBytes(base, type) === 4) {
    const data = picture.data.subarray((top * picture.width + left) * 4);
    return { data, store: { ...TIGHT, rowLength: picture.width, imageHeight } };
  }
  // The whole picture is flipped before the region is taken from it.
  const rgba = gatherRows(picture.data, height * depth, width * 4, (row) => {
    const y = top + Math.floor(row / height) * imageHeight + row % height;
    return ((flips ? picture.height - 1 - y : y) * picture.width + left) * 4;
  });
  if (changesAlpha) (premultiplyAlpha ? premultiply : unpremultiply)(rgba);
  return { data: fromRgba8(rgba, base, type), store: TIGHT };
}

/** Checks `input` against the region, and applies the flags to flip and to premultiply. */
export function unpackPixels(
  state: WebGLState,
  region: Region,
  base: number,
  type: number,
  input: Input,
  srcOffset: number,
): Pixels {
  if (typeof input === "number") return fromBuffer(state, region, base, type, input);
  checkNoBuffer(state);
  try {
    return ArrayBuffer.isView(input)
      ? fromArray(state, region, base, type, input, srcOffset)
      : fromPicture(state, region, base, type, input);
  } catch (error) {
    if (error instanceof RangeError) fail(GL.OUT_OF_MEMORY, "no memory to convert the pixels in");
    throw error;
  }
}
