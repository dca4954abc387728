import { SandboxError } from "../../base/errors.ts";
import { warn } from "../../base/warn.ts";
import { type Binding, currentBinding, flows } from "../../lib/context/binding.ts";
import { Context, hostOf } from "../../lib/context/context.ts";
import type { Surface } from "../../lib/context/drivers/driver.ts";
import { runFrameHooks } from "../../lib/context/frame_hooks.ts";
import { claimBackBuffer, FRAME_MS, type Pace } from "../../lib/context/frame_pacer.ts";
import { isListenedFor } from "../../lib/context/input/emitter.ts";
import { makeEvent } from "../../lib/context/input/events.ts";
import type { Target } from "../../lib/context/options.ts";
import type { WidgetEvent, XEvent } from "../events.ts";
import { xEvent } from "../tree/input.ts";
import type { Node, Rect, Size } from "../tree/node.ts";

/** What a canvas is for. */
export interface CanvasOptions {
  readonly context: Context;
  /** Whether the context was made for it, and so goes with the last canvas that uses it. */
  readonly owned: boolean;
  readonly vsync: boolean;
  /** Who is told of `ginit`, `expose` and `resize`. */
  readonly emitters: readonly EventTarget[];
}

/** How many canvases use each of the contexts that widgets made. */
const users = new WeakMap<Context, number>();

/** The surface that is current only because the last callback left it so. */
let leftover: Surface | undefined;

/** Notes where a context draws. The result takes it back there, if that place is still open. */
function remember(context: Context): () => void {
  const { binding, visit } = hostOf(context);
  const { surface } = binding;
  return () => {
    if (!surface || surface === binding.surface) return;
    if (surface === binding.own || binding.guests.has(surface)) visit(surface);
  };
}

/** Runs `action`, and then makes current what was before, on the same surface. */
function keepingCurrent<Result>(action: () => Result): Result {
  const goBack = Context.current && remember(Context.current);
  Context.push();
  try {
    return action();
  } finally {
    try {
      goBack?.();
    } finally {
      Context.pop();
    }
  }
}

function union(a: Rect, b: Rect): Rect {
  const [x, y] = [Math.min(a.x, b.x), Math.min(a.y, b.y)];
  const right = Math.max(a.x + a.width, b.x + b.width);
  const bottom = Math.max(a.y + a.height, b.y + b.height);
  return { x, y, width: right - x, height: bottom - y };
}

/** A context, and the place of a widget's size where it draws: a whole widget, or one plane. */
export class Canvas {
  readonly context: Context;
  /** The window where it is seen; 0 once that is on its way out. */
  xid = 0;
  readonly #node: Node;
  readonly #binding: Binding;
  readonly #options: CanvasOptions;
  #surface: Surface | undefined;
  #pace: Pace = "timed";
  /** Whether its drawable has been set up, which needs it current. */
  #settled = false;
  /** Mesa's software drivers see a window's new size only after a swap, or in a new drawable. */
  #missesResizes = false;
  /** The size that its listeners know; undefined while `ginit` is due. */
  #told: Size | undefined;
  #damage: Rect | undefined;
  #lastWarning = "";

  constructor(node: Node, options: CanvasOptions) {
    const { context } = options;
    this.#node = node;
    this.#options = options;
    this.#binding = hostOf(context).binding;
    this.context = context;
    if (options.owned || users.has(context)) users.set(context, (users.get(context) ?? 0) + 1);
  }

  /** Whether it can be made current. */
  get usable(): boolean {
    return !!this.#surface && !this.context.closed && !this.#node.lost;
  }

  /** The shortest time between two frames of an animation. */
  get frameMs(): number {
    return FRAME_MS[this.#pace];
  }

  /** Whether someone listens for events of this type. */
  isHeard(type: string): boolean {
    return this.#options.emitters.some((each) => isListenedFor(each, type));
  }

  /** Has it draw on the window `xid`. */
  drawOnWindow(xid: number): void {
    this.#move(xid, { xid });
  }

  /** Has it draw unseen, and call `present` in place of a swap. `xid` is where that shows it. */
  drawUnseen(xid: number, present: () => void): void {
    this.#move(xid, "offscreen", present);
  }

  /** A surface of the widget's size, which that knows before the server tells of it. */
  #createSurface(xid: number, target: Target, present?: () => void): Surface {
    const node = this.#node;
    const { driver } = hostOf(this.context).binding;
    let size = { width: node.width, height: node.height };
    let drawable: Surface | undefined = driver.createSurface(target, size);
    const close = (): void => {
      drawable?.close();
      drawable = undefined;
    };
    const makeCurrent = (): void => {
      const resized = size.width !== node.width || size.height !== node.height;
      if (resized && (target === "offscreen" || this.#missesResizes)) {
        driver.release();
        close();
        this.#settled = false;
      }
      size = { width: node.width, height: node.height };
      (drawable ??= driver.createSurface(target, size)).makeCurrent();
    };
    return {
      kind: "window",
      xid,
      get width() {
        return node.width;
      },
      get height() {
        return node.height;
      },
      makeCurrent,
      present: present ?? (() => this.#timed(() => drawable!.present())),
      setSwapInterval: (interval) => drawable!.setSwapInterval(interval),
      close,
    };
  }

  /** Runs a call in which the driver may wait for the screen. */
  #timed<Result>(call: () => Result): Result {
    return this.#node.app.loop.pacer.timeSwap(this.#pace, call);
  }

  #move(xid: number, target: Target, present?: () => void): void {
    const surface = this.#createSurface(xid, target, present);
    const old = this.xid ? this.#surface : undefined;
    this.#binding.guests.add(surface);
    [this.xid, this.#surface, this.#settled] = [xid, surface, false];
    if (!old) return;
    if (currentBinding()?.surface === old) this.#enter();
    this.#binding.dismiss(old);
  }

  /** Takes it off its window. It can draw there until the callback under way returns. */
  leaveWindow(): void {
    const surface = this.#surface;
    if (!this.xid) return;
    this.xid = 0;
    this.#told = this.#damage = undefined;
    this.#node.app.loop.defer(() => {
      const binding = this.#binding;
      if (this.#surface === surface) this.#surface = undefined;
      binding.dismiss(surface!);
      const { own } = binding;
      if (own && !binding.surface && !this.#node.app.connection.lost) {
        keepingCurrent(() => hostOf(this.context).visit(own));
      }
    });
  }

