/** The options of `Model`'s methods, with their checks. @module */
import { SandboxError } from "../../base/errors.ts";
import { checkOptions, is, rule, type Rules } from "../../base/options.ts";
import { Camera } from "../camera/camera.ts";
import { MATRIX } from "../camera/math.ts";
import { Program } from "../objects/program.ts";
import type { Color } from "../v1/color_parts.ts";
import type { ModelInstances, ModelMatrices } from "./instances.ts";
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
  /** Draws the model as this camera sees it, lit and textured by the library's own shaders. */
  camera?: Camera;
  /** With `camera`: the 4×4 matrix, column by column, that places the model in the world. */
  matrix?: ArrayLike<number> | undefined;
  /** With `camera`: draws a copy for each of these matrices. `matrix` then moves them all. */
  instances?: ModelInstances | ModelMatrices | undefined;
  /** With `camera`: multiplies the model's colours, which are white where it has none. */
  color?: Color | undefined;
  /**
   * Draws with this program, in place of a camera. It gets the attributes of `Model.vertexArray`,
   * and each material's texture in `sampler2D diffuseMap`.
   */
  program?: Program;
}

export const GEOMETRY_RULES: Rules<ModelGeometryOptions> = {
  shading: is.oneOf("flat", "smooth"),
  wireframe: is.boolean,
};

const RENDER_RULES: Rules<ModelRenderOptions> = {
  ...GEOMETRY_RULES,
  camera: is.instance(Camera),
  matrix: MATRIX,
  instances: rule("matrices, or { matrices, colors }", (value) => Object(value) === value),
  color: rule("a colour", (value) => typeof value !== "number"),
  program: is.instance(Program),
};

/** Throws `invalid-option` for a bad option, and for options that do not go together. */
export function checkRenderOptions(options: ModelRenderOptions): void {
  const action = "render the model";
  const refuse = (why: string): never => {
    throw new SandboxError("invalid-option", `Cannot ${action}: ${why}`);
  };
  if (options instanceof Camera) refuse("the camera is an option, as in render({ camera })");
  checkOptions(action, options, RENDER_RULES);
  if (options.camera && options.program) {
    refuse('pass "camera" or "program", and not both. Set camera.matrix as a uniform of a program');
  }
  for (const name of ["matrix", "instances", "color"] as const) {
    if (!options.camera && options[name] !== undefined) refuse(`"${name}" needs a "camera"`);
  }
}
