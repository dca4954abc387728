import { describe, SandboxError } from "../../base/errors.ts";

/** Red, green, blue and alpha, each from 0 to 1. */
export type Rgba = [r: number, g: number, b: number, a: number];

/**
 * A colour: `"#RRGGBB"`, `"#RRGGBBAA"`, their short forms `"#RGB"` and `"#RGBA"`, or three or four
 * numbers from 0 to 1. Alpha is 1 unless given.
 */
export type Color = string | readonly number[] | Float32Array | Float64Array;

function refuseColor(got: string): never {
  throw new SandboxError(
    "invalid-argument",
    `Cannot read the colour ${got}: expected "#RRGGBB", "#RRGGBBAA", or 3 or 4 finite numbers`,
  );
}

function parseHex(text: string): Rgba {
  const digits = /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/i.exec(text.trim())?.[1];
  if (!digits) refuseColor(describe(text));
  const long = (digits.length < 6 ? digits.replace(/./g, "$&$&") : digits).padEnd(8, "f");
  const part = (at: number): number => parseInt(long.slice(at, at + 2), 16) / 255;
  return [part(0), part(2), part(4), part(6)];
}

/**
 * Converts a colour to four numbers. It needs no context.
 *
 * @param color The default is opaque black.
 * @throws {SandboxError} `invalid-argument` if the colour is malformed.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { colorParts } from "./color_parts.ts";
 *
 * assert.deepEqual(colorParts("#00FF00"), [0, 1, 0, 1]);
 * assert.deepEqual(colorParts(1, 0.5, 0), [1, 0.5, 0, 1]);
 * ```
 */
export function colorParts(color?: Color): Rgba;
/**
 * Converts separate components, each from 0 to 1, to a colour.
 *
 * @param a The default is 1.
 * @throws {SandboxError} `invalid-argument` if a component is not a finite number.
 */
export function colorParts(r: number, g: number, b: number, a?: number): Rgba;
export function colorParts(first?: Color | number, g?: number, b?: number, a?: number): Rgba {
  if (typeof first !== "number" && g === undefined) {
    if (first === undefined) return [0, 0, 0, 1];
    if (typeof first === "string") return parseHex(first);
    const isList = Array.isArray(first) || first instanceof Float32Array ||
      first instanceof Float64Array;
    if (!isList || first.length < 3 || first.length > 4) refuseColor(describe(first));
    [first, g, b, a] = first;
  }
  const parts = [first, g, b, a ?? 1];
  if (!parts.every(Number.isFinite)) refuseColor(`(${parts.map(describe).join(", ")})`);
  return parts as Rgba;
}

/**
 * Multiplies two colours component by component, alpha included. It needs no context.
 *
 * @throws {SandboxError} `invalid-argument` if a colour is malformed.
 */
export function colorMult(first: Color, second: Color): Rgba {
  const factors = colorParts(second);
  return colorParts(first).map((part, i) => part * factors[i]!) as Rgba;
}
