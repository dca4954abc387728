import { xlib } from "../../ffi/x11/xlib.ts";
import type { Connection } from "./connection.ts";

/** One screen of an X display. */
export interface Screen {
  /** Its number on the display. */
  readonly number: number;
  /** Its width in pixels. */
  readonly width: number;
  /** Its height in pixels. */
  readonly height: number;
  /** Its width in millimetres, as the server reports it. */
  readonly widthMm: number;
  /** Its height in millimetres, as the server reports it. */
  readonly heightMm: number;
  /** Bits in a pixel of its root window. */
  readonly depth: number;
  /** The XID of its root window. */
  readonly root: number;
}

/** Screen `number`, which must exist: Xlib does not check. */
export function screenOf({ pointer }: Connection, number: number): Screen {
  return {
    number,
    width: xlib.XDisplayWidth(pointer, number),
    height: xlib.XDisplayHeight(pointer, number),
    widthMm: xlib.XDisplayWidthMM(pointer, number),
    heightMm: xlib.XDisplayHeightMM(pointer, number),
    depth: xlib.XDefaultDepth(pointer, number),
    root: xlib.XRootWindow(pointer, number),
  };
}

/** A pixel's width over its height; 1 where the server knows no physical size. */
export function pixelAspect({ width, height, widthMm, heightMm }: Screen): number {
  if (widthMm <= 0 || heightMm <= 0) return 1;
  const aspect = (widthMm / width) / (heightMm / height);
  // The sizes are whole millimetres, and their rounding must not bend square pixels.
  return Math.abs(aspect - 1) <= 1 / widthMm + 1 / heightMm ? 1 : aspect;
}
