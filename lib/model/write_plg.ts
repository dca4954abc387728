import type { Rgba } from "../v1/color_parts.ts";
import { nearestDescriptor, NO_COLOR } from "./descriptor.ts";
import type { Mesh } from "./mesh.ts";

/** The lines of plain PLG. Ids are written only if some are unused. */
export function* plgLines(mesh: Mesh): Generator<string> {
  if (!mesh.vertexCount) yield "# no vertices";
  for (let vertex = 0; vertex < mesh.vertexCount; vertex++) {
    if (!mesh.hasVertex(vertex)) continue;
    yield mesh.position(vertex).join(" ") + (mesh.unusedIds ? ` ${vertex + 1}` : "");
  }
  yield "";
  for (let polygon = 0; polygon < mesh.polygonCount; polygon++) {
    const ids = mesh.cornersOf(polygon).map((corner) => mesh.corners.data[corner]! + 1);
    yield `${ids.length}\n${ids.join(" ")}`;
  }
}

/** An object of the file. It starts where the one before it ends. */
interface Part {
  name: string;
  vertexEnd: number;
  polygonEnd: number;
}

/** Objects cannot share vertices in this format, so a model whose objects do becomes one. */
function splitObjects(mesh: Mesh): Part[] {
  const whole = { name: "model", vertexEnd: mesh.vertexCount, polygonEnd: mesh.polygonCount };
  const parts: Part[] = [];
  for (const [polygon, { object: name = whole.name }] of mesh.surfaces.entries()) {
    const last = parts.at(-1);
    if (last?.name !== name) parts.push({ name, vertexEnd: last?.vertexEnd ?? 0, polygonEnd: 0 });
    const part = parts.at(-1)!;
    part.polygonEnd = polygon + 1;
    for (const vertex of mesh.polygon(polygon)) {
      if (vertex < (parts.at(-2)?.vertexEnd ?? 0)) return [whole];
      part.vertexEnd = Math.max(part.vertexEnd, vertex + 1);
    }
  }
  return [...parts.slice(0, -1), { ...whole, name: parts.at(-1)?.name ?? whole.name }];
}

/** The format has one colour for a polygon, so those of its vertices are averaged. */
function descriptorOf(mesh: Mesh, polygon: number): string {
  const { material } = mesh.surfaces[polygon]!;
  const colors = [...mesh.polygon(polygon)].flatMap((vertex) => {
    const color = mesh.color(vertex);
    return color ? [color] : [];
  });
  if (!colors.length) {
    return material?.descriptor ?? (material?.color ? nearestDescriptor(material.color) : NO_COLOR);
  }
  const mean = (i: number): number => colors.reduce((sum, c) => sum + c[i]!, 0) / colors.length;
  return nearestDescriptor([0, 1, 2, 3].map(mean) as Rgba);
}

/** The normal of each vertex, if every corner has one and those of one vertex agree. */
function vertexNormals(mesh: Mesh): Int32Array | undefined {
  const normals = new Int32Array(mesh.vertexCount).fill(-1);
  for (const [corner, vertex] of mesh.corners.view().entries()) {
    const normal = mesh.normalOf(corner);
    if (normal < 0 || (normals[vertex]! >= 0 && normals[vertex] !== normal)) return undefined;
    normals[vertex] = normal;
  }
  return normals;
}

/** The lines of REND386's PLG. */
export function* rend386Lines(mesh: Mesh): Generator<string> {
  const dense = mesh.denseIndices();
  const normals = vertexNormals(mesh);
  let [vertex, polygon, first] = [0, 0, 0];
  for (const { name, vertexEnd, polygonEnd } of splitObjects(mesh)) {
    const count = dense.subarray(vertex, vertexEnd).filter((index) => index >= 0).length;
    const word = name.replace(/\W/g, "_").replace(/^\d/, "_$&");
    yield `${word} ${count} ${polygonEnd - polygon}`;
    for (; vertex < vertexEnd; vertex++) {
      if (!mesh.hasVertex(vertex)) continue;
      const at = 3 * (normals?.[vertex] ?? -1);
      const normal = at < 0 ? [] : mesh.normals.data.subarray(at, at + 3);
      yield [...mesh.position(vertex), ...normal].join(" ");
    }
    const clockwise = mesh.surfaces[polygon]?.clockwise;
    for (; polygon < polygonEnd; polygon++) {
      const indices = mesh.cornersOf(polygon, clockwise)
        .map((corner) => dense[mesh.corners.data[corner]!]! - first);
      yield `${descriptorOf(mesh, polygon)} ${indices.length} ${indices.join(" ")}`;
    }
    first += count;
  }
}
