/** The program that draws text when it is given a matrix. @module */
import { SandboxError } from "../../../base/errors.ts";
import { gl } from "../../../ffi/gl/gl.ts";
import type { GlState } from "../../../ffi/gl/state.ts";
import { GlHandle, PerShareGroup } from "../../context/ownership.ts";
import { colorParts } from "../../v1/color_parts.ts";
import type { Job } from "./painter.ts";

/** With no lights to go by, solid text keeps its colour in front and is shaded from the top left. */
const VERTEX = `
uniform mat4 matrix;
uniform bool solid;
in vec4 position;
in vec3 normal;
in vec2 place;
out vec2 texel;
out float shade;
void main() {
  gl_Position = matrix * position;
  texel = place;
  shade = solid ? min(0.5 + 0.5 * abs(normal.z) + dot(normal.xy, vec2(-0.12, 0.22)), 1.0) : 1.0;
}`;

const FRAGMENT = `
uniform vec4 color;
uniform vec4 channel;
uniform sampler2D glyphs;
in vec2 texel;
in float shade;
out vec4 fragment;
void main() {
  float coverage = channel == vec4(0) ? 1.0 : dot(texture(glyphs, texel), channel);
  if (coverage == 0.0) discard;
  fragment = vec4(color.rgb * shade, color.a * coverage);
}`;

/** Colour glyphs take only alpha from the text. */
const COLOR_FRAGMENT = `
uniform vec4 color;
uniform sampler2D glyphs;
in vec2 texel;
out vec4 fragment;
void main() {
  vec4 own = texture(glyphs, texel);
  if (own.a == 0.0) discard;
  fragment = vec4(own.rgb, own.a * color.a);
}`;

function link({ features }: GlState, fragment: string): number {
  const program = gl.createProgram();
  const desktop = features.version >= 320 ? 150 : features.version >= 310 ? 140 : 130;
  const version = features.profile === "es" ? "300 es\nprecision highp float;" : desktop;
  for (
    const [type, source] of [[gl.VERTEX_SHADER, VERTEX], [gl.FRAGMENT_SHADER, fragment]] as const
  ) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, 1, [`#version ${version}${source}`], null);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
    gl.deleteShader(shader);
  }
  ["position", "normal", "place"].forEach((name, i) => gl.bindAttribLocation(program, i, name));
  gl.linkProgram(program);
  const linked = new Int32Array(1);
  gl.getProgramiv(program, gl.LINK_STATUS, linked);
  if (linked[0]) return program;
  gl.deleteProgram(program);
  throw new SandboxError("program-link", "Cannot render text: the driver refuses our shader");
}

/** A program, and the locations of its uniforms. */
interface TextProgram extends Record<"matrix" | "solid" | "color" | "channel", number> {
  handle: GlHandle;
  floats: Float32Array;
}

function newProgram(state: GlState, fragment: string): TextProgram {
  const handle = new GlHandle({
    noun: "program",
    shared: true,
    create: () => link(state, fragment),
    destroy: (id) => gl.deleteProgram(id),
  });
  const [matrix, solid, color, channel] = ["matrix", "solid", "color", "channel"]
    .map((name) => gl.getUniformLocation(handle.id, name)) as [number, number, number, number];
  return { handle, matrix, solid, color, channel, floats: new Float32Array(16) };
}

/** They live as long as the contexts do, since their display lists may use them. */
const programs = new PerShareGroup((state) => newProgram(state, FRAGMENT));
const colorPrograms = new PerShareGroup((state) => newProgram(state, COLOR_FRAGMENT));

/** Binds the program, and gives it the job's matrix and colour. The colour defaults to white. */
export function useTextProgram(
  { state, options }: Job,
  { textured, colored, solid }: Record<"textured" | "colored" | "solid", boolean>,
): void {
  const program = (colored ? colorPrograms : programs).get(state);
  const { core } = state.features;
  gl.useProgram(program.handle.id);
  program.floats.set(options.matrix!);
  gl.uniformMatrix4fv(program.matrix, 1, false, program.floats);
  gl.uniform4f(program.color, ...colorParts(options.color ?? [1, 1, 1]));
  gl.uniform4f(program.channel, Number(textured && core), 0, 0, Number(textured && !core));
  gl.uniform1i(program.solid, Number(solid));
}
