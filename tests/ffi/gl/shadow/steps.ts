/** Random calls, valid and not, of the commands that change what the shadow holds. */
import { gl } from "../../../../mod.ts";
import { fc } from "../../../support/fast_check.ts";

/** A member of `gl` and its arguments. A string is a constant's name, or `object:N` for an object. */
export type Step = [string, ...unknown[]];

const any = (text: string) =>
  fc.constantFrom(...text.split(/\s+/).map((word) => Number.isNaN(+word) ? word : +word));
const call = (names: string, ...args: fc.Arbitrary<unknown>[]) =>
  fc.tuple(any(names), ...args) as fc.Arbitrary<Step>;
/** One of three objects of a kind, none, or a name that GL never gave out. */
const object = (kind: string) => any(`${kind}:0 ${kind}:1 ${kind}:2 0 77`);
const names = (kind: string) => object(kind).map((name) => ({ names: [name] }));
const one = fc.constant(1);
const flag = fc.boolean();
const small = any("-2 -1 0 0.5 1 2 3");
const index = any("0 1 2 99");

const CAP = any(`BLEND COLOR_MATERIAL DEPTH_TEST FOG LINE_SMOOTH SCISSOR_TEST TEXTURE_2D
  ALPHA_TEST COLOR_LOGIC_OP CLIP_DISTANCE1 CULL_FACE POLYGON_SMOOTH POLYGON_STIPPLE STENCIL_TEST
  SAMPLE_ALPHA_TO_COVERAGE SAMPLE_COVERAGE RASTERIZER_DISCARD TEXTURE_CUBE_MAP_SEAMLESS
  PRIMITIVE_RESTART PRIMITIVE_RESTART_FIXED_INDEX PRIMITIVE_RESTART_NV UNPACK_ALIGNMENT VIEWPORT`);
const ARRAY = any("VERTEX_ARRAY NORMAL_ARRAY COLOR_ARRAY TEXTURE_COORD_ARRAY PRIMITIVE_RESTART_NV");
const UNIT = any("TEXTURE0 TEXTURE0 TEXTURE1 TEXTURE2 TEXTURE31 5");
const FACTOR = any("ONE ZERO SRC_ALPHA DST_COLOR CONSTANT_COLOR SRC_ALPHA_SATURATE BLEND");
const EQUATION = any("FUNC_ADD MAX FUNC_SUBTRACT MULTIPLY_KHR BLEND_EQUATION");
const FACE = any("FRONT BACK FRONT_AND_BACK BLEND");
const BUFFER = any(`ARRAY_BUFFER ARRAY_BUFFER ELEMENT_ARRAY_BUFFER ELEMENT_ARRAY_BUFFER
  PIXEL_PACK_BUFFER PIXEL_UNPACK_BUFFER UNIFORM_BUFFER BLEND`);
const TYPE = any("FLOAT FLOAT SHORT UNSIGNED_BYTE HALF_FLOAT INT_2_10_10_10_REV BLEND");
const SIZE = any("1 2 3 4 5 BGRA");
const STRIDE = any("0 0 16 4096");
const POINTER = fc.oneof(any("0 16"), any("48 96").map((bytes) => ({ bytes })));
const BYTES = any("0 48 96 -1");
const USAGE = any("STATIC_DRAW STREAM_READ BLEND");
const MATRIX = fc.array(small, { minLength: 16, maxLength: 16 }).map((floats) => ({ floats }));

const variables = [
  call("enable disable", CAP),
  call("enablei disablei enableIndexedEXT", CAP, index),
  call(
    "pixelStorei pixelStoref",
    any("PACK_ALIGNMENT UNPACK_ALIGNMENT UNPACK_ROW_LENGTH PACK_SKIP_ROWS UNPACK_SWAP_BYTES BLEND"),
    any("-1 0 1 2 3 8"),
  ),
  call("primitiveRestartIndex primitiveRestartIndexNV stencilMask", any("0 7 4294967295")),
  call("stencilMaskSeparate", FACE, any("0 7 255")),
  call("blendFunc", FACTOR, FACTOR),
  call("blendFuncSeparate", FACTOR, FACTOR, FACTOR, FACTOR),
  call("blendFunci", index, FACTOR, FACTOR),
  call("blendEquation", EQUATION),
  call("blendEquationSeparate", EQUATION, EQUATION),
  call("blendEquationSeparatei", index, EQUATION, EQUATION),
  call("depthFunc", any("LESS ALWAYS BLEND")),
  call("polygonMode", FACE, any("POINT LINE FILL BLEND")),
  call("colorMask", flag, flag, flag, flag),
  call("colorMaski", index, flag, flag, flag, flag),
  call("depthMask", flag),
  call("viewport", any("0 -5 99999"), any("0 3"), any("8 -1 99999"), any("0 16")),
  call("viewportIndexedf", index, small, small, small, small),
];

const objects = [
  call("activeTexture", UNIT),
  call("bindTexture", any("TEXTURE_2D TEXTURE_2D TEXTURE_CUBE_MAP TEXTURE_3D"), object("texture")),
  call("bindTextureUnit", index, object("texture")),
  call("bindMultiTextureEXT", UNIT, any("TEXTURE_2D"), object("texture")),
  call("bindTextures", index, one, names("texture")),
  call("deleteTextures", one, names("texture")),
  call("bindSampler", index, object("sampler")),
  call("deleteSamplers", one, names("sampler")),
  call("useProgram useProgram useProgram deleteProgram spoil", object("program")),
  call(
    "bindFramebuffer bindFramebufferEXT",
    any("FRAMEBUFFER READ_FRAMEBUFFER DRAW_FRAMEBUFFER BLEND"),
    object("framebuffer"),
  ),
  call("deleteFramebuffers", one, names("framebuffer")),
  call("readBuffer", any("NONE FRONT BACK COLOR_ATTACHMENT0 COLOR_ATTACHMENT1")),
  call("namedFramebufferReadBuffer", object("framebuffer"), any("NONE COLOR_ATTACHMENT1")),
];

