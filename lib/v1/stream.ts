/** Draws lists of vertices: long ones from a vertex array, short ones one by one. @module */
import { gl } from "../../ffi/gl/gl.ts";
import type { GlState } from "../../ffi/gl/state.ts";
import { getInteger } from "../context/query.ts";

/** Below this many vertices glBegin is the quicker, since drivers merge small primitives. */
const FEW_VERTICES = 400;
/** The most floats of conversion space that are kept between draws. */
const KEPT_FLOATS = 1 << 22;

/** Where the parts of a vertex are, counted in numbers. A part that is absent is at -1. */
export interface Layout {
  readonly position: number;
  /** How many numbers the position has. */
  readonly size: 2 | 3;
  readonly normal: number;
  readonly texCoord: number;
  readonly color: number;
  readonly stride: number;
}

/** The layouts of plots and quadrics. */
export const LAYOUTS = {
  xy: { normal: -1, texCoord: -1, position: 0, size: 2, color: -1, stride: 2 },
  xyz: { normal: -1, texCoord: -1, position: 0, size: 3, color: -1, stride: 3 },
  stXy: { normal: -1, texCoord: 0, position: 2, size: 2, color: -1, stride: 4 },
  stXyz: { normal: -1, texCoord: 0, position: 2, size: 3, color: -1, stride: 5 },
  normXyz: { normal: 0, texCoord: -1, position: 3, size: 3, color: -1, stride: 6 },
  normStXyz: { normal: 0, texCoord: 3, position: 5, size: 3, color: -1, stride: 8 },
} as const satisfies Record<string, Layout>;

/** One primitive, of the next `count` vertices. */
export interface Run {
  readonly mode: number;
  readonly count: number;
}

/** Sends the normal, the texture coordinate and the colour of the vertex that starts at `at`. */
function sendAttributes(numbers: ArrayLike<number>, layout: Layout, at: number): void {
  const n = at + layout.normal;
  const t = at + layout.texCoord;
  const c = at + layout.color;
  if (n >= at) gl.normal3f(numbers[n]!, numbers[n + 1]!, numbers[n + 2]!);
  if (t >= at) gl.texCoord2f(numbers[t]!, numbers[t + 1]!);
  if (c >= at) gl.color4f(numbers[c]!, numbers[c + 1]!, numbers[c + 2]!, numbers[c + 3]!);
}

/** Sends vertex `index` to the primitive that is open. */
export function sendVertex(numbers: ArrayLike<number>, layout: Layout, index: number): void {
  sendAttributes(numbers, layout, index * layout.stride);
  const p = index * layout.stride + layout.position;
  gl.vertex3f(numbers[p]!, numbers[p + 1]!, layout.size === 3 ? numbers[p + 2]! : 0);
}

/** Points the fixed-function arrays at `floats`, or without them at the buffer that is bound. */
export function pointArrays(layout: Layout, floats?: Float32Array): void {
  const { position, size, normal, texCoord, color } = layout;
  const stride = 4 * layout.stride;
  const enable = (array: number, offset: number): Float32Array | number => {
    gl.enableClientState(array);
    return floats ? floats.subarray(offset) : 4 * offset;
  };
  gl.vertexPointer(size, gl.FLOAT, stride, enable(gl.VERTEX_ARRAY, position));
  if (normal >= 0) gl.normalPointer(gl.FLOAT, stride, enable(gl.NORMAL_ARRAY, normal));
  if (color >= 0) gl.colorPointer(4, gl.FLOAT, stride, enable(gl.COLOR_ARRAY, color));
  if (texCoord < 0) return;
  const unit = getInteger(gl.CLIENT_ACTIVE_TEXTURE);
  gl.clientActiveTexture(gl.TEXTURE0);
  gl.texCoordPointer(2, gl.FLOAT, stride, enable(gl.TEXTURE_COORD_ARRAY, texCoord));
  gl.clientActiveTexture(unit);
}

