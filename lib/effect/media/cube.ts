/** The six faces of a cube map, in GL's order and each with its top row first. @module */
import { readImageFile } from "../../image/formats.ts";
import { badImage, type Pixels } from "../../image/pixels.ts";

/** The longest side of a face that is made from a panorama. */
const MAX_FACE = 1024;

type Paint = (x: number, y: number, z: number, out: Uint8Array, offset: number) => void;

/** The files of a cube map that Shadertoy calls `sky.jpg`: that, then `sky_1.jpg` to `sky_5.jpg`. */
export function faceNames(first: string): string[] {
  return ["", "_1", "_2", "_3", "_4", "_5"].map((end) => first.replace(/(\.[^./]*)?$/, `${end}$1`));
}

/** Reads six files, which must be squares of one size. */
export function readFaces(paths: readonly string[]): Pixels[] {
  const faces = paths.map((path) => readImageFile(path));
  const side = faces[0]!.width;
  faces.forEach(({ width, height }, i) => {
    if (width === side && height === side) return;
    const why = `it is ${width}×${height}, and every face must be ${side}×${side}`;
    throw badImage({ action: `read "${paths[i]}"` }, why);
  });
  return faces;
}

/** Faces whose texels `paint` writes, given the unit direction of each. */
export function paintFaces(side: number, paint: Paint): Pixels[] {
  return [0, 1, 2, 3, 4, 5].map((face) => {
    const data = new Uint8Array(4 * side * side);
    for (let i = 0; i < side * side; i++) {
      const u = (2 * (i % side) + 1) / side - 1;
      const v = (2 * Math.floor(i / side) + 1) / side - 1;
      const unit = 1 / Math.sqrt(1 + u * u + v * v);
      const [s, t, out] = [u * unit, v * unit, face % 2 ? -unit : unit];
      const sign = Math.sign(out);
      if (face < 2) paint(out, -t, -sign * s, data, 4 * i);
      else if (face < 4) paint(s, out, sign * t, data, 4 * i);
      else paint(sign * s, -t, out, data, 4 * i);
    }
    return { width: side, height: side, data };
  });
}

/** The faces of an equirectangular panorama, whose middle is at -z. */
export function facesOfPanorama({ width, height, data }: Pixels): Pixels[] {
  const side = Math.min(MAX_FACE, Math.max(64, Math.ceil(width / 4)));
  return paintFaces(side, (x, y, z, out, offset) => {
    const column = (Math.atan2(x, -z) / (2 * Math.PI) + 0.5) * width - 0.5 + width;
    const row = Math.max(0, Math.acos(y) / Math.PI * height - 0.5);
    const [left, right] = [Math.floor(column) % width, (Math.floor(column) + 1) % width];
    const [top, bottom] = [Math.floor(row), Math.min(height - 1, Math.floor(row) + 1)];
    for (let channel = 0; channel < 4; channel++) {
      const along = (line: number): number =>
        data[4 * (line * width + left) + channel]! * (1 - column % 1) +
        data[4 * (line * width + right) + channel]! * (column % 1);
      out[offset + channel] = Math.round(along(top) * (1 - row % 1) + along(bottom) * (row % 1));
    }
  });
}
