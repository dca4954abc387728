import { checkBlock, runBlock } from "../../base/block.ts";
import { SandboxError } from "../../base/errors.ts";
import { checkArgument, is, rule } from "../../base/options.ts";
import { warn } from "../../base/warn.ts";
import { gl } from "../../ffi/gl/gl.ts";
import type { GlState } from "../../ffi/gl/state.ts";
import { popAttributes, pushAttributes } from "../context/attributes.ts";
import { applyProjection, type ProjectionOptions } from "../context/projection.ts";
import { getInteger, getMatrixOf, getViewport } from "../context/query.ts";
import { requireOutsidePrimitive } from "./state.ts";

/** The name of an axis. */
export type Axis = "x" | "y" | "z";

/** Replaces the current matrix with the identity. */
export function loadIdentity(): void {
  gl.loadIdentity();
}

/**
 * Replaces the projection with a frustum or an orthographic box, and selects the modelview matrix.
 *
 * @param options The edges are those of the view at the model's z = 0. Missing edges follow from
 * the viewport's aspect ratio.
 * @throws {SandboxError} `invalid-option` if an option is unknown or has a bad value, if the view
 * has no width, height or depth, or if a perspective's `near` or `far` is not above 0.
 * @throws {SandboxError} `invalid-state` inside a primitive block.
 */
export function setupProjection(options: ProjectionOptions = {}): void {
  applyProjection(options);
}

/**
 * Scales the current matrix.
 *
 * @param y The default is `x`.
 * @param z The default is `x` if `y` is omitted too, and otherwise 1.
 */
export function scale(x: number, y?: number, z?: number): void {
  gl.scaled(x, y ?? x, z ?? (y === undefined ? x : 1));
}

/** Translates the current matrix. */
export function trans(x: number, y: number, z = 0): void {
  gl.translated(x, y, z);
}

/** Calls {@linkcode trans}, then {@linkcode scale}, with the same defaults. */
export function transScale(
  x: number,
  y: number,
  z: number,
  scaleX: number,
  scaleY?: number,
  scaleZ?: number,
): void {
  trans(x, y, z);
  scale(scaleX, scaleY, scaleZ);
}

/**
 * Rotates the current matrix counter-clockwise about an axis.
 *
 * @throws {SandboxError} `invalid-argument` if the axis is not `"x"`, `"y"` or `"z"`.
 */
export function rotate(axis: Axis, degrees: number): void;
/** Rotates the current matrix counter-clockwise about the vector x, y, z. */
export function rotate(degrees: number, x: number, y: number, z: number): void;
export function rotate(first: Axis | number, second: number, y?: number, z?: number): void {
  if (typeof first === "number") gl.rotated(first, second, y!, z!);
  else if (first === "x") gl.rotated(second, 1, 0, 0);
  else if (first === "y") gl.rotated(second, 0, 1, 0);
  else if (first === "z") gl.rotated(second, 0, 0, 1);
  else checkArgument("rotate", "the axis", first, is.oneOf("x", "y", "z"));
}

const AXES = rule(
  'one or more of the letters x, y and z, such as "xz"',
  (value) => typeof value === "string" && /^[xyz]+$/.test(value),
);

/**
 * Scales some axes by -1.
 *
 * @param axes One or more of the letters x, y and z, such as `"xz"`.
 * @throws {SandboxError} `invalid-argument` for any other string.
 */
export function mirror(axes: string): void {
  checkArgument("mirror", "the axes", axes, AXES);
  const factor = (axis: Axis): number => axes.includes(axis) ? -1 : 1;
  gl.scaled(factor("x"), factor("y"), factor("z"));
}

/** One of GL's stacks. */
interface Stack {
  readonly name: string;
  /** The names by which GL tells its depth and its limit. */
  readonly depth: number;
  readonly limit: number;
  push(): void;
  pop(): void;
}

const stacks = new Map<number, Stack>();

function matrixStack(mode: number): Stack {
  const known = stacks.get(mode);
  if (known) return known;
  const names: Record<number, [number, number]> = {
    [gl.MODELVIEW]: [gl.MODELVIEW_STACK_DEPTH, gl.MAX_MODELVIEW_STACK_DEPTH],
    [gl.PROJECTION]: [gl.PROJECTION_STACK_DEPTH, gl.MAX_PROJECTION_STACK_DEPTH],
    [gl.TEXTURE]: [gl.TEXTURE_STACK_DEPTH, gl.MAX_TEXTURE_STACK_DEPTH],
  };
  const [depth, limit] = names[mode] ??
    [gl.CURRENT_MATRIX_STACK_DEPTH_ARB, gl.MAX_PROGRAM_MATRIX_STACK_DEPTH_ARB];
  const pop = (): void => {
    gl.matrixMode(mode);
    gl.popMatrix();
  };
  const push = (): void => {
    gl.matrixMode(mode);
    gl.pushMatrix();
  };
  stacks.set(mode, { name: "matrix", depth, limit, push, pop });
  return stacks.get(mode)!;
}

