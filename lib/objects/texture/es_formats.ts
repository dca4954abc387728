/** What OpenGL ES can do with each internal format, where desktop OpenGL can do everything. @module */
import { SandboxError } from "../../../base/errors.ts";
import type { Features } from "../../../ffi/gl/features.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import { packedBytes } from "../../../ffi/gl/sizes.ts";
import type { PixelKind } from "../../context/convert_pixels.ts";
import { refuseEs2 } from "../../context/ownership.ts";
import { layoutOf } from "./formats.ts";

function isAmong(value: number, names: string): boolean {
  return names.split(/\s+/).some((name) => Reflect.get(gl, name) === value);
}

/** Throws if the current context is of OpenGL ES, and cannot have a texture with this target. */
export function requireTarget(action: string, target: number): void {
  if (refuseEs2(action).features.profile !== "es") return;
  const name = ["TEXTURE_1D", "TEXTURE_1D_ARRAY", "TEXTURE_RECTANGLE"]
    .find((each) => isAmong(target, each));
  if (name) throw new SandboxError("unsupported", `Cannot ${action}: OpenGL ES has no ${name}`);
}

/** The name by which OpenGL ES knows an internal format, for pixels of `type`. */
export function esInternalFormat(internalFormat: number, type: number): number {
  const isRgb10 = internalFormat === gl.RGBA && type === gl.UNSIGNED_INT_2_10_10_10_REV;
  if (isRgb10) return gl.RGB10_A2;
  if (packedBytes(type) === 2) return internalFormat;
  return new Map<number, number>([
    [gl.RED, gl.R8],
    [gl.RG, gl.RG8],
    [gl.RGB, gl.RGB8],
    [gl.RGBA, gl.RGBA8],
    [gl.SRGB, gl.SRGB8],
    [gl.SRGB_ALPHA, gl.SRGB8_ALPHA8],
    [gl.ALPHA8, gl.ALPHA],
    [gl.LUMINANCE8, gl.LUMINANCE],
    [gl.LUMINANCE8_ALPHA8, gl.LUMINANCE_ALPHA],
    [gl.DEPTH_COMPONENT, type === gl.FLOAT ? gl.DEPTH_COMPONENT32F : gl.DEPTH_COMPONENT24],
    [gl.DEPTH_STENCIL, gl.DEPTH24_STENCIL8],
  ]).get(internalFormat) ?? internalFormat;
}

/** A layout that OpenGL ES takes for an internal format. */
export function esLayout(internalFormat: number): PixelKind {
  if (internalFormat !== gl.RGB10_A2) return layoutOf(internalFormat);
  return { format: gl.RGBA, type: gl.UNSIGNED_INT_2_10_10_10_REV };
}

/** Whether a linear filter works. With one that does not, the texture samples as black. */
export function isFilterable(
  features: Features,
  internalFormat: number,
  compares: boolean,
): boolean {
  if (layoutOf(internalFormat).kind !== "color") return compares;
  return !isAmong(internalFormat, "R32F RG32F RGB32F RGBA32F") ||
    features.has("GL_OES_texture_float_linear");
}

/** The formats that can be drawn to, and the unsized ones, by what that needs. */
const MIPMAPPED = {
  "es300": `R8 RG8 RGB8 RGBA8 SRGB8_ALPHA8 RGB565 RGBA4 RGB5_A1 RGB10_A2 RGB RGBA ALPHA LUMINANCE
    LUMINANCE_ALPHA`,
  "es320 GL_EXT_color_buffer_float": "R16F RG16F RGBA16F R11F_G11F_B10F R32F RG32F RGBA32F",
  "GL_EXT_color_buffer_half_float": "R16F RG16F RGB16F RGBA16F",
  "GL_EXT_texture_norm16": "R16 RG16 RGBA16",
};

/** Whether `gl.generateMipmap` works, which draws the levels with a linear filter. */
export function canGenerateMipmaps(features: Features, internalFormat: number): boolean {
  return isFilterable(features, internalFormat, false) &&
    Object.entries(MIPMAPPED).some(([needs, names]) =>
      isAmong(internalFormat, names) && features.meets(needs)
    );
}

/** Runs an upload. If GL refuses it, the error says that OpenGL ES has fewer formats. */
export function explainingFormats(
  action: string,
  internalFormat: number,
  upload: () => void,
): void {
  try {
    upload();
  } catch (cause) {
    if (!(cause instanceof SandboxError) || !cause.message.includes("GL_INVALID_")) throw cause;
    const why = `this OpenGL ES lacks the internal format 0x${internalFormat.toString(16)}, ` +
      "or cannot fill it with pixels of this format and type";
    throw new SandboxError("unsupported", `Cannot ${action}: ${why}`, { cause });
  }
}
