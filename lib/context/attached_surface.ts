import type { NativeWindow } from "../window/window.ts";
import { type Binding, currentBinding, flows, saveCurrent } from "./binding.ts";
import type { Context } from "./context.ts";
import { type ContextCore, coreOf, currentCore } from "./context_core.ts";
import type { Surface } from "./drivers/driver.ts";
import { runFrameHooks } from "./frame_hooks.ts";
import { applyVsync, type FramePacer, type Pace } from "./frame_pacer.ts";
import { ErrorWarner } from "./gl_errors.ts";

/** Notes where a context draws. The result takes it back there, if that surface is still open. */
function saveSurface(context: ContextCore): () => void {
  const { binding } = context;
  const { surface } = binding;
  return () => {
    if (!surface || surface === binding.surface) return;
    if (surface === binding.target || binding.attached.has(surface)) context.select(surface);
  };
}

/** Runs `action`, and then makes current what was before, on the same surface. */
function withCurrentRestored<Result>(action: () => Result): Result {
  const before = currentCore();
  const implicitSurface = before?.binding.implicitSurface;
  const restoreSurface = before && saveSurface(before);
  const restore = saveCurrent();
  try {
    return action();
  } finally {
    if (before) before.binding.implicitSurface = implicitSurface;
    try {
      restoreSurface?.();
    } finally {
      restore();
    }
  }
}

/** Where an {@linkcode AttachedSurface} draws, and how. */
export interface AttachOptions {
  /** The window that shows it. */
  readonly window: NativeWindow;
  /** Its size, which may change, and is known here before the window system tells of it. */
  readonly size: { readonly width: number; readonly height: number };
  readonly vsync: boolean;
  readonly pacer: FramePacer;
  /** With this it draws offscreen, and calls this in place of a swap. */
  readonly present?: (() => void) | undefined;
}

/** A surface that a context draws on besides its target, such as a widget's window. */
export class AttachedSurface {
  /** How its frames must be spaced. It is known once it has been current. */
  pace: Pace = "timed";
  readonly #context: ContextCore;
  readonly #binding: Binding;
  readonly #options: AttachOptions;
  /** It stands for `#drawable`, which a resize may replace. */
  readonly #surface: Surface;
  #drawable: Surface | undefined;
  #size = { width: 0, height: 0 };
  /** Whether the drawable has been set up, which needs it current. */
  #ready = false;
  /** Mesa's software drivers see a window's new size only after a swap, or in a new drawable. */
  #recreateOnResize = false;
  readonly #warner = new ErrorWarner();

  constructor(context: Context, options: AttachOptions) {
    const { window, size, pacer, present } = options;
    this.#context = coreOf(context);
    this.#binding = this.#context.open("use");
    this.#options = options;
    this.#followSize();
    this.#surface = {
      kind: "window",
      handle: window.handle,
      get width() {
        return size.width;
      },
      get height() {
        return size.height;
      },
      makeCurrent: () => this.#followSize().makeCurrent(),
      present: present ?? (() => pacer.timeSwap(this.pace, () => this.#drawable!.present())),
      setSwapInterval: (interval) => this.#drawable!.setSwapInterval(interval),
      close: () => this.#closeDrawable(),
    };
    this.#binding.attached.add(this.#surface);
  }

  /** A drawable of the size that it has now. */
  #followSize(): Surface {
    const { window, size: { width, height }, present } = this.#options;
    const { driver } = this.#binding;
    const resized = width !== this.#size.width || height !== this.#size.height;
    if (this.#drawable && resized && (present || this.#recreateOnResize)) {
      driver.release();
      this.#closeDrawable();
    }
    this.#size = { width, height };
    return this.#drawable ??= driver.createSurface(present ? "offscreen" : window, this.#size);
  }

  #closeDrawable(): void {
    this.#drawable?.close();
    this.#drawable = undefined;
    this.#ready = false;
  }

  /** Whether it is what `gl` draws on. */
  get isCurrent(): boolean {
    return currentBinding()?.surface === this.#surface;
  }

  /** Makes it current, without saying whether the program has asked for that. */
  enter(): void {
    const [context, surface] = [this.#context, this.#surface];
    const { width, height } = context.setup.size;
    const sameSize = width === surface.width && height === surface.height;
    // Selecting resets the viewport, which must stay as the program set it while nothing changes.
    if (this.#binding.surface === surface && sameSize) context.makeCurrent();
    else context.select(surface);
    if (this.#ready) return;
    this.#ready = true;
    this.#recreateOnResize = context.info.software;
    this.pace = applyVsync(surface, this.#options.vsync);
  }

  /** Makes it current, until the program makes something else so. */
  makeCurrent(): void {
    const before = currentBinding();
    this.enter();
    if (before) before.implicitSurface = undefined;
    this.#binding.implicitSurface = undefined;
  }

  /** Runs `action` with it current, and then restores what was. */
  use<Result>(action: () => Result): Result {
    return withCurrentRestored(() => {
      const restoreTarget = this.#binding.target && saveSurface(this.#context);
      try {
        return flows.isolate(() => (this.makeCurrent(), action()));
      } finally {
        restoreTarget?.();
      }
    });
  }

  /**
   * Runs the program's callback with it current. A change of context is slow, so it stays current
   * afterwards, unless the program itself had chosen another.
   */
  call<Result>(callback: () => Result): Result {
    const before = currentBinding();
    const chosen = before && before.surface !== before.implicitSurface;
    if (this.#binding.target || chosen) return this.use(callback);
    return flows.isolate(() => {
      this.makeCurrent();
      try {
        return callback();
      } finally {
        const after = currentBinding();
        if (after) after.implicitSurface = after.surface;
      }
    });
  }

  /** Starts a frame. It must be current. */
  beginFrame(): void {
    runFrameHooks();
    // A hook may have used another context.
    this.enter();
    this.#binding.presented.delete(this.#surface);
  }

  /** Ends a frame: with `show`, it swaps unless the program has. `name` is what warnings call it. */
  endFrame({ show, continues, name }: { show: boolean; continues: boolean; name: string }): void {
    const swap = (): boolean => {
      if (!show) return false;
      this.enter();
      if (!this.#binding.presented.has(this.#surface)) this.#context.swapBuffers();
      return true;
    };
    const reportErrors = (): void => this.#warner.report(this.#context.getErrors(), name, "it");
    this.#options.pacer.endFrame(this.pace, { swap, continues, reportErrors });
  }

  /** Closes it. Its context goes back to its target, if it has one that can be drawn on. */
  close(): void {
    const binding = this.#binding;
    binding.detach(this.#surface);
    const { target } = binding;
    if (!target || binding.surface || binding.driver.connection?.lost) return;
    withCurrentRestored(() => this.#context.select(target));
  }
}
