/** The options of `Model`'s methods. @module */
import type { Program } from "../objects/program.ts";
import type { Color } from "../v1/color_parts.ts";
import type { ModelShading } from "./normals.ts";
import type { ModelFormat } from "./read_model.ts";

/** Options of `Model.parse`. */
export interface ModelParseOptions {
  /**
   * The file that the text came from. Errors name it, and material libraries are found relative to
   * it.
   */
  filename?: string | URL;
}

/** Options of `Model.write`. */
export interface ModelWriteOptions {
  /**
   * The format to write. By default a name ending in `.obj` gets `"obj"`, one ending in `.plg` gets
   * `"rend386"` if the model has colours, and the rest get `"plg"`.
   */
  format?: ModelFormat;
}

/** Options of `Model.dumpCode`. */
export interface ModelCodeOptions {
  /** The language of the code. Default: `"c"`. */
  language?: "c" | "typescript";
}

/** Options of `Model.setPolygon`. */
export interface ModelPolygonOptions {
  /** The polygon's own colour. Without one it is drawn in the current colour or material. */
  color?: Color;
}

/** Options of `Model.vertexArray`. */
export interface ModelGeometryOptions {
  /**
   * Computes the normals in this way. By default the file's own normals are used, then its
   * smoothing groups, and what remains is flat.
   */
  shading?: ModelShading | undefined;
  /** Gives the edges of the polygons in place of their faces. */
  wireframe?: boolean;
}

/** Options of `Model.render`. */
export interface ModelRenderOptions extends ModelGeometryOptions {
  /**
   * Draws with this program, as a core profile needs. It gets the attributes of
   * `Model.vertexArray`, and each material's texture in `sampler2D diffuseMap`.
   */
  program?: Program;
}
