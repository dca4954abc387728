import { gl } from "../../../ffi/gl/gl.ts";
import type { HandleKind } from "../../context/ownership.ts";
import { generate } from "../../objects/gl_calls.ts";
import * as GL from "../generated/constants.js";
import type { Capabilities } from "../capabilities.ts";
import { WebGLVertexArrayObject, WebGLVertexArrayObjectOES } from "../objects.ts";
import { Resource } from "../resource.ts";
import { BufferSlot } from "./buffer.ts";

const KIND: HandleKind = {
  noun: "vertex array",
  shared: false,
  create: () => generate(gl.genVertexArrays),
  destroy: (id) => gl.deleteVertexArrays(1, Uint32Array.of(id)),
};

export type BaseType = "float" | "int" | "uint";

/** One array of a vertex array object. */
export class AttributeArray extends BufferSlot {
  enabled = false;
  components = 4;
  type: number = GL.FLOAT;
  normalized = false;
  stride = 0;
  divisor = 0;
  /** What a shader gets from it. */
  baseType: BaseType = "float";
  /** Of one element. */
  bytes = 16;

  /** How many whole elements its buffer has. */
  get elements(): number {
    const room = this.available - this.bytes;
    return room < 0 ? 0 : Math.floor(room / (this.stride || this.bytes)) + 1;
  }
}

/** A vertex array object. The default one is one too, which the program never sees. */
export class VertexArray extends Resource {
  /** By location. Each is made at its first use, as a scene may have thousands of these objects. */
  readonly arrays: AttributeArray[] = [];
  readonly indices: BufferSlot = new BufferSlot();
  /** The executable that the arrays were last found to suit. Any change to them clears it. */
  checkedFor: object | undefined = undefined;
  /** The context's revision at that check. */
  checkedAt = 0;
  /** As of that check: how many vertices and instances a draw may read. */
  vertexLimit = Infinity;
  instanceLimit = Infinity;
  /** As of that check: whether the executable reads an enabled array whose divisor is 0. */
  readsVertices = false;

  constructor(owner: Capabilities) {
    super(owner, owner.version === 1 ? WebGLVertexArrayObjectOES : WebGLVertexArrayObject, KIND);
  }

  array(location: number): AttributeArray {
    while (this.arrays.length <= location) this.arrays.push(new AttributeArray());
    return this.arrays[location]!;
  }

  protected override free(): void {
    super.free();
    for (const slot of [this.indices, ...this.arrays]) slot.set(null);
  }
}
