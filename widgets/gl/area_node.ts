import { X } from "../../ffi/x11/constants.ts";
import { xlib } from "../../ffi/x11/xlib.ts";
import type { Context } from "../../lib/context/context.ts";
import { infoOf, type Visual } from "../../lib/context/visual/visual.ts";
import { type XEvent, xEvent } from "../../lib/x11/input/x_event.ts";
import { createXWindow } from "../../lib/x11/windows.ts";
import type { Translation } from "../translations/parse.ts";
import type { AppCore } from "../tree/app_core.ts";
import { allocateColor, defaultColormap, type WidgetColor } from "../tree/colors.ts";
import type { Distance } from "../tree/distance.ts";
import type { Node, NodeInit, WindowStyle } from "../tree/node.ts";
import { GlNode, type GlNodeInit, type GlWidgetOptions } from "./gl_node.ts";

/** The options that these nodes read. The widgets' own options say what they mean. */
interface AreaSettings extends GlWidgetOptions<never> {
  context?: Context;
  colormap?: number;
  installColormap?: boolean;
  allocateBackground?: boolean;
  installBackground?: boolean;
  allocateOtherColors?: boolean;
  traversalOn?: boolean;
  foreground?: string;
  highlightColor?: string;
  highlightThickness?: Distance;
}

const TABLE = `<KeyDown>: glwInput()
<KeyUp>: glwInput()
<BtnDown>: glwInput()
<BtnUp>: glwInput()
<BtnMotion>: glwInput()`;

/** X cannot be asked for a colormap's visual, but refuses a window that has the wrong one. */
function checkColormap(app: AppCore, visual: Visual, colormap: number | undefined): void {
  if (colormap === undefined) return;
  const { connection, display } = app;
  const action = `use the colormap 0x${colormap.toString(16)} with the visual 0x` +
    visual.id.toString(16);
  const probe = { info: infoOf(visual), colormap, x: 0, y: 0, width: 1, height: 1, eventMask: 0 };
  connection.withXErrorTrap(action, () => {
    const xid = createXWindow(connection, { ...probe, parent: display.screen.root });
    xlib.XDestroyWindow(connection.pointer, xid);
  }, "invalid-option");
}

/** What is behind a `DrawingArea`. */
export class AreaNode extends GlNode {
  readonly settings: AreaSettings;
  #givenColormap: number | undefined;

  constructor(
    owner: EventTarget,
    init: NodeInit<AreaSettings>,
    start: Partial<GlNodeInit> & { visual: Visual },
  ) {
    const { options, app } = init;
    checkColormap(app, start.visual, options.colormap);
    super(owner, init, { table: TABLE, context: options.context, ...start });
    this.settings = options;
    this.installsColormap = options.installColormap ?? true;
    this.#givenColormap = options.colormap;
  }

  override get colormap(): number {
    return this.#givenColormap ?? super.colormap;
  }

  /** A colour, in its own colormap or else in its parent's. The caller's colormap has them all. */
  color(name: string, own: boolean | undefined): WidgetColor {
    const mine = own || this.#givenColormap !== undefined;
    return allocateColor(
      this.app.connection,
      name,
      mine ? this.colormap : defaultColormap(this.app),
    );
  }

  get background(): WidgetColor {
    return this.color(this.backgroundName, this.settings.allocateBackground);
  }

  protected override windowStyle(): WindowStyle {
    const { allocateBackground, installBackground = true } = this.settings;
    const installed = allocateBackground && installBackground;
    return {
      ...super.windowStyle(),
      backgroundPixel: installed ? this.background.pixel : undefined,
    };
  }

  setVisual(visual: Visual, colormap: number | undefined): void {
    checkColormap(this.app, visual, colormap);
    this.rebuild(visual, () => this.#givenColormap = colormap);
  }
}

/** What is behind a `FocusDrawingArea`. */
export class FocusNode extends AreaNode {
  /** Whether it has been told that it has the keyboard. */
  focused = false;

  constructor(owner: EventTarget, init: NodeInit<AreaSettings>, start: { visual: Visual }) {
    const border = init.app.pixels(init.options.highlightThickness);
    super(owner, init, {
      ...start,
      table: `<Key>osfHelp: PrimitiveHelp()
        <Key>osfCancel: glwInput() PrimitiveParentCancel()
        ${TABLE}`,
      builtIn: [
        "PrimitiveHelp",
        "PrimitiveParentCancel",
        "PrimitiveNextTabGroup",
        "PrimitivePrevTabGroup",
      ],
    });
    this.border = border;
    this.traversable = init.options.traversalOn ?? true;
  }

  get foreground(): WidgetColor {
    // As in Motif, the default is whichever of black and white stands out.
    const [r, g, b] = this.background.rgba;
    const contrast = 0.3 * r + 0.59 * g + 0.11 * b > 0.5 ? "black" : "white";
    return this.color(this.settings.foreground ?? contrast, this.settings.allocateOtherColors);
  }

  get highlightColor(): WidgetColor {
    const { highlightColor = this.foreground.name, allocateOtherColors } = this.settings;
    return this.color(highlightColor, allocateOtherColors);
  }

  /** The highlight is the window's border, which the server paints and GL cannot reach. */
  #paintBorder(): void {
    if (!this.border || !this.xid) return;
    const name = this.focused ? this.highlightColor.name : this.parent!.backgroundName;
    xlib.XSetWindowBorder(this.app.connection.pointer, this.xid, this.color(name, true).pixel);
  }

  protected override onWindowCreated(): void {
    super.onWindowCreated();
    this.#paintBorder();
  }

  protected override onLayout(): void {
    super.onLayout();
    this.#paintBorder();
  }

  override focusChanged(focused: boolean): void {
    this.focused = focused;
    this.#paintBorder();
    const event = xEvent(focused ? "FocusIn" : "FocusOut", { window: this.xid });
    this.receive({ event, dom: [new Event(focused ? "focus" : "blur")], mode: 0 });
  }

  protected override runActions(event: XEvent, translation: Translation | undefined): boolean {
    const { type, keysym, state, button } = event;
    const { keys } = this.shell;
    if (!this.traversable) return super.runActions(event, translation);
    if (type === "ButtonPress" && button <= 3) keys.moveFocus(this);
    const isTab = type === "KeyPress" && /^(ISO_Left_)?Tab$/.test(keysym) && !(state & X.Mod1Mask);
    // Tab works with any table, unless that names the key itself.
    if (!isTab || translation?.patterns.at(-1)?.details.length) {
      return super.runActions(event, translation);
    }
    keys.traverse(state & X.ShiftMask ? -1 : 1);
    return false;
  }

  protected override runBuiltInAction(name: string, event: XEvent): void {
    if (name === "PrimitiveHelp") bubble(this, "help");
    else if (name === "PrimitiveParentCancel") bubble(this, "cancel");
    else if (name === "PrimitiveNextTabGroup") this.shell.keys.traverse(1);
    else if (name === "PrimitivePrevTabGroup") this.shell.keys.traverse(-1);
    else super.runBuiltInAction(name, event);
  }
}

/** Tells `node` and then each widget around it, until a listener cancels that. */
function bubble(node: Node | undefined, type: string): void {
  if (!node || node.closed) return;
  const { parent } = node;
  if (node.emit(new Event(type, { cancelable: true }))) bubble(parent, type);
}
