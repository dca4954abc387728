/** Which constants an argument is meant to take. The IDL says only that it is an enum. */
import * as GL from "../../../../lib/webgl/generated/constants.js";
import { sizedFormat, unsizedFormat } from "../../../../lib/webgl/textures/formats.ts";
import { CHANNELS, PIXEL_TYPES } from "../../../../lib/webgl/textures/pixel_types.ts";

const TYPES = /^(UNSIGNED_)?(BYTE|SHORT|INT)(_\d.*)?$|^(HALF_)?FLOAT(_OES|_32.*)?$/;
const BASE_FORMATS =
  /^(RED|RG|S?RGBA?|SRGB_ALPHA|ALPHA|LUMINANCE(_ALPHA)?|DEPTH_(COMPONENT|STENCIL))(_INTEGER|_EXT)?$/;
const SIZED_FORMATS = /^(S?R(G|GB|GBA)?|DEPTH(_COMPONENT)?|STENCIL_INDEX)\d|^DEPTH_STENCIL$/;
const TEXTURE_PARAMETERS = /^TEXTURE_(M[AI]|WRAP|BASE|COMPARE|IMMUTABLE)/;

/** A pattern of `method.argument`, and then patterns of constants, of which the first is the likeliest. */
const RULES: [RegExp, ...RegExp[]][] = [
  [/^compressed.*format$/, /^COMPRESSED_RGBA_S3TC_DXT5/, /^COMPRESSED_[RS]/],
  [/[sS]torage.*format$/, /^RGBA[48]$/, SIZED_FORMATS, /^COMPRESSED_[RS]/],
  [/internalformat$/, /^RGBA8?$/, SIZED_FORMATS, BASE_FORMATS],
  [/\.format$/, /^RGBA$/, BASE_FORMATS],
  [/Shader.*\.(shader)?type$/, /^(VERTEX|FRAGMENT)_SHADER$/],
  [/precisiontype$/, /^(LOW|MEDIUM|HIGH)_/],
  [/\.type$/, /^UNSIGNED_BYTE$/, TYPES],
  [/3D\.target$/, /^TEXTURE_(3D|2D_ARRAY)$/],
  [/Image2D\.target$|textarget$/, /^TEXTURE_2D$/, /^TEXTURE_CUBE_MAP_[PN]/],
  [/([tT]ex|Mipmap)(?!.*Layer|ture2D).*\.target$/, /^TEXTURE_(2D|3D|2D_ARRAY|CUBE_MAP)$/],
  [/[fF]ramebuffer.*\.target$/, /^FRAMEBUFFER$/, /^(READ|DRAW)_FRAMEBUFFER$/],
  [/([rR]enderbuffer|Internalformat).*target$/, /^RENDERBUFFER$/],
  [/[qQ]uery.*\.target$/, /^ANY_SAMPLES|^TIME(_ELAPSED|STAMP)|PRIMITIVES_WRITTEN/],
  [/Feedback\.target$/, /^TRANSFORM_FEEDBACK$/],
  [/(Base|Range)\.target$/, /^(UNIFORM|TRANSFORM_FEEDBACK)_BUFFER$/],
  [/^getIndexed/, /^(UNIFORM|TRANSFORM_FEEDBACK)_BUFFER_|^BLEND_|COLOR_WRITEMASK/],
  [/^hint\./, /_HINT|FASTEST|NICEST/],
  [/[tT]arget$/, /^ARRAY_BUFFER$/, /(ARRAY|READ|WRITE|PACK|UNIFORM|FEEDBACK)_BUFFER$/],
  [/usage$/, /^(STATIC|DYNAMIC|STREAM)_/],
  [/attachments?$/, /^COLOR_ATTACHMENT0$/, /_ATTACHMENT[1-3]?$|^(COLOR|DEPTH|STENCIL)$/],
  [/^(drawBuffers|readBuffer)/, /^(NONE|BACK|COLOR_ATTACHMENT[01])$/],
  [/^clearBuffer.*\.buffer$/, /^(COLOR|DEPTH|STENCIL|DEPTH_STENCIL)$/],
  [/^(clear|blitFramebuffer)\.mask$/, /_BUFFER_BIT$/],
  [/^blendEquation/, /^FUNC_|^(MIN|MAX)$/],
  [/^blendFunc/, /^(ZERO|ONE|(ONE_MINUS_)?(SRC|DST|CONSTANT)_(COLOR|ALPHA))$/],
  [/\.face$|^(cull|front)Face/, /^(FRONT|BACK|FRONT_AND_BACK|C?CW)$/],
  [/\.func$/, /^(NEVER|LESS|[LG]?EQUAL|GREATER|ALWAYS)$/],
  [/^stencilOp/, /^(KEEP|REPLACE|INCR|DECR|INVERT)/],
  [/bufferMode$/, /^(INTERLEAVED|SEPARATE)_/],
  [/[mM]ode$/, /^POINTS$/, /^(LINE|TRIANGLE)(S|_LOOP|_STRIP|_FAN)$/],
  [/\.(cap|target)$/, /_TEST$|^(BLEND|CULL_FACE|DITHER|RASTERIZER_DISCARD|SAMPLE_COVERAGE)$/],
  [/(Parameter[if]\.param|filter)$/, /^(NEAREST|LINEAR|REPEAT|CLAMP|COMPARE_REF|NONE|ONE$)/],
  [/([tT]ex|[sS]ampler)Parameter.*pname$/, TEXTURE_PARAMETERS],
  [/^pixelStorei\.pname/, /^(UN)?PACK_/],
  [/^getBufferP/, /^BUFFER_/],
  [/^getRenderbufferP/, /^RENDERBUFFER_/],
  [/^getFramebufferAtt/, /^FRAMEBUFFER_ATTACHMENT_/],
  [/^getInternalformat/, /^SAMPLES$/],
  [/^get(Shader|Program)P/, /_STATUS|^ACTIVE_|^SHADER_TYPE/],
  [/^getVertexAttrib/, /VERTEX_ATTRIB/],
  [/^getActiveUniform/, /^UNIFORM_/],
  [/^getQuery/, /QUERY/],
  [/Sync/, /^SYNC_GPU/, /^SYNC_/],
  [/^activeTexture/, /^TEXTURE[01]$/],
];

