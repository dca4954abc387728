import * as objects from "../objects.ts";
import { cancelAnimationFrame, requestAnimationFrame } from "./animation.ts";
import { createImageBitmap } from "./bitmaps.ts";
import { HTMLCanvasElement } from "./canvas.ts";
import { WebGL2RenderingContext, WebGLRenderingContext } from "./contexts.ts";
import * as events from "./dom/events.ts";
import { HTMLImageElement } from "./dom/image_element.ts";
import { document, factories, HTMLElement } from "./dom/nodes.ts";
import * as observers from "./dom/observers.ts";
import { requestWithPaths, withPaths, workingDirectory } from "./dom/urls.ts";
import { withClassicScripts } from "./dom/worker.ts";
import { XMLHttpRequest } from "./dom/xml_http_request.ts";
import { OffscreenCanvas } from "./offscreen_canvas.ts";

/** Libraries ask one what it can play, and use `instanceof` without asking if the class exists. */
class HTMLVideoElement extends HTMLElement {
  canPlayType(): string {
    return "";
  }
}

function define(name: string, value: unknown): void {
  Object.defineProperty(globalThis, name, { value, writable: true, configurable: true });
}

function isMissing(name: string): boolean {
  return Reflect.get(globalThis, name) === undefined;
}

/** A global whose value is asked each time, until the program assigns another. */
function defineLive(name: string, get: () => unknown): void {
  const set = (value: unknown): void => define(name, value);
  if (isMissing(name)) Object.defineProperty(globalThis, name, { get, set, configurable: true });
}

/** Deno's own `OffscreenCanvas` has no WebGL. Ours takes its place, and hands it WebGPU. */
function extendOffscreenCanvas(): void {
  const Native = Object(globalThis).OffscreenCanvas;
  if (!`${Native}`.includes("[native code]")) return;
  define("OffscreenCanvas", OffscreenCanvas);
  const { getContext } = OffscreenCanvas.prototype;
  Object.defineProperty(OffscreenCanvas.prototype, "getContext", {
    configurable: true,
    writable: true,
    value(this: OffscreenCanvas, type: string, options: unknown) {
      if (type !== "webgpu" && type !== "bitmaprenderer") {
        return getContext.call(this, type, options);
      }
      const native = new Native(this.width, this.height);
      for (const name of ["getContext", "convertToBlob", "transferToImageBitmap"]) {
        Object.defineProperty(this, name, { value: native[name].bind(native) });
      }
      for (const name of ["width", "height"]) {
        Object.defineProperty(this, name, {
          get: () => native[name],
          set: (side) => native[name] = side,
        });
      }
      return native.getContext(type, options);
    },
  });
}

/**
 * Adds what browser libraries look for to the global object: `requestAnimationFrame`, the classes of
 * WebGL, `window`, a small `document` that makes canvases and images, `Image`, `XMLHttpRequest` and a
 * few more. A global that exists is kept, and a second call changes nothing.
 *
 * It extends five of Deno's own. `fetch` and `Request` take paths, from the working directory,
 * `createImageBitmap` takes a canvas or an img, `OffscreenCanvas` has WebGL, and `Worker` runs
 * classic scripts.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { installGlobals } from "../../../webgl.ts";
 *
 * installGlobals();
 * assert.ok("requestAnimationFrame" in globalThis);
 * ```
 */
export function installGlobals(): void {
  if (document.defaultView) return;
  document.defaultView = globalThis;
  factories.set("canvas", () => Reflect.construct(HTMLCanvasElement, []));
  factories.set("img", () => new HTMLImageElement());
  factories.set("video", () => new HTMLVideoElement("video"));
  extendOffscreenCanvas();
  const values = {
    ...Object.fromEntries(
      Object.entries(objects).filter(([name]) => /^WebGL(?!.*(OES|EXT)$)/.test(name)),
    ),
    ...events,
    ...observers,
    ...{ WebGLRenderingContext, WebGL2RenderingContext, OffscreenCanvas },
    ...{ HTMLElement, HTMLCanvasElement, HTMLImageElement, HTMLVideoElement },
    ...{ requestAnimationFrame, cancelAnimationFrame, XMLHttpRequest, document },
    Image: HTMLImageElement,
    window: globalThis,
    devicePixelRatio: 1,
    getComputedStyle: (element: HTMLElement) => element.style,
  };
  for (const [name, value] of Object.entries(values)) if (isMissing(name)) define(name, value);
  defineLive("innerWidth", () => document.body.clientWidth);
  defineLive("innerHeight", () => document.body.clientHeight);
  defineLive("location", workingDirectory);
  define("fetch", withPaths(fetch));
  define("Request", requestWithPaths(Request));
  define("Worker", withClassicScripts(Worker));
  define("createImageBitmap", createImageBitmap);
}
