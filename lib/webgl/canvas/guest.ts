/** The driver's context behind a canvas. @module */
import { SandboxError } from "../../../base/errors.ts";
import { Binding, enterGuest } from "../../context/binding.ts";
import type { ContextSettings } from "../../context/context_options.ts";
import type { Display } from "../../context/display.ts";

/** Runs `action` with `gl` acting on a guest. */
export function withGuest<Result>(binding: Binding, action: () => Result): Result {
  const outer = enterGuest(binding);
  try {
    return action();
  } finally {
    enterGuest(outer);
  }
}

/** Opens a context that WebGL can run on. `attach` gives it something to draw on. */
export function openGuest(settings: ContextSettings, attach: (binding: Binding) => void): Binding {
  const binding = new Binding({ ...settings, profile: "es", robust: true, guest: true }, undefined);
  try {
    withGuest(binding, () => attach(binding));
    if (binding.state!.features.version >= 300) return binding;
    throw new SandboxError(
      "context-creation",
      "The driver has only OpenGL ES 2, and 3.0 is needed",
    );
  } catch (error) {
    binding.close();
    throw error;
  }
}

/** With no `display` it tries EGL first, since a context there outlives any X server. */
export function openOffscreen(display: Display | string | null | undefined): Binding {
  const open = (settings: ContextSettings): Binding =>
    openGuest({ ...settings, target: "offscreen" }, (binding) => {
      // The drawing buffer is a framebuffer object, so this is never drawn on.
      binding.setTarget("offscreen", { width: 1, height: 1 });
    });
  try {
    return open({ display: display ?? null });
  } catch (error) {
    if (display !== undefined || (error as SandboxError).code === "permission") throw error;
    try {
      return open({});
    } catch {
      throw error;
    }
  }
}
