import { gl } from "../../ffi/gl/gl.ts";
import { requireContext } from "./ownership.ts";
import { getInteger } from "./query.ts";

const SETTINGS = [
  "ALIGNMENT",
  "ROW_LENGTH",
  "SKIP_ROWS",
  "SKIP_PIXELS",
  "SWAP_BYTES",
  "LSB_FIRST",
] as const;

/**
 * Runs a transfer of two-dimensional pixels to or from client memory whose rows have no padding,
 * and puts back the caller's pixel-store state and pixel buffer. `transfer` may change that state.
 */
export function withTightPixels<Result>(
  direction: "pack" | "unpack",
  transfer: () => Result,
): Result {
  const { features } = requireContext("transfer pixels");
  const prefix = direction === "pack" ? "PACK" : "UNPACK";
  const target = gl[`PIXEL_${prefix}_BUFFER`];
  const buffer = features.supports.pixelBuffers && getInteger(gl[`PIXEL_${prefix}_BUFFER_BINDING`]);
  const settings = SETTINGS.filter((each) => !features.absentState.has(gl[`${prefix}_${each}`]));
  const saved = settings.map((setting) => {
    const name = gl[`${prefix}_${setting}`];
    const value = getInteger(name);
    gl.pixelStorei(name, setting === "ALIGNMENT" ? 1 : 0);
    return [name, value] as const;
  });
  if (buffer) gl.bindBuffer(target, 0);
  try {
    return transfer();
  } finally {
    if (buffer) gl.bindBuffer(target, buffer);
    for (const [name, value] of saved) gl.pixelStorei(name, value);
  }
}
