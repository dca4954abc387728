/** What an ISF host adds to a shader: the standard uniforms, variables and functions. @module */
import type { Quantity } from "../plan.ts";

/** The type and the source of each standard uniform, but for `PASSINDEX`. */
export const STANDARD_UNIFORMS: ReadonlyMap<string, readonly [string, Quantity]> = new Map([
  ["RENDERSIZE", ["vec2", "resolution"]],
  ["TIME", ["float", "time"]],
  ["TIMEDELTA", ["float", "delta"]],
  ["FRAMEINDEX", ["int", "frame"]],
  ["DATE", ["vec4", "calendarDate"]],
]);

const BOTH_STAGES = `
varying vec2 isf_FragNormCoord;
#define vv_FragNormCoord isf_FragNormCoord
#define isf_FragCoord floor(isf_FragNormCoord * RENDERSIZE)
vec2 IMG_SIZE(sampler2D isf_image) { return vec2(textureSize(isf_image, 0)); }
vec2 IMG_SIZE(samplerCube isf_image) { return vec2(textureSize(isf_image, 0)); }
vec4 IMG_NORM_PIXEL(sampler2D isf_image, vec2 isf_at) { return textureLod(isf_image, isf_at, 0.0); }
vec4 IMG_NORM_PIXEL(samplerCube isf_image, vec3 isf_at) { return textureLod(isf_image, isf_at, 0.0); }
vec4 IMG_PIXEL(sampler2D isf_image, vec2 isf_at) {
  return IMG_NORM_PIXEL(isf_image, isf_at / IMG_SIZE(isf_image));
}
#define IMG_THIS_NORM_PIXEL(image) IMG_NORM_PIXEL(image, isf_FragNormCoord)
#define IMG_THIS_PIXEL(image) IMG_NORM_PIXEL(image, isf_FragNormCoord)
`;

const VERTEX = `
void isf_vertShaderInit() {
  gl_Position = gl_Vertex;
  isf_FragNormCoord = gl_MultiTexCoord0.xy;
}
#define vv_vertShaderInit isf_vertShaderInit
`;

/** The code that goes before each stage of a shader with these images. */
export function helpersOf(images: readonly string[]): { fragment: string; vertex: string } {
  // The specification leaves these out, but its own host declares them and shaders use them.
  const fragment = BOTH_STAGES + images.map((name) => `
#define _${name}_imgSize IMG_SIZE(${name})
#define _${name}_imgRect vec4(0.0, 0.0, IMG_SIZE(${name}))
#define _${name}_flip false
`).join("");
  return { fragment, vertex: fragment + VERTEX };
}
