import { gl } from "../../../ffi/gl/gl.ts";
import * as GL from "../generated/constants.js";
import type { Part } from "../part.ts";
import type { Host, WebGLState } from "../state.ts";

/** What these calls need of the canvas. */
export interface LossHost extends Host {
  /** Whether the context is lost, which it asks the driver. */
  checkForLoss(): boolean;
  /** True once after each loss. */
  takeLossError(): boolean;
  loseContext(): void;
  restoreContext(): void;
}

const hostOf = ({ host }: WebGLState): LossHost => host as LossHost;

function getError(state: WebGLState): number {
  if (hostOf(state).takeLossError()) return GL.CONTEXT_LOST_WEBGL;
  if (!state.lost) state.errors.collect();
  const code = state.errors.take();
  if (code !== gl.CONTEXT_LOST) return code;
  return hostOf(state).checkForLoss() ? getError(state) : GL.NO_ERROR;
}

export const canvasPart: Part = {
  calls: {
    getError,
    getContextAttributes: (state) => ({ ...state.drawingBuffer.attributes }),
    isContextLost: (state) => hostOf(state).checkForLoss(),
    loseContext: (state) => hostOf(state).loseContext(),
    restoreContext: (state) => hostOf(state).restoreContext(),
  },
  extensions: { WEBGL_lose_context: {} },
};
