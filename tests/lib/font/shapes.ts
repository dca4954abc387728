import { FaceList } from "../../../lib/font/face/face_list.ts";
import type { Face } from "../../../lib/font/face/face.ts";
import type { FontType } from "../../../lib/font/options.ts";
import type { Mesh } from "../../../lib/font/shape/mesh.ts";
import type { Style } from "../../../lib/font/style.ts";

export const KINDS = [
  "texture",
  "buffer",
  "pixmap",
  "bitmap",
  "polygon",
  "outline",
  "extrude",
] as const;

export function styleOf(face: Face, type: FontType, faceSize: number): Style {
  return {
    face,
    faces: new FaceList(face),
    name: "the font",
    type,
    faceSize,
    depth: 0,
    frontOutset: 0,
    backOutset: 0,
  };
}

/** The signed area of a flat mesh's triangles. */
export function areaOf({ vertices, indices }: Mesh): number {
  let sum = 0;
  for (let i = 0; i < indices.length; i += 3) {
    const side = (k: number, axis: number) =>
      vertices[2 * indices[i + k]! + axis]! - vertices[2 * indices[i]! + axis]!;
    sum += (side(1, 0) * side(2, 1) - side(2, 0) * side(1, 1)) / 2;
  }
  return sum;
}
