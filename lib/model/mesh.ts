import type { Rgba } from "../v1/color_parts.ts";
import { NumberList } from "./number_list.ts";

/** How many ids below the highest may be unused. Each costs memory that no line of a file backs. */
export const MAX_UNUSED_IDS = 1_000_000;
/** The most vertices of one polygon. */
export const MAX_POLYGON_SIZE = 100_000;

/** The diffuse texture of a material. */
export interface TextureMap {
  readonly path: string;
  /** The options of `map_Kd`, as the file has them. */
  readonly options: string;
  readonly scale: readonly [number, number];
  readonly offset: readonly [number, number];
  readonly clamp: boolean;
}

/** An OBJ material, or what a REND386 surface descriptor stands for. */
export interface Material {
  name: string;
  color?: Rgba | undefined;
  map?: TextureMap;
  /** The light that it gives off, if any. */
  emission?: Rgba;
  /** The REND386 descriptor that this came from, so that it is written back unchanged. */
  descriptor?: string;
  /** The MTL statements that are not drawn, so that they are written back unchanged. */
  statements?: string[];
}

/** What a polygon has besides its corners. Runs of polygons share one. */
export interface Surface {
  readonly material?: Material | undefined;
  /** The name of the object or group. */
  readonly object?: string | undefined;
  /** Polygons of one group above 0 are shaded as one curved surface. */
  readonly smoothing?: number;
  /** Whether the corners run clockwise when seen from the front. */
  readonly clockwise?: boolean;
}

/**
 * The content of a model, in flat arrays and with indices from 0. The lists of optional data end
 * after the last vertex or corner that has any, so that plain models pay nothing for them.
 */
export class Mesh {
  /** x, y, z of each vertex. NaN marks an unused id. */
  readonly positions = new NumberList(Float64Array);
  /** r, g, b, a of each vertex, or NaN. */
  readonly colors = new NumberList(Float64Array);
  /** x, y, z of each normal. */
  readonly normals = new NumberList(Float64Array);
  /** s, t of each texture coordinate. */
  readonly texCoords = new NumberList(Float64Array);
  /** The vertex of each corner of each polygon. */
  readonly corners = new NumberList(Int32Array);
  /** The normal of each corner, or -1. */
  readonly cornerNormals = new NumberList(Int32Array);
  /** The texture coordinate of each corner, or -1. */
  readonly cornerTexCoords = new NumberList(Int32Array);
  /** Where the corners of each polygon end. */
  readonly ends = new NumberList(Int32Array);
  /** The surface of each polygon. */
  readonly surfaces: Surface[] = [];
  unusedIds = 0;

  get vertexCount(): number {
    return this.positions.length / 3;
  }

  get polygonCount(): number {
    return this.ends.length;
  }

  hasVertex(vertex: number): boolean {
    return vertex >= 0 && vertex < this.vertexCount &&
      !Number.isNaN(this.positions.data[3 * vertex]);
  }

  position(vertex: number): [number, number, number] {
    const { data } = this.positions;
    return [data[3 * vertex]!, data[3 * vertex + 1]!, data[3 * vertex + 2]!];
  }

  color(vertex: number): Rgba | undefined {
    const { data, length } = this.colors;
    const at = 4 * vertex;
    if (at >= length || Number.isNaN(data[at])) return undefined;
    return [data[at]!, data[at + 1]!, data[at + 2]!, data[at + 3]!];
  }

  /** The first corner of a polygon. */
  start(polygon: number): number {
    return polygon ? this.ends.data[polygon - 1]! : 0;
  }

  /** One past the last corner of a polygon. */
  end(polygon: number): number {
    return this.ends.data[polygon]!;
  }

  /** The vertices of a polygon, not copied. */
  polygon(polygon: number): Int32Array {
    return this.corners.data.subarray(this.start(polygon), this.end(polygon));
  }

  /** The corners of a polygon, from its first, in the given direction as seen from the front. */
  cornersOf(polygon: number, clockwise = false): number[] {
    const start = this.start(polygon);
    const size = this.end(polygon) - start;
    const reverse = clockwise !== (this.surfaces[polygon]!.clockwise ?? false);
    const corners: number[] = [];
    for (let i = 0; i < size; i++) corners.push(start + (reverse && i ? size - i : i));
    return corners;
  }

