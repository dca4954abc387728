/** Passes a window's input on to an effect. @module */
import type { Emitter } from "../window/emitter.ts";
import type { InputEventMap, KeyEvent } from "../window/events.ts";
import { keyCodeOf } from "../window/key_codes.ts";
import type { EffectPointer } from "./options.ts";

interface Receiver {
  pointer(pointer: EffectPointer): unknown;
  key(event: KeyEvent, down: boolean): unknown;
}

/** A browser's `keyCode` for a key, or 0. A bare code is taken as on a US keyboard. */
export function numberOfKey(key: Parameters<typeof keyCodeOf>[0] | string | number): number {
  if (typeof key !== "string") return typeof key === "number" ? key : keyCodeOf(key);
  const meaning = key === "Space"
    ? " "
    : key.replace(/^(?:Key(.)|(Shift|Control|Alt|Meta)(?:Left|Right)|Numpad(Enter))$/, "$1$2$3");
  return Number(keyCodeOf({ code: key, key: meaning, latinKey: meaning })) || 0;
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
  source.addEventListener("keydown", (event) => effect.key(event, true), options);
  source.addEventListener("keyup", (event) => effect.key(event, false), options);
  return { [Symbol.dispose]: () => controller.abort() };
}
