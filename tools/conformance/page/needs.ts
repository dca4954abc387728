/**
 * Notices that a page needs video or a 2D canvas. Many pages use a 2D context only to hold pixels
 * or to fill rectangles, for a texture or to show a result, and that much is provided.
 */
import { Image } from "../../../lib/image/image.ts";
import { registerSource, straightSource } from "../../../lib/webgl/image_source.ts";
import { needs } from "./harness.ts";
import { defineGlobals } from "./window.ts";

export function watchVideo(video: object): void {
  const use = () => needs("video");
  registerSource(video, use);
  defineGlobals({ canPlayType: use, load: use, play: use }, video);
  Object.defineProperty(video, "src", { set: use });
}

const NAMED: Record<string, string> = { black: "#000000", blue: "#0000ff" };

/** Red, green and blue from 0 to 255, and alpha from 0 to 1. */
function parseColor(style: string): number[] {
  const text = NAMED[style] ?? style;
  if (/^#\w{6}$/.test(text)) return [...Uint8Array.fromHex(text.slice(1)), 1];
  if (!/^rgba?\(/.test(text)) needs("2D canvas");
  const [r = 0, g = 0, b = 0, alpha = 1] = text.match(/[\d.]+/g)!.map(Number);
  return [r, g, b, Math.min(alpha, 1)];
}

class RectangleContext {
  fillStyle = "black";
  #held = { width: 0, height: 0, data: new Uint8ClampedArray() };

  readonly canvas: { width: number; height: number };

  constructor(canvas: { width: number; height: number }) {
    this.canvas = canvas;
    registerSource(canvas, () => straightSource(this.#pixels));
    const toDataURL = () => `data:image/png;base64,${new Image(this.#pixels).encode().toBase64()}`;
    defineGlobals({ toDataURL }, canvas);
  }

  get #pixels() {
    const { width, height } = this.canvas;
    if (width === this.#held.width && height === this.#held.height) return this.#held;
    return this.#held = { width, height, data: new Uint8ClampedArray(4 * width * height) };
  }

  /** Visits a rectangle's pixels on the canvas, each with its byte offset in the rectangle. */
  #visit(
    [x, y, w, h]: [number, number, number, number],
    visit: (pixel: Uint8ClampedArray, at: number) => void,
  ): void {
    if (![x, y, w, h].every(Number.isInteger)) needs("2D canvas");
    const { width, height, data } = this.#pixels;
    for (let row = Math.max(y, 0); row < Math.min(y + h, height); row++) {
      for (let column = Math.max(x, 0); column < Math.min(x + w, width); column++) {
        const start = 4 * (row * width + column);
        visit(data.subarray(start, start + 4), 4 * ((row - y) * w + column - x));
      }
    }
  }

  createImageData = (width: number, height: number) => new ImageData(width, height);

  getImageData = (x: number, y: number, width: number, height: number) => {
    const image = new ImageData(width, height);
    this.#visit([x, y, width, height], (pixel, at) => image.data.set(pixel, at));
    return image;
  };

  putImageData = ({ width, height, data }: ImageData, x: number, y: number) => {
    this.#visit([x, y, width, height], (pixel, at) => pixel.set(data.subarray(at, at + 4)));
  };

  clearRect = (...rectangle: [number, number, number, number]) => {
    this.#visit(rectangle, (pixel) => pixel.fill(0));
  };

  fillRect = (...rectangle: [number, number, number, number]) => {
    const color = parseColor(this.fillStyle);
    const over = color[3]!;
    if (!over) return;
    this.#visit(rectangle, (pixel) => {
      const under = pixel[3]! / 255 * (1 - over);
      for (let i = 0; i < 3; i++) {
        pixel[i] = (color[i]! * over + pixel[i]! * under) / (over + under);
      }
      pixel[3] = 255 * (over + under);
    });
  };
}

/** A 2D context that ends the page at the first use of a member that it lacks. */
export function create2dContext(canvas: { width: number; height: number }): object {
  return new Proxy(new RectangleContext(canvas), {
    get: (context, name) => name in context ? Reflect.get(context, name) : needs("2D canvas"),
    set: (context, name, value) =>
      name in context ? Reflect.set(context, name, value) : needs("2D canvas"),
  });
}
