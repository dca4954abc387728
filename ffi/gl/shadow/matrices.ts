import { askInteger, askNumbers } from "../native.ts";
import { GL } from "../table.ts";
import type { CachedValue, Execution, Variables } from "./variables.ts";

/** 16 numbers, column by column. One is never changed, so that a stack can hold it many times. */
export type Matrix = readonly number[];

export const IDENTITY: Matrix = [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1];

/** A copy of a command's argument. */
export function matrixOf(m: ArrayLike<number>): Matrix {
  // deno-fmt-ignore
  return [
    m[0]!, m[1]!, m[2]!, m[3]!, m[4]!, m[5]!, m[6]!, m[7]!,
    m[8]!, m[9]!, m[10]!, m[11]!, m[12]!, m[13]!, m[14]!, m[15]!,
  ];
}

export function transposed(m: ArrayLike<number>): Matrix {
  return IDENTITY.map((_, at) => m[(at & 3) * 4 + (at >> 2)]!);
}

/** glRotate's matrix. Undefined for an axis so short that drivers differ. */
export function rotation(degrees: number, x: number, y: number, z: number): Matrix | undefined {
  const length = Math.sqrt(x * x + y * y + z * z);
  if (!(length > 1e-3)) return undefined;
  x /= length, y /= length, z /= length;
  const s = Math.sin(degrees * Math.PI / 180), c = Math.cos(degrees * Math.PI / 180), t = 1 - c;
  // deno-fmt-ignore
  return [
    t * x * x + c, t * x * y + s * z, t * x * z - s * y, 0,
    t * x * y - s * z, t * y * y + c, t * y * z + s * x, 0,
    t * x * z + s * y, t * y * z - s * x, t * z * z + c, 0,
    0, 0, 0, 1,
  ];
}

/** glFrustum's matrix, or glOrtho's. Undefined for a volume that GL refuses. */
export function projection(volume: readonly number[], perspective: boolean): Matrix | undefined {
  const [left = 0, right = 0, bottom = 0, top = 0, near = 0, far = 0] = volume.map(Math.fround);
  const [w, h, d] = [right - left, top - bottom, near - far];
  if (!w || !h || !d || (perspective && (near <= 0 || far <= 0))) return undefined;
  const [x, y, z] = [(right + left) / w, (top + bottom) / h, (far + near) / d];
  return perspective
    ? [2 * near / w, 0, 0, 0, 0, 2 * near / h, 0, 0, x, y, z, -1, 0, 0, 2 * far * near / d, 0]
    : [2 / w, 0, 0, 0, 0, 2 / h, 0, 0, 0, 0, 2 / d, 0, -x, -y, z, 1];
}

function product(a: Matrix, b: ArrayLike<number>): Matrix {
  const result = a.slice();
  for (let at = 0; at < 16; at += 4) {
    const x = b[at]!, y = b[at + 1]!, z = b[at + 2]!, w = b[at + 3]!;
    for (let row = 0; row < 4; row++) {
      result[at + row] = a[row]! * x + a[row + 4]! * y + a[row + 8]! * z + a[row + 12]! * w;
    }
  }
  return result;
}

/** The names by which GL tells of the stack of a matrix mode. */
function namesOf(mode: number): readonly [matrix: number, depth: number, limit: number] {
  return mode === GL.MODELVIEW
    ? [GL.MODELVIEW_MATRIX, GL.MODELVIEW_STACK_DEPTH, GL.MAX_MODELVIEW_STACK_DEPTH]
    : mode === GL.PROJECTION
    ? [GL.PROJECTION_MATRIX, GL.PROJECTION_STACK_DEPTH, GL.MAX_PROJECTION_STACK_DEPTH]
    : [GL.TEXTURE_MATRIX, GL.TEXTURE_STACK_DEPTH, GL.MAX_TEXTURE_STACK_DEPTH];
}

/** A matrix stack. What is undefined or missing is known only to the driver. */
class Stack {
  readonly names: { matrix: number; depth: number; limit: number };
  depth: number | undefined;
  top: Matrix | undefined;
  readonly below: (Matrix | undefined)[] = [];

