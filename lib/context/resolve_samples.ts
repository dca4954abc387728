/**
 * GL says that a read from a multisampled window averages the samples. Mesa leaves that to the
 * driver, and llvmpipe gives the first sample alone, although its blits and swaps do average.
 *
 * @module
 */
import { gl } from "../../ffi/gl/gl.ts";
import type { GlState } from "../../ffi/gl/state.ts";
import { getInteger } from "./query.ts";
import { readBufferInteger, type Rectangle } from "./read_es.ts";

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

/** OpenGL ES resolves only into the same format. */
function formatOfTarget(): number {
  const bits = readBufferInteger(gl.FRAMEBUFFER_ATTACHMENT_RED_SIZE);
  if (bits !== 8) return bits < 8 ? gl.RGB565 : gl.RGB10_A2;
  return readBufferInteger(gl.FRAMEBUFFER_ATTACHMENT_ALPHA_SIZE) ? gl.RGBA8 : gl.RGB8;
}

/**
 * Averages a rectangle of the target into a framebuffer, and has `read` read it there. `precision`
 * is the internal format of the copy, where there is a choice.
 */
export function withResolved(
  { features }: GlState,
  area: Rectangle,
  precision: number,
  read: (area: Rectangle) => void,
): void {
  const [x, y, width, height] = area;
  const es = features.profile === "es";
  const format = es ? formatOfTarget() : precision;
  // OpenGL ES resolves only to the same place.
  const [left, bottom] = es ? [x, y] : [0, 0];
  const [right, top] = [left + width, bottom + height];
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
    gl.renderbufferStorage(gl.RENDERBUFFER, format, right, top);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, framebuffer[0]!);
    const point = gl.COLOR_ATTACHMENT0;
    gl.framebufferRenderbuffer(gl.DRAW_FRAMEBUFFER, point, gl.RENDERBUFFER, renderbuffer[0]!);
    const source = [x, y, x + width, y + height] as const;
    gl.blitFramebuffer(...source, left, bottom, right, top, gl.COLOR_BUFFER_BIT, gl.NEAREST);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, framebuffer[0]!);
    read([left, bottom, width, height]);
  } finally {
    for (const cap of caps) gl.enable(cap);
    gl.bindFramebuffer(gl.READ_FRAMEBUFFER, 0);
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, oldFramebuffer);
    gl.bindRenderbuffer(gl.RENDERBUFFER, oldRenderbuffer);
    gl.deleteFramebuffers(1, framebuffer);
    gl.deleteRenderbuffers(1, renderbuffer);
  }
}
