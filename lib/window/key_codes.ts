import type { KeyEvent } from "./events.ts";

// deno-fmt-ignore
const KEY_CODES: Readonly<Record<string, number>> = {
  Backspace: 8, Tab: 9, Enter: 13, Shift: 16, Control: 17, Alt: 18, Pause: 19, CapsLock: 20,
  Escape: 27, " ": 32, PageUp: 33, PageDown: 34, End: 35, Home: 36, ArrowLeft: 37, ArrowUp: 38,
  ArrowRight: 39, ArrowDown: 40, Insert: 45, Delete: 46, Meta: 91, NumpadMultiply: 106,
  NumpadAdd: 107, NumpadSubtract: 109, NumpadDecimal: 110, NumpadDivide: 111, Semicolon: 186,
  Equal: 187, Comma: 188, Minus: 189, Period: 190, Slash: 191, Backquote: 192, BracketLeft: 219,
  Backslash: 220, BracketRight: 221, Quote: 222,
};

/** The number that a browser gives a key as `keyCode`, or 0. */
export function keyCodeOf(
  { key, latinKey, code }: Pick<KeyEvent, "key" | "latinKey" | "code">,
): number {
  if (/^[a-z]$/i.test(latinKey)) return latinKey.toUpperCase().charCodeAt(0);
  const [, kind = "", number] = /^(Digit|Numpad|F)(\d+)$/.exec(code) ?? [];
  const first = { Digit: 48, Numpad: 96, F: 111 }[kind];
  return KEY_CODES[key] ?? KEY_CODES[code] ?? (first ? first + Number(number) : 0);
}
