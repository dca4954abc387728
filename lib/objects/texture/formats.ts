/** Which pixel layout goes with which internal format. @module */
import { gl } from "../../../ffi/gl/gl.ts";

/** What a texture's texels are to a shader. */
export type TexelKind = "color" | "integer" | "depth" | "depth-stencil";

/** A pixel layout that GL accepts for an internal format. */
export interface Layout {
  readonly format: number;
  readonly type: number;
  readonly kind: TexelKind;
  readonly hasAlpha: boolean;
}

const CHANNELS = { R: "RED", RG: "RG", RGB: "RGB", RGBA: "RGBA" } as const;
const INTEGERS = {
  "8I": "BYTE",
  "8UI": "UNSIGNED_BYTE",
  "16I": "SHORT",
  "16UI": "UNSIGNED_SHORT",
  "32I": "INT",
  "32UI": "UNSIGNED_INT",
} as const;

type Name = keyof typeof gl;

function* rows(): Generator<[internal: Name, format: Name, type: Name, kind?: TexelKind]> {
  for (const [letters, format] of Object.entries(CHANNELS) as [keyof typeof CHANNELS, "RED"][]) {
    yield [`${letters}8`, format, "UNSIGNED_BYTE"];
    yield [format, format, "UNSIGNED_BYTE"];
    yield [`${letters}16`, format, "UNSIGNED_SHORT"];
    yield [`${letters}16F`, format, "HALF_FLOAT"];
    yield [`${letters}32F`, format, "FLOAT"];
    yield [`${letters}8_SNORM`, format, "BYTE"];
    yield [`${letters}16_SNORM`, format, "SHORT"];
    for (const [size, type] of Object.entries(INTEGERS) as [keyof typeof INTEGERS, "INT"][]) {
      yield [`${letters}${size}`, `${format}_INTEGER`, type, "integer"];
    }
  }
  yield ["RGB10_A2UI", "RGBA_INTEGER", "UNSIGNED_INT_2_10_10_10_REV", "integer"];
  yield ["DEPTH_COMPONENT16", "DEPTH_COMPONENT", "UNSIGNED_SHORT", "depth"];
  yield ["DEPTH_COMPONENT32F", "DEPTH_COMPONENT", "FLOAT", "depth"];
  for (const name of ["DEPTH_COMPONENT24", "DEPTH_COMPONENT32", "DEPTH_COMPONENT"] as const) {
    yield [name, "DEPTH_COMPONENT", "UNSIGNED_INT", "depth"];
  }
  yield ["DEPTH24_STENCIL8", "DEPTH_STENCIL", "UNSIGNED_INT_24_8", "depth-stencil"];
  yield ["DEPTH_STENCIL", "DEPTH_STENCIL", "UNSIGNED_INT_24_8", "depth-stencil"];
  yield ["DEPTH32F_STENCIL8", "DEPTH_STENCIL", "FLOAT_32_UNSIGNED_INT_24_8_REV", "depth-stencil"];
  for (const name of ["ALPHA", "LUMINANCE", "LUMINANCE_ALPHA"] as const) {
    yield [name, name, "UNSIGNED_BYTE"];
  }
  yield ["ALPHA8", "ALPHA", "UNSIGNED_BYTE"];
  yield ["LUMINANCE8", "LUMINANCE", "UNSIGNED_BYTE"];
  yield ["LUMINANCE8_ALPHA8", "LUMINANCE_ALPHA", "UNSIGNED_BYTE"];
  for (const name of ["SRGB", "SRGB8", "RGB565", "RGB10", "COMPRESSED_RGB"] as const) {
    yield [name, "RGB", "UNSIGNED_BYTE"];
  }
  yield ["R11F_G11F_B10F", "RGB", "FLOAT"];
  yield ["RGB9_E5", "RGB", "FLOAT"];
}

let layouts: Map<number, Layout> | undefined;

function table(): Map<number, Layout> {
  return layouts ??= new Map(Array.from(rows(), ([internal, format, type, kind = "color"]) => [
    gl[internal] as number,
    {
      format: gl[format] as number,
      type: gl[type] as number,
      kind,
      hasAlpha: /RGBA|ALPHA/.test(format),
    },
  ]));
}

/** The layout that suits an internal format. One that is not listed takes RGBA bytes. */
export function layoutOf(internalFormat: number): Layout {
  // Most programs use only these two, and so never build the table.
  const listed = internalFormat !== gl.RGBA8 && internalFormat !== gl.RGB8 &&
    table().get(internalFormat);
  const hasAlpha = internalFormat !== gl.RGB8;
  return listed ||
    { format: hasAlpha ? gl.RGBA : gl.RGB, type: gl.UNSIGNED_BYTE, kind: "color", hasAlpha };
}

/** The internal format that holds pixels of this layout with nothing lost. */
export function internalFormatFor(format: number, type: number): number {
  const ordered = format === gl.BGR ? gl.RGB : format === gl.BGRA ? gl.RGBA : format;
  if (type === gl.UNSIGNED_BYTE && ordered === gl.RGBA) return gl.RGBA8;
  if (type === gl.UNSIGNED_BYTE && ordered === gl.RGB) return gl.RGB8;
  for (const [internal, layout] of table()) {
    if (layout.format === ordered && layout.type === type) return internal;
  }
  return ordered;
}

/** The type that the elements of `data` have, or undefined for plain bytes. */
export function typeOfArray(data: unknown, kind: TexelKind): number | undefined {
  if (data instanceof Float32Array) return gl.FLOAT;
  if (data instanceof Float16Array) return gl.HALF_FLOAT;
  if (data instanceof Uint16Array) return gl.UNSIGNED_SHORT;
  if (data instanceof Int16Array) return gl.SHORT;
  if (data instanceof Int8Array) return gl.BYTE;
  // In a colour texture, a 32-bit integer is a whole pixel of four bytes.
  if (kind !== "integer" && kind !== "depth") return undefined;
  if (data instanceof Int32Array) return gl.INT;
  return data instanceof Uint32Array ? gl.UNSIGNED_INT : undefined;
}