  constructor(mode: number) {
    const [matrix, depth, limit] = namesOf(mode);
    this.names = { matrix, depth, limit };
  }
}

/** The modelview, projection and texture matrices, worked out from the commands that change them. */
export class Matrices {
  readonly #execution: Execution;
  readonly #variables: Variables;
  readonly #mode: CachedValue;
  readonly #unit: CachedValue;
  /** The modelview stack, the projection stack, and then that of each texture unit. */
  readonly #stacks: (Stack | undefined)[] = [];
  /** Whether a matrix has ever been read. Until then only the depths are followed. */
  #wanted = false;

  constructor(execution: Execution, variables: Variables) {
    this.#execution = execution;
    this.#variables = variables;
    this.#mode = variables.view(GL.MATRIX_MODE);
    this.#unit = variables.view(GL.ACTIVE_TEXTURE);
  }

  /** The stack of a matrix mode, with `unit` active, if it is one that we follow. */
  #stack(mode: number | undefined, unit: number | undefined): Stack | undefined {
    const stacks = this.#stacks;
    if (mode === GL.MODELVIEW) return stacks[0] ??= new Stack(mode);
    if (mode === GL.PROJECTION) return stacks[1] ??= new Stack(mode);
    // Every driver has matrices for these two units.
    if (mode !== GL.TEXTURE || (unit !== GL.TEXTURE0 && unit !== GL.TEXTURE1)) return undefined;
    return stacks[2 + unit - GL.TEXTURE0] ??= new Stack(mode);
  }

  /** The stack that a command has just changed. If that is not certain, all are forgotten. */
  #changed(): Stack | undefined {
    const mode = this.#execution.runs(true) ? this.#mode.value : undefined;
    const stack = this.#stack(mode, this.#unit.value);
    if (!stack) this.forget();
    return stack;
  }

  /** The same, for a command that leaves the depth alone: none while no matrix is followed. */
  #changedTop(): Stack | undefined {
    if (this.#wanted) return this.#changed();
    // A display list that records the command must still take note of it.
    this.#execution.runs(true);
    return undefined;
  }

  /** The stack of `mode`, with what it takes to follow the next commands: the mode and the depth. */
  #asked(mode: number): Stack {
    this.#variables.get(GL.MATRIX_MODE);
    const unit = mode === GL.TEXTURE ? this.#variables.get(GL.ACTIVE_TEXTURE) : undefined;
    const stack = this.#stack(mode, unit) ?? new Stack(mode);
    stack.depth ??= askInteger(stack.names.depth);
    return stack;
  }

  /** The matrix on top of the stack of `mode`. It differs from the driver's by rounding. */
  top(mode: number): Matrix {
    this.#wanted = true;
    const stack = this.#asked(mode);
    return (stack.top ??= askNumbers(stack.names.matrix)) ?? IDENTITY;
  }

  /** The depth of the stack of `mode`. */
  depth(mode: number): number {
    return this.#asked(mode).depth ?? 0;
  }

  /** After a command that replaces the current matrix. */
  load(matrix: () => Matrix): void {
    const stack = this.#changedTop();
    if (stack) stack.top = matrix();
  }

  /** After one that multiplies it. An undefined factor is one that GL may have refused. */
  multiply(factor: () => ArrayLike<number> | undefined): void {
    const stack = this.#changedTop();
    if (!stack?.top) return;
    const by = factor();
    stack.top = by && product(stack.top, by);
  }

  /** After glPushMatrix. */
  push(): void {
    const stack = this.#changed();
    if (!stack?.depth || stack.depth >= this.#variables.get(stack.names.limit)) return;
    stack.depth++;
    // Otherwise each pop would bring back a matrix that is not known.
    if (this.#wanted) stack.top ??= askNumbers(stack.names.matrix);
    stack.below.push(stack.top);
  }

  /** After glPopMatrix. */
  pop(): void {
    const stack = this.#changed();
    if (!stack || stack.depth === 1) return;
    stack.top = stack.below.pop();
    if (stack.depth) stack.depth--;
  }

  forget(): void {
    if (this.#stacks.length) this.#stacks.length = 0;
  }
}
