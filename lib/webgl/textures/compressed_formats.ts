/** The compressed formats, and the extensions that bring them. @module */
import { type Capabilities, constantsOf } from "../capabilities.ts";
import { invalidOperation } from "../errors.ts";
import * as GL from "../generated/constants.js";
import type { Extension } from "../part.ts";
import { type Block, createFormat, type Format } from "./formats.ts";
import type { Region } from "./region.ts";

interface Family {
  /** What the driver must have, for `Features.meets`. */
  readonly needs: string;
  /** What it must have for 3D textures, if they can be compressed so. */
  readonly needsFor3D?: string;
  /** Whether level 0 must be made of whole blocks. */
  readonly wholeBlocks?: boolean;
}

const ASTC_HDR = "GL_KHR_texture_compression_astc_hdr";

/** By extension. Its constants are its formats. */
const FAMILIES: Readonly<Record<string, Family>> = {
  WEBGL_compressed_texture_s3tc: { needs: "GL_EXT_texture_compression_s3tc", wholeBlocks: true },
  WEBGL_compressed_texture_s3tc_srgb: {
    needs: "GL_EXT_texture_compression_s3tc_srgb GL_NV_sRGB_formats",
    wholeBlocks: true,
  },
  EXT_texture_compression_rgtc: { needs: "GL_EXT_texture_compression_rgtc", wholeBlocks: true },
  EXT_texture_compression_bptc: {
    needs: "GL_EXT_texture_compression_bptc",
    needsFor3D: "es300",
    wholeBlocks: true,
  },
  WEBGL_compressed_texture_etc: { needs: "es300" },
  WEBGL_compressed_texture_etc1: { needs: "es300" },
  WEBGL_compressed_texture_astc: {
    needs: "GL_KHR_texture_compression_astc_ldr",
    needsFor3D: `${ASTC_HDR} GL_KHR_texture_compression_astc_sliced_3d`,
  },
};

/** A format's name tells its block. */
function blockOf(name: string): Block {
  const [, width = 4, height = 4] = /(\d+)x(\d+)/.exec(name) ?? [];
  const isSmall = /DXT1|RGTC1|ETC1|R11_EAC|ETC2$/.test(name);
  return { width: Number(width), height: Number(height), bytes: isSmall ? 8 : 16 };
}

const FORMATS = new Map(
  Object.keys(FAMILIES).flatMap((extension) =>
    constantsOf(extension).map(([name, value]) => {
      const more = { block: blockOf(name), srgb: name.includes("SRGB"), extension };
      return [value, createFormat(value, GL.RGBA, GL.UNSIGNED_NORMALIZED, [], [], more)] as const;
    })
  ),
);

/** The compressed format, if its extension is enabled. */
export function compressedFormat(
  context: Capabilities,
  internalFormat: number,
): Format | undefined {
  return context.knows(internalFormat) ? FORMATS.get(internalFormat) : undefined;
}

/** For `COMPRESSED_TEXTURE_FORMATS`. */
export function enabledFormats(context: Capabilities): Uint32Array {
  return Uint32Array.from([...FORMATS.keys()].filter((format) => context.knows(format)));
}

/** For `getSupportedProfiles`. */
export function astcProfiles({ features }: Capabilities): string[] {
  return features.has(ASTC_HDR) ? ["ldr", "hdr"] : ["ldr"];
}

/** Ends the call unless an image of the region's target and size can have this compressed format. */
export function checkCompressible(context: Capabilities, format: Format, region: Region): void {
  const { target, level, width, height } = region;
  const { needsFor3D, wholeBlocks } = FAMILIES[format.extension!]!;
  const fits = target === GL.TEXTURE_3D
    ? needsFor3D && context.features.meets(needsFor3D)
    : target !== GL.TEXTURE_2D_ARRAY || format.internalFormat !== GL.COMPRESSED_RGB_ETC1_WEBGL;
  if (!fits) invalidOperation("the target cannot have this compressed format");
  if (wholeBlocks && ((width << level) % 4 || (height << level) % 4)) {
    invalidOperation("in this format, the sides of level 0 must be multiples of 4");
  }
}

export const compressionExtensions: Readonly<Record<string, Extension>> = Object.fromEntries(
  Object.entries(FAMILIES).map(([name, { needs }]) => [
    name,
    { supported: ({ features }: Capabilities) => features.meets(needs) },
  ]),
);
