/** Fills any outline with triangles: concave, holed, overlapping or crossing itself. @module */
import { libtess } from "../../deps.ts";
import { SandboxError } from "../../base/errors.ts";

/** A direction or a place in space. */
export type Vector3 = readonly [number, number, number];

/** A point made where edges cross. */
export interface AddedPoint {
  /** Where it is. z is 0 for contours in the plane. */
  readonly position: Vector3;
  /** Indices of the input points that it lies between. */
  readonly sources: readonly number[];
  /** The share of each source, for blending their attributes. They sum to 1. */
  readonly weights: readonly number[];
}

/** How to read the contours. */
export interface TessellateOptions {
  /** How many numbers make a point. The default is 2. */
  dimensions?: 2 | 3;
  /**
   * The side from which the result runs counter-clockwise. The default is +z in the plane; in space
   * it is the side from which the input does, so that a face keeps its facing.
   */
  normal?: Vector3;
}

/**
 * Indices count the input's points through all contours, from 0. Index `pointCount + i` is
 * `added[i]`. Of input points that coincide, one stands for all.
 */
export interface Tessellation {
  /** How many points the input had. */
  readonly pointCount: number;
  /** The points made at crossings. */
  readonly added: readonly AddedPoint[];
}

/** The part of libtess that is used. A vertex's data is its index plus 1: it takes 0 for none. */
interface Libtess {
  GluTesselator: new () => {
    gluTessProperty(which: number, value: number | boolean): void;
    gluTessCallback(which: number, callback: (...values: never[]) => unknown): void;
    gluTessNormal(x: number, y: number, z: number): void;
    gluTessBeginPolygon(data: null): void;
    gluTessBeginContour(): void;
    gluTessVertex(position: Vector3, data: number): void;
    gluTessEndContour(): void;
    gluTessEndPolygon(): void;
  };
  gluEnum: Record<
    `GLU_TESS_${"WINDING_RULE" | "BOUNDARY_ONLY" | "BEGIN" | "VERTEX" | "COMBINE" | "ERROR"}`,
    number
  >;
  windingRule: { GLU_TESS_WINDING_NONZERO: number };
}

/** The most crossings in one outline. They can grow as the square of its points. */
export const MAX_CROSSINGS = 100_000;

/** Newell's normal. It is zero for a figure of eight, and libtess then picks a side itself. */
function newellNormal(contours: readonly ArrayLike<number>[]): Vector3 {
  let [x, y, z] = [0, 0, 0];
  for (const c of contours) {
    for (let i = 0, j = c.length - 3; i < c.length; j = i, i += 3) {
      x += (c[j + 1]! - c[i + 1]!) * (c[j + 2]! + c[i + 2]!);
      y += (c[j + 2]! - c[i + 2]!) * (c[j]! + c[i]!);
      z += (c[j]! - c[i]!) * (c[j + 1]! + c[i + 1]!);
    }
  }
  return [x, y, z];
}

function sweep(
  contours: readonly ArrayLike<number>[],
  { dimensions = 2, normal }: TessellateOptions,
  boundaryOnly: boolean,
): Tessellation & { runs: number[][] } {
  const { GluTesselator, gluEnum, windingRule } = libtess<Libtess>();
  const runs: number[][] = [];
  const added: AddedPoint[] = [];
  let pointCount = 0;

  const combine = (position: Vector3, data: (number | null)[], weights: number[]): number => {
    if (!data[2]) return Math.min(data[0]!, data[1]!);
    if (added.length === MAX_CROSSINGS) {
      throw new SandboxError(
        "limit",
        `Cannot fill an outline that crosses itself more than ${MAX_CROSSINGS} times`,
      );
    }
    // An edge may end at an earlier crossing, which is replaced by its own sources.
    const shares = new Map<number, number>();
    const share = (index: number, weight: number) =>
      shares.set(index, (shares.get(index) ?? 0) + weight);
    data.forEach((id, i) => {
      const earlier = added[id! - 1 - pointCount];
      if (!earlier) share(id! - 1, weights[i]!);
      else earlier.sources.forEach((index, j) => share(index, weights[i]! * earlier.weights[j]!));
    });
    // Eight sources are plenty, and without a cap a chain of crossings takes quadratic memory.
    const kept = [...shares].sort((a, b) => b[1] - a[1]).slice(0, 8);
    const total = kept.reduce((sum, [, weight]) => sum + weight, 0);
    return pointCount + added.push({
      position: [position[0], position[1], position[2]],
      sources: kept.map(([index]) => index),
      weights: kept.map(([, weight]) => total > 0 ? weight / total : 1 / kept.length),
    });
  };

  const tess = new GluTesselator();
  tess.gluTessProperty(gluEnum.GLU_TESS_WINDING_RULE, windingRule.GLU_TESS_WINDING_NONZERO);
  tess.gluTessProperty(gluEnum.GLU_TESS_BOUNDARY_ONLY, boundaryOnly);
  tess.gluTessCallback(gluEnum.GLU_TESS_BEGIN, () => runs.push([]));
  tess.gluTessCallback(gluEnum.GLU_TESS_VERTEX, (id: number) => runs.at(-1)!.push(id - 1));
  tess.gluTessCallback(gluEnum.GLU_TESS_COMBINE, combine);
  tess.gluTessCallback(gluEnum.GLU_TESS_ERROR, (code: number) => {
    throw new Error(`libtess reported error ${code}`);
  });
  tess.gluTessNormal(...normal ?? (dimensions === 2 ? [0, 0, 1] as const : newellNormal(contours)));

  try {
    tess.gluTessBeginPolygon(null);
    for (const c of contours) {
      tess.gluTessBeginContour();
      for (let i = 0; i < c.length; i += dimensions) {
        const point: Vector3 = [c[i]!, c[i + 1]!, dimensions === 3 ? c[i + 2]! : 0];
        if (!point.every(Number.isFinite)) {
          throw new SandboxError(
            "invalid-argument",
            `Cannot fill an outline: point ${pointCount} is not ${dimensions} finite numbers`,
          );
        }
        tess.gluTessVertex(point, ++pointCount);
      }
      tess.gluTessEndContour();
    }
    tess.gluTessEndPolygon();
  } catch (cause) {
    if (cause instanceof SandboxError) throw cause;
    throw new SandboxError("invalid-argument", "Cannot fill an outline: it is degenerate", {
      cause,
    });
  }
  return { pointCount, added, runs };
}

/**
 * Triangles, three indices each, that cover what `contours` enclose by the non-zero winding rule.
 * A contour is a flat list of coordinates and is closed implicitly. Throws `invalid-argument` for a
 * coordinate that is not finite, and `limit` past {@linkcode MAX_CROSSINGS}.
 */
export function tessellate(
  contours: readonly ArrayLike<number>[],
  options: TessellateOptions = {},
): Tessellation & { triangles: number[] } {
  const { pointCount, added, runs } = sweep(contours, options, false);
  return { pointCount, added, triangles: runs.flat() };
}

/**
 * The edge of what {@linkcode tessellate} would cover, as loops of indices that do not cross.
 * The inside is on the left of each: outer loops run counter-clockwise, and holes clockwise.
 */
export function boundary(
  contours: readonly ArrayLike<number>[],
  options: TessellateOptions = {},
): Tessellation & { loops: number[][] } {
  const { pointCount, added, runs } = sweep(contours, options, true);
  return { pointCount, added, loops: runs };
}
