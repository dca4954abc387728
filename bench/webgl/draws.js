/** A `uniform4f` and a `drawElements`, as ../c/es_draws.c makes them. The triangle has no area. */

/** The nanoseconds of one pair of calls, after as many to warm up. */
export default function timeDraws(gl, count) {
  const program = gl.createProgram();
  const sources = [
    [
      gl.VERTEX_SHADER,
      "attribute vec4 p; uniform vec4 shift; void main() { gl_Position = p + shift; }",
    ],
    [gl.FRAGMENT_SHADER, "void main() { gl_FragColor = vec4(1); }"],
  ];
  for (const [type, source] of sources) {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, source);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  }
  gl.bindAttribLocation(program, 0, "p");
  gl.linkProgram(program);
  gl.useProgram(program);
  gl.bindBuffer(gl.ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ARRAY_BUFFER, new Float32Array(6), gl.STATIC_DRAW);
  gl.bindBuffer(gl.ELEMENT_ARRAY_BUFFER, gl.createBuffer());
  gl.bufferData(gl.ELEMENT_ARRAY_BUFFER, Uint16Array.of(0, 1, 2), gl.STATIC_DRAW);
  gl.enableVertexAttribArray(0);
  gl.vertexAttribPointer(0, 2, gl.FLOAT, false, 0, 0);
  const shift = gl.getUniformLocation(program, "shift");

  const run = () => {
    const start = performance.now();
    for (let i = 0; i < count; i++) {
      gl.uniform4f(shift, (i & 255) / 256, 0, 0, 0);
      gl.drawElements(gl.TRIANGLES, 3, gl.UNSIGNED_SHORT, 0);
    }
    gl.readPixels(0, 0, 1, 1, gl.RGBA, gl.UNSIGNED_BYTE, new Uint8Array(4));
    if (gl.getError()) throw new Error("GL reported an error");
    return (performance.now() - start) * 1e6 / count;
  };
  run();
  return run();
}
