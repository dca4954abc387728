import { gl } from "../../ffi/gl/gl.ts";
import { getInteger } from "../context/query.ts";
import { BufferObject } from "../objects/buffer_object.ts";
import { VertexArray } from "../objects/vertex_array.ts";
import { type Layout, pointArrays } from "../v1/stream.ts";
import { CameraBuffers } from "./camera_buffers.ts";
import { type Batch, type Geometry, LAYOUT, vertexAttributes } from "./geometry.ts";

const COLORED: Layout = {
  position: LAYOUT.position,
  size: 3,
  normal: LAYOUT.normal,
  texCoord: LAYOUT.texCoord,
  color: LAYOUT.color,
  stride: LAYOUT.stride,
};

/** The layout that a batch is drawn with. Without the colour, GL's current one applies. */
export function layoutOf(batch: Batch): Layout {
  return batch.colored ? COLORED : { ...COLORED, color: -1 };
}

/** The primitive of a batch. */
export function modeOf({ size }: Pick<Batch, "size">): number {
  return size === 3 ? gl.TRIANGLES : size === 2 ? gl.LINES : gl.POINTS;
}

/**
 * One geometry in one context. An edit refills the same objects, so that a `VertexArray` that was
 * handed out stays good.
 */
export class Buffers {
  readonly #vertices = new BufferObject();
  readonly indices: BufferObject = new BufferObject();
  /** Only the indices of faces, since a `VertexArray` draws one kind of primitive. */
  readonly #faceIndices = new BufferObject();
  /** Fixed-function set-ups, without and with the colour. */
  readonly #fixed = [new VertexArray(), new VertexArray()] as const;
  readonly forCamera: CameraBuffers = new CameraBuffers(this.#vertices);
  #all: VertexArray | undefined;
  #faces: VertexArray | undefined;
  #geometry: Geometry | undefined;

  /** Uploads `geometry`, unless the buffers hold it. */
  fill(geometry: Geometry): this {
    if (geometry === this.#geometry) return this;
    this.#vertices.load(geometry.vertices);
    this.indices.load(geometry.indices);
    this.#geometry = geometry;
    if (this.#faces) this.#fillFaces();
    return this;
  }

  #fillFaces(): void {
    const { indices, batches } = this.#geometry!;
    this.#faceIndices.load(indices.subarray(0, batches.find(({ lit }) => !lit)?.first));
  }

  #describe(indices: BufferObject, mode: number): VertexArray {
    const attributes = vertexAttributes();
    return new VertexArray({ name: "model", buffer: this.#vertices, indices, mode, attributes });
  }

  /** The faces, or with `mode` LINES their edges, for shaders. */
  faces(mode: number): VertexArray {
    if (this.#faces && !this.#faces.closed) return this.#faces;
    this.#fillFaces();
    return this.#faces = this.#describe(this.#faceIndices, mode);
  }

  /** Draws a batch with the current program's named attributes. */
  drawShaded(batch: Batch): void {
    this.#all ??= this.#describe(this.indices, gl.TRIANGLES);
    this.#all.draw({ mode: modeOf(batch), first: batch.first, count: batch.count });
  }

  /** Draws a batch through the fixed-function arrays. */
  drawFixed(batch: Batch): void {
    const array = this.#fixed[batch.colored ? 1 : 0];
    const isNew = !array.hasId;
    const callersArray = getInteger(gl.VERTEX_ARRAY_BINDING);
    gl.bindVertexArray(array.id);
    try {
      if (isNew) {
        const callersBuffer = getInteger(gl.ARRAY_BUFFER_BINDING);
        this.indices.bind(gl.ELEMENT_ARRAY_BUFFER);
        this.#vertices.bind(gl.ARRAY_BUFFER);
        pointArrays(layoutOf(batch));
        gl.bindBuffer(gl.ARRAY_BUFFER, callersBuffer);
      }
      gl.drawElements(modeOf(batch), batch.count, gl.UNSIGNED_INT, 4 * batch.first);
    } finally {
      gl.bindVertexArray(callersArray);
    }
  }

  close(): void {
    this.forCamera.close();
    const arrays = [...this.#fixed, this.#all, this.#faces];
    for (const each of [...arrays, this.#vertices, this.indices, this.#faceIndices]) each?.close();
  }
}
