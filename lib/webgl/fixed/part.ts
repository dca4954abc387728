import type { Part } from "../part.ts";

export const fixedPart: Part = { calls: {} };
