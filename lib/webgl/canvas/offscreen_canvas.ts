import { wrongType } from "../conversions.ts";
import { BaseCanvas, coreOf, pictureOf } from "./base_canvas.ts";
import { createBitmapNow } from "./bitmaps.ts";

/** The DOM's canvas for Workers, which only `installGlobals` offers. */
export class OffscreenCanvas extends BaseCanvas {
  /**
   * Makes one of that size in pixels.
   *
   * @throws {TypeError} If a side is negative or not a number.
   */
  constructor(width: number, height: number) {
    for (const side of [width, height]) {
      if (!(side >= 0 && side < 2 ** 31)) wrongType(side, "a canvas's side in pixels");
    }
    super(width | 0, height | 0);
  }

  /**
   * Takes the picture, and leaves the canvas blank.
   *
   * @returns A bitmap for WebGL and for the `createImageBitmap` of `installGlobals`.
   * @throws {DOMException} `InvalidStateError` with no context or a lost one.
   */
  transferToImageBitmap(): ImageBitmap {
    const picture = pictureOf(this);
    const core = coreOf(this);
    if (!core.state) throw new DOMException("The canvas has no context", "InvalidStateError");
    core.clear();
    return createBitmapNow(picture);
  }
}
