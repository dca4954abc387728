import { gl } from "../../../ffi/gl/gl.ts";
import type { HandleKind } from "../../context/ownership.ts";
import { generate } from "../../objects/gl_calls.ts";
import * as GL from "../generated/constants.js";
import { WebGLBuffer } from "../objects.ts";
import { Resource } from "../resource.ts";
import type { IndexCopy } from "./index_copy.ts";

const KIND: HandleKind = {
  noun: "buffer",
  shared: true,
  create: () => generate(gl.genBuffers),
  destroy: (id) => gl.deleteBuffers(1, Uint32Array.of(id)),
};

/** Drivers keep sizes and offsets in 32 bits, some of them signed. */
export const MAX_BUFFER_SIZE = 2 ** 31 - 1;

/** A buffer object. */
export class Buffer extends Resource {
  /** In bytes. */
  size = 0;
  usage: number = GL.STATIC_DRAW;
  /** Whether it is for indices. Its first binding settles that for good. */
  holdsIndices = false;
  /** Only index buffers have one, and only where the driver is not robust. */
  indexCopy: IndexCopy | undefined;

  constructor(owner: object) {
    super(owner, WebGLBuffer, KIND);
  }

  protected override free(): void {
    this.indexCopy = undefined;
    super.free();
  }
}

/** A place in a vertex array or a list of bindings, which keeps its buffer from being freed. */
export class BufferSlot {
  buffer: Buffer | null = null;
  offset = 0;
  /** Of an indexed binding. 0 is the whole buffer. */
  size = 0;

  set(buffer: Buffer | null, offset = 0, size = 0): void {
    const old = this.buffer;
    this.buffer = buffer && buffer.hold();
    this.offset = offset;
    this.size = size;
    old?.release();
  }

  /** The bytes that it reaches now: its buffer may have been resized since it was bound. */
  get available(): number {
    const rest = Math.max((this.buffer?.size ?? 0) - this.offset, 0);
    return this.size ? Math.min(this.size, rest) : rest;
  }
}
