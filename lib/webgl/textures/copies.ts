/** Copies from the read buffer to a texture. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { fail, invalidEnum, invalidOperation } from "../errors.ts";
import { type ReadImage, withReadBuffer } from "../framebuffers/access.ts";
import { Framebuffer, wholeRenderbuffer } from "../framebuffers/framebuffer.ts";
import { Renderbuffer } from "../framebuffers/renderbuffer.ts";
import { withWholeFramebuffers } from "../framebuffers/zero.ts";
import * as GL from "../generated/constants.js";
import type { Part } from "../part.ts";
import type { WebGLState } from "../state.ts";
import { type Format, unsizedFormat } from "./formats.ts";
import { isUnsized, offeredFormat } from "./offered_formats.ts";
import { TIGHT, withUnpack } from "./pixel_store.ts";
import {
  checkInside,
  checkNewImage,
  imageOf,
  type Region,
  subRegion,
  textureOf,
  wholeRegion,
} from "./region.ts";
import { isSameImage, type Texture } from "./texture.ts";
import { defineImage, zeroImage } from "./transfer.ts";

const COLORS = ["red", "green", "blue", "alpha"] as const;

/** The types that an unsized format may stand for, from the fewest bits to the most. */
const FIXED_TYPES = [
  GL.UNSIGNED_SHORT_4_4_4_4,
  GL.UNSIGNED_SHORT_5_5_5_1,
  GL.UNSIGNED_SHORT_5_6_5,
  GL.UNSIGNED_BYTE,
];

/** What an unsized format comes to in a copy of `source`. */
function effectiveFormat(state: WebGLState, base: number, source: Format): Format | undefined {
  if (state.version === 2) {
    return FIXED_TYPES.map((type) => unsizedFormat(base, type)).find((format) =>
      format && COLORS.every((color) => !format[color] || format[color] >= source[color])
    );
  }
  if (source.componentType !== GL.FLOAT) return unsizedFormat(base, GL.UNSIGNED_BYTE);
  return unsizedFormat(base, source.red === 32 ? GL.FLOAT : GL.HALF_FLOAT_OES);
}

function checkCopy(texture: Texture, region: Region, format: Format, source: ReadImage): void {
  const { attachment, format: from } = source;
  // A float alpha is stored in another channel, to which no copy can bring it.
  const movesAlpha = format.storedAs && format.alpha;
  if (format.block || format.depth || format.internalFormat === GL.RGB9_E5 || movesAlpha) {
    invalidOperation("nothing can be copied to this format");
  }
  if (COLORS.some((color) => format[color] && !from[color])) {
    invalidOperation("the read buffer lacks a channel that the texture has");
  }
  if (format.componentType !== from.componentType || format.srgb !== from.srgb) {
    invalidOperation("the read buffer and the texture differ in their type or colour encoding");
  }
  if (
    attachment.resource === texture && attachment.level === region.level &&
    attachment.target === region.target && attachment.layer === region.z
  ) invalidOperation("the read buffer is the image that is written: a feedback loop");
}

/** Copies what lies inside the read buffer, and leaves the rest of the region as it is. */
function copyInside(region: Region, x: number, y: number, source: ReadImage): void {
  const left = Math.max(x, 0);
  const bottom = Math.max(y, 0);
  const width = Math.min(x + region.width, source.width) - left;
  const height = Math.min(y + region.height, source.height) - bottom;
  if (width <= 0 || height <= 0) return;
  const { target, level, z, depth } = region;
  const toX = region.x + left - x;
  const toY = region.y + bottom - y;
  if (depth === undefined) {
    gl.copyTexSubImage2D(target, level, toX, toY, left, bottom, width, height);
  } else gl.copyTexSubImage3D(target, level, toX, toY, z, left, bottom, width, height);
}

/** Runs `action` with a copy of the read buffer's image as the driver's read framebuffer. */
function withSnapshot(state: WebGLState, source: ReadImage, action: () => void): void {
  const [copy, framebuffer] = [new Renderbuffer(state), new Framebuffer(state)];
  const whole = [0, 0, source.width, source.height] as const;
  try {
    if (!copy.allocate(state.errors, source)) fail(GL.OUT_OF_MEMORY, "no memory for the copy");
    withWholeFramebuffers(state, () => {
      gl.bindFramebuffer(GL.DRAW_FRAMEBUFFER, framebuffer.id);
      framebuffer.attach(GL.DRAW_FRAMEBUFFER, GL.COLOR_ATTACHMENT0, wholeRenderbuffer(copy));
      gl.blitFramebuffer(...whole, ...whole, GL.COLOR_BUFFER_BIT, GL.NEAREST);
      gl.bindFramebuffer(GL.READ_FRAMEBUFFER, framebuffer.id);
      action();
    });
  } finally {
    framebuffer.markDeleted();
    copy.markDeleted();
  }
}

// deno-fmt-ignore
function copyTexImage2D(
  state: WebGLState, target: number, level: number, internalFormat: number,
  x: number, y: number, width: number, height: number, border: number,
): void {
  const region = wholeRegion(target, level, width, height);
  const texture = textureOf(state, region);
  const sized = offeredFormat(state, internalFormat);
  if (!sized && !isUnsized(state, internalFormat)) invalidEnum("internalformat", internalFormat);
  checkNewImage(state, texture, region, border);
  withReadBuffer(state, (source) => {
    const format = sized ?? effectiveFormat(state, internalFormat, source.format) ??
      invalidOperation("the read buffer cannot be copied to this format");
    checkCopy(texture, region, format, source);
    if (sized && COLORS.some((color) => sized[color] && sized[color] !== source.format[color])) {
      invalidOperation("the read buffer's channels have other sizes than the format's");
    }
    const isNew = !isSameImage(texture.image(target, level), { width, height, depth: 1, format });
    const overhangs = x < 0 || y < 0 || x + width > source.width || y + height > source.height;
    const define = (): void => defineImage(state, texture, region, format, format.types[0]!, null);
    const copy = (): void => {
      if (isNew) withUnpack(state, TIGHT, define);
      if (overhangs) zeroImage(state, texture, region);
      copyInside(region, x, y, source);
    };
    // A new image can make the framebuffer incomplete that holds another of the same texture.
    if (isNew && source.attachment.resource === texture) withSnapshot(state, source, copy);
    else copy();
  });
}

function copyTexSubImage(state: WebGLState, region: Region, x: number, y: number): void {
  const texture = textureOf(state, region);
  const image = imageOf(texture, region);
  checkInside(image, region);
  withReadBuffer(state, (source) => {
    checkCopy(texture, region, image.format, source);
    copyInside(region, x, y, source);
  });
}

// deno-fmt-ignore
function copyTexSubImage2D(
  state: WebGLState, target: number, level: number, toX: number, toY: number,
  x: number, y: number, width: number, height: number,
): void {
  copyTexSubImage(state, subRegion(target, level, toX, toY, 0, width, height), x, y);
}

// deno-fmt-ignore
function copyTexSubImage3D(
  state: WebGLState, target: number, level: number, toX: number, toY: number, toZ: number,
  x: number, y: number, width: number, height: number,
): void {
  copyTexSubImage(state, subRegion(target, level, toX, toY, toZ, width, height, 1), x, y);
}

export const copyCalls: Part["calls"] = { copyTexImage2D, copyTexSubImage2D, copyTexSubImage3D };
