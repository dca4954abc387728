/** One pass, ready to be drawn: its uniforms, its textures and its draw call. @module */
import { gl } from "../../ffi/gl/gl.ts";
import { FACE_UNIFORM, VIEWPORT_UNIFORM } from "../glsl/effect/types.ts";
import type { Uniform } from "../objects/program/uniform.ts";
import type { Buffer } from "./buffer.ts";
import type { Channels, Source } from "./channels.ts";
import type { SavedState } from "./gl_state.ts";
import { isSampler, type PassProgram } from "./pass_program.ts";
import type { Channel, Feed, Pass } from "./plan.ts";
import type { Quantities } from "./quantities.ts";

/** A uniform that gets its numbers in each frame. */
interface Fed {
  readonly name: string;
  readonly uniform: Uniform;
  readonly numbers: ReturnType<Uniform["pack"]>;
  readonly feed: Feed;
  /** For sizes and times: what each element tells of. */
  sources: readonly (Source | undefined)[];
}

/** A sampler that the program uses. Its place in the list is its texture unit. */
export interface SamplerUse {
  readonly name: string;
  readonly type: string;
  readonly channel: Channel | undefined;
}

export class PassRunner {
  readonly pass: Pass;
  readonly program: PassProgram;
  readonly samplers: readonly SamplerUse[];
  /** What it draws into. With none, that is the caller's framebuffer. */
  buffer: Buffer | undefined;

  readonly #fed: Fed[] = [];
  readonly #viewport: number;
  readonly #face: number;
  readonly #zeros = new Float32Array(4);
  #sources: readonly Source[] = [];

  constructor(pass: Pass, program: PassProgram) {
    this.pass = pass;
    this.program = program;
    this.#viewport = program.active(VIEWPORT_UNIFORM)?.location ?? -1;
    this.#face = program.active(FACE_UNIFORM)?.location ?? -1;
    const samplers: SamplerUse[] = [];
    for (const declared of program.translation.uniforms) {
      const { name, driverName, type, length } = declared;
      const variable = program.program.uniforms[driverName];
      if (!variable) continue;
      const feed = pass.feed(name, isSampler(declared));
      const uniform = program.active(driverName);
      if (uniform && feed && uniform.type.columns === 1) {
        const numbers = uniform.pack(new Array(uniform.components * uniform.size).fill(0)).slice();
        this.#fed.push({ name, uniform, numbers, feed, sources: [] });
      }
      for (let i = 0; isSampler(declared) && i < variable.size; i++) {
        const element = length ? `[${i}]` : "";
        const channel = !length && feed && "channel" in feed ? feed.channel : undefined;
        program.program.set(driverName + element, samplers.length);
        samplers.push({ name: name + element, type, channel });
      }
    }
    this.samplers = samplers;
  }

  /** Finds the textures of its samplers. It returns what takes them on, so that a failure changes nothing. */
  connect(channels: Channels): () => void {
    const sources = this.samplers.map(({ name, type, channel }) =>
      channels.open(channel, type, name)
    );
    const sourceOf = (channel: Channel | undefined): Source | undefined =>
      channel &&
      (sources[this.samplers.findIndex((each) => each.channel === channel)] ??
        channels.open(channel));
    const described = this.#fed.map(({ feed }) =>
      ("sizes" in feed ? feed.sizes : "times" in feed ? feed.times : []).map(sourceOf)
    );
    return () => {
      this.#sources = sources;
      this.#fed.forEach((fed, i) => fed.sources = described[i]!);
    };
  }

  /** The size of what a sampler reads, if the program uses it and it is not empty. */
  sizeOf(sampler: string): number[] | undefined {
    const source = this.#sources[this.samplers.findIndex(({ name }) => name === sampler)];
    return source?.size(0) ? [0, 1, 2].map((axis) => source.size(axis)) : undefined;
  }

  #setUniform({ uniform, numbers, feed, sources }: Fed, quantities: Quantities): void {
    const { components, size } = uniform;
    const shared = "quantity" in feed
      ? quantities.get(feed.quantity)
      : "constant" in feed
      ? feed.constant
      : undefined;
    for (let element = 0; element < size; element++) {
      const source = sources[element];
      for (let i = 0; i < components; i++) {
        const value = shared ? shared[i] : "sizes" in feed ? source?.size(i) : source?.time();
        numbers[element * components + i] = value ?? 0;
      }
    }
    uniform.write(numbers, size);
  }

  #drawInto(state: SavedState, framebuffer: number, width: number, height: number): void {
    gl.bindFramebuffer(gl.DRAW_FRAMEBUFFER, framebuffer);
    const x = this.buffer ? 0 : state.viewport[0]!;
    const y = this.buffer ? 0 : state.viewport[1]!;
    state.setViewport(x, y, width, height);
    if (this.#viewport >= 0) gl.uniform4f(this.#viewport, x, y, width, height);
    // The author's vertex shader may leave a part uncovered.
    if (this.buffer && this.pass.vertexLines) gl.clearBufferfv(gl.COLOR, 0, this.#zeros);
    gl.drawArrays(gl.TRIANGLE_STRIP, 0, this.program.translation.vertexCount);
  }

  draw(state: SavedState, quantities: Quantities): void {
    const { buffer, program: { program, assigned } } = this;
    const width = quantities.width = buffer ? buffer.width : quantities.pictureWidth;
    const height = quantities.height = buffer ? buffer.height : quantities.pictureHeight;
    gl.useProgram(program.id);
    for (const fed of this.#fed) if (!assigned.has(fed.name)) this.#setUniform(fed, quantities);
    for (let unit = 0; unit < this.#sources.length; unit++) this.#sources[unit]!.bind(state, unit);
    if (!buffer) return this.#drawInto(state, state.framebuffer, width, height);
    const { faces } = buffer.back;
    for (let face = 0; face < faces.length; face++) {
      if (this.#face >= 0) gl.uniform1i(this.#face, face);
      this.#drawInto(state, faces[face]!.id, width, height);
    }
    buffer.swap();
  }
}
