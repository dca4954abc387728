import { checkBlock, runBlock } from "../base/block.ts";
import { describe, SandboxError } from "../base/errors.ts";
import { checkArgument, checkOptions, is, type Rules } from "../base/options.ts";
import type { Context } from "../lib/context/context.ts";
import type { Plane } from "../lib/context/visual/negotiate.ts";
import { Emitter } from "../lib/window/emitter.ts";
import { declareEvents } from "../lib/window/event_names.ts";
import { isCursor } from "../lib/x11/cursors.ts";
import { type GlxPlaneEventMap, PLANE_EVENTS } from "./events.ts";
import { GL_RULES, type GlWidgetOptions } from "./gl/gl_node.ts";
import { GlxNode, type GlxPlaneOptions, type Layer } from "./gl/glx_node.ts";
import { GlWidget } from "./gl_widget.ts";
import { placeIn } from "./tree/box_node.ts";
import { type Distance, isDistance } from "./tree/distance.ts";
import { nodeOf, resolveInit, type WidgetClass } from "./tree/node.ts";
import type { Widget } from "./widget.ts";

/** What {@linkcode GlxWin.configure} can change. The plane's options are for the normal plane. */
export interface GlxWinSettings extends GlxPlaneOptions {
  /** The width that it asks for; 0 or less for none. */
  width?: Distance | undefined;
  /** The height that it asks for; 0 or less for none. */
  height?: Distance | undefined;
  /** The cursor over it. */
  cursor?: string;
  /** A name that no other `GlxWin` has, for {@linkcode GlxWin.fromRef}; `""` for none. */
  ref?: string;
}

/** The options of a {@linkcode GlxWin}. */
export interface GlxWinOptions extends GlWidgetOptions<GlxWin>, GlxWinSettings {}

/** The settings of a {@linkcode GlxWin}, with its buffers' sizes as they were granted. */
export interface GlxWinConfiguration extends Required<GlxWinSettings> {
  /** The width that it asks for, in pixels. */
  width: number;
  /** The height that it asks for, in pixels. */
  height: number;
}

const isSize = is.integer(-1);
const PLANE_RULES: Rules<GlxPlaneOptions> = {
  rgbMode: is.boolean,
  doubleBuffer: is.boolean,
  bufferSize: isSize,
  zbufferSize: isSize,
  stencilSize: isSize,
  accumSize: isSize,
};
const RULES: Rules<GlxWinSettings> = {
  ...PLANE_RULES,
  width: isDistance,
  height: isDistance,
  cursor: isCursor,
  ref: is.string,
};
const WIDGET_CLASS: WidgetClass = {
  className: "GlxWin",
  code: GL_RULES.code,
  resources: { ...GL_RULES.resources, ...RULES },
};

/** One setting by its name, or all of them. */
function query<All extends object>(action: string, all: All, name: unknown): All | All[keyof All] {
  if (typeof name !== "string") return all;
  checkArgument(action, "the name", name, is.oneOf(...Object.keys(all)));
  return all[name as keyof All];
}

function newPlane(widget: GlWidget, name: Plane): GlxPlane {
  return Reflect.construct(GlxPlane, [widget, name]);
}

/**
 * One plane of a {@linkcode GlxWin}. It has the widget's size, its own `ginit`, `expose` and
 * `resize`, and a context that shares the widget's objects. Until the plane exists, `context` and
 * the methods that configure or draw throw `invalid-state`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { App, GlxWin, Shell } from "../mod.ts";
 *
 * using app = new App();
 * const { overlay } = new GlxWin(new Shell(app));
 * overlay.create().addEventListener("expose", () => console.log("Draw the overlay here"));
 * assert.ok(overlay.exists);
 * overlay.remove();
 * assert.throws(() => overlay.winset(), { code: "invalid-state" });
 * ```
 */
export class GlxPlane extends Emitter<GlxPlaneEventMap> {
  /** Which plane it is. */
  readonly name: Plane;
  readonly #widget: GlWidget;

  static {
    declareEvents(this, "A GlxPlane", PLANE_EVENTS);
  }

  private constructor(widget: GlWidget, name: Plane) {
    super();
    this.#widget = widget;
    this.name = name;
  }

  get #node(): GlxNode {
    return nodeOf(this.#widget) as GlxNode;
  }

