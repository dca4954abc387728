import { SandboxError } from "../base/errors.ts";
import { checkOptions, is, withoutUndefined } from "../base/options.ts";
import type { Effect } from "../lib/effect/effect.ts";
import type { EffectOptions } from "../lib/effect/options.ts";
import type { Font } from "../lib/font/font.ts";
import type { FontOptions } from "../lib/font/options.ts";
import type { Model } from "../lib/model/model.ts";
import type { BufferObject, BufferObjectOptions } from "../lib/objects/buffer_object.ts";
import type { Program } from "../lib/objects/program.ts";
import type { Shader, ShaderOptions } from "../lib/objects/shader.ts";
import type { Texture, TextureOptions } from "../lib/objects/texture.ts";
import type { VertexArray } from "../lib/objects/vertex_array.ts";
import { type Factory, type Resource, ResourceCache } from "./cache.ts";
import {
  bufferFactory,
  effectFactory,
  fontFactory,
  modelFactory,
  shaderFactory,
  textureFactory,
  vertexArrayFactory,
} from "./factories.ts";
import { Fallbacks } from "./fallbacks.ts";
import { Finder } from "./finder.ts";
import {
  checkSettings,
  type ModelConfig,
  type ProgramConfig,
  type ResManOptions,
  type ResourceConfig,
  type VertexArrayConfig,
} from "./options.ts";
import { programFactory, type Shaders } from "./program_factory.ts";
import { type Watch, Watcher, type WatchOptions } from "./watcher.ts";

/**
 * Finds textures, buffers, vertex arrays, shaders, programs, fonts, models and effects by name, in
 * its folders and its configuration, and caches them. You can change its settings at any time; a
 * change applies to the names that have not been used yet. Any lookup throws `cycle` if aliases
 * form a cycle, and `invalid-option` if the resource's options are wrong.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { createContext, gl, ResMan } from "../mod.ts";
 *
 * using ctx = createContext({ target: "offscreen" });
 * using res = new ResMan({
 *   path: "examples/res",
 *   textureConfig: { "*": { magFilter: gl.NEAREST }, floor: "tiles" },
 * });
 * assert.equal(res.texture("floor"), res.texture("tiles"));
 * assert.equal(res.texture("floor").width, 256);
 * ```
 */
export class ResMan implements Disposable {
  /** The root folder. */
  path: string | URL = ".";
  /** The folder of textures: relative to `path`, unless it is absolute or begins with a dot. */
  texturePath: string | URL = "tex";
  /** The folder of shaders. */
  shaderPath: string | URL = "shader";
  /** The folder of buffers' files. */
  dataPath: string | URL = "data";
  /** The folder of fonts. */
  fontPath: string | URL = "font";
  /** The folder of models. */
  modelPath: string | URL = "model";
  /** The folder of effects. */
  effectPath: string | URL = "effect";
  /** Ranks by extension that replace the default ones, for images of one name. The lowest wins. */
  texFmtPriority: Record<string, number> = {};
  /** Options for textures, by name. */
  textureConfig: ResourceConfig<TextureOptions> = {};
  /** Options for buffers, by name. */
  bufferConfig: ResourceConfig<BufferObjectOptions> = {};
  /** Options for vertex arrays, by name. */
  vertexArrayConfig: ResourceConfig<VertexArrayConfig> = {};
  /** Options for shaders, by name. */
  shaderConfig: ResourceConfig<ShaderOptions> = {};
  /** Options for programs, by name. */
  programConfig: ResourceConfig<ProgramConfig> = {};
  /** Options for fonts, by name. */
  fontConfig: ResourceConfig<FontOptions> = {};
  /** Options for models, by name. */
  modelConfig: ResourceConfig<ModelConfig> = {};
  /** Options for effects, by name. */
  effectConfig: ResourceConfig<EffectOptions> = {};

