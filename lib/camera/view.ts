/** Works out a camera's axes and matrices, in doubles. @module */
import { SandboxError } from "../../base/errors.ts";
import { checkArgument } from "../../base/options.ts";
import { requireContext } from "../context/ownership.ts";
import { getViewport } from "../context/query.ts";
import { DEGREE, math, type Vector3 } from "./math.ts";
import { RULES } from "./options.ts";

/** What places a camera and shapes its picture. It has either `fov` or `height`. */
export interface Settings {
  readonly position: Vector3;
  readonly target: Vector3;
  readonly up: Vector3;
  readonly fov: number | undefined;
  readonly height: number | undefined;
  readonly near: number | undefined;
  readonly far: number | undefined;
  readonly aspect: number | undefined;
}

/** The camera's own x, y and z as unit vectors, and how far away its target is. */
export interface Axes {
  readonly right: Vector3;
  readonly up: Vector3;
  readonly back: Vector3;
  readonly distance: number;
}

const ACTION = "use the camera";

function refuse(why: string): never {
  throw new SandboxError("invalid-state", `Cannot ${ACTION}: ${why}`);
}

/** The axes. The vectors are checked here, since their owner may have written into them. */
export function axesOf(camera: Settings): Axes {
  const { vec3 } = math();
  for (const name of ["position", "target", "up"] as const) {
    checkArgument(ACTION, `its ${name}`, camera[name], RULES[name]);
  }
  const distance = vec3.distance(camera.position, camera.target);
  if (!distance) refuse(`its position and its target are both [${camera.target.join(", ")}]`);
  const back = vec3.normalize([], vec3.subtract([], camera.position, camera.target));
  const right = vec3.cross([], vec3.normalize([], camera.up), back);
  // Looking along `up` leaves the roll open. As on a map, x then runs to the right.
  if (vec3.length(right) < 1e-9) {
    const across = Math.abs(back[0]) < 0.9 ? [1, 0, 0] : [0, 1, 0];
    vec3.scaleAndAdd(right, across, back, -vec3.dot(across, back));
  }
  vec3.normalize(right, right);
  return { right, up: vec3.cross([], back, right), back, distance };
}

/** The width and the height of the viewport, each at least 1. */
export function viewportSize(action: string): [number, number] {
  requireContext(action);
  const [, , width, height] = getViewport();
  return [width || 1, height || 1];
}

/** The picture's width over its height. */
export function aspectOf({ aspect }: Settings): number {
  if (aspect) return aspect;
  const [width, height] = viewportSize('find the aspect of a camera that has no option "aspect"');
  return width / height;
}

/** How high the picture is in the world, at `distance` from the camera. */
export function heightAt({ fov, height }: Settings, distance: number): number {
  return height ?? 2 * distance * Math.tan(fov! * DEGREE / 2);
}

/** From the world to the camera's own coordinates. */
export function viewOf(camera: Settings): number[] {
  const { mat4, vec3 } = math();
  const { back, up } = axesOf(camera);
  // From the origin, since `lookAt` gives up on a target that is within 1e-6 of the eye.
  const view = mat4.lookAt([], [0, 0, 0], vec3.scale([], back, -1), up);
  return mat4.translate(view, view, vec3.scale([], camera.position, -1));
}

/** From the camera's own coordinates to clip space. */
export function projectionOf(camera: Settings): number[] {
  const { mat4 } = math();
  const { distance } = axesOf(camera);
  const { fov, height } = camera;
  const near = camera.near ?? (height ? 0 : distance / 100);
  const far = camera.far ?? (height ? 100 * Math.max(distance, height) : 10_000 * distance);
  if (!height && near <= 0) refuse(`near is ${near}, and with perspective it must be above 0`);
  if (near >= far) refuse(`near is ${near}, which is not less than far, ${far}`);
  const aspect = aspectOf(camera);
  if (!height) return mat4.perspective([], fov! * DEGREE, aspect, near, far);
  const [right, top] = [aspect * height / 2, height / 2];
  return mat4.ortho([], -right, right, -top, top, near, far);
}

/** From the coordinates that `matrix` places in the world to the camera's own. */
export function modelViewOf(camera: Settings, matrix?: ArrayLike<number>): number[] {
  const view = viewOf(camera);
  return matrix ? math().mat4.multiply(view, view, matrix) : view;
}

/** From the coordinates that `matrix` places in the world to clip space. */
export function clipMatrixOf(camera: Settings, matrix?: ArrayLike<number>): number[] {
  return math().mat4.multiply([], projectionOf(camera), modelViewOf(camera, matrix));
}
