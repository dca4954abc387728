export type { Color, Rgba } from "./color_parts.ts";
