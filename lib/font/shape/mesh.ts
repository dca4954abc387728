/** Glyphs as geometry: filled, outlined and extruded. @module */
import { boundary, tessellate, type Tessellation } from "../../geometry/tessellate.ts";
import type { Polygons } from "./outline.ts";

/** Indexed triangles or lines. */
export interface Mesh {
  /** For each vertex x and y; or x, y, z and a unit normal for the parts of a solid. */
  readonly vertices: Float32Array;
  readonly indices: Uint32Array;
}

/** How far a sharp corner may reach, as a multiple of the outset. */
const MITRE_LIMIT = 3;
/** Sides that meet at less than about 35° share a normal, so that curves shade smoothly. */
const SMOOTH_COSINE = 0.82;

function pointsOf(polygons: Polygons, { added }: Tessellation): number[] {
  return [...polygons.flat(), ...added.flatMap(({ position: [x, y] }) => [x, y])];
}

/** The edge of the ink, with overlaps merged and the inside on the left. */
export function silhouette(polygons: Polygons): Polygons {
  const result = boundary(polygons);
  const points = pointsOf(polygons, result);
  return result.loops.map((loop) => loop.flatMap((i) => [points[2 * i]!, points[2 * i + 1]!]));
}

/** The outward unit normal of the edge that starts at point `i`, which wraps round. */
function edgeNormal(loop: readonly number[], i: number): [number, number] {
  const from = (2 * i + loop.length) % loop.length;
  const to = (from + 2) % loop.length;
  const [dx, dy] = [loop[to]! - loop[from]!, loop[to + 1]! - loop[from + 1]!];
  const length = Math.hypot(dx, dy) || 1;
  return [dy / length, -dx / length];
}

/** A {@linkcode silhouette} with every edge moved outwards by `distance`, point for point. */
export function outset(loops: Polygons, distance: number): Polygons {
  if (distance === 0) return loops;
  return loops.map((loop) =>
    loop.map((value, at) => {
      const [a, b] = [edgeNormal(loop, (at >> 1) - 1), edgeNormal(loop, at >> 1)];
      const sum = Math.hypot(a[0] + b[0], a[1] + b[1]);
      if (sum < 1e-9) return value;
      return value + distance * Math.min(2 / sum, MITRE_LIMIT) * (a[at & 1]! + b[at & 1]!) / sum;
    })
  );
}

/** Triangles that cover `polygons`, facing +z. */
export function fill(polygons: Polygons): Mesh {
  const result = tessellate(polygons);
  return {
    vertices: new Float32Array(pointsOf(polygons, result)),
    indices: new Uint32Array(result.triangles),
  };
}

/** The edges of `loops`, as pairs of indices. */
export function stroke(loops: Polygons): Mesh {
  const indices: number[] = [];
  for (const loop of loops) {
    const [first, count] = [indices.length / 2, loop.length / 2];
    for (let i = 0; i < count; i++) indices.push(first + i, first + (i + 1) % count);
  }
  return { vertices: new Float32Array(loops.flat()), indices: new Uint32Array(indices) };
}

/** The front (`facing` 1) or back (-1) of a solid, at `z`. */
export function cap(loops: Polygons, z: number, facing: 1 | -1): Mesh {
  const flat = fill(loops);
  const vertices = new Float32Array(flat.vertices.length * 3);
  for (let i = 0; i < flat.vertices.length; i += 2) {
    vertices.set([flat.vertices[i]!, flat.vertices[i + 1]!, z, 0, 0, facing], 3 * i);
  }
  return { vertices, indices: facing === 1 ? flat.indices : flat.indices.reverse() };
}

/** The sides between two outsets of one silhouette: `front` at z = 0 and `back` at -`depth`. */
export function sides(
  loops: Polygons,
  { front, back, depth }: { front: number; back: number; depth: number },
): Mesh {
  const vertices: number[] = [];
  const indices: number[] = [];
  const slope = Math.hypot(depth, back - front);
  const [near, far] = [outset(loops, front), outset(loops, back)];
  if (slope > 0) {
    loops.forEach((loop, k) => {
      /** Adds the front and back vertices of point `i`, and returns the first one's index. */
      const addVertexPair = (i: number, x: number, y: number): number => {
        const flat = depth / slope / (Math.hypot(x, y) || 1);
        const normal = [x * flat, y * flat, (back - front) / slope];
        vertices.push(near[k]![2 * i]!, near[k]![2 * i + 1]!, 0, ...normal);
        return vertices.push(far[k]![2 * i]!, far[k]![2 * i + 1]!, -depth, ...normal) / 6 - 2;
      };
      const length = (i: number): number => {
        const [from, to] = [(2 * i + loop.length) % loop.length, (2 * i + 2) % loop.length];
        return Math.hypot(loop[to]! - loop[from]!, loop[to + 1]! - loop[from + 1]!);
      };
      const pairs = Array.from({ length: loop.length / 2 }, (_, i) => {
        const [[ax, ay], [bx, by]] = [edgeNormal(loop, i - 1), edgeNormal(loop, i)];
        if (ax * bx + ay * by < SMOOTH_COSINE) {
          return [addVertexPair(i, ax, ay), addVertexPair(i, bx, by)] as const;
        }
        // The longer edge counts for more, so that a straight side stays flat up to a curve.
        const [a, b] = [length(i - 1), length(i)];
        const shared = addVertexPair(i, ax * a + bx * b, ay * a + by * b);
        return [shared, shared] as const;
      });
      pairs.forEach(([, from], i) => {
        const [to] = pairs[(i + 1) % pairs.length]!;
        indices.push(from, from + 1, to, to, from + 1, to + 1);
      });
    });
  }
  return { vertices: new Float32Array(vertices), indices: new Uint32Array(indices) };
}
