import { Effect, gl, Image } from "../../../mod.ts";
import { assert, assertClose, assertFails } from "../../support/assert.ts";
import { tempDir, utf16 } from "../../support/files.ts";
import { glTest } from "../../support/gl.ts";
import {
  colorOf,
  COUNTER,
  effectOf,
  first,
  image,
  PROFILES,
  shadertoy,
  type Tabs,
} from "./support.ts";

/** Red above green. */
const FLAG = new Image({ width: 1, height: 2 });
FLAG.data.set([128, 0, 0, 255, 0, 128, 0, 255]);

for (const profile of PROFILES) {
  glTest(`buffers run from A to D, and see what has been drawn by then (${profile})`, (ctx) => {
    const tabs: Tabs = {
      Image: [image(`${first(0)}.rg / 255.0, ${first(1)}.r / 255.0, 1`), "A", "B"],
      B: [image(`${first(0)}.r * STEP`), "A"],
      A: [image(`${first(0)}.r + 1.0, ${first(1)}.r, 0, 0`), "A", "B"],
      Common: ["#define STEP 10.0"],
    };
    for (const form of ["export", "api"] as const) {
      using effect = new Effect({ source: JSON.stringify(shadertoy(tabs, form)) });
      assert.deepEqual(effect.passes, ["Buffer A", "Buffer B", "Image"]);
      assert.deepEqual(colorOf(ctx, effect, { frame: 2 }), [3, 20, 30, 255]);
    }
  }, { profile });

  glTest(`Cube A is drawn by direction (${profile})`, (ctx) => {
    const look = (direction: string) => `texture(iChannel0, vec3(${direction}))`;
    using effect = effectOf({
      Cube: [
        "void mainCubemap(out vec4 c, vec2 p, vec3 o, vec3 d) { c = vec4(d, iResolution.x); }",
      ],
      Image: [
        image(
          `${look("0.6, 0, 0.8")}.x, -${look("0, -0.8, 0.6")}.y, ${look("-1, 0, 0")}.w / 5120.0, 1`,
        ),
        "Cube",
      ],
    });
    assertClose(colorOf(ctx, effect), [153, 204, 51, 255], 1);
  }, { profile });

  glTest(`each binding of one buffer has its own filter and wrap (${profile})`, (ctx) => {
    using effect = effectOf({
      A: [image("step(16.0, p.x)")],
      Image: [
        image(`texture(iChannel0, vec2(0.501, 0)).r, texture(iChannel1, vec2(1.25, 0)).r +
          0.2 * texture(iChannel0, vec2(1.25, 0)).r, textureLod(iChannel2, vec2(0), 9.0).r,
          texture(iChannel3, vec2(0.5)).r`),
        { from: "A", filter: "nearest" },
        { from: "A", wrap: "repeat" },
        { from: "A", filter: "mipmap" },
        "A",
      ],
    }, { alpha: true });
    const filters = profile !== "es" || ctx.info.extensions.has("GL_OES_texture_float_linear");
    assertClose(colorOf(ctx, effect), filters ? [255, 51, 128, 128] : [255, 51, 0, 255], 1);
    assert.equal(effect.warnings.length, filters ? 0 : 1);
  }, { profile });
}

glTest("a buffer has 32 bits, and one with no pass is black", (ctx) => {
  using effect = effectOf({
    A: [image("-16777215.0")],
    Image: [image(`${first(0)}.a == -16777215.0, texture(iChannel1, p).ra, 1`), "A", "D"],
  });
  assert.deepEqual(colorOf(ctx, effect), [255, 0, 255, 255]);
  assert.equal(effect.feedback, false);
});

glTest("the site's uniforms have their values", (ctx) => {
  const facts = [
    "iResolution == vec3(32, 32, 1)",
    "iTime == 2.0 && iGlobalTime == 2.0 && iFrame == 7",
    "iTimeDelta == 0.25 && iFrameRate == 4.0",
    "iDate == vec4(2020, 1, 29, 3661.5)",
    "iSampleRate == 44100.0 && iMouse == vec4(0)",
    "iChannelResolution[0] == vec3(32, 32, 1) && iChannelResolution[1] == vec3(256, 3, 1)",
    "iChannelResolution[3] == vec3(0) && iChannelTime[0] == 0.0",
    "iCh0.size == vec3(32, 32, 1) && iCh0.loaded == 1 && texture(iCh0.sampler, p).r == 1.0",
  ];
  const bits = facts.map((fact, i) => `float(${fact}) * ${1 << i}.0`).join(" + ");
  using effect = effectOf({
    A: [image("1")],
    Image: [image(`(${bits}) / 255.0`), "A", "keyboard"],
  });
  const date = new Date(2020, 1, 29, 1, 1, 1, 500);
  const [red] = colorOf(ctx, effect, { time: 2, frame: 7, delta: 0.25, date });
  assert.deepEqual(facts.filter((_, i) => !(red >> i & 1)), []);
});

