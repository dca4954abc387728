export { BufferObject, type BufferObjectOptions } from "./buffer_object.ts";
export { Framebuffer, type FramebufferOptions } from "./framebuffer.ts";
export { Program, type ProgramOptions, type UniformValue } from "./program.ts";
export { glslTypeName } from "./program/glsl_types.ts";
export type { ProgramBlock, ProgramBlockMember, ProgramVariable } from "./program/introspect.ts";
export { Shader, type ShaderOptions } from "./shader.ts";
export {
  Texture,
  type TextureLoader,
  type TextureOptions,
  type TextureReadOptions,
} from "./texture.ts";
export type { TextureLoadOptions, TexturePixels, TextureSampling } from "./texture/options.ts";
export type { TextureRenderOptions } from "./texture/rectangle.ts";
export {
  VertexArray,
  type VertexArrayDrawOptions,
  type VertexArrayOptions,
} from "./vertex_array.ts";
export type { VertexAttribute, VertexData } from "./vertex_attribute.ts";
