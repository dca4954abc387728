import { SandboxError } from "../../../base/errors.ts";
import { Image } from "../../image/image.ts";
import { toAttributes, type WebGLContextAttributes } from "../attributes.ts";
import { type ImageSource, registerSource } from "../image_source.ts";
import { createReceiver, type Receiver } from "../receiver.ts";
import { copyPixels } from "./bitmaps.ts";
import { WebGL2RenderingContext, WebGLRenderingContext } from "./contexts.ts";
import { CanvasCore } from "./core.ts";
import { HTMLElement } from "./dom/nodes.ts";
import { encodePicture } from "./encode.ts";
import { openOffscreen } from "./guest.ts";

/** The format of a canvas's file. */
export interface EncodeOptions {
  /** `"image/jpeg"`, or else a PNG is made. */
  type?: string | undefined;
  /** A JPEG's quality, from 0 to 1. Default: 0.92. */
  quality?: number | undefined;
}

const VERSIONS = new Map<string, 1 | 2>([["webgl", 1], ["experimental-webgl", 1], ["webgl2", 2]]);

const cores = new WeakMap<object, CanvasCore>();

/** The private side of a canvas. */
export function coreOf(canvas: object): CanvasCore {
  return cores.get(canvas)!;
}

/** Its pixels. Throws `closed` once they are gone. */
export function pictureOf(canvas: object): ImageSource {
  if (!coreOf(canvas).closed) return coreOf(canvas).read();
  throw new SandboxError("closed", "Cannot read the canvas: it has been closed");
}

/** What a canvas element and an `OffscreenCanvas` have in common. */
export class BaseCanvas extends HTMLElement implements Disposable {
  readonly #core: CanvasCore;
  #context: { version: 1 | 2; api: object } | undefined;

  constructor(width: number, height: number) {
    super("canvas");
    const core = new CanvasCore(this, width, height, {
      openBinding: () => openOffscreen(undefined),
    });
    cores.set(this, this.#core = core);
    registerSource(this, () => core.read());
  }

  /** The drawing buffer's width in pixels. To change it clears the picture, and keeps the viewport. */
  get width(): number {
    return this.#core.width;
  }

  set width(width: number) {
    this.#core.resize(toSide(width, 300), this.#core.height);
  }

  /** The same for the height. */
  get height(): number {
    return this.#core.height;
  }

  set height(height: number) {
    this.#core.resize(this.#core.width, toSide(height, 150));
  }

  /** Whether it has been closed, by the program or by the user. */
  get closed(): boolean {
    return this.#core.closed;
  }

  /**
   * Makes its context at the first call, and gives the same one later.
   *
   * @returns Null if it has a context of the other version, or if the driver cannot make one. In that
   * case a warning and a `webglcontextcreationerror` event say why.
   * @throws {SandboxError} `permission` without `--allow-ffi`, `library-missing` with no OpenGL, and
   * `closed` if it was closed before it had a context.
   */
  getContext(
    type: "webgl2",
    attributes?: WebGLContextAttributes,
  ): WebGL2RenderingContext<this> | null;
  /** The same for WebGL 1. */
  getContext(
    type: "webgl" | "experimental-webgl",
    attributes?: WebGLContextAttributes,
  ): WebGLRenderingContext<this> | null;
  /** Any other type, such as `"2d"`, gives null. */
  getContext(
    type: string,
    attributes?: unknown,
  ): WebGLRenderingContext<this> | WebGL2RenderingContext<this> | null;
  getContext(type: string, attributes?: unknown): object | null {
    const version = VERSIONS.get(`${type}`);
    if (version && !this.#context) {
      if (this.closed) {
        throw new SandboxError("closed", "Cannot get a context: the canvas is closed");
      }
      const slot = this.#core.open(version, toAttributes(attributes));
      const Class = version === 2 ? WebGL2RenderingContext : WebGLRenderingContext;
      this.#context = slot && { version, api: createReceiver<Receiver>(Class, slot) };
    }
    return this.#context?.version === version && this.#context?.api || null;
  }

  /**
   * What was last drawn, also after an `await` and whatever `preserveDrawingBuffer` is.
   *
   * @returns A copy, with straight alpha. With no context or a lost one, it is transparent.
   * @throws {SandboxError} `closed` once it is closed, and `invalid-state` if a side is 0.
   */
  toImage(): Image {
    const picture = pictureOf(this);
    const { width, height } = picture;
    if (width) return new Image({ width, height, data: copyPixels(picture, false) });
    throw new SandboxError(
      "invalid-state",
      `Cannot read the canvas: its size is ${this.width}×${this.height}`,
    );
  }

  /**
   * The picture of {@linkcode toImage} as a PNG or a JPEG file.
   *
   * @returns A promise that rejects with an `IndexSizeError` if a side is 0, and with `closed`.
   */
  // deno-lint-ignore require-await -- A failure must reject, as in a browser.
  async convertToBlob({ type, quality }: EncodeOptions = {}): Promise<Blob> {
    const picture = pictureOf(this);
    if (!picture.width) throw new DOMException("The canvas has no pixels", "IndexSizeError");
    const file = encodePicture(picture, type, quality);
    return new Blob([file.bytes], { type: file.type });
  }

  /** Frees its context and closes its window. The context then acts as a lost one, with no event. */
  close(): void {
    this.#core.close();
  }

  /** Calls {@linkcode close}. */
  [Symbol.dispose](): void {
    this.close();
  }
}

/** As HTML converts a canvas's side. */
function toSide(value: number, usual: number): number {
  return (value | 0) < 0 ? usual : value | 0;
}