const CONSTANTS = Object.entries(GL) as [string, number][];
export const ALL_ENUMS = CONSTANTS.map(([, value]) => value);
const found = new Map<string, number[][]>();

/** Lists of constants for `method.argument`, the likeliest first. */
export function enumsFor(path: string): number[][] {
  if (!found.has(path)) {
    const [, ...patterns] = RULES.find(([pattern]) => pattern.test(path)) ?? [, /./];
    found.set(
      path,
      patterns.map((each) => CONSTANTS.filter(([name]) => each!.test(name)).map(([, v]) => v)),
    );
  }
  return found.get(path)!;
}

/** Values for three arguments that go together, which chance would seldom find. */
export type Layout = Readonly<Record<"internalformat" | "format" | "type", number>>;

export const RGBA: Layout = { internalformat: GL.RGBA, format: GL.RGBA, type: GL.UNSIGNED_BYTE };

/** The unsized formats, the compressed ones and the sized ones. */
export const LAYOUTS: Layout[][] = [
  [...CHANNELS.keys()].flatMap((format) =>
    [...PIXEL_TYPES.keys()].filter((type) => unsizedFormat(format, type))
      .map((type) => ({ internalformat: format, format, type }))
  ),
  ...enumsFor("compressed.format").map((formats) =>
    formats.map((format) => ({ ...RGBA, internalformat: format, format }))
  ),
  ALL_ENUMS.flatMap((internalformat) => {
    const { base = 0, types = [] } = sizedFormat(internalformat) ?? {};
    return types.map((type) => ({ internalformat, format: base, type }));
  }),
];
