import { checkLink } from "../../../../lib/glsl/webgl/link.ts";
import { assert } from "../../../support/assert.ts";
import { fc, seeded } from "../../../support/fast_check.ts";
import { LIMITS, logOf, prepare } from "./support.ts";

const SHADER = `
  #define F( a , b ) a * b
  #if defined F && 1 < 2
  precision mediump float ; struct S { vec2 a [ 2 ] ; int b ; } ; const int N = int ( 2. ) + 1 ;
  #endif
  uniform S u [ N ] ; uniform sampler2D t [ 2 ] ; float g ;
  float f ( out S s , float x ) { return x > 0. ? F( x , s . a [ 1 ] . y ) : - x ; }
  void main ( ) { S s ; mat2 m [ 20 ] ;
    for ( int i = 0 ; i < N ; i ++ ) if ( g < 1. ) g += f ( s , m [ i ] [ 0 ] . x ) ; else break ;
  }`.split(" ").filter(Boolean);
const OTHERS =
  ("\n \\\n # ## /* // $ 1e 0x 4294967296 #else #line #undef __LINE__ do while switch " +
    "case layout in varying invariant void length texture2D texture gl_FragData gl_FragColor")
    .split(" ");

Deno.test("a shader with any tokens changed gives code or a log", async () => {
  const edit = fc.tuple(
    fc.nat(SHADER.length),
    fc.nat(2),
    fc.array(fc.constantFrom(...SHADER, ...OTHERS), { maxLength: 2 }),
  );
  let accepted = 0;
  await fc.assert(
    fc.property(fc.array(edit, { maxLength: 3 }), fc.boolean(), (edits, isModern) => {
      const words = [...SHADER];
      for (const [at, count, added] of edits) words.splice(at, count, ...added);
      const result = prepare((isModern ? "#version 300 es\n" : "") + words.join(" "));
      if ("log" in result) return assert.match(result.log, /^ERROR: 0:\d+: '.*' : .*\n$/);
      accepted++;
      assert.doesNotMatch(result.code, /undefined|NaN/);
      assert.doesNotMatch(checkLink(result.info, result.info, LIMITS) ?? "", /differ/);
    }),
    seeded(1500),
  );
  assert.ok(accepted > 100);
});

Deno.test("any text gives a log", async () => {
  await fc.assert(
    fc.property(fc.string({ unit: "binary" }), (text) => assert.match(logOf(text), /^[ -~]+\n$/)),
    seeded(300),
  );
});

const lines = (count: number, line: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i + 1)).join("\n");

Deno.test("deep nesting gets a limit error", () => {
  const deep = (text: string) => text.repeat(5000);
  const inMain = ["(", "-", "{", "a=", "a+", "a,", "a?a:", "a[", "sin(", "if(a)", "do ", "for(;;)"];
  const sources = [
    ...inMain.map((text) => `int a; void main() { ${deep(`${text} `)}`),
    `int a; void main() { a${deep(".x")}`,
    `#if ${deep("(")}`,
    `#if ${deep("!")}`,
    deep("#if 1\n"),
    `#define F(x) x\n${"F(".repeat(500)}${")".repeat(500)}`,
    `struct S0 { int a; };${lines(5000, (i) => `struct S${i} { S${i - 1} a; };`)}`,
    `void main() {} void f0() {}${lines(5000, (i) => `void f${i}() { f${i - 1}(); }`)}`,
  ];
  for (const source of sources) assert.match(logOf(source), / too /, source.slice(0, 50));
});

Deno.test("a short shader that asks for a huge one gets a limit error", () => {
  const sources = [
    `${lines(60, (i) => `#define A${i} A${i - 1} A${i - 1}`)}\n#define A0\nA60`,
    `void main() {} void f0() {}${lines(60, (i) => `void f${i}() { f${i - 1}(); f${i - 1}(); }`)}`,
    "float a[2000000000];",
    "struct A { mat4 a[999]; }; struct B { A a[999]; };",
    `#version 300 es\nvoid main() { ${"for (mat4 a[60000];;) a;".repeat(20)} }`,
    `uniform sampler2D s[16]; void main() { for (int i = 0; i < 2; i++) ${
      "texture2D(s[i], ".repeat(9)
    }vec2(0)${").xy".repeat(9)}; }`,
  ];
  for (const source of sources) assert.match(logOf(source), / too /, source.slice(0, 50));
});

Deno.test("the longest runs of one character get a log", () => {
  for (const text of ["1", "a", " ", "/*", "//", "#"]) {
    assert.match(logOf(text.repeat((1 << 23) / text.length)), /^ERROR/, text);
  }
  assert.match(logOf("\n".repeat(1 << 24)), /too long/);
  assert.match(logOf(`#version 300 es\nlayout(${"std140,".repeat(99)}`), /too many/);
  assert.match(logOf("#version 300 es\nstruct S { int a[]; };"), /must have a size/);
});

Deno.test("long chains that do not nest are taken", () => {
  const macros = `#define A0 1\n${lines(20_000, (i) => `#define A${i} A${i - 1}`)}`;
  const constants = `const int a0 = A20000;${lines(5000, (i) => `const int a${i} = a${i - 1};`)}`;
  assert.equal(logOf(`${macros}\n${constants} int b[a5000]; void main() {}`), "");
});
