import { type Rule, rule } from "../../base/options.ts";
import { XColor } from "../../ffi/x11/structs.ts";
import { xlib } from "../../ffi/x11/xlib.ts";
import type { Connection } from "./connection.ts";

/** The shapes of X's cursor font. Each takes two glyphs: its picture and its mask. */
const SHAPES = `X_cursor arrow based_arrow_down based_arrow_up boat bogosity bottom_left_corner
  bottom_right_corner bottom_side bottom_tee box_spiral center_ptr circle clock coffee_mug cross
  cross_reverse crosshair diamond_cross dot dotbox double_arrow draft_large draft_small draped_box
  exchange fleur gobbler gumby hand1 hand2 heart icon iron_cross left_ptr left_side left_tee
  leftbutton ll_angle lr_angle man middlebutton mouse pencil pirate plus question_arrow right_ptr
  right_side right_tee rightbutton rtl_logo sailboat sb_down_arrow sb_h_double_arrow sb_left_arrow
  sb_right_arrow sb_up_arrow sb_v_double_arrow shuttle sizing spider spraycan star target tcross
  top_left_arrow top_left_corner top_right_corner top_side top_tee trek ul_angle umbrella ur_angle
  watch xterm`;

/** The commonest names of CSS, and the shapes that stand for them. */
const CSS_NAMES: Record<string, string> = {
  pointer: "hand2",
  text: "xterm",
  wait: "watch",
  move: "fleur",
  help: "question_arrow",
  "ew-resize": "sb_h_double_arrow",
  "ns-resize": "sb_v_double_arrow",
};

/** The shape's glyph in the cursor font; negative if there is none. */
export function cursorGlyph(name: string): number {
  return SHAPES.split(/\s+/).indexOf(Object.hasOwn(CSS_NAMES, name) ? CSS_NAMES[name]! : name) * 2;
}

/** What `setCursor` takes. */
export const isCursor: Rule = rule(
  `"default", "none", "${Object.keys(CSS_NAMES).join('", "')}", ` +
    'or a shape of the X cursor font, such as "crosshair"',
  (name) => name === "default" || name === "none" || cursorGlyph(String(name)) >= 0,
);

/** Makes a cursor, which the caller must free. */
export function createCursor({ pointer }: Connection, window: number, name: string): number {
  if (name !== "none") return xlib.XCreateFontCursor(pointer, cursorGlyph(name));
  const empty = xlib.XCreateBitmapFromData(pointer, window, new Uint8Array(1), 1, 1);
  const black = XColor.encode();
  const cursor = xlib.XCreatePixmapCursor(pointer, empty, empty, black, black, 0, 0);
  xlib.XFreePixmap(pointer, empty);
  return cursor;
}

/** Gives a window a cursor whose name passes {@linkcode isCursor}. */
export function setCursor(connection: Connection, window: number, name: string): void {
  const cursor = name === "default" ? 0 : createCursor(connection, window, name);
  xlib.XDefineCursor(connection.pointer, window, cursor);
  // The server keeps it for as long as the window uses it.
  if (cursor) xlib.XFreeCursor(connection.pointer, cursor);
}
