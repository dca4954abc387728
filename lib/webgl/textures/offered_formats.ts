/** Which formats and types a context takes for its textures. @module */
import type { Capabilities } from "../capabilities.ts";
import { invalidEnum, invalidOperation, invalidValue } from "../errors.ts";
import * as GL from "../generated/constants.js";
import { type Format, sizedFormat, unsizedFormat } from "./formats.ts";
import { CHANNELS, PIXEL_TYPES } from "./pixel_types.ts";

/** The constants that WebGL 1 has for other uses, with the extension that lets textures take them. */
const GATES = new Map<number, string>([
  [GL.DEPTH_COMPONENT, "WEBGL_depth_texture"],
  [GL.DEPTH_STENCIL, "WEBGL_depth_texture"],
  [GL.UNSIGNED_SHORT, "WEBGL_depth_texture"],
  [GL.UNSIGNED_INT, "WEBGL_depth_texture"],
  [GL.FLOAT, "OES_texture_float"],
  [GL.BYTE, "none"],
  [GL.SHORT, "none"],
  [GL.INT, "none"],
]);

function offers(context: Capabilities, value: number): boolean {
  // WebGL 2's `SRGB` is the same number, and only names an encoding.
  if (context.version === 2) return context.knows(value) && value !== GL.SRGB_EXT;
  const gate = GATES.get(value);
  return gate ? context.extensions.has(gate) : context.knows(value);
}

/** Whether the context has this unsized internal format. */
export function isUnsized(context: Capabilities, internalFormat: number): boolean {
  return offers(context, internalFormat) &&
    (context.version === 1
      ? CHANNELS.has(internalFormat)
      : unsizedFormat(internalFormat, GL.UNSIGNED_BYTE) !== undefined);
}

/** The uncompressed sized format, if the context's textures can have it. */
export function offeredFormat(context: Capabilities, internalFormat: number): Format | undefined {
  const format = sizedFormat(internalFormat);
  return context.version === 2 && context.knows(internalFormat) && format?.types.length
    ? format
    : undefined;
}

/** Ends the call unless the context has this `format` and this `type`. */
export function checkPixelEnums(context: Capabilities, base: number, type: number): void {
  if (!CHANNELS.has(base) || !offers(context, base)) invalidEnum("format", base);
  if (!PIXEL_TYPES.has(type) || !offers(context, type)) invalidEnum("type", type);
}

/** Ends the call unless pixels of this `format` and `type` can go into an image of `format`. */
export function checkUploadable(
  context: Capabilities,
  format: Format,
  base: number,
  type: number,
): void {
  const fits = context.version === 1
    ? unsizedFormat(base, type) === format
    : format.base === base && format.types.includes(type);
  if (!fits) invalidOperation("format and type do not suit the internal format");
}

/** The format of the image that `texImage` makes of these arguments. */
export function formatOfUpload(
  context: Capabilities,
  internalFormat: number,
  base: number,
  type: number,
): Format {
  let format = offeredFormat(context, internalFormat);
  const exists = format || isUnsized(context, internalFormat);
  // The generic formats are constants that a program may well mistake for internal ones.
  if (!exists && !CHANNELS.has(internalFormat)) {
    invalidValue(`internalformat cannot be 0x${internalFormat.toString(16)}`);
  }
  checkPixelEnums(context, base, type);
  if (!format && exists && (context.version === 1 || type !== GL.FLOAT)) {
    format = unsizedFormat(internalFormat, type);
  }
  if (!format) invalidOperation("internalformat, format and type do not go together");
  checkUploadable(context, format, base, type);
  return format;
}