  readonly #finder = new Finder(this);
  readonly #textures = new ResourceCache<Texture>("texture", this.#finder);
  readonly #buffers = new ResourceCache<BufferObject>("buffer", this.#finder);
  readonly #vertexArrays = new ResourceCache<VertexArray>("vertexArray", this.#finder);
  readonly #shaders = new ResourceCache<Shader>("shader", this.#finder);
  readonly #programs = new ResourceCache<Program>("program", this.#finder);
  readonly #fonts = new ResourceCache<Font>("font", this.#finder);
  readonly #models = new ResourceCache<Model>("model", this.#finder);
  readonly #effects = new ResourceCache<Effect>("effect", this.#finder);
  readonly #caches: readonly ResourceCache<Resource>[] = [
    this.#textures,
    this.#buffers,
    this.#vertexArrays,
    this.#shaders,
    this.#programs,
    this.#fonts,
    this.#models,
    this.#effects,
  ];
  readonly #fallbacks = new Fallbacks(this.#finder, this.#textures, this.#fonts);
  readonly #watcher = new Watcher(this.#caches);

  /**
   * Creates a manager. It reads nothing until you ask for a resource.
   *
   * @throws {SandboxError} `invalid-option` if an option is unknown or has a wrong value.
   */
  constructor(options: ResManOptions = {}) {
    checkSettings("create a resource manager", options);
    Object.assign(this, withoutUndefined(options));
  }

  /**
   * Gets a texture. Its file is decoded at its first use.
   *
   * @param name A file's name or relative path, with or without its extension, or a configured
   * name.
   * @returns The cached texture. For a missing one it warns once, and returns the texture named
   * `default`, or else a checkerboard.
   */
  texture(name: string): Texture {
    return this.#textures.get(name, this.#fallbacks.texture);
  }

  /** The same as {@linkcode ResMan.texture}. */
  tex(name: string): Texture {
    return this.texture(name);
  }

  /**
   * Gets a texture, with no fallback.
   *
   * @param options They apply only if the texture is not cached yet.
   * @throws {SandboxError} `not-found` if it has neither a file nor configured content.
   */
  loadTexture(name: string, options: TextureOptions = {}): Texture {
    const textures = this.#textures;
    const real = this.#finder.realName("texture", name);
    if (textures.redirects.get(real)?.fallback) textures.removeRedirect(real);
    return textures.get(
      name,
      () => textures.addOrShare(real, textureFactory(this.#finder, real, options, false)),
    );
  }

  /**
   * Creates a texture, from the file of that name if there is one.
   *
   * @param options They override the configured ones.
   * @throws {SandboxError} `already-exists` if the name is taken, and `not-found` if a given
   * `filename` is missing.
   */
  newTexture(name: string, options: TextureOptions = {}): Texture {
    return this.#textures.create(name, (real) => textureFactory(this.#finder, real, options, true));
  }

  /**
   * Gets a buffer that is configured or was created.
   *
   * @throws {SandboxError} `not-found` for any other name, even if a data file has it.
   */
  buffer(name: string): BufferObject {
    const finder = this.#finder;
    return this.#buffers.get(name, (real) => {
      if (finder.configured("buffer", real)) {
        return this.#buffers.add(real, bufferFactory(finder, real, {}));
      }
      const file = finder.file("buffer", real);
      if (!file) throw finder.notFound("buffer", real);
      const why = `"${file}" is there, but it needs an entry in bufferConfig, or newBuffer()`;
      throw new SandboxError("not-found", `Cannot find the buffer "${real}": ${why}`);
    });
  }

  /**
   * Creates a buffer, from the data file of that name if there is one.
   *
   * @param options They override the configured ones.
   * @throws {SandboxError} `already-exists` if the name is taken, and `not-found` if a given
   * `filename` is missing.
   */
  newBuffer(name: string, options: BufferObjectOptions = {}): BufferObject {
    return this.#buffers.create(name, (real) => bufferFactory(this.#finder, real, options));
  }

  #vertexArrayFactory(name: string, options: VertexArrayConfig): Factory<VertexArray> {
    return vertexArrayFactory(this.#finder, name, options, (buffer) => this.buffer(buffer));
  }

  /**
   * Gets a vertex array that is configured or was created.
   *
   * @throws {SandboxError} `not-found` for any other name, or if a buffer that it names is missing.
   */
  vertexArray(name: string): VertexArray {
    return this.#vertexArrays.get(name, (real) => {
      if (!this.#finder.configured("vertexArray", real)) {
        throw this.#finder.notFound("vertexArray", real);
      }
      return this.#vertexArrays.add(real, this.#vertexArrayFactory(real, {}));
    });
  }

  /** The same as {@linkcode ResMan.vertexArray}. */
  vao(name: string): VertexArray {
    return this.vertexArray(name);
  }

  /**
   * Creates a vertex array.
   *
   * @param options They override the configured ones. A buffer can be a name.
   * @throws {SandboxError} `already-exists` if the name is taken, and `not-found` if a buffer that
   * it names is missing.
   */
  newVertexArray(name: string, options: VertexArrayConfig = {}): VertexArray {
    return this.#vertexArrays.create(name, (real) => this.#vertexArrayFactory(real, options));
  }

  /**
   * Gets a shader.
   *
   * @param name Such as `"water.frag"`. The extension is optional if only one stage has that name.
   * @throws {SandboxError} `not-found` if it is missing, and `invalid-argument` if the name fits
   * several stages.
   */
  shader(name: string): Shader {
    return this.#shaders.get(
      name,
      (real) => this.#shaders.addOrShare(real, shaderFactory(this.#finder, real, {})),
    );
  }

  /**
   * Creates a shader.
   *
   * @param options They override the configured ones.
   * @throws {SandboxError} `already-exists` if the name is taken, and `not-found` if it needs a
   * file that is missing.
   */
  newShader(name: string, options: ShaderOptions = {}): Shader {
    return this.#shaders.create(name, (real) => shaderFactory(this.#finder, real, options));
  }

  #programFactory(name: string, options?: ProgramConfig): Factory<Program> {
    const shaders: Shaders = {
      get: (each) => this.shader(each),
      has: (each) => this.#shaders.entries.has(each),
    };
    return programFactory(this.#finder, name, options, shaders);
  }

  /**
   * Gets a program.
   *
   * @param name `"water"` stands for `water.vert`, `water.frag` and so on.
   * @throws {SandboxError} `not-found` if it has no shaders, or if one that it names is missing.
   */
  program(name: string): Program {
    return this.#programs.get(name, (real) => this.#programs.add(real, this.#programFactory(real)));
  }

  /**
   * Creates a program.
   *
   * @param options Their shaders replace the implied and configured ones, stage by stage. A shader
   * can be a name.
   * @throws {SandboxError} `already-exists` if the name is taken, and `not-found` if it has no
   * shaders or one is missing.
   */
  newProgram(name: string, options: ProgramConfig = {}): Program {
    return this.#programs.create(name, (real) => this.#programFactory(real, options));
  }

  /**
   * Gets a font.
   *
   * @returns The cached font. If it cannot be loaded, this warns once, and returns the font named
   * `default`, or else the built-in face.
   */
  font(name: string): Font {
    return this.#fonts.get(name, this.#fallbacks.font);
  }

  /**
   * Loads a font, with no fallback.
   *
   * @param options They apply only if the font is not cached yet.
   * @throws {SandboxError} `not-found` if its file is missing, and `bad-font` if the file is
   * damaged.
   */
  newFont(name: string, options: FontOptions = {}): Font {
    if (this.#fonts.has(this.#finder.realName("font", name))) return this.font(name);
    return this.#fonts.create(
      name,
      (real) => fontFactory(this.#finder, real, options, real === "default"),
    );
  }

  /**
   * Gets a model.
   *
   * @throws {SandboxError} `not-found` if its file is missing, and `bad-model` if the file is
   * damaged.
   */
  model(name: string): Model {
    return this.#models.get(
      name,
      (real) => this.#models.addOrShare(real, modelFactory(this.#finder, real, {}, false)),
    );
  }

  /**
   * Creates a model, which is empty if no file has that name.
   *
   * @throws {SandboxError} `already-exists` if the name is taken, `not-found` if a given `filename`
   * is missing, and `bad-model` if the file is damaged.
   */
  newModel(name: string, options: ModelConfig = {}): Model {
    return this.#models.create(name, (real) => modelFactory(this.#finder, real, options, true));
  }

  /**
   * Gets an effect. It is read and compiled at its first use.
   *
   * @param name A file's name, with or without its extension, or a folder of Shadertoy's tabs.
   * @throws {SandboxError} `not-found` if it is missing.
   */
  effect(name: string): Effect {
    const effects = this.#effects;
    return effects.get(name, (real) => effects.add(real, effectFactory(this.#finder, real, {})));
  }

  /**
   * Creates an effect.
   *
   * @param options They override the configured ones.
   * @throws {SandboxError} `already-exists` if the name is taken, and `not-found` if it needs a
   * file that is missing.
   */
  newEffect(name: string, options: EffectOptions = {}): Effect {
    return this.#effects.create(name, (real) => effectFactory(this.#finder, real, options));
  }

  /**
   * Updates each resource in place, between frames, when one of its files is saved. If a save
   * cannot be used, the watch reports it and keeps the last good version.
   *
   * @returns The watch, which runs until you close it or the manager.
   */
  watch(options: WatchOptions = {}): Watch {
    checkOptions("watch resources", options, { onReload: is.function, onError: is.function });
    return this.#watcher.add(options);
  }

  #clear(): Resource[] {
    this.#finder.clear();
    this.#fallbacks.clear();
    this.#watcher.forget();
    return this.#caches.flatMap((cache) => cache.clear());
  }

  /**
   * Empties the cache, so that the next lookup loads each resource again. Resources that you still
   * hold keep working, but are no longer watched. The rest are freed after garbage collection.
   */
  clearCache(): void {
    this.#clear();
  }

  /** Ends every watch, and frees and forgets every resource. The manager can be used again. */
  close(): void {
    this.#watcher.stop();
    for (const resource of this.#clear()) resource.close();
  }

  /** Calls {@linkcode ResMan.close}. */
  [Symbol.dispose](): void {
    this.close();
  }
}

/** The default manager, whose root is the working folder until you set its `path`. */
export const res: ResMan = new ResMan();
