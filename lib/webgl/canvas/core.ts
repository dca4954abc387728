import { SandboxError } from "../../../base/errors.ts";
import { warn } from "../../../base/warn.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import type { Binding } from "../../context/binding.ts";
import { readContextInfo } from "../../context/context_info.ts";
import { checkTargetSize } from "../../x11/limits.ts";
import type { Attributes } from "../attributes.ts";
import * as GL from "../generated/constants.js";
import { type ImageSource, NO_PICTURE } from "../image_source.ts";
import type { Slot } from "../receiver.ts";
import { WebGLState } from "../state.ts";
import { frames } from "./animation.ts";
import { WebGLContextEvent } from "./dom/events.ts";
import type { HTMLElement } from "./dom/nodes.ts";
import { withGuest } from "./guest.ts";
import type { LossHost } from "./part.ts";

/** Where a canvas draws: offscreen, or in a window. */
export interface Output {
  openBinding(): Binding;
  /** Notes that there is something new to show. */
  invalidate?(): void;
  close?(): void;
}

/** Frees the contexts of canvases that were dropped unclosed. */
const dropped = new FinalizationRegistry<() => void>((release) => release());

/**
 * V8 cannot see the driver's memory, and would let hundreds of dropped canvases wait. So each context
 * has an array that V8 counts. glibc maps a block this large, which takes no memory while untouched.
 */
const BALLAST_BYTES = 2 ** 25;

/** Gives a function that closes the binding, and that refers to nothing of its canvas. */
function releaseOf(binding: Binding, core: WeakRef<CanvasCore>): () => void {
  let released = false;
  const release = (): void => {
    if (released) return;
    released = true;
    stopListening?.();
    binding.close();
  };
  const stopListening = binding.driver.connection?.onClose(() => {
    core.deref()?.lose("its display has been closed");
    release();
  });
  return release;
}

/** What is behind a canvas: its size, its context's life, and when its picture counts as shown. */
export class CanvasCore implements LossHost {
  /** The canvas, which the events go to. A frame presents it only if it is in the document. */
  readonly owner: HTMLElement;
  readonly colorSpaces = { drawingBuffer: "srgb", unpack: "srgb" };
  output: Output;
  width: number;
  height: number;
  closed = false;
  #slot: Slot | undefined;
  #attributes: Attributes | undefined;
  #release: (() => void) | undefined;
  #ballast: ArrayBuffer | undefined;
  /** The frame in which it was last drawn on; undefined while it is blank. */
  #drawnIn: number | undefined;
  #lossError = false;
  /** Whether the program has lost the context itself, and has cancelled the event. */
  #restorable = false;

  constructor(owner: HTMLElement, width: number, height: number, output: Output) {
    this.owner = owner;
    this.width = width;
    this.height = height;
    this.output = output;
  }

  /** That of its context, unless it has none or has lost it. */
  get state(): WebGLState | undefined {
    return this.#slot?.state.lost ? undefined : this.#slot?.state;
  }

  /** Makes the context. If the driver cannot, it says why and gives undefined. */
  open(version: 1 | 2, attributes: Attributes): Slot | undefined {
    this.#attributes = attributes;
    try {
      return this.#slot = { state: this.#createState(version) };
    } catch (error) {
      if (!(error instanceof SandboxError)) throw error;
      if (error.code === "permission" || error.code === "library-missing") throw error;
      // Libraries ask for a GPU first, and then again without.
      if (!attributes.failIfMajorPerformanceCaveat) warn(`No WebGL context: ${error.message}`);
      this.#send("webglcontextcreationerror", error.message);
      return undefined;
    }
  }

  #createState(version: 1 | 2): WebGLState {
    const binding = this.output.openBinding();
    const attributes = this.#attributes!;
    try {
      const state = withGuest(binding, () => {
        if (attributes.failIfMajorPerformanceCaveat) refuseSoftware(binding);
        return new WebGLState(version, attributes, this, binding);
      });
      this.#release = releaseOf(binding, new WeakRef(this));
      dropped.register(this, this.#release, this);
      this.#ballast = new ArrayBuffer(BALLAST_BYTES);
      return state;
    } catch (error) {
      binding.close();
      throw error;
    }
  }

  /** Runs `action` on its context. It gives undefined if that is lost, or gets lost meanwhile. */
  use<Result>(action: (state: WebGLState) => Result): Result | undefined {
    const { state } = this;
    try {
      return state && withGuest(state.binding, () => action(state));
    } catch (error) {
      if (!this.checkForLoss()) throw error;
      return undefined;
    }
  }

