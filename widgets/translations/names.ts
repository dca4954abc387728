/**
 * The words of a translation table. Their letter case does not count.
 *
 * @module
 */
import { cString } from "../../ffi/library.ts";
import { X } from "../../ffi/x11/constants.ts";
import { xlib } from "../../ffi/x11/xlib.ts";
import { keysymOf, type XEventType } from "../../lib/x11/input/x_event.ts";

/** A modifier: its bits in an event's state, or the keysyms whose bits the keyboard map knows. */
export type Modifier = number | readonly string[];

/** What an event's name stands for. */
export interface EventKind {
  readonly type: XEventType;
  readonly button?: number;
  /** What the name implies is down. */
  readonly modifier?: Modifier;
}

const FIVE = [1, 2, 3, 4, 5];
const ANY_BUTTON = X.Button1Mask * 0b11111;
const META = ["Meta_L", "Meta_R"];

function spellings<Value>(rows: [names: string, value: Value][]): Map<string, Value> {
  return new Map(rows.flatMap(([names, value]) => names.split(" ").map((name) => [name, value])));
}

/** The modifiers, by each of their names. */
export const MODIFIERS: ReadonlyMap<string, Modifier> = spellings<Modifier>([
  ["Ctrl Control c", X.ControlMask],
  ["Shift s", X.ShiftMask],
  ["Lock l", X.LockMask],
  ["Meta m", META],
  ["Alt a", ["Alt_L", "Alt_R"]],
  ["Super su", ["Super_L", "Super_R"]],
  ["Hyper h", ["Hyper_L", "Hyper_R"]],
  ...FIVE.flatMap((n): [string, Modifier][] => [
    [`Mod${n}`, X.Mod1Mask << (n - 1)],
    [`Button${n}`, X.Button1Mask << (n - 1)],
  ]),
]);

/** The events, by each of their names. */
export const EVENTS: ReadonlyMap<string, EventKind> = spellings<EventKind>([
  ["Key KeyDown KeyPress", { type: "KeyPress" }],
  ["KeyUp KeyRelease", { type: "KeyRelease" }],
  ["Ctrl", { type: "KeyPress", modifier: X.ControlMask }],
  ["Shift", { type: "KeyPress", modifier: X.ShiftMask }],
  ["Meta", { type: "KeyPress", modifier: META }],
  ["BtnDown ButtonPress", { type: "ButtonPress" }],
  ["BtnUp ButtonRelease", { type: "ButtonRelease" }],
  ["Motion PtrMoved MouseMoved MotionNotify", { type: "MotionNotify" }],
  ["BtnMotion", { type: "MotionNotify", modifier: ANY_BUTTON }],
  ["Enter EnterWindow EnterNotify", { type: "EnterNotify" }],
  ["Leave LeaveWindow LeaveNotify", { type: "LeaveNotify" }],
  ["FocusIn", { type: "FocusIn" }],
  ["FocusOut", { type: "FocusOut" }],
  ["Expose", { type: "Expose" }],
  ["Configure ConfigureNotify", { type: "ConfigureNotify" }],
  ["Map MapNotify", { type: "MapNotify" }],
  ["Unmap UnmapNotify", { type: "UnmapNotify" }],
  ...FIVE.flatMap((button): [string, EventKind][] => [
    [`Btn${button}Down`, { type: "ButtonPress", button }],
    [`Btn${button}Up`, { type: "ButtonRelease", button }],
    [`Btn${button}Motion`, { type: "MotionNotify", modifier: X.Button1Mask << (button - 1) }],
  ]),
]);

/** X's numbers for how a crossing or a change of focus came about. */
export const MODES: ReadonlyMap<string, number> = spellings([
  ["Normal", 0],
  ["Grab", X.NotifyGrab],
  ["Ungrab", X.NotifyUngrab],
]);

/** Motif's virtual keys, and the real ones that it binds them to on a PC keyboard. */
const VIRTUAL_KEYS = new Map(Object.entries({
  osfHelp: "F1 Help",
  osfCancel: "Escape Cancel",
  osfActivate: "KP_Enter Execute",
  osfBackSpace: "BackSpace",
  osfDelete: "Delete",
  osfInsert: "Insert",
  osfBeginLine: "Home",
  osfEndLine: "End",
  osfPageUp: "Prior",
  osfPageDown: "Next",
  osfLeft: "Left",
  osfRight: "Right",
  osfUp: "Up",
  osfDown: "Down",
  osfMenu: "Menu",
  osfMenuBar: "F10",
  osfSelect: "Select",
  osfUndo: "Undo",
}));

/** The entry of `table` for `word`, in any letter case. */
export function lookUp<Value>(table: ReadonlyMap<string, Value>, word: string): Value | undefined {
  const folded = word.toLowerCase();
  for (const [name, value] of table) if (name.toLowerCase() === folded) return value;
  return undefined;
}

/** The keysym with exactly this name; 0 if there is none. */
export function keysymNamed(name: string): number {
  return /^\w{1,60}$/.test(name) ? xlib.XStringToKeysym(cString(name)) : 0;
}

/** The keysyms that a key's name or character stands for; none if it is unknown. */
export function keysymsFor(word: string): number[] {
  if ([...word].length === 1) return [keysymOf(word)];
  const virtual = lookUp(VIRTUAL_KEYS, word);
  if (virtual) return virtual.split(" ").map(keysymNamed);
  const titled = word.toLowerCase().replace(
    /^kp|^iso|(?<=^|_)[a-z]|(?<=^back)s(?=pace)/g,
    (part) => {
      return part.toUpperCase();
    },
  );
  return [word, titled, word.toLowerCase()].map(keysymNamed).filter(Boolean).slice(0, 1);
}
