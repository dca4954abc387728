/** What goes into the translation of an effect's pass, and what comes out. @module */
import type { Line } from "../lines.ts";

/** A `vec4` uniform that the host must set: the x, y, width and height of the pass's viewport. */
export const VIEWPORT_UNIFORM = "glsandbox_viewport";
/** An `int` uniform for `mainCubemap`: the face, from 0 for +x to 5 for -z, in GL's order. */
export const FACE_UNIFORM = "glsandbox_face";
/** The type to offer a channel with, if its use is to decide between 2D, cube and 3D. */
export const ANY_SAMPLER = "sampler";

/** The text of one stage. */
export interface StageSource {
  /** From `assemble`. The lines of several files may follow each other. */
  readonly lines: readonly Line[];
  /** The host's macros, varyings and functions, in any dialect. They come before `lines`. */
  readonly helpers?: string | undefined;
}

export interface TranslateOptions {
  /** The pass, as messages name it. */
  readonly label: string;
  /** The context's profile. The output is GLSL ES 3.00 for "es", and otherwise 3.30 or later. */
  readonly profile: "core" | "compatibility" | "es";
  readonly fragment: StageSource;
  /**
   * The author's vertex shader. In it `gl_Vertex` is a corner from -1 to 1, `gl_MultiTexCoord0` is
   * the same from 0 to 1, and the fixed-function matrices are the identity.
   */
  readonly vertex?: StageSource | undefined;
  /** By default it is `main` if the shader has one, and otherwise `mainImage`. */
  readonly entry?: "main" | "mainImage" | "mainCubemap" | undefined;
  /**
   * The version that the author saw, if the source states none. 100 and 300 define `GL_ES`. By
   * default it is 300 for Shadertoy's entries, and 100 for `main`.
   */
  readonly version?: number | undefined;
  /** Macros without parameters, by name. */
  readonly defines?: Readonly<Record<string, string>> | undefined;
  /**
   * The uniforms that need no declaration, each with a type such as "vec3", "float[4]",
   * "samplerCube" or `ANY_SAMPLER`. A "sampler2D" that is read by direction is a panorama.
   */
  readonly uniforms?: ReadonlyMap<string, string> | undefined;
  /** Whether the colour's alpha is replaced by 1. */
  readonly isOpaque?: boolean | undefined;
  /** Tells the driver's extensions, whose macros a desktop shader may test. */
  readonly hasExtension?: ((name: string) => boolean) | undefined;
}

/** A uniform that the author declares, or an offered one that the shader uses. */
export interface Uniform {
  /** As the author wrote it. A struct is listed by its members, such as "lights[0].color". */
  readonly name: string;
  /** The name to ask the driver for. */
  readonly driverName: string;
  /** Such as "vec3" or "samplerCube". For an array, the type of an element. */
  readonly type: string;
  /** The length of an array. Otherwise 0. */
  readonly length: number;
  /** The scalars of its initial value. The host must set them, since GLSL ES has no such thing. */
  readonly value: readonly number[] | undefined;
  /** Whether it is the host's declaration. */
  readonly isOffered: boolean;
  /** Whether any code names it. */
  readonly isUsed: boolean;
}

export interface Translation {
  /** The lines for the driver. Each knows the author's line, for `explainLog`. */
  readonly fragment: readonly Line[];
  readonly vertex: readonly Line[];
  /** The vertices of the triangle strip to draw. They need no attributes. */
  readonly vertexCount: number;
  /** Those of both stages, without `VIEWPORT_UNIFORM` and `FACE_UNIFORM`. */
  readonly uniforms: readonly Uniform[];
  /** The function that is run for each pixel. */
  readonly entry: "main" | "mainImage" | "mainCubemap";
  /** Each name in an `#if`, `#ifdef`, `#ifndef` or `#elif`, also in branches that are not taken. */
  readonly testedMacros: ReadonlySet<string>;
}
