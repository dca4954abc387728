/**
 * Mesa's softpipe keeps the front buffer that it last drew on mapped, and writes it to its drawable
 * only when it draws elsewhere or its context is destroyed. If the drawable has gone by then, it
 * crashes.
 *
 * @module
 */
import { gl } from "../../../ffi/gl/gl.ts";
import type { GlState } from "../../../ffi/gl/state.ts";
import { getInteger } from "../query.ts";

const isSoftpipe = new WeakMap<GlState, boolean>();

/** Has the current context, whose state is given, let go of the drawable that it is to leave. */
export function unmapFrontBuffer(state: GlState): void {
  // A display list would record these calls.
  if (!state.features.mesa || state.listMode) return;
  const { profile, version } = state.features;
  if (profile === "es" && version < 300) return;
  const drawTo = (buffer: number): void =>
    profile === "es" ? gl.drawBuffers(1, Uint32Array.of(buffer)) : gl.drawBuffer(buffer);
  if (!isSoftpipe.has(state)) isSoftpipe.set(state, gl.getString(gl.RENDERER) === "softpipe");
  if (!isSoftpipe.get(state)) return;
  const framebuffer = getInteger(gl.DRAW_FRAMEBUFFER_BINDING);
  gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, 0);
  const buffer = getInteger(gl.DRAW_BUFFER0);
  gl.flush();
  drawTo(gl.NONE);
  gl.clear(0);
  drawTo(buffer);
  gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, framebuffer);
}
