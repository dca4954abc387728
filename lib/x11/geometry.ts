import { SandboxError } from "../../base/errors.ts";

/** The parts of an X geometry string. */
export interface Geometry {
  width?: number | undefined;
  height?: number | undefined;
  x?: number | undefined;
  y?: number;
  /** Whether `x` is from the screen's right edge to the window's. */
  fromRight?: boolean | undefined;
  /** Whether `y` is from the screen's bottom edge to the window's. */
  fromBottom?: boolean | undefined;
}

/** Reads `640x480`, `+10-20` or both together. */
export function parseGeometry(text: string): Geometry {
  const pattern = /^=?(?:(\d+)x(\d+))?(?:([+-])(-?\d{1,4})([+-])(-?\d{1,4}))?$/i;
  const [all, width, height, xSign, x, ySign, y] = pattern.exec(text.trim()) ?? [];
  if (!all) {
    throw new SandboxError(
      "invalid-option",
      `Cannot use the geometry "${text}": expected WIDTHxHEIGHT, +X+Y or both, as in "640x480+10-20"`,
    );
  }
  return {
    ...(width && { width: Number(width), height: Number(height) }),
    ...(x && { x: Number(x), y: Number(y), fromRight: xSign === "-", fromBottom: ySign === "-" }),
  };
}

type Size = { readonly width: number; readonly height: number };

/** Where a window of this geometry starts, counted from the top left of a screen of this size. */
export function topLeftOf(
  { x = 0, y = 0, width, height, fromRight, fromBottom }: Geometry & Size,
  screen: Size,
): { x: number; y: number } {
  return {
    x: fromRight ? screen.width - width - x : x,
    y: fromBottom ? screen.height - height - y : y,
  };
}
