import { gl } from "../../../ffi/gl/gl.ts";
import { GlHandle } from "../../context/ownership.ts";

const NOUNS = { Buffers: "buffer", Textures: "texture", VertexArrays: "vertex array" };

/** A handle for one of the kinds of object that have a `glGen…` command. */
export function newHandle(kind: keyof typeof NOUNS): GlHandle {
  return new GlHandle({
    noun: NOUNS[kind],
    shared: kind !== "VertexArrays",
    create(): number {
      const ids = new Uint32Array(1);
      gl[`gen${kind}`](1, ids);
      return ids[0]!;
    },
    destroy: (id) => gl[`delete${kind}`](1, Uint32Array.of(id)),
  });
}
