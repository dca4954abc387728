export { BufferObject, type BufferOptions } from "./buffer_object.ts";
export { Framebuffer, type FramebufferOptions } from "./framebuffer.ts";
export { Program, type ProgramOptions, type UniformValue } from "./program.ts";
export { glslTypeName } from "./program/glsl_types.ts";
export type { BlockMember, ProgramBlock, ProgramVariable } from "./program/introspect.ts";
export { Shader, type ShaderOptions } from "./shader.ts";
export {
  Texture,
  type TextureLoader,
  type TextureOptions,
  type TextureReadOptions,
} from "./texture.ts";
export type { TextureLoadOptions, TexturePixels, TextureSampling } from "./texture/options.ts";
export type { TextureRenderOptions } from "./texture/rectangle.ts";
export { type DrawOptions, VertexArray, type VertexArrayOptions } from "./vertex_array.ts";
export type { VertexAttribute, VertexData } from "./vertex_attribute.ts";
