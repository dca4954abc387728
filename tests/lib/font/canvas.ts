/** Drawing text in pixel coordinates, and looking at the result. */
import { gl } from "../../../ffi/gl/gl.ts";
import { getViewport } from "../../../lib/context/query.ts";
import { assert } from "../../support/assert.ts";

export const SIZE = { width: 256, height: 128 };
export const CORE = { ...SIZE, version: "3.3", profile: "core" } as const;

/** The matrix of {@linkcode usePixels}, for a context of {@linkcode SIZE}. */
// deno-fmt-ignore
export const PIXEL_MATRIX = [
  2 / SIZE.width, 0, 0, 0,
  0, 2 / SIZE.height, 0, 0,
  0, 0, -1 / 200, 0,
  -1, -1, 0, 1,
];

/** Makes a unit one pixel, with the origin and the raster position at the lower left. */
export function usePixels() {
  const [, , width, height] = getViewport();
  gl.matrixMode(gl.PROJECTION);
  gl.loadIdentity();
  gl.ortho(0, width, 0, height, -200, 200);
  gl.matrixMode(gl.MODELVIEW);
  gl.loadIdentity();
  gl.windowPos2i(0, 0);
}

/** RGBA pixels, bottom row first. */
export class Shot {
  constructor(readonly data: Uint8Array, readonly width: number) {}

  at(x: number, y: number): number[] {
    return [...this.data.subarray(4 * (y * this.width + x)).subarray(0, 4)];
  }

  /** The red of all pixels, in whole pixels. */
  get ink(): number {
    return this.data.reduce((sum, value, i) => i % 4 ? sum : sum + value, 0) / 255;
  }

  /** Left, bottom, right and top of the pixels that are over half red. */
  get box(): number[] {
    let [left, bottom, right, top] = [Infinity, Infinity, -Infinity, -Infinity];
    for (let i = 0; i < this.data.length / 4; i++) {
      if (this.data[4 * i]! < 100) continue;
      const [x, y] = [i % this.width, Math.floor(i / this.width)];
      [left, right] = [Math.min(left, x), Math.max(right, x + 1)];
      [bottom, top] = [Math.min(bottom, y), Math.max(top, y + 1)];
    }
    return [left, bottom, right, top];
  }
}

/** What `draw` makes of an opaque black picture. */
export function shoot(draw: () => void): Shot {
  const [, , width, height] = getViewport();
  gl.clearColor(0, 0, 0, 1);
  gl.clear(gl.COLOR_BUFFER_BIT | gl.DEPTH_BUFFER_BIT);
  draw();
  const data = new Uint8Array(4 * width * height);
  gl.readPixels(0, 0, width, height, gl.RGBA, gl.UNSIGNED_BYTE, data);
  return new Shot(data, width);
}

/** Asserts that two pictures have ink, and differ nowhere by more than `tolerance`. */
export function assertAlike(actual: Shot, expected: Shot, label: string, tolerance = 2) {
  assert.ok(expected.ink > 0, `${label}: nothing was drawn`);
  const worst = actual.data.reduce(
    (most, v, i) => Math.max(most, Math.abs(v - expected.data[i]!)),
    0,
  );
  assert.ok(worst <= tolerance, `${label}: a pixel differs by ${worst}`);
}

/** How many textures, buffers and vertex arrays there are. It holds if names are handed out in order. */
export function countObjects(): number {
  const probe = new Uint32Array(1);
  return (["Texture", "Buffer", "VertexArray"] as const).reduce((count, kind) => {
    gl[`gen${kind}s`](1, probe);
    gl[`delete${kind}s`](1, probe);
    for (let id = 1; id < probe[0]! + 1000; id++) if (gl[`is${kind}`](id)) count++;
    return count;
  }, 0);
}
