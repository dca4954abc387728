import { preprocess, type PreprocessOptions } from "../../../lib/glsl/preprocess/preprocess.ts";
import { assert } from "../../support/assert.ts";

const run = (source: string, options?: Partial<PreprocessOptions>) =>
  preprocess(source, { macros: () => ({ GL_ES: "1" }), ...options });
const expand = (source: string, options?: Partial<PreprocessOptions>) =>
  run(source, options).tokens.map(({ text }) => text).join(" ");

Deno.test("macros expand as in C", () => {
  const cases = [
    ["#define A 1+\nA A 2", "1 + 1 + 2"],
    ["#define F(a,b) b a\nF((1,2),3) F", "3 ( 1 , 2 ) F"],
    ["#define F (a) a\nF(1)", "( a ) a ( 1 )"],
    ["#define F() x\n#define G(a) [a]\nF() G()", "x [ ]"],
    ["#define A A B\n#define B A\nA", "A A"],
    ["#define F(x) x\n#define A F(A)\nF(A)", "A"],
    ["#define F(x) x*G\n#define G(x) F(x)\nF(2)(9)", "2 * 9 * G"],
    ["#define OPEN F(\n#define F(x) <x>\nOPEN 1)", "< 1 >"],
    ["#define F(x) x\nF(\n#if 0\na\n#else\nb\n#endif\n)", "b"],
    ["#define A 1\nA\n#undef A\nA\n#define A 2\n#define A  2\nA", "1 A 2"],
    ["#define M -\n-M-1", "- - - 1"],
    ["#define L __LINE__\n\nL __VERSION__ GL_ES __FILE__", "3 100 1 0"],
    ["#version 300 es\n#line 40 7\n__LINE__ __FILE__ __VERSION__", "40 7 300"],
    ["#def\\\nine A a\\\r\nb /* \n */ c // \\\n d\nA", "ab c"],
    ["a+++.5e-3-1.e2,0xE+1", "a ++ + .5e-3 - 1.e2 , 0xE + 1"],
  ] as const;
  for (const [source, expected] of cases) assert.equal(expand(source), expected, source);
});

Deno.test("conditionals choose one branch, and the others may hold anything", () => {
  const holds = [
    "1+2*3==7 && (1|6&3)==3 && -7/2==-3 && 010==8 && 1<<4==0x10 && ~0==-1",
    "defined A && !defined(B) && A(2)==4",
    "1 || UNDEFINED || 1/0",
  ];
  for (const test of holds) {
    assert.equal(expand(`#define A(x) x*x\n#if ${test}\nyes\n#else\nno\n#endif`), "yes", test);
  }
  const dead =
    '#if 0\n#if (\n"$ 你\n#else\n#error\n#endif\n#elif 1\na\n#elif )\nb\n#else\nc\n#endif';
  assert.equal(expand(dead), "a");
});

Deno.test("each token keeps its line and column, and a macro's are those of its use", () => {
  const { tokens } = run("a /*\n*/ b\\\nc d\r#define M x y\r\n\tM\n#line 20\n e");
  assert.deepEqual(
    tokens.map(({ text, line, column }) => `${text}@${line}:${column}`),
    ["a@1:1", "bc@2:4", "d@3:3", "x@5:2", "y@5:2", "e@20:2"],
  );
});

Deno.test("a faulty directive or macro call is refused at its line", () => {
  const cases = [
    ["#if A\n#endif", "undefined macro"],
    ["#if 1/0\n#endif", "division by zero"],
    ["#if 1 2\n#endif", "unexpected token"],
    ["#if 1", "#endif is missing"],
    ["#endif", "no matching #if"],
    ["#define defined", "reserved"],
    ["#define GL_A", "reserved"],
    ["#undef __LINE__", "predefined"],
    ["#define G(a,a)", "duplicate"],
    ["#define F(a) 2", "redefined"],
    ["#if F(defined) F\n#endif", "macro name"],
    ["F(1,2)", "takes 1 arguments"],
    ["F(1", "end of file"],
    ["/*/", "end of file"],
    ["#version 100", "before anything"],
    ["#include <a>", "invalid directive"],
    ["#error it's  over", "it's  over"],
  ] as const;
  for (const [source, message] of cases) {
    const expected = { line: 2, message: new RegExp(message) };
    assert.throws(() => run(`#define F(a) a\n${source}`), expected, source);
  }
});

Deno.test("the lenient dialect pastes, redefines, and takes an undefined name as 0", () => {
  const source =
    "#define A 1\n#define A 2\n#define P(a,b) x a##b\n#if !B\nP(v,A) P(,A) P(A,)\n#endif";
  assert.equal(expand(source, { isLenient: true }), "x vA x 2 x 2");
});
