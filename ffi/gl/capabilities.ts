/**
 * What a context needs for a command or a capability: words, any of which is enough. A word is a
 * version of OpenGL (`330`), a version of OpenGL ES (`es300`) or an extension.
 *
 * @module
 */

const ES_DRAW_BUFFERS_INDEXED = "es320 GL_OES_draw_buffers_indexed GL_EXT_draw_buffers_indexed";

/** What the checks and the library ask about. A version number alone means nothing across APIs. */
const CAPABILITIES = {
  attributeBindings: "430 es310 GL_ARB_vertex_attrib_binding",
  bufferStorage: "440 GL_ARB_buffer_storage GL_EXT_buffer_storage",
  buffers: "150 es200",
  compressedBlockStore: "420 GL_ARB_compressed_texture_pixel_storage",
  debugOutput: "430 es320 GL_KHR_debug",
  directStateAccess: "450 GL_ARB_direct_state_access",
  divisors: "330 es300 GL_ARB_instanced_arrays GL_EXT_instanced_arrays GL_ANGLE_instanced_arrays",
  drawBufferBlending: `400 ${ES_DRAW_BUFFERS_INDEXED}`,
  drawBufferMasks: `300 ${ES_DRAW_BUFFERS_INDEXED}`,
  fixedRestartIndex: "430 es300 GL_ARB_ES3_compatibility",
  framebufferBlits: "300 es300 GL_ARB_framebuffer_object",
  framebuffers: "300 es200 GL_ARB_framebuffer_object",
  integerAttributes: "300 es300",
  levelQueries: "100 es310",
  longBufferQueries: "320 es300",
  minMaxBlending: "140 es300 GL_EXT_blend_minmax",
  packedAttributes: "330 es300",
  pixelBuffers: "210 es300 GL_ARB_pixel_buffer_object GL_NV_pixel_buffer_object",
  programInterfaces: "430 es310 GL_ARB_program_interface_query",
  programs: "200 es200",
  queryBuffers: "440 GL_ARB_query_buffer_object",
  restartIndex: "310",
  samplers: "330 es300 GL_ARB_sampler_objects",
  separateShaders: "410 es310 GL_ARB_separate_shader_objects GL_EXT_separate_shader_objects",
  storageBlocks: "430 es310 GL_ARB_shader_storage_buffer_object",
  uniformBlocks: "310 es300 GL_ARB_uniform_buffer_object",
  vertexArrayObjects: "300 es300 GL_ARB_vertex_array_object GL_OES_vertex_array_object",
  viewportArrays: "410",
} as const;

/** Whether a context has each capability. */
export type Capabilities = { readonly [Name in keyof typeof CAPABILITIES]: boolean };

/** Settles every capability, given the test of a list of needs. */
export function capabilitiesOf(meets: (needs: string) => boolean): Capabilities {
  const entries = Object.entries(CAPABILITIES).map(([name, needs]) => [name, meets(needs)]);
  return Object.fromEntries(entries);
}

/** The state that the shadow may ask for and that OpenGL ES 2.0 lacks, by what brings it. */
export const ES_STATE: Readonly<Record<string, string>> = Object.freeze({
  "es300": `UNPACK_IMAGE_HEIGHT UNPACK_SKIP_IMAGES SAMPLER_BINDING PRIMITIVE_RESTART_FIXED_INDEX
    UNIFORM_BUFFER_BINDING COPY_READ_BUFFER_BINDING COPY_WRITE_BUFFER_BINDING
    TRANSFORM_FEEDBACK_BUFFER_BINDING RASTERIZER_DISCARD`,
  "es300 GL_OES_texture_3D": "TEXTURE_BINDING_3D",
  "GL_EXT_clip_cull_distance": `CLIP_DISTANCE0 CLIP_DISTANCE1 CLIP_DISTANCE2 CLIP_DISTANCE3
    CLIP_DISTANCE4 CLIP_DISTANCE5 CLIP_DISTANCE6 CLIP_DISTANCE7`,
  "es300 GL_ANGLE_framebuffer_blit GL_NV_framebuffer_blit": "READ_FRAMEBUFFER_BINDING",
  "GL_EXT_sRGB_write_control": "FRAMEBUFFER_SRGB",
  "es300 GL_EXT_unpack_subimage": "UNPACK_ROW_LENGTH UNPACK_SKIP_PIXELS UNPACK_SKIP_ROWS",
  "es300 GL_NV_pack_subimage": "PACK_ROW_LENGTH PACK_SKIP_PIXELS PACK_SKIP_ROWS",
  "es300 GL_NV_read_buffer": "READ_BUFFER",
  [CAPABILITIES.pixelBuffers]: "PIXEL_PACK_BUFFER_BINDING PIXEL_UNPACK_BUFFER_BINDING",
  [CAPABILITIES.vertexArrayObjects]: "VERTEX_ARRAY_BINDING",
  "es310": `SHADER_STORAGE_BUFFER_BINDING ATOMIC_COUNTER_BUFFER_BINDING DRAW_INDIRECT_BUFFER_BINDING
    DISPATCH_INDIRECT_BUFFER_BINDING`,
  "es320 GL_OES_texture_buffer GL_EXT_texture_buffer": "TEXTURE_BUFFER_BINDING",
  "GL_ANGLE_pack_reverse_row_order": "PACK_REVERSE_ROW_ORDER_ANGLE",
  "100": `PACK_IMAGE_HEIGHT PACK_SKIP_IMAGES PACK_SWAP_BYTES UNPACK_SWAP_BYTES PACK_LSB_FIRST
    UNPACK_LSB_FIRST PACK_COMPRESSED_BLOCK_SIZE UNPACK_COMPRESSED_BLOCK_SIZE QUERY_BUFFER_BINDING
    PARAMETER_BUFFER_BINDING PRIMITIVE_RESTART PRIMITIVE_RESTART_INDEX POLYGON_MODE LINE_SMOOTH
    COLOR_LOGIC_OP POLYGON_SMOOTH TEXTURE_CUBE_MAP_SEAMLESS`,
});
