/** Passes a window's input on to an effect. @module */
import type { Emitter } from "../window/emitter.ts";
import type { InputEventMap } from "../window/events.ts";
import type { EffectPointer } from "./options.ts";

interface Receiver {
  pointer(pointer: EffectPointer): unknown;
  key(code: string, down: boolean): unknown;
}

export function listen(
  source: Pick<Emitter<InputEventMap>, "addEventListener">,
  effect: Receiver,
): Disposable {
  const controller = new AbortController();
  const options = { signal: controller.signal };
  for (const type of ["pointerdown", "pointerup", "pointermove"] as const) {
    source.addEventListener(
      type,
      ({ x, y, buttons }) => effect.pointer({ x, y, down: (buttons & 1) === 1 }),
      options,
    );
  }
  source.addEventListener("keydown", ({ code }) => effect.key(code, true), options);
  source.addEventListener("keyup", ({ code }) => effect.key(code, false), options);
  return { [Symbol.dispose]: () => controller.abort() };
}
