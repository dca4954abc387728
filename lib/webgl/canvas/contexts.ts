/** The classes of the contexts, shaped as Web IDL says. @module */
import type { Image } from "../../image/image.ts";
import { defineInterface } from "../api.ts";
import type * as api from "../generated/api.ts";
import { Receiver, stateOf } from "../receiver.ts";
import type { CanvasCore } from "./core.ts";
import type { DomType } from "./dom_types.ts";

/** What a texture can be made from: also an img, or a canvas. */
export type TexImageSource =
  | Image
  | ImageData
  | ImageBitmap
  | DomType<"VideoFrame", never>
  | (EventTarget & { readonly width: number; readonly height: number });

/** A colour space. A context keeps it, and converts no colours. */
export type ColorSpace = "srgb" | "display-p3";

/** What every kind of canvas has. */
export type AnyCanvas =
  & EventTarget
  & { width: number; height: number; toImage(): Image; close(): void }
  & (DomType<"HTMLCanvasElement"> | DomType<"OffscreenCanvas">);

const coreOf = (context: Receiver): CanvasCore => stateOf(context).host as CanvasCore;
const isColorSpace = (name: string): boolean => name === "srgb" || name === "display-p3";

/** The attributes of both versions. */
class RenderingContext<Owner> extends Receiver {
  /** The canvas that made it. */
  get canvas(): Owner {
    return coreOf(this).owner as Owner;
  }

  /** The canvas's width, as far as the driver allows it. It is 0 while the context is lost. */
  get drawingBufferWidth(): number {
    return coreOf(this).state?.drawingBuffer.width ?? 0;
  }

  /** The same for the height. */
  get drawingBufferHeight(): number {
    return coreOf(this).state?.drawingBuffer.height ?? 0;
  }

  /** The sized format of the drawing buffer's colours, such as `RGBA8`. */
  get drawingBufferFormat(): number {
    return coreOf(this).state?.drawingBuffer.format.internalFormat ?? 0;
  }

  /** The colour space of the drawing buffer. To change it clears that. */
  get drawingBufferColorSpace(): ColorSpace {
    return coreOf(this).colorSpaces.drawingBuffer as ColorSpace;
  }

  set drawingBufferColorSpace(space: ColorSpace) {
    const core = coreOf(this);
    if (!isColorSpace(space) || space === core.colorSpaces.drawingBuffer) return;
    core.colorSpaces.drawingBuffer = space;
    core.clear();
  }

  /** The colour space that pictures are uploaded in. */
  get unpackColorSpace(): ColorSpace {
    return coreOf(this).colorSpaces.unpack as ColorSpace;
  }

  set unpackColorSpace(space: ColorSpace) {
    if (isColorSpace(space)) coreOf(this).colorSpaces.unpack = space;
  }

  /** It rejects, as in a browser with no headset. The types of three.js require it. */
  makeXRCompatible(): Promise<void> {
    return Promise.reject(new DOMException("There is no XR device", "InvalidStateError"));
  }
}

export interface WebGLRenderingContext<Owner = AnyCanvas>
  extends api.WebGLRenderingContextBase, api.WebGLRenderingContextOverloads<TexImageSource> {}

/**
 * WebGL 1, which `getContext("webgl")` gives.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createCanvas, WebGLRenderingContext } from "../../../webgl.ts";
 *
 * using canvas = createCanvas();
 * assert.ok(canvas.getContext("webgl") instanceof WebGLRenderingContext);
 * ```
 */
export class WebGLRenderingContext<Owner = AnyCanvas> extends RenderingContext<Owner> {}

export interface WebGL2RenderingContext<Owner = AnyCanvas>
  extends
    api.WebGLRenderingContextBase,
    Omit<api.WebGL2RenderingContextBase<TexImageSource>, keyof api.WebGLRenderingContextBase>,
    api.WebGL2RenderingContextOverloads<TexImageSource> {}

/**
 * WebGL 2, which `getContext("webgl2")` gives.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createCanvas } from "../../../webgl.ts";
 *
 * using canvas = createCanvas({ width: 8, height: 8 });
 * const gl = canvas.getContext("webgl2")!;
 * gl.clearBufferfv(gl.COLOR, 0, [0, 1, 0, 1]);
 * assert.deepEqual(canvas.toImage().pixel(0, 0), [0, 255, 0, 255]);
 * ```
 */
export class WebGL2RenderingContext<Owner = AnyCanvas> extends RenderingContext<Owner> {}

/** In Web IDL a context inherits nothing, and its attributes are enumerable. Wrappers rely on both. */
function defineContext(Class: { prototype: Receiver }, name: string, mixins: string[]): void {
  const attributes = Object.getOwnPropertyDescriptors(RenderingContext.prototype);
  for (const [key, descriptor] of Object.entries(attributes)) {
    if (key === "constructor") continue;
    Object.defineProperty(Class.prototype, key, { ...descriptor, enumerable: true });
  }
  Object.setPrototypeOf(Class.prototype, Object.prototype);
  defineInterface(Class, name, ["WebGLRenderingContextBase", ...mixins]);
}

defineContext(WebGLRenderingContext, "WebGLRenderingContext", ["WebGLRenderingContextOverloads"]);
defineContext(WebGL2RenderingContext, "WebGL2RenderingContext", [
  "WebGL2RenderingContextBase",
  "WebGL2RenderingContextOverloads",
]);
