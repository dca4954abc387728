import { Binding, enterGuest } from "../../context/binding.ts";
import { toAttributes, type WebGLContextAttributes } from "../attributes.ts";
import { createReceiver, stateOf } from "../receiver.ts";
import { WebGLState } from "../state.ts";
import { WebGL2RenderingContext, WebGLRenderingContext } from "./contexts.ts";

export class Canvas extends EventTarget {
  width: number;
  height: number;
  #context: WebGLRenderingContext | WebGL2RenderingContext | undefined;

  constructor({ width = 300, height = 150 } = {}) {
    super();
    this.width = width;
    this.height = height;
  }

  getContext(type: "webgl", attributes?: WebGLContextAttributes): WebGLRenderingContext;
  getContext(type: "webgl2", attributes?: WebGLContextAttributes): WebGL2RenderingContext;
  getContext(type: string, attributes?: WebGLContextAttributes): unknown {
    if (this.#context) return this.#context;
    const settings = {
      profile: "es",
      robust: true,
      display: null,
      target: "offscreen",
      guest: true,
    } as const;
    const binding = new Binding(settings, undefined);
    binding.setTarget("offscreen", { width: 1, height: 1 });
    const outer = enterGuest(binding);
    try {
      const version = type === "webgl2" ? 2 : 1;
      const slot = { state: new WebGLState(version, toAttributes(attributes), this, binding) };
      return this.#context = version === 2
        ? createReceiver(WebGL2RenderingContext, slot)
        : createReceiver(WebGLRenderingContext, slot);
    } finally {
      enterGuest(outer);
    }
  }

  markChanged(): void {}

  close(): void {
    const state = this.#context && stateOf(this.#context);
    if (!state || state.lost) return;
    state.lost = true;
    state.binding.close();
  }

  [Symbol.dispose](): void {
    this.close();
  }
}

export function createCanvas(options: { width?: number; height?: number } = {}): Canvas {
  return new Canvas(options);
}
