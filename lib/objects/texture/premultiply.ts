/** Multiplies colours by alpha in any layout of pixels that GL takes. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import { packedBytes, pixelBytes } from "../../../ffi/gl/sizes.ts";
import { elementOf, type PixelBlock } from "../../context/convert_pixels.ts";
import { layoutOf } from "./formats.ts";

/** How pixels lie in memory, and what they are to be stored as. */
export interface PixelLayout extends PixelBlock {
  readonly internalFormat: number;
}

/** The lowest bit and the highest value of each component of a packed type. */
function fieldsOf(type: number): { shift: number; one: number }[] | undefined {
  const packings: [forward: number, reversed: number, bits: number[]][] = [
    [gl.UNSIGNED_SHORT_4_4_4_4, gl.UNSIGNED_SHORT_4_4_4_4_REV, [4, 4, 4, 4]],
    [gl.UNSIGNED_SHORT_5_5_5_1, gl.UNSIGNED_SHORT_1_5_5_5_REV, [5, 5, 5, 1]],
    [gl.UNSIGNED_INT_8_8_8_8, gl.UNSIGNED_INT_8_8_8_8_REV, [8, 8, 8, 8]],
    [gl.UNSIGNED_INT_10_10_10_2, gl.UNSIGNED_INT_2_10_10_10_REV, [10, 10, 10, 2]],
  ];
  const [forward, , bits] = packings.find((each) => each.includes(type)) ?? [];
  return bits?.map((count, i) => ({
    shift: (type === forward ? bits.slice(i + 1) : bits.slice(0, i)).reduce((a, b) => a + b, 0),
    one: 2 ** count - 1,
  }));
}

/** GL makes sRGB linear before it filters, so the product is that of the linear values. */
function scaleSrgb(value: number, alpha: number): number {
  const linear = alpha * (value <= 0.04045 ? value / 12.92 : ((value + 0.055) / 1.055) ** 2.4);
  return linear <= 0.0031308 ? 12.92 * linear : 1.055 * linear ** (1 / 2.4) - 0.055;
}

function isSrgb(internalFormat: number): boolean {
  const formats: number[] = [
    gl.SRGB_ALPHA,
    gl.SRGB8_ALPHA8,
    gl.SLUMINANCE_ALPHA,
    gl.SLUMINANCE8_ALPHA8,
    gl.COMPRESSED_SRGB_ALPHA,
    gl.COMPRESSED_SRGB_ALPHA_BPTC_UNORM,
  ];
  return formats.includes(internalFormat);
}

/** Whether both the pixels and the texture have colour and alpha. */
export function needsPremultiplying({ format, internalFormat }: PixelLayout): boolean {
  const formats: number[] = [gl.RGBA, gl.BGRA, gl.ABGR_EXT, gl.LUMINANCE_ALPHA];
  return formats.includes(format) && layoutOf(internalFormat).hasAlpha;
}

/** A copy of the pixels, multiplied by their alpha. A type that GL will refuse is left as it is. */
export function premultiplied(source: Uint8Array, block: PixelLayout): Uint8Array {
  const { width, height, pitch, format, type } = block;
  const copy = new Uint8Array(source);
  const count = format === gl.LUMINANCE_ALPHA ? 2 : 4;
  const [alphaAt, first] = format === gl.ABGR_EXT ? [0, 1] : [count - 1, 0];
  const srgb = isSrgb(block.internalFormat);
  const scale = (value: number, one: number, alpha: number): number =>
    srgb ? one * scaleSrgb(value / one, alpha) : value * alpha;

  const [element, fields] = [elementOf(type), fieldsOf(type)];
  if (element) {
    const [values, one] = [new element[0](copy.buffer), element[1]];
    const [step, rounds] = [pitch * count / pixelBytes(format, type), one > 1];
    for (let row = 0; row < height; row++) {
      for (let at = row * step, end = at + width * count; at < end; at += count) {
        const alpha = Math.max(values[at + alphaAt]! / one, 0);
        if (alpha >= 1) continue;
        for (let i = at + first; i < at + first + count - 1; i++) {
          // A float under alpha 0 may be infinite, which no product would clear.
          const product = alpha && scale(values[i]!, one, alpha);
          values[i] = rounds ? Math.round(product) : product;
        }
      }
    }
  } else if (fields) {
    const words = new (packedBytes(type) === 2 ? Uint16Array : Uint32Array)(copy.buffer);
    const [mask] = fields.splice(alphaAt, 1);
    const { shift: alphaShift, one: opaque } = mask!;
    for (let row = 0; row < height; row++) {
      for (let at = row * pitch / words.BYTES_PER_ELEMENT, end = at + width; at < end; at++) {
        const word = words[at]!;
        const alpha = word >>> alphaShift & opaque;
        words[at] = fields.reduce(
          (sum, { shift, one }) =>
            sum | Math.round(scale(word >>> shift & one, one, alpha / opaque)) << shift,
          alpha << alphaShift,
        );
      }
    }
  }
  return copy;
}
