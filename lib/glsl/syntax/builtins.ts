/** The built-in functions of GLSL ES: their names, and the types that they give. @module */
import { wordSet } from "../token.ts";
import type { Type } from "./tree.ts";
import { numericType, promote, typeNamed, UNKNOWN } from "./types.ts";

/** Those of both versions. They are all that 1.00 has, but for its texture lookups. */
export const COMMON_FUNCTIONS: ReadonlySet<string> = wordSet(
  `radians degrees sin cos tan asin acos atan pow exp log exp2 log2 sqrt inversesqrt abs sign floor
  ceil fract mod min max clamp mix step smoothstep length distance dot cross normalize faceforward
  reflect refract matrixCompMult lessThan lessThanEqual greaterThan greaterThanEqual equal notEqual
  any all not`,
);

export const DERIVATIVES: ReadonlySet<string> = wordSet("dFdx dFdy fwidth");

export const FUNCTIONS_300: ReadonlySet<string> = new Set([
  ...COMMON_FUNCTIONS,
  ...DERIVATIVES,
  ...wordSet(
    `sinh cosh tanh asinh acosh atanh trunc round roundEven modf isnan isinf floatBitsToInt
    floatBitsToUint intBitsToFloat uintBitsToFloat packSnorm2x16 unpackSnorm2x16 packUnorm2x16
    unpackUnorm2x16 packHalf2x16 unpackHalf2x16 outerProduct transpose determinant inverse
    textureSize texture textureProj textureLod textureOffset texelFetch texelFetchOffset
    textureProjOffset textureLodOffset textureProjLod textureProjLodOffset textureGrad
    textureGradOffset textureProjGrad textureProjGradOffset`,
  ),
]);

/** The texture lookups of 1.00 and its extensions, each with its name in later versions. */
export const LEGACY_LOOKUPS: ReadonlyMap<string, string> = new Map(
  ["texture2D", "texture2DProj", "textureCube"].flatMap((stem) =>
    ["", "Lod", "LodEXT", "GradEXT"].map((suffix) =>
      [stem + suffix, (stem + suffix).replace(/2D|Cube|EXT/g, "")] as const
    )
  ),
);

/** Those of floats that also have a form for integers. */
export const INTEGER_FUNCTIONS: ReadonlySet<string> = wordSet(
  `abs sign min max clamp lessThan lessThanEqual greaterThan greaterThanEqual equal notEqual`,
);

/** The texture lookups that only old desktop GLSL has. */
const DESKTOP_LOOKUP = /^texture(?:1D|3D|2DRect)(?:Proj)?(?:Lod)?$/;

export function isBuiltinFunction(name: string): boolean {
  return FUNCTIONS_300.has(name) || LEGACY_LOOKUPS.has(name);
}

function lookupType(name: string, { name: sampler }: Type): Type {
  if (name === "textureSize") {
    const axes = /1D|Buffer/.test(sampler) ? 1 : sampler.includes("3D") ? 3 : 2;
    return numericType("int", axes + Number(sampler.includes("Array")));
  }
  if (sampler.endsWith("Shadow")) return typeNamed("float");
  return typeNamed(sampler[0] === "s" ? "vec4" : `${sampler[0]}vec4`);
}

/** The type that a built-in function gives for these arguments, supposing that it takes them. */
export function builtinResult(name: string, types: readonly Type[]): Type {
  const first = types[0];
  if (!first || !isBuiltinFunction(name) && !DESKTOP_LOOKUP.test(name)) return UNKNOWN;
  if (name.startsWith("tex")) return lookupType(name, first);
  const last = types[types.length - 1]!;
  switch (name) {
    case "length":
    case "distance":
    case "dot":
    case "determinant":
      return typeNamed("float");
    case "any":
    case "all":
      return typeNamed("bool");
    case "step":
    case "smoothstep":
      return promote(last, typeNamed("float"));
    case "outerProduct":
      return numericType("float", first.rows, last.rows);
    case "transpose":
      return numericType("float", first.columns, first.rows);
    case "floatBitsToInt":
      return numericType("int", first.rows);
    case "floatBitsToUint":
      return numericType("uint", first.rows);
    case "intBitsToFloat":
    case "uintBitsToFloat":
      return numericType("float", first.rows);
  }
  if (/Than|qual$|^is/.test(name)) return numericType("bool", first.rows);
  if (name.endsWith("2x16")) return typeNamed(name.startsWith("pack") ? "uint" : "vec2");
  // Desktop GLSL converts integers where no form takes them.
  return INTEGER_FUNCTIONS.has(name) ? types.reduce(promote) : promote(first, typeNamed("float"));
}
