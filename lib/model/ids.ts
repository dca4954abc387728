/** The ids of a model's interface: from 1, or from -1 backwards. */
import { SandboxError } from "../../base/errors.ts";
import { checkArgument, rule } from "../../base/options.ts";
import type { Vector3 } from "./bounds.ts";
import { MAX_UNUSED_IDS, type Mesh } from "./mesh.ts";
import { MAX_COORDINATE } from "./scanner.ts";

const ID = rule(
  "a whole number other than zero: ids count from 1, or from -1 backwards",
  (value) => Number.isInteger(value) && value !== 0,
);
const COORDINATE = rule(
  `a number within ±${MAX_COORDINATE}: a vertex needs three coordinates`,
  (value) => typeof value === "number" && Math.abs(value) <= MAX_COORDINATE,
);

function toIndex(action: string, id: number, count: number): number {
  checkArgument(action, "the id", id, ID);
  return id > 0 ? id - 1 : count + id;
}

/** The index of a vertex that exists. */
export function vertexIndex(action: string, mesh: Mesh, id: number): number {
  const index = toIndex(action, id, mesh.vertexCount);
  if (mesh.hasVertex(index)) return index;
  throw new SandboxError("not-found", `Cannot ${action}: no such vertex: ${id}`);
}

/** The index of a polygon that exists. */
export function polygonIndex(action: string, mesh: Mesh, id: number): number {
  const index = toIndex(action, id, mesh.polygonCount);
  if (index >= 0 && index < mesh.polygonCount) return index;
  throw new SandboxError("not-found", `Cannot ${action}: no such polygon: ${id}`);
}

/** Throws unless a model may have this many unused ids. */
export function checkUnusedIds(action: string, count: number): void {
  if (count <= MAX_UNUSED_IDS) return;
  const why = `that leaves ${count} vertex ids unused, and the limit is ${MAX_UNUSED_IDS}`;
  throw new SandboxError("limit", `Cannot ${action}: ${why}`);
}

/** Places vertices by id, all of them or none. Returns their indices. */
export function placeVertices(
  action: string,
  mesh: Mesh,
  vertices: readonly (readonly [id: number, position: Readonly<Vector3>])[],
): number[] {
  let [count, used] = [mesh.vertexCount, mesh.vertexCount - mesh.unusedIds];
  const indices = vertices.map(([id, position]) => {
    for (let i = 0; i < 3; i++) checkArgument(action, "xyz"[i]!, position?.[i], COORDINATE);
    const index = id < 0 ? vertexIndex(action, mesh, id) : toIndex(action, id, 0);
    if (!mesh.hasVertex(index)) used++;
    count = Math.max(count, index + 1);
    return index;
  });
  checkUnusedIds(action, count - used);
  vertices.forEach(([, [x, y, z]], i) => mesh.setVertex(x, y, z, indices[i]));
  return indices;
}
