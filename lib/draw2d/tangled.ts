/** Fills a path that crosses itself or is large, through the tessellator. Its results are kept. @module */
import { boundary, tessellate } from "../geometry/tessellate.ts";
import { addEdgeVertices, addFringe, findNormals } from "./fringe.ts";
import { type Mesh, WORDS } from "./mesh.ts";
import { Path, STRIDE } from "./path.ts";

/** Positions are kept in these parts of a pixel from the first point, so a shape that moves is found. */
const GRID = 256;
/** The cache starts again when it has this many points. */
const MAX_CACHED_POINTS = 2 ** 17;

interface Filling {
  /** What it was made from: where the second loop starts, and the positions. */
  readonly key: Float64Array;
  /** The loops around what is covered, and then any points that only triangles use. */
  readonly edge: Path;
  readonly loopEnds: readonly number[];
  readonly triangles: readonly number[];
}

const cache = new Map<number, Filling>();
let cachedPoints = 0;
let key = new Float64Array(0);

function fillingOf(key: Float64Array): Filling {
  const flat = key.subarray(1).map((part) => part / GRID);
  const { loops, added, pointCount } = boundary([
    flat.subarray(0, 2 * key[0]!),
    flat.subarray(2 * key[0]!),
  ]);
  const edge = new Path();
  const add = (x: number, y: number): void => {
    const at = edge.add();
    edge.data.set([x, y], at);
  };
  const loopEnds: number[] = [];
  const insets = loops.map((loop) => {
    const start = edge.count;
    for (const i of loop) {
      const [x, y] = added[i - pointCount]?.position ?? [flat[2 * i]!, flat[2 * i + 1]!];
      add(x, y);
    }
    findNormals(edge, start, edge.count, 1);
    loopEnds.push(edge.count);
    return loop.flatMap((_, i) => {
      const [x, y, normalX, normalY] = edge.data.subarray((start + i) * STRIDE);
      return [x! - normalX! / 2, y! - normalY! / 2];
    });
  });
  // Triangles of the edge itself would fold over each other when their corners move in.
  const inside = tessellate(insets);
  for (const { position } of inside.added) add(position[0], position[1]);
  return { key, edge, loopEnds, triangles: inside.triangles };
}

function findFilling({ data, count }: Path, split: number): Filling {
  const length = 1 + 2 * count;
  if (key.length < length) key = new Float64Array(2 * length);
  let hash = key[0] = split;
  for (let i = 0; i < 2 * count; i++) {
    key[i + 1] = Math.round((data[(i >> 1) * STRIDE + (i & 1)]! - data[i & 1]!) * GRID);
    hash = Math.imul(hash, 31) + key[i + 1]! & 0x3fffffff;
  }
  const known = cache.get(hash);
  let same = known?.key.length === length;
  for (let i = 0; same && i < length; i++) same = known!.key[i] === key[i];
  if (same) return known!;
  const filling = fillingOf(key.slice(0, length));
  cachedPoints += count + filling.edge.data.length / STRIDE;
  if (cachedPoints > MAX_CACHED_POINTS) cache.clear(), cachedPoints = 0;
  cache.set(hash, filling);
  return filling;
}

/** Covers once all that a path winds around. Its points from `split` on are a second loop. */
export function fillTangled(mesh: Mesh, path: Path, split: number, color: number): void {
  const { edge, loopEnds, triangles } = findFilling(path, split);
  const first = addEdgeVertices(mesh, edge, color);
  const { vertices } = mesh;
  for (let at = first * WORDS; at < mesh.vertexCount * WORDS; at += WORDS) {
    vertices[at]! += path.data[0]!, vertices[at + 1]! += path.data[1]!;
  }
  for (let i = 0; i < loopEnds.length; i++) {
    addFringe(mesh, first, i ? loopEnds[i - 1]! : 0, loopEnds[i]!);
  }
  for (let i = 0; i < triangles.length; i += 3) {
    const a = triangles[i]!, b = triangles[i + 1]!, c = triangles[i + 2]!;
    mesh.triangle(first + 2 * a, first + 2 * b, first + 2 * c);
  }
}
