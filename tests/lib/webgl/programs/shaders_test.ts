import { assert } from "../../../support/assert.ts";
import { assertGlError, webglTest } from "../../../support/webgl.ts";
import { assemble, compile, FRAGMENT, link } from "./support.ts";

webglTest("a shader keeps its source as it was given", (gl) => {
  const source = `// \u{1F600} \ud800 \0\n${FRAGMENT}`;
  const shader = compile(gl, gl.FRAGMENT_SHADER, source);
  assert.equal(gl.getShaderSource(shader), source);
  assert.equal(gl.getShaderParameter(shader, gl.COMPILE_STATUS), true);
  assert.equal(gl.getShaderParameter(shader, gl.SHADER_TYPE), gl.FRAGMENT_SHADER);
  assert.equal(gl.getShaderInfoLog(shader), "");
});

webglTest("a shader that fails says where, and no longer links", (gl) => {
  const program = assemble(gl);
  const [, shader] = gl.getAttachedShaders(program)!;
  gl.shaderSource(shader!, "void main() {\n  gl_FragColor = tme;\n}");
  assert.equal(link(gl, program), true, "a new source does nothing until it is compiled");
  gl.compileShader(shader!);
  assert.equal(gl.getShaderParameter(shader!, gl.COMPILE_STATUS), false);
  assert.match(gl.getShaderInfoLog(shader!)!, /^ERROR: 0:2: .*tme/);
  assert.equal(gl.getProgramParameter(program, gl.LINK_STATUS), true);
  assert.equal(link(gl, program), false);
  assert.match(gl.getProgramInfoLog(program)!, /compiled/);
});

webglTest("the stages and queries of later versions of OpenGL ES are refused", (gl) => {
  const [COMPUTE_SHADER, INFO_LOG_LENGTH] = [0x91b9, 0x8b84];
  assertGlError(gl, gl.INVALID_ENUM, () => assert.equal(gl.createShader(COMPUTE_SHADER), null));
  const shader = gl.createShader(gl.VERTEX_SHADER)!;
  assertGlError(gl, gl.INVALID_ENUM, () => gl.getShaderParameter(shader, INFO_LOG_LENGTH));
  assertGlError(gl, gl.INVALID_ENUM, () => gl.getShaderPrecisionFormat(gl.VERTEX_SHADER, gl.FLOAT));
});

webglTest("a deleted shader lives for as long as it is attached", (gl) => {
  const program = assemble(gl);
  const [shader] = gl.getAttachedShaders(program)!;
  gl.deleteShader(shader!);
  assert.equal(gl.isShader(shader!), true);
  assert.equal(gl.getShaderParameter(shader!, gl.DELETE_STATUS), true);
  assert.equal(link(gl, program), true);
  gl.detachShader(program, shader!);
  assert.equal(gl.isShader(shader!), false);
  assertGlError(gl, gl.INVALID_VALUE, () => gl.compileShader(shader!));
});

webglTest("every precision is that of highp", (gl) => {
  const format = (type: number) => {
    const { rangeMin, rangeMax, precision } = gl.getShaderPrecisionFormat(
      gl.FRAGMENT_SHADER,
      type,
    )!;
    return [rangeMin, rangeMax, precision];
  };
  assert.deepEqual(format(gl.LOW_FLOAT), [127, 127, 23]);
  assert.deepEqual(format(gl.MEDIUM_INT), format(gl.HIGH_INT));
});
