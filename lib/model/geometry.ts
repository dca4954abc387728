/** Turns a mesh into the arrays that GL draws. It needs no context. */
import { SandboxError } from "../../base/errors.ts";
import { gl } from "../../ffi/gl/gl.ts";
import { tessellate } from "../geometry/tessellate.ts";
import type { VertexAttribute } from "../objects/vertex_attribute.ts";
import type { Rgba } from "../v1/color_parts.ts";
import type { Mesh, TextureMap } from "./mesh.ts";
import {
  faceNormals,
  type ModelShading,
  normalize,
  type SmoothNormals,
  smoothNormals,
} from "./normals.ts";
import { NumberList } from "./number_list.ts";

/** Where the parts of a vertex are, counted in floats. */
export const LAYOUT = { position: 0, normal: 3, texCoord: 6, color: 8, stride: 12 } as const;

/** The parts of a vertex as the attributes of a shader, which are floats. */
export function vertexAttributes(): Record<string, VertexAttribute> {
  const attribute = (offset: number, size: number, optional = true): VertexAttribute => {
    return { size, type: gl.FLOAT, stride: 4 * LAYOUT.stride, pointer: 4 * offset, optional };
  };
  return {
    position: attribute(LAYOUT.position, 3, false),
    normal: attribute(LAYOUT.normal, 3),
    texCoord: attribute(LAYOUT.texCoord, 2),
    color: attribute(LAYOUT.color, 4),
  };
}

/** How many earlier uses of a vertex are tried for sharing. The cap keeps a large fan linear. */
const MAX_SHARING_TRIES = 8;
const WHITE = [1, 1, 1, 1] as const;

/** What the polygons of one draw call have in common. */
export interface DrawState {
  /** 1 for points, 2 for lines, 3 for triangles. */
  readonly size: number;
  /** False for polygons of one or two vertices, which have no normal. */
  readonly lit: boolean;
  readonly colored: boolean;
  readonly translucent: boolean;
  readonly map: TextureMap | undefined;
  readonly emission: Rgba | undefined;
}

/** One draw call: a range of the indices. */
export interface Batch extends DrawState {
  readonly first: number;
  readonly count: number;
}

/** What to build. Without `shading`, the file's normals and smoothing groups decide. */
export interface GeometryOptions {
  shading?: ModelShading | undefined;
  wireframe?: boolean;
}

/** A mesh, ready to draw. The batches of faces come first. */
export interface Geometry {
  readonly vertices: Float32Array<ArrayBuffer>;
  readonly indices: Uint32Array<ArrayBuffer>;
  readonly batches: readonly Batch[];
}

type Indices = NumberList<Int32Array<ArrayBuffer>>;

class Builder {
  readonly #mesh: Mesh;
  readonly #options: GeometryOptions;
  readonly #faces: Float64Array;
  #smooth: SmoothNormals | undefined;
  readonly #vertices = new NumberList(Float32Array);
  /** The latest vertex made from each of the mesh's, and the one made before each: lists to share from. */
  readonly #latest: Int32Array;
  readonly #earlier = new NumberList(Int32Array);
  readonly #groups = new Map<object | undefined, { state: DrawState; indices: Indices }[]>();
  readonly #normal = new Float64Array(3);
  /** The vertices of the polygon in hand, counter-clockwise. */
  readonly #ring = new NumberList(Int32Array);

  constructor(mesh: Mesh, options: GeometryOptions) {
    this.#mesh = mesh;
    this.#options = options;
    this.#faces = faceNormals(mesh);
    this.#latest = new Int32Array(mesh.vertexCount).fill(-1);
  }

