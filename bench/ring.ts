/** The shape that the suites draw. */
import { Model, type Vector3 } from "../mod.ts";

/** A ring of `2 * around * across` triangles that fills the view. Indices count from 0. */
export function torus(
  around: number,
  across: number,
): { points: number[][]; triangles: number[][] } {
  const points: number[][] = [];
  const triangles: number[][] = [];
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

/** The torus as a model. */
export function ring(around: number, across: number): Model {
  const { points, triangles } = torus(around, across);
  const model = new Model();
  // Exporters write about six decimals.
  for (const point of points) model.setVertex(...point.map((x) => +x.toFixed(6)) as Vector3);
  for (const triangle of triangles) model.setPolygon(triangle.map((index) => index + 1));
  return model;
}

/** The normal and the three vertices of each triangle, worked out ahead for the C side. */
export function flatten(model: Model): Float32Array {
  const numbers = new Float32Array(12 * model.polygonCount);
  for (let id = 1; id <= model.polygonCount; id++) {
    const [a, b, c] = model.getVerticesFromPolygon(id) as [Vector3, Vector3, Vector3];
    const term = (i: number, j: number): number => (b[i]! - a[i]!) * (c[j]! - a[j]!);
    const normal = [term(1, 2) - term(2, 1), term(2, 0) - term(0, 2), term(0, 1) - term(1, 0)];
    numbers.set([...normal.map((x) => x / Math.hypot(...normal)), ...a, ...b, ...c], 12 * id - 12);
  }
  return numbers;
}
