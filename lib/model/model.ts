import { SandboxError } from "../../base/errors.ts";
import { toPath } from "../../base/files.ts";
import { checkArgument, checkOptions, is, rule } from "../../base/options.ts";
import type { VertexArray } from "../objects/vertex_array.ts";
import { type Color, colorParts, type Rgba } from "../v1/color_parts.ts";
import { computeBounds, type ModelBounds, type Vector3 } from "./bounds.ts";
import { codeLines } from "./dump_code.ts";
import { checkUnusedIds, placeVertices, polygonIndex, vertexIndex } from "./ids.ts";
import { MAX_POLYGON_SIZE, Mesh, type Surface } from "./mesh.ts";
import {
  checkRenderOptions,
  GEOMETRY_RULES,
  type ModelCodeOptions,
  type ModelGeometryOptions,
  type ModelParseOptions,
  type ModelPolygonOptions,
  type ModelRenderOptions,
  type ModelWriteOptions,
} from "./options.ts";
import { type ParsedModel, parseModel, readModel } from "./read_model.ts";
import { Renderer } from "./renderer.ts";
import { writeLines, writeModel } from "./write_model.ts";

/** The size at which `setPolygon`'s cache of colours is emptied. */
const MAX_CACHED_COLORS = 4096;

/**
 * Vertices and polygons, read from PLG or OBJ or added one by one. Only drawing needs a context.
 *
 * Ids count from 1. A negative id counts from the end, so -1 is the last. An id that is 0 or not a
 * whole number throws `invalid-argument`, and a bad option throws `invalid-option`. An edit that
 * throws changes nothing.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Model } from "./model.ts";
 *
 * using model = Model.parse("v 0 1 0\nv -1 -1 0\nv 1 -1 0\nf 1 2 3");
 * model.setPolygon([2, model.setVertex(0, -3, 0), 3], { color: "#FF0000" });
 * assert.equal(model.polygonCount, 2);
 * assert.deepEqual(model.bounds.size, [2, 4, 0]);
 * ```
 */
export class Model implements Disposable {
  #mesh = new Mesh();
  #sources: string[] = [];
  #dependencies: string[] = [];
  #bounds: ModelBounds | undefined;
  readonly #renderer = new Renderer();
  /** The surfaces of `setPolygon`, by colour, so that polygons of one colour share a material. */
  readonly #surfaces = new Map<string, Surface>();

  /**
   * Creates an empty model.
   *
   * @throws {SandboxError} `invalid-argument` if it is given an argument.
   */
  constructor() {
    if (arguments.length === 0) return;
    const why = "it takes no arguments. Use Model.read or Model.parse";
    throw new SandboxError("invalid-argument", `Cannot create a model: ${why}`);
  }

  /**
   * Reads a PLG file of either dialect, or an OBJ file with its materials. The format is detected
   * from the content. A missing material library is only a warning.
   *
   * @throws {SandboxError} `not-found`, `permission` or `io` if the file cannot be read.
   * @throws {SandboxError} `bad-model` if the file is empty, or if it or a material library is
   * malformed. The message gives the line.
   * @throws {SandboxError} `limit` if the file is over 500,000,000 bytes, or has too many skipped
   * ids, material libraries or vertices in one polygon.
   */
  static read(path: string | URL): Model {
    const model = new Model();
    model.parseFile(path);
    return model;
  }

  /**
   * Creates a model from the text or the bytes of a PLG or OBJ file.
   *
   * @param source Bytes may be UTF-8, UTF-16 or Windows-1252.
   * @param options Without `filename`, material libraries are skipped with a warning.
   * @throws {SandboxError} `bad-model` or `limit` as {@linkcode Model.read} does.
   */
  static parse(source: string | Uint8Array | ArrayBuffer, options: ModelParseOptions = {}): Model {
    const action = "parse the model";
    if (source instanceof ArrayBuffer) source = new Uint8Array(source);
    checkArgument(action, "the source", source, is.either(is.string, is.instance(Uint8Array)));
    checkOptions(action, options, { filename: is.path });
    const model = new Model();
    model.#add(parseModel(source, options.filename ? toPath(options.filename) : undefined));
    return model;
  }

