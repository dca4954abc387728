/** Fills a polygon. The tessellator allocates, so a simple one is cut into ears here. @module */
import { addEdgeVertices, addFringe, findNormals, snap } from "./fringe.ts";
import type { Mesh } from "./mesh.ts";
import { Path, STRIDE } from "./path.ts";
import { fillTangled } from "./tangled.ts";

/** Cutting ears takes quadratic time, so a polygon with more corners goes to the tessellator. */
const MAX_CORNERS = 256;

const inset = new Path();
/** For each corner that is left, the next. */
const following = new Uint16Array(MAX_CORNERS);
const ears = new Uint16Array(3 * MAX_CORNERS);

/** 1 or -1 for the way that a loop turns, and 0 if it has no area. */
function sideOf({ data, count }: Path): number {
  let area = 0;
  for (let at = 0, before = (count - 1) * STRIDE; at < count * STRIDE; before = at, at += STRIDE) {
    area += (data[before]! - data[at]!) * (data[before + 1]! + data[at + 1]!);
  }
  return area > 0 ? 1 : area < 0 ? -1 : 0;
}

function isEar(a: number, b: number, c: number, side: number): boolean {
  const turn = inset.turn(a, b, c);
  if (turn !== side) return turn === 0;
  for (let i = following[c]!; i !== a; i = following[i]!) {
    const outside = inset.turn(a, b, i) === -side || inset.turn(b, c, i) === -side ||
      inset.turn(c, a, i) === -side;
    if (!outside) return false;
  }
  return true;
}

/** Fills in {@linkcode ears} for the inner edge of the fringe, and tells whether that worked. */
function cutEars({ data, count }: Path, side: number): boolean {
  inset.count = 0;
  for (let i = 0; i < count; i++) {
    const at = inset.add();
    inset.data[at] = snap(data[at]! - data[at + 2]! / 2);
    inset.data[at + 1] = snap(data[at + 1]! - data[at + 3]! / 2);
    following[i] = (i + 1) % count;
  }
  for (let cut = 0, a = 0, misses = 0; cut < count - 2;) {
    const b = following[a]!, c = following[b]!;
    if (isEar(a, b, c, side)) {
      ears[3 * cut] = a, ears[3 * cut + 1] = b, ears[3 * cut++ + 2] = c;
      a = following[a] = c, misses = 0;
    } else if (++misses > count - cut) return false;
    else a = b;
  }
  return true;
}

/** Adds the inside of a path to the mesh. */
export function fill(mesh: Mesh, path: Path, color: number): void {
  const { count } = path;
  if (count < 3) return;
  if (count > MAX_CORNERS || path.crosses(count, 0)) return fillTangled(mesh, path, count, color);
  const side = sideOf(path);
  if (!side) return;
  findNormals(path, side);
  if (!cutEars(path, side)) return fillTangled(mesh, path, count, color);
  const first = addEdgeVertices(mesh, path, color);
  addFringe(mesh, first, 0, count);
  for (let i = 0; i < 3 * (count - 2); i += 3) {
    mesh.triangle(first + 2 * ears[i]!, first + 2 * ears[i + 1]!, first + 2 * ears[i + 2]!);
  }
}
