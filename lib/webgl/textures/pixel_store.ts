/** `pixelStorei`, and the size of a transfer under it. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { invalidEnum, invalidOperation, invalidValue } from "../errors.ts";
import * as GL from "../generated/constants.js";
import { parametersBy, type Part } from "../part.ts";
import type { WebGLState } from "../state.ts";
import { PixelStore } from "./state.ts";

const FIELDS = new Map<number, readonly ["pack" | "unpack", keyof PixelStore]>([
  [GL.PACK_ALIGNMENT, ["pack", "alignment"]],
  [GL.PACK_ROW_LENGTH, ["pack", "rowLength"]],
  [GL.PACK_SKIP_PIXELS, ["pack", "skipPixels"]],
  [GL.PACK_SKIP_ROWS, ["pack", "skipRows"]],
  [GL.UNPACK_ALIGNMENT, ["unpack", "alignment"]],
  [GL.UNPACK_ROW_LENGTH, ["unpack", "rowLength"]],
  [GL.UNPACK_IMAGE_HEIGHT, ["unpack", "imageHeight"]],
  [GL.UNPACK_SKIP_PIXELS, ["unpack", "skipPixels"]],
  [GL.UNPACK_SKIP_ROWS, ["unpack", "skipRows"]],
  [GL.UNPACK_SKIP_IMAGES, ["unpack", "skipImages"]],
]);

/** Rows with nothing between them. */
export const TIGHT: Readonly<PixelStore> = Object.assign(new PixelStore(), { alignment: 1 });

function pixelStorei(state: WebGLState, name: number, value: number): void {
  const { textures } = state;
  if (name === GL.UNPACK_FLIP_Y_WEBGL) textures.flipY = value !== 0;
  else if (name === GL.UNPACK_PREMULTIPLY_ALPHA_WEBGL) textures.premultiplyAlpha = value !== 0;
  else if (name === GL.UNPACK_COLORSPACE_CONVERSION_WEBGL) {
    if (value !== GL.NONE && value !== GL.BROWSER_DEFAULT_WEBGL) invalidEnum("param", value);
    textures.colorspaceConversion = value;
  } else {
    const field = (state.knows(name) && FIELDS.get(name)) || invalidEnum("pname", name);
    if (value < 0) invalidValue(`param is ${value}, less than 0`);
    if (field[1] === "alignment" && value !== 1 && value !== 2 && value !== 4 && value !== 8) {
      invalidValue(`the alignment is ${value}, not 1, 2, 4 or 8`);
    }
    textures[field[0]][field[1]] = value;
    gl.pixelStorei(name, value);
  }
}

/** The bytes from one row to the next. */
export function rowStride(store: PixelStore, pixelBytes: number, width: number): number {
  return Math.ceil((store.rowLength || width) * pixelBytes / store.alignment) * store.alignment;
}

/**
 * The bytes from the start of the memory to the end of the last pixel. Only a 3D transfer has a
 * `depth`. It ends the call if rows or images would overlap.
 */
export function transferBytes(
  store: PixelStore,
  pixelBytes: number,
  width: number,
  height: number,
  depth?: number,
): number {
  const { skipPixels, skipRows } = store;
  if (skipPixels + width > (store.rowLength || width)) {
    invalidOperation("SKIP_PIXELS and the width come to more than ROW_LENGTH");
  }
  let rows = skipRows + height;
  if (depth !== undefined) {
    const imageHeight = store.imageHeight || height;
    if (rows > imageHeight) {
      invalidOperation("SKIP_ROWS and the height come to more than IMAGE_HEIGHT");
    }
    rows += (store.skipImages + depth - 1) * imageHeight;
  }
  if (!width || !height || depth === 0) return 0;
  return (rows - 1) * rowStride(store, pixelBytes, width) + (skipPixels + width) * pixelBytes;
}

function changeUnpack(from: PixelStore, to: PixelStore): void {
  for (const [name, [direction, field]] of FIELDS) {
    if (direction === "unpack" && from[field] !== to[field]) gl.pixelStorei(name, to[field]);
  }
}

/** Runs `action` with the driver set to unpack memory of ours, which is laid out as `store` says. */
export function withUnpack(state: WebGLState, store: PixelStore, action: () => void): void {
  const buffer = state.geometry.bound(GL.PIXEL_UNPACK_BUFFER);
  if (buffer) gl.bindBuffer(GL.PIXEL_UNPACK_BUFFER, 0);
  changeUnpack(state.textures.unpack, store);
  try {
    action();
  } finally {
    changeUnpack(store, state.textures.unpack);
    if (buffer) gl.bindBuffer(GL.PIXEL_UNPACK_BUFFER, buffer.id);
  }
}

export const pixelStorePart: Part = {
  calls: { pixelStorei },
  parameters: {
    ...parametersBy([...FIELDS.keys()], ({ textures }, name) => {
      const [direction, field] = FIELDS.get(name)!;
      return textures[direction][field];
    }),
    [GL.UNPACK_FLIP_Y_WEBGL]: ({ textures }) => textures.flipY,
    [GL.UNPACK_PREMULTIPLY_ALPHA_WEBGL]: ({ textures }) => textures.premultiplyAlpha,
    [GL.UNPACK_COLORSPACE_CONVERSION_WEBGL]: ({ textures }) => textures.colorspaceConversion,
  },
};
