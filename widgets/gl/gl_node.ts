import { is } from "../../base/options.ts";
import { X } from "../../ffi/x11/constants.ts";
import { Context, type ContextOptions, createContext } from "../../lib/context/context.ts";
import { infoOf, type Visual } from "../../lib/context/visual/visual.ts";
import { isListenedFor } from "../../lib/window/emitter.ts";
import { type Input, isKeyInput, type XEvent, type XInput } from "../../lib/x11/input/x_event.ts";
import { INPUT_MASK } from "../../lib/x11/windows.ts";
import type { Exposure, WindowListener } from "../../lib/x11/x_window.ts";
import type { Actions } from "../events.ts";
import { Matcher } from "../translations/matcher.ts";
import { mergeTable, parseTable, type Translation } from "../translations/parse.ts";
import { isActions } from "../tree/app_core.ts";
import { InputNode, originOf } from "../tree/key_router.ts";
import type { NodeInit, WidgetOptions, WindowStyle } from "../tree/node.ts";
import { isText, type OptionRules } from "../tree/resources.ts";
import type { ShellNode } from "../tree/shell_node.ts";
import { Canvas } from "./canvas.ts";

/** The options that every GL widget has. `Target` is the widget, as its actions see it. */
export interface GlWidgetOptions<Target = EventTarget>
  extends WidgetOptions, Pick<ContextOptions, "version" | "profile" | "debug" | "direct"> {
  /** The context, such as another widget's, whose textures, buffers and programs it can use. */
  shared?: Context | undefined;
  /** Whether an animation waits for the screen, or for a timer where the driver cannot. Default: true. */
  vsync?: boolean;
  /** A table in Xt's syntax. It replaces the default, unless it starts with `#override` or `#augment`. */
  translations?: string | Uint8Array;
  /** Actions for its table, which win over the app's. */
  actions?: Actions<Target>;
}

/** The rules of {@linkcode GlWidgetOptions}. */
export const GL_RULES: OptionRules = {
  code: {
    shared: is.instance(Context),
    version: is.string,
    profile: is.oneOf("compatibility", "core", "es"),
    direct: is.boolean,
    actions: isActions,
  },
  resources: { debug: is.boolean, vsync: is.boolean, translations: isText },
};

/** What a kind of GL widget starts with. */
export interface GlNodeInit {
  readonly visual: Visual;
  /** The caller's context, if it is not to have its own. */
  readonly context?: Context | undefined;
  readonly table: string;
  /** Who hears `ginit`, `expose` and `resize`, besides the widget. */
  readonly emitter?: EventTarget;
  /** The names of the actions that {@linkcode GlNode.act} knows. */
  readonly builtIn?: readonly string[];
}

/** A node that GL draws on. */
export abstract class GlNode extends InputNode {
  canvas: Canvas;
  visual: Visual;
  /** Whether its windows belong in WM_COLORMAP_WINDOWS. */
  installsColormap = true;
  readonly actions: Map<string, Actions<never>[string]>;
  readonly #options: GlWidgetOptions<never>;
  readonly #emitters: readonly EventTarget[];
  readonly #builtIn: readonly string[];
  #matcher: Matcher;

