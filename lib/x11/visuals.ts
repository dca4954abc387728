/**
 * The X visuals of a screen.
 *
 * @module
 */
import { Out, type Values } from "../../ffi/struct.ts";
import { X } from "../../ffi/x11/constants.ts";
import { XVisualInfo } from "../../ffi/x11/structs.ts";
import { xlib } from "../../ffi/x11/xlib.ts";
import type { Connection } from "./connection.ts";

/** An X visual. */
export type VisualInfo = Values<typeof XVisualInfo.fields>;

/** One screen of a connection. */
export interface ScreenRef {
  readonly connection: Connection;
  readonly screen: number;
}

/** The X visuals of a screen: all, or the one with this id. */
export function visualInfos({ connection, screen }: ScreenRef, id?: number): VisualInfo[] {
  const count = new Out();
  const mask = X.VisualScreenMask | (id === undefined ? 0 : X.VisualIDMask);
  const template = XVisualInfo.encode({ screen, visualid: id });
  const list = xlib.XGetVisualInfo(connection.pointer, mask, template, count.bytes);
  if (!list) return [];
  const infos = Array.from({ length: count.number }, (_, index) => XVisualInfo.at(list, index));
  xlib.XFree(list);
  return infos;
}
