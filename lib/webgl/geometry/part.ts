import type { Part } from "../part.ts";

export const geometryPart: Part = { calls: {} };
