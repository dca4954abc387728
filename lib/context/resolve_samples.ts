/**
 * GL says that a read from a multisampled window averages the samples. Mesa leaves that to the
 * driver, and llvmpipe gives the first sample alone, although its blits and swaps do average.
 *
 * @module
 */
import { gl } from "../../ffi/gl/gl.ts";
import type { GlState } from "../../ffi/gl/state.ts";
import { getInteger } from "./query.ts";

/** A rectangle: left, bottom, width and height. */
type Rectangle = readonly [x: number, y: number, width: number, height: number];

/** Whether a read of colours from the context's own target would miss samples. */
export function needsResolve({ features, listMode }: GlState): boolean {
  // A display list would record the blit, and not carry it out.
  if (!features.mesa || !features.supports.framebufferBlits || listMode) {
    return false;
  }
  // SAMPLE_BUFFERS tells only of the framebuffer that is drawn to.
  const sampled = getInteger(gl.DRAW_FRAMEBUFFER_BINDING) || getInteger(gl.SAMPLE_BUFFERS);
  return !!sampled && getInteger(gl.READ_BUFFER) !== gl.NONE &&
    !!gl.getString(gl.RENDERER)?.startsWith("llvmpipe");
}

/**
 * Averages a rectangle of the target into a framebuffer of its size, and runs `read` on that one.
 * `format` is the internal format of the copy.
 */
export function withResolved(area: Rectangle, format: number, read: () => void): void {
  const [x, y, width, height] = area;
  const [framebuffer, renderbuffer] = [new Uint32Array(1), new Uint32Array(1)];
  const oldFramebuffer = getInteger(gl.DRAW_FRAMEBUFFER_BINDING);
  const oldRenderbuffer = getInteger(gl.RENDERBUFFER_BINDING);
  // These would crop the blit, and decode its colours.
  const caps = [gl.SCISSOR_TEST, gl.FRAMEBUFFER_SRGB].filter((cap) => getInteger(cap));
  gl.genFramebuffers(1, framebuffer);
  gl.genRenderbuffers(1, renderbuffer);
  try {
    for (const cap of caps) gl.disable(cap);
    gl.bindRenderbuffer(gl.RENDERBUFFER, renderbuffer[0]!);
    gl.renderbufferStorage(gl.RENDERBUFFER, format, width, height);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, framebuffer[0]!);
    const point = gl.COLOR_ATTACHMENT0;
    gl.framebufferRenderbuffer(gl.DRAW_FRAMEBUFFER, point, gl.RENDERBUFFER, renderbuffer[0]!);
    const [right, top] = [x + width, y + height];
    gl.blitFramebuffer(x, y, right, top, 0, 0, width, height, gl.COLOR_BUFFER_BIT, gl.NEAREST);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, framebuffer[0]!);
    read();
  } finally {
    for (const cap of caps) gl.enable(cap);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, 0);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, oldFramebuffer);
    gl.bindRenderbuffer(gl.RENDERBUFFER, oldRenderbuffer);
    gl.deleteFramebuffers(1, framebuffer);
    gl.deleteRenderbuffers(1, renderbuffer);
  }
}
