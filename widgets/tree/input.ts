/**
 * X's input events, made ready for widgets and translation tables.
 *
 * @module
 */
import { stringAt } from "../../ffi/library.ts";
import { Out } from "../../ffi/struct.ts";
import { X } from "../../ffi/x11/constants.ts";
import {
  XButtonEvent,
  XConfigureEvent,
  XCrossingEvent,
  XKeyEvent,
  XMotionEvent,
} from "../../ffi/x11/structs.ts";
import { xlib } from "../../ffi/x11/xlib.ts";
import type { KeyEvent, TextEvent } from "../../lib/context/input/events.ts";
import type { RawEvent } from "../../lib/context/x11/connection.ts";
import type { XEvent, XEventType } from "../events.ts";
import type { Keysyms, Stimulus } from "../translations/matcher.ts";
import { keysymOf } from "../translations/names.ts";

/** One X event, and the DOM-like events that stand for it. */
export interface Input extends Stimulus {
  readonly event: XEvent;
  readonly dom: readonly Event[];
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

function keyInput({ type, bytes }: RawEvent, dom: readonly Event[]): Input {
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

/** The input that `raw` is, if it is any. `dom` is what the input translator made of it. */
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
      if (fields.detail === X.NotifyInferior) return undefined;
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
      return undefined;
  }
}
