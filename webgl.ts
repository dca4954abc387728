/**
 * WebGL 1 and 2, with no browser.
 *
 * @module
 */
export { Canvas, createCanvas } from "./lib/webgl/canvas/canvas.ts";
export { WebGL2RenderingContext, WebGLRenderingContext } from "./lib/webgl/canvas/contexts.ts";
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
