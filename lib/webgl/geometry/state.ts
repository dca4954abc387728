import { gl } from "../../../ffi/gl/gl.ts";
import type { Capabilities } from "../capabilities.ts";
import { invalidEnum, invalidOperation } from "../errors.ts";
import * as GL from "../generated/constants.js";
import { type Buffer, BufferSlot } from "./buffer.ts";
import { TransformFeedback } from "./transform_feedback.ts";
import { type BaseType, VertexArray } from "./vertex_array.ts";

/** The context's own targets. `ELEMENT_ARRAY_BUFFER` belongs to a vertex array. */
const TARGETS = [
  GL.ARRAY_BUFFER,
  GL.COPY_READ_BUFFER,
  GL.COPY_WRITE_BUFFER,
  GL.PIXEL_PACK_BUFFER,
  GL.PIXEL_UNPACK_BUFFER,
  GL.TRANSFORM_FEEDBACK_BUFFER,
  GL.UNIFORM_BUFFER,
];

/** What an attribute is while its array is disabled. */
export interface GenericValue {
  baseType: BaseType;
  readonly values: [number, number, number, number];
}

/** The bound buffers, vertex array and transform feedback object. */
export class GeometryState {
  /** By target, for those that this version has. */
  readonly targets: ReadonlyMap<number, BufferSlot>;
  readonly uniformSlots: readonly BufferSlot[];
  /** By location. */
  readonly genericValues: readonly GenericValue[];
  /** The highest index that the driver takes. */
  readonly maxElementIndex: number;
  readonly defaultVertexArray: VertexArray;
  vertexArray: VertexArray;
  readonly defaultTransformFeedback: TransformFeedback;
  /** The one that is bound. */
  transformFeedback: TransformFeedback;
  /** Those that are active, bound or not. Their programs cannot be linked again. */
  readonly activeTransformFeedbacks: Set<TransformFeedback> = new Set();
  /** It grows when a buffer's size or a generic value's type changes, for all vertex arrays. */
  revision = 0;

  constructor(capabilities: Capabilities) {
    const targets = TARGETS.filter((target) => capabilities.knows(target));
    this.targets = new Map(targets.map((target) => [target, new BufferSlot()]));
    this.uniformSlots = Array.from(
      { length: capabilities.limit(GL.MAX_UNIFORM_BUFFER_BINDINGS) },
      () => new BufferSlot(),
    );
    this.genericValues = Array.from(
      { length: capabilities.limit(GL.MAX_VERTEX_ATTRIBS) },
      () => ({ baseType: "float", values: [0, 0, 0, 1] }),
    );
    const limit = new BigInt64Array(1);
    gl.getInteger64v(GL.MAX_ELEMENT_INDEX, limit);
    this.maxElementIndex = Number(limit[0]);
    // The driver's own default array would take an offset with no buffer for an address.
    this.vertexArray = this.defaultVertexArray = new VertexArray(capabilities);
    gl.bindVertexArray(this.vertexArray.id);
    this.transformFeedback = this.defaultTransformFeedback = new TransformFeedback(capabilities);
    gl.bindTransformFeedback(GL.TRANSFORM_FEEDBACK, this.transformFeedback.id);
  }

  /** The binding of a target. It ends the call if there is no such target. */
  slot(target: number): BufferSlot {
    if (target === GL.ELEMENT_ARRAY_BUFFER) return this.vertexArray.indices;
    return this.targets.get(target) ?? invalidEnum("target", target);
  }

  /** The buffer that is bound to a target. Null also if this version lacks the target. */
  bound(target: number): Buffer | null {
    return this.targets.get(target)?.buffer ?? null;
  }

  /** The same, for a call that reads or writes the buffer, such as a transfer of pixels. */
  usable(target: number): Buffer | null {
    const buffer = this.bound(target);
    this.checkUsable(buffer);
    return buffer;
  }

  /** Ends the call if the buffer is bound both for transform feedback and for something else. */
  checkUsable(buffer: Buffer | null): void {
    if (this.transformFeedback.has(buffer) && this.#isBoundElsewhere(buffer)) {
      invalidOperation("the buffer is bound both for transform feedback and for another use");
    }
  }

  #isBoundElsewhere(buffer: Buffer | null): boolean {
    const has = (slot: BufferSlot): boolean => slot.buffer === buffer;
    for (const [target, slot] of this.targets) {
      if (has(slot) && target !== GL.TRANSFORM_FEEDBACK_BUFFER) return true;
    }
    return this.uniformSlots.some(has) || this.vertexArray.arrays.some(has);
  }
}
