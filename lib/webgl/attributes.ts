import { wrongType } from "./conversions.ts";

/** The second argument of `getContext`. */
export interface WebGLContextAttributes {
  /** Whether the drawing buffer has alpha. Default: true. */
  alpha?: boolean;
  /** Whether it has a depth buffer. Default: true. */
  depth?: boolean;
  /** Whether it has a stencil buffer. Default: false. */
  stencil?: boolean;
  /** Whether it is multisampled, where the driver can do that. Default: true. */
  antialias?: boolean;
  /** Whether its colours are taken to be multiplied by their alpha. Default: true. */
  premultipliedAlpha?: boolean;
  /** Whether it keeps its pixels once they have been presented. Default: false. */
  preserveDrawingBuffer?: boolean;
  /** It is kept, and has no effect. */
  powerPreference?: "default" | "low-power" | "high-performance";
  /** Whether `getContext` gives null where the driver is software. Default: false. */
  failIfMajorPerformanceCaveat?: boolean;
  /** It has no effect. */
  desynchronized?: boolean;
}

/** The attributes with their defaults filled in. */
export type Attributes = Required<WebGLContextAttributes>;

/** Converts as Web IDL does a dictionary, so unknown names are ignored. */
export function toAttributes(value: unknown): Attributes {
  const given: WebGLContextAttributes = Object(value);
  const { powerPreference = "default" } = given;
  if (!["default", "low-power", "high-performance"].includes(powerPreference)) {
    wrongType(powerPreference, '"default", "low-power" or "high-performance"');
  }
  const flag = (value: unknown, usual: boolean): boolean => value === undefined ? usual : !!value;
  return {
    alpha: flag(given.alpha, true),
    antialias: flag(given.antialias, true),
    depth: flag(given.depth, true),
    desynchronized: false,
    failIfMajorPerformanceCaveat: flag(given.failIfMajorPerformanceCaveat, false),
    powerPreference,
    premultipliedAlpha: flag(given.premultipliedAlpha, true),
    preserveDrawingBuffer: flag(given.preserveDrawingBuffer, false),
    stencil: flag(given.stencil, false),
  };
}
