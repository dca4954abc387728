/** What the tests of buffers and draws share. */
import { type Gl, pixelAt, useProgram } from "../../../support/webgl.ts";

export const GREEN = [0, 255, 0, 255];
export const BLANK = [0, 0, 0, 0];

/** A new buffer, which stays bound to `target`. */
export function bufferWith(gl: Gl, target: number, data: ArrayBufferView | number) {
  const buffer = gl.createBuffer();
  gl.bindBuffer(target, buffer);
  gl.bufferData(target, data as number, gl.STATIC_DRAW);
  return buffer;
}

/** Gives an attribute an enabled array of floats, in a new buffer. */
export function floatArray(gl: Gl, location: number, size: number, values: number[]) {
  const buffer = bufferWith(gl, gl.ARRAY_BUFFER, new Float32Array(values));
  gl.vertexAttribPointer(location, size, gl.FLOAT, false, 0, 0);
  gl.enableVertexAttribArray(location);
  return buffer;
}

/** Uses a program that shows the attribute `color`, on a triangle that covers the viewport. */
export function useTriangle(gl: Gl) {
  const program = useProgram(
    gl,
    `attribute vec4 position, color; varying vec4 shown;
     void main() { gl_Position = position; shown = color; }`,
    "varying mediump vec4 shown; void main() { gl_FragColor = shown; }",
  );
  const color = gl.getAttribLocation(program, "color");
  gl.vertexAttrib3f(color, 0, 1, 0);
  return { color, positions: floatArray(gl, 0, 2, [-1, -1, 3, -1, -1, 3]) };
}

/** The pixel that `draw` leaves on a cleared canvas. */
export function drawn(gl: Gl, draw: () => unknown): number[] {
  gl.clear(gl.COLOR_BUFFER_BIT);
  draw();
  return pixelAt(gl);
}

/** The floats at the start of a target's buffer. */
export function floatsIn(gl: Gl, target: number, length: number): number[] {
  const floats = new Float32Array(length);
  gl.getBufferSubData(target, 0, floats);
  return [...floats];
}

/** The instancing calls of either version, under WebGL 2's names. */
export function instancing(
  gl: Gl,
): Pick<Gl, "drawArraysInstanced" | "drawElementsInstanced" | "vertexAttribDivisor"> {
  const angle = gl.getExtension("ANGLE_instanced_arrays");
  if (!angle) return gl;
  return {
    drawArraysInstanced: angle.drawArraysInstancedANGLE.bind(angle),
    drawElementsInstanced: angle.drawElementsInstancedANGLE.bind(angle),
    vertexAttribDivisor: angle.vertexAttribDivisorANGLE.bind(angle),
  };
}
