import { assert } from "../../../support/assert.ts";
import {
  assertGlError,
  drawQuad,
  type Gl,
  pixelAt,
  useProgram,
  useQuad,
  webglTest,
} from "../../../support/webgl.ts";
import { es3, FRAGMENT } from "./support.ts";

/** Uses a program, and gives the means to reach its uniforms by name. */
function useUniforms(gl: Gl, fragment: string) {
  const program = useQuad(gl, fragment);
  const at = (name: string) => gl.getUniformLocation(program, name)!;
  return { program, at, get: (name: string) => gl.getUniform(program, at(name)) };
}

const ARRAYS = `struct Light { vec4 length; float gains[2]; };
  uniform Light lights[2]; uniform vec2 pairs[40]; uniform float single; uniform sampler2D maps[2];
  void main() {
    gl_FragColor = lights[1].length * lights[1].gains[1] + pairs[39].xyxy * single;
    gl_FragColor.r += texture2D(maps[1], uv).r;
  }`;

webglTest("each type of uniform comes back as it was set", (gl, version) => {
  const numbers = (length: number) => Array.from({ length }, (_, index) => index + 1);
  const cases: [type: string, setter: string, value: unknown][] = [
    ["float", "1f", 1.5],
    ["int", "1i", -3],
    ["bool", "1f", true],
    ["bvec3", "3i", [true, false, true]],
  ];
  for (const n of [2, 3, 4]) {
    cases.push([`vec${n}`, `${n}f`, Float32Array.from(numbers(n))]);
    cases.push([`ivec${n}`, `${n}i`, Int32Array.from(numbers(n))]);
    cases.push([`mat${n}`, `Matrix${n}f`, Float32Array.from(numbers(n * n))]);
    if (version === 1) continue;
    cases.push([`uvec${n}`, `${n}ui`, Uint32Array.from(numbers(n))]);
    for (const rows of [2, 3, 4].filter((rows) => rows !== n)) {
      cases.push([`mat${n}x${rows}`, `Matrix${n}x${rows}f`, Float32Array.from(numbers(n * rows))]);
    }
  }
  if (version === 2) cases.push(["uint", "1ui", 2 ** 32 - 1]);
  const declared = cases.map(([type]) => `uniform highp ${type} a_${type}, b_${type};`).join("\n")
    .replaceAll("highp b", "b");
  const sum = cases.map(([type]) => `float(a_${type}) + float(b_${type})`).join(" + ");
  const { at, get } = useUniforms(
    gl,
    version === 1
      ? `${declared} void main() { gl_FragColor = vec4(${sum}); }`
      : es3(`${declared} out vec4 color; void main() { color = vec4(${sum}); }`),
  );
  for (const [type, setter, value] of cases) {
    const list = typeof value === "object" ? [...value as number[]] : [value];
    const matrix = type.startsWith("mat");
    Reflect.get(gl, `uniform${setter}v`).call(gl, at(`a_${type}`), ...matrix ? [false] : [], list);
    assert.deepEqual(get(`a_${type}`), value, type);
    if (matrix) continue;
    Reflect.get(gl, `uniform${setter}`).call(gl, at(`b_${type}`), ...list);
    assert.deepEqual(get(`b_${type}`), value, type);
  }
});

webglTest("elements and members are found by their paths", (gl) => {
  const { at, get } = useUniforms(gl, ARRAYS);
  gl.uniform4f(at("lights[1].length"), 0, 0.5, 0, 0.5);
  gl.uniform1fv(at("lights[1].gains"), [0, 2, 99]);
  drawQuad(gl);
  assert.deepEqual(pixelAt(gl), [0, 255, 0, 255]);
  assert.equal(get("lights[1].gains[1]"), 2);
  for (const name of ["lights[1]", "single[0]", "pairs[40]", "pairs[4294967296]", "pairs[]", ""]) {
    assert.equal(at(name), null, name);
  }
});

