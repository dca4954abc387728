import type { Part } from "../part.ts";

export const framebufferPart: Part = { calls: {} };
