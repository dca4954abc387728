/** A page's document: linkedom's, in which the canvases and images are ours. */
// deno-lint-ignore-file no-import-prefix
// @ts-types="./linkedom.d.ts"
import { type Element, HTMLElement, parseHTML } from "npm:linkedom@0.18.15/worker";
import { needs } from "./harness.ts";
import { create2dContext, watchVideo } from "./needs.ts";
import { defineGlobals } from "./window.ts";

/** The members of a canvas or an image that linkedom's must not replace. */
const OURS =
  /^(on|client|offset)|EventListener$|^(dispatchEvent|constructor|getBoundingClientRect)$/;
/** The attributes that our elements take as properties. */
const REFLECTED = ["width", "height", "src"];

/** Makes `ours` a node of linkedom's tree, so that WebGL gets the very object that the page has. */
function graft<T extends object>(ours: T, node: Element): T & Element {
  for (let from = node; from !== Object.prototype; from = Object.getPrototypeOf(from)) {
    for (const key of Reflect.ownKeys(from)) {
      if (Object.hasOwn(ours, key) || typeof key === "string" && OURS.test(key)) continue;
      Object.defineProperty(ours, key, Object.getOwnPropertyDescriptor(from, key)!);
    }
  }
  // The marker of the node's end points back at it.
  for (const marker of Object.getOwnPropertySymbols(node).map((key) => Reflect.get(node, key))) {
    for (const key of Reflect.ownKeys(Object(marker))) if (marker[key] === node) marker[key] = ours;
  }
  defineGlobals({
    setAttribute(name: string, value: string) {
      node.setAttribute.call(ours, name, value);
      if (REFLECTED.includes(name)) {
        Reflect.set(ours, name, name === "src" ? value : parseInt(value));
      }
    },
  }, ours);
  return ours as T & Element;
}

interface Canvas {
  width: number;
  height: number;
  getContext(...args: unknown[]): object | null;
}

function adaptCanvas(canvas: Canvas): void {
  const { getContext } = canvas;
  let webgl: object | null = null;
  let flat: object | undefined;
  defineGlobals({
    getContext(...args: unknown[]) {
      if (args[0] === "bitmaprenderer") needs("compositing");
      if (args[0] === "2d" && !webgl) return flat ??= create2dContext(canvas);
      const context = flat ? null : getContext.apply(canvas, args);
      webgl ??= context;
      return context;
    },
    transferControlToOffscreen: () => needs("compositing"),
  }, canvas);
}

function adaptImage(image: object): void {
  const inherited = Object.getPrototypeOf(image);
  Object.defineProperty(image, "src", {
    get: () => Reflect.get(inherited, "src", image),
    set(url: string) {
      if (/\.svg$|^data:image\/svg/.test(url)) needs("2D canvas");
      Reflect.set(inherited, "src", url, image);
    },
  });
}

function loaded(image: Element): Promise<unknown> {
  return new Promise((resolve) => {
    for (const type of ["load", "error"]) image.addEventListener(type, resolve);
  });
}

/**
 * Parses the page at `address` and makes it the global `document`. Its scripts are returned to be
 * run; one that the page adds later goes to `run`. `finish` waits for what delays the load event.
 */
export function parsePage(address: URL, run: (script: Element) => void) {
  const ours = Reflect.get(globalThis, "document");
  const documents = Object.getPrototypeOf(parseHTML("").document);
  const { createElement } = documents;
  let parsed = false;
  documents.createElement = function (tag: string): Element {
    const name = tag.toLowerCase();
    if (name === "iframe") needs("compositing");
    if (name === "canvas" || name === "img") {
      const element = ours.createElement(name);
      (name === "canvas" ? adaptCanvas : adaptImage)(element);
      return graft(element, new HTMLElement(this, name));
    }
    const element: Element = createElement.call(this, name);
    if (name === "video") watchVideo(element);
    if (name === "script" && parsed) setTimeout(() => element.isConnected && run(element));
    return element;
  };

  const html = Deno.readTextFileSync(address).replaceAll("\r\n", "\n");
  const { document } = parseHTML(html);
  parsed = true;
  for (const element of document.querySelectorAll("*")) {
    const { localName, id } = element;
    for (const { name, value } of [...element.attributes]) {
      if (REFLECTED.includes(name)) element.setAttribute(name, value);
      if (name.startsWith("on")) {
        Reflect.set(
          localName === "body" ? globalThis : element,
          name,
          new Function("event", value),
        );
      }
    }
    // An id names its element, unless a global has that name.
    if (id && !(id in globalThis)) defineGlobals({ [id]: element }, Window.prototype);
  }
  const Image = new Proxy(Reflect.get(globalThis, "Image"), {
    construct: () => document.createElement("img"),
  });
  defineGlobals({ document, HTMLElement, Image });
  defineGlobals({ location: address, URL: address.href }, document);

  const images = document.querySelectorAll("img[src]").map(loaded);
  return {
    html,
    scripts: document.querySelectorAll("script"),
    async finish(): Promise<void> {
      const event = document.createEvent("Event");
      event.initEvent("DOMContentLoaded");
      document.dispatchEvent(event);
      dispatchEvent(new Event("DOMContentLoaded"));
      await Promise.all(images);
    },
  };
}
