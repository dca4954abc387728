import { withoutUndefined } from "../../base/options.ts";
import { X } from "../../ffi/x11/constants.ts";
import { xlib } from "../../ffi/x11/xlib.ts";
import type { Display } from "../../lib/context/display.ts";
import type { Plane, PlaneGrant, PlaneRequest } from "../../lib/context/visual/negotiate.ts";
import { infoOf } from "../../lib/context/visual/visual.ts";
import { type Exposure, XWindow } from "../../lib/x11/x_window.ts";
import type { NodeInit } from "../tree/node.ts";
import type { Canvas } from "./canvas.ts";
import { Compositor } from "./compositor.ts";
import { GlNode, type GlWidgetOptions } from "./gl_node.ts";

/** What is asked of one plane. It gets as near as the server can, and a size of -1 is the largest. */
export interface GlxPlaneOptions {
  /** Colours, and not indices into a palette. Default: true. */
  rgbMode?: boolean;
  /** Whether there is a back buffer. Default: false. */
  doubleBuffer?: boolean;
  /** Bits in a whole pixel or index. Default: -1. */
  bufferSize?: number;
  /** Bits of depth. Default: 0. */
  zbufferSize?: number;
  /** Bits of stencil. Default: 0. */
  stencilSize?: number;
  /** Bits in each component of the accumulation buffer. Default: 0. */
  accumSize?: number;
}

/** A plane that exists. */
export interface Layer {
  readonly asked: GlxPlaneOptions;
  readonly grant: PlaneGrant;
  readonly emulated: boolean;
  readonly canvas: Canvas;
}

const BACK_TO_FRONT: readonly Plane[] = ["underlay", "normal", "overlay", "popup"];

function negotiate(display: Display, plane: Plane, asked: GlxPlaneOptions): Omit<Layer, "canvas"> {
  const bits = (size: number | undefined): number | "largest" | undefined =>
    size === -1 ? "largest" : size;
  const request: PlaneRequest = {
    pixels: asked.rgbMode === false ? "palette" : "rgba",
    doubleBuffer: asked.doubleBuffer,
    colorBits: bits(asked.bufferSize),
    depthBits: bits(asked.zbufferSize),
    stencilBits: bits(asked.stencilSize),
    accumBits: bits(asked.accumSize),
  };
  const real = display.negotiate({ [plane]: request })[plane];
  // Alpha says where an emulated plane is clear.
  const grant = real ??
    display.negotiate({ normal: { ...request, pixels: "rgba", colorBits: 32 } }).normal!;
  return { asked, grant, emulated: !real };
}

/** What is behind a `GlxWin`: a window in the normal plane, and the other planes. */
export class GlxNode extends GlNode {
  readonly layers: Map<Plane, Layer> = new Map();
  /** The planes whose colours are multiplied by alpha. */
  readonly premultiplied: Set<Plane> = new Set();
  /** There while it has a window and a plane is emulated. */
  #compositor: Compositor | undefined;
  /** The windows of the planes that the server has. */
  readonly #windows = new Map<Canvas, XWindow>();
  /** Offscreen single buffers that the program may have drawn on. It does not swap those. */
  readonly #dirty = new Set<Canvas>();
  #painting = false;

  constructor(
    owner: EventTarget,
    init: NodeInit<GlWidgetOptions<never> & GlxPlaneOptions>,
    emitter: EventTarget,
  ) {
    const normal = negotiate(init.app.display, "normal", init.options);
    super(owner, init, { visual: normal.grant.visual, table: "", emitter });
    this.layers.set("normal", { ...normal, canvas: this.canvas });
  }

