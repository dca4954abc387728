/** Runs a plan: it owns the programs and the buffers, and draws one frame at a time. @module */
import { splitLines } from "../glsl/lines.ts";
import { Buffer, formatOf } from "./buffer.ts";
import { Channels, type Choices, type Supplies } from "./channels.ts";
import type { SavedState } from "./gl_state.ts";
import { type CompileSettings, PassProgram } from "./pass_program.ts";
import { PassRunner } from "./pass_runner.ts";
import type { Channel, Pass, Plan, Size, Target } from "./plan.ts";
import type { Quantities } from "./quantities.ts";

/** What a renderer needs besides its plan. */
export interface RendererSettings extends CompileSettings {
  /** Whether the picture keeps the shader's alpha. */
  readonly alpha: boolean;
}

/** The pass that shows a target. */
function copyPass(target: string): Pass {
  const source = `uniform sampler2D picture; uniform vec2 size;
    void main() { gl_FragColor = texture2D(picture, gl_FragCoord.xy / size); }`;
  const channel: Channel = { target, filter: "linear", wrap: "clamp" };
  return {
    name: "Copy",
    lines: splitLines(source, "<copy>"),
    feed: (_, isSampler) => isSampler ? { channel } : { quantity: "resolution" },
  };
}

function reads({ samplers }: PassRunner, target: string): boolean {
  return samplers.some(({ channel }) => channel?.target === target);
}

export class Renderer {
  readonly plan: Plan;
  /** The programs of the plan's own passes. */
  readonly programs: readonly PassProgram[];
  readonly runners: readonly PassRunner[];
  /** Whether a frame depends on the one before it. */
  readonly hasFeedback: boolean;
  readonly buffers: ReadonlyMap<string, Buffer>;

  /** The buffers that a frame reads before it draws them, and that keep nothing from the last. */
  readonly #cleared: readonly Buffer[];
  #width = 0;
  #height = 0;

  /** Compiles every pass. It shares those of the `old` buffers that still fit. */
  constructor(plan: Plan, settings: RendererSettings, old?: ReadonlyMap<string, Buffer>) {
    const { features, label, alpha } = settings;
    const formats = plan.targets.map((target) => formatOf(target, features, label));
    const shown = plan.passes.at(-1)!.target;
    const runners: PassRunner[] = [];
    try {
      for (const pass of shown === undefined ? plan.passes : [...plan.passes, copyPass(shown)]) {
        const isOpaque = (each: Pass): boolean => !alpha && each.target === undefined;
        const twin = runners.find(({ pass: other }) =>
          other.lines === pass.lines && other.defines === pass.defines &&
          isOpaque(other) === isOpaque(pass)
        );
        const named = plan.format === "isf" || plan.passes.length === 1
          ? label
          : `${label} (${pass.name})`;
        const own = plan.passes.includes(pass) ? { label: named } : { defines: {} };
        const program = twin?.program ??
          new PassProgram(pass, isOpaque(pass), { ...settings, ...own });
        runners.push(new PassRunner(pass, program));
      }
    } catch (error) {
      for (const { program } of runners) program.close();
      throw error;
    }
    this.plan = plan;
    this.runners = runners;
    this.programs = [
      ...new Set(runners.slice(0, plan.passes.length).map(({ program }) => program)),
    ];

    const writers = ({ name }: Target): PassRunner[] =>
      runners.filter(({ pass }) => pass.target === name);
    // What a pass discards shows an earlier frame.
    const discards = (target: Target): boolean =>
      writers(target).some(({ program }) =>
        program.translation.fragment.some(({ code }) => /\bdiscard\b/.test(code))
      );
    const showsPast = (target: Target): boolean => {
      const first = runners.indexOf(writers(target)[0]!);
      return discards(target) ||
        runners.slice(0, first + 1).some((each) => reads(each, target.name));
    };
    this.hasFeedback = plan.targets.some((target) => target.persistent && showsPast(target));
    this.buffers = new Map(plan.targets.map((target, i) => {
      // Shadertoy always has two sides, which only a pass that reads its own or discards can tell.
      const two = writers(target).some((each) => reads(each, target.name)) ||
        (plan.format === "shadertoy" && discards(target));
      const fresh = new Buffer(target, formats[i]!);
      const known = old?.get(target.name);
      const buffer = known?.shape === fresh.shape && known.format === fresh.format ? known : fresh;
      if (two) buffer.needsTwoSides = true;
      return [target.name, buffer];
    }));
    for (const runner of runners) runner.buffer = this.buffers.get(runner.pass.target ?? "");
    this.#cleared = plan.targets.filter((target) => !target.persistent && showsPast(target))
      .map(({ name }) => this.buffers.get(name)!);
  }

  /** Gives each sampler its texture. If that fails, they all keep what they had. */
  connect(supplies: Omit<Supplies, "buffers">, choices: Choices): void {
    const channels = new Channels({ ...supplies, buffers: this.buffers }, choices);
    for (const commit of this.runners.map((runner) => runner.connect(channels))) commit();
  }

  /** Has the next `fit` work out the sizes again, since an input has changed. */
  invalidateSizes(): void {
    this.#width = 0;
  }

  /** Sizes the buffers for a picture, and says whether any of them has changed. */
  fit(width: number, height: number, input: (name: string) => number): boolean {
    if (width === this.#width && height === this.#height) return false;
    const picture: Size = [width, height];
    const whole = (side: number): number => side >= 1 ? Math.floor(Math.min(side, 2 ** 30)) : 1;
    let changed = false;
    for (const { name, size } of this.plan.targets) {
      const [x, y] = size?.(picture, input) ?? picture;
      if (this.buffers.get(name)!.resize(whole(x), whole(y))) changed = true;
    }
    [this.#width, this.#height] = picture;
    return changed;
  }

  clear(): void {
    for (const buffer of this.buffers.values()) buffer.clear();
  }

  /** Draws the passes that have targets. */
  drawBuffers(state: SavedState, quantities: Quantities): void {
    for (const buffer of this.#cleared) buffer.clear();
    for (let i = 0; i < this.runners.length - 1; i++) {
      if (this.runners[i]!.buffer) this.runners[i]!.draw(state, quantities);
    }
  }

  /** Draws the last pass, into the caller's framebuffer. */
  drawPicture(state: SavedState, quantities: Quantities): void {
    this.runners[this.runners.length - 1]!.draw(state, quantities);
  }

  /** Frees it, but for the buffers that it shares with `other`. */
  close(other?: Renderer): void {
    for (const { program } of this.runners) program.close();
    for (const [name, buffer] of this.buffers) {
      if (other?.buffers.get(name) !== buffer) buffer.close();
    }
  }
}
