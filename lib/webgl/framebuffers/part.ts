import * as GL from "../generated/constants.js";
import type { Part } from "../part.ts";
import type { WebGLState } from "../state.ts";
import {
  attachmentParameters,
  getFramebufferAttachmentParameter,
} from "./attachment_parameters.ts";
import { attachmentCalls } from "./attachments.ts";
import { bindingCalls, bindingParameters } from "./bindings.ts";
import { blitFramebuffer } from "./blit.ts";
import { clearCalls } from "./clears.ts";
import { readCalls, readParameters } from "./read_pixels.ts";
import { storageCalls, storageParameters } from "./storage.ts";

function drawsOnFloats({ features }: WebGLState): boolean {
  return features.meets("es320 GL_EXT_color_buffer_float");
}

/** More formats are renderable now, so an incomplete framebuffer may have become complete. */
function enable({ framebuffers }: WebGLState): void {
  framebuffers.imageChanges++;
}

const FLOAT_TARGETS = { supported: drawsOnFloats, implies: ["EXT_float_blend"], enable };

export const framebufferPart: Part = {
  calls: {
    ...attachmentCalls,
    ...bindingCalls,
    ...clearCalls,
    ...readCalls,
    ...storageCalls,
    blitFramebuffer,
    getFramebufferAttachmentParameter,
  },
  parameters: {
    ...attachmentParameters,
    ...bindingParameters,
    ...readParameters,
    ...storageParameters,
  },
  extensions: {
    EXT_color_buffer_float: { version: 2, ...FLOAT_TARGETS },
    WEBGL_color_buffer_float: { version: 1, ...FLOAT_TARGETS },
    EXT_color_buffer_half_float: {
      supported: (state) =>
        drawsOnFloats(state) || state.features.has("GL_EXT_color_buffer_half_float"),
      enable,
    },
    EXT_float_blend: {
      supported: (state) =>
        drawsOnFloats(state) && state.features.meets("es320 GL_EXT_float_blend"),
    },
    OES_fbo_render_mipmap: { version: 1 },
    WEBGL_draw_buffers: {
      version: 1,
      supported: (state) =>
        state.limit(GL.MAX_COLOR_ATTACHMENTS) >= state.limit(GL.MAX_DRAW_BUFFERS),
    },
  },
};
