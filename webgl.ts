/**
 * WebGL 1 and 2, with no browser.
 *
 * @module
 */
export type { WebGLContextAttributes } from "./lib/webgl/attributes.ts";
export { cancelAnimationFrame, requestAnimationFrame } from "./lib/webgl/canvas/animation.ts";
export type { EncodeOptions } from "./lib/webgl/canvas/base_canvas.ts";
export {
  type Canvas,
  type CanvasOptions,
  createCanvas,
  HTMLCanvasElement,
} from "./lib/webgl/canvas/canvas.ts";
export {
  type TexImageSource,
  WebGL2RenderingContext,
  WebGLRenderingContext,
} from "./lib/webgl/canvas/contexts.ts";
export { type CanvasEventMap, WebGLContextEvent } from "./lib/webgl/canvas/dom/events.ts";
export { installGlobals } from "./lib/webgl/canvas/globals.ts";
export type { WebGLExtensions } from "./lib/webgl/generated/api.ts";
export {
  WebGLActiveInfo,
  WebGLBuffer,
  WebGLFramebuffer,
  WebGLObject,
  WebGLProgram,
  WebGLQuery,
  WebGLRenderbuffer,
  WebGLSampler,
  WebGLShader,
  WebGLShaderPrecisionFormat,
  WebGLSync,
  WebGLTexture,
  WebGLTransformFeedback,
  WebGLUniformLocation,
  WebGLVertexArrayObject,
} from "./lib/webgl/objects.ts";