  markChanged(): void {
    if (this.#drawnIn === frames.ended) return;
    this.prepareRead();
    this.#drawnIn = frames.ended;
    this.output.invalidate?.();
  }

  /** A browser clears when it presents. To wait until now keeps the picture for `toImage`. */
  prepareRead(): void {
    if (this.#drawnIn === undefined || this.#drawnIn === frames.ended) return;
    if (!this.#attributes!.preserveDrawingBuffer && this.owner.isConnected) this.clear();
  }

  clear(): void {
    this.#drawnIn = undefined;
    this.use(({ drawingBuffer }) => drawingBuffer.clear());
  }

  /** Gives it a blank drawing buffer, unless the size is the same. */
  resize(width: number, height: number): void {
    if (width === this.width && height === this.height) return;
    this.width = width;
    this.height = height;
    this.#drawnIn = undefined;
    this.use(({ drawingBuffer }) => drawingBuffer.resize(width, height));
    this.output.invalidate?.();
  }

  /** What was last drawn. With no context, that is transparent black. */
  read(): ImageSource {
    const { width, height } = this;
    if (!width || !height || this.closed) return NO_PICTURE;
    const picture = this.use(({ drawingBuffer }) => {
      const { width, height, attributes: { alpha, premultipliedAlpha } } = drawingBuffer;
      const data = drawingBuffer.readPixels();
      return { ...NO_PICTURE, width, height, data, premultiplied: alpha && premultipliedAlpha };
    });
    if (!this.checkForLoss() && picture) return picture;
    checkTargetSize("read the canvas", width, height);
    return { ...NO_PICTURE, width, height, data: new Uint8Array(4 * width * height) };
  }

  checkForLoss(): boolean {
    const binding = this.state?.binding;
    if (!binding) return true;
    const { connection } = binding.driver;
    connection?.pump();
    if (connection?.lost) this.lose("the connection to the X server has broken");
    else if (
      binding.state!.features.robust && withGuest(binding, () => gl.getGraphicsResetStatus())
    ) {
      this.lose("the driver has been reset");
    }
    return !this.state;
  }

  takeLossError(): boolean {
    const raised = this.#lossError;
    this.#lossError = false;
    return raised;
  }

  #endContext(): void {
    const { state } = this;
    if (!state) return;
    state.lost = this.#lossError = true;
    state.errors.clear();
    this.#drawnIn = undefined;
    dropped.unregister(this);
    this.#release!();
    this.#ballast!.transfer(0);
  }

  /** Loses the context: for a `cause` outside the program, or else at its wish. */
  lose(cause?: string): void {
    if (!this.state) return;
    if (cause) warn(`WebGL has lost its context: ${cause}`);
    this.#endContext();
    setTimeout(() => {
      if (this.closed || this.#send("webglcontextlost")) return;
      if (cause) setTimeout(() => this.#restore());
      else this.#restorable = true;
    });
  }

  loseContext(): void {
    if (this.state) this.lose();
    else this.#refuse("loseContext", "the context is lost already");
  }

  restoreContext(): void {
    if (this.state) this.#refuse("restoreContext", "the context is not lost");
    else if (this.#restorable) setTimeout(() => this.#restore());
    else this.#refuse("restoreContext", "no listener has cancelled webglcontextlost");
  }

  /** The extension's object outlives the state that it was made for, so the error goes to the newest. */
  #refuse(method: string, reason: string): void {
    this.#slot!.state.errors.raise(GL.INVALID_OPERATION, method, reason);
  }

  #restore(): void {
    if (this.closed || this.state) return;
    const slot = this.#slot!;
    const extension = slot.state.extensionObjects.get("WEBGL_lose_context");
    try {
      slot.state = this.#createState(slot.state.version);
    } catch (error) {
      if (!(error instanceof SandboxError)) throw error;
      return warn(`Cannot restore the WebGL context: ${error.message}`);
    }
    if (extension) slot.state.extensionObjects.set("WEBGL_lose_context", extension);
    this.#restorable = this.#lossError = false;
    this.#send("webglcontextrestored");
  }

  /** False if a listener has cancelled it. */
  #send(type: string, statusMessage = ""): boolean {
    return this.owner.dispatchEvent(
      new WebGLContextEvent(type, { cancelable: true, statusMessage }),
    );
  }

  close(): void {
    if (this.closed) return;
    this.closed = true;
    this.#restorable = false;
    this.#endContext();
    this.output.close?.();
  }
}

function refuseSoftware({ driver }: Binding): void {
  const { software, renderer } = readContextInfo(driver.kind);
  if (!software) return;
  throw new SandboxError(
    "unsupported",
    `failIfMajorPerformanceCaveat is set, and ${renderer} draws with the CPU`,
  );
}
