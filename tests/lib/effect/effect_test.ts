import { Effect, Framebuffer, gl, Program, Shader, Texture, v1 } from "../../../mod.ts";
import { numberOfKey } from "../../../lib/effect/input.ts";
import { assert, assertClose, assertFails } from "../../support/assert.ts";
import { tempDir } from "../../support/files.ts";
import { glTest, smallContext } from "../../support/gl.ts";
import { colorOf, COUNTER, effectOf, first, image, PROFILES, shadertoy } from "./support.ts";

/** What the driver says of some state. */
function ask(names: readonly number[]) {
  return names.map((name) => {
    const values = new Int32Array(4);
    gl.getIntegerv(name, values);
    return [name.toString(16), ...values];
  });
}

for (const profile of PROFILES) {
  glTest(`GL's state neither disturbs an effect nor is changed by it (${profile})`, (ctx) => {
    using target = new Framebuffer({ width: 16, height: 16 });
    using texture = new Texture({ width: 1, height: 1, format: gl.RGB, data: new Uint8Array(3) });
    const shader = (name: string, output: string) =>
      new Shader({ name, source: `#version 100\nvoid main() { ${output} = vec4(0); }` });
    using program = new Program({
      shaders: { vert: shader("a.vert", "gl_Position"), frag: shader("a.frag", "gl_FragColor") },
    });
    const caps: number[] = [
      gl.BLEND,
      gl.DEPTH_TEST,
      gl.STENCIL_TEST,
      gl.SCISSOR_TEST,
      gl.CULL_FACE,
      gl.RASTERIZER_DISCARD,
      ...profile === "es" ? [] : [gl.COLOR_LOGIC_OP, gl.CLIP_DISTANCE0],
      ...profile === "compatibility" ? [gl.ALPHA_TEST, gl.POLYGON_STIPPLE, gl.FOG] : [],
    ];
    target.bind();
    gl.clear(gl.COLOR_BUFFER_BIT);
    program.bind();
    const sampler = new Uint32Array(1);
    gl.genSamplers(1, sampler);
    gl.bindSampler(1, sampler[0]!);
    for (const unit of [0, 1, 5]) {
      gl.activeTexture(gl.TEXTURE0 + unit);
      texture.bind();
    }
    caps.forEach((cap) => gl.enable(cap));
    gl.blendFunc(gl.ZERO, gl.ZERO);
    gl.depthFunc(gl.NEVER);
    gl.stencilFunc(gl.NEVER, 0, 0);
    gl.scissor(0, 0, 1, 1);
    gl.cullFace(gl.FRONT_AND_BACK);
    gl.colorMask(false, true, false, false);
    gl.viewport(4, 2, 8, 10);
    if (profile !== "es") {
      gl.logicOp(gl.CLEAR);
      gl.polygonMode(gl.FRONT_AND_BACK, gl.POINT);
    }
    if (profile === "compatibility") {
      gl.alphaFunc(gl.NEVER, 0);
      gl.polygonStipple(new Uint8Array(128));
      gl.polygonMode(gl.BACK, gl.LINE);
    }
    const snapshot = () => {
      const own = ask([
        ...caps,
        ...profile === "es" ? [] : [gl.POLYGON_MODE, gl.TEXTURE_CUBE_MAP_SEAMLESS],
        gl.VIEWPORT,
        gl.COLOR_WRITEMASK,
        gl.CURRENT_PROGRAM,
        gl.VERTEX_ARRAY_BINDING,
        gl.DRAW_FRAMEBUFFER_BINDING,
        gl.READ_FRAMEBUFFER_BINDING,
        gl.ACTIVE_TEXTURE,
      ]);
      const units = [0, 1, 2, 3, 5].map((unit) => {
        gl.activeTexture(gl.TEXTURE0 + unit);
        const { TEXTURE_BINDING_2D, TEXTURE_BINDING_3D, TEXTURE_BINDING_CUBE_MAP } = gl;
        return ask([
          TEXTURE_BINDING_2D,
          TEXTURE_BINDING_3D,
          TEXTURE_BINDING_CUBE_MAP,
          gl.SAMPLER_BINDING,
        ]);
      });
      return [own, units];
    };
    const before = snapshot();
    using effect = effectOf({
      A: COUNTER.A,
      Image: [
        image(`vec3(textureLod(iChannel0, vec2(0.5), 2.0).r, floor(p)) / 255.0 *
          texture(iChannel1, p.xyy).a * sign(1.0 + texture(iChannel2, p.xyy).r + ${
          first(3)
        }.r), 1`),
        { from: "A", filter: "mipmap" },
        { from: "cubemap", file: "a.png" },
        { from: "volume", file: "a.bin" },
        "keyboard",
      ],
    });
    effect.render({ frame: 2 });
    assert.deepEqual(snapshot(), before);
    caps.forEach((cap) => gl.disable(cap));
    const picture = target.readPixels();
    assert.deepEqual(picture.pixel(4, 13), [3, 0, 0, 255], "the viewport's corner is the origin");
    assert.deepEqual(picture.pixel(11, 4), [3, 7, 9, 255]);
    assert.deepEqual(picture.pixel(12, 4), [0, 0, 0, 0]);
    assert.deepEqual(ctx.getErrors(), []);
  }, { profile });
}

