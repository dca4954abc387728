/** Smooths the edge of a path with a band one pixel wide, across which alpha falls to 0. @module */
import { RGB_BITS } from "./color.ts";
import { EXTRAS, type Mesh, WORDS } from "./mesh.ts";
import { type Path, STRIDE } from "./path.ts";
import { SOLID } from "./shaders.ts";

/** The longest normal, in pixels. A sharper corner gets a narrower band. */
const MAX_NORMAL = 8;

/** The positions within a pixel that rasterisers tell apart, along each side. */
export const SUBPIXELS = 256;

/** Rounds as the rasteriser will. Done after triangles are chosen, it could fold a thin one over. */
export function snap(position: number): number {
  return Math.round(position * SUBPIXELS) / SUBPIXELS;
}

/** Works out the normals of a loop. `side` is 1 if it turns as x does to y about its inside, or -1. */
export function findNormals({ data, count }: Path, side: number): void {
  for (let i = 0; i < count; i++) {
    const at = i * STRIDE;
    const before = (i + count - 1) % count * STRIDE;
    const after = (i + 1) % count * STRIDE;
    let inX = data[at]! - data[before]!, inY = data[at + 1]! - data[before + 1]!;
    let outX = data[after]! - data[at]!, outY = data[after + 1]! - data[at + 1]!;
    const inLength = Math.sqrt(inX * inX + inY * inY) || 1;
    const outLength = Math.sqrt(outX * outX + outY * outY) || 1;
    inX /= inLength, inY /= inLength, outX /= outLength, outY /= outLength;
    const reach = side / Math.max(1 + inX * outX + inY * outY, 2 / MAX_NORMAL ** 2);
    data[at + 2] = (inY + outY) * reach, data[at + 3] = -(inX + outX) * reach;
  }
}

/** Adds an inner and then an outer vertex for each point, and gives the first one's index. */
export function addEdgeVertices(mesh: Mesh, { data, count }: Path, color: number): number {
  const first = mesh.addVertices(2 * count);
  const { vertices, colors, extras } = mesh;
  for (let i = 0; i < 2 * count; i++) {
    const from = (i >> 1) * STRIDE, at = (first + i) * WORDS, reach = (i & 1) - 0.5;
    vertices[at] = snap(data[from]! + reach * data[from + 2]!);
    vertices[at + 1] = snap(data[from + 1]! + reach * data[from + 3]!);
    vertices[at + 2] = vertices[at + 3] = 0;
    colors[at + 4] = i & 1 ? color & RGB_BITS : color;
    extras[(first + i) * EXTRAS + 6] = SOLID;
  }
  return first;
}

/** Adds the band of the loop from point `start` to before `end`, whose vertices are at `first`. */
export function addFringe(mesh: Mesh, first: number, start: number, end: number): void {
  for (let i = start, before = end - 1; i < end; before = i++) {
    mesh.quad(first + 2 * before, first + 2 * i, first + 2 * i + 1, first + 2 * before + 1);
  }
}
