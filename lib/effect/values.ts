/** What the user has set. It outlives the programs, so that a reload keeps it. @module */
import { describe, SandboxError } from "../../base/errors.ts";
import { toPath } from "../../base/files.ts";
import { didYouMean } from "../../base/nearest.ts";
import { is } from "../../base/options.ts";
import { nodePath } from "../../deps.ts";
import { snapshot } from "../objects/program/uniform.ts";
import { Texture } from "../objects/texture.ts";
import type { Choices } from "./channels.ts";
import { type EffectInput, isPicture } from "./options.ts";
import { isSampler, withoutIndex } from "./pass_program.ts";
import type { Channel } from "./plan.ts";
import type { Renderer } from "./renderer.ts";

function numbersOf(value: unknown): number[] {
  const isList = Array.isArray(value) || ArrayBuffer.isView(value);
  return isList ? Array.from(value as ArrayLike<unknown>).flatMap(numbersOf) : [Number(value)];
}

function choiceOf(picture: Texture | string | URL): Texture | string {
  return picture instanceof Texture ? picture : nodePath().resolve(toPath(picture));
}

/** Gives each sampler of a renderer its texture. */
export type Connect = (renderer: Renderer, choices: Choices) => void;

export class Values {
  readonly #label: string;
  readonly #connect: Connect;
  readonly #numbers = new Map<string, unknown>();
  #choices: Choices;
  /** The momentary inputs that wait for a frame. */
  readonly #pending = new Set<string>();

  constructor(
    label: string,
    channels: readonly (Texture | string | URL | undefined)[],
    connect: Connect,
  ) {
    this.#label = label;
    this.#connect = connect;
    this.#choices = new Map(channels.flatMap((each, i) => each ? [[i, choiceOf(each)]] : []));
  }

