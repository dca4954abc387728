/** What the WebGL tests share. */
import { createCanvas, type WebGL2RenderingContext } from "../../webgl.ts";
import { assert, warningsOf } from "./assert.ts";

/** Both versions have this type here, so that one test can serve both. */
export type Gl = WebGL2RenderingContext;

export interface WebGLTestOptions {
  /** Default: both. */
  version?: 1 | 2;
  /** The side of the canvas. Default: 4. */
  size?: number;
  /** `antialias` is off unless these say otherwise. */
  attributes?: object;
}

/** A test on a new canvas, for each version. It fails if it leaves a GL error. */
export function webglTest(
  name: string,
  body: (gl: Gl, version: 1 | 2) => unknown,
  { version: only, size = 4, attributes }: WebGLTestOptions = {},
) {
  for (const version of only ? [only] : [1, 2] as const) {
    Deno.test(`WebGL ${version}: ${name}`, async () => {
      using canvas = createCanvas({ width: size, height: size });
      const type = (version === 1 ? "webgl" : "webgl2") as "webgl2";
      const gl = canvas.getContext(type, { antialias: false, ...attributes })!;
      await body(gl, version);
      assert.equal(gl.getError(), gl.NO_ERROR);
    });
  }
}

/** Asserts that `action` raises exactly this GL error, and keeps its warning from being printed. */
export function assertGlError(gl: Gl, code: number, action: () => unknown) {
  assert.equal(gl.getError(), gl.NO_ERROR, "an earlier error");
  const warnings = warningsOf(action);
  assert.deepEqual([gl.getError(), gl.getError()], [code, gl.NO_ERROR], `${action} ${warnings}`);
}

/** One pixel of the read framebuffer, from the bottom left. */
export function pixelAt(gl: Gl, x = 0, y = 0): number[] {
  const pixel = new Uint8Array(4);
  gl.readPixels(x, y, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, pixel);
  return [...pixel];
}

/** Links a program, with the attribute `position` at 0, and uses it. */
export function useProgram(gl: Gl, vertex: string, fragment: string) {
  const program = gl.createProgram();
  for (
    const [type, source] of [[gl.VERTEX_SHADER, vertex], [gl.FRAGMENT_SHADER, fragment]] as const
  ) {
    const shader = gl.createShader(type)!;
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    assert.ok(gl.getShaderParameter(shader, gl.COMPILE_STATUS), gl.getShaderInfoLog(shader)!);
    gl.attachShader(program, shader);
  }
  gl.bindAttribLocation(program, 0, "position");
  gl.linkProgram(program);
  assert.ok(gl.getProgramParameter(program, gl.LINK_STATUS), gl.getProgramInfoLog(program)!);
  gl.useProgram(program);
  return program;
}

/**
 * Uses a program that shades the viewport, and sets up its four vertices for {@linkcode drawQuad}.
 * `fragment` gets `uv`, and a precision. One that starts with `#version 300 es` must declare both.
 */
export function useQuad(gl: Gl, fragment: string) {
  const main = "void main() { uv = position * 0.5 + 0.5; gl_Position = vec4(position, 0, 1); }";
  const program = fragment.startsWith("#version")
    ? useProgram(gl, `#version 300 es\nin vec2 position; out vec2 uv; ${main}`, fragment)
    : useProgram(
      gl,
      `attribute vec2 position; varying vec2 uv; ${main}`,
      fragment.replace(/^(\s*#extension.*\n)*/, "$&precision highp float; varying vec2 uv;"),
    );
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, Float32Array.of(-1, -1, 1, -1, -1, 1, 1, 1), gl.STATIC_DRAW);
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
  gl.enableVertexAttribArray(0);
  return program;
}

export function drawQuad(gl: Gl) {
  gl.drawArrays(gl.TRIANGLE_STRIP, 0, 4);
}
