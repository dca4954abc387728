/** The options of a resource manager, with their checks. @module */
import { checkOptions, is, rule, type Rules } from "../base/options.ts";
import type { EffectOptions } from "../lib/effect/options.ts";
import type { FontOptions } from "../lib/font/options.ts";
import type { BufferObjectOptions } from "../lib/objects/buffer_object.ts";
import type { ProgramOptions } from "../lib/objects/program.ts";
import { checkEach } from "../lib/objects/rules.ts";
import type { Shader, ShaderOptions } from "../lib/objects/shader.ts";
import type { TextureOptions } from "../lib/objects/texture.ts";
import type { VertexArrayOptions } from "../lib/objects/vertex_array.ts";
import type { VertexAttribute, VertexData } from "../lib/objects/vertex_attribute.ts";

/** The kinds of resource. Each has names of its own. */
export type ResourceKind =
  | "texture"
  | "buffer"
  | "vertexArray"
  | "shader"
  | "program"
  | "font"
  | "model"
  | "effect";

/** Options by name. `"*"` holds the defaults, and a string makes its name an alias of another. */
export type ResourceConfig<Options> = Record<string, Options | string>;

/** A vertex array's options, in which a buffer can be a name. */
export interface VertexArrayConfig
  extends Omit<VertexArrayOptions, "buffer" | "indices" | "attributes"> {
  /** The buffer of the attributes that have none of their own. */
  buffer?: VertexData | string;
  /** The indices of the vertices to draw. */
  indices?: VertexData | string;
  /** The attributes, by their names in the vertex shader. */
  attributes?: Readonly<
    Record<string, Omit<VertexAttribute, "buffer"> & { buffer?: VertexData | string }>
  >;
}

/** A program's options, in which a shader can be a name. */
export interface ProgramConfig extends Omit<ProgramOptions, "shaders"> {
  /**
   * Its shaders, each as an object, a name or GLSL text. They merge key by key with those implied
   * or configured; null removes one.
   */
  shaders?: Readonly<Record<string, Shader | string | null>>;
}

/** A model's options. */
export interface ModelConfig {
  /** Its PLG or OBJ file. */
  filename?: string | URL;
}

/**
 * The options of a `ResMan`. A folder is relative to `path`, unless it is absolute or begins with a
 * dot; `""` is `path` itself.
 */
export interface ResManOptions {
  /** The root folder. Default: the working folder. */
  path?: string | URL;
  /** Default: `"tex"`. */
  texturePath?: string | URL;
  /** Default: `"shader"`. */
  shaderPath?: string | URL;
  /** The folder of buffers' files. Default: `"data"`. */
  dataPath?: string | URL;
  /** Default: `"font"`. */
  fontPath?: string | URL;
  /** Default: `"model"`. */
  modelPath?: string | URL;
  /** Default: `"effect"`. */
  effectPath?: string | URL;
  /** Ranks by extension, for images of one name: the lowest wins. Default: bgr 1, rgb 2, png 50, JPEG 60. */
  texFmtPriority?: Record<string, number>;
  /** Options for textures. */
  textureConfig?: ResourceConfig<TextureOptions>;
  /** Options for buffers. */
  bufferConfig?: ResourceConfig<BufferObjectOptions>;
  /** Options for vertex arrays. */
  vertexArrayConfig?: ResourceConfig<VertexArrayConfig>;
  /** Options for shaders. */
  shaderConfig?: ResourceConfig<ShaderOptions>;
  /** Options for programs. */
  programConfig?: ResourceConfig<ProgramConfig>;
  /** Options for fonts. */
  fontConfig?: ResourceConfig<FontOptions>;
  /** Options for models. */
  modelConfig?: ResourceConfig<ModelConfig>;
  /** Options for effects. */
  effectConfig?: ResourceConfig<EffectOptions>;
}

const CONFIG_ENTRY = rule("options or another name", is.either(is.object, is.string).test);

const RULES: Rules<ResManOptions> = {
  path: is.path,
  texturePath: is.path,
  shaderPath: is.path,
  dataPath: is.path,
  fontPath: is.path,
  modelPath: is.path,
  effectPath: is.path,
  texFmtPriority: is.object,
  textureConfig: is.object,
  bufferConfig: is.object,
  vertexArrayConfig: is.object,
  shaderConfig: is.object,
  programConfig: is.object,
  fontConfig: is.object,
  modelConfig: is.object,
  effectConfig: is.object,
};

/** Checks a manager's options, and each entry of their tables. */
export function checkSettings(action: string, options: ResManOptions): void {
  checkOptions(action, options, RULES);
  checkEach(action, "texFmtPriority", options.texFmtPriority, is.number);
  for (const [name, table] of Object.entries(options)) {
    if (name.endsWith("Config")) checkEach(action, name, table, CONFIG_ENTRY);
  }
}
