import { X } from "../../ffi/x11/constants.ts";
import { XConfigureEvent, XExposeEvent } from "../../ffi/x11/structs.ts";
import { xlib } from "../../ffi/x11/xlib.ts";
import type { NativeWindow } from "../window/window.ts";
import type { Connection, RawEvent } from "./connection.ts";
import type { PointerLock } from "./input/pointer_lock.ts";
import { InputTranslator } from "./input/translator.ts";
import type { Input } from "./input/x_event.ts";
import { createXWindow, INPUT_MASK, windowAttributes, type XWindowOptions } from "./windows.ts";

/** A rectangle of a window that must be painted. `count` more of them follow. */
export type Exposure = Record<"x" | "y" | "width" | "height" | "count", number>;

/** Who is told of a window's events. It is called inside `pump`, so it should only take note. */
export interface WindowListener {
  onInput?(input: Input): void;
  onExpose?(exposure: Exposure): void;
  onResize?(): void;
  /** Another client has destroyed the window. */
  onDestroy?(): void;
  /** The window that has X's focus on its behalf, and so knows which keys are down. */
  focusWindow?(): XWindow | undefined;
}

/** A window, ours or not. It follows the window's state, and translates its events. */
export class XWindow implements NativeWindow {
  readonly connection: Connection;
  readonly xid: number;
  width: number;
  height: number;
  mapped: boolean;
  destroyed = false;
  /** Its input passes through this, once the program has asked for a lock. */
  pointerLock: PointerLock | undefined;
  #listener: WindowListener = {};
  #translator: InputTranslator | undefined;
  readonly #cleanups: (() => void)[];

  private constructor(
    connection: Connection,
    xid: number,
    start: { width: number; height: number; mapped: boolean; release(): void },
  ) {
    this.connection = connection;
    this.xid = xid;
    this.width = start.width;
    this.height = start.height;
    this.mapped = start.mapped;
    this.#cleanups = [connection.listen(xid, (event) => this.#onEvent(event)), start.release];
  }

  /** Makes a window, unmapped. `action` completes "Cannot …". */
  static create(connection: Connection, action: string, options: XWindowOptions): XWindow {
    const eventMask = options.eventMask | X.StructureNotifyMask;
    const xid = connection.withXErrorTrap(action, () => {
      return createXWindow(connection, { ...options, eventMask });
    });
    const release = (): void => void xlib.XDestroyWindow(connection.pointer, xid);
    return new XWindow(connection, xid, { ...options, mapped: false, release });
  }

  /** Follows a window that is someone else's, with `input` its keys and pointer too. */
  static adopt(connection: Connection, xid: number, input: boolean): XWindow {
    const { your_event_mask: before, all_event_masks: taken } = windowAttributes(connection, xid);
    // Only one client at a time may have a window's button presses.
    const wanted = X.StructureNotifyMask | (input ? INPUT_MASK & ~(taken & X.ButtonPressMask) : 0);
    const select = (mask: number): void => void xlib.XSelectInput(connection.pointer, xid, mask);
    connection.withXErrorTrap("watch the window", () => select(before | wanted), "bad-target");
    // Asked again, since it may have changed before its events were ours.
    const { width, height, map_state } = windowAttributes(connection, xid);
    const mapped = map_state !== X.IsUnmapped;
    return new XWindow(connection, xid, { width, height, mapped, release: () => select(before) });
  }

  get handle(): number {
    return this.xid;
  }

  /** Has `listener` told of its events from now on. */
  listen(listener: WindowListener): void {
    this.#listener = listener;
    if (listener.onInput) this.#translator ??= new InputTranslator(this.connection);
  }

  /** Gives its listener an event that stands for no single X event. */
  post(event: Event): void {
    this.#listener.onInput?.({ dom: [event] });
  }

  #onEvent(event: RawEvent): void {
    const listener = this.#listener;
    if (event.type === X.ConfigureNotify) this.#configured(XConfigureEvent.decode(event.bytes));
    else if (event.type === X.MapNotify) this.mapped = true;
    else if (event.type === X.UnmapNotify) this.mapped = false;
    else if (event.type === X.Expose) listener.onExpose?.(XExposeEvent.decode(event.bytes));
    else if (event.type === X.DestroyNotify) {
      this.destroyed = true;
      listener.onDestroy?.();
    }
    if (!listener.onInput) return;
    const isKey = event.type === X.KeyPress || event.type === X.KeyRelease;
    const plain = (isKey && listener.focusWindow?.() || this).#translator!.translate(event);
    const input = this.pointerLock ? this.pointerLock.filter(event, plain) : plain;
    if (input) listener.onInput(input);
  }

  #configured({ window, width, height }: Record<"window" | "width" | "height", number>): void {
    if (window !== this.xid || (width === this.width && height === this.height)) return;
    [this.width, this.height] = [width, height];
    this.#listener.onResize?.();
  }

  /** Destroys it if it is ours, and otherwise lets go of it. Another client may have destroyed it. */
  close(): void {
    this.connection.collectErrors(() => {
      for (const cleanup of this.#cleanups.splice(0)) cleanup();
    });
  }
}
