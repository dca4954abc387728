/**
 * Pixel transfers in both directions, under all pack and unpack state.
 *
 * @module
 */
import { levelInteger, textureInteger } from "../native.ts";
import { Refusal, unknownEnum, unsafe } from "../refusal.ts";
import { componentBytes, formatComponents, pixelBytes } from "../sizes.ts";
import { current, integer } from "../state.ts";
import { GL } from "../table.ts";
import { array, bytes, elementsOf, type ElementType, offset } from "./arguments.ts";
import { stencilBits } from "./driver_faults.ts";
import { targetSize } from "./mappings.ts";

/** Memory, or an offset into the bound pixel buffer. */
type Place = ArrayBufferView | number | null;
/** Width, height and, only for a three-dimensional transfer, depth. */
type Extent = readonly [number, number, number?];

const MAX_SKIP_BYTES = 1 << 30;

function bufferOffset(value: unknown, pack: boolean, name: string): number | undefined {
  const bound = current.features!.supports.pixelBuffers &&
    integer(pack ? GL.PIXEL_PACK_BUFFER_BINDING : GL.PIXEL_UNPACK_BUFFER_BINDING) !== 0;
  return offset(value, bound, pack ? "PIXEL_PACK_BUFFER" : "PIXEL_UNPACK_BUFFER", name);
}

/** The pixel-store state that places an image in memory, with its defaults filled in. */
function layout(pack: boolean, [width, height, depth]: Extent) {
  const solid = depth !== undefined;
  const imageHeight = solid ? integer(pack ? GL.PACK_IMAGE_HEIGHT : GL.UNPACK_IMAGE_HEIGHT) : 0;
  return {
    rowLength: integer(pack ? GL.PACK_ROW_LENGTH : GL.UNPACK_ROW_LENGTH) || width,
    imageHeight: imageHeight || height,
    skipPixels: integer(pack ? GL.PACK_SKIP_PIXELS : GL.UNPACK_SKIP_PIXELS),
    skipRows: integer(pack ? GL.PACK_SKIP_ROWS : GL.UNPACK_SKIP_ROWS),
    skipImages: solid ? integer(pack ? GL.PACK_SKIP_IMAGES : GL.UNPACK_SKIP_IMAGES) : 0,
  };
}

function packsInverted(): boolean {
  const features = current.features!;
  if (features.profile === "es") return integer(GL.PACK_REVERSE_ROW_ORDER_ANGLE) !== 0;
  return features.has("GL_MESA_pack_invert") && integer(GL.PACK_INVERT_MESA) !== 0;
}

/** {@linkcode layout}, unless it is one that Mesa overruns. */
function checkedLayout(pack: boolean, type: number, extent: Extent): ReturnType<typeof layout> {
  const placing = layout(pack, extent);
  const [width, height] = extent;
  const { rowLength, imageHeight, skipPixels, skipRows, skipImages } = placing;
  // Its conversions read whole rows and images.
  if (rowLength < width || imageHeight < height) {
    unsafe(`ROW_LENGTH and IMAGE_HEIGHT are ${rowLength}×${imageHeight}, less than the image`);
  }
  if (pack && skipRows && packsInverted()) {
    unsafe("inverted packing would skip rows before the array");
  }
  if (!pack && componentBytes(type) !== 1 && integer(GL.UNPACK_SWAP_BYTES)) {
    // Mesa swaps into a copy whose size forgets the skips, and heeds IMAGE_HEIGHT even in 2D.
    const short = (integer(GL.UNPACK_IMAGE_HEIGHT) || height) < height;
    if (skipPixels || skipRows || skipImages || short) {
      unsafe("UNPACK_SWAP_BYTES cannot be combined with a skip or a short IMAGE_HEIGHT");
    }
  }
  // Mesa shifts such bits into a copy that is one byte too short.
  if (type === GL.BITMAP && !pack && skipPixels % 8 && width % 8 === 0 && current.state!.listMode) {
    unsafe("in a display list, UNPACK_SKIP_PIXELS must be a multiple of 8 if the width is");
  }
  return placing;
}

