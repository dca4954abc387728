/** The numbers that a browser's `keyCode` has, which index Shadertoy's keyboard texture. @module */

/** Each run of keys has consecutive codes, from the number before it. */
const RUNS = `8 Backspace Tab 13 Enter 16 Shift Control Alt Pause CapsLock 27 Escape
  32 Space PageUp PageDown End Home ArrowLeft ArrowUp ArrowRight ArrowDown 44 PrintScreen Insert
  Delete 91 Meta 93 ContextMenu 106 NumpadMultiply NumpadAdd NumpadComma NumpadSubtract
  NumpadDecimal NumpadDivide 144 NumLock ScrollLock 186 Semicolon Equal Comma Minus Period Slash
  Backquote 219 BracketLeft Backslash BracketRight Quote 226 IntlBackslash`;

/** The number for a key's `code`, such as 87 for "KeyW". Undefined if it has none. */
export function keyCodeOf(code: string): number | undefined {
  if (/^(Key[A-Z]|Digit\d)$/.test(code)) return code.charCodeAt(code.length - 1);
  if (/^Numpad\d$/.test(code)) return 96 + Number(code.at(-1));
  if (/^F([1-9]|1\d|2[0-4])$/.test(code)) return 111 + Number(code.slice(1));
  const name = code.replace(/^(Shift|Control|Alt|Meta)(Left|Right)$|^Numpad(Enter)$/, "$1$3");
  let next = 0;
  for (const word of RUNS.split(/\s+/)) {
    if (/^\d/.test(word)) next = Number(word);
    else if (word === name) return next;
    else next++;
  }
  return undefined;
}
