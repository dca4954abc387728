/** Framebuffer objects, their bindings, and their draw and read buffers. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { invalidEnum, invalidOperation, invalidValue } from "../errors.ts";
import * as GL from "../generated/constants.js";
import { parametersBy, type Part } from "../part.ts";
import { deleteResource, isResource } from "../resource.ts";
import type { WebGLState } from "../state.ts";
import { framebufferAt, isColorPoint, summaryAt } from "./completeness.ts";
import { Framebuffer } from "./framebuffer.ts";

const TARGETS = [GL.FRAMEBUFFER, GL.DRAW_FRAMEBUFFER, GL.READ_FRAMEBUFFER];
const DRAW_BUFFER_NAMES = Array.from({ length: 16 }, (_, i) => GL.DRAW_BUFFER0 + i);

/** The program's framebuffer at a target. It ends the call if there is no such target. */
export function boundFramebuffer(state: WebGLState, target: number): Framebuffer | null {
  state.checkEnum("target", target, TARGETS);
  return target === GL.READ_FRAMEBUFFER ? state.framebuffers.read : state.framebuffers.draw;
}

/** Ends the call unless a framebuffer object has this attachment point. */
export function checkPoint(state: WebGLState, point: number): void {
  if (point === GL.DEPTH_ATTACHMENT || point === GL.STENCIL_ATTACHMENT) return;
  if (point === GL.DEPTH_STENCIL_ATTACHMENT) return;
  const index = point - GL.COLOR_ATTACHMENT0;
  if (index >= 0 && index < state.framebuffers.colorLimit(GL.MAX_COLOR_ATTACHMENTS)) return;
  invalidEnum("attachment", point);
}

function bindFramebuffer(state: WebGLState, target: number, framebuffer: Framebuffer | null): void {
  state.checkEnum("target", target, TARGETS);
  const { framebuffers } = state;
  if (framebuffer) framebuffer.exists = true;
  if (target !== GL.DRAW_FRAMEBUFFER) framebuffers.read = framebuffer;
  if (target !== GL.READ_FRAMEBUFFER && framebuffers.draw !== framebuffer) {
    framebuffers.draw = framebuffer;
    framebuffers.revision++;
  }
  gl.bindFramebuffer(target, (framebuffer ?? state.drawingBuffer.framebuffer).id);
}

function deleteFramebuffer(state: WebGLState, framebuffer: Framebuffer | null): void {
  deleteResource(state, framebuffer, () => {
    const { draw, read } = state.framebuffers;
    if (draw === framebuffer && read === framebuffer) bindFramebuffer(state, GL.FRAMEBUFFER, null);
    else if (draw === framebuffer) bindFramebuffer(state, GL.DRAW_FRAMEBUFFER, null);
    else if (read === framebuffer) bindFramebuffer(state, GL.READ_FRAMEBUFFER, null);
  });
}

function checkFramebufferStatus(state: WebGLState, target: number): number {
  state.checkEnum("target", target, TARGETS);
  return summaryAt(state, target).status;
}

/** What a colour buffer's name comes to in the driver, where the drawing buffer is an object too. */
function toColorPoint(state: WebGLState, isDefault: boolean, buffer: number): number {
  if (buffer === GL.NONE) return buffer;
  if (buffer !== GL.BACK && !isColorPoint(buffer)) invalidEnum("the buffer", buffer);
  if (isDefault !== (buffer === GL.BACK)) {
    invalidOperation("BACK is for the drawing buffer, and attachments are for framebuffers");
  }
  if (isDefault) return GL.COLOR_ATTACHMENT0;
  const index = buffer - GL.COLOR_ATTACHMENT0;
  if (index < state.framebuffers.colorLimit(GL.MAX_COLOR_ATTACHMENTS)) return buffer;
  invalidOperation(`there is no colour attachment ${index}`);
}

function fromColorPoint(isDefault: boolean, point: number = GL.NONE): number {
  return isDefault && point !== GL.NONE ? GL.BACK : point;
}

function drawBuffers(state: WebGLState, buffers: number[]): void {
  const { framebuffers } = state;
  const limit = framebuffers.colorLimit(GL.MAX_DRAW_BUFFERS);
  if (buffers.length > limit) invalidValue(`there are only ${limit} draw buffers`);
  const points = buffers.map((buffer) => toColorPoint(state, !framebuffers.draw, buffer));
  if (!framebuffers.draw && points.length !== 1) {
    invalidOperation("the drawing buffer takes exactly one of BACK and NONE");
  }
  if (points.some((point, i) => point !== GL.NONE && point !== GL.COLOR_ATTACHMENT0 + i)) {
    invalidOperation("each draw buffer must be NONE or the colour attachment of its index");
  }
  const framebuffer = framebufferAt(state, GL.DRAW_FRAMEBUFFER);
  framebuffer.drawBuffers = points;
  framebuffer.summary = undefined;
  framebuffers.revision++;
  gl.drawBuffers(points.length || 1, Uint32Array.of(...points, GL.NONE));
}

function drawBufferOf(state: WebGLState, name: number): number {
  const { framebuffers } = state;
  const index = name - GL.DRAW_BUFFER0;
  if (index >= framebuffers.colorLimit(GL.MAX_DRAW_BUFFERS)) invalidEnum("pname", name);
  const point = framebufferAt(state, GL.DRAW_FRAMEBUFFER).drawBuffers[index];
  return fromColorPoint(!framebuffers.draw, point);
}

function readBuffer(state: WebGLState, buffer: number): void {
  const { read } = state.framebuffers;
  const point = toColorPoint(state, !read, buffer);
  framebufferAt(state, GL.READ_FRAMEBUFFER).readBuffer = point;
  if (read) gl.readBuffer(point);
}

/** It only checks. A driver that took the hint could show the program memory that is not its own. */
function invalidateSubFramebuffer(
  state: WebGLState,
  target: number,
  points: number[],
  _x = 0,
  _y = 0,
  width = 0,
  height = 0,
): void {
  const framebuffer = boundFramebuffer(state, target);
  if (width < 0 || height < 0) invalidValue(`the size is ${width}×${height}`);
  for (const point of points) {
    if (!framebuffer) state.checkEnum("attachment", point, [GL.COLOR, GL.DEPTH, GL.STENCIL]);
    else if (isColorPoint(point)) toColorPoint(state, false, point);
    else checkPoint(state, point);
  }
}

export const bindingCalls: Part["calls"] = {
  createFramebuffer: (state) => new Framebuffer(state).token,
  isFramebuffer: isResource,
  bindFramebuffer,
  deleteFramebuffer,
  checkFramebufferStatus,
  drawBuffers,
  readBuffer,
  invalidateFramebuffer: invalidateSubFramebuffer,
  invalidateSubFramebuffer,
};

export const bindingParameters: Part["parameters"] = {
  [GL.DRAW_FRAMEBUFFER_BINDING]: ({ framebuffers }) => framebuffers.draw?.token ?? null,
  [GL.READ_FRAMEBUFFER_BINDING]: ({ framebuffers }) => framebuffers.read?.token ?? null,
  [GL.READ_BUFFER]: (state) =>
    fromColorPoint(!state.framebuffers.read, framebufferAt(state, GL.READ_FRAMEBUFFER).readBuffer),
  ...parametersBy(DRAW_BUFFER_NAMES, drawBufferOf),
  ...parametersBy(
    [GL.MAX_DRAW_BUFFERS, GL.MAX_COLOR_ATTACHMENTS],
    (state, name) => state.framebuffers.colorLimit(name),
  ),
};
