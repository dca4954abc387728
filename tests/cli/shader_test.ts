import { Canvas } from "../../cli/canvas.ts";
import { shaderScene } from "../../cli/scenes/shader.ts";
import { ResMan } from "../../mod.ts";
import { BLUE, corners, GREEN, quarters, RED, solid, YELLOW } from "../lib/image/fixtures.ts";
import { assert, assertClose, assertFails } from "../support/assert.ts";
import { tempDir, utf16 } from "../support/files.ts";
import { glTest } from "../support/gl.ts";
import { region, toy, workspace } from "./support.ts";

const PICTURE = { "a.png": quarters(8).encode() };
const MOMENT = { width: 8, height: 8, time: 2, delta: 0.25, frame: 8 };

/** Draws in this process, which spares each of the many cases a start of Deno. */
function draw(source: string | Uint8Array, files = {}) {
  using dir = tempDir({ "a.frag": source, ...PICTURE, ...files });
  using res = new ResMan();
  const scene = shaderScene(res, `${dir.path}/a.frag`, {
    channels: Array(4).fill(`${dir.path}/a.png`),
    uniforms: {},
    defines: {},
    media: [],
    shader: undefined,
    alpha: false,
  });
  scene.prepare!();
  scene.press!({ ...MOMENT, x: 2, y: 2 });
  const canvas = new Canvas(scene);
  canvas.draw({ ...MOMENT, date: new Date(2020, 2, 4, 0, 0, 5) });
  return canvas.read();
}

/** Each of them must show the picture, or draw its like. */
function assertQuarters(sources: Record<string, string | Uint8Array>, files = {}) {
  for (const [name, source] of Object.entries(sources)) {
    assert.deepEqual(corners(draw(source, files)), [RED, GREEN, BLUE, YELLOW], name);
  }
}

const SAMPLE = toy("texture(iChannel0, fragCoord / iResolution.xy).rgb, iTime - 2.");
const OLD_SAMPLE = SAMPLE.replace("texture", "texture2D").replace("iTime", "iGlobalTime");

