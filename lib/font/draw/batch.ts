/** The vertices of a text on their way to GL, through vertex arrays that are ours alone. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import type { GlState } from "../../../ffi/gl/state.ts";
import { type GlHandle, PerContext } from "../../context/ownership.ts";
import { getInteger } from "../../context/query.ts";
import type { Rectangle } from "../atlas.ts";
import { newHandle } from "./handles.ts";
import type { Job } from "./painter.ts";

/** The flags of a vertex format. A vertex is x, y and z, then any normal, then any s and t. */
export const [NORMALS, TEXTURED] = [1, 2];
/** The same data as generic attributes 0, 1 and 2, for our shader. */
const GENERIC = 4;

/** A batch is drawn before it passes this many vertices, so that memory stays small and warm. */
export const BATCH_VERTICES = 2 ** 14;

/** The arrays that a painter fills before it calls {@linkcode drawBatch}. */
export interface Batch {
  readonly vertices: Float32Array;
  readonly indices: Uint32Array;
}

const batch = { vertices: new Float32Array(0), indices: new Uint32Array(0) };

/** The one batch, made large enough. What it held may be lost. */
export function reserve(floats: number, indices: number): Batch {
  if (batch.vertices.length < floats) batch.vertices = new Float32Array(floats);
  if (batch.indices.length < indices) batch.indices = new Uint32Array(indices);
  return batch;
}

/** How many floats a vertex has. */
export function strideOf(format: number): number {
  return 3 + (format & NORMALS ? 3 : 0) + (format & TEXTURED ? 2 : 0);
}

const streams = new PerContext(() => ({
  vertices: newHandle("Buffers"),
  indices: newHandle("Buffers"),
  /** By format. */
  arrays: [] as (GlHandle | undefined)[],
}));

/** Points the bound vertex array at the bound buffer. */
function describeFormat(format: number): void {
  const stride = 4 * strideOf(format);
  if (format & GENERIC) {
    const point = (index: number, size: number, offset: number): void => {
      gl.enableVertexAttribArray(index);
      gl.vertexAttribPointer(index, size, gl.FLOAT, false, stride, offset);
    };
    point(0, 3, 0);
    if (format & NORMALS) point(1, 3, 12);
    if (format & TEXTURED) point(2, 2, stride - 8);
    return;
  }
  gl.enableClientState(gl.VERTEX_ARRAY);
  gl.vertexPointer(3, gl.FLOAT, stride, 0);
  if (format & NORMALS) {
    gl.enableClientState(gl.NORMAL_ARRAY);
    gl.normalPointer(gl.FLOAT, stride, 12);
  }
  if (format & TEXTURED) {
    const unit = getInteger(gl.CLIENT_ACTIVE_TEXTURE);
    gl.clientActiveTexture(gl.TEXTURE0);
    gl.enableClientState(gl.TEXTURE_COORD_ARRAY);
    gl.texCoordPointer(2, gl.FLOAT, stride, stride - 8);
    gl.clientActiveTexture(unit);
  }
}

/** Whether a draw goes vertex by vertex: before OpenGL 3.0, as over indirect GLX. */
export function isImmediate(state: GlState): boolean {
  return state.features.version < 300;
}

function drawImmediately(mode: number, format: number, count: number, indexed: boolean): void {
  const { vertices: v, indices } = batch;
  const stride = strideOf(format);
  gl.begin(mode);
  for (let i = 0; i < count; i++) {
    const at = (indexed ? indices[i]! : i) * stride;
    if (format & NORMALS) gl.normal3f(v[at + 3]!, v[at + 4]!, v[at + 5]!);
    if (format & TEXTURED) gl.texCoord2f(v[at + stride - 2]!, v[at + stride - 1]!);
    gl.vertex3f(v[at]!, v[at + 1]!, v[at + 2]!);
  }
  gl.end();
}

/** Draws the batch's first `vertexCount` vertices: by its indices, or with none of those, in order. */
export function drawBatch(
  { state, options }: Job,
  mode: number,
  format: number,
  vertexCount: number,
  indexCount: number,
): void {
  if (vertexCount === 0) return;
  if (isImmediate(state)) {
    return drawImmediately(mode, format, indexCount || vertexCount, indexCount > 0);
  }
  if (options.matrix) format |= GENERIC;
  const { vertices, indices, arrays } = streams.get(state);
  // A display list does not record these bindings, so asking is right while one is compiled too.
  const previousArray = getInteger(gl.VERTEX_ARRAY_BINDING);
  const previousBuffer = getInteger(gl.ARRAY_BUFFER_BINDING);
  const isNew = !arrays[format];
  gl.bindVertexArray((arrays[format] ??= newHandle("VertexArrays")).id);
  gl.bindBuffer(gl.ARRAY_BUFFER, vertices.id);
  try {
    if (isNew) {
      describeFormat(format);
      gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, indices.id);
    }
    const bytes = 4 * strideOf(format) * vertexCount;
    gl.bufferData(gl.ARRAY_BUFFER, bytes, batch.vertices, gl.STREAM_DRAW);
    if (indexCount === 0) return gl.drawArrays(mode, 0, vertexCount);
    gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, 4 * indexCount, batch.indices, gl.STREAM_DRAW);
    gl.drawElements(mode, indexCount, gl.UNSIGNED_INT, 0);
  } finally {
    gl.bindBuffer(gl.ARRAY_BUFFER, previousBuffer);
    gl.bindVertexArray(previousArray);
  }
}

/** Draws the first `count` textured rectangles of the batch, of four vertices each. */
export function drawRectangles(job: Job, count: number): void {
  if (!job.options.matrix) return drawBatch(job, gl.QUADS, TEXTURED, 4 * count, 0);
  reserve(0, 6 * count);
  const { indices } = batch;
  for (let at = 0, corner = 0; corner < 4 * count; at += 6, corner += 4) {
    indices[at] = indices[at + 3] = corner;
    indices[at + 1] = corner + 1;
    indices[at + 2] = indices[at + 4] = corner + 2;
    indices[at + 5] = corner + 3;
  }
  drawBatch(job, gl.TRIANGLES, TEXTURED, 4 * count, 6 * count);
}

/** Writes rectangle number `index` of the batch, which must have room, for a pen at `x`, `y`. */
export function putRectangle(
  index: number,
  { layout }: Job,
  rectangle: Rectangle,
  x: number,
  y: number,
): void {
  const v = batch.vertices;
  const at = 20 * index;
  v[at] = v[at + 15] = layout.x + (x + rectangle.left) * layout.scaleX;
  v[at + 5] = v[at + 10] = layout.x + (x + rectangle.right) * layout.scaleX;
  v[at + 1] = v[at + 6] = layout.y + (y + rectangle.bottom) * layout.scaleY;
  v[at + 11] = v[at + 16] = layout.y + (y + rectangle.top) * layout.scaleY;
  v[at + 2] =
    v[at + 7] =
    v[at + 12] =
    v[at + 17] =
      layout.z;
  v[at + 3] = v[at + 18] = rectangle.s0;
  v[at + 8] = v[at + 13] = rectangle.s1;
  v[at + 4] = v[at + 9] = rectangle.t0;
  v[at + 14] = v[at + 19] = rectangle.t1;
}
