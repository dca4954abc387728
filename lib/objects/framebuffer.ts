import { checkBlock, runBlock } from "../../base/block.ts";
import { SandboxError } from "../../base/errors.ts";
import { checkArgument, checkOptions, is, rule } from "../../base/options.ts";
import { adviseOnAssignment } from "../../base/read_only.ts";
import { gl } from "../../ffi/gl/gl.ts";
import { GlHandle, type HandleKind, refuseEs2 } from "../context/ownership.ts";
import { ALPHA_RULES, type AlphaOptions, applyAlphaOptions } from "../context/pixel_transfer.ts";
import { getInteger, getViewport } from "../context/query.ts";
import type { Image } from "../image/image.ts";
import {
  allocate,
  antialiasSamples,
  blit,
  checkColorCount,
  checkSamples,
  depthPoint,
  kindOf,
  saveBindings,
  selectColors,
} from "./framebuffer/attachments.ts";
import { ATTACHMENT, type FramebufferOptions, RULES } from "./framebuffer/options.ts";
import { checked, generate } from "./gl_calls.ts";
import { createHandle, titled } from "./handles.ts";
import { checkEach } from "./rules.ts";
import { refreshMipmaps, Texture } from "./texture.ts";

export type { FramebufferOptions };

const KIND: HandleKind = {
  noun: "framebuffer",
  shared: false,
  create: () => generate(gl.genFramebuffers),
  destroy: (id) => gl.deleteFramebuffers(1, Uint32Array.of(id)),
};

const RENDERBUFFER: HandleKind = {
  noun: "renderbuffer",
  shared: true,
  create: () => generate(gl.genRenderbuffers),
  destroy: (id) => gl.deleteRenderbuffers(1, Uint32Array.of(id)),
};

/**
 * A render target that draws into textures. Any use throws `no-context` without a current context,
 * `wrong-context` in a context that does not own it, and `closed` after `close`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createContext, Framebuffer, gl } from "../../mod.ts";
 *
 * using ctx = createContext({ target: "offscreen" });
 * using target = new Framebuffer({ width: 16, height: 16, antialias: true });
 * target.use(() => gl.rectf(-1, 0, 1, 1));
 * assert.deepEqual(target.readPixels().pixel(8, 0), [255, 255, 255, 255]);
 * assert.equal(target.texture.width, 16);
 * ```
 */
export class Framebuffer implements Disposable {
  /** Its name in messages. */
  readonly name: string | undefined;
  /** Its colour textures. With multisampling they hold the result of the last resolve. */
  readonly colors: readonly Texture[];
  /** Its depth texture, if it has one. */
  readonly depth: Texture | undefined;

  readonly #title: string;
  readonly #face: number | undefined;
  readonly #owned: Texture[] = [];
  /** What is drawn to, and what holds the textures. Without multisampling they are one. */
  readonly #handle: GlHandle;
  #resolved: GlHandle;
  readonly #renderbuffers: GlHandle[] = [];
  /** Undefined while `antialias` has yet to ask the driver. */
  #samples: number | undefined;
  #width: number;
  #height: number;
  #built = false;
  /** What `bind` replaced. */
  #previous: { bindings: Disposable; viewport: [number, number, number, number] } | undefined;

  static {
    const resize = "call resize(width, height)";
    adviseOnAssignment(this, "framebuffer", {
      width: resize,
      height: resize,
      samples: "call new Framebuffer({ samples }) for another one",
      texture: "call new Framebuffer({ colors }) for another one",
      id: "GL chooses it",
    });
  }