  #action(verb: string): string {
    return `${verb} the ${this.name} plane of ${this.#node.label}`;
  }

  #layer(verb: string): Layer {
    const layer = this.#node.layers.get(this.name);
    if (layer) return layer;
    const why = "it does not exist. Call create first";
    throw new SandboxError("invalid-state", `Cannot ${this.#action(verb)}: ${why}`);
  }

  /** Whether it has been created. The normal plane always has. Its window may be yet to come. */
  get exists(): boolean {
    return !this.#node.closed && this.#node.layers.has(this.name);
  }

  /** Whether it exists though the server has no such plane. Its alpha then says where it is clear. */
  get emulated(): boolean {
    return this.exists && this.#layer("ask about").emulated;
  }

  /** The XID of its window, which for an emulated plane is the widget's; undefined with none. */
  get id(): number | undefined {
    return this.#node.layers.get(this.name)?.canvas.xid || undefined;
  }

  /** Its context. */
  get context(): Context {
    return this.#layer("use").canvas.context;
  }

  /**
   * Creates the plane, or an emulation of it if the server has none.
   *
   * @returns The plane itself.
   * @throws {SandboxError} `already-exists` if it exists.
   */
  create(options: GlxPlaneOptions = {}): this {
    this.#node.checkOpen("create a plane of");
    const action = this.#action("create");
    checkOptions(action, options, PLANE_RULES);
    if (this.exists) {
      throw new SandboxError("already-exists", `Cannot ${action}: it exists already`);
    }
    this.#node.configurePlane(this.name, options, this);
    return this;
  }

  /** What was granted for one option. */
  configure<Name extends keyof GlxPlaneOptions>(name: Name): Required<GlxPlaneOptions>[Name];
  /**
   * Changes the options that are given. If that needs another visual, `ginit` comes again.
   *
   * @returns What was granted for every option.
   */
  configure(options?: GlxPlaneOptions): Required<GlxPlaneOptions>;
  configure(request: GlxPlaneOptions | string = {}): unknown {
    this.#node.checkOpen("configure a plane of");
    const action = this.#action("configure");
    this.#layer("configure");
    if (typeof request !== "string") {
      checkOptions(action, request, PLANE_RULES);
      if (Object.keys(request).length) this.#node.configurePlane(this.name, request, this);
    }
    const { grant } = this.#layer("configure");
    return query(action, {
      rgbMode: grant.pixels === "rgba",
      doubleBuffer: grant.doubleBuffer,
      bufferSize: grant.colorBits,
      zbufferSize: grant.depthBits,
      stencilSize: grant.stencilBits,
      accumSize: grant.accumBits,
    }, request);
  }

  /**
   * Whether its colours count as multiplied by alpha, if it is emulated. Text and all else that is
   * blended over transparent black comes out so, and otherwise gets dark fringes. Default: false.
   */
  get premultiplied(): boolean {
    return this.#node.premultiplied.has(this.name);
  }

  set premultiplied(premultiplied: boolean) {
    checkArgument(this.#action("change"), "premultiplied", premultiplied, is.boolean);
    this.#node.setPremultiplied(this.name, premultiplied);
  }

  /** Makes it what `gl` draws on. The widget must be linked. */
  winset(): void {
    this.#node.select(this.#layer("draw on").canvas);
  }

  /**
   * Calls `fn` with it current, and then restores what was current, also after a throw.
   *
   * @returns What `fn` returns.
   * @throws {SandboxError} `invalid-argument` if `fn` is async.
   */
  use<Result>(fn: () => Result): Result {
    const action = this.#action("use");
    checkBlock(action, fn);
    return this.#node.select(this.#layer("use").canvas, () => runBlock(action, fn));
  }

  /** Makes it current and shows what was drawn. The other planes stay as they are. */
  swapBuffers(): void {
    this.#layer("swap").canvas.swap();
  }

  /** Asks for an `expose` of this plane alone. */
  requestRedraw(): void {
    this.#layer("redraw").canvas.damage();
    this.#node.postPaint();
  }

  /**
   * Removes the plane if it exists. `create` can bring it back.
   *
   * @throws {SandboxError} `invalid-state` for the normal plane.
   */
  remove(): void {
    if (!this.exists) return;
    if (this.name !== "normal") return this.#node.removePlane(this.name);
    const why = "it goes only with the widget";
    throw new SandboxError("invalid-state", `Cannot ${this.#action("remove")}: ${why}`);
  }
}

const refs = new Map<string, GlxWin>();

/**
 * A GL window with planes over and under it, whose buffers are negotiated and never refused.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { App, GlxWin, Shell } from "../mod.ts";
 *
 * using app = new App();
 * const view = new GlxWin(new Shell(app), { width: "5c", zbufferSize: -1, ref: "view" });
 * assert.ok(view.configure("zbufferSize") >= 24);
 * view.overlay.create();
 * assert.ok(GlxWin.fromRef("view")?.overlay.exists);
 * ```
 */
