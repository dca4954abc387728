import { descriptorColor } from "./descriptor.ts";
import { type Material, Mesh, type Surface } from "./mesh.ts";
import type { Scanner } from "./scanner.ts";

/** The shortest line of a vertex or a polygon: three digits, two blanks and a line end. */
const SHORTEST_LINE = 6;
const HEADER = "an object's header (name, vertex count, polygon count)";

/** The line that starts an object. */
export interface Header {
  name: string;
  vertices: number;
  polygons: number;
}

/** The header that the fields of a line make, if any. A name may have blanks in it. */
export function toHeader(fields: readonly string[]): Header | undefined {
  const isCount = (i: number): boolean => /^\d+$/.test(fields[i] ?? "");
  const at = fields.findIndex((_, i) => i > 0 && isCount(i) && isCount(i + 1));
  if (at < 0) return undefined;
  const name = fields.slice(0, at).join(" ");
  return { name, vertices: Number(fields[at]), polygons: Number(fields[at + 1]) };
}

function readHeader(scanner: Scanner): Header {
  const fields = scanner.words(16);
  const header = toHeader(fields) ?? scanner.fail(HEADER, fields.join(" "));
  if ((header.vertices + header.polygons) * SHORTEST_LINE > scanner.remaining) {
    scanner.refuse(
      "bad-model",
      `expected ${header.vertices} vertices and ${header.polygons} polygons, as the header says, ` +
        `but only ${scanner.remaining} characters follow`,
    );
  }
  return header;
}

/** AVRIL puts a normal after the position. Whatever else stands there means nothing. */
function readNormal(scanner: Scanner, mesh: Mesh): number {
  if (!scanner.more()) return -1;
  const normal = scanner.words(3).map(Number).filter(Number.isFinite);
  if (normal.length < 3) return -1;
  for (const part of normal) mesh.normals.push(part);
  return mesh.normals.length / 3 - 1;
}

/** Whether the polygons enclose a negative volume when taken as counter-clockwise. */
function isInsideOut(mesh: Mesh): boolean {
  const { data } = mesh.positions;
  const middle = [0, 0, 0];
  for (let i = 0; i < mesh.positions.length; i++) middle[i % 3]! += data[i]! / mesh.vertexCount;
  const part = (corner: number, axis: number): number =>
    data[3 * mesh.corners.data[corner]! + axis % 3]! - middle[axis % 3]!;
  let [volume, extent] = [0, 0];
  for (let polygon = 0; polygon < mesh.polygonCount; polygon++) {
    for (let a = mesh.start(polygon), b = a + 1; b + 1 < mesh.end(polygon); b++) {
      for (let k = 0; k < 3; k++) {
        volume += part(a, k) *
          (part(b, k + 1) * part(b + 1, k + 2) - part(b, k + 2) * part(b + 1, k + 1));
        extent += Math.abs(part(a, k)) ** 3;
      }
    }
  }
  // The margin keeps rounding from deciding for a flat object.
  return volume < -1e-6 * extent;
}

function readObject(scanner: Scanner, materials: Map<string, Material>): Mesh {
  const { name, vertices, polygons } = readHeader(scanner);
  const mesh = new Mesh();
  const normals = new Int32Array(vertices);
  for (let vertex = 0; vertex < vertices; vertex++) {
    if (!scanner.nextLine()) scanner.fail(`vertex ${vertex + 1} of ${vertices}`);
    mesh.setVertex(
      scanner.number("the x coordinate"),
      scanner.number("the y coordinate"),
      scanner.number("the z coordinate"),
    );
    normals[vertex] = readNormal(scanner, mesh);
  }
  const surfaces = new Map<string, Surface>();
  for (let polygon = 0; polygon < polygons; polygon++) {
    if (!scanner.nextLine()) scanner.fail(`polygon ${polygon + 1} of ${polygons}`);
    const descriptor = scanner.word();
    const size = scanner.integer("the polygon's vertex count", 1);
    scanner.checkPolygonSize(size);
    if (!vertices) scanner.refuse("bad-model", "expected vertices before the first polygon");
    for (let i = 0; i < size; i++) {
      const vertex = scanner.integer("a vertex index", 0, vertices - 1);
      mesh.addCorner(vertex, -1, normals[vertex]);
    }
    if (!surfaces.has(descriptor)) {
      const material = materials.get(descriptor) ??
        { name: `surface_${descriptor}`, descriptor, color: descriptorColor(descriptor) };
      materials.set(descriptor, material);
      surfaces.set(descriptor, { object: name, material });
    }
    mesh.endPolygon(surfaces.get(descriptor)!);
  }
  // REND386's axes are left-handed, and its converters disagree on what that means for the order.
  const clockwise = isInsideOut(mesh);
  for (const surface of surfaces.values()) Object.assign(surface, { clockwise });
  return mesh;
}

/** Reads REND386's PLG: all its objects, or the most detailed one if `text` is marked MULTI. */
export function readRend386(scanner: Scanner, text: string): Mesh {
  const multi = /^[ \t]*#+[ \t]*multi[ \t]*$/im.test(text);
  const materials = new Map<string, Material>();
  let mesh: Mesh | undefined;
  while (scanner.nextLine()) {
    const object = readObject(scanner, materials);
    if (!mesh) mesh = object;
    else if (!multi) mesh.append(object);
    else if (
      (object.polygonCount - mesh.polygonCount || object.vertexCount - mesh.vertexCount) > 0
    ) mesh = object;
  }
  // Converters that know no colours write 0, which is black and would show nothing.
  const isBlack = ({ color }: Material): boolean => color?.join() === "0,0,0,1";
  if ([...materials.values()].every(isBlack)) materials.forEach((each) => delete each.color);
  return mesh ?? new Mesh();
}
