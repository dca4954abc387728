import { assert } from "../../../support/assert.ts";
import { assertGlError, drawQuad, pixelAt, useQuad, webglTest } from "../../../support/webgl.ts";
import { assemble, compile, es3, FRAGMENT, link, VERTEX } from "./support.ts";

webglTest("a program takes one shader of each type, and needs both", (gl) => {
  const program = gl.createProgram();
  gl.attachShader(program, compile(gl, gl.VERTEX_SHADER, VERTEX));
  const other = compile(gl, gl.VERTEX_SHADER, VERTEX);
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.attachShader(program, other));
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.detachShader(program, other));
  assert.equal(link(gl, program), false);
  assert.match(gl.getProgramInfoLog(program)!, /fragment/);
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.useProgram(program));
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.getAttribLocation(program, "position"));
});

webglTest("a link replaces the current program at once, and a failed one stops draws", (gl) => {
  const program = useQuad(gl, FRAGMENT);
  const [, shader] = gl.getAttachedShaders(program)!;
  gl.shaderSource(shader!, "void main() { gl_FragColor = vec4(0, 0, 1, 1); }");
  gl.compileShader(shader!);
  gl.linkProgram(program);
  drawQuad(gl);
  assert.deepEqual(pixelAt(gl), [0, 0, 255, 255]);
  gl.detachShader(program, shader!);
  drawQuad(gl);
  gl.linkProgram(program);
  assertGlError(gl, gl.INVALID_OPERATION, () => drawQuad(gl));
  assert.equal(gl.getProgramParameter(program, gl.ACTIVE_ATTRIBUTES), 0);
});

webglTest("a deleted program draws for as long as it is current", (gl) => {
  const program = useQuad(gl, FRAGMENT);
  const [shader] = gl.getAttachedShaders(program)!;
  gl.deleteShader(shader!);
  gl.deleteProgram(program);
  drawQuad(gl);
  assert.deepEqual(pixelAt(gl), [0, 255, 0, 255]);
  assert.equal(gl.getParameter(gl.CURRENT_PROGRAM), program);
  assert.deepEqual([gl.isProgram(program), gl.isShader(shader!)], [true, true]);
  gl.useProgram(null);
  assert.deepEqual([gl.isProgram(program), gl.isShader(shader!)], [false, false]);
});

webglTest("attributes that the shader names cannot share a location", (gl) => {
  const program = assemble(
    gl,
    `attribute mat2 turn; attribute vec2 sample, idle, unnamed;
     void main() { idle; gl_Position = vec4(turn * sample, 0, 1); }`,
  );
  const bind = (locations: Record<string, number>) => {
    for (const [name, at] of Object.entries(locations)) gl.bindAttribLocation(program, at, name);
    return link(gl, program);
  };
  assert.equal(bind({ turn: 2, sample: 3 }), false);
  assert.match(gl.getProgramInfoLog(program)!, /turn and sample share location 3/);
  assert.equal(bind({ sample: 5, idle: 5 }), false);
  assert.equal(bind({ idle: 6, unnamed: 5 }), true);
  assert.equal(gl.getAttribLocation(program, "sample"), 5);
});

webglTest("in GLSL ES 3.00, even unused attributes cannot share a location", (gl) => {
  const program = assemble(
    gl,
    es3("layout(location = 1) in vec4 a; in vec4 b; void main() { gl_Position = vec4(0); }"),
    es3("void main() {}"),
  );
  assert.equal(link(gl, program), true);
  gl.bindAttribLocation(program, 1, "b");
  assert.equal(link(gl, program), false);
}, { version: 2 });

webglTest("names must be short, in GLSL's characters and not reserved", (gl, version) => {
  const program = assemble(gl);
  link(gl, program);
  const longest = "a".repeat(version === 1 ? 256 : 1024);
  assert.equal(gl.getUniformLocation(program, longest), null);
  for (const name of [`${longest}a`, "a$", "é", "position\0"]) {
    assertGlError(gl, gl.INVALID_VALUE, () => gl.bindAttribLocation(program, 0, name));
    assertGlError(gl, gl.INVALID_VALUE, () => gl.getAttribLocation(program, name));
    assertGlError(gl, gl.INVALID_VALUE, () => gl.getUniformLocation(program, name));
  }
  for (const name of ["gl_a", "webgl_a", "_webgl_a"]) {
    assertGlError(gl, gl.INVALID_OPERATION, () => gl.bindAttribLocation(program, 0, name));
    assert.equal(gl.getAttribLocation(program, name), -1);
  }
});

webglTest("validation fails for samplers of two types on one unit", (gl) => {
  const program = useQuad(
    gl,
    `uniform sampler2D flat2d; uniform samplerCube cube;
     void main() { gl_FragColor = texture2D(flat2d, uv) + textureCube(cube, uv.xyx); }`,
  );
  const validate = () => {
    gl.validateProgram(program);
    return gl.getProgramParameter(program, gl.VALIDATE_STATUS);
  };
  assert.equal(validate(), false);
  gl.uniform1i(gl.getUniformLocation(program, "cube"), 1);
  assert.equal(validate(), true);
});

webglTest("the completion status needs its extension", (gl) => {
  const program = assemble(gl);
  const ask = () => gl.getProgramParameter(program, 0x91b1);
  assertGlError(gl, gl.INVALID_ENUM, ask);
  if (!gl.getExtension("KHR_parallel_shader_compile")) return;
  link(gl, program);
  assert.equal(ask(), true);
});

webglTest("captured varyings and outputs are found by the user's names", (gl) => {
  const program = assemble(
    gl,
    es3("out vec3 length; void main() { length = vec3(gl_VertexID); gl_Position = vec4(0); }"),
    es3("layout(location = 2) out vec4 step; void main() { step = vec4(1); }"),
  );
  gl.transformFeedbackVaryings(program, ["length", "gl_Position"], gl.SEPARATE_ATTRIBS);
  assert.ok(link(gl, program), gl.getProgramInfoLog(program)!);
  const { name, size, type } = gl.getTransformFeedbackVarying(program, 0)!;
  assert.deepEqual([name, size, type], ["length", 1, gl.FLOAT_VEC3]);
  assertGlError(gl, gl.INVALID_VALUE, () => gl.getTransformFeedbackVarying(program, 2));
  assert.equal(gl.getFragDataLocation(program, "step"), 2);
  gl.transformFeedbackVaryings(program, ["missing"], gl.INTERLEAVED_ATTRIBS);
  const mode = gl.getProgramParameter(program, gl.TRANSFORM_FEEDBACK_BUFFER_MODE);
  assert.equal(mode, gl.SEPARATE_ATTRIBS, "until the next link");
  assert.equal(link(gl, program), false);
  gl.transformFeedbackVaryings(program, ["gl_SkipComponents1", "length"], gl.INTERLEAVED_ATTRIBS);
  assert.equal(link(gl, program), false);
}, { version: 2 });
