import { gl } from "../../../ffi/gl/gl.ts";
import type { HandleKind } from "../../context/ownership.ts";
import { generate } from "../../objects/gl_calls.ts";
import type { Capabilities } from "../capabilities.ts";
import * as GL from "../generated/constants.js";
import { WebGLTransformFeedback } from "../objects.ts";
import { Resource } from "../resource.ts";
import { type Buffer, BufferSlot } from "./buffer.ts";

const KIND: HandleKind = {
  noun: "transform feedback",
  shared: false,
  create: () => generate(gl.genTransformFeedbacks),
  destroy: (id) => gl.deleteTransformFeedbacks(1, Uint32Array.of(id)),
};

/** A transform feedback object. The default one is one too, which the program never sees. */
export class TransformFeedback extends Resource {
  readonly slots: readonly BufferSlot[];
  /** Whether any slot has a buffer. */
  hasBuffers = false;
  /** Between begin and end, also while it is paused. */
  active = false;
  paused = false;
  /** The program that was in use at the begin, which it holds until the end. */
  program: Resource | null = null;
  mode = 0;
  /** The bytes of one vertex, in each slot that the program writes. */
  strides: readonly number[] = [];
  /** How many it has recorded since the begin. */
  vertices = 0;
  /** The buffers that were deleted while it was active, when the driver cannot let go of them. */
  readonly deletedBuffers: Map<number, Buffer> = new Map();

  constructor(owner: Capabilities) {
    super(owner, WebGLTransformFeedback, KIND);
    const length = owner.limit(GL.MAX_TRANSFORM_FEEDBACK_SEPARATE_ATTRIBS);
    this.slots = Array.from({ length }, () => new BufferSlot());
  }

  /** Whether draws write to its buffers. */
  get recording(): boolean {
    return this.active && !this.paused;
  }

  /** Whether one of its slots has the buffer. */
  has(buffer: Buffer | null): boolean {
    return this.hasBuffers && buffer !== null && this.slots.some((slot) => slot.buffer === buffer);
  }

  bind(index: number, buffer: Buffer | null, offset = 0, size = 0): void {
    this.slots[index]!.set(buffer, offset, size);
    this.hasBuffers = this.slots.some((slot) => slot.buffer);
  }

  protected override free(): void {
    super.free();
    for (const slot of this.slots) slot.set(null);
  }
}
