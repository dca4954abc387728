/** The DOM's event classes that Deno lacks. @module */

/** What an event is made from: the options of any event, and its own fields. */
type Init<Type> = EventInit & Partial<Omit<Type, keyof Event | "getModifierState">>;

/** Copies from `init` those fields that the event has. */
function fill(event: Event, init: object): void {
  for (const name of Object.keys(event)) {
    const value = Reflect.get(init, name);
    if (value !== undefined) Reflect.set(event, name, value);
  }
}

/**
 * `webglcontextlost`, `webglcontextrestored` and `webglcontextcreationerror`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { WebGLContextEvent } from "../../../../webgl.ts";
 *
 * const event = new WebGLContextEvent("webglcontextlost", { statusMessage: "reset" });
 * assert.equal(event.statusMessage, "reset");
 * ```
 */
export class WebGLContextEvent extends Event {
  /** Why no context could be made. It is empty in the other events. */
  readonly statusMessage: string;

  /** Makes an event, to be dispatched. */
  constructor(type: string, init: EventInit & { statusMessage?: string } = {}) {
    super(type, init);
    this.statusMessage = `${init.statusMessage ?? ""}`;
  }
}

class InputEvent extends Event {
  readonly shiftKey: boolean = false;
  readonly ctrlKey: boolean = false;
  readonly altKey: boolean = false;
  /** The Super, Windows or Command key. */
  readonly metaKey: boolean = false;

  /** Whether `"Shift"`, `"Control"`, `"Alt"` or `"Meta"` is down. */
  getModifierState(key: string): boolean {
    const { shiftKey: Shift, ctrlKey: Control, altKey: Alt, metaKey: Meta } = this;
    return Reflect.get({ Shift, Control, Alt, Meta }, key) === true;
  }
}

/** A key's event, as in the DOM. */
export class KeyboardEvent extends InputEvent {
  /** What the key means in the user's layout, such as `"a"` or `"Escape"`. */
  readonly key: string = "";
  /** Where the key is, such as `"KeyA"`. */
  readonly code: string = "";
  /** The number that older libraries go by. */
  readonly keyCode: number = 0;
  /** The same as `keyCode`. */
  readonly which: number = 0;
  /** Whether the key is being held. */
  readonly repeat: boolean = false;

  constructor(type: string, init: Init<KeyboardEvent> = {}) {
    super(type, init);
    fill(this, init);
  }
}

/** A mouse's event, as in the DOM. Every pair of coordinates counts from the window's top left. */
export class MouseEvent extends InputEvent {
  readonly clientX: number = 0;
  readonly clientY: number = 0;
  readonly movementX: number = 0;
  readonly movementY: number = 0;
  /** The button that changed: 0 left, 1 middle, 2 right. */
  readonly button: number = 0;
  /** The sum of those that are down: 1 left, 2 right, 4 middle. */
  readonly buttons: number = 0;
  /** How many clicks have come in a row. */
  readonly detail: number = 0;
  readonly relatedTarget: null = null;
  declare readonly x: number;
  declare readonly y: number;
  declare readonly pageX: number;
  declare readonly pageY: number;
  declare readonly offsetX: number;
  declare readonly offsetY: number;
  declare readonly screenX: number;
  declare readonly screenY: number;

  constructor(type: string, init: Init<MouseEvent> = {}) {
    super(type, init);
    fill(this, init);
    const { clientX: x, clientY: y } = this;
    Object.assign(this, {
      x,
      y,
      pageX: x,
      pageY: y,
      offsetX: x,
      offsetY: y,
      screenX: x,
      screenY: y,
    });
  }
}

/** A pointer's event, as in the DOM. The pointer is always a mouse. */
export class PointerEvent extends MouseEvent {
  readonly pointerId: number = 1;
  readonly pointerType: string = "mouse";
  readonly isPrimary: boolean = true;
  readonly pressure: number = 0;
  readonly width: number = 1;
  readonly height: number = 1;

  constructor(type: string, init: Init<PointerEvent> = {}) {
    super(type, init);
    fill(this, init);
  }
}

/** A wheel's event, as in the DOM. */
export class WheelEvent extends MouseEvent {
  static readonly DOM_DELTA_PIXEL = 0;
  static readonly DOM_DELTA_LINE = 1;
  static readonly DOM_DELTA_PAGE = 2;
  /** Pixels to the right. */
  readonly deltaX: number = 0;
  /** Pixels down. */
  readonly deltaY: number = 0;
  readonly deltaZ: number = 0;
  readonly deltaMode: number = 0;

  constructor(type: string, init: Init<WheelEvent> = {}) {
    super(type, init);
    fill(this, init);
  }
}

type Phase = "down" | "up" | "move" | "enter" | "leave" | "over" | "out";

/** The events of a canvas, by type. All but those of its context need a window. */
export interface CanvasEventMap
  extends
    Record<`pointer${Phase}`, PointerEvent>,
    Record<`mouse${Phase}` | "click" | "auxclick" | "dblclick" | "contextmenu", MouseEvent>,
    Record<"keydown" | "keyup", KeyboardEvent>,
    Record<`webglcontext${"lost" | "restored" | "creationerror"}`, WebGLContextEvent>,
    Record<"focus" | "blur", Event> {
  wheel: WheelEvent;
  /** The window has a new size, which `clientWidth` and `clientHeight` give. */
  resize: Event;
  /** The user asks to close the window, which `preventDefault` keeps open. Or it has been lost. */
  close: Event;
}
