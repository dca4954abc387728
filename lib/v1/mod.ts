export type { Color, Rgba } from "./color_parts.ts";
export * as v1 from "./v1.ts";
