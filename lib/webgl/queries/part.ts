import type { Part } from "../part.ts";
import { queryObjectPart } from "./queries.ts";
import { syncPart } from "./syncs.ts";

export const queryPart: Part = {
  ...queryObjectPart,
  calls: { ...queryObjectPart.calls, ...syncPart.calls },
  parameters: { ...queryObjectPart.parameters, ...syncPart.parameters },
};
