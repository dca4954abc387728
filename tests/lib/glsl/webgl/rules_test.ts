import { assert } from "../../../support/assert.ts";
import { infoOf, logOf, type Options } from "./support.ts";

/** Each row has globals, the body of `main`, and a part of the log: "" if there must be none. */
function check(head: string, rows: readonly (readonly string[])[], options?: Options) {
  for (const [globals, body, expected] of rows) {
    const source = `${head}${globals}\nvoid main() { ${body} }`;
    const log = logOf(source, options);
    assert.ok(expected ? log.includes(expected) : !log, `${source}\n${log || "was accepted"}`);
  }
}

const nested = (depth: number) =>
  Array.from({ length: depth }, (_, i) => `struct S${i} { ${i ? `S${i - 1}` : "int"} a; };`).join(
    "",
  );

Deno.test("a log has the browser's form, the user's line, and only ASCII", () => {
  assert.equal(
    logOf("#define X tme\n/*\n*/ void main() {\n X; }"),
    "ERROR: 0:4: 'tme' : undeclared identifier\n",
  );
  assert.equal(logOf("\n你"), "ERROR: 0:2: '?' : invalid character\n");
  assert.match(logOf(""), /Missing main/);
});

Deno.test("both versions keep WebGL's rules", () => {
  for (const head of ["", "#version 300 es\n"]) {
    const longest = "a".repeat(head ? 1024 : 256);
    check(head, [
      [`int ${longest};`, "", ""],
      [`#define ${longest}a`, "", "longer than"],
      ...["gl_a", "webgl_a", "_webgl_a"].flatMap((name) => [
        [`void ${name}() {}`, "", "reserved name"],
        [`struct S { int ${name}; };`, "", "reserved name"],
      ]),
      ["int input;", "", "reserved word"],
      ["", "$;", "invalid character"],
      [nested(4), "", ""],
      [nested(5), "", "nested more than 4"],
      ["struct A { struct B { int a; } b; };", "", "embedded"],
      ["void a(); void b() { a(); } void a() { b(); }", "", "recursive"],
      ["void a();", "a();", "no definition"],
      ["void main(int a) {}", "", "no parameters"],
      ["", "gl_LastFragData;", "undeclared"],
      ["", "fma(1., 1., 1.);", "no matching"],
      ["", "float sin; sin(1.);", "function name expected"],
      ["", "gl_MaxDrawBuffers++;", "l-value"],
      ["", "vec2 a; a[gl_MaxVertexAttribs - 6];", "out of range"],
      ["", "int a[2], b[2]; true ? a : b;", "not allowed for the type"],
      ["", "int a; const int b = a;", "constant expression"],
      ["#extension GL_EXT_gpu_shader5 : require", "", "not supported"],
      ["#extension GL_EXT_gpu_shader5 : enable", "", ""],
      ["#extension all : enable", "", "cannot have"],
    ]);
  }
});

Deno.test("each WebGL takes its own versions", () => {
  check("", [["#version 300 es", "", "unsupported"]], { webgl: 1 });
  check("", [
    ["\n#version 100", "", ""],
    ["\n#version 300 es", "", "first line"],
    ["#version 310 es", "", "unsupported"],
    ["#version 300", "", "unsupported"],
  ], { webgl: 2 });
});

Deno.test("1.00 gets nothing of 3.00, though the driver does", () => {
  check("", [
    ["", "1 % 2;", "reserved"],
    ["", "1u;", "unsigned"],
    ["", "1.f;", "suffix"],
    ["", "abs(1);", "no matching"],
    ["", "round(1.);", "no matching"],
    ["", "int a[1], b[1]; a = b;", "undefined operation"],
    ["", "int a[1]; a.length();", "length"],
    ["", "int[1](1);", "array constructors"],
    ["", "switch (1) {}", "reserved word"],
    ["in vec2 a;", "", "only allowed on a parameter"],
    ["varying int a;", "", "a varying is"],
    ["attribute vec2 a;", "", "an attribute is"],
    ["uniform samplerCube s;", "texture2D(s, vec3(0));", "no matching"],
    ["uniform sampler2D s;", "texture2DLod(s, vec2(0), 0.);", "no matching"],
    ["varying float v; float a = v;", "", "initializer of a global"],
    ["float f() { return 1.; } float a = f();", "", "initializer of a global"],
    ["invariant gl_FrontFacing;", "", "cannot be invariant"],
    ["", "gl_FragColor = gl_FragData[0];", "cannot use both"],
  ]);
});

Deno.test("Appendix A limits loops and indices in WebGL 1 only", () => {
  const globals = "uniform int n; uniform vec4 u[4]; void f(inout int a) {}";
  const refused = [
    "while (true) {}",
    "do {} while (true);",
    "int i; for (i = 0; i < 2; i++) {}",
    "for (int i = n; i < 2; i++) {}",
    "for (int i = 0; i < n; i++) {}",
    "for (int i = 0; i < 2; i *= 2) {}",
    "for (int i = 0; i < 2; i++) f(i);",
    "u[n];",
  ];
  check("", refused.map((body) => [globals, body, "ERROR"]));
  check("", refused.map((body) => [globals, body, ""]), { webgl: 2 });
  check("", [[globals, "for (float i = 3.; i >= 0.; i -= .5) u[int(i) / 2];", ""]]);
  check("", [[globals, "u[n];", ""]], { stage: "vertex" });
  check("", [[`${globals} uniform sampler2D s[2];`, "s[n];", "Index expression"]], { webgl: 2 });
});

