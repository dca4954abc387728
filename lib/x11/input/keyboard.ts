import { LIBC, libc } from "../../../ffi/libc.ts";
import { bytesAt, cString, stringAt } from "../../../ffi/library.ts";
import { Out } from "../../../ffi/struct.ts";
import { X } from "../../../ffi/x11/constants.ts";
import { X_EVENT_BYTES, XkbDescRec, XkbNamesRec, XKeyEvent } from "../../../ffi/x11/structs.ts";
import { xlib } from "../../../ffi/x11/xlib.ts";
import { type Connection, perConnection, type RawEvent } from "../connection.ts";
import type { KeyEvent } from "../../window/events.ts";
import { codeOf, keyOf, usKeyOf } from "./key_names.ts";

/** Xlib composes text in the C locale's charset, which starts as ASCII. No other part changes. */
function useUtf8Locale(): void {
  const choose = (name: string | null): boolean =>
    /utf-?8/i.test(
      stringAt(libc.setlocale(LIBC.LC_CTYPE, name === null ? null : cString(name)))!,
    ) &&
    xlib.XSupportsLocale() !== 0;
  if (![null, "", "C.UTF-8", "en_US.UTF-8"].some(choose)) choose("C");
}

/** Each keycode's `code`. XKB's names hold on any server, where the keycodes themselves differ. */
function readCodes({ pointer }: Connection): string[] {
  const keyboard = xlib.XkbGetMap(pointer, 0, X.XkbUseCoreKbd);
  if (!keyboard) return [];
  xlib.XkbGetNames(pointer, X.XkbKeyNamesMask, keyboard);
  const { names, max_key_code } = XkbDescRec.at(keyboard);
  const keys = names && XkbNamesRec.at(names).keys;
  const length = keys ? max_key_code + 1 : 0;
  const codes = Array.from({ length }, (_, keycode) => {
    const name = bytesAt(keys!, (keycode + 1) * X.XkbKeyNameLength).subarray(-X.XkbKeyNameLength);
    return codeOf(String.fromCharCode(...name).replaceAll("\0", ""));
  });
  xlib.XkbFreeKeyboard(keyboard, 0, 1);
  return codes;
}

/** What a key event means. */
export type KeyMeaning = Pick<KeyEvent, "key" | "latinKey" | "code">;

/** XKB holds up to four layouts, and tells the active one in these bits of an event's state. */
const GROUPS = [0, 0x2000, 0x4000, 0x6000];
const GROUP_MASK = 0x6000;

/** Every Latin layout has one of a to z on one of these keys. */
const HOME_KEYS = ["KeyA", "KeyS", "KeyD", "KeyF"];

/** A connection's keyboard: its layout, and the state of dead keys and Compose. */
export class Keyboard {
  readonly #connection: Connection;
  readonly #codes: string[];
  readonly #root: number;
  readonly #inputContext: Deno.PointerValue;

  constructor(connection: Connection) {
    const { pointer } = this.#connection = connection;
    this.#codes = readCodes(connection);
    this.#root = xlib.XRootWindow(pointer, 0);
    useUtf8Locale();
    // Xlib's built-in method answers at once. An outside one would send our events back later.
    xlib.XSetLocaleModifiers(cString("@im=none"));
    const method = xlib.XOpenIM(pointer, null, null, null);
    const style = X.XIMPreeditNothing | X.XIMStatusNothing;
    const context = method &&
      xlib.XCreateIC(
        method,
        cString("inputStyle"),
        style,
        cString("clientWindow"),
        this.#root,
        null,
      );
    if (context) xlib.XSetICFocus(context);
    this.#inputContext = context;
    connection.onClose(() => {
      if (context) xlib.XDestroyIC(context);
      if (method) xlib.XCloseIM(method);
    });
  }

  /** The keysym of a key press, and the characters that it types. */
  #lookUp(press: Uint8Array<ArrayBuffer>): { keysym: number; text: string } {
    const keysym = new Out();
    const out = new Uint8Array(256);
    const context = this.#inputContext;
    const length = context
      ? xlib.Xutf8LookupString(context, press, out, out.length, keysym.bytes, new Out().bytes)
      : xlib.XLookupString(press, out, out.length, keysym.bytes, null);
    const text = new TextDecoder(context ? "utf-8" : "latin1").decode(out.subarray(0, length));
    return { keysym: keysym.number, text: /\p{Cc}/u.test(text) ? "" : text };
  }

  /** The `key` that `event` would have with this keycode and state. */
  #keyOf(event: RawEvent, keycode: number, state: number): string {
    // With Control, Xlib would give a control character in place of the letter.
    const plain = { type: X.KeyPress, keycode, state: state & ~X.ControlMask };
    const { keysym, text } = this.#lookUp(XKeyEvent.encode(plain, event.bytes.slice()));
    const name = stringAt(xlib.XKeysymToString(keysym)) ?? "";
    return text && !name.startsWith("dead_") ? text : keyOf(name);
  }

  /** What a press or a release means in the present layout. */
  meaningOf(event: RawEvent): KeyMeaning {
    const { state, keycode } = XKeyEvent.decode(event.bytes);
    const key = this.#keyOf(event, keycode, state);
    const code = this.#codes[keycode] ?? "Unidentified";
    const isLatin = (group: number): boolean =>
      HOME_KEYS.map((home) => this.#codes.indexOf(home))
        .some((home) => home > 0 && /^[a-z]$/.test(this.#keyOf(event, home, group)));
    const us = usKeyOf(code, !!(state & X.ShiftMask), !!(state & X.LockMask));
    if (!us || isLatin(state & GROUP_MASK)) return { key, latinKey: key, code };
    const group = GROUPS.find(isLatin);
    const latin = group === undefined
      ? us
      : this.#keyOf(event, keycode, state & ~GROUP_MASK | group);
    // A sign such as "." stays, unless it is in a letter's place: Greek has ";" on the Q key.
    const replaces = /[^ -~]/.test(key) || /^[a-z]$/i.test(latin);
    return { key, latinKey: replaces ? latin : key, code };
  }

  /** Feeds a press to the input method, once, and gives the text that it completes. */
  type(event: RawEvent): string {
    const { pointer } = this.#connection;
    const press = event.bytes.slice();
    if (!xlib.XFilterEvent(press, this.#root)) {
      const isShortcut = XKeyEvent.decode(press).state & (X.ControlMask | X.Mod1Mask | X.Mod4Mask);
      return isShortcut ? "" : this.#lookUp(press).text;
    }
    // A finished sequence is put at the head of Xlib's queue, as a press of keycode 0.
    if (XKeyEvent.decode(press).keycode !== 0) return "";
    const composed = new Uint8Array(X_EVENT_BYTES);
    if (xlib.XEventsQueued(pointer, X.QueuedAlready) > 0) xlib.XNextEvent(pointer, composed);
    return this.#lookUp(composed).text;
  }
}

/** The connection's keyboard. Making it reads the Compose table, so it waits for the first key. */
export const keyboardOf: (connection: Connection) => Keyboard = perConnection(
  (connection) => new Keyboard(connection),
);
