import { SandboxError } from "../../../base/errors.ts";
import type { Rules } from "../../../base/options.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import { withTightPixels } from "../../context/pixel_store.ts";
import { ALPHA_RULES, type AlphaOptions, applyAlphaOptions } from "../../context/pixel_transfer.ts";
import { Image } from "../../image/image.ts";
import { flipRows } from "../../image/pixels.ts";
import { checked, readInteger } from "../gl_calls.ts";
import { ENUM } from "../rules.ts";
import { layoutOf } from "./formats.ts";
import { LOAD_RULES } from "./options.ts";

/** What `Texture.readPixels` reads. */
export interface TextureReadOptions extends AlphaOptions {
  /** For a cube map, the face, such as `gl.TEXTURE_CUBE_MAP_POSITIVE_X`. */
  target?: number;
  /** The mipmap level. Default: 0. */
  level?: number;
}

export const READ_RULES: Rules<TextureReadOptions> = {
  target: ENUM,
  level: LOAD_RULES.level,
  ...ALPHA_RULES,
};

/** A level of the bound texture, or of one of its faces. Depth comes out as grey. */
export function readLevel(
  action: string,
  textureTarget: number,
  options: TextureReadOptions,
): Image {
  const { target = gl.TEXTURE_2D, level = 0 } = options;
  if ((target === gl.TEXTURE_2D) !== (textureTarget === gl.TEXTURE_2D)) {
    const why = "a cube map, and nothing else, needs a face as the target";
    throw new SandboxError("invalid-option", `Cannot ${action}: ${why}`);
  }
  const ask = (name: number): number =>
    readInteger((out) => gl.getTexLevelParameteriv(target, level, name, out));
  const [width, height] = checked(action, () => [ask(gl.TEXTURE_WIDTH), ask(gl.TEXTURE_HEIGHT)]);
  if (!width || !height) {
    throw new SandboxError("invalid-state", `Cannot ${action}: level ${level} is not loaded`);
  }
  const { kind } = layoutOf(ask(gl.TEXTURE_INTERNAL_FORMAT));
  const image = new Image({ width, height });
  const { data } = image;
  const format = kind === "color"
    ? gl.RGBA
    : kind === "integer"
    ? gl.RGBA_INTEGER
    : gl.DEPTH_COMPONENT;
  checked(action, () => {
    withTightPixels("pack", () => gl.getTexImage(target, level, format, gl.UNSIGNED_BYTE, data));
  });
  // From the end, so that no depth is overwritten before it is spread.
  for (let i = width * height - 1; format === gl.DEPTH_COMPONENT && i >= 0; i--) {
    data.fill(data[i]!, 4 * i, 4 * i + 3)[4 * i + 3] = 255;
  }
  if (target === gl.TEXTURE_2D) flipRows(data, height);
  return applyAlphaOptions(image, options);
}
