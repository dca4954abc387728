import { checkArgument, checkOptions, is } from "../../base/options.ts";
import { premultiply, unpremultiply } from "../image/alpha.ts";
import { Image } from "../image/image.ts";
import { Context, type ContextOptions, createContext } from "./context.ts";

/** The options of {@linkcode paintImage}, most of which are for the context that it makes. */
export interface PaintImageOptions extends
  Pick<
    ContextOptions,
    "version" | "profile" | "visual" | "display" | "device" | "shared" | "debug" | "projection"
  > {
  /**
   * Whether the colours are multiplied by alpha for the painting, and divided by it afterwards.
   * Blending and smooth edges need that on an image with transparency. Default: false.
   */
  unpremultiply?: boolean;
}

function wordsOf(pixels: Uint8Array): Uint32Array {
  return new Uint32Array(pixels.buffer);
}

/** Paints with premultiplied alpha, and gives the result with straight alpha again. */
function paintPremultiplied(image: Image, paintOver: (ground: Image) => Uint8Array): Uint8Array {
  const { width, height } = image;
  const straight = new Uint8Array(image.data);
  const ground = premultiply(straight.slice());
  const painted = paintOver(new Image({ width, height, data: ground }));
  const result = unpremultiply(painted.slice());
  // The round trip loses precision, so a pixel that was left alone gets its old value.
  const [before, after] = [wordsOf(ground), wordsOf(painted)];
  const [old, merged] = [wordsOf(straight), wordsOf(result)];
  for (let i = 0; i < merged.length; i++) if (after[i] === before[i]) merged[i] = old[i]!;
  return result;
}

/**
 * Draws on an image with GL. The context that was current is current again afterwards.
 *
 * @param image It is changed in place, unless `paint` throws.
 * @param paint It runs in a new offscreen context of the image's size, which starts with its
 * pixels.
 * @throws {SandboxError} `invalid-argument` if `paint` is async, and what {@linkcode createContext}
 * throws.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { gl, Image, paintImage } from "../../mod.ts";
 *
 * const image = new Image({ width: 2, height: 2 });
 * paintImage(image, () => gl.rectf(-1, 0, 0, 1));
 * assert.deepEqual(image.pixel(0, 0), [255, 255, 255, 255]);
 * assert.deepEqual(image.pixel(1, 1), [0, 0, 0, 0]);
 * ```
 */
export function paintImage(
  image: Image,
  paint: (context: Context) => unknown,
  options: PaintImageOptions = {},
): void {
  checkArgument("paint on an image", "it", image, is.instance(Image));
  // createContext checks the values.
  const any = { wanted: "", test: () => true };
  checkOptions("paint on an image", options, {
    version: any,
    profile: any,
    visual: any,
    display: any,
    device: any,
    shared: any,
    debug: any,
    projection: any,
    unpremultiply: is.boolean,
  });
  const { unpremultiply: divides, ...settings } = options;
  const { width, height } = image;
  Context.push();
  try {
    using context = createContext({ ...settings, target: "offscreen", width, height });
    context.beginFrame();
    const paintOver = (ground: Image): Uint8Array => {
      context.drawImage(ground);
      context.use(paint);
      return context.readPixels().data;
    };
    image.data.set(divides ? paintPremultiplied(image, paintOver) : paintOver(image));
  } finally {
    Context.pop();
  }
}
