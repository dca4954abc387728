/** Translated shaders give the right pixels, in each profile. */
import { assert, assertClose } from "../../../support/assert.ts";
import { glTest } from "../../../support/gl.ts";
import { assertTruths, draw, linesOf, profileTest } from "./support.ts";

const WHITE = [255, 255, 255, 255];
const MAIN = "void main() { gl_FragColor = vec4(1); }";

profileTest("what the author's preprocessor would give is what counts", (profile) => {
  assertTruths([
    ["#ifdef GL_ES\nconst int v = __VERSION__;\n#endif", "v == 300 && HW_PERFORMANCE == 1"],
    ["#version 330\n#ifndef GL_ES\nconst int v = __VERSION__;\n#endif", "v == 330"],
    ["#version 100\n#if GL_ES && GL_OES_standard_derivatives\nint v = 1;\n#endif", "v == 1"],
    ["#if 0\nuniform vec2 iTime;\n#include no quotes\n' @\n#endif", "iTime == 2."],
    ["#define PICK(a, b,) a ## b\nfloat xy = 1.;", "PICK(x, y) == 1."],
    ["#\\\nline 999", "true"],
    ["#define SUM 1 + \\\n 2 /* a\n b */ + 3", "SUM == 6"],
    ["#ifdef GL_ES // yes\n#define A 1\n#define A 2\n#endif GL_ES", "A == 2"],
    ["#extension GL_OES_standard_derivatives : require", "dFdx(U.x) == 1."],
    ["#if 0\n#version 330\n#endif", "__VERSION__ == 300 && SPEED == 3"],
  ], { profile, defines: { SPEED: "3" } });
});

profileTest("names may repeat, hide or overload the host's and the language's", (profile) => {
  assertTruths([
    ["uniform float iTime; uniform float iTime; uniform samplerXX iChannel0..3;", "iTime == 2."],
    ["float f() { return iTime; } uniform float iTime;", "f() + iTime == 4."],
    ["float f() { return iTime; } const int iTime = 5;", "f() == 2. && iTime == 5"],
    ["float f() { return iResolution.z; } uniform vec2 iResolution;", "f() * iResolution.x == 4."],
    ["float max(float a, float b, float c) { return max(a, max(b, c)); }", "max(1., 3., 2.) == 3."],
    ["float round(float x) { return 7.; }", "round(1.) == 7. && round(vec2(1.2)).x == 1."],
    ["float sample = 1., filter = 2., packed = 3., buffer = 4., double = 5.;", "double > buffer"],
    ["float smooth(float layout) { return layout; } int uint = 1;", "smooth(1.) == 1."],
    ["uniform float distance = 2.;", "distance(0., distance) == 2."],
    [
      "float f(float x) { float x = 2.; for (int i; i < 1; i++) { int i = 5; } return x; }",
      "f(1.) == 2.",
    ],
    ["float f() { st_assert(true); st_assert(true, 1); return 1.; }", "f() == 1."],
  ], { profile });
});

