import { assert } from "../../../support/assert.ts";
import {
  drawQuad,
  type Gl,
  pixelAt,
  useProgram,
  useQuad,
  webglTest,
} from "../../../support/webgl.ts";

const GREEN = [0, 255, 0, 255];

/** Asserts that `test` is true at the end of `main`. */
function assertHolds(gl: Gl, globals: string, body: string, test: string) {
  const isModern = globals.startsWith("#version");
  const color = isModern ? "color" : "gl_FragColor";
  const head = isModern
    ? globals.replace("\n", "\nprecision highp float; out vec4 color;\n")
    : globals;
  useQuad(gl, `${head}\nvoid main() { ${body} ${color} = vec4(0, ${test}, 0, 1); }`);
  drawQuad(gl);
  assert.deepEqual(pixelAt(gl), GREEN, `${globals} ${body}`);
}

function bindPixel(gl: Gl, unit: number, levels: readonly number[][]) {
  gl.activeTexture(gl.TEXTURE0 + unit);
  gl.bindTexture(gl.TEXTURE_2D, gl.createTexture());
  levels.forEach((color, level) => {
    const side = 1 << levels.length - 1 - level;
    const data = Uint8Array.from({ length: side * side * 4 }, (_, i) => color[i % 4]!);
    gl.texImage2D(gl.TEXTURE_2D, level, gl.RGBA, side, side, 0, gl.RGBA, gl.UNSIGNED_BYTE, data);
  });
}

webglTest("variables start at zero, also in each turn of a loop", (gl) => {
  assertHolds(
    gl,
    `struct S { vec2 a[2]; }; struct { S s[40]; } big; float g; void f(out float a) { a += 1.; }`,
    `float sum; for (int i = 0; i < 3; i++) {
       S S, T; float a = 5., list[70]; f(a);
       sum += a + S.a[1].x++ + T.a[0].y++ + list[69]++ + g + big.s[39].a[1].y;
     }`,
    "sum == 3.",
  );
});

webglTest("varyings, the position and the point size have defaults", (gl) => {
  useProgram(
    gl,
    "varying vec4 v[2]; void main() { gl_Position += vec4(-.75, -.75, 0, 1); }",
    "varying lowp vec4 v[2]; void main() { gl_FragColor.ga += v[1].xy + 1.; }",
  );
  gl.drawArrays(gl.POINTS, 0, 1);
  assert.deepEqual([pixelAt(gl), pixelAt(gl, 1, 0)], [GREEN, [0, 0, 0, 0]]);
});

webglTest("what 1.00 allows and 3.00 does not still works", (gl) => {
  assertHolds(
    gl,
    `uniform float zero; float one = zero + 1., two = one * 2.; const int N = (1, 2);
     float inverse(float a) { return 1. / a; } float max(vec2 v) { return max(v.x, v.y); }
     struct uint { float layout; }; int f(int a__b, float) { return a__b + 1; }
     invariant gl_FragColor;`,
    "uint smooth = uint(max(vec2(one, two))); float GL_OES_texture_3D = inverse(smooth.layout);",
    "GL_OES_texture_3D == .5 && f(N, 0.) == 3",
  );
});

webglTest("a golfed shader with macros runs", (gl) => {
  assertHolds(
    gl,
    `#version 300 es
     #define R(a) mat2(cos(a+vec4(0,11,33,0)))
     #define L for(int i;i++<4;)
     #define V vec2
     #define E }`,
    "V p,q=V(1,0);float t,d[]=float[](1.,2.);L{p+=q*R(0.),t+=d[i&1];E L t++;",
    "abs(p.x-4.)<.01&&t==10.",
  );
}, { version: 2 });

webglTest("mediump has 32 bits, as in a desktop browser", (gl) => {
  assertHolds(gl, "uniform mediump float z;", "mediump float a = z + 4097.;", "a - 4096. == 1.");
});

webglTest("an index out of range stays in its array", (gl) => {
  assertHolds(
    gl,
    "#version 300 es\nuniform int zero;",
    "int a[3] = int[](1, 2, 3), min = zero - 99999; vec2 v; v[uint(min)] = 7.; a[-min] = 4;",
    "a[min] == 1 && a[2] == 4 && v.y == 7.",
  );
}, { version: 2 });

webglTest("a loop's index chooses a sampler, whose name the driver reserves", (gl) => {
  const program = useQuad(
    gl,
    `uniform sampler2D texture[2];
     void add(sampler2D s) { gl_FragColor.a += texture2D(s, uv).a; }
     void main() {
       for (int i = 0; i < 2; i++) { gl_FragColor.rgb += texture2D(texture[i], uv).rgb; add(texture[1 - i]); }
     }`,
  );
  assert.equal(gl.getActiveUniform(program, 0)!.name, "texture[0]");
  gl.uniform1iv(gl.getUniformLocation(program, "texture"), [0, 1]);
  bindPixel(gl, 0, [[10, 0, 0, 100]]);
  bindPixel(gl, 1, [[0, 20, 0, 50]]);
  drawQuad(gl);
  assert.deepEqual(pixelAt(gl), [10, 20, 0, 150]);
});

webglTest("the extensions of the language work", (gl) => {
  const names = ["OES_standard_derivatives", "EXT_frag_depth", "EXT_shader_texture_lod"];
  for (const name of names) assert.ok(gl.getExtension(name), name);
  bindPixel(gl, 0, [[0, 0, 0, 0], GREEN]);
  useQuad(
    gl,
    `${names.map((name) => `#extension GL_${name} : require\n`).join("")} uniform sampler2D s;
     void main() {
       gl_FragColor = texture2DLodEXT(s, uv, 1.) * 4. * dFdx(uv.x);
       gl_FragDepthEXT = uv.x;
     }`,
  );
  gl.enable(gl.DEPTH_TEST);
  gl.clearDepth(0.5);
  gl.clear(gl.DEPTH_BUFFER_BIT);
  drawQuad(gl);
  assert.deepEqual([pixelAt(gl, 1), pixelAt(gl, 2)], [GREEN, [0, 0, 0, 0]]);
}, { version: 1 });

webglTest("a block's layout is std140 by default", (gl) => {
  const program = useQuad(
    gl,
    `#version 300 es
     uniform B { lowp float a[3], b; }; out lowp vec4 color; void main() { color = vec4(b); }`,
  );
  const indices = gl.getUniformIndices(program, ["b"])!;
  assert.deepEqual(gl.getActiveUniforms(program, indices, gl.UNIFORM_OFFSET), [48]);
}, { version: 2 });

webglTest("the driver's log has the browser's form, and the user's line and names", (gl) => {
  const shader = gl.createShader(gl.VERTEX_SHADER)!;
  gl.shaderSource(shader, "uniform float sample;\n#line 900\nvoid main() {\n\n sample = 1.; }");
  gl.compileShader(shader);
  assert.match(gl.getShaderInfoLog(shader)!, /^ERROR: 0:902: .*'sample'/);
});