  #stack(): Layer[] {
    return BACK_TO_FRONT.flatMap((plane) => this.layers.get(plane) ?? []);
  }

  #extraPlanes(): Layer[] {
    return this.#stack().filter(({ canvas }) => canvas !== this.canvas);
  }

  /** The canvases that the compositor shows. */
  #composited(): Canvas[] {
    if (!this.#compositor) return [];
    return this.#stack().filter(({ emulated, canvas }) => emulated || canvas === this.canvas)
      .map(({ canvas }) => canvas);
  }

  #compose(): void {
    const multiplied = [...this.premultiplied].flatMap((plane) =>
      this.layers.get(plane)?.canvas ?? []
    );
    this.#compositor!.show(this.#composited(), new Set(multiplied));
  }

  /** Says whether a plane's colours are multiplied by alpha, and shows the outcome. */
  setPremultiplied(plane: Plane, premultiplied: boolean): void {
    if (premultiplied) this.premultiplied.add(plane);
    else this.premultiplied.delete(plane);
    if (!this.#compositor) return;
    this.#compositor.stale = true;
    this.postPaint();
  }

  protected override canvases(): Canvas[] {
    return this.#stack().map(({ canvas }) => canvas);
  }

  protected override get presentingCanvas(): Canvas {
    return this.#compositor?.canvas ?? this.canvas;
  }

  /** Creates a plane, or changes it. It is built anew only if it gets another visual. */
  configurePlane(plane: Plane, options: GlxPlaneOptions, emitter: EventTarget): void {
    const old = this.layers.get(plane);
    const next = negotiate(this.app.display, plane, {
      ...old?.asked,
      ...withoutUndefined(options),
    });
    const { visual } = next.grant;
    const adopt = (canvas: Canvas): void => void this.layers.set(plane, { ...next, canvas });
    if (old?.grant.visual.id === visual.id) return adopt(old.canvas);
    if (plane === "normal") return this.rebuild(visual, () => adopt(this.canvas));
    const canvas = this.newCanvas(visual, [emitter]);
    if (old) this.#closePlane(old.canvas);
    adopt(canvas);
    this.#attachPlanes();
  }

  removePlane(plane: Plane): void {
    const layer = this.layers.get(plane);
    if (!layer) return;
    this.layers.delete(plane);
    this.#closePlane(layer.canvas);
    this.#attachPlanes();
  }

  #closePlane(canvas: Canvas): void {
    this.#detachPlane(canvas);
    canvas.close();
  }

  /** Takes a plane off the screen. */
  #detachPlane(canvas: Canvas): void {
    const window = this.#windows.get(canvas);
    this.#compositor?.forget(canvas);
    this.#dirty.delete(canvas);
    this.#windows.delete(canvas);
    canvas.detach();
    if (window) this.destroyWindow(window);
  }

  /** Gives each plane its place to draw, after the set of planes has changed. */
  #attachPlanes(): void {
    const { window, canvas } = this;
    if (!window) return;
    const emulates = this.#extraPlanes().some(({ emulated }) => emulated);
    if (emulates && !this.#compositor) {
      this.#compositor = new Compositor(this.newCanvas(this.visual, []), this);
      this.#drawOffscreen(canvas);
      this.#compositor.canvas.drawOn(window);
      canvas.damage();
    } else if (!emulates && this.#compositor) {
      this.#closeCompositor();
      canvas.drawOn(window);
      canvas.damage();
    }
    for (const layer of this.#extraPlanes()) {
      if (layer.canvas.xid) continue;
      if (layer.emulated) this.#drawOffscreen(layer.canvas);
      else this.#openWindow(layer);
    }
    this.shell.postColormaps();
    this.postLifecycleEvents();
    this.postPaint();
  }

  #closeCompositor(): void {
    this.#compositor?.close();
    this.#compositor = undefined;
    this.#dirty.clear();
  }

  #drawOffscreen(canvas: Canvas): void {
    canvas.drawOn(this.window!, () => {
      this.#dirty.delete(canvas);
      // A plane that a callback has closed can still be drawn on.
      if (!this.#composited().includes(canvas)) return;
      this.#compositor!.capture(canvas);
      if (!this.#painting) this.#compose();
    });
  }

  /** It asks for no input, which therefore goes on to the widget's own window. */
  #openWindow({ canvas, grant: { visual, colormap } }: Layer): void {
    const { app: { connection }, width, height } = this;
    const windowStyle = { info: infoOf(visual), colormap, eventMask: X.ExposureMask };
    const place = { parent: this.xid, x: 0, y: 0, width, height };
    const action = `create a plane of ${this.label}`;
    const window = XWindow.create(connection, action, { ...windowStyle, ...place });
    window.listen({ onExpose: (exposure) => this.exposed(exposure, canvas) });
    this.#windows.set(canvas, window);
    canvas.drawOn(window);
    for (const each of this.canvases()) {
      if (this.#windows.has(each)) xlib.XMapRaised(connection.pointer, each.xid);
    }
  }

  protected override onWindowCreated(): void {
    super.onWindowCreated();
    this.#attachPlanes();
  }

  protected override onLayout(): void {
    super.onLayout();
    const { app: { connection }, width, height } = this;
    for (const { xid } of this.#windows.values()) {
      xlib.XResizeWindow(connection.pointer, xid, width, height);
    }
  }

  protected override onWindowClosing(): void {
    for (const { canvas } of this.#extraPlanes()) this.#detachPlane(canvas);
    this.#closeCompositor();
    super.onWindowClosing();
  }

  protected override release(): void {
    for (const canvas of this.canvases()) canvas.close();
  }

  protected override exposed(exposure: Exposure, canvas: Canvas | undefined): void {
    if (!this.#compositor || canvas !== this.canvas) return super.exposed(exposure, canvas);
    // The compositor still has the pictures, so the program need not draw.
    this.#compositor.stale = true;
    super.exposed(exposure, undefined);
  }

  override select<Result>(canvas: Canvas, block?: () => Result): Result {
    if (this.#composited().includes(canvas) && !canvas.context.visual.doubleBuffer) {
      this.#dirty.add(canvas);
      this.postPaint();
    }
    return super.select(canvas, block);
  }

  protected override paint(): void {
    this.#painting = true;
    try {
      super.paint();
      for (const canvas of [...this.#dirty]) canvas.use(() => canvas.swap());
    } finally {
      this.#painting = false;
    }
    if (this.#compositor?.stale) this.#compose();
  }
}
