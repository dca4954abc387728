/**
 * The events of widgets.
 *
 * @module
 */
import type { EventNames } from "../lib/window/event_names.ts";
import { INPUT_EVENTS, type InputEventMap } from "../lib/window/events.ts";
import type { XEvent } from "../lib/x11/input/x_event.ts";

/** An event of a GL widget, which is current while the listeners run. */
export interface WidgetEvent<Cause extends XEvent | null = XEvent | null> extends Event {
  /** Why it came; the same as `type`. */
  readonly reason: "ginit" | "expose" | "resize" | "input";
  /** The X event behind it; null for `ginit` and `resize`. */
  readonly event: Cause;
  /** The widget's width in pixels. */
  readonly width: number;
  /** The widget's height in pixels. */
  readonly height: number;
}

/** The events that every widget has, by type. */
export interface WidgetEventMap {
  /** It has been closed. A GL widget is current, and its window is still there. */
  destroy: Event;
  /** The help key was pressed here, or inside. It goes up the tree until it is cancelled. */
  help: Event;
  /** The cancel key was pressed here, or inside. It goes up the tree until it is cancelled. */
  cancel: Event;
}

/** The events of anything that GL draws on, by type. */
export interface GlxPlaneEventMap {
  /** It has a new window or a new context: set up GL here. */
  ginit: WidgetEvent<null>;
  /** It must be drawn. Its buffers are swapped afterwards, unless a listener did, or cancels this. */
  expose: WidgetEvent<XEvent>;
  /** It has a new size. The viewport already follows it, and `expose` comes next. */
  resize: WidgetEvent<null>;
}

/** The events of a GL widget, by type. */
export interface GlWidgetEventMap extends WidgetEventMap, GlxPlaneEventMap, InputEventMap {
  /** The translation table has called `glwInput()`: by default for keys, buttons and drags. */
  input: WidgetEvent<XEvent>;
}

/** The events of a shell, by type. Keys and drops come after the widget's own, unless that cancels them. */
export interface ShellEventMap
  extends
    WidgetEventMap,
    Pick<InputEventMap, "keydown" | "keyup" | "text" | "focus" | "blur" | "drop"> {
  /** The user asks to close the window. `preventDefault` keeps it open. */
  close: Event;
  /** Its window's `pointerLocked` has changed. */
  pointerlockchange: Event;
}

export const WIDGET_EVENTS: EventNames<WidgetEventMap> = {
  destroy: true,
  help: true,
  cancel: true,
};

export const PLANE_EVENTS: EventNames<GlxPlaneEventMap> = {
  ginit: true,
  expose: true,
  resize: true,
};

export const GL_WIDGET_EVENTS: EventNames<GlWidgetEventMap> = {
  ...PLANE_EVENTS,
  input: true,
  ...INPUT_EVENTS,
  ...WIDGET_EVENTS,
};

export const SHELL_EVENTS: EventNames<ShellEventMap> = {
  keydown: true,
  keyup: true,
  text: true,
  focus: true,
  blur: true,
  drop: true,
  close: true,
  pointerlockchange: true,
  ...WIDGET_EVENTS,
};

/** What an action is told. */
export interface ActionCall<Target = EventTarget> {
  /** The widget whose table names the action. It is current. */
  readonly widget: Target;
  /** The event that completed the translation. */
  readonly event: XEvent;
  /** What the table has between the action's parentheses. */
  readonly params: readonly string[];
}

/** Functions that a translation table can call, by name. */
export type Actions<Target = EventTarget> = Readonly<
  Record<string, (call: ActionCall<Target>) => unknown>
>;
