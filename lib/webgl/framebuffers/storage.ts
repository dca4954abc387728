/** Renderbuffer objects, and the storage of these and of the drawing buffer. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { fail, invalidEnum, invalidOperation, invalidValue } from "../errors.ts";
import * as GL from "../generated/constants.js";
import { limits, type Part } from "../part.ts";
import { deleteResource, isResource } from "../resource.ts";
import type { WebGLState } from "../state.ts";
import { type Format, isColorRenderable, isInteger, sizedFormat } from "../textures/formats.ts";
import { bitsOf } from "./attachment_parameters.ts";
import { detachTexture } from "./attachments.ts";
import { wholeRenderbuffer } from "./framebuffer.ts";
import { Renderbuffer, sampleCounts } from "./renderbuffer.ts";
import { zeroImage } from "./zero.ts";

function checkTarget(target: number): void {
  if (target !== GL.RENDERBUFFER) invalidEnum("target", target);
}

function boundRenderbuffer(state: WebGLState, target: number): Renderbuffer {
  checkTarget(target);
  return state.framebuffers.renderbuffer ?? invalidOperation("no renderbuffer is bound");
}

function bindRenderbuffer(state: WebGLState, target: number, bound: Renderbuffer | null): void {
  checkTarget(target);
  if (bound) bound.exists = true;
  state.framebuffers.renderbuffer = bound;
  gl.bindRenderbuffer(target, bound?.id ?? 0);
}

function deleteRenderbuffer(state: WebGLState, renderbuffer: Renderbuffer | null): void {
  deleteResource(state, renderbuffer, (deleted) => {
    if (state.framebuffers.renderbuffer === deleted) bindRenderbuffer(state, GL.RENDERBUFFER, null);
    detachTexture(state, deleted);
  });
}

/** The format that a renderbuffer gets for a name. It ends the call if the context has none. */
function renderbufferFormat(state: WebGLState, name: number): Format {
  if (name === GL.DEPTH_STENCIL) return sizedFormat(GL.DEPTH24_STENCIL8)!;
  // WebGL 1 has these two constants only for the drawing buffer.
  const known = state.knows(name) &&
    (state.version === 2 || (name !== GL.RGBA8 && name !== GL.RGB8));
  const format = known && sizedFormat(name);
  if (format && (format.depth || format.stencil || isColorRenderable(state, format))) return format;
  invalidEnum("internalformat", name);
}

/** OpenGL ES 3.1 multisamples integers, and WebGL does not. */
function offeredSamples(format: Format): Int32Array {
  return format.red && isInteger(format) ? new Int32Array() : sampleCounts(format);
}

function checkSize(state: WebGLState, width: number, height: number): void {
  const limit = state.limit(GL.MAX_RENDERBUFFER_SIZE);
  if (Math.min(width, height) >= 0 && Math.max(width, height) <= limit) return;
  invalidValue(`the size is ${width}×${height}, and a side must be from 0 to ${limit}`);
}

function renderbufferStorageMultisample(
  state: WebGLState,
  target: number,
  samples: number,
  name: number,
  width: number,
  height: number,
): void {
  const renderbuffer = boundRenderbuffer(state, target);
  const format = renderbufferFormat(state, name);
  checkSize(state, width, height);
  if (samples < 0) invalidValue(`samples is ${samples}`);
  if (samples && (name === GL.DEPTH_STENCIL || samples > (offeredSamples(format)[0] ?? 0))) {
    invalidOperation(`this format cannot have ${samples} samples`);
  }
  renderbuffer.internalFormat = state.version === 1 ? name : format.internalFormat;
  state.framebuffers.imageChanged(renderbuffer);
  if (!renderbuffer.allocate(state.errors, { format, width, height, samples })) {
    fail(GL.OUT_OF_MEMORY, `there is no memory for ${width}×${height} pixels`);
  }
  zeroImage(state, wholeRenderbuffer(renderbuffer));
}

function getRenderbufferParameter(state: WebGLState, target: number, name: number): number {
  const { surface, internalFormat } = boundRenderbuffer(state, target);
  if (name === GL.RENDERBUFFER_WIDTH) return surface?.width ?? 0;
  if (name === GL.RENDERBUFFER_HEIGHT) return surface?.height ?? 0;
  if (name === GL.RENDERBUFFER_INTERNAL_FORMAT) return internalFormat;
  if (name === GL.RENDERBUFFER_SAMPLES && state.version === 2) return surface?.samples ?? 0;
  return bitsOf(surface?.format, name, GL.RENDERBUFFER_RED_SIZE) ?? invalidEnum("pname", name);
}

function getInternalformatParameter(
  state: WebGLState,
  target: number,
  internalFormat: number,
  name: number,
): Int32Array {
  checkTarget(target);
  // OpenGL ES counts these two as renderable, though no renderbuffer can have them.
  const unsized = internalFormat === GL.RGB || internalFormat === GL.RGBA;
  const format = unsized ? undefined : renderbufferFormat(state, internalFormat);
  if (name !== GL.SAMPLES) invalidEnum("pname", name);
  return format ? offeredSamples(format) : new Int32Array();
}

function drawingBufferStorage(
  state: WebGLState,
  name: number,
  width: number,
  height: number,
): void {
  const { drawingBuffer } = state;
  if (!drawingBuffer.attributes.alpha) invalidOperation("the context has no alpha");
  state.checkEnum("sizedFormat", name, [GL.RGBA8, GL.SRGB8_ALPHA8, GL.RGBA16F]);
  const format = name === GL.RGBA8 ? sizedFormat(name)! : renderbufferFormat(state, name);
  checkSize(state, width, height);
  drawingBuffer.resize(width, height, format);
  state.host.markChanged();
}

export const storageCalls: Part["calls"] = {
  createRenderbuffer: (state) => new Renderbuffer(state).token,
  isRenderbuffer: isResource,
  bindRenderbuffer,
  deleteRenderbuffer,
  renderbufferStorage: (state, target: number, name: number, width: number, height: number) =>
    renderbufferStorageMultisample(state, target, 0, name, width, height),
  renderbufferStorageMultisample,
  getRenderbufferParameter,
  getInternalformatParameter,
  drawingBufferStorage,
};

export const storageParameters: Part["parameters"] = {
  [GL.RENDERBUFFER_BINDING]: ({ framebuffers }) => framebuffers.renderbuffer?.token ?? null,
  ...limits(GL.MAX_RENDERBUFFER_SIZE, GL.MAX_SAMPLES),
};
