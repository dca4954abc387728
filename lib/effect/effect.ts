import { SandboxError } from "../../base/errors.ts";
import { toPath } from "../../base/files.ts";
import { checkArgument, checkOptions, is } from "../../base/options.ts";
import { warn } from "../../base/warn.ts";
import { nodePath } from "../../deps.ts";
import { gl } from "../../ffi/gl/gl.ts";
import { type GlHandle, type HandleKind, requireContext } from "../context/ownership.ts";
import { noteReading, setStamps, stampsOf } from "../files/file_stamp.ts";
import { displayPath } from "../glsl/assemble.ts";
import { generate } from "../objects/gl_calls.ts";
import { createHandle } from "../objects/handles.ts";
import type { Emitter } from "../window/emitter.ts";
import type { InputEventMap, KeyEvent } from "../window/events.ts";
import { listen, numberOfKey } from "./input.ts";
import { Media } from "./media/media.ts";
import {
  checkEffectOptions,
  type EffectFrame,
  type EffectInput,
  type EffectOptions,
  type EffectPointer,
  type EffectReadOptions,
  type EffectValue,
  FRAME_RULES,
} from "./options.ts";
import type { Plan } from "./plan.ts";
import { Player } from "./player.ts";
import { isFolder, readPlan } from "./read.ts";

/** An effect's own GL object is a vertex array with no attributes, which a core profile needs. */
const KIND: HandleKind = {
  noun: "effect",
  shared: false,
  create: () => generate(gl.genVertexArrays),
  destroy: (id) => gl.deleteVertexArrays(1, Uint32Array.of(id)),
};

const NEXT_FRAME: EffectFrame = {};

/**
 * A shader that covers the whole picture, with all of its passes: one from Shadertoy, an ISF file,
 * or plain GLSL as glslViewer and glslsandbox run it. Its first use reads and compiles it. Any use
 * of GL throws `no-context` without a current context, `wrong-context` in another context than its
 * first, and `closed` after `close`.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createContext, Effect } from "../../mod.ts";
 *
 * using ctx = createContext({ target: "offscreen", width: 4, height: 4 });
 * using effect = new Effect({
 *   source: `uniform float speed;
 *     void mainImage(out vec4 color, vec2 place) { color = vec4(speed * iTime, 0, 0, 1); }`,
 * });
 * effect.set("speed", 2);
 * effect.render({ time: 0.5 });
 * assert.deepEqual(ctx.readPixels().pixel(0, 0), [255, 0, 0, 255]);
 * ```
 */
export class Effect implements Disposable {
  /** Its name in messages. */
  readonly name: string | undefined;
  /** Its file or folder, if it has one. */
  readonly filename: string | undefined;

  readonly #options: EffectOptions;
  readonly #label: string;
  readonly #handle: GlHandle;
  readonly #media: Media;
  readonly #player: Player;
  readonly #defines: Readonly<Record<string, string>>;
  readonly #warnings = new Set<string>();
  #stamps = new Map<string, string>();
  #plan: Plan | undefined;

  /**
   * Describes an effect. It reads nothing and needs no context until it is used.
   *
   * @throws {SandboxError} `invalid-option` if an option is unknown or has a wrong value, or if
   * there is neither a `source` nor a `filename`.
   */
  constructor(options: EffectOptions) {
    checkEffectOptions(options, false);
    const { name, source, filename, media = [], defines = {} } = this.#options = { ...options };
    if ((source ?? filename) === undefined) {
      const why = "it needs a source or a filename";
      throw new SandboxError("invalid-option", `Cannot create an effect: ${why}`);
    }
    if (typeof filename === "string" && /^https?:\/\//i.test(filename)) {
      const why = "nothing is fetched. Save the shader, or its JSON, to a file";
      throw new SandboxError("invalid-argument", `Cannot read "${filename}": ${why}`);
    }
    const resolve = (path: string | URL): string => nodePath().resolve(toPath(path));
    const path = this.filename = filename === undefined ? undefined : resolve(filename);
    this.name = name;
    this.#label = path === undefined ? name ?? "<source>" : displayPath(path);
    this.#handle = createHandle(this, KIND, name ?? (path && this.#label));
    this.#defines = Object.fromEntries(
      Object.entries(defines).map(([macro, value]) => [
        macro,
        String(typeof value === "boolean" ? Number(value) : value),
      ]),
    );
    const home = path && (isFolder(path) ? path : nodePath().dirname(path));
    const folders = [...[media].flat().map(resolve), ...home ? [`${home}/media`, home] : []];
    const onWarning = (message: string): void => this.#warn(message);
    this.#media = new Media([...new Set(folders)], onWarning);
    const settings = { ...options, label: this.#label, defines: this.#defines, onWarning };
    this.#player = new Player(settings, this.#media);
  }