profileTest("desktop GLSL's liberties work", (profile) => {
  assertTruths([
    ["uint u = 3; uint f(uint x) { x = x + 1; return x; }", "f(u) == 4 && f(1) < u"],
    [
      "float a[] = float[](1, iTime); float[] b = a; uniform float[] c = float[](3.);",
      "b[1] < c[0]",
    ],
    ["#version 420\nvec2 a[] = { { 1, iTime }, vec2(0) };", "a[0].y == a.length()"],
    ["#version 120\nvec2 v = pow(vec2(-iTime), vec2(3));", "v.x < -7.9 && pow(-iTime, 2) > 3.9"],
    ["float a = 1; vec2 b = ivec2(1, 2);", "a / 2 == .5 && 3 * b == vec2(3, 6) && 1 / 2 * a == 0"],
    [
      "float f(float x) { x += 1; return x > 9 ? 0 : x; } float g() { return 1; }",
      "f(1) + g() == 3",
    ],
    ["int f(vec2 x) { return 1; } int f(float x) { return 2; }", "f(0) == 2 && f(ivec2(0)) == 1"],
    ["", "pow(iTime, 2) > 3.9 && max(1, iTime) == 2 && mix(0, 4, .5) == 2 && max(3, 2) / 2 == 1"],
    ["", "smoothstep(0, 4, iTime) == .5 && textureLod(iChannel1, U, 0).r == 0 && step(1, 2) > .5"],
    ["struct S { float x; int n; }; S s = S(1, 2); float a[2] = float[](1, 2);", "s.x + a[1] == 3"],
    [
      "#version 420\nstruct S { vec2 v; }; S s[] = { { { 1, 2 } }, { vec2(3) }, };",
      "s[0].v.y == 2",
    ],
    [
      "uniform float k = 2 * .25, a[] = float[](1, 2); uniform vec2 v = vec2(.5);",
      "a[1] * v.y == 2 * k",
    ],
    ["struct S { float a; vec2 b; }; uniform S s = S(1., vec2(2, 3));", "s.b.y - s.a == 2."],
    [
      "float t = iTime * 2.; const float u = t + 1.; vec4 p = gl_FragCoord;",
      "u == 5. && p.xy == U",
    ],
    [
      "uniform sampler2D s[2]; float f() { float x; for (int i; i < 2; i++) x += texture2D(s[i], vec2(0)).a; return x; }",
      "f() == 2.",
    ],
  ], { profile });
});

for (const profile of ["core", "compatibility"] as const) {
  glTest(`what only desktop GLSL has goes to the driver (${profile})`, () => {
    assertTruths([
      ["#version 400\ndouble d = 1.lf; precise dvec2 v = dvec2(d) / 4;", "v.x == .25"],
      [
        "#version 430\nfloat a[2][3]; int b[][] = { { 1 }, { 2 } };",
        "a[1][2] == 0 && b[1][0] == 2",
      ],
      ["#version 440\nlayout(binding = 1 + 1) uniform sampler1D s;", "texture1D(s, 0.).r == 0"],
      ["uniform sampler1D s; float x = textureSize(s, 0) * 0.;", "x == 0"],
      ["#version 430\nlayout(std430) readonly buffer B { float x[]; };", "fma(1., 2., 3.) == 5."],
      ["uniform sampler2DRect s; float a[gl_MaxDrawBuffers];", "texture2DRect(s, U).r == 0"],
      ["#version 330\nnoperspective in vec2 uv; layout(std140) uniform B { int i; };", "uv.x < 1"],
      ["#version 150\n#ifdef GL_ARB_gpu_shader5\nint x = 1;\n#endif", "x == 1"],
    ], { profile, hasExtension: (name) => name === "GL_ARB_gpu_shader5" });
    if (profile === "core") return;
    assertTruths([["", "gl_LightSource[0].diffuse == vec4(1)"]], { profile });
  }, { profile });
}

profileTest("what GLSL leaves undefined is what a browser gives", (profile) => {
  const head = "float n = -.25 * iTime, z = iMouse.x;\n" +
    "float over(float a, float b) { a /= b; return a; }\n" +
    "float edge(float blur, float x) { return smoothstep(.2, .2 + blur, x); }";
  assertTruths([
    [head, "abs(pow(n, 3.) - .125) < 1e-4 && abs(log2(n) + 1.) < 1e-4 && log(vec2(n)).y < -.69"],
    [head, "over(iTime, 0.) > 1e30 && n / 0. < -1e30 && over(1., iTime) == .5"],
    [head, "edge(0., iTime) == 1. && edge(0., n) == 0. && smoothstep(4., 0., vec2(iTime)).x == .5"],
    [head, "abs(atan(z, z)) < 1e-4 && uint(n * 8.) == 0u"],
    ["const float a = sqrt(-1.), b = pow(-2., 2.), c = pow(2., 2.);", "a + b + c == 4."],
    ["float f(float x) { if (x < 0.) return 5.; }", "f(iTime) == 0."],
    [
      "float f(out float x) { float a[2]; if (iTime < 0.) a[1] = x = 5.; return a[1] + x; } float g;",
      "f(g) == 0.",
    ],
    ["float a[2] = float[](1., 2.);", "a[int(iTime) * 50] == 2."],
    [
      "precision mediump float; lowp float f(mediump float x) { return x * 4e4 + 1.; }",
      "mod(f(iTime), 2.) == 1.",
    ],
  ], { profile });
});

