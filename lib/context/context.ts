import { checkBlock, runBlock } from "../../base/block.ts";
import { checkArgument, checkOptions, is } from "../../base/options.ts";
import { refuseInCallback } from "../../ffi/gl/state.ts";
import type { Image } from "../image/image.ts";
import { Emitter } from "../window/emitter.ts";
import { declareEvents } from "../window/event_names.ts";
import { CONTEXT_EVENTS, type ContextEventMap } from "../window/events.ts";
import type { PointerState } from "../window/input_state.ts";
import type { ContextWindow } from "../window/window.ts";
import { releaseCurrent } from "./binding.ts";
import { ContextCore, currentCore } from "./context_core.ts";
import type { ContextInfo } from "./context_info.ts";
import { checkContextOptions, type ContextSettings, isClearBits } from "./context_options.ts";
import { popCurrent, pushCurrent } from "./context_stack.ts";
import type { Display } from "./display.ts";
import { displayOf } from "./drivers/open_driver.ts";
import type { Frame } from "./frame_loop.ts";
import { isTarget, type Target, TARGET_RULES, type TargetOptions } from "./options.ts";
import {
  drawImage,
  type DrawImageOptions,
  type PixelData,
  readImage,
  readPixelData,
  type ReadPixelDataOptions,
  type ReadPixelsOptions,
} from "./pixel_transfer.ts";
import { type ProjectionOptions, projectionVolume } from "./projection.ts";
import { type Visual, visualOf } from "./visual/visual.ts";

export type { ReadPixelsOptions };

/** The options of {@linkcode createContext}. */
export interface ContextOptions extends ContextSettings {
  /** The context whose textures, buffers and programs this one can use, or its `contextId`. */
  shared?: Context | number | undefined;
}

/**
 * An OpenGL context and what it draws on. {@linkcode createContext} makes one.
 *
 * Once it is closed, the members that need the driver throw `closed`. Those that draw throw
 * `invalid-state` while it has no target.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Context, createContext } from "../../mod.ts";
 *
 * using first = createContext({ target: "offscreen" });
 * using second = createContext({ target: "offscreen", shared: first });
 * first.use(() => assert.equal(Context.current, first));
 * assert.equal(Context.current, second);
 * ```
 */
export class Context extends Emitter<ContextEventMap> implements Disposable {
  readonly #core: ContextCore;
  #visual: Visual | undefined;

  static {
    declareEvents(this, "A context", CONTEXT_EVENTS);
  }

  private constructor(options: ContextOptions) {
    super();
    refuseInCallback("create a context");
    checkContextOptions(options, Context);
    const { shared } = options;
    const other = shared instanceof Context ? shared.#core.open("share with") : shared;
    this.#core = new ContextCore(this, options, other);
  }

  /** The context that `gl` acts on, in this async flow. */
  static get current(): Context | undefined {
    return currentCore()?.owner as Context | undefined;
  }

  /** Leaves no context current. */
  static release(): void {
    releaseCurrent();
  }

  /**
   * Remembers which context is current, for {@linkcode Context.pop}.
   *
   * @throws {SandboxError} `limit` if 1024 are pushed.
   */
  static push(): void {
    pushCurrent();
  }

  /**
   * Makes current what was at the last {@linkcode Context.push}; none if that has closed since.
   *
   * @throws {SandboxError} `invalid-state` if nothing is pushed.
   */
  static pop(): void {
    popCurrent();
  }

  /** The target's width in pixels; 0 with no target. */
  get width(): number {
    return this.#core.setup.size.width;
  }

  /** The target's height in pixels; 0 with no target. */
  get height(): number {
    return this.#core.setup.size.height;
  }

  /** Whether it has been closed, by the program or by the user. */
  get closed(): boolean {
    return this.#core.closed;
  }