/** Any array that the caller left enabled would be read along with ours. */
function disableArrays(): void {
  gl.disableClientState(gl.NORMAL_ARRAY);
  gl.disableClientState(gl.COLOR_ARRAY);
  gl.disableClientState(gl.SECONDARY_COLOR_ARRAY);
  gl.disableClientState(gl.FOG_COORD_ARRAY);
  gl.disableClientState(gl.INDEX_ARRAY);
  gl.disableClientState(gl.EDGE_FLAG_ARRAY);
  const active = getInteger(gl.CLIENT_ACTIVE_TEXTURE);
  for (let unit = getInteger(gl.MAX_TEXTURE_COORDS); unit-- > 0;) {
    gl.clientActiveTexture(gl.TEXTURE0 + unit);
    gl.disableClientState(gl.TEXTURE_COORD_ARRAY);
  }
  gl.clientActiveTexture(active);
  for (let index = getInteger(gl.MAX_VERTEX_ATTRIBS); index-- > 0;) {
    gl.disableVertexAttribArray(index);
  }
}

/** Runs `draw` with `floats` as the only arrays. GL reads them in place, which beats any buffer. */
function withClientArrays(state: GlState, layout: Layout, floats: Float32Array, draw: () => void) {
  // Only the default vertex array object takes client memory.
  const hasObjects = state.features.supports.vertexArrayObjects;
  const object = hasObjects ? getInteger(gl.VERTEX_ARRAY_BINDING) : 0;
  if (object) gl.bindVertexArray(0);
  gl.pushClientAttrib(gl.CLIENT_VERTEX_ARRAY_BIT);
  try {
    gl.bindBuffer(gl.ARRAY_BUFFER, 0);
    disableArrays();
    pointArrays(layout, floats);
    draw();
  } finally {
    gl.popClientAttrib();
    if (object) gl.bindVertexArray(object);
  }
}

let converted = new Float32Array(0);

function toFloats(numbers: ArrayLike<number>): Float32Array {
  if (numbers instanceof Float32Array) return numbers;
  if (numbers.length > KEPT_FLOATS) return new Float32Array(numbers);
  if (numbers.length > converted.length) converted = new Float32Array(2 * numbers.length);
  converted.set(numbers);
  return converted;
}

const ints: Int32Array[] = [];

/** One of the scratch arrays for the ranges of a multi-draw. */
function intsFor(which: 0 | 1, length: number): Int32Array {
  if ((ints[which]?.length ?? 0) < length) ints[which] = new Int32Array(Math.max(length, 256));
  return ints[which]!;
}

/** Draws `runs` one after the other, from the start of `numbers`. */
export function drawRuns(
  state: GlState,
  numbers: ArrayLike<number>,
  layout: Layout,
  runs: readonly Run[],
): void {
  const total = runs.reduce((sum, { count }) => sum + count, 0);
  let first = 0;
  // A display list copies each vertex anyway, and drivers before 2.0 lack what `disableArrays` calls.
  if (total < FEW_VERTICES || state.listMode || state.features.version < 200) {
    for (const { mode, count } of runs) {
      gl.begin(mode);
      for (const end = first + count; first < end; first++) sendVertex(numbers, layout, first);
      gl.end();
    }
    return;
  }
  withClientArrays(state, layout, toFloats(numbers), () => {
    if (runs.length === 1) return gl.drawArrays(runs[0]!.mode, 0, total);
    const [firsts, counts] = [intsFor(0, runs.length), intsFor(1, runs.length)];
    let draws = 0;
    for (const [i, { mode, count }] of runs.entries()) {
      firsts[draws] = first;
      counts[draws++] = count;
      first += count;
      if (runs[i + 1]?.mode === mode) continue;
      gl.multiDrawArrays(mode, firsts, counts, draws);
      draws = 0;
    }
  });
  // After glEnd the last vertex's attributes are current. After an array they are undefined.
  sendAttributes(numbers, layout, (total - 1) * layout.stride);
}
