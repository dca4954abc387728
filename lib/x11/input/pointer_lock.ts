import { Out } from "../../../ffi/struct.ts";
import { X } from "../../../ffi/x11/constants.ts";
import { XAnyEvent } from "../../../ffi/x11/structs.ts";
import { xlib } from "../../../ffi/x11/xlib.ts";
import { type Connection, perConnection, type RawEvent } from "../connection.ts";
import { createCursor } from "../cursors.ts";
import type { Input } from "./x_event.ts";

type Point = { x: number; y: number };

/** What a lock needs of its window. */
export interface LockedWindow {
  readonly connection: Connection;
  readonly xid: number;
  readonly width: number;
  readonly height: number;
  /** Queues an event for the window's listeners. */
  post(event: Event): void;
}

/** A client has one grab, so a second lock takes the pointer from the first. */
const holders = perConnection((): { lock?: PointerLock } => ({}));

const GRAB_MASK = X.ButtonPressMask | X.ButtonReleaseMask | X.PointerMotionMask;

/**
 * Holds the pointer in a window, unseen, and gives its motion with no edge to stop at.
 *
 * The pointer is grabbed, and warped to the middle after each move. XWayland follows a warp only
 * while the cursor is invisible, and then asks its compositor for relative motion.
 */
export class PointerLock {
  readonly #window: LockedWindow;
  /** Whether the user could get out again, which takes the keyboard. */
  readonly #mayLock: () => boolean;
  #wanted = false;
  #locked = false;
  /** Where the pointer was locked. Events give this place until it is free again. */
  #anchor: Point = { x: 0, y: 0 };
  #last: Point = { x: 0, y: 0 };
  /** An event from a warp's request on counts from that warp's place, and an earlier one does not. */
  #warps: (Point & { serial: number })[] = [];
  /** The requests between which the server had the pointer locked. */
  #serials = { first: 0, end: 0 };

  constructor(window: LockedWindow, mayLock: () => boolean) {
    this.#window = window;
    this.#mayLock = mayLock;
  }

  get locked(): boolean {
    return this.#locked;
  }

  /** Locks it now, or else as soon as the window has the focus and no other program has a grab. */
  request(): void {
    this.#wanted = true;
    if (!this.#locked) this.#window.connection.collectErrors(() => this.#mayLock() && this.#grab());
  }

  #grab(): void {
    const { connection, xid } = this.#window;
    const { pointer } = connection;
    const first = xlib.XNextRequest(pointer);
    const cursor = createCursor(connection, xid, "none");
    const mode = X.GrabModeAsync;
    const status = xlib.XGrabPointer(
      pointer,
      xid,
      0,
      GRAB_MASK,
      mode,
      mode,
      xid,
      cursor,
      X.CurrentTime,
    );
    xlib.XFreeCursor(pointer, cursor);
    if (status !== X.GrabSuccess) return;
    const holder = holders(connection);
    if (holder.lock && holder.lock !== this) holder.lock.#end();
    holder.lock = this;
    const [x, y, unused] = [new Int32Array(1), new Int32Array(1), new Out().bytes];
    xlib.XQueryPointer(pointer, xid, unused, unused, unused, unused, x, y, unused);
    this.#anchor = this.#last = { x: x[0]!, y: y[0]! };
    this.#locked = true;
    this.#serials = { first, end: Infinity };
    this.#warps = [];
    this.#warp(this.#middle);
    this.#window.post(new Event("pointerlockchange"));
  }

  /** Frees the pointer, at the place where it was locked. */
  release(): void {
    this.#wanted = false;
    if (!this.#locked) return;
    const { connection } = this.#window;
    // Another client may have destroyed the window.
    connection.collectErrors(() => {
      this.#warp(this.#anchor);
      this.#end();
      xlib.XUngrabPointer(connection.pointer, X.CurrentTime);
    });
  }

  #end(): void {
    if (!this.#locked) return;
    this.#locked = this.#wanted = false;
    this.#serials.end = xlib.XNextRequest(this.#window.connection.pointer);
    this.#window.post(new Event("pointerlockchange"));
  }

  get #middle(): Point {
    return { x: this.#window.width >> 1, y: this.#window.height >> 1 };
  }

  #warp({ x, y }: Point): void {
    const { connection: { pointer }, xid } = this.#window;
    this.#warps.push({ x, y, serial: xlib.XNextRequest(pointer) });
    xlib.XWarpPointer(pointer, 0, xid, 0, 0, 0, 0, x, y);
  }

  /** What an input of the window becomes under the lock. The motion of a warp becomes nothing. */
  filter(raw: RawEvent, input: Input | undefined): Input | undefined {
    if (this.#wanted) this.request();
    const { serial } = XAnyEvent.decode(raw.bytes);
    if (serial < this.#serials.first || serial >= this.#serials.end) return input;
    const ends = input?.dom.at(-1)?.type === "blur" || raw.type === X.UnmapNotify;
    if (ends && this.#locked) this.release();
    const events = input?.dom.filter((event) => "buttons" in event) ?? [];
    if (!input?.event || !events.length) return input;
    const moves = input.event.type === "MotionNotify";
    const movement = moves ? this.#move(input.event, serial) : { movementX: 0, movementY: 0 };
    if (moves && !movement.movementX && !movement.movementY) return undefined;
    for (const event of events) Object.assign(event, this.#anchor, movement);
    return { ...input, event: { ...input.event, ...this.#anchor }, locked: true };
  }

  #move({ x, y }: Point, serial: number): { movementX: number; movementY: number } {
    while (this.#warps[0] && this.#warps[0].serial <= serial) this.#last = this.#warps.shift()!;
    const movement = { movementX: x - this.#last.x, movementY: y - this.#last.y };
    this.#last = { x, y };
    const middle = this.#middle;
    if (this.#locked && !this.#warps.length && (x !== middle.x || y !== middle.y)) {
      this.#warp(middle);
    }
    return movement;
  }
}
