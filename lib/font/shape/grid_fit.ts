/**
 * Moves a glyph's stems onto whole pixels, so that text of one bit a pixel has even strokes and
 * level tops. It works from the shape alone, and so for any font, with hints or without.
 *
 * @module
 */
import type { Polygons } from "./outline.ts";

/** A stretch of outline that runs across the axis being fitted. */
interface Edge {
  /** Its place along the axis. */
  at: number;
  /** Its extent across the axis. */
  from: number;
  to: number;
  /** Whether the ink lies on its greater side. */
  opens: boolean;
}

/** The ink between two edges. */
interface Stem {
  low: number;
  high: number;
  length: number;
}

/** What the grid is fitted to, in pixels. */
export interface Grid {
  em: number;
  /** Heights that letters share, such as the baseline and the top of "x". */
  levels: readonly number[];
  /** The usual thickness of a stem. */
  stem: number;
}

/** The steepest slope that counts as running across the axis. */
const MAX_SLOPE = 0.15;
/** In ems: the shortest edge, the widest stem, and how far round letters overshoot a level. */
const [MIN_EDGE, MAX_STEM, OVERSHOOT] = [0.02, 0.25, 0.025];
/** Stems within this share of the usual thickness, and half a pixel, get as many pixels as it does. */
const SAME_STEM = 0.2;
/** A glyph with more edges than this is a picture, and is left alone. */
const MAX_EDGES = 200;

function edgesOf(loops: Polygons, axis: 0 | 1, em: number): Edge[] {
  const edges: Edge[] = [];
  for (const p of loops) {
    let last: Edge | undefined;
    for (let i = 0, j = p.length - 2; i < p.length; j = i, i += 2) {
      const [u0, u1, v0, v1] = [p[j + axis]!, p[i + axis]!, p[j + 1 - axis]!, p[i + 1 - axis]!];
      if (Math.abs(u1 - u0) >= MAX_SLOPE * Math.abs(v1 - v0)) {
        last = undefined;
        continue;
      }
      const opens = axis === 0 ? v1 < v0 : v1 > v0;
      if (last?.opens !== opens) edges.push(last = { at: u0, from: v0, to: v0, opens });
      last.at = (opens ? Math.min : Math.max)(last.at, u0, u1);
      last.from = Math.min(last.from, v1);
      last.to = Math.max(last.to, v1);
    }
  }
  const long = edges.filter(({ from, to }) => to - from >= MIN_EDGE * em);
  return long.length > MAX_EDGES ? [] : long;
}

function stemsOf(edges: readonly Edge[], em: number): Stem[] {
  return edges.filter((low) => low.opens).flatMap((low) => {
    const overlap = (high: Edge): number =>
      Math.min(low.to, high.to) - Math.max(low.from, high.from);
    const [high] = edges.filter((edge) => !edge.opens && edge.at > low.at && overlap(edge) > 0)
      .sort((a, b) => a.at - b.at);
    if (!high || high.at - low.at > MAX_STEM * em) return [];
    return [{ low: low.at, high: high.at, length: overlap(high) }];
  });
}

/** The thickness of the longest upright stem of `loops`, or 0. */
export function mainStem(loops: Polygons, em: number): number {
  const [stem] = stemsOf(edgesOf(loops, 0, em), em).sort((a, b) => b.length - a.length);
  return stem ? stem.high - stem.low : 0;
}

/** Places along the axis and where they must go, both ascending. */
function anchorsOf(edges: readonly Edge[], { em, levels, stem }: Grid): [number, number][] {
  const level = (at: number): number | undefined => {
    const near = levels.find((each) => Math.abs(each - at) <= OVERSHOOT * em);
    return near === undefined ? undefined : Math.round(near);
  };
  const anchors: [number, number][] = [];
  const fits = (at: number, to: number): boolean =>
    anchors.every(([a, b]) => Math.abs(a - at) < 0.1 ? b === to : (a < at ? b <= to : b >= to));

  const rank = ({ low, high, length }: Stem): number =>
    length + ((level(low) ?? level(high)) === undefined ? 0 : em);

  for (const edge of edges) {
    const to = level(edge.at);
    if (to !== undefined && fits(edge.at, to)) anchors.push([edge.at, to]);
  }
  for (const { low, high } of stemsOf(edges, em).sort((a, b) => rank(b) - rank(a))) {
    const thickness = Math.abs(high - low - stem) <= Math.min(SAME_STEM * stem, 0.5)
      ? stem
      : high - low;
    // Thin looks cleaner than clotted, so a stem widens late.
    const width = Math.max(1, Math.floor(thickness + 0.35));
    const ideal = (low + high - width) / 2;
    const start = [Math.round(ideal), Math.floor(ideal), Math.ceil(ideal)]
      .concat(level(low) ?? [], (level(high) ?? NaN) - width)
      .find((to) => !Number.isNaN(to) && fits(low, to) && fits(high, to + width));
    if (start !== undefined) anchors.push([low, start], [high, start + width]);
  }
  return anchors.sort((a, b) => a[0] - b[0]);
}

function move(value: number, anchors: readonly [number, number][]): number {
  const next = anchors.findIndex(([at]) => at > value);
  const above = next < 0 ? anchors.at(-1) : anchors[next];
  if (!above) return value;
  if (next <= 0) return value + above[1] - above[0];
  const below = anchors[next - 1]!;
  return below[1] + (above[1] - below[1]) * (value - below[0]) / (above[0] - below[0]);
}

/** Fits `loops`, which are in pixels and have their inside on the left, to the pixel grid. */
export function fitToGrid(loops: Polygons, grid: Grid): Polygons {
  const anchors = [
    anchorsOf(edgesOf(loops, 0, grid.em), { ...grid, levels: [] }),
    anchorsOf(edgesOf(loops, 1, grid.em), grid),
  ];
  return loops.map((loop) => loop.map((value, i) => move(value, anchors[i & 1]!)));
}
