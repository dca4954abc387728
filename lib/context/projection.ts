import { SandboxError } from "../../base/errors.ts";
import { checkOptions, is, type Rules } from "../../base/options.ts";
import { gl } from "../../ffi/gl/gl.ts";
import { requireCompatibility } from "./ownership.ts";
import { getViewport } from "./query.ts";

/**
 * A projection, by the edges of what is seen at the model's z = 0. Any that are left out follow from
 * the others and the aspect; with none, the view reaches from -1 at the bottom to 1 at the top.
 */
export interface ProjectionOptions {
  /** The left edge. Alone, it is mirrored about 0 to give the right one; so is each other edge. */
  left?: number;
  /** The right edge. */
  right?: number;
  /** The bottom edge. */
  bottom?: number;
  /** The top edge. */
  top?: number;
  /** From left to right, unless both are given. */
  width?: number;
  /** From bottom to top, unless both are given. */
  height?: number;
  /** The distance to the near clipping plane. Default: 1, or -1 with `ortho`. */
  near?: number;
  /** The distance to the far clipping plane. Default: 1000. */
  far?: number;
  /** Whether there is no perspective. */
  ortho?: boolean;
  /** The camera's x. */
  x?: number;
  /** The camera's y. */
  y?: number;
  /** The camera's z. With perspective and no `z`, the edges hold at the near plane. */
  z?: number;
  /** Width over height. Default: `"auto"`, the viewport's. */
  aspect?: number | "auto";
  /** Whether x grows to the left. The front face is set to match. */
  mirrorX?: boolean;
  /** Whether y grows downwards. The front face is set to match. */
  mirrorY?: boolean;
}

const { number, boolean } = is;
const RULES: Rules<ProjectionOptions> = {
  left: number,
  right: number,
  bottom: number,
  top: number,
  width: number,
  height: number,
  near: number,
  far: number,
  ortho: boolean,
  x: number,
  y: number,
  z: number,
  aspect: is.either(is.positive, is.oneOf("auto")),
  mirrorX: boolean,
  mirrorY: boolean,
};

/** The arguments of glFrustum or glOrtho: left, right, bottom, top, near and far. */
export type Volume = [number, number, number, number, number, number];

const ACTION = "set up the projection";

function span(low?: number, high?: number): number | undefined {
  return low === undefined || high === undefined ? undefined : high - low;
}

function edges(extent: number, low?: number, high?: number): [number, number] {
  low ??= high === undefined ? -extent / 2 : high - extent;
  return [low, high ?? low + extent];
}

/** Throws `invalid-option` for a bad option. One that describes a camera gets directions to that. */
function checkProjection(options: ProjectionOptions): void {
  const name = Object.keys(Object(options)).find((key) => /^(fov[xy]?|fieldOfView)$/i.test(key));
  if (!name) return checkOptions(ACTION, options, RULES);
  throw new SandboxError(
    "invalid-option",
    `Cannot ${ACTION}: it takes the edges of the view, and no "${name}". For a field of view, ` +
      "call new Camera({ position, target, fov }).apply() in each frame",
  );
}

/** Works out a projection. `autoAspect` is the aspect of where it will be seen. */
export function projectionVolume(options: ProjectionOptions, autoAspect: number): Volume {
  checkProjection(options);
  const { ortho = false, z = 0, near = ortho ? -1 : 1, far = 1000 } = options;
  const aspect = typeof options.aspect === "number" ? options.aspect : autoAspect;
  let { left, right, bottom, top } = options;
  let width = span(left, right) ?? options.width;
  let height = span(bottom, top) ?? options.height;
  if (width === undefined && height === undefined) {
    if (left !== undefined) right = -left;
    else if (right !== undefined) left = -right;
    else if (top !== undefined) bottom = -top;
    else top = -(bottom ??= -1);
    [width, height] = [span(left, right), span(bottom, top)];
  }
  // The sign of an extent is a direction, which the other axis does not inherit.
  width ??= Math.abs(height!) * aspect;
  height ??= Math.abs(width) / aspect;
  const scale = ortho || !z ? 1 : near / z;
  const across = edges(width, left, right).map((edge) => edge * scale) as [number, number];
  const up = edges(height, bottom, top).map((edge) => edge * scale) as [number, number];

  const refuse = (why: string): never => {
    throw new SandboxError("invalid-option", `Cannot ${ACTION}: ${why}`);
  };
  if (!width || !height) refuse(`its width is ${width} and its height ${height}; neither may be 0`);
  if (near === far) refuse(`near and far are both ${near}`);
  if (!ortho && (near <= 0 || far <= 0)) {
    refuse(`near is ${near} and far is ${far}; with perspective both must be above 0`);
  }
  if (options.mirrorX) across.reverse();
  if (options.mirrorY) up.reverse();
  return [...across, ...up, near, far];
}

/**
 * Replaces the current context's projection matrix, and leaves the modelview matrix selected.
 * `pixelAspect` is a pixel's width over its height.
 */
export function applyProjection(options: ProjectionOptions = {}, pixelAspect = 1): void {
  if (requireCompatibility(ACTION).inPrimitive) {
    throw new SandboxError("invalid-state", `Cannot ${ACTION} inside a primitive block`);
  }
  const [, , width, height] = getViewport();
  const volume = projectionVolume(options, width && height ? pixelAspect * width / height : 1);
  const { x = 0, y = 0, z = 0, mirrorX = false, mirrorY = false } = options;
  gl.matrixMode(gl.PROJECTION);
  gl.loadIdentity();
  if (options.ortho) gl.ortho(...volume);
  else gl.frustum(...volume);
  gl.translated(-x, -y, -z);
  gl.frontFace(mirrorX === mirrorY ? gl.CCW : gl.CW);
  gl.matrixMode(gl.MODELVIEW);
}