  /**
   * Describes a framebuffer. It needs no context until it is used.
   *
   * @throws {SandboxError} `invalid-option` if an option is unknown or has a wrong value, or if
   * neither the options nor a texture give a size.
   */
  constructor(options: FramebufferOptions) {
    const action = "create a framebuffer";
    checkOptions(action, options, RULES);
    checkEach(action, "colors", options.colors, ATTACHMENT);
    const { name, colors = [gl.RGBA8], depth = true, samples = 0 } = options;
    const given = [...colors, depth].find((each) => each instanceof Texture);
    const { width = given?.width, height = given?.height } = options;
    if (!width || !height) {
      throw new SandboxError("invalid-option", `Cannot ${action}: it needs a width and a height`);
    }
    const adopt = (source: number | Texture): Texture => {
      if (source instanceof Texture) return source;
      const [wrapS, wrapT] = [gl.CLAMP_TO_EDGE, gl.CLAMP_TO_EDGE];
      this.#owned.push(new Texture({ name, width, height, internalFormat: source, wrapS, wrapT }));
      return this.#owned.at(-1)!;
    };
    this.name = name;
    this.#samples = options.antialias && !samples ? undefined : samples;
    this.colors = Object.freeze(colors.map(adopt));
    this.depth = depth === false ? undefined : adopt(depth === true ? gl.DEPTH24_STENCIL8 : depth);
    [this.#width, this.#height, this.#face] = [width, height, options.face];
    this.#title = titled("framebuffer", name);
    this.#handle = this.#resolved = createHandle(this, KIND, name);
  }

  /** GL's name for the framebuffer that is drawn to. The first read creates it. */
  get id(): number {
    const { id } = this.#handle;
    if (!this.#built) this.#build();
    return id;
  }

  /** Whether GL's object has been made. */
  get hasId(): boolean {
    return this.#handle.exists;
  }

  /** Whether it, or its context, has been closed. */
  get closed(): boolean {
    return this.#handle.closed;
  }

  /** Its width in pixels. */
  get width(): number {
    return this.#width;
  }

  /** Its height in pixels. */
  get height(): number {
    return this.#height;
  }

  /**
   * The samples that were requested. With `antialias`, those that it got: 0 before its first use.
   */
  get samples(): number {
    return this.#samples ?? 0;
  }

  /** Its first colour texture, or its depth texture if it has no colours. */
  get texture(): Texture {
    return this.colors[0] ?? this.depth!;
  }

  get #textures(): Texture[] {
    return this.depth ? [...this.colors, this.depth] : [...this.colors];
  }

  #refuse(why: string): never {
    throw new SandboxError("framebuffer-incomplete", `Cannot use ${this.#title}: ${why}`);
  }