const matrices = [
  call("matrixMode", any("MODELVIEW PROJECTION TEXTURE MATRIX0_ARB BLEND")),
  call("activeTexture", UNIT),
  call("pushMatrix pushMatrix popMatrix loadIdentity"),
  call("overflow"),
  call("translatef translated scalef scaled", small, small, small),
  call("rotatef rotated", any("0 30 -90"), small, small, small),
  call("ortho frustum", small, small, small, small, small, small),
  call("loadMatrixf multMatrixf loadTransposeMatrixf multTransposeMatrixf", MATRIX),
  call("matrixTranslatefEXT", any("MODELVIEW PROJECTION"), small, small, small),
];

const arrays = [
  call("bindBuffer", BUFFER, object("buffer")),
  call("bindBuffer", BUFFER, object("buffer")),
  call("bindBufferBase", BUFFER, index, object("buffer")),
  call("bufferData", BUFFER, BYTES, fc.constant(null), USAGE),
  call("bufferStorage", BUFFER, BYTES, fc.constant(null), fc.constant(0)),
  call("namedBufferData namedBufferDataEXT", object("buffer"), BYTES, fc.constant(null), USAGE),
  call("bindVertexArray", fc.oneof(fc.constant(0), object("array"))),
  call("deleteVertexArrays", one, names("array")),
  call("vertexArrayElementBuffer", object("array"), object("buffer")),
  call("enableVertexArrayAttrib disableVertexArrayAttrib", object("array"), index),
  call("clientActiveTexture", UNIT),
  call("enableClientState enableClientState disableClientState", ARRAY),
  call("enableVertexAttribArray enableVertexAttribArray disableVertexAttribArray", index),
  call("vertexPointer colorPointer texCoordPointer", SIZE, TYPE, STRIDE, POINTER),
  call("normalPointer", TYPE, STRIDE, POINTER),
  call("vertexAttribPointer", index, SIZE, TYPE, flag, STRIDE, POINTER),
  call("vertexAttribIPointer", index, SIZE, TYPE, STRIDE, POINTER),
  call("vertexAttribDivisor", index, any("0 1 2")),
  call("pushClientAttrib", any("CLIENT_VERTEX_ARRAY_BIT CLIENT_PIXEL_STORE_BIT 3 0")),
  call("popClientAttrib"),
];

const rareArrays = [
  call("enable disable", ARRAY),
  call("interleavedArrays", any("V2F C4UB_V3F T2F_N3F_V3F BLEND"), STRIDE, POINTER),
  call("vertexAttribBinding vertexBindingDivisor", index, index),
  call("bindVertexBuffer", index, object("buffer"), any("0 16"), any("0 16")),
  call("clientAttribDefaultEXT pushClientAttribDefaultEXT", any("1 2")),
];

const stacks = [
  call(
    "pushAttrib",
    any(`ALL_ATTRIB_BITS ENABLE_BIT COLOR_BUFFER_BIT TEXTURE_BIT TRANSFORM_BIT VIEWPORT_BIT
      DEPTH_BUFFER_BIT STENCIL_BUFFER_BIT POLYGON_BIT PIXEL_MODE_BIT SCISSOR_BIT LIGHTING_BIT
      LINE_BIT FOG_BIT 0`),
  ),
  call("popAttrib"),
  call("pushClientAttrib", any("CLIENT_VERTEX_ARRAY_BIT CLIENT_PIXEL_STORE_BIT")),
  call("popClientAttrib"),
];

const blocks = [
  call("newList", any("1 2"), any("COMPILE COMPILE_AND_EXECUTE")),
  call("endList"),
  call("callList", any("1 2")),
  call("begin end end", any("POINTS")),
];

const deletions = [call("deleteBuffers", one, names("buffer"))];
const switches = [call("switch")];

/** Each mix is small enough for its commands to meet often. */
export const MIXES: Record<string, fc.Arbitrary<Step>[]> = {
  "variables and stacks": [...variables, ...stacks],
  "objects in two contexts": [...objects, ...stacks.slice(0, 2), ...switches],
  "matrices": [...matrices, ...stacks.slice(0, 2)],
  "vertex arrays": [...arrays, ...switches],
  "vertex arrays and deleted buffers": [...arrays, ...deletions, ...switches],
  "rarer array commands": [...arrays, ...rareArrays],
  "lists and primitives": [...blocks, ...blocks, ...variables, ...matrices, ...stacks, ...switches],
  "objects and arrays in lists": [...blocks, ...blocks, ...objects, ...arrays, rareArrays[0]!],
};

/** A member of `gl`, by its name. */
export const member = (name: string) => Reflect.get(gl, name);

/** An argument of a step, as `gl` takes it. */
export function argumentOf(value: unknown, made: Record<string, ArrayLike<number>>): unknown {
  if (typeof value === "string") {
    const [kind, at] = value.split(":");
    return at ? made[kind!]![+at] : member(value);
  }
  const { names, floats, bytes } = Object(value);
  if (names) return Uint32Array.from(names, (name) => argumentOf(name, made) as number);
  if (floats) return Float32Array.from(floats);
  return bytes ? new Uint8Array(bytes) : value;
}