profileTest("each way to give a colour works", (profile) => {
  const image = "void mainImage(out vec4 O, vec2 U) { O = vec4(1); }";
  const sources = [
    MAIN,
    "void main() { gl_FragData[0] = vec4(1); }",
    "#version 330\nout vec4 a; out vec4 b; void main() { a = vec4(1); b = vec4(0); }",
    "#version 330\nlayout(location = 1) out vec4 b; layout(location = 0) out vec4 a;" + image,
    `${image}\nvoid main() { mainImage(gl_FragColor, gl_FragCoord.xy); }`,
    `#if 0\n${image}\n#endif\n#if __VERSION__ == 100\n${MAIN}\n#endif`,
    "#define mainImage(O, U) O += 1.",
    `#define mainImage other\n${image}`,
  ];
  for (const source of sources) assert.deepEqual(draw(source, { profile })(), WHITE, source);
  for (const source of sources.map((each) => each.replace("vec4(1)", "vec4(1, 1, 1, 0)"))) {
    assert.deepEqual(draw(source, { profile, isOpaque: true })(), WHITE, source);
  }
});

profileTest("an input with no vertex shader gets the value for its name", (profile) => {
  const inputs = [
    ["varying vec2 vUv; varying vec4 vColor;", "vUv * vColor.r"],
    ["", "gl_TexCoord[0].st * gl_Color.g"],
    ["", "gl_FragCoord.xy / iResolution.xy"],
    ["#version 410\nlayout(location = 0) in vec3 pos, normal;", "pos.xy * .5 + .5 * normal.z"],
    ["#version 300 es\nsmooth in vec2 fragCoord; in vec2 fragCoord;", "fragCoord / 4."],
    ["varying vec2 surfacePosition; vec2 p = surfacePosition;", "p + .5"],
    ["varying vec2 isf_FragNormCoord;", "isf_FragNormCoord"],
  ];
  for (const [head, place] of inputs) {
    const pixel = draw(`${head}\nvoid main() { gl_FragColor = vec4(${place}, 0, 1); }`, {
      profile,
    });
    assertClose([...pixel(0, 3), ...pixel(2, 1)], [32, 223, 0, 255, 159, 96, 0, 255], 1);
  }
});

profileTest("the author's vertex shader draws a quad, and passes its varyings", (profile) => {
  const vertex = {
    helpers: "void start() { gl_Position = gl_ModelViewProjectionMatrix * gl_Vertex; }",
    lines: linesOf(`attribute vec2 position; varying float shade[2]; uniform float k = .2;
      void main() {
        start();
        gl_Position.x = min(ftransform().x, 0);
        gl_TexCoord[0] = gl_MultiTexCoord0;
        gl_FrontColor = vec4(abs(position.x));
        shade[1] = k * iTime;
      }`),
  };
  const pixel = draw(
    `varying float shade[2]; varying vec2 uv; uniform float k = .2;
    void main() { gl_FragColor = vec4(gl_TexCoord[0].x, uv.x, shade[1] + k, gl_Color.a); }`,
    { profile, vertex, version: 120 },
  );
  assertClose([...pixel(1, 3), ...pixel(2, 3)], [191, 96, 153, 255, 0, 0, 0, 0], 1);
});

profileTest("mainCubemap gets the direction of its texel", (profile) => {
  const source = "void mainCubemap(out vec4 O, vec2 U, vec3 from, vec3 to) {" +
    "O = vec4(to / to.x * .5 + .5, length(to) + from.x); }";
  assertClose(draw(source, { profile, entry: "mainCubemap" })(0, 3), [255, 32, 223, 255], 1);
});
