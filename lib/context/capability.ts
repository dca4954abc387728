import { gl } from "../../ffi/gl/gl.ts";
import { isEnabled } from "./query.ts";

/** Runs `draw` with a capability on or off, and puts it back. It must be one that the shadow follows. */
export function withCapability(capability: number, on: boolean, draw: () => void): void {
  if (isEnabled(capability) === on) return draw();
  const [set, undo] = on ? [gl.enable, gl.disable] : [gl.disable, gl.enable];
  set(capability);
  try {
    draw();
  } finally {
    undo(capability);
  }
}
