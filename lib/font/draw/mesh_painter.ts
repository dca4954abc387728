import { gl } from "../../../ffi/gl/gl.ts";
import { getInteger, isEnabled } from "../../context/query.ts";
import { GlyphMeshes } from "../glyphs.ts";
import type { Layout } from "../layout.ts";
import type { TextPart } from "../options.ts";
import type { Style } from "../style.ts";
import { BATCH_VERTICES, drawBatch, NORMALS, reserve, strideOf, TEXTURED } from "./batch.ts";
import type { Job, Painter } from "./painter.ts";
import { withPipeline } from "./pipeline.ts";

const PARTS: readonly TextPart[] = ["front", "side", "back"];

/** Copies a flat glyph's vertices to `out` at `at`, for the pen of glyph `i`. */
function putFlat(
  out: Float32Array,
  source: Float32Array,
  at: number,
  stride: number,
  layout: Layout,
  i: number,
): void {
  const { scaleX, scaleY, z } = layout;
  const x = layout.x + layout.xs[i]! * scaleX;
  const y = layout.y + layout.ys[i]! * scaleY;
  for (let from = 0; from < source.length; from += 2, at += stride) {
    out[at] = x + source[from]! * scaleX;
    out[at + 1] = y + source[from + 1]! * scaleY;
    out[at + 2] = z;
  }
}

/** The same for a part of a solid glyph. Its normals stay of unit length under any scale. */
function putSolid(
  out: Float32Array,
  source: Float32Array,
  at: number,
  stride: number,
  layout: Layout,
  i: number,
): void {
  const { scaleX, scaleY, z } = layout;
  const x = layout.x + layout.xs[i]! * scaleX;
  const y = layout.y + layout.ys[i]! * scaleY;
  const rescale = (scaleX !== 1 || scaleY !== 1) && scaleX !== 0 && scaleY !== 0;
  for (let from = 0; from < source.length; from += 6, at += stride) {
    out[at] = x + source[from]! * scaleX;
    out[at + 1] = y + source[from + 1]! * scaleY;
    out[at + 2] = z + source[from + 2]!;
    let nx = source[from + 3]!, ny = source[from + 4]!, nz = source[from + 5]!;
    if (rescale) {
      nx /= scaleX, ny /= scaleY;
      const length = Math.sqrt(nx * nx + ny * ny + nz * nz) || 1;
      nx /= length, ny /= length, nz /= length;
    }
    out[at + 3] = nx;
    out[at + 4] = ny;
    out[at + 5] = nz;
  }
}

/** Whether anything might read texture coordinates. Leaving them out makes a draw cheaper. */
function wantsTexture({ state, options }: Job): boolean {
  if (options.matrix) return false;
  if (state.listMode || isEnabled(gl.TEXTURE_2D)) return true;
  return state.features.version >= 200 && getInteger(gl.CURRENT_PROGRAM) !== 0;
}

/** The polygon, outline and extrude kinds: the glyphs of a text, joined into one mesh. */
export class MeshPainter implements Painter {
  readonly #style: Style;
  readonly #meshes: Record<TextPart, GlyphMeshes>;

  constructor(style: Style) {
    this.#style = style;
    this.#meshes = {
      front: new GlyphMeshes(style, "front"),
      back: new GlyphMeshes(style, "back"),
      side: new GlyphMeshes(style, "side"),
    };
  }

  draw(job: Job): void {
    const { type } = this.#style;
    if (type === "outline") {
      return withPipeline(job, "lines", () => this.#drawPart(job, "front", gl.LINES, 0));
    }
    const format = (type === "extrude" ? NORMALS : 0) | (wantsTexture(job) ? TEXTURED : 0);
    withPipeline(job, type === "extrude" ? "solid" : "flat", () => {
      if (type === "polygon") return this.#drawPart(job, "front", gl.TRIANGLES, format);
      for (const part of job.options.parts ?? PARTS) {
        this.#drawPart(job, part, gl.TRIANGLES, format);
      }
    });
  }

  #drawPart(job: Job, part: TextPart, mode: number, format: number): void {
    const { layout } = job;
    const meshes = this.#meshes[part];
    const stride = strideOf(format);
    const sourceStride = format & NORMALS ? 6 : 2;
    let batch = reserve(stride * BATCH_VERTICES, 4 * BATCH_VERTICES);
    let vertexCount = 0;
    let indexCount = 0;
    for (let i = 0; i < layout.count; i++) {
      const { vertices, indices } = meshes.get(layout.ids[i]!);
      if (indices.length === 0) continue;
      const count = vertices.length / sourceStride;
      if (
        vertexCount + count > BATCH_VERTICES || indexCount + indices.length > batch.indices.length
      ) {
        drawBatch(job, mode, format, vertexCount, indexCount);
        vertexCount = indexCount = 0;
        batch = reserve(stride * count, indices.length);
      }
      const at = vertexCount * stride;
      if (format & NORMALS) putSolid(batch.vertices, vertices, at, stride, layout, i);
      else putFlat(batch.vertices, vertices, at, stride, layout, i);
      if (format & TEXTURED) {
        this.#putTextureCoordinates(batch.vertices, vertices, sourceStride, at, stride);
      }
      const out = batch.indices;
      for (let k = 0; k < indices.length; k++) out[indexCount + k] = vertexCount + indices[k]!;
      vertexCount += count;
      indexCount += indices.length;
    }
    drawBatch(job, mode, format, vertexCount, indexCount);
  }

  /** As in FTGL, a texture spans one em from each glyph's origin. */
  #putTextureCoordinates(
    out: Float32Array,
    source: Float32Array,
    step: number,
    at: number,
    stride: number,
  ): void {
    const { faceSize } = this.#style;
    for (let from = 0, to = at + stride - 2; from < source.length; from += step, to += stride) {
      out[to] = source[from]! / faceSize;
      out[to + 1] = source[from + 1]! / faceSize;
    }
  }
}