webglTest("a setter refuses the wrong type or length, and ignores null", (gl, version) => {
  const { at, get } = useUniforms(gl, ARRAYS);
  gl.uniform2fv(null, []);
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.uniform1i(at("single"), 1));
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.uniform1fv(at("single"), [1, 2]));
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.uniform1f(at("maps"), 1));
  assertGlError(gl, gl.INVALID_VALUE, () => gl.uniform2fv(at("pairs"), []));
  assertGlError(gl, gl.INVALID_VALUE, () => gl.uniform2fv(at("pairs"), [1, 2, 3]));
  assertGlError(gl, gl.INVALID_VALUE, () => gl.uniform1i(at("maps"), -1));
  assertGlError(gl, gl.INVALID_VALUE, () => gl.uniform1iv(at("maps"), [1, 1e6]));
  assert.deepEqual([get("single"), get("maps[0]")], [0, 0]);

  const matrix = useUniforms(
    gl,
    "uniform mat2 m; void main() { gl_FragColor = vec4(m[0], m[1]); }",
  );
  const transpose = () => gl.uniformMatrix2fv(matrix.at("m"), true, [1, 2, 3, 4]);
  if (version === 1) return assertGlError(gl, gl.INVALID_VALUE, transpose);
  transpose();
  assert.deepEqual(matrix.get("m"), Float32Array.of(1, 3, 2, 4));
});

webglTest("a location is good for one link of one program", (gl) => {
  const first = useUniforms(gl, ARRAYS);
  const old = first.at("single");
  const second = useUniforms(gl, ARRAYS);
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.uniform1f(old, 1));
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.getUniform(second.program, old));
  gl.useProgram(first.program);
  gl.uniform1f(old, 1);
  gl.linkProgram(first.program);
  assertGlError(gl, gl.INVALID_OPERATION, () => gl.uniform1f(old, 1));
  assert.equal(first.get("single"), 0);
});

webglTest("a setter takes a part of a list", (gl) => {
  const { at, get } = useUniforms(gl, ARRAYS);
  const heap = Float32Array.from({ length: 100 }, (_, index) => index);
  gl.uniform2fv(at("pairs"), heap, 20);
  gl.uniform2fv(at("pairs[37]"), heap, 3, 4);
  const last = [37, 38, 39].flatMap((index) => [...get(`pairs[${index}]`) as Float32Array]);
  assert.deepEqual(last, [3, 4, 5, 6, 98, 99]);
  assertGlError(gl, gl.INVALID_VALUE, () => gl.uniform2fv(at("pairs"), heap, 100));
  assertGlError(gl, gl.INVALID_VALUE, () => gl.uniform2fv(at("pairs"), heap, 98, 4));
}, { version: 2 });

webglTest("a built-in uniform is listed, and has no location", (gl) => {
  const { program, at } = useUniforms(
    gl,
    "uniform float own[1]; void main() { gl_FragColor = vec4(gl_DepthRange.far * own[0]); }",
  );
  const length = gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS) as number;
  const names = Array.from({ length }, (_, index) => gl.getActiveUniform(program, index)!.name);
  assert.ok(names.includes("own[0]") && names.includes("gl_DepthRange.far"), `${names}`);
  assert.equal(at("gl_DepthRange.far"), null);
  assertGlError(gl, gl.INVALID_VALUE, () => gl.getActiveUniform(program, length));
});

webglTest("the uniform that stands for gl_DrawID is not listed", (gl) => {
  gl.getExtension("WEBGL_multi_draw");
  const program = useProgram(
    gl,
    `#extension GL_ANGLE_multi_draw : require
     uniform float own; void main() { gl_Position = vec4(gl_DrawID) * own; }`,
    FRAGMENT,
  );
  assert.equal(gl.getProgramParameter(program, gl.ACTIVE_UNIFORMS), 1);
  assert.equal(gl.getActiveUniform(program, 0)!.name, "own");
});
