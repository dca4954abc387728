/**
 * Notices that a page needs video or a 2D canvas. The suite also uses a 2D context only to hold
 * pixels and to show them, and that much is provided.
 */
import { Image } from "../../../lib/image/image.ts";
import type { Need } from "../verdict.ts";
import { needs } from "./harness.ts";
import { defineGlobals } from "./window.ts";

const UPLOADS = ["texImage2D", "texSubImage2D", "texImage3D", "texSubImage3D", "createImageBitmap"];

/** The elements that WebGL cannot be given, and what a page needs if it tries. */
const sources = new Map<unknown, Need>();

function watchUploads(): void {
  const classes = ["WebGLRenderingContext", "WebGL2RenderingContext"];
  const owners = [globalThis, ...classes.map((name) => Reflect.get(globalThis, name).prototype)];
  for (const owner of owners) {
    for (const name of UPLOADS.filter((name) => name in owner)) {
      owner[name] = new Proxy(owner[name], {
        apply(upload, self, args) {
          const need = args.map((arg) => sources.get(arg)).find(Boolean);
          return need ? needs(need) : Reflect.apply(upload, self, args);
        },
      });
    }
  }
}

function watchSource(source: object, need: Need): void {
  if (!sources.size) watchUploads();
  sources.set(source, need);
}

export function watchVideo(video: object): void {
  const use = () => needs("video");
  watchSource(video, "video");
  defineGlobals({ canPlayType: use, load: use, play: use }, video);
  Object.defineProperty(video, "src", { set: use });
}

/** A 2D context that keeps a whole canvas of pixels, and ends the page at any other use. */
export function createPixelHolder(canvas: { width: number; height: number }): object {
  let held: ImageData | undefined;
  const pixels = () =>
    held?.width === canvas.width && held.height === canvas.height
      ? held
      : new ImageData(canvas.width, canvas.height);
  const requireWhole = (x: number, y: number, width: number, height: number) => {
    if (x || y || width !== canvas.width || height !== canvas.height) needs("2D canvas");
  };
  const copy = ({ data, width }: ImageData) => new ImageData(new Uint8ClampedArray(data), width);

  watchSource(canvas, "2D canvas");
  defineGlobals({
    toDataURL() {
      const { width, height, data } = pixels();
      const png = new Image({ width, height, data: new Uint8Array(data) }).encode();
      return `data:image/png;base64,${png.toBase64()}`;
    },
  }, canvas);
  const context = {
    canvas,
    createImageData: (width: number, height: number) => new ImageData(width, height),
    getImageData(x: number, y: number, width: number, height: number) {
      requireWhole(x, y, width, height);
      return copy(pixels());
    },
    putImageData(image: ImageData, x: number, y: number) {
      requireWhole(x, y, image.width, image.height);
      held = copy(image);
    },
  };
  return new Proxy(context, {
    get: (target, name) => name in target ? Reflect.get(target, name) : needs("2D canvas"),
  });
}
