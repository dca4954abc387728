import type { Vector3 } from "../camera/math.ts";
import type { Mesh } from "./mesh.ts";

export type { Vector3 };

/** The box and the sphere around the vertices of a model. All zeros if it has none. */
export interface ModelBounds {
  /** The lowest x, y and z. */
  readonly min: Readonly<Vector3>;
  /** The highest x, y and z. */
  readonly max: Readonly<Vector3>;
  /** The middle of the box. */
  readonly center: Readonly<Vector3>;
  /** The width, height and depth of the box. */
  readonly size: Readonly<Vector3>;
  /** The distance from `center` to the farthest vertex. */
  readonly radius: number;
}

/** Measures a mesh. An unused id is NaN, which fails every comparison and so does not count. */
export function computeBounds(mesh: Mesh): ModelBounds {
  const positions = mesh.positions.view();
  const min: Vector3 = mesh.vertexCount ? mesh.position(mesh.vertexCount - 1) : [0, 0, 0];
  const max: Vector3 = [...min];
  for (let i = 0; i < positions.length; i++) {
    if (positions[i]! < min[i % 3]!) min[i % 3] = positions[i]!;
    if (positions[i]! > max[i % 3]!) max[i % 3] = positions[i]!;
  }
  const center = min.map((low, axis) => (low + max[axis]!) / 2) as Vector3;
  const size = min.map((low, axis) => max[axis]! - low) as Vector3;
  let farthest = 0;
  for (let i = 0; i < positions.length; i += 3) {
    const squared = (positions[i]! - center[0]) ** 2 + (positions[i + 1]! - center[1]) ** 2 +
      (positions[i + 2]! - center[2]) ** 2;
    if (squared > farthest) farthest = squared;
  }
  [min, max, center, size].forEach(Object.freeze);
  return Object.freeze({ min, max, center, size, radius: Math.sqrt(farthest) });
}
