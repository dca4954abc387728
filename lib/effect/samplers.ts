/** Sampler objects, so that two passes can read one texture in two ways. @module */
import { gl } from "../../ffi/gl/gl.ts";
import { GlHandle, type HandleKind } from "../context/ownership.ts";
import { generate } from "../objects/gl_calls.ts";
import type { Channel } from "./plan.ts";

const KIND: HandleKind = {
  noun: "sampler",
  shared: true,
  create: () => generate(gl.genSamplers),
  destroy: (id) => gl.deleteSamplers(1, Uint32Array.of(id)),
};

/** One sampler for each setting that is asked for. */
export class Samplers {
  readonly #handles = new Map<string, GlHandle>();

  /** GL's name for a sampler. */
  get(filter: Channel["filter"], wrap: Channel["wrap"]): number {
    const known = this.#handles.get(`${filter} ${wrap}`);
    if (known) return known.id;
    const handle = new GlHandle(KIND);
    this.#handles.set(`${filter} ${wrap}`, handle);
    const { id } = handle;
    const magnify = filter === "nearest" ? gl.NEAREST : gl.LINEAR;
    const minify = filter === "mipmap" ? gl.LINEAR_MIPMAP_LINEAR : magnify;
    gl.samplerParameteri(id, gl.TEXTURE_MAG_FILTER, magnify);
    gl.samplerParameteri(id, gl.TEXTURE_MIN_FILTER, minify);
    for (const axis of [gl.TEXTURE_WRAP_S, gl.TEXTURE_WRAP_T, gl.TEXTURE_WRAP_R]) {
      gl.samplerParameteri(id, axis, wrap === "repeat" ? gl.REPEAT : gl.CLAMP_TO_EDGE);
    }
    return id;
  }

  close(): void {
    for (const handle of this.#handles.values()) handle.close();
    this.#handles.clear();
  }
}
