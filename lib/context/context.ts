import { checkBlock, runBlock } from "../../base/block.ts";
import { SandboxError } from "../../base/errors.ts";
import { checkArgument, checkOptions, is } from "../../base/options.ts";
import { refuseInCallback } from "../../ffi/gl/state.ts";
import type { Image } from "../image/image.ts";
import { Binding, currentBinding, flows, releaseCurrent, saveCurrent } from "./binding.ts";
import { type ContextInfo, readContextInfo } from "./context_info.ts";
import { checkContextOptions, type ContextSettings, isClearBits } from "./context_options.ts";
import { popCurrent, pushCurrent } from "./context_stack.ts";
import { startDebugOutput } from "./debug_output.ts";
import { type Display, placeOf } from "./display.ts";
import type { Surface } from "./drivers/driver.ts";
import { runFrameHooks } from "./frame_hooks.ts";
import { type Frame, type FrameSteps, runFrames } from "./frame_loop.ts";
import { Framing } from "./framing.ts";
import { ErrorLog } from "./gl_errors.ts";
import { Emitter } from "./input/emitter.ts";
import { declareEvents } from "./input/event_names.ts";
import { CONTEXT_EVENTS, type ContextEventMap } from "./input/events.ts";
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
import type { ContextWindow } from "./window.ts";
import { arrivedEvents, checkForLoss } from "./window_events.ts";
import type { Connection } from "./x11/connection.ts";

/** The options of {@linkcode createContext}. */
export interface ContextOptions extends ContextSettings {
  /** The context whose textures, buffers and programs this one can use, or its `contextId`. */
  shared?: Context | number;
}

const owners = new WeakMap<Binding, Context>();
let construct: (options: ContextOptions) => Context;

/** For widgets: the binding of an open context, and how to move it among its surfaces. */
export let hostOf: (context: Context) => { binding: Binding; visit(surface: Surface): void };

/** An OpenGL context and what it draws on. {@linkcode createContext} makes one. */
export class Context extends Emitter<ContextEventMap> implements Disposable {
  readonly #binding: Binding;
  readonly #connection: Connection | undefined;
  readonly #leaveConnection: (() => void) | undefined;
  readonly #framing: Framing;
  readonly #errors = new ErrorLog();
  #debug: boolean;
  #info: ContextInfo | undefined;
  #visual: Visual | undefined;
  #running = false;
  /** Callbacks under way. They can go on drawing after `close`, which waits for them. */
  #callbacks = 0;
  #closed = false;
  #destroyed = false;

  static {
    declareEvents(this, "A context", CONTEXT_EVENTS);
    construct = (options) => new Context(options);
    hostOf = (context) => ({
      binding: context.#open("use"),
      visit(surface): void {
        context.#binding.visit(surface);
        context.#startDebug();
        context.#framing.followSize();
      },
    });
  }

