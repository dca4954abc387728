import { SandboxError } from "../../base/errors.ts";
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
