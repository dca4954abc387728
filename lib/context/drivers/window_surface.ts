import { SandboxError } from "../../../base/errors.ts";
import { X } from "../../../ffi/x11/constants.ts";
import { XConfigureEvent } from "../../../ffi/x11/structs.ts";
import { xlib } from "../../../ffi/x11/xlib.ts";
import { EventQueue } from "../input/event_queue.ts";
import { InputTranslator } from "../input/translator.ts";
import type { ForeignTarget, SurfaceOptions } from "../options.ts";
import type { GlxConfig } from "../visual/glx_config.ts";
import { ManagedWindow } from "../window.ts";
import type { Connection, RawEvent } from "../x11/connection.ts";
import { screenOf } from "../x11/screen.ts";
import { isCloseRequest } from "../x11/top_level.ts";
import { createXWindow, INPUT_MASK, windowAttributes } from "../x11/windows.ts";

/** Follows a window, ours or not, through its events. */
export class WindowSurface {
  readonly connection: Connection;
  readonly xid: number;
  readonly events: EventQueue = new EventQueue();
  width: number;
  height: number;
  mapped: boolean;
  destroyed = false;
  /** The window's title, place and so on, if it is ours. */
  managed: ManagedWindow | undefined;
  readonly #input: InputTranslator | undefined;
  readonly #cleanups: (() => void)[];

  constructor(
    connection: Connection,
    xid: number,
    start: { width: number; height: number; mapped: boolean; input: boolean; release(): void },
  ) {
    this.connection = connection;
    this.xid = xid;
    this.width = start.width;
    this.height = start.height;
    this.mapped = start.mapped;
    this.#input = start.input ? new InputTranslator(connection) : undefined;
    this.#cleanups = [connection.listen(xid, (event) => this.#note(event)), start.release];
  }

  #note(event: RawEvent): void {
    if (event.type === X.ConfigureNotify) {
      const { window, width, height } = XConfigureEvent.decode(event.bytes);
      if (window === this.xid) [this.width, this.height] = [width, height];
    } else if (event.type === X.MapNotify) this.mapped = true;
    else if (event.type === X.UnmapNotify) this.mapped = false;
    else if (event.type === X.DestroyNotify) this.destroyed = true;
    else if (this.managed && isCloseRequest(this.connection, event)) {
      this.events.push(new Event("close", { cancelable: true }));
    } else for (const each of this.#input?.translate(event) ?? []) this.events.push(each);
  }

  close(): void {
    if (this.managed) ManagedWindow.retire(this.managed);
    for (const cleanup of this.#cleanups.splice(0)) cleanup();
  }
}

/** Makes a top-level window. */
export function openWindow(config: GlxConfig, options: SurfaceOptions): WindowSurface {
  const { connection } = config;
  const screen = screenOf(connection, config.screen);
  const { width, height, x = 0, y = 0 } = options;
  const xid = connection.withXErrorTrap("create the window", () =>
    createXWindow(connection, {
      parent: screen.root,
      info: config.info!,
      x: options.fromRight ? screen.width - width - x : x,
      y: options.fromBottom ? screen.height - height - y : y,
      width,
      height,
      eventMask: INPUT_MASK | X.StructureNotifyMask,
    }));
  const release = (): void => void xlib.XDestroyWindow(connection.pointer, xid);
  const surface = new WindowSurface(connection, xid, {
    width,
    height,
    mapped: false,
    input: true,
    release,
  });
  try {
    surface.managed = new ManagedWindow(surface, screen, options);
  } catch (error) {
    connection.collectErrors(() => surface.close());
    throw error;
  }
  return surface;
}

/** Follows a window that is someone else's. */
export function adoptWindow(config: GlxConfig, { xid, input }: ForeignTarget): WindowSurface {
  const { connection } = config;
  const { pointer } = connection;
  const { your_event_mask: before, all_event_masks: taken, visual } = windowAttributes(
    connection,
    xid,
  );
  const id = xlib.XVisualIDFromVisual(visual);
  if (id !== config.info?.visualid) {
    throw new SandboxError(
      "bad-target",
      `Cannot draw on the window 0x${xid.toString(16)}: its visual is 0x${id.toString(16)}, and ` +
        `the context's is 0x${config.info?.visualid.toString(16)}. Leave out the visual option`,
    );
  }
  // Only one client at a time may have a window's button presses.
  const wanted = X.StructureNotifyMask | (input ? INPUT_MASK & ~(taken & X.ButtonPressMask) : 0);
  const select = (mask: number): void => void xlib.XSelectInput(pointer, xid, mask);
  connection.withXErrorTrap("watch the window", () => select(before | wanted), "bad-target");
  // Asked again, since it may have changed before its events were ours.
  const { width, height, map_state } = windowAttributes(connection, xid);
  return new WindowSurface(connection, xid, {
    width,
    height,
    mapped: map_state !== X.IsUnmapped,
    input: input ?? false,
    release: () => select(before),
  });
}