  /** The highest vertex id. Skipped ids count too. */
  get vertexCount(): number {
    return this.#mesh.vertexCount;
  }

  /** The number of polygons, including points and lines. */
  get polygonCount(): number {
    return this.#mesh.polygonCount;
  }

  /** The box and the sphere around the vertices. */
  get bounds(): ModelBounds {
    return this.#bounds ??= computeBounds(this.#mesh);
  }

  /**
   * The paths that the model was read from, then those of its material libraries and textures.
   * Missing ones are listed too, so that a watcher can wait for them.
   */
  get files(): string[] {
    return [...new Set([...this.#sources, ...this.#dependencies])];
  }

  #changed(): void {
    this.#bounds = undefined;
    this.#renderer.invalidate();
  }

  #add({ mesh, dependencies }: ParsedModel): void {
    checkUnusedIds("add the file to the model", this.#mesh.unusedIds + mesh.unusedIds);
    if (this.vertexCount) this.#mesh.append(mesh);
    else this.#mesh = mesh;
    this.#dependencies = this.#dependencies.concat(dependencies);
    this.#changed();
  }

  /**
   * Adds the content of a file. Its ids continue after the model's.
   *
   * @throws {SandboxError} The codes of {@linkcode Model.read}. Nothing is added then.
   */
  parseFile(path: string | URL): void {
    const file = toPath(path);
    this.#add(readModel(file));
    this.#sources.push(file);
  }

  /**
   * Reads the model's files again, and discards any edits.
   *
   * @throws {SandboxError} `invalid-state` if the model was not read from a file.
   * @throws {SandboxError} The codes of {@linkcode Model.read}. The model is then unchanged.
   */
  reload(): void {
    if (!this.#sources.length) {
      throw new SandboxError("invalid-state", "Cannot reload the model: it came from no file");
    }
    const fresh = new Model();
    for (const file of this.#sources) fresh.parseFile(file);
    this.#mesh = fresh.#mesh;
    this.#dependencies = fresh.#dependencies;
    this.#renderer.invalidateTextures();
    this.#changed();
  }

  /**
   * Writes PLG or OBJ atomically. Data that the format cannot hold is left out.
   *
   * @param path The materials of `name.obj` go to `name.mtl`, which is replaced too.
   * @throws {SandboxError} `invalid-argument` if there is no `format` and the extension is that of
   * another format, such as `.stl`.
   * @throws {SandboxError} `not-found`, `permission` or `io` if a file cannot be written.
   */
  write(path: string | URL, options: ModelWriteOptions = {}): void {
    checkOptions("write the model", options, { format: is.oneOf("plg", "rend386", "obj") });
    writeModel(this.#mesh, toPath(path), options.format);
  }

  #codeLines(options: ModelCodeOptions): Generator<string> {
    checkOptions("dump the model's code", options, { language: is.oneOf("c", "typescript") });
    return codeLines(this.#mesh, options.language ?? "c");
  }

  /** Returns immediate-mode code that draws the polygons, with one `glBegin` for each. */
  dumpCode(options: ModelCodeOptions = {}): string {
    return Array.from(this.#codeLines(options), (line) => `${line}\n`).join("");
  }

  /**
   * Writes the result of {@linkcode Model.dumpCode} to a file, atomically.
   *
   * @throws {SandboxError} `not-found`, `permission` or `io` if the file cannot be written.
   */
  dumpCodeToFile(path: string | URL, options: ModelCodeOptions = {}): void {
    writeLines([toPath(path), this.#codeLines(options)]);
  }

  /**
   * Returns the position of a vertex.
   *
   * @throws {SandboxError} `not-found` if there is no such vertex.
   */
  getVertex(id: number): Vector3 {
    return this.#mesh.position(vertexIndex("get the vertex", this.#mesh, id));
  }

  /**
   * Adds or moves a vertex.
   *
   * @param id The default is the id after the last. It may skip ids.
   * @returns The vertex's id, which is positive.
   * @throws {SandboxError} `invalid-argument` if a coordinate is not a number within ±3.4e38.
   * @throws {SandboxError} `not-found` if a negative id names no vertex.
   * @throws {SandboxError} `limit` if more than 1,000,000 ids would be skipped.
   */
  setVertex(x: number, y: number, z: number, id: number = this.vertexCount + 1): number {
    const [index] = placeVertices("set the vertex", this.#mesh, [[id, [x, y, z]]]);
    this.#changed();
    return index! + 1;
  }

  /**
   * Adds or moves several vertices.
   *
   * @param vertices Positions by id, such as `{ 1: [0, 1, 0] }`. An array or a `Map` is refused.
   * @throws {SandboxError} The codes of {@linkcode Model.setVertex}. No vertex is set then.
   */
  setVertices(vertices: Readonly<Record<number, Readonly<Vector3>>>): void {
    const action = "set the vertices";
    const byId = rule("an object of positions by id", (value) => {
      return is.object.test(value) && !(Symbol.iterator in (value as object));
    });
    checkArgument(action, "the argument", vertices, byId);
    placeVertices(action, this.#mesh, Object.entries(vertices).map(([id, at]) => [Number(id), at]));
    this.#changed();
  }

  /**
   * Deletes a vertex. Later ids drop by one, in the polygons too.
   *
   * @throws {SandboxError} `not-found` if there is no such vertex.
   * @throws {SandboxError} `invalid-state` if a polygon uses it.
   */
  deleteVertex(id: number): void {
    const mesh = this.#mesh;
    const vertex = vertexIndex("delete the vertex", mesh, id);
    const corner = mesh.corners.view().indexOf(vertex);
    if (corner >= 0) {
      const user = mesh.ends.view().findIndex((end) => end > corner) + 1;
      throw new SandboxError(
        "invalid-state",
        `Cannot delete vertex ${id}: polygon ${user} uses it`,
      );
    }
    mesh.deleteVertex(vertex);
    this.#changed();
  }

  /**
   * Returns the vertex ids of a polygon.
   *
   * @throws {SandboxError} `not-found` if there is no such polygon.
   */
  getPolygon(id: number): number[] {
    const polygon = polygonIndex("get the polygon", this.#mesh, id);
    return Array.from(this.#mesh.polygon(polygon), (vertex) => vertex + 1);
  }

  /**
   * Returns the positions of a polygon's vertices.
   *
   * @throws {SandboxError} `not-found` if there is no such polygon.
   */
  getVerticesFromPolygon(id: number): Vector3[] {
    return this.getPolygon(id).map((vertex) => this.getVertex(vertex));
  }

  /**
   * Returns the colour of a polygon or its material, if it has one. Vertex colours do not count.
   *
   * @throws {SandboxError} `not-found` if there is no such polygon.
   */
  getPolygonColor(id: number): Rgba | undefined {
    const polygon = polygonIndex("get the polygon's colour", this.#mesh, id);
    const color = this.#mesh.surfaces[polygon]!.material?.color;
    return color && [...color];
  }

  /**
   * Adds a polygon.
   *
   * @param vertexIds Counter-clockwise, seen from the front. Two make a line, and one a point.
   * @returns The polygon's id.
   * @throws {SandboxError} `invalid-argument` if there are no ids, or the colour is malformed.
   * @throws {SandboxError} `not-found` if a vertex does not exist.
   * @throws {SandboxError} `limit` if there are more than 100,000 ids.
   */
  setPolygon(vertexIds: readonly number[], options?: ModelPolygonOptions): number;
  /**
   * Adds a polygon in PLG's form: the number of vertices, then their ids.
   *
   * @returns The polygon's id.
   * @throws {SandboxError} `invalid-argument` if `count` is not the number of ids.
   */
  setPolygon(count: number, ...vertexIds: number[]): number;
  setPolygon(first: readonly number[] | number, ...rest: unknown[]): number {
    const action = "add the polygon";
    const isList = Array.isArray(first);
    const ids = (isList ? first : rest) as number[];
    const options = (isList ? rest[0] ?? {} : {}) as ModelPolygonOptions;
    checkOptions(action, options, { color: rule("a colour", () => true) });
    checkArgument(action, "the vertex count", isList ? ids.length : first, is.integer(1));
    if (!isList && first !== ids.length) {
      const why = `${first} vertices expected, ${ids.length} given`;
      throw new SandboxError("invalid-argument", `Cannot ${action}: ${why}`);
    }
    if (ids.length > MAX_POLYGON_SIZE) {
      const why = `it has ${ids.length} vertices, and the limit is ${MAX_POLYGON_SIZE}`;
      throw new SandboxError("limit", `Cannot ${action}: ${why}`);
    }
    const surface = this.#surfaceOf(options.color);
    const vertices = Array.from(ids, (id) => vertexIndex(action, this.#mesh, id));
    for (const vertex of vertices) this.#mesh.addCorner(vertex);
    this.#mesh.endPolygon(surface);
    this.#changed();
    return this.polygonCount;
  }

  #surfaceOf(given: Color | undefined): Surface {
    const color = given === undefined ? undefined : colorParts(given);
    const key = String(color);
    if (!this.#surfaces.has(key)) {
      if (this.#surfaces.size === MAX_CACHED_COLORS) this.#surfaces.clear();
      this.#surfaces.set(key, {
        material: color && { name: `color${this.#surfaces.size}`, color },
      });
    }
    return this.#surfaces.get(key)!;
  }

  /**
   * Deletes a polygon. Later ids drop by one.
   *
   * @throws {SandboxError} `not-found` if there is no such polygon.
   */
  deletePolygon(id: number): void {
    this.#mesh.deletePolygon(polygonIndex("delete the polygon", this.#mesh, id));
    this.#changed();
  }

  /**
   * Draws the model in the current context, and restores GL's state afterwards.
   *
   * @param options With `camera`, the model is lit and depth-tested with no other set-up. With
   * neither that nor `program`, it uses OpenGL 1.x's current matrices, lights and colour.
   * @throws {SandboxError} `no-context` if no context is current.
   * @throws {SandboxError} `unsupported` in a core profile without `camera` or `program`.
   * @throws {SandboxError} `invalid-state` in a primitive block, or with `camera` in a display list.
   * @throws {SandboxError} `limit` if a polygon crosses itself more than 100,000 times.
   */
  render(options: ModelRenderOptions = {}): void {
    checkRenderOptions(options);
    this.#renderer.render(this.#mesh, options, () => this.bounds.center);
  }

  /**
   * Returns the faces as indexed triangles, or as lines with `wireframe`, for the current context.
   *
   * @returns An array with the attributes `vec3 position`, `vec3 normal`, `vec2 texCoord` and `vec4
   * color`. The model owns it. After an edit or a reload, the next call refills the same object.
   * @throws {SandboxError} `no-context` if no context is current.
   */
  vertexArray(options: ModelGeometryOptions = {}): VertexArray {
    checkOptions("get the model's vertex array", options, GEOMETRY_RULES);
    return this.#renderer.vertexArray(this.#mesh, options);
  }

  /** Frees the GL buffers and textures. The model stays usable, and drawing creates them again. */
  close(): void {
    this.#renderer.close();
  }

  /** Calls {@linkcode Model.close}. */
  [Symbol.dispose](): void {
    this.close();
  }
}
