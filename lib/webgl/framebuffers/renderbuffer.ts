import { gl } from "../../../ffi/gl/gl.ts";
import type { HandleKind } from "../../context/ownership.ts";
import { getInteger } from "../../context/query.ts";
import { generate } from "../../objects/gl_calls.ts";
import type { ErrorFlags } from "../errors.ts";
import * as GL from "../generated/constants.js";
import { WebGLRenderbuffer } from "../objects.ts";
import { Resource } from "../resource.ts";
import type { Format } from "../textures/formats.ts";

const KIND: HandleKind = {
  noun: "renderbuffer",
  shared: true,
  create: () => generate(gl.genRenderbuffers),
  destroy: (id) => gl.deleteRenderbuffers(1, Uint32Array.of(id)),
};

/** What can be attached to a framebuffer. */
export interface Surface {
  readonly width: number;
  readonly height: number;
  readonly format: Format;
  /** Default: 0. */
  readonly samples?: number;
}

/** The sample counts that the driver has for a renderable format, highest first. */
export function sampleCounts({ internalFormat }: Format): Int32Array {
  const length = new Int32Array(1);
  gl.getInternalformativ(GL.RENDERBUFFER, internalFormat, gl.NUM_SAMPLE_COUNTS, 1, length);
  const counts = new Int32Array(length[0]!);
  if (!counts.length) return counts;
  gl.getInternalformativ(GL.RENDERBUFFER, internalFormat, GL.SAMPLES, counts.length, counts);
  return counts;
}

function askBound(name: number): number {
  const value = new Int32Array(1);
  gl.getRenderbufferParameteriv(GL.RENDERBUFFER, name, value);
  return value[0]!;
}

/** A renderbuffer object. */
export class Renderbuffer extends Resource {
  surface: Surface | undefined;
  /** As the program is told it. WebGL 1 has a name of its own for `DEPTH24_STENCIL8`. */
  internalFormat: number = GL.RGBA4;

  constructor(owner: object) {
    super(owner, WebGLRenderbuffer, KIND);
  }

  /** Gives it storage, which is not zeroed. If memory is short, it has none, and this gives false. */
  allocate(errors: ErrorFlags, { format, width, height, samples = 0 }: Surface): boolean {
    const bound = getInteger(GL.RENDERBUFFER_BINDING);
    errors.collect();
    gl.bindRenderbuffer(GL.RENDERBUFFER, this.id);
    const { internalFormat } = format;
    gl.renderbufferStorageMultisample(GL.RENDERBUFFER, samples, internalFormat, width, height);
    // Mesa reports no error when it has no memory.
    const done = !gl.getError() && askBound(GL.RENDERBUFFER_WIDTH) === width;
    const granted = samples && askBound(GL.RENDERBUFFER_SAMPLES);
    this.surface = done ? { format, width, height, samples: granted } : undefined;
    if (!done) gl.renderbufferStorage(GL.RENDERBUFFER, GL.RGBA4, 0, 0);
    gl.bindRenderbuffer(GL.RENDERBUFFER, bound);
    return done;
  }
}
