/** GL's attribute stack, with workarounds for Mesa's faults. @module */
import { gl } from "../../ffi/gl/gl.ts";
import { native } from "../../ffi/gl/native.ts";
import type { GlState } from "../../ffi/gl/state.ts";
import { requireCompatibility } from "./ownership.ts";
import { isEnabled } from "./query.ts";

const color = new Float32Array(4);
const NO_LIST = 0xffffffff;
let pops = 0;

/**
 * Mesa holds back a colour or a normal that was just set. A push or a pop of the attribute stack
 * then misses it, and it outlives the pop. Calling a list makes Mesa take note. So does a query,
 * which stalls a threaded driver but is not recorded.
 */
function flushCurrentValues(): void {
  const { features, listMode } = requireCompatibility("save GL's attributes");
  if (listMode) gl.getFloatv(gl.CURRENT_COLOR, color);
  else if (features.mesa) native.glCallList(NO_LIST);
}

/** `glPushAttrib`, to be undone by {@linkcode popAttributes} with the same mask. */
export function pushAttributes(mask: number): void {
  flushCurrentValues();
  gl.pushAttrib(mask);
}

/** `glPopAttrib`, with workarounds for the state that Mesa leaves behind. */
export function popAttributes(state: GlState, mask: number): void {
  if (!(mask & gl.CURRENT_BIT)) return gl.popAttrib();
  // Mesa restores only what it saw change, and a nested push can blind it. So this changes
  // something of the group that the pop puts back.
  if (!state.listMode) gl.indexf(-1 - ++pops % 1024);
  flushCurrentValues();
  gl.popAttrib();
  if (!state.listMode && !isEnabled(gl.COLOR_MATERIAL)) return;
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
