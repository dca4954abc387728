import { type Pixels, viewOf } from "./pixels.ts";

const ORIENTATION_TAG = 0x0112;

/** The orientation, 1 to 8, in a JPEG's APP1 segment. Damaged or other data give undefined. */
export function exifOrientation(segment: Uint8Array): number | undefined {
  if (String.fromCharCode(...segment.subarray(0, 5)) !== "Exif\0") return undefined;
  const tiff = viewOf(segment.subarray(6));
  try {
    const little = tiff.getUint8(0) === 0x49;
    const directory = tiff.getUint32(4, little);
    for (let i = 0; i < tiff.getUint16(directory, little); i++) {
      const entry = directory + 2 + 12 * i;
      if (tiff.getUint16(entry, little) !== ORIENTATION_TAG) continue;
      const orientation = tiff.getUint16(entry + 8, little);
      return orientation >= 1 && orientation <= 8 ? orientation : undefined;
    }
  } catch { /* an offset points outside the segment; the picture is still good */ }
  return undefined;
}

/** The pixels as a viewer shows them, given the orientation that they are stored in. */
export function orient(pixels: Pixels, orientation: number): Pixels {
  if (orientation === 1) return pixels;
  const transposed = orientation > 4;
  const fromRight = [2, 3, 7, 8].includes(orientation);
  const fromBottom = [3, 4, 6, 7].includes(orientation);
  const { width: columns, height: rows, data } = pixels;
  const [width, height] = transposed ? [rows, columns] : [columns, rows];
  const stored = new Uint32Array(data.buffer, data.byteOffset, columns * rows);
  const shown = new Uint32Array(stored.length);
  for (let row = 0, i = 0; row < rows; row++) {
    const v = fromBottom ? rows - 1 - row : row;
    for (let column = 0; column < columns; column++) {
      const u = fromRight ? columns - 1 - column : column;
      shown[transposed ? u * width + v : v * width + u] = stored[i++]!;
    }
  }
  return { width, height, data: new Uint8Array(shown.buffer) };
}
