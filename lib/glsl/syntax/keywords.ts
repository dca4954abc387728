/** The words that each version of GLSL ES keeps for itself, besides the names of types. @module */
import { wordSet } from "../token.ts";

const COMMON = `attribute const uniform varying break continue do for while if else in out inout
  true false lowp mediump highp precision invariant discard return struct asm class union enum
  typedef template this goto switch default inline noinline volatile public static extern external
  interface flat long short double half fixed unsigned superp input output hvec2 hvec3 hvec4 dvec2
  dvec3 dvec4 fvec2 fvec3 fvec4 sampler1D sampler1DShadow sampler2DRect sampler3DRect
  sampler2DRectShadow sizeof cast namespace using`;

export const KEYWORDS_100: ReadonlySet<string> = wordSet(
  `${COMMON} packed sampler3D sampler2DShadow`,
);

export const KEYWORDS_300: ReadonlySet<string> = wordSet(
  `${COMMON} layout centroid smooth case coherent restrict readonly writeonly resource atomic_uint
  noperspective patch sample subroutine common partition active filter image1D image2D image3D
  imageCube iimage1D iimage2D iimage3D iimageCube uimage1D uimage2D uimage3D uimageCube image1DArray
  image2DArray iimage1DArray iimage2DArray uimage1DArray uimage2DArray imageBuffer iimageBuffer
  uimageBuffer sampler1DArray sampler1DArrayShadow isampler1D isampler1DArray usampler1D
  usampler1DArray isampler2DRect usampler2DRect samplerBuffer isamplerBuffer usamplerBuffer
  sampler2DMS isampler2DMS usampler2DMS sampler2DMSArray isampler2DMSArray usampler2DMSArray`,
);

const QUALIFIERS = "const uniform in out inout invariant lowp mediump highp";

/** Qualifiers of some dialect, which another leaves to the author as names. */
export const SOFT_QUALIFIERS: ReadonlySet<string> = wordSet(
  `attribute varying layout centroid smooth flat noperspective sample precise buffer coherent
  volatile restrict readonly writeonly`,
);

/** The words that no dialect leaves to the author. */
export const HARD_KEYWORDS: ReadonlySet<string> = wordSet(
  `${QUALIFIERS} break continue do for while if else true false discard return struct`,
);

export const QUALIFIERS_100: ReadonlySet<string> = wordSet(`${QUALIFIERS} attribute varying`);
export const QUALIFIERS_300: ReadonlySet<string> = wordSet(
  `${QUALIFIERS} layout centroid smooth flat`,
);