  /**
   * Reads an effect. It needs no context until it is drawn or set.
   *
   * @param path Shadertoy's JSON, an ISF file, a fragment shader, or a folder of Shadertoy's tabs.
   * @returns The effect, not yet compiled.
   * @throws {SandboxError} `not-found`, `permission` or `io` if a file cannot be read, `bad-effect`
   * with the place if it is malformed, and `limit` if it is too large or has too many passes.
   */
  static read(path: string | URL, options: EffectReadOptions = {}): Effect {
    checkArgument("read an effect", "the path", path, is.path);
    checkEffectOptions(options, true);
    const effect = new Effect({ ...options, filename: path });
    effect.#currentPlan();
    return effect;
  }

  #warn(message: string): void {
    if (this.#warnings.has(message)) return;
    this.#warnings.add(message);
    (this.#options.onWarning ?? warn)(message);
  }

  #read(): Plan {
    const { source, shader, includePaths } = this.#options;
    const stamps = new Map<string, string>();
    const origin = {
      label: this.#label,
      filename: this.filename,
      includePaths: includePaths?.map(toPath),
      defines: this.#defines,
      stamps,
    };
    try {
      const plan = readPlan(origin, source, shader);
      for (const warning of plan.warnings) this.#warn(`In "${this.#label}", ${warning}`);
      return plan;
    } finally {
      this.#stamps = stamps;
      // A watch must compare with the files as they were read, or it would miss an early save.
      setStamps(this, new Map([...stampsOf(this) ?? [], ...stamps]));
    }
  }