  normalOf(corner: number): number {
    return corner < this.cornerNormals.length ? this.cornerNormals.data[corner]! : -1;
  }

  texCoordOf(corner: number): number {
    return corner < this.cornerTexCoords.length ? this.cornerTexCoords.data[corner]! : -1;
  }

  /** The distinct materials of the polygons, in order of first use. */
  materials(): Material[] {
    return [...new Set(this.surfaces.map((surface) => surface.material))].filter((each) => !!each);
  }

  /** Places a vertex: by default, after the last. */
  setVertex(x: number, y: number, z: number, vertex: number = this.vertexCount): void {
    if (vertex >= this.vertexCount) this.unusedIds += vertex - this.vertexCount;
    else if (!this.hasVertex(vertex)) this.unusedIds--;
    this.positions.pad(3 * vertex + 3, NaN);
    const { data } = this.positions;
    data[3 * vertex] = x;
    data[3 * vertex + 1] = y;
    data[3 * vertex + 2] = z;
  }

  setColor(vertex: number, color: Readonly<Rgba>): void {
    this.colors.pad(4 * vertex + 4, NaN);
    this.colors.data.set(color, 4 * vertex);
  }

  /** Adds a corner to the polygon that `endPolygon` will close. */
  addCorner(vertex: number, texCoord = -1, normal = -1): void {
    const corner = this.corners.length;
    this.corners.push(vertex);
    if (texCoord >= 0) {
      this.cornerTexCoords.pad(corner, -1);
      this.cornerTexCoords.push(texCoord);
    }
    if (normal >= 0) {
      this.cornerNormals.pad(corner, -1);
      this.cornerNormals.push(normal);
    }
  }

  endPolygon(surface: Surface): void {
    this.ends.push(this.corners.length);
    this.surfaces.push(surface);
  }

  /** Removes a vertex that no polygon uses. Those after it move down. */
  deleteVertex(vertex: number): void {
    this.positions.remove(3 * vertex, 3 * vertex + 3);
    this.colors.remove(4 * vertex, 4 * vertex + 4);
    const corners = this.corners.view();
    for (let i = 0; i < corners.length; i++) if (corners[i]! > vertex) corners[i]!--;
    for (; this.vertexCount && !this.hasVertex(this.vertexCount - 1); this.unusedIds--) {
      this.positions.length -= 3;
    }
    this.colors.remove(4 * this.vertexCount, Infinity);
  }

  deletePolygon(polygon: number): void {
    const [start, end] = [this.start(polygon), this.end(polygon)];
    for (const list of [this.corners, this.cornerNormals, this.cornerTexCoords]) {
      list.remove(start, end);
    }
    this.ends.remove(polygon, polygon + 1);
    this.surfaces.splice(polygon, 1);
    for (let i = polygon; i < this.ends.length; i++) this.ends.data[i]! -= end - start;
  }

  /** Adds all of `other`, whose indices then follow ours. */
  append(other: Mesh): void {
    const vertices = this.vertexCount;
    const texCoords = this.texCoords.length / 2;
    const normals = this.normals.length / 3;
    const shift = (index: number, by: number): number => index < 0 ? index : index + by;
    if (other.colors.length) this.colors.pad(4 * vertices, NaN);
    for (const name of ["positions", "colors", "normals", "texCoords"] as const) {
      for (const value of other[name].view()) this[name].push(value);
    }
    for (let polygon = 0, corner = 0; polygon < other.polygonCount; polygon++) {
      for (; corner < other.end(polygon); corner++) {
        this.addCorner(
          other.corners.data[corner]! + vertices,
          shift(other.texCoordOf(corner), texCoords),
          shift(other.normalOf(corner), normals),
        );
      }
      this.endPolygon(other.surfaces[polygon]!);
    }
    this.unusedIds += other.unusedIds;
  }

  /** For each vertex, its index in a format that cannot leave ids unused. */
  denseIndices(): Int32Array {
    let next = 0;
    return new Int32Array(this.vertexCount).map((_, i) => this.hasVertex(i) ? next++ : -1);
  }
}
