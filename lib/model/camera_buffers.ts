import { gl } from "../../ffi/gl/gl.ts";
import { BufferObject } from "../objects/buffer_object.ts";
import type { Program } from "../objects/program.ts";
import { VertexArray } from "../objects/vertex_array.ts";
import type { VertexAttribute } from "../objects/vertex_attribute.ts";
import { type Sorted, sortPrimitives } from "./depth_order.ts";
import { type Batch, type Geometry, vertexAttributes } from "./geometry.ts";
import type { Instances } from "./instances.ts";
import { LOCATIONS } from "./shading.ts";

/** Unlike `BufferObject.load`, this does not ask for errors, which would stall a threaded driver. */
function stream(buffer: BufferObject, data: ArrayBufferView): void {
  gl.bindBuffer(gl.ARRAY_BUFFER, buffer.id);
  gl.bufferData(gl.ARRAY_BUFFER, data.byteLength, data, gl.STREAM_DRAW);
}

/**
 * What drawing through a camera adds to a geometry's buffers: the instances, and the indices from
 * far to near. Its methods change the bound vertex array and array buffer.
 */
export class CameraBuffers {
  readonly #vertices: BufferObject;
  readonly #matrices = new BufferObject();
  readonly #colors = new BufferObject();
  /** The indices of the last {@linkcode CameraBuffers.sort}. */
  readonly sortedIndices: BufferObject = new BufferObject();
  /** By how many of the instances' buffers each reads. */
  readonly #arrays: VertexArray[] = [];
  #last: { geometry: Geometry; key: string; batches: Sorted["batches"] } | undefined;

  constructor(vertices: BufferObject) {
    this.#vertices = vertices;
  }

  /** Uploads the instances, if there are any, and binds a vertex array that reads them. */
  bind(program: Program, instances: Instances | undefined): void {
    if (instances) stream(this.#matrices, instances.matrices);
    if (instances?.colors) stream(this.#colors, instances.colors);
    const streams = instances ? instances.colors ? 2 : 1 : 0;
    gl.bindVertexArray((this.#arrays[streams] ??= this.#describe(streams).prepare(program)).id);
  }

  #describe(streams: number): VertexArray {
    const attributes: Record<string, VertexAttribute> = vertexAttributes();
    if (streams > 0) {
      attributes["instanceMatrix"] = { size: 16, buffer: this.#matrices, divisor: 1 };
    }
    if (streams > 1) attributes["instanceColor"] = { size: 4, buffer: this.#colors, divisor: 1 };
    for (const [name, index] of Object.entries(LOCATIONS)) {
      if (attributes[name]) attributes[name].index = index;
    }
    return new VertexArray({ name: "model", buffer: this.#vertices, attributes });
  }

  /** Fills `sortedIndices`, unless they are in this order already, and returns their draws. */
  sort(
    geometry: Geometry,
    batches: readonly Batch[],
    view: ArrayLike<number>,
    maxDraws: number,
  ): Sorted["batches"] {
    const key = [view[2], view[6], view[10], maxDraws, batches.map(({ first }) => first)].join();
    if (this.#last?.geometry !== geometry || this.#last.key !== key) {
      const sorted = sortPrimitives(geometry, batches, view, maxDraws);
      stream(this.sortedIndices, sorted.indices);
      this.#last = { geometry, key, batches: sorted.batches };
    }
    return this.#last.batches;
  }

  close(): void {
    const buffers = [this.#matrices, this.#colors, this.sortedIndices];
    for (const each of [...this.#arrays, ...buffers]) each?.close();
  }
}