  #write({ programs }: Renderer, name: string, value: unknown): void {
    for (const program of programs) program.write(name, value);
    for (const { assigned } of programs) assigned.add(withoutIndex(name));
  }

  #refuse(code: "not-found" | "invalid-argument", name: string, why: string): never {
    throw new SandboxError(code, `Cannot set "${name}" in "${this.#label}": ${why}`);
  }

  /** Sets a uniform in every pass that has it. A struct takes an object. */
  set(renderer: Renderer, name: string, value: unknown): void {
    if (is.object.test(value) && Object.getPrototypeOf(value) === Object.prototype) {
      for (const [key, member] of Object.entries(value!)) {
        this.set(renderer, `${name}.${key}`, member);
      }
      return;
    }
    const { programs, plan } = renderer;
    const input = plan.inputs.find((each) => each.name === name);
    const declared = programs.map((program) => program.declared(name)).find(Boolean) ?? input ??
      this.#offered(renderer, name);
    if (!declared) {
      const names = this.list(renderer).map((each) => each.name);
      const known = names.length ? `Its inputs are ${names.join(", ")}` : "It has no inputs";
      this.#refuse(
        "not-found",
        name,
        `there is no such uniform.${didYouMean(name, names)} ${known}`,
      );
    }
    if (isSampler(declared)) return this.#choose(renderer, name, value);
    if (isPicture(value)) {
      this.#refuse("invalid-argument", name, `got ${describe(value)}, expected a ${declared.type}`);
    }
    this.#write(renderer, name, value);
    // The order is kept, since an element may be set after its whole array, or before.
    this.#numbers.delete(name);
    this.#numbers.set(name, snapshot(value));
    if (input?.momentary) this.#pending.add(name);
    if (input) renderer.invalidateSizes();
  }

  #choose(renderer: Renderer, name: string, value: unknown): void {
    if (!isPicture(value)) {
      const why = `got ${describe(value)}, expected a Texture or a path`;
      this.#refuse("invalid-argument", name, why);
    }
    const uses = renderer.runners.flatMap(({ samplers }) => samplers).filter((use) =>
      use.name === name
    );
    if (uses.length && uses.every(({ channel }) => channel?.target)) {
      this.#refuse("invalid-argument", name, `it reads ${uses[0]!.channel!.target}`);
    }
    // A channel goes by its number, which reaches those too who ask only for its size.
    const key = this.#channelOf(renderer, name)?.index ?? name;
    const choice = choiceOf(value);
    if (choice === this.#choices.get(key)) return;
    const choices = new Map(this.#choices).set(key, choice);
    this.#connect(renderer, choices);
    this.#choices = choices;
  }

  /** A uniform that the format offers and no pass uses. */
  #offered({ plan }: Renderer, name: string): { type: string } | undefined {
    const type = plan.passes[0]!.uniforms?.get(withoutIndex(name));
    return type === undefined ? undefined : { type };
  }

  #channelOf({ plan }: Renderer, name: string): Channel | undefined {
    return plan.passes.map((pass) => pass.feed(name, true))
      .map((feed) => feed && "channel" in feed ? feed.channel : undefined)
      .find((channel) => channel && channel.target === undefined);
  }

  /** Gives new programs the defaults, and then all that was set and still fits. */
  apply(renderer: Renderer): void {
    for (const { name, default: value } of renderer.plan.inputs) {
      if (value) renderer.programs.forEach((program) => program.write(name, value));
    }
    for (const [name, value] of this.#numbers) {
      try {
        this.#write(renderer, name, value);
      } catch (error) {
        // Its type has changed.
        if (!(error instanceof SandboxError)) throw error;
      }
    }
    this.#connect(renderer, this.#choices);
  }

  /** A frame has seen the momentary inputs. */
  endFrame({ plan, programs }: Renderer): void {
    if (!this.#pending.size) return;
    for (const { name, default: value = [0] } of plan.inputs) {
      if (!this.#pending.has(name)) continue;
      this.#numbers.delete(name);
      for (const program of programs) program.write(name, value);
    }
    this.#pending.clear();
  }

  /** An input's numbers after all that has been set of it, whole or by element. */
  #numbersOf(name: string, initial: readonly number[] | undefined): number[] | undefined {
    let all = initial && [...initial];
    for (const [key, value] of this.#numbers) {
      if (withoutIndex(key) !== name) continue;
      const numbers = numbersOf(value);
      const start = Number(key.slice(name.length + 1, -1)) * numbers.length;
      all = Array.from(
        { length: Math.max(all?.length ?? 0, start + numbers.length) },
        (_, i) => numbers[i - start] ?? all?.[i] ?? 0,
      );
    }
    return all;
  }

  /** The first number of an input, for the size of a buffer. */
  first({ plan }: Renderer, name: string): number {
    return this.#numbersOf(name, plan.inputs.find((each) => each.name === name)?.default)?.[0] ?? 0;
  }

  /** The inputs that the file describes, and then each other uniform in use that has no feed. */
  list(renderer: Renderer): EffectInput[] {
    const inputs = new Map<string, Omit<EffectInput, "value">>();
    for (const input of renderer.plan.inputs) inputs.set(input.name, input);
    for (const { pass, program } of renderer.runners.slice(0, renderer.plan.passes.length)) {
      for (const uniform of program.translation.uniforms) {
        const { name, driverName, type, length, value } = uniform;
        if (inputs.has(name) || !program.program.uniforms[driverName]) continue;
        const feed = pass.feed(name, isSampler(uniform));
        if (feed && !("channel" in feed)) continue;
        if (feed && (feed.channel.target || feed.channel.medium?.kind === "keyboard")) continue;
        inputs.set(name, { name, type: length ? `${type}[${length}]` : type, default: value });
      }
    }
    return Array.from(inputs.values(), (input) => {
      const { name } = input;
      if (!isSampler(input)) {
        return { ...input, value: this.#numbersOf(name, input.default) };
      }
      const { index: channel, medium } = this.#channelOf(renderer, name) ?? {};
      const value = this.#choices.get(channel ?? name) ?? medium?.path ?? medium?.file;
      const size = renderer.runners.filter(({ samplers }) =>
        samplers.some((use) => use.name === name && !use.channel?.target)
      )[0]?.sizeOf(name);
      return { ...input, channel, value, size };
    });
  }
}
