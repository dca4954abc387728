import { gl } from "../../../ffi/gl/gl.ts";
import { getMatrixOf, getViewport } from "../../context/query.ts";
import type { Job } from "./painter.ts";

let modelview: readonly number[] = [];
let projection: readonly number[] = [];
let viewport: readonly number[] = [];
/** The pixel corner that is nearest to the anchor. */
const corner = new Float64Array(2);

/** Row `row` of the matrix `m`, applied to a vector. */
function dot(
  m: ArrayLike<number>,
  row: number,
  x: number,
  y: number,
  z: number,
  w: number,
): number {
  return m[row]! * x + m[row + 4]! * y + m[row + 8]! * z + m[row + 12]! * w;
}

/** Whether a step of `stepX`, `stepY` from the text's anchor lands that far from a pixel's corner. */
function landsOnGrid({ layout, options }: Job, stepX: number, stepY: number): boolean {
  let x = layout.x + stepX * layout.scaleX, y = layout.y + stepY * layout.scaleY;
  let z = layout.z, w = 1;
  if (!options.matrix) {
    const a = x, b = y, c = z;
    x = dot(modelview, 0, a, b, c, 1);
    y = dot(modelview, 1, a, b, c, 1);
    z = dot(modelview, 2, a, b, c, 1);
    w = dot(modelview, 3, a, b, c, 1);
  }
  const m = options.matrix ?? projection;
  const half = 0.5 / dot(m, 3, x, y, z, w);
  const left = (dot(m, 0, x, y, z, w) * half + 0.5) * viewport[2]! - stepX;
  const bottom = (dot(m, 1, x, y, z, w) * half + 0.5) * viewport[3]! - stepY;
  if (stepX === 0 && stepY === 0) corner[0] = Math.round(left), corner[1] = Math.round(bottom);
  return Math.abs(left - corner[0]!) + Math.abs(bottom - corner[1]!) < 1 / 256;
}

/**
 * Whether each texel of the text will lie exactly on a pixel. Filtering then changes nothing, and a
 * software renderer is faster without it.
 */
export function isOnPixelGrid(job: Job): boolean {
  viewport = getViewport();
  if (!job.options.matrix) {
    modelview = getMatrixOf(gl.MODELVIEW);
    projection = getMatrixOf(gl.PROJECTION);
  }
  return landsOnGrid(job, 0, 0) && landsOnGrid(job, 1024, 0) && landsOnGrid(job, 0, 1024);
}
