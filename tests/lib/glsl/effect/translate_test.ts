/** What a translation tells, and how it fails. */
import { allowingRefusal, assert, assertFails } from "../../../support/assert.ts";
import { fc, seeded } from "../../../support/fast_check.ts";
import { draw, linesOf, profileTest, translated } from "./support.ts";

const toy = (color: string) => `void mainImage(out vec4 O, vec2 U) { O = ${color}; }`;

Deno.test("a channel has the type that it is used as, unless the host states one", () => {
  const cases = [
    ["", "texture(iChannel0, U)", "sampler2D"],
    ["", "textureProj(iChannel0, U.xyy)", "sampler2D"],
    ["#define SKY iChannel0\n", "textureLod(SKY, U.xyy * 2., 0.)", "samplerCube"],
    ["vec4 f(samplerCube s) { return vec4(0); }", "f(iChannel0)", "samplerCube"],
    ["vec4 f(int i, sampler3D s) { return vec4(0); }", "f(1, iChannel0)", "sampler3D"],
    ["", "texture(iChannel0, U.xyy) + texelFetch(iChannel0, ivec3(0), 0)", "sampler3D"],
    ["", "texture(iChannel0, U.xyy) + texture(iChannel0, U)", "sampler2D"],
    ["", "texture(iChannel1, U.xyy)", "sampler2D"],
    ["uniform samplerCube iChannel1;", "texture(iChannel1, U.xyy)", "samplerCube"],
  ] as const;
  for (const [head, color, type] of cases) {
    assert.deepEqual(translated(head + toy(color)).uniforms.map(({ type }) => type), [type], color);
  }
});

Deno.test("uniforms are listed under the author's names, with their values", () => {
  const { uniforms } = translated(`#define N 2
    struct Light { float filter; vec2 at[N]; };
    uniform Light lights[1] = Light[](Light(1, vec2[](vec2(2), vec2(3, 4))));
    uniform sampler2D texture;
    #ifdef NEVER
    uniform float dead;
    #endif
    ${toy("texture2D(texture, U) * iTime")}`);
  assert.deepEqual(
    uniforms.map(({ name, type, length, value, isOffered, isUsed, driverName }) => [
      name,
      type,
      length,
      value,
      isOffered,
      isUsed,
      driverName === name,
    ]),
    [
      ["iTime", "float", 0, undefined, true, true, true],
      ["lights[0].filter", "float", 0, [1], false, false, false],
      ["lights[0].at", "vec2", 2, [2, 2, 3, 4], false, false, true],
      ["texture", "sampler2D", 0, undefined, false, true, false],
    ],
  );
});

Deno.test("the macros that conditions test are listed, also from branches not taken", () => {
  const { testedMacros } = translated(
    `#ifdef A // X\n#if defined(B) && C > 1\n#endif\n#elif defined D\n#endif\n${toy("vec4(0)")}`,
  );
  assert.deepEqual([...testedMacros], ["A", "B", "C", "D"]);
});

profileTest("an error names the author's file, line and column", (profile) => {
  const places = {
    "a.frag:1:42: `oops' undeclared": toy("oops"),
    "a.frag:3:6: `=': syntax error": "#version 330\n\nvec3 = 1;\nvoid main() {}",
    "a.frag:2:14": "void mainImage(out vec4 O, vec2 U) {\n  O = vec4(1);\n\n\n",
    "a.frag:1:10": `#version 990\n${toy("1")}`,
    "a.frag:2:2": `#if 1\n#error no good\n#endif\n${toy("1")}`,
    "a.frag:2:42": `#define BAD (1. + oops)\n${toy("BAD")}`,
    "a.frag:1:25": "void main(){float a,b,c;O.x=1.;}",
    "a.frag:2:21": "void main() {\n  vec2 a;a=a+a+a+a; a=vec3(1);}",
    "call to `filter(vec2)'": `vec4 filter(int i) { return vec4(i); }\n${toy("filter(U)")}`,
    "a.frag:1:6": "void mainImage(vec3 wrong) {}",
  };
  for (const [place, source] of Object.entries(places)) {
    const { message } = assertFails(() => draw(source, { profile }), "shader-compile", place);
    assert.doesNotMatch(message, /glsandbox_|webgl_/);
  }
  const lines = [...linesOf("\nfloat f() { return oops; }", "Common"), ...linesOf(toy("vec4(0)"))];
  const fragment = { lines, helpers: "#define A\n#define B" };
  assertFails(() => draw("", { profile, fragment }), "shader-compile", "Common:2:20");
});

Deno.test("what is no fragment shader is refused with the reason", () => {
  const reasons = {
    "neither mainImage nor main": `#if 0\n${toy("1")}\n#endif`,
    "it has neither": "",
    "only mainSound": "vec2 mainSound(int i, float t) { return vec2(0); }",
    "it is a vertex shader": "void main() { gl_Position = vec4(0); }",
  };
  for (const [reason, source] of Object.entries(reasons)) {
    assertFails(() => translated(source), "shader-compile", reason);
  }
});

const WORDS = (
  "float vec2 vec4 sampler2D samplerCube uniform const in out varying layout highp precision " +
  "struct S for return void main mainImage iTime iChannel0 iChannel0..3 texture pow smoothstep " +
  "ftransform a b smooth 1. 2 / = , ; . ( ) [ ] { } \\ \n#if \n#endif\n \n#define \n#extension \n"
).split(" ");

Deno.test("any text is translated or refused", async () => {
  const soup = fc.array(fc.constantFrom(...WORDS), { maxLength: 7 }).map((all) => all.join(" "));
  const profile = fc.constantFrom("core" as const, "es" as const);
  await fc.assert(
    fc.property(soup, fc.nat(3), profile, (text, place, profile) => {
      const source = [`${text};${toy("1")}`, toy(text), toy(`f(${text})`), text][place]!;
      allowingRefusal(() => {
        const count = source.split("\n").length;
        assert.ok(translated(source, { profile }).fragment.every(({ number }) => number <= count));
      });
    }),
    seeded(3000),
  );
});

Deno.test("20,000 repeats of one piece are translated or refused", () => {
  const pieces = [
    "(",
    "{",
    "[1]",
    "main(",
    "float a[1]={",
    "/*\n*/",
    "\\\n/*\n*/",
    "uniform int a;",
  ];
  for (const piece of pieces) {
    for (const start of ["", "float a", "#define A "]) {
      const source = `${start}${piece.repeat(20_000)}\n${toy("vec4(0)")}`;
      allowingRefusal(() => assert.ok(translated(source).fragment.length));
    }
  }
});
