import { SandboxError } from "../../../base/errors.ts";
import type { Rules } from "../../../base/options.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import { requireContext } from "../../context/ownership.ts";
import { withTightPixels } from "../../context/pixel_store.ts";
import { ALPHA_RULES, type AlphaOptions, applyAlphaOptions } from "../../context/pixel_transfer.ts";
import { getInteger } from "../../context/query.ts";
import { readInEs } from "../../context/read_es.ts";
import { Image } from "../../image/image.ts";
import { flipRows } from "../../image/pixels.ts";
import { checked, generate, readInteger } from "../gl_calls.ts";
import { ENUM } from "../rules.ts";
import { layoutOf } from "./formats.ts";
import { LOAD_RULES } from "./options.ts";
import type { Storage } from "./storage.ts";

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

/** OpenGL ES reads a texture only as the colours of a framebuffer. */
function withAttached(
  action: string,
  image: [target: number, id: number, level: number],
  read: () => void,
): void {
  const previous = getInteger(gl.READ_FRAMEBUFFER_BINDING);
  const framebuffer = generate(gl.genFramebuffers);
  try {
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, framebuffer);
    gl.framebufferTexture2D(gl.READ_FRAMEBUFFER, gl.COLOR_ATTACHMENT0, ...image);
    if (gl.checkFramebufferStatus(gl.READ_FRAMEBUFFER) === gl.FRAMEBUFFER_COMPLETE) return read();
    const why = "OpenGL ES reads only a colour format that it can draw to, and this is none";
    throw new SandboxError("unsupported", `Cannot ${action}: ${why}`);
  } finally {
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, previous);
    gl.deleteFramebuffers(1, Uint32Array.of(framebuffer));
  }
}

/** A level of the bound texture, or of one of its faces. Depth comes out as grey. */
export function readLevel(
  action: string,
  id: number,
  storage: Storage,
  options: TextureReadOptions,
): Image {
  const { target = gl.TEXTURE_2D, level = 0 } = options;
  if ((target === gl.TEXTURE_2D) !== (storage.target === gl.TEXTURE_2D)) {
    const why = "a cube map, and nothing else, needs a face as the target";
    throw new SandboxError("invalid-option", `Cannot ${action}: ${why}`);
  }
  const ask = (name: number): number =>
    readInteger((out) => gl.getTexLevelParameteriv(target, level, name, out));
  const { profile, supports } = requireContext(action).features;
  const [width, height] = supports.levelQueries
    ? checked(action, () => [ask(gl.TEXTURE_WIDTH), ask(gl.TEXTURE_HEIGHT)])
    : storage.sizeOf(level);
  if (!width || !height) {
    throw new SandboxError("invalid-state", `Cannot ${action}: level ${level} is not loaded`);
  }
  const stored = supports.levelQueries ? ask(gl.TEXTURE_INTERNAL_FORMAT) : storage.internalFormat;
  const { kind } = layoutOf(stored);
  const image = new Image({ width, height });
  const { data } = image;
  const format = kind === "color"
    ? gl.RGBA
    : kind === "integer"
    ? gl.RGBA_INTEGER
    : gl.DEPTH_COMPONENT;
  const type = gl.UNSIGNED_BYTE;
  checked(action, () =>
    withTightPixels("pack", () => {
      if (profile !== "es") return gl.getTexImage(target, level, format, type, data);
      withAttached(action, [target, id, level], () => {
        readInEs(action, [0, 0, width, height], { format, type }, data);
      });
    }));
  // From the end, so that no depth is overwritten before it is spread.
  for (let i = width * height - 1; format === gl.DEPTH_COMPONENT && i >= 0; i--) {
    data.fill(data[i]!, 4 * i, 4 * i + 3)[4 * i + 3] = 255;
  }
  if (target === gl.TEXTURE_2D) flipRows(data, height);
  return applyAlphaOptions(image, options);
}