glTest("frame N of an effect with feedback is reached by running frames 0 to N", (ctx) => {
  using effect = effectOf({
    A: [image(`${first(0)} + vec4(1, iTime, iTimeDelta, 0)`), "A"],
    Image: [image(`${first(0)} / 255.0`), "A"],
  });
  assert.deepEqual([effect.feedback, effect.frame], [true, -1]);
  assert.deepEqual(colorOf(ctx, effect, { frame: 3, time: 6 }), [4, 12, 8, 255]);
  assert.deepEqual(colorOf(ctx, effect, { frame: 3, time: 6 }), [4, 12, 8, 255], "the same again");
  assert.deepEqual(colorOf(ctx, effect, { frame: 5, time: 8 }), [6, 27, 10, 255], "onwards");
  assert.deepEqual(colorOf(ctx, effect, { time: 11 }), [7, 38, 13, 255], "the next");
  assert.deepEqual(colorOf(ctx, effect, { frame: 1, delta: 5 }), [2, 5, 10, 255], "back");
  assert.deepEqual(colorOf(ctx, effect.reset()), [1, 0, 0, 255]);
  assertFails(() => effect.render({ frame: 2e6 }), "limit", "at most 100000");
});

glTest("a viewport that moves takes the origin along, and the buffers stay", (ctx) => {
  using effect = effectOf({
    A: COUNTER.A,
    Image: [image(`vec3(${first(0)}.r, floor(p.x), floor(gl_FragCoord.y)) / 255.0, 1`), "A"],
  });
  gl.viewport(0, 0, 8, 8);
  effect.render();
  gl.viewport(16, 24, 8, 8);
  effect.render();
  assert.deepEqual(ctx.readPixels().pixel(18, 0), [2, 2, 7, 255]);
});

glTest("an effect without feedback goes straight to any frame", (ctx) => {
  using effect = effectOf({ A: [image("iFrame % 256")], Image: COUNTER.Image });
  assert.equal(colorOf(ctx, effect, { frame: 2 ** 30 + 9 })[0], 9);
});

glTest("set reaches every pass, and comes before the effect's own values", (ctx) => {
  const declarations = "uniform float gain; uniform vec2 pair[2]; uniform float level = 0.2, idle;";
  using effect = effectOf({
    Common: [declarations],
    A: [image("gain * pair[1].y")],
    Image: [image(`${first(0)}.r * gain, level, iTime * SCALE, 1`), "A"],
  }, { uniforms: { gain: 2 }, defines: { SCALE: 0.1 } });
  effect.set("pair", 0, 0, 0, 0).set("pair[1]", [0, 0.1]).set("idle", 1);
  assert.deepEqual(colorOf(ctx, effect, { time: 2 }), [102, 51, 51, 255]);
  assert.deepEqual(colorOf(ctx, effect.set("iTime", 6).set("level", 1)), [102, 255, 153, 255]);
  assert.deepEqual(
    effect.inputs.map(({ name, type, value }) => `${type} ${name} ${value}`).sort(),
    [
      "float gain 2",
      "float level 1",
      "vec2[2] pair 0,0,0,0.1",
    ],
  );
  assertFails(() => effect.set("gian", 1), "not-found", '"gain"', "level");
  assertFails(() => effect.set("gain", 1, 2), "invalid-argument", "got 2 numbers");
  assertFails(() => effect.set("gain", "a.png"), "invalid-argument", "expected a float");
  assertFails(() => effect.set("iChannel0", "a.png"), "invalid-argument", "reads Buffer A");
});

glTest("a struct is set whole or by member", (ctx) => {
  const declarations = "struct Light { vec2 color; bool on; }; uniform Light light;";
  using effect = new Effect({ source: image("light.color, light.on, 1", declarations) });
  effect.set("light", { color: [1, 0], on: true });
  assert.deepEqual(colorOf(ctx, effect), [255, 0, 255, 255]);
  assert.deepEqual(colorOf(ctx, effect.set("light.color", 0, 1)), [0, 255, 255, 255]);
});

