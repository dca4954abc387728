import { defineInterface } from "../api.ts";
import type * as api from "../generated/api.ts";
import { Receiver, stateOf } from "../receiver.ts";

class RenderingContext extends Receiver {
  get canvas(): unknown {
    return stateOf(this).host;
  }

  get drawingBufferWidth(): number {
    return stateOf(this).drawingBuffer.width;
  }

  get drawingBufferHeight(): number {
    return stateOf(this).drawingBuffer.height;
  }
}

export interface WebGLRenderingContext
  extends api.WebGLRenderingContextBase, api.WebGLRenderingContextOverloads<object> {}
export class WebGLRenderingContext extends RenderingContext {}

export interface WebGL2RenderingContext
  extends
    api.WebGLRenderingContextBase,
    Omit<api.WebGL2RenderingContextBase<object>, keyof api.WebGLRenderingContextBase>,
    api.WebGL2RenderingContextOverloads<object> {}
export class WebGL2RenderingContext extends RenderingContext {}

defineInterface(WebGLRenderingContext, "WebGLRenderingContext", [
  "WebGLRenderingContextBase",
  "WebGLRenderingContextOverloads",
]);
defineInterface(WebGL2RenderingContext, "WebGL2RenderingContext", [
  "WebGLRenderingContextBase",
  "WebGL2RenderingContextBase",
  "WebGL2RenderingContextOverloads",
]);
