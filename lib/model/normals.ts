import type { Mesh } from "./mesh.ts";

/** How a model is lit: by one normal for each polygon, or as one curved surface. */
export type ModelShading = "flat" | "smooth";

/** Gives the vector at `at` length 1. False if it has no direction. */
export function normalize(vectors: Float64Array, at: number): boolean {
  const length = Math.sqrt(vectors[at]! ** 2 + vectors[at + 1]! ** 2 + vectors[at + 2]! ** 2);
  if (!(length > 0)) return false;
  for (let i = at; i < at + 3; i++) vectors[i]! /= length;
  return true;
}

/** The unit normal of each polygon's front, by Newell's method. Zero if it has no area. */
export function faceNormals(mesh: Mesh): Float64Array {
  const normals = new Float64Array(3 * mesh.polygonCount);
  const [p, corners] = [mesh.positions.data, mesh.corners.data];
  for (let polygon = 0, at = 0; polygon < mesh.polygonCount; polygon++, at += 3) {
    const end = mesh.end(polygon);
    const sign = mesh.surfaces[polygon]!.clockwise ? -1 : 1;
    for (let corner = mesh.start(polygon), a = 3 * corners[end - 1]!; corner < end; corner++) {
      const b = 3 * corners[corner]!;
      normals[at]! += sign * (p[a + 1]! - p[b + 1]!) * (p[a + 2]! + p[b + 2]!);
      normals[at + 1]! += sign * (p[a + 2]! - p[b + 2]!) * (p[a]! + p[b]!);
      normals[at + 2]! += sign * (p[a]! - p[b]!) * (p[a + 1]! + p[b + 1]!);
      a = b;
    }
    normalize(normals, at);
  }
  return normals;
}

/**
 * For each corner, a number that it shares with the corners at the same place in the same smoothing
 * group, or -1 if it is in none. Places count, not ids: many files repeat a vertex for each polygon.
 */
function weld(mesh: Mesh, groupOf: (polygon: number) => number): [Int32Array, number] {
  const corners = mesh.corners.view();
  const slots = new Int32Array(corners.length).fill(-1);
  const groups = new Uint32Array(corners.length);
  const places = Float32Array.from(mesh.positions.view());
  // Adding zero makes -0 and 0 one place.
  for (let i = 0; i < places.length; i++) places[i]! += 0;
  const bits = new Int32Array(places.buffer);
  const mask = 2 ** Math.ceil(Math.log2(1.5 * corners.length + 2)) - 1;
  const table = new Int32Array(mask + 1).fill(-1);
  const mix = (hash: number, word: number): number => {
    const product = Math.imul(hash ^ word ^ word >>> 15, 0x9e3779b1);
    return product ^ product >>> 16;
  };
  let count = 0;
  for (let polygon = 0; polygon < mesh.polygonCount; polygon++) {
    const group = groupOf(polygon);
    for (let corner = mesh.start(polygon); group && corner < mesh.end(polygon); corner++) {
      const a = 3 * corners[corner]!;
      let at = mix(mix(mix(mix(0, group), bits[a]!), bits[a + 1]!), bits[a + 2]!) & mask;
      for (; table[at]! >= 0; at = at + 1 & mask) {
        const b = 3 * corners[table[at]!]!;
        const samePlace = bits[a] === bits[b] && bits[a + 1] === bits[b + 1] &&
          bits[a + 2] === bits[b + 2];
        if (samePlace && groups[table[at]!] === group) break;
      }
      groups[corner] = group;
      if (table[at]! < 0) table[at] = corner;
      slots[corner] = table[at] === corner ? count++ : slots[table[at]!]!;
    }
  }
  return [slots, count];
}

/** The inner angle of a polygon at the vertex `b`, between `a` and `c`. All are offsets into `p`. */
function angleAt(p: Float64Array, a: number, b: number, c: number): number {
  let [dot, first, second] = [0, 0, 0];
  for (let i = 0; i < 3; i++) {
    const u = p[a + i]! - p[b + i]!;
    const v = p[c + i]! - p[b + i]!;
    dot += u * v;
    first += u * u;
    second += v * v;
  }
  return Math.acos(Math.max(-1, Math.min(1, dot / Math.sqrt(first * second)))) || 0;
}

/** Normals that are shared between polygons: `slots[corner]` indexes `normals`, or is -1. */
export interface SmoothNormals {
  readonly slots: Int32Array;
  readonly normals: Float64Array;
}

/**
 * Averages the normals of the polygons that meet at each place: all of them if `everywhere`, else
 * those of one smoothing group. Weighting by angle makes the result independent of how a surface
 * was cut into polygons.
 */
export function smoothNormals(mesh: Mesh, faces: Float64Array, everywhere: boolean): SmoothNormals {
  const [slots, count] = weld(mesh, (i) => everywhere ? 1 : mesh.surfaces[i]!.smoothing ?? 0);
  const normals = new Float64Array(3 * count);
  const [p, corners] = [mesh.positions.data, mesh.corners.data];
  for (let polygon = 0; polygon < mesh.polygonCount; polygon++) {
    const start = mesh.start(polygon);
    const end = mesh.end(polygon);
    for (let corner = start; corner < end && slots[corner]! >= 0; corner++) {
      const before = corners[corner > start ? corner - 1 : end - 1]!;
      const after = corners[corner + 1 < end ? corner + 1 : start]!;
      const weight = angleAt(p, 3 * before, 3 * corners[corner]!, 3 * after);
      for (let i = 0; i < 3; i++) {
        normals[3 * slots[corner]! + i]! += weight * faces[3 * polygon + i]!;
      }
    }
  }
  // The two sides of a thin sheet cancel out, but for rounding.
  for (let i = 0; i < normals.length; i++) if (Math.abs(normals[i]!) < 1e-9) normals[i] = 0;
  return { slots, normals };
}
