/** The colour that a fill has at each pixel. @module */
import { lowerBound } from "../face/binary.ts";
import type { Color, Gradient } from "./paint.ts";

/** Premultiplied RGBA at a point in font units. The result is good until the next call. */
export type Sampler = (x: number, y: number) => ArrayLike<number>;

/** How far along its colours a gradient is at a point; NaN where it paints nothing. */
type Position = (x: number, y: number) => number;

const CLEAR = [0, 0, 0, 0];

function premultiplied(
  { rgba: [red, green, blue, alpha], foreground }: Color,
  grey: number,
): number[] {
  return [red, green, blue].map((part) => (foreground ? grey : part) * alpha).concat(alpha);
}

/** Colours are even along the line from the first point to the third, and parallel to it. */
function linear([x0 = 0, y0 = 0, x1 = 0, y1 = 0, x2 = 0, y2 = 0]: readonly number[]): Position {
  const [nx, ny] = [y2 - y0, x0 - x2];
  const length = (x1 - x0) * nx + (y1 - y0) * ny;
  return (x, y) => ((x - x0) * nx + (y - y0) * ny) / length;
}

/** The last circle through the point, of those that the two span and that have a radius. */
function radial([x0 = 0, y0 = 0, r0 = 0, x1 = 0, y1 = 0, r1 = 0]: readonly number[]): Position {
  const [dx, dy, dr] = [x1 - x0, y1 - y0, r1 - r0];
  const a = dx * dx + dy * dy - dr * dr;
  const real = (t: number): number => r0 + t * dr >= 0 ? t : -Infinity;
  return (x, y) => {
    const b = (x - x0) * dx + (y - y0) * dy + r0 * dr;
    const c = (x - x0) ** 2 + (y - y0) ** 2 - r0 * r0;
    if (Math.abs(a) < 1e-6) return real(c / (2 * b));
    const root = Math.sqrt(b * b - a * c);
    return Math.max(real((b + root) / a), real((b - root) / a));
  };
}

function sweep([x0 = 0, y0 = 0, start = 0, end = 0]: readonly number[]): Position {
  return (x, y) => {
    const angle = Math.atan2(y - y0, x - x0);
    return (angle + (angle < 0 ? 2 * Math.PI : 0) - start) / (end - start || 1e-9);
  };
}

const POSITIONS = { linear, radial, sweep };

function gradientSampler(
  { shape, geometry, matrix, stops, extend }: Gradient,
  grey: number,
): Sampler {
  if (stops.length === 0) return () => CLEAR;
  const position = POSITIONS[shape](geometry);
  const [xx, yx, xy, yy, dx, dy] = matrix;
  const determinant = xx * yy - xy * yx;
  const colors = stops.map(({ color }) => premultiplied(color, grey));
  const offsets = stops.map(({ offset }) => offset);
  const first = offsets[0]!, span = offsets.at(-1)! - first;
  const mixed = new Float32Array(4);
  return (x, y) => {
    x -= dx, y -= dy;
    let t = position((yy * x - xy * y) / determinant, (xx * y - yx * x) / determinant);
    if (!Number.isFinite(t)) return CLEAR;
    if (extend !== "pad" && span > 0) {
      const turns = Math.floor((t - first) / span);
      t -= turns * span;
      if (extend === "reflect" && turns % 2) t = 2 * first + span - t;
    }
    const next = lowerBound(offsets.length, t, (index) => offsets[index]!);
    if (next === 0 || next === offsets.length) return colors[next && next - 1]!;
    const from = colors[next - 1]!, to = colors[next]!;
    const share = (t - offsets[next - 1]!) / (offsets[next]! - offsets[next - 1]!);
    for (let i = 0; i < 4; i++) mixed[i] = from[i]! + share * (to[i]! - from[i]!);
    return mixed;
  };
}

/** The sampler of a fill, in text whose red, green and blue are all `grey`. */
export function samplerOf(source: Color | Gradient, grey: number): Sampler {
  if ("stops" in source) return gradientSampler(source, grey);
  const color = premultiplied(source, grey);
  return () => color;
}
