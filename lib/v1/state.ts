import { SandboxError } from "../../base/errors.ts";
import { gl } from "../../ffi/gl/gl.ts";
import type { GlState } from "../../ffi/gl/state.ts";
import { requireCompatibility } from "../context/ownership.ts";

/** The current compatibility context, which must not be between glBegin and glEnd. */
export function requireOutsidePrimitive(action: string): GlState {
  const state = requireCompatibility(action);
  if (!state.inPrimitive) return state;
  throw new SandboxError(
    "invalid-state",
    `Cannot ${action} inside a primitive block: GL takes only vertices and their attributes there`,
  );
}

const color = new Float32Array(4);
let pops = 0;

/**
 * Mesa holds back a colour or a normal that was just set. A push or a pop of the attribute stack
 * then misses it, and it outlives the pop. A query makes Mesa take note.
 */
function settleCurrent(): void {
  gl.getFloatv(gl.CURRENT_COLOR, color);
}

/** `glPushAttrib`, to be undone by {@linkcode popAttributes} with the same mask. */
export function pushAttributes(mask: number): void {
  settleCurrent();
  gl.pushAttrib(mask);
}

/** `glPopAttrib`, mended where Mesa leaves something behind. */
export function popAttributes(state: GlState, mask: number): void {
  if (!(mask & gl.CURRENT_BIT)) return gl.popAttrib();
  // Mesa restores only what it saw change, and a nested push can blind it. So this changes
  // something of the group that the pop puts back.
  if (!state.listMode) gl.indexf(-1 - ++pops % 1024);
  settleCurrent();
  gl.popAttrib();
  if (!state.listMode && !gl.isEnabled(gl.COLOR_MATERIAL)) return;
  // A material that follows the colour does not follow it back, until it is enabled anew.
  gl.pushAttrib(gl.ENABLE_BIT);
  gl.disable(gl.COLOR_MATERIAL);
  gl.popAttrib();
}

/** Runs `body`, and then puts back the state that `mask` names, unless the context has closed. */
export function withAttributes<Result>(state: GlState, mask: number, body: () => Result): Result {
  pushAttributes(mask);
  try {
    return body();
  } finally {
    if (!state.closed) popAttributes(state, mask);
  }
}