glTest("a Shadertoy file works as people save it", () => {
  const versions = ["100", "120", "130", "150", "300 es", "310 es", "330", "330 core", "450 core"];
  assertQuarters({
    bare: SAMPLE,
    old: OLD_SAMPLE,
    ...Object.fromEntries(versions.flatMap((version) => [
      [version, `// by me\n#version ${version}\nprecision mediump float;\n${SAMPLE}`],
      [`old ${version}`, `#version ${version}\n${OLD_SAMPLE}`],
    ])),
    guarded: `#ifdef GL_ES\nprecision highp float;\n#endif\nprecision highp sampler2D;\n${SAMPLE}`,
    windows: `\ufeff// © Zoë\n${SAMPLE}`.replaceAll("\n", "\r\n"),
    mac: `// x\n${SAMPLE}`.replaceAll("\n", "\r"),
    utf16: utf16(`\ufeff${SAMPLE}`),
    utf16be: utf16(`\ufeff${SAMPLE}`, false),
    "a last comment with no line end": `${SAMPLE.trim()} // void main() {}`,
    "other names": "void mainImage(out vec4 O,vec2 u){u/=iResolution.xy;O=texture(iChannel3,u);}",
    "spread out": "void\nmainImage\n(\nout highp vec4 c,\nconst in vec2 p\n)\n" +
      "{ c = texelFetch(iChannel1, ivec2(p), 0); }",
    prototype: `void mainImage(out vec4, in vec2);\n${SAMPLE}`,
    macro: "#define mainImage(O, U) \\\n O = texture(iChannel0, U / iResolution.xy)",
    "pasted inputs": `uniform vec3      iResolution;  // pixels
      uniform float     iTime;
      uniform float     iTime;
      uniform vec3      iChannelResolution[4];
      uniform samplerXX iChannel0..3;\n${SAMPLE}`,
    "inputs of other types": `uniform vec2 iResolution; uniform float iFrame, iTime;\n${SAMPLE}`,
    "inputs in a dead branch": `#ifdef GL_ES\nuniform float iTime;\n#endif\n${SAMPLE}`,
    "inputs by macro": "uniform vec2 u_resolution;\n#define iResolution u_resolution\n" + SAMPLE,
    "an input's name reused":
      "struct S { float iTime; }; float f(float iTime) { return iTime; }\n" +
      `void g() { vec2 iResolution; }\n${SAMPLE}`,
    "its own output": `#version 330 core\nlayout(location = 0) out vec4 result;\n${SAMPLE}`,
    "its own main": `${SAMPLE}void main(void) { mainImage(gl_FragColor, gl_FragCoord.xy); }`,
    "a main for another host": `${SAMPLE}#ifdef OTHER\nvoid main() { other(); }\n#endif`,
    "WebGL's extensions": "#extension GL_OES_standard_derivatives : require\n" +
      "#ifndef GL_ES\n#extension GL_ARB_gpu_shader5 : enable\n#endif\n" +
      toy("texture2DLodEXT(iChannel0, fragCoord / iResolution.xy, 0.)"),
    "WebGL 1's free names":
      "float round(float x) { return 0.; } mat2 inverse(mat2 m) { return m; }\n" +
      `float smooth(float filter, float layout) { return filter; }\n${OLD_SAMPLE}`,
    "WebGL 2's functions": "#if HW_PERFORMANCE == 1\n" +
      `uint f() { return packHalf2x16(vec2(1)); }\n${SAMPLE}#endif`,
    "a name that only WebGL 2 allows": `#version 300 es\nfloat packed = 1.;
      layout(packed) uniform Block { float x; };\n${SAMPLE}`,
    "a test for an extension": `#if defined(GL_OES_standard_derivatives)\n${SAMPLE}#endif`,
    "wrapped by a macro": "#define mainImage inner(out vec4 O, vec2 U); \\\n" +
      "void mainImage(out vec4 O, vec2 U) { inner(O, U.yx); } void inner\n" +
      toy("texture(iChannel0, fragCoord.yx / 8.)"),
    "wrapped, then renamed": "void inner(out vec4 O, vec2 U);\n" +
      "void mainImage(out vec4 O, vec2 U) { inner(O, U.yx); }\n#define mainImage inner\n" +
      toy("texture(iChannel0, fragCoord.yx / 8.)"),
    "only renamed": `#define mainImage other\n${SAMPLE}`,
    "a cube map": toy("texture(iChannel0, vec3(fragCoord - 4., 0))"),
    "a blurred cube map": toy("textureLod(iChannel0, vec3(fragCoord - 4., 0), 0.)"),
    "its own texture": `#define texture(s, p) texelFetch(s, ivec2(8. * (p)), 0)\n${SAMPLE}`,
    included: '#include "common.glsl"',
  }, { "common.glsl": `uniform vec2 iResolution;\n${SAMPLE}` });
});

glTest("variables start at zero and mediump is a whole float, as in a browser", () => {
  const golfed = `vec2 g; struct S { float a, b; }; float twice(float x);
    void mainImage(out vec4 O, vec2 U) {
      highp float a, b = max(1., 0.), c[2];
      int n;
      for (float i, sum; i++ < 4.; n++) O.r += .05 + a;
      O.gb += g + float(n) * vec2(.1, .2) * b;
    }`;
  assertClose(draw(golfed).pixel(0, 0), [51, 102, 204, 255], 1);
  const fine = "#version 300 es\nprecision mediump float;\nuniform float time;\nout vec4 c;\n" +
    "void main() { c = vec4(mod(time * 40000. + 1., 2.)); }";
  assert.equal(draw(fine).pixel(0, 0)[0], 255);
});

