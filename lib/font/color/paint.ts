/** What a colour glyph is made of, in font units with y up. @module */
import type { Box, Outline } from "../shape/outline.ts";

/** Takes x, y to `xx * x + xy * y + dx`, `yx * x + yy * y + dy`. */
export type Matrix = readonly [
  xx: number,
  yx: number,
  xy: number,
  yy: number,
  dx: number,
  dy: number,
];

/** Each part is from 0 to 1. With `foreground`, the text's colour replaces all but the alpha. */
export interface Color {
  readonly rgba: readonly [number, number, number, number];
  readonly foreground: boolean;
}

/** Colours along a line, a cone or a turn. */
export interface Gradient {
  readonly shape: "linear" | "radial" | "sweep";
  /** Three points; two circles; or a centre and two angles in radians. */
  readonly geometry: readonly number[];
  /** From the gradient's space to the glyph's. */
  readonly matrix: Matrix;
  /** In order of offset. */
  readonly stops: readonly { readonly offset: number; readonly color: Color }[];
  readonly extend: "pad" | "repeat" | "reflect";
}

/** One step of painting. Clips and groups nest. */
export type Step =
  | { readonly kind: "clip"; readonly outline: Outline }
  | { readonly kind: "fill"; readonly source: Color | Gradient }
  | { readonly kind: "unclip" | "group" }
  /** `mode` is COLR's number of a composite mode. */
  | { readonly kind: "composite"; readonly mode: number };

/** A glyph of a COLR table. */
export interface LayeredGlyph {
  readonly box: Box;
  readonly steps: readonly Step[];
}

/** A glyph of a CBDT or sbix table. */
export interface BitmapGlyph {
  readonly box: Box;
  readonly png: Uint8Array;
}

/** A rectangle of whole pixels. */
export interface Area {
  readonly left: number;
  readonly bottom: number;
  readonly width: number;
  readonly height: number;
}

/** The matrix that applies `inner` and then `outer`. */
export function multiply(outer: Matrix, inner: Matrix): Matrix {
  const [a, b, c, d, e, f] = outer, [xx, yx, xy, yy, dx, dy] = inner;
  return [
    a * xx + c * yx,
    b * xx + d * yx,
    a * xy + c * yy,
    b * xy + d * yy,
    a * dx + c * dy + e,
    b * dx + d * dy + f,
  ];
}

/** `outline`, moved by `matrix`. */
export function transform(outline: Outline, [xx, yx, xy, yy, dx, dy]: Matrix): Outline {
  return outline.map((contour) =>
    contour.map((p) =>
      p.map((value, i) =>
        i % 2 ? yx * p[i - 1]! + yy * value + dy : xx * value + xy * p[i + 1]! + dx
      )
    )
  );
}
