import { checkArgument, checkOptions, is, type Rules } from "../../../base/options.ts";
import { Display } from "../../context/display.ts";
import type { ContextWindow } from "../../window/window.ts";
import { checkTargetSize } from "../../x11/limits.ts";
import { BaseCanvas, coreOf, pictureOf } from "./base_canvas.ts";
import type { CanvasEventMap } from "./dom/events.ts";
import { document, fire } from "./dom/nodes.ts";
import type { DomType } from "./dom_types.ts";
import { encodePicture } from "./encode.ts";
import { openOffscreen } from "./guest.ts";
import { CanvasWindow } from "./window.ts";

/** The options of {@linkcode createCanvas}. */
export interface CanvasOptions {
  /** In pixels. Default: 300, and for a window 640. */
  width?: number | undefined;
  /** In pixels. Default: 150, and for a window 480. */
  height?: number | undefined;
  /** Whether it is shown. Default: `"offscreen"`, which needs no X server. */
  target?: "offscreen" | "window" | undefined;
  /** The window's title. Default: `"WebGL"`. */
  title?: string | undefined;
  /** The X server. Default: for a window what DISPLAY says, and offscreen none where EGL works. */
  display?: Display | string | null | undefined;
}

const RULES: Rules<CanvasOptions> = {
  width: is.integer(1),
  height: is.integer(1),
  target: is.oneOf("offscreen", "window"),
  title: is.string,
  display: is.either(is.instance(Display), is.string, is.oneOf(null)),
};

/** The listeners of a canvas, typed by their event. */
export interface HTMLCanvasElement {
  /** Calls `listener` for each event of `type`. */
  addEventListener<Type extends keyof CanvasEventMap>(
    type: Type,
    listener: (event: CanvasEventMap[Type]) => unknown,
    options?: boolean | AddEventListenerOptions,
  ): void;
  /** The same, for any other event. */
  addEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject | null,
    options?: boolean | AddEventListenerOptions,
  ): void;
  /** Stops calling `listener`. */
  removeEventListener<Type extends keyof CanvasEventMap>(
    type: Type,
    listener: (event: CanvasEventMap[Type]) => unknown,
    options?: boolean | EventListenerOptions,
  ): void;
  /** The same, for any other event. */
  removeEventListener(
    type: string,
    listener: EventListenerOrEventListenerObject | null,
    options?: boolean | EventListenerOptions,
  ): void;
}

/**
 * A canvas, with as much of an element as WebGL libraries use. {@linkcode createCanvas} makes one.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createCanvas } from "../../../webgl.ts";
 *
 * using canvas = createCanvas({ width: 8, height: 8 });
 * const gl = canvas.getContext("webgl")!;
 * gl.clearColor(0.5, 0, 0, 0.5);
 * gl.clear(gl.COLOR_BUFFER_BIT);
 * assert.equal(canvas.toImage().pixel(0, 0)[0], 255);
 * ```
 */
export class HTMLCanvasElement extends BaseCanvas {
  readonly #window: CanvasWindow | undefined;
  readonly #inDocument: boolean;

  private constructor(options: CanvasOptions = {}, inDocument = false) {
    const action = "create a canvas";
    checkOptions(action, options, RULES);
    const { target, title = "WebGL", display } = options;
    const shown = target === "window";
    const { width = shown ? 640 : 300, height = shown ? 480 : 150 } = options;
    checkTargetSize(action, width, height);
    if (shown) {
      checkOptions(action, { display }, { display: is.either(is.instance(Display), is.string) });
    }
    super(width, height);
    this.#inDocument = inDocument;
    const core = coreOf(this);
    this.#window = shown ? new CanvasWindow(this, core, title, display ?? undefined) : undefined;
    core.output = this.#window ?? { openBinding: () => openOffscreen(display) };
  }

  /** Whether it is in the document, as one from {@linkcode createCanvas} always is. */
  override get isConnected(): boolean {
    return this.#inDocument || super.isConnected;
  }

  /** Its window, if it has one: the title, the place, fullscreen and so on. */
  get window(): ContextWindow | undefined {
    return this.#window?.native.managed;
  }

  /** The window's width, to which the picture is stretched. Offscreen, that of `style` or `width`. */
  override get clientWidth(): number {
    return this.#window?.width ?? super.clientWidth;
  }

  /** The same for the height. */
  override get clientHeight(): number {
    return this.#window?.height ?? super.clientHeight;
  }

  /**
   * Locks the pointer in its window, until Escape, a loss of focus or `document.exitPointerLock()`.
   * The document then gets `pointerlockchange`, or with no window `pointerlockerror`.
   *
   * @returns A promise that resolves once the request is made.
   */
  requestPointerLock(): Promise<void> {
    if (this.window) this.window.pointerLocked = true;
    else queueMicrotask(() => fire(document, new Event("pointerlockerror")));
    return Promise.resolve();
  }

  /**
   * The picture of {@linkcode toImage} as a `data:` URL.
   *
   * @param type `"image/jpeg"`, or else a PNG is made.
   * @param quality A JPEG's, from 0 to 1. Default: 0.92.
   * @throws {SandboxError} `closed` once it is closed.
   */
  toDataURL(type?: string, quality?: number): string {
    const picture = pictureOf(this);
    if (!picture.width) return "data:,";
    const file = encodePicture(picture, type, quality);
    return `data:${file.type};base64,${file.bytes.toBase64()}`;
  }

  /**
   * The same as a file.
   *
   * @param callback It is called later, with null if a side is 0.
   * @throws {SandboxError} `closed` once it is closed.
   */
  toBlob(callback: (blob: Blob | null) => unknown, type?: string, quality?: number): void {
    checkArgument("make a blob", "the callback", callback, is.function);
    const picture = pictureOf(this);
    const file = picture.width ? encodePicture(picture, type, quality) : null;
    setTimeout(callback, 0, file && new Blob([file.bytes], { type: file.type }));
  }
}

/** A canvas. With TypeScript's "dom" library, it also passes for the DOM's. */
export type Canvas = HTMLCanvasElement & DomType<"HTMLCanvasElement">;

/**
 * Makes a canvas for WebGL, by default an offscreen one of 300×150 pixels. One with a window keeps
 * the process alive until the program or the user closes it.
 *
 * @throws {SandboxError} `invalid-option` for a bad option, and `limit` for a side of more than 16384
 * pixels. For a window, `display-unavailable` if no X server answers, and `permission` without
 * `--allow-ffi`.
 */
export function createCanvas(options: CanvasOptions = {}): Canvas {
  return Reflect.construct(HTMLCanvasElement, [options, true]);
}
