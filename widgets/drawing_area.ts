import { SandboxError } from "../base/errors.ts";
import { checkArgument, is } from "../base/options.ts";
import { adviseOnAssignment } from "../base/read_only.ts";
import { glx } from "../ffi/x11/glx_attributes.ts";
import { Context } from "../lib/context/context.ts";
import type { VisualRequest } from "../lib/context/display.ts";
import type { Visual } from "../lib/context/visual/visual.ts";
import { isXid } from "../lib/x11/limits.ts";
import { AreaNode, FocusNode } from "./gl/area_node.ts";
import { GL_RULES, type GlWidgetOptions } from "./gl/gl_node.ts";
import { GlWidget } from "./gl_widget.ts";
import type { AppCore } from "./tree/app_core.ts";
import { placeIn } from "./tree/box_node.ts";
import type { WidgetColor } from "./tree/colors.ts";
import { type Distance, isDistance } from "./tree/distance.ts";
import { nodeOf, resolveInit, type WidgetClass } from "./tree/node.ts";
import type { Widget } from "./widget.ts";

/**
 * The options of a {@linkcode DrawingArea}. The visual is that of `context` or `visual`, or else
 * comes from `attribList`, or else from the sixteen options after that, whose sizes are minimums.
 */
export interface DrawingAreaOptions<Target = DrawingArea> extends GlWidgetOptions<Target> {
  /** A context to draw with, such as another area's, in place of one of its own. */
  context?: Context;
  /** The visual, in any form that `Display.chooseVisual` takes. */
  visual?: VisualRequest;
  /** A list for `glXChooseVisual`, such as `[glx.RGBA, glx.DEPTH_SIZE, 16]`. */
  attribList?: readonly number[];
  /** Bits in a whole pixel or index. Default: 0. */
  bufferSize?: number;
  /** 0 is the main plane, overlays are above it and underlays below. Default: 0. */
  level?: number;
  /** Colours, and not indices into a palette. Default: true. */
  rgba?: boolean;
  /** Whether there is a back buffer. Default: false. */
  doubleBuffer?: boolean;
  /** Whether there are buffers for both eyes. Default: false. */
  stereo?: boolean;
  /** Auxiliary colour buffers. Default: 0. */
  auxBuffers?: number;
  /** Bits of red. Default: 1, which prefers 8. */
  redSize?: number;
  /** Bits of green. Default: 1, which prefers 8. */
  greenSize?: number;
  /** Bits of blue. Default: 1, which prefers 8. */
  blueSize?: number;
  /** Bits of alpha. Default: 0. */
  alphaSize?: number;
  /** Bits of depth. Default: 0. */
  depthSize?: number;
  /** Bits of stencil. Default: 0. */
  stencilSize?: number;
  /** Bits of red in the accumulation buffer. Default: 0. */
  accumRedSize?: number;
  /** Bits of green in the accumulation buffer. Default: 0. */
  accumGreenSize?: number;
  /** Bits of blue in the accumulation buffer. Default: 0. */
  accumBlueSize?: number;
  /** Bits of alpha in the accumulation buffer. Default: 0. */
  accumAlphaSize?: number;
  /** The XID of a colormap for that visual. Default: the one that the visual's windows share. */
  colormap?: number;
  /** Whether its window is in the top-level window's WM_COLORMAP_WINDOWS. Default: true. */
  installColormap?: boolean;
  /** Whether `background` is allocated in its own colormap, and not its parent's. Default: false. */
  allocateBackground?: boolean;
  /** With `allocateBackground`, whether the server clears the window to it. Default: true. */
  installBackground?: boolean;
  /** The same as `allocateBackground`, for the colours of a `FocusDrawingArea`. Default: false. */
  allocateOtherColors?: boolean;
}