glTest("arrays, structs, out parameters and variables in macros start at zero", () => {
  // A driver may give an undefined variable the one value that it is ever assigned, and Mesa does.
  const leak = (x: string) => `if (iFrame < 0) ${x} = .5; O.r = .2 + ${x};`;
  const bodies = {
    array: ["", `float a[3], b; ${leak("a[2]")}`],
    "array type": ["const int N = 2;", `vec2[N + 1] a; ${leak("a[2].y")}`],
    "global array": ["#define N 2\nfloat a[N];", leak("a[1]")],
    struct: ["struct A { float x[2]; }; struct B { vec2 y; A a; };", `B b; ${leak("b.a.x[1]")}`],
    "global struct": ["struct A { int i; float x; }; A g[2];", leak("g[1].x")],
    parameter: [`void f(inout vec4 O, out highp float x) { ${leak("x")} }`, "f(O, U.x);"],
    macro: [`#define BODY(x) float x; \\\n ${leak("x")}`, "BODY(s)"],
    counter: ["#define LOOP for (float i; i++ < float(iFrame);)", "LOOP O.r += .025;"],
    alias: ["#define V vec2", `V v; ${leak("v.y")}`],
  };
  for (const [name, [head, body]] of Object.entries(bodies)) {
    const image = draw(`${head}\nvoid mainImage(out vec4 O, vec2 U) { ${body} }`);
    assert.equal(region(image, (r) => r === 51).count, 64, name);
  }
});

glTest("zeros are not put where they would be an error", () => {
  const heads = [
    "#define MEMBERS float a; vec2 b;\nstruct S { MEMBERS }; S s;",
    "#define BEGIN {\n#define END }\nvoid f() BEGIN float a[2]; struct T { int i; }; T t; END",
    "#if 1\nvoid f(int i) {\n#else\nvoid f() {\n#endif\n}\nfloat a[2];",
    "struct S {\n#if 0\nfloat a;\n#endif\nint b; }; S s;",
    "#if 0\nstruct S { float a; };\n#else\n#define S float\n#endif\nS s;",
    "#if 0\n#define T float\n#else\n#define T S\n#endif\nstruct S { int a, b; } first; T t;",
    "struct S { float a; }; void f() { struct S { int b; }; S s; }",
    "struct S { sampler2D image; }; uniform S s; float open[]; float g = open[1];",
    "void f(out float a[2], out float[2] b, out float\n#if 0\nc\n#else\nd\n#endif\n) {}",
    "void f() { for (int a[2], i; i < 2; i++) a[i] = 1; if (true) { int b[2]; } else return; }",
  ];
  assertQuarters(Object.fromEntries(heads.map((head) => [head, `${head}\n${SAMPLE}`])));
});

glTest("a plain shader works in the common conventions", () => {
  const main = (target: string, place: string, sampler = "tex") =>
    `uniform sampler2D ${sampler};\nvoid main() { ${target} = texture2D(${sampler}, ${place}); }`;
  assertQuarters({
    resolution: `uniform vec2 resolution;${main("gl_FragColor", "gl_FragCoord.xy / resolution")}`,
    book: "uniform vec2 u_resolution, u_tex0Resolution;" +
      main("gl_FragColor", "gl_FragCoord.xy / min(u_resolution, u_tex0Resolution)", "u_tex0"),
    camel: `uniform ivec2 uResolution;${
      main("gl_FragData[0]", "gl_FragCoord.xy / uResolution", "uTexture")
    }`,
    undeclared: main("gl_FragColor", "gl_FragCoord.xy / iResolution.xy", "texture"),
    fixed: main("gl_FragColor", "gl_TexCoord[0].st"),
    varying: `varying highp vec2 vUv; varying vec4 vColor;${
      main("gl_FragColor", "vUv * vColor.r")
    }`,
    surface: "varying vec2 surfacePosition; uniform vec2 surfaceSize;" +
      main("gl_FragColor", "surfacePosition / surfaceSize + .5"),
    es: `#version 300 es\nin vec2 v_texcoord; out lowp vec4 c;${main("c", "v_texcoord")}`,
    core: `#version 410 core\nlayout(location = 0) in\nvec3 pos; out vec4 c;${
      main("c", "pos.xy * .5 + .5")
    }`,
    pixels: `#version 330\nsmooth in vec2 fragCoord; out vec4 c;${main("c", "fragCoord / 8.")}`,
  });
});

