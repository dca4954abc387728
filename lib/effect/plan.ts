/** What a reader of any format gives, and the renderer runs. It needs no GL. @module */
import type { Line } from "../glsl/lines.ts";
import type { MediumRequest } from "./media/medium.ts";

/** The most passes in an effect. */
export const MAX_PASSES = 64;

/** A width and a height, in pixels. */
export type Size = readonly [width: number, height: number];

/** A texture that passes draw into. It starts as zeros. */
export interface Target {
  /** What passes and feeds call it. */
  readonly name: string;
  readonly shape: "2d" | "cube";
  readonly format: "rgba8" | "rgba16f" | "rgba32f";
  /** Whether it keeps its content from one frame to the next. If not, each frame clears it. */
  readonly persistent: boolean;
  /**
   * Its size, which is asked when the picture's size or an input changes, then rounded down and
   * kept at 1 or more. `input` gives an input's first number. Default: the picture's size.
   */
  readonly size?: ((picture: Size, input: (name: string) => number) => Size) | undefined;
}

/** What a sampler reads. */
export interface Channel {
  /** A target as it was last drawn: by an earlier pass of this frame, or else in the last frame. */
  readonly target?: string | undefined;
  /** Otherwise a medium. With neither, it is black. */
  readonly medium?: MediumRequest | undefined;
  /** The number under which the option `channels` replaces it. `set` does so by its name. */
  readonly index?: number | undefined;
  readonly filter: "nearest" | "linear" | "mipmap";
  readonly wrap: "clamp" | "repeat";
}

/** The numbers that the renderer knows in each frame. */
export type Quantity =
  /** The width and height of what the pass draws into, and 1. */
  | "resolution"
  /** The same for the picture, whatever the pass draws into. */
  | "pictureResolution"
  /** The picture's width over its height, and 1. */
  | "aspect"
  | "time"
  | "delta"
  | "frame"
  | "frameRate"
  /** The year, the month from 0, the day, and the seconds since midnight. */
  | "date"
  /** The same with the month from 1. */
  | "calendarDate"
  /** The pointer, in pixels from the bottom left. */
  | "pointer"
  /** The pointer from 0 to 1. It starts at 0.5. */
  | "unitPointer"
  /** Shadertoy's `iMouse`. */
  | "drag";

/** Where a uniform's value comes from. Numbers are cut, or padded with 0, to the uniform's type. */
export type Feed =
  | { readonly quantity: Quantity }
  | { readonly constant: readonly number[] }
  /** For a sampler. */
  | { readonly channel: Channel }
  /** For each element of the uniform: the width, height and depth of a channel. */
  | { readonly sizes: readonly (Channel | undefined)[] }
  /** For each element of the uniform: how far a channel has played, in seconds. */
  | { readonly times: readonly (Channel | undefined)[] };

/** A uniform that the user may set, with what its file says about it. */
export interface Input {
  readonly name: string;
  /** Its GLSL type, such as "float" or "sampler2D". */
  readonly type: string;
  /** Its numbers until it is set. A bool is 0 or 1. */
  readonly default?: readonly number[] | undefined;
  readonly min?: readonly number[] | undefined;
  readonly max?: readonly number[] | undefined;
  readonly label?: string | undefined;
  /** The values of a menu, and their names. */
  readonly values?: readonly number[] | undefined;
  readonly labels?: readonly string[] | undefined;
  /** Whether it goes back to its default after one frame, as ISF's events do. */
  readonly momentary?: boolean | undefined;
}

/** One draw over the whole of a target. Passes with the same `lines` and `defines` share a program. */
export interface Pass {
  /** Its name in messages, such as "Buffer A". */
  readonly name: string;
  /** The fragment shader, from `assemble`, with any common code first. */
  readonly lines: readonly Line[];
  /** The author's vertex shader, if there is one. */
  readonly vertexLines?: readonly Line[] | undefined;
  /** The function that gives the colour. Default: whichever the shader defines. */
  readonly entry?: "mainImage" | "mainCubemap" | "main" | undefined;
  readonly defines?: Readonly<Record<string, string>> | undefined;
  /** The types of the uniforms that need no declaration. */
  readonly uniforms?: ReadonlyMap<string, string> | undefined;
  /** The format's own macros and functions, which come before each stage. */
  readonly helpers?: string | undefined;
  readonly vertexHelpers?: string | undefined;
  /** The version of GLSL that the author saw, if the shader states none. */
  readonly version?: number | undefined;
  /** The name of its target. With none, it draws into the caller's framebuffer. */
  readonly target?: string | undefined;
  /** What an active uniform gets unless the user sets it. An array's name has no index. */
  feed(name: string, isSampler: boolean): Feed | undefined;
}

/** A whole effect. */
export interface Plan {
  readonly format: "shadertoy" | "isf" | "glsl";
  /** The name that its author gave it. */
  readonly title?: string | undefined;
  /** In the order in which they run. If the last has a target, that is copied to the picture. */
  readonly passes: readonly Pass[];
  readonly targets: readonly Target[];
  /** The inputs that the file describes. Any other uniform with no feed is an input too. */
  readonly inputs: readonly Input[];
  readonly warnings: readonly string[];
}

/** What a reader is given. */
export interface EffectText {
  /** The effect, as messages name it. */
  readonly label: string;
  /** Its text, decoded. */
  readonly source: string;
  /** Its file, if it has one. Includes, a vertex shader and imported images are beside it. */
  readonly filename?: string | undefined;
  readonly includePaths?: readonly string[] | undefined;
  /** The user's macros, which the renderer adds to each pass's. */
  readonly defines: Readonly<Record<string, string>>;
  /** Gets the stamp of each file that is read or looked for, for reloading. See `assemble`. */
  readonly stamps: Map<string, string>;
}