/** The options of a {@linkcode FocusDrawingArea}. */
export interface FocusDrawingAreaOptions extends DrawingAreaOptions<FocusDrawingArea> {
  /** Whether Tab and a click can give it the keyboard. Default: true. */
  traversalOn?: boolean;
  /** A colour for the program to draw with. Default: black or white, to suit the background. */
  foreground?: string;
  /** The colour of its frame while it has the keyboard. Default: the foreground. */
  highlightColor?: string;
  /** The width of that frame, which is outside what GL draws on. Default: 0. */
  highlightThickness?: Distance;
}

/** The options that are sizes: the attribute of each, and its default. */
const SIZES = {
  bufferSize: [glx.BUFFER_SIZE, glx.DONT_CARE],
  auxBuffers: [glx.AUX_BUFFERS, 0],
  redSize: [glx.RED_SIZE, 1],
  greenSize: [glx.GREEN_SIZE, 1],
  blueSize: [glx.BLUE_SIZE, 1],
  alphaSize: [glx.ALPHA_SIZE, 0],
  depthSize: [glx.DEPTH_SIZE, 0],
  stencilSize: [glx.STENCIL_SIZE, 0],
  accumRedSize: [glx.ACCUM_RED_SIZE, 0],
  accumGreenSize: [glx.ACCUM_GREEN_SIZE, 0],
  accumBlueSize: [glx.ACCUM_BLUE_SIZE, 0],
  accumAlphaSize: [glx.ACCUM_ALPHA_SIZE, 0],
} as const;

/** The options that only the constructor can set, and what each reads as when it was left out. */
const DEFAULTS = {
  ...Object.fromEntries(Object.entries(SIZES).map(([name, [, least]]) => [name, least])),
  bufferSize: 0,
  level: 0,
  rgba: true,
  doubleBuffer: false,
  stereo: false,
  installColormap: true,
  allocateBackground: false,
  installBackground: true,
  allocateOtherColors: false,
};

const isVisual = is.either(is.object, is.arrayOf(is.number));

const WIDGET_CLASS: WidgetClass = {
  className: "DrawingArea",
  code: {
    ...GL_RULES.code,
    context: is.instance(Context),
    visual: isVisual,
    attribList: is.arrayOf(is.number),
    colormap: isXid,
  },
  resources: {
    ...GL_RULES.resources,
    ...Object.fromEntries(Object.keys(SIZES).map((name) => [name, is.integer()])),
    level: is.integer(-127, 127),
    rgba: is.boolean,
    doubleBuffer: is.boolean,
    stereo: is.boolean,
    installColormap: is.boolean,
    allocateBackground: is.boolean,
    installBackground: is.boolean,
    allocateOtherColors: is.boolean,
  },
};

function focusAreaClass({ isColor }: AppCore): WidgetClass {
  const colors = { foreground: isColor, highlightColor: isColor, highlightThickness: isDistance };
  const resources = { ...WIDGET_CLASS.resources, ...colors, traversalOn: is.boolean };
  return { ...WIDGET_CLASS, className: "FocusDrawingArea", resources };
}

function attributesOf(options: DrawingAreaOptions<never>): number[] {
  const { rgba, doubleBuffer, stereo, level } = { ...DEFAULTS, ...options };
  return [
    ...rgba ? [glx.RGBA] : [],
    ...doubleBuffer ? [glx.DOUBLEBUFFER] : [],
    ...stereo ? [glx.STEREO] : [],
    ...[glx.LEVEL, level],
    ...Object.entries(SIZES).flatMap(([name, [attribute, least]]) => {
      return [attribute, options[name as keyof typeof SIZES] || least];
    }),
  ];
}

function visualFor(app: AppCore, options: DrawingAreaOptions<never>, action: string): Visual {
  const { context, visual, attribList } = options;
  if (!context) return app.display.chooseVisual(visual ?? attribList ?? attributesOf(options));
  const refuse = (why: string): never => {
    throw new SandboxError("invalid-option", `Cannot ${action} with the given context: ${why}`);
  };
  for (const name of ["shared", "version", "profile", "direct"] as const) {
    if (options[name] !== undefined) refuse(`"${name}" is for a context of its own`);
  }
  const own = context.visual;
  if (context.display !== app.display) refuse("that is not on the app's display");
  if (!own.id) refuse("its visual is only for offscreen use");
  if (visual && app.display.chooseVisual(visual).id !== own.id) refuse("that has another visual");
  return own;
}

