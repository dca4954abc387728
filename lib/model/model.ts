import { SandboxError } from "../../base/errors.ts";
import { toPath } from "../../base/files.ts";
import { checkArgument, checkOptions, is, rule } from "../../base/options.ts";
import { Program } from "../objects/program.ts";
import type { VertexArray } from "../objects/vertex_array.ts";
import { type Color, colorParts, type Rgba } from "../v1/color_parts.ts";
import { measure, type ModelBounds, type Vector3 } from "./bounds.ts";
import { codeLines } from "./dump_code.ts";
import { checkUnusedIds, placeVertices, polygonIndex, vertexIndex } from "./ids.ts";
import { MAX_POLYGON_SIZE, Mesh, type Surface } from "./mesh.ts";
import type { ModelShading } from "./normals.ts";
import { type Content, type ModelFormat, parseModel, readModel } from "./read_model.ts";
import { Renderer } from "./renderer.ts";
import { writeLines, writeModel } from "./write_model.ts";

/** Options of {@linkcode Model.parse}. */
export interface ModelParseOptions {
  /** Where the text came from. Errors name it, and material libraries are looked for beside it. */
  filename?: string | URL;
}

/** Options of {@linkcode Model.write}. */
export interface ModelWriteOptions {
  /** By default `.obj` is `"obj"`, `.plg` is `"rend386"` if the model has colours, and the rest is `"plg"`. */
  format?: ModelFormat;
}

/** Options of {@linkcode Model.dumpCode}. */
export interface ModelCodeOptions {
  /** The language of the code. Default: `"c"`. */
  language?: "c" | "typescript";
}

/** Options of {@linkcode Model.setPolygon}. */
export interface ModelPolygonOptions {
  /** The polygon's own colour. Without one it is drawn in the current colour or material. */
  color?: Color;
}

/** Options of {@linkcode Model.vertexArray}. */
export interface ModelGeometryOptions {
  /**
   * Computes the normals in this way. By default the file's own normals are used, then its
   * smoothing groups, and what remains is flat.
   */
  shading?: ModelShading;
  /** Gives the edges of the polygons in place of their faces. */
  wireframe?: boolean;
}

/** Options of {@linkcode Model.render}. */
export interface ModelRenderOptions extends ModelGeometryOptions {
  /**
   * Draws with this program, as a core profile needs. It gets the attributes of
   * {@linkcode Model.vertexArray}, and each material's texture in `sampler2D diffuseMap`.
   */
  program?: Program;
}

/** How many colours `setPolygon` remembers. Ever new ones must not pile up. */
const SHARED_COLORS = 4096;
const GEOMETRY_RULES = { shading: is.oneOf("flat", "smooth"), wireframe: is.boolean };
const RENDER_RULES = { ...GEOMETRY_RULES, program: is.instance(Program) };

