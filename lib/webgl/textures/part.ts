import type { Part } from "../part.ts";

export const texturePart: Part = { calls: {} };
