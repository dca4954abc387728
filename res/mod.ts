export type {
  ModelConfig,
  ProgramConfig,
  ResManOptions,
  ResourceConfig,
  ResourceKind,
  VertexArrayConfig,
} from "./options.ts";
export type { ReloadEvent } from "./reload.ts";
export { res, ResMan } from "./res_man.ts";
export type { Watch, WatchOptions } from "./watcher.ts";
