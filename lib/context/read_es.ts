/**
 * Reads pixels in OpenGL ES, which promises one layout for each kind of framebuffer and no other.
 *
 * @module
 */
import { SandboxError } from "../../base/errors.ts";
import { gl } from "../../ffi/gl/gl.ts";
import { pixelBytes } from "../../ffi/gl/sizes.ts";
import { canConvert, convertPixels, type PixelBlock, type PixelKind } from "./convert_pixels.ts";
import { requireContext } from "./ownership.ts";
import { getInteger } from "./query.ts";

/** A rectangle: left, bottom, width and height. */
export type Rectangle = readonly [x: number, y: number, width: number, height: number];

/** A property of the colour buffer that reads come from. */
export function readBufferInteger(name: number): number {
  const answer = new Int32Array(1);
  const attachment = getInteger(gl.READ_BUFFER);
  gl.getFramebufferAttachmentParameteriv(gl.READ_FRAMEBUFFER, attachment, name, answer);
  return answer[0]!;
}

function promisedLayout(version: number): PixelKind {
  const type = version >= 300 && getInteger(gl.READ_FRAMEBUFFER_BINDING)
    ? readBufferInteger(gl.FRAMEBUFFER_ATTACHMENT_COMPONENT_TYPE)
    : 0;
  if (type === gl.INT || type === gl.UNSIGNED_INT) return { format: gl.RGBA_INTEGER, type };
  if (type === gl.SIGNED_NORMALIZED) return { format: gl.RGBA, type: gl.BYTE };
  return { format: gl.RGBA, type: type === gl.FLOAT ? type : gl.UNSIGNED_BYTE };
}

/** A read of luminance gives the sum of red, green and blue. */
function sumIntoRed(colors: Uint8Array, block: PixelBlock): Uint8Array {
  const bytes = convertPixels(colors, block, { format: gl.RGBA, type: gl.FLOAT });
  const floats = new Float32Array(bytes.buffer);
  for (let i = 0; i < floats.length; i += 4) {
    const sum = floats[i]! + floats[i + 1]! + floats[i + 2]!;
    floats[i] = block.type === gl.FLOAT ? sum : Math.min(sum, 1);
  }
  return bytes;
}

/** `gl.readPixels` into tightly packed `out`, in any layout that desktop OpenGL would give. */
export function readInEs(
  action: string,
  area: Rectangle,
  wanted: PixelKind,
  out: ArrayBufferView,
): void {
  const { features } = requireContext(action);
  const { format, type } = wanted;
  const extension = new Map<number, string>([
    [gl.DEPTH_COMPONENT, "GL_NV_read_depth"],
    [gl.STENCIL_INDEX, "GL_NV_read_stencil"],
    [gl.DEPTH_STENCIL, "GL_NV_read_depth_stencil"],
  ]).get(format);
  if (extension && !features.has(extension)) {
    const why = `OpenGL ES reads only colours, unless it has ${extension}`;
    throw new SandboxError("unsupported", `Cannot ${action}: ${why}`);
  }
  const given = extension ? wanted : promisedLayout(features.version);
  const same = given.format === format && given.type === type;
  if (same || !canConvert(given, wanted)) return gl.readPixels(...area, format, type, out);
  const [, , width, height] = area;
  let block = { ...given, width, height, pitch: width * pixelBytes(given.format, given.type) };
  let bytes: Uint8Array = new Uint8Array(block.pitch * height);
  gl.readPixels(...area, given.format, given.type, bytes);
  if (format === gl.LUMINANCE || format === gl.LUMINANCE_ALPHA) {
    bytes = sumIntoRed(bytes, block);
    block = { ...block, type: gl.FLOAT, pitch: 16 * width };
  }
  new Uint8Array(out.buffer, out.byteOffset).set(convertPixels(bytes, block, wanted));
}
