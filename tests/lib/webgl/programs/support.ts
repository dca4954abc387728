import type { Gl } from "../../../support/webgl.ts";

export const VERTEX = "attribute vec4 position; void main() { gl_Position = position; }";
export const FRAGMENT = "void main() { gl_FragColor = vec4(0, 1, 0, 1); }";

/** A shader of GLSL ES 3.00. */
export function es3(source: string) {
  return `#version 300 es\nprecision highp float;\n${source}`;
}

export function compile(gl: Gl, type: number, source: string) {
  const shader = gl.createShader(type)!;
  gl.shaderSource(shader, source);
  gl.compileShader(shader);
  return shader;
}

/** A program that is not yet linked. */
export function assemble(gl: Gl, vertex = VERTEX, fragment = FRAGMENT) {
  const program = gl.createProgram();
  gl.attachShader(program, compile(gl, gl.VERTEX_SHADER, vertex));
  gl.attachShader(program, compile(gl, gl.FRAGMENT_SHADER, fragment));
  return program;
}

/** Whether the link succeeds. */
export function link(gl: Gl, program: ReturnType<Gl["createProgram"]>): boolean {
  gl.linkProgram(program);
  return gl.getProgramParameter(program, gl.LINK_STATUS) as boolean;
}
