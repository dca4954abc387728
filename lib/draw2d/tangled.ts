/** Fills a path that crosses itself or is large, through the tessellator. Its results are kept. @module */
import { SandboxError } from "../../base/errors.ts";
import { boundary, tessellate } from "../geometry/tessellate.ts";
import { alphaOf, RGB_BITS } from "./color.ts";
import { findNormals, snap, SUBPIXELS } from "./fringe.ts";
import { EXTRAS, type Mesh, WORDS } from "./mesh.ts";
import { Path, STRIDE } from "./path.ts";
import { SOLID } from "./shaders.ts";

/** The cache starts again when it has this many points. */
const MAX_CACHED_POINTS = 2 ** 17;
/** Edges are sorted into this many bands of rows, so that a point need not visit them all. */
const BANDS = 256;
/** Beyond this, the tessellator would take many seconds. */
const MAX_CROSSINGS = 10_000;

interface Filling {
  /** Where the second loop starts, and then each point from the first, so a shape may move. */
  readonly key: Float64Array;
  /** The x, y and coverage of each vertex. */
  readonly points: Float64Array;
  readonly triangles: readonly number[];
}

const edge = new Path();
const cache = new Map<number, Filling>();
let cachedPoints = 0;
let key = new Float64Array(0);

/** A point: x, y, and for a vertex its coverage. */
type Point = number[];

/** The loops around what the key's path covers. */
function loopsOf(key: Float64Array): Point[][] {
  const flat = key.subarray(1).map((part) => part / SUBPIXELS), split = 2 * key[0]!;
  const { loops, added, pointCount } = boundary([flat.subarray(0, split), flat.subarray(split)]);
  const pointOf = (i: number): Point =>
    added[i - pointCount]?.position.slice(0, 2) ?? [flat[2 * i]!, flat[2 * i + 1]!];
  return loops.map((loop) => loop.map(pointOf));
}

/** The inside of a loop, and a quad of fringe for each of its edges. */
function piecesOf(loop: Point[]): Point[][] {
  edge.count = 0;
  for (const point of loop) {
    const at = edge.add();
    edge.data.set(point, at);
  }
  findNormals(edge, 1);
  const [inner, outer] = [1, 0].map((coverage) =>
    loop.map(([x, y], i): Point => [
      snap(x! + (0.5 - coverage) * edge.data[i * STRIDE + 2]!),
      snap(y! + (0.5 - coverage) * edge.data[i * STRIDE + 3]!),
      coverage,
    ])
  ) as [Point[], Point[]];
  return [inner, ...loop.map((_, i) => [inner.at(i - 1)!, outer.at(i - 1)!, outer[i]!, inner[i]!])];
}

/** Gives the coverage of a pixel at any point, by its distance from the loops. */
function coverageOf(loops: Point[][]): (x: number, y: number) => number {
  const edges = loops.flatMap((loop) => loop.map((to, i) => [...loop.at(i - 1)!, ...to]));
  const top = edges.reduce((least, [, y]) => Math.min(least, y!), Infinity);
  const height = edges.reduce((most, [, y]) => Math.max(most, y! - top), 1);
  const bandOf = (y: number): number =>
    Math.floor(Math.min(Math.max((y - top) / height, 0), 1) * BANDS);
  const bands = Array.from({ length: BANDS + 1 }, (): number[][] => []);
  for (const each of edges) {
    const last = bandOf(Math.max(each[1]!, each[3]!) + 0.5);
    for (let i = bandOf(Math.min(each[1]!, each[3]!) - 0.5); i <= last; i++) bands[i]!.push(each);
  }
  return (x, y) => {
    let nearest = 0.25, inside = false;
    for (const each of bands[bandOf(y)]!) {
      const px = each[0]! - x, py = each[1]! - y, qy = each[3]! - y;
      const dx = each[2]! - each[0]!, dy = qy - py;
      if (py > 0 !== qy > 0 && px - py * dx / dy > 0) inside = !inside;
      const along = Math.min(Math.max(-(px * dx + py * dy) / (dx * dx + dy * dy) || 0, 0), 1);
      nearest = Math.min(nearest, (px + along * dx) ** 2 + (py + along * dy) ** 2);
    }
    return 0.5 + (inside ? 1 : -1) * Math.sqrt(nearest);
  };
}

/** The pieces are tessellated together, so that no two triangles overlap. */
function fillingOf(key: Float64Array): Filling {
  const loops = loopsOf(key), pieces = loops.flatMap(piecesOf), points = pieces.flat();
  const { added, triangles } = tessellate(
    pieces.map((piece) => piece.flatMap(([x, y]) => [x!, y!])),
  );
  const coverageAt = coverageOf(loops);
  // Where fringes meet, a point may lie anywhere in another.
  const doubtful = new Set(added.flatMap(({ sources }) => sources.map((i) => points[i]!)));
  for (const point of doubtful) point[2] ||= coverageAt(point[0]!, point[1]!);
  for (const { position: [x, y] } of added) points.push([x, y, coverageAt(x, y)]);
  return { key, points: Float64Array.from(points.flat()), triangles };
}

function findFilling(path: Path, split: number): Filling {
  const { data, count } = path;
  const length = 1 + 2 * count;
  if (key.length < length) key = new Float64Array(2 * length);
  let hash = key[0] = split;
  for (let i = 0; i < 2 * count; i++) {
    key[i + 1] = Math.round((data[(i >> 1) * STRIDE + (i & 1)]! - data[i & 1]!) * SUBPIXELS);
    hash = Math.imul(hash, 31) + key[i + 1]! & 0x3fffffff;
  }
  const known = cache.get(hash);
  let same = known?.key.length === length;
  for (let i = 0; same && i < length; i++) same = known!.key[i] === key[i];
  if (same) return known!;
  if (path.crosses(split, MAX_CROSSINGS)) {
    const why = `it crosses itself more than ${MAX_CROSSINGS} times`;
    throw new SandboxError("limit", `Cannot draw a polygon: ${why}`);
  }
  const filling = fillingOf(key.slice(0, length));
  cachedPoints += count + filling.points.length / 3;
  if (cachedPoints > MAX_CACHED_POINTS) cache.clear(), cachedPoints = 0;
  cache.set(hash, filling);
  return filling;
}

/** Covers once all that a path winds around. Its points from `split` on are a second loop. */
export function fillTangled(mesh: Mesh, path: Path, split: number, color: number): void {
  const { points, triangles } = findFilling(path, split);
  const first = mesh.addVertices(points.length / 3);
  const { vertices, colors, extras } = mesh;
  const x = snap(path.data[0]!), y = snap(path.data[1]!);
  for (let i = 0, vertex = first; i < points.length; i += 3, vertex++) {
    const at = vertex * WORDS;
    vertices[at] = points[i]! + x, vertices[at + 1] = points[i + 1]! + y;
    vertices[at + 2] = vertices[at + 3] = 0;
    colors[at + 4] = color & RGB_BITS | alphaOf(color) * points[i + 2]! + 0.5 << 24;
    extras[vertex * EXTRAS + 6] = SOLID;
  }
  for (let i = 0; i < triangles.length; i += 3) {
    mesh.triangle(first + triangles[i]!, first + triangles[i + 1]!, first + triangles[i + 2]!);
  }
}
