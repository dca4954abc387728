/** Attaching images to framebuffers. @module */
import { invalidEnum, invalidOperation, invalidValue } from "../errors.ts";
import * as GL from "../generated/constants.js";
import type { Part } from "../part.ts";
import type { Resource } from "../resource.ts";
import type { WebGLState } from "../state.ts";
import { CUBE_FACES, type Texture } from "../textures/texture.ts";
import { boundFramebuffer, checkPoint } from "./bindings.ts";
import { type Attachment, isLayered, wholeRenderbuffer } from "./framebuffer.ts";
import type { Renderbuffer } from "./renderbuffer.ts";

/** `describe` checks the rest of the arguments, and gives what to attach. */
function attach(
  state: WebGLState,
  target: number,
  point: number,
  describe: () => Attachment | undefined,
): void {
  const framebuffer = boundFramebuffer(state, target);
  checkPoint(state, point);
  const attachment = describe();
  if (!framebuffer) invalidOperation("no framebuffer is bound");
  if (point === GL.DEPTH_STENCIL_ATTACHMENT && state.version === 2) {
    framebuffer.attach(target, GL.DEPTH_ATTACHMENT, attachment);
    framebuffer.attach(target, GL.STENCIL_ATTACHMENT, attachment);
  } else framebuffer.attach(target, point, attachment);
  if (attachment) state.framebuffers.attached.add(attachment.resource);
  state.framebuffers.revision++;
}

/** `sizeLimit` is the name of the limit on the texture's width. */
function checkLevel(state: WebGLState, level: number, sizeLimit: number): void {
  const mipmaps = state.version === 2 || state.extensions.has("OES_fbo_render_mipmap");
  const last = mipmaps ? Math.floor(Math.log2(state.limit(sizeLimit))) : 0;
  if (level < 0 || level > last) invalidValue(`level is ${level}, not from 0 to ${last}`);
}

function framebufferRenderbuffer(
  state: WebGLState,
  target: number,
  point: number,
  renderbufferTarget: number,
  renderbuffer: Renderbuffer | null,
): void {
  attach(state, target, point, () => {
    state.checkEnum("renderbuffertarget", renderbufferTarget, [GL.RENDERBUFFER]);
    if (!renderbuffer) return undefined;
    if (!renderbuffer.exists) invalidOperation("the renderbuffer has never been bound");
    return wholeRenderbuffer(renderbuffer);
  });
}

function framebufferTexture2D(
  state: WebGLState,
  target: number,
  point: number,
  face: number,
  texture: Texture | null,
  level: number,
): void {
  attach(state, target, point, () => {
    const flat = face === GL.TEXTURE_2D;
    if (!flat && !CUBE_FACES.includes(face)) invalidEnum("textarget", face);
    if (!texture) return undefined;
    checkLevel(state, level, flat ? GL.MAX_TEXTURE_SIZE : GL.MAX_CUBE_MAP_TEXTURE_SIZE);
    if (!texture.faces.includes(face)) invalidOperation("the texture is not of that target");
    return { resource: texture, target: face, level, layer: 0 };
  });
}

function framebufferTextureLayer(
  state: WebGLState,
  target: number,
  point: number,
  texture: Texture | null,
  level: number,
  layer: number,
): void {
  attach(state, target, point, () => {
    if (!texture) return undefined;
    if (!isLayered(texture.target)) invalidOperation("the texture is neither 3D nor an array");
    const solid = texture.target === GL.TEXTURE_3D;
    const layers = state.limit(solid ? GL.MAX_3D_TEXTURE_SIZE : GL.MAX_ARRAY_TEXTURE_LAYERS);
    if (layer < 0 || layer >= layers) {
      invalidValue(`layer is ${layer}, not from 0 to ${layers - 1}`);
    }
    checkLevel(state, level, solid ? GL.MAX_3D_TEXTURE_SIZE : GL.MAX_TEXTURE_SIZE);
    return { resource: texture, target: texture.target, level, layer };
  });
}

/** Takes a texture or a renderbuffer off the bound framebuffers, as its deletion does. */
export function detachTexture({ framebuffers }: WebGLState, resource: Resource): void {
  const { draw, read } = framebuffers;
  for (
    const [binding, bound] of [[GL.DRAW_FRAMEBUFFER, draw], [GL.READ_FRAMEBUFFER, read]] as const
  ) {
    for (const [point, attachment] of bound?.attachments ?? []) {
      if (attachment.resource !== resource) continue;
      bound!.attach(binding, point);
      framebuffers.revision++;
    }
  }
}

export const attachmentCalls: Part["calls"] = {
  framebufferRenderbuffer,
  framebufferTexture2D,
  framebufferTextureLayer,
};