/** Bytes from the pointer to the end of the last pixel. The last row needs no padding. */
function imageBytes(pack: boolean, format: number, type: number, extent: Extent): number {
  const [width, height, depth = 1] = extent;
  stencilBits(format, type);
  const bits = type === GL.BITMAP ? formatComponents(format) : pixelBytes(format, type) * 8;
  if (!bits) {
    const pair = `format 0x${format.toString(16)} with type 0x${type.toString(16)}`;
    throw new Refusal("invalid-argument", `${pair} is no pixel layout`);
  }
  if (!width || !height || !depth) return 0;
  const placing = checkedLayout(pack, type, extent);
  const { rowLength, imageHeight, skipPixels, skipRows, skipImages } = placing;
  const alignment = integer(pack ? GL.PACK_ALIGNMENT : GL.UNPACK_ALIGNMENT) || 8;
  const rowBytes = Math.ceil(rowLength * bits / 8 / alignment) * alignment;
  const rowsBefore = (skipImages + depth - 1) * imageHeight + skipRows + height - 1;
  return rowsBefore * rowBytes + Math.ceil((skipPixels + width) * bits / 8);
}

/** GL should refuse what overruns a pixel buffer, but Mesa measures a read after clipping it. */
function inPixelBuffer(place: number, pack: boolean, needed: number): number {
  const size = targetSize(pack ? GL.PIXEL_PACK_BUFFER : GL.PIXEL_UNPACK_BUFFER);
  if (!needed || place + needed <= size) return place;
  return unsafe(`the pixel buffer has ${size} bytes, and GL needs ${place + needed}`);
}

/** The pixels of an upload or a read. If `optional`, null means none. */
export function pixels(
  value: unknown,
  pack: boolean,
  format: number,
  type: number,
  extent: Extent,
  name: string,
  optional = false,
): Place {
  const place = bufferOffset(value, pack, name);
  if (place === undefined && value === null && optional) return null;
  const needed = imageBytes(pack, format, type, extent);
  if (place !== undefined) return inPixelBuffer(place, pack, needed);
  const memory = bytes(value, needed, name);
  if (memory) elementsOf(memory, type, name);
  return memory;
}

/** One pixel to clear with, or null for zeros. */
export function onePixel(value: unknown, format: number, type: number, name: string): Place {
  if (value === null) return null;
  const end = imageBytes(false, format, type, [1, 1]);
  const size = pixelBytes(format, type) || unknownEnum("type", type);
  const memory = bytes(value, size, name)!;
  elementsOf(memory, type, name);
  if (end === size) return memory;
  // The unpack state should not apply, but in Mesa it does, so the pixel goes in both places.
  if (end > MAX_SKIP_BYTES) unsafe(`the unpack state skips ${end - size} bytes`);
  const pixel = new Uint8Array(memory.buffer, memory.byteOffset, size);
  const both = new Uint8Array(end);
  both.set(pixel);
  both.set(pixel, end - size);
  return both;
}

/** One bit a pixel, as in glBitmap and the polygon stipple. */
export function bitmap(value: unknown, pack: boolean, extent: Extent, name: string): Place {
  const place = pixels(value, pack, GL.COLOR_INDEX, GL.BITMAP, extent, name);
  if (typeof place !== "number") array(value, Uint8Array, 0, name);
  return place;
}

/** The size of a level of the texture that is bound to `target`. */
export function levelExtent(target: number, level: number): Extent {
  const width = levelInteger(target, level, GL.TEXTURE_WIDTH);
  const height = levelInteger(target, level, GL.TEXTURE_HEIGHT);
  const solid = target === GL.TEXTURE_3D || target === GL.TEXTURE_2D_ARRAY ||
    target === GL.TEXTURE_CUBE_MAP_ARRAY;
  return solid ? [width, height, levelInteger(target, level, GL.TEXTURE_DEPTH)] : [width, height];
}

