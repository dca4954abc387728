import * as GL from "../generated/constants.js";
import type { Extension, Part } from "../part.ts";
import { bindingPart } from "./bindings.ts";
import { compressedCalls } from "./compressed.ts";
import { astcProfiles, compressionExtensions, enabledFormats } from "./compressed_formats.ts";
import { copyCalls } from "./copies.ts";
import { mipmapCalls } from "./mipmaps.ts";
import { parameterPart } from "./parameters.ts";
import { pixelStorePart } from "./pixel_store.ts";
import { uploadCalls } from "./uploads.ts";

/** An extension that needs all these of the driver's. */
function needing(...names: string[]): Extension {
  return { supported: ({ features }) => names.every((name) => features.has(`GL_${name}`)) };
}

export const texturePart: Part = {
  calls: {
    ...bindingPart.calls,
    ...parameterPart.calls,
    ...pixelStorePart.calls,
    ...uploadCalls,
    ...compressedCalls,
    ...copyCalls,
    ...mipmapCalls,
    getSupportedProfiles: astcProfiles,
  },
  parameters: {
    ...bindingPart.parameters,
    ...parameterPart.parameters,
    ...pixelStorePart.parameters,
    [GL.COMPRESSED_TEXTURE_FORMATS]: enabledFormats,
  },
  extensions: {
    ...compressionExtensions,
    EXT_sRGB: { version: 1 },
    EXT_texture_filter_anisotropic: needing("EXT_texture_filter_anisotropic"),
    EXT_texture_norm16: { version: 2, ...needing("EXT_texture_norm16") },
    OES_texture_float: {
      version: 1,
      implies: ["WEBGL_color_buffer_float", "EXT_float_blend"],
    },
    OES_texture_half_float: {
      version: 1,
      implies: ["EXT_color_buffer_half_float"],
    },
    OES_texture_float_linear: needing("OES_texture_float_linear"),
    OES_texture_half_float_linear: { version: 1 },
    WEBGL_depth_texture: {
      version: 1,
      ...needing("OES_depth_texture", "OES_packed_depth_stencil"),
    },
  },
};