/**
 * Vertices and polygons, read from PLG or OBJ or set one by one. Only drawing needs a context.
 *
 * Ids count from 1. A negative id counts from the end, so -1 is the last.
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
  #companions: string[] = [];
  #bounds: ModelBounds | undefined;
  readonly #renderer = new Renderer();
  /** The surfaces of `setPolygon`, by colour, so that polygons of one colour share a material. */
  readonly #surfaces = new Map<string, Surface>();

  /** Makes an empty model. */
  constructor() {
    if (arguments.length === 0) return;
    const why = "it takes no arguments. Use Model.read or Model.parse";
    throw new SandboxError("invalid-argument", `Cannot create a model: ${why}`);
  }

  /** Reads a PLG file of either dialect, or an OBJ file with its materials. The content tells which. */
  static read(path: string | URL): Model {
    const model = new Model();
    model.parseFile(path);
    return model;
  }

  /** Makes a model from the text or the bytes of a PLG or OBJ file. */
  static parse(source: string | Uint8Array | ArrayBuffer, options: ModelParseOptions = {}): Model {
    const action = "parse the model";
    if (source instanceof ArrayBuffer) source = new Uint8Array(source);
    checkArgument(action, "the source", source, is.either(is.string, is.instance(Uint8Array)));
    checkOptions(action, options, { filename: is.path });
    const model = new Model();
    model.#add(parseModel(source, options.filename ? toPath(options.filename) : undefined));
    return model;
  }

  /** The highest vertex id. Ids below it that were never set count too. */
  get vertexCount(): number {
    return this.#mesh.vertexCount;
  }

  /** How many polygons there are, those of one or two vertices included. */
  get polygonCount(): number {
    return this.#mesh.polygonCount;
  }

  /** The box and the sphere around the vertices. */
  get bounds(): ModelBounds {
    return this.#bounds ??= measure(this.#mesh);
  }

  /**
   * The paths that the model was read from, then those of its material libraries and textures.
   * Missing ones are listed too, so that a watcher can wait for them.
   */
  get files(): string[] {
    return [...new Set([...this.#sources, ...this.#companions])];
  }

  #changed(): void {
    this.#bounds = undefined;
    this.#renderer.invalidate();
  }

  #add({ mesh, companions }: Content): void {
    checkUnusedIds("add the file to the model", this.#mesh.unusedIds + mesh.unusedIds);
    if (this.vertexCount) this.#mesh.append(mesh);
    else this.#mesh = mesh;
    this.#companions = this.#companions.concat(companions);
    this.#changed();
  }

  /** Adds the content of a file. Its ids follow those that the model has. A failure adds nothing. */
  parseFile(path: string | URL): void {
    const file = toPath(path);
    this.#add(readModel(file));
    this.#sources.push(file);
  }

  /** Reads the model's files again, dropping any edits. If that throws, the model stays as it was. */
  reload(): void {
    if (!this.#sources.length) {
      throw new SandboxError("invalid-state", "Cannot reload the model: it came from no file");
    }
    const fresh = new Model();
    for (const file of this.#sources) fresh.parseFile(file);
    this.#mesh = fresh.#mesh;
    this.#companions = fresh.#companions;
    this.#renderer.invalidateTextures();
    this.#changed();
  }

  /**
   * Writes PLG or OBJ, whole or not at all. The materials of `name.obj` go to `name.mtl`.
   * Each format keeps what it can hold.
   */
  write(path: string | URL, options: ModelWriteOptions = {}): void {
    checkOptions("write the model", options, { format: is.oneOf("plg", "rend386", "obj") });
    writeModel(this.#mesh, toPath(path), options.format);
  }

  #codeLines(options: ModelCodeOptions): Generator<string> {
    checkOptions("dump the model's code", options, { language: is.oneOf("c", "typescript") });
    return codeLines(this.#mesh, options.language ?? "c");
  }

  /** Immediate-mode code that draws the polygons, one `glBegin` for each. */
  dumpCode(options: ModelCodeOptions = {}): string {
    return Array.from(this.#codeLines(options), (line) => `${line}\n`).join("");
  }

  /** Writes what {@linkcode Model.dumpCode} returns. */
  dumpCodeToFile(path: string | URL, options: ModelCodeOptions = {}): void {
    writeLines([toPath(path), this.#codeLines(options)]);
  }

  /** The position of a vertex. */
  getVertex(id: number): Vector3 {
    return this.#mesh.position(vertexIndex("get the vertex", this.#mesh, id));
  }

  /** Adds a vertex after the last one, or puts it at `id`. Returns its id. */
  setVertex(x: number, y: number, z: number, id: number = this.vertexCount + 1): number {
    const [index] = placeVertices("set the vertex", this.#mesh, [[id, [x, y, z]]]);
    this.#changed();
    return index! + 1;
  }

  /** Sets several vertices by id. If one of them is refused, none is set. */
  setVertices(vertices: Readonly<Record<number, Readonly<Vector3>>>): void {
    const action = "set the vertices";
    const byId = rule("an object of positions by id", (value) => {
      return is.object.test(value) && !(Symbol.iterator in (value as object));
    });
    checkArgument(action, "the argument", vertices, byId);
    placeVertices(action, this.#mesh, Object.entries(vertices).map(([id, at]) => [Number(id), at]));
    this.#changed();
  }

  /** Deletes a vertex that no polygon uses. Later ids drop by one, in the polygons too. */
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

  /** The vertex ids of a polygon. */
  getPolygon(id: number): number[] {
    const polygon = polygonIndex("get the polygon", this.#mesh, id);
    return Array.from(this.#mesh.polygon(polygon), (vertex) => vertex + 1);
  }

  /** The positions of a polygon's vertices. */
  getVerticesFromPolygon(id: number): Vector3[] {
    return this.getPolygon(id).map((vertex) => this.getVertex(vertex));
  }

  /** The colour of a polygon's material or surface, if it has one. */
  getPolygonColor(id: number): Rgba | undefined {
    const polygon = polygonIndex("get the polygon's colour", this.#mesh, id);
    const color = this.#mesh.surfaces[polygon]!.material?.color;
    return color && [...color];
  }

  /**
   * Adds a polygon, and returns its id. Its vertices run counter-clockwise when seen from the
   * front. Two vertices make a line, and one a point.
   */
  setPolygon(vertexIds: readonly number[], options?: ModelPolygonOptions): number;
  /** Adds a polygon as PLG states one: the number of vertices, then their ids. */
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
      if (this.#surfaces.size === SHARED_COLORS) this.#surfaces.clear();
      this.#surfaces.set(key, {
        material: color && { name: `color${this.#surfaces.size}`, color },
      });
    }
    return this.#surfaces.get(key)!;
  }

  /** Deletes a polygon. Later ids drop by one. */
  deletePolygon(id: number): void {
    this.#mesh.deletePolygon(polygonIndex("delete the polygon", this.#mesh, id));
    this.#changed();
  }

  /**
   * Draws the model in the current context, under the current matrices and lights. Polygons with no
   * colour of their own take the current colour or material. GL's state is left as it was.
   */
  render(options: ModelRenderOptions = {}): void {
    checkOptions("render the model", options, RENDER_RULES);
    this.#renderer.render(this.#mesh, options, options.program);
  }

  /**
   * The faces as indexed triangles for the current context, with the attributes `vec3 position`,
   * `vec3 normal`, `vec2 texCoord` and `vec4 color`. The model owns it. After an edit or a reload,
   * calling this again refills the same object.
   */
  vertexArray(options: ModelGeometryOptions = {}): VertexArray {
    checkOptions("get the model's vertex array", options, GEOMETRY_RULES);
    return this.#renderer.vertexArray(this.#mesh, options);
  }

  /** Frees the buffers and textures of drawing. The data stays, and drawing makes them again. */
  close(): void {
    this.#renderer.close();
  }

  /** Calls {@linkcode Model.close}. */
  [Symbol.dispose](): void {
    this.close();
  }
}
