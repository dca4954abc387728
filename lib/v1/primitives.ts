import { checkBlock, runBlock } from "../../base/block.ts";
import { gl } from "../../ffi/gl/gl.ts";
import { withAttributes } from "../context/attributes.ts";
import { type Color, colorParts, type Rgba } from "./color_parts.ts";
import { requireOutsidePrimitive } from "./state.ts";

const MAX_CACHED_COLORS = 1024;
const colorCache = new Map<string, Rgba>();

let blockMode: number | undefined;

/** The mode of the primitive block that is open, if it is one of ours. */
export function openBlockMode(): number | undefined {
  return blockMode;
}

/** Runs `body` between glBegin and glEnd. */
export function primitive<Result>(mode: number, body: () => Result): Result {
  const action = "open a primitive block";
  checkBlock(action, body);
  const state = requireOutsidePrimitive(action);
  gl.begin(mode);
  blockMode = mode;
  try {
    return runBlock(action, body);
  } finally {
    blockMode = undefined;
    if (!state.closed && state.inPrimitive) gl.end();
  }
}

function untextured<Result>(mode: number, body: () => Result): Result {
  const state = requireOutsidePrimitive("open a primitive block");
  return withAttributes(state, gl.CURRENT_BIT | gl.ENABLE_BIT, () => {
    gl.disable(gl.TEXTURE_2D);
    return primitive(mode, body);
  });
}

/**
 * Draws a line for each two vertices that `body` sends, with `TEXTURE_2D` off. It restores the
 * current colour afterwards.
 *
 * @returns The result of `body`.
 * @throws {SandboxError} `invalid-argument` if `body` is async.
 * @throws {SandboxError} `invalid-state` inside another primitive block.
 */
export function lines<Result>(body: () => Result): Result {
  return untextured(gl.LINES, body);
}

/**
 * Draws a line through the vertices that `body` sends, with `TEXTURE_2D` off. It restores the
 * current colour afterwards.
 *
 * @returns The result of `body`.
 * @throws {SandboxError} `invalid-argument` if `body` is async.
 * @throws {SandboxError} `invalid-state` inside another primitive block.
 */
export function lineStrip<Result>(body: () => Result): Result {
  return untextured(gl.LINE_STRIP, body);
}

/**
 * Draws a quadrilateral for each four vertices that `body` sends.
 *
 * @returns The result of `body`.
 * @throws {SandboxError} `invalid-argument` if `body` is async.
 * @throws {SandboxError} `invalid-state` inside another primitive block.
 */
export function quads<Result>(body: () => Result): Result {
  return primitive(gl.QUADS, body);
}

/**
 * Draws the vertices that `body` sends as a strip of quadrilaterals.
 *
 * @returns The result of `body`.
 * @throws {SandboxError} `invalid-argument` if `body` is async.
 * @throws {SandboxError} `invalid-state` inside another primitive block.
 */
export function quadStrip<Result>(body: () => Result): Result {
  return primitive(gl.QUAD_STRIP, body);
}

/**
 * Draws a triangle for each three vertices that `body` sends.
 *
 * @returns The result of `body`.
 * @throws {SandboxError} `invalid-argument` if `body` is async.
 * @throws {SandboxError} `invalid-state` inside another primitive block.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createContext, v1 } from "../../mod.ts";
 *
 * using ctx = createContext({ target: "offscreen", width: 8, height: 8 });
 * v1.setColor("#FF0000");
 * v1.triangles(() => {
 *   v1.vertex(-1, -1);
 *   v1.vertex(1, -1);
 *   v1.vertex(0, 1);
 * });
 * assert.deepEqual(ctx.readPixels().pixel(4, 4), [255, 0, 0, 255]);
 * ```
 */
export function triangles<Result>(body: () => Result): Result {
  return primitive(gl.TRIANGLES, body);
}

/**
 * Draws the vertices that `body` sends as a strip of triangles.
 *
 * @returns The result of `body`.
 * @throws {SandboxError} `invalid-argument` if `body` is async.
 * @throws {SandboxError} `invalid-state` inside another primitive block.
 */
export function triangleStrip<Result>(body: () => Result): Result {
  return primitive(gl.TRIANGLE_STRIP, body);
}

/**
 * Draws the vertices that `body` sends as a fan of triangles around the first.
 *
 * @returns The result of `body`.
 * @throws {SandboxError} `invalid-argument` if `body` is async.
 * @throws {SandboxError} `invalid-state` inside another primitive block.
 */
export function triangleFan<Result>(body: () => Result): Result {
  return primitive(gl.TRIANGLE_FAN, body);
}

/**
 * Sends one vertex to GL at once, so it mixes freely with calls of `gl`.
 *
 * @param z The default is 0.
 * @param w The default is 1.
 */
export function vertex(x: number, y: number, z?: number, w?: number): void {
  if (w === undefined) gl.vertex3f(x, y, z ?? 0);
  else gl.vertex4f(x, y, z ?? 0, w);
}

function cachedParts(color: Color | undefined): Rgba {
  if (typeof color !== "string") return colorParts(color);
  let parts = colorCache.get(color);
  if (!parts) {
    if (colorCache.size === MAX_CACHED_COLORS) colorCache.clear();
    colorCache.set(color, parts = colorParts(color));
  }
  return parts;
}

/**
 * Sets the current colour.
 *
 * @param color The default is opaque black.
 * @throws {SandboxError} `invalid-argument` if the colour is malformed.
 */
export function setColor(color?: Color): void;
/**
 * Sets the current colour from components between 0 and 1.
 *
 * @param a The default is 1.
 */
export function setColor(r: number, g: number, b: number, a?: number): void;
export function setColor(first?: Color | number, g?: number, b?: number, a?: number): void {
  if (g !== undefined) return gl.color4f(first as number, g, b!, a ?? 1);
  const parts = cachedParts(first as Color);
  gl.color4f(parts[0], parts[1], parts[2], parts[3]);
}
