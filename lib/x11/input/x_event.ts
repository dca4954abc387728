/**
 * X's input events in X's own terms: the fields of `XEvent`, and keysyms.
 *
 * @module
 */
import { stringAt } from "../../../ffi/library.ts";
import { Out } from "../../../ffi/struct.ts";
import { X } from "../../../ffi/x11/constants.ts";
import {
  XButtonEvent,
  XConfigureEvent,
  XCrossingEvent,
  XKeyEvent,
  XMotionEvent,
} from "../../../ffi/x11/structs.ts";
import { xlib } from "../../../ffi/x11/xlib.ts";
import type { KeyEvent, TextEvent } from "../../window/events.ts";
import type { RawEvent } from "../connection.ts";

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

/** What a key means as it was pressed, and what it can mean with and without Shift. */
export interface Keysyms {
  readonly actual: readonly number[];
  readonly possible: readonly number[];
}

/** One X event, as a translation table sees it, and the DOM-like events that stand for it. */
export interface XInput {
  readonly event: XEvent;
  readonly dom: readonly Event[];
  readonly keysyms?: Keysyms;
  /** What the key means in a Latin layout, if the active one is none. */
  readonly latinKeysyms?: Keysyms | undefined;
  readonly isModifierKey?: boolean;
  /** Whether it is the pointer's, under a lock. */
  readonly locked?: boolean;
  /** X's mode of a crossing or a change of focus. */
  readonly mode?: number;
}

/** What a window has got. A request to close it, for instance, has only a DOM-like event. */
export type Input = XInput | { readonly event?: undefined; readonly dom: readonly Event[] };

/** Whether a key has gone down or up. */
export function isKeyInput(input: Input): input is XInput & { keysyms: Keysyms } {
  return input.event?.type === "KeyPress" || input.event?.type === "KeyRelease";
}

const BLANK = {
  window: 0,
  time: 0,
  x: 0,
  y: 0,
  xRoot: 0,
  yRoot: 0,
  width: 0,
  height: 0,
  state: 0,
  button: 0,
  keycode: 0,
  keysym: "",
  text: "",
};

/** An X event with these fields, and blanks for the rest. */
export function xEvent(type: XEventType, fields: Partial<XEvent>): XEvent {
  return { type, ...BLANK, ...fields };
}

type PointerFields = Record<"window" | "time" | "x" | "y" | "x_root" | "y_root" | "state", number>;

function pointerEvent(type: XEventType, from: PointerFields, more?: Partial<XEvent>): XEvent {
  const { window, time, x, y, x_root: xRoot, y_root: yRoot, state } = from;
  return { type, ...BLANK, window, time, x, y, xRoot, yRoot, state, ...more };
}

/** The keysym of one character. Beyond Latin-1 X adds a flag to its code point. */
export function keysymOf(character: string): number {
  const code = character.codePointAt(0)!;
  return code < 0x100 ? code : code + 0x1000000;
}

const lookUp = { keysym: new Out(), text: new Uint8Array(32) };

function keysymWith(bytes: Uint8Array<ArrayBuffer>, state: number): number {
  const key = XKeyEvent.encode({ state }, bytes.slice());
  xlib.XLookupString(key, lookUp.text, lookUp.text.length, lookUp.keysym.bytes, null);
  return lookUp.keysym.number;
}

const MODIFIER_KEY = /^(Shift|Control|Alt|Meta|Super|Hyper)_[LR]$|_(Lock|Shift)$|^Mode_switch$/;

function latinKeysyms({ key, latinKey }: KeyEvent): Keysyms | undefined {
  if (latinKey === key || latinKey.length > 1) return undefined;
  const cases = [latinKey.toLowerCase(), latinKey.toUpperCase()];
  return { actual: [keysymOf(latinKey)], possible: cases.map(keysymOf) };
}

function keyInput({ type, bytes }: RawEvent, dom: readonly Event[]): XInput {
  const fields = XKeyEvent.decode(bytes);
  const plain = fields.state & ~(X.ShiftMask | X.LockMask);
  const keysyms = [fields.state, plain, plain | X.ShiftMask].map((each) => keysymWith(bytes, each));
  const keysym = stringAt(xlib.XKeysymToString(keysyms[0]!)) ?? "";
  const [key, text] = dom as [KeyEvent?, TextEvent?];
  // Cyrillic, Greek and others have keysyms of their own, but a table may have the character.
  const typed = key && [...key.key].length === 1 ? keysymOf(key.key) : keysyms[0]!;
  const more = { keycode: fields.keycode, keysym, text: text?.data ?? "" };
  return {
    event: pointerEvent(type === X.KeyPress ? "KeyPress" : "KeyRelease", fields, more),
    dom,
    keysyms: { actual: [keysyms[0]!, typed], possible: [...keysyms, typed] },
    latinKeysyms: key && latinKeysyms(key),
    isModifierKey: MODIFIER_KEY.test(keysym),
  };
}

/** The input that `raw` is, if it is any, given the DOM-like events that stand for it. */
export function inputOf(raw: RawEvent, dom: readonly Event[]): Input | undefined {
  const { type, bytes, window } = raw;
  switch (type) {
    case X.KeyPress:
    case X.KeyRelease:
      return keyInput(raw, dom);
    case X.ButtonPress:
    case X.ButtonRelease: {
      const fields = XButtonEvent.decode(bytes);
      const name = type === X.ButtonPress ? "ButtonPress" : "ButtonRelease";
      return { event: pointerEvent(name, fields, { button: fields.button }), dom };
    }
    case X.MotionNotify:
      return { event: pointerEvent("MotionNotify", XMotionEvent.decode(bytes)), dom };
    case X.EnterNotify:
    case X.LeaveNotify: {
      const fields = XCrossingEvent.decode(bytes);
      // To go into the window of one of its planes is not to leave the widget.
      if (fields.detail === X.NotifyInferior) return { dom };
      const name = type === X.EnterNotify ? "EnterNotify" : "LeaveNotify";
      return { event: pointerEvent(name, fields), dom, mode: fields.mode };
    }
    case X.ConfigureNotify: {
      const { x, y, width, height } = XConfigureEvent.decode(bytes);
      return { event: xEvent("ConfigureNotify", { window, x, y, width, height }), dom };
    }
    case X.MapNotify:
    case X.UnmapNotify:
      return { event: xEvent(type === X.MapNotify ? "MapNotify" : "UnmapNotify", { window }), dom };
    default:
      return dom.length ? { dom } : undefined;
  }
}
