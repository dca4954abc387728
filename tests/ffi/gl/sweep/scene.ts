import { gl } from "../../../../mod.ts";
import { fenced } from "./fence.ts";

/** Picks one of its arguments, from a seeded sequence. */
export type Pick = <T>(...choices: T[]) => T;

const PLACING = ["ROW_LENGTH", "IMAGE_HEIGHT", "SKIP_ROWS", "SKIP_PIXELS", "SKIP_IMAGES"] as const;

const VERTEX = `#version 400 compatibility
  uniform mat4 m[2]; uniform dvec3 d; uniform ivec2 i; uniform uint u; uniform vec4 v[3];
  uniform Block { vec4 a, b, c; };
  in vec4 extra;
  void main() { gl_Position = m[i.x] * gl_Vertex + extra + v[u] + a + b + c + float(d.x); }`;

/** Objects 1 to 4 of each kind, so that small numbers name something. */
export function makeObjects() {
  const four = new Uint32Array(4);
  const program = gl.createProgram();
  const shader = gl.createShader(gl.VERTEX_SHADER);
  gl.shaderSource(shader, 1, VERTEX, null);
  gl.compileShader(shader);
  gl.attachShader(program, shader);
  gl.linkProgram(program);
  gl.createBuffers(4, four);
  for (const id of four) gl.namedBufferData(id, 4 ** id, new Uint8Array(4 ** id), gl.STATIC_DRAW);
  // Without it, Mesa crashes in glRasterPos: a fault of its own, which the manual names.
  gl.bindBufferBase(gl.UNIFORM_BUFFER, 0, 4);
  gl.createVertexArrays(4, four);
  gl.createFramebuffers(4, four);
  gl.createSamplers(4, four);
  gl.createRenderbuffers(4, four);
  gl.createTransformFeedbacks(4, four);
  gl.createProgramPipelines(4, four);
  gl.createQueries(gl.TIMESTAMP, 4, four);
  gl.queryCounter(1, gl.TIMESTAMP);
  const targets = [
    gl.TEXTURE_2D,
    gl.TEXTURE_3D,
    gl.TEXTURE_1D,
    gl.TEXTURE_2D_ARRAY,
    gl.TEXTURE_1D_ARRAY,
  ];
  targets.forEach((target, index) => gl.bindTexture(target, index + 1));
  const rest = [0, gl.RGBA, gl.UNSIGNED_BYTE, null] as const;
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 7, 5, ...rest);
  gl.texImage2D(gl.TEXTURE_2D, 1, gl.COMPRESSED_RED_RGTC1, 8, 8, ...rest);
  gl.texImage3D(gl.TEXTURE_3D, 0, gl.RGBA8, 7, 5, 3, ...rest);
  gl.texImage1D(gl.TEXTURE_1D, 0, gl.RGBA8, 7, ...rest);
  gl.texImage3D(gl.TEXTURE_2D_ARRAY, 0, gl.COMPRESSED_RED_RGTC1, 8, 8, 3, ...rest);
  gl.texImage2D(gl.TEXTURE_1D_ARRAY, 0, gl.RGBA8, 7, 3, ...rest);
  gl.bindTexture(gl.TEXTURE_CUBE_MAP, 7);
  gl.texStorage2D(gl.TEXTURE_CUBE_MAP, 2, gl.RGBA8, 4, 4);
  gl.map2f(gl.MAP2_VERTEX_4, 0, 1, 4, 5, 0, 1, 20, 5, new Float32Array(100));
  gl.pixelMapfv(gl.PIXEL_MAP_R_TO_R, 7, new Float32Array(7));
  gl.objectLabel(gl.TEXTURE, 1, -1, "a label of some length");
}

const ES_SHADERS = [
  `uniform mat4 m[2]; uniform ivec2 i; uniform uint u; uniform vec4 v[3];
  uniform Block { vec4 a, b, c; };
  layout(location = 0) in vec4 place; layout(location = 1) in vec4 extra;
  void main() { gl_Position = m[i.x] * place + extra + v[u] + a + b + c; }`,
  "out lowp vec4 color; void main() { color = vec4(1); }",
];

