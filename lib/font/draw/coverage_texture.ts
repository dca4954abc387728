/** Textures of one byte of coverage a texel. @module */
import { gl } from "../../../ffi/gl/gl.ts";
import type { GlState } from "../../../ffi/gl/state.ts";
import { type GlHandle, PerShareGroup } from "../../context/ownership.ts";
import { withTightPixels } from "../../context/pixel_store.ts";
import { newHandle } from "./names.ts";

const scratch = new PerShareGroup(() => newHandle("Textures"));

/**
 * The texture that display lists fill each time they are called. A list cannot rely on a font's own
 * textures: those cannot be filled while it is compiled, and may be gone before it is called.
 */
export function listTexture(state: GlState): GlHandle {
  return scratch.get(state);
}

/** Fixed-function texturing needs alpha, which a core profile lacks. */
function formatOf(state: GlState): number {
  return state.features.core ? gl.RED : gl.ALPHA;
}

/** Binds `texture` and replaces its picture. */
export function fillTexture(
  state: GlState,
  texture: GlHandle,
  { width, height, data }: { width: number; height: number; data: Uint8Array },
): void {
  const format = formatOf(state);
  gl.bindTexture(gl.TEXTURE_2D, texture.id);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_MIN_FILTER, gl.LINEAR);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_S, gl.CLAMP_TO_EDGE);
  gl.texParameteri(gl.TEXTURE_2D, gl.TEXTURE_WRAP_T, gl.CLAMP_TO_EDGE);
  withTightPixels("unpack", () => {
    gl.texImage2D(gl.TEXTURE_2D, 0, format, width, height, 0, format, gl.UNSIGNED_BYTE, data);
  });
}

/** Replaces whole rows of the bound texture, from row `bottom` up. */
export function fillRows(state: GlState, bottom: number, width: number, rows: Uint8Array): void {
  const [format, height] = [formatOf(state), rows.length / width];
  withTightPixels("unpack", () => {
    gl.texSubImage2D(gl.TEXTURE_2D, 0, 0, bottom, width, height, format, gl.UNSIGNED_BYTE, rows);
  });
}
