/**
 * The events of widgets.
 *
 * @module
 */
import type { EventNames } from "../lib/context/input/event_names.ts";
import { INPUT_EVENTS, type InputEventMap } from "../lib/context/input/events.ts";

/** The kinds of X event that reach a widget, under Xlib's names. */
export type XEventType =
  | "KeyPress"
  | "KeyRelease"
  | "ButtonPress"
  | "ButtonRelease"
  | "MotionNotify"
  | "EnterNotify"
  | "LeaveNotify"
  | "FocusIn"
  | "FocusOut"
  | "Expose"
  | "ConfigureNotify"
  | "MapNotify"
  | "UnmapNotify";

/** An X event, in the coordinates of the widget that gets it. What its type lacks is 0 or "". */
export interface XEvent {
  /** Its kind. */
  readonly type: XEventType;
  /** The XID of the widget's window. */
  readonly window: number;
  /** The server's time, in milliseconds. */
  readonly time: number;
  /** The pointer, or the exposed rectangle, from the widget's left edge. */
  readonly x: number;
  /** The pointer, or the exposed rectangle, from the widget's top edge. */
  readonly y: number;
  /** The pointer, from the screen's left edge. */
  readonly xRoot: number;
  /** The pointer, from the screen's top edge. */
  readonly yRoot: number;
  /** The width of the exposed rectangle, or the new width. */
  readonly width: number;
  /** The height of the exposed rectangle, or the new height. */
  readonly height: number;
  /** X's mask of the modifiers and buttons that were down before it: 1 Shift, 4 Control, and so on. */
  readonly state: number;
  /** The button as X numbers it: 1 left, 2 middle, 3 right, 4 to 7 the wheel. */
  readonly button: number;
  /** The key's number on this keyboard. */
  readonly keycode: number;
  /** X's name for what the key means, such as `"a"`, `"A"` or `"Return"`. */
  readonly keysym: string;
  /** The characters that the key types. */
  readonly text: string;
}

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

/** The events of a shell, by type. Keys come after the widget's own, unless that cancels them. */
export interface ShellEventMap
  extends WidgetEventMap, Pick<InputEventMap, "keydown" | "keyup" | "text" | "focus" | "blur"> {
  /** The user asks to close the window. `preventDefault` keeps it open. */
  close: Event;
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
  close: true,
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
