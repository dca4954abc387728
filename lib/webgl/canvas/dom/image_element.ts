import { messageOf } from "../../../../base/errors.ts";
import { warn } from "../../../../base/warn.ts";
import { type ImageSource, NO_PICTURE, registerSource } from "../../image_source.ts";
import { decodePicture } from "../bitmaps.ts";
import { fire, HTMLElement } from "./nodes.ts";
import { toUrl, withPaths } from "./urls.ts";

async function loadPicture(address: string): Promise<ImageSource> {
  const action = `load the image "${address.length > 200 ? `${address.slice(0, 40)}…` : address}"`;
  const response = await withPaths(fetch)(address).catch((cause) => {
    throw new Error(`Cannot ${action}: ${messageOf(cause)}`, { cause });
  });
  const blob = await response.blob();
  if (!response.ok) throw new Error(`Cannot ${action}: the server answers ${response.status}`);
  return decodePicture(blob, action);
}

/** An img, which `installGlobals` also offers as `Image`. */
export class HTMLImageElement extends HTMLElement {
  crossOrigin: string | null = null;
  onload: unknown = null;
  onerror: unknown = null;
  #src = "";
  #picture = NO_PICTURE;
  /** The latest load, which gives whether it worked. */
  #load: Promise<boolean> | undefined;
  #complete = true;
  #width: number | undefined;
  #height: number | undefined;

  constructor(width?: number, height?: number) {
    super("img");
    this.#width = width;
    this.#height = height;
    registerSource(this, () => this.#picture);
  }

  get src(): string {
    return this.#src;
  }

  set src(address: string) {
    this.#src = `${address}`;
    this.#complete = !this.#src;
    this.#load = undefined;
    if (!this.#src) {
      this.#picture = NO_PICTURE;
      return;
    }
    try {
      this.#src = toUrl(this.#src).href;
    } catch { /* the load reports it */ }
    const load: Promise<boolean> = this.#load = loadPicture(this.#src).then(
      (picture) => this.#load === load && this.#finish(picture, new Event("load")),
      (error) => {
        if (this.#load !== load) return false;
        const message = messageOf(error);
        // Loaders pass the event on to a callback that most programs leave out. They also try
        // data: URLs, only to learn which formats work.
        if (!this.#src.startsWith("data:")) warn(message);
        return this.#finish(NO_PICTURE, new ErrorEvent("error", { error, message }));
      },
    );
  }

  #finish(picture: ImageSource, event: Event): boolean {
    this.#picture = picture;
    this.#complete = true;
    fire(this, event);
    return picture !== NO_PICTURE;
  }

  get currentSrc(): string {
    return this.#src;
  }

  get complete(): boolean {
    return this.#complete;
  }

  get naturalWidth(): number {
    return this.#picture.width;
  }

  get naturalHeight(): number {
    return this.#picture.height;
  }

  get width(): number {
    return this.#width ?? this.naturalWidth;
  }

  set width(width: number) {
    this.#width = width >>> 0;
  }

  get height(): number {
    return this.#height ?? this.naturalHeight;
  }

  set height(height: number) {
    this.#height = height >>> 0;
  }

  async decode(): Promise<void> {
    if (!await this.#load) throw new DOMException("The image has not loaded", "EncodingError");
  }
}
