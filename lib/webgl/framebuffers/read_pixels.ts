/** `readPixels`. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { askIntegers } from "../capabilities.ts";
import { invalidEnum, invalidOperation, invalidValue } from "../errors.ts";
import * as GL from "../generated/constants.js";
import type { Part } from "../part.ts";
import type { WebGLState } from "../state.ts";
import { type Format, isInteger } from "../textures/formats.ts";
import { transferBytes } from "../textures/pixel_store.ts";
import { checkArrayType, elementBytes, PIXEL_TYPES, pixelBytes } from "../textures/pixel_types.ts";
import { readImageOf, withReadBuffer } from "./access.ts";
import { summaryAt } from "./completeness.ts";
import type { Surface } from "./renderbuffer.ts";

type Rectangle = [x: number, y: number, width: number, height: number];
type Layout = [format: number, type: number];

const FORMATS = [
  GL.ALPHA,
  GL.RED,
  GL.RG,
  GL.RGB,
  GL.RGBA,
  GL.RED_INTEGER,
  GL.RG_INTEGER,
  GL.RGB_INTEGER,
  GL.RGBA_INTEGER,
];

function isFormat(state: WebGLState, format: number): boolean {
  return FORMATS.includes(format) && state.knows(format);
}

function isType(state: WebGLState, type: number): boolean {
  if (type === GL.UNSIGNED_INT_24_8 || type === GL.FLOAT_32_UNSIGNED_INT_24_8_REV) return false;
  const known = PIXEL_TYPES.get(type);
  if (!known || !state.knows(type)) return false;
  if (state.version === 2 || known.packed) return true;
  if (type !== GL.FLOAT) return type === GL.UNSIGNED_BYTE || type === GL.HALF_FLOAT_OES;
  // Both of WebGL 1's extensions for drawing on floats bring this constant.
  return state.extensions.has("OES_texture_float") ||
    state.knows(GL.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE);
}

/** The layout that every driver reads a format in. */
function standardLayout(format: Format): Layout {
  if (isInteger(format)) return [GL.RGBA_INTEGER, format.componentType];
  return [GL.RGBA, format.componentType === GL.FLOAT ? GL.FLOAT : GL.UNSIGNED_BYTE];
}

/** The driver's own choice for the read buffer, unless WebGL cannot name that. */
function preferredLayout(state: WebGLState, source: Format): Layout {
  const format = askIntegers(GL.IMPLEMENTATION_COLOR_READ_FORMAT, 1)[0]!;
  let type = askIntegers(GL.IMPLEMENTATION_COLOR_READ_TYPE, 1)[0]!;
  if (type === GL.HALF_FLOAT || type === GL.HALF_FLOAT_OES) {
    type = state.version === 1 ? GL.HALF_FLOAT_OES : GL.HALF_FLOAT;
  }
  return isFormat(state, format) && isType(state, type) ? [format, type] : standardLayout(source);
}

function canRead(state: WebGLState, source: Format, layout: Layout): boolean {
  const is = (other: Layout): boolean => layout[0] === other[0] && layout[1] === other[1];
  const deep = source.componentType === GL.UNSIGNED_NORMALIZED && source.red > 8;
  return is(standardLayout(source)) || (deep && is([GL.RGBA, source.types[0]!])) ||
    is(preferredLayout(state, source));
}