/** Brings a stack back to `depth` after a block that should have left it one deeper. */
function restoreDepth(stack: Stack, depth: number): void {
  let now = getInteger(stack.depth);
  if (now !== depth + 1) {
    const fault = now > depth ? "pushed more than it popped" : "popped more than it pushed";
    warn(`A block ${fault}, by ${Math.abs(now - depth - 1)}. The ${stack.name} stack is mended`);
  }
  for (; now > depth; now--) stack.pop();
  for (; now < depth; now++) stack.push();
}

function withPushed<Result>(state: GlState, stack: Stack, body: () => Result): Result {
  const depth = getInteger(stack.depth);
  if (depth >= getInteger(stack.limit)) {
    const why = `the driver's ${stack.name} stack is full at a depth of ${depth}`;
    throw new SandboxError("limit", `Cannot open a block: ${why}`);
  }
  stack.push();
  try {
    return runBlock("open a block", body);
  } finally {
    if (!state.closed) {
      if (state.inPrimitive) gl.end();
      restoreDepth(stack, depth);
    }
  }
}

/** While a list is only recorded, GL's answers do not follow the commands, so none is asked. */
function runWhileRecording<Result>(state: GlState, pop: () => void, body: () => Result): Result {
  try {
    return runBlock("open a block", body);
  } finally {
    if (!state.closed) {
      if (state.inPrimitive) gl.end();
      pop();
    }
  }
}

/**
 * Runs `body` and then restores the current matrix, even after a throw. If `body` leaves the stack
 * unbalanced, this repairs it and warns.
 *
 * @returns The result of `body`.
 * @throws {SandboxError} `invalid-argument` if `body` is async.
 * @throws {SandboxError} `invalid-state` inside a primitive block.
 * @throws {SandboxError} `limit` if the driver's matrix stack is full.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createContext, gl, v1 } from "../../mod.ts";
 *
 * using ctx = createContext({ target: "offscreen", width: 8, height: 8 });
 * v1.localMatrix(() => v1.trans(5, 0));
 * assert.equal(v1.getMatrix(gl.MODELVIEW_MATRIX)[12], 0);
 * ```
 */
export function localMatrix<Result>(body: () => Result): Result {
  checkBlock("open a block", body);
  const state = requireOutsidePrimitive("open a localMatrix block");
  if (state.listMode !== gl.COMPILE) {
    return withPushed(state, matrixStack(getInteger(gl.MATRIX_MODE)), body);
  }
  gl.pushMatrix();
  return runWhileRecording(state, gl.popMatrix, body);
}

/**
 * Like {@linkcode localMatrix}, but also restores all that `glPushAttrib` can save. It is slow.
 *
 * @returns The result of `body`.
 * @throws {SandboxError} `invalid-argument` if `body` is async.
 * @throws {SandboxError} `invalid-state` inside a primitive block.
 * @throws {SandboxError} `limit` if the driver's matrix or attribute stack is full.
 */
export function localGl<Result>(body: () => Result): Result {
  checkBlock("open a block", body);
  const state = requireOutsidePrimitive("open a localGl block");
  const attributes: Stack = {
    name: "attribute",
    depth: gl.ATTRIB_STACK_DEPTH,
    limit: gl.MAX_ATTRIB_STACK_DEPTH,
    push: () => pushAttributes(gl.ALL_ATTRIB_BITS),
    pop: () => popAttributes(state, gl.ALL_ATTRIB_BITS),
  };
  return localMatrix(() => {
    if (state.listMode !== gl.COMPILE) return withPushed(state, attributes, body);
    attributes.push();
    return runWhileRecording(state, attributes.pop, body);
  });
}

/**
 * Reads one of GL's matrices.
 *
 * @param which `gl.MODELVIEW_MATRIX` (the default), `gl.PROJECTION_MATRIX` or `gl.TEXTURE_MATRIX`.
 * @returns 16 numbers in column-major order.
 * @throws {SandboxError} `invalid-argument` for any other name.
 * @throws {SandboxError} `invalid-state` inside a primitive block.
 */
export function getMatrix(which: number = gl.MODELVIEW_MATRIX): number[] {
  requireOutsidePrimitive("get a matrix");
  const names = [gl.MODELVIEW_MATRIX, gl.PROJECTION_MATRIX, gl.TEXTURE_MATRIX];
  const wanted = "gl.MODELVIEW_MATRIX, gl.PROJECTION_MATRIX or gl.TEXTURE_MATRIX";
  checkArgument("get a matrix", "its name", which, rule(wanted, is.oneOf(...names).test));
  const mode = [gl.MODELVIEW, gl.PROJECTION, gl.TEXTURE][names.indexOf(which)]!;
  return getMatrixOf(mode).map((part) => Math.fround(part) + 0);
}

/**
 * Returns the viewport, in pixels from the bottom left.
 *
 * @throws {SandboxError} `invalid-state` inside a primitive block.
 */
export function getViewportRect(): [x: number, y: number, width: number, height: number] {
  requireOutsidePrimitive("get the viewport");
  return getViewport();
}
