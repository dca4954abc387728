import { X } from "../../../ffi/x11/constants.ts";
import {
  XButtonEvent,
  XCrossingEvent,
  XFocusChangeEvent,
  XKeyEvent,
  XMotionEvent,
} from "../../../ffi/x11/structs.ts";
import { xlib } from "../../../ffi/x11/xlib.ts";
import {
  type KeyEvent,
  makeEvent,
  type Modifiers,
  type PointerEvent,
  type TextEvent,
  type WheelEvent,
} from "../../window/events.ts";
import { type Connection, perConnection, type RawEvent } from "../connection.ts";
import { isCloseRequest } from "../top_level.ts";
import { keyboardOf, type KeyMeaning } from "./keyboard.ts";
import { type Input, inputOf } from "./x_event.ts";

/** Without this, X reports a held key as a row of releases and presses. */
const detectRepeats = perConnection(({ pointer }) =>
  xlib.XkbSetDetectableAutoRepeat(pointer, 1, null)
);

const MODIFIER_MASKS: Record<string, number> = {
  Shift: X.ShiftMask,
  Control: X.ControlMask,
  Alt: X.Mod1Mask,
  Meta: X.Mod4Mask,
};

function modifierOf({ key }: KeyMeaning): number {
  return MODIFIER_MASKS[key] ?? 0;
}

function modifiersOf(state: number): Modifiers {
  return {
    shiftKey: (state & X.ShiftMask) !== 0,
    ctrlKey: (state & X.ControlMask) !== 0,
    altKey: (state & X.Mod1Mask) !== 0,
    metaKey: (state & X.Mod4Mask) !== 0,
  };
}

/** X numbers the wheel's four directions as buttons 4 to 7. */
const WHEEL: Record<number, [number, number]> = { 4: [0, -1], 5: [0, 1], 6: [-1, 0], 7: [1, 0] };

type PointerFields = Record<"x" | "y" | "state" | "serial", number>;

/** Turns one window's X events into inputs. Give it each event once, as it is pumped. */
export class InputTranslator {
  readonly #connection: Connection;
  /** The keys that are down, by keycode. */
  readonly #held = new Map<number, KeyMeaning>();
  /** The modifiers of keys that went down before the window got the keyboard. */
  #inheritedModifiers = 0;
  #last: { x: number; y: number } | undefined;
  /** The buttons that it has seen go down, as X numbers them. */
  readonly #buttons = new Set<number>();
  #focused = false;

  constructor(connection: Connection) {
    this.#connection = connection;
    detectRepeats(connection);
  }

