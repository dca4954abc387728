import { SandboxError } from "../../base/errors.ts";
import { AttachedSurface } from "../../lib/context/attached_surface.ts";
import type { Context } from "../../lib/context/context.ts";
import { FRAME_MS } from "../../lib/context/frame_pacer.ts";
import { isListenedFor } from "../../lib/window/emitter.ts";
import { makeEvent } from "../../lib/window/events.ts";
import { type XEvent, xEvent } from "../../lib/x11/input/x_event.ts";
import type { XWindow } from "../../lib/x11/x_window.ts";
import type { WidgetEvent } from "../events.ts";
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
  readonly #options: CanvasOptions;
  #surface: AttachedSurface | undefined;
  /** The size that its listeners know; undefined while `ginit` is due. */
  #notifiedSize: Size | undefined;
  #damage: Rect | undefined;

  constructor(node: Node, options: CanvasOptions) {
    const { context } = options;
    if (context.closed) {
      throw new SandboxError("closed", "Cannot use the context: it has been closed");
    }
    this.#node = node;
    this.#options = options;
    this.context = context;
    if (options.owned || users.has(context)) users.set(context, (users.get(context) ?? 0) + 1);
  }

  /** Whether it can be made current. */
  get usable(): boolean {
    return !!this.#surface && !this.context.closed && !this.#node.lost;
  }

  /** The shortest time between two frames of an animation. */
  get frameMs(): number {
    return FRAME_MS[this.#surface?.pace ?? "timed"];
  }

  /** Whether someone listens for events of this type. */
  hasListener(type: string): boolean {
    return this.#options.emitters.some((each) => isListenedFor(each, type));
  }

  /** Has it draw on `window`. With `present` it draws offscreen, and calls that in place of a swap. */
  drawOn(window: XWindow, present?: () => void): void {
    const [size, { vsync }, { pacer }] = [this.#node, this.#options, this.#node.app.loop];
    const surface = new AttachedSurface(this.context, { window, size, vsync, pacer, present });
    const old = this.xid ? this.#surface : undefined;
    [this.xid, this.#surface] = [window.xid, surface];
    if (old?.isCurrent) surface.enter();
    old?.close();
  }

  /** Takes it off its window. It can draw there until the callback under way returns. */
  detach(): void {
    const surface = this.#surface;
    if (!this.xid) return;
    this.xid = 0;
    this.#notifiedSize = this.#damage = undefined;
    this.#node.app.loop.defer(() => {
      if (this.#surface === surface) this.#surface = undefined;
      surface!.close();
    });
  }

  /** Its surface, which is about to be drawn on. */
  #open(): AttachedSurface {
    const { app, label, closed } = this.#node;
    // While a timer draws, the driver's round trips can take events from under the sleeping loop.
    app.connection.wake();
    if (this.#surface) return this.#surface;
    const why = closed ? "it has been closed" : "it has no window yet. Realize its shell first";
    throw new SandboxError(closed ? "closed" : "invalid-state", `Cannot draw on ${label}: ${why}`);
  }

  /** Makes it current, until the program makes something else so. */
  makeCurrent(): void {
    this.#open().makeCurrent();
  }

  /** Makes it current, and shows what was drawn. */
  swap(): void {
    this.#open().enter();
    this.context.swapBuffers();
  }

  /** Runs `action` with it current, and then restores what was. */
  use<Result>(action: () => Result): Result {
    return this.#node.app.loop.call(() => this.#open().use(action));
  }

  /** Runs the program's callback with it current. */
  call<Result>(callback: () => Result): Result {
    return this.#node.app.loop.call(() => this.#open().call(callback));
  }

  /** Calls the listeners; it must be current. False if one of them cancels the event. */
  emit(reason: WidgetEvent["reason"], event: XEvent | null): boolean {
    const { width, height } = this.#node;
    const fields = { reason, event, width, height };
    const widgetEvent = makeEvent<WidgetEvent>(reason, fields, reason === "expose");
    for (const emitter of this.#options.emitters) emitter.dispatchEvent(widgetEvent);
    return !widgetEvent.defaultPrevented;
  }

  /** Delivers the `ginit` or the `resize` that is due, after which it must be painted. False if none is. */
  dispatchLifecycleEvent(): boolean {
    const { width, height } = this.#node;
    const notified = this.#notifiedSize;
    if (!this.xid || (notified?.width === width && notified.height === height)) return false;
    this.#notifiedSize = { width, height };
    this.damage();
    this.call(() => this.emit(notified ? "resize" : "ginit", null));
    return true;
  }

  /** Adds a rectangle, by default all of it, to what must be painted. */
  damage(rect?: Rect): void {
    rect ??= { x: 0, y: 0, width: this.#node.width, height: this.#node.height };
    this.#damage = this.#damage ? union(this.#damage, rect) : rect;
  }

  /** Delivers the `expose` that is due, if there is one, and gives its X event. */
  paint(): XEvent | undefined {
    this.dispatchLifecycleEvent();
    if (!this.#damage || !this.xid) return undefined;
    const { x, y } = this.#damage;
    const width = Math.min(this.#damage.width, this.#node.width - x);
    const height = Math.min(this.#damage.height, this.#node.height - y);
    const event = xEvent("Expose", { window: this.xid, x, y, width, height });
    this.#damage = undefined;
    // With no listener the program draws at times of its own, and a swap would spoil that.
    if (this.hasListener("expose")) this.call(() => this.#expose(event));
    return event;
  }

  #expose(event: XEvent): void {
    const { app, label: name } = this.#node;
    this.#open().beginFrame();
    const show = this.emit("expose", event);
    if (this.usable) this.#open().endFrame({ show, continues: app.loop.animating, name });
  }

  /** Lets go of its window and its context, once no callback runs. */
  close(): void {
    const { context } = this;
    this.detach();
    this.#node.app.loop.defer(() => {
      if (!users.has(context)) return;
      users.set(context, users.get(context)! - 1);
      if (!users.get(context)) context.close();
    });
  }
}