/** The size of a level of a texture. A cube map's faces, and a depth of 1, are not told apart. */
export function textureExtent(texture: number, level: number): Extent {
  const size = (name: number): number => textureInteger(texture, level, name);
  const [width, height, depth] = [GL.TEXTURE_WIDTH, GL.TEXTURE_HEIGHT, GL.TEXTURE_DEPTH].map(size);
  return [width!, height!, depth!];
}

/** The size of a compressed level. */
export function levelBytes(target: number, level: number): number {
  return levelInteger(target, level, GL.TEXTURE_COMPRESSED_IMAGE_SIZE);
}

/** Bytes that a compressed image spans: its size, unless the block state spreads it out. */
function compressedBytes(pack: boolean, imageSize: number, extent: Extent): number {
  if (!current.features!.supports.compressedBlockStore) return imageSize;
  const block = (what: "SIZE" | "WIDTH" | "HEIGHT" | "DEPTH"): number =>
    integer(GL[`${pack ? "PACK" : "UNPACK"}_COMPRESSED_BLOCK_${what}`]);
  const size = block("SIZE");
  if (!size || !imageSize) return imageSize;
  const [width, height, depth = 1] = extent;
  const [across, down, deep] = [block("WIDTH"), block("HEIGHT"), block("DEPTH") || 1];
  const columns = Math.ceil(width / across);
  const rows = Math.ceil(height / down);
  const slices = Math.ceil(depth / deep);
  if (across < 4 || down < 4 || columns * rows * slices * size !== imageSize) {
    unsafe("the COMPRESSED_BLOCK width, height and size do not describe this image");
  }
  const { rowLength, imageHeight, skipPixels, skipRows, skipImages } = layout(pack, extent);
  const rowsBefore = (Math.ceil(skipImages / deep) + slices - 1) * Math.ceil(imageHeight / down) +
    Math.ceil(skipRows / down) + rows - 1;
  const blocks = rowsBefore * Math.ceil(rowLength / across) + Math.ceil(skipPixels / across);
  return Math.max(imageSize, (blocks + columns) * size);
}

/** The data of a compressed upload or read. If `optional`, null means none. */
export function compressed(
  value: unknown,
  pack: boolean,
  imageSize: number,
  extent: Extent,
  name: string,
  optional = false,
): Place {
  const needed = compressedBytes(pack, imageSize, extent);
  const place = bufferOffset(value, pack, name);
  if (place !== undefined) return place;
  return value === null && optional ? null : bytes(value, needed, name);
}

/** A read whose command is told the room that there is. */
export function boundedRead(value: unknown, room: number, name: string): Place {
  return bufferOffset(value, true, name) ?? bytes(value, room, name);
}

/** After {@linkcode boundedRead}. Mesa's own measure of the room leaves out clipping and skips. */
export function roomForPixels(
  place: Place,
  room: number,
  format: number,
  type: number,
  extent: Extent,
): void {
  const needed = imageBytes(true, format, type, extent);
  if (typeof place === "number") inPixelBuffer(place, true, needed);
  else if (needed > room) unsafe(`bufSize is ${room}, and GL needs ${needed}`);
}

/** The entries of a pixel map. */
export function pixelMap(
  value: unknown,
  pack: boolean,
  type: ElementType,
  entries: number,
  name: string,
): unknown {
  const place = bufferOffset(value, pack, name);
  if (place === undefined) array(value, type, entries, name);
  return place ?? value;
}

/** The number of entries that a pixel map now has. */
export function pixelMapSize(map: number): number {
  const known = map >= GL.PIXEL_MAP_I_TO_I && map <= GL.PIXEL_MAP_A_TO_A;
  return known ? integer(map - GL.PIXEL_MAP_I_TO_I + GL.PIXEL_MAP_I_TO_I_SIZE) : 1;
}
