import { nodePath } from "../../deps.ts";
import type { Material, Mesh, Surface } from "./mesh.ts";

/** A name of its own for each material, since those of merged files may clash. */
export function nameMaterials(mesh: Mesh): Map<Material, string> {
  const names = new Map<Material, string>();
  const taken = new Set<string>();
  for (const material of mesh.materials()) {
    let name = material.name;
    for (let n = names.size; taken.has(name); n++) name = `${material.name}_${n}`;
    taken.add(name);
    names.set(material, name);
  }
  return names;
}

/** The lines of a material library that will lie in `folder`. */
export function* mtlLines(names: Map<Material, string>, folder: string): Generator<string> {
  for (const [{ color, emission, map, statements = [] }, name] of names) {
    yield `newmtl ${name}`;
    if (color) yield `Kd ${color.slice(0, 3).join(" ")}`;
    if (color && color[3] !== 1) yield `d ${color[3]}`;
    if (emission) yield `Ke ${emission.slice(0, 3).join(" ")}`;
    if (map) yield `map_Kd ${map.options}${nodePath().relative(folder, map.path)}`;
    yield* statements;
    yield "";
  }
}

function* vertexLines(mesh: Mesh): Generator<string> {
  for (let vertex = 0; vertex < mesh.vertexCount; vertex++) {
    if (!mesh.hasVertex(vertex)) continue;
    const color = mesh.color(vertex) ?? [];
    yield ["v", ...mesh.position(vertex), ...color.slice(0, color[3] === 1 ? 3 : 4)].join(" ");
  }
  for (
    const [keyword, list, size] of [["vt", mesh.texCoords, 2], ["vn", mesh.normals, 3]] as const
  ) {
    for (let i = 0; i < list.length; i += size) {
      yield `${keyword} ${list.data.subarray(i, i + size).join(" ")}`;
    }
  }
}

/** The lines of Wavefront OBJ. `library` is the name of the file that defines the materials. */
export function* objLines(
  mesh: Mesh,
  names: Map<Material, string>,
  library?: string,
): Generator<string> {
  if (!mesh.vertexCount) yield "# no vertices";
  if (library) yield `mtllib ${library}`;
  yield* vertexLines(mesh);
  const dense = mesh.denseIndices();
  const field = (corner: number): string => {
    const vertex = dense[mesh.corners.data[corner]!]! + 1;
    const [texCoord, normal] = [mesh.texCoordOf(corner) + 1, mesh.normalOf(corner) + 1];
    if (normal) return `${vertex}/${texCoord || ""}/${normal}`;
    return texCoord ? `${vertex}/${texCoord}` : `${vertex}`;
  };
  let last: Surface = {};
  for (const [polygon, surface] of mesh.surfaces.entries()) {
    const { object, material, smoothing } = surface;
    if (object !== last.object) yield `o ${object ?? ""}`.trim();
    if (material !== last.material) yield `usemtl ${material ? names.get(material) : "(null)"}`;
    if ((smoothing ?? 0) !== (last.smoothing ?? 0)) yield `s ${smoothing || "off"}`;
    last = surface;
    const fields = mesh.cornersOf(polygon).map(field);
    yield `${["p", "l"][fields.length - 1] ?? "f"} ${fields.join(" ")}`;
  }
}
