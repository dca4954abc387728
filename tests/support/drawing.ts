/** What tests of drawing read back. */
import { type Context, gl } from "../../mod.ts";
import { assert } from "./assert.ts";

/** The RGBA bytes of what `draw` draws on a cleared target. */
export function picture(ctx: Context, draw: () => unknown): Uint8Array {
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  draw();
  return ctx.readPixels().data;
}

/** How many pixels are not black. */
export function inked(pixels: Uint8Array): number {
  return new Uint32Array(pixels.slice().buffer).filter((pixel) => pixel & 0xffffff).length;
}

/** Asserts that `expected` shows something, and that at most `stray` pixels of `actual` differ. */
export function assertSamePicture(actual: Uint8Array, expected: Uint8Array, label = "", stray = 0) {
  assert.ok(inked(expected) > 2 * stray, `${label}: there is too little to compare`);
  const differing = new Set<number>();
  for (let i = 0; i < expected.length; i++) {
    if (Math.abs(actual[i]! - expected[i]!) > 2) differing.add(i >> 2);
  }
  assert.ok(
    differing.size <= stray,
    `${label}: ${differing.size} of ${inked(expected)} pixels differ`,
  );
}

/** The red, green and blue at a point of the view, which runs from -1 to 1 with y upwards. */
export function colorAt(ctx: Context, x: number, y: number): number[] {
  const [column, row] = [(x + 1) / 2 * ctx.width, (1 - y) / 2 * ctx.height].map(Math.floor);
  return ctx.readPixels().pixel(column!, row!).slice(0, 3);
}

/** The first `count` numbers of a state variable. */
export function stateOf(name: number, count = 1): number[] {
  const values = new Float64Array(16);
  gl.getDoublev(name, values);
  return [...values.subarray(0, count)];
}
