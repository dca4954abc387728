/**
 * How much memory GL's types and formats take. Each gives 0 for an enum that it does not know.
 *
 * @module
 */
import { GL } from "./table.ts";

function tableOf(rows: () => [number, number[]][]): (name: number) => number {
  let table: Map<number, number> | undefined;
  return (name) => {
    table ??= new Map(rows().flatMap(([value, names]) => names.map((each) => [each, value])));
    return table.get(name) ?? 0;
  };
}

/** Bytes in one component of a plain type. */
export const componentBytes: (type: number) => number = tableOf(() => [
  [1, [GL.BYTE, GL.UNSIGNED_BYTE]],
  [2, [GL.SHORT, GL.UNSIGNED_SHORT, GL.HALF_FLOAT, GL.HALF_FLOAT_OES, GL["2_BYTES"]]],
  [3, [GL["3_BYTES"]]],
  [4, [GL.INT, GL.UNSIGNED_INT, GL.FLOAT, GL.FIXED, GL["4_BYTES"]]],
  [8, [GL.DOUBLE, GL.INT64_ARB, GL.UNSIGNED_INT64_ARB]],
]);

/** Bytes in a whole pixel or vertex of a packed type. */
export const packedBytes: (type: number) => number = tableOf(() => [
  [1, [GL.UNSIGNED_BYTE_3_3_2, GL.UNSIGNED_BYTE_2_3_3_REV]],
  [2, [GL.UNSIGNED_SHORT_5_6_5, GL.UNSIGNED_SHORT_5_6_5_REV]],
  [2, [GL.UNSIGNED_SHORT_4_4_4_4, GL.UNSIGNED_SHORT_4_4_4_4_REV]],
  [2, [GL.UNSIGNED_SHORT_5_5_5_1, GL.UNSIGNED_SHORT_1_5_5_5_REV]],
  [4, [GL.UNSIGNED_INT_8_8_8_8, GL.UNSIGNED_INT_8_8_8_8_REV, GL.UNSIGNED_INT_24_8]],
  [4, [GL.UNSIGNED_INT_10_10_10_2, GL.UNSIGNED_INT_2_10_10_10_REV, GL.INT_2_10_10_10_REV]],
  [4, [GL.UNSIGNED_INT_10F_11F_11F_REV, GL.UNSIGNED_INT_5_9_9_9_REV]],
  [8, [GL.FLOAT_32_UNSIGNED_INT_24_8_REV]],
]);

/** Components in one pixel of a format. */
export const formatComponents: (format: number) => number = tableOf(() => [
  [1, [GL.RED, GL.GREEN, GL.BLUE, GL.ALPHA, GL.LUMINANCE, GL.INTENSITY]],
  [1, [GL.RED_INTEGER, GL.GREEN_INTEGER, GL.BLUE_INTEGER, GL.ALPHA_INTEGER]],
  [1, [GL.COLOR_INDEX, GL.STENCIL_INDEX, GL.DEPTH_COMPONENT]],
  [2, [GL.RG, GL.RG_INTEGER, GL.LUMINANCE_ALPHA, GL.DEPTH_STENCIL]],
  [3, [GL.RGB, GL.BGR, GL.RGB_INTEGER, GL.BGR_INTEGER]],
  [4, [GL.RGBA, GL.BGRA, GL.RGBA_INTEGER, GL.BGRA_INTEGER, GL.ABGR_EXT]],
  // OpenGL ES 2.0 takes these as formats too.
  [3, [GL.SRGB]],
  [4, [GL.SRGB_ALPHA]],
  [1, [GL.LUMINANCE_INTEGER_EXT]],
  [2, [GL.LUMINANCE_ALPHA_INTEGER_EXT]],
]);

/** Bytes in one pixel. */
export function pixelBytes(format: number, type: number): number {
  const components = formatComponents(format);
  return components && (packedBytes(type) || components * componentBytes(type));
}

/** Components in one control point of an evaluator. */
export const mapComponents: (target: number) => number = tableOf(() => [
  [1, [GL.MAP1_INDEX, GL.MAP2_INDEX, GL.MAP1_TEXTURE_COORD_1, GL.MAP2_TEXTURE_COORD_1]],
  [2, [GL.MAP1_TEXTURE_COORD_2, GL.MAP2_TEXTURE_COORD_2]],
  [3, [GL.MAP1_TEXTURE_COORD_3, GL.MAP2_TEXTURE_COORD_3, GL.MAP1_NORMAL, GL.MAP2_NORMAL]],
  [3, [GL.MAP1_VERTEX_3, GL.MAP2_VERTEX_3]],
  [4, [GL.MAP1_TEXTURE_COORD_4, GL.MAP2_TEXTURE_COORD_4, GL.MAP1_COLOR_4, GL.MAP2_COLOR_4]],
  [4, [GL.MAP1_VERTEX_4, GL.MAP2_VERTEX_4]],
]);

/** Values in a parameter that is a vector. */
export const parameterComponents: (name: number) => number = tableOf(() => [
  [2, [GL.PATCH_DEFAULT_INNER_LEVEL]],
  [3, [GL.SPOT_DIRECTION, GL.COLOR_INDEXES, GL.POINT_DISTANCE_ATTENUATION]],
  [4, [GL.AMBIENT, GL.DIFFUSE, GL.SPECULAR, GL.EMISSION, GL.AMBIENT_AND_DIFFUSE, GL.POSITION]],
  [4, [GL.FOG_COLOR, GL.LIGHT_MODEL_AMBIENT, GL.TEXTURE_ENV_COLOR, GL.TEXTURE_BORDER_COLOR]],
  [4, [GL.OBJECT_PLANE, GL.EYE_PLANE, GL.TEXTURE_SWIZZLE_RGBA, GL.PATCH_DEFAULT_OUTER_LEVEL]],
  [4, [GL.COLOR]],
]);
