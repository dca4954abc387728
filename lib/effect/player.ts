/** Takes an effect through its frames. It holds all that outlives a reload. @module */
import { gl } from "../../ffi/gl/gl.ts";
import { requireContext } from "../context/ownership.ts";
import { SavedState } from "./gl_state.ts";
import type { Media } from "./media/media.ts";
import type { EffectFrame, EffectInput, EffectReadOptions } from "./options.ts";
import type { Plan } from "./plan.ts";
import { type Pointer, Quantities } from "./quantities.ts";
import { Renderer } from "./renderer.ts";
import { Samplers } from "./samplers.ts";
import { Timeline } from "./timeline.ts";
import { Values } from "./values.ts";

export interface PlayerSettings extends Pick<EffectReadOptions, "channels" | "uniforms" | "alpha"> {
  readonly label: string;
  readonly defines: Readonly<Record<string, string>>;
  onWarning(message: string): void;
}

function isViewportOffset(): boolean {
  const { shadow } = requireContext("render an effect");
  return shadow.get(gl.VIEWPORT, 0) !== 0 || shadow.get(gl.VIEWPORT, 1) !== 0;
}

/** But for `pointer`, `frame`, `reset` and `close`, it is for use after `load`, in that context. */
export class Player {
  readonly #settings: PlayerSettings;
  readonly #media: Media;
  readonly #values: Values;
  readonly #samplers = new Samplers();
  readonly #timeline = new Timeline();
  readonly #quantities = new Quantities();
  readonly #input = (name: string): number => this.#values.first(this.#renderer!, name);
  #renderer: Renderer | undefined;
  #state: SavedState | undefined;
  #hasOffset = false;

  constructor(settings: PlayerSettings, media: Media) {
    this.#settings = settings;
    this.#media = media;
    this.#values = new Values(settings.label, settings.channels ?? [], (renderer, choices) => {
      const { features } = requireContext("use an effect");
      const filtersFloats = features.meets("300 GL_OES_texture_float_linear");
      renderer.connect({ media, samplers: this.#samplers, filtersFloats }, choices);
    });
  }

  get loaded(): boolean {
    return this.#renderer !== undefined;
  }

  get pointer(): Pointer {
    return this.#quantities.pointer;
  }

  get frame(): number {
    return this.#timeline.frame;
  }

  get inputs(): EffectInput[] {
    return this.#values.list(this.#renderer!);
  }

  get hasFeedback(): boolean {
    return this.#renderer!.hasFeedback;
  }

  get usesKeyboard(): boolean {
    return this.#renderer!.runners.some(({ samplers }) =>
      samplers.some(({ channel }) => channel?.medium?.kind === "keyboard")
    );
  }

  /** Compiles a plan, which then replaces the present one. */
  load(plan: Plan): void {
    const { label, defines, alpha = false, uniforms = {} } = this.#settings;
    const context = requireContext("compile an effect");
    const { features } = context;
    const old = this.#renderer;
    const hasOffset = this.#hasOffset || isViewportOffset();
    const renderer = new Renderer(
      plan,
      { label, features, defines, alpha, hasOffset },
      old?.buffers,
    );
    try {
      this.#media.refresh();
      this.#values.apply(renderer);
      if (!old) {
        for (const name in uniforms) this.#values.set(renderer, name, uniforms[name]);
      }
    } catch (error) {
      renderer.close(old);
      throw error;
    }
    old?.close(renderer);
    this.#renderer = renderer;
    this.#hasOffset = hasOffset;
    this.#state ??= new SavedState(context);
    const hasFloats = plan.targets.some(({ format }) => format === "rgba32f");
    if (hasFloats && !features.meets("300 GL_OES_texture_float_linear")) {
      this.#settings.onWarning(`In "${label}", buffers are not filtered: this driver cannot`);
    }
  }

  set(name: string, value: unknown): void {
    this.#values.set(this.#renderer!, name, value);
  }

  reset(): void {
    this.#timeline.frame = -1;
    this.#media.keyboard.reset();
  }

  render(wanted: EffectFrame, vertexArray: number): void {
    if (!this.#hasOffset && isViewportOffset()) this.load(this.#renderer!.plan);
    const renderer = this.#renderer!;
    const state = this.#state!;
    const timeline = this.#timeline;
    timeline.aim(wanted, renderer.hasFeedback, this.#settings.label);
    this.#quantities.epoch = (wanted.date?.getTime() ?? Date.now()) - timeline.goalTime * 1000;
    state.enter();
    try {
      gl.bindVertexArray(vertexArray);
      if (state.viewport[2] && state.viewport[3]) this.#draw(renderer, state);
    } finally {
      state.leave();
    }
  }

  #draw(renderer: Renderer, state: SavedState): void {
    const [timeline, quantities] = [this.#timeline, this.#quantities];
    const { first, goal } = timeline;
    const width = quantities.pictureWidth = state.viewport[2]!;
    const height = quantities.pictureHeight = state.viewport[3]!;
    const isResized = renderer.fit(width, height, this.#input);
    if (first === 0 && renderer.hasFeedback) renderer.clear();
    // A frame that has run is only shown again, unless its buffers no longer fit.
    if (first > goal && !isResized) {
      this.#moveTo(goal);
      return renderer.drawPicture(state, quantities);
    }
    for (let frame = Math.min(first, goal); frame <= goal; frame++) {
      this.#moveTo(frame);
      renderer.drawBuffers(state, quantities);
      if (frame === goal) renderer.drawPicture(state, quantities);
      quantities.pointer.fresh = false;
      this.#media.endFrame();
      this.#values.endFrame(renderer);
    }
  }

  #moveTo(frame: number): void {
    const quantities = this.#quantities;
    this.#timeline.moveTo(frame, quantities);
    if (frame === 0 && this.#renderer!.plan.format === "isf") quantities.delta = 0;
    this.#media.update(quantities.time);
  }

  close(): void {
    this.#renderer?.close();
    this.#renderer = undefined;
    this.#samplers.close();
  }
}
