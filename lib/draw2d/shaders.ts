/** The programs that draw a batch. @module */
import { gl } from "../../ffi/gl/gl.ts";
import type { GlState } from "../../ffi/gl/state.ts";
import { PerContext } from "../context/ownership.ts";
import { linkInto } from "../objects/program/link.ts";
import { Shader } from "../objects/shader.ts";

/**
 * - `shape` draws geometry, rounded boxes and glyphs, so that these share one draw.
 * - `sprite` only samples and tints, which matters on a software driver.
 * - `framed` also keeps its samples in a rectangle, and smooths the edges.
 */
export type ProgramKind = "shape" | "sprite" | "framed";

/** What the third part of `second` tells the `shape` program. */
export const [SOLID, BOX, GLYPH] = [0, 1, 2];

/** The attributes, by location. */
const ATTRIBUTES = { position: 0, place: 1, color: 2, first: 3, second: 4 };

const FRAGMENTS: Record<ProgramKind, string> = {
  // For a box: texel is the distance from its centre; one its half size, corner radius and outline
  // width; and two.xy the pixels in a unit along each side.
  shape: `
    float cover(vec2 extent, float radius) {
      vec2 sides = clamp(min((extent - abs(texel)) * two.xy + 0.5, 2.0 * extent * two.xy), 0.0, 1.0);
      vec2 corner = abs(texel) - extent + radius;
      if (radius <= 0.0 || min(corner.x, corner.y) <= 0.0) return sides.x * sides.y;
      float reach = length(corner);
      return clamp(0.5 + (radius - reach) * reach / length(corner / two.xy), 0.0, sides.x * sides.y);
    }
    void main() {
      float coverage = texture(image, texel).COVERAGE;
      if (two.z < ${SOLID}.5) coverage = 1.0;
      else if (two.z < ${BOX}.5) coverage = cover(one.xy, one.z) - cover(one.xy - one.w, one.z - one.w);
      fragment = vec4(tint.rgb, clamp(tint.a * coverage, 0.0, 1.0));
    }`,
  sprite: "void main() { fragment = texture(image, texel) * tint; }",
  // one is the rectangle of the samples, and two the pixels to each edge, plus a half.
  framed: `
    uniform float premultiplied;
    void main() {
      vec4 edges = clamp(two, 0.0, 1.0);
      vec2 sides = max(edges.xy + edges.zw - 1.0, 0.0);
      float coverage = sides.x * sides.y;
      fragment = texture(image, clamp(texel, one.xy, one.zw)) * tint *
        vec4(vec3(mix(1.0, coverage, premultiplied)), coverage);
    }`,
};

function headerOf({ features }: GlState, vertex: boolean): string {
  const { profile, version } = features;
  if (profile !== "es" && version < 300) {
    return vertex
      ? "#version 110\n#define in attribute\n#define out varying"
      : "#version 110\n#define in varying\n#define texture texture2D\n#define fragment gl_FragColor";
  }
  const desktop = version >= 320 ? 150 : version >= 310 ? 140 : 130;
  const name = profile === "es" ? "300 es\nprecision highp float;" : desktop;
  return `#version ${name}\n${vertex ? "" : "out vec4 fragment;"}`;
}

/** A linked program, and the locations of its uniforms. */
export interface BatchProgram {
  readonly id: number;
  readonly scale: number;
  readonly premultiplied: number;
}

function link(state: GlState, kind: ProgramKind): BatchProgram {
  const extra = (code: string): string => kind === "sprite" ? "" : code;
  // Interpolation is a large part of a software driver's work.
  const { profile, version } = state.features;
  const linear = profile !== "es" && version >= 300 ? "noperspective" : "";
  const tinting = kind !== "shape" && version >= 300 ? "flat" : linear;
  const varyings = (way: string): string => `
    ${linear} ${way} vec2 texel;
    ${tinting} ${way} vec4 tint;
    ${extra(`${version >= 300 ? "flat" : ""} ${way} vec4 one; ${linear} ${way} vec4 two;`)}`;
  const vertex = `${headerOf(state, true)}
    uniform vec2 scale;
    in vec2 position;
    in vec2 place;
    in vec4 color;
    ${extra("in vec4 first; in vec4 second;")}
    ${varyings("out")}
    void main() {
      gl_Position = vec4(position * scale + vec2(-1.0, 1.0), 0.0, 1.0);
      texel = place;
      tint = color;
      ${extra("one = first; two = second;")}
    }`;
  const fragment = `${headerOf(state, false)}
    uniform sampler2D image;
    ${varyings("in")}
    ${FRAGMENTS[kind].replace("COVERAGE", state.features.core ? "r" : "a")}`;
  using vert = new Shader({ source: vertex, type: gl.VERTEX_SHADER });
  using frag = new Shader({ source: fragment, type: gl.FRAGMENT_SHADER });
  const id = gl.createProgram();
  linkInto(id, `Draw2D's ${kind} program`, [vert, frag], ATTRIBUTES);
  const scale = gl.getUniformLocation(id, "scale");
  return { id, scale, premultiplied: gl.getUniformLocation(id, "premultiplied") };
}

/** They live as long as their context does. */
const programs = new PerContext((): Partial<Record<ProgramKind, BatchProgram>> => ({}));

/** A program of the current context, which is linked at the first call. */
export function programOf(state: GlState, kind: ProgramKind): BatchProgram {
  return programs.get(state)[kind] ??= link(state, kind);
}
