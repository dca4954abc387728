/** The options and the values that programs take, with their checks. @module */
import { is, type Rules } from "../../../base/options.ts";
import type { BufferObject } from "../buffer_object.ts";
import type { Shader } from "../shader.ts";
import type { Texture } from "../texture.ts";

/** What a `Program` is made from. */
export interface ProgramOptions {
  /** A name for messages. */
  name?: string;
  /**
   * Its shaders or their GLSL text, under any keys. One such as `frag` tells the type of a shader
   * that has none.
   */
  shaders?: Readonly<Record<string, Shader | string>>;
  /** Locations for attributes, by name, for GLSL that has no `layout(location)`. */
  attr?: Readonly<Record<string, number>>;
}

/** What `Program.set` takes. An object stands for a struct. */
export type UniformValue =
  | number
  | boolean
  | ArrayBufferView
  | ArrayBuffer
  | Texture
  | BufferObject
  | readonly UniformValue[]
  | { readonly [member: string]: UniformValue };

export const RULES: Rules<ProgramOptions> = {
  name: is.string,
  shaders: is.object,
  attr: is.object,
};