export class GlxWin extends GlWidget {
  /** The plane that the widget's own methods and events are about. */
  readonly normal: GlxPlane = newPlane(this, "normal");
  /** The plane over the normal one. */
  readonly overlay: GlxPlane = newPlane(this, "overlay");
  /** The plane that is seen where the normal one is clear. */
  readonly underlay: GlxPlane = newPlane(this, "underlay");
  /** The plane over all others. */
  readonly popup: GlxPlane = newPlane(this, "popup");
  readonly #node: GlxNode;
  #ref = "";

  /**
   * Makes a widget, and negotiates its normal plane.
   *
   * @param parent A shell or a box. The new widget becomes its last child.
   * @throws {SandboxError} `already-exists` if another widget has the `ref`, `context-creation` if
   * the driver lacks the version, and `bad-translations` for a bad table.
   */
  constructor(parent: Widget, options: GlxWinOptions = {}) {
    super();
    const init = resolveInit(placeIn(parent, WIDGET_CLASS.className), WIDGET_CLASS, options);
    const { ref = "" } = init.options;
    this.#checkRef(ref);
    this.#node = new GlxNode(this, init, this.normal);
    this.#node.addTo(init.parent!);
    this.ref = ref;
  }

  /** The open widget that has this ref, in any app; undefined if there is none. */
  static fromRef(ref: string): GlxWin | undefined {
    const widget = refs.get(ref);
    return widget?.closed ? undefined : widget;
  }

  #checkRef(ref: string): void {
    const holder = GlxWin.fromRef(ref);
    if (!holder || holder === this) return;
    throw new SandboxError(
      "already-exists",
      `Cannot use the ref ${describe(ref)}: ${holder.#node.label} has it`,
    );
  }

  /**
   * Its name for {@linkcode GlxWin.fromRef}; `""` for none. One that is taken throws
   * `already-exists`.
   */
  get ref(): string {
    return this.#ref;
  }

  set ref(ref: string) {
    this.#node.checkOpen("set the ref of");
    checkArgument("set the ref", "it", ref, is.string);
    this.#checkRef(ref);
    for (const [name, widget] of refs) if (widget.closed || widget === this) refs.delete(name);
    if (ref) refs.set(ref, this);
    this.#ref = ref;
  }

  /** Whether it has a window that GL can draw on. */
  get isLinked(): boolean {
    return this.realized;
  }

  /** One setting. A buffer's size is what was granted. */
  configure<Name extends keyof GlxWinSettings>(name: Name): GlxWinConfiguration[Name];
  /**
   * Changes the settings that are given. A new visual brings a new window and `ginit`.
   *
   * @returns Every setting. A buffer's size is what was granted.
   * @throws {SandboxError} `already-exists` if another widget has the `ref`, and `limit` for a side
   * of more than 16384 pixels. Then nothing has changed.
   */
  configure(settings?: GlxWinSettings): GlxWinConfiguration;
  configure(request: GlxWinSettings | string = {}): unknown {
    const node = this.#node;
    const action = `configure ${node.label}`;
    node.checkOpen("configure");
    if (typeof request !== "string") {
      checkOptions(action, request, RULES);
      const { preferredSize, app } = node;
      const {
        width = preferredSize.width,
        height = preferredSize.height,
        cursor,
        ref = this.#ref,
        ...rest
      } = request;
      // Whatever can be refused is so before anything changes.
      const size = [app.pixels(width), app.pixels(height)] as const;
      this.#checkRef(ref);
      this.normal.configure(rest);
      if (size[0] !== preferredSize.width || size[1] !== preferredSize.height) {
        this.resizeTo(...size);
      }
      if (cursor !== undefined) this.cursor = cursor;
      this.ref = ref;
    }
    const { cursor, ref } = this;
    return query(
      action,
      { ...node.preferredSize, cursor, ref, ...this.normal.configure() },
      request,
    );
  }

  /**
   * Makes `gl` draw on its normal plane. It throws `invalid-state` unless the widget `isLinked`.
   */
  winset(): void {
    this.normal.winset();
  }

  /** Puts its windows back in WM_COLORMAP_WINDOWS, where they start. Other entries stay. */
  installColormaps(): void {
    this.#node.checkOpen("install the colormaps of");
    this.#node.installsColormap = true;
    this.#node.shell.postColormaps(this.#node.colormapWindows());
  }

  /** Takes its windows out of WM_COLORMAP_WINDOWS. Closing it does that too. */
  uninstallColormaps(): void {
    this.#node.checkOpen("uninstall the colormaps of");
    this.#node.installsColormap = false;
    this.#node.shell.postColormaps();
  }
}
