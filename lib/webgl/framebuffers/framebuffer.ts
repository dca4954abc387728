import { gl } from "../../../ffi/gl/gl.ts";
import type { HandleKind } from "../../context/ownership.ts";
import { generate } from "../../objects/gl_calls.ts";
import * as GL from "../generated/constants.js";
import { WebGLFramebuffer } from "../objects.ts";
import { Resource } from "../resource.ts";
import type { Texture } from "../textures/texture.ts";
import { Renderbuffer, type Surface } from "./renderbuffer.ts";

const KIND: HandleKind = {
  noun: "framebuffer",
  shared: false,
  create: () => generate(gl.genFramebuffers),
  destroy: (id) => gl.deleteFramebuffers(1, Uint32Array.of(id)),
};

/** One image of a texture, or a renderbuffer. */
export interface Attachment {
  readonly resource: Texture | Renderbuffer;
  /** `RENDERBUFFER`, a cube map's face, or another texture's target. */
  readonly target: number;
  readonly level: number;
  readonly layer: number;
}

/** What draws need to know of a framebuffer. The masks have a bit for each draw buffer with an image. */
export interface Summary {
  /** What `checkFramebufferStatus` gives. */
  readonly status: number;
  readonly samples: number;
  readonly stencilBits: number;
  /** Those that take floats, fixed-point ones included. */
  readonly floatMask: number;
  readonly intMask: number;
  readonly uintMask: number;
  /** Those that store 32-bit floats. */
  readonly float32Mask: number;
}

export function wholeRenderbuffer(resource: Renderbuffer): Attachment {
  return { resource, target: GL.RENDERBUFFER, level: 0, layer: 0 };
}

export function isLayered(target: number): boolean {
  return target === GL.TEXTURE_3D || target === GL.TEXTURE_2D_ARRAY;
}

export function isSameImage(a: Attachment | undefined, b: Attachment | undefined): boolean {
  return a?.resource === b?.resource && a?.target === b?.target && a?.level === b?.level &&
    a?.layer === b?.layer;
}

/** The storage that an attachment now has. */
export function surfaceOf(attachment: Attachment | undefined): Surface | undefined {
  if (!attachment) return undefined;
  const { resource, target, level } = attachment;
  return resource instanceof Renderbuffer ? resource.surface : resource.image(target, level);
}

/** Mesa refuses to attach such a level. In WebGL, it only makes the framebuffer incomplete. */
function isPastStorage({ resource, level }: Attachment): boolean {
  return !(resource instanceof Renderbuffer) && level >= (resource.immutableLevels || Infinity);
}

/** Sets a point of the driver's framebuffer that is bound to `binding`. */
export function attachInDriver(binding: number, point: number, attachment?: Attachment): void {
  if (!attachment || isPastStorage(attachment)) {
    return gl.framebufferRenderbuffer(binding, point, GL.RENDERBUFFER, 0);
  }
  const { resource: { id }, target, level, layer } = attachment;
  if (target === GL.RENDERBUFFER) gl.framebufferRenderbuffer(binding, point, target, id);
  else if (isLayered(target)) gl.framebufferTextureLayer(binding, point, id, level, layer);
  else gl.framebufferTexture2D(binding, point, target, id, level);
}

/** A framebuffer object. */
export class Framebuffer extends Resource {
  /** By point. Only in WebGL 1 is `DEPTH_STENCIL_ATTACHMENT` a point of its own. */
  readonly attachments: Map<number, Attachment> = new Map();
  /** Each is `NONE`, or the colour attachment of its index. */
  drawBuffers: readonly number[] = [GL.COLOR_ATTACHMENT0];
  readBuffer: number = GL.COLOR_ATTACHMENT0;
  summary: Summary | undefined = undefined;
  /** The count of changes to images at which the summary was made. */
  summarizedAt = 0;

  constructor(owner: object) {
    super(owner, WebGLFramebuffer, KIND);
  }

  /** What is at a point, or serves as the depth or the stencil buffer. */
  at(point: number): Attachment | undefined {
    const shared = point === GL.DEPTH_ATTACHMENT || point === GL.STENCIL_ATTACHMENT;
    return this.attachments.get(point) ??
      (shared ? this.attachments.get(GL.DEPTH_STENCIL_ATTACHMENT) : undefined);
  }

  /** Attaches or detaches. The framebuffer must be bound to `binding`. */
  attach(binding: number, point: number, attachment?: Attachment): void {
    const old = this.attachments.get(point);
    if (isSameImage(old, attachment)) return;
    attachment?.resource.hold();
    if (attachment) this.attachments.set(point, attachment);
    else this.attachments.delete(point);
    const both = point === GL.DEPTH_STENCIL_ATTACHMENT;
    for (const each of both ? [GL.DEPTH_ATTACHMENT, GL.STENCIL_ATTACHMENT] : [point]) {
      attachInDriver(binding, each, this.at(each));
    }
    this.summary = undefined;
    old?.resource.release();
  }

  protected override free(): void {
    super.free();
    for (const { resource } of this.attachments.values()) resource.release();
    this.attachments.clear();
  }
}
