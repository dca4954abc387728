/** Draws a texture as a rectangle. Programs call it for each sprite, so it allocates nothing. @module */
import { SandboxError } from "../../../base/errors.ts";
import { checkOptions, is, type Rules } from "../../../base/options.ts";
import { profileText } from "../../../ffi/gl/features.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import type { GlState } from "../../../ffi/gl/state.ts";
import { requireContext } from "../../context/ownership.ts";
import { isEnabled } from "../../context/query.ts";
import { refuseInPrimitive } from "../gl_calls.ts";
import { withPremultiplied } from "./premultiplied_drawing.ts";

/** Where and how `Texture.render` draws. */
export interface TextureRenderOptions {
  /** The left edge, or the middle with `center`. Default: 0. */
  x?: number;
  /** The bottom edge, or the middle with `center`. Default: 0. */
  y?: number;
  /** The depth. Default: 0. */
  z?: number;
  /** The width. Default: in proportion to `h`, or else the image's width in pixels. */
  w?: number;
  /** The height. Default: in proportion to `w`, or else the image's height in pixels. */
  h?: number;
  /** Multiplies the width and the height. */
  scale?: number;
  /** Puts the middle at `x` and `y`. */
  center?: boolean;
  /** The texture coordinate of the left edge. Default: 0. */
  s?: number;
  /** The texture coordinate of the bottom edge. Default: 0. */
  t?: number;
  /** How many times the texture repeats across. Default: 1. */
  sRep?: number;
  /** How many times the texture repeats upwards. Default: 1. */
  tRep?: number;
}

const { number } = is;
const RULES: Rules<TextureRenderOptions> = {
  x: number,
  y: number,
  z: number,
  w: number,
  h: number,
  scale: number,
  center: is.boolean,
  s: number,
  t: number,
  sRep: number,
  tRep: number,
};

/** The current context, which must be able to draw a rectangle with GL's colour and matrices. */
export function requireFixedFunction(): GlState {
  const state = requireContext("render a texture");
  if (state.inPrimitive) refuseInPrimitive("render a texture");
  if (!state.features.core) return state;
  throw new SandboxError(
    "unsupported",
    `Cannot render a texture in ${profileText(state.features.profile)}: draw it with ` +
      'new Draw2D().sprite(texture, { x, y }), or create the context with profile: "compatibility"',
  );
}

/** Whether the options surely pass `RULES`, at a fraction of the cost of applying them. */
function passesQuickCheck(options: TextureRenderOptions): boolean {
  if (typeof options !== "object" || options === null || Array.isArray(options)) return false;
  for (const name in options) {
    const value = options[name as keyof TextureRenderOptions];
    switch (name) {
      case "x":
      case "y":
      case "w":
      case "h":
      case "z":
      case "scale":
      case "s":
      case "t":
      case "sRep":
      case "tRep":
        if (Number.isFinite(value)) continue;
        return false;
      default:
        if (name !== "center" || typeof value !== "boolean") return false;
    }
  }
  return true;
}

function sendCorners(width: number, height: number, options: TextureRenderOptions): void {
  const { w, h, z = 0, scale = 1, s = 0, t = 0, sRep = 1, tRep = 1 } = options;
  const across = scale * (w ?? (h === undefined ? width : h * width / height));
  const up = scale * (h ?? (w === undefined ? height : w * height / width));
  const x = (options.x ?? 0) - (options.center ? across / 2 : 0);
  const y = (options.y ?? 0) - (options.center ? up / 2 : 0);
  gl.begin(gl.QUADS);
  gl.texCoord2f(s, t);
  gl.vertex3f(x, y, z);
  gl.texCoord2f(s + sRep, t);
  gl.vertex3f(x + across, y, z);
  gl.texCoord2f(s + sRep, t + tRep);
  gl.vertex3f(x + across, y + up, z);
  gl.texCoord2f(s, t + tRep);
  gl.vertex3f(x, y + up, z);
  gl.end();
}

/** Apart from {@linkcode drawRectangle}, whose every call would otherwise allocate for the closure. */
function sendPremultiplied(
  state: GlState,
  texture: number,
  ...rectangle: Parameters<typeof sendCorners>
): void {
  withPremultiplied(state, texture, () => sendCorners(...rectangle));
}

/**
 * Draws the bound texture, whose image is `width` by `height`.
 *
 * @param premultiplied Its id if it is premultiplied, or else 0.
 */
export function drawRectangle(
  state: GlState,
  width: number,
  height: number,
  options: TextureRenderOptions,
  premultiplied: number,
): void {
  if (!passesQuickCheck(options)) checkOptions("render a texture", options, RULES);
  // While a list is recorded, GL cannot tell what will be enabled when it runs.
  const recording = state.listMode !== 0;
  const enable = recording || !isEnabled(gl.TEXTURE_2D);
  if (recording) gl.pushAttrib(gl.ENABLE_BIT);
  if (enable) gl.enable(gl.TEXTURE_2D);
  if (premultiplied) sendPremultiplied(state, premultiplied, width, height, options);
  else sendCorners(width, height, options);
  if (recording) gl.popAttrib();
  else if (enable) gl.disable(gl.TEXTURE_2D);
}
