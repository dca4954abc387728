import { gl } from "../../../ffi/gl/gl.ts";
import type { Capabilities } from "../capabilities.ts";
import * as GL from "../generated/constants.js";

/** The stencil test's settings for one face. */
export interface StencilFace {
  ref: number;
  valueMask: number;
  writeMask: number;
}

/** The program's settings of the fixed stages, as far as other calls need them. */
export class FixedState {
  /** The capabilities that are on, except for blending. */
  readonly enabled: Set<number> = new Set([GL.DITHER]);
  /** By draw buffer: whether it blends. */
  readonly blends: boolean[];
  /** By draw buffer: the parts of the blend colour that its factors read, as bits. */
  readonly blendConstants: number[];
  /** By draw buffer: the channels that are written, as bits from red in the lowest. */
  readonly colorMasks: number[];
  readonly front: StencilFace = { ref: 0, valueMask: 0xffffffff, writeMask: 0xffffffff };
  readonly back: StencilFace = { ...this.front };
  depthMask = true;

  constructor(capabilities: Capabilities) {
    const count = capabilities.limit(GL.MAX_DRAW_BUFFERS);
    this.blends = new Array(count).fill(false);
    this.blendConstants = new Array(count).fill(0);
    this.colorMasks = new Array(count).fill(15);
    if (capabilities.version === 2) gl.enable(gl.PRIMITIVE_RESTART_FIXED_INDEX);
  }
}
