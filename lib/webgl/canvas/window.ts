import { warn } from "../../../base/warn.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import type { Binding } from "../../context/binding.ts";
import { changeRefCount, Display, displayNamed } from "../../context/display.ts";
import { configFor } from "../../context/drivers/target_config.ts";
import {
  applyVsync,
  FRAME_MS,
  type FramePacer,
  HIDDEN_MS,
  type Pace,
} from "../../context/frame_pacer.ts";
import { getInteger } from "../../context/query.ts";
import { dispatchEvents } from "../../context/window_events.ts";
import type { KeyEvent } from "../../window/events.ts";
import type { TargetWindow } from "../../window/window.ts";
import { isCursor } from "../../x11/cursors.ts";
import { openWindow } from "../../x11/target_window.ts";
import { addScreen, removeScreen, requestPresentation, type Screen } from "./animation.ts";
import type { CanvasCore, Output } from "./core.ts";
import { InputSender } from "./dom/input.ts";
import { document, fire, type HTMLElement, sendEvent, viewports } from "./dom/nodes.ts";
import { openGuest } from "./guest.ts";

/** The drawing buffer has the depth and the samples, so the window needs only colours. */
const REQUEST = { target: "window", visual: { depthBits: 0 }, depth: undefined } as const;

/** The window of a canvas. It is made apart from the driver's context, to outlive the loss of that. */
export class CanvasWindow implements Output, Screen {
  readonly native: TargetWindow;
  /** The size that the last `resize` event gave. */
  width: number;
  height: number;
  readonly #canvas: HTMLElement;
  readonly #core: CanvasCore;
  readonly #display: Display;
  readonly #input: InputSender;
  readonly #stopListening: () => void;
  #pace: Pace = "timed";
  #changed = false;
  /** Whether it has shown something in the last frame. */
  #swapped = false;
  #cursor: unknown;

  constructor(
    canvas: HTMLElement,
    core: CanvasCore,
    title: string,
    display: Display | string | undefined,
  ) {
    const { width, height } = core;
    this.#canvas = canvas;
    this.#core = core;
    this.#input = new InputSender(canvas);
    this.#display = display instanceof Display ? display : displayNamed(display);
    changeRefCount(this.#display, 1);
    try {
      const config = configFor(this.#display, REQUEST);
      this.native = openWindow(config, config.info!, { width, height, title });
    } catch (error) {
      changeRefCount(this.#display, -1);
      throw error;
    }
    this.width = width;
    this.height = height;
    this.#stopListening = this.native.connection.onClose(() => core.close());
    viewports.add(canvas);
    addScreen(this);
    this.#listen();
  }

  /** The wait keeps the process alive. */
  async #listen(): Promise<void> {
    while (!this.#core.closed) {
      await this.native.connection.wait();
      this.pollEvents();
    }
  }

  get frameMs(): number {
    if (!this.native.mapped) return HIDDEN_MS;
    // With no swap, nothing waits for the screen.
    return FRAME_MS[this.#swapped ? this.#pace : "timed"];
  }

  openBinding(): Binding {
    return openGuest(
      { target: "window", visual: REQUEST.visual, display: this.#display },
      (binding) => {
        const surface = binding.driver.createSurface(this.native, this.native);
        binding.attached.add(surface);
        binding.select(surface);
        this.#pace = applyVsync(surface, true);
      },
    );
  }

  invalidate(): void {
    if (this.#core.closed) return;
    this.#changed = true;
    requestPresentation();
  }

  /** Closes the canvas if the server or the window has gone. */
  #isGone(): boolean {
    if (this.#core.closed) return true;
    const { native } = this;
    native.connection.pump();
    if (!native.connection.lost && !native.destroyed) return false;
    const cause = native.destroyed ? "another client destroyed it" : "the X server has gone";
    warn(`The canvas has lost its window: ${cause}`);
    this.#core.close();
    this.#canvas.dispatchEvent(new Event("close"));
    return true;
  }

  pollEvents(): void {
    if (this.#isGone()) return;
    if (this.native.takeDamage()) this.invalidate();
    dispatchEvents(this.native, this, () => !this.#core.closed, (event) => this.#dispatch(event));
    this.#followCursor();
  }

  #dispatch(event: Event): void {
    if (event.type === "resize") {
      this.width = this.native.width;
      this.height = this.native.height;
      this.invalidate();
      sendEvent(this.#canvas, new Event("resize", { bubbles: true }));
    } else if (event.type === "pointerlockchange") this.#followLock();
    else if (event.type !== "close") this.#send(event);
    else if (sendEvent(this.#canvas, event)) this.#core.close();
  }

  #send(event: Event): void {
    const window = this.native.managed!;
    // As in a browser, Escape ends a lock, and the program does not see it.
    const escapes = event.type === "keydown" && (event as KeyEvent).key === "Escape";
    if (escapes && window.pointerLocked) window.pointerLocked = false;
    else this.#input.send(event);
  }

  #followLock(): void {
    const locked = this.native.managed!.pointerLocked;
    if (locked === (document.pointerLockElement === this.#canvas)) return;
    document.pointerLockElement = locked ? this.#canvas : null;
    fire(document, new Event("pointerlockchange"));
  }

  #followCursor(): void {
    const { cursor } = this.#canvas.style;
    if (cursor === this.#cursor || this.#core.closed) return;
    this.#cursor = cursor;
    this.native.managed!.cursor = isCursor.test(cursor) ? cursor as string : "default";
  }

  present(pacer: FramePacer, continues: boolean): void {
    this.#swapped = this.#changed && !this.#isGone() && this.native.mapped && !!this.#core.state;
    this.#changed = false;
    if (!this.#swapped) return;
    this.#core.use(({ binding, drawingBuffer }) => {
      const framebuffer = getInteger(gl.DRAW_FRAMEBUFFER_BINDING);
      const swap = (): boolean => {
        drawingBuffer.blitToWindow(this.native.width, this.native.height);
        binding.present();
        // The pacer goes on to touch the window's back buffer.
        gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, 0);
        return true;
      };
      pacer.endFrame(this.#pace, {
        swap,
        continues,
        reportErrors: () => {
          gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, framebuffer);
          this.#core.checkForLoss();
        },
      });
    });
    // The swap may have read events from the socket, and then the wait would not end for them.
    this.pollEvents();
  }

  close(): void {
    this.#stopListening();
    removeScreen(this);
    viewports.delete(this.#canvas);
    this.native.close();
    changeRefCount(this.#display, -1);
    this.#followLock();
  }
}