  build(): Geometry {
    for (let polygon = 0; polygon < this.#mesh.polygonCount; polygon++) this.#addPolygon(polygon);
    const groups = [...this.#groups.values()].flat()
      .sort((a, b) => Number(b.state.lit) - Number(a.state.lit));
    const all = new Uint32Array(groups.reduce((sum, { indices }) => sum + indices.length, 0));
    let end = 0;
    const batches = groups.map(({ state, indices }) => {
      all.set(indices.view(), end);
      end += indices.length;
      return { ...state, first: end - indices.length, count: indices.length };
    });
    return { vertices: this.#vertices.view().slice(), indices: all, batches };
  }

  #takeNormal(from: Float64Array, index: number): boolean {
    if (index < 0) return false;
    for (let i = 0; i < 3; i++) this.#normal[i] = from[3 * index + i]!;
    return normalize(this.#normal, 0);
  }

  #findNormal(polygon: number, corner: number): void {
    const mesh = this.#mesh;
    const { shading } = this.#options;
    if (!shading && this.#takeNormal(mesh.normals.data, mesh.normalOf(corner))) return;
    if (shading ? shading === "smooth" : mesh.surfaces[polygon]!.smoothing) {
      this.#smooth ??= smoothNormals(mesh, this.#faces, shading === "smooth");
      if (this.#takeNormal(this.#smooth.normals, this.#smooth.slots[corner]!)) return;
    }
    if (!this.#takeNormal(this.#faces, polygon)) this.#normal[2] = 1;
  }

  /** The vertex for a corner: an equal one from before, which GL then transforms once, or a new one. */
  #vertexOf(polygon: number, corner: number): number {
    const mesh = this.#mesh;
    const { material } = mesh.surfaces[polygon]!;
    const source = mesh.corners.data[corner]!;
    const at = this.#vertices.length;
    this.#vertices.pad(at + LAYOUT.stride, 0);
    const { data } = this.#vertices;
    this.#findNormal(polygon, corner);
    for (let i = 0; i < 3; i++) {
      data[at + i] = mesh.positions.data[3 * source + i]!;
      data[at + LAYOUT.normal + i] = this.#normal[i]!;
    }
    const texCoord = mesh.texCoordOf(corner);
    const map = texCoord < 0 ? undefined : material?.map;
    for (let i = 0; i < 2 && texCoord >= 0; i++) {
      const value = mesh.texCoords.data[2 * texCoord + i]!;
      data[at + LAYOUT.texCoord + i] = map ? value * map.scale[i]! + map.offset[i]! : value;
    }
    const color = mesh.color(source) ?? material?.color ?? WHITE;
    // Some exporters write a black Kd beside a map, meaning that the map takes its place.
    const rgb = map && !(color[0] || color[1] || color[2]) ? WHITE : color;
    for (let i = 0; i < 4; i++) data[at + LAYOUT.color + i] = i < 3 ? rgb[i]! : color[3];

    let other = this.#latest[source]!;
    for (let tries = 0; other >= 0 && tries < MAX_SHARING_TRIES; tries++) {
      let i: number = LAYOUT.normal;
      while (i < LAYOUT.stride && data[at + i] === data[other * LAYOUT.stride + i]) i++;
      if (i === LAYOUT.stride) {
        this.#vertices.length = at;
        return other;
      }
      other = this.#earlier.data[other]!;
    }
    this.#earlier.push(this.#latest[source]!);
    return this.#latest[source] = at / LAYOUT.stride;
  }

  #indicesFor(state: DrawState): Indices {
    // A map and an emission each belong to one material, so either stands for both.
    const owner = state.map ?? state.emission;
    if (!this.#groups.has(owner)) this.#groups.set(owner, []);
    const key = state.size * 8 + Number(state.lit) * 4 + Number(state.colored) * 2 +
      Number(state.translucent);
    const groups = this.#groups.get(owner)!;
    return (groups[key] ??= { state, indices: new NumberList(Int32Array) }).indices;
  }

  #addPolygon(polygon: number): void {
    const mesh = this.#mesh;
    const ring = this.#ring;
    const { material, clockwise } = mesh.surfaces[polygon]!;
    const start = mesh.start(polygon);
    const size = mesh.end(polygon) - start;
    const map = mesh.texCoordOf(start) < 0 ? undefined : material?.map;
    let colored = !!(material?.color ?? map);
    let translucent = false;
    ring.length = 0;
    for (let i = 0; i < size; i++) {
      const corner = start + (clockwise && i ? size - i : i);
      const vertex = this.#vertexOf(polygon, corner);
      ring.push(vertex);
      colored ||= !!mesh.color(mesh.corners.data[corner]!);
      translucent ||= this.#vertices.data[vertex * LAYOUT.stride + LAYOUT.color + 3]! < 1;
    }
    const lit = size > 2;
    const emission = material?.emission;
    const outline = lit && this.#options.wireframe;
    const indices = this.#indicesFor(
      { size: outline ? 2 : Math.min(size, 3), lit, colored, translucent, map, emission },
    );
    if (outline) {
      for (let i = 0; i < 2 * size; i++) indices.push(ring.data[(i + 1 >> 1) % size]!);
    } else if (size <= 3) {
      for (let i = 0; i < size; i++) indices.push(ring.data[i]!);
    } else if (this.#isFan(polygon) || !this.#tessellate(indices)) {
      for (let i = 2; i < size; i++) {
        indices.push(ring.data[0]!);
        indices.push(ring.data[i - 1]!);
        indices.push(ring.data[i]!);
      }
    }
  }

  /** Above 0 if the ring turns left from `a` through `b` to `c`, seen from the polygon's front. */
  #turn(polygon: number, a: number, b: number, c: number): number {
    const { data } = this.#vertices;
    const ring = this.#ring.data;
    const from = ring[a]! * LAYOUT.stride;
    const through = ring[b]! * LAYOUT.stride;
    const to = ring[c]! * LAYOUT.stride;
    let sum = 0;
    for (let i = 0, j = 1, k = 2; i < 3; i++, j = k, k = i - 1) {
      sum += this.#faces[3 * polygon + i]! *
        ((data[through + j]! - data[from + j]!) * (data[to + k]! - data[from + k]!) -
          (data[through + k]! - data[from + k]!) * (data[to + j]! - data[from + j]!));
    }
    return sum;
  }

  /** Whether a fan from the first vertex covers just the polygon: none of its triangles folds back. */
  #isFan(polygon: number): boolean {
    let area = 0;
    for (let i = 2; i < this.#ring.length; i++) {
      const turn = this.#turn(polygon, 0, i - 1, i);
      if (turn < 0) return false;
      area += turn;
    }
    return area > 0;
  }

  /** False if the outline is too degenerate to tessellate. */
  #tessellate(indices: Indices): boolean {
    const ring = [...this.#ring.view()];
    const vertices = this.#vertices;
    const part = (point: number, i: number): number =>
      vertices.data[ring[point]! * LAYOUT.stride + i]!;
    try {
      const contour = ring.flatMap((_, point) => [part(point, 0), part(point, 1), part(point, 2)]);
      const { added, triangles } = tessellate([contour], { dimensions: 3 });
      for (const { position, sources, weights } of added) {
        ring.push(vertices.length / LAYOUT.stride);
        this.#earlier.push(-1);
        for (let i = 0; i < LAYOUT.stride; i++) {
          vertices.push(
            position[i] ?? sources.reduce((sum, at, n) => sum + part(at, i) * weights[n]!, 0),
          );
        }
      }
      for (const point of triangles) indices.push(ring[point]!);
      return true;
    } catch (error) {
      if (error instanceof SandboxError && error.code === "invalid-argument") return false;
      throw error;
    }
  }
}

/** The vertices, indices and draw calls of a mesh. */
export function buildGeometry(mesh: Mesh, options: GeometryOptions): Geometry {
  return new Builder(mesh, options).build();
}
