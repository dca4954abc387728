import { Effect, gl, Texture } from "../../../mod.ts";
import { assert, assertClose, assertFails } from "../../support/assert.ts";
import { glTest } from "../../support/gl.ts";
import { colorOf, PROFILES } from "./support.ts";

const main = (declarations: string, numbers: string) =>
  `${declarations}\nvoid main() { gl_FragColor = vec4(${numbers}); }`;

for (const profile of PROFILES) {
  glTest(`glslViewer's buffers run before its double buffers (${profile})`, (ctx) => {
    const source = `uniform sampler2D u_buffer0; // 0.25
      uniform sampler2D u_doubleBuffer0; // 5x3
      uniform vec2 u_resolution, u_buffer0Resolution, u_doubleBuffer0Resolution;
      void main() {
        vec4 sum = texture2D(u_doubleBuffer0, vec2(0.5));
      #ifdef DOUBLE_BUFFER_0
        gl_FragColor = sum + texture2D(u_buffer0, vec2(0.5));
      #elif defined( BUFFER_0 )
        gl_FragColor = vec4(u_resolution.x);
      #else
        gl_FragColor = vec4(sum.r, u_buffer0Resolution.x, u_doubleBuffer0Resolution.y, 0) / 255.0;
      #endif
      }`;
    using effect = new Effect({ source });
    assert.deepEqual(effect.passes, ["u_buffer0", "u_doubleBuffer0", "Image"]);
    assert.deepEqual(colorOf(ctx, effect, { frame: 2 }), [96, 8, 3, 255]);
  }, { profile });

  glTest(`glslsandbox's backbuffer is the last picture (${profile})`, (ctx) => {
    using effect = new Effect({
      source: main(
        "uniform sampler2D backbuffer; uniform vec2 resolution;",
        "texture2D(backbuffer, gl_FragCoord.xy / resolution) + vec4(0.2, gl_FragCoord.y > 16.0, 0, 0)",
      ),
    });
    assert.deepEqual(colorOf(ctx, effect, { frame: 2 }), [153, 255, 0, 255]);
    assert.deepEqual(ctx.readPixels().pixel(0, 31), [153, 0, 0, 255]);
  }, { profile });
}

Deno.test("only live code makes a buffer", () => {
  const passesOf = (declarations: string) => new Effect({ source: main(declarations, "1") }).passes;
  assert.deepEqual(passesOf("// #ifdef BUFFER_0\nuniform sampler2D backbuffer;"), ["Image"]);
  assert.deepEqual(passesOf("#define BUFFER_0\n#ifdef BUFFER_0\n#endif"), ["Image"]);
  const many = Array.from({ length: 64 }, (_, i) => `#ifdef BUFFER_${i}\n#endif`).join("\n");
  assertFails(() => passesOf(many), "limit", "65 passes");
});

glTest("uniforms are known by their usual names, in the shader's own types", (ctx) => {
  const facts = {
    "float u_time": "u_time == 2.0",
    "int frameCount": "frameCount == 7",
    "float uFrame": "uFrame == 7.0",
    "ivec2 v2Resolution": "v2Resolution == ivec2(32)",
    "float deltaTime": "deltaTime == 0.25",
    "vec2 surfaceSize": "surfaceSize == vec2(1)",
    "sampler2D u_tex1": "texture2D(u_tex1, vec2(0)).g == 1.0",
    "float u_tex1Time = 5.0; uniform vec2 u_tex1Resolution":
      "u_tex1Resolution == vec2(2, 1) && u_tex1Time == 0.0",
  };
  const declarations = Object.keys(facts).map((each) => `uniform ${each};`).join("\n");
  const bits = Object.values(facts).map((fact, i) => `float(${fact}) * ${1 << i}.0`).join(" + ");
  using white = new Texture({
    width: 2,
    height: 1,
    format: gl.RGBA,
    data: new Uint8Array(8).fill(255),
  });
  const source = main(declarations, `(${bits}) / 255.0`);
  using effect = new Effect({ source, channels: [undefined, white] });
  const [red] = colorOf(ctx, effect, { time: 2, frame: 7, delta: 0.25 });
  assert.deepEqual(Object.keys(facts).filter((_, i) => !(red >> i & 1)), []);
});

glTest("mouse starts in the middle, and u_mouse is in pixels", (ctx) => {
  const source = main("uniform vec2 mouse, u_mouse;", "mouse, u_mouse / 255.0");
  using effect = new Effect({ source, alpha: true });
  assertClose(colorOf(ctx, effect), [128, 128, 0, 0], 1);
  assertClose(colorOf(ctx, effect.pointer({ x: 8, y: 8 })), [64, 191, 8, 24], 1);
});
