import { SandboxError } from "../../base/errors.ts";
import { checkArgument, checkOptions, is, rule } from "../../base/options.ts";
import { adviseOnAssignment } from "../../base/read_only.ts";
import { gl } from "../../ffi/gl/gl.ts";
import { current } from "../../ffi/gl/state.ts";
import { requireCompatibility } from "../context/ownership.ts";
import { refuseInPrimitive } from "../objects/gl_calls.ts";
import { DEGREE, math, VECTOR, type Vector3 } from "./math.ts";
import { type CameraBounds, type CameraOptions, type Ray, RULES } from "./options.ts";
import { type Orbit, type OrbitSource, startOrbit } from "./orbit.ts";
import {
  aspectOf,
  axesOf,
  clipMatrixOf,
  heightAt,
  projectionOf,
  viewOf,
  viewportSize,
} from "./view.ts";

const DEFAULT_FOV = 45;
/** Just short of the poles, where the position would no longer tell which way the camera faces. */
const MAX_ELEVATION = 89.999 * DEGREE;
/** How much larger than the bounds `fit` makes the picture. */
const MARGIN = 1.05;

const BOUNDS = rule("{ center, radius } or { min, max }, such as model.bounds", (value) => {
  const { center, radius, min, max } = Object(value);
  if (radius === undefined) return VECTOR.test(min) && VECTOR.test(max);
  return VECTOR.test(center) && Number.isFinite(radius) && radius >= 0;
});

/**
 * A point of view, with perspective or orthographic. It owns nothing of GL, and works in any
 * context. Its matrices follow its properties and the viewport.
 *
 * An assignment throws `invalid-argument` for a value that the option of that name would not
 * accept. A use throws `invalid-state` if `position` equals `target` or `near` is not below `far`,
 * and `no-context` if it needs the viewport and no context is current.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Camera, createContext } from "../../mod.ts";
 *
 * using ctx = createContext({ target: "offscreen", width: 200, height: 100 });
 * const camera = new Camera({ position: [0, 0, 6], height: 4 });
 * assert.deepEqual(camera.project([1, 1, 0]).slice(0, 2), [125, 25]);
 * assert.deepEqual(camera.ray(125, 25).origin, [1, 1, 6]);
 * ```
 */