glTest("media are found by their file's name, and follow vflip and srgb", (ctx) => {
  using dir = tempDir();
  FLAG.write(`${dir.path}/flag.png`);
  const input = { from: "texture", file: "flag.png" };
  using effect = effectOf({
    Image: [
      image(`${first(0)}.g, ${first(1)}.r, ${first(2)}.g, 1`),
      input,
      { ...input, vflip: "false" },
      { ...input, srgb: "true" },
      { from: "texture", file: "gone.png" },
    ],
  }, { media: dir.path });
  assertClose(colorOf(ctx, effect), [128, 128, 55, 255], 1);
  assert.deepEqual(effect.files, [`${dir.path}/flag.png`]);
  assert.deepEqual(effect.warnings, [], "a channel that no code reads is not loaded");
});

glTest("a missing medium and a Sound pass each get one warning", (ctx) => {
  const warnings: string[] = [];
  using effect = effectOf({
    Sound: ["vec2 mainSound(int s, float t) { return vec2(0); }"],
    Image: [image("0, 0, texture(iChannel0, vec3(1)).a, 1"), { from: "cubemap", file: "sky.png" }],
  }, { onWarning: (message) => warnings.push(message) });
  assert.deepEqual(colorOf(ctx, effect), [0, 0, 255, 255]);
  effect.reload();
  assert.equal(warnings.length, 2);
  assert.match(warnings.join("\n"), /Sound pass is skipped\n.*sky\.png/);
});

glTest("the keyboard and the mouse are as on the site", (ctx) => {
  const row = (y: number) => `texelFetch(iChannel0, ivec2(37, ${y}), 0).r`;
  using keys = effectOf({ Image: [image(`${row(0)}, ${row(1)}, ${row(2)}, 1`), "keyboard"] });
  assert.ok(keys.usesKeyboard);
  assert.deepEqual(colorOf(ctx, keys.key("ArrowLeft", true)), [255, 255, 255, 255]);
  assert.deepEqual(colorOf(ctx, keys), [255, 0, 255, 255]);
  assert.deepEqual(colorOf(ctx, keys.key(37, false)), [0, 0, 255, 255]);

  using mouse = effectOf({ Image: [image("(iMouse + 100.0) / 255.0")] }, { alpha: true });
  const after = (x: number, y: number, down?: boolean) =>
    colorOf(ctx, mouse.pointer({ x, y, down })).map((part) => part - 100);
  assert.deepEqual(after(9, 9), [0, 0, 0, 0]);
  assert.deepEqual(after(3, 2, true), [3, 30, 3, 30]);
  assert.deepEqual(after(5, 12), [5, 20, 3, -30]);
  assert.deepEqual(after(8, 8, false), [5, 20, -3, -30]);
});

glTest("an error names the file, the pass and the line", () => {
  const broken = (tabs: Tabs) => () => effectOf(tabs, { name: "sea" }).prepare();
  const Common: [string] = ["// one\nfloat one() { return 1.0; }"];
  assertFails(
    broken({ ...COUNTER, Common, B: [image("tme")] }),
    "shader-compile",
    "sea (Buffer B):2:",
  );
  assertFails(
    broken({ ...COUNTER, Common: ["\n\nfloat f() { return tme; }"] }),
    "shader-compile",
    "sea (Common):3:",
  );
});