  #currentPlan(): Plan {
    return this.#plan ??= this.#read();
  }

  /** Refuses where GL cannot compile or draw, and gives the name of the vertex array. */
  #claim(verb: string): number {
    if (!this.#handle.exists && !this.closed) {
      const action = `${verb} "${this.#label}"`;
      if (!requireContext(action).features.meets("330 es300")) {
        const why = "it needs OpenGL 3.3 or OpenGL ES 3.0";
        throw new SandboxError("unsupported", `Cannot ${action}: ${why}`);
      }
    }
    const { id } = this.#handle;
    const { inPrimitive, listMode } = requireContext("use an effect");
    if (!inPrimitive && !listMode) return id;
    const where = inPrimitive ? "inside a primitive block" : "in a display list";
    throw new SandboxError("invalid-state", `Cannot ${verb} "${this.#label}" ${where}`);
  }

  #preparedPlayer(): Player {
    this.prepare();
    return this.#player;
  }

  /** What it is written for. `"glsl"` is one plain shader. */
  get format(): "shadertoy" | "isf" | "glsl" {
    return this.#currentPlan().format;
  }

  /** The name that its file gives it, if any. */
  get title(): string | undefined {
    return this.#currentPlan().title;
  }

  /** The names of its passes, in the order in which they run. */
  get passes(): string[] {
    return this.#currentPlan().passes.map(({ name }) => name);
  }

  /** The uniforms that it leaves to you. Reading this compiles it. */
  get inputs(): EffectInput[] {
    return this.#preparedPlayer().inputs;
  }

  /** Whether a frame depends on the one before. Reading this compiles it. */
  get feedback(): boolean {
    return this.#preparedPlayer().hasFeedback;
  }

  /** Whether a pass reads the keyboard. Reading this compiles it. */
  get usesKeyboard(): boolean {
    return this.#preparedPlayer().usesKeyboard;
  }

  /** The number of the last frame that was drawn. It is -1 at first, and after `reset`. */
  get frame(): number {
    return this.#player.frame;
  }

  /** The warnings that it has given. */
  get warnings(): string[] {
    return [...this.#warnings];
  }

  /** The paths of the files that it has read or looked for, with its includes and media. */
  get files(): string[] {
    const own = this.filename && this.#options.source === undefined ? [this.filename] : [];
    return [...new Set([...own, ...this.#stamps.keys(), ...this.#media.files])];
  }

  /** Whether it has been compiled. */
  get prepared(): boolean {
    return this.#player.loaded && !this.closed;
  }

  /** Whether it, or its context, has been closed. */
  get closed(): boolean {
    return this.#handle.closed;
  }

  /**
   * Compiles every pass and loads the media, unless that has been done.
   *
   * @throws {SandboxError} `shader-compile` with the file, the pass and the line, `program-link`,
   * `unsupported` before OpenGL 3.3 or OpenGL ES 3.0, and whatever {@linkcode Effect.read} throws.
   */
  prepare(): this {
    this.#claim("compile");
    if (this.#player.loaded) return this;
    this.#player.load(this.#currentPlan());
    for (const path of this.#media.files) noteReading(this, path);
    return this;
  }

  /**
   * Sets a uniform in every pass that has it, until it is set again. It compiles the effect first.
   *
   * @param name Such as `"speed"`, `"weights[2]"`, `"light.color"` or `"iChannel0"`.
   * @param values Numbers, as `Program.set` takes them. A sampler takes a `Texture`, or the path of
   * an image, a video or a sound.
   * @throws {SandboxError} `not-found` for a name that no pass declares, `invalid-argument` if the
   * type or the number of values is wrong, and whatever `prepare` throws.
   */
  set(name: string, ...values: EffectValue[]): this {
    checkArgument("set a uniform", "the name", name, is.string);
    this.#preparedPlayer().set(name, values.length === 1 ? values[0] : values);
    return this;
  }

  /**
   * Draws all passes, the last over the viewport of the bound framebuffer. GL's state does not
   * affect it, and is left as it was. With {@linkcode Effect.feedback}, it first runs the frames
   * that were skipped, from 0 if `frame` has gone back, and the same frame again advances nothing.
   *
   * @throws {SandboxError} `limit` if that takes more than 100,000 frames or a buffer is too large,
   * `invalid-state` in a display list, and whatever `prepare` throws.
   */
  render(frame: EffectFrame = NEXT_FRAME): void {
    checkOptions("render an effect", frame, FRAME_RULES);
    const vertexArray = this.#claim("render");
    if (!this.#player.loaded) this.prepare();
    this.#player.render(frame, vertexArray);
  }

  /**
   * Tells it where the pointer is, for `iMouse`, `u_mouse` and `mouse`.
   *
   * @throws {SandboxError} `invalid-argument` if `x` or `y` is not a number.
   */
  pointer(pointer: EffectPointer): this {
    const action = "move an effect's pointer";
    checkArgument(action, "the pointer", pointer, is.object);
    const { x, y, down = this.#player.pointer.down } = pointer;
    checkArgument(action, "x", x, is.number);
    checkArgument(action, "y", y, is.number);
    checkArgument(action, "down", down, is.boolean);
    this.#player.pointer.update(x, y, down);
    return this;
  }

  /**
   * Tells it that a key has gone down or up, for Shadertoy's keyboard.
   *
   * @param key A key event, a `code` such as `"KeyW"`, or a browser's `keyCode` such as 87. A key
   * that has no such number is ignored.
   */
  key(key: Pick<KeyEvent, "key" | "latinKey" | "code"> | string | number, down: boolean): this {
    checkArgument("press a key", "the key", key, is.either(is.object, is.string, is.integer()));
    checkArgument("press a key", "down", down, is.boolean);
    const number = numberOfKey(key);
    if (number) this.#media.keyboard[down ? "press" : "release"](number);
    return this;
  }

  /**
   * Gives it the pointer and the keys of a context or a widget that it fills.
   *
   * @returns What stops that, when it is disposed of.
   */
  listen(source: Pick<Emitter<InputEventMap>, "addEventListener">): Disposable {
    checkArgument("listen to input", "the source", source, is.instance(EventTarget));
    return listen(source, this);
  }

  /** Empties its buffers, so that the next frame is the first. What was set stays. */
  reset(): this {
    this.#player.reset();
    return this;
  }

  /**
   * Reads its files again, and compiles it if that has been tried before. Its values stay, and so
   * does each buffer that keeps its name and format. A failure throws as in `prepare`, and the
   * effect stays as it was.
   */
  reload(): void {
    const isInUse = this.#handle.exists || this.closed;
    if (isInUse) this.#claim("reload");
    const plan = this.#read();
    if (isInUse) this.#player.load(plan);
    this.#plan = plan;
  }

  /** Frees its programs, buffers and media, but no texture of yours. Closing again does nothing. */
  close(): void {
    this.#player.close();
    this.#media.close();
    this.#handle.close();
  }

  /** Calls {@linkcode Effect.close}. */
  [Symbol.dispose](): void {
    this.close();
  }
}