export class Camera {
  readonly #vectors: Record<"position" | "target" | "up", Vector3> = {
    position: [0, 0, 5],
    target: [0, 0, 0],
    up: [0, 1, 0],
  };
  readonly #numbers: Pick<CameraOptions, "fov" | "height" | "near" | "far" | "aspect"> = {};

  static {
    const pose = "it follows from position, target and up";
    const lens = "it follows from fov or height, near, far and aspect";
    adviseOnAssignment(this, "camera", {
      view: pose,
      projection: lens,
      matrix: "it is projection times view",
    });
  }

  /**
   * Creates a camera. It needs no context.
   *
   * @throws {SandboxError} `invalid-option` if an option is unknown or has a bad value, or if there
   * are both `fov` and `height`.
   */
  constructor(options: CameraOptions = {}) {
    checkOptions("create a camera", options, RULES);
    const { position, target, up, ...numbers } = options;
    if (numbers.fov && numbers.height) {
      const why = 'pass "fov" for perspective or "height" for an orthographic view, and not both';
      throw new SandboxError("invalid-option", `Cannot create a camera: ${why}`);
    }
    Object.assign(this.#numbers, numbers);
    if (position) this.position = position;
    if (target) this.target = target;
    if (up) this.up = up;
  }

  #setVector(name: "position" | "target" | "up", value: ArrayLike<number>): void {
    checkArgument(`set the camera's ${name}`, "it", value, RULES[name]);
    for (let i = 0; i < 3; i++) this.#vectors[name][i] = value[i]!;
  }

  #setNumber(name: "fov" | "height" | "near" | "far" | "aspect", value: number | undefined): void {
    if (value !== undefined) checkArgument(`set the camera's ${name}`, "it", value, RULES[name]);
    this.#numbers[name] = value;
  }

  /** Where it is. You can write into this array. An assigned one is copied into it. */
  get position(): Vector3 {
    return this.#vectors.position;
  }

  set position(position: ArrayLike<number>) {
    this.#setVector("position", position);
  }

  /** The point that it looks at. You can write into this array. An assigned one is copied into it. */
  get target(): Vector3 {
    return this.#vectors.target;
  }

  set target(target: ArrayLike<number>) {
    this.#setVector("target", target);
  }

  /** The direction that is upwards. You can write into this array. An assigned one is copied into it. */
  get up(): Vector3 {
    return this.#vectors.up;
  }

  set up(up: ArrayLike<number>) {
    this.#setVector("up", up);
  }

  /** The vertical angle in degrees, unless it is orthographic. Assigning one gives it perspective. */
  get fov(): number | undefined {
    return this.height ? undefined : this.#numbers.fov ?? DEFAULT_FOV;
  }

  set fov(fov: number | undefined) {
    this.#setNumber("fov", fov);
    if (fov) this.height = undefined;
  }

  /** The picture's height in the world, if it is orthographic. Assigning one makes it so. */
  get height(): number | undefined {
    return this.#numbers.height;
  }

  set height(height: number | undefined) {
    this.#setNumber("height", height);
  }

  /** The distance to the near clipping plane, or undefined while it follows `target`. */
  get near(): number | undefined {
    return this.#numbers.near;
  }

  set near(near: number | undefined) {
    this.#setNumber("near", near);
  }

  /** The distance to the far clipping plane, or undefined while it follows `target`. */
  get far(): number | undefined {
    return this.#numbers.far;
  }

  set far(far: number | undefined) {
    this.#setNumber("far", far);
  }

  /** The picture's width over its height, or undefined while it follows the viewport. */
  get aspect(): number | undefined {
    return this.#numbers.aspect;
  }

  set aspect(aspect: number | undefined) {
    this.#setNumber("aspect", aspect);
  }

  /** The matrix from the world to the camera's coordinates: a new array, column by column. */
  get view(): Float32Array<ArrayBuffer> {
    return new Float32Array(viewOf(this));
  }

  /** The matrix from the camera's coordinates to clip space: a new array, column by column. */
  get projection(): Float32Array<ArrayBuffer> {
    return new Float32Array(projectionOf(this));
  }

  /** `projection` times `view`, from the world to clip space: a new array, column by column. */
  get matrix(): Float32Array<ArrayBuffer> {
    return new Float32Array(clipMatrixOf(this));
  }

  /**
   * Finds where a point of the world appears.
   *
   * @returns Pixels from the viewport's top left, and the depth: 0 at `near` and 1 at `far`. A point
   * behind the camera has a depth outside that range.
   * @throws {SandboxError} `invalid-argument` unless the point is 3 finite numbers.
   */
  project(point: ArrayLike<number>): Vector3 {
    const action = "project the point";
    checkArgument(action, "it", point, VECTOR);
    const [width, height] = viewportSize(action);
    const { vec3 } = math();
    const own = vec3.transformMat4([], point, viewOf(this));
    // In the camera's own plane, perspective would divide by 0.
    if (this.fov && !own[2]) return [width / 2, height / 2, -Infinity];
    const [x, y, z] = vec3.transformMat4([], own, projectionOf(this));
    return [(1 + x) / 2 * width, (1 - y) / 2 * height, (1 + z) / 2];
  }

  /**
   * Finds the points of the world that appear at a place, such as the pointer's.
   *
   * @param x Pixels from the viewport's left edge.
   * @param y Pixels from its top edge.
   * @returns A ray from the camera into the scene.
   * @throws {SandboxError} `invalid-argument` unless both are finite numbers.
   */
  ray(x: number, y: number): Ray {
    const action = "find the ray";
    checkArgument(action, "x", x, is.number);
    checkArgument(action, "y", y, is.number);
    const [width, height] = viewportSize(action);
    const { vec3 } = math();
    const { right, up, back } = axesOf(this);
    const size = heightAt(this, 1);
    const ray: Ray = { origin: [...this.position], direction: vec3.subtract([], [0, 0, 0], back) };
    const aside = this.fov ? ray.direction : ray.origin;
    vec3.scaleAndAdd(aside, aside, right, (x / width - 0.5) * size * aspectOf(this));
    vec3.scaleAndAdd(aside, aside, up, (0.5 - y / height) * size);
    vec3.normalize(ray.direction, ray.direction);
    return ray;
  }

  /**
   * Aims at the middle of `bounds` from the same direction as now, and shows all of them however it
   * is turned. With no context and no `aspect`, it takes the picture to be square.
   *
   * @param bounds Such as `model.bounds`.
   * @throws {SandboxError} `invalid-argument` if they are neither a sphere nor a box.
   */
  fit(bounds: CameraBounds): this {
    checkArgument("fit the camera", "the argument", bounds, BOUNDS);
    const { vec3 } = math();
    const { center, radius } = "radius" in bounds ? bounds : {
      center: vec3.lerp([], bounds.min, bounds.max, 0.5),
      radius: vec3.distance(bounds.min, bounds.max) / 2,
    };
    const reach = MARGIN * (radius || 1);
    const narrowing = this.aspect || current.features ? Math.min(aspectOf(this), 1) : 1;
    const { back } = axesOf(this);
    const angle = Math.atan(narrowing * heightAt(this, 1) / 2);
    if (this.height) this.height = 2 * reach / narrowing;
    this.target = center;
    vec3.scaleAndAdd(this.position, center, back, this.fov ? reach / Math.sin(angle) : 2 * reach);
    return this;
  }

  /**
   * Moves it around `target`, at the same distance. It stops above and below the target.
   *
   * @param right Degrees to its right, about the axis `up`.
   * @param up Degrees upwards. Default: 0.
   * @throws {SandboxError} `invalid-argument` unless both are finite numbers.
   */
  turn(right: number, up: number = 0): this {
    for (const angle of [right, up]) checkArgument("turn the camera", "an angle", angle, is.number);
    const { vec3 } = math();
    const axes = axesOf(this);
    const pole = vec3.normalize([], this.up);
    const level = vec3.cross([], axes.right, pole);
    const wanted = Math.atan2(vec3.dot(axes.back, pole), vec3.dot(axes.back, level)) + up * DEGREE;
    const elevation = Math.min(Math.max(wanted, -MAX_ELEVATION), MAX_ELEVATION);
    const across = axes.distance * Math.cos(elevation);
    const { position } = this;
    vec3.scaleAndAdd(position, this.target, pole, axes.distance * Math.sin(elevation));
    vec3.scaleAndAdd(position, position, level, across * Math.cos(right * DEGREE));
    vec3.scaleAndAdd(position, position, axes.right, across * Math.sin(right * DEGREE));
    return this;
  }

  /**
   * Moves it and its target sideways. The unit is the picture's height at the target.
   *
   * @param right How far to its right.
   * @param up How far upwards in the picture. Default: 0.
   * @throws {SandboxError} `invalid-argument` unless both are finite numbers.
   */
  pan(right: number, up: number = 0): this {
    for (const step of [right, up]) checkArgument("pan the camera", "a step", step, is.number);
    const { vec3 } = math();
    const axes = axesOf(this);
    const unit = heightAt(this, axes.distance);
    for (const point of [this.position, this.target]) {
      vec3.scaleAndAdd(point, point, axes.right, right * unit);
      vec3.scaleAndAdd(point, point, axes.up, up * unit);
    }
    return this;
  }

  /**
   * Makes what is at the target look larger, by moving towards it or by a smaller `height`.
   *
   * @param factor 2 is twice as large, and 0.5 half as large.
   * @throws {SandboxError} `invalid-argument` unless it is above 0.
   */
  zoom(factor: number): this {
    checkArgument("zoom the camera", "the factor", factor, is.positive);
    const { vec3 } = math();
    const { back, distance } = axesOf(this);
    const size = (this.height ?? distance) / factor;
    // A wheel can spin for ever, but past these the position rounds to the target, or floats overflow.
    if (factor > 1 ? size < Math.max(1e-9 * vec3.length(this.target), 1e-30) : size > 1e30) {
      return this;
    }
    if (this.height) this.height = size;
    else vec3.scaleAndAdd(this.position, this.target, back, size);
    return this;
  }

  /**
   * Lets the pointer move it. A drag turns it, the wheel zooms, and a drag with Shift or with
   * another button pans.
   *
   * @param source A context, or a GL widget, which is then redrawn after each move.
   * @returns What ends it.
   * @throws {SandboxError} `invalid-argument` if the source is neither.
   */
  orbit(source: OrbitSource): Orbit {
    return startOrbit(this, source);
  }

  /**
   * Loads `projection` and `view` into OpenGL 1.x's matrices, and leaves the modelview one selected.
   *
   * @throws {SandboxError} `unsupported` outside the compatibility profile, and `invalid-state`
   * inside a primitive block.
   */
  apply(): this {
    const action = "apply the camera";
    requireCompatibility(action);
    refuseInPrimitive(action);
    const [projection, view] = [projectionOf(this), viewOf(this)];
    gl.matrixMode(gl.PROJECTION);
    gl.loadMatrixd(new Float64Array(projection));
    gl.matrixMode(gl.MODELVIEW);
    gl.loadMatrixd(new Float64Array(view));
    return this;
  }
}
