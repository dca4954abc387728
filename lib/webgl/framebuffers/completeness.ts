/** Whether a framebuffer is complete. WebGL's rules come first, and the driver's last. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import * as GL from "../generated/constants.js";
import type { WebGLState } from "../state.ts";
import { type Format, isColorRenderable } from "../textures/formats.ts";
import { Texture } from "../textures/texture.ts";
import {
  type Attachment,
  type Framebuffer,
  isSameImage,
  type Summary,
  surfaceOf,
} from "./framebuffer.ts";
import { pointFor } from "./zero.ts";

export function isColorPoint(point: number): boolean {
  return point >= GL.COLOR_ATTACHMENT0 && point < GL.DEPTH_ATTACHMENT;
}

function suits(state: WebGLState, point: number, format: Format): boolean {
  if (isColorPoint(point)) return isColorRenderable(state, format);
  if (state.version === 1) return pointFor(format) === point;
  return (point === GL.DEPTH_ATTACHMENT ? format.depth : format.stencil) > 0;
}

function isUsableImage(texture: Texture, { target, level, layer }: Attachment): boolean {
  if (layer >= texture.image(target, level)!.depth) return false;
  if (texture.immutableLevels) return true;
  const { base, last, image, mipmapComplete } = texture.levels;
  return image !== undefined &&
    (level === base || (mipmapComplete && level > base && level <= last));
}

function isComplete(state: WebGLState, point: number, attachment: Attachment): boolean {
  const surface = surfaceOf(attachment);
  if (!surface?.width || !surface.height || !suits(state, point, surface.format)) return false;
  const { resource } = attachment;
  return !(resource instanceof Texture) || isUsableImage(resource, attachment);
}

/** Whether it has a combination of images that WebGL forbids. */
function hasConflict({ version }: WebGLState, { attachments }: Framebuffer): boolean {
  const colors: Attachment[] = [];
  const others: Attachment[] = [];
  for (const [point, each] of attachments) (isColorPoint(point) ? colors : others).push(each);
  if (others.length > 1 && (version === 1 || !isSameImage(others[0], others[1]))) return true;
  return colors.some((each, i) => colors.findIndex((other) => isSameImage(each, other)) < i);
}

function statusOf(state: WebGLState, framebuffer: Framebuffer, binding: number): number {
  if (framebuffer === state.drawingBuffer.framebuffer) return GL.FRAMEBUFFER_COMPLETE;
  const entries = [...framebuffer.attachments];
  if (!entries.length) return GL.FRAMEBUFFER_INCOMPLETE_MISSING_ATTACHMENT;
  if (!entries.every(([point, attachment]) => isComplete(state, point, attachment))) {
    return GL.FRAMEBUFFER_INCOMPLETE_ATTACHMENT;
  }
  const surfaces = entries.map(([, attachment]) => surfaceOf(attachment)!);
  const { width, height, samples = 0 } = surfaces[0]!;
  if (surfaces.some((each) => each.width !== width || each.height !== height)) {
    return GL.FRAMEBUFFER_INCOMPLETE_DIMENSIONS;
  }
  if (surfaces.some((each) => (each.samples ?? 0) !== samples)) {
    return GL.FRAMEBUFFER_INCOMPLETE_MULTISAMPLE;
  }
  if (hasConflict(state, framebuffer)) return GL.FRAMEBUFFER_UNSUPPORTED;
  // Asking makes a threaded driver finish its work, and some programs attach images in each frame.
  const key = `${samples} ${
    entries.map(([point], i) => [point, surfaces[i]!.format.internalFormat])
  }`;
  const { supported } = state.framebuffers;
  if (supported.has(key)) return GL.FRAMEBUFFER_COMPLETE;
  if (gl.checkFramebufferStatus(binding) !== GL.FRAMEBUFFER_COMPLETE) {
    return GL.FRAMEBUFFER_UNSUPPORTED;
  }
  supported.add(key);
  return GL.FRAMEBUFFER_COMPLETE;
}

function summarize(state: WebGLState, framebuffer: Framebuffer, binding: number): Summary {
  const formats = framebuffer.drawBuffers.map((point) => surfaceOf(framebuffer.at(point))?.format);
  const maskOf = (test: (format: Format) => boolean): number =>
    formats.reduce((mask, format, i) => format && test(format) ? mask | 1 << i : mask, 0);
  const intMask = maskOf(({ componentType }) => componentType === GL.INT);
  const uintMask = maskOf(({ componentType }) => componentType === GL.UNSIGNED_INT);
  const [first] = framebuffer.attachments.values();
  return {
    status: statusOf(state, framebuffer, binding),
    samples: surfaceOf(first)?.samples ?? 0,
    stencilBits: surfaceOf(framebuffer.at(GL.STENCIL_ATTACHMENT))?.format.stencil ?? 0,
    floatMask: maskOf(() => true) & ~(intMask | uintMask),
    intMask,
    uintMask,
    float32Mask: maskOf(({ componentType, red }) => componentType === GL.FLOAT && red === 32),
  };
}

/** The framebuffer that is bound to a valid target, or else the drawing buffer's. */
export function framebufferAt(state: WebGLState, binding: number): Framebuffer {
  const { draw, read } = state.framebuffers;
  return (binding === GL.READ_FRAMEBUFFER ? read : draw) ?? state.drawingBuffer.framebuffer;
}

/** The summary of what is bound to a valid target. It is made again only after a change. */
export function summaryAt(state: WebGLState, binding: number): Summary {
  const framebuffer = framebufferAt(state, binding);
  const { imageChanges } = state.framebuffers;
  if (framebuffer.summary && framebuffer.summarizedAt === imageChanges) return framebuffer.summary;
  framebuffer.summarizedAt = imageChanges;
  return framebuffer.summary = summarize(state, framebuffer, binding);
}
