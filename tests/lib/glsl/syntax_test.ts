import { preprocess } from "../../../lib/glsl/preprocess/preprocess.ts";
import { evaluate } from "../../../lib/glsl/syntax/constants.ts";
import { parse } from "../../../lib/glsl/syntax/parse.ts";
import { assert } from "../../support/assert.ts";

function read(source: string, version = 300) {
  const { tokens } = preprocess(source, { macros: () => ({}) });
  return parse(tokens, { version, stage: "fragment", builtins: {} });
}

const GLOBALS = `struct S { int a; vec2 b[2]; }; const S s = S(7, vec2[](vec2(1), vec2(2, 3)));
  uniform mat2x3 m; uniform isampler3D t; uniform sampler2DShadow h; bool sin(S s); int f(int a);
  uint f(float a);`;
const expression = (text: string) => read(`${GLOBALS} void g() { ${text}; }`).expressions.at(-1)!;

Deno.test("an expression has its type", () => {
  const cases = {
    "m * vec2(1)": "vec3",
    "vec3(1) * m": "vec2",
    "m * transpose(m)": "mat3",
    "2. * m[1].zx": "vec2",
    "s.b": "vec2[2]",
    "step(.5, vec3(1))": "vec3",
    "lessThan(ivec2(1), ivec2(2))": "bvec2",
    "texture(t, vec3(0))": "ivec4",
    "texture(h, vec3(0))": "float",
    "textureSize(t, 0)": "ivec3",
    "f(1), f(1.)": "uint",
    "sin(s)": "bool",
    "sin(1.)": "float",
    "float[](1., 2.)[0] < 1. ? s : s": "S",
  };
  for (const [text, type] of Object.entries(cases)) {
    assert.equal(expression(text).type.name, type, text);
  }
});

Deno.test("a constant expression has its value", () => {
  const cases = {
    "7 / 2 + -7 % 4 * 0 + (1 << 3)": [11],
    "0u - 1u >> 31": [1],
    "s.b[1].yx * float(s.a)": [21, 14],
    "s.b.length() > 1 ? int(sqrt(17.)) : 0": [4],
    "mat2(1, 2, 3, 4) * vec2(1, 10)": [31, 42],
    "vec2(1, 10) * mat2(1, 2, 3, 4)": [21, 43],
    "mat3(mat2(2))[2] + clamp(vec3(-1, 5, .5), 0., 1.)": [0, 1, 1.5],
    "s == s ^^ any(bvec2(0))": [1],
    "m[0]": undefined,
    "f(1)": undefined,
  };
  for (const [text, value] of Object.entries(cases)) {
    assert.deepEqual(evaluate(expression(text)), value, text);
  }
});

Deno.test("a name means the innermost definition before it", () => {
  const { expressions } = read(`float a;
    void f(int a) {
      { bool b = a > 0, a = b; a; }
      for (uint a; ;) a;
      if (true) vec2 a; else a;
    }
    float g() { return a; }`);
  assert.deepEqual(
    expressions.filter(({ token }) => token.text === "a").map(({ type }) => type.name),
    ["int", "bool", "uint", "int", "float"],
  );
});

Deno.test("the body of a function or loop shares the scope of its head", () => {
  for (const version of [100, 300]) {
    assert.throws(() => read("void f(int a) { int a; }", version), { column: 21 });
    assert.throws(() => read("void f() { for (int a;;) { int a; } }", version), /redefinition/);
  }
});