  /** Its X display; undefined if it draws without one. */
  get display(): Display | undefined {
    return displayOf(this.#core.binding.driver);
  }

  /** The kind of framebuffer that was granted. */
  get visual(): Visual {
    return this.#visual ??= visualOf(this.#core.open("ask about").driver.config);
  }

  /** The driver, its version and its extensions. */
  get info(): ContextInfo {
    return this.#core.info;
  }

  /** Whether it draws past the X server. */
  get isDirect(): boolean {
    return this.#core.binding.driver.isDirect;
  }

  /** The XID that another process can give as `shared`. Only an indirect context has one. */
  get contextId(): number | undefined {
    return this.#core.open("ask about").driver.handle || undefined;
  }

  /** The kind of its target; undefined with none. */
  get target(): "window" | "pixmap" | "offscreen" | undefined {
    return this.#core.binding.surface?.kind;
  }

  /** The XID of its window or pixmap. */
  get xid(): number | undefined {
    return this.#core.binding.surface?.handle || undefined;
  }

  /** Its window, if it made one: the title, the place, fullscreen and so on. */
  get window(): ContextWindow | undefined {
    return this.#core.binding.surface?.window?.managed;
  }

  /** The `code` of each key that is held, such as `"KeyW"`, as of the events delivered so far. */
  get keys(): ReadonlySet<string> {
    return this.#core.input.keys;
  }

  /** The pointer in pixels from the top left, and its buttons, as of the same events. */
  get pointer(): PointerState {
    return this.#core.input.pointer;
  }

  /** What each frame starts by clearing. */
  get clearBits(): number {
    return this.#core.setup.clearBits;
  }

  set clearBits(bits: number) {
    checkArgument("set clearBits", "it", bits, isClearBits);
    this.#core.setup.clearBits = bits;
  }

  /** The projection that follows the size. Its `"auto"` aspect allows for pixels that are not square. */
  get projection(): Readonly<ProjectionOptions> | undefined {
    return this.#core.setup.projection;
  }

  set projection(options: Readonly<ProjectionOptions> | undefined) {
    if (options !== undefined) projectionVolume(options, 1);
    if (options && this.target) this.use(() => this.#core.setup.project(options));
    this.#core.setup.projection = options && { ...options };
  }

  /** Whether frames wait for the screen, or for a timer where the driver cannot do that. */
  get vsync(): boolean {
    return this.#core.setup.vsync;
  }

  set vsync(vsync: boolean) {
    checkArgument("set vsync", "it", vsync, is.boolean);
    this.#core.setup.vsync = vsync;
    if (this.target) this.use(() => this.#core.setup.applyVsync());
  }

  /**
   * Moves it to a new target and makes it current there, with all its objects and state. It closes
   * the old target, but keeps that after a failure.
   *
   * @param target With null it has none, and cannot be current.
   * @param options The size, by default 640×480 and not the old one, and the options of a window.
   * @throws {SandboxError} `bad-target` if its visual cannot draw there, and `limit` for a side of
   * more than 16384 pixels.
   */
  setTarget(target: Target | null, options: TargetOptions = {}): void {
    checkArgument("change the target", "it", target, isTarget);
    checkOptions("change the target", options, TARGET_RULES);
    this.#core.setTarget(target, options);
  }

  /** Makes it the context that `gl` acts on, in this async flow. */
  makeCurrent(): void {
    this.#core.makeCurrent();
  }

  /**
   * Calls `fn` with this context current, and then restores the one before, also after a throw.
   *
   * @returns What `fn` returns.
   * @throws {SandboxError} `invalid-argument` if `fn` is async.
   */
  use<Result>(fn: (context: Context) => Result): Result {
    checkBlock("use the context", fn);
    return this.#core.use(() => runBlock("use the context", () => fn(this)));
  }

  /** Makes it current, clears, and in a compatibility profile resets the modelview matrix. */
  beginFrame(): void {
    this.#core.beginFrame();
  }

  /**
   * Shows the frame, warns about GL errors and delivers events.
   *
   * @returns Whether the frame had no GL error.
   * @throws {SandboxError} As {@linkcode Context.swapBuffers} and {@linkcode Context.pollEvents} do.
   */
  endFrame(): boolean {
    this.swapBuffers();
    const clean = this.#core.errors.report();
    this.pollEvents();
    return clean;
  }

  /**
   * Ends one frame and begins the next, without yielding.
   *
   * @returns False once the context has closed.
   */
  nextFrame(): boolean {
    if (!this.closed) this.endFrame();
    if (!this.closed) this.beginFrame();
    return !this.closed;
  }

  /**
   * Makes it current and shows what was drawn. An offscreen target keeps its pixels.
   *
   * @throws {SandboxError} `invalid-state` between `gl.begin` and `gl.end`.
   */
  swapBuffers(): void {
    this.#core.swapBuffers();
  }

  /**
   * Delivers the events that have arrived, with this context current. `run`, `endFrame` and
   * `nextFrame` do that themselves.
   *
   * @throws {SandboxError} `x-error` if the server has refused a request. `bad-target` if another
   * client has destroyed the window, and `display-lost` if the server has gone; both close the context.
   */
  pollEvents(): void {
    this.#core.pollEvents();
  }

  /**
   * Calls `draw` for each frame, until the context closes: events, clear, `draw`, swap, GL errors.
   * Timers, promises and I/O run between frames.
   *
   * @param draw It may be async, and then the swap waits for it.
   * @returns A promise that resolves when the context closes. It rejects with what `draw`, a listener
   * or {@linkcode Context.pollEvents} throws, or with `invalid-state` if the context runs already.
   */
  async run(draw: (frame: Frame) => unknown): Promise<void> {
    checkArgument("run", "the callback", draw, is.function);
    await this.#core.run(draw);
  }

  /** Takes the names of the GL errors since the last look, such as `"GL_INVALID_ENUM"`. */
  getErrors(): string[] {
    return this.#core.getErrors();
  }

  /**
   * Reads what has been drawn, from the bound framebuffer. A window's pixels are undefined after a
   * swap, so read them before the frame ends.
   *
   * @param area In pixels from the bottom left. Default: the whole target.
   * @returns An image with its top row first.
   * @throws {SandboxError} `invalid-option` if the area is outside the target, and `gl-error` if GL
   * refuses the read, as from a multisampled framebuffer object.
   */
  readPixels(area: ReadPixelsOptions = {}): Image {
    const { setup, errors } = this.#core;
    return this.#core.read(() => readImage(area, setup.size, errors.taken));
  }

  /**
   * Reads pixels as {@linkcode Context.readPixels} does, but in another format or type.
   *
   * @param options The area, the `format` (default: `gl.RGB`) and the `type` (default:
   * `gl.UNSIGNED_BYTE`).
   * @returns The pixels with their bottom row first and no padding, and their size.
   * @throws {SandboxError} `invalid-option` for a packed or half-float type or an area outside the
   * target, and `gl-error` if the framebuffer has no such values.
   */
  readPixelData(options: ReadPixelDataOptions = {}): PixelData {
    const { setup, errors } = this.#core;
    return this.#core.read(() => readPixelData(options, setup.size, errors.taken));
  }

  /**
   * Copies an image to the framebuffer, without blending.
   *
   * @param place Where its bottom left corner goes, in pixels. Default: the bottom left.
   * @throws {SandboxError} `unsupported` in a core profile for the raster position, or if the
   * driver cannot copy to a multisampled target there.
   */
  drawImage(image: Image, place: DrawImageOptions = {}): void {
    this.use(() => drawImage(image, place));
  }

  /** Closes it, its target and its objects. Inside a callback, that can still draw until it returns. */
  close(): void {
    refuseInCallback("close the context");
    this.#core.close();
  }

  /** Calls {@linkcode Context.close}. */
  [Symbol.dispose](): void {
    this.close();
  }
}

/**
 * Makes a context, by default with a window of 640×480 pixels, and makes it current.
 *
 * @throws {SandboxError} `display-unavailable` if a window is wanted and no X server answers,
 * `no-visual` if no framebuffer meets `visual`, `context-creation` if the driver lacks the version or
 * the profile, `bad-target` for a target that it cannot draw on, and `permission` without `--allow-ffi`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createContext, gl } from "../../mod.ts";
 *
 * using ctx = createContext({ target: "offscreen", width: 8, height: 8 });
 * gl.clearColor(1, 0, 0, 1);
 * ctx.beginFrame();
 * assert.deepEqual(ctx.readPixels().pixel(0, 0), [255, 0, 0, 255]);
 * ```
 */
export function createContext(options: ContextOptions = {}): Context {
  return Reflect.construct(Context, [options]);
}
