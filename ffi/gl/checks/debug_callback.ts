import { bytesAt } from "../../library.ts";
import { native } from "../native.ts";
import { invalid, Refusal } from "../refusal.ts";
import { current, integer, runDriverCallback } from "../state.ts";
import { GL } from "../table.ts";
import type { GlDebugCallback } from "../types.ts";

const SIGNATURE = {
  parameters: ["u32", "u32", "u32", "u32", "i32", "pointer", "pointer"],
  result: "void",
} as const;

/** Makes `callback` the context's debug callback, and gives the pointer for the driver. */
export function debugCallback(
  callback: GlDebugCallback | null,
  userParam: unknown,
): Deno.PointerValue {
  const state = current.state!;
  if (callback !== null && typeof callback !== "function") {
    invalid("callback", callback, "a function or null");
  }
  // GL would refuse the call, and go on calling the callback that we are about to free.
  if (state.inPrimitive) throw new Refusal("invalid-state", "gl.begin is open");
  // Otherwise the driver may call from a thread of its own, and wait there for our event loop.
  if (callback && !integer(GL.DEBUG_OUTPUT_SYNCHRONOUS)) {
    if (state.listMode === GL.COMPILE) {
      const why = "a display list is being compiled, so its calls cannot be kept to this thread";
      throw new Refusal("invalid-state", why);
    }
    native.glEnable(GL.DEBUG_OUTPUT_SYNCHRONOUS);
  }
  state.debugCallback?.close();
  state.debugCallback = undefined;
  if (!callback) return null;

  const bridge = new Deno.UnsafeCallback(SIGNATURE, (source, type, id, severity, length, text) => {
    const message = text && length > 0 ? new TextDecoder().decode(bytesAt(text, length)) : "";
    try {
      runDriverCallback(() => callback(source, type, id, severity, length, message, userParam));
    } catch (error) {
      // An exception cannot pass through the driver's stack frames.
      queueMicrotask(() => reportError(error));
    }
  });
  state.debugCallback = bridge;
  return bridge.pointer;
}
