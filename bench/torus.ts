/** The shape that the suites draw, as a model for us and as arrays for C. @module */
import { Model, type Vector3 } from "../mod.ts";

/** Triangles that share their points. Indices count from 0. */
export interface Shape {
  points: Vector3[];
  triangles: Vector3[];
}

/** A torus of `2 * around * across` triangles that fills the view. */
export function torus(around: number, across: number): Shape {
  const { points, triangles }: Shape = { points: [], triangles: [] };
  const at = (i: number, j: number): number => i % around * across + j % across;
  for (let i = 0; i < around; i++) {
    for (let j = 0; j < across; j++) {
      const [u, v] = [2 * Math.PI * i / around, 2 * Math.PI * j / across];
      // The ripple keeps neighbours out of one plane, where they could share their vertices.
      const tube = 0.25 + 0.02 * Math.sin(7 * u + 5 * v);
      const radius = 0.65 + tube * Math.cos(v);
      points.push([radius * Math.cos(u), radius * Math.sin(u), tube * Math.sin(v)]);
      triangles.push([at(i, j), at(i + 1, j), at(i + 1, j + 1)]);
      triangles.push([at(i, j), at(i + 1, j + 1), at(i, j + 1)]);
    }
  }
  return { points, triangles };
}

/** The shape as a model. */
export function modelOf({ points, triangles }: Shape): Model {
  const model = new Model();
  for (const point of points) model.setVertex(...point);
  for (const triangle of triangles) model.setPolygon(triangle.map((index) => index + 1));
  return model;
}

function unit(vector: readonly number[]): number[] {
  return vector.map((part) => part / Math.hypot(...vector));
}

function normalOf({ points }: Shape, triangle: Vector3): number[] {
  const [a, b, c] = triangle.map((index) => points[index]) as [Vector3, Vector3, Vector3];
  const term = (i: number, j: number): number => (b[i]! - a[i]!) * (c[j]! - a[j]!);
  return unit([term(1, 2) - term(2, 1), term(2, 0) - term(0, 2), term(0, 1) - term(1, 0)]);
}

/** For flat shading: the triangle's normal and the position, for each corner of each triangle. */
export function flatVertices(shape: Shape): Float32Array {
  return new Float32Array(shape.triangles.flatMap((triangle) => {
    const normal = normalOf(shape, triangle);
    return triangle.flatMap((index) => [...normal, ...shape.points[index]!]);
  }));
}

/** For smooth shading by indices: the mean normal and the position of each point. */
export function smoothVertices(shape: Shape): Float32Array {
  const sums = shape.points.map(() => [0, 0, 0]);
  for (const triangle of shape.triangles) {
    const normal = normalOf(shape, triangle);
    for (const index of triangle) normal.forEach((part, i) => sums[index]![i]! += part);
  }
  return new Float32Array(shape.points.flatMap((point, i) => [...unit(sums[i]!), ...point]));
}
