import { requestAnimationFrame } from "../../../../webgl.ts";
import type { Gl } from "../../../support/webgl.ts";

export const [RED, GREEN, BLANK] = [[255, 0, 0, 255], [0, 255, 0, 255], [0, 0, 0, 0]];

/** Clears to a colour of bytes: all, or a rectangle. */
export function fill(gl: Gl, color: number[], area?: [number, number, number, number]) {
  if (area) gl.enable(gl.SCISSOR_TEST), gl.scissor(...area);
  gl.clearColor(...color.map((byte) => byte / 255) as [number, number, number, number]);
  gl.clear(gl.COLOR_BUFFER_BIT);
  gl.disable(gl.SCISSOR_TEST);
}

/** Resolves once a frame has ended. */
export async function nextFrame() {
  await new Promise(requestAnimationFrame);
  await new Promise((resolve) => setImmediate(resolve));
}

export function once(target: EventTarget, type: string, action?: (event: Event) => void) {
  return new Promise((resolve) =>
    target.addEventListener(type, (event) => resolve(action?.(event)), { once: true })
  );
}
