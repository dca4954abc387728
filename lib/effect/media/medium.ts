/** What a medium is asked for by, and what comes of it. @module */
import type { Texture } from "../../objects/texture.ts";

/** A cube map is sampled by `samplerCube`, a volume by `sampler3D`, and the rest by `sampler2D`. */
export type MediumKind = "image" | "cube" | "volume" | "video" | "audio" | "keyboard";

/** Plain data that describes a medium. Equal requests share one texture. */
export interface MediumRequest {
  readonly kind: MediumKind;
  /**
   * The file as the effect names it. Only its last part counts, which is looked up in the media
   * folders. With no file at all, as for a webcam, the medium is its stand-in, with no warning.
   */
  readonly file?: string | undefined;
  /**
   * A file that the user chose, in place of `file`. It is read where it is, and it is an error if
   * that fails. A cube map may then be one panorama.
   */
  readonly path?: string | undefined;
  /**
   * A cube map's six files, +x, -x, +y, -y, +z, -z, if they are not named as on Shadertoy. With a
   * `path`, they are read where they are.
   */
  readonly faces?: readonly string[] | undefined;
  /** Whether the bottom row is at t = 0. Default: true, and false for a cube map. */
  readonly flip?: boolean | undefined;
  /** Whether samples are decoded from sRGB. */
  readonly srgb?: boolean | undefined;
  /** Whether it needs mipmaps. */
  readonly mipmap?: boolean | undefined;
  /** Audio as one grey row, as ISF has it. Default: Shadertoy's 512×2, spectrum below wave. */
  readonly audio?:
    | { readonly row: "wave" | "spectrum"; readonly width?: number | undefined }
    | undefined;
}

/** A loaded medium, or its stand-in. Sample it through a sampler object. */
export interface Medium {
  readonly texture: Texture;
  /** Width, height and depth, for `iChannelResolution`. */
  readonly size: readonly [number, number, number];
  /** How far it has played, in seconds, for `iChannelTime`. It is 0 for a still. */
  readonly time: number;
  /** Brings the texture to a time. It leaves GL's state as it was. */
  update(time: number): void;
}