/**
 * A window for OpenGL, with the events `ginit`, `expose`, `resize` and `input`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { App, DrawingArea, gl, Shell } from "../mod.ts";
 *
 * using app = new App();
 * const shell = new Shell(app);
 * const area = new DrawingArea(shell, { doubleBuffer: true, depthSize: 16 });
 * area.addEventListener("ginit", () => gl.clearColor(0, 0, 1, 1));
 * area.addEventListener("expose", () => {
 *   gl.clear(gl.COLOR_BUFFER_BIT);
 *   assert.deepEqual(area.readPixels().pixel(0, 0), [0, 0, 255, 255]);
 *   app.close();
 * });
 * shell.realize();
 * await app.run();
 * ```
 */
export class DrawingArea extends GlWidget {
  /** The bits in a whole pixel that it asked for. `visual` has what was granted. */
  declare readonly bufferSize: number;
  /** The plane that it asked for. */
  declare readonly level: number;
  /** Whether it asked for colours, and not indices. */
  declare readonly rgba: boolean;
  /** Whether it asked for a back buffer. */
  declare readonly doubleBuffer: boolean;
  /** Whether it asked for buffers for both eyes. */
  declare readonly stereo: boolean;
  /** The auxiliary buffers that it asked for. */
  declare readonly auxBuffers: number;
  /** The bits of red that it asked for. */
  declare readonly redSize: number;
  /** The bits of green that it asked for. */
  declare readonly greenSize: number;
  /** The bits of blue that it asked for. */
  declare readonly blueSize: number;
  /** The bits of alpha that it asked for. */
  declare readonly alphaSize: number;
  /** The bits of depth that it asked for. */
  declare readonly depthSize: number;
  /** The bits of stencil that it asked for. */
  declare readonly stencilSize: number;
  /** The bits of red in the accumulation buffer that it asked for. */
  declare readonly accumRedSize: number;
  /** The bits of green in the accumulation buffer that it asked for. */
  declare readonly accumGreenSize: number;
  /** The bits of blue in the accumulation buffer that it asked for. */
  declare readonly accumBlueSize: number;
  /** The bits of alpha in the accumulation buffer that it asked for. */
  declare readonly accumAlphaSize: number;
  /** Whether its window is in the top-level window's WM_COLORMAP_WINDOWS. */
  declare readonly installColormap: boolean;
  /** Whether `background` is allocated in its own colormap. */
  declare readonly allocateBackground: boolean;
  /** With `allocateBackground`, whether the server clears the window to it. */
  declare readonly installBackground: boolean;
  /** Whether its other colours are allocated in its own colormap. */
  declare readonly allocateOtherColors: boolean;
  readonly #node: AreaNode;
  readonly #attribList: readonly number[];