/** The same in OpenGL ES, where most objects come to be when they are first bound. */
export function makeEsObjects() {
  const program = gl.createProgram();
  [gl.VERTEX_SHADER, gl.FRAGMENT_SHADER].forEach((type, i) => {
    const shader = gl.createShader(type);
    gl.shaderSource(shader, 1, `#version 300 es\n${ES_SHADERS[i]}`, null);
    gl.compileShader(shader);
    gl.attachShader(program, shader);
  });
  gl.linkProgram(program);
  for (const id of [1, 2, 3, 4]) {
    gl.bindBufferBase(gl.UNIFORM_BUFFER, 0, id);
    gl.bufferData(gl.UNIFORM_BUFFER, 4 ** id, new Uint8Array(4 ** id), gl.STATIC_DRAW);
  }
  for (const kind of ["VertexArrays", "Samplers", "TransformFeedbacks", "Queries"] as const) {
    gl[`gen${kind}`](4, new Uint32Array(4));
  }
  gl.beginQuery(gl.ANY_SAMPLES_PASSED, 1);
  gl.endQuery(gl.ANY_SAMPLES_PASSED);
  const targets = [gl.TEXTURE_2D, gl.TEXTURE_3D, gl.TEXTURE_CUBE_MAP, gl.TEXTURE_2D_ARRAY];
  targets.forEach((target, index) => gl.bindTexture(target, index + 1));
  const rest = [0, gl.RGBA, gl.UNSIGNED_BYTE, null] as const;
  gl.texImage2D(gl.TEXTURE_2D, 0, gl.RGBA8, 7, 5, ...rest);
  gl.texImage3D(gl.TEXTURE_3D, 0, gl.RGBA8, 7, 5, 3, ...rest);
  gl.texStorage2D(gl.TEXTURE_CUBE_MAP, 2, gl.RGBA8, 4, 4);
  gl.texStorage3D(gl.TEXTURE_2D_ARRAY, 1, gl.COMPRESSED_RED_RGTC1, 8, 8, 3);
}

/** Changes the state that lengths depend on. */
export function shuffleState(pick: Pick, es: boolean) {
  const odd = pick(false, true);
  for (const way of ["PACK", "UNPACK"] as const) {
    gl.pixelStorei(gl[`${way}_ALIGNMENT`], pick(1, 2, 4, 8));
    gl.pixelStorei(gl[`${way}_SWAP_BYTES`], pick(0, 1));
    for (const name of PLACING) {
      gl.pixelStorei(gl[`${way}_${name}`], odd ? pick(0, 0, 1, 4, 9) : 0);
    }
    const blocks = pick(0, 0, 0, 1);
    gl.pixelStorei(gl[`${way}_COMPRESSED_BLOCK_SIZE`], blocks * 8);
    gl.pixelStorei(gl[`${way}_COMPRESSED_BLOCK_WIDTH`], blocks * 4);
    gl.pixelStorei(gl[`${way}_COMPRESSED_BLOCK_HEIGHT`], blocks * 4);
    gl.bindBuffer(gl[`PIXEL_${way}_BUFFER`], pick(0, 0, 0, 0, 4));
  }
  gl.useProgram(pick(0, 1, 1));
  gl.bindVertexArray(0);
  gl.bindBuffer(gl.ARRAY_BUFFER, 0);
  const places = fenced(Float32Array, 3 * pick(1, 4, 8), 30);
  if (es) {
    gl.vertexAttribPointer(0, 3, gl.FLOAT, false, 0, places);
    gl.enableVertexAttribArray(0);
    gl.pixelStorei(gl.PACK_REVERSE_ROW_ORDER_ANGLE, pick(0, 0, 1));
  } else {
    gl.vertexPointer(3, gl.FLOAT, 0, places);
    gl.enableClientState(gl.VERTEX_ARRAY);
  }
  gl.vertexAttribPointer(1, 3, gl.SHORT, false, 0, fenced(Int16Array, 3 * pick(2, 8), 31));
  gl.vertexAttribDivisor(1, pick(0, 0, 1));
  pick(gl.enableVertexAttribArray, gl.disableVertexAttribArray)(1);
  for (const target of [gl.ARRAY_BUFFER, gl.ELEMENT_ARRAY_BUFFER, gl.DRAW_INDIRECT_BUFFER]) {
    gl.bindBuffer(target, pick(0, 0, 3));
  }
}

/** The pixel-store settings that are not 0, for the report of a crash. */
export function pixelState(): string {
  const value = new Int32Array(1);
  return ["PACK", "UNPACK"].flatMap((way) =>
    [...PLACING, "ALIGNMENT", "SWAP_BYTES"].flatMap((name) => {
      gl.getIntegerv(Reflect.get(gl, `${way}_${name}`), value.fill(0));
      return value[0] ? [`${way}_${name}=${value[0]}`] : [];
    })
  ).join(" ");
}
