import type { Part } from "../part.ts";

export const queryPart: Part = { calls: {} };
