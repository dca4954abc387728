/** Works out what a draw covers, and refuses one that would run past a buffer. @module */
import { SandboxError } from "../../../base/errors.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import { arrayClassOf, type BufferObject } from "../buffer_object.ts";
import type { VertexArrayDrawOptions } from "./options.ts";

/** The type of a buffer's indices, from the typed array that it was last loaded from. */
export function indexTypeOf(action: string, indices: BufferObject | number): number {
  const source = typeof indices === "number" ? undefined : arrayClassOf(indices);
  if (source === Uint16Array || source === Int16Array) return gl.UNSIGNED_SHORT;
  if (source === Uint32Array || source === Int32Array) return gl.UNSIGNED_INT;
  if (source === Uint8Array) return gl.UNSIGNED_BYTE;
  const why = "its indices did not come from an array of integers, so it needs an indexType";
  throw new SandboxError("invalid-option", `Cannot ${action}: ${why}`);
}

/** The options of a draw, with their defaults. `indexCount` is undefined if it has no indices. */
export function drawRange(
  action: string,
  options: VertexArrayDrawOptions,
  capacity: { vertices: number; instances: number },
  indexCount: number | undefined,
): { first: number; count: number; instances: number } {
  const total = indexCount ?? capacity.vertices;
  const { first = 0, count = Math.max(0, total - first) } = options;
  const { instances = capacity.instances === Infinity ? 1 : capacity.instances } = options;
  const refuse = (why: string): never => {
    throw new SandboxError("invalid-option", `Cannot ${action}: ${why}`);
  };
  if (count === Infinity) refuse("no attribute tells the number of vertices, so it needs a count");
  if (first + count > total) {
    const what = indexCount === undefined ? "vertices" : "indices";
    refuse(`it has ${total} ${what}, and the draw needs ${first + count}`);
  }
  if (instances > capacity.instances) {
    refuse(`it has ${capacity.instances} instances, and the draw needs ${instances}`);
  }
  return { first, count, instances };
}
