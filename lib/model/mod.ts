export type { ModelBounds, Vector3 } from "./bounds.ts";
export {
  Model,
  type ModelCodeOptions,
  type ModelGeometryOptions,
  type ModelParseOptions,
  type ModelRenderOptions,
  type ModelWriteOptions,
  type PolygonOptions,
} from "./model.ts";
export type { Shading } from "./normals.ts";
export type { ModelFormat } from "./read_model.ts";