Deno.test("3.00 keeps WebGL 2's rules", () => {
  check("#version 300 es\n", [
    ["layout(packed) uniform B { int a; };", "", "layout"],
    ["uniform B { int a; } b[2];", "b[1].a;", ""],
    ["uniform B { int a; } b[2];", "b[1];", "as a value"],
    ["layout(shared) uniform;", "", "layout"],
    ["void f() {}", "f(), 1;", "'void'"],
    ["float sin(int a) { return 1.; }", "", "cannot be redeclared"],
    ["uniform float u; float a = u;", "", "constant expression"],
    ["uniform sampler2D s;", "textureOffset(s, vec2(0), ivec2(-8, 7), 1.);", ""],
    ["uniform sampler2D s;", "texelFetchOffset(s, ivec2(0), 0, ivec2(8));", "outside -8 to 7"],
    ["uniform sampler2D s[2]; int i;", "s[i];", "constant index"],
    ["out vec4 a; layout(location = 1) out vec4 b;", "", "must have a location"],
    ["layout(location = 3) out vec4 a[2];", "", "MAX_DRAW_BUFFERS"],
    ["int a;\n#extension all : warn", "", "before any code"],
    ["#pragma STDGL invariant(all)", "", "cannot be invariant"],
    ["", "gl_FragColor;", "undeclared"],
  ]);
});

Deno.test("an extension needs both getExtension and its directive", () => {
  const uses = [
    ["OES_standard_derivatives", "GL_OES_standard_derivatives", "fwidth(1.);"],
    ["EXT_frag_depth", "GL_EXT_frag_depth", "gl_FragDepthEXT = 1.;"],
    ["EXT_shader_texture_lod", "GL_EXT_shader_texture_lod", "texture2DLodEXT(s, vec2(0), 0.);"],
    ["WEBGL_draw_buffers", "GL_EXT_draw_buffers", "gl_FragData[1].r = 1.;"],
    ["WEBGL_multi_draw", "GL_ANGLE_multi_draw", "gl_DrawID;"],
  ] as const;
  for (const [name, macro, body] of uses) {
    const stage = name === "WEBGL_multi_draw" ? "vertex" : "fragment";
    const [directive, probe] = [
      `#extension ${macro} : enable`,
      `#ifdef ${macro}\n#error on\n#endif`,
    ];
    const head = "uniform sampler2D s;\n";
    check(head, [[directive, body, "ERROR"], [probe, "", ""]], { stage });
    check(head, [[directive, body, ""], ["", body, "ERROR"], [probe, "", "on"]], {
      stage,
      extensions: new Set([name]),
    });
  }
});

Deno.test("the info lists what a shader declares and uses", () => {
  const info = infoOf(`#version 300 es
    precision mediump float; const int N = 2; struct S { lowp vec2 a[N + 1]; };
    uniform S s[N]; flat in int v; layout(row_major) uniform B { mat2 m; } b[2];
    layout(location = 1) out uvec4 used[2]; layout(location = 0) out vec4 unused;
    void main() { used[0] = uvec4(gl_FragCoord) + uint(v); }`);
  const [{ type, arraySize, staticUse, fields }] = info.uniforms as [typeof info.uniforms[0]];
  assert.deepEqual([type, arraySize, staticUse], ["S", 2, false]);
  assert.deepEqual(fields, [
    {
      name: "a",
      type: "vec2",
      arraySize: 3,
      precision: "lowp",
      rowMajor: false,
      fields: undefined,
    },
  ]);
  assert.deepEqual(info.varyings.map((v) => [v.name, v.flat, v.staticUse]), [["v", true, true]]);
  assert.deepEqual(info.blocks.map((b) => [b.name, b.arraySize, b.fields[0]!.rowMajor]), [
    ["B", 2, true],
  ]);
  assert.deepEqual(info.colorOutputs, [{ location: 1, type: "uint" }, {
    location: 2,
    type: "uint",
  }]);
  assert.deepEqual([...info.builtins], ["gl_FragCoord"]);
});

Deno.test("gl_FragColor reaches every draw buffer only with the extension", () => {
  const locations = (head: string, body: string) =>
    infoOf(`${head}\nvoid main() { ${body} }`, { extensions: new Set(["WEBGL_draw_buffers"]) })
      .colorOutputs.map(({ location }) => location);
  const directive = "#extension GL_EXT_draw_buffers : require";
  assert.deepEqual(locations("", ""), []);
  assert.deepEqual(locations("", "gl_FragColor.r = 1.;"), [0]);
  assert.deepEqual(locations(directive, "gl_FragColor.r = 1.;"), [0, 1, 2, 3]);
  assert.deepEqual(locations(directive, "gl_FragData[2] = gl_FragData[0];"), [0, 2]);
});