Deno.test("an export of several shaders gives the first, or the one that is asked for", () => {
  const shaders = ["Sea", "Sky"].map((name) => shadertoy(COUNTER, "export", name));
  for (const source of [JSON.stringify(shaders), JSON.stringify({ userName: "me", shaders })]) {
    const titleOf = (shader?: string | number) =>
      new Effect({ source, shader, onWarning() {} }).title;
    assert.deepEqual([undefined, 1, "Sky", "id-Sky"].map(titleOf), ["Sea", "Sky", "Sky", "Sky"]);
    assertFails(() => titleOf("Ski"), "bad-effect", 'no shader "Ski"', '"Sky"');
  }
});

Deno.test("malformed JSON is refused with its place", () => {
  const good = JSON.stringify(shadertoy(COUNTER), null, 1);
  const fails = (source: string, ...words: (string | RegExp)[]) =>
    assertFails(() => new Effect({ name: "a.json", source }).passes, "bad-effect", ...words);
  fails('{\n "renderpass": [,]\n}', "a.json:2:17", "expected a value");
  fails('{\n "a": [1,]}', "a.json:2:10");
  fails('{"a": "x\ny"}', "a.json:1:9", "closing quote");
  fails(good.slice(0, 100), "ends early");
  fails("[".repeat(1e5), "ends early");
  fails("[]", "holds no shader");
  fails("{}", "renderpass is missing");
  fails('{"Error": "Shader not found"}', "Shader not found");
  fails(
    good.replace('"linear"', "7"),
    /a\.json:\d+:\d+: renderpass\[0\]\.inputs\[0\]\.sampler\.filter is 7/,
  );
  fails(good.replace('"4dXGR8"', '"x"'), "renderpass[0].outputs[0].id", "none of buffers");
  fails(good.replace('"code"', '"kode"'), "renderpass[0].code is missing");
  fails(good.replace('"image"', '"common"'), "no Image pass");
  fails(good.replace('"buffer"', '"image"'), "renderpass[1] is a second Image");
  const source = JSON.stringify({ renderpass: Array(65).fill({ type: "sound" }) });
  assertFails(() => new Effect({ source }).passes, "limit", "renderpass has 65", "limit is 64");
});

glTest("JSON is read as Windows saves it", (ctx) => {
  const text = `\ufeff${JSON.stringify(shadertoy(COUNTER), null, 1).replaceAll("\n", "\r\n")}`;
  using dir = tempDir({ "a.json": text, "b.txt": utf16(text) });
  for (const name of ["a.json", "b.txt"]) {
    using effect = Effect.read(`${dir.path}/${name}`);
    assert.deepEqual(colorOf(ctx, effect), [1, 0, 0, 255]);
  }
});

glTest("a folder has a file for each tab, and comments for the channels", (ctx) => {
  using dir = tempDir({
    "Common.glsl": "#define STEP 2.0",
    "Buffer A.glsl": image(`${first(0)} + STEP`),
    "buf_b.frag": image(`${first(0)} * STEP`),
    "image.glsl": image(
      `${first(0)}.r / 255.0, ${first(1)}.r / 255.0, ${first(2)}.r, 1`,
      "// iChannel0: Buffer B, nearest\n// iChannel2: flag.png, noflip",
    ),
  });
  FLAG.write(`${dir.path}/flag.png`);
  using effect = Effect.read(dir.path);
  assert.deepEqual(colorOf(ctx, effect, { frame: 2 }), [12, 12, 128, 255]);

  dir.write("image.glsl", image("1", "\n// iChannel0: Buffer A, nearst"));
  assertFails(() => effect.reload(), "bad-effect", "image.glsl:2", '"nearst" is no setting');
  dir.write("bufferA.glsl", "");
  assertFails(() => effect.reload(), "bad-effect", '"Buffer A.glsl" and "bufferA.glsl"');
  using empty = tempDir();
  assertFails(() => Effect.read(empty.path), "bad-effect", "no image.glsl");
});

glTest("a buffer keeps its bottom left when the picture grows", (ctx) => {
  using effect = effectOf({
    A: [image("texelFetch(iChannel0, ivec2(p), 0) + 1.0"), "A"],
    Image: [image("texelFetch(iChannel0, ivec2(p), 0) / 255.0"), "A"],
  });
  gl.viewport(0, 0, 8, 8);
  effect.render({ frame: 4 });
  gl.viewport(0, 0, 32, 32);
  effect.render();
  const picture = ctx.readPixels();
  assert.deepEqual([picture.pixel(0, 31)[0], picture.pixel(20, 0)[0]], [6, 1]);
});
