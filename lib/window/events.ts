/**
 * The events of a context, named and shaped like the DOM's.
 *
 * @module
 */
import type { EventNames } from "./event_names.ts";

/** The modifier keys that are down. */
export interface Modifiers {
  /** Shift. */
  readonly shiftKey: boolean;
  /** Control. */
  readonly ctrlKey: boolean;
  /** Alt. */
  readonly altKey: boolean;
  /** The Super, Windows or Command key. */
  readonly metaKey: boolean;
}

/** `keydown` and `keyup`. */
export interface KeyEvent extends Event, Modifiers {
  /** What the key means in the user's layout: `"a"`, `"A"`, `" "`, `"Escape"`, `"Dead"`. */
  readonly key: string;
  /**
   * `key`, for shortcuts. On a layout with no Latin letters, such as Russian or Greek, it is what the
   * key means in the user's Latin layout, or else in the US one: `"q"` where `key` is `"й"`.
   */
  readonly latinKey: string;
  /** Where the key is, whatever the layout: `"KeyQ"`, `"Space"`, `"ArrowLeft"`. */
  readonly code: string;
  /** Whether the key is being held. */
  readonly repeat: boolean;
}

/** `text`: characters that were typed, after dead keys and Compose have done their work. */
export interface TextEvent extends Event {
  /** The characters. */
  readonly data: string;
}

/** `pointerdown`, `pointerup`, `pointermove`, `pointerenter` and `pointerleave`. */
export interface PointerEvent extends Event, Modifiers {
  /** Pixels from the window's left edge. */
  readonly x: number;
  /** Pixels from the window's top edge. */
  readonly y: number;
  /** The change in `x` since the pointer event before. */
  readonly movementX: number;
  /** The change in `y` since the pointer event before. */
  readonly movementY: number;
  /** The button that changed: 0 left, 1 middle, 2 right, 3 back, 4 forward, -1 none. */
  readonly button: number;
  /** The sum of those that are down afterwards: 1 left, 2 right, 4 middle. */
  readonly buttons: number;
}

/** `wheel`. */
export interface WheelEvent extends PointerEvent {
  /** Notches to the right. */
  readonly deltaX: number;
  /** Notches down, towards the user. */
  readonly deltaY: number;
}

/** `drop`: files or links were dragged from another program, and let go over the window. */
export interface DropEvent extends Event {
  /** The paths of those that are files on this machine. */
  readonly files: readonly string[];
  /** The URLs of all of them, as the other program wrote them. */
  readonly urls: readonly string[];
  /** Pixels from the window's left edge. */
  readonly x: number;
  /** Pixels from the window's top edge. */
  readonly y: number;
}

/** `resize`. */
export interface ResizeEvent extends Event {
  /** The new width in pixels. */
  readonly width: number;
  /** The new height in pixels. */
  readonly height: number;
}

/** `debug`: a message from the driver. It is printed unless a listener calls `preventDefault`. */
export interface DebugEvent extends Event {
  /** The driver's text. */
  readonly message: string;
  /** Who speaks, such as `"api"` or `"shader-compiler"`. */
  readonly source: string;
  /** What about, such as `"error"` or `"performance"`. */
  readonly kind: string;
  /** `"high"`, `"medium"`, `"low"` or `"notification"`. Notifications are not printed. */
  readonly severity: string;
  /** The driver's number for the message. */
  readonly id: number;
  /** The JavaScript stack of the call that caused it. */
  readonly stack: string;
}

/** The events of keyboard and pointer, by type. */
export interface InputEventMap {
  /** A key went down, or repeats. Cancelling it cancels its `text`. */
  keydown: KeyEvent;
  /** A key went up, or the window lost the focus while it was down. */
  keyup: KeyEvent;
  /** Text was typed. */
  text: TextEvent;
  /** A button went down. */
  pointerdown: PointerEvent;
  /** A button went up. */
  pointerup: PointerEvent;
  /** The pointer moved. Moves between two frames come as one. */
  pointermove: PointerEvent;
  /** The pointer came into the window. */
  pointerenter: PointerEvent;
  /** The pointer left the window. */
  pointerleave: PointerEvent;
  /** The wheel turned by a notch. */
  wheel: WheelEvent;
  /** The window got the keyboard. */
  focus: Event;
  /** The window lost the keyboard. */
  blur: Event;
  /** Files or links were dropped on the window. */
  drop: DropEvent;
}

/** The events of a context, by type. */
export interface ContextEventMap extends InputEventMap {
  /** The target has a new size. The viewport already follows it. */
  resize: ResizeEvent;
  /** The user asks to close the window. `preventDefault` keeps it open. */
  close: Event;
  /** The window's `pointerLocked` has changed. */
  pointerlockchange: Event;
  /** With the `debug` option, the driver has a message. A listener must not call `gl`. */
  debug: DebugEvent;
}

export const INPUT_EVENTS: EventNames<InputEventMap> = {
  keydown: true,
  keyup: true,
  text: true,
  pointerdown: true,
  pointerup: true,
  pointermove: true,
  pointerenter: true,
  pointerleave: true,
  wheel: true,
  focus: true,
  blur: true,
  drop: true,
};

export const CONTEXT_EVENTS: EventNames<ContextEventMap> = {
  ...INPUT_EVENTS,
  resize: true,
  close: true,
  pointerlockchange: true,
  debug: true,
};

/** An event with the fields of `Type`. */
export function makeEvent<Type extends Event>(
  type: string,
  fields: Omit<Type, keyof Event>,
  cancelable = false,
): Type {
  return Object.assign(new Event(type, { cancelable }), fields) as Type;
}
