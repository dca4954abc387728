export type { ModelBounds, Vector3 } from "./bounds.ts";
export {
  Model,
  type ModelCodeOptions,
  type ModelParseOptions,
  type ModelWriteOptions,
  type PolygonOptions,
} from "./model.ts";
export type { ModelFormat } from "./read_model.ts";