/** Reads the part of a rectangle that is inside the image. For the rest, GL could write anything. */
function readInside(
  { textures: { pack } }: WebGLState,
  image: Surface,
  [x, y, width, height]: Rectangle,
  [format, type]: Layout,
  place: ArrayBufferView | number,
): void {
  const [left, bottom] = [Math.max(x, 0), Math.max(y, 0)];
  const columns = Math.min(x + width, image.width) - left;
  const rows = Math.min(y + height, image.height) - bottom;
  if (columns <= 0 || rows <= 0) return;
  const setPack = (rowLength: number, skipPixels: number, skipRows: number): void => {
    if (columns === width && rows === height) return;
    gl.pixelStorei(GL.PACK_ROW_LENGTH, rowLength);
    gl.pixelStorei(GL.PACK_SKIP_PIXELS, skipPixels);
    gl.pixelStorei(GL.PACK_SKIP_ROWS, skipRows);
  };
  setPack(pack.rowLength || width, pack.skipPixels + left - x, pack.skipRows + bottom - y);
  try {
    const driverType = type === GL.HALF_FLOAT_OES ? GL.HALF_FLOAT : type;
    gl.readPixels(left, bottom, columns, rows, format, driverType, place);
  } finally {
    setPack(pack.rowLength, pack.skipPixels, pack.skipRows);
  }
}

/** `locate` gives the place for that many bytes, and ends the call if there is none. */
function read(
  state: WebGLState,
  rectangle: Rectangle,
  [format, type]: Layout,
  locate: (bytes: number) => ArrayBufferView | number,
): void {
  const [, , width, height] = rectangle;
  if (width < 0 || height < 0) invalidValue(`the size is ${width}×${height}`);
  withReadBuffer(state, (image) => {
    if (!isFormat(state, format)) invalidEnum("format", format);
    if (!isType(state, type)) invalidEnum("type", type);
    if (!canRead(state, image.format, [format, type])) {
      invalidOperation("the read buffer cannot be read with this format and type");
    }
    const bytes = transferBytes(state.textures.pack, pixelBytes(format, type), width, height);
    readInside(state, image, rectangle, [format, type], locate(bytes));
  });
}

function checkRoom(bytes: number, room: number): void {
  if (bytes > room) {
    invalidOperation(`the pixels take ${bytes} bytes, and there is room for ${room}`);
  }
}

function readPixels(
  state: WebGLState,
  ...[x, y, width, height, format, type, view, offset = 0]: [
    ...Rectangle,
    ...Layout,
    ArrayBufferView | null,
    number?,
  ]
): void {
  if (state.geometry.bound(GL.PIXEL_PACK_BUFFER)) invalidOperation("a pixel pack buffer is bound");
  if (!view) invalidValue("pixels is null");
  read(state, [x, y, width, height], [format, type], (bytes) => {
    checkArrayType(view, type);
    const skipped = offset * elementBytes(type);
    if (skipped > view.byteLength) invalidValue(`dstOffset is ${offset}, past the array's end`);
    checkRoom(bytes, view.byteLength - skipped);
    return offset ? (view as Uint8Array).subarray(offset) : view;
  });
}

function readPixelsOffset(
  state: WebGLState,
  ...[x, y, width, height, format, type, offset]: [...Rectangle, ...Layout, number]
): void {
  if (offset < 0) invalidValue(`offset is ${offset}`);
  const buffer = state.geometry.usable(GL.PIXEL_PACK_BUFFER) ??
    invalidOperation("no pixel pack buffer is bound");
  read(state, [x, y, width, height], [format, type], (bytes) => {
    if (offset % elementBytes(type)) invalidOperation("offset is no multiple of the type's size");
    checkRoom(bytes, buffer.size - offset);
    return offset;
  });
}

function implementationLayout(state: WebGLState): Layout {
  if (summaryAt(state, GL.READ_FRAMEBUFFER).status !== GL.FRAMEBUFFER_COMPLETE) {
    invalidOperation("the framebuffer is incomplete");
  }
  return preferredLayout(state, readImageOf(state).format);
}

export const readCalls: Part["calls"] = { readPixels, readPixelsOffset };

export const readParameters: Part["parameters"] = {
  [GL.IMPLEMENTATION_COLOR_READ_FORMAT]: (state) => implementationLayout(state)[0],
  [GL.IMPLEMENTATION_COLOR_READ_TYPE]: (state) => implementationLayout(state)[1],
};
