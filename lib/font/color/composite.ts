/** COLR's composite modes, which are those of W3C's Compositing and Blending. @module */

type Rgb = readonly number[];

/** Modes 0 to 12: how much of the source and of the backdrop is kept, given their alphas. */
const PORTER_DUFF: readonly ((source: number, backdrop: number) => [number, number])[] = [
  () => [0, 0],
  () => [1, 0],
  () => [0, 1],
  (s) => [1, 1 - s],
  (_, b) => [1 - b, 1],
  (_, b) => [b, 0],
  (s) => [0, s],
  (_, b) => [1 - b, 0],
  (s) => [0, 1 - s],
  (s, b) => [b, 1 - s],
  (s, b) => [1 - b, s],
  (s, b) => [1 - b, 1 - s],
  () => [1, 1],
];

function screen(s: number, b: number): number {
  return s + b - s * b;
}

function hardLight(s: number, b: number): number {
  return s <= 0.5 ? 2 * s * b : screen(2 * s - 1, b);
}

function softLight(s: number, b: number): number {
  if (s <= 0.5) return b - (1 - 2 * s) * b * (1 - b);
  return b + (2 * s - 1) * ((b <= 0.25 ? ((16 * b - 12) * b + 4) * b : Math.sqrt(b)) - b);
}

function luminosity(color: Rgb): number {
  return 0.3 * color[0]! + 0.59 * color[1]! + 0.11 * color[2]!;
}

/** `color` with the luminosity of `model`, and as much saturation as then fits. */
function withLuminosity(color: Rgb, model: Rgb): Rgb {
  const wanted = luminosity(model);
  const tint = color.map((part) => part - luminosity(color));
  const room = tint.map((part) => part === 0 ? 1 : (part < 0 ? -wanted : 1 - wanted) / part);
  return tint.map((part) => wanted + part * Math.min(1, ...room));
}

function withSaturation(color: Rgb, model: Rgb): Rgb {
  const least = Math.min(...color), range = Math.max(...color) - least;
  const wanted = Math.max(...model) - Math.min(...model);
  return color.map((part) => range && (part - least) * wanted / range);
}

function each(blend: (s: number, b: number) => number): (s: Rgb, b: Rgb) => Rgb {
  return (source, backdrop) => source.map((s, i) => blend(s, backdrop[i]!));
}

/** Modes 13 to 27: the colour where an opaque source lies on an opaque backdrop. */
const BLENDS: readonly (((source: Rgb, backdrop: Rgb) => Rgb) | undefined)[] = [
  each(screen),
  each((s, b) => hardLight(b, s)),
  each(Math.min),
  each(Math.max),
  each((s, b) => b && Math.min(1, b / (1 - s))),
  each((s, b) => b >= 1 ? 1 : 1 - Math.min(1, (1 - b) / s)),
  each(hardLight),
  each(softLight),
  each((s, b) => Math.abs(s - b)),
  each((s, b) => s + b - 2 * s * b),
  each((s, b) => s * b),
  (s, b) => withLuminosity(withSaturation(s, b), b),
  (s, b) => withLuminosity(withSaturation(b, s), b),
  withLuminosity,
  (s, b) => withLuminosity(b, s),
];

function straight(pixels: Float32Array, at: number): Rgb {
  return [0, 1, 2].map((i) => Math.min(pixels[at + i]! / pixels[at + 3]!, 1));
}

/** Puts `source` on `backdrop`. Both are premultiplied RGBA. An unknown mode clears, as COLR says. */
export function composite(source: Float32Array, backdrop: Float32Array, mode: number): void {
  const blend = BLENDS[mode - PORTER_DUFF.length];
  const shares = PORTER_DUFF[blend ? 11 : mode] ?? PORTER_DUFF[0]!;
  for (let at = 0; at < source.length; at += 4) {
    const s = source[at + 3]!, b = backdrop[at + 3]!;
    if (s === 0 && b === 0) continue;
    // A blend mode is "xor", and its own colour where both have ink.
    const both = blend && s * b > 0
      ? blend(straight(source, at), straight(backdrop, at))
      : undefined;
    const kept = shares(s, b);
    for (let i = 0; i < 4; i++) {
      const apart = source[at + i]! * kept[0] + backdrop[at + i]! * kept[1];
      backdrop[at + i] = Math.min(apart + (both ? s * b * (both[i] ?? 1) : 0), 1);
    }
  }
}
