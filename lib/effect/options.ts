/** The options of effects, with their checks. @module */
import { checkOptions, is, rule, type Rules } from "../../base/options.ts";
import type { UniformValue } from "../objects/program.ts";
import { checkEach } from "../objects/rules.ts";
import { Texture } from "../objects/texture.ts";

/** Numbers, as `Program.set` takes them. For a sampler, a `Texture` or a file's path. */
export type EffectValue = UniformValue | string | URL;

/** What {@linkcode Effect.read} takes besides the path. */
export interface EffectReadOptions {
  /** A name for messages. */
  name?: string | undefined;
  /** The folder, or folders, in which the media that it names are looked up by their file names. */
  media?: string | URL | readonly (string | URL)[] | undefined;
  /** Textures or files for channels 0 to 3. They replace its media, but never its buffers. */
  channels?: readonly (Texture | string | URL | undefined)[] | undefined;
  /** Macros for every pass. `true` is 1, and `false` is 0. */
  defines?: Readonly<Record<string, string | number | boolean>> | undefined;
  /** First values, as {@linkcode Effect.set} takes them. */
  uniforms?: Readonly<Record<string, EffectValue>> | undefined;
  /** Folders to search for an `#include` that is not beside the file that asks for it. */
  includePaths?: readonly (string | URL)[] | undefined;
  /** For an export of several shaders: the index, id or name of one. Default: the first. */
  shader?: number | string | undefined;
  /** Whether the picture gets the shader's alpha. Default: false, which makes it opaque. */
  alpha?: boolean | undefined;
  /** Gets each warning once. By default they are printed. */
  onWarning?: ((message: string) => void) | undefined;
}

/** What an {@linkcode Effect} is made from: `source` or `filename`. */
export interface EffectOptions extends EffectReadOptions {
  /** GLSL, ISF or Shadertoy's JSON. Beside it, `filename` only names it and places its includes. */
  source?: string | undefined;
  /** A file with such text, or a folder with a file for each of Shadertoy's tabs. */
  filename?: string | URL | undefined;
}

/** Which frame {@linkcode Effect.render} draws. What `Context.run` passes will do. */
export interface EffectFrame {
  /** In seconds. Default: `frame` times `delta`. */
  readonly time?: number | undefined;
  /** Its number, from 0. Default: the one after the last that was drawn. */
  readonly frame?: number | undefined;
  /** Seconds since the frame before. Default: what the times tell, or else a sixtieth. */
  readonly delta?: number | undefined;
  /** What `iDate` tells, in local time. Default: now. */
  readonly date?: Date | undefined;
}

/** The pointer, for {@linkcode Effect.pointer}. */
export interface EffectPointer {
  /** Pixels from the picture's left edge. */
  readonly x: number;
  /** Pixels from the picture's top edge. */
  readonly y: number;
  /** Whether the button is down. Default: as it was. */
  readonly down?: boolean | undefined;
}

/** A uniform that an effect leaves to its user. */
export interface EffectInput {
  /** Its name, for {@linkcode Effect.set}. */
  readonly name: string;
  /** Its GLSL type, such as `"vec3"`, `"float[4]"` or `"sampler2D"`. */
  readonly type: string;
  /** What it was set to, or else its default. For a sampler, a texture or a file. */
  readonly value: readonly number[] | Texture | string | undefined;
  /** The numbers that its file gives it. A bool is 0 or 1. */
  readonly default?: readonly number[] | undefined;
  /** For a sampler, its place in the option `channels`. */
  readonly channel?: number | undefined;
  /** For a sampler that reads something: the width, height and depth of that. */
  readonly size?: readonly number[] | undefined;
  /** The least that its file suggests. */
  readonly min?: readonly number[] | undefined;
  /** The most that its file suggests. */
  readonly max?: readonly number[] | undefined;
  /** Its name for people. */
  readonly label?: string | undefined;
  /** The values of its menu. */
  readonly values?: readonly number[] | undefined;
  /** The names of those values. */
  readonly labels?: readonly string[] | undefined;
  /** Whether it goes back to its default after one frame. */
  readonly momentary?: boolean | undefined;
}

/** What a sampler can be set to. */
export function isPicture(value: unknown): value is Texture | string | URL {
  return value instanceof Texture || is.path.test(value);
}

const READ_RULES: Rules<EffectReadOptions> = {
  name: is.string,
  media: is.either(is.path, is.arrayOf(is.path)),
  channels: rule("an array of at most 4", (value) => Array.isArray(value) && value.length <= 4),
  defines: is.object,
  uniforms: is.object,
  includePaths: is.arrayOf(is.path),
  shader: is.either(is.integer(), is.string),
  alpha: is.boolean,
  onWarning: is.function,
};

export const FRAME_RULES: Rules<EffectFrame> = {
  time: is.number,
  frame: is.integer(),
  delta: is.number,
  date: rule("a valid Date", (value) => value instanceof Date && !Number.isNaN(value.getTime())),
};

/** Checks the options of the constructor, or with `isRead` those of `Effect.read`. */
export function checkEffectOptions(options: EffectOptions, isRead: boolean): void {
  const action = isRead ? "read an effect" : "create an effect";
  const rules = isRead ? READ_RULES : { source: is.string, filename: is.path, ...READ_RULES };
  checkOptions<EffectReadOptions>(action, options, rules);
  const channel = rule("a Texture or a path", (value) => value === undefined || isPicture(value));
  checkEach(action, "channels", options.channels, channel);
  const line = rule("one line", (value) => typeof value === "string" && !/[\r\n]/.test(value));
  checkEach(action, "defines", options.defines, is.either(line, is.number, is.boolean));
  const names = rule("names of macros as its keys", () => {
    return Object.keys(options.defines!).every((name) => /^[A-Za-z_]\w*$/.test(name));
  });
  checkOptions(action, { defines: options.defines }, { defines: names });
}