  private constructor(options: ContextOptions) {
    super();
    refuseInCallback("create a context");
    checkContextOptions(options, Context);
    const { target = "window", shared, debug = false } = options;
    const other = shared instanceof Context ? shared.#open("share with") : shared;
    const { driver } = this.#binding = new Binding(options, other);
    owners.set(this.#binding, this);
    this.#connection = driver.display && placeOf(driver.display).connection;
    this.#leaveConnection = this.#connection?.onClose(() => this.#destroy());
    this.#framing = new Framing(this.#binding, options);
    this.#debug = debug;
    if (!target) return;
    const previous = currentBinding();
    try {
      flows.start(() => this.#retarget(target, options));
    } catch (error) {
      this.#destroy();
      if (previous?.surface) previous.makeCurrent();
      throw error;
    }
  }

  /** The context that `gl` acts on, in this async flow. */
  static get current(): Context | undefined {
    const binding = currentBinding();
    return binding && owners.get(binding);
  }

  /** Leaves no context current. */
  static release(): void {
    releaseCurrent();
  }

  /** Remembers which context is current, for {@linkcode Context.pop}. */
  static push(): void {
    pushCurrent();
  }

  /** Makes current what was at the last {@linkcode Context.push}; none if that has closed since. */
  static pop(): void {
    popCurrent();
  }

  #open(verb: string): Binding {
    if (!this.#destroyed) return this.#binding;
    throw new SandboxError("closed", `Cannot ${verb} the context: it has been closed`);
  }

  /** The target's width in pixels; 0 with no target. */
  get width(): number {
    return this.#framing.size.width;
  }

  /** The target's height in pixels; 0 with no target. */
  get height(): number {
    return this.#framing.size.height;
  }

  /** Whether it has been closed, by the program or by the user. */
  get closed(): boolean {
    return this.#closed;
  }

  /** Its X display; undefined if it draws without one. */
  get display(): Display | undefined {
    return this.#binding.driver.display;
  }

  /** The kind of framebuffer that was granted. */
  get visual(): Visual {
    return this.#visual ??= visualOf(this.#open("ask about").driver.config);
  }

  /** The driver, its version and its extensions. */
  get info(): ContextInfo {
    return this.#info ??= this.use(() => readContextInfo(this.#binding.driver.api));
  }

  /** Whether it draws past the X server. */
  get isDirect(): boolean {
    return this.#binding.driver.isDirect;
  }

  /** The XID that another process can give as `shared`. Only an indirect context has one. */
  get contextId(): number | undefined {
    return this.#open("ask about").driver.xid || undefined;
  }

  /** The kind of its target; undefined with none. */
  get target(): "window" | "pixmap" | "offscreen" | undefined {
    return this.#binding.surface?.kind;
  }

  /** The XID of its window or pixmap. */
  get xid(): number | undefined {
    return this.#binding.surface?.xid || undefined;
  }

  /** Its window, if it made one: the title, the place, fullscreen and so on. */
  get window(): ContextWindow | undefined {
    return this.#binding.surface?.window?.managed;
  }

  /** What each frame starts by clearing. */
  get clearBits(): number {
    return this.#framing.clearBits;
  }

  set clearBits(bits: number) {
    checkArgument("set clearBits", "it", bits, isClearBits);
    this.#framing.clearBits = bits;
  }

  /** The projection that follows the size. Its `"auto"` aspect allows for pixels that are not square. */
  get projection(): Readonly<ProjectionOptions> | undefined {
    return this.#framing.projection;
  }

  set projection(options: Readonly<ProjectionOptions> | undefined) {
    if (options !== undefined) projectionVolume(options, 1);
    if (options && this.target) this.use(() => this.#framing.project(options));
    this.#framing.projection = options && { ...options };
  }

  /** Whether frames wait for the screen, or for a timer where the driver cannot do that. */
  get vsync(): boolean {
    return this.#framing.vsync;
  }

  set vsync(vsync: boolean) {
    checkArgument("set vsync", "it", vsync, is.boolean);
    this.#framing.vsync = vsync;
    if (this.target) this.use(() => this.#framing.applyVsync());
  }

  #retarget(target: Target, options: TargetOptions): void {
    this.#binding.setTarget(target, options);
    this.#startDebug();
    this.#framing.applyVsync();
    this.#framing.followSize();
  }

  #startDebug(): void {
    if (this.#debug) startDebugOutput(this);
    this.#debug = false;
  }

  /**
   * Moves it to a new target and makes it current there, with all its objects and state. The old
   * target is closed. With null it has none, and cannot be current.
   */
  setTarget(target: Target | null, options: TargetOptions = {}): void {
    checkArgument("change the target", "it", target, isTarget);
    checkOptions("change the target", options, TARGET_RULES);
    const binding = this.#open("change the target of");
    if (target) return this.#retarget(target, options);
    binding.clearTarget();
    this.#framing.size = { width: 0, height: 0 };
  }

  /** Makes it the context that `gl` acts on, in this async flow. */
  makeCurrent(): void {
    const binding = this.#open("use");
    try {
      binding.makeCurrent();
    } catch (error) {
      this.#checkForLoss();
      throw error;
    }
  }

  /** Calls `fn` with this context current, and then restores the one before, also after a throw. */
  use<Result>(fn: (context: Context) => Result): Result {
    checkBlock("use the context", fn);
    const restore = saveCurrent();
    this.#callbacks++;
    try {
      flows.branch();
      this.makeCurrent();
      return runBlock("use the context", () => fn(this));
    } finally {
      this.#leaveCallback();
      restore();
    }
  }

  #leaveCallback(): void {
    if (--this.#callbacks === 0 && this.#closed) this.#destroy();
  }

  /** Makes it current, clears, and in a compatibility profile resets the modelview matrix. */
  beginFrame(): void {
    this.makeCurrent();
    runFrameHooks();
    // A hook may have used another context.
    this.makeCurrent();
    this.#framing.clear();
  }

  /** Shows the frame, warns about GL errors and delivers events. True if there was no error. */
  endFrame(): boolean {
    this.swapBuffers();
    const clean = this.#errors.report();
    this.pollEvents();
    return clean;
  }

  /** Ends one frame and begins the next, without yielding. False once the context has closed. */
  nextFrame(): boolean {
    if (!this.#closed) this.endFrame();
    if (!this.#closed) this.beginFrame();
    return !this.#closed;
  }

  /** Makes it current and shows what was drawn. An offscreen target keeps its pixels. */
  swapBuffers(): void {
    this.makeCurrent();
    this.#binding.present();
  }

  /**
   * Delivers the events that have arrived, with this context current. `run`, `endFrame` and
   * `nextFrame` do that themselves. Throws what the X server has to complain about.
   */
  pollEvents(): void {
    const { surface } = this.#open("get the events of");
    const window = surface?.window;
    if (this.#checkForLoss()) return;
    this.#connection?.throwPending("go on");
    if (!window) return;
    const goesOn = (): boolean => !this.#closed && this.#binding.surface === surface;
    for (const event of arrivedEvents(window, this, goesOn)) {
      this.use(() => {
        if (event.type === "resize") this.#framing.followSize();
        if (this.dispatchEvent(event) && event.type === "close") this.close();
      });
    }
  }

  #checkForLoss(): boolean {
    return checkForLoss(this.#connection, this.#binding.surface?.window, () => this.#destroy());
  }

  /**
   * Calls `draw` for each frame, until the context closes: events, clear, `draw`, swap, GL errors.
   * Timers, promises and I/O run between frames. Rejects with what `draw` or a listener throws.
   */
  async run(draw: (frame: Frame) => unknown): Promise<void> {
    checkArgument("run", "the callback", draw, is.function);
    this.makeCurrent();
    if (this.#running) throw new SandboxError("invalid-state", "Cannot run: it is already running");
    this.#running = true;
    const steps: FrameSteps = {
      closed: () => this.#closed,
      surface: () => this.#binding.surface,
      pace: () => this.#framing.pace,
      pollEvents: () => this.pollEvents(),
      draw: (frame, present) => this.#drawFrame(() => draw(frame), present),
      swap: () => this.swapBuffers(),
      reportErrors: () => this.#errors.report(),
    };
    try {
      await flows.apart(() => runFrames(steps));
    } finally {
      this.#running = false;
    }
  }

  async #drawFrame(draw: () => unknown, present: () => void): Promise<void> {
    this.#callbacks++;
    try {
      this.beginFrame();
      const result = draw();
      if (result instanceof Promise) await result;
      if (!this.#closed) present();
    } finally {
      this.#leaveCallback();
    }
  }

  /** The names of the GL errors since the last look, such as `"GL_INVALID_ENUM"`. */
  getErrors(): string[] {
    return this.use(() => this.#errors.drain());
  }

  /**
   * What has been drawn, from the bound framebuffer. A window's pixels are undefined after a swap,
   * so read them before the frame ends.
   */
  readPixels(area: ReadPixelsOptions = {}): Image {
    return this.use(() => readImage(area, this.#framing.size, this.#errors.taken));
  }

  /** Like {@linkcode Context.readPixels}, in any of GL's formats and types. */
  readPixelData(options: ReadPixelDataOptions = {}): PixelData {
    return this.use(() => readPixelData(options, this.#framing.size, this.#errors.taken));
  }

  /** Copies an image to the framebuffer, with its bottom left corner at `x` and `y`. Nothing blends. */
  drawImage(image: Image, place: DrawImageOptions = {}): void {
    this.use(() => drawImage(image, place));
  }

  /** Closes it, its target and its objects. Inside a callback, that can still draw until it returns. */
  close(): void {
    refuseInCallback("close the context");
    this.#closed = true;
    if (!this.#callbacks) this.#destroy();
  }

  #destroy(): void {
    if (this.#destroyed) return;
    this.#closed = this.#destroyed = true;
    this.#leaveConnection?.();
    this.#binding.close();
  }

  /** Calls {@linkcode Context.close}. */
  [Symbol.dispose](): void {
    this.close();
  }
}

/**
 * Makes a context, by default with a window, and makes it current.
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
  return construct(options);
}
