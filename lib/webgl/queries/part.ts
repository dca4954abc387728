import { joinParts, type Part } from "../part.ts";
import { queryObjectPart } from "./queries.ts";
import { syncPart } from "./syncs.ts";

export const queryPart: Part = joinParts(queryObjectPart, syncPart);
