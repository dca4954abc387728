import { type Context, gl, Program, Shader, VertexArray } from "../../../mod.ts";
import { glTest } from "../../support/gl.ts";

/** A test that runs in a compatibility profile and again in a core one. */
export function inBothProfiles(name: string, body: (ctx: Context) => unknown) {
  glTest(name, body);
  glTest(`${name} (core)`, body, { version: "3.3", profile: "core" });
}

/** Covers the viewport with one triangle, and passes `uv` from 0 to 1. */
export const COVER_VERT = `#version 330
out vec2 uv;
void main() {
  uv = 2.0 * vec2(gl_VertexID & 1, gl_VertexID >> 1);
  gl_Position = vec4(2.0 * uv - 1.0, 0, 1);
}`;

/** A fragment shader whose colour is `expression`. */
export function fragment(declarations: string, expression: string, version = 330) {
  return `#version ${version}\nin vec2 uv; out vec4 color;\n${declarations}\n` +
    `void main() { color = vec4(${expression}); }`;
}

/** A program from sources by stage. */
export function programOf(sources: Record<string, string>) {
  const shaders = Object.entries(sources)
    .map(([stage, source]) => [stage, new Shader({ name: `test.${stage}`, source })]);
  return new Program({ shaders: Object.fromEntries(shaders) });
}

/** A program that covers the viewport with `expression`. */
export function cover(declarations: string, expression: string, version = 330) {
  return programOf({ vert: COVER_VERT, frag: fragment(declarations, expression, version) });
}

/** Draws a covering program. */
export function drawCover(program: Program) {
  using array = new VertexArray();
  array.bind(program).draw({ count: 3 });
}

/** Draws a covering program, and gives the colour in the middle. */
export function colorOf(ctx: Context, program: Program) {
  drawCover(program);
  return ctx.readPixels().pixel(ctx.width / 2, ctx.height / 2);
}

/** A parameter of the texture that is bound to TEXTURE_2D. */
export function textureParameter(name: number) {
  const out = new Int32Array(4);
  gl.getTexParameteriv(gl.TEXTURE_2D, name, out);
  return out[0];
}
