/** An image over a checkerboard. @module */
import { gl, type ResMan, Texture, v1 } from "../../mod.ts";
import { fill } from "../paint.ts";
import { clamp, type Scene, type Size } from "./scene.ts";

const ZOOM_STEP = 1.25;
const MAX_SCALE = 256;
/** The side of a square of the checkerboard, in pixels. */
const SQUARE = 8;

/** The scene of a PNG, JPEG or raw file. */
export function imageScene(res: ResMan, filename: string, { alpha }: { alpha: boolean }): Scene {
  const edge = { wrapS: gl.CLAMP_TO_EDGE, wrapT: gl.CLAMP_TO_EDGE };
  const options = { filename, magFilter: gl.NEAREST, premultiply: true, ...edge };
  const image = res.newTexture("image", options).load();
  const board = new Texture({
    width: 2,
    height: 2,
    format: gl.RGB,
    data: Uint8Array.from([102, 153, 153, 102].flatMap((grey) => [grey, grey, grey])),
    minFilter: gl.NEAREST,
    magFilter: gl.NEAREST,
  });
  /** Pixels to a texel, if the user has chosen that. */
  let chosen: number | undefined;
  /** From the picture's centre to the image's, rightwards and downwards. */
  let [offsetX, offsetY] = [0, 0];
  let size: Size = { width: 1, height: 1 };

  // A small image grows by a whole factor, so that its texels stay square.
  const fitted = (): number => {
    const fit = Math.min(size.width / image.width, size.height / image.height);
    return Math.floor(fit) || fit;
  };
  const scale = (): number => chosen ?? fitted();
  /** Changes the scale around a point, which is measured from the centre. */
  const zoom = (factor: number, x = 0, y = 0): void => {
    const before = scale();
    chosen = clamp(before * factor, Math.min(1, fitted()) / 8, Math.max(MAX_SCALE, fitted()));
    offsetX = x + (offsetX - x) * chosen / before;
    offsetY = y + (offsetY - y) * chosen / before;
  };
  return {
    help: [["Drag", "Pan"], ["Wheel, + −", "Zoom"], ["1", "Actual size"]],
    caption: () => `${image.width} × ${image.height}, at ${Math.round(100 * scale())}%`,
    reset: () => [chosen, offsetX, offsetY] = [undefined, 0, 0],
    wheel: (notches, { x, y, width, height }) =>
      zoom(ZOOM_STEP ** -notches, x - width / 2, y - height / 2),
    key(key): void {
      const factor = new Map([["+", ZOOM_STEP], ["-", 1 / ZOOM_STEP], ["1", 1 / scale()]]).get(key);
      if (factor) zoom(factor);
    },
    move({ dx, dy, buttons }): void {
      if (buttons) [offsetX, offsetY] = [offsetX + dx, offsetY + dy];
    },
    draw(frameState): void {
      size = frameState;
      const [w, h] = [image.width, image.height].map((side) =>
        Math.max(1, Math.round(side * scale()))
      ) as [number, number];
      const x = Math.round((size.width - w) / 2 + offsetX);
      const y = Math.round((size.height - h) / 2 - offsetY);
      if (!alpha) fill("#15171c", 0, 0, size.width, size.height);
      v1.setColor(1, 1, 1);
      if (image.hasAlpha && !alpha) {
        board.render({ x, y, w, h, sRep: w / SQUARE / 2, tRep: h / SQUARE / 2 });
      }
      image.render({ x, y, w, h });
    },
  };
}