  constructor(owner: EventTarget, init: NodeInit<GlWidgetOptions<never>>, start: GlNodeInit) {
    super(owner, init);
    const { options, app } = init;
    this.#options = options;
    this.#emitters = start.emitter ? [owner, start.emitter] : [owner];
    this.#builtIn = ["glwInput", ...start.builtIn ?? []];
    this.#matcher = new Matcher([], app);
    this.actions = new Map(Object.entries(options.actions ?? {}));
    this.setTranslations(start.table);
    if (options.translations !== undefined) this.setTranslations(options.translations);
    this.visual = start.visual;
    const { context } = start;
    this.canvas = context
      ? new Canvas(this, { context, owned: false, vsync: this.#vsync, emitters: this.#emitters })
      : this.#newCanvas(start.visual, this.#emitters, options);
  }

  get #vsync(): boolean {
    return this.#options.vsync ?? true;
  }

  #newCanvas(
    visual: Visual,
    emitters: readonly EventTarget[],
    wanted: GlWidgetOptions<never>,
  ): Canvas {
    const { version, profile, debug, direct, shared } = wanted;
    const place = { target: null, display: this.app.display, visual };
    const context = createContext({ ...place, version, profile, debug, direct, shared });
    return new Canvas(this, { context, owned: true, vsync: this.#vsync, emitters });
  }

  /** Makes a canvas whose context shares with the widget's. With no emitter, it is for our own use. */
  newCanvas(visual: Visual, emitters: readonly EventTarget[]): Canvas {
    const wanted = emitters.length ? this.#options : {};
    return this.#newCanvas(visual, emitters, { ...wanted, shared: this.canvas.context });
  }

  /** Gives it a new window and a new context, which has the old one's objects. */
  protected rebuild(visual: Visual, adopt?: () => void): void {
    const canvas = this.newCanvas(visual, this.#emitters);
    this.app.loop.call(() => {
      this.unrealize();
      this.canvas.close();
      [this.canvas, this.visual] = [canvas, visual];
      adopt?.();
      this.root.refresh();
    });
  }

  /** The root of its tree. It must be open. */
  get shell(): ShellNode {
    return this.root as ShellNode;
  }

  get colormap(): number {
    return this.visual.colormap();
  }

  protected windowStyle(): WindowStyle {
    const notOurs = X.KeyPressMask | X.KeyReleaseMask | X.FocusChangeMask;
    const eventMask = INPUT_MASK & ~notOurs | X.ExposureMask;
    return { info: infoOf(this.visual), colormap: this.colormap, eventMask };
  }

  override colormapWindows(): number[] {
    if (!this.installsColormap) return [];
    return [...new Set(this.canvases().map(({ xid }) => xid).filter(Boolean))];
  }

  /** What the program draws on, from the back to the front. */
  protected canvases(): Canvas[] {
    return [this.canvas];
  }

  protected override onWindowCreated(): void {
    this.canvas.drawOn(this.window!);
    this.postLifecycleEvents();
  }

  protected override onWindowClosing(): void {
    this.canvas.detach();
  }

  protected override release(): void {
    this.canvas.close();
  }

  protected override onLayout(): void {
    if (this.xid) this.postLifecycleEvents();
  }

  readonly #dispatchLifecycleEvents = (): void => {
    for (const canvas of this.canvases()) if (canvas.dispatchLifecycleEvent()) this.postPaint();
  };

  /** Has the loop deliver any `ginit` or `resize` that is due. */
  protected postLifecycleEvents(): void {
    this.app.loop.postChange(this.#dispatchLifecycleEvents);
  }

  /** Delivers `ginit` now, to those that already listen for it. */
  dispatchEarlyGinit(): void {
    for (const canvas of this.canvases()) {
      if (canvas.hasListener("ginit")) canvas.dispatchLifecycleEvent();
    }
  }

  readonly #paint = (): void => {
    // Otherwise an exposure will come when it is seen.
    if (this.viewable) this.app.loop.call(() => this.paint());
  };

  /** The canvas whose swaps the screen holds back. */
  protected get presentingCanvas(): Canvas {
    return this.canvas;
  }

  postPaint(): void {
    if (this.xid) this.app.loop.postPaint(this.#paint, this.presentingCanvas.frameMs);
  }

  /** Paints each canvas that needs it. */
  protected paint(): void {
    for (const canvas of this.canvases()) {
      const event = canvas.paint();
      if (event && canvas === this.canvas) this.receive({ event, dom: [] });
    }
  }

  /** Takes note of an exposure of a window. `canvas` is what must be painted for it, if anything. */
  protected exposed({ x, y, width, height, count }: Exposure, canvas: Canvas | undefined): void {
    // It may be from before the window shrank.
    if (x < this.width && y < this.height) canvas?.damage({ x, y, width, height });
    if (!count) this.postPaint();
  }

  /** Makes one of its canvases current for the program, or with `block` only while that runs. */
  select<Result>(canvas: Canvas, block?: () => Result): Result {
    return block ? canvas.use(block) : canvas.makeCurrent() as Result;
  }

  override emit(event: Event): boolean {
    if (!isListenedFor(this.owner, event.type)) return true;
    const { canvas } = this;
    return canvas.usable ? canvas.call(() => super.emit(event)) : super.emit(event);
  }

  protected override listener(): WindowListener {
    return {
      onInput: (input) => this.app.loop.postInput(this, input),
      onExpose: (exposure) => this.exposed(exposure, this.canvas),
      focusWindow: () => this.root.window,
    };
  }

  /** Delivers an input of its window. Keys come there only if a program sends them. */
  dispatch(input: Input): void {
    if (this.closed || !input.event) return;
    for (const event of input.dom) this.shell.input.follow(event, originOf(this));
    if (isKeyInput(input)) this.shell.keys.route(input, this);
    else this.receive(input);
  }

  get translations(): string {
    return this.#matcher.translations.map(({ source }) => source).join("\n");
  }

  setTranslations(source: string | Uint8Array): void {
    const actions = [...this.actions.keys(), ...this.app.actions.keys(), ...this.#builtIn];
    const merged = mergeTable(this.#matcher.translations, parseTable(source, actions));
    this.#matcher = new Matcher(merged, this.app);
  }

  receive(input: XInput): boolean {
    this.#dispatchLifecycleEvents();
    if (!this.xid) return true;
    const { event } = input;
    if (event.type === "ButtonPress") this.shell.takeInputFocus(event.time);
    return this.app.loop.call(() => {
      if (!input.dom.every((each) => !this.xid || this.emit(each))) return false;
      return !this.xid || this.runActions(event, this.#matcher.feed(input));
    });
  }

  /** Does what an event and its translation call for. False if that uses a key press up. */
  protected runActions(event: XEvent, translation: Translation | undefined): boolean {
    for (const { name, params } of translation?.calls ?? []) {
      if (!this.xid) break;
      const action = this.actions.get(name) ?? this.app.actions.get(name);
      if (!action) this.runBuiltInAction(name, event);
      else this.canvas.call(() => action({ widget: this.owner as never, event, params }));
    }
    return true;
  }

  /** Runs one of the actions that are built in. */
  protected runBuiltInAction(_name: string, event: XEvent): void {
    const { canvas } = this;
    if (canvas.hasListener("input")) canvas.call(() => canvas.emit("input", event));
  }

  focusChanged(_focused: boolean): void {}
}
