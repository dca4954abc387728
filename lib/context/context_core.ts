import { SandboxError } from "../../base/errors.ts";
import { InputState } from "../window/input_state.ts";
import { Binding, currentBinding, flows, saveCurrent } from "./binding.ts";
import { type ContextInfo, readContextInfo } from "./context_info.ts";
import type { ContextSettings } from "./context_options.ts";
import { startDebugOutput } from "./debug_output.ts";
import type { Surface } from "./drivers/driver.ts";
import { runFrameHooks } from "./frame_hooks.ts";
import { type Frame, type FrameSteps, runFrames } from "./frame_loop.ts";
import { FrameSetup } from "./frame_setup.ts";
import { ErrorLog } from "./gl_errors.ts";
import type { Target, TargetOptions } from "./options.ts";
import { checkForLoss, dispatchEvents } from "./window_events.ts";

/** By `Context`, and by `Binding`. */
const cores = new WeakMap<object, ContextCore>();

/** The private side of a `Context`. */
export function coreOf(context: EventTarget): ContextCore {
  return cores.get(context)!;
}

/** That of the context that is current in this flow. */
export function currentCore(): ContextCore | undefined {
  return cores.get(currentBinding()!);
}

/** What is behind a `Context`: its lifetime, its frames and its events. Arguments are checked there. */
export class ContextCore {
  /** The `Context`, which the events go to. */
  readonly owner: EventTarget;
  readonly binding: Binding;
  readonly setup: FrameSetup;
  readonly errors: ErrorLog = new ErrorLog();
  readonly input: InputState = new InputState();
  closed = false;
  readonly #removeCloseListener: (() => void) | undefined;
  /** Whether debug output is still to be started, which needs it current. */
  #debug: boolean;
  #info: ContextInfo | undefined;
  #running = false;
  /** Callbacks under way. They can go on drawing after `close`, which waits for them. */
  #callbacks = 0;
  #destroyed = false;

  constructor(owner: EventTarget, settings: ContextSettings, shared: Binding | number | undefined) {
    const { target = "window", debug = false } = settings;
    this.owner = owner;
    this.binding = new Binding(settings, shared);
    cores.set(owner, this).set(this.binding, this);
    this.#removeCloseListener = this.binding.driver.connection?.onClose(() => this.#destroy());
    this.setup = new FrameSetup(this.binding, settings);
    this.#debug = debug;
    if (!target) return;
    const previous = currentBinding();
    try {
      flows.start(() => this.setTarget(target, settings));
    } catch (error) {
      this.#destroy();
      if (previous?.surface) previous.makeCurrent();
      throw error;
    }
  }

  /** Its binding. Throws `closed` once that is gone. `verb` completes "Cannot … the context". */
  open(verb: string): Binding {
    if (!this.#destroyed) return this.binding;
    throw new SandboxError("closed", `Cannot ${verb} the context: it has been closed`);
  }

  get info(): ContextInfo {
    return this.#info ??= this.use(() => readContextInfo(this.binding.driver.kind));
  }

  setTarget(target: Target | null, options: TargetOptions): void {
    const binding = this.open("change the target of");
    if (!target) {
      binding.clearTarget();
      this.input.release();
      this.setup.size = { width: 0, height: 0 };
      return;
    }
    binding.setTarget(target, options);
    this.input.release();
    this.#setUpSurface();
    this.setup.applyVsync();
  }

  /** Makes it current on its target or on an attached surface, and sets the viewport. */
  select(surface: Surface): void {
    this.open("use").select(surface);
    this.#setUpSurface();
  }

  #setUpSurface(): void {
    if (this.#debug) startDebugOutput(this.owner);
    this.#debug = false;
    this.setup.followSize();
  }

  makeCurrent(): void {
    const binding = this.open("use");
    try {
      binding.makeCurrent();
    } catch (error) {
      this.#checkForLoss();
      throw error;
    }
  }

  /** Runs `action` with it current, and then restores what was. */
  use<Result>(action: () => Result): Result {
    const restore = saveCurrent();
    this.#callbacks++;
    try {
      flows.fork();
      this.makeCurrent();
      return action();
    } finally {
      this.#leaveCallback();
      restore();
    }
  }

  /** Runs a read of pixels. One that fails because the server or the window has gone says that. */
  read<Result>(action: () => Result): Result {
    return this.use(() => {
      try {
        return action();
      } catch (error) {
        if (error instanceof SandboxError && error.code === "gl-error") this.#checkForLoss();
        throw error;
      }
    });
  }

  #leaveCallback(): void {
    if (--this.#callbacks === 0 && this.closed) this.#destroy();
  }

  beginFrame(): void {
    this.makeCurrent();
    runFrameHooks();
    // A hook may have used another context.
    this.makeCurrent();
    this.setup.clear();
  }

  swapBuffers(): void {
    this.makeCurrent();
    this.binding.present();
  }

  getErrors(): string[] {
    return this.use(() => this.errors.drain());
  }

  pollEvents(): void {
    const { surface, driver } = this.open("get the events of");
    if (this.#checkForLoss()) return;
    driver.connection?.throwPending("go on");
    if (!surface?.window) return;
    const keepsDispatching = (): boolean => !this.closed && this.binding.surface === surface;
    dispatchEvents(
      surface.window,
      this.setup.size,
      keepsDispatching,
      (event) => this.#dispatch(event),
    );
  }

  #dispatch(event: Event): void {
    this.input.follow(event);
    this.use(() => {
      if (event.type === "resize") this.setup.followSize();
      if (this.owner.dispatchEvent(event) && event.type === "close") this.close();
    });
  }

  #checkForLoss(): boolean {
    const { driver, surface } = this.binding;
    return checkForLoss(driver.connection, surface?.window, () => this.#destroy());
  }

  async run(draw: (frame: Frame) => unknown): Promise<void> {
    this.makeCurrent();
    if (this.#running) throw new SandboxError("invalid-state", "Cannot run: it is already running");
    this.#running = true;
    const steps: FrameSteps = {
      closed: () => this.closed,
      surface: () => this.binding.surface,
      pace: () => this.setup.pace,
      pollEvents: () => this.pollEvents(),
      draw: (frame, present) => this.#drawFrame(() => draw(frame), present),
      swap: () => this.swapBuffers(),
      reportErrors: () => this.errors.report(),
    };
    try {
      await flows.isolate(() => runFrames(steps));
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
      if (!this.closed) present();
    } finally {
      this.#leaveCallback();
    }
  }

  close(): void {
    this.closed = true;
    if (!this.#callbacks) this.#destroy();
  }

  #destroy(): void {
    if (this.#destroyed) return;
    this.closed = this.#destroyed = true;
    this.input.release();
    this.#removeCloseListener?.();
    this.binding.close();
  }
}
