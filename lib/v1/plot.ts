import { describe, SandboxError } from "../../base/errors.ts";
import { checkArgument, rule } from "../../base/options.ts";
import { warn } from "../../base/warn.ts";
import { gl } from "../../ffi/gl/gl.ts";
import { requireCompatibility } from "../context/ownership.ts";
import { openBlockMode } from "./primitives.ts";
import { drawRuns, type Layout, LAYOUTS, sendVertex } from "./stream.ts";

/** An array or a typed array of numbers. A `Float32Array` is drawn without being converted. */
export type PlotNumbers = ArrayLike<number>;

/** A primitive such as `gl.TRIANGLES`, or null to add vertices to the block that is open. */
export type PlotMode = number | null | undefined;

const NUMBERS = rule(
  "an array or a typed array of numbers",
  (value) =>
    Array.isArray(value) ||
    (ArrayBuffer.isView(value) && "length" in value && typeof Reflect.get(value, 0) !== "bigint"),
);
const MODE = rule(
  "a primitive such as gl.TRIANGLES, or null inside a block",
  (value) => Number.isInteger(value) && (value as number) >= 0 && (value as number) <= gl.PATCHES,
);

function checkNumbers(numbers: PlotNumbers): void {
  checkArgument("plot", "the list", numbers, NUMBERS);
  if (!Array.isArray(numbers)) return;
  for (let i = 0; i < numbers.length; i++) {
    if (typeof numbers[i] === "number") continue;
    const why = `element ${i} is ${describe(numbers[i])}, expected a flat list of numbers`;
    throw new SandboxError("invalid-argument", `Cannot plot: ${why}`);
  }
}

function plot(mode: PlotMode, numbers: PlotNumbers, layout: Layout): void {
  const state = requireCompatibility("plot");
  const hasMode = mode !== null && mode !== undefined;
  if (hasMode) checkArgument("plot", "the mode", mode, MODE);
  checkNumbers(numbers);
  const count = Math.floor(numbers.length / layout.stride);
  if (numbers.length % layout.stride) {
    warn(
      `A plot of ${numbers.length} numbers, ${layout.stride} to a vertex, ` +
        `leaves out the last ${numbers.length % layout.stride}`,
    );
  }
  if (hasMode && !state.inPrimitive) return drawRuns(state, numbers, layout, [{ mode, count }]);
  if (hasMode && mode !== (openBlockMode() ?? mode)) {
    const why = "the open block draws another kind of primitive. Pass null as the mode to join it";
    throw new SandboxError("invalid-state", `Cannot plot: ${why}`);
  }
  // A display list may hold bare vertices, to be called inside a block.
  if (!state.inPrimitive && state.listMode !== gl.COMPILE) {
    const why = "no primitive block is open. Pass a mode such as gl.TRIANGLES";
    throw new SandboxError("invalid-state", `Cannot plot: ${why}`);
  }
  for (let i = 0; i < count; i++) sendVertex(numbers, layout, i);
}

/** Like {@linkcode plotXyz}, for vertices that are given as x, y. */
export function plotXy(mode: PlotMode, numbers: PlotNumbers): void {
  plot(mode, numbers, LAYOUTS.xy);
}

/**
 * Draws vertices that are given as x, y, z. Inside a primitive block, they join that primitive.
 *
 * @param mode A primitive such as `gl.TRIANGLES`. Inside a block, pass null or the block's mode.
 * @param numbers A flat list. An incomplete last vertex is dropped with a warning.
 * @throws {SandboxError} `invalid-argument` if `mode` is not a primitive, or the list holds
 * anything but numbers.
 * @throws {SandboxError} `invalid-state` if `mode` differs from the open block's, or is null
 * outside a block. A display list that is only being compiled may take null without a block.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createContext, gl, v1 } from "../../mod.ts";
 *
 * using ctx = createContext({ target: "offscreen", width: 8, height: 8 });
 * v1.plotXyz(gl.TRIANGLES, new Float32Array([-1, -1, 0, 1, -1, 0, 0, 1, 0]));
 * assert.deepEqual(ctx.readPixels().pixel(4, 4), [255, 255, 255, 255]);
 * ```
 */
export function plotXyz(mode: PlotMode, numbers: PlotNumbers): void {
  plot(mode, numbers, LAYOUTS.xyz);
}

/** Like {@linkcode plotXyz}, for vertices that are given as s, t, x, y. */
export function plotStXy(mode: PlotMode, numbers: PlotNumbers): void {
  plot(mode, numbers, LAYOUTS.stXy);
}

/** Like {@linkcode plotXyz}, for vertices that are given as s, t, x, y, z. */
export function plotStXyz(mode: PlotMode, numbers: PlotNumbers): void {
  plot(mode, numbers, LAYOUTS.stXyz);
}

/** Like {@linkcode plotXyz}, for vertices that are given as nx, ny, nz, s, t, x, y, z. */
export function plotNormStXyz(mode: PlotMode, numbers: PlotNumbers): void {
  plot(mode, numbers, LAYOUTS.normStXyz);
}

function plotQuads(numbers: readonly number[], layout: Layout): void {
  plot(requireCompatibility("plot").inPrimitive ? null : gl.QUADS, numbers, layout);
}

/**
 * Draws the rectangle from (x0, y0) to (x1, y1). Inside a primitive block, it adds the four corners
 * to that block.
 */
export function plotRect(x0: number, y0: number, x1: number, y1: number): void {
  plotQuads([x0, y0, x1, y0, x1, y1, x0, y1], LAYOUTS.xy);
}

/** The corners of each face, counter-clockwise from outside. Bits 4, 2, 1 pick x1, y1, z1. */
const BOX = [1, 5, 7, 3, 4, 0, 2, 6, 0, 1, 3, 2, 5, 4, 6, 7, 0, 4, 5, 1, 3, 7, 6, 2];

/**
 * Draws the box from (x0, y0, z0) to (x1, y1, z1), without normals. Inside a primitive block, it
 * adds the corners of the six faces to that block.
 */
export function plotRect3(
  x0: number,
  y0: number,
  z0: number,
  x1: number,
  y1: number,
  z1: number,
): void {
  const numbers: number[] = [];
  for (const bits of BOX) numbers.push(bits & 4 ? x1 : x0, bits & 2 ? y1 : y0, bits & 1 ? z1 : z0);
  plotQuads(numbers, LAYOUTS.xyz);
}
