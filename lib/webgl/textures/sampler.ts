import { gl } from "../../../ffi/gl/gl.ts";
import type { HandleKind } from "../../context/ownership.ts";
import { generate } from "../../objects/gl_calls.ts";
import * as GL from "../generated/constants.js";
import { WebGLSampler } from "../objects.ts";
import { Resource } from "../resource.ts";

const KIND: HandleKind = {
  noun: "sampler",
  shared: true,
  create: () => generate(gl.genSamplers),
  destroy: (id) => gl.deleteSamplers(1, Uint32Array.of(id)),
};

/** How a texture is read. A texture has these, and so does a sampler object, which overrides them. */
export class SamplerParameters {
  minFilter: number = GL.NEAREST_MIPMAP_LINEAR;
  magFilter: number = GL.LINEAR;
  wrapS: number = GL.REPEAT;
  wrapT: number = GL.REPEAT;
  wrapR: number = GL.REPEAT;
  compareMode: number = GL.NONE;
  compareFunc: number = GL.LEQUAL;
  minLod = -1000;
  maxLod = 1000;
  maxAnisotropy = 1;

  get usesMipmaps(): boolean {
    return this.minFilter !== GL.NEAREST && this.minFilter !== GL.LINEAR;
  }

  /** Whether it blends texels or levels. */
  get interpolates(): boolean {
    return this.magFilter !== GL.NEAREST ||
      (this.minFilter !== GL.NEAREST && this.minFilter !== GL.NEAREST_MIPMAP_NEAREST);
  }
}

export class Sampler extends Resource {
  readonly parameters: SamplerParameters = new SamplerParameters();

  constructor(owner: object) {
    super(owner, WebGLSampler, KIND);
    this.exists = true;
  }
}