  /** Attaches something for each texture to the framebuffer `id`, and checks the outcome. */
  #attachAll(id: number, attach: (point: number, texture: Texture, index: number) => void): void {
    gl.bindFramebuffer(gl.FRAMEBUFFER, id);
    this.#textures.forEach((texture, index) => {
      const isDepth = index === this.colors.length;
      if (kindOf(texture).startsWith("depth") !== isDepth) {
        this.#refuse(
          isDepth ? "its depth has a colour format" : `colour ${index} has a depth format`,
        );
      }
      attach(isDepth ? depthPoint(texture) : gl.COLOR_ATTACHMENT0 + index, texture, index);
    });
    selectColors(this.colors.length);
    if (gl.checkFramebufferStatus(gl.FRAMEBUFFER) === gl.FRAMEBUFFER_COMPLETE) return;
    this.#refuse(
      this.#textures.length ? "the driver cannot draw to these formats" : "it has no attachments",
    );
  }

  #build(): void {
    const [width, height] = [this.#width, this.#height];
    refuseEs2(`use ${this.#title}`);
    checkColorCount(this.#title, this.colors);
    for (const texture of this.#textures) {
      if (!texture.width) allocate(texture, width, height);
      if (texture.width !== width || texture.height !== height) {
        this.#refuse(
          `it is ${width}×${height}, and a texture is ${texture.width}×${texture.height}`,
        );
      }
      if (texture.target !== gl.TEXTURE_2D && this.#face === undefined) {
        this.#refuse("a cube map needs a face");
      }
    }
    this.#samples ??= antialiasSamples(this.colors);
    if (this.#samples > 1 && this.#resolved === this.#handle) {
      this.#resolved = new GlHandle(KIND, this.name);
    }
    using _ = saveBindings();
    checked(`create ${this.#title}`, () => {
      this.#attachAll(this.#resolved.id, (point, texture) => {
        gl.framebufferTexture2D(gl.FRAMEBUFFER, point, this.#targetOf(texture), texture.id, 0);
      });
      checkSamples(this.#title, this.colors, this.samples);
      if (this.#resolved === this.#handle) return;
      this.#attachAll(this.#handle.id, (point, texture, index) => {
        const { id } = this.#renderbuffers[index] ??= new GlHandle(RENDERBUFFER);
        const previous = getInteger(gl.RENDERBUFFER_BINDING);
        gl.bindRenderbuffer(gl.RENDERBUFFER, id);
        gl.renderbufferStorageMultisample(
          gl.RENDERBUFFER,
          this.samples,
          texture.internalFormat!,
          width,
          height,
        );
        gl.bindRenderbuffer(gl.RENDERBUFFER, previous);
        gl.framebufferRenderbuffer(gl.FRAMEBUFFER, point, gl.RENDERBUFFER, id);
      });
    });
    this.#built = true;
  }

  #targetOf(texture: Texture): number {
    return texture.target === gl.TEXTURE_2D ? gl.TEXTURE_2D : this.#face!;
  }

  /**
   * Sends drawing to it, and sets the viewport to cover it. It clears nothing.
   *
   * @throws {SandboxError} `framebuffer-incomplete` if its attachments do not work together, and
   * `limit` if it has more colours or samples than the driver allows.
   */
  bind(): this {
    const { id } = this;
    if (!this.#previous || getInteger(gl.DRAW_FRAMEBUFFER_BINDING) !== id) {
      this.#previous = { bindings: saveBindings(), viewport: getViewport() };
    }
    gl.bindFramebuffer(gl.FRAMEBUFFER, id);
    gl.viewport(0, 0, this.#width, this.#height);
    return this;
  }

  /** Resolves it, and restores the framebuffer and the viewport from before `bind`. */
  unbind(): this {
    if (!this.#previous) return this;
    try {
      return this.resolve();
    } finally {
      this.#restorePrevious();
    }
  }

  #restorePrevious(): void {
    const previous = this.#previous;
    this.#previous = undefined;
    if (!previous || !this.#handle.usable) return;
    previous.bindings[Symbol.dispose]();
    gl.viewport(...previous.viewport);
  }

  /**
   * Runs `draw` between `bind` and `unbind`. It also unbinds if `draw` throws. Calls can be nested.
   *
   * @returns The result of `draw`.
   * @throws {SandboxError} `invalid-argument` if `draw` is async, and whatever `bind` throws.
   */
  use<Result>(draw: () => Result): Result {
    const action = `use ${this.#title}`;
    checkBlock(action, draw);
    if (this.#previous && getInteger(gl.DRAW_FRAMEBUFFER_BINDING) === this.id) {
      return runBlock(action, draw);
    }
    const previous = this.#previous;
    this.bind();
    try {
      return runBlock(action, draw);
    } finally {
      if (!this.closed) this.unbind().#previous = previous;
    }
  }

  /** Updates its textures: it averages the samples, and generates any mipmaps. */
  resolve(): this {
    const { id } = this;
    if (this.#resolved !== this.#handle) blit(id, this.#resolved.id, this);
    for (const texture of this.colors) refreshMipmaps(texture);
    return this;
  }

  /**
   * Resolves it, and reads one of its colour textures.
   *
   * @param which The index in `colors`, or options with that index as `color`. Default: 0.
   * @returns A copy, top row first.
   * @throws {SandboxError} `invalid-argument` if it has no such colour.
   */
  readPixels(which: number | (AlphaOptions & { color?: number }) = 0): Image {
    const action = `read ${this.#title}`;
    const options = typeof which === "object" ? which : { color: which };
    // A bare index is an argument, and is refused as one.
    if (options === which) checkOptions(action, options, { color: is.integer(), ...ALPHA_RULES });
    const { color = 0 } = options;
    const texture = this.colors[color];
    const isColor = rule("the index of one of its colours", () => !!texture);
    checkArgument(action, "the colour", color, isColor);
    this.resolve();
    return applyAlphaOptions(texture!.readPixels({ target: this.#targetOf(texture!) }), options);
  }

  /**
   * Resizes it and its textures, which lose their content. With the same size it does nothing.
   *
   * @param width In pixels, at least 1.
   * @param height In pixels, at least 1.
   * @throws {SandboxError} `invalid-argument` if a side is not a positive whole number, and `limit`
   * if it is too large for a texture.
   */
  resize(width: number, height: number): this {
    const action = `resize ${this.#title}`;
    checkArgument(action, "the width", width, RULES.width);
    checkArgument(action, "the height", height, RULES.height);
    if (width === this.#width && height === this.#height) return this;
    const bound = this.id === getInteger(gl.DRAW_FRAMEBUFFER_BINDING);
    for (const texture of this.#textures) allocate(texture, width, height);
    [this.#width, this.#height, this.#built] = [width, height, false];
    return bound ? this.bind() : this;
  }

  /** Frees it, and the textures that it made. Closing again does nothing. */
  close(): void {
    if (
      this.hasId && this.#handle.usable &&
      getInteger(gl.DRAW_FRAMEBUFFER_BINDING) === this.#handle.id
    ) this.#restorePrevious();
    for (const part of [this.#handle, this.#resolved, ...this.#renderbuffers, ...this.#owned]) {
      part.close();
    }
  }

  /** Calls {@linkcode Framebuffer.close}. */
  [Symbol.dispose](): void {
    this.close();
  }
}
