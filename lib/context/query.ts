import { gl } from "../../ffi/gl/gl.ts";

const answer = new Int32Array(1);

/** A state variable of the current context that is one integer. */
export function getInteger(name: number): number {
  answer[0] = 0;
  gl.getIntegerv(name, answer);
  return answer[0];
}

/** The current context's viewport: x, y, width and height. */
export function getViewport(): [number, number, number, number] {
  const viewport = new Int32Array(4);
  gl.getIntegerv(gl.VIEWPORT, viewport);
  return [...viewport] as [number, number, number, number];
}
