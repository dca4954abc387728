/** What a camera takes and gives, with the checks. @module */
import { is, rule, type Rules } from "../../base/options.ts";
import { VECTOR, type Vector3 } from "./math.ts";

/** Options of `new Camera`. A vector is an array or a typed array, such as gl-matrix's `vec3`. */
export interface CameraOptions {
  /** Where the camera is. Default: `[0, 0, 5]`. */
  position?: ArrayLike<number> | undefined;
  /** The point that it looks at and orbits. Default: `[0, 0, 0]`. */
  target?: ArrayLike<number> | undefined;
  /** The direction that is upwards in the picture. Default: `[0, 1, 0]`. */
  up?: ArrayLike<number> | undefined;
  /** The angle from the picture's bottom to its top, in degrees. Default: 45. */
  fov?: number | undefined;
  /** In place of `fov`, makes the camera orthographic: the picture's height in the world's units. */
  height?: number | undefined;
  /**
   * The distance to the nearest thing that is drawn. By default it is a hundredth of the distance
   * to `target`, and 0 for an orthographic camera.
   */
  near?: number | undefined;
  /**
   * The distance to the farthest thing that is drawn. By default it is 10,000 times the distance to
   * `target`. For an orthographic camera it is 100 times that distance or `height`, if that is more.
   */
  far?: number | undefined;
  /** The picture's width over its height. By default it follows the current context's viewport. */
  aspect?: number | undefined;
}

/** What `Camera.fit` shows: a sphere or a box. A model's `bounds` are both, and count as a sphere. */
export type CameraBounds =
  | { readonly center: ArrayLike<number>; readonly radius: number }
  | { readonly min: ArrayLike<number>; readonly max: ArrayLike<number> };

/** The points `origin + t * direction`, for each `t` from 0 up. */
export interface Ray {
  /** The camera's position, or for an orthographic camera a point beside it. */
  origin: Vector3;
  /** Its length is 1. */
  direction: Vector3;
}

export const RULES: Rules<CameraOptions> = {
  position: VECTOR,
  target: VECTOR,
  up: rule(
    `${VECTOR.wanted}, not all 0`,
    (value) => VECTOR.test(value) && Array.from(value as Vector3).some(Boolean),
  ),
  fov: rule(
    "an angle in degrees, above 0 and below 180",
    (value) => is.positive.test(value) && value as number < 180,
  ),
  height: is.positive,
  near: is.number,
  far: is.number,
  aspect: is.positive,
};
