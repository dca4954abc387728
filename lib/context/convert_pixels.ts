/**
 * Changes the format and the type of colours, as desktop OpenGL does in each transfer. OpenGL ES
 * takes only the layouts that suit a texture or a framebuffer.
 *
 * @module
 */
import { gl } from "../../ffi/gl/gl.ts";
import { pixelBytes } from "../../ffi/gl/sizes.ts";

/** What one pixel holds. */
export interface PixelKind {
  readonly format: number;
  readonly type: number;
}

/** Pixels in memory. `pitch` is the bytes from one row to the next. */
export interface PixelBlock extends PixelKind {
  readonly width: number;
  readonly height: number;
  readonly pitch: number;
}

type Values = { [index: number]: number };
/** The array for a type, and the value that stands for 1. */
type Element = [array: new (buffer: ArrayBuffer) => Values, one: number];

/** How a type is held in JavaScript; undefined for a packed one. */
export function elementOf(type: number): Element | undefined {
  return new Map<number, Element>([
    [gl.UNSIGNED_BYTE, [Uint8Array, 2 ** 8 - 1]],
    [gl.BYTE, [Int8Array, 2 ** 7 - 1]],
    [gl.UNSIGNED_SHORT, [Uint16Array, 2 ** 16 - 1]],
    [gl.SHORT, [Int16Array, 2 ** 15 - 1]],
    [gl.UNSIGNED_INT, [Uint32Array, 2 ** 32 - 1]],
    [gl.INT, [Int32Array, 2 ** 31 - 1]],
    [gl.HALF_FLOAT, [Float16Array, 1]],
    [gl.FLOAT, [Float32Array, 1]],
  ]).get(type);
}

/** Each format's channels in order. `l` is luminance. */
const CHANNELS = {
  RED: "r",
  GREEN: "g",
  BLUE: "b",
  ALPHA: "a",
  RG: "rg",
  RGB: "rgb",
  BGR: "bgr",
  RGBA: "rgba",
  BGRA: "bgra",
  LUMINANCE: "l",
  LUMINANCE_ALPHA: "la",
} as const;

function channelsOf(format: number): { order: string; whole: boolean } | undefined {
  for (const [name, order] of Object.entries(CHANNELS)) {
    if (Reflect.get(gl, name) === format) return { order, whole: false };
    if (Reflect.get(gl, `${name}_INTEGER`) === format) return { order, whole: true };
  }
  return undefined;
}

/** Whether {@linkcode convertPixels} can turn the one into the other. */
export function canConvert(from: PixelKind, to: PixelKind): boolean {
  const [source, target] = [channelsOf(from.format), channelsOf(to.format)];
  return !!source && source.whole === target?.whole && !!elementOf(from.type) &&
    !!elementOf(to.type);
}

/** The pixels in another layout, with no padding. Luminance is taken from red, as a texture's is. */
export function convertPixels(
  bytes: Uint8Array,
  from: PixelBlock,
  to: PixelKind,
): Uint8Array<ArrayBuffer> {
  const { width, height, pitch } = from;
  const [source, target] = [channelsOf(from.format)!, channelsOf(to.format)!];
  const [[Source, sourceOne], [Target, one]] = [elementOf(from.type)!, elementOf(to.type)!];
  const result = new Uint8Array(width * height * pixelBytes(to.format, to.type));
  const out = new Target(result.buffer);
  // A row is copied first, since a wide element may not be aligned where it lies.
  const row = new Uint8Array(width * pixelBytes(from.format, from.type));
  const values = new Source(row.buffer);
  const scale = target.whole ? 1 : one / sourceOne;
  const signed = to.type === gl.BYTE || to.type === gl.SHORT || to.type === gl.INT;
  const lowest = signed ? -one - Number(target.whole) : 0;
  const exact = one === 1 || from.type === to.type;
  const [step, stride] = [source.order.length, target.order.length];
  const places = [...target.order].map((channel) => {
    const at = source.order.indexOf(channel === "l" ? "r" : channel);
    return at < 0 && channel !== "a" ? source.order.indexOf("l") : at;
  });
  for (let y = 0; y < height; y++) {
    row.set(bytes.subarray(y * pitch, y * pitch + row.length));
    places.forEach((place, channel) => {
      const missing = target.order[channel] !== "a" ? 0 : target.whole ? 1 : one;
      for (let x = 0, at = y * width * stride + channel; x < width; x++, at += stride) {
        const value = place < 0 ? missing : values[x * step + place]! * scale;
        out[at] = exact ? value : Math.max(lowest, Math.min(one, Math.round(value)));
      }
    });
  }
  return result;
}
