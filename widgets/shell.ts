import { checkArgument, is, rule } from "../base/options.ts";
import { Image } from "../lib/image/image.ts";
import { declareEvents } from "../lib/window/event_names.ts";
import { isMonitorChoice } from "../lib/window/monitor.ts";
import type { ContextWindow } from "../lib/window/window.ts";
import { parseGeometry } from "../lib/x11/geometry.ts";
import { isClassName, isCoordinate, isXid } from "../lib/x11/limits.ts";
import type { App } from "./app.ts";
import { SHELL_EVENTS, type ShellEventMap } from "./events.ts";
import { GlNode } from "./gl/gl_node.ts";
import { appCoreOf } from "./tree/app_core.ts";
import { resolveInit, type WidgetClass } from "./tree/node.ts";
import { ShellNode, type ShellOptions } from "./tree/shell_node.ts";
import { Widget } from "./widget.ts";

const isGeometry = rule('WIDTHxHEIGHT, +X+Y or both, as in "640x480+10-20"', (value) => {
  try {
    return typeof value === "string" && !!parseGeometry(value);
  } catch {
    return false;
  }
});

const WIDGET_CLASS: WidgetClass = {
  className: "Shell",
  code: { embed: isXid, icon: is.instance(Image), monitor: isMonitorChoice },
  resources: {
    title: is.string,
    className: isClassName,
    x: isCoordinate,
    y: isCoordinate,
    geometry: isGeometry,
    fullscreen: is.boolean,
    borderless: is.boolean,
    resizable: is.boolean,
  },
};

/**
 * The root of a tree of widgets. It is a top-level window, or with `embed` it fills another
 * program's window. One child fills the shell, and several form a column.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { App, Box, Shell } from "../mod.ts";
 *
 * using app = new App();
 * const shell = new Shell(app, { title: "Editor" });
 * new Box(shell, { width: 200, height: 30 });
 * new Box(shell, { width: 120, height: 90 });
 * shell.realize();
 * assert.deepEqual([shell.width, shell.height, shell.realized], [200, 120, true]);
 * ```
 */
export class Shell extends Widget<ShellEventMap> {
  readonly #node: ShellNode;

  static {
    declareEvents(this, "A Shell", SHELL_EVENTS);
  }

  /**
   * Makes a shell. It has no window until {@linkcode Shell.realize}.
   *
   * @throws {SandboxError} `closed` if the app has closed, `bad-target` if `embed` names no window,
   * and `limit` for a side of more than 16384 pixels.
   */
  constructor(app: App, options: ShellOptions = {}) {
    super();
    checkArgument("create a Shell", "the app", app, rule("an App", (value) => !!appCoreOf(value)));
    const init = resolveInit({ app: appCoreOf(app)! }, WIDGET_CLASS, options);
    this.#node = new ShellNode(this, init, options.name !== undefined);
  }

  /** Its title. */
  get title(): string {
    return this.#node.managed?.title ?? this.#node.title;
  }

  set title(title: string) {
    this.#node.checkOpen("set the title of");
    checkArgument("set the title", "it", title, is.string);
    if (this.#node.managed) this.#node.managed.title = title;
    this.#node.title = title;
  }

  /** Its top-level window: the place, fullscreen and so on. Undefined if unrealized or embedded. */
  get window(): ContextWindow | undefined {
    return this.#node.managed;
  }

  /** The widget that gets its keys; undefined if they go to the one under the pointer. */
  get focusWidget(): Widget | undefined {
    return this.#node.keys.focus?.owner as Widget | undefined;
  }

  /**
   * Creates the windows of the whole tree, shows them, and calls the `ginit` listeners. A widget
   * that has no such listener yet, or that is added later, gets `ginit` from the app's loop.
   *
   * @throws {SandboxError} `bad-target` if the window that `embed` names has gone. It also throws
   * what a `ginit` listener throws.
   */
  realize(): void {
    this.#node.checkOpen("realize");
    this.#node.realize();
    for (const node of this.#node.subtree()) if (node instanceof GlNode) node.dispatchEarlyGinit();
  }
}