glTest("each uniform has its value, in the type that the shader gave it", () => {
  const truths = {
    "": "iResolution == vec3(8, 8, 1) && iTime == 2. && iTimeDelta == .25 && iFrame == 8 && " +
      "iFrameRate == 4. && iMouse == vec4(2, 6, 2, 6) && iDate == vec4(2020, 2, 4, 5) && " +
      "iSampleRate == 44100. && iChannelTime[3] == 2. && iChannelResolution[1] == vec3(8, 8, 1)",
    "uniform float time; uniform vec2 mouse;": "time == 2. && mouse == vec2(.25, .75)",
    "uniform float u_time, u_delta, u_frame; uniform vec2 u_mouse; uniform vec4 u_date;":
      "u_time == 2. && u_delta == .25 && u_frame == 8. && u_mouse == vec2(2, 6) && u_date.w == 5.",
    "uniform uint frame; uniform vec2 iMouse; uniform float fGlobalTime;":
      "frame == 8u && iMouse == vec2(2, 6) && fGlobalTime == 2.",
    "uniform float speed = 3.; uniform mat2 time;": "speed == 3. && time[0].x == 0.",
  };
  for (const [declarations, truth] of Object.entries(truths)) {
    assert.equal(draw(`${declarations}\n${toy(`float(${truth})`)}`).pixel(0, 0)[0], 255, truth);
  }
});

glTest("an error names the line and column in the author's file", () => {
  const places = {
    "a.frag:1:47": "void mainImage(out vec4 O,vec2 U){float a,b;O=oops;}",
    "a.frag:6:20": `// one\r\n#version 300 es\r\nuniform float iTime;\r\nin vec2 uv;\r\n${
      toy("oops")
    }`,
    "a.frag:5:20": `#extension GL_ARB_gpu_shader5 : enable\nvarying\nvec2 uv;\n${toy("oops")}`,
    "a.frag:2:": "void mainImage(out vec4 O, vec2 U) {\n  O = vec4(1);\n\n\n",
    "a.frag:2:6": "#version 330\nvec3 = 1;\nvoid main() {}",
    "a.frag:1:": `#version 990\n${toy("1")}`,
    "b.glsl:3:10": `#include "b.glsl"\n${toy("1")}`,
  };
  const files = { "b.glsl": "\nfloat f() {\n  return oops;\n}" };
  for (const [place, source] of Object.entries(places)) {
    const { message } = assertFails(() => draw(source, files), "shader-compile", place);
    assert.doesNotMatch(message, /glsandbox_|inout|\(0\)/);
  }
});

Deno.test("the command fills each channel, and says which are empty", async () => {
  using dir = workspace({
    "a.frag": toy(
      "texture(iChannel0, vec2(0)).r, texture(iChannel2, vec2(0)).g + iMouse.x / 255., " +
        "texture(iChannel3, vec2(0)).b + iChannelResolution[3].x / 255., .3",
    ),
    "a.png": solid([10, 20, 30, 255]).encode(),
    "sub/a.png": solid([40, 50, 60, 255], 4).encode(),
  });
  const args = "a.frag --size 8x4 --channel0 a.png --channel3 sub/a.png --mouse 7,1";
  const { stderr } = await dir.succeed(`render ${args} --frames 2 -o f%d.png`);
  assert.equal(
    stderr,
    "glsandbox: iChannel2 is black. To give it an image, pass --channel2 FILE\n",
  );
  assert.deepEqual(dir.read("f1.png").pixel(0, 0), [10, 7, 64, 255]);
});

Deno.test("a uniform that nothing sets is named, and is black or zero", async () => {
  using dir = workspace({
    "a.frag": `uniform sampler2D mask; uniform float speed, time, gain = .2;\n${
      toy("texture(mask, vec2(0)).r + speed + time, texture(iChannel0, vec2(0)).r, gain, 1")
    }`,
    "a.png": solid(RED).encode(),
  });
  const { stderr } = await dir.succeed("render a.frag --channel0 a.png --frames 2 -o b.png");
  assert.deepEqual(stderr.match(/(?<=^glsandbox: )\w+ is \w+/gm)?.sort(), [
    "mask is black",
    "speed is 0",
  ]);
  assert.deepEqual(dir.read("b.png").pixel(0, 0), [0, 255, 51, 255]);
});
