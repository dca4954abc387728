import { gl } from "../../../ffi/gl/gl.ts";
import type { PixelBlock } from "../../context/convert_pixels.ts";

/** Whether the outermost pixels all have alpha 0. It says no for any layout but four bytes. */
export function hasClearBorder(bytes: Uint8Array, block: PixelBlock): boolean {
  const { width, height, pitch, format, type } = block;
  if (type !== gl.UNSIGNED_BYTE || (format !== gl.RGBA && format !== gl.BGRA)) return false;
  for (let y = 0; y < height; y++) {
    const step = y === 0 || y === height - 1 ? 1 : Math.max(width - 1, 1);
    for (let x = 0; x < width; x += step) if (bytes[y * pitch + 4 * x + 3]) return false;
  }
  return true;
}
