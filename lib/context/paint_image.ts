import { checkArgument, checkOptions, is } from "../../base/options.ts";
import { Image } from "../image/image.ts";
import { Context, type ContextOptions, createContext } from "./context.ts";

/** The options of the context that {@linkcode paintImage} makes. */
export type PaintImageOptions = Pick<
  ContextOptions,
  "version" | "profile" | "visual" | "display" | "shared" | "debug" | "projection"
>;

/**
 * Paints onto an image with GL. `paint` runs in an offscreen context that starts with the image's
 * pixels; if it throws, the image is unchanged. The context that was current is current afterwards.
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
    shared: any,
    debug: any,
    projection: any,
  });
  const { width, height } = image;
  Context.push();
  try {
    using context = createContext({ ...options, target: "offscreen", width, height });
    context.beginFrame();
    context.drawImage(image);
    context.use(paint);
    image.data.set(context.readPixels().data);
  } finally {
    Context.pop();
  }
}
