import type { Part } from "../part.ts";

export const programPart: Part = { calls: {} };
