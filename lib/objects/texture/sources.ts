/** Turns files and images into pixels for GL. @module */
import { toPath } from "../../../base/files.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import { getInteger } from "../../context/query.ts";
import { rawOrderOf, readImageFile } from "../../image/formats.ts";
import { Image } from "../../image/image.ts";
import { flipRows, isOpaque, MAX_SIDE } from "../../image/pixels.ts";
import { rawLayout } from "../../image/raw.ts";
import { fileBytes } from "../file_bytes.ts";

/** A picture that is ready to upload. Disposing of it releases a mapped file. */
export interface Picture extends Disposable {
  readonly width: number;
  readonly height: number;
  readonly format: number;
  readonly hasAlpha: boolean;
  readonly data: Uint8Array;
}

/** The longest side that a texture of this target can have here. */
export function maxSide(target: number): number {
  const cube = target === gl.TEXTURE_CUBE_MAP;
  return Math.min(MAX_SIDE, getInteger(cube ? gl.MAX_CUBE_MAP_TEXTURE_SIZE : gl.MAX_TEXTURE_SIZE));
}

function openRaw(path: string, target: number): Picture | undefined {
  const request = { action: `read "${path}"`, maxSide: maxSide(target) };
  const order = rawOrderOf(path, request);
  if (!order) return undefined;
  using stack = new DisposableStack();
  const { bytes } = stack.use(fileBytes(path));
  const { side, channels } = rawLayout(bytes.length, request);
  const hasAlpha = channels === 4;
  const format = order === "rgb" ? (hasAlpha ? gl.RGBA : gl.RGB) : (hasAlpha ? gl.BGRA : gl.BGR);
  const held = stack.move();
  return {
    width: side,
    height: side,
    format,
    hasAlpha,
    data: bytes,
    [Symbol.dispose]: () => held.dispose(),
  };
}

/**
 * The picture in a file or an image. A flat texture has its bottom row first; a cube map's face has
 * its top row first, which is how GL defines the faces.
 */
export function openPicture(source: string | URL | Image, target: number): Picture {
  const flat = target !== gl.TEXTURE_CUBE_MAP;
  const raw = flat && !(source instanceof Image) && openRaw(toPath(source), target);
  if (raw) return raw;
  const { width, height, data, hasAlpha } = source instanceof Image
    ? { ...source, data: flat ? source.data.slice() : source.data, hasAlpha: !isOpaque(source) }
    : readImageFile(toPath(source), maxSide(target));
  if (flat) flipRows(data, height);
  return { width, height, format: gl.RGBA, hasAlpha, data, [Symbol.dispose]() {} };
}