  #enter(): void {
    const surface = this.#surface;
    const { width, height, title, closed } = this.#node;
    if (!surface) {
      const why = closed ? "it has been closed" : "it has no window yet. Realize its shell first";
      throw new SandboxError(
        closed ? "closed" : "invalid-state",
        `Cannot draw on ${title}: ${why}`,
      );
    }
    const { context } = this;
    // While a timer draws, the driver's round trips can take events from under the sleeping loop.
    this.#node.app.connection.wake();
    // A visit resets the viewport, which must stay as the program set it while nothing changes.
    if (this.#binding.surface === surface && context.width === width && context.height === height) {
      context.makeCurrent();
    } else hostOf(context).visit(surface);
    if (this.#settled) return;
    this.#settled = true;
    this.#missesResizes = context.info.software;
    const { vsync } = this.#options;
    const synced = surface.setSwapInterval(Number(vsync));
    this.#pace = !vsync ? "free" : synced ? "synced" : "timed";
  }

  /** Makes it current, until the program makes something else so. */
  makeCurrent(): void {
    this.#enter();
    leftover = undefined;
  }

  /** Makes it current, and shows what was drawn. */
  swap(): void {
    this.#enter();
    this.context.swapBuffers();
  }

  /** Runs `action` with it current, and then restores what was. */
  use<Result>(action: () => Result): Result {
    return this.#node.app.loop.call(() =>
      keepingCurrent(() => {
        const [goHome, left] = [this.#binding.own && remember(this.context), leftover];
        try {
          return flows.apart(() => (this.makeCurrent(), action()));
        } finally {
          leftover = left;
          goHome?.();
        }
      })
    );
  }

  /**
   * Runs the program's callback with it current. A change of context is slow, so it stays current
   * afterwards, unless the program itself had chosen another.
   */
  call<Result>(callback: () => Result): Result {
    const before = currentBinding();
    if (this.#binding.own || (before && before.surface !== leftover)) return this.use(callback);
    return this.#node.app.loop.call(() =>
      flows.apart(() => {
        this.makeCurrent();
        try {
          return callback();
        } finally {
          leftover = currentBinding()?.surface;
        }
      })
    );
  }

  /** Calls the listeners; it must be current. False if one of them cancels the event. */
  emit(reason: WidgetEvent["reason"], event: XEvent | null): boolean {
    const { width, height } = this.#node;
    const fields = { reason, event, width, height };
    const told = makeEvent<WidgetEvent>(reason, fields, reason === "expose");
    for (const emitter of this.#options.emitters) emitter.dispatchEvent(told);
    return !told.defaultPrevented;
  }

  /** Delivers the `ginit` or the `resize` that is due, after which it must be painted. False if none is. */
  announce(): boolean {
    const { width, height } = this.#node;
    const told = this.#told;
    if (!this.xid || (told?.width === width && told.height === height)) return false;
    this.#told = { width, height };
    this.damage();
    this.call(() => this.emit(told ? "resize" : "ginit", null));
    return true;
  }

  /** Adds a rectangle, by default all of it, to what must be painted. */
  damage(rect?: Rect): void {
    rect ??= { x: 0, y: 0, width: this.#node.width, height: this.#node.height };
    this.#damage = this.#damage ? union(this.#damage, rect) : rect;
  }

  /** Delivers the `expose` that is due, if there is one, and gives its X event. */
  paint(): XEvent | undefined {
    this.announce();
    if (!this.#damage || !this.xid) return undefined;
    const { x, y } = this.#damage;
    const width = Math.min(this.#damage.width, this.#node.width - x);
    const height = Math.min(this.#damage.height, this.#node.height - y);
    const event = xEvent("Expose", { window: this.xid, x, y, width, height });
    this.#damage = undefined;
    // With no listener the program draws at times of its own, and a swap would spoil that.
    if (this.isHeard("expose")) this.call(() => this.#expose(event));
    return event;
  }

  #expose(event: XEvent): void {
    const { presented } = this.#binding;
    runFrameHooks();
    // A hook may have used another context.
    this.#enter();
    presented.delete(this.#surface!);
    const swaps = this.emit("expose", event);
    if (!this.usable) return;
    if (swaps && !presented.has(this.#surface!)) this.swap();
    if (swaps && this.#pace === "synced" && this.#node.app.loop.repeating) {
      this.#timed(claimBackBuffer);
    }
    // A threaded driver's wait for the screen reaches us when we ask for its errors.
    const errors = this.#timed(() => this.context.getErrors()).join(", ");
    if (errors && errors !== this.#lastWarning) {
      warn(`${errors} in ${this.#node.title}. To find the call, create it with debug: true`);
    }
    this.#lastWarning = errors;
  }

  /** Lets go of its window and its context, once no callback runs. */
  close(): void {
    const { context } = this;
    this.leaveWindow();
    this.#node.app.loop.defer(() => {
      if (!users.has(context)) return;
      users.set(context, users.get(context)! - 1);
      if (!users.get(context)) context.close();
    });
  }
}