  static {
    const advice = "give it at creation. For another visual, call setVisual()";
    for (const [name, fallback] of Object.entries(DEFAULTS)) {
      Object.defineProperty(this.prototype, name, {
        configurable: true,
        get(this: DrawingArea): unknown {
          return Reflect.get(this.#node.settings, name) ?? fallback;
        },
      });
    }
    const names = [...Object.keys(DEFAULTS), "attribList"];
    adviseOnAssignment(
      this,
      "DrawingArea",
      Object.fromEntries(names.map((name) => [name, advice])),
    );
  }

  /**
   * Makes an area, chooses its visual and creates its context.
   *
   * @param parent A shell or a box. The new widget becomes its last child.
   * @throws {SandboxError} `no-visual` if no visual fits, `context-creation` if the driver lacks
   * the version, `bad-translations` for a bad table, and `invalid-option` if `context` or
   * `colormap` does not suit the other options.
   */
  constructor(parent: Widget, options: DrawingAreaOptions = {}) {
    super();
    const takesFocus = this instanceof FocusDrawingArea;
    const place = placeIn(parent, takesFocus ? "FocusDrawingArea" : WIDGET_CLASS.className);
    const init = resolveInit(place, takesFocus ? focusAreaClass(place.app) : WIDGET_CLASS, options);
    const visual = visualFor(init.app, init.options, `create a ${init.className}`);
    this.#node = new (takesFocus ? FocusNode : AreaNode)(this, init, { visual });
    this.#attribList = Object.freeze([...init.options.attribList ?? attributesOf(init.options)]);
    this.#node.addTo(init.parent!);
  }

  /** The list for `glXChooseVisual` that it was given, or else that which its options amount to. */
  get attribList(): readonly number[] {
    return this.#attribList;
  }

  /** Its background colour. */
  get background(): WidgetColor {
    this.#node.checkOpen("ask about");
    return this.#node.background;
  }

  /**
   * Gives it another visual, and with that a new window, a new context and another `ginit`.
   * Textures, buffers and programs stay.
   *
   * @param colormap The XID of a colormap for that visual. Default: the one that its windows share.
   * @throws {SandboxError} `no-visual` if no visual fits, `invalid-option` if the colormap does
   * not, and `invalid-state` if the area was created with a `context`.
   */
  setVisual(visual: VisualRequest, colormap?: number): void {
    const node = this.#node;
    const action = `change the visual of ${node.label}`;
    node.checkOpen("change the visual of");
    checkArgument(action, "it", visual, isVisual);
    if (colormap !== undefined) checkArgument(action, "the colormap", colormap, isXid);
    if (node.settings.context) {
      throw new SandboxError("invalid-state", `Cannot ${action}: its context was given to it`);
    }
    node.setVisual(node.app.display.chooseVisual(visual), colormap);
  }
}

/**
 * A {@linkcode DrawingArea} that takes the keyboard at a click or by Tab, and keeps it wherever the
 * pointer goes. It also has the events `focus`, `blur`, `help` (F1) and `cancel` (Escape).
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { App, FocusDrawingArea, Shell } from "../mod.ts";
 *
 * using app = new App();
 * const shell = new Shell(app);
 * const [first, second] = [new FocusDrawingArea(shell), new FocusDrawingArea(shell)];
 * shell.realize();
 * assert.equal(shell.focusWidget, first);
 * second.focus();
 * assert.equal(shell.focusWidget, second);
 * ```
 */
export class FocusDrawingArea extends DrawingArea {
  /** Makes an area. It takes and throws the same as the constructor of {@linkcode DrawingArea}. */
  constructor(parent: Widget, options: FocusDrawingAreaOptions = {}) {
    super(parent, options as DrawingAreaOptions);
  }

  #open(verb: string): FocusNode {
    const node = nodeOf(this) as FocusNode;
    node.checkOpen(verb);
    return node;
  }

  /** Whether it has the keyboard: it is its shell's `focusWidget`, and the shell is active. */
  get focused(): boolean {
    return !this.closed && (nodeOf(this) as FocusNode).focused;
  }

  /** Whether Tab and a click can give it the keyboard. */
  get traversalOn(): boolean {
    return (nodeOf(this) as FocusNode).traversable;
  }

  set traversalOn(on: boolean) {
    checkArgument("set traversalOn", "it", on, is.boolean);
    const node = this.#open("set traversalOn of");
    node.traversable = on;
    node.root.refresh();
  }

  /** A colour for the program to draw with. */
  get foreground(): WidgetColor {
    return this.#open("ask about").foreground;
  }

  /** The colour of its frame while it has the keyboard. */
  get highlightColor(): WidgetColor {
    return this.#open("ask about").highlightColor;
  }

  /** The width of that frame, in pixels. */
  get highlightThickness(): number {
    return nodeOf(this)!.border;
  }

  /**
   * Makes it its shell's `focusWidget`.
   *
   * @returns False, with no change, if it is not shown or `traversalOn` is false.
   */
  focus(): boolean {
    const node = this.#open("focus");
    const able = node.traversable && node.shown;
    if (able) node.shell.keys.moveFocus(node);
    return able;
  }
}
