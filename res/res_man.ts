import { SandboxError } from "../base/errors.ts";
import { checkOptions, given, is } from "../base/options.ts";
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
 * Finds textures, buffers, vertex arrays, shaders, programs, fonts and models by name, in a folder
 * and in its configuration, and keeps each. Its settings can be changed at any time, and apply to
 * the names that have not been used yet.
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

  readonly #finder = new Finder(this);
  readonly #textures = new ResourceCache<Texture>("texture", this.#finder);
  readonly #buffers = new ResourceCache<BufferObject>("buffer", this.#finder);
  readonly #vertexArrays = new ResourceCache<VertexArray>("vertexArray", this.#finder);
  readonly #shaders = new ResourceCache<Shader>("shader", this.#finder);
  readonly #programs = new ResourceCache<Program>("program", this.#finder);
  readonly #fonts = new ResourceCache<Font>("font", this.#finder);
  readonly #models = new ResourceCache<Model>("model", this.#finder);
  readonly #caches: readonly ResourceCache<Resource>[] = [
    this.#textures,
    this.#buffers,
    this.#vertexArrays,
    this.#shaders,
    this.#programs,
    this.#fonts,
    this.#models,
  ];
  readonly #fallbacks = new Fallbacks(this.#finder, this.#textures, this.#fonts);
  readonly #watcher = new Watcher(this.#caches);

  /** Makes a manager. It reads nothing until a resource is asked for. */
  constructor(options: ResManOptions = {}) {
    checkSettings("create a resource manager", options);
    Object.assign(this, given(options));
  }

  /** The texture of this name. A missing one warns once, and gives `default` or a checkerboard. */
  texture(name: string): Texture {
    return this.#textures.get(name, this.#fallbacks.texture);
  }

  /** The same as {@linkcode ResMan.texture}. */
  tex(name: string): Texture {
    return this.texture(name);
  }

  /** The texture of this name, which must be there. The options apply if it is new. */
  loadTexture(name: string, options: TextureOptions = {}): Texture {
    const textures = this.#textures;
    const real = this.#finder.realName("texture", name);
    if (textures.redirects.get(real)?.fallback) textures.removeRedirect(real);
    return textures.get(
      name,
      () => textures.addOrShare(real, textureFactory(this.#finder, real, options, false)),
    );
  }

  /** Creates a texture, with or without a file. The name must be new. */
  newTexture(name: string, options: TextureOptions = {}): Texture {
    return this.#textures.create(name, (real) => textureFactory(this.#finder, real, options, true));
  }

  /** The buffer of this name, which must be configured or created. */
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

  /** Creates a buffer, from the data file of that name if there is one. The name must be new. */
  newBuffer(name: string, options: BufferObjectOptions = {}): BufferObject {
    return this.#buffers.create(name, (real) => bufferFactory(this.#finder, real, options));
  }

  #vertexArrayFactory(name: string, options: VertexArrayConfig): Factory<VertexArray> {
    return vertexArrayFactory(this.#finder, name, options, (buffer) => this.buffer(buffer));
  }

  /** The vertex array of this name, which must be configured or created. */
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

  /** Creates a vertex array, whose buffers can be given by name. The name must be new. */
  newVertexArray(name: string, options: VertexArrayConfig = {}): VertexArray {
    return this.#vertexArrays.create(name, (real) => this.#vertexArrayFactory(real, options));
  }

  /** The shader of this name, such as `"water.frag"`. */
  shader(name: string): Shader {
    return this.#shaders.get(
      name,
      (real) => this.#shaders.addOrShare(real, shaderFactory(this.#finder, real, {})),
    );
  }

  /** Creates a shader. The name must be new. */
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

  /** The program of this name. `"water"` is made of `water.vert`, `water.frag` and so on. */
  program(name: string): Program {
    return this.#programs.get(name, (real) => this.#programs.add(real, this.#programFactory(real)));
  }

  /** Creates a program, whose shaders can be given by name. The name must be new. */
  newProgram(name: string, options: ProgramConfig = {}): Program {
    return this.#programs.create(name, (real) => this.#programFactory(real, options));
  }

  /** The font of this name. One that cannot be loaded warns once, and gives `default` or the built-in face. */
  font(name: string): Font {
    return this.#fonts.get(name, this.#fallbacks.font);
  }

  /** Loads a font, and throws if it cannot. One that is loaded already is returned as it is. */
  newFont(name: string, options: FontOptions = {}): Font {
    if (this.#fonts.has(this.#finder.realName("font", name))) return this.font(name);
    return this.#fonts.create(
      name,
      (real) => fontFactory(this.#finder, real, options, real === "default"),
    );
  }

  /** The model of this name. */
  model(name: string): Model {
    return this.#models.get(
      name,
      (real) => this.#models.addOrShare(real, modelFactory(this.#finder, real, {}, false)),
    );
  }

  /** Creates a model, which is empty if it has no file. The name must be new. */
  newModel(name: string, options: ModelConfig = {}): Model {
    return this.#models.create(name, (real) => modelFactory(this.#finder, real, options, true));
  }

  /**
   * Updates each resource in place, between frames, when one of its files is saved. A save that
   * cannot be used is reported, and the last good version stays.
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
   * Forgets every resource, so that the next use loads it again. Those that you still hold go on
   * working, unwatched; the rest are freed after the next garbage collection.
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
