/** What a framebuffer tells of its attachments. @module */
import { invalidEnum, invalidOperation } from "../errors.ts";
import * as GL from "../generated/constants.js";
import { parametersBy, type Part } from "../part.ts";
import type { WebGLState } from "../state.ts";
import type { Format } from "../textures/formats.ts";
import { CUBE_FACES } from "../textures/texture.ts";
import { boundFramebuffer, checkPoint } from "./bindings.ts";
import { framebufferAt, summaryAt } from "./completeness.ts";
import { type Attachment, surfaceOf } from "./framebuffer.ts";

/** In the order of each of GL's runs of names for sizes. */
const CHANNELS = ["red", "green", "blue", "alpha", "depth", "stencil"] as const;

const DEFAULT_POINTS = new Map<number, number>([
  [GL.BACK, GL.COLOR_ATTACHMENT0],
  [GL.DEPTH, GL.DEPTH_ATTACHMENT],
  [GL.STENCIL, GL.STENCIL_ATTACHMENT],
]);

/** The bits of a channel, if `name` is in the run of names that starts at `redName`. */
export function bitsOf(
  format: Format | undefined,
  name: number,
  redName: number,
): number | undefined {
  const channel = CHANNELS[name - redName];
  return channel && (format?.[channel] ?? 0);
}

function formatParameter(format: Format | undefined, point: number, name: number): unknown {
  if (name === GL.FRAMEBUFFER_ATTACHMENT_COLOR_ENCODING) return format?.srgb ? GL.SRGB : GL.LINEAR;
  if (name !== GL.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE) {
    return bitsOf(format, name, GL.FRAMEBUFFER_ATTACHMENT_RED_SIZE);
  }
  if (point === GL.DEPTH_STENCIL_ATTACHMENT) invalidOperation("depth and stencil differ in type");
  if (!format) return GL.NONE;
  return point === GL.STENCIL_ATTACHMENT ? GL.UNSIGNED_INT : format.componentType;
}

function objectParameter({ resource, target, level, layer }: Attachment, name: number): unknown {
  const isTexture = target !== GL.RENDERBUFFER;
  if (name === GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) return isTexture ? GL.TEXTURE : target;
  if (name === GL.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME) return resource.token;
  if (!isTexture) return undefined;
  if (name === GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_LEVEL) return level;
  if (name === GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_LAYER) return layer;
  if (name !== GL.FRAMEBUFFER_ATTACHMENT_TEXTURE_CUBE_MAP_FACE) return undefined;
  return CUBE_FACES.includes(target) ? target : 0;
}

export function getFramebufferAttachmentParameter(
  state: WebGLState,
  target: number,
  point: number,
  name: number,
): unknown {
  const isDefault = !boundFramebuffer(state, target);
  if (!isDefault) checkPoint(state, point);
  else if (state.version === 1) invalidOperation("no framebuffer is bound");
  else point = DEFAULT_POINTS.get(point) ?? invalidEnum("attachment", point);
  const { attachments } = framebufferAt(state, target);
  let attachment = attachments.get(point);
  if (point === GL.DEPTH_STENCIL_ATTACHMENT && state.version === 2) {
    attachment = attachments.get(GL.DEPTH_ATTACHMENT);
    if (attachment?.resource !== attachments.get(GL.STENCIL_ATTACHMENT)?.resource) {
      invalidOperation("the depth and stencil attachments differ");
    }
  }
  if (!attachment) {
    if (name === GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) return GL.NONE;
    if (state.version === 1) invalidEnum("pname", name);
    if (name === GL.FRAMEBUFFER_ATTACHMENT_OBJECT_NAME) return null;
    invalidOperation("nothing is attached there");
  }
  if (!state.knows(name)) invalidEnum("pname", name);
  if (isDefault && name === GL.FRAMEBUFFER_ATTACHMENT_OBJECT_TYPE) return GL.FRAMEBUFFER_DEFAULT;
  return formatParameter(surfaceOf(attachment)?.format, point, name) ??
    (isDefault ? undefined : objectParameter(attachment, name)) ?? invalidEnum("pname", name);
}

function drawBits(state: WebGLState, name: number): unknown {
  const framebuffer = framebufferAt(state, GL.DRAW_FRAMEBUFFER);
  let point: number = GL.COLOR_ATTACHMENT0;
  if (name === GL.DEPTH_BITS) point = GL.DEPTH_ATTACHMENT;
  if (name === GL.STENCIL_BITS) point = GL.STENCIL_ATTACHMENT;
  return bitsOf(surfaceOf(framebuffer.at(point))?.format, name, GL.RED_BITS);
}

function drawSamples(state: WebGLState): number {
  const { status, samples } = summaryAt(state, GL.DRAW_FRAMEBUFFER);
  return status === GL.FRAMEBUFFER_COMPLETE ? samples : 0;
}

export const attachmentParameters: Part["parameters"] = {
  ...parametersBy(CHANNELS.map((_, i) => GL.RED_BITS + i), drawBits),
  [GL.SAMPLES]: drawSamples,
  [GL.SAMPLE_BUFFERS]: (state) => Math.sign(drawSamples(state)),
};
