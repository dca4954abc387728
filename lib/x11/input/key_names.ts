/**
 * The DOM's names for keys, from X's.
 *
 * @module
 */

/** XKB names a key of the main block by its row and column: AD01 is the first of row D. */
const ROWS: Record<string, string> = {
  AE: "1 2 3 4 5 6 7 8 9 0 Minus Equal IntlYen",
  AD: "Q W E R T Y U I O P BracketLeft BracketRight",
  AC: "A S D F G H J K L Semicolon Quote Backslash",
  AB: "Z X C V B N M Comma Period Slash IntlRo",
};

const CODES: Record<string, string> = {
  TLDE: "Backquote",
  BKSL: "Backslash",
  LSGT: "IntlBackslash",
  SPCE: "Space",
  ESC: "Escape",
  RTRN: "Enter",
  TAB: "Tab",
  BKSP: "Backspace",
  INS: "Insert",
  DELE: "Delete",
  HOME: "Home",
  END: "End",
  PGUP: "PageUp",
  PGDN: "PageDown",
  LEFT: "ArrowLeft",
  RGHT: "ArrowRight",
  UP: "ArrowUp",
  DOWN: "ArrowDown",
  CAPS: "CapsLock",
  SCLK: "ScrollLock",
  NMLK: "NumLock",
  PRSC: "PrintScreen",
  PAUS: "Pause",
  HELP: "Help",
  LFSH: "ShiftLeft",
  RTSH: "ShiftRight",
  LCTL: "ControlLeft",
  RCTL: "ControlRight",
  LALT: "AltLeft",
  RALT: "AltRight",
  LWIN: "MetaLeft",
  RWIN: "MetaRight",
  COMP: "ContextMenu",
  MENU: "ContextMenu",
  KPDL: "NumpadDecimal",
  KPDV: "NumpadDivide",
  KPMU: "NumpadMultiply",
  KPSU: "NumpadSubtract",
  KPAD: "NumpadAdd",
  KPEN: "NumpadEnter",
  KPEQ: "NumpadEqual",
  MUTE: "AudioVolumeMute",
  "VOL-": "AudioVolumeDown",
  "VOL+": "AudioVolumeUp",
};

/** The `code` of the key with this XKB name. */
export function codeOf(xkbName: string): string {
  const [, prefix = "", digits] = /^([A-Z]{2})(\d+)$/.exec(xkbName) ?? [];
  if (prefix === "FK") return `F${Number(digits)}`;
  if (prefix === "KP") return `Numpad${digits}`;
  const name = ROWS[prefix]?.split(" ")[Number(digits) - 1] ?? CODES[xkbName] ?? "Unidentified";
  if (name.length > 1) return name;
  return (/\d/.test(name) ? "Digit" : "Key") + name;
}

/** What the keys that are no letters type on a US keyboard, without and with Shift. */
const US_SIGNS: Record<string, string> = {
  Backquote: "`~",
  Minus: "-_",
  Equal: "=+",
  BracketLeft: "[{",
  BracketRight: "]}",
  Backslash: "\\|",
  Semicolon: ";:",
  Quote: "'\"",
  Comma: ",<",
  Period: ".>",
  Slash: "/?",
};

/** The character that the key with this `code` types on a US keyboard, if it is of the main block. */
export function usKeyOf(code: string, shift: boolean, capsLock: boolean): string | undefined {
  const [, letter, digit] = /^(?:Key(.)|Digit(.))$/.exec(code) ?? [];
  if (letter) return shift === capsLock ? letter.toLowerCase() : letter;
  if (digit) return shift ? ")!@#$%^&*("[Number(digit)] : digit;
  return US_SIGNS[code]?.[Number(shift)];
}

/** Keysyms that type nothing, by name less `KP_`, `_L` and `_R`, where the DOM's name differs. */
const KEYS: Record<string, string> = {
  Return: "Enter",
  ISO_Left_Tab: "Tab",
  BackSpace: "Backspace",
  Prior: "PageUp",
  Next: "PageDown",
  Left: "ArrowLeft",
  Right: "ArrowRight",
  Up: "ArrowUp",
  Down: "ArrowDown",
  Begin: "Clear",
  Caps_Lock: "CapsLock",
  Scroll_Lock: "ScrollLock",
  Num_Lock: "NumLock",
  Print: "PrintScreen",
  Menu: "ContextMenu",
  Super: "Meta",
  // Most layouts put Meta on Shift with Alt.
  Meta: "Alt",
  ISO_Level3_Shift: "AltGraph",
  Multi_key: "Compose",
  XF86AudioMute: "AudioVolumeMute",
  XF86AudioLowerVolume: "AudioVolumeDown",
  XF86AudioRaiseVolume: "AudioVolumeUp",
};

const SAME_NAME =
  /^(F\d+|Enter|Tab|Escape|Insert|Delete|Home|End|Pause|Help|Cancel|Clear|Shift|Control|Alt)$/;

/** The `key` for a keysym that types no character. */
export function keyOf(keysymName: string): string {
  if (keysymName.startsWith("dead_")) return "Dead";
  const name = keysymName.replace(/^KP_|_[LR]$/g, "");
  return KEYS[name] ?? (SAME_NAME.test(name) ? name : "Unidentified");
}