  /** The input that `event` is, if it is any. */
  translate(event: RawEvent): Input | undefined {
    return inputOf(event, this.#domEvents(event));
  }

  #domEvents(event: RawEvent): Event[] {
    switch (event.type) {
      case X.ClientMessage:
        return isCloseRequest(this.#connection, event) ? [makeEvent("close", {}, true)] : [];
      case X.KeyPress:
      case X.KeyRelease:
        return this.#key(event, event.type === X.KeyPress);
      case X.ButtonPress:
      case X.ButtonRelease:
        return this.#button(XButtonEvent.decode(event.bytes), event.type === X.ButtonPress);
      case X.MotionNotify:
        return [makeEvent("pointermove", this.#pointer(XMotionEvent.decode(event.bytes)))];
      case X.EnterNotify:
      case X.LeaveNotify:
        return this.#crossing(event, event.type === X.EnterNotify);
      case X.FocusIn:
      case X.FocusOut:
        return this.#focus(event, event.type === X.FocusIn);
      case X.UnmapNotify:
        return this.#releaseButtons();
      default:
        return [];
    }
  }

  /** The modifiers of the keys that it has seen go down. */
  #heldModifiers(): number {
    return this.#held.values().reduce((mask, held) => mask | modifierOf(held), 0);
  }

  #key(event: RawEvent, down: boolean): Event[] {
    const keyboard = keyboardOf(this.#connection);
    const { keycode, state } = XKeyEvent.decode(event.bytes);
    const pressed = this.#held.get(keycode);
    // At its release a modifier key is under its own effect, and may then mean something else.
    const meaning = pressed && modifierOf(pressed) ? pressed : keyboard.meaningOf(event);
    const own = modifierOf(meaning);
    this.#inheritedModifiers = state & (this.#inheritedModifiers | ~this.#heldModifiers());
    if (down) this.#held.set(keycode, meaning);
    else if (!this.#held.delete(keycode)) {
      this.#inheritedModifiers &= ~own;
      return [];
    }
    // X gives the modifiers as they were before the event, and the DOM as they are after it.
    const after = state & ~own | own & (this.#heldModifiers() | this.#inheritedModifiers);
    const fields = { ...meaning, repeat: down && !!pressed, ...modifiersOf(after) };
    if (!down) return [makeEvent<KeyEvent>("keyup", fields)];
    const data = keyboard.type(event);
    const keydown = makeEvent<KeyEvent>("keydown", fields, true);
    return data ? [keydown, makeEvent<TextEvent>("text", { data })] : [keydown];
  }

  #pointer(
    { x, y, state }: PointerFields,
    button = -1,
  ): Omit<PointerEvent, keyof Event> {
    const last = this.#last ?? { x, y };
    this.#last = { x, y };
    const buttons = (state & X.Button1Mask ? 1 : 0) | (state & X.Button3Mask ? 2 : 0) |
      (state & X.Button2Mask ? 4 : 0);
    const movement = { movementX: x - last.x, movementY: y - last.y };
    return { x, y, ...movement, button, buttons, ...modifiersOf(state) };
  }

  #button(from: PointerFields & { button: number }, down: boolean): Event[] {
    const { state, button } = from;
    const turn = WHEEL[button];
    if (turn) {
      const fields = { ...this.#pointer(from), deltaX: turn[0], deltaY: turn[1] };
      return down ? [makeEvent<WheelEvent>("wheel", fields)] : [];
    }
    const own = button <= 3 ? X.Button1Mask << (button - 1) : 0;
    if (down) this.#buttons.add(button);
    else this.#buttons.delete(button);
    const after = { ...from, state: down ? state | own : state & ~own };
    const fields = this.#pointer(after, button <= 3 ? button - 1 : button - 5);
    return [makeEvent<PointerEvent>(down ? "pointerdown" : "pointerup", fields)];
  }

  #crossing(event: RawEvent, entering: boolean): Event[] {
    const crossing = XCrossingEvent.decode(event.bytes);
    // Without the focus, as with no window manager, keys go to the window under the pointer.
    const keepsKeys = entering || this.#focused || crossing.detail === X.NotifyInferior;
    const releases = keepsKeys ? [] : this.#releaseAll();
    // A window manager's click-to-focus grab makes a leave and an enter at every click.
    if (crossing.mode === X.NotifyGrab || crossing.mode === X.NotifyUngrab) return releases;
    if (entering) this.#last = undefined;
    const type = entering ? "pointerenter" : "pointerleave";
    return [...releases, makeEvent(type, this.#pointer(crossing))];
  }

  /** A drag ends with no release when its window is hidden. */
  #releaseButtons(): Event[] {
    const from = { x: 0, y: 0, ...this.#last, state: 0, serial: 0 };
    return [...this.#buttons].flatMap((button) => this.#button({ ...from, button }, false));
  }

  #focus(event: RawEvent, focused: boolean): Event[] {
    const { mode, detail } = XFocusChangeEvent.decode(event.bytes);
    if (detail === X.NotifyInferior) return [];
    // The releases will go elsewhere, also during a grab, such as a window manager's Alt+Tab.
    const releases = focused ? [] : this.#releaseAll();
    const grab = mode === X.NotifyGrab || mode === X.NotifyUngrab;
    if (grab || detail === X.NotifyPointer || focused === this.#focused) return releases;
    this.#focused = focused;
    return [...releases, new Event(focused ? "focus" : "blur")];
  }

  #releaseAll(): Event[] {
    this.#inheritedModifiers = 0;
    return [...this.#held].map(([keycode, meaning]) => {
      this.#held.delete(keycode);
      const modifiers = modifiersOf(this.#heldModifiers());
      return makeEvent<KeyEvent>("keyup", { ...meaning, repeat: false, ...modifiers });
    });
  }
}
