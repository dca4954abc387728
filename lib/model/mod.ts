export type { ModelBounds, Vector3 } from "./bounds.ts";
export {
  Model,
  type ModelCodeOptions,
  type ModelGeometryOptions,
  type ModelParseOptions,
  type ModelPolygonOptions,
  type ModelRenderOptions,
  type ModelWriteOptions,
} from "./model.ts";
export type { ModelShading } from "./normals.ts";
export type { ModelFormat } from "./read_model.ts";
