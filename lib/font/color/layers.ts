/** A COLR glyph's steps, carried out on pixels. @module */
import { SandboxError } from "../../../base/errors.ts";
import { flatten, type Polygons } from "../shape/outline.ts";
import { type Coverage, rasterise } from "../shape/raster.ts";
import { composite } from "./composite.ts";
import { type Sampler, samplerOf } from "./gradient.ts";
import type { Area, Step } from "./paint.ts";

/** How far polygons may stray from a curve, in pixels. */
const TOLERANCE = 1 / 32;
/** The most pixels that the steps may visit: so many for any glyph, and more for a large one. */
const [BASE_WORK, WORK_PER_PIXEL] = [2 ** 24, 256];
/** What an edge costs for each row that it crosses, and a group for each pixel, in such visits. */
const [EDGE_WORK, GROUP_WORK] = [64, 4];
/** The most pixels in the groups that are open at once. */
const MAX_OPEN_PIXELS = 2 ** 25;

function intersect(a: Coverage, b: Coverage): Coverage {
  const [left, bottom] = [Math.max(a.left, b.left), Math.max(a.bottom, b.bottom)];
  const width = Math.max(Math.min(a.left + a.width, b.left + b.width) - left, 0);
  const height = Math.max(Math.min(a.bottom + a.height, b.bottom + b.height) - bottom, 0);
  const data = new Uint8Array(width * height);
  for (let y = 0, at = 0; y < height; y++) {
    const inA = (bottom + y - a.bottom) * a.width + left - a.left;
    const inB = (bottom + y - b.bottom) * b.width + left - b.left;
    for (let x = 0; x < width; x++) data[at++] = (a.data[inA + x]! * b.data[inB + x]! + 127) / 255;
  }
  return { left, bottom, width, height, data };
}

function rowsCrossed(polygons: Polygons): number {
  let rows = 0;
  for (const p of polygons) {
    for (let i = 1, j = p.length - 1; i < p.length; j = i, i += 2) rows += Math.abs(p[i]! - p[j]!);
  }
  return rows;
}

function fill(out: Float32Array, area: Area, clip: Coverage, sample: Sampler, scale: number): void {
  const { left, bottom, width, height, data } = clip;
  for (let y = 0; y < height; y++) {
    let at = 4 * ((bottom + y - area.bottom) * area.width + left - area.left);
    for (let x = 0; x < width; x++, at += 4) {
      const coverage = data[y * width + x]! / 255;
      if (coverage === 0) continue;
      const color = sample((left + x + 0.5) / scale, (bottom + y + 0.5) / scale);
      const kept = 1 - color[3]! * coverage;
      for (let i = 0; i < 4; i++) out[at + i] = color[i]! * coverage + out[at + i]! * kept;
    }
  }
}

/**
 * Premultiplied RGBA from 0 to 1, bottom row first.
 *
 * @param scale The pixels in a font unit.
 * @param grey The text's red, green and blue.
 */
export function paintLayers(
  steps: readonly Step[],
  area: Area,
  { scale, grey }: { scale: number; grey: number },
): Float32Array {
  const size = area.width * area.height;
  const clips: Coverage[] = [{ ...area, data: new Uint8Array(size).fill(255) }];
  const groups = [new Float32Array(4 * size)];
  let budget = BASE_WORK + WORK_PER_PIXEL * size;
  const charge = (work: number): void => {
    if (!((budget -= work) >= 0)) throw new SandboxError("limit", "it is too intricate");
  };
  for (const step of steps) {
    const clip = clips.at(-1)!;
    if (step.kind === "clip") {
      const polygons = flatten(step.outline, scale, TOLERANCE);
      charge(EDGE_WORK * rowsCrossed(polygons));
      const shape = rasterise(polygons);
      charge(shape.data.length);
      clips.push(intersect(clip, shape));
    } else if (step.kind === "fill") {
      charge(clip.data.length);
      fill(groups.at(-1)!, area, clip, samplerOf(step.source, grey), scale);
    } else if (step.kind === "group") {
      charge(groups.length * size > MAX_OPEN_PIXELS ? Infinity : GROUP_WORK * size);
      groups.push(new Float32Array(4 * size));
    } else if (step.kind === "composite") {
      composite(groups.pop()!, groups.at(-1)!, step.mode);
    } else clips.pop();
  }
  return groups[0]!;
}