glTest("a sampler takes a texture or a file, and keeps what it had after a failure", (ctx) => {
  using dir = tempDir();
  using texture = new Texture({
    width: 1,
    height: 1,
    format: gl.RGB,
    data: Uint8Array.of(9, 0, 0),
  });
  ctx.readPixels().write(`${dir.path}/a.png`);
  const source = image(
    "texture(noise, p).r, iChannelResolution[1].x / 255.0, texture(iChannel1, p).r, 1",
    "uniform sampler2D noise;",
  );
  using effect = new Effect({ source });
  assert.deepEqual(colorOf(ctx, effect), [0, 0, 0, 255]);
  effect.set("noise", texture).set("iChannel1", `${dir.path}/a.png`);
  assertFails(() => effect.set("noise", `${dir.path}/gone.png`), "not-found", "gone.png");
  assertFails(() => effect.set("noise", 1), "invalid-argument", "a Texture or a path");
  using cube = new Texture({ target: gl.TEXTURE_CUBE_MAP });
  assertFails(() => effect.set("noise", cube), "invalid-argument", "sampler2D");
  assert.deepEqual(colorOf(ctx, effect), [9, 32, 0, 255]);
  const { channel, size } = effect.inputs.find(({ name }) => name === "iChannel1")!;
  assert.deepEqual([channel, size], [1, [32, 32, 1]]);
  effect.close();
  assert.equal(texture.closed, false);
});

glTest("the picture is opaque unless alpha is asked for", (ctx) => {
  for (const source of [image("0.2"), "void main() { gl_FragColor = vec4(0.2); }"]) {
    for (const alpha of [false, true]) {
      using effect = new Effect({ source, alpha });
      assertClose(colorOf(ctx, effect), [51, 51, 51, alpha ? 51 : 255], 1);
    }
  }
});

glTest("a reload keeps values and buffers, and a bad one keeps the effect", (ctx) => {
  using dir = tempDir();
  const save = (green: string, A = COUNTER.A) =>
    dir.write(
      "a.json",
      JSON.stringify(shadertoy({
        A,
        Image: [image(`${first(0)}.r / 255.0, ${green}, 0, 1`, "uniform float level;"), "A"],
      })),
    );
  using effect = Effect.read(save("0", [image("7"), "A"]), { uniforms: { level: 0.2 } });
  assert.deepEqual(colorOf(ctx, effect), [7, 0, 0, 255]);
  save("level");
  effect.reload();
  assert.deepEqual(colorOf(ctx, effect), [8, 51, 0, 255]);
  save("oops");
  assertFails(() => effect.reload(), "shader-compile", "a.json (Image):2:");
  dir.write("a.json", "{");
  assertFails(() => effect.reload(), "bad-effect", "a.json:1:2");
  assert.deepEqual(colorOf(ctx, effect), [9, 51, 0, 255]);
});

glTest("listen passes on a context's input until it is disposed of", (ctx) => {
  const send = (type: string, fields: object) =>
    ctx.dispatchEvent(Object.assign(new Event(type), fields));
  using effect = effectOf({
    Image: [image("iMouse.xy / 255.0, texelFetch(iChannel0, ivec2(87, 0), 0).r, 1"), "keyboard"],
  });
  {
    using _ = effect.listen(ctx);
    send("pointerdown", { x: 5, y: 2, buttons: 1 });
    send("keydown", { code: "KeyZ", key: "w", latinKey: "w" });
  }
  send("pointermove", { x: 9, y: 9, buttons: 1 });
  assert.deepEqual(colorOf(ctx, effect), [5, 30, 255, 255]);
  const codes = [
    "Digit1",
    "Numpad2",
    "F3",
    "ShiftRight",
    "NumpadEnter",
    "Space",
    "Slash",
    "Fn",
    "",
  ];
  assert.deepEqual(codes.map(numberOfKey), [49, 98, 114, 16, 13, 32, 191, 0, 0]);
});

glTest("misuse is refused", () => {
  assertFails(() => new Effect({}), "invalid-option", "a source or a filename");
  assertFails(() => new Effect({ source: "", defines: { "a b": 1 } }), "invalid-option", "defines");
  assertFails(() => new Effect({ source: " " }).prepare(), "bad-effect", "empty");
  assertFails(() => Effect.read("https://a.invalid/b"), "invalid-argument", "nothing is fetched");
  assertFails(() => Effect.read("no/such.json"), "not-found", "such.json");
  const effect = new Effect({ source: image("1") }).prepare();
  assertFails(() => effect.render({ frame: -1 }), "invalid-option", "frame");
  assertFails(() => effect.render({ time: NaN }), "invalid-option", "time");
  assertFails(() => v1.compileList(() => effect.render()), "invalid-state", "display list");
  {
    using _ = smallContext();
    assertFails(() => effect.render(), "wrong-context", "An effect is never shared");
  }
  effect.close();
  effect.close();
  for (const use of [() => effect.render(), () => effect.set("a", 1), () => effect.reload()]) {
    assertFails(use, "closed");
  }
});
