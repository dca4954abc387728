import { SandboxError } from "../../base/errors.ts";
import { is, type Rule, rule } from "../../base/options.ts";
import { xlib } from "../../ffi/x11/xlib.ts";
import { type Display, screenRefOf } from "../../lib/context/display.ts";
import type { Connection } from "../../lib/x11/connection.ts";
import { type ScreenRef, type VisualInfo, visualInfos } from "../../lib/x11/visuals.ts";
import { windowAttributes } from "../../lib/x11/windows.ts";
import type { Actions } from "../events.ts";
import type { InputSettings } from "../translations/matcher.ts";
import { keysymNamed } from "../translations/names.ts";
import { isColorOn } from "./colors.ts";
import { type Distance, toPixels } from "./distance.ts";
import { Loop } from "./loop.ts";
import { type ResourcePath, Resources } from "./resources.ts";

/** What `actions` must be. */
export const isActions: Rule = rule(
  "an object of functions",
  (value) => is.object.test(value) && Object.values(value as object).every(is.function.test),
);

/** What an {@linkcode AppCore} is made from. */
export interface AppSettings {
  name: string;
  className: string;
  resources?: string | Uint8Array;
  fallbackResources?: string | Uint8Array;
  multiClickTime?: number;
}

const cores = new WeakMap<object, AppCore>();

/** What the widgets of one app have in common. */
export class AppCore implements ScreenRef, InputSettings {
  readonly owner: Disposable;
  readonly display: Display;
  readonly connection: Connection;
  readonly screen: number;
  readonly path: ResourcePath;
  readonly loop: Loop;
  readonly resources: Resources;
  readonly multiClickTime: number;
  readonly isColor: Rule;
  /** The root window's visual, which shells and boxes use. */
  readonly rootVisual: VisualInfo;
  readonly shells: Set<{ readonly xid: number; readonly label: string; close(): void }> = new Set();
  readonly actions: Map<string, Actions[string]> = new Map();
  /** Whether it has had a shell, so that having none means that the last has closed. */
  hadShell = false;
  closed = false;

  constructor(owner: Disposable, display: Display, settings: AppSettings) {
    const { connection, screen } = screenRefOf(display);
    this.owner = owner;
    this.display = display;
    this.connection = connection;
    this.screen = screen;
    this.path = { names: [settings.name], classes: [settings.className] };
    this.loop = new Loop(connection);
    this.isColor = isColorOn(this);
    const { visual } = windowAttributes(connection, display.screen.root);
    this.rootVisual = visualInfos(this, xlib.XVisualIDFromVisual(visual))[0]!;
    this.resources = new Resources(connection, settings);
    try {
      const rules = { code: {}, resources: { multiClickTime: is.integer() } };
      this.multiClickTime = this.resources.fill(this.path, settings, rules).multiClickTime ?? 200;
    } catch (error) {
      this.resources.close();
      throw error;
    }
    cores.set(owner, this);
  }

  checkOpen(action: string): void {
    if (this.closed) throw new SandboxError("closed", `Cannot ${action}: the app has been closed`);
  }

  maskOf(keysyms: readonly string[]): number {
    const { pointer } = this.connection;
    return keysyms.reduce((mask, name) => {
      return mask | xlib.XkbKeysymToModifiers(pointer, keysymNamed(name));
    }, 0);
  }

  /** A distance in pixels on the app's screen; 0 if it is left out. */
  pixels(distance: Distance | undefined): number {
    return distance === undefined ? 0 : toPixels(distance, this.display.screen);
  }
}

/** What is behind an app; undefined for anything else. */
export function appCoreOf(app: unknown): AppCore | undefined {
  return cores.get(app as object);
}
